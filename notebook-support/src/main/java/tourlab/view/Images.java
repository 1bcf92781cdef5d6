package tourlab.view;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Turns a figure into pixels, PNG or SVG. */
final class Images {
  private Images() {}

  /** The figure in at most 256 colours, with {@code density} pixels to a point. */
  static BufferedImage raster(Figure figure, int density) {
    BufferedImage image =
        new BufferedImage(
            figure.width() * density, figure.height() * density, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.scale(density, density);
    figure.paint(graphics);
    graphics.dispose();
    return IndexedColours.reduce(image);
  }

  static byte[] png(Figure figure, int density) {
    BufferedImage image = raster(figure, density);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    // ImageIO's own choice of stream goes through a temporary file.
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static String base64(Figure figure, int density) {
    return Base64.getEncoder().encodeToString(png(figure, density));
  }

  static String svg(Figure figure) {
    VectorGraphics2D graphics = new VectorGraphics2D();
    figure.paint(graphics);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      new SVGProcessor()
          .getDocument(graphics.getCommands(), new PageSize(figure.width(), figure.height()))
          .writeTo(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toString(StandardCharsets.UTF_8);
  }
}

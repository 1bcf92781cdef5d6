package tourlab.view.drawing;

import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.util.function.Consumer;
import org.knowm.xchart.XYChart;
import tourlab.problem.Internal;

/**
 * A panel without axes, on which a painter draws freely. The painter always works at the requested
 * size, and the whole drawing is scaled down if there is less room.
 */
@Internal
public final class CanvasPanel extends XYChart {
  /** The left margin that aligns the drawing with a {@link Plot}. */
  public static final int MARGIN = 14;

  private final Consumer<Graphics2D> painter;

  public CanvasPanel(int width, int height, Consumer<GraphicsContext> painter) {
    super(width, height);
    this.painter = graphics -> painter.accept(new GraphicsContext(graphics));
  }

  /** Wraps a plot, so that it is scaled down instead of laid out anew if there is less room. */
  public CanvasPanel(Plot plot) {
    super(plot.getWidth(), plot.getHeight());
    painter = graphics -> plot.paint(graphics, plot.getWidth(), plot.getHeight());
  }

  @Override
  public void paint(Graphics2D graphics, int width, int height) {
    double scale =
        Math.min(1, Math.min((double) width / getWidth(), (double) height / getHeight()));
    AffineTransform unscaled = graphics.getTransform();
    graphics.scale(scale, scale);
    painter.accept(graphics);
    graphics.setTransform(unscaled);
  }
}

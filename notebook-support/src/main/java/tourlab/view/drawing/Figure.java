package tourlab.view.drawing;

import java.awt.Graphics2D;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.internal.chartpart.Chart;
import tourlab.problem.Internal;

/**
 * An arrangement of charts in nested rows and columns, with an optional heading. Sizes are in
 * points.
 */
@Internal
public final class Figure {
  private static final int MARGIN = 14;
  private static final int MIN_CHART_HEIGHT = 200;

  private final @Nullable Chart<?, ?> chart;
  private final List<Figure> parts;
  private final boolean horizontal;
  private final String title;
  private final String subtitle;
  private final int width;
  private final int height;

  private Figure(
      @Nullable Chart<?, ?> chart,
      List<Figure> parts,
      boolean horizontal,
      String title,
      String subtitle,
      int width,
      int height) {
    this.chart = chart;
    this.parts = parts;
    this.horizontal = horizontal;
    this.title = title;
    this.subtitle = subtitle;
    this.width = width;
    this.height = height;
  }

  public static Figure of(Chart<?, ?> chart) {
    return new Figure(chart, List.of(), true, "", "", chart.getWidth(), chart.getHeight());
  }

  public static Figure blank(int width, int height) {
    return new Figure(null, List.of(), true, "", "", width, height);
  }

  public static Figure row(Chart<?, ?>... charts) {
    return row(Arrays.stream(charts).map(Figure::of).toList());
  }

  public static Figure row(List<Figure> parts) {
    int width = parts.stream().mapToInt(Figure::width).sum();
    int height = parts.stream().mapToInt(Figure::height).max().orElse(0);
    return new Figure(null, parts, true, "", "", width, height);
  }

  public static Figure column(Figure... parts) {
    int width = Arrays.stream(parts).mapToInt(Figure::width).max().orElse(0);
    int height = Arrays.stream(parts).mapToInt(Figure::height).sum();
    return new Figure(null, List.of(parts), false, "", "", width, height);
  }

  /** Returns the figure with this heading, which replaces any earlier heading. */
  public Figure titled(String title, String subtitle) {
    int body = height - headingHeight(this.title, this.subtitle, width);
    return new Figure(
        chart,
        parts,
        horizontal,
        title,
        subtitle,
        width,
        body + headingHeight(title, subtitle, width));
  }

  public Figure titled(String title) {
    return titled(title, subtitle);
  }

  /**
   * Returns the figure at another size. Its charts are stretched, but their text keeps its size.
   */
  public Figure sized(int width, int height) {
    return new Figure(chart, partsAt(width), horizontal, title, subtitle, width, height);
  }

  /**
   * Returns the parts to draw at a width. A row that is squeezed leaves out the tables beside its
   * charts.
   */
  private List<Figure> partsAt(int targetWidth) {
    List<Figure> kept = parts.stream().filter(part -> !(part.chart instanceof TablePanel)).toList();
    boolean squeezed = targetWidth <= 0.8 * parts.stream().mapToInt(Figure::width).sum();
    return horizontal && squeezed && !kept.isEmpty() ? kept : parts;
  }

  /** Returns the figure at a smaller width, with a height that suits that width. */
  public Figure narrowed(int targetWidth) {
    List<Figure> kept = partsAt(targetWidth);
    int natural =
        horizontal && !kept.isEmpty() ? kept.stream().mapToInt(Figure::width).sum() : width;
    double shrink = Math.min(1, 0.3 + 0.7 * targetWidth / natural);
    // A long heading wraps onto more lines, which must not squeeze the charts out.
    int body = height - headingHeight(title, subtitle, width);
    int least =
        body * shrink < MIN_CHART_HEIGHT
            ? 0
            : headingHeight(title, subtitle, targetWidth) + MIN_CHART_HEIGHT;
    return new Figure(
        chart,
        kept,
        horizontal,
        title,
        subtitle,
        targetWidth,
        Math.max((int) (height * shrink), least));
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  public List<Chart<?, ?>> charts() {
    return chart != null
        ? List.of(chart)
        : parts.stream().flatMap(part -> part.charts().stream()).toList();
  }

  public void paint(Graphics2D graphics) {
    new GraphicsContext(graphics).fillRect(0, 0, width, height, Palette.BACKGROUND);
    paint(graphics, width, height);
  }

  private void paint(Graphics2D graphics, int targetWidth, int targetHeight) {
    int top = paintHeading(new GraphicsContext(graphics), targetWidth);
    int body = Math.max(1, targetHeight - top);
    if (chart != null) {
      Graphics2D translated = (Graphics2D) graphics.create();
      translated.translate(0, top);
      chart.paint(translated, targetWidth, body);
      translated.dispose();
    }
    double total = parts.stream().mapToInt(part -> horizontal ? part.width : part.height).sum();
    int before = 0;
    for (Figure part : parts) {
      int from = (int) Math.round((horizontal ? targetWidth : body) * (before / total));
      before += horizontal ? part.width : part.height;
      int length = (int) Math.round((horizontal ? targetWidth : body) * (before / total)) - from;
      Graphics2D translated = (Graphics2D) graphics.create();
      translated.translate(horizontal ? from : 0, top + (horizontal ? 0 : from));
      part.paint(translated, horizontal ? length : targetWidth, horizontal ? body : length);
      translated.dispose();
    }
  }

  private int paintHeading(GraphicsContext context, int targetWidth) {
    int y = 12;
    if (!title.isEmpty()) {
      String line = GraphicsContext.truncate(title, Fonts.heading(), targetWidth - 2.0 * MARGIN);
      context.text(
          line, MARGIN, y + 10, GraphicsContext.Align.LEFT, Fonts.heading(), Palette.FOREGROUND);
      y += 23;
    }
    for (String line : lines(subtitle, targetWidth)) {
      context.text(line, MARGIN, y + 8, GraphicsContext.Align.LEFT, Fonts.body(), Palette.MUTED);
      y += 17;
    }
    return headingHeight(title, subtitle, targetWidth);
  }

  private static int headingHeight(String title, String subtitle, int targetWidth) {
    int text = (title.isEmpty() ? 0 : 23) + 17 * lines(subtitle, targetWidth).size();
    return text == 0 ? 0 : 12 + text;
  }

  private static List<String> lines(String subtitle, int targetWidth) {
    return GraphicsContext.wrap(subtitle, Fonts.body(), targetWidth - 2.0 * MARGIN);
  }
}

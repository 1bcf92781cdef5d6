package tourlab.view.drawing;

import java.awt.Color;
import java.awt.Font;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.XYStyler;

/** Lays out and draws a plot's tick labels, grid lines and axis titles, according to its styler. */
final class Axes {
  private static final double GAP = 7;

  private final XYChart chart;
  private final XYStyler style;
  private final double minLabelWidth;

  Axes(XYChart chart, double minLabelWidth) {
    this.minLabelWidth = minLabelWidth;
    this.chart = chart;
    this.style = chart.getStyler();
  }

  /** Returns the part of {@code outer} that remains for the data after the labels and titles. */
  Rectangle2D dataBounds(Rectangle2D outer, PlotArea.Range xRange, PlotArea.Range yRange) {
    Font font = style.getAxisTickLabelsFont();
    double bottom = (xTitle().isEmpty() ? 0 : 18) + (xTicks(xRange, outer).isEmpty() ? 0 : 20);
    double height = Math.max(1, outer.getHeight() - bottom);
    double labels =
        yTicks(yRange, height).stream()
            .mapToDouble(tick -> Fonts.width(font, tick.label()) + GAP + 1)
            .max()
            .orElse(0);
    double left =
        Math.ceil(Math.min(Math.max(labels, minLabelWidth), outer.getWidth() * 0.4))
            + (yTitle().isEmpty() ? 0 : 20);
    return new Rectangle2D.Double(
        outer.getX() + left, outer.getY(), Math.max(1, outer.getWidth() - left), height);
  }

  void paint(GraphicsContext context, Rectangle2D outer, PlotArea plotArea) {
    Rectangle2D area = plotArea.bounds();
    Font font = style.getAxisTickLabelsFont();
    Color colour = style.getAxisTickLabelsColor();
    Color grid = style.getPlotGridLinesColor();
    double nextFree = Double.NEGATIVE_INFINITY;
    for (AxisScale.Tick tick : xTicks(plotArea.xRange(), area)) {
      double x = plotArea.x(tick.value());
      double half = Fonts.width(font, tick.label()) / 2;
      if (style.isPlotGridVerticalLinesVisible()) {
        context.line(x, area.getY(), x, area.getMaxY(), grid, style.getPlotGridLinesStroke());
      }
      double centre = Math.min(x, outer.getMaxX() + 10 - half);
      if (centre - half > nextFree) {
        context.text(
            tick.label(), centre, area.getMaxY() + 12, GraphicsContext.Align.CENTRE, font, colour);
        nextFree = centre + half + 6;
      }
    }
    nextFree = Double.POSITIVE_INFINITY;
    double labelWidth = area.getX() - outer.getX() - GAP - (yTitle().isEmpty() ? 0 : 18);
    for (AxisScale.Tick tick : yTicks(plotArea.yRange(), area.getHeight())) {
      double y = plotArea.y(tick.value());
      if (style.isPlotGridHorizontalLinesVisible()) {
        context.line(area.getX(), y, area.getMaxX(), y, grid, style.getPlotGridLinesStroke());
      }
      String label = GraphicsContext.truncate(tick.label(), font, labelWidth + 8);
      // A name may be shortened, but a shortened number would be wrong, so it is left out.
      if (y < nextFree && (label.equals(tick.label()) || !tick.label().matches("[−\\d.,]+"))) {
        context.text(label, area.getX() - GAP, y, GraphicsContext.Align.RIGHT, font, colour);
        nextFree = y - font.getSize();
      }
    }
    Font titles = style.getAxisTitleFont();
    String xAxisTitle = GraphicsContext.truncate(xTitle(), titles, outer.getWidth());
    context.text(
        xAxisTitle,
        area.getCenterX(),
        outer.getMaxY() - 7,
        GraphicsContext.Align.CENTRE,
        titles,
        colour);
    String yAxisTitle = GraphicsContext.truncate(yTitle(), titles, outer.getHeight());
    context.verticalText(yAxisTitle, outer.getX() + 6, area.getCenterY(), titles, colour);
  }

  private String xTitle() {
    return style.isXAxisTitleVisible() ? chart.getXAxisTitle() : "";
  }

  private String yTitle() {
    return style.isYAxisTitleVisible() ? chart.getYAxisTitle() : "";
  }

  private List<AxisScale.Tick> xTicks(PlotArea.Range range, Rectangle2D area) {
    int maxTicks = (int) area.getWidth() / style.getXAxisTickMarkSpacingHint();
    return style.isXAxisTicksVisible()
        ? ticks(range, maxTicks, style.getxAxisTickLabelsFormattingFunction())
        : List.of();
  }

  private List<AxisScale.Tick> yTicks(PlotArea.Range range, double height) {
    int maxTicks = (int) height / style.getYAxisTickMarkSpacingHint();
    return style.isYAxisTicksVisible()
        ? ticks(range, maxTicks, style.getyAxisTickLabelsFormattingFunction())
        : List.of();
  }

  private static List<AxisScale.Tick> ticks(
      PlotArea.Range range, int maxTicks, @Nullable Function<Double, String> format) {
    return range.scale().ticks(range.min(), range.max(), Math.max(4, maxTicks)).stream()
        .filter(tick -> Math.abs(range.fraction(tick.value()) - 0.5) <= 0.5 + 1e-9)
        .map(
            tick ->
                format == null
                    ? tick
                    : new AxisScale.Tick(tick.value(), format.apply(tick.value())))
        .toList();
  }
}

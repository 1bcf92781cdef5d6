package tourlab.view.drawing;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.internal.chartpart.Annotation;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;
import tourlab.operator.Step;
import tourlab.problem.Internal;

/**
 * The XChart chart from which views are built. XChart draws the series and annotations. This class
 * lays out the titles, the legend and the axes from the styler's settings, because XChart has no
 * equal axes, no custom scales and no legend that wraps.
 */
@Internal
public class Plot extends XYChart {
  private static final Color TRANSPARENT = new Color(0, 0, 0, 0);

  /** A subtitle takes its height from the plot, so a cost with many parts is cut short. */
  private static final int MAX_SUBTITLE_LINES = 6;

  /** Draws something in the plot area that is not a series. */
  public interface Layer {
    void paint(GraphicsContext context, PlotArea plotArea);
  }

  private final List<Layer> underlays = new ArrayList<>();
  private final List<Layer> overlays = new ArrayList<>();
  private final List<Legend.Entry> extraLegendEntries = new ArrayList<>();
  private final List<Annotation> pendingAnnotations = new ArrayList<>();
  private String subtitle = "";
  private AxisScale xScale = AxisScale.LINEAR;
  private AxisScale yScale = AxisScale.LINEAR;
  private double minLabelWidth;

  public Plot(int width, int height) {
    super(width, height);
    styler.setChartBackgroundColor(Palette.BACKGROUND).setPlotBackgroundColor(Palette.BACKGROUND);
    styler
        .setChartFontColor(Palette.FOREGROUND)
        .setChartTitleFont(Fonts.title())
        .setChartPadding(14);
    styler.setLegendFont(Fonts.small()).setAnnotationTextFont(Fonts.body()).setMarkerSize(7);
    styler.setSeriesColors(IntStream.range(0, 9).mapToObj(Palette::series).toArray(Color[]::new));
    styler.setPlotBorderVisible(false).setPlotBorderColor(Palette.FADED).setPlotContentSize(0.92);
    styler.setAxisTickLabelsFont(Fonts.small()).setAxisTickLabelsColor(Palette.MUTED);
    styler.setAxisTitleFont(Fonts.small());
    styler.setPlotGridLinesColor(Palette.GRID).setPlotGridLinesStroke(GraphicsContext.solid(1));
    styler.setXAxisTickMarkSpacingHint(56).setYAxisTickMarkSpacingHint(36);
  }

  public final Plot titled(String title, String subtitle) {
    setTitle(title);
    this.subtitle = subtitle;
    return this;
  }

  public final void xAxis(String title, AxisScale scale) {
    setXAxisTitle(title);
    xScale = scale;
  }

  public final void yAxis(String title, AxisScale scale) {
    setYAxisTitle(title);
    yScale = scale;
  }

  /** Sets the least width of the y axis's labels, so that plots in a column line up. */
  public final void setMinLabelWidth(double width) {
    minLabelWidth = width;
  }

  /** Removes the legend's entries that another plot in the same figure has too. */
  public final void leaveOutOfLegend(Plot other) {
    List<String> labels = other.legendEntries().stream().map(Legend.Entry::label).toList();
    extraLegendEntries.removeIf(entry -> labels.contains(entry.label()));
    seriesMap.values().stream()
        .filter(series -> labels.contains(series.getLabel()))
        .forEach(series -> series.setShowInLegend(false));
  }

  public final void addUnderlay(Layer layer) {
    underlays.add(layer);
  }

  public final void addOverlay(Layer layer) {
    overlays.add(layer);
  }

  /** Adds a legend entry for something that is not a series. */
  public final void addLegendEntry(String label, Legend.Swatch swatch) {
    extraLegendEntries.add(new Legend.Entry(label, swatch));
  }

  /** Adds a few words to the legend, without a symbol. */
  public final void addLegendNote(String text) {
    addLegendEntry(text, (context, x, y) -> {});
  }

  /**
   * Adds a line through at least one point. If the name is already in use, a number is appended to
   * it.
   */
  public final XYSeries line(
      String name, double[] x, double[] y, Color colour, BasicStroke stroke) {
    String uniqueName = name;
    for (int copy = 2; seriesMap.containsKey(uniqueName); copy++) {
      uniqueName = name + " (" + copy + ")";
    }
    XYSeries series = addSeries(uniqueName, x, y);
    series.setXYSeriesRenderStyle(XYSeriesRenderStyle.Line);
    series.setMarker(SeriesMarkers.NONE).setMarkerColor(colour);
    series.setLineColor(colour).setLineStyle(stroke).setFillColor(colour);
    return series;
  }

  public final XYSeries dots(String name, double[] x, double[] y, Color colour) {
    XYSeries series = line(name, x, y, colour, SeriesLines.NONE);
    series.setXYSeriesRenderStyle(XYSeriesRenderStyle.Scatter).setMarker(SeriesMarkers.CIRCLE);
    return series;
  }

  /** Adds the area between two lines. */
  public final XYSeries band(String name, double[] x, double[] low, double[] high, Color colour) {
    double[] outlineX = Arrays.copyOf(x, 2 * x.length);
    double[] outlineY = Arrays.copyOf(low, 2 * x.length);
    for (int i = 0; i < x.length; i++) {
      outlineX[outlineX.length - 1 - i] = x[i];
      outlineY[outlineY.length - 1 - i] = high[i];
    }
    return line(name, outlineX, outlineY, colour, SeriesLines.NONE)
        .setXYSeriesRenderStyle(XYSeriesRenderStyle.PolygonArea);
  }

  @Override
  public final void addAnnotation(Annotation annotation) {
    pendingAnnotations.add(annotation);
  }

  /**
   * Returns the plot area with its ranges. A subclass may adjust the ranges to the size of the
   * rectangle.
   */
  protected PlotArea plotArea(Rectangle2D area, PlotArea.Range xRange, PlotArea.Range yRange) {
    return new PlotArea(area, xRange, yRange);
  }

  /** Returns the width to keep free on the right of the plot area. */
  protected double rightMargin() {
    return 0;
  }

  /** Draws outside the plot area. This does nothing unless a subclass overrides it. */
  protected void paintMargin(GraphicsContext context, PlotArea plotArea) {}

  @Override
  public final void paint(Graphics2D graphics, int width, int height) {
    GraphicsContext context = new GraphicsContext(graphics);
    context.fillRect(0, 0, width, height, styler.getChartBackgroundColor());
    int pad = styler.getChartPadding();
    double innerWidth = width - 2.0 * pad;
    double top = Math.ceil(paintTitles(context, pad, innerWidth));
    Legend legend = new Legend(legendEntries(), styler.getLegendFont(), innerWidth);
    double legendTop = height - pad / 2.0 - legend.height();
    legend.paint(context, pad, legendTop);

    PlotArea.Range xRange = xRange();
    PlotArea.Range yRange = yRange();
    Axes axes = new Axes(this, minLabelWidth);
    Rectangle2D outer =
        new Rectangle2D.Double(
            pad, top, innerWidth - rightMargin(), Math.floor(legendTop - top - 2));
    PlotArea plotArea = plotArea(axes.dataBounds(outer, xRange, yRange), xRange, yRange);
    context.fill(plotArea.bounds(), styler.getPlotBackgroundColor());
    axes.paint(context, outer, plotArea);
    paintMargin(context, plotArea);
    // The graphics are copied last, because the SVG writer does not restore its state when a copy
    // is disposed of.

    Graphics2D clipped = (Graphics2D) graphics.create();
    clipped.clip(plotArea.bounds());
    underlays.forEach(layer -> layer.paint(new GraphicsContext(clipped), plotArea));
    paintSeries(clipped, plotArea);
    overlays.forEach(layer -> layer.paint(new GraphicsContext(clipped), plotArea));
    if (styler.isPlotBorderVisible()) {
      new GraphicsContext(clipped)
          .draw(plotArea.bounds(), styler.getPlotBorderColor(), GraphicsContext.solid(2));
    }
    clipped.dispose();
  }

  private double paintTitles(GraphicsContext context, double left, double innerWidth) {
    double y = 8;
    if (styler.isChartTitleVisible() && !getTitle().isEmpty()) {
      Font font = styler.getChartTitleFont();
      String title = GraphicsContext.truncate(getTitle(), font, innerWidth);
      y += font.getSize2D() * 1.4;
      context.text(
          title,
          left,
          y - font.getSize2D() * 0.7,
          GraphicsContext.Align.LEFT,
          font,
          styler.getChartFontColor());
    }
    List<String> lines = GraphicsContext.wrap(subtitle, Fonts.small(), innerWidth);
    if (lines.size() > MAX_SUBTITLE_LINES) {
      String rest = String.join(" ", lines.subList(MAX_SUBTITLE_LINES - 1, lines.size()));
      lines = new ArrayList<>(lines.subList(0, MAX_SUBTITLE_LINES - 1));
      lines.add(GraphicsContext.truncate(rest, Fonts.small(), innerWidth));
    }
    for (String line : lines) {
      context.text(line, left, y + 7, GraphicsContext.Align.LEFT, Fonts.small(), Palette.MUTED);
      y += 14;
    }
    return y + 5;
  }

  private List<Legend.Entry> legendEntries() {
    List<Legend.Entry> all = new ArrayList<>();
    if (styler.isLegendVisible()) {
      int index = 0;
      for (XYSeries series : seriesMap.values()) {
        if (series.isEnabled() && series.isShowInLegend()) {
          all.add(new Legend.Entry(series.getLabel(), swatch(series, index)));
        }
        index++;
      }
      all.addAll(extraLegendEntries);
    }
    return all;
  }

  private Legend.Swatch swatch(XYSeries series, int index) {
    return switch (renderStyle(series)) {
      case Scatter -> Legend.dot(colour(series.getMarkerColor(), index));
      case Line, Step -> Legend.line(colour(series.getLineColor(), index), stroke(series));
      default -> Legend.area(colour(series.getFillColor(), index));
    };
  }

  private XYSeriesRenderStyle renderStyle(XYSeries series) {
    return Objects.requireNonNullElse(
        series.getXYSeriesRenderStyle(), styler.getDefaultSeriesRenderStyle());
  }

  private Color colour(@Nullable Color own, int index) {
    return own != null ? own : styler.getSeriesColors()[index % styler.getSeriesColors().length];
  }

  private static BasicStroke stroke(XYSeries series) {
    return Objects.requireNonNullElse(series.getLineStyle(), GraphicsContext.solid(2));
  }

  private PlotArea.Range xRange() {
    AxisScale scale = styler.isXAxisLogarithmic() ? AxisScale.logarithmicAbove(0) : xScale;
    return range(
        scale, styler.getXAxisMin(), styler.getXAxisMax(), XYSeries::getXMin, XYSeries::getXMax);
  }

  public final PlotArea.Range yRange() {
    AxisScale scale = styler.isYAxisLogarithmic() ? AxisScale.logarithmicAbove(0) : yScale;
    return range(
        scale, styler.getYAxisMin(), styler.getYAxisMax(), XYSeries::getYMin, XYSeries::getYMax);
  }

  /**
   * Returns an axis's range, which is never empty. Where the styler sets no limit, the range covers
   * the series with a margin.
   */
  private PlotArea.Range range(
      AxisScale scale,
      @Nullable Double min,
      @Nullable Double max,
      ToDoubleFunction<XYSeries> seriesMin,
      ToDoubleFunction<XYSeries> seriesMax) {
    List<XYSeries> shown = seriesMap.values().stream().filter(XYSeries::isEnabled).toList();
    double low = min != null ? min : shown.stream().mapToDouble(seriesMin).min().orElse(0);
    double high = max != null ? max : shown.stream().mapToDouble(seriesMax).max().orElse(0);
    if (!(high > low)) {
      double slack = Math.max(1, Math.abs(low) / 100);
      return new PlotArea.Range(scale, min != null ? low : low - slack, low + slack);
    }
    double margin = (high - low) * (1 - styler.getPlotContentSize()) / 2;
    boolean linear = scale.transform(low) == low;
    return new PlotArea.Range(
        scale, min == null && linear ? low - margin : low, max == null ? high + margin : high);
  }

  /**
   * Draws the series. They are transformed by the axes' scales, and copied to an XChart chart
   * without decorations that fills the plot area.
   */
  private void paintSeries(Graphics2D graphics, PlotArea plotArea) {
    if (seriesMap.isEmpty() && pendingAnnotations.isEmpty()) {
      return;
    }
    AxisScale scaleX = plotArea.xRange().scale();
    AxisScale scaleY = plotArea.yRange().scale();
    XYChart bare = new XYChart(1, 1);
    XYStyler style = bare.getStyler();
    style
        .setChartBackgroundColor(TRANSPARENT)
        .setPlotBackgroundColor(TRANSPARENT)
        .setPlotBorderVisible(false);
    style.setChartPadding(0).setLegendVisible(false).setPlotContentSize(1);
    style.setMarkerSize(styler.getMarkerSize()).setSeriesMarkers(styler.getSeriesMarkers());
    style.setAnnotationTextFont(styler.getAnnotationTextFont());
    style.setAnnotationTextFontColor(styler.getAnnotationTextFontColor());
    style.setAnnotationLineColor(styler.getAnnotationLineColor());
    style.setAnnotationLineStroke(styler.getAnnotationLineStroke());
    style.setAxisTicksVisible(false).setPlotGridLinesVisible(false).setPlotMargin(0);
    style.setPlotTicksMarksVisible(false).setErrorBarsColorSeriesColor(true);
    // With equal labels at both ends, XChart skips its search for ticks, which might never end.
    style.setxAxisTickLabelsFormattingFunction(value -> "");
    style.setyAxisTickLabelsFormattingFunction(value -> "");
    style.setXAxisMin(scaleX.transform(plotArea.xRange().min()));
    style.setXAxisMax(scaleX.transform(plotArea.xRange().max()));
    style
        .setYAxisMin(scaleY.transform(plotArea.yRange().min()))
        .setYAxisMax(scaleY.transform(plotArea.yRange().max()));
    int index = 0;
    for (XYSeries series : seriesMap.values()) {
      XYSeries copy =
          bare.addSeries(
              series.getName(),
              Arrays.stream(series.getXData()).map(scaleX::transform).toArray(),
              Arrays.stream(series.getYData()).map(scaleY::transform).toArray(),
              series.getExtraValues());
      copy.setXYSeriesRenderStyle(renderStyle(series)).setEnabled(series.isEnabled());
      copy.setMarker(series.getMarker()).setMarkerColor(colour(series.getMarkerColor(), index));
      copy.setLineColor(colour(series.getLineColor(), index)).setLineStyle(stroke(series));
      copy.setFillColor(colour(series.getFillColor(), index));
      copy.setSmooth(series.isSmooth());
      if (series.getLineWidth() > 0) {
        copy.setLineWidth(series.getLineWidth());
      }
      index++;
    }
    pendingAnnotations.forEach(bare::addAnnotation);
    Graphics2D translated = (Graphics2D) graphics.create();
    translated.translate(plotArea.bounds().getX(), plotArea.bounds().getY());
    bare.paint(translated, (int) plotArea.bounds().getWidth(), (int) plotArea.bounds().getHeight());
    translated.dispose();
  }
}

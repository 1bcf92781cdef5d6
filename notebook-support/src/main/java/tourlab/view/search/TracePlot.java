package tourlab.view.search;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import tourlab.core.NumberText;
import tourlab.engine.Trace;
import tourlab.problem.Fitness;
import tourlab.view.drawing.AxisScale;
import tourlab.view.drawing.GraphicsContext;
import tourlab.view.drawing.Legend;
import tourlab.view.drawing.Palette;
import tourlab.view.drawing.Plot;
import tourlab.view.drawing.PlotArea;
import tourlab.view.drawing.Subsampling;

/** Plots the best cost over a run, on a scale that magnifies the costs near the lowest. */
final class TracePlot {
  private static final String BELOW_AXIS_SUFFIX = " (below the axis)";
  private static final int BAND_BINS = 120;

  private final Plot plot;
  private final List<Trace> traces;
  private final boolean byTime;
  private final double end;
  private final AxisScale xScale;

  private TracePlot(List<Trace> traces, boolean byTime, int width, int height) {
    this.plot = new Plot(width, height);
    this.traces = traces;
    this.byTime = byTime;
    double last = traces.stream().mapToDouble(this::end).max().orElse(0);
    end = last > 0 ? last : 1;
    boolean early = gainsComeEarly();
    xScale = early ? AxisScale.logarithmicAbove(byTime ? -end / 1000 : -3) : linearScale();
    plot.xAxis((byTime ? "seconds" : "generation") + (early ? " (logarithmic)" : ""), xScale);
    plot.getStyler().setXAxisMin(0.0).setXAxisMax(end).setPlotGridVerticalLinesVisible(false);
  }

  /**
   * Plots the best cost of one run over its population's range of costs, and marks stage 1 and the
   * restarts.
   */
  static Plot of(Trace trace, boolean byTime, int width, int height) {
    TracePlot tracePlot = new TracePlot(List.of(trace), byTime, width, height);
    double highest = tracePlot.addBand(trace);
    tracePlot.addBest("best", trace, Palette.BLUE, 2.2);
    tracePlot.markPeriods(trace);
    tracePlot.markRestarts(trace);
    return tracePlot.finish(highest);
  }

  /**
   * Plots the best costs of several runs. Earlier lines are wider, so that every line stays visible
   * where they coincide.
   */
  static Plot of(Map<String, Trace> traces, boolean byTime, int width, int height) {
    TracePlot tracePlot = new TracePlot(List.copyOf(traces.values()), byTime, width, height);
    int index = 0;
    for (Map.Entry<String, Trace> entry : traces.entrySet()) {
      double lineWidth =
          traces.size() == 1 ? 2.2 : Math.max(1.5, Math.min(5, 1.7 * traces.size()) - 1.7 * index);
      tracePlot.addBest(entry.getKey(), entry.getValue(), Palette.series(index++), lineWidth);
    }
    return tracePlot.finish(Double.NEGATIVE_INFINITY);
  }

  private AxisScale linearScale() {
    return byTime ? AxisScale.LINEAR : AxisScale.INTEGER;
  }

  private double xOf(Trace.Improvement improvement) {
    return byTime ? improvement.seconds() : improvement.generation();
  }

  private double xOf(Trace.Point point) {
    return byTime ? point.seconds() : point.generation();
  }

  private double xOf(Trace trace, long generation) {
    return byTime
        ? trace.points().stream()
            .filter(point -> point.generation() >= generation)
            .mapToDouble(Trace.Point::seconds)
            .findFirst()
            .orElseGet(() -> end(trace))
        : generation;
  }

  private double end(Trace trace) {
    return Math.max(
        byTime
            ? trace.points().stream().mapToDouble(this::xOf).max().orElse(0)
            : trace.generations(),
        trace.improvements().stream().mapToDouble(this::xOf).max().orElse(0));
  }

  private boolean gainsComeEarly() {
    List<Trace.Improvement> all = traces.stream().flatMap(t -> t.improvements().stream()).toList();
    long early = all.stream().filter(improvement -> xOf(improvement) < end / 10).count();
    return traces.stream().anyMatch(trace -> trace.generations() > 200) && 2 * early > all.size();
  }

  /**
   * Adds the population's range and median, unless they always equal the best cost. The points are
   * averaged in bins along the x axis.
   *
   * @return the top of the band, or negative infinity if nothing was added
   */
  private double addBand(Trace trace) {
    List<Trace.Point> points = trace.points();
    boolean singleIndividual = points.stream().allMatch(point -> point.highest() <= point.lowest());
    if (singleIndividual
        && points.stream().allMatch(point -> point.lowest() <= point.best().cost())) {
      return Double.NEGATIVE_INFINITY;
    }
    PlotArea.Range range = new PlotArea.Range(xScale, 0, end);
    List<List<Trace.Point>> bins =
        new ArrayList<>(
            points.stream()
                .collect(
                    Collectors.groupingBy(
                        point -> (int) (BAND_BINS * range.fraction(xOf(point))),
                        TreeMap::new,
                        Collectors.toList()))
                .values());
    double[] x = new double[2 * bins.size()];
    Arrays.setAll(x, i -> i + 1 < x.length ? xOf(bins.get((i + 1) / 2).get(0)) : end);
    double[] low = means(bins, Trace.Point::lowest);
    double[] high = means(bins, Trace.Point::highest);
    if (!singleIndividual) {
      plot.band("population", x, low, high, Palette.translucent(Palette.series(4), 0.28));
    }
    plot.line(
        singleIndividual ? "current" : "median",
        x,
        means(bins, Trace.Point::median),
        Palette.series(4),
        GraphicsContext.solid(1.1));
    return Arrays.stream(high).max().orElse(Double.NEGATIVE_INFINITY);
  }

  /** Returns each bin's mean twice, once for the start of the bin and once for its end. */
  private static double[] means(List<List<Trace.Point>> bins, ToDoubleFunction<Trace.Point> cost) {
    return bins.stream()
        .mapToDouble(bin -> bin.stream().mapToDouble(cost).average().orElseThrow())
        .flatMap(mean -> DoubleStream.of(mean, mean))
        .toArray();
  }

  private void addBest(String name, Trace trace, Color colour, double lineWidth) {
    List<Trace.Improvement> all = trace.improvements();
    List<Trace.Improvement> infeasible = all.stream().filter(i -> !i.fitness().feasible()).toList();
    List<Trace.Improvement> feasible = all.subList(infeasible.size(), all.size());
    double until = end(trace) > 0 ? end(trace) : end;
    if (!infeasible.isEmpty()) {
      double feasibleFrom = feasible.isEmpty() ? until : xOf(feasible.get(0));
      addSteps(
          name + ", infeasible",
          infeasible,
          feasibleFrom,
          colour,
          GraphicsContext.dashed(lineWidth * 0.7));
    }
    if (!feasible.isEmpty()) {
      addSteps(name, feasible, until, colour, GraphicsContext.solid(lineWidth));
    }
  }

  private void addSteps(
      String name, List<Trace.Improvement> steps, double until, Color colour, BasicStroke stroke) {
    double[] x = new double[steps.size() + 1];
    double[] y = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      x[i] = i < steps.size() ? xOf(steps.get(i)) : until;
      y[i] = steps.get(Math.min(i, steps.size() - 1)).fitness().cost();
    }
    plot.line(name, x, y, colour, stroke).setXYSeriesRenderStyle(XYSeriesRenderStyle.Step);
  }

  private void markPeriods(Trace trace) {
    if (trace.preparationGenerations() > 0) {
      shadePeriod("stage 1", xOf(trace, trace.preparationGenerations()), Palette.MUTED);
    }
    if (trace.improvements().stream().anyMatch(i -> !i.fitness().feasible())) {
      double until =
          trace.improvements().stream()
              .filter(improvement -> improvement.fitness().feasible())
              .mapToDouble(this::xOf)
              .findFirst()
              .orElse(end);
      shadePeriod("nothing feasible", until, Palette.RED);
    }
  }

  private void shadePeriod(String label, double until, Color hue) {
    Color colour = Palette.translucent(hue, 0.11);
    plot.addUnderlay(
        (context, plotArea) -> {
          Rectangle2D area = plotArea.bounds();
          double width = plotArea.x(Math.min(until, end)) - area.getX();
          context.fillRect(area.getX(), area.getY(), width, area.getHeight(), colour);
        });
    plot.addLegendEntry(label, Legend.area(colour));
  }

  private void markRestarts(Trace trace) {
    List<Long> restarts = trace.restarts();
    if (restarts.isEmpty()) {
      return;
    }
    // More markers than this would overlap.
    double[] positions =
        Subsampling.evenly(restarts, 600).stream().mapToDouble(g -> xOf(trace, g)).toArray();
    plot.addOverlay(
        (context, plotArea) -> {
          for (double position : positions) {
            context.fillRect(
                plotArea.x(position) - 0.5, plotArea.bounds().getY(), 1, 7, Palette.ORANGE);
          }
        });
    plot.addLegendEntry(
        NumberText.count(restarts.size(), "restart"),
        (context, x, y) -> context.fillRect(x + 5, y - 5, 1.5, 10, Palette.ORANGE));
  }

  private Plot finish(double highestOfBand) {
    List<Fitness> bests =
        traces.stream()
            .flatMap(trace -> trace.improvements().stream())
            .map(Trace.Improvement::fitness)
            .toList();
    boolean solved = bests.stream().anyMatch(Fitness::feasible);
    double lowestReached =
        bests.stream()
            .filter(fitness -> fitness.feasible() || !solved)
            .mapToDouble(Fitness::cost)
            .min()
            .orElse(0);
    double first = bests.stream().mapToDouble(Fitness::cost).max().orElse(0);
    double gained = first - lowestReached;
    double top = Math.max(first, highestOfBand);
    OptionalDouble bestKnown = traces.get(0).instance().bestKnown();
    double lowest = lowestReached;
    if (bestKnown.isPresent()
        && traces.stream().allMatch(t -> t.instance().bestKnown().equals(bestKnown))) {
      double cost = bestKnown.getAsDouble();
      String name = "best known " + NumberText.cost(cost);
      if (gained > 0 && lowestReached - cost > 2 * gained) {
        // An axis that reached down to the best known cost would flatten the whole curve.
        plot.addLegendNote(name + BELOW_AXIS_SUFFIX);
      } else {
        double[] level = {cost, cost};
        plot.line(
            name, new double[] {0, end}, level, Palette.FOREGROUND, GraphicsContext.dashed(1));
        lowest = Math.min(lowestReached, cost);
        top = Math.max(top, cost);
      }
    }
    setCostAxis(plot, lowest, lowestReached, top);
    double axisMin = plot.yRange().min();
    plot.getSeriesMap().values().stream()
        .filter(series -> series.getYMax() < axisMin)
        .forEach(series -> series.setLabel(series.getName() + BELOW_AXIS_SUFFIX));
    return plot;
  }

  /**
   * Gives the plot a cost axis from {@code lowest} to {@code top} that is magnified near its
   * bottom.
   *
   * @param reached the lowest cost that the search reached, which may be above a best known cost
   */
  static void setCostAxis(Plot plot, double lowest, double reached, double top) {
    double span = top - lowest;
    if (span <= 1e-9 * Math.abs(top)) {
      plot.yAxis("cost", AxisScale.LINEAR);
      plot.getStyler().setYAxisMin(Math.floor(lowest) - 1).setYAxisMax(Math.ceil(top) + 1);
      return;
    }
    double unit =
        Math.max(
            reached - lowest, Math.max(span / 2000, Math.min(Math.abs(lowest) / 500, span / 4)));
    plot.yAxis("cost (magnified near the lowest)", AxisScale.logarithmicAbove(lowest - unit));
    plot.getStyler().setYAxisMin(lowest - Math.min(unit / 5, span / 20));
    plot.getStyler().setYAxisMax(top + span / 6);
  }
}

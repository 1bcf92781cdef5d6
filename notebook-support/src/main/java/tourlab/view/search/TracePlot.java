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
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import tourlab.core.NumberText;
import tourlab.engine.Trace;
import tourlab.problem.Fitness;
import tourlab.view.drawing.AxisScale;
import tourlab.view.drawing.CostText;
import tourlab.view.drawing.Figure;
import tourlab.view.drawing.GraphicsContext;
import tourlab.view.drawing.Legend;
import tourlab.view.drawing.Palette;
import tourlab.view.drawing.Plot;
import tourlab.view.drawing.PlotArea;
import tourlab.view.drawing.Subsampling;

/**
 * Plots the best cost over a run, on a scale that magnifies the costs near the lowest. If the
 * fewest vehicles come first, one plot has the vehicles, and a second has the rest of the cost.
 */
final class TracePlot {
  private static final String BELOW_AXIS_SUFFIX = " (below the axis)";
  private static final int BAND_BINS = 120;

  /** The width of the labels on the y axes of two plots, which aligns their x axes. */
  private static final double LABEL_WIDTH = 46;

  /** The part of a cost that a plot shows. */
  private enum Quantity {
    COST,
    VEHICLES,
    REST
  }

  private final Quantity quantity;
  private final CostText costs;
  private final Plot plot;
  private final List<Trace> traces;
  private final boolean byTime;
  private final double end;
  private final AxisScale xScale;

  private TracePlot(List<Trace> traces, Quantity quantity, boolean byTime, int width, int height) {
    this.quantity = quantity;
    costs = new CostText(traces.get(0).instance());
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
  static Figure of(Trace trace, boolean byTime, int width, int height, String title) {
    Figure figure =
        figure(List.of(trace), byTime, width, height, tracePlot -> tracePlot.drawOne(trace));
    figure.charts().get(0).setTitle(title);
    return figure;
  }

  private Plot drawOne(Trace trace) {
    // The costs of a population are ordered by their vehicles, so their rests form no range.
    double highest = quantity == Quantity.REST ? Double.NEGATIVE_INFINITY : addBand(trace);
    addBest("best", trace, Palette.BLUE, 2.2);
    markPeriods(trace);
    markRestarts(trace);
    return finish(highest);
  }

  /**
   * Plots the best costs of several runs. Earlier lines are wider, so that every line stays visible
   * where they coincide.
   *
   * @param marked an improvement to mark with a dot, or null
   */
  static Figure of(
      Map<String, Trace> traces,
      boolean byTime,
      int width,
      int height,
      Trace.@Nullable Improvement marked) {
    return figure(
        List.copyOf(traces.values()),
        byTime,
        width,
        height,
        tracePlot -> tracePlot.drawAll(traces, marked));
  }

  private Plot drawAll(Map<String, Trace> named, Trace.@Nullable Improvement marked) {
    int index = 0;
    for (Map.Entry<String, Trace> entry : named.entrySet()) {
      double lineWidth =
          named.size() == 1 ? 2.2 : Math.max(1.5, Math.min(5, 1.7 * named.size()) - 1.7 * index);
      addBest(entry.getKey(), entry.getValue(), Palette.series(index++), lineWidth);
    }
    finish(Double.NEGATIVE_INFINITY);
    if (marked != null) {
      double[] y = {yOf(marked.fitness().cost())};
      plot.dots("this solution", new double[] {xOf(marked)}, y, Palette.RED);
      plot.getStyler().setMarkerSize(11);
    }
    return plot;
  }

  /** Draws one plot of the cost, or two if the vehicles have one weight in all the traces. */
  private static Figure figure(
      List<Trace> traces, boolean byTime, int width, int height, Function<TracePlot, Plot> draw) {
    List<Double> weights =
        traces.stream()
            .map(trace -> new CostText(trace.instance()).vehicleWeight())
            .distinct()
            .toList();
    if (weights.size() > 1 || weights.get(0) == 0) {
      return Figure.of(draw.apply(new TracePlot(traces, Quantity.COST, byTime, width, height)));
    }
    int upper = height * 2 / 5;
    Plot vehicles = draw.apply(new TracePlot(traces, Quantity.VEHICLES, byTime, width, upper));
    Plot rest = draw.apply(new TracePlot(traces, Quantity.REST, byTime, width, height - upper));
    vehicles.getStyler().setXAxisTicksVisible(false).setXAxisTitleVisible(false);
    vehicles.leaveOutOfLegend(rest);
    vehicles.setMinLabelWidth(LABEL_WIDTH);
    rest.setMinLabelWidth(LABEL_WIDTH);
    return Figure.column(Figure.of(vehicles), Figure.of(rest));
  }

  private double yOf(double cost) {
    return switch (quantity) {
      case COST -> cost;
      case VEHICLES -> costs.vehicles(cost);
      case REST -> costs.rest(cost);
    };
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
  private double[] means(List<List<Trace.Point>> bins, ToDoubleFunction<Trace.Point> cost) {
    return bins.stream()
        .mapToDouble(bin -> bin.stream().mapToDouble(cost).map(this::yOf).average().orElseThrow())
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
      y[i] = yOf(steps.get(Math.min(i, steps.size() - 1)).fitness().cost());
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
            .stream()
            .map(this::yOf)
            .sum();
    double first = bests.stream().mapToDouble(Fitness::cost).map(this::yOf).max().orElse(0);
    double gained = first - lowestReached;
    double top = Math.max(first, highestOfBand);
    OptionalDouble bestKnown = traces.get(0).instance().bestKnown();
    // Fewer vehicles may drive further, so the best solution need not have the lowest rest.
    double lowest =
        quantity == Quantity.REST
            ? bests.stream()
                .filter(fitness -> fitness.feasible() || !solved)
                .mapToDouble(fitness -> yOf(fitness.cost()))
                .min()
                .orElse(0)
            : lowestReached;
    if (bestKnown.isPresent()
        && traces.stream().allMatch(t -> t.instance().bestKnown().equals(bestKnown))) {
      double cost = yOf(bestKnown.getAsDouble());
      String name = "best known " + costs.cost(bestKnown.getAsDouble());
      if (quantity != Quantity.VEHICLES && gained > 0 && lowestReached - cost > 2 * gained) {
        // An axis that reached down to the best known cost would flatten the whole curve.
        plot.addLegendNote(name + BELOW_AXIS_SUFFIX);
      } else {
        double[] level = {cost, cost};
        plot.line(
            name, new double[] {0, end}, level, Palette.FOREGROUND, GraphicsContext.dashed(1));
        lowest = Math.min(lowest, cost);
        top = Math.max(top, cost);
      }
    }
    if (quantity == Quantity.VEHICLES) {
      plot.yAxis("vehicles", AxisScale.INTEGER);
      plot.getStyler().setYAxisMin(lowest - 0.5).setYAxisMax(top + 0.5);
    } else {
      setCostAxis(plot, lowest, lowestReached, top);
    }
    if (quantity == Quantity.REST) {
      plot.setYAxisTitle(costs.restName() + (top > lowest ? " (magnified)" : ""));
    }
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
    setCostAxis(plot, lowest, reached, top, lowest);
  }

  /**
   * Gives the plot a magnified cost axis.
   *
   * @param rest the lowest cost without the weight of its vehicles, which sets the magnification
   */
  static void setCostAxis(Plot plot, double lowest, double reached, double top, double rest) {
    double span = top - lowest;
    if (span <= 1e-9 * Math.abs(top)) {
      plot.yAxis("cost", AxisScale.LINEAR);
      plot.getStyler().setYAxisMin(Math.floor(lowest) - 1).setYAxisMax(Math.ceil(top) + 1);
      return;
    }
    double unit =
        Math.max(
            reached - lowest,
            Math.max(
                rest == lowest ? span / 2000 : 1e-9 * span,
                Math.min(Math.abs(rest) / 500, span / 4)));
    plot.yAxis("cost (magnified near the lowest)", AxisScale.logarithmicAbove(lowest - unit));
    plot.getStyler().setYAxisMin(lowest - Math.min(unit / 5, span / 20));
    plot.getStyler().setYAxisMax(top + span / 6);
  }
}

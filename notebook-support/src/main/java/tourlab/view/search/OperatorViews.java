package tourlab.view.search;

import java.awt.Color;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import tech.tablesaw.api.Table;
import tourlab.core.NumberText;
import tourlab.engine.ByHand;
import tourlab.engine.Event;
import tourlab.engine.StateTrace;
import tourlab.operator.Crossover;
import tourlab.operator.Operator;
import tourlab.operator.Operators;
import tourlab.problem.Edge;
import tourlab.problem.Internal;
import tourlab.problem.Solution;
import tourlab.table.TableBuilder;
import tourlab.view.drawing.AxisScale;
import tourlab.view.drawing.CostText;
import tourlab.view.drawing.DisplayFormat;
import tourlab.view.drawing.Figure;
import tourlab.view.drawing.GraphicsContext;
import tourlab.view.drawing.Palette;
import tourlab.view.drawing.Plot;
import tourlab.view.drawing.ViewContent;
import tourlab.view.map.RouteMap;
import tourlab.view.map.SolutionDiff;

/**
 * Draws the work of single operators, an operator's state over a run, and the catalog of operators.
 */
@Internal
public final class OperatorViews {
  private OperatorViews() {}

  public static ViewContent catalog(Operators.Catalog catalog) {
    return ViewContent.ofTable(
        "Built-in operators",
        () ->
            TableBuilder.of("operators", catalog.operators())
                .stringColumn("role", Operator::kind)
                .stringColumn("name", Operator::name)
                .stringColumn("what it does", Operator::description)
                .table());
  }

  /**
   * Draws two parents and their child. An edge that the child has from only one parent has that
   * parent's colour.
   */
  static ViewContent crossover(Event.Selected selected) {
    Solution first = selected.contestants().get(0);
    Solution second = selected.contestants().get(1);
    Solution child = selected.chosen();
    List<Edge> newEdges = intersection(child.edgesNotIn(first), child.edgesNotIn(second));
    List<Edge> fromFirst = difference(child.edgesNotIn(second), newEdges);
    List<Edge> fromSecond = difference(child.edgesNotIn(first), newEdges);
    List<Solution> all = List.of(first, second, child);
    List<String> roles = List.of("first parent", "second parent", "child");
    return ViewContent.titled(
        "Crossover: " + selected.operator(),
        DisplayFormat.join(
            EventViews.generationText(selected),
            selected.operator().equals(Crossover.SREX.name())
                ? ""
                : "Split cut the child's order into routes",
            "both parents have its grey edges"),
        () ->
            Figure.row(
                fadedMap(first)
                    .emphasise("passed on by it alone", fromFirst, Palette.BLUE, false)
                    .titled("First parent", CostText.caption(first)),
                fadedMap(second)
                    .emphasise("passed on by it alone", fromSecond, Palette.ORANGE, false)
                    .titled("Second parent", CostText.caption(second)),
                fadedMap(child)
                    .emphasise("first's", fromFirst, Palette.BLUE, false)
                    .emphasise("second's", fromSecond, Palette.ORANGE, false)
                    .emphasise("new", newEdges, Palette.FOREGROUND, true)
                    .titled("Child", CostText.caption(child))),
        () ->
            PopulationViews.costs(
                all, "individual", rows -> rows.stringColumn("role", roles::get)));
  }

  private static List<Edge> intersection(List<Edge> edges, List<Edge> others) {
    return edges.stream().filter(Set.copyOf(others)::contains).toList();
  }

  private static List<Edge> difference(List<Edge> edges, List<Edge> others) {
    return edges.stream().filter(Predicate.not(Set.copyOf(others)::contains)).toList();
  }

  private static RouteMap fadedMap(Solution solution) {
    return RouteMap.forRowOf(3, solution.instance()).withoutEmphasisLabels().fadedRoutes(solution);
  }

  public static ViewContent rebuilt(ByHand.Rebuilt rebuilt) {
    Solution before = rebuilt.before();
    SolutionDiff diff = new SolutionDiff(before, rebuilt.after());
    Set<Integer> removed = Set.copyOf(rebuilt.removed());
    Solution ruined =
        new Solution(
            before.instance(),
            before.vehicles().stream()
                .map(
                    route ->
                        route.stream().filter(customer -> !removed.contains(customer)).toList())
                .toList(),
            before.vehicles().stream().map(route -> route.vehicleType().name()).toList());
    return ViewContent.titled(
        "Ruin and recreate: " + rebuilt.ruin() + " + " + rebuilt.recreate(),
        DisplayFormat.join(
            NumberText.count(removed.size(), "customer")
                + (diff.dropped().isEmpty() ? " taken out and put back" : " taken out"),
            diff.changeText()),
        () ->
            InsideViews.maps(
                before, InsideViews.steps(before, rebuilt.ruin(), ruined, "", rebuilt.after())),
        diff::table);
  }

  /**
   * Draws an operator's state over the run. Adaptive weights share a plot for each kind of
   * operator, and any other number gets a plot of its own.
   */
  public static ViewContent state(StateTrace trace) {
    if (trace.series().isEmpty()) {
      return ViewContent.note(trace + ".");
    }
    Map<String, List<StateTrace.Series>> panels = new LinkedHashMap<>();
    for (StateTrace.Series series : trace.series()) {
      String title = series.kind().isEmpty() ? series.name() : "Each " + series.kind();
      panels.computeIfAbsent(title, key -> new ArrayList<>()).add(series);
    }
    String title = "The state of " + trace.operator() + " over the run";
    return new ViewContent(
            title + "\n" + trace, () -> plots(panels).titled(title), () -> table(trace))
        .excerpt(
            () ->
                TableBuilder.of("state", trace.series())
                    .stringColumn("name", StateTrace.Series::name)
                    .doubleColumn("last value", StateTrace.Series::last)
                    .table());
  }

  private static Figure plots(Map<String, List<StateTrace.Series>> panels) {
    return Figure.column(
        panels.entrySet().stream()
            .map(panel -> Figure.of(plot(panel.getValue()).titled(panel.getKey(), "")))
            .toArray(Figure[]::new));
  }

  private static Plot plot(List<StateTrace.Series> all) {
    Plot plot = new Plot(820, 260);
    for (StateTrace.Series series : all) {
      List<StateTrace.Point> points =
          series.points().stream().filter(point -> Double.isFinite(point.value())).toList();
      double[] x = points.stream().mapToDouble(StateTrace.Point::generation).toArray();
      double[] y = points.stream().mapToDouble(StateTrace.Point::value).toArray();
      Color colour = Palette.series(all.indexOf(series));
      if (x.length > 1) {
        plot.line(series.name(), x, y, colour, GraphicsContext.solid(1.6));
      } else if (x.length == 1) {
        plot.dots(series.name(), x, y, colour);
      }
    }
    DoubleSummaryStatistics range =
        all.stream()
            .flatMap(series -> series.points().stream())
            .mapToDouble(StateTrace.Point::value)
            .filter(Double::isFinite)
            .summaryStatistics();
    boolean wide = range.getMin() > 0 && range.getMax() > 30 * range.getMin();
    plot.xAxis("generation", AxisScale.INTEGER);
    plot.yAxis(
        wide ? "value (logarithmic)" : "value",
        wide ? AxisScale.logarithmicAbove(0) : AxisScale.LINEAR);
    if (wide) {
      plot.getStyler().setYAxisMin(range.getMin() / 1.2).setYAxisMax(range.getMax() * 1.2);
    }
    return plot;
  }

  private static Table table(StateTrace trace) {
    List<Map.Entry<String, StateTrace.Point>> rows =
        trace.series().stream()
            .flatMap(
                series -> series.points().stream().map(point -> Map.entry(series.name(), point)))
            .toList();
    return TableBuilder.of("state", rows)
        .stringColumn("name", Map.Entry::getKey)
        .longColumn("generation", row -> row.getValue().generation())
        .doubleColumn("value", row -> row.getValue().value())
        .table();
  }
}

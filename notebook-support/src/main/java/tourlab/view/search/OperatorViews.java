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
import tourlab.core.Numbers;
import tourlab.engine.ByHand;
import tourlab.engine.Event;
import tourlab.engine.StateTrace;
import tourlab.operator.Operator;
import tourlab.operator.Operators;
import tourlab.problem.Edge;
import tourlab.problem.Internal;
import tourlab.problem.Solution;
import tourlab.table.Rows;
import tourlab.view.kit.Figure;
import tourlab.view.kit.Ink;
import tourlab.view.kit.Palette;
import tourlab.view.kit.Picture;
import tourlab.view.kit.Plot;
import tourlab.view.kit.Scale;
import tourlab.view.kit.Words;
import tourlab.view.map.Change;
import tourlab.view.map.RouteMap;

/** The views of single operators at work, of what one has learnt, and of the list of them all. */
@Internal
public final class OperatorViews {
  private OperatorViews() {}

  public static Picture catalog(Operators.Catalog catalog) {
    return Picture.ofTable(
        "Built-in operators",
        () ->
            Rows.of("operators", catalog.operators())
                .text("role", Operator::kind)
                .text("name", Operator::name)
                .text("what it does", Operator::description)
                .table());
  }

  /** The two parents and the child, each edge of which has the colour of the parent that had it. */
  static Picture crossover(Event.Selected selected) {
    Solution first = selected.contestants().get(0);
    Solution second = selected.contestants().get(1);
    Solution child = selected.chosen();
    List<Edge> fresh = common(child.edgesNotIn(first), child.edgesNotIn(second));
    List<Edge> fromFirst = except(child.edgesNotIn(second), fresh);
    List<Edge> fromSecond = except(child.edgesNotIn(first), fresh);
    List<Solution> all = List.of(first, second, child);
    List<String> roles = List.of("first parent", "second parent", "child");
    return Picture.titled(
        "Crossover: " + selected.operator(),
        Words.join(
            EventViews.when(selected),
            "Split cut the child's order into routes",
            "both parents have its grey edges"),
        () ->
            Figure.row(
                panel(first)
                    .stress("passed on by it alone", fromFirst, Palette.BLUE, false)
                    .titled("First parent", first.toString()),
                panel(second)
                    .stress("passed on by it alone", fromSecond, Palette.ORANGE, false)
                    .titled("Second parent", second.toString()),
                panel(child)
                    .stress("first's", fromFirst, Palette.BLUE, false)
                    .stress("second's", fromSecond, Palette.ORANGE, false)
                    .stress("new", fresh, Palette.INK, true)
                    .titled("Child", child.toString())),
        () -> PopulationViews.costs(all, "individual").text("role", roles::get).table());
  }

  private static List<Edge> common(List<Edge> edges, List<Edge> others) {
    return edges.stream().filter(Set.copyOf(others)::contains).toList();
  }

  private static List<Edge> except(List<Edge> edges, List<Edge> others) {
    return edges.stream().filter(Predicate.not(Set.copyOf(others)::contains)).toList();
  }

  private static RouteMap panel(Solution solution) {
    return RouteMap.oneOf(3, solution.instance()).withoutStressLabels().fadedRoutes(solution);
  }

  public static Picture rebuilt(ByHand.Rebuilt rebuilt) {
    Solution before = rebuilt.before();
    Change change = new Change(before, rebuilt.after());
    Set<Integer> out = Set.copyOf(rebuilt.removed());
    Solution ruined =
        new Solution(
            before.instance(),
            before.vehicles().stream()
                .map(route -> route.stream().filter(customer -> !out.contains(customer)).toList())
                .toList());
    return Picture.titled(
        "Ruin and recreate: " + rebuilt.ruin() + " + " + rebuilt.recreate(),
        Words.join(
            Numbers.count(out.size(), "customer") + " taken out and put back", change.words()),
        () ->
            InsideViews.maps(
                before, InsideViews.steps(before, rebuilt.ruin(), ruined, "", rebuilt.after())),
        change::table);
  }

  /** A plot for each kind of operator that has weights, or else for each number. */
  public static Picture state(StateTrace trace) {
    if (trace.series().isEmpty()) {
      return Picture.note(trace + ".");
    }
    Map<String, List<StateTrace.Series>> panels = new LinkedHashMap<>();
    for (StateTrace.Series series : trace.series()) {
      String title = series.kind().isEmpty() ? series.name() : "Each " + series.kind();
      panels.computeIfAbsent(title, key -> new ArrayList<>()).add(series);
    }
    String title = "The state of " + trace.operator() + " over the run";
    return new Picture(title + "\n" + trace, () -> plots(panels).titled(title), () -> table(trace))
        .excerpt(
            () ->
                Rows.of("state", trace.series())
                    .text("name", StateTrace.Series::name)
                    .number("last value", StateTrace.Series::last)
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
        plot.line(series.name(), x, y, colour, Ink.solid(1.6));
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
    plot.xAxis("generation", Scale.WHOLE);
    plot.yAxis(
        wide ? "value (logarithmic)" : "value", wide ? Scale.logarithmicAbove(0) : Scale.LINEAR);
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
    return Rows.of("state", rows)
        .text("name", Map.Entry::getKey)
        .count("generation", row -> row.getValue().generation())
        .number("value", row -> row.getValue().value())
        .table();
  }
}

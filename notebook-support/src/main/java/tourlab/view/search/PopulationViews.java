package tourlab.view.search;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knowm.xchart.style.markers.SeriesMarkers;
import tech.tablesaw.api.Table;
import tourlab.core.NumberText;
import tourlab.engine.Event;
import tourlab.operator.Population;
import tourlab.problem.CostPart;
import tourlab.problem.Edge;
import tourlab.problem.Instance;
import tourlab.problem.Internal;
import tourlab.problem.Solution;
import tourlab.table.TableBuilder;
import tourlab.view.drawing.AxisScale;
import tourlab.view.drawing.ColumnFit;
import tourlab.view.drawing.CostText;
import tourlab.view.drawing.DisplayFormat;
import tourlab.view.drawing.Figure;
import tourlab.view.drawing.Palette;
import tourlab.view.drawing.Plot;
import tourlab.view.drawing.Subsampling;
import tourlab.view.drawing.ViewContent;
import tourlab.view.map.RouteMap;

/** Draws a population, and the effect of a restart on a population. */
@Internal
public final class PopulationViews {
  private static final String EDGES_NOT_IN_BEST = "edges not in best";

  private PopulationViews() {}

  public static ViewContent population(Population population) {
    List<Solution> individuals = population.individuals();
    if (individuals.isEmpty()) {
      return ViewContent.note("The population is empty.");
    }
    long feasible = individuals.stream().filter(Solution::feasible).count();
    return ViewContent.titled(
        "Population of " + DisplayFormat.integer(individuals.size()),
        DisplayFormat.join(
            DisplayFormat.integer(feasible) + " feasible",
            "best " + CostText.withParts(individuals.get(0)),
            "diversity " + DisplayFormat.decimals(population.diversity(), 2)),
        () -> figure(individuals),
        () -> ranking(individuals));
  }

  private static Figure figure(List<Solution> individuals) {
    int height = RouteMap.heightFor(individuals.get(0).instance(), 500, 340, 460);
    Table top = ranking(individuals);
    if (individuals.stream().allMatch(Solution::feasible)) {
      top.removeColumns("violation");
    }
    int fixed = top.columnIndex(EDGES_NOT_IN_BEST) + 1;
    return Figure.row(
        edgeMap(individuals, 500, height).titled("Edges, by how many individuals use them", ""),
        ColumnFit.of(top, fixed, 370, 700, 0).panel(top, height).titled("Ranking", ""));
  }

  private static Table ranking(List<Solution> individuals) {
    Set<Edge> ofBest = new HashSet<>(individuals.get(0).edges());
    return costs(
        individuals,
        "rank",
        rows -> rows.intColumn(EDGES_NOT_IN_BEST, i -> edgesMissing(individuals.get(i), ofBest)));
  }

  private static int edgesMissing(Solution solution, Set<Edge> others) {
    boolean directed = solution.instance().directed();
    return (int)
        solution.edges().stream()
            .filter(edge -> !others.contains(edge))
            .filter(edge -> directed || !others.contains(new Edge(edge.to(), edge.from())))
            .count();
  }

  /**
   * Returns a table with a row for each solution, which ends with the parts of the cost and the
   * broken rules. The rows are numbered from 1 in the column that {@code indexColumn} names.
   *
   * @param addColumns adds the caller's columns, before a rule can take one of their names
   */
  public static Table costs(
      List<Solution> solutions, String indexColumn, Consumer<TableBuilder<Integer>> addColumns) {
    TableBuilder<Integer> rows =
        TableBuilder.range("individuals", 0, solutions.size())
            .intColumn(indexColumn, i -> i + 1)
            .doubleColumn("cost", i -> solutions.get(i).cost())
            .doubleColumn("violation", i -> solutions.get(i).fitness().violation())
            .intColumn("routes", i -> solutions.get(i).routes().size());
    addColumns.accept(rows);
    if (!solutions.isEmpty() && solutions.get(0).instance().hasOtherCosts()) {
      for (CostPart part : solutions.get(0).costParts()) {
        rows.doubleColumn(part.name(), i -> solutions.get(i).objective(part.name()));
      }
    }
    if (solutions.stream().anyMatch(solution -> !solution.brokenRules().isEmpty())) {
      rows.stringColumn("breaks", i -> String.join(", ", solutions.get(i).brokenRules()));
    }
    return rows.table();
  }

  /** Returns the share of the solutions that use each edge, in either direction. */
  static Map<Edge, Double> edgeShares(List<Solution> solutions) {
    Map<Edge, Double> shares = new LinkedHashMap<>();
    for (Solution solution : solutions) {
      solution.edges().stream()
          .map(edge -> edge.from() < edge.to() ? edge : new Edge(edge.to(), edge.from()))
          .distinct()
          .forEach(edge -> shares.merge(edge, 1.0, Double::sum));
    }
    shares.replaceAll((edge, count) -> count / solutions.size());
    return shares;
  }

  private static RouteMap edgeMap(List<Solution> solutions, int width, int height) {
    Instance instance = solutions.get(0).instance();
    int sampleSize = Math.max(2, 200_000 / instance.nodes());
    List<Solution> sample = Subsampling.evenly(solutions, sampleSize);
    RouteMap map = new RouteMap(instance, width, height).weightedEdges(edgeShares(sample));
    if (sample.size() < solutions.size()) {
      map.addLegendNote("a sample of " + sample.size());
    }
    return map;
  }

  static ViewContent restart(Event.Restart restart) {
    int kept = restart.kept().size();
    List<Solution> all =
        Stream.concat(restart.kept().stream(), restart.deleted().stream()).toList();
    if (all.isEmpty()) {
      return ViewContent.note("Restart of an empty population");
    }
    return ViewContent.titled(
        "Restart",
        DisplayFormat.join(
            EventViews.generationText(restart),
            NumberText.count(kept, "individual")
                + " kept, "
                + restart.deleted().size()
                + " deleted"),
        () -> restartFigure(restart),
        () -> costs(all, "rank", rows -> rows.booleanColumn("kept", i -> i < kept)));
  }

  private static Figure restartFigure(Event.Restart restart) {
    Plot costs = new Plot(260, 340).titled("Costs", "");
    costs.xAxis("rank", AxisScale.INTEGER);
    costs.getStyler().setPlotGridVerticalLinesVisible(false).setMarkerSize(6);
    List<Figure> parts = new ArrayList<>(List.of(Figure.of(costs)));
    int rank = 1;
    for (boolean kept : new boolean[] {true, false}) {
      List<Solution> group = kept ? restart.kept() : restart.deleted();
      if (!group.isEmpty()) {
        costs
            .dots(
                kept ? "kept" : "deleted",
                IntStream.range(rank, rank + group.size()).asDoubleStream().toArray(),
                group.stream().mapToDouble(Solution::cost).toArray(),
                kept ? Palette.BLUE : Palette.RED)
            .setMarker(kept ? SeriesMarkers.CIRCLE : SeriesMarkers.DIAMOND);
        String title = kept ? "Edges of the kept" : "Edges of the deleted";
        parts.add(Figure.of(edgeMap(group, 330, 340).titled(title, "")));
        rank += group.size();
      }
    }
    return Figure.row(parts);
  }
}

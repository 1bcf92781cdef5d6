package tourlab.debugger.frame;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tourlab.core.NumberText;
import tourlab.io.solution.RuleOutput;
import tourlab.problem.Edge;
import tourlab.problem.Route;
import tourlab.problem.Rule;
import tourlab.problem.Solution;
import tourlab.problem.Visit;
import tourlab.view.drawing.DisplayFormat;
import tourlab.view.map.RouteColours;
import tourlab.view.map.RouteMap;
import tourlab.view.map.RuleText;
import tourlab.view.map.SolutionDiff;

/**
 * What the map shows: a caption, the routes, and the marks that point out a change.
 *
 * @param costParts a line with the parts of the cost, for which the caption has no room; empty if
 *     the cost is the distance, and for a preview
 */
record MapContent(String caption, List<MapRoute> routes, Marks marks, String costParts) {
  MapContent(String caption, List<MapRoute> routes, Marks marks) {
    this(caption, routes, marks, "");
  }

  /**
   * A vehicle's route on the map.
   *
   * @param faults the legend's entries for the constraints that the route violates
   * @param tooltip the route's tooltip
   * @param arrivals the times at which the vehicle leaves the depot, reaches each stop and is back;
   *     empty if the instance has no times
   * @param late the nodes at which the vehicle is late
   */
  record MapRoute(
      int vehicle,
      List<Integer> stops,
      int colour,
      List<String> faults,
      String tooltip,
      List<Double> arrivals,
      List<Integer> late) {}

  /**
   * The edges that a move removed and added, which the map animates.
   *
   * @param persistent whether the edges stay marked after the animation, which they do unless there
   *     are too many
   * @param touched the vehicles that stand out from the rest; empty if no route is faded
   * @param ringed the customers to draw a ring around
   */
  record Marks(
      List<List<Integer>> removed,
      List<List<Integer>> added,
      boolean persistent,
      List<Integer> touched,
      List<Integer> ringed) {
    static final Marks NONE = new Marks(List.of(), List.of(), false, List.of(), List.of());

    static Marks of(Solution solution, List<Edge> removed, List<Edge> added, List<Integer> ringed) {
      boolean persistent =
          Math.max(removed.size(), added.size()) <= SolutionDiff.mostMarked(solution.instance());
      Set<Integer> involved = new HashSet<>(ringed);
      Stream.concat(removed.stream(), added.stream())
          .forEach(edge -> involved.addAll(List.of(edge.from(), edge.to())));
      List<Route> routes = solution.vehicles();
      List<Integer> touched =
          IntStream.range(0, persistent ? routes.size() : 0)
              .filter(vehicle -> routes.get(vehicle).stream().anyMatch(involved::contains))
              .boxed()
              .toList();
      return new Marks(pairs(removed), pairs(added), persistent, touched, ringed);
    }

    private static List<List<Integer>> pairs(List<Edge> edges) {
      return edges.stream().map(edge -> List.of(edge.from(), edge.to())).toList();
    }
  }

  static MapContent of(String role, RouteColours colours, Marks marks) {
    Solution solution = colours.solution();
    return new MapContent(
        role + ": " + solution,
        routesOf(colours, vehicle -> true),
        marks,
        solution.instance().hasOtherCosts() ? role + ": " + solution.costBreakdown() : "");
  }

  /** Returns the routes of the wanted vehicles, without the empty routes. */
  static List<MapRoute> routesOf(RouteColours colours, IntPredicate wanted) {
    Solution solution = colours.solution();
    List<MapRoute> routes = new ArrayList<>();
    int number = 0;
    List<Rule> rules = RuleOutput.ofRoutes(solution);
    List<List<Visit>> schedule =
        solution.instance().timed() ? solution.schedule().routes() : List.of();
    for (int vehicle = 0; vehicle < solution.vehicles().size(); vehicle++) {
      Route route = solution.vehicles().get(vehicle);
      number += route.isEmpty() ? 0 : 1;
      if (!route.isEmpty() && wanted.test(vehicle)) {
        String faults = RouteMap.faults(route).collect(Collectors.joining(" and "));
        String text =
            DisplayFormat.join(
                "Route " + number,
                NumberText.count(route.size(), "stop"),
                "load "
                    + NumberText.plain(route.load())
                    + " of "
                    + NumberText.plain(solution.instance().capacity()),
                "length " + NumberText.cost(route.length()),
                solution.instance().hasOtherCosts() ? "cost " + NumberText.cost(route.cost()) : "",
                DisplayFormat.join(
                    rules.stream()
                        .map(rule -> rule.name() + " " + RuleText.value(rule, route))
                        .toList()),
                faults,
                RuleText.broken(route).collect(Collectors.joining(", ")));
        List<Visit> visits = schedule.isEmpty() ? List.of() : schedule.get(number - 1);
        routes.add(
            new MapRoute(
                vehicle,
                route,
                colours.of(vehicle),
                Stream.concat(
                        faults.isEmpty() ? Stream.empty() : Stream.of("infeasible"),
                        RuleText.broken(route))
                    .toList(),
                text,
                visits.stream().map(Visit::arrival).toList(),
                visits.stream().filter(Visit::late).map(Visit::node).toList()));
      }
    }
    return routes;
  }
}

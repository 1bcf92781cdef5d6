package tourlab.search.routes;

import java.util.ArrayList;
import java.util.List;
import tourlab.core.RouteSegment;
import tourlab.core.RuleSet;
import tourlab.core.Vehicle;
import tourlab.problem.Route;
import tourlab.problem.Solution;

/**
 * The size of an instance's costs. Temperatures and penalties are set as distances, and this scale
 * converts them, so that the search does not depend on the unit in which a user states the costs.
 *
 * @param perDistance the typical change in cost when a move changes the distance by one unit
 * @param total the size of a solution's other costs, which bounds the rounding error in a price
 */
record CostScale(double perDistance, double total) {
  private static final int SAMPLES = 100;
  private static final int NEIGHBOURS = 10;
  private static final int LONGEST_ROUTE = 50;

  /** Measures the scale on swaps of nearby customers in a rough solution, unless it is known. */
  static CostScale of(RoutingGraph graph) {
    RuleSet rules = graph.rules;
    double rates = 0;
    double fixedCost = 0;
    for (Vehicle type : graph.fleet.types) {
      rates += graph.costModel.costPerDistance(type);
      fixedCost = Math.max(fixedCost, graph.costModel.fixedCost(type));
    }
    double fallback = rates > 0 ? rates / graph.fleet.types.length : 1;
    if (rules.linearCost || graph.customers < 2) {
      return new CostScale(
          fallback,
          (rules.fixedCost + fixedCost) * graph.customers
              + graph.fleet.prizeCost(graph.fleet.totalPrize));
    }
    int[] routeOf = new int[graph.customers + 1];
    Route[] routes = roughRoutes(graph, routeOf);
    Solution before = new Solution(graph.instance, routes);
    List<Double> ratios = new ArrayList<>();
    double total = Math.abs(before.cost());
    for (int sample = 0; sample < SAMPLES; sample++) {
      int one = 1 + (int) ((long) sample * graph.customers / SAMPLES);
      int rank = sample % graph.clampToOthers(NEIGHBOURS);
      int other = graph.near(one, rank + 1).nodes[rank];
      Route[] swapped = routes.clone();
      swapped[routeOf[one]] = swap(graph, routes[routeOf[one]], one, other);
      swapped[routeOf[other]] = swap(graph, routes[routeOf[other]], one, other);
      Solution after = new Solution(graph.instance, swapped);
      double cost = Math.abs(after.cost() - before.cost());
      double distance = Math.abs(after.distance() - before.distance());
      if (cost > 1e-9 * total && distance > 1e-9 * before.distance()) {
        ratios.add(cost / distance);
      }
    }
    // The median ignores the few moves that trigger a large one-off cost.
    ratios.sort(null);
    return new CostScale(ratios.isEmpty() ? fallback : ratios.get(ratios.size() / 2), total);
  }

  private static Route swap(RoutingGraph graph, Route route, int one, int other) {
    int[] stops = route.stream().mapToInt(c -> c == one ? other : c == other ? one : c).toArray();
    return new Route(graph.instance, graph.fleet.types[0], stops, 0, stops.length);
  }

  /** Builds routes by the nearest-neighbour heuristic, within the built-in constraints. */
  private static Route[] roughRoutes(RoutingGraph graph, int[] routeOf) {
    List<Route> routes = new ArrayList<>();
    boolean[] visited = new boolean[graph.customers + 1];
    int[] stops = new int[LONGEST_ROUTE];
    RouteSegment whole = graph.newSegment();
    for (int first = 1; first <= graph.customers; first++) {
      int size = 0;
      for (int next = first; !visited[next] && size < stops.length; ) {
        stops[size] = next;
        if (size > 0 && whole.route(graph.fleet.types[0], stops, 0, size + 1).squaredExcess() > 0) {
          break;
        }
        size++;
        visited[next] = true;
        routeOf[next] = routes.size();
        int count = graph.clampToOthers(NEIGHBOURS);
        int[] near = graph.near(next, count).nodes;
        for (int rank = 0; rank < count && visited[next]; rank++) {
          next = near[rank];
        }
      }
      if (size > 0) {
        routes.add(new Route(graph.instance, graph.fleet.types[0], stops, 0, size));
      }
    }
    return routes.toArray(Route[]::new);
  }
}

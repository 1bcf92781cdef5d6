package tourlab.search.construct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import tourlab.problem.Fitness;
import tourlab.search.routes.RouteEvaluator;
import tourlab.search.routes.RoutingGraph;
import tourlab.search.routes.WorkingRoute;
import tourlab.search.routes.WorkingRoutes;
import tourlab.search.run.RunContext;

/**
 * Reduces the number of routes to the number of vehicles, for a construction that ignores the
 * fleet.
 */
final class FleetSizeRepair {
  /**
   * If no more than this many positions are left to price, hurrying saves too little time to
   * justify the risk of late routes.
   */
  private static final long SMALL_EFFORT = 1 << 21;

  private FleetSizeRepair() {}

  /**
   * Assigns the routes to the run. If there are more routes than vehicles, the customers of the
   * lightest routes are spread over the other routes, even if that violates a constraint.
   */
  static void assign(RunContext run, List<int[]> built) {
    RoutingGraph graph = run.graph;
    int fleet = graph.fleetSize();
    if (fleet == 0 || built.size() <= fleet) {
      run.routes.assign(built);
      return;
    }
    List<int[]> routes = new ArrayList<>(built);
    routes.sort(Comparator.comparingLong((int[] route) -> load(graph, route)).reversed());
    run.routes.assign(routes.subList(0, fleet));
    int[] remaining =
        routes.subList(fleet, routes.size()).stream().flatMapToInt(Arrays::stream).toArray();
    int placed = 0;
    while ((graph.times != null || graph.rules.hasConstraints) && placed < remaining.length) {
      long effortLeft = (long) (remaining.length - placed) * graph.customers;
      if (run.deadline.mustHurry(graph.customers) && effortLeft > SMALL_EFFORT) {
        break;
      }
      insertAtBestPosition(run.routes, remaining[placed++]);
    }
    appendToLightest(run.routes, Arrays.copyOfRange(remaining, placed, remaining.length));
    run.routes.ensureEmptyRoute();
  }

  private static long load(RoutingGraph graph, int[] route) {
    long load = 0;
    for (int customer : route) {
      load += graph.demand[customer];
    }
    return load;
  }

  /** Appends each customer to the route that has the lowest load at that moment. */
  private static void appendToLightest(WorkingRoutes routes, int[] customers) {
    long[] loads = new long[routes.count];
    List<List<Integer>> appended = new ArrayList<>();
    PriorityQueue<Integer> lightestFirst =
        new PriorityQueue<>(
            Comparator.comparingLong((Integer number) -> loads[number])
                .thenComparingInt(number -> number));
    for (int number = 0; number < routes.count; number++) {
      loads[number] = routes.routes[number].load;
      appended.add(new ArrayList<>());
      lightestFirst.add(number);
    }
    for (int customer : customers) {
      int lightest = lightestFirst.remove();
      appended.get(lightest).add(customer);
      loads[lightest] += routes.graph.demand[customer];
      lightestFirst.add(lightest);
    }
    for (int number = 0; number < routes.count; number++) {
      routes.firstBuilder.clear().addTail(routes.routes[number], 1);
      appended.get(number).forEach(routes.firstBuilder::add);
      routes.commit(routes.routes[number]);
    }
  }

  /**
   * Inserts the customer where it adds the least excess, and then the least distance. When time or
   * a rule matters, the end of the lightest route is seldom a feasible position.
   */
  private static void insertAtBestPosition(WorkingRoutes routes, int customer) {
    RouteEvaluator evaluator = routes.evaluator;
    WorkingRoute bestRoute = routes.routes[0];
    int bestIndex = 0;
    Fitness least = new Fitness(Double.POSITIVE_INFINITY, 0);
    for (int number = 0; number < routes.count; number++) {
      WorkingRoute route = routes.routes[number].withCoarseLegs();
      if (evaluator.leastAddedExcess(route, customer) > least.violation()) {
        continue;
      }
      int afterIndex =
          WorkingRoute.Position.afterIndex(
              evaluator.bestPosition(route, customer, Double.POSITIVE_INFINITY));
      Fitness added =
          new Fitness(
              evaluator.addedExcess(route, afterIndex, customer),
              route.detour(afterIndex, customer));
      if (added.compareTo(least) < 0) {
        least = added;
        bestRoute = route;
        bestIndex = afterIndex;
      }
    }
    routes
        .firstBuilder
        .clear()
        .add(bestRoute, 1, bestIndex + 1)
        .add(customer)
        .addTail(bestRoute, bestIndex + 1);
    routes.commit(bestRoute);
  }
}

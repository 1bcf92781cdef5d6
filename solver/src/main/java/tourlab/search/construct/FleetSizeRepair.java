package tourlab.search.construct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import tourlab.search.routes.LeastExcessInsertion;
import tourlab.search.routes.RoutingGraph;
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
    routes.sort(Comparator.comparingLong(graph::load).reversed());
    run.routes.assign(routes.subList(0, fleet));
    int[] remaining =
        routes.subList(fleet, routes.size()).stream().flatMapToInt(Arrays::stream).toArray();
    int placed = 0;
    // When time or a rule matters, the end of the lightest route is seldom a feasible position.
    while ((graph.times != null || graph.rules.hasConstraints) && placed < remaining.length) {
      long effortLeft = (long) (remaining.length - placed) * graph.customers;
      if (run.deadline.mustHurry(graph.customers) && effortLeft > SMALL_EFFORT) {
        break;
      }
      LeastExcessInsertion.insert(run.routes, remaining[placed++], route -> true);
    }
    appendToLightest(run.routes, Arrays.copyOfRange(remaining, placed, remaining.length));
    run.routes.ensureEmptyRoute();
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
}

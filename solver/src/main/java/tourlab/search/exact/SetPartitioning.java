package tourlab.search.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import tourlab.search.run.Deadline;

/**
 * Solves the set-partitioning formulation of vehicle routing by dynamic programming. It finds the
 * cheapest way to divide all customers among the routes of {@link SubsetTours}.
 */
final class SetPartitioning {
  private final SubsetTours tours;
  private final Deadline deadline;
  private final int allCustomers;

  SetPartitioning(SubsetTours tours, Deadline deadline) {
    this.deadline = deadline;
    this.tours = tours;
    allCustomers = tours.costs().length - 1;
  }

  /**
   * Returns the optimal routes for at most this many vehicles, or nothing if no feasible solution
   * exists.
   */
  Optional<List<List<Integer>>> within(int vehicles) {
    // With an unlimited fleet, the rest of a set is looked up in the same table that is being
    // filled.
    double[] free = newCostTable();
    fill(free, free);
    Optional<List<List<Integer>>> best = routes(left -> free, Integer.MAX_VALUE);
    if (best.isEmpty() || best.get().size() <= vehicles) {
      return best;
    }
    double[][] byFleet = new double[vehicles + 1][];
    Arrays.setAll(byFleet, fleet -> newCostTable());
    for (int fleet = 1; fleet <= vehicles; fleet++) {
      fill(byFleet[fleet], byFleet[fleet - 1]);
    }
    return routes(left -> byFleet[left], vehicles);
  }

  private double[] newCostTable() {
    double[] costs = new double[allCustomers + 1];
    Arrays.fill(costs, 1, costs.length, Double.POSITIVE_INFINITY);
    return costs;
  }

  private void fill(double[] costs, double[] rest) {
    for (int set = 1; set <= allCustomers; set++) {
      deadline.check(1L << Integer.bitCount(set));
      int route = firstRoute(set, rest);
      costs[set] = tours.costs()[route] + rest[set ^ route];
    }
  }

  /** Returns the best subset to serve on the route that has the set's lowest customer. */
  private int firstRoute(int set, double[] rest) {
    double[] routeCosts = tours.costs();
    int lowest = Integer.lowestOneBit(set);
    int others = set ^ lowest;
    int best = lowest;
    double least = routeCosts[lowest] + rest[others];
    for (int part = others; part != 0; part = (part - 1) & others) {
      double cost = routeCosts[part | lowest] + rest[others ^ part];
      if (cost < least) {
        least = cost;
        best = part | lowest;
      }
    }
    return best;
  }

  private Optional<List<List<Integer>>> routes(IntFunction<double[]> costsWith, int vehicles) {
    if (Double.isInfinite(costsWith.apply(vehicles)[allCustomers])) {
      return Optional.empty();
    }
    List<List<Integer>> routes = new ArrayList<>();
    int set = allCustomers;
    while (set != 0) {
      int route = firstRoute(set, costsWith.apply(vehicles - routes.size() - 1));
      routes.add(tours.route(route));
      set ^= route;
    }
    return Optional.of(routes);
  }
}

package tourlab.search.exact;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import tourlab.core.CostModel;
import tourlab.core.FacadeAccess;
import tourlab.core.NumberText;
import tourlab.core.RouteSegment;
import tourlab.core.RuleSegment;
import tourlab.core.RuleSet;
import tourlab.core.Vehicle;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Route;
import tourlab.search.run.Deadline;

/**
 * Finds the cheapest feasible route through every set of customers under an instance's rules. If no
 * rule depends on the order, that is the shortest route. Otherwise every order is tried.
 */
final class RouteEnumeration implements SubsetTours {
  /** The most routes or solutions that are tried, which takes some seconds. */
  static final long MAX_TRIED = 20_000_000;

  private static final int BITS = 4;

  private final Instance instance;
  private final RuleSet rules;
  private final Vehicle vehicle;
  private final Deadline deadline;
  private final RouteSegment segment;
  private final double[] costs;

  // An order is packed into a number, with each customer minus 1 and the first in the lowest bits.
  private final long[] cheapest;

  /** For each set, all its feasible orders. They are kept only for a cost of the whole solution. */
  final long[][] orders;

  private LongStream.Builder found = LongStream.builder();

  /** Prices the sets that are feasible for the built-in constraints, whose routes are given. */
  RouteEnumeration(Instance instance, SubsetTours shortest, double[][] legs, Deadline deadline) {
    this.instance = instance;
    this.deadline = deadline;
    CostModel costModel = FacadeAccess.delegateOf(instance);
    rules = costModel.rules();
    vehicle = costModel.fleet().types[0];
    segment = costModel.newSegment((from, to) -> legs[from][to]);
    costs = new double[shortest.costs().length];
    cheapest = new long[costs.length];
    orders = new long[costs.length][0];
    Arrays.fill(costs, 1, costs.length, Double.POSITIVE_INFINITY);
    boolean orderMatters = rules.needsRoutes || rules.hasJoins() || !rules.separable;
    int[][] stops = new int[costs.length][];
    double count = 0;
    for (int set = 1; set < costs.length; set++) {
      stops[set] = withinTotals(shortest, set);
      count += LongStream.rangeClosed(1, stops[set].length).reduce(1, Math::multiplyExact);
    }
    if (orderMatters) {
      checkEffort(instance, count, "route");
    }
    for (int set = 1; set < costs.length; set++) {
      if (stops[set].length > 0) {
        found = LongStream.builder();
        permute(set, stops[set], orderMatters ? 0 : stops[set].length);
        orders[set] = found.build().toArray();
      }
    }
  }

  private int[] withinTotals(SubsetTours shortest, int set) {
    if (Double.isInfinite(shortest.costs()[set])) {
      return new int[0];
    }
    int[] stops = shortest.route(set).stream().mapToInt(Integer::intValue).toArray();
    return new RuleSegment(FacadeAccess.delegateOf(instance))
            .route(vehicle, stops, 0, stops.length)
            .exceeds(1)
        ? new int[0]
        : stops;
  }

  /** Refuses an instance for which too many routes or solutions would have to be tried. */
  static void checkEffort(Instance instance, double count, String noun) {
    if (count > MAX_TRIED) {
      throw new InputException(
          "The rules of "
              + instance.name()
              + " allow no shortcut, so Exact would have to try "
              + NumberText.count((long) count, noun)
              + ", and it tries at most "
              + NumberText.count(MAX_TRIED, noun)
              + ". Cut the instance down with withCustomers(…), or search with"
              + " Engine.start(instance).run().");
    }
  }

  /** Tries every order of the stops from an index on. */
  private void permute(int set, int[] stops, int from) {
    if (from >= stops.length - 1) {
      tryOrder(set, stops, from);
      return;
    }
    for (int index = from; index < stops.length; index++) {
      swap(stops, from, index);
      permute(set, stops, from + 1);
      swap(stops, from, index);
    }
  }

  private static void swap(int[] stops, int one, int other) {
    int stop = stops[one];
    stops[one] = stops[other];
    stops[other] = stop;
  }

  private void tryOrder(int set, int[] stops, int from) {
    deadline.check(10L * stops.length);
    boolean mirrored = from < stops.length && !instance.directed() && stops[0] > stops[from];
    if (mirrored || segment.route(vehicle, stops, 0, stops.length).squaredExcess() > 0) {
      return;
    }
    Route route = new Route(instance, stops, 0, stops.length, segment);
    if (route.feasible()) {
      long order = 0;
      for (int index = stops.length - 1; index >= 0; index--) {
        order = order << BITS | (stops[index] - 1);
      }
      if (!rules.separable) {
        found.add(order);
      }
      if (route.cost() < costs[set]) {
        costs[set] = route.cost();
        cheapest[set] = order;
      }
    }
  }

  /** Returns the route for a packed order of a set. */
  Route route(int set, long order) {
    int[] stops = new int[Integer.bitCount(set)];
    Arrays.setAll(stops, index -> 1 + (int) (order >>> (BITS * index) & ((1 << BITS) - 1)));
    return new Route(
        instance, stops, 0, stops.length, segment.route(vehicle, stops, 0, stops.length));
  }

  @Override
  public double[] costs() {
    return costs;
  }

  @Override
  public List<Integer> route(int set) {
    return route(set, cheapest[set]);
  }
}

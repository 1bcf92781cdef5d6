package tourlab.search.local;

import tourlab.problem.Internal;
import tourlab.search.routes.RoutingGraph;
import tourlab.search.routes.WorkingRoute;
import tourlab.search.routes.WorkingRoutes;
import tourlab.search.run.FitnessFunction;

/**
 * The operator {@code reverse}, which removes the edges that leave stops i and j and reverses
 * everything between them.
 *
 * <p>Within one route, this is 2-opt (Croes, 1958): {@code 1 / 2 3 4 / 5} becomes {@code 1 4 3 2
 * 5}. Across two routes, it is the variant of 2-opt* that joins head to head and tail to tail:
 * {@code 1 / 2 | 3 4 / 5} becomes {@code 1 4 3 | 2 5}. No other route changes.
 */
@Internal
public final class TwoOptNeighbourhood extends Neighbourhood {
  private final boolean acrossRoutes;

  public TwoOptNeighbourhood() {
    this(true);
  }

  /** Creates the neighbourhood, which is the textbook's 2-opt if it never joins two routes. */
  public TwoOptNeighbourhood(boolean acrossRoutes) {
    super(new Offsets(-1, -1), new Offsets(0, 0), true);
    this.acrossRoutes = acrossRoutes;
  }

  @Override
  int depotIndex(WorkingRoute route, boolean edgeIn) {
    return super.depotIndex(route, !edgeIn);
  }

  @Override
  double distanceChange(RoutingGraph graph, WorkingRoute a, int i, WorkingRoute b, int j) {
    if (!acrossRoutes && a.number != b.number) {
      return IMPOSSIBLE;
    } else if (a.number > b.number || (a.number == b.number && i > j)) {
      return orderedChange(graph, b, j, a, i);
    }
    return orderedChange(graph, a, i, b, j);
  }

  private static double orderedChange(
      RoutingGraph graph, WorkingRoute a, int i, WorkingRoute b, int j) {
    if (a.number == b.number && j - i < 2) {
      return IMPOSSIBLE;
    }
    double reversalCost =
        a.number == b.number
            ? a.reversalCost(i + 1, j)
            : a.reversalCost(i + 1, a.size + 1) + b.reversalCost(0, j);
    return graph.distance(a.stops[i], b.stops[j])
        + graph.distance(a.stops[i + 1], b.stops[j + 1])
        - a.legs[i]
        - b.legs[j]
        + reversalCost;
  }

  @Override
  long loadTransfer(RoutingGraph graph, WorkingRoute a, int i, WorkingRoute b, int j) {
    long heads = a.loadTo[i] + b.loadTo[j];
    return a.number < b.number ? a.load - heads : heads - b.load;
  }

  @Override
  double excessBetween(
      WorkingRoutes routes,
      FitnessFunction fitnessFunction,
      WorkingRoute a,
      int i,
      WorkingRoute b,
      int j) {
    if (a.number > b.number) {
      return excessBetween(routes, fitnessFunction, b, j, a, i);
    }
    RoutingGraph graph = routes.graph;
    double heads = 0;
    double tails = 0;
    if (graph.hasDurationLimit) {
      heads =
          a.lengthTo[i]
              + a.serviceTo[i]
              + graph.distance(a.stops[i], b.stops[j])
              + b.reverseLengthTo[j]
              + b.serviceTo[j];
      tails = a.duration + b.duration + orderedChange(graph, a, i, b, j) - heads;
    }
    return fitnessFunction.combine(
        routes.firstEdit.squaredExcess(heads), routes.secondEdit.squaredExcess(tails));
  }

  @Override
  void describe(WorkingRoutes routes, WorkingRoute a, int i, WorkingRoute b, int j) {
    if (a.number == b.number) {
      describeWithin(routes, a, Math.min(i, j), Math.max(i, j));
    } else if (a.number < b.number) {
      describeAcross(routes, a, i, b, j);
    } else {
      describeAcross(routes, b, j, a, i);
    }
  }

  @Override
  double onCustomers(WorkingRoutes routes, int one, int other, Action action) {
    int order = Integer.compare(routes.routeOf[one], routes.routeOf[other]);
    boolean inOrder = order < 0 || (order == 0 && routes.indexOf[one] < routes.indexOf[other]);
    int first = inOrder ? one : other;
    int last = inOrder ? other : one;
    return action.at(
        routes.routeContaining(first),
        routes.indexOf[first] - 1,
        routes.routeContaining(last),
        routes.indexOf[last]);
  }

  /** Reverses the stops from index i + 1 to index j. */
  public static void reverseWithin(WorkingRoutes routes, WorkingRoute route, int i, int j) {
    describeWithin(routes, route, i, j);
    routes.applyEdit();
  }

  private static void describeWithin(WorkingRoutes routes, WorkingRoute route, int i, int j) {
    routes.firstEdit.cut(route, i + 1, j + 1).addReversed(route, i + 1, j + 1);
  }

  /** Joins the two heads in route a, and the two tails in route b. The heads end at i and j. */
  public static void reverseAcross(
      WorkingRoutes routes, WorkingRoute a, int i, WorkingRoute b, int j) {
    describeAcross(routes, a, i, b, j);
    routes.applyBothEdits();
  }

  private static void describeAcross(
      WorkingRoutes routes, WorkingRoute a, int i, WorkingRoute b, int j) {
    routes.firstEdit.cut(a, i + 1, a.size + 1).addReversed(b, 1, j + 1);
    routes.secondEdit.cut(b, 1, j + 1).addReversed(a, i + 1, a.size + 1);
  }
}

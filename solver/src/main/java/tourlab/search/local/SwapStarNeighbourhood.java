package tourlab.search.local;

import tourlab.problem.Internal;
import tourlab.search.routes.RouteEdit;
import tourlab.search.routes.RoutingGraph;
import tourlab.search.routes.WorkingRoute;
import tourlab.search.routes.WorkingRoutes;
import tourlab.search.run.FitnessFunction;

/**
 * SWAP* (Vidal, 2022), in which the customers at i and j trade routes, and each goes to the
 * cheapest position in its new route. {@code [1] 2 3 | 4 [5]} may become {@code 2 5 3 | 1 4}.
 *
 * <p>Vidal tries all pairs from routes whose polar sectors overlap, whereas we try only pairs of
 * nearby customers. Like him, we cache each customer's three best positions. When time matters, we
 * scan both routes for each pair instead.
 */
@Internal
public final class SwapStarNeighbourhood extends Neighbourhood {
  public SwapStarNeighbourhood() {
    super(new Offsets(0, 0), null, false);
  }

  @Override
  double distanceChange(RoutingGraph graph, WorkingRoute a, int i, WorkingRoute b, int j) {
    if (a.number == b.number || !b.holdsCustomerAt(j)) {
      return IMPOSSIBLE;
    }
    return change(graph, a, i, b.stops[j]) + change(graph, b, j, a.stops[i]);
  }

  /**
   * Returns the change in a route's length if it loses the customer at the index and takes the
   * given customer.
   */
  private static double change(RoutingGraph graph, WorkingRoute route, int index, int customer) {
    return graph.distance(route.stops[index - 1], route.stops[index + 1])
        - route.legs[index - 1]
        - route.legs[index]
        + cheapestDetour(graph, route, index, customer);
  }

  private static double cheapestDetour(
      RoutingGraph graph, WorkingRoute route, int removed, int customer) {
    if (route.slack != null) {
      return detour(
          graph, route, removed, customer, cheapestPosition(graph, route, removed, customer));
    }

    double elsewhere = route.insertions().detourApartFrom(removed, customer);
    double inPlace = detour(graph, route, removed, customer, removed - 1);
    return elsewhere < inPlace ? elsewhere : inPlace;
  }

  /**
   * Returns the index of the stop after which the customer is cheapest to insert, once the stop at
   * {@code removed} has been removed. A position elsewhere in the route must be on time even
   * without that removal. If no position is on time, the customer takes the removed stop's
   * position.
   */
  private static int cheapestPosition(
      RoutingGraph graph, WorkingRoute route, int removed, int customer) {
    int cheapest = removed - 1;
    double least = IMPOSSIBLE;
    for (int stop = 0; stop <= route.size; stop++) {
      double detour = stop == removed ? IMPOSSIBLE : detour(graph, route, removed, customer, stop);
      if (detour < least && route.canInsert(stop, customer, next(stop, removed))) {
        least = detour;
        cheapest = stop;
      }
    }
    return cheapest;
  }

  private static int next(int stop, int removed) {
    return stop + 1 == removed ? stop + 2 : stop + 1;
  }

  private static double detour(
      RoutingGraph graph, WorkingRoute route, int removed, int customer, int stop) {
    int from = route.stops[stop];
    int to = route.stops[next(stop, removed)];
    return graph.distance(from, customer) + graph.distance(customer, to) - graph.distance(from, to);
  }

  @Override
  long loadTransfer(RoutingGraph graph, WorkingRoute a, int i, WorkingRoute b, int j) {
    return graph.demand[a.stops[i]] - graph.demand[b.stops[j]];
  }

  @Override
  double excessBetween(
      WorkingRoutes routes,
      FitnessFunction fitnessFunction,
      WorkingRoute a,
      int i,
      WorkingRoute b,
      int j) {
    return fitnessFunction.combine(
        routes.firstEdit.squaredExcess(duration(routes.graph, a, i, b.stops[j])),
        routes.secondEdit.squaredExcess(duration(routes.graph, b, j, a.stops[i])));
  }

  private static double duration(RoutingGraph graph, WorkingRoute route, int index, int customer) {
    return graph.hasDurationLimit
        ? route.duration
            + change(graph, route, index, customer)
            + graph.service[customer]
            - graph.service[route.stops[index]]
        : 0;
  }

  @Override
  void describe(WorkingRoutes routes, WorkingRoute a, int i, WorkingRoute b, int j) {
    describeReplacement(routes.graph, routes.firstEdit, a, i, b, j);
    describeReplacement(routes.graph, routes.secondEdit, b, j, a, i);
  }

  private static void describeReplacement(
      RoutingGraph graph,
      RouteEdit edit,
      WorkingRoute route,
      int removed,
      WorkingRoute other,
      int index) {
    int afterIndex = cheapestPosition(graph, route, removed, other.stops[index]);
    if (afterIndex < removed) {
      edit.cut(route, afterIndex + 1, removed + 1)
          .add(other, index, index + 1)
          .add(route, afterIndex + 1, removed);
    } else {
      edit.cut(route, removed, afterIndex + 1)
          .add(route, removed + 1, afterIndex + 1)
          .add(other, index, index + 1);
    }
  }
}

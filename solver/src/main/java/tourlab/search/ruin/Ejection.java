package tourlab.search.ruin;

import tourlab.search.routes.NeighbourLists;
import tourlab.search.routes.ProposedRoutes;
import tourlab.search.routes.RoutingGraph;
import tourlab.search.routes.WorkingRoute;
import tourlab.search.routes.WorkingRoutes;
import tourlab.search.run.RunContext;

/**
 * Makes room or time for a customer in a full route by ejecting a nearby customer. The caller then
 * inserts the ejected customer, so repeated calls form a short ejection chain.
 *
 * <p>Ejection is a last resort, and takes a single customer. Results were worse when customers were
 * also ejected to avoid a merely expensive position, and when whole strings were ejected.
 */
final class Ejection {
  /** How many of the customer's nearest customers are candidates for ejection. */
  private static final int CANDIDATES = 10;

  /** That number if types may serve only some customers, so that many candidates are of no use. */
  private static final int RESTRICTED_CANDIDATES = 30;

  private final WorkingRoutes routes;
  private final RoutingGraph graph;
  private final NeighbourLists neighbours;
  private final CandidateRoutes candidateRoutes;

  Ejection(RunContext run, CandidateRoutes candidateRoutes) {
    routes = run.routes;
    neighbours = run.neighbours();
    this.candidateRoutes = candidateRoutes;
    graph = routes.graph;
  }

  /**
   * Puts the customer in the position of the candidate for which the detour is least, and returns
   * the ejected customer. Returns 0 and changes nothing if every detour exceeds {@code maxCost}.
   *
   * @param protectedCustomer a customer that must stay, so that two customers do not eject each
   *     other in turn
   */
  int insert(ProposedRoutes proposal, int customer, int protectedCustomer, long maxCost) {
    int count = graph.clampToOthers(graph.fleet.restricted ? RESTRICTED_CANDIDATES : CANDIDATES);
    int[] near = neighbours.nearest(customer, count).nodes;
    long least = maxCost + 1;
    int ejected = 0;
    int at = 0;
    for (int rank = 0; rank < count; rank++) {
      int candidate = near[rank];
      if (routes.isLeftOut(candidate)) {
        continue;
      }
      WorkingRoute route = proposal.route(routes.routeOf[candidate]);
      long overload = route.load + graph.demand[customer] - route.capacity;
      boolean makesRoom =
          (overload > 0
                  || route.slack != null
                  || route.loadSlack != null
                  || !routes.evaluator.hasRoom(route, customer, 0))
              && overload <= graph.demand[candidate]
              && candidate != protectedCustomer
              && !routes.isLocked(candidate)
              && routes.evaluator.hasRoom(route, customer, candidate);
      int index = makesRoom ? proposal.indexInOriginalRoute(candidate) : 0;
      long detour = index > 0 ? route.replacementCost(index, customer) : least;
      if (detour < least && route.canInsert(index - 1, customer, index + 1)) {
        least = detour;
        ejected = candidate;
        at = index;
      }
    }
    if (ejected != 0) {
      candidateRoutes.replace(proposal, routes.routeOf[ejected], at, customer);
    }
    return ejected;
  }
}

package tourlab.search.routes;

import java.util.function.IntPredicate;
import tourlab.problem.Fitness;
import tourlab.problem.Internal;

/** Finds a place for a customer that a construction has left over. */
@Internal
public final class LeastExcessInsertion {
  private LeastExcessInsertion() {}

  /**
   * Inserts the customer where it adds the least excess, and then the least cost. Call {@link
   * WorkingRoutes#ensureEmptyRoute} afterwards.
   */
  public static void insert(WorkingRoutes routes, int customer, IntPredicate amongRoutes) {
    WorkingRoute bestRoute = routes.routes[0];
    int bestIndex = 0;
    Fitness least = new Fitness(Double.POSITIVE_INFINITY, 0);
    for (int number = 0; number < routes.count; number++) {
      WorkingRoute route = routes.routes[number];
      if (!amongRoutes.test(number)
          || routes.evaluator.leastAddedExcess(route.withCoarseLegs(), customer)
              > least.violation()) {
        continue;
      }
      int afterIndex =
          WorkingRoute.Position.afterIndex(
              routes.evaluator.bestPosition(route, customer, Double.POSITIVE_INFINITY));
      Fitness added =
          new Fitness(
              routes.evaluator.addedExcess(route, afterIndex, customer),
              routes.graph.rich
                  ? routes.evaluator.addedCost(route, afterIndex, customer)
                  : route.detour(afterIndex, customer));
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

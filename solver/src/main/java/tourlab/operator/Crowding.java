package tourlab.operator;

import java.util.IdentityHashMap;
import java.util.Map;
import tourlab.problem.Fitness;
import tourlab.problem.Route;
import tourlab.problem.Solution;

/**
 * Keeps individuals apart, since exchanges would soon make them all copies of one. Their distance
 * is the number of customers that have other neighbours in one than in the other.
 */
final class Crowding {
  /** The least distance as a share of the customers. It falls to zero as the budget is used. */
  private static final double FIRST_DISTANCE = 0.5;

  private final Workspace work;
  private final Map<Solution, long[]> known = new IdentityHashMap<>();
  private final long[] present;

  Crowding(Workspace work) {
    this.work = work;
    present = new long[work.network.customers + 1];
  }

  /**
   * Whether the routes have moved closer than they were, and closer than is allowed, to an
   * individual that is better than both they and the bar.
   */
  boolean crowds(Solution were, Fitness bar) {
    Routes routes = work.routes;
    for (int number = 0; number < routes.count; number++) {
      int[] stops = routes.routes[number].stops;
      for (int i = 1; i <= routes.routes[number].size; i++) {
        present[stops[i]] = pair(stops[i - 1], stops[i + 1]);
      }
    }
    Fitness now = new Fitness(routes.violation(), routes.cost());
    Fitness own = now.betterThan(bar) ? now : bar;
    double least = FIRST_DISTANCE * work.network.customers * (1 - work.progress);
    for (int rank = 0; rank < work.population.size(); rank++) {
      Solution other = work.population.get(rank).solution();
      if (own.betterThan(other.fitness())) {
        break;
      }
      int distance = distance(present, neighbours(other));
      if (distance < least && distance < distance(neighbours(were), neighbours(other))) {
        return true;
      }
    }
    return false;
  }

  /** By customer, its two neighbours as one number. */
  private long[] neighbours(Solution solution) {
    if (known.size() > 2 * work.population.size()) {
      known.clear();
    }
    return known.computeIfAbsent(solution, this::list);
  }

  private long[] list(Solution solution) {
    long[] pairs = new long[present.length];
    for (Route route : solution.vehicles()) {
      for (int i = 0; i < route.size(); i++) {
        int before = i == 0 ? 0 : route.customer(i - 1);
        pairs[route.customer(i)] = pair(before, i + 1 == route.size() ? 0 : route.customer(i + 1));
      }
    }
    return pairs;
  }

  private static long pair(int one, int other) {
    return (long) Math.min(one, other) << 32 | Math.max(one, other);
  }

  private static int distance(long[] one, long[] other) {
    int count = 0;
    for (int customer = 0; customer < one.length; customer++) {
      count += (int) (-(one[customer] ^ other[customer]) >>> 63);
    }
    return count;
  }
}

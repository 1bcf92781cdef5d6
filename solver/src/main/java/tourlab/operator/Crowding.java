package tourlab.operator;

import java.util.IdentityHashMap;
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
  private final IdentityHashMap<Solution, long[]> known = new IdentityHashMap<>();

  Crowding(Workspace work) {
    this.work = work;
  }

  /** The descendant must beat all that are too close. It replaces the worst of them, or of all. */
  Reinsertion.Verdict judge(Ranking population, Individual descendant) {
    if (known.size() > 2 * population.size()) {
      known.clear();
    }
    double least = Math.max(1, FIRST_DISTANCE * work.network.customers * (1 - work.progress));
    Reinsertion.Verdict verdict = Reinsertion.worst(population, descendant);
    for (int rank = 0; rank < population.size() && population.size() > 1; rank++) {
      int distance = distance(descendant.solution(), population.get(rank).solution());
      if (distance < least) {
        String who =
            "a close individual, in which " + distance + " customers have other neighbours";
        verdict = Reinsertion.contest(population, descendant, rank, who);
        if (!verdict.replaced()) {
          break;
        }
      }
    }
    return verdict;
  }

  private int distance(Solution first, Solution second) {
    long[] one = known.computeIfAbsent(first, this::neighbours);
    long[] other = known.computeIfAbsent(second, this::neighbours);
    int count = 0;
    for (int customer = 0; customer < one.length; customer++) {
      count += one[customer] == other[customer] ? 0 : 1;
    }
    return count;
  }

  /** By customer, its two neighbours as one number. */
  private long[] neighbours(Solution solution) {
    long[] pairs = new long[work.network.customers + 1];
    for (Route route : solution.vehicles()) {
      for (int i = 0; i < route.size(); i++) {
        int before = i == 0 ? 0 : route.customer(i - 1);
        int after = i + 1 == route.size() ? 0 : route.customer(i + 1);
        pairs[route.customer(i)] = (long) Math.min(before, after) << 32 | Math.max(before, after);
      }
    }
    return pairs;
  }
}

package tourlab.search.population;

import java.util.IdentityHashMap;
import tourlab.problem.Internal;
import tourlab.problem.Route;
import tourlab.problem.Solution;
import tourlab.search.run.Individual;
import tourlab.search.run.RankedPopulation;
import tourlab.search.run.RunContext;

/**
 * The replacement {@code keep-apart}, a form of crowding. It keeps the population diverse, because
 * route exchange would otherwise soon make all individuals alike.
 *
 * <p>It uses a variant of the broken-pairs distance. The usual distance counts the edges that two
 * solutions do not share. Ours counts the customers whose pair of neighbours differs.
 */
@Internal
public final class CrowdingReplacement implements ReplacementOperator.WhenFull {
  /**
   * The distance below which two individuals are close at the start of a run, as a share of the
   * customers. The threshold falls to zero over the budget.
   */
  private static final double INITIAL_THRESHOLD = 0.5;

  private final RunContext run;
  private final IdentityHashMap<Solution, long[]> neighbourCache = new IdentityHashMap<>();

  public CrowdingReplacement(RunContext run) {
    this.run = run;
  }

  /**
   * Lets the descendant replace the worst of the individuals that are close to it, if it beats them
   * all. If no individual is close, the descendant competes with the worst individual.
   */
  @Override
  public ReplacementDecision decide(Individual descendant) {
    RankedPopulation population = run.population;
    if (neighbourCache.size() > 2 * population.size()) {
      neighbourCache.clear();
    }
    double threshold = Math.max(1, INITIAL_THRESHOLD * run.graph.customers * (1 - run.progress));
    ReplacementDecision decision = PairwiseReplacement.worst(run).decide(descendant);
    for (int rank = 0; rank < population.size() && population.size() > 1; rank++) {
      int distance = brokenPairsDistance(descendant.solution(), population.get(rank).solution());
      if (distance < threshold) {
        String rivalDescription =
            "a close individual, in which " + distance + " customers have other neighbours";
        decision = PairwiseReplacement.replaceIfBetter(run, descendant, rank, rivalDescription);
        if (!decision.admits()) {
          break;
        }
      }
    }
    return decision;
  }

  private int brokenPairsDistance(Solution first, Solution second) {
    long[] one = neighbourCache.computeIfAbsent(first, this::neighbours);
    long[] other = neighbourCache.computeIfAbsent(second, this::neighbours);
    int count = 0;
    for (int customer = 0; customer < one.length; customer++) {
      count += one[customer] == other[customer] ? 0 : 1;
    }
    return count;
  }

  /**
   * Returns each customer's two neighbours, packed into one number. Their order is ignored unless
   * time matters.
   */
  private long[] neighbours(Solution solution) {
    long[] pairs = new long[run.graph.customers + 1];
    for (Route route : solution.vehicles()) {
      int depot = run.graph.fleet.types[route.vehicleTypeIndex()].start;
      for (int i = 0; i < route.size(); i++) {
        int before = i == 0 ? depot : route.customer(i - 1);
        int after = i + 1 == route.size() ? depot : route.customer(i + 1);
        boolean swapped = run.graph.times == null && after < before;
        pairs[route.customer(i)] =
            swapped ? (long) after << 32 | before : (long) before << 32 | after;
      }
    }
    return pairs;
  }
}

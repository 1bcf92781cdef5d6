package tourlab.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import tourlab.core.Cancellation;
import tourlab.problem.Solution;

/**
 * Partitions solutions by leader clustering. The solutions are taken best first. Each joins the
 * nearest leader within a broken-pairs distance, or else becomes a leader itself. A leader is
 * therefore the best of its cluster, and a chain of small steps cannot merge distant solutions.
 */
final class LeaderClustering {
  private final List<Solution> leaders = new ArrayList<>();
  private final Map<Solution, Integer> clusters = new HashMap<>();

  LeaderClustering(List<Solution> solutions, int threshold) {
    // The signature breaks ties, so that the order of the runs does not change the clusters.
    solutions.stream()
        .sorted(Comparator.comparing(Solution::fitness).thenComparingLong(Solution::signature))
        .forEachOrdered(next -> clusters.computeIfAbsent(next, same -> assign(same, threshold)));
  }

  private int assign(Solution solution, int threshold) {
    Cancellation.check("the trajectory network was not made");
    int nearest = leaders.size();
    int least = Integer.MAX_VALUE;
    for (int cluster = 0; cluster < leaders.size(); cluster++) {
      int distance = solution.brokenPairsDistance(leaders.get(cluster));
      if (distance <= threshold && distance < least) {
        nearest = cluster;
        least = distance;
      }
    }
    if (nearest == leaders.size()) {
      leaders.add(solution);
    }
    return nearest;
  }

  /** Returns the leader of each cluster, best first. */
  List<Solution> leaders() {
    return leaders;
  }

  /** Returns the index in {@link #leaders()} of the cluster to which a solution belongs. */
  int clusterOf(Solution solution) {
    return Objects.requireNonNull(clusters.get(solution));
  }
}

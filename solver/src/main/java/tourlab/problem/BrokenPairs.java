package tourlab.problem;

import java.util.Arrays;

/**
 * Computes the broken-pairs distance. It uses arrays and builds no edges, because a clustering asks
 * for the distances of millions of pairs of solutions.
 */
final class BrokenPairs {
  /** Marks an edge that is absent, or that has been matched already. */
  private static final int NONE = -1;

  private final boolean directed;
  private final int[] predecessor;
  private final int[] successor;

  private BrokenPairs(Solution solution) {
    directed = solution.instance().directed();
    predecessor = new int[solution.instance().customers() + 1];
    Arrays.fill(predecessor, NONE);
    successor = predecessor.clone();
    for (Route route : solution.vehicles()) {
      for (int i = 0; i < route.size(); i++) {
        predecessor[route.customer(i)] = i == 0 ? 0 : route.customer(i - 1);
        successor[route.customer(i)] = i == route.size() - 1 ? 0 : route.customer(i + 1);
      }
    }
  }

  static int distance(Solution first, Solution second) {
    BrokenPairs unmatched = new BrokenPairs(second);
    int shared = 0;
    for (Route route : first.vehicles()) {
      int previous = 0;
      for (int i = 0; i <= route.size() && !route.isEmpty(); i++) {
        int node = i < route.size() ? route.customer(i) : 0;
        shared += unmatched.match(previous, node) ? 1 : 0;
        previous = node;
      }
    }
    return Math.max(edgeCount(first), edgeCount(second)) - shared;
  }

  private static int edgeCount(Solution solution) {
    int edges = 0;
    for (Route route : solution.vehicles()) {
      edges += route.isEmpty() ? 0 : route.size() + 1;
    }
    return edges;
  }

  /** Uses up one copy of an edge, and returns whether there was a copy left. */
  private boolean match(int from, int to) {
    return from == 0
        ? (take(predecessor, to, 0) || (!directed && take(successor, to, 0)))
        : (take(successor, from, to) || (!directed && take(predecessor, from, to)));
  }

  private static boolean take(int[] neighbours, int customer, int neighbour) {
    if (neighbours[customer] != neighbour) {
      return false;
    }
    neighbours[customer] = NONE;
    return true;
  }
}

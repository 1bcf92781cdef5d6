package tourlab.engine.algorithm;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import tourlab.problem.InputException;
import tourlab.problem.Route;
import tourlab.problem.Solution;
import tourlab.search.routes.RoutingGraph;

/**
 * Computes the diversity contributions of hybrid genetic search (Vidal, 2022). A population changes
 * by one individual at a time, so the broken-pairs distances between its members are cached.
 */
final class DiversityCache {
  private static final int MAX_GROUP = 2000;
  private static final int MIN_CAPACITY = 512;
  private static final int LEFT_OUT = -1;

  private final RoutingGraph graph;
  private final IdentityHashMap<Solution, Tour> tours = new IdentityHashMap<>();
  private int capacity = MIN_CAPACITY;

  /** A solution's edges, and its known distances plus 1 to the tours that were cached before it. */
  private static final class Tour {
    final int[] before;
    final int[] after;
    final int[] distances;
    int edges;

    Tour(Solution solution, int customers, int slot) {
      before = new int[customers + 1];
      after = new int[customers + 1];
      Arrays.fill(before, LEFT_OUT);
      Arrays.fill(after, LEFT_OUT);
      distances = new int[slot];
      for (Route route : solution.vehicles()) {
        edges += route.isEmpty() ? 0 : route.size() + 1;
        for (int i = 0; i < route.size(); i++) {
          before[route.customer(i)] = i == 0 ? 0 : route.customer(i - 1);
          after[route.customer(i)] = i + 1 == route.size() ? 0 : route.customer(i + 1);
        }
      }
    }
  }

  DiversityCache(RoutingGraph graph) {
    this.graph = graph;
  }

  double[] contributions(List<Solution> group, int closest) {
    int size = group.size();
    if (size > MAX_GROUP) {
      throw new InputException(
          "The diversity compares all pairs, so a group may have at most 2,000 solutions.");
    }
    capacity = Math.max(capacity, 2 * size);
    if (tours.size() + size > capacity) {
      tours.clear();
    }
    Tour[] members = new Tour[size];
    Arrays.setAll(members, index -> tourOf(group.get(index)));
    int count = Math.min(closest, size - 1);
    double[] contributions = new double[size];
    for (int one = 0; one < size && count > 0; one++) {
      contributions[one] = sumOfNearest(members, one, count) / count / Math.max(1, graph.customers);
    }
    return contributions;
  }

  private Tour tourOf(Solution solution) {
    Tour tour = tours.get(solution);
    if (tour == null) {
      ForeignSolutions.check(solution, graph.instance);
      tour = new Tour(solution, graph.customers, tours.size());
      tours.put(solution, tour);
    }
    return tour;
  }

  private double sumOfNearest(Tour[] members, int one, int count) {
    int[] nearest = new int[count];
    Arrays.fill(nearest, Integer.MAX_VALUE);
    for (int other = 0; other < members.length; other++) {
      int distance = other == one ? Integer.MAX_VALUE : distance(members[one], members[other]);
      int rank = count;
      for (; rank > 0 && nearest[rank - 1] > distance; rank--) {
        if (rank < count) {
          nearest[rank] = nearest[rank - 1];
        }
      }
      if (rank < count) {
        nearest[rank] = distance;
      }
    }
    double sum = 0;
    for (int distance : nearest) {
      sum += distance;
    }
    return sum;
  }

  private int distance(Tour one, Tour other) {
    if (one.distances.length < other.distances.length) {
      return distance(other, one);
    }
    int slot = other.distances.length;
    if (slot == one.distances.length) {
      return 0;
    } else if (one.distances[slot] == 0) {
      one.distances[slot] = 1 + brokenPairs(one, other);
    }
    return one.distances[slot] - 1;
  }

  /** Returns the number of edges of the tour with more edges that the other tour lacks. */
  private int brokenPairs(Tour one, Tour other) {
    // An edge between two customers is met from both its ends, so an edge at the depot counts
    // twice.
    int sharedEnds = 0;
    for (int customer = 1; customer <= graph.customers; customer++) {
      int before = one.before[customer];
      int after = one.after[customer];
      int straight = ends(before, other.before[customer]) + ends(after, other.after[customer]);
      int reversed = ends(before, other.after[customer]) + ends(after, other.before[customer]);
      sharedEnds += graph.directed ? straight : Math.max(straight, reversed);
    }
    return Math.max(one.edges, other.edges) - sharedEnds / 2;
  }

  private static int ends(int neighbour, int otherNeighbour) {
    return neighbour != otherNeighbour || neighbour == LEFT_OUT ? 0 : neighbour == 0 ? 2 : 1;
  }
}

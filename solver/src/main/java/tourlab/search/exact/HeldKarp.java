package tourlab.search.exact;

import java.util.ArrayList;
import java.util.List;
import tourlab.core.CostModel;
import tourlab.search.run.Deadline;

/**
 * Finds the shortest route through every set of customers by the dynamic programme of Held and Karp
 * (1962). It applies when no constraint depends on time, so that the shortest order of a set is
 * also its best order.
 */
final class HeldKarp implements SubsetTours {
  private static final double NONE = Double.POSITIVE_INFINITY;

  private final int customers;
  private final double[][] legs;

  /**
   * For each set and last customer, the length of the shortest path from the depot through the set.
   */
  private final double[] paths;

  private final double[] lengths;

  HeldKarp(CostModel costModel, double[][] legs, Deadline deadline) {
    this.legs = legs;
    customers = legs.length - 1;
    int sets = 1 << customers;
    paths = new double[sets * customers];
    lengths = new double[sets];
    long[] loads = new long[sets];
    double[] services = new double[sets];
    for (int set = 1; set < sets; set++) {
      deadline.check(customers);
      int first = lowest(set);
      loads[set] = loads[without(set, first)] + costModel.demandUnits(first);
      services[set] = services[without(set, first)] + costModel.service(first);
      double length = loads[set] <= costModel.capacityUnits() ? extend(set) : NONE;
      lengths[set] = length + services[set] <= costModel.longestDuration() ? length : NONE;
    }
  }

  /**
   * Computes the paths through a set from the paths through its subsets, and returns the length of
   * the set's route.
   */
  private double extend(int set) {
    for (int rest = set; rest != 0; rest &= rest - 1) {
      int last = lowest(rest);
      int others = without(set, last);
      paths[index(set, last)] =
          others == 0 ? legs[0][last] : lengthVia(others, bestLast(others, last), last);
    }
    return lengthVia(set, bestLast(set, 0), 0);
  }

  /**
   * Returns the customer at which a path through the set should end if it continues to the given
   * node.
   */
  private int bestLast(int set, int next) {
    int best = 0;
    double shortest = NONE;
    for (int rest = set; rest != 0; rest &= rest - 1) {
      double length = lengthVia(set, lowest(rest), next);
      if (length < shortest) {
        shortest = length;
        best = lowest(rest);
      }
    }
    return best;
  }

  private double lengthVia(int set, int last, int next) {
    return paths[index(set, last)] + legs[last][next];
  }

  private int index(int set, int customer) {
    return set * customers + customer - 1;
  }

  private static int lowest(int set) {
    return Integer.numberOfTrailingZeros(set) + 1;
  }

  private static int without(int set, int customer) {
    return set & ~(1 << (customer - 1));
  }

  @Override
  public double[] costs() {
    return lengths;
  }

  @Override
  public List<Integer> route(int set) {
    List<Integer> route = new ArrayList<>();
    int next = 0;
    for (int rest = set; rest != 0; rest = without(rest, next)) {
      next = bestLast(rest, next);
      route.add(0, next);
    }
    return route;
  }
}

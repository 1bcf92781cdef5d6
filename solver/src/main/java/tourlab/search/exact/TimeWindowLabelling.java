package tourlab.search.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import tourlab.core.CostModel;
import tourlab.core.RouteSegment;
import tourlab.search.run.Deadline;

/**
 * Finds the shortest feasible route through every set of customers when time matters, by a
 * labelling algorithm. The shortest path through a set may end too late to be extended. Each set
 * and last customer therefore keeps every path that no other path dominates.
 */
final class TimeWindowLabelling implements SubsetTours {
  private static final int BITS = 4;

  /**
   * A label: a path from the depot. Its customers, each minus 1, are packed into a number, with the
   * last customer in the lowest bits.
   */
  private record Label(RouteSegment segment, long customers) {}

  private final int customers;
  private final CostModel costModel;
  private final double[] lengths;
  private final long[] routes;

  /** For each set and last customer, the labels that have not yet been extended. */
  private final List<List<Label>> labels;

  TimeWindowLabelling(CostModel costModel, double[][] legs, Deadline deadline) {
    this.costModel = costModel;
    customers = legs.length - 1;
    lengths = new double[1 << customers];
    routes = new long[lengths.length];
    Arrays.fill(lengths, 1, lengths.length, Double.POSITIVE_INFINITY);
    labels = new ArrayList<>(Collections.nCopies(lengths.length * customers, List.of()));
    RouteSegment trial = costModel.newSegment((from, to) -> legs[from][to]);
    extend(0, new Label(costModel.newSegment(), 0), trial);
    for (int index = 0; index < labels.size(); index++) {
      int set = index / customers;
      for (Label label : labels.set(index, List.of())) {
        deadline.check(customers);
        trial.copyFrom(label.segment).append(0);
        if (trial.length < lengths[set] && trial.squaredExcess() == 0) {
          lengths[set] = trial.length;
          routes[set] = label.customers;
        }
        extend(set, label, trial);
      }
    }
  }

  private void extend(int set, Label label, RouteSegment trial) {
    for (int bit = 0; bit < customers; bit++) {
      if ((set >> bit & 1) == 0
          && trial.copyFrom(label.segment).append(bit + 1).squaredExcess() == 0) {
        addUnlessDominated(
            (set | 1 << bit) * customers + bit, trial, label.customers << BITS | bit);
      }
    }
  }

  private void addUnlessDominated(int index, RouteSegment segment, long order) {
    List<Label> kept = labels.get(index);
    for (Label other : kept) {
      if (other.segment.dominates(segment)) {
        return;
      }
    }
    if (kept.isEmpty()) {
      kept = new ArrayList<>(1);
      labels.set(index, kept);
    }
    kept.removeIf(other -> segment.dominates(other.segment));
    kept.add(new Label(costModel.newSegment().copyFrom(segment), order));
  }

  @Override
  public double[] costs() {
    return lengths;
  }

  @Override
  public List<Integer> route(int set) {
    List<Integer> route = new ArrayList<>();
    for (int place = Integer.bitCount(set) - 1; place >= 0; place--) {
      route.add(1 + (int) ((routes[set] >>> (BITS * place)) & ((1 << BITS) - 1)));
    }
    return route;
  }
}

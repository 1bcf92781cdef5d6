package tourlab.search.construct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tourlab.core.Stretch;
import tourlab.problem.Internal;
import tourlab.problem.Solution;
import tourlab.search.routes.Network;
import tourlab.search.routes.Splice;
import tourlab.search.run.Deadline;
import tourlab.search.run.Run;

/** Clarke and Wright's savings, over each customer's nearest customers. */
@Internal
public final class Savings {
  private static final int PARTNERS = 100;
  private static final int PARTNERS_IN_A_HURRY = 12;

  /** About how many distances it takes to find one customer's partners. */
  private static final int SEARCH_EFFORT = 1000;

  /** The share of a wait that counts against a saving, or else a few long waits fill each route. */
  private static final double IDLING_WEIGHT = 0.3;

  private final Run run;
  private final Network network;

  // A partial route is a path. Its two ends hold its stretch.
  private final int[][] links;
  private final Stretch[] stretches;
  private final Stretch joined;

  private Savings(Run run) {
    this.run = run;
    network = run.network;
    links = new int[2][network.customers + 1];
    stretches = new Stretch[network.customers + 1];
    Arrays.setAll(stretches, customer -> network.stretch().at(customer));
    joined = network.stretch();
  }

  /** The construction, which remembers what it made, since it makes the same each time. */
  public static Builder builder(Run run) {
    return new Builder() {
      private @Nullable Solution made;

      @Override
      public void build(Deadline deadline) {
        if (made != null) {
          run.routes.assign(made);
        } else {
          new Savings(run).build(deadline);
          made = deadline.hurried() ? null : run.routes.freeze();
        }
      }
    };
  }

  /** If time runs out on the way, the remaining customers get fewer partners. */
  private void build(Deadline deadline) {
    int count = network.others(PARTNERS);
    // The saving as a float in the high half, and the pair in the low half, so that longs sort.
    long[] pairs = new long[network.customers * count];
    int size = 0;
    int partners = count;
    for (int from = 1; from <= network.customers; from++) {
      partners =
          deadline.mustHurry(SEARCH_EFFORT) ? Math.min(count, PARTNERS_IN_A_HURRY) : partners;
      int[] near = network.near(from, partners).nodes;
      for (int rank = 0; rank < partners; rank++) {
        double saving = saving(from, near[rank]);
        if (saving >= 0 && !isListedAlready(from, near[rank], partners)) {
          pairs[size++] = (long) Float.floatToIntBits((float) saving) << 32 | (from * count + rank);
        }
      }
    }
    Arrays.sort(pairs, 0, size);
    for (int i = size - 1; i >= 0; i--) {
      deadline.check(1);
      int from = (int) pairs[i] / count;
      int rank = (int) pairs[i] % count;
      join(from, network.near(from, rank + 1).nodes[rank]);
    }
    FleetLimit.assign(run, paths());
  }

  private boolean isListedAlready(int from, int to, int count) {
    return !network.directed
        && to < from
        && network.distance(from, to) < network.near(to, count).distances[count - 1];
  }

  private double saving(int from, int to) {
    return network.toDepot[from]
        + network.fromDepot[to]
        - network.distance(from, to)
        - IDLING_WEIGHT * network.idling(from, to);
  }

  /** Link 0 leads back and link 1 on; unless routes are directed, either serves for both. */
  private void join(int from, int to) {
    int out = !network.directed && links[1][from] != 0 ? 0 : 1;
    int in = !network.directed && links[0][to] != 0 ? 1 : 0;
    if (links[out][from] != 0 || links[in][to] != 0 || otherEnd(from) == to) {
      return;
    }
    Stretch head = stretches[from].last == from ? stretches[from] : stretches[from].turn();
    Stretch tail = stretches[to].first == to ? stretches[to] : stretches[to].turn();
    if (joined.at(0).then(head).then(tail).then(0).squaredExcess() == 0) {
      links[out][from] = to;
      links[in][to] = from;
      stretches[tail.last] = head.then(tail);
    }
  }

  private int otherEnd(int end) {
    return stretches[end].first + stretches[end].last - end;
  }

  private List<int[]> paths() {
    List<int[]> paths = new ArrayList<>();
    Splice path = run.routes.first;
    for (int head = 1; head <= network.customers; head++) {
      boolean begins =
          network.directed
              ? links[0][head] == 0
              : (links[0][head] == 0 || links[1][head] == 0) && head <= otherEnd(head);
      if (begins) {
        path.clear();
        int previous = 0;
        for (int customer = head; customer != 0; ) {
          path.add(customer);
          int next = links[0][customer] + links[1][customer] - previous;
          previous = customer;
          customer = next;
        }
        paths.add(Arrays.copyOf(path.customers, path.size));
      }
    }
    return paths;
  }
}

package tourlab.search.construct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tourlab.problem.Internal;
import tourlab.problem.Solution;
import tourlab.search.routes.Network;
import tourlab.search.routes.Splice;
import tourlab.search.run.Run;

/** Clarke and Wright's savings, over each customer's nearest customers. */
@Internal
public final class Savings {
  private static final int PARTNERS = 100;
  private static final int PARTNERS_IN_A_HURRY = 12;

  private final Run run;
  private final Network network;

  // A partial route is a path. Its two ends know each other and hold its load and duration.
  private final int[][] links;
  private final int[] otherEnd;
  private final long[] load;
  private final double[] duration;

  private Savings(Run run) {
    this.run = run;
    network = run.network;
    links = new int[2][network.customers + 1];
    otherEnd = IntStream.rangeClosed(0, network.customers).toArray();
    load = network.demand.clone();
    duration = new double[network.customers + 1];
    Arrays.setAll(duration, c -> network.fromDepot[c] + network.service[c] + network.toDepot[c]);
  }

  /** The construction, which remembers what it made, since it makes the same each time. */
  public static Builder builder(Run run) {
    return new Builder() {
      private @Nullable Solution made;

      @Override
      public void build(BooleanSupplier timeIsUp) {
        if (made != null) {
          run.routes.assign(made);
        } else if (new Savings(run).build(timeIsUp)) {
          made = run.routes.freeze();
        }
      }
    };
  }

  /** Returns false if time ran out, so that some customers had fewer partners. */
  private boolean build(BooleanSupplier timeIsUp) {
    int count = network.others(PARTNERS);
    // The saving as a float in the high half, and the pair in the low half, so that longs sort.
    long[] pairs = new long[network.customers * count];
    int size = 0;
    int partners = count;
    for (int from = 1; from <= network.customers; from++) {
      partners = Builder.outOfTime(from, timeIsUp) ? PARTNERS_IN_A_HURRY : partners;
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
      int from = (int) pairs[i] / count;
      int rank = (int) pairs[i] % count;
      join(from, network.near(from, rank + 1).nodes[rank]);
    }
    run.routes.assign(withinFleet(paths()));
    return partners == count;
  }

  private boolean isListedAlready(int from, int to, int count) {
    return network.symmetric
        && to < from
        && network.distance(from, to) < network.near(to, count).distances[count - 1];
  }

  private double saving(int from, int to) {
    return network.toDepot[from] + network.fromDepot[to] - network.distance(from, to);
  }

  /** Link 0 leads back and link 1 on; with symmetric distances, either serves for both. */
  private void join(int from, int to) {
    int out = network.symmetric && links[1][from] != 0 ? 0 : 1;
    int in = network.symmetric && links[0][to] != 0 ? 1 : 0;
    if (links[out][from] != 0 || links[in][to] != 0 || otherEnd[from] == to) {
      return;
    }
    long joinedLoad = load[from] + load[to];
    double joinedDuration = duration[from] + duration[to] - saving(from, to);
    if (network.excess(joinedLoad, joinedDuration) == 0) {
      links[out][from] = to;
      links[in][to] = from;
      int head = otherEnd[from];
      int tail = otherEnd[to];
      otherEnd[head] = tail;
      otherEnd[tail] = head;
      load[head] = joinedLoad;
      load[tail] = joinedLoad;
      duration[head] = joinedDuration;
      duration[tail] = joinedDuration;
    }
  }

  private List<int[]> paths() {
    List<int[]> paths = new ArrayList<>();
    Splice path = run.routes.first;
    for (int head = 1; head <= network.customers; head++) {
      boolean begins =
          network.symmetric
              ? (links[0][head] == 0 || links[1][head] == 0) && head <= otherEnd[head]
              : links[0][head] == 0;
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

  /** Spreads the lightest routes' customers over the others, even over capacity, if too many. */
  private List<int[]> withinFleet(List<int[]> paths) {
    int fleet = network.fleet();
    if (fleet == 0 || paths.size() <= fleet) {
      return paths;
    }
    paths.sort(Comparator.comparingLong(this::loadOf).reversed());
    List<int[]> kept = new ArrayList<>(paths.subList(0, fleet));
    long[] loads = kept.stream().mapToLong(this::loadOf).toArray();
    for (int[] path : paths.subList(fleet, paths.size())) {
      for (int customer : path) {
        int lightest = 0;
        for (int route = 1; route < fleet; route++) {
          lightest = loads[route] < loads[lightest] ? route : lightest;
        }
        int[] longer = Arrays.copyOf(kept.get(lightest), kept.get(lightest).length + 1);
        longer[longer.length - 1] = customer;
        kept.set(lightest, longer);
        loads[lightest] += network.demand[customer];
      }
    }
    return kept;
  }

  private long loadOf(int[] path) {
    return load[path[0]];
  }
}

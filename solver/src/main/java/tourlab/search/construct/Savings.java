package tourlab.search.construct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import tourlab.core.Stretch;
import tourlab.problem.Fitness;
import tourlab.problem.Internal;
import tourlab.problem.Solution;
import tourlab.search.routes.Network;
import tourlab.search.routes.Splice;
import tourlab.search.routes.WorkingRoute;
import tourlab.search.routes.WorkingRoutes;
import tourlab.search.run.Run;

/** Clarke and Wright's savings, over each customer's nearest customers. */
@Internal
public final class Savings {
  private static final int PARTNERS = 100;
  private static final int PARTNERS_IN_A_HURRY = 12;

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
    assignWithinFleet(paths());
    return partners == count;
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

  /** If there are too many routes, spreads the lightest ones over the others, even over a limit. */
  private void assignWithinFleet(List<int[]> paths) {
    int fleet = network.fleet() == 0 ? paths.size() : Math.min(network.fleet(), paths.size());
    if (fleet < paths.size()) {
      paths.sort(Comparator.comparingLong(this::loadOf).reversed());
    }
    WorkingRoutes routes = run.routes;
    routes.assign(paths.subList(0, fleet));
    for (int[] path : paths.subList(fleet, paths.size())) {
      for (int customer : path) {
        if (network.clock == null) {
          appendToLightest(routes, customer);
        } else {
          insertWhereFittest(routes, customer);
        }
      }
    }
  }

  private static void appendToLightest(WorkingRoutes routes, int customer) {
    WorkingRoute lightest = routes.routes[0];
    for (int number = 1; number < routes.count; number++) {
      lightest = routes.routes[number].load < lightest.load ? routes.routes[number] : lightest;
    }
    routes.first.clear().addTail(lightest, 1).add(customer);
    routes.commit(lightest);
  }

  /** With time, the end of a route is seldom the place, and a light route may have none. */
  private static void insertWhereFittest(WorkingRoutes routes, int customer) {
    WorkingRoute fittest = routes.routes[0];
    int place = 0;
    Fitness least = new Fitness(Double.POSITIVE_INFINITY, 0);
    for (int number = 0; number < routes.count; number++) {
      WorkingRoute route = routes.routes[number];
      int behind =
          WorkingRoute.Place.behind(route.fittestPlace(customer, Double.POSITIVE_INFINITY));
      Fitness added =
          new Fitness(route.addedExcess(behind, customer), route.detour(behind, customer));
      if (added.compareTo(least) < 0) {
        least = added;
        fittest = route;
        place = behind;
      }
    }
    routes.first.clear().add(fittest, 1, place + 1).add(customer).addTail(fittest, place + 1);
    routes.commit(fittest);
  }

  private long loadOf(int[] path) {
    return stretches[path[0]].load;
  }
}

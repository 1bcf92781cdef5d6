package tourlab.operator;

/** The recreation: puts each absent customer at its cheapest place, overlooking a few places. */
final class GreedyInsertion {
  /** With more routes than this, only those that serve a near customer are tried. */
  private static final int FEW_ROUTES = Integer.getInteger("few", 250);

  private static final int NEAR = Integer.getInteger("near", 20);

  private final Workspace work;
  private final Network network;
  private final Routes routes;
  private final Draft draft;
  private final double[] keys;

  /** The routes that were not ruined and may take a customer. */
  private int[] open = new int[0];

  private int openCount;
  private boolean[] listed = new boolean[0];

  // The cheapest place found so far for the current customer.
  private double least;
  private int place;

  GreedyInsertion(Workspace work, Draft draft) {
    this.work = work;
    this.draft = draft;
    network = work.network;
    routes = work.routes;
    keys = new double[network.customers];
  }

  /**
   * Puts all absent customers back. It gives up and returns false once the distance has grown by
   * more than {@code allowance}, or a customer fits nowhere; with no finite allowance, it overloads
   * a route instead.
   */
  boolean recreate(double allowance) {
    sortAbsent();
    listOpenRoutes();
    for (int i = 0; i < draft.absentCount; i++) {
      int customer = draft.absent[i];
      if (!insert(customer, allowance - draft.change)) {
        if (allowance != Double.POSITIVE_INFINITY) {
          return false;
        }
        force(customer);
      }
    }
    return true;
  }

  /** At random, by demand, farthest first or nearest first, in the proportions 4:4:2:1. */
  private void sortAbsent() {
    int[] absent = draft.absent;
    int order = work.random.nextInt(11);
    work.random.shuffle(absent, draft.absentCount);
    for (int i = 0; order >= 4 && i < draft.absentCount; i++) {
      int customer = absent[i];
      double key =
          order < 8
              ? -network.demand[customer]
              : order < 10 ? -network.fromDepot[customer] : network.fromDepot[customer];
      int j = i;
      for (; j > 0 && keys[j - 1] > key; j--) {
        keys[j] = keys[j - 1];
        absent[j] = absent[j - 1];
      }
      keys[j] = key;
      absent[j] = customer;
    }
  }

  private void listOpenRoutes() {
    if (open.length < routes.count) {
      open = new int[2 * routes.count];
      listed = new boolean[open.length];
    }
    long lightest = Long.MAX_VALUE;
    for (int i = 0; i < draft.absentCount; i++) {
      lightest = Math.min(lightest, network.demand[draft.absent[i]]);
    }
    long fullest = network.capacity - lightest;
    openCount = 0;
    if (routes.count <= FEW_ROUTES && network.table != null) {
      for (int number = 0; number < routes.count; number++) {
        WorkingRoute route = routes.routes[number];
        if (route.load <= fullest && route.size > 0 && !draft.touches(number)) {
          open[openCount++] = number;
        }
      }
    } else {
      listNearRoutes(fullest);
    }
    if (routes.firstEmpty() >= 0) {
      open[openCount++] = routes.firstEmpty();
    }
  }

  private void listNearRoutes(long fullest) {
    int count = Math.min(NEAR, network.customers - 1);
    for (int i = 0; i < draft.absentCount; i++) {
      int[] near = network.near(draft.absent[i], count).nodes;
      for (int rank = 0; rank < count; rank++) {
        int number = routes.routeOf[near[rank]];
        if (!listed[number] && routes.routes[number].load <= fullest && !draft.touches(number)) {
          listed[number] = true;
          open[openCount++] = number;
        }
      }
    }
    for (int i = 0; i < openCount; i++) {
      listed[open[i]] = false;
    }
  }

  /** Inserts the customer at the cheapest place where it fits, if that costs under a limit. */
  private boolean insert(int customer, double limit) {
    long fullest = network.capacity - network.demand[customer];
    least = limit;
    int copyIndex = -1;
    int openIndex = -1;
    for (int i = 0; i < draft.touched; i++) {
      Draft.Copy copy = draft.copies[i];
      if (copy.load <= fullest && scan(customer, copy.stops, copy.legs, copy.size, copy.duration)) {
        copyIndex = i;
      }
    }
    for (int i = 0; i < openCount; i++) {
      WorkingRoute route = routes.routes[open[i]];
      if (route.load <= fullest
          && scan(customer, route.stops, route.legs, route.size, route.duration)) {
        openIndex = i;
      }
    }
    if (openIndex >= 0) {
      draft.insert(take(openIndex), place, customer);
    } else if (copyIndex >= 0) {
      draft.insert(draft.copies[copyIndex], place, customer);
    }
    return openIndex >= 0 || copyIndex >= 0;
  }

  private Draft.Copy take(int openIndex) {
    WorkingRoute route = routes.routes[open[openIndex]];
    open[openIndex] = open[--openCount];
    return draft.touch(route);
  }

  /** Looks for a place in one route that is cheaper than any so far. */
  private boolean scan(int customer, int[] stops, double[] legs, int size, double duration) {
    double bound = least;
    if (network.limited) {
      bound =
          Math.min(
              bound, network.instance.longestDuration() - duration - network.service[customer]);
    }
    int found = -1;
    double in = network.fromDepot[customer];
    double[] row = network.table != null ? network.table[customer] : null;
    for (int stop = 0; stop <= size; stop++) {
      int next = stops[stop + 1];
      double out = row != null ? row[next] : network.distance(customer, next);
      double detour = in + out - legs[stop];
      // Overlooking a place only matters if it would be chosen, so only then is the chance drawn.
      if (detour < bound && work.random.nextDouble() >= work.tuning.blinkChance()) {
        bound = detour;
        found = stop;
      }
      in = network.symmetric ? out : network.distance(next, customer);
    }
    if (found >= 0) {
      least = bound;
      place = found;
    }
    return found >= 0;
  }

  /** Inserts a customer that fits nowhere into the ruined route where it adds the least excess. */
  private void force(int customer) {
    Draft.Copy chosen = draft.copies[0];
    double leastExcess = Double.POSITIVE_INFINITY;
    for (int i = 0; i < draft.touched; i++) {
      Draft.Copy copy = draft.copies[i];
      double before = network.excess(copy.load, copy.duration);
      for (int stop = 0; stop <= copy.size; stop++) {
        double detour =
            network.distance(copy.stops[stop], customer)
                + network.distance(customer, copy.stops[stop + 1])
                - copy.legs[stop];
        double excess =
            network.excess(
                    copy.load + network.demand[customer],
                    copy.duration + detour + network.service[customer])
                - before;
        if (excess < leastExcess || (excess == leastExcess && detour < least)) {
          leastExcess = excess;
          least = detour;
          chosen = copy;
          place = stop;
        }
      }
    }
    draft.insert(chosen, place, customer);
  }
}

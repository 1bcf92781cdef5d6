package tourlab.operator;

/**
 * The routes that a recreation may put customers into: those that the draft has touched, those with
 * room, and one empty route. Its loops count with sign bits and not with branches, because a
 * mispredicted branch is what a move spends most of its time on.
 */
final class OpenRoutes {
  /** With more routes than this, only those that serve a near customer are ever looked at. */
  private static final int MANY_ROUTES = 250;

  /** With more stops than this in the routes with room, it pays to find the near ones first. */
  private static final int MANY_STOPS = 80;

  /** The chance that far routes are tried even so, since their long legs may pass by. */
  private static final double WIDE_CHANCE = 0.1;

  /** How many of each absent customer's nearest customers make a route near. */
  private static final int NEAR = 15;

  private final Workspace work;
  private final Routes routes;
  private final Draft draft;

  /** The route numbers. */
  int[] numbers = new int[0];

  long[] loads = new long[0];

  /** For each, the index of its copy in the draft, or -1. */
  int[] copies = new int[0];

  int count;

  /** By route, the last listing in which it was near. */
  private long[] nearAt = new long[0];

  private long listings;

  OpenRoutes(Workspace work, Draft draft) {
    this.work = work;
    this.draft = draft;
    routes = work.routes;
  }

  void list() {
    if (numbers.length <= routes.count) {
      numbers = new int[2 * routes.count];
      loads = new long[numbers.length];
      copies = new int[numbers.length];
      nearAt = new long[numbers.length];
    }
    int lightest = Integer.MAX_VALUE;
    for (int i = 0; i < draft.absentCount; i++) {
      lightest =
          Math.min(
              lightest, (int) Math.min(work.network.demand[draft.absent[i]], Integer.MAX_VALUE));
    }
    long fullest = work.network.capacity - lightest;
    if (routes.count > MANY_ROUTES
        || (listWithRoom(fullest) > MANY_STOPS && work.random.nextDouble() >= WIDE_CHANCE)) {
      listNear(fullest);
    }
    for (int i = 0; i < count; i++) {
      loads[i] = routes.routes[numbers[i]].load;
      copies[i] = -1;
    }
    if (routes.firstEmpty() >= 0 && !draft.touches(routes.firstEmpty())) {
      add(routes.firstEmpty(), 0, -1);
    }
    for (int i = 0; i < draft.touched; i++) {
      add(draft.copies[i].number, draft.copies[i].load, i);
    }
  }

  private void add(int number, long load, int copy) {
    numbers[count] = number;
    loads[count] = load;
    copies[count++] = copy;
  }

  /** 1 if a route is not empty, not touched and no fuller than given; else 0. */
  private int hasRoom(WorkingRoute route, long fullest) {
    return (int) ((route.load - fullest - 1) >>> 63)
        & (-route.size >>> 31)
        & ~draft.isTouched[route.number];
  }

  /** Returns how many stops the listed routes have. */
  private int listWithRoom(long fullest) {
    int listed = 0;
    int stops = 0;
    for (int number = 0; number < routes.count; number++) {
      WorkingRoute route = routes.routes[number];
      int open = hasRoom(route, fullest);
      numbers[listed] = number;
      listed += open;
      stops += open * route.size;
    }
    count = listed;
    return stops;
  }

  private void listNear(long fullest) {
    int nearest = Math.min(NEAR, work.network.customers - 1);
    long now = ++listings;
    int listed = 0;
    for (int i = 0; i < draft.absentCount; i++) {
      int[] near = work.network.near(draft.absent[i], nearest).nodes;
      for (int rank = 0; rank < nearest; rank++) {
        int number = routes.routeOf[near[rank]];
        numbers[listed] = number;
        listed += (int) ((nearAt[number] - now) >>> 63);
        nearAt[number] = now;
      }
    }
    count = 0;
    for (int i = 0; i < listed; i++) {
      numbers[count] = numbers[i];
      count += hasRoom(routes.routes[numbers[i]], fullest);
    }
  }

  /** The route at an index of the list, as the draft has it. */
  Sketch get(int index) {
    return copies[index] >= 0
        ? draft.copies[copies[index]]
        : routes.routes[numbers[index]].sketch();
  }

  void insert(int index, int behind, int customer) {
    if (copies[index] < 0) {
      copies[index] = draft.touched;
      draft.touch(numbers[index]);
    }
    Sketch copy = draft.copies[copies[index]];
    draft.insert(copy, behind, customer);
    loads[index] = copy.load;
  }
}

package tourlab.operator;

/** The ruin: takes a string of customers out of each of a few routes near a random customer. */
final class StringRemoval {
  /** How many of the first customer's nearest customers are searched for further routes. */
  private static final int REACH = 100;

  /** The chance that a string spares a part in its middle. */
  private static final double SPLIT_CHANCE = 0.5;

  /** The chance that the spared part stops growing. */
  private static final double SPLIT_END_CHANCE = 0.1;

  /** The chance that two ruined routes then trade their tails at the gaps. */
  private static final double CROSS_CHANCE = 0.5;

  // So many ruins in a row begin among so many customers, whose distances then stay in the cache.
  private static final int STAY = 50;
  private static final int AROUND = 20;

  private final Workspace work;
  private final Draft draft;
  private final SeededRandom random;

  StringRemoval(Workspace work, Draft draft) {
    this.work = work;
    this.draft = draft;
    random = work.random;
  }

  void ruin(int first) {
    Routes routes = work.routes;
    int customers = work.network.customers;
    double longest = Math.min(work.tuning.longestString(), (double) customers / routes.used());
    double mostStrings = Math.max(1, 4.0 * work.tuning.meanRemoved() / (1 + longest) - 1);
    int strings = 1 + (int) (random.nextDouble() * mostStrings);
    int count = Math.min(REACH, customers - 1);
    int[] near = work.network.near(first, count).nodes;
    removeString(first, longest);
    for (int rank = 0; rank < count && draft.touched < strings; rank++) {
      if (!draft.touches(routes.routeOf[near[rank]])) {
        removeString(near[rank], longest);
      }
    }
    if (draft.touched > 1 && random.nextDouble() < CROSS_CHANCE) {
      Sketch other = draft.copies[1 + random.nextInt(draft.touched - 1)];
      draft.cross(draft.copies[0], other, work.network.symmetric && random.nextBoolean());
    }
  }

  /** The customer at which the next ruin of a walk begins. */
  int nextCentre() {
    Cursor cursor = work.cursor;
    if (cursor.tried % STAY == 0) {
      cursor.offset = random.nextInt(work.network.customers);
    }
    return around(cursor.offset + 1, AROUND);
  }

  /** A customer, or one of its nearest, at random. */
  int around(int centre, int nearest) {
    int count = Math.min(nearest, work.network.customers - 1);
    int rank = random.nextInt(count + 1);
    return rank == count ? centre : work.network.near(centre, count).nodes[rank];
  }

  private void removeString(int customer, double longest) {
    WorkingRoute route = work.routes.holding(customer);
    int index = work.routes.indexOf[customer];
    int length = 1 + (int) (random.nextDouble() * Math.min(route.size, longest));
    int spared = 0;
    if (length > 1 && length < route.size && random.nextDouble() < SPLIT_CHANCE) {
      do {
        spared++;
      } while (length + spared < route.size && random.nextDouble() >= SPLIT_END_CHANCE);
    }
    int span = length + spared;
    int earliest = Math.max(1, index - span + 1);
    int from = earliest + random.nextInt(Math.min(index, route.size - span + 1) - earliest + 1);
    Sketch copy = draft.touch(route.number);
    if (spared == 0) {
      draft.remove(copy, from, from + span);
    } else {
      int middle = from + 1 + random.nextInt(length - 1);
      draft.remove(copy, middle + spared, from + span);
      draft.remove(copy, from, middle);
    }
  }
}

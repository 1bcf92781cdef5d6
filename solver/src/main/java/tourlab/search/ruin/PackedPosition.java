package tourlab.search.ruin;

import tourlab.search.routes.RoutingGraph;

/**
 * An insertion position, packed into a {@code long} that sorts by cost. From the highest bits down,
 * it holds the coarse detour, the route's index among the candidates, and the index of the
 * preceding stop. The cheapest position can therefore be found without a branch.
 */
final class PackedPosition {
  /** A value above that of every position. */
  static final long NONE = 1L << 62;

  private static final int STOP_BITS = 17;
  private static final int DETOUR_SHIFT = 2 * STOP_BITS;
  private static final int MASK = (1 << STOP_BITS) - 1;

  private PackedPosition() {}

  static long of(int detour, int route, int afterIndex) {
    return (long) (detour / RoutingGraph.COARSE_STEP) << DETOUR_SHIFT
        | (long) route << STOP_BITS
        | afterIndex;
  }

  /** Shifts a coarse penalty, so that it can be added to a position. */
  static long ofPenalty(long penalty) {
    return (penalty / RoutingGraph.COARSE_STEP) << DETOUR_SHIFT;
  }

  static long detour(long position) {
    return (position >> DETOUR_SHIFT) * RoutingGraph.COARSE_STEP;
  }

  static int route(long position) {
    return (int) (position >> STOP_BITS) & MASK;
  }

  static int afterIndex(long position) {
    return (int) position & MASK;
  }
}

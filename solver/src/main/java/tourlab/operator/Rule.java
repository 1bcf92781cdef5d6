package tourlab.operator;

import org.jspecify.annotations.Nullable;

/**
 * A built-in move. It acts at index {@code i} of route {@code a} and index {@code j} of route
 * {@code b}, which may be the same route, and is priced from the edges and loads that it changes.
 *
 * <p>A candidate joins a customer to a target: a near customer, or a route's depot. The new edge
 * takes the place of either the customer's edge in or its edge out.
 */
abstract class Rule {
  static final double IMPOSSIBLE = Double.POSITIVE_INFINITY;

  /** What to add to the customer's index and to the target's to get i and j. */
  record Shift(int customer, int target) {}

  /** For a new edge in place of the customer's edge in; null if the move makes no such edge. */
  final @Nullable Shift in;

  /** The same for its edge out. */
  final @Nullable Shift out;

  /**
   * Whether a move that gains has some customer whose new edge is shorter than the one it replaces.
   * Then each customer need only try targets nearer than its present neighbours.
   */
  final boolean needsShorterEdge;

  Rule(@Nullable Shift in, @Nullable Shift out, boolean needsShorterEdge) {
    this.in = in;
    this.out = out;
    this.needsShorterEdge = needsShorterEdge;
  }

  /**
   * How near a target must be to beat the customer's edge in or out, if {@link #needsShorterEdge}.
   */
  double reach(Network network, WorkingRoute route, int index, boolean edgeIn) {
    return route.legs[edgeIn ? index - 1 : index];
  }

  /** Whether the shorter edge may be that of the target, so each pair is tried both ways round. */
  boolean pulls() {
    return false;
  }

  /** The index of the depot that is the target on one side. */
  int depotIndex(WorkingRoute route, boolean edgeIn) {
    return edgeIn ? 0 : route.size + 1;
  }

  /** The change in distance, or {@link #IMPOSSIBLE}. */
  abstract double distanceChange(Network network, WorkingRoute a, int i, WorkingRoute b, int j);

  /** The load that the first of two different routes would lose to the second. */
  abstract long loadShift(Network network, WorkingRoute a, int i, WorkingRoute b, int j);

  /** The squared excess of two different routes after a possible move. */
  abstract double excessBetween(Network network, WorkingRoute a, int i, WorkingRoute b, int j);

  abstract void apply(Routes routes, WorkingRoute a, int i, WorkingRoute b, int j);

  /** The move as the paper names it, by two customers. */
  void applyToCustomers(Routes routes, int one, int other) {
    applyIfPossible(
        routes,
        routes.holding(one),
        routes.indexOf[one],
        routes.holding(other),
        routes.indexOf[other]);
  }

  final void applyIfPossible(Routes routes, WorkingRoute a, int i, WorkingRoute b, int j) {
    if (distanceChange(routes.network, a, i, b, j) != IMPOSSIBLE) {
      apply(routes, a, i, b, j);
    }
  }
}

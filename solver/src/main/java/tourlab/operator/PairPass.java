package tourlab.operator;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tourlab.problem.Fitness;

/**
 * One pass of a built-in move: each customer in turn tries its nearest customers and then the
 * depots, and each move that improves the fitness is applied as it is found.
 *
 * <p>Two kinds of candidate are skipped. A pair whose routes have not changed since it last failed
 * would fail again. And from a route within its limits, a move must shorten the distance, which
 * bounds how far away the target can be.
 */
final class PairPass implements LocalSearch.Pass {
  private final Rule rule;

  PairPass(Rule rule) {
    this.rule = rule;
  }

  @Override
  public boolean advance(Workspace work, int[] tested) {
    Cursor cursor = work.cursor;
    int customers = work.network.customers;
    int count = work.partnerCount();
    for (; cursor.done < customers; cursor.done++) {
      int customer = cursor.customer(customers);
      if (cursor.slot == 0) {
        cursor.turnBegan = work.routes.clock;
      }
      if (tested[customer] < work.routes.clock
          && takeTurn(work, customer, count, tested[customer])) {
        return true;
      }
      tested[customer] = cursor.turnBegan;
      cursor.slot = 0;
    }
    return false;
  }

  /** Slots below {@code count} are the nearest customers, and the rest the routes' depots. */
  private boolean takeTurn(Workspace work, int customer, int count, int lastTurn) {
    Routes routes = work.routes;
    Network network = work.network;
    Cursor cursor = work.cursor;
    WorkingRoute a = routes.holding(customer);
    int i = routes.indexOf[customer];
    // A route that changed no later than this has already failed with the customer's.
    int stale = a.changedAt > lastTurn ? -1 : lastTurn;
    boolean bounded = rule.needsShorterEdge && network.symmetric && a.excess == 0;
    double reachIn = rule.in == null ? -1 : bounded ? a.legs[i - 1] : Rule.IMPOSSIBLE;
    double reachOut = rule.out == null ? -1 : bounded ? a.legs[i] : Rule.IMPOSSIBLE;
    double reach = reachIn > reachOut ? reachIn : reachOut;
    Network.Neighbours near = network.near(customer, count);
    for (int slot = cursor.slot; slot < count && near.distances[slot] < reach; slot++) {
      int target = near.nodes[slot];
      WorkingRoute b = routes.holding(target);
      if (b.changedAt > stale) {
        double distance = near.distances[slot];
        int t = routes.indexOf[target];
        if ((distance < reachIn && improve(work, a, i, b, t, rule.in))
            || (distance < reachOut && improve(work, a, i, b, t, rule.out))) {
          cursor.slot = slot + 1;
          return true;
        }
      }
    }
    double depot = network.fromDepot[customer];
    if (depot >= reach
        || (reach == Rule.IMPOSSIBLE
            && a.excess == 0
            && network.symmetric
            && isFarFromDepot(a, i, depot, near, count))) {
      return false;
    }
    for (int number = Math.max(0, cursor.slot - count); number < routes.count; number++) {
      WorkingRoute b = routes.routes[number];
      if (b.changedAt > stale
          && (b.size > 0 || number == routes.firstEmpty())
          && ((depot < reachIn && improve(work, a, i, b, rule.depotIndex(b, true), rule.in))
              || (depot < reachOut
                  && improve(work, a, i, b, rule.depotIndex(b, false), rule.out)))) {
        cursor.slot = count + number + 1;
        return true;
      }
    }
    return false;
  }

  /** Whether the depot is farther than all the nearest customers and both present neighbours. */
  private static boolean isFarFromDepot(
      WorkingRoute route, int index, double depot, Network.Neighbours near, int count) {
    return count > 0
        && depot > near.distances[count - 1]
        && depot > route.legs[index - 1]
        && depot > route.legs[index];
  }

  /** Prices one candidate, and applies it if it improves the fitness. */
  private boolean improve(
      Workspace work,
      WorkingRoute a,
      int index,
      WorkingRoute b,
      int target,
      Rule.@Nullable Shift shift) {
    Network network = work.network;
    int i = index + Objects.requireNonNull(shift).customer();
    int j = target + shift.target();
    work.cursor.tried++;
    double change = rule.distanceChange(network, a, i, b, j);
    boolean shorter = change < -network.noise;
    boolean same = a.number == b.number;
    double before = same ? a.excess : a.excess + b.excess;
    if (!shorter && (before == 0 || change == Rule.IMPOSSIBLE)) {
      return false;
    }
    double after = same ? a.excessIfLonger(change) : rule.excessBetween(network, a, i, b, j);
    if (!Fitness.better(after, shorter ? 0 : 1, before, 1)) {
      return false;
    }
    rule.apply(work.routes, a, i, b, j);
    return true;
  }
}

package tourlab.search.routes;

import tourlab.core.Fleet;
import tourlab.problem.Internal;

/**
 * Tests in constant time whether a route with pickups has room for one more customer. A delivery is
 * on board before its stop and a pickup after it, so the test needs the peak load on each side of
 * every position. The peaks are recomputed when they are first needed after a change.
 */
@Internal
public final class LoadSlack {
  private final RoutingGraph graph;
  private final Fleet fleet;
  private final WorkingRoute route;

  // The highest load on leaving any stop up to and including each stop, and from each stop on.
  private long[] peakUpTo = new long[0];
  private long[] peakFrom = new long[0];

  private long pickedUp;

  /** The index of the last stop that is no backhaul. */
  private int lastDelivery;

  private boolean valid;

  LoadSlack(RoutingGraph graph, WorkingRoute route) {
    this.graph = graph;
    this.route = route;
    fleet = graph.fleet;
  }

  void invalidate() {
    valid = false;
  }

  private void ensureValid() {
    if (!valid) {
      if (fleet.backhauls) {
        sumBackhauls();
      } else {
        findPeaks();
      }
      valid = true;
    }
  }

  /** Backhauls come last, so only their total and their first position matter. */
  private void sumBackhauls() {
    pickedUp = 0;
    for (lastDelivery = route.size; fleet.pickup(route.stops[lastDelivery]) > 0; lastDelivery--) {
      pickedUp += fleet.pickup(route.stops[lastDelivery]);
    }
  }

  private void findPeaks() {
    if (peakUpTo.length < route.stops.length) {
      peakUpTo = new long[route.stops.length];
      peakFrom = new long[route.stops.length];
    }
    long load = route.load;
    pickedUp = 0;
    for (int index = 0; index <= route.size; index++) {
      pickedUp += fleet.pickup(route.stops[index]);
      load += fleet.pickup(route.stops[index]) - graph.demand[route.stops[index]];
      peakFrom[index] = load;
      peakUpTo[index] = index == 0 ? load : Math.max(load, peakUpTo[index - 1]);
    }
    for (int index = route.size - 1; index >= 0; index--) {
      peakFrom[index] = Math.max(peakFrom[index], peakFrom[index + 1]);
    }
  }

  /** Returns the first stop after which the customer may fit, or a stop beyond the route's end. */
  public int firstPosition(int customer) {
    ensureValid();
    if (pickedUp + fleet.pickup(customer) > route.capacity) {
      return route.size + 1;
    }
    return fleet.backhauls && fleet.pickup(customer) > 0 ? Math.max(1, lastDelivery) : 0;
  }

  /** Returns the last stop after which the customer may fit. */
  public int lastPosition(int customer) {
    ensureValid();
    return fleet.backhauls && fleet.pickup(customer) == 0 ? lastDelivery : route.size;
  }

  /** Returns whether the customer fits between two stops, in place of at most one other stop. */
  boolean canInsert(int before, int customer, int after) {
    ensureValid();
    int replaced = after == before + 1 ? 0 : route.stops[before + 1];
    long delivered = graph.demand[customer] - graph.demand[replaced];
    long collected = fleet.pickup(customer) - fleet.pickup(replaced);
    if (!fleet.backhauls) {
      return Math.max(peakUpTo[before] + delivered, peakFrom[after - 1] + collected)
          <= route.capacity;
    }
    return Math.max(route.load + delivered, pickedUp + collected) <= route.capacity
        && !fleet.breaksOrder(route.stops[before], customer)
        && !fleet.breaksOrder(customer, route.stops[after]);
  }
}

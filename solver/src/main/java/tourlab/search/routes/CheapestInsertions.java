package tourlab.search.routes;

import java.util.Arrays;
import tourlab.problem.Internal;

/**
 * The three cheapest positions at which a customer can enter one route, which SWAP* needs (Vidal,
 * 2022). Removing a stop spoils at most two positions, so one of the three always remains. The
 * positions of recent customers are cached until the route changes.
 */
@Internal
public final class CheapestInsertions {
  private static final int SLOTS = 128;
  private static final int KEPT = 3;

  private final RoutingGraph graph;
  private final WorkingRoute route;
  private final int[] customers = new int[SLOTS];
  private final int[] stops = new int[KEPT * SLOTS];
  private final double[] detours = new double[KEPT * SLOTS];
  private boolean empty = true;

  CheapestInsertions(RoutingGraph graph, WorkingRoute route) {
    this.graph = graph;
    this.route = route;
  }

  void invalidate() {
    if (!empty) {
      Arrays.fill(customers, 0);
      empty = true;
    }
  }

  /**
   * Returns the least detour of a position that is not next to the stop at {@code removed}, or
   * infinity if there is none.
   */
  public double detourApartFrom(int removed, int customer) {
    int slot = customer % SLOTS;
    if (customers[slot] != customer) {
      fill(slot, customer);
    }
    int entry = KEPT * slot;
    while (stops[entry] == removed || stops[entry] == removed - 1) {
      entry++;
    }
    return detours[entry];
  }

  private void fill(int slot, int customer) {
    int first = KEPT * slot;
    Arrays.fill(stops, first, first + KEPT, -1);
    Arrays.fill(detours, first, first + KEPT, Double.POSITIVE_INFINITY);
    for (int stop = 0; stop <= route.size; stop++) {
      double detour =
          graph.distance(route.stops[stop], customer)
              + graph.distance(customer, route.stops[stop + 1])
              - route.legs[stop];
      int entry = first + KEPT - 1;
      if (detour < detours[entry]) {
        for (; entry > first && detour < detours[entry - 1]; entry--) {
          detours[entry] = detours[entry - 1];
          stops[entry] = stops[entry - 1];
        }
        detours[entry] = detour;
        stops[entry] = stop;
      }
    }
    customers[slot] = customer;
    empty = false;
  }
}

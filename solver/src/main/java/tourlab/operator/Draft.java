package tourlab.operator;

import java.util.Arrays;

/**
 * A proposed change to a few routes. It holds its own copy of each route that it touches, so that a
 * proposal that is turned down costs nothing to undo.
 */
final class Draft {
  final Routes routes;
  final Network network;

  /** The customers taken out and not yet put back. */
  final int[] absent;

  int absentCount;
  Copy[] copies = new Copy[0];
  int touched;

  /** By route number, one more than the index of its copy, or 0. */
  private int[] copyOf = new int[0];

  /** The change in distance so far. */
  double change;

  /** A route as the draft has it, laid out like a {@link WorkingRoute}. */
  static final class Copy {
    int number;
    int size;
    int[] stops = new int[0];
    double[] legs = new double[0];
    long load;
    double duration;

    private void makeRoom(int customers) {
      if (stops.length < customers + 2) {
        stops = Arrays.copyOf(stops, 2 * customers + 16);
        legs = Arrays.copyOf(legs, stops.length);
      }
    }
  }

  Draft(Routes routes) {
    this.routes = routes;
    network = routes.network;
    absent = new int[network.customers];
  }

  void clear() {
    for (int i = 0; i < touched; i++) {
      copyOf[copies[i].number] = 0;
    }
    if (copyOf.length < routes.count) {
      copyOf = new int[2 * routes.count];
    }
    touched = 0;
    absentCount = 0;
    change = 0;
  }

  boolean touches(int route) {
    return copyOf[route] != 0;
  }

  /** Takes a copy of a route that the draft has not touched yet. */
  Copy touch(WorkingRoute route) {
    if (touched == copies.length) {
      copies = Arrays.copyOf(copies, touched + 1);
      copies[touched] = new Copy();
    }
    Copy copy = copies[touched++];
    copyOf[route.number] = touched;
    copy.makeRoom(route.size);
    copy.number = route.number;
    copy.size = route.size;
    copy.load = route.load;
    copy.duration = route.duration;
    System.arraycopy(route.stops, 0, copy.stops, 0, route.size + 2);
    System.arraycopy(route.legs, 0, copy.legs, 0, route.size + 1);
    return copy;
  }

  /** Takes out the stops in [from, to). */
  void remove(Copy copy, int from, int to) {
    if (from == to) {
      return;
    }
    int[] stops = copy.stops;
    double[] legs = copy.legs;
    double shortcut = network.distance(stops[from - 1], stops[to]);
    double longer = shortcut - legs[from - 1];
    for (int i = from; i < to; i++) {
      absent[absentCount++] = stops[i];
      copy.load -= network.demand[stops[i]];
      copy.duration -= network.service[stops[i]];
      longer -= legs[i];
    }
    legs[from - 1] = shortcut;
    System.arraycopy(stops, to, stops, from, copy.size + 2 - to);
    System.arraycopy(legs, to, legs, from, copy.size + 1 - to);
    copy.size -= to - from;
    copy.duration += longer;
    change += longer;
  }

  /** Puts a customer behind a stop. */
  void insert(Copy copy, int stop, int customer) {
    copy.makeRoom(copy.size + 1);
    int[] stops = copy.stops;
    double[] legs = copy.legs;
    double in =
        network.symmetric
            ? network.distance(customer, stops[stop])
            : network.distance(stops[stop], customer);
    double out = network.distance(customer, stops[stop + 1]);
    double longer = in + out - legs[stop];
    System.arraycopy(stops, stop + 1, stops, stop + 2, copy.size + 1 - stop);
    System.arraycopy(legs, stop + 1, legs, stop + 2, copy.size - stop);
    stops[stop + 1] = customer;
    legs[stop] = in;
    legs[stop + 1] = out;
    copy.size++;
    copy.load += network.demand[customer];
    copy.duration += longer + network.service[customer];
    change += longer;
  }

  /** The squared excess of the touched routes as they were. */
  double excessBefore() {
    double sum = 0;
    for (int i = 0; i < touched; i++) {
      sum += routes.routes[copies[i].number].excess;
    }
    return sum;
  }

  /** The squared excess of the touched routes as drafted. */
  double excessAfter() {
    double sum = 0;
    for (int i = 0; i < touched; i++) {
      sum += network.excess(copies[i].load, copies[i].duration);
    }
    return sum;
  }

  /** Whether the draft is any different from the routes. */
  boolean differs() {
    for (int i = 0; i < touched; i++) {
      if (differs(copies[i])) {
        return true;
      }
    }
    return false;
  }

  private boolean differs(Copy copy) {
    WorkingRoute route = routes.routes[copy.number];
    return !Arrays.equals(copy.stops, 1, copy.size + 1, route.stops, 1, route.size + 1);
  }

  void commit() {
    for (int i = 0; i < touched; i++) {
      Copy copy = copies[i];
      if (differs(copy)) {
        System.arraycopy(copy.stops, 1, routes.first.customers, 0, copy.size);
        routes.set(routes.routes[copy.number], routes.first.customers, copy.size);
      }
    }
    routes.keepSpare();
  }
}

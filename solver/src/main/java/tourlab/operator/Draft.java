package tourlab.operator;

import java.util.Arrays;

/**
 * A proposed change to a few routes. It holds its own copy of each route that it touches, so that a
 * proposal that is turned down costs nothing to undo.
 */
final class Draft {
  private final Routes routes;
  private final Network network;

  /** The customers taken out and not yet put back. */
  final int[] absent;

  int absentCount;
  Sketch[] copies = new Sketch[0];
  int touched;

  /** By route number, 1 if the draft has a copy of it and else 0. */
  int[] isTouched = new int[0];

  /** The change in distance so far, in the network's coarse units. */
  long change;

  // The exact change in distance, and the touched routes' squared excess, as last measured.
  double exactChange;
  double excessAfter;

  Draft(Routes routes) {
    this.routes = routes;
    network = routes.network;
    absent = new int[network.customers];
  }

  void clear() {
    for (int i = 0; i < touched; i++) {
      isTouched[copies[i].number] = 0;
    }
    if (isTouched.length < routes.count) {
      isTouched = new int[2 * routes.count];
    }
    touched = 0;
    absentCount = 0;
    change = 0;
  }

  boolean touches(int route) {
    return isTouched[route] != 0;
  }

  /** Takes a copy of a route that the draft has not touched yet. */
  Sketch touch(int route) {
    if (touched == copies.length) {
      copies = Arrays.copyOf(copies, touched + 1);
      copies[touched] = new Sketch(network);
    }
    Sketch copy = copies[touched++];
    copy.copy(routes.routes[route].sketch());
    isTouched[route] = 1;
    return copy;
  }

  /** Takes out the stops in [from, to), which become absent. */
  void remove(Sketch copy, int from, int to) {
    for (int index = from; index < to; index++) {
      absent[absentCount++] = copy.stop(index);
    }
    change += copy.remove(from, to);
  }

  void insert(Sketch copy, int behind, int customer) {
    change += copy.insert(behind, customer);
  }

  /**
   * Cuts two routes at their gaps, and joins each head to the other's tail or, if {@code turning},
   * head to head and tail to tail. It does nothing if that would overload one.
   */
  void cross(Sketch a, Sketch b, boolean turning) {
    long load = a.loadTo(a.gap) + (turning ? b.loadTo(b.gap) : b.load - b.loadTo(b.gap));
    if (load > network.capacity || a.load + b.load - load > network.capacity) {
      return;
    }
    Splice first = a.appendTo(routes.first.clear(), 1, a.gap, 1);
    Splice second = routes.second.clear();
    if (turning) {
      b.appendTo(first, b.gap, 1, -1);
      b.appendTo(a.appendTo(second, a.size, a.gap + 1, -1), b.gap + 1, b.size, 1);
    } else {
      b.appendTo(first, b.gap + 1, b.size, 1);
      a.appendTo(b.appendTo(second, 1, b.gap, 1), a.gap + 1, a.size, 1);
    }
    change += a.rewrite(first) + b.rewrite(second);
  }

  /** The squared excess of the touched routes as they were. */
  double excessBefore() {
    double sum = 0;
    for (int i = 0; i < touched; i++) {
      sum += routes.routes[copies[i].number].excess;
    }
    return sum;
  }

  /** Prices the draft with exact distances, which have the last word. */
  void measure() {
    exactChange = 0;
    excessAfter = 0;
    for (int i = 0; i < touched; i++) {
      Sketch copy = copies[i];
      double length = 0;
      for (int index = 0; index <= copy.size; index++) {
        length += network.distance(copy.stop(index), copy.stop(index + 1));
      }
      exactChange += length - routes.routes[copy.number].length;
      excessAfter +=
          network.excess(copy.load, network.limited ? length + copy.service(1, copy.size + 1) : 0);
    }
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

  private boolean differs(Sketch copy) {
    return !copy.sameStops(routes.routes[copy.number].sketch());
  }

  void commit() {
    for (int i = 0; i < touched; i++) {
      Sketch copy = copies[i];
      if (differs(copy)) {
        copy.appendTo(routes.first.clear(), 1, copy.size, 1);
        routes.commit(routes.routes[copy.number]);
      }
    }
    routes.keepSpare();
  }
}

package tourlab.operator;

import org.jspecify.annotations.Nullable;
import tourlab.problem.Route;

/**
 * A route under edit, with running sums that price any stretch of it in constant time. Its stops
 * are the depot at index 0, the customers at 1 to {@code size}, and the depot again.
 */
final class WorkingRoute {
  final int number;
  private final Network network;
  int size;
  int[] stops = new int[0];

  /** The distance from each stop to the next. */
  double[] legs = new double[0];

  // Sums from the depot up to and including each stop; backTo drives the same legs backwards.
  long[] loadTo = new long[0];
  double[] lengthTo = new double[0];
  double[] backTo = new double[0];
  double[] serviceTo = new double[0];

  long load;
  double length;
  double duration;

  /** This route's share of the squared violation. */
  double excess;

  /** The tick of the routes' clock at the last change. */
  int changedAt;

  /** The same route as a value, if it has been made since the last change. */
  @Nullable Route frozen;

  private final Sketch sketch;
  private boolean sketched;

  WorkingRoute(Network network, int number) {
    this.network = network;
    this.number = number;
    sketch = new Sketch(network);
    set(stops, 0);
  }

  void set(int[] customers, int count) {
    if (stops.length < count + 2) {
      int room = 2 * count + 8;
      stops = new int[room];
      legs = new double[room];

      loadTo = new long[room];
      lengthTo = new double[room];
      backTo = network.symmetric ? lengthTo : new double[room];
      serviceTo = new double[room];
    }
    size = count;
    System.arraycopy(customers, 0, stops, 1, count);
    stops[count + 1] = 0;
    for (int i = 1; i <= count + 1; i++) {
      legs[i - 1] = network.distance(stops[i - 1], stops[i]);

      lengthTo[i] = lengthTo[i - 1] + legs[i - 1];
      loadTo[i] = loadTo[i - 1] + network.demand[stops[i]];
      if (!network.symmetric) {
        backTo[i] = backTo[i - 1] + network.distance(stops[i], stops[i - 1]);
      }
      if (network.limited) {
        serviceTo[i] = serviceTo[i - 1] + network.service[stops[i]];
      }
    }
    load = loadTo[count + 1];
    length = lengthTo[count + 1];
    duration = length + serviceTo[count + 1];
    excess = network.excess(load, duration);
    frozen = null;
    sketched = false;
  }

  /** The same route for ruin and recreate, which must not change it. */
  Sketch sketch() {
    if (!sketched) {
      sketch.copy(this);
      sketched = true;
    }
    return sketch;
  }

  Route freeze() {
    if (frozen == null) {
      frozen = new Route(network.instance, stops, 1, size + 1);
    }
    return frozen;
  }

  boolean holdsCustomerAt(int index) {
    return index >= 1 && index <= size;
  }

  /** How much longer the stretch between two stops is when driven backwards. */
  double turningCost(int first, int last) {
    return network.symmetric
        ? 0
        : backTo[last] - backTo[first] - (lengthTo[last] - lengthTo[first]);
  }

  /** The excess if the stops in [from, to) gave way to the other route's in [start, end). */
  double excessWith(int from, int to, WorkingRoute other, int start, int end) {
    long newLoad =
        load
            - (loadTo[to - 1] - loadTo[from - 1])
            + other.loadTo[end - 1]
            - other.loadTo[start - 1];
    if (!network.limited) {
      return network.excess(newLoad, 0);
    }
    double gone = lengthTo[to] - lengthTo[from - 1] + serviceTo[to - 1] - serviceTo[from - 1];
    double come =
        start == end
            ? network.distance(stops[from - 1], stops[to])
            : network.distance(stops[from - 1], other.stops[start])
                + (other.lengthTo[end - 1] - other.lengthTo[start])
                + (other.serviceTo[end - 1] - other.serviceTo[start - 1])
                + network.distance(other.stops[end - 1], stops[to]);
    return network.excess(newLoad, duration - gone + come);
  }

  /** The excess after a move within this route that changes its length. */
  double excessIfLonger(double change) {
    return network.excess(load, duration + change);
  }
}

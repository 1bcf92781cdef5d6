package tourlab.operator;

import java.util.Arrays;

/**
 * A route in the form that ruin and recreate scans fastest: one array, in which each stop is
 * followed by the coarse distance to the next. The depot is stop 0 and stop {@code size + 1}.
 */
final class Sketch {
  private final Network network;

  /** The number of the route that this shows. */
  int number;

  int size;
  int[] path = new int[4];
  long load;

  /** Kept up only if routes have a limit, and only as exactly as coarse distances allow. */
  double duration;

  /** The stop behind which customers were last taken out. */
  int gap;

  Sketch(Network network) {
    this.network = network;
  }

  int stop(int index) {
    return path[2 * index];
  }

  /** The coarse distance from a stop to the next. */
  int leg(int index) {
    return path[2 * index + 1];
  }

  private void makeRoom(int customers) {
    if (path.length < 2 * customers + 4) {
      path = Arrays.copyOf(path, 4 * customers + 32);
    }
  }

  void copy(Sketch other) {
    makeRoom(other.size);
    number = other.number;
    size = other.size;
    load = other.load;
    duration = other.duration;
    System.arraycopy(other.path, 0, path, 0, 2 * size + 4);
  }

  void copy(WorkingRoute route) {
    makeRoom(route.size);
    number = route.number;
    size = route.size;
    load = route.load;
    duration = route.duration;
    for (int index = 0; index <= size + 1; index++) {
      path[2 * index] = route.stops[index];
      path[2 * index + 1] = network.coarse(route.legs[index]);
    }
    // A leg with no road is too long for coarse units, so taking it out would leave its price in.
    if (duration >= network.noRoad) {
      duration = length() / network.coarseScale + service(1, size + 1);
    }
  }

  /** Takes out the stops in [from, to), and returns the change in coarse length. */
  long remove(int from, int to) {
    int shortcut = network.coarse(stop(from - 1), stop(to));
    long longer = (long) shortcut - leg(from - 1);
    for (int index = from; index < to; index++) {
      load -= network.demand[stop(index)];
      longer -= leg(index);
    }
    if (network.limited) {
      duration += longer / network.coarseScale - service(from, to);
    }
    path[2 * from - 1] = shortcut;
    System.arraycopy(path, 2 * to, path, 2 * from, 2 * (size + 2 - to));
    size -= to - from;
    gap = from - 1;
    return longer;
  }

  /** Puts a customer behind a stop, and returns the change in coarse length. */
  int insert(int behind, int customer) {
    makeRoom(size + 1);
    int in = toCustomer(behind, customer);
    int out = network.coarse(customer, stop(behind + 1));
    int longer = in + out - leg(behind);
    int at = 2 * behind + 2;
    System.arraycopy(path, at, path, at + 2, 2 * (size + 1 - behind));
    path[at - 1] = in;
    path[at] = customer;
    path[at + 1] = out;
    size++;
    load += network.demand[customer];
    if (network.limited) {
      duration += longer / network.coarseScale + network.service[customer];
    }
    return longer;
  }

  /** What it would add to the coarse length to put a customer behind a stop. */
  int detour(int behind, int customer) {
    return toCustomer(behind, customer) + network.coarse(customer, stop(behind + 1)) - leg(behind);
  }

  /** Reads the customer's own row of the table if it can, since that is in the cache. */
  private int toCustomer(int index, int customer) {
    return network.symmetric
        ? network.coarse(customer, stop(index))
        : network.coarse(stop(index), customer);
  }

  /** Takes on other customers, and returns the change in coarse length. */
  long rewrite(Splice customers) {
    long before = length();
    makeRoom(customers.size);
    size = customers.size;
    for (int index = 1; index <= size + 1; index++) {
      path[2 * index] = index <= size ? customers.customers[index - 1] : 0;
      path[2 * index - 1] = network.coarse(stop(index - 1), stop(index));
    }
    long after = length();
    load = loadTo(size);
    if (network.limited) {
      duration = after / network.coarseScale + service(1, size + 1);
    }
    return after - before;
  }

  private long length() {
    long length = 0;
    for (int index = 0; index <= size; index++) {
      length += leg(index);
    }
    return length;
  }

  /** The load up to and including a stop. */
  long loadTo(int last) {
    long sum = 0;
    for (int index = 1; index <= last; index++) {
      sum += network.demand[stop(index)];
    }
    return sum;
  }

  /** The service time of the stops in [from, to). */
  double service(int from, int to) {
    double sum = 0;
    for (int index = from; index < to; index++) {
      sum += network.service[stop(index)];
    }
    return sum;
  }

  /** Appends the stops from {@code first} to {@code last}, going up or down by {@code step}. */
  Splice appendTo(Splice splice, int first, int last, int step) {
    for (int index = first; index != last + step; index += step) {
      splice.add(stop(index));
    }
    return splice;
  }

  boolean sameStops(Sketch other) {
    return Arrays.equals(path, 0, 2 * size + 1, other.path, 0, 2 * other.size + 1);
  }
}

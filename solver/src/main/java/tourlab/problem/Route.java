package tourlab.problem;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.RandomAccess;
import tourlab.core.Behind;
import tourlab.core.Pricing;

/** One vehicle's customers in the order of its visits, without the depot. Immutable. */
public final class Route extends AbstractList<Integer> implements RandomAccess {
  private final Instance instance;
  private final int[] customers;
  private final long loadUnits;
  private final double length;
  private final double duration;
  private final long signature;

  /** The route through {@code stops[from]} to {@code stops[to - 1]}. */
  @Internal
  public Route(Instance instance, int[] stops, int from, int to) {
    this.instance = instance;
    customers = Arrays.copyOfRange(stops, from, to);
    boolean symmetric = instance.distances().symmetric();
    Pricing pricing = Behind.the(instance);
    long load = 0;
    long edges = 0;
    double distance = 0;
    double service = 0;
    int previous = 0;
    for (int i = 0; i <= customers.length && customers.length > 0; i++) {
      int node = i < customers.length ? customers[i] : 0;
      load += pricing.demandUnits(node);
      service += instance.serviceTime(node);
      distance += pricing.price(previous, node);
      edges += symmetric && node < previous ? scramble(node, previous) : scramble(previous, node);
      previous = node;
    }
    loadUnits = load;
    length = distance;
    duration = distance + service;
    signature = edges;
  }

  private static long scramble(int from, int to) {
    long bits = (((long) from << 32) | to) * 0x9E3779B97F4A7C15L;
    bits = (bits ^ (bits >>> 32)) * 0xBF58476D1CE4E5B9L;
    return bits ^ (bits >>> 29);
  }

  /** The customer at an index from 0, unboxed. */
  public int customer(int index) {
    return customers[index];
  }

  @Override
  public Integer get(int index) {
    return customers[index];
  }

  @Override
  public int size() {
    return customers.length;
  }

  /** The sum of the customers' demands. */
  public double load() {
    return Behind.the(instance).load(loadUnits);
  }

  /** The distance from the depot and back to it. A leg with no road counts as a very long one. */
  public double length() {
    return length;
  }

  /** The length plus the service times, which is what a route limit applies to. */
  public double duration() {
    return duration;
  }

  /** Whether the load is above the capacity. */
  public boolean overloaded() {
    return loadUnits > Behind.the(instance).capacityUnits();
  }

  /** Whether the duration is above the route limit. */
  public boolean tooLong() {
    return duration > Behind.the(instance).longestDuration() && missingRoads().isEmpty();
  }

  /** The legs that have no road. With any, the route cannot be driven. */
  public List<Edge> missingRoads() {
    List<Edge> missing = new ArrayList<>();
    int previous = 0;
    for (int i = 0; i <= customers.length; i++) {
      int node = i < customers.length ? customers[i] : 0;
      if (!instance.distances().hasRoad(previous, node)) {
        missing.add(new Edge(previous, node));
      }
      previous = node;
    }
    return List.copyOf(missing);
  }

  double squaredExcess() {
    return Behind.the(instance).squaredExcess(loadUnits, duration);
  }

  /** A hash of the edges, which ignores their direction when distances are symmetric. */
  long signature() {
    return signature;
  }
}

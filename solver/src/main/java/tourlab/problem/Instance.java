package tourlab.problem;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * An immutable capacitated vehicle routing problem. Node 0 is the depot, and the customers are the
 * nodes 1 to {@link #customers()}.
 */
public final class Instance {
  private final String name;
  private final Distances distances;
  private final double[] demands;
  private final double capacity;
  private final OptionalInt vehicles;
  private final double routeLimit;
  private final double serviceTime;
  private final OptionalDouble bestKnown;
  private final double unitsPerLoad;
  private final long capacityUnits;
  private final long[] demandUnits;

  private Instance(
      String name,
      Distances distances,
      double[] demands,
      double capacity,
      OptionalInt vehicles,
      double routeLimit,
      double serviceTime,
      OptionalDouble bestKnown) {
    this.name = name;
    this.distances = distances;
    this.demands = demands;
    this.capacity = capacity;
    this.vehicles = vehicles;
    this.routeLimit = routeLimit;
    this.serviceTime = serviceTime;
    this.bestKnown = bestKnown;
    int decimals = decimals(capacity, demands);
    unitsPerLoad = BigDecimal.ONE.movePointRight(decimals).doubleValue();
    capacityUnits = units(capacity, decimals, RoundingMode.CEILING);
    demandUnits =
        Arrays.stream(demands).mapToLong(d -> units(d, decimals, RoundingMode.FLOOR)).toArray();
  }

  /** An instance with a free fleet. The demands are by node, so the first is the depot's 0. */
  public static Instance of(String name, Distances distances, double[] demands, double capacity) {
    return new Instance(
        name,
        distances,
        demands.clone(),
        capacity,
        OptionalInt.empty(),
        Double.POSITIVE_INFINITY,
        0,
        OptionalDouble.empty());
  }

  /** As many decimals as the loads have, while the capacity stays within twelve digits. */
  private static int decimals(double capacity, double[] demands) {
    BigDecimal exact = BigDecimal.valueOf(capacity).stripTrailingZeros();
    int needed = Math.max(0, exact.scale());
    for (double demand : demands) {
      if (demand != Math.rint(demand)) {
        needed = Math.max(needed, BigDecimal.valueOf(demand).stripTrailingZeros().scale());
      }
    }
    return Math.min(needed, 12 - (exact.precision() - exact.scale()));
  }

  private static long units(double load, int decimals, RoundingMode mode) {
    return decimals == 0 && load == Math.rint(load)
        ? (long) load
        : BigDecimal.valueOf(load).movePointRight(decimals).setScale(0, mode).longValue();
  }

  /** The same problem with at most that many routes. */
  public Instance withVehicles(int count) {
    return new Instance(
        name,
        distances,
        demands,
        capacity,
        OptionalInt.of(count),
        routeLimit,
        serviceTime,
        OptionalDouble.empty());
  }

  /** The same problem with a limit on each route's length plus its customers' service times. */
  public Instance withRouteLimit(double limit, double serviceTimePerCustomer) {
    return new Instance(
        name,
        distances,
        demands,
        capacity,
        vehicles,
        limit,
        serviceTimePerCustomer,
        OptionalDouble.empty());
  }

  public String name() {
    return name;
  }

  /** The number of customers, n. */
  public int customers() {
    return demands.length - 1;
  }

  public Distances distances() {
    return distances;
  }

  public double distance(int from, int to) {
    return distances.between(from, to);
  }

  public double demand(int node) {
    return demands[node];
  }

  public double capacity() {
    return capacity;
  }

  /** The most routes allowed, k; empty for a free fleet. */
  public OptionalInt vehicles() {
    return vehicles;
  }

  /** The limit on a route's length plus its service times; infinite if there is none. */
  public double routeLimit() {
    return routeLimit;
  }

  /** The time at a customer. It counts toward the route limit, and not toward the cost. */
  public double serviceTime(int customer) {
    return customer == 0 ? 0 : serviceTime;
  }

  /** The best cost that anyone has published. It is shown, and never steers the search. */
  public OptionalDouble bestKnown() {
    return bestKnown;
  }

  /** Where to draw each node; empty for an instance with only a matrix. */
  public List<Point> positions() {
    return distances.points();
  }

  /** Whether {@link #positions()} are longitudes (x) and latitudes (y), in decimal degrees. */
  public boolean geographic() {
    return distances.metric() == Metric.GREAT_CIRCLE;
  }

  /** The node's id in the user's file or table. */
  public String id(int node) {
    return Integer.toString(node);
  }

  /** The name that the user gave the node, if any. */
  public Optional<String> nodeName(int node) {
    return Optional.empty();
  }

  /** A demand in whole units, so that fractional loads add up with no rounding error. */
  @Internal
  public long demandUnits(int node) {
    return demandUnits[node];
  }

  /** The capacity in the units of {@link #demandUnits}. */
  @Internal
  public long capacityUnits() {
    return capacityUnits;
  }

  /** A load in the user's own measure. */
  @Internal
  public double load(long units) {
    return units / unitsPerLoad;
  }

  /** The longest duration that still counts as within the limit, allowing for rounding error. */
  @Internal
  public double longestDuration() {
    return routeLimit * (1 + 1e-11);
  }

  /** One route's share of D²: its excess load squared plus its excess duration squared. */
  @Internal
  public double squaredExcess(long loadUnits, double duration) {
    double heavy = loadUnits > capacityUnits ? load(loadUnits - capacityUnits) : 0;
    double late = duration > longestDuration() ? duration - routeLimit : 0;
    return heavy * heavy + late * late;
  }

  @Override
  public String toString() {
    return name
        + ": "
        + Numbers.count(customers(), "customer")
        + ", capacity "
        + Numbers.plain(capacity);
  }
}

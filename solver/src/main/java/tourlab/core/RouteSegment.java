package tourlab.core;

import org.jspecify.annotations.Nullable;

/**
 * A mutable summary of consecutive stops, with everything that a {@link RouteConstraint} needs. Two
 * segments are concatenated in constant time, by the formulas of Vidal, Crainic, Gendreau and Prins
 * (2013).
 *
 * <p>Lateness is measured as time warp (Nagata, Bräysy and Dullaert, 2010). A vehicle that arrives
 * too late is imagined to travel back in time to the close of the window. The time warp is the sum
 * of those jumps, so a delay counts once, and not again at every later stop.
 */
@Internal
public sealed class RouteSegment implements Segment<RouteSegment> permits RichSegment {
  /** The source of a segment's distances. */
  public interface DistanceSource {
    /** Returns the amount that a leg adds to a route's length. */
    double distance(int from, int to);
  }

  private static final RouteConstraint[] CONSTRAINTS = RouteConstraint.values();

  final CostModel costModel;
  final @Nullable DiscreteTimes times;
  private final DistanceSource distances;

  public int first;
  public int last;
  public long load;
  public double length;

  /** The total service time that counts towards the limit on a route's length. */
  private double service;

  /**
   * The minimum number of ticks from the start of the first service to the end of the last. Vidal
   * and others call it D.
   */
  long time;

  /** The minimum time warp in ticks, TW. */
  long timeWarp;

  // Starting the first service between these two ticks, E and L, gives the minimum time and time
  // warp.
  private long earliest;
  private long latest;

  RouteSegment(CostModel costModel, DistanceSource distances) {
    this.costModel = costModel;
    this.distances = distances;
    times = costModel.times();
  }

  @Override
  public RouteSegment resetTo(int node) {
    first = node;
    last = node;
    load = costModel.demandUnits(node);
    length = 0;
    service = costModel.service(node);
    if (times != null) {
      time = times.service[node];
      timeWarp = 0;
      earliest = times.opens[node];
      latest = times.closes[node];
    }
    return this;
  }

  @Override
  public RouteSegment copyFrom(RouteSegment other) {
    first = other.first;
    last = other.last;
    load = other.load;
    length = other.length;
    service = other.service;
    time = other.time;
    timeWarp = other.timeWarp;
    earliest = other.earliest;
    latest = other.latest;
    return this;
  }

  @Override
  public RouteSegment append(int node) {
    return append(node, distances.distance(last, node));
  }

  /** Appends one stop, by a leg whose length is already known. */
  public RouteSegment append(int node, double leg) {
    if (times != null) {
      appendTimes(times.travel(last, node, leg), times.opens[node], times.closes[node]);
      time += times.service[node];
    }
    last = node;
    load += costModel.demandUnits(node);
    length += leg;
    service += costModel.service(node);
    return this;
  }

  /** Resets this segment to a vehicle's whole route through the stops in [from, to). */
  public RouteSegment route(Vehicle vehicle, int[] stops, int from, int to) {
    resetTo(0);
    if (times != null) {
      for (int index = from; index < to; index++) {
        append(stops[index]);
      }
      return append(0);
    }
    // This loop computes the same sums as appending would, but keeps them in registers.
    long demand = 0;
    double driven = 0;
    double served = 0;
    int previous = 0;
    for (int index = from; index < to; index++) {
      demand += costModel.demandUnits(stops[index]);
      driven += distances.distance(previous, stops[index]);
      served += costModel.service(stops[index]);
      previous = stops[index];
    }
    load = demand;
    length = driven + distances.distance(previous, 0);
    service = served;
    return this;
  }

  @Override
  public RouteSegment append(RouteSegment next) {
    double leg = distances.distance(last, next.first);
    if (times != null) {
      appendTimes(times.travel(last, next.first, leg), next.earliest, next.latest);
      time += next.time;
      timeWarp += next.timeWarp;
    }
    last = next.last;
    load += next.load;
    length += leg + next.length;
    service += next.service;
    return this;
  }

  /**
   * Updates the times for the drive to a segment that is best started between the two given ticks.
   */
  private void appendTimes(long travel, long opens, long closes) {
    long reached = time - timeWarp + travel;
    long waiting = Math.max(0, opens - reached - latest);
    long late = Math.max(0, earliest + reached - closes);
    time += travel + waiting;
    timeWarp += late;
    earliest = Math.max(opens - reached, earliest) - waiting;
    latest = Math.min(closes - reached, latest) + late;
  }

  /**
   * Overwrites the load and the {@link #lengthWithService} with values that the caller has from
   * prefix sums.
   */
  public RouteSegment setLoadAndDuration(long newLoad, double duration) {
    load = newLoad;
    length = duration;
    service = 0;
    return this;
  }

  /**
   * Swaps the first and the last stop. The result describes the reversed segment only if the
   * instance is undirected.
   */
  public RouteSegment swapEnds() {
    int end = last;
    last = first;
    first = end;
    return this;
  }

  /** Records how many stops of a whole route its vehicle may not serve. */
  public RouteSegment setForbidden(int stops) {
    return this;
  }

  /** Returns the vehicle of a segment that begins where a route does. */
  public Vehicle vehicle() {
    return costModel.firstType;
  }

  /** Returns the highest load on the way. */
  public long peakLoad() {
    return load;
  }

  /** Returns the length including service, to which the limit on a route's length applies. */
  public double lengthWithService() {
    return length + service;
  }

  /** Returns the earliest starting tick among those that give the least lateness and waiting. */
  public long start() {
    return earliest;
  }

  /**
   * Returns whether this path dominates another: it is no longer, and anything that can follow the
   * other path can follow it too. Both paths must start at the depot, visit the same stops, end at
   * the same stop, and be on time.
   */
  public boolean dominates(RouteSegment other) {
    return length <= other.length
        && earliest + time <= other.earliest + other.time
        && (times == null
            || times.limit == DiscreteTimes.FOREVER
            || (time <= other.time && latest + time >= other.latest + other.time));
  }

  /**
   * Returns the sum of the squared excesses over all constraints. For a whole route, this is the
   * route's term in the squared violation.
   */
  public double squaredExcess() {
    return times == null
        ? costModel.squaredExcess(load, lengthWithService())
        : squaredExcessOverLimits();
  }

  final double squaredExcessOverLimits() {
    double sum = 0;
    for (RouteConstraint constraint : CONSTRAINTS) {
      double excess = constraint.excess(this);
      sum += excess * excess;
    }
    return sum;
  }

  /**
   * Returns the squared excess that this path from the depot would have if it returned by a leg of
   * the given length. The instance must be plain.
   */
  public double squaredExcessOnReturn(double leg) {
    return times == null
        ? costModel.squaredExcess(load, length + leg + service)
        : new RouteSegment(costModel, distances).copyFrom(this).append(0).squaredExcess();
  }
}

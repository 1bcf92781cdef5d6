package tourlab.search.routes;

import tourlab.core.DiscreteTimes;
import tourlab.core.RouteConstraint;
import tourlab.core.RouteSegment;
import tourlab.problem.Internal;

/**
 * Tests in constant time whether a route has time for one more customer. It keeps each stop's
 * earliest departure and latest arrival, in the manner of Savelsbergh's (1992) forward time slack,
 * and recomputes them when they are first needed after a change. It answers only yes or no, and is
 * therefore much faster than {@link SegmentTable}, which computes the amount of lateness.
 *
 * <p>Travel times come from the coarse distances, rounded down, because those are in the
 * processor's cache. The test may therefore accept a stop that is late by a millionth of the day.
 * The exact evaluation of the proposal catches such a stop.
 */
@Internal
public final class TimeWindowSlack {
  private final SegmentTable<RouteSegment> segments;

  /** The number of binary fraction digits in {@link #ticksPerHalfStep}. */
  private static final int FRACTION_BITS = 16;

  private final RoutingGraph graph;
  private final DiscreteTimes times;
  private final WorkingRoute route;
  private final RouteSegment trial;

  /**
   * The travel time for half a coarse step, as a fixed-point number. It is 0 if travel times do not
   * follow from distances.
   */
  private final long ticksPerHalfStep;

  /** For each stop, the earliest tick at which the vehicle can leave it. */
  private long[] earliestDeparture = new long[0];

  /** For each stop, the latest arrival that adds no lateness at this or any later stop. */
  private long[] latestArrival = new long[0];

  // Only a rich instance with a time limit keeps these three. For each stop, they hold the driving
  // and service before its own service, the latest start of the route that the windows up to the
  // stop allow, and the earliest end that the windows from the stop on allow.
  private long[] busyBefore = new long[0];
  private long[] latestStart = new long[0];
  private long[] earliestEnd = new long[0];

  private boolean valid;
  private boolean spanValid;

  TimeWindowSlack(
      RoutingGraph graph,
      DiscreteTimes times,
      WorkingRoute route,
      SegmentTable<RouteSegment> segments) {
    this.graph = graph;
    this.times = times;
    this.route = route;
    this.segments = segments;
    trial = graph.newSegment();
    ticksPerHalfStep =
        (long)
            Math.min(
                0x1p40,
                Math.scalb(
                    times.ticksPerDistance() * RoutingGraph.COARSE_STEP / 2 / graph.coarseScale,
                    FRACTION_BITS));
  }

  void invalidate() {
    valid = false;
    spanValid = false;
  }

  private long travel(int from, int to) {
    return travel(from, to, graph.coarse(from, to));
  }

  private long travel(int from, int to, int coarse) {
    return ticksPerHalfStep == 0
        ? times.travel(from, to, graph.distance(from, to))
        : (Math.max(0, coarse / (RoutingGraph.COARSE_STEP / 2) - 1) * ticksPerHalfStep)
            >> FRACTION_BITS;
  }

  /**
   * Recomputes the times if the route has changed. The check is a separate method so that the
   * compiler can inline it.
   */
  private void ensureValid() {
    if (!valid) {
      recompute();
    }
  }

  private void recompute() {
    int[] stops = route.stops;
    int size = route.size;
    if (earliestDeparture.length < stops.length) {
      earliestDeparture = new long[stops.length];
      latestArrival = new long[stops.length];
    }
    earliestDeparture[0] = times.opens[stops[0]];
    for (int index = 1; index <= size + 1; index++) {
      int node = stops[index];
      // The backward loop needs each travel time again, so it is stored here for now.
      latestArrival[index - 1] = travel(stops[index - 1], node, route.coarseLegs[index - 1]);
      earliestDeparture[index] =
          clampToWindow(node, earliestDeparture[index - 1] + latestArrival[index - 1])
              + times.service[node];
    }
    latestArrival[size + 1] = times.closes[stops[size + 1]];
    for (int index = size; index > 0; index--) {
      int node = stops[index];
      latestArrival[index] =
          clampToWindow(
              node, latestArrival[index + 1] - latestArrival[index] - times.service[node]);
    }
    valid = true;
  }

  private long clampToWindow(int node, long tick) {
    return Math.min(Math.max(tick, times.opens[node]), times.closes[node]);
  }

  /**
   * Returns the first stop after which the customer's window opens early enough for the later stops
   * to be on time.
   */
  public int firstPosition(int customer) {
    ensureValid();
    long finished = times.opens[customer] + times.service[customer];
    int afterIndex = 0;
    while (afterIndex <= route.size && latestArrival[afterIndex + 1] < finished) {
      afterIndex++;
    }
    return afterIndex;
  }

  /**
   * Returns the last stop that the vehicle can leave before the customer's window closes, or -1.
   */
  public int lastPosition(int customer) {
    ensureValid();
    long closes = times.closes[customer];
    int afterIndex = route.size;
    while (afterIndex >= 0 && earliestDeparture[afterIndex] > closes) {
      afterIndex--;
    }
    return afterIndex;
  }

  /**
   * Returns whether the route stays on time if the customer replaces everything between two stops.
   */
  public boolean canInsert(int before, int customer, int after) {
    ensureValid();
    long arrival =
        earliestDeparture[before]
            + travel(route.stops[before], customer, route.coarseTo(before, customer));
    return arrival <= times.closes[customer]
        && clampToWindow(customer, arrival)
                + times.service[customer]
                + travel(customer, route.stops[after])
            <= latestArrival[after]
        && (route.vehicle.timeLimit == DiscreteTimes.FOREVER
            || keepsTimeLimit(before, customer, after));
  }

  /** Stored searches on plain instances depend on the exact test, which is several times slower. */
  private boolean keepsTimeLimit(int before, int customer, int after) {
    return graph.rich
        ? shortestTime(before, customer, after) <= route.vehicle.timeLimit
        : RouteConstraint.TIME.excess(routeWith(before, customer, after)) == 0;
  }

  /**
   * Returns the least time of a route that is on time with the customer. The vehicle either never
   * waits, or starts as late and ends as early as the windows allow.
   */
  private long shortestTime(int before, int customer, int after) {
    if (!spanValid) {
      recomputeSpans();
    }
    int previous = route.stops[before];
    long in = travel(previous, customer, route.coarseTo(before, customer));
    long out = times.service[customer] + travel(customer, route.stops[after]);
    long head = busyBefore[before] + times.service[previous] + in;
    long tail = out + busyBefore[route.size + 1] - busyBefore[after];
    long end =
        Math.max(
            clampToWindow(customer, earliestDeparture[before] + in) + tail, earliestEnd[after]);
    long start =
        Math.min(
            latestStart[before],
            Math.min(times.closes[customer], latestArrival[after] - out) - head);
    return Math.max(head + tail, end - start);
  }

  private void recomputeSpans() {
    int[] stops = route.stops;
    int last = route.size + 1;
    if (busyBefore.length < stops.length) {
      busyBefore = new long[stops.length];
      latestStart = new long[stops.length];
      earliestEnd = new long[stops.length];
    }
    latestStart[0] = times.closes[stops[0]];
    for (int index = 1; index <= last; index++) {
      busyBefore[index] =
          busyBefore[index - 1]
              + times.service[stops[index - 1]]
              + travel(stops[index - 1], stops[index], route.coarseLegs[index - 1]);
      latestStart[index] =
          Math.min(latestStart[index - 1], times.closes[stops[index]] - busyBefore[index]);
    }
    earliestEnd[last] = times.opens[stops[last]];
    for (int index = last - 1; index > 0; index--) {
      earliestEnd[index] =
          Math.max(
              earliestEnd[index + 1],
              times.opens[stops[index]] + busyBefore[last] - busyBefore[index]);
    }
    spanValid = true;
  }

  /**
   * Returns whether the vehicle can drive from a stop of this route to a stop of another route, and
   * finish that route on time.
   */
  boolean canContinueWith(int last, TimeWindowSlack other, int first) {
    ensureValid();
    other.ensureValid();
    return earliestDeparture[last] + travel(route.stops[last], other.route.stops[first])
        <= other.latestArrival[first];
  }

  /** Returns the segment of the whole route. The next call overwrites the result. */
  RouteSegment wholeRoute() {
    return trial.copyFrom(segments.head(route.size + 1));
  }

  /**
   * Returns the segment of the whole route with the customer replacing everything between two
   * stops. The next call overwrites the result.
   */
  RouteSegment routeWith(int before, int customer, int after) {
    return trial.copyFrom(segments.head(before)).append(customer).append(segments.tail(after));
  }
}

package tourlab.search.routes;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tourlab.core.RouteSegment;
import tourlab.core.Vehicle;
import tourlab.problem.Internal;
import tourlab.problem.Route;

/**
 * A mutable route, with prefix sums that give the load and length of any segment in constant time.
 * Its stops are the vehicle's start at index 0, the customers at the indices 1 to {@code size}, and
 * the vehicle's end.
 *
 * <p>In the copies of a {@link ProposedRoutes}, only the stops, the load, the times and the coarse
 * values are kept up to date.
 */
@Internal
public final class WorkingRoute {
  private static final int BLOCK = 8;

  public int number;
  private final RoutingGraph graph;

  /** The type of the vehicle, which gives the route its ends and its limits. */
  public Vehicle vehicle;

  /** The vehicle's capacity, which the inner loops read from here. */
  public long capacity;

  public int size;
  public int[] stops = new int[0];

  /** The distance from each stop to the next. */
  public double[] legs = new double[0];

  // Prefix sums from the depot up to and including each stop. The reverse length drives the same
  // legs in the opposite direction.
  public long[] loadTo = new long[0];
  public double[] lengthTo = new double[0];
  public double[] reverseLengthTo = new double[0];
  public double[] serviceTo = new double[0];

  public long load;
  public double length;
  public double duration;

  /** The weighted length plus the route's other costs. */
  public double cost;

  /**
   * The sum of the squared amounts by which this route violates each constraint. It is the route's
   * term in D².
   */
  public double squaredExcess;

  /** The scaled prizes that the route collects. */
  long prizes;

  /** The working routes' change count when this route last changed. */
  public int changedAt;

  /** This route as an immutable value, or null if none has been made since the last change. */
  @Nullable Route frozen;

  /** The legs in coarse units. They are valid only after a call of {@link #withCoarseLegs()}. */
  public int[] coarseLegs = new int[0];

  /**
   * The length including service, as accurately as coarse legs allow. It is maintained only if
   * routes have a limit on their duration.
   */
  public double coarseDuration;

  /** In a proposal, the index of the stop after which customers were last removed. */
  int cutIndex;

  private boolean coarseValid;
  private @Nullable CheapestInsertions insertions;

  /** The route's slack in time, or null if no constraint depends on time. */
  public final @Nullable TimeWindowSlack slack;

  /** The route's slack in load, or null if there are no pickups. */
  public final @Nullable LoadSlack loadSlack;

  /** The segments, or null if the instance is plain and no constraint depends on time. */
  final @Nullable SegmentTable<RouteSegment> segments;

  /** What is known of the instance's rules for this route, or null if there are none. */
  final @Nullable RuleCache ruleCache;

  private final boolean hasCaches;

  /**
   * An insertion position with its coarse detour, packed into a {@code long} to avoid an
   * allocation.
   */
  public static final class Position {
    private Position() {}

    static long of(int detour, int afterIndex) {
      return (long) detour << Integer.SIZE | afterIndex;
    }

    public static int detour(long position) {
      return (int) (position >> Integer.SIZE);
    }

    /** Returns the index of the stop that precedes the position. */
    public static int afterIndex(long position) {
      return (int) position;
    }
  }

  WorkingRoute(RoutingGraph graph, int number) {
    this.graph = graph;
    this.number = number;
    vehicle = graph.fleet.types[0];
    capacity = vehicle.capacity;
    segments =
        graph.times == null && !graph.rich ? null : new SegmentTable<>(this, graph::newSegment);
    slack =
        graph.times == null
            ? null
            : new TimeWindowSlack(graph, graph.times, this, Objects.requireNonNull(segments));
    loadSlack = graph.fleet.pickups == null ? null : new LoadSlack(graph, this);

    ruleCache = graph.rules.isEmpty() ? null : new RuleCache(graph.costModel, this);
    hasCaches = segments != null || ruleCache != null;
    set(stops, 0);
  }

  /** Changes the vehicle. The caller must then set or copy the stops. */
  void setVehicle(Vehicle other) {
    vehicle = other;
    capacity = other.capacity;
  }

  /** Returns whether this route only stands for being left out. */
  boolean isNobodys() {
    return number < 0;
  }

  /** Discards the cached times and values of rules. Call this whenever the stops change. */
  void invalidateCaches() {
    if (hasCaches) {
      invalidateEachCache();
    }
  }

  private void invalidateEachCache() {
    if (slack != null) {
      slack.invalidate();
    }
    if (segments != null) {
      segments.invalidate();
    }
    if (loadSlack != null) {
      loadSlack.invalidate();
    }
    if (ruleCache != null) {
      ruleCache.invalidate();
    }
  }

  void makeRoom(int customers) {
    if (stops.length < customers + 2 + BLOCK) {
      int room = 2 * customers + 2 + BLOCK;
      stops = Arrays.copyOf(stops, room);
      coarseLegs = Arrays.copyOf(coarseLegs, room);
      legs = new double[room];
      loadTo = new long[room];
      lengthTo = new double[room];
      reverseLengthTo = graph.symmetric ? lengthTo : new double[room];
      serviceTo = new double[room];
    }
  }

  /**
   * Copies a route's stops and coarse legs, from an index to the route's end. It copies whole
   * blocks, because lengths that vary less cause fewer mispredicted branches.
   */
  void copyTail(WorkingRoute source, int from, int to) {
    int length = (source.size + 1 - from + BLOCK) & -BLOCK;
    System.arraycopy(source.stops, from, stops, to, length);
    System.arraycopy(source.coarseLegs, from, coarseLegs, to, length);
    invalidateCaches();
  }

  /** Sets the stops. The evaluator then sets the cost and the squared excess. */
  void set(int[] customers, int count) {
    makeRoom(count);
    size = count;
    System.arraycopy(customers, 0, stops, 1, count);
    stops[0] = vehicle.start;
    stops[count + 1] = vehicle.end;
    for (int i = 1; i <= count + 1; i++) {
      legs[i - 1] = graph.distance(stops[i - 1], stops[i]);

      lengthTo[i] = lengthTo[i - 1] + legs[i - 1];
      loadTo[i] = loadTo[i - 1] + graph.demand[stops[i]];
      if (!graph.symmetric) {
        reverseLengthTo[i] = reverseLengthTo[i - 1] + graph.distance(stops[i], stops[i - 1]);
      }
      if (graph.hasDurationLimit) {
        serviceTo[i] = serviceTo[i - 1] + graph.service[stops[i]];
      }
    }
    load = loadTo[count + 1];
    length = lengthTo[count + 1];
    duration = length + serviceTo[count + 1];
    invalidateCaches();
    frozen = null;
    coarseValid = false;
    if (insertions != null) {
      insertions.invalidate();
    }
    if (slack != null) {
      withCoarseLegs();
    }
  }

  /** Returns the cache of the cheapest positions, which ignore time. A proposal's copy has none. */
  public CheapestInsertions insertions() {
    if (insertions == null) {
      insertions = new CheapestInsertions(graph, this);
    }
    return insertions;
  }

  /** Brings the coarse values up to date, and returns this route. */
  public WorkingRoute withCoarseLegs() {
    if (!coarseValid) {
      for (int index = 0; index <= size; index++) {
        coarseLegs[index] = graph.coarse(legs[index]);
      }
      // The price of a leg with no road is capped in coarse units. If the duration were exact,
      // removing such a leg would leave most of its price in the duration.
      coarseDuration =
          duration < graph.noRoadPrice
              ? duration
              : coarseLength() / graph.coarseScale + service(1, size + 1);
      coarseValid = true;
    }
    return this;
  }

  long coarseLength() {
    long sum = 0;
    for (int index = 0; index <= size; index++) {
      sum += coarseLegs[index];
    }
    return sum;
  }

  /** Returns the total service time of the stops in [from, to). */
  double service(int from, int to) {
    double sum = 0;
    for (int index = from; index < to; index++) {
      sum += graph.service[stops[index]];
    }
    return sum;
  }

  /** Returns the coarse length that inserting the customer after a stop would add. */
  public int detour(int afterIndex, int customer) {
    return coarseTo(afterIndex, customer)
        + graph.coarse(customer, stops[afterIndex + 1])
        - coarseLegs[afterIndex];
  }

  /** Returns the coarse length that replacing a stop with the customer would add. */
  public int replacementCost(int index, int customer) {
    return coarseTo(index - 1, customer)
        + graph.coarse(customer, stops[index + 1])
        - coarseLegs[index - 1]
        - coarseLegs[index];
  }

  /**
   * Returns the coarse distance from a stop to the customer. If distances are symmetric, it reads
   * the customer's row of the table, which is already in the cache.
   */
  int coarseTo(int index, int customer) {
    return graph.symmetric
        ? graph.coarse(customer, stops[index])
        : graph.coarse(stops[index], customer);
  }

  /**
   * Returns whether the route stays on time, and has room for its pickups, if the customer goes
   * between two stops. It replaces any stop between them.
   */
  public boolean canInsert(int before, int customer, int after) {
    return (slack == null || slack.canInsert(before, customer, after))
        && (loadSlack == null || loadSlack.canInsert(before, customer, after));
  }

  /**
   * Returns the squared excess over the built-in constraints that this route would have with the
   * given length, including service.
   */
  public double builtInExcess(double newDuration) {
    return slack == null
        ? graph.squaredExcess(load, newDuration)
        : slack.wholeRoute().setLoadAndDuration(load, newDuration).squaredExcess();
  }

  /** Returns the {@link Position} with the shortest detour. */
  long cheapestPosition(int customer) {
    int least = Integer.MAX_VALUE;
    int nearest = 0;
    for (int afterIndex = 0; afterIndex <= size; afterIndex++) {
      int detour = detour(afterIndex, customer);
      if (detour < least) {
        least = detour;
        nearest = afterIndex;
      }
    }
    return Position.of(least, nearest);
  }

  public Route freeze() {
    if (frozen == null) {
      frozen = new Route(graph.instance, vehicle, stops, 1, size + 1);
    }
    return frozen;
  }

  public boolean holdsCustomerAt(int index) {
    return index >= 1 && index <= size;
  }

  /** Returns how much longer the segment between two stops becomes when it is reversed. */
  public double reversalCost(int first, int last) {
    return graph.symmetric
        ? 0
        : reverseLengthTo[last] - reverseLengthTo[first] - (lengthTo[last] - lengthTo[first]);
  }

  /** Returns the total demand of the stops in [from, to). */
  public long load(int from, int to) {
    return loadTo[to - 1] - loadTo[from - 1];
  }
}

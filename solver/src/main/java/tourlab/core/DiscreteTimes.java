package tourlab.core;

import java.math.BigDecimal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An instance's time windows, service times and travel times as whole numbers of ticks. Integer
 * sums are exact, so whether a stop is late does not depend on the order of addition. A tick is a
 * power of ten of the user's unit, about a trillionth of the longest time that matters.
 */
@Internal
public final class DiscreteTimes {
  /**
   * A time that is later than any route can end, and small enough that a few such times can be
   * added.
   */
  public static final long FOREVER = 1L << 61;

  /** The cap on a leg's travel time in ticks, which keeps a route's total from overflowing. */
  private static final double MAX_LEG_TICKS = 2e13;

  private static final int DIGITS = 12;

  /**
   * A closing time or a time limit that exceeds all other times by more than this factor does not
   * enlarge the tick further.
   */
  private static final double FAR_END_FACTOR = 100;

  public final long[] opens;
  public final long[] closes;
  public final long[] service;

  /** The longest time that a route may take, from leaving the depot to returning. */
  public final long limit;

  private final @Nullable LegCosts durations;
  private final double ticksPerUnit;
  private final double ticksPerLegUnit;

  /**
   * The source of travel times.
   *
   * @param distances the instance's distances
   * @param durations the travel times, or null if they follow from the distances
   * @param factor converts a distance or a duration to the unit of the time windows
   */
  public record TravelTimeSource(LegCosts distances, @Nullable LegCosts durations, double factor) {
    /** Returns a leg's travel time, which is infinite if the leg has no road. */
    public double time(int from, int to) {
      LegCosts legs = durations == null ? distances : durations;
      return legs.hasRoad(from, to) ? factor * legs.between(from, to) : Double.POSITIVE_INFINITY;
    }
  }

  /**
   * Converts an instance's times to ticks. The arrays are indexed by node. A window that never
   * closes and an absent limit are given as infinity.
   */
  public DiscreteTimes(
      double[] opens,
      double[] closes,
      double[] service,
      double limit,
      TravelTimeSource travelTimes) {
    double longestBasicTime = 0;
    double latestEnd = finite(limit);
    for (int node = 0; node < opens.length; node++) {
      double trip = Math.max(finite(travelTimes.time(0, node)), finite(travelTimes.time(node, 0)));
      longestBasicTime =
          Math.max(longestBasicTime, Math.max(trip, Math.max(opens[node], service[node])));
      latestEnd = Math.max(latestEnd, finite(closes[node]));
    }
    // People write a huge number to mean never, and that must not cost the other times their
    // precision.
    double longest =
        longestBasicTime == 0
            ? latestEnd
            : Math.max(longestBasicTime, Math.min(latestEnd, FAR_END_FACTOR * longestBasicTime));
    int digits = (int) Math.ceil(StrictMath.log10(Math.max(longest, 1e-9)));
    ticksPerUnit = BigDecimal.ONE.movePointRight(DIGITS - digits).doubleValue();
    ticksPerLegUnit = ticksPerUnit * travelTimes.factor;
    durations = travelTimes.durations;
    this.opens = Arrays.stream(opens).mapToLong(this::ticks).toArray();
    this.closes = Arrays.stream(closes).mapToLong(this::ticks).toArray();
    this.service = Arrays.stream(service).mapToLong(this::ticks).toArray();
    this.limit = ticks(limit);
  }

  private static double finite(double time) {
    return Double.isFinite(time) ? time : 0;
  }

  /** Converts a time in the user's unit to ticks. */
  public long ticks(double time) {
    return Math.min(FOREVER, roundDown(time * ticksPerUnit));
  }

  /** Rounds down, but tolerates the binary rounding error of a decimal such as 0.1. */
  private static long roundDown(double ticks) {
    return (long) (ticks + 0.01);
  }

  /** Returns the travel time in ticks of a leg with the given distance. */
  public long travel(int from, int to, double distance) {
    double ticks = (durations == null ? distance : durations.between(from, to)) * ticksPerLegUnit;
    return roundDown(ticks < MAX_LEG_TICKS ? ticks : MAX_LEG_TICKS);
  }

  /** Returns the ticks from the start of service at one node to the arrival at the next. */
  public long serviceAndTravel(int from, int to, double distance) {
    return service[from] + travel(from, to, distance);
  }

  /** Returns the ticks per unit of distance, or 0 if the instance has separate travel times. */
  public double ticksPerDistance() {
    return durations == null ? ticksPerLegUnit : 0;
  }

  /** Converts ticks to the user's unit of time. */
  public double time(long ticks) {
    return ticks / ticksPerUnit;
  }
}

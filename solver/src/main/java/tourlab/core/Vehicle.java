package tourlab.core;

import org.jspecify.annotations.Nullable;

/** A vehicle type in the form in which routes are evaluated. */
@Internal
public final class Vehicle {
  /** The count of a type of which any number may be used. */
  public static final int UNLIMITED = Integer.MAX_VALUE;

  /** The type's index in the {@link Fleet}. */
  public final int type;

  public final int count;

  // The terminals at which a route begins and ends. Both are 0 unless the fleet is rich.
  public final int start;
  public final int end;

  public final long capacity;
  public final double fixedCost;
  public final double costPerDistance;

  /** The limit on a route's length, including the service times that count as length. */
  public final double lengthLimit;

  /** The longest time that a route may take, in ticks. */
  public final long timeLimit;

  /** By node, the customers that the type may not serve, or null if it may serve everyone. */
  final boolean @Nullable [] forbidden;

  /** The limits on a route. The load is in scaled units, and the time is in ticks. */
  public record Limits(long capacity, double length, long time) {}

  /** What a route in use costs. */
  public record Costs(double fixed, double perDistance) {}

  /** Creates a type. Its end terminal is the node after {@code start}, unless that is 0. */
  public Vehicle(
      int type, int count, int start, Limits limits, Costs costs, boolean @Nullable [] forbidden) {
    this.type = type;
    this.count = count;
    this.start = start;
    end = start == 0 ? 0 : start + 1;
    capacity = limits.capacity;
    lengthLimit = limits.length;
    timeLimit = limits.time;
    fixedCost = costs.fixed;
    costPerDistance = costs.perDistance;
    this.forbidden = forbidden;
  }

  public boolean mayServe(int node) {
    return forbidden == null || !forbidden[node];
  }

  /** Returns how many of the stops in [from, to) the type may not serve. */
  public int forbiddenAmong(int[] stops, int from, int to) {
    int found = 0;
    for (int index = from; forbidden != null && index < to; index++) {
      found += forbidden[stops[index]] ? 1 : 0;
    }
    return found;
  }

  /** Returns the longest route that is within {@link #lengthLimit}, allowing for rounding error. */
  public double longestDuration() {
    return lengthLimit * (1 + 1e-11);
  }
}

package tourlab.problem;

import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import tourlab.core.DiscreteTimes;
import tourlab.core.NumberText;
import tourlab.core.SizeLimits;
import tourlab.core.TimesOfDay;

/**
 * An instance's time windows, travel times and maximum route duration. The service times are kept
 * in {@link Instance}, because they may also count towards a route's length.
 *
 * @param windows a window for each node, or an empty list
 * @param speed the distance covered in one unit of time, or in an hour; 0 if no speed was given
 * @param hourly whether the speed is per hour, which makes all times minutes
 * @param travelSeconds the travel time of each leg in seconds, if it is known
 * @param limit the maximum duration of a route
 * @param byVehicle whether a vehicle type has a shift or a time limit
 */
record TimeAttributes(
    List<TimeWindow> windows,
    double speed,
    boolean hourly,
    @Nullable Distances travelSeconds,
    double limit,
    boolean byVehicle) {
  static final TimeAttributes NONE =
      new TimeAttributes(List.of(), 0, false, null, Double.POSITIVE_INFINITY, false);

  TimeAttributes {
    windows =
        windows.isEmpty() || windows.stream().noneMatch(TimeWindow::restricts)
            ? List.of()
            : List.copyOf(windows);
  }

  TimeAttributes withWindows(List<TimeWindow> others) {
    return new TimeAttributes(others, speed, hourly, travelSeconds, limit, byVehicle);
  }

  TimeAttributes withVehicles(List<VehicleType> types) {
    boolean timed =
        types.stream()
            .anyMatch(type -> type.shift().restricts() || Double.isFinite(type.timeLimit()));
    return new TimeAttributes(windows, speed, hourly, travelSeconds, limit, timed);
  }

  TimeAttributes withSpeed(double other, boolean byTheHour) {
    if (!(other >= 1 / SizeLimits.MAX_NUMBER && other <= SizeLimits.MAX_NUMBER)) {
      throw new InputException(
          "The speed is " + NumberText.plain(other) + ". Give a positive number.");
    }
    return new TimeAttributes(windows, other, byTheHour, travelSeconds, limit, byVehicle);
  }

  TimeAttributes withTravelSeconds(Distances others) {
    if (others.metric() != Metric.MATRIX) {
      throw new InputException("Travel times must be a matrix. Use Distances.ofMatrix.");
    }
    return new TimeAttributes(windows, speed, hourly, others, limit, byVehicle);
  }

  TimeAttributes withLimit(double other) {
    if (!(other > 0) || (other > SizeLimits.MAX_NUMBER && Double.isFinite(other))) {
      throw new InputException(
          "The limit on a route's time is "
              + NumberText.plain(other)
              + ". Give a positive time up to 1e15.");
    }
    return new TimeAttributes(windows, speed, hourly, travelSeconds, other, byVehicle);
  }

  TimeAttributes subset(int[] nodes) {
    return new TimeAttributes(
        NodeLabels.pick(windows, nodes),
        speed,
        hourly,
        travelSeconds == null ? null : travelSeconds.subset(nodes),
        limit,
        byVehicle);
  }

  OptionalDouble givenSpeed() {
    return speed > 0 ? OptionalDouble.of(speed) : OptionalDouble.empty();
  }

  TimeWindow window(int node) {
    return windows.isEmpty() ? TimeWindow.ALWAYS : windows.get(node);
  }

  /** Returns whether a route can be infeasible because of its times. */
  boolean restricts() {
    return !windows.isEmpty() || Double.isFinite(limit) || byVehicle;
  }

  boolean inUse() {
    return restricts() || speed > 0;
  }

  /** Returns whether travel time equals distance, so that service can count as route length. */
  boolean byDistance() {
    return speed == 0 && !onClock();
  }

  boolean onClock() {
    return speed > 0 ? hourly : travelSeconds != null && restricts();
  }

  DiscreteTimes.TravelTimeSource pace(Distances distances) {
    if (speed > 0) {
      return new DiscreteTimes.TravelTimeSource(
          distances.unchecked, null, (hourly ? TimesOfDay.SIXTY : 1) / speed);
    }
    return onClock()
        ? new DiscreteTimes.TravelTimeSource(
            distances.unchecked,
            Objects.requireNonNull(travelSeconds).unchecked,
            1.0 / TimesOfDay.SIXTY)
        : new DiscreteTimes.TravelTimeSource(distances.unchecked, null, 1);
  }

  /** Returns whether the same routes are feasible under both sets of attributes. */
  boolean sameConstraints(TimeAttributes other) {
    return (!restricts() && !other.restricts() && byDistance() == other.byDistance())
        || same(other);
  }

  /**
   * Compares like {@code equals}. A record's generated {@code equals} is linked at run time, which
   * takes about a twentieth of a short command's time.
   */
  boolean same(TimeAttributes other) {
    return speed == other.speed
        && hourly == other.hourly
        && limit == other.limit
        && byVehicle == other.byVehicle
        && windows.equals(other.windows)
        && Objects.equals(travelSeconds, other.travelSeconds);
  }
}

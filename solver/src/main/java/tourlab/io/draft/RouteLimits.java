package tourlab.io.draft;

import java.util.Collections;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tourlab.core.FacadeAccess;
import tourlab.core.Suggestion;
import tourlab.io.unit.Amount;
import tourlab.io.unit.MeasurementUnit;
import tourlab.problem.Constraint;
import tourlab.problem.Distances;
import tourlab.problem.Instance;

/**
 * Decides how each limit on a route's distance or time is modelled. An option replaces the file's
 * limit of the same kind.
 *
 * <p>An instance has two built-in limits, on a route's length in the unit of the cost and on its
 * duration. The search prices those fastest, so a limit becomes one of them wherever that is exact.
 * Any other limit becomes a {@link Constraint#sumOfLegs}.
 */
final class RouteLimits {
  /** The built-in limit on a route's length; null if there is none. */
  @Nullable LocatedAmount length;

  /** The built-in limit on a route's duration; null if there is none. */
  @Nullable Amount duration;

  /** Whether service times may count toward {@link #length}. */
  boolean countsService;

  private final InstanceDraft draft;
  private final ReadOptions options;
  private final boolean legsAreTimes;
  private final boolean hasTravelTimes;

  // The limits on the driving alone, for as long as no built-in limit has taken them.
  private @Nullable LocatedAmount distance;
  private @Nullable LocatedAmount drivingTime;

  RouteLimits(InstanceDraft draft, ReadOptions options) {
    this.draft = draft;
    this.options = options;
    legsAreTimes = draft.distanceUnit != null && draft.distanceUnit.isTime();
    hasTravelTimes = options.speed != null || draft.speed != null || draft.travelTimes != null;
    distance =
        options.maxDistance == null || storedDistanceLimit(draft).isPresent()
            ? draft.maxDistance
            : new LocatedAmount(options.maxDistance, draft.source);
    drivingTime = draft.maxDrivingTime;
    duration = draft.timeLimit;
    if (draft.routeLimit != null && !isReplaced(draft.routeLimit)) {
      setRouteLimit(new LocatedAmount(draft.routeLimit, draft.limitLocation));
    }
    if (options.routeLimit != null) {
      replaceDrivingLimit(options.routeLimit);
      setRouteLimit(new LocatedAmount(options.routeLimit, draft.source));
    }
    if (options.maxDuration != null) {
      if (options.routeLimit != null && limitsDuration(options.routeLimit)) {
        throw draft.source.refuse("two options limit a route's duration. Keep one of them.");
      }
      duration = Double.isFinite(options.maxDuration.value()) ? options.maxDuration : null;
    }
    countsService = !draft.limitsDrivingOnly || (options.routeLimit != null && legsAreTimes);
    useBuiltInLimits();
  }

  /** Returns the rule that an earlier reading made of a limit on distance, if it was stored. */
  static Optional<Constraint> storedDistanceLimit(InstanceDraft draft) {
    return draft
        .storedSums()
        .filter(sum -> sum.legs().isPresent() && sum.name().matches("distance( \\(\\w+\\))?"))
        .findFirst();
  }

  private static boolean isTime(Amount amount) {
    return amount.unit() != null && amount.unit().isTime();
  }

  private boolean measuresTime(Amount routeLimit) {
    return isTime(routeLimit) || (routeLimit.unit() == null && legsAreTimes);
  }

  /** Returns whether an option takes the place of the file's route limit. */
  private boolean isReplaced(Amount routeLimit) {
    // Where time is distance, a route's length with its service times is its duration.
    boolean time =
        measuresTime(routeLimit)
            || (routeLimit.unit() == null
                && draft.hasServiceTimes()
                && draft.speed == null
                && draft.travelTimes == null);
    if (time
        ? options.maxDuration != null
        : options.maxDistance != null && storedDistanceLimit(draft).isEmpty()) {
      return true;
    }
    // Two route limits hold together only if their units show that they measure different things.
    return options.routeLimit != null
        && (legsAreTimes || routeLimit.unit() == null || time == isTime(options.routeLimit));
  }

  private void setRouteLimit(LocatedAmount limit) {
    if (limitsDuration(limit.amount())) {
      duration = limit.amount();
    } else {
      length = limit;
    }
  }

  /** If the legs are times and no window causes waiting, a route's length is its duration. */
  private boolean limitsDuration(Amount routeLimit) {
    boolean plainNumbers =
        MeasurementUnit.UNSPECIFIED_TIME.equals(routeLimit.unit())
            && (draft.hasWindowsOrShifts() || (distance != null && draft.distanceUnit == null));
    return isTime(routeLimit)
        && (legsAreTimes ? draft.hasWindowsOrShifts() : hasTravelTimes || plainNumbers);
  }

  /**
   * Lets the option of a route limit replace the file's driving limit of the same kind. It also
   * replaces a limit of the other kind that cannot be measured.
   */
  private void replaceDrivingLimit(Amount routeLimit) {
    boolean time = measuresTime(routeLimit);
    if (time || !hasTravelTimes) {
      noteReplaced(time ? null : drivingTime);
      drivingTime = null;
    }
    if (options.maxDistance == null
        && distance != null
        && (!time || (legsAreTimes && draft.roadLengths == null))) {
      noteReplaced(time ? distance : null);
      distance = null;
    }
  }

  private void noteReplaced(@Nullable LocatedAmount limit) {
    if (limit != null) {
      options.note(
          limit.location(), "the limit of %s is overridden by the option.", limit.amount());
    }
  }

  private boolean costMeasures(LocatedAmount maxDistance) {
    return maxDistance.amount().unit() == null
        || draft.distanceUnit == null
        || draft.distanceUnit.isLength();
  }

  private void useBuiltInLimits() {
    if (distance != null && distance.amount().value() == Double.POSITIVE_INFINITY) {
      distance = null;
    }
    if (length == null && distance != null && costMeasures(distance)) {
      length = distance;
      distance = null;
      countsService = false;
    }
    if (drivingTime == null) {
      return;
    }
    if (legsAreTimes && length == null) {
      length = drivingTime;
      drivingTime = null;
      countsService = false;
    } else if (!legsAreTimes
        && hasTravelTimes
        && duration == null
        && !draft.hasWindows()
        && draft.vehicleTypes.isEmpty()) {
      // Nothing else depends on the service times, and without them the duration is the driving.
      if (draft.hasServiceTimes()) {
        options.note(
            drivingTime.location(),
            "the limit on time is on the driving alone, so the service times are left out.");
      }
      draft.serviceTimes = Collections.nCopies(draft.nodes(), Amount.ZERO);
      duration = drivingTime.amount();
      drivingTime = null;
    }
  }

  /** Returns whether an option sets a limit on distance or duration, and so changes the problem. */
  boolean isOverridden() {
    return options.maxDistance != null
        || options.maxDuration != null
        || (options.routeLimit != null && limitsDuration(options.routeLimit));
  }

  /**
   * Adds the limits that {@link #length} and {@link #duration} have not taken.
   *
   * @param legUnit the unit of the instance's distances, if it is known
   */
  Instance addOthersTo(Instance instance, @Nullable MeasurementUnit legUnit) {
    Instance limited = distance == null ? instance : withDistance(instance, distance, legUnit);
    return drivingTime == null ? limited : withDrivingTime(limited, drivingTime, legUnit);
  }

  private Instance withDistance(
      Instance instance, LocatedAmount limit, @Nullable MeasurementUnit legUnit) {
    if (costMeasures(limit)) {
      return withLimit(instance, "distance", instance.distances(), legUnit, limit);
    } else if (draft.roadLengths == null) {
      throw limit.refuse(
          "the limit of %s is a length, but the legs are only given in %s. Give a matrix that has"
              + " distances too, or delete the limit.",
          limit.amount(), String.valueOf(draft.distanceUnit));
    }
    return withLimit(instance, "distance", draft.roadLengths, draft.roadLengthUnit, limit);
  }

  private Instance withDrivingTime(
      Instance instance, LocatedAmount limit, @Nullable MeasurementUnit legUnit) {
    Distances seconds = draft.drivingTimes != null ? draft.drivingTimes : draft.travelTimes;
    if (legsAreTimes) {
      return withLimit(instance, "driving time", instance.distances(), legUnit, limit);
    } else if (MeasurementUnit.UNSPECIFIED_TIME.equals(limit.amount().unit())) {
      throw limit.refuse("the limit on the driving time has no unit. Give one, as in 6 h.");
    } else if (instance.speed().isPresent() && instance.onClock()) {
      LocatedAmount reach =
          new LocatedAmount(Amount.of(distanceIn(limit, instance)), limit.location());
      return withLimit(instance, "distance", instance.distances(), legUnit, reach);
    } else if (seconds == null || draft.travelTimesLackUnit) {
      throw limit.refuse(
          "the driving time is limited to %s, but nothing says how long a leg takes. Give a speed,"
              + " as in %s, or use %s with a matrix of durations that states their unit.",
          limit.amount(), Suggestion.SPEED, Suggestion.MATRIX);
    }
    return withLimit(instance, "driving time", seconds, MeasurementUnit.SECOND, limit);
  }

  /** Returns the distance that an instance's hourly speed covers in a time. */
  static double distanceIn(LocatedAmount time, Instance instance) {
    return time.amount().valueIn(MeasurementUnit.SECOND, "the time", time.location())
        * instance.speed().orElseThrow()
        / MeasurementUnit.HOUR.size();
  }

  /** Limits the total of a matrix over each route. The name of a new rule states its unit. */
  private static Instance withLimit(
      Instance instance,
      String name,
      Distances legs,
      @Nullable MeasurementUnit unit,
      LocatedAmount limit) {
    Amount amount = limit.amount();
    boolean hasUnit = unit != null && !unit.symbol().isEmpty();
    double value =
        unit == null || !hasUnit || amount.unit() == null || amount.unit().symbol().isEmpty()
            ? amount.value()
            : amount.valueIn(unit, "the limit", limit.location());
    if (!(value > 0)) {
      throw limit.refuse("the limit on the %s is %s. Give a positive number.", name, amount);
    }
    int nodes = instance.nodes();
    boolean builtIn =
        legs.equals(instance.distances())
            && IntStream.range(0, nodes)
                .allMatch(node -> FacadeAccess.delegateOf(instance).service(node) == 0);
    double[] service = IntStream.range(0, nodes).mapToDouble(instance::serviceTime).toArray();
    return limit
        .location()
        .locateErrors(
            () ->
                builtIn
                    ? instance.withRouteLimit(Math.min(instance.routeLimit(), value), service)
                    : instance.with(
                        Constraint.sumOfLegs(
                            name + (hasUnit ? " (" + unit + ")" : ""), legs, value)));
  }
}

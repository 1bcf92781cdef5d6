package tourlab.io.draft;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tourlab.core.Suggestion;
import tourlab.io.file.InputLocation;
import tourlab.io.unit.Amount;
import tourlab.io.unit.MeasurementUnit;
import tourlab.problem.Distances;

/**
 * Converts the limit on a route's length to the unit of the distances. If the instance has no
 * windows, speed or time limit, the service times count toward the length, and are converted too.
 */
final class RouteLimitConversion {
  /** The limit on a route's length; infinite if there is none. */
  final double limit;

  final double[] serviceTimes;

  /** The unit of the distances; null if it is unknown. */
  final @Nullable MeasurementUnit unit;

  /** Where the limit is stated. */
  final InputLocation where;

  /**
   * Whether the instance needs a speed of 1. That separates time from length, so that service times
   * do not count toward the limit.
   */
  boolean needsUnitSpeed;

  private final InstanceDraft draft;
  private final ReadOptions options;

  RouteLimitConversion(
      InstanceDraft draft, ReadOptions options, RouteLimits limits, TimeConversion times) {
    this.draft = draft;
    this.options = options;
    where = limits.length == null ? draft.source : limits.length.location();
    Amount stated = limits.length == null ? null : limits.length.amount();
    boolean countsService = limits.countsService;
    serviceTimes =
        draft.serviceTimes.stream().mapToDouble(time -> countsService ? time.value() : 0).toArray();
    if (stated == null || stated.value() == Double.POSITIVE_INFINITY) {
      limit = Double.POSITIVE_INFINITY;
      unit = draft.distanceUnit;
      return;
    }
    unit = draft.distanceUnit != null ? draft.distanceUnit : assumedUnit(stated);
    limit = unit == null ? stated.value() : convertLimit(stated, unit);
    boolean hasTravelTimes =
        options.speed != null || draft.speed != null || draft.travelTimes != null;
    if (!countsService
        && times.inUse()
        && draft.hasServiceTimes()
        && !hasTravelTimes
        && !times.legsAreTimes) {
      if (draft.distanceUnit != null
          || draft.serviceTimes.stream().anyMatch(TimeConversion::hasTimeUnit)) {
        throw where.refuse(
            "the route limit is on the distance alone, so the service times need a speed."
                + " Give one, as in %s.",
            Suggestion.SPEED);
      }
      needsUnitSpeed = true;
    }
    if (times.inUse() || !draft.hasServiceTimes()) {
      return;
    }
    if (!countsService) {
      options.note(
          where, "the route limit is on the driving alone, so the service times have no effect.");
      return;
    }
    if (unit != null) {
      convertServiceTimes(stated, unit);
    }
    if (Arrays.stream(serviceTimes).anyMatch(time -> time != 0)) {
      draft.serviceTimeSource.ifPresent(
          column ->
              options.note(
                  draft.source,
                  "%s counts toward the route limit, in the unit of distance.",
                  column));
    }
  }

  /**
   * Returns the unit to assume for distances that state none. That is the limit's unit if the limit
   * is a length. A limit that is a time is refused.
   */
  private @Nullable MeasurementUnit assumedUnit(Amount stated) {
    MeasurementUnit statedUnit = stated.unit();
    if (statedUnit == null || statedUnit.symbol().isEmpty()) {
      return null;
    }
    Distances distances = draft.distances();
    double[] roundTrips =
        IntStream.range(1, draft.nodes())
            .mapToDouble(n -> distances.between(0, n) + distances.between(n, 0))
            .toArray();
    // A limit that is far too large ever to bind is probably in a smaller unit than the distances.
    boolean neverBinds =
        stated.value()
            > Math.max(
                Arrays.stream(roundTrips).sum(), 20 * Arrays.stream(roundTrips).max().orElse(0));
    if (!statedUnit.isLength() || neverBinds) {
      throw where.refuse(
          "the route limit is %s%s, but the unit of the distances is not known. State it, as in a"
              + " header \"x (km)\" or a matrix's first cell \"min\", or give the limit in the unit"
              + " of distance, with %s.%s",
          stated,
          statedUnit.isLength() ? ", far more than any route needs" : "",
          Suggestion.ROUTE_LIMIT,
          statedUnit.isTime() ? " Or give a speed, as in " + Suggestion.SPEED + "." : "");
    }
    options.note(where, "the distances state no unit, and are taken to be in %s too.", statedUnit);
    return statedUnit;
  }

  private double convertLimit(Amount stated, MeasurementUnit target) {
    MeasurementUnit statedUnit = stated.unit();
    if (statedUnit != null && statedUnit.isLengthOrTime() && !statedUnit.convertsTo(target)) {
      throw where.refuse(
          "the route limit of %s is a %s, but the legs are in %s, and only a speed converts one"
              + " unit into the other. Give the limit in %s with %s, or a matrix of %ss alone with"
              + " %s%s",
          stated,
          statedUnit.kind(),
          target,
          target,
          Suggestion.ROUTE_LIMIT,
          statedUnit.kind(),
          Suggestion.MATRIX,
          statedUnit.isTime() ? ", or a speed, as in " + Suggestion.SPEED + "." : ".");
    }
    if (statedUnit == null || statedUnit.symbol().isEmpty()) {
      return stated.value();
    }
    double value = stated.valueIn(target, "the route limit", where);
    if (value != stated.value()) {
      options.note(
          where,
          "the route limit of %s is %s, in the unit of the legs.",
          stated,
          new Amount(value, target));
    }
    return value;
  }

  private void convertServiceTimes(Amount stated, MeasurementUnit target) {
    for (int node = 0; node < serviceTimes.length; node++) {
      Amount time = draft.serviceTimes.get(node);
      InputLocation line = draft.nodeLocation.apply(node);
      MeasurementUnit statedUnit = time.unit();
      if (time.value() == 0) {
        continue;
      }
      if (statedUnit == null && limit != stated.value()) {
        throw line.refuse(
            "the service time has no unit, but the route limit is %s and the legs are in %s. State"
                + " its unit.",
            stated, target);
      }
      if (statedUnit != null && statedUnit.isTime() && target.isLength()) {
        if (stated.unit() == null) {
          throw line.refuse(
              "the service time is %s, but the route limit and the legs are in %s, and only a speed"
                  + " converts one unit into the other. To limit the distance alone, state the"
                  + " limit's unit, as in %s.",
              time, target, Suggestion.ROUTE_LIMIT_WITH_UNIT);
        }
        options.note(where, "the route limit is a distance, so the service times have no effect.");
        Arrays.fill(serviceTimes, 0);
        return;
      }
      serviceTimes[node] = time.valueIn(target, "the service time", line);
    }
  }
}

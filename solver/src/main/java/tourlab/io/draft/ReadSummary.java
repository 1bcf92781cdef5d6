package tourlab.io.draft;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tourlab.core.FacadeAccess;
import tourlab.core.NumberText;
import tourlab.core.TimeFormat;
import tourlab.io.file.InputLocation;
import tourlab.io.unit.Amount;
import tourlab.io.unit.MeasurementUnit;
import tourlab.problem.Constraint;
import tourlab.problem.Distances;
import tourlab.problem.Instance;
import tourlab.problem.Metric;
import tourlab.problem.Rounding;
import tourlab.problem.VehicleType;

/** Describes the instance that was read from a file: in one line, and its fleet for the log. */
final class ReadSummary {
  private ReadSummary() {}

  static String of(
      Instance instance,
      InstanceDraft draft,
      @Nullable MeasurementUnit loadUnit,
      @Nullable MeasurementUnit distanceUnit,
      TimeConversion times) {
    double demand =
        IntStream.rangeClosed(1, instance.customers()).mapToDouble(instance::demand).sum();
    String timing = times.inUse() ? times.describe(instance) : "";
    return oneLine(instance.name())
        + ": "
        + String.join(
            ", ",
            NumberText.count(instance.customers(), "customer"),
            describeDepots(draft),
            (instance.vehicleTypes().stream()
                        .anyMatch(type -> type.capacity() < instance.capacity())
                    ? "capacity up to "
                    : "capacity ")
                + new Amount(instance.capacity(), loadUnit),
            "total demand " + new Amount(demand, loadUnit),
            describeDistances(instance.distances(), distanceUnit),
            instance.vehicles().isPresent()
                ? "at most " + NumberText.count(instance.vehicles().getAsInt(), "vehicle")
                : "any number of vehicles",
            describeRouteLimit(instance, distanceUnit))
        + (timing.isEmpty() ? "" : ", " + timing)
        + describeFleet(instance)
        + oneLine(describeRules(instance))
        + ".";
  }

  /** Records each depot and vehicle type as it was understood, with its units. */
  static void logFleet(
      Instance instance,
      @Nullable MeasurementUnit loadUnit,
      @Nullable MeasurementUnit distanceUnit,
      ReadLog log) {
    if (instance.depots().size() > 1) {
      log.settings.put(
          "depots", InputLocation.quote(instance.depots().stream().map(instance::label).toList()));
    }
    TimeFormat times = new TimeFormat(instance.onClock());
    for (VehicleType type :
        instance.hasVehicleTypes() ? instance.vehicleTypes() : List.<VehicleType>of()) {
      String name = InputLocation.quote(type.name());
      int end = type.end().orElse(-1);
      log(
          log,
          "vehicle type " + name,
          type.count().isPresent()
              ? NumberText.count(type.count().getAsInt(), "vehicle")
              : "as many as needed",
          "capacity " + new Amount(type.capacity(), loadUnit),
          type.fixedCost() == 0 ? "" : "fixed cost " + Amount.of(type.fixedCost()),
          type.costPerDistance() == 1
              ? ""
              : Amount.of(type.costPerDistance())
                  + " per "
                  + Objects.toString(distanceUnit, "distance"));
      log(log, "ids of " + name, InputLocation.quote(type.vehicleIds()));
      log(
          log,
          "routes of " + name,
          instance.depots().size() == 1 ? "" : "from " + instance.label(type.depot()),
          end == type.depot() ? "" : end < 0 ? "no return" : "to " + instance.label(end),
          type.allowedCustomers()
              .map(all -> "may serve " + all.size() + " of " + instance.customers())
              .orElse(""));
      log(
          log,
          "limits of " + name,
          type.shift().restricts()
              ? "shift " + times.inWords(type.shift().opens(), type.shift().closes())
              : "",
          Double.isFinite(type.timeLimit()) ? "duration " + times.span(type.timeLimit()) : "",
          Double.isFinite(type.routeLimit())
              ? "driving " + new Amount(type.routeLimit(), distanceUnit)
              : "");
    }
  }

  private static void log(ReadLog log, String setting, String... parts) {
    String text =
        Stream.of(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining(", "));
    if (!text.isEmpty()) {
      log.settings.put(setting, text);
    }
  }

  private static String describeDepots(InstanceDraft draft) {
    if (draft.depots > 1) {
      return NumberText.count(draft.depots, "depot");
    }
    String depot = draft.describeNode(0);
    return depot.equals("the depot") ? "a depot with no name" : "depot " + depot;
  }

  /** Returns the words for a rich instance's types, customers and objective, each after a comma. */
  private static String describeFleet(Instance instance) {
    if (!instance.isRich()) {
      return "";
    }
    List<VehicleType> types = instance.vehicleTypes();
    long optional = IntStream.range(0, instance.nodes()).filter(instance::optional).count();
    long pickups = IntStream.range(0, instance.nodes()).filter(n -> instance.pickup(n) > 0).count();
    return (instance.hasVehicleTypes() ? ", " + NumberText.count(types.size(), "vehicle type") : "")
        + (types.stream().anyMatch(type -> type.end().isEmpty()) ? ", open routes" : "")
        + (optional > 0 ? ", " + NumberText.count(optional, "optional customer") : "")
        + (pickups > 0
            ? ", " + NumberText.count(pickups, instance.hasBackhauls() ? "backhaul" : "pickup")
            : "")
        + (instance.fewestVehicles() ? ", fewest vehicles first" : "");
  }

  private static String describeRouteLimit(Instance instance, @Nullable MeasurementUnit unit) {
    if (Double.isFinite(instance.routeLimit())) {
      boolean hasServiceTimes =
          IntStream.rangeClosed(1, instance.customers())
              .anyMatch(n -> FacadeAccess.delegateOf(instance).service(n) > 0);
      return "route limit "
          + new Amount(instance.routeLimit(), unit)
          + (hasServiceTimes ? " with service times" : "");
    } else if (instance.rules().stream()
        .anyMatch(rule -> rule instanceof Constraint sum && sum.legs().isPresent())) {
      return "no limit on a route's cost";
    } else if (instance.vehicleTypes().stream()
        .anyMatch(type -> Double.isFinite(Math.min(type.routeLimit(), type.timeLimit())))) {
      return "limits by vehicle type";
    }
    return Double.isFinite(instance.timeLimit()) ? "no limit on the length" : "no route limit";
  }

  private static String oneLine(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
  }

  /** Returns the words that the instance's own summary has for its rules, each after a comma. */
  private static String describeRules(Instance instance) {
    return instance.toString().substring(instance.withoutRules().toString().length());
  }

  private static String describeDistances(Distances distances, @Nullable MeasurementUnit unit) {
    String kind =
        switch (distances.metric()) {
          case EUCLIDEAN, CEILING -> "straight-line";
          case ATT -> "ATT";
          case MANHATTAN -> "Manhattan";
          case MAXIMUM -> "longest-axis";
          case GEO -> "GEO";
          case GREAT_CIRCLE -> "great-circle";
          case MATRIX -> distances.symmetric() ? "symmetric matrix" : "asymmetric matrix";
        };
    boolean matrix = distances.metric() == Metric.MATRIX;
    return (matrix || distances.rounding() == Rounding.DIMACS
            ? ""
            : distances.rounding() == Rounding.ROUND ? "rounded " : "unrounded ")
        + kind
        + (unit != null && unit.isTime() ? " travel times" : " distances")
        + (unit == null || unit.symbol().isEmpty() ? "" : " in " + unit)
        + (distances.rounding() == Rounding.DIMACS ? " cut to one decimal" : "")
        + (distances.missingRoads() == 0
            ? ""
            : " (no road for " + NumberText.count(distances.missingRoads(), "leg") + ")");
  }
}

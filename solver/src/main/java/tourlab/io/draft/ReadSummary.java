package tourlab.io.draft;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tourlab.core.FacadeAccess;
import tourlab.core.NumberText;
import tourlab.io.unit.Amount;
import tourlab.io.unit.MeasurementUnit;
import tourlab.problem.Constraint;
import tourlab.problem.Distances;
import tourlab.problem.Instance;
import tourlab.problem.Metric;
import tourlab.problem.Rounding;

/** Writes the one-line summary of the instance that was read from a file. */
final class ReadSummary {
  private ReadSummary() {}

  static String of(
      Instance instance,
      String depot,
      @Nullable MeasurementUnit loadUnit,
      @Nullable MeasurementUnit distanceUnit,
      TimeConversion times) {
    double demand =
        IntStream.rangeClosed(1, instance.customers()).mapToDouble(instance::demand).sum();
    return oneLine(instance.name())
        + ": "
        + String.join(
            ", ",
            NumberText.count(instance.customers(), "customer"),
            depot.equals("the depot") ? "a depot with no name" : "depot " + depot,
            "capacity " + new Amount(instance.capacity(), loadUnit),
            "total demand " + new Amount(demand, loadUnit),
            describeDistances(instance.distances(), distanceUnit),
            instance.vehicles().isPresent()
                ? "at most " + NumberText.count(instance.vehicles().getAsInt(), "vehicle")
                : "any number of vehicles",
            describeRouteLimit(instance, distanceUnit))
        + (times.inUse() ? ", " + times.describe(instance) : "")
        + oneLine(describeRules(instance))
        + ".";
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

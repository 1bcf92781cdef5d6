package tourlab.io.solution;

import java.math.BigDecimal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tourlab.core.NumberText;
import tourlab.core.Suggestion;
import tourlab.problem.Distances;
import tourlab.problem.Edge;
import tourlab.problem.Instance;
import tourlab.problem.Metric;
import tourlab.problem.Rounding;
import tourlab.problem.Route;
import tourlab.problem.Solution;

/**
 * The cost that a solution file claims.
 *
 * @param value the cost with as many digits as the file gives, or null if the file states none
 * @param anyUnit whether the format leaves the unit open, so that no value is a fault. The
 *     published solutions of variants state their costs in hundreds, in tenths or in thousandths.
 */
record StatedCost(@Nullable BigDecimal value, boolean anyUnit) {
  static final StatedCost NONE = new StatedCost(null, false);

  private static final int MAX_DECIMAL_SHIFT = 3;

  /** Returns why the stated cost is wrong, if it is. */
  Optional<String> fault(Solution solution) {
    return anyUnit ? Optional.empty() : difference(solution);
  }

  /** Returns how the stated cost differs from the routes' cost, if that is no fault. */
  Optional<String> note(Solution solution) {
    if (!anyUnit || value == null || agreesWith(solution)) {
      return Optional.empty();
    }
    for (int shift = -MAX_DECIMAL_SHIFT; shift <= MAX_DECIMAL_SHIFT; shift++) {
      if (new StatedCost(value.movePointLeft(shift), true).agreesWith(solution)) {
        return Optional.of(
            "The file states the cost in another unit: its "
                + value.toPlainString()
                + " is the cost times "
                + BigDecimal.ONE.movePointRight(shift).toPlainString()
                + ".");
      }
    }
    return difference(solution)
        .map(text -> text + " That is no fault, because such files state costs in various units.");
  }

  private boolean agreesWith(Solution solution) {
    return agreesWith(RuleOutput.statedCost(solution)) || agreesWith(solution.cost());
  }

  /** Returns whether the file states no cost, or states this cost to as many digits as it gives. */
  private boolean agreesWith(double cost) {
    if (value == null) {
      return true;
    }
    // Published unrounded costs are often cut to two decimals, or summed in single precision.
    double slack = cost == Math.rint(cost) ? 0.011 : Math.max(0.011, 1e-5 * cost);
    // A tiny cost must be right to its last digit, since otherwise any two tiny costs would agree.
    slack = cost < 0.1 && value.scale() > 0 ? Math.min(slack, value.ulp().doubleValue()) : slack;
    double lastDigit =
        value.scale() == 0 || (cost == Math.rint(cost) && value.scale() > 0)
            ? 0
            : value.ulp().doubleValue() / 2;
    return Math.abs(value.doubleValue() - cost) <= Math.max(slack, lastDigit);
  }

  private Optional<String> difference(Solution solution) {
    if (value == null || agreesWith(solution)) {
      return Optional.empty();
    }
    Instance instance = solution.instance();
    double cost = RuleOutput.statedCost(solution);
    String fault =
        "The file states cost "
            + NumberText.plain(value.doubleValue())
            + ", but the routes cost "
            + NumberText.cost(cost)
            + ".";
    if (instance.hasOtherCosts() && agreesWith(solution.distance())) {
      return Optional.of(
          fault
              + " The stated cost is the distance alone, and the cost here is "
              + solution.costBreakdown()
              + ".");
    }
    Distances distances = instance.distances();
    if (distances.metric() == Metric.MATRIX) {
      return Optional.of(fault);
    }
    for (Rounding other : Rounding.values()) {
      double change =
          driving(solution, distances.withRounding(other)) - driving(solution, distances);
      if (agreesWith(cost + instance.distanceWeight() * change)) {
        String kind =
            switch (other) {
              case ROUND -> "rounded distances";
              case EXACT -> "unrounded distances";
              case DIMACS -> "distances cut to one decimal";
            };
        return Optional.of(
            fault + " It is right for " + kind + ": use " + Suggestion.rounding(other) + ".");
      }
    }
    return Optional.of(fault);
  }

  private static double driving(Solution solution, Distances distances) {
    double cost = 0;
    for (Route route : solution.usedRoutes()) {
      double rate = route.vehicleType().costPerDistance();
      for (Edge leg : route.edges()) {
        cost += rate * distances.between(leg.from(), leg.to());
      }
    }
    return cost;
  }
}

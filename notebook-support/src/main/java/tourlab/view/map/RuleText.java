package tourlab.view.map;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import tourlab.core.NumberText;
import tourlab.problem.Constraint;
import tourlab.problem.Cost;
import tourlab.problem.Instance;
import tourlab.problem.Internal;
import tourlab.problem.Route;
import tourlab.problem.Rule;
import tourlab.view.drawing.DisplayFormat;

/** Puts an instance's own constraints and costs into words, for pictures and for the debugger. */
@Internal
public final class RuleText {
  private RuleText() {}

  /** Returns a phrase for each rule, and one for the distance if it has a weight. */
  public static List<String> of(Instance instance) {
    List<String> phrases = new ArrayList<>(instance.rules().stream().map(RuleText::of).toList());
    if (instance.distanceWeight() != 1) {
      phrases.add("distance with weight " + number(instance.distanceWeight()));
    }
    return phrases;
  }

  /** Returns a phrase such as {@code constraint "volume", at most 30 on a route}. */
  public static String of(Rule rule) {
    if (rule instanceof Cost cost) {
      return cost
          + (cost.fixedCost().isPresent()
              ? ", " + number(cost.fixedCost().getAsDouble()) + " for each vehicle"
              : "")
          + (cost.weight() == 1 ? "" : ", with weight " + number(cost.weight()));
    }
    return rule + (isSum(rule) ? ", at most " + number(limit(rule)) + " on a route" : "");
  }

  /** Returns whether the rule limits a total over a route. */
  public static boolean isSum(Rule rule) {
    return rule instanceof Constraint constraint && constraint.limit().isPresent();
  }

  /** Returns the limit of a sum. */
  public static double limit(Rule sum) {
    return ((Constraint) sum).limit().orElseThrow();
  }

  /** Returns the sums for which each customer has an amount. */
  public static List<Constraint> withAmounts(Instance instance) {
    return instance.rules().stream()
        .filter(Constraint.class::isInstance)
        .map(Constraint.class::cast)
        .filter(constraint -> !constraint.amounts().isEmpty())
        .toList();
  }

  /** Returns a customer's amounts, as in {@code volume 3 · stops 1}. */
  public static String amounts(Instance instance, int customer) {
    return DisplayFormat.join(
        withAmounts(instance).stream()
            .map(sum -> sum.name() + " " + number(sum.amounts().get(customer)))
            .toList());
  }

  /** Returns a route's cost, a sum's total against its limit, or a function's excess. */
  public static String value(Rule rule, Route route) {
    double value = route.value(rule.name());
    if (rule instanceof Cost) {
      return NumberText.cost(value);
    } else if (isSum(rule)) {
      return number(value) + " of " + number(limit(rule));
    }
    double excess = route.excess(rule.name());
    return excess == 0 ? "met" : Double.isInfinite(excess) ? "broken" : "over by " + number(excess);
  }

  /** Returns a legend's words for each constraint that the route breaks. */
  public static Stream<String> broken(Route route) {
    return route.brokenRules().stream()
        .map(name -> "breaks \"" + DisplayFormat.shortName(name) + "\"");
  }

  /** Returns whole numbers in full, and other numbers with six digits or two decimals. */
  private static String number(double value) {
    return Math.abs(value) >= 1000 ? NumberText.cost(value) : NumberText.significant(value, 6);
  }
}

package tourlab.search.routes;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import tourlab.core.RuleSegment;
import tourlab.core.RuleSet;
import tourlab.problem.Route;

/** A reusable record of what an instance's rules give for one route. */
final class RuleValues {
  final double[] byRule;

  /** The route's costs other than its distance. */
  double cost;

  double squaredExcess;

  /** The route as users' functions see it, or null if none of them needs it. */
  @Nullable Route route;

  private final RuleSet rules;

  RuleValues(RuleSet rules) {
    this.rules = rules;
    byRule = new double[rules.size()];
  }

  /** Evaluates the rules for a route of this many customers, and returns this record. */
  RuleValues compute(int size, RuleSegment whole, @Nullable Route list) {
    if (size == 0) {
      Arrays.fill(byRule, 0);
    } else {
      rules.evaluate(whole, list, byRule);
    }
    total(size, list);
    return this;
  }

  /** Adds up the values of the rules. */
  void total(int size, @Nullable Route list) {
    route = list;
    cost = rules.cost(byRule);
    squaredExcess = size == 0 ? 0 : rules.squaredExcess(byRule);
  }
}

package tourlab.teach;

import java.util.List;
import java.util.Optional;
import tourlab.core.NumberText;
import tourlab.problem.Constraint;
import tourlab.problem.Cost;
import tourlab.problem.Instance;
import tourlab.problem.Rule;
import tourlab.problem.Solution;
import tourlab.view.map.RuleText;

/**
 * Describes how a student's rules differ from an exercise's. Rules are matched by kind and name.
 * Two functions cannot be compared, but what they say about the student's routes can.
 *
 * @param answer the routes under the student's rules
 * @param judged the same routes under the exercise's rules
 */
record RuleDifference(Solution answer, Solution judged) {
  /** The relative difference that two ways of writing one formula can cause. */
  private static final double ROUNDING = 1e-9;

  /** Returns the answer's routes under the rules of an instance that is otherwise the same. */
  static Solution underRulesOf(Instance instance, Solution answer) {
    if (instance.isRich() || answer.instance().isRich()) {
      // The student may have given the vehicle types other names, or another order.
      List<Integer> matches = InstanceDifference.matchTypes(answer.instance(), instance);
      return new Solution(
          instance,
          answer.vehicles(),
          answer.vehicles().stream()
              .map(
                  route ->
                      instance.vehicleTypes().get(matches.get(route.vehicleTypeIndex())).name())
              .toList());
    }
    boolean same =
        instance.rules().equals(answer.instance().rules())
            && instance.distanceWeight() == answer.instance().distanceWeight();
    return same ? answer : new Solution(instance, answer.vehicles());
  }

  /** Returns the first difference, as words that can follow "Your instance". */
  static Optional<String> first(Solution answer, Solution judged) {
    return new RuleDifference(answer, judged).first();
  }

  private Optional<String> first() {
    Instance actual = answer.instance();
    Instance expected = judged.instance();
    return expected.rules().stream()
        .flatMap(rule -> of(rule).stream())
        .findFirst()
        .or(
            () ->
                actual.rules().stream()
                    .filter(rule -> namesake(rule, expected.rules()).isEmpty())
                    .findFirst()
                    .map(rule -> "has the " + rule + ", which the exercise does not have"))
        .or(
            () ->
                unlessEqual(
                    "gives the distance the weight",
                    actual.distanceWeight(),
                    expected.distanceWeight()));
  }

  private static Optional<Rule> namesake(Rule rule, List<Rule> rules) {
    return rules.stream()
        .filter(other -> other.name().equals(rule.name()) && other.kind().equals(rule.kind()))
        .findFirst();
  }

  private Optional<String> of(Rule wanted) {
    Rule found = namesake(wanted, answer.instance().rules()).orElse(null);
    if (found == null) {
      return Optional.of("lacks the exercise's " + wanted);
    } else if (found instanceof Cost cost && wanted instanceof Cost other) {
      return unlessEqual(
          "gives the " + wanted + " of these routes as",
          cost.weight() * answer.objective(wanted.name()),
          other.weight() * judged.objective(wanted.name()));
    }
    return sumDifference((Constraint) found, (Constraint) wanted)
        .or(() -> verdictDifference(wanted));
  }

  private static Optional<String> sumDifference(Constraint found, Constraint wanted) {
    if (!RuleText.isSum(found) || !RuleText.isSum(wanted)) {
      return Optional.empty();
    }
    boolean sameAmounts =
        found.amounts().equals(wanted.amounts()) && found.legs().equals(wanted.legs());
    return unlessEqual(
            "gives the " + wanted + " the limit", RuleText.limit(found), RuleText.limit(wanted))
        .or(() -> Optional.of("has other amounts for the " + wanted).filter(any -> !sameAmounts));
  }

  private Optional<String> verdictDifference(Rule constraint) {
    boolean refused = answer.brokenRules().contains(constraint.name());
    return refused == judged.brokenRules().contains(constraint.name())
        ? Optional.empty()
        : Optional.of(
            "has another %s, which %s these routes"
                .formatted(constraint, refused ? "refuses" : "allows"));
  }

  private static Optional<String> unlessEqual(String what, double found, double wanted) {
    return Math.abs(found - wanted) <= ROUNDING * Math.abs(wanted)
        ? Optional.empty()
        : Optional.of(
            "%s %s instead of %s"
                .formatted(
                    what, NumberText.significant(found, 10), NumberText.significant(wanted, 10)));
  }
}

package tourlab.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import tourlab.core.DecimalUnits;
import tourlab.core.NumberText;
import tourlab.core.RuleFunction;
import tourlab.core.RuleSet;
import tourlab.core.SizeLimits;

/** Checks rules against an instance, and turns them into the form in which they are evaluated. */
final class RuleCompiler {
  /** The share of its limit by which a sum of legs may seem to exceed it through rounding. */
  private static final double LEG_TOLERANCE = 1e-11;

  /** The instance without its rules. */
  private final Instance plain;

  /** The overload that a constraint's scale is worth. */
  private final double meanDemand;

  RuleCompiler(Instance plain) {
    this.plain = plain;
    meanDemand = meanOrOne(customers().mapToDouble(plain::demand).toArray());
  }

  private IntStream customers() {
    return IntStream.rangeClosed(1, plain.customers());
  }

  private static double meanOrOne(double[] amounts) {
    double sum = 0;
    for (double amount : amounts) {
      sum += Double.isFinite(amount) ? Math.abs(amount) : 0;
    }
    return sum > 0 ? sum / amounts.length : 1;
  }

  /** Prepares a rule that is being added: reads the amounts of a sum, and tests a join. */
  Rule admit(Rule rule) {
    if (rule.form instanceof RuleForm.OfSegments segments) {
      new SegmentFunctions(rule, segments, plain).checkSamples();
    } else if (rule.form instanceof RuleForm.UnboundSum sum) {
      List<Double> amounts = new ArrayList<>(List.of(0.0));
      for (int customer = 1; customer <= plain.customers(); customer++) {
        try {
          amounts.add(sum.amount().applyAsDouble(customer) + 0.0);
        } catch (RuntimeException thrown) {
          throw new RuleGuard(rule)
              .threw(
                  thrown, "customer " + customer + " of the customers 1 to " + plain.customers());
        }
      }
      amounts.addAll(Collections.nCopies(plain.nodes() - amounts.size(), 0.0));
      return rule.withForm(new RuleForm.Sum(List.copyOf(amounts), sum.limit()));
    }
    return rule;
  }

  RuleSet compile(Rules rules) {
    for (Rule rule : rules.all()) {
      if (rule instanceof Cost && FleetCosts.names(plain).contains(rule.name())) {
        throw new InputException(
            "The instance's cost already has a part named \""
                + rule.name()
                + "\". Give your cost another name.");
      }
    }
    boolean hasUserCode = rules.all().stream().anyMatch(Rule::hasFunction);
    boolean directed =
        hasUserCode
            || rules.all().stream()
                .anyMatch(r -> r.form instanceof RuleForm.SumOfLegs sum && !sum.legs().symmetric());
    return new RuleSet(
        rules.all().stream().map(this::term).toList(),
        rules.distanceWeight(),
        hasUserCode,
        directed);
  }

  private RuleSet.Term term(Rule rule) {
    RuleGuard guard = new RuleGuard(rule);
    RuleForm form = rule.form;
    if (form instanceof RuleForm.Sum sum) {
      return sum(rule, sum);
    } else if (form instanceof RuleForm.SumOfLegs sum) {
      return sumOfLegs(rule, sum);
    } else if (form instanceof RuleForm.Fixed fixed) {
      return term(rule, new RuleFunction.Fixed(fixed.cost()), 1, 0, 0);
    } else if (form instanceof RuleForm.Balance) {
      return term(rule, new RuleFunction.OfSolution(RuleForm.Balance::of), 1, 0, 0);
    } else if (form instanceof RuleForm.OfRoute of) {
      return term(
          rule,
          new RuleFunction.OfRoute(route -> guard.ofRoute(of.function(), (Route) route)),
          1,
          0,
          0);
    } else if (form instanceof RuleForm.OfSolution of) {
      RuleFunction function =
          new RuleFunction.OfSolution(
              routes ->
                  guard.ofSolution(
                      of.function(), new Solution(plain, routes.toArray(new Route[0]))));
      return term(rule, function, 1, 0, 0);
    }
    // The order of the joins differs from move to move, and with it the rounding.
    RuleFunction segments = new SegmentFunctions(rule, (RuleForm.OfSegments) form, plain);
    return term(rule, segments, 1, 0, SegmentFunctions.TOLERANCE);
  }

  private RuleSet.Term term(
      Rule rule, RuleFunction function, double defaultScale, double limit, double tolerance) {
    return rule instanceof Constraint constraint
        ? new RuleSet.Term(
            function, meanDemand, constraint.scale().orElse(defaultScale), limit, tolerance)
        : new RuleSet.Term(function, rule.factor(), 0, 0, 0);
  }

  private RuleSet.Term sumOfLegs(Rule rule, RuleForm.SumOfLegs sum) {
    InstanceValidation.checkCount(sum.legs().nodes(), "\"" + rule.name() + "\" row", plain.nodes());
    LegTotals totals = new LegTotals(sum.legs());
    double scale = meanOrOne(customers().mapToDouble(node -> totals.leg(0, node)).toArray());
    return term(rule, totals, scale, sum.limit(), LEG_TOLERANCE * Math.abs(sum.limit()));
  }

  private RuleSet.Term sum(Rule rule, RuleForm.Sum sum) {
    String name = "\"" + rule.name() + "\"";
    double[] amounts = sum.amounts().stream().mapToDouble(Double::doubleValue).toArray();
    InstanceValidation.checkCount(amounts.length, name + " amount", plain.nodes());
    double magnitude = Math.abs(sum.limit());
    for (int node = 0; node < amounts.length; node++) {
      if (!(Math.abs(amounts[node]) <= (plain.isDepot(node) ? 0 : SizeLimits.MAX_NUMBER))) {
        throw InstanceValidation.errorAt(
            plain,
            node,
            amount(amounts[node], rule)
                + (plain.isDepot(node) ? ". Make it 0." : ". Give a number up to 1e15."));
      }
      magnitude = Math.max(magnitude, Math.abs(amounts[node]));
    }
    DecimalUnits units = new DecimalUnits(amounts, sum.limit(), magnitude);
    if (units.neverFalls()) {
      checkRoom(rule, sum, units);
    }
    double scale = meanOrOne(Arrays.copyOfRange(amounts, 1, plain.customers() + 1));
    return term(rule, new RuleFunction.Sum(units), scale, units.toAmount(units.limit), 0);
  }

  private static String amount(double amount, Rule rule) {
    return "adds " + NumberText.plain(amount) + " to the " + rule;
  }

  /** Refuses a sum that one customer exceeds alone, or all customers together for the fleet. */
  private void checkRoom(Rule rule, RuleForm.Sum sum, DecimalUnits units) {
    String limit = NumberText.plain(sum.limit());
    long total = 0;
    for (int node : customers().filter(customer -> !plain.optional(customer)).toArray()) {
      total += units.amounts[node];
      if (units.amounts[node] > units.limit) {
        throw InstanceValidation.errorAt(
            plain,
            node,
            amount(sum.amounts().get(node), rule)
                + ", but its limit is "
                + limit
                + ", so there is no feasible solution. Raise the limit or split the order.");
      }
    }
    long needed = total == 0 ? 0 : (total + units.limit - 1) / units.limit;
    if (needed > plain.vehicles().orElse(Integer.MAX_VALUE)) {
      throw new InputException(
          "The "
              + rule
              + " has a total of "
              + NumberText.significant(units.toAmount(total), 8)
              + " and a limit of "
              + limit
              + ", which needs "
              + NumberText.count(needed, "vehicle")
              + ". The fleet has "
              + plain.vehicles().getAsInt()
              + ", so there is no feasible solution. Add vehicles or raise the limit.");
    }
  }
}

package tourlab.core;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An instance's own constraints and costs, in the form in which they are evaluated. Rules are
 * numbered in the order in which they were added. No rule is ever asked about an empty route.
 *
 * <p>The flags say which shortcuts of the search stay valid under these rules.
 */
@Internal
public final class RuleSet {
  public static final RuleSet NONE = new RuleSet(List.of(), 1, false, false);

  /** An infinite excess counts as this many times its constraint's scale. */
  private static final double INFINITE_EXCESS = 1000;

  /** The cap on a scaled excess, which keeps sums of squares finite. */
  private static final double MAX_VIOLATION = 1e100;

  public final double distanceWeight;

  /** The weighted sum of the costs that every route in use pays alike. */
  public final double fixedCost;

  /** Whether any rule runs a user's code, which may throw, and may not be safe for threads. */
  public final boolean hasUserCode;

  /** Whether a reversed route may be judged differently. */
  public final boolean directed;

  public final boolean hasConstraints;

  /** Whether the cost is the distance and nothing else. */
  public final boolean costIsDistance;

  /** Whether the cost is a positive multiple of the distance, plus a fixed cost for each route. */
  public final boolean linearCost;

  /**
   * Whether the cost is linear, and a route's excess does not depend on the order of its customers
   * and never falls when one is added. The shortest insertion into a route is then also the best.
   */
  public final boolean monotone;

  /** Whether the cost is a sum over the routes. */
  public final boolean separable;

  /** Whether any rule is a cost of the whole solution, even with a weight of 0. */
  public final boolean hasSolutionCosts;

  /** Whether any rule needs a route as a list, and not only its {@link RuleSegment}. */
  public final boolean needsRoutes;

  /** Whether any rule reads a {@link RuleSegment}. */
  public final boolean usesSegments;

  /** The numbers of the sums that have no negative amount. */
  public final int[] growingSums;

  final int[] sums;
  final int[] joins;
  private final Term[] terms;

  /**
   * One rule.
   *
   * @param weight the factor on a cost's value, or on a constraint's excess in units of its scale
   * @param scale the unit of a constraint's excess, or 0 for a cost
   * @param limit the value from which a constraint's excess is measured
   * @param tolerance the largest excess that is taken for rounding error
   */
  public record Term(
      RuleFunction function, double weight, double scale, double limit, double tolerance) {
    boolean isConstraint() {
      return scale > 0;
    }
  }

  public RuleSet(List<Term> rules, double distanceWeight, boolean hasUserCode, boolean directed) {
    terms = rules.toArray(new Term[0]);
    this.distanceWeight = distanceWeight;
    this.hasUserCode = hasUserCode;
    this.directed = directed;
    double fixed = 0;
    boolean constraints = false;
    boolean otherCosts = false;
    for (Term term : terms) {
      constraints |= term.isConstraint();
      if (term.function instanceof RuleFunction.Fixed cost) {
        fixed += term.weight * cost.value();
      } else {
        otherCosts |= !term.isConstraint() && term.weight > 0;
      }
    }
    fixedCost = fixed;
    hasConstraints = constraints;
    linearCost = distanceWeight > 0 && !otherCosts;
    costIsDistance = linearCost && distanceWeight == 1 && fixed == 0;
    // The instances without rules come first, and should not pay for streams when the JVM starts.
    if (terms.length == 0) {
      sums = new int[0];
      joins = sums;
      growingSums = sums;
      monotone = linearCost;
      separable = true;
      hasSolutionCosts = false;
      needsRoutes = false;
    } else {
      sums = where(term -> term.function instanceof RuleFunction.Sum);
      joins = where(term -> term.function instanceof RuleFunction.OfSegments);
      growingSums = IntStream.of(sums).filter(rule -> units(rule).neverFalls()).toArray();
      monotone = linearCost && where(Term::isConstraint).length == growingSums.length;
      separable =
          where(t -> t.function instanceof RuleFunction.OfSolution && t.weight > 0).length == 0;
      hasSolutionCosts = where(term -> term.function instanceof RuleFunction.OfSolution).length > 0;
      needsRoutes = where(term -> term.function instanceof RuleFunction.OfRoute).length > 0;
    }
    usesSegments = sums.length + joins.length > 0;
  }

  private int[] where(Predicate<Term> test) {
    return IntStream.range(0, terms.length).filter(rule -> test.test(terms[rule])).toArray();
  }

  public int size() {
    return terms.length;
  }

  /** Returns whether these rules leave the problem as it is. */
  public boolean isEmpty() {
    return terms.length == 0 && distanceWeight == 1;
  }

  /** Returns the amounts and the limit of a rule that is a sum. */
  public DecimalUnits units(int rule) {
    return ((RuleFunction.Sum) terms[rule].function).units();
  }

  RuleFunction.OfSegments segments(int rule) {
    return (RuleFunction.OfSegments) terms[rule].function;
  }

  /**
   * Computes each rule's value for a route that is not empty. A cost of the whole solution gets 0.
   *
   * @param route the route as a list; it may be null unless {@link #needsRoutes} is true
   */
  public void evaluate(RuleSegment whole, @Nullable List<Integer> route, double[] values) {
    for (int rule = 0; rule < terms.length; rule++) {
      RuleFunction function = terms[rule].function;
      if (function instanceof RuleFunction.Sum sum) {
        values[rule] = sum.units().toAmount(whole.totals[rule]);
      } else if (function instanceof RuleFunction.Fixed fixed) {
        values[rule] = fixed.value();
      } else if (function instanceof RuleFunction.OfRoute ofRoute) {
        values[rule] = ofRoute.function().applyAsDouble(Objects.requireNonNull(route));
      } else if (function instanceof RuleFunction.OfSegments ofSegments) {
        values[rule] = ofSegments.value(whole.summary(rule));
      }
    }
  }

  /** Computes the value of each cost of the whole solution. All other rules get 0. */
  public double[] evaluateSolution(List<? extends List<Integer>> routesInUse) {
    double[] values = new double[terms.length];
    for (int rule = 0; rule < terms.length; rule++) {
      if (terms[rule].function instanceof RuleFunction.OfSolution ofSolution) {
        values[rule] = ofSolution.function().applyAsDouble(routesInUse);
      }
    }
    return values;
  }

  /** Returns the weighted sum of the costs among the values, which excludes the distance. */
  public double cost(double[] values) {
    double cost = 0;
    for (int rule = 0; rule < terms.length; rule++) {
      cost += terms[rule].isConstraint() ? 0 : terms[rule].weight * values[rule];
    }
    return cost;
  }

  /** Returns the amount by which a rule's value breaks it, or 0. */
  public double excess(int rule, double value) {
    Term term = terms[rule];
    return term.isConstraint() && value - term.limit > term.tolerance ? value - term.limit : 0;
  }

  /** Returns the sum of the squared excesses among a route's values, in the unit of the load. */
  public double squaredExcess(double[] values) {
    double sum = 0;
    for (int rule = 0; rule < terms.length; rule++) {
      double excess = excess(rule, values[rule]);
      if (excess > 0) {
        double scaled = Double.isInfinite(excess) ? INFINITE_EXCESS : excess / terms[rule].scale;
        double load =
            Math.max(1 / MAX_VIOLATION, Math.min(MAX_VIOLATION, terms[rule].weight * scaled));
        sum += load * load;
      }
    }
    return sum;
  }

  /** Throws if a user's join gave other values for a route than its stops give one by one. */
  public void checkJoins(List<Integer> route, double[] joined, double[] own) {
    for (int rule : joins) {
      segments(rule).checkJoin(route, joined[rule], own[rule]);
    }
  }

  /** Returns whether any rule joins summaries of its own. */
  public boolean hasJoins() {
    return joins.length > 0;
  }
}

package tourlab.search.run;

import tourlab.core.FitnessOrder;
import tourlab.problem.Fitness;
import tourlab.problem.Internal;

/**
 * Compares solutions by their penalised cost, cost + weight × D², where D is the constraint
 * violation. With an infinite weight, feasibility comes first: solutions are compared by D, and
 * then by cost.
 *
 * <p>D² is the sum of the routes' squared excesses, so a move can be evaluated from the routes that
 * it changes.
 */
@Internal
public final class FitnessFunction {
  public double weight = Double.POSITIVE_INFINITY;

  /** Whether the weight multiplies a violation and not its square. Only an algorithm sets this. */
  public boolean linear;

  /** Takes over the other function's penalty. */
  public void copyFrom(FitnessFunction other) {
    weight = other.weight;
    linear = other.linear;
  }

  /**
   * Returns the squared excess that two routes have together. A linear penalty adds up the routes'
   * violations, and not their squares.
   */
  public double combine(double one, double other) {
    return linear && one > 0 && other > 0 ? one + other + 2 * Math.sqrt(one * other) : one + other;
  }

  /** Returns whether feasibility comes first, so that no gain in cost makes up for a violation. */
  public boolean feasibilityFirst() {
    return weight == Double.POSITIVE_INFINITY;
  }

  /**
   * Returns the cost plus the penalty for a squared excess. If feasibility comes first, returns the
   * cost alone.
   */
  public double score(double cost, double excess) {
    return feasibilityFirst() ? cost : cost + weight * (linear ? Math.sqrt(excess) : excess);
  }

  public double score(Fitness fitness) {
    return score(fitness.cost(), fitness.violation() * fitness.violation());
  }

  public boolean better(Fitness one, Fitness other) {
    return feasibilityFirst()
        ? one.betterThan(other)
        : FitnessOrder.better(0, score(one), 0, score(other));
  }

  public int compare(Fitness one, Fitness other) {
    return feasibilityFirst() ? one.compareTo(other) : Double.compare(score(one), score(other));
  }

  /**
   * Returns whether the change in squared excess decides a comparison, whatever the change in cost.
   */
  public boolean violationDecides(double before, double after) {
    return feasibilityFirst()
        && (FitnessOrder.better(after, 0, before, 0) || FitnessOrder.better(before, 0, after, 0));
  }

  /**
   * Returns the change in penalised cost, given the change in cost and the squared excess before
   * and after. The result is plus or minus infinity if {@link #violationDecides} is true.
   */
  public double price(double change, double before, double after) {
    if (linear) {
      return change + weight * (Math.sqrt(Math.max(0, after)) - Math.sqrt(before));
    }
    return violationDecides(before, after)
        ? Math.copySign(Double.POSITIVE_INFINITY, after - before)
        : score(change, after - before);
  }
}

package tourlab.problem;

import static tourlab.core.Arguments.checkNotNull;

import tourlab.core.FitnessOrder;
import tourlab.core.NumberText;

/**
 * The quality of a solution, compared lexicographically: first by the violation D, and then by the
 * cost f. So every feasible solution beats every infeasible one.
 *
 * @param violation the square root of the summed squares of each route's excess load, excess
 *     length, excess duration and time warp, and of its scaled excess of each {@link Constraint}
 * @param distance the total distance
 * @param cost what is minimised: the weighted distance plus every {@link Cost}
 */
public record Fitness(double violation, double distance, double cost)
    implements Comparable<Fitness> {
  /** Creates a fitness whose cost is its distance. */
  public Fitness(double violation, double distance) {
    this(violation, distance, distance);
  }

  /** Returns whether the solution meets every constraint, which means that its violation is 0. */
  public boolean feasible() {
    return violation == 0;
  }

  /** Returns whether this fitness is better than the other by more than floating-point noise. */
  public boolean betterThan(Fitness other) {
    checkNotNull(other, "other");
    return FitnessOrder.better(violation, cost, other.violation, other.cost);
  }

  /** Sorts the better fitness first. Unlike {@link #betterThan}, it has no tolerance for noise. */
  @Override
  public int compareTo(Fitness other) {
    int byViolation = Double.compare(violation, other.violation);
    return byViolation != 0 ? byViolation : Double.compare(cost, other.cost);
  }

  @Override
  public String toString() {
    return NumberText.cost(cost)
        + (feasible() ? "" : " (infeasible, violation " + NumberText.cost(violation) + ")");
  }
}

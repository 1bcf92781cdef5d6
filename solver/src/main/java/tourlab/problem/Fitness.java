package tourlab.problem;

/**
 * How good a solution is: first by the violation D, then by the distance f. So any feasible
 * solution beats any infeasible one.
 *
 * @param violation the root of the summed squares of each route's excess load and excess length
 * @param distance the total distance
 */
public record Fitness(double violation, double distance) implements Comparable<Fitness> {
  /** Sums of the same edges in another order differ by less than this share. */
  private static final double NOISE = 1e-12;

  public boolean feasible() {
    return violation == 0;
  }

  /** Whether this is better by more than floating-point noise. */
  public boolean betterThan(Fitness other) {
    return better(violation, distance, other.violation, other.distance);
  }

  /** {@link #betterThan} without the objects. Violations may also be given as their squares. */
  @Internal
  public static boolean better(
      double violation, double distance, double otherViolation, double otherDistance) {
    return violation < otherViolation * (1 - NOISE)
        || (violation <= otherViolation * (1 + NOISE) && distance < otherDistance * (1 - NOISE));
  }

  @Override
  public int compareTo(Fitness other) {
    int byViolation = Double.compare(violation, other.violation);
    return byViolation != 0 ? byViolation : Double.compare(distance, other.distance);
  }

  @Override
  public String toString() {
    return Numbers.cost(distance)
        + (feasible() ? "" : " (infeasible, violation " + Numbers.cost(violation) + ")");
  }
}

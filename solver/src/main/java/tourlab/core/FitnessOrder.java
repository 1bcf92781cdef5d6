package tourlab.core;

/**
 * Compares fitness values that are given as plain numbers: first by violation, and then by cost.
 */
@Internal
public final class FitnessOrder {
  /**
   * The relative tolerance. Sums of the same edges in a different order differ by less than this.
   */
  private static final double TOLERANCE = 1e-12;

  private FitnessOrder() {}

  /**
   * Returns whether the first fitness is better than the second by more than rounding error. Both
   * violations may be given as their squares.
   */
  public static boolean better(
      double violation, double cost, double otherViolation, double otherCost) {
    return violation < otherViolation * (1 - TOLERANCE)
        || (violation <= otherViolation * (1 + TOLERANCE)
            && cost < otherCost * (otherCost < 0 ? 1 + TOLERANCE : 1 - TOLERANCE));
  }
}

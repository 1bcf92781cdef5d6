package tourlab.engine;

import tourlab.core.NumberText;
import tourlab.problem.Fitness;

/**
 * The totals of one pass, which is one sweep of one local search over its candidate moves.
 *
 * @param operator the name of the local search
 * @param round the round of local search to which the pass belongs, from 1
 * @param tried the number of moves evaluated
 * @param applied the number of moves applied
 * @param before the fitness when the pass began
 * @param after the fitness when the pass ended
 */
public record PassGain(
    String operator, int round, long tried, long applied, Fitness before, Fitness after) {
  /** Returns the cost that the pass saved, which is negative if the cost rose. */
  public double gain() {
    return before.cost() - after.cost();
  }

  @Override
  public String toString() {
    return operator
        + ", round "
        + round
        + ": "
        + applied
        + " of "
        + NumberText.count(tried, "move")
        + " applied, "
        + before
        + " → "
        + after;
  }
}

package tourlab.problem;

import tourlab.core.NumberText;

/**
 * One term of a weighted objective: the distance, or a {@link Cost}.
 *
 * @param name "distance", or the name of the cost
 * @param value the term's own value, before it is weighted
 * @param weight the factor on the value
 */
public record CostPart(String name, double value, double weight) {
  /** Returns what this part adds to the cost, which is its value times its weight. */
  public double cost() {
    return weight * value + 0.0;
  }

  /** Returns the part as in {@code fuel 450}, or {@code 2 × balance 31} if it has a weight. */
  @Override
  public String toString() {
    return (weight == 1 ? "" : NumberText.significant(weight, 6) + " × ")
        + name
        + " "
        + NumberText.cost(value);
  }
}

package tourlab.engine;

import java.util.Optional;
import tourlab.problem.Edge;
import tourlab.problem.Solution;

/**
 * Where an edge came from.
 *
 * @param edge the edge that was traced
 * @param generation 0 for an edge of the first population
 * @param operator the operator of the move, or else the construction
 * @param move none if a construction made the edge
 * @param solution the routes that first had it
 */
public record EdgeOrigin(
    Edge edge,
    long generation,
    String operator,
    Optional<Event.MoveApplied> move,
    Solution solution) {
  @Override
  public String toString() {
    return "The edge "
        + edge
        + " came from "
        + operator
        + (generation == 0 ? ", in the first population" : ", in generation " + generation);
  }
}

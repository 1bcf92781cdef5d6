package tourlab.problem;

/**
 * A leg from one node to the next; node 0 is the depot.
 *
 * @param from the node that the vehicle leaves
 * @param to the node that it drives to
 */
public record Edge(int from, int to) {
  @Override
  public String toString() {
    return from + "–" + to;
  }
}

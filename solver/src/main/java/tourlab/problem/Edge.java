package tourlab.problem;

/** A leg from one node to the next; node 0 is the depot. */
public record Edge(int from, int to) {
  @Override
  public String toString() {
    return from + "–" + to;
  }
}

package tourlab.core;

/**
 * The legs of a rich instance, in which each vehicle type has two nodes of its own, after the
 * instance's nodes. These terminals are copies of the depots at which the type starts and ends. A
 * shift is then only a terminal's time window, and an open end is a terminal that is at distance 0
 * from everywhere. An unused vehicle drives nowhere, so the leg between two terminals is 0 too.
 *
 * @param legs the legs between the instance's nodes
 * @param places for each node and terminal, the node at which it lies, or {@link #NOWHERE}
 * @param nodes the number of the instance's nodes, which is also the first terminal
 */
@Internal
@SuppressWarnings("ArrayRecordComponent")
public record Terminals(LegCosts legs, int[] places, int nodes) implements LegCosts {
  /** The place of an open end. */
  public static final int NOWHERE = -1;

  private boolean isFree(int from, int to) {
    return (from >= nodes && to >= nodes) || places[from] == NOWHERE || places[to] == NOWHERE;
  }

  @Override
  public double between(int from, int to) {
    return isFree(from, to) ? 0 : legs.between(places[from], places[to]);
  }

  @Override
  public boolean hasRoad(int from, int to) {
    return isFree(from, to) || legs.hasRoad(places[from], places[to]);
  }
}

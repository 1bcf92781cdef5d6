package tourlab.view;

import java.util.stream.IntStream;
import tourlab.problem.Edge;
import tourlab.problem.Instance;

/** What the views call an instance's nodes. */
final class Names {
  private final Instance instance;
  private final boolean ownIds;

  Names(Instance instance) {
    this.instance = instance;
    // A TSPLIB file counts its nodes from 1, but its solutions count them from 0, as we do.
    ownIds = !countsFrom(instance, 0) && !countsFrom(instance, 1);
  }

  private static boolean countsFrom(Instance instance, int first) {
    return IntStream.rangeClosed(0, instance.customers())
        .allMatch(node -> instance.id(node).equals(Integer.toString(node + first)));
  }

  /** The user's name for the node, or else the user's id, or else its number. */
  String of(int node) {
    return instance
        .nodeName(node)
        .orElseGet(() -> node == 0 ? "depot" : ownIds ? instance.id(node) : String.valueOf(node));
  }

  String of(Edge edge) {
    return of(edge.from()) + (instance.distances().symmetric() ? " – " : " → ") + of(edge.to());
  }
}

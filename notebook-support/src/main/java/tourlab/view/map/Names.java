package tourlab.view.map;

import tourlab.problem.Edge;
import tourlab.problem.Instance;
import tourlab.problem.Internal;

/** What the views call an instance's nodes and edges. */
@Internal
public record Names(Instance instance) {
  /** The user's name for the node, or else the user's id, or else its number. */
  public String of(int node) {
    return node == 0 ? instance.nodeName(0).orElse("depot") : instance.label(node);
  }

  public String of(Edge edge) {
    return of(edge.from()) + (instance.directed() ? " → " : " – ") + of(edge.to());
  }
}

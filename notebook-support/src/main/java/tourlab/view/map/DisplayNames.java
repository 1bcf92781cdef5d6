package tourlab.view.map;

import tourlab.core.TimeFormat;
import tourlab.problem.Edge;
import tourlab.problem.Instance;
import tourlab.problem.Internal;
import tourlab.problem.TimeWindow;

/** Gives the names under which views show an instance's nodes, time windows and edges. */
@Internal
public record DisplayNames(Instance instance) {
  /** Returns the user's name for the node, or else the user's id, or else the node's number. */
  public String of(int node) {
    if (!instance.isDepot(node)) {
      return instance.label(node);
    }
    return instance
        .nodeName(node)
        .orElse(hasOneDepot() ? "depot" : "depot " + instance.label(node));
  }

  /**
   * Returns the name of a node in a flat form or in a candidate move, where 0 stands for every
   * depot.
   */
  public String ofAnyDepot(int node) {
    return node == 0 && !hasOneDepot() ? "depot" : of(node);
  }

  private boolean hasOneDepot() {
    return instance.nodes() == instance.customers() + 1;
  }

  /** Returns the node's time window as text, or an empty string if it has no window. */
  public String window(int node) {
    return of(instance.window(node));
  }

  public String of(TimeWindow window) {
    return new TimeFormat(instance.onClock()).window(window.opens(), window.closes());
  }

  public String of(Edge edge) {
    return of(edge.from()) + (instance.directed() ? " → " : " – ") + of(edge.to());
  }
}

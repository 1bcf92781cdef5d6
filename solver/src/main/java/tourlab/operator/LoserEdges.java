package tourlab.operator;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import tourlab.core.NumberText;
import tourlab.problem.Edge;
import tourlab.problem.Instance;
import tourlab.problem.Solution;

/**
 * How often the losers, which are the worst individuals, use each edge. Unlike positions, edges do
 * not depend on the order of the routes. They depend on a route's direction only if the instance is
 * directed.
 *
 * <p>The memory does not keep vehicle types, so each route counts with the depot that suits it
 * best.
 *
 * @param shares for each edge, the weighted share of the losers that use it; the smaller node comes
 *     first unless the instance is directed
 * @param best the best solution at the time of the snapshot
 * @param generation the number of generations that were complete at the time of the snapshot
 */
public record LoserEdges(Map<Edge, Double> shares, Solution best, long generation) {
  public LoserEdges {
    shares = Collections.unmodifiableMap(new LinkedHashMap<>(shares));
  }

  /** Returns the share of the losers that drive from one node to the other. The depot is 0. */
  public double share(int from, int to) {
    int nodes = best.instance().nodes();
    Edge edge = new Edge(IndexChecks.node(from, nodes), IndexChecks.node(to, nodes));
    return shares.getOrDefault(oriented(best.instance(), edge), 0.0);
  }

  /** Returns the edges of the best solution, oriented like the keys of {@link #shares}. */
  public Set<Edge> ofBest() {
    return edgesOf(best);
  }

  static Set<Edge> edgesOf(Solution solution) {
    Set<Edge> edges = new LinkedHashSet<>();
    solution.edges().forEach(edge -> edges.add(oriented(solution.instance(), edge)));
    return edges;
  }

  private static Edge oriented(Instance instance, Edge edge) {
    return instance.directed() || edge.from() < edge.to() ? edge : new Edge(edge.to(), edge.from());
  }

  @Override
  public String toString() {
    return "The losers at generation "
        + generation
        + " drive "
        + NumberText.count(shares.size(), "edge");
  }
}

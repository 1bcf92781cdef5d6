package tourlab.search.construct;

import java.util.ArrayList;
import java.util.List;
import tourlab.problem.Route;
import tourlab.problem.Solution;
import tourlab.search.routes.RoutingGraph;
import tourlab.search.run.RunContext;

/**
 * Tries every way to cut a short giant tour. It stands in for {@link Split} under a cost of the
 * whole solution, which no shortest path can price.
 */
final class CutEnumeration {
  /** The longest tour that is cut in this way. Each further customer doubles the time. */
  static final int MAX_CUSTOMERS = 12;

  private CutEnumeration() {}

  static Solution best(RunContext run, int[] tour) {
    RoutingGraph graph = run.graph;
    Route[][] pieces = new Route[tour.length][tour.length + 1];
    for (int from = 0; from < tour.length; from++) {
      for (int to = from + 1; to <= tour.length; to++) {
        pieces[from][to] = new Route(graph.instance, graph.fleet.types[0], tour, from, to);
      }
    }
    Solution best = cutAt(graph, pieces, 0);
    for (int cuts = 1; cuts < 1 << (tour.length - 1); cuts++) {
      if (graph.fleetSize() == 0 || Integer.bitCount(cuts) < graph.fleetSize()) {
        run.deadline.check(tour.length);
        run.work++;
        Solution other = cutAt(graph, pieces, cuts);
        best = run.fitnessFunction.better(other.fitness(), best.fitness()) ? other : best;
      }
    }
    return best;
  }

  /** Cuts after each customer whose bit is set. */
  private static Solution cutAt(RoutingGraph graph, Route[][] pieces, int cuts) {
    List<Route> routes = new ArrayList<>();
    int from = 0;
    for (int to = 1; to <= pieces.length; to++) {
      if (to == pieces.length || (cuts >> (to - 1) & 1) != 0) {
        routes.add(pieces[from][to]);
        from = to;
      }
    }
    return new Solution(graph.instance, routes.toArray(Route[]::new));
  }
}

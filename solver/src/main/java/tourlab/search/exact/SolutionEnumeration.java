package tourlab.search.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tourlab.problem.Instance;
import tourlab.problem.Route;
import tourlab.problem.Solution;
import tourlab.search.run.Deadline;

/** Tries every feasible solution, because a cost of the whole solution allows no shortcut. */
final class SolutionEnumeration {
  private final Instance instance;
  private final RouteEnumeration routes;
  private final Deadline deadline;

  /** For each number of vehicles and each set of customers, in how many ways they can be served. */
  private final double[][] ways;

  private final List<Route> chosen = new ArrayList<>();
  private @Nullable Solution best;

  SolutionEnumeration(Instance instance, RouteEnumeration routes, int vehicles, Deadline deadline) {
    this.instance = instance;
    this.routes = routes;
    this.deadline = deadline;
    ways = new double[vehicles + 1][routes.orders.length];
    ways[0][0] = 1;
    for (int fleet = 1; fleet <= vehicles; fleet++) {
      ways[fleet][0] = 1;
      for (int set = 1; set < routes.orders.length; set++) {
        deadline.check(1L << Integer.bitCount(set));
        for (int route = set; route != 0; route = nextRoute(set, route)) {
          ways[fleet][set] += routes.orders[route].length * ways[fleet - 1][set ^ route];
        }
      }
    }
  }

  /** Returns the next smaller subset that has the set's lowest customer, or 0 if there is none. */
  private static int nextRoute(int set, int route) {
    int lowest = Integer.lowestOneBit(set);
    return route == lowest ? 0 : (((route ^ lowest) - 1) & set & ~lowest) | lowest;
  }

  Optional<List<List<Integer>>> best() {
    int everyone = routes.orders.length - 1;
    RouteEnumeration.checkEffort(instance, ways[ways.length - 1][everyone], "solution");
    serve(everyone, ways.length - 1);
    return Optional.ofNullable(best).map(Solution::routes);
  }

  private void serve(int set, int vehicles) {
    deadline.check(10L * instance.customers());
    if (set == 0) {
      Solution solution = new Solution(instance, chosen.toArray(Route[]::new));
      best = best == null || solution.cost() < best.cost() ? solution : best;
    }
    for (int route = set; route != 0; route = nextRoute(set, route)) {
      for (int i = 0; i < routes.orders[route].length && ways[vehicles - 1][set ^ route] > 0; i++) {
        chosen.add(routes.route(route, routes.orders[route][i]));
        serve(set ^ route, vehicles - 1);
        chosen.remove(chosen.size() - 1);
      }
    }
  }
}

package tourlab.search.routes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import tourlab.core.VisitCheck;
import tourlab.problem.Internal;
import tourlab.problem.Route;
import tourlab.problem.Solution;

/**
 * A three-way merge of two descendants of the same parent. Threads use it when they work on
 * different subproblems of one individual.
 */
@Internal
public final class SolutionMerge {
  private SolutionMerge() {}

  /**
   * Merges the changes from {@code parent} to {@code other} into the routes, which also descend
   * from that parent. Working routes that exchanged customers with each other count as one change.
   * Such a change is dropped if the other solution has also changed one of its routes.
   */
  public static void into(WorkingRoutes routes, Solution parent, Solution other) {
    if (!routes.graph.rich) {
      separateNewRoutes(routes, parent.vehicles(), other.vehicles());
    }
    List<Route> own = routes.freeze().vehicles();
    List<Route> before = parent.vehicles();
    // A crossover or a construction may leave fewer routes than the parent had.
    int count = Math.max(before.size(), Math.max(own.size(), other.vehicles().size()));
    Route empty = emptyRoute(routes);
    int[] sets = new int[count];
    Arrays.setAll(sets, number -> number);
    for (int number = 0; number < before.size(); number++) {
      Route route = before.get(number);
      if (differ(route, at(own, number, empty))) {
        for (int customer : route) {
          int now = routes.isLeftOut(customer) ? number : routes.routeOf[customer];
          sets[findRoot(sets, now)] = findRoot(sets, number);
        }
      }
    }
    Route[] merged = new Route[count];
    boolean[] dropped = new boolean[count];
    for (int number = 0; number < count; number++) {
      merged[number] = at(other.vehicles(), number, empty);
      dropped[findRoot(sets, number)] |= differ(merged[number], at(before, number, empty));
    }
    for (int number = 0; number < count; number++) {
      if (!dropped[findRoot(sets, number)]) {
        merged[number] = at(own, number, empty);
      }
    }
    Solution result = new Solution(parent.instance(), merged);
    // Both descendants may have taken the same optional customer, or the last vehicle of a type.
    boolean valid =
        !routes.graph.rich
            || (WorkingRoutes.withinFleet(result)
                && VisitCheck.faultsOfPart(routes.graph.customers, result.vehicles()).isEmpty());
    routes.assign(valid ? result : other);
  }

  private static boolean differ(Route one, Route other) {
    return !one.equals(other)
        || (!one.isEmpty() && one.vehicleTypeIndex() != other.vehicleTypeIndex());
  }

  /**
   * Where both descendants have opened a route with the same vehicle, moves the working route to a
   * free vehicle, if there is one.
   */
  private static void separateNewRoutes(
      WorkingRoutes routes, List<Route> before, List<Route> others) {
    List<Route> own = new ArrayList<>(routes.freeze().vehicles());
    Route empty = emptyRoute(routes);
    int fleet = routes.graph.fleetSize() > 0 ? routes.graph.fleetSize() : Integer.MAX_VALUE;
    int free = 0;
    for (int number = 0; number < Math.min(routes.count, others.size()); number++) {
      if (at(before, number, empty).isEmpty()
          && !own.get(number).isEmpty()
          && !others.get(number).isEmpty()) {
        while (at(before, free, empty).size()
                + at(own, free, empty).size()
                + at(others, free, empty).size()
            > 0) {
          free++;
        }
        if (free < fleet) {
          own.addAll(Collections.nCopies(Math.max(0, free + 1 - own.size()), empty));
          Collections.swap(own, number, free);
        }
      }
    }
    routes.assign(new Solution(routes.graph.instance, own.toArray(Route[]::new)));
  }

  private static Route emptyRoute(WorkingRoutes routes) {
    return new Route(routes.graph.instance, routes.graph.fleet.types[0], new int[0], 0, 0);
  }

  private static Route at(List<Route> routes, int number, Route empty) {
    return number < routes.size() ? routes.get(number) : empty;
  }

  /** Returns the root of a route's set in a union-find structure. */
  private static int findRoot(int[] sets, int number) {
    int root = number;
    while (sets[root] != root) {
      root = sets[root];
    }
    sets[number] = root;
    return root;
  }
}

package tourlab.search.routes;

import java.util.Arrays;
import java.util.List;
import tourlab.problem.Internal;
import tourlab.problem.Route;
import tourlab.problem.Solution;

/** Carries the changes that one descendant made to a parent over to another's routes. */
@Internal
public final class Merge {
  private Merge() {}

  /**
   * Gives the routes, which were made from {@code parent}, what {@code other} has made of it too.
   * Routes that traded customers count as one change. A change is dropped if the other has changed
   * one of its routes as well.
   */
  public static void into(WorkingRoutes routes, Solution parent, Solution other) {
    List<Route> own = routes.freeze().vehicles();
    List<Route> before = parent.vehicles();
    int count = Math.max(own.size(), other.vehicles().size());
    Route empty = new Route(parent.instance(), new int[0], 0, 0);
    int[] linked = new int[count];
    Arrays.setAll(linked, number -> number);
    for (int number = 0; number < before.size(); number++) {
      Route route = before.get(number);
      if (!route.equals(own.get(number))) {
        for (int customer : route) {
          linked[leader(linked, routes.routeOf[customer])] = leader(linked, number);
        }
      }
    }
    Route[] merged = new Route[count];
    boolean[] dropped = new boolean[count];
    for (int number = 0; number < count; number++) {
      merged[number] = at(other.vehicles(), number, empty);
      dropped[leader(linked, number)] |= !merged[number].equals(at(before, number, empty));
    }
    for (int number = 0; number < own.size(); number++) {
      if (!dropped[leader(linked, number)]) {
        merged[number] = own.get(number);
      }
    }
    routes.assign(new Solution(parent.instance(), merged));
  }

  private static Route at(List<Route> routes, int number, Route empty) {
    return number < routes.size() ? routes.get(number) : empty;
  }

  private static int leader(int[] linked, int number) {
    int leader = number;
    while (linked[leader] != leader) {
      leader = linked[leader];
    }
    linked[number] = leader;
    return leader;
  }
}

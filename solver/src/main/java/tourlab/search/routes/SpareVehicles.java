package tourlab.search.routes;

import java.util.Arrays;
import tourlab.core.Vehicle;

/**
 * Keeps the working routes of a rich instance in step with its fleet. Each type with a vehicle to
 * spare has an empty route, and no type has more routes, used or empty, than it has vehicles. So no
 * move between the routes can exceed the fleet.
 */
final class SpareVehicles {
  /** For each type, the number of routes in use. */
  final int[] used;

  private final WorkingRoutes routes;
  private final Vehicle[] types;
  private final int[] routesOfType;
  private final int[] spareOfType;

  SpareVehicles(WorkingRoutes routes) {
    this.routes = routes;
    types = routes.graph.fleet.types;
    used = new int[types.length];
    routesOfType = new int[types.length];
    spareOfType = new int[types.length];
  }

  /** Restores the invariant, lists one empty route for each type, and returns their number. */
  int update(int[] spares) {
    Arrays.fill(used, 0);
    Arrays.fill(spareOfType, -1);
    for (int number = 0; number < routes.count; number++) {
      used[routes.routes[number].vehicle.type] += Integer.signum(routes.routes[number].size);
    }
    System.arraycopy(used, 0, routesOfType, 0, types.length);
    boolean surplus = false;
    for (int number = 0; number < routes.count; number++) {
      WorkingRoute route = routes.routes[number];
      if (route.size == 0) {
        int type = route.vehicle.type;
        boolean exists = ++routesOfType[type] <= route.vehicle.count;
        surplus |= !exists;
        spareOfType[type] = exists && spareOfType[type] < 0 ? number : spareOfType[type];
      }
    }
    for (Vehicle type : types) {
      if (spareOfType[type.type] < 0 && used[type.type] < type.count) {
        spareOfType[type.type] = retype(unlistedEmptyRoute(), type);
      }
    }
    if (surplus) {
      retypeSurplus();
    }
    int count = 0;
    for (int number : spareOfType) {
      if (number >= 0) {
        spares[count++] = number;
      }
    }
    return count;
  }

  /** Returns an empty route that no type lists as its spare, which is added if there is none. */
  private WorkingRoute unlistedEmptyRoute() {
    for (int number = routes.count - 1; number >= 0; number--) {
      WorkingRoute route = routes.routes[number];
      if (route.size == 0 && spareOfType[route.vehicle.type] != number) {
        routesOfType[route.vehicle.type]--;
        return route;
      }
    }
    routes.resize(routes.count + 1);
    return routes.routes[routes.count - 1];
  }

  private int retype(WorkingRoute empty, Vehicle type) {
    routesOfType[type.type]++;
    empty.setVehicle(type);
    routes.set(empty, empty.stops, 0);
    return empty.number;
  }

  /**
   * A route that has changed its type leaves the old type an empty route too few, and the new one
   * too many.
   */
  private void retypeSurplus() {
    for (int number = routes.count - 1; number >= 0; number--) {
      WorkingRoute route = routes.routes[number];
      for (Vehicle type : types) {
        if (route.size == 0
            && routesOfType[route.vehicle.type] > route.vehicle.count
            && routesOfType[type.type] < type.count) {
          routesOfType[route.vehicle.type]--;
          spareOfType[type.type] = Math.min(spareOfType[type.type], retype(route, type));
        }
      }
    }
  }
}

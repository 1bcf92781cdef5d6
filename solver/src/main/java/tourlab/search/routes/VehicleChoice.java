package tourlab.search.routes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import tourlab.core.Fleet;
import tourlab.core.TypeAssignment;
import tourlab.core.Vehicle;

/**
 * Gives vehicles to the routes that a construction has built for a rich instance. The required
 * customers for whom no vehicle is left, or whom their vehicle cannot take, are then inserted where
 * they do the least harm.
 */
final class VehicleChoice {
  /**
   * The most positions that are priced. Beyond that, each customer tries only some of the routes.
   */
  private static final long MAX_EFFORT = 1 << 21;

  private VehicleChoice() {}

  static void assign(WorkingRoutes routes, List<int[]> built) {
    RoutingGraph graph = routes.graph;
    List<int[]> lists = new ArrayList<>(built);
    RoutePrefix alone = new RoutePrefix(routes);
    lists.removeIf(
        list ->
            list.length == 0 || (list.length == 1 && !isWorthARoute(graph.fleet, alone, list[0])));
    if (lists.size() > graph.instance.vehicles().orElse(lists.size())) {
      // The last routes are the ones to go without a vehicle.
      lists.sort(Comparator.comparingLong((int[] list) -> -graph.load(list)));
    }
    int[] types = chooseTypes(routes, lists);
    List<Integer> remaining = new ArrayList<>();
    routes.resize(0);
    for (int index = 0; index < types.length; index++) {
      int[] list = lists.get(index);
      int kept = 0;
      if (types[index] != TypeAssignment.NONE) {
        routes.resize(routes.count + 1);
        WorkingRoute route = routes.routes[routes.count - 1];
        route.setVehicle(graph.fleet.types[types[index]]);
        kept = feasiblePrefix(new RoutePrefix(routes, route.vehicle), list);
        routes.set(route, list, kept);
      }
      Arrays.stream(list, kept, list.length).forEach(remaining::add);
    }
    routes.ensureEmptyRoute();
    remaining.removeIf(graph.fleet::isOptional);
    remaining.sort(Comparator.comparingLong(customer -> -graph.demand[customer]));
    int stride = (int) (1 + (long) remaining.size() * graph.customers / MAX_EFFORT);
    for (int customer : remaining) {
      int offset = customer % Math.min(stride, routes.count);
      LeastExcessInsertion.insert(
          routes, customer, route -> route % stride == offset || routes.isSpare(route));
      routes.ensureEmptyRoute();
    }
  }

  private static boolean isWorthARoute(Fleet fleet, RoutePrefix route, int customer) {
    return !fleet.isOptional(customer)
        || route.clear().append(customer).cost() <= fleet.prizeCost(fleet.prize(customer));
  }

  private static int[] chooseTypes(WorkingRoutes routes, List<int[]> lists) {
    Fleet fleet = routes.graph.fleet;
    int columns = fleet.types.length;
    double[][] costs = new double[lists.size()][columns];
    double[][] excesses = new double[lists.size()][columns];
    int[] counts = new int[columns];

    for (Vehicle type : fleet.types) {
      counts[type.type] = type.count;
      RoutePrefix prefix = new RoutePrefix(routes, type);
      for (int index = 0; index < lists.size(); index++) {
        Arrays.stream(lists.get(index)).forEach(prefix.clear()::append);
        costs[index][type.type] = prefix.cost();
        excesses[index][type.type] = prefix.squaredExcess();
      }
    }
    return TypeAssignment.of(costs, excesses, counts);
  }

  private static int feasiblePrefix(RoutePrefix prefix, int[] list) {
    int longest = 0;
    for (int size = 1; size <= list.length; size++) {
      longest = prefix.append(list[size - 1]).squaredExcess() == 0 ? size : longest;
    }
    return longest;
  }
}

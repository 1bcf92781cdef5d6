package tourlab.io.solution;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Collectors;
import tourlab.problem.Instance;
import tourlab.problem.Internal;
import tourlab.problem.Route;
import tourlab.problem.Solution;
import tourlab.problem.VehicleType;

/** The lines in which {@code solve} and {@code check} say who drives, and who is left out. */
@Internal
public final class FleetSummary {
  private static final int MAX_LISTED = 20;

  private FleetSummary() {}

  /** Returns the lines for a solution, with the numbers that CVRPLIB's format gives it. */
  public static List<String> of(Solution solution) {
    Instance instance = solution.instance();
    if (!instance.isRich()) {
      return List.of();
    }
    IdentityHashMap<Route, Long> numbers = new IdentityHashMap<>();
    SolutionText.numbered(solution).forEach((number, route) -> numbers.put(route, number));
    List<Route> routes = solution.usedRoutes();
    return of(
        solution,
        solution.vehicleNames(),
        OutputLabels.numbers(
            instance,
            SolutionText.furtherDepots(instance),
            number -> String.valueOf(numbers.get(routes.get(number - 1)))));
  }

  static List<String> of(Solution solution, List<String> vehicles, OutputLabels labels) {
    Instance instance = solution.instance();
    List<Route> routes = solution.usedRoutes();
    List<String> lines = new ArrayList<>(List.of("Vehicles used: " + routes.size()));
    List<VehicleType> types = instance.vehicleTypes();
    for (int type = 0; type < types.size() && VehicleRoster.hasDistinctVehicles(instance); type++) {
      List<String> driven = new ArrayList<>();
      // A made-up name such as "type 2 3" says no more than the number of the route.
      boolean named =
          !types.get(type).vehicleIds().isEmpty() || !types.get(type).name().matches(".*\\d");
      for (int i = 0; i < routes.size(); i++) {
        if (routes.get(i).vehicleTypeIndex() == type) {
          String route = labels.route().apply(i + 1);
          String vehicle = vehicles.get(i);
          driven.add(
              "route " + route + (named && !vehicle.equals(route) ? " (" + vehicle + ")" : ""));
        }
      }
      if (!driven.isEmpty()) {
        lines.add("  " + heading(instance, types.get(type), driven.size()) + listed(driven));
      }
    }
    if (instance.hasOptional()) {
      List<String> leftOut = solution.leftOut().stream().map(labels.customer()::apply).toList();
      lines.add("Left out: " + (leftOut.isEmpty() ? "nobody" : listed(leftOut)));
    }
    return lines;
  }

  private static String heading(Instance instance, VehicleType type, int used) {
    int end = type.end().orElse(-1);
    String start = depot(instance, type.depot());
    boolean startIsKnown = instance.depots().size() == 1 || type.name().endsWith(" at " + start);
    return type.name()
        + (startIsKnown ? "" : ", from " + start)
        + (end < 0 ? ", no return" : end == type.depot() ? "" : " to " + depot(instance, end))
        + (type.count().isPresent() ? ", " + used + " of " + type.count().getAsInt() : "")
        + ": ";
  }

  private static String depot(Instance instance, int node) {
    String name = SolutionJson.depotName(instance, node);
    return name.matches("\\d+") ? "depot " + name : name;
  }

  private static String listed(List<String> items) {
    int more = items.size() - MAX_LISTED;
    return items.stream().limit(MAX_LISTED).collect(Collectors.joining(", "))
        + (more > 0 ? " and " + more + " more" : "");
  }
}

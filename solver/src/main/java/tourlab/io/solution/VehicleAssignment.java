package tourlab.io.solution;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tourlab.core.NumberText;
import tourlab.io.file.InputLocation;
import tourlab.io.solution.VehicleRoster.Slot;
import tourlab.problem.Instance;
import tourlab.problem.Solution;

/** The vehicles that a file gives to its routes, which a reader adds route by route. */
final class VehicleAssignment {
  final VehicleRoster roster;

  /** The faults that leave it unclear which vehicle drives a route. */
  final List<String> faults = new ArrayList<>();

  /** The routes whose vehicle has a known type, but is beyond that type's count. */
  final List<String> beyondFleet = new ArrayList<>();

  private final Instance instance;

  /** The vehicle of each route, or null where the file leaves the choice open. */
  private final List<@Nullable Slot> slots = new ArrayList<>();

  private final Map<Slot, String> routeOf = new HashMap<>();
  private boolean allKnown = true;

  VehicleAssignment(Instance instance) {
    this.instance = instance;
    roster = new VehicleRoster(instance);
  }

  /** Adds a route that gets the spare vehicle which suits it best. */
  void addOpen() {
    slots.add(null);
  }

  /** Adds a route of a CVRPLIB file, whose number is that of its vehicle. */
  void addNumbered(String number) {
    add(
        number,
        roster.numbered(number.length() > 18 ? 0 : Long.parseLong(number)),
        "has no vehicle. Route #k is driven by vehicle k, and the vehicles are 1 to "
            + roster.size()
            + ".");
  }

  /** Adds a route with the names of its vehicle and its type. Either name may be empty. */
  void addNamed(String route, String vehicle, String type) {
    if (!VehicleRoster.hasDistinctVehicles(instance) || (vehicle + type).isEmpty()) {
      addOpen();
      return;
    }
    add(
        route,
        vehicle.isEmpty() ? roster.ofType(type) : roster.named(vehicle, type),
        "is driven by "
            + InputLocation.quote(vehicle.isEmpty() ? type : vehicle)
            + ", which is not in the fleet. "
            + roster.describe());
  }

  private void add(String route, Optional<Slot> found, String unknown) {
    Slot slot = found.orElse(null);
    slots.add(slot);
    if (slot == null) {
      allKnown = false;
      faults.add("Route " + route + " " + unknown);
    } else if (!roster.exists(slot)) {
      beyondFleet.add("Route " + route + " " + unknown);
    }
    String other =
        slot == null || slot.index() == VehicleRoster.ANY ? null : routeOf.putIfAbsent(slot, route);
    if (slot != null && other != null) {
      faults.add(
          (other.equals(route)
                  ? "Route " + route + " is there twice"
                  : "Routes %s and %s are both driven by %s"
                      .formatted(other, route, InputLocation.quote(roster.name(slot))))
              + ", but a vehicle drives only one route. Give one of them another vehicle.");
    }
  }

  boolean allKnown() {
    return allKnown;
  }

  /** Returns the vehicle of the route at an index, if the file gives one. */
  Optional<Slot> slot(int route) {
    return Optional.ofNullable(route < slots.size() ? slots.get(route) : null);
  }

  /** Returns the routes with their types, unchecked and in the file's order. */
  Solution solution(List<List<Integer>> routes) {
    List<@Nullable String> types = new ArrayList<>();
    for (int route = 0; route < routes.size(); route++) {
      types.add(
          slot(route).map(slot -> instance.vehicleTypes().get(slot.type()).name()).orElse(null));
    }
    return new Solution(instance, routes, types);
  }

  /** Returns the name of each route's vehicle. Routes that have none take the first spare ones. */
  List<String> names(Solution solution) {
    return resolved(solution).stream().map(roster::name).toList();
  }

  private List<Slot> resolved(Solution solution) {
    int[] next = new int[instance.vehicleTypes().size()];
    List<Slot> resolved = new ArrayList<>();
    for (int route = 0; route < solution.vehicles().size(); route++) {
      int type = solution.vehicles().get(route).vehicleTypeIndex();
      Slot slot = slot(route).filter(given -> given.index() != VehicleRoster.ANY).orElse(null);
      while (slot == null) {
        Slot spare = new Slot(type, next[type]++);
        slot = routeOf.containsKey(spare) ? null : spare;
      }
      resolved.add(slot);
    }
    return resolved;
  }

  /**
   * Returns the solution with each type's routes in the order of their vehicles. A solution names
   * its vehicles in that order, so a route keeps its vehicle unless an earlier one stays unused.
   */
  Solution inVehicleOrder(Solution solution) {
    List<Slot> given = resolved(solution);
    List<List<Integer>> routes = new ArrayList<>(solution.vehicles());
    Map<Integer, List<Integer>> byType =
        IntStream.range(0, routes.size())
            .boxed()
            .collect(Collectors.groupingBy(route -> given.get(route).type()));
    for (List<Integer> places : byType.values()) {
      List<Integer> sorted =
          places.stream().sorted(Comparator.comparing(route -> given.get(route).index())).toList();
      for (int i = 0; i < places.size(); i++) {
        routes.set(places.get(i), solution.vehicles().get(sorted.get(i)));
      }
    }
    return new Solution(instance, routes);
  }

  /**
   * Returns a note if a solution cannot keep the file's vehicles, since earlier ones are unused.
   */
  Optional<String> renaming(Solution solution) {
    List<String> moved = new ArrayList<>(names(solution));
    moved.removeAll(solution.vehicleNames());
    return moved.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "a solution uses the first vehicles of each type, so equal vehicles take over the "
                + NumberText.count(moved.size(), "route")
                + " of "
                + InputLocation.quote(moved)
                + ".");
  }
}

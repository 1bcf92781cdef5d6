package tourlab.io.tsplib;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tourlab.core.FacadeAccess;
import tourlab.core.NumberText;
import tourlab.core.SizeLimits;
import tourlab.problem.Cost;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.VehicleType;

/**
 * Turns an instance's vehicle types into VRPLIB's sections, which have a line for each vehicle. A
 * type with no count gets a vehicle for each customer, as in the published files.
 */
final class FleetSections {
  private final Instance instance;
  private final List<VehicleType> types;

  /** Refuses what the format cannot hold. */
  FleetSections(Instance instance) {
    this.instance = instance;
    types = instance.hasVehicleTypes() ? instance.vehicleTypes() : List.of();
    if (instance.fewestVehicles()) {
      throw refuse("the objective of the fewest vehicles");
    } else if (vehicles() > SizeLimits.MAX_CUSTOMERS) {
      throw refuse("a list of " + NumberText.count(vehicles(), "vehicle"));
    }
    for (VehicleType type : types) {
      String obstacle = obstacle(type);
      if (!obstacle.isEmpty()) {
        throw refuse(obstacle + " of the vehicle type \"" + type.name() + '"');
      }
    }
  }

  private static InputException refuse(String what) {
    return new InputException("VRPLIB cannot hold " + what + ". Save the instance as .json.");
  }

  private String obstacle(VehicleType type) {
    if (type.shift().restricts()) {
      return "the shift";
    } else if (type.end().isEmpty() && !open()) {
      return "routes that return beside the open routes";
    } else if (type.end().orElse(type.depot()) != type.depot()) {
      return "the end depot";
    } else if (type.fixedCost() != 0
        && instance.rules().stream().anyMatch(Cost.class::isInstance)) {
      return "a cost for all vehicles beside the fixed cost";
    } else if (type.costPerDistance() != 1 && instance.distanceWeight() != 1) {
      return "a weight on the distance beside the cost per distance";
    }
    return Double.isFinite(type.routeLimit())
            && IntStream.range(0, instance.nodes())
                .anyMatch(node -> FacadeAccess.delegateOf(instance).service(node) != 0)
        ? "service times that count toward the route limit"
        : "";
  }

  /** Returns whether all routes are open. */
  boolean open() {
    return !types.isEmpty() && types.stream().allMatch(type -> type.end().isEmpty());
  }

  private int count(VehicleType type) {
    return type.count().orElse(Math.max(1, instance.customers()));
  }

  long vehicles() {
    return types.stream().mapToLong(this::count).sum();
  }

  /** Returns whether the types' time limits are written, which then include the instance's. */
  boolean limitsTime() {
    return any(type -> Double.isFinite(type.timeLimit()));
  }

  private boolean any(Predicate<VehicleType> test) {
    return types.stream().anyMatch(test);
  }

  /**
   * Returns each vehicle's value in the sections that are needed.
   *
   * @param capacities turns a type's capacity into the capacities for all loads
   * @param numberOf gives a node's number in the file
   */
  Map<String, List<String>> sections(
      Function<Double, String> capacities, IntUnaryOperator numberOf) {
    Map<String, List<String>> sections = new LinkedHashMap<>();
    if (!types.isEmpty()) {
      sections.put("CAPACITY_SECTION", byVehicle(type -> capacities.apply(type.capacity())));
    }
    if (any(type -> type.fixedCost() != 0)) {
      sections.put(
          TsplibKeywords.FIXED_COST + "_SECTION",
          byVehicle(type -> NumberText.plain(type.fixedCost())));
    }
    if (any(type -> type.costPerDistance() != 1)) {
      sections.put(
          TsplibKeywords.DISTANCE_COST + "_SECTION",
          byVehicle(type -> NumberText.plain(type.costPerDistance())));
    }
    if (any(type -> Double.isFinite(type.routeLimit()))) {
      sections.put(
          TsplibFleet.MAX_DISTANCE + "_SECTION", byVehicle(type -> limit(type.routeLimit())));
    }
    if (limitsTime()) {
      sections.put(
          TsplibFleet.MAX_DURATION + "_SECTION",
          byVehicle(type -> limit(Math.min(type.timeLimit(), instance.timeLimit()))));
    }
    if (!types.isEmpty() && instance.depots().size() > 1) {
      sections.put(
          TsplibFleet.DEPOT + "_SECTION",
          byVehicle(type -> "" + numberOf.applyAsInt(type.depot())));
    }
    if (any(type -> type.allowedCustomers().isPresent())) {
      sections.put(
          TsplibKeywords.ALLOWED,
          byVehicle(
              type ->
                  IntStream.rangeClosed(1, instance.customers())
                      .filter(type::mayServe)
                      .map(numberOf)
                      .mapToObj(Integer::toString)
                      .collect(Collectors.joining(" "))));
    }
    return sections;
  }

  /** Writes no limit as a huge one, because other programs take 0 literally. */
  private static String limit(double limit) {
    return NumberText.plain(Math.min(limit, TsplibFleet.NO_LIMIT));
  }

  /** Returns Tourlab's own sections, for the names of the types and the ids of the vehicles. */
  Map<String, List<String>> labelSections() {
    Map<String, List<String>> sections = new LinkedHashMap<>();
    if (!types.isEmpty()) {
      sections.put(TsplibKeywords.TYPE_NAMES, byVehicle(type -> LabelSections.encode(type.name())));
    }
    if (any(type -> !type.vehicleIds().isEmpty())) {
      List<String> ids = new ArrayList<>();
      for (VehicleType type : types) {
        IntStream.range(0, count(type))
            .forEach(
                index ->
                    ids.add(
                        LabelSections.encode(
                            type.vehicleIds().isEmpty() ? "" : type.vehicleName(index))));
      }
      sections.put(TsplibKeywords.VEHICLE_IDS, ids);
    }
    return sections;
  }

  private List<String> byVehicle(Function<VehicleType, String> value) {
    return types.stream()
        .flatMap(type -> Collections.nCopies(count(type), value.apply(type)).stream())
        .toList();
  }
}

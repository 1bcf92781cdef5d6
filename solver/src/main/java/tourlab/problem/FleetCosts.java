package tourlab.problem;

import java.util.ArrayList;
import java.util.List;
import tourlab.core.CostModel;
import tourlab.core.FacadeAccess;

/** The built-in parts of a solution's cost: driving, vehicles and lost prizes. */
final class FleetCosts {
  private static final String DRIVING = "driving";
  private static final String FIXED = "fixed costs";
  private static final String PRIZES = "lost prizes";
  private static final String ROUTES = "vehicles used";

  private FleetCosts() {}

  /** Returns the names of the parts that the instance's costs have, apart from its rules. */
  static List<String> names(Instance instance) {
    if (!instance.isRich()) {
      return List.of(Cost.DISTANCE);
    }
    List<VehicleType> types = instance.vehicleTypes();
    List<String> names = new ArrayList<>();
    names.add(
        types.stream().allMatch(type -> type.costPerDistance() == 1) ? Cost.DISTANCE : DRIVING);
    if (types.stream().anyMatch(type -> type.fixedCost() > 0)) {
      names.add(FIXED);
    }
    if (instance.hasOptional()) {
      names.add(PRIZES);
    }
    if (instance.fewestVehicles()) {
      names.add(ROUTES);
    }
    return names;
  }

  static List<CostPart> parts(Solution solution) {
    Instance instance = solution.instance();
    CostModel model = FacadeAccess.delegateOf(instance);
    double driving = 0;
    double fixed = 0;
    int used = 0;
    for (Route route : solution.vehicles()) {
      if (!route.isEmpty()) {
        driving += route.vehicle().costPerDistance * route.length();
        fixed += route.vehicle().fixedCost;
        used++;
      }
    }
    List<CostPart> parts = new ArrayList<>();
    for (String name : names(instance)) {
      parts.add(
          switch (name) {
            case FIXED -> new CostPart(name, fixed, 1);
            case PRIZES -> new CostPart(name, lostPrizes(instance, solution.vehicles()), 1);
            case ROUTES -> new CostPart(name, used, model.vehicleWeight());
            default -> new CostPart(name, driving, instance.distanceWeight());
          });
    }
    return parts;
  }

  static double lostPrizes(Instance instance, List<Route> routes) {
    long lost = FacadeAccess.delegateOf(instance).fleet().totalPrize;
    for (Route route : routes) {
      lost -= route.prizeUnits();
    }
    return FacadeAccess.delegateOf(instance).fleet().prizeCost(lost);
  }

  /**
   * Returns the number of routes beyond the fleet, plus the number of visits that the customers who
   * are not optional lack.
   */
  static int shortfall(Instance instance, List<Route> routes) {
    CostModel model = FacadeAccess.delegateOf(instance);
    int[] used = new int[model.fleet().types.length];
    int surplus = 0;
    int missing = model.fleet().required;
    for (Route route : routes) {
      surplus += !route.isEmpty() && ++used[route.vehicle().type] > route.vehicle().count ? 1 : 0;
      missing -= route.requiredStops();
    }
    return surplus + Math.max(0, missing);
  }
}

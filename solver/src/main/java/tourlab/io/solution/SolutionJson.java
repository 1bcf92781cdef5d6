package tourlab.io.solution;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import tourlab.io.file.JsonFiles;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Internal;
import tourlab.problem.Route;
import tourlab.problem.Rule;
import tourlab.problem.Solution;

/** Reads and writes a solution as Tourlab's JSON, in the oldest version that holds it. */
@Internal
public final class SolutionJson {
  private static final String FORMAT = "tourlab-solution";

  /** Version 2 adds the parts of the cost and the rules' values. */
  private static final int VERSION_WITH_RULES = 2;

  /** Version 3 adds vehicles, depots, pickups and the customers that are left out. */
  private static final int VERSION = 3;

  private SolutionJson() {}

  public static ObjectNode of(Solution solution) {
    Instance instance = solution.instance();
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.put("format", FORMAT)
        .put("version", instance.isRich() ? VERSION : instance.hasRules() ? VERSION_WITH_RULES : 1)
        .put("instance", instance.name())
        .put("cost", solution.cost())
        .put("feasible", solution.feasible());
    if (instance.isRich()) {
      json.put("distance", solution.distance());
    }
    RuleOutput.addCostParts(json, solution);
    if (!solution.brokenRules().isEmpty()) {
      solution.brokenRules().forEach(json.putArray("brokenRules")::add);
    }
    List<Rule> ofRoutes = RuleOutput.ofRoutes(solution);
    List<String> vehicles = solution.vehicleNames();
    ArrayNode routes = json.putArray("routes");
    for (Route route : solution.usedRoutes()) {
      ObjectNode entry = routes.addObject();
      addTotals(entry, instance, route, vehicles.get(routes.size() - 1));
      for (Rule rule : ofRoutes) {
        entry.withObjectProperty("rules").put(rule.name(), route.value(rule.name()));
      }
      addCustomers(entry, instance, route);
    }
    if (instance.hasOptional()) {
      addCustomers(json.putObject("leftOut"), instance, solution.leftOut());
    }
    return json;
  }

  /** Adds a route's vehicle, depots, loads, length and cost. An open route's end is null. */
  static void addTotals(ObjectNode json, Instance instance, Route route, String vehicle) {
    if (instance.isRich()) {
      List<Integer> path = route.path();
      int last = path.get(path.size() - 1);
      json.put("vehicle", vehicle)
          .put("vehicleType", route.vehicleType().name())
          .put("start", depotName(instance, path.get(0)))
          .put("end", instance.isDepot(last) ? depotName(instance, last) : null);
    }
    json.put("load", route.load());
    if (instance.hasPickups()) {
      json.put("pickup", route.pickup()).put("peakLoad", route.peakLoad());
    }
    json.put("length", route.length());
    if (instance.hasOtherCosts()) {
      json.put("cost", RuleOutput.statedCost(instance, route));
    }
  }

  /** Returns a depot's name, or else its id, which for a VRPLIB file is its number there. */
  static String depotName(Instance instance, int depot) {
    return instance.nodeName(depot).orElse(instance.id(depot));
  }

  private static void addCustomers(ObjectNode json, Instance instance, List<Integer> customers) {
    customers.forEach(json.putArray("customers")::add);
    if (instance.hasIds()) {
      customers.stream().map(instance::id).forEach(json.putArray("ids")::add);
    }
    if (customers.stream().anyMatch(customer -> instance.nodeName(customer).isPresent())) {
      customers.stream()
          .map(customer -> instance.nodeName(customer).orElse(""))
          .forEach(json.putArray("names")::add);
    }
  }

  static SolutionFile read(JsonNode json, Instance instance) {
    JsonFiles.checkFormat(json, FORMAT, VERSION);
    InputException damaged =
        new InputException(
            "The routes are damaged. Each needs \"customers\", a list of whole numbers, and the"
                + " cost is a number.");
    JsonNode cost = json.path("cost");
    if (!json.path("routes").isArray()
        || !(cost.isMissingNode() || (cost.isNumber() && Double.isFinite(cost.doubleValue())))) {
      throw damaged;
    }
    VehicleAssignment vehicles = new VehicleAssignment(instance);
    List<List<Integer>> routes = new ArrayList<>();
    for (JsonNode route : json.path("routes")) {
      JsonNode stops = route.path("customers");
      if (!stops.isArray() || !stops.valueStream().allMatch(JsonNode::isInt)) {
        throw damaged;
      } else if (!stops.isEmpty() || !instance.isRich()) {
        routes.add(stops.valueStream().map(JsonNode::intValue).toList());
        vehicles.addNamed(
            Integer.toString(routes.size()),
            route.path("vehicle").asText(""),
            route.path("vehicleType").asText(""));
      }
    }
    StatedCost stated = new StatedCost(cost.isNumber() ? cost.decimalValue() : null, false);
    return SolutionFile.numbered(instance, routes, 0, vehicles, stated, Integer::toString);
  }
}

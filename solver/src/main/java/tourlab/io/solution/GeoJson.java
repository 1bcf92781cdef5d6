package tourlab.io.solution;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tourlab.problem.Constraint;
import tourlab.problem.Instance;
import tourlab.problem.Internal;
import tourlab.problem.Point;
import tourlab.problem.Route;
import tourlab.problem.Rule;
import tourlab.problem.Solution;

/**
 * Converts a solution to a GeoJSON feature collection, with a line for each route and a point for
 * each node.
 */
@Internal
public final class GeoJson {
  /** The properties that Tourlab gives a feature, which no rule's name may take. */
  private static final List<String> PROPERTIES =
      List.of("kind", "id", "name", "route", "stop", "demand", "load", "length", "cost");

  private static final List<String> RICH_PROPERTIES =
      List.of("vehicle", "vehicleType", "start", "end", "pickup", "peakLoad", "prize");

  private GeoJson() {}

  public static ObjectNode of(Solution solution) {
    Instance instance = solution.instance();
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("type", "FeatureCollection")
            .put("name", instance.name());
    ArrayNode features = json.putArray("features");
    instance.depots().forEach(depot -> place(features, instance, depot, "depot"));
    Set<String> taken = RuleOutput.caseless(PROPERTIES);
    taken.addAll(instance.isRich() ? RICH_PROPERTIES : List.of());
    Map<String, Rule> rules = RuleOutput.byFreeName(RuleOutput.ofRoutes(solution), taken);
    List<String> vehicles = solution.vehicleNames();
    int number = 0;
    for (Route route : solution.usedRoutes()) {
      String vehicle = vehicles.get(number++);
      ObjectNode feature = features.addObject().put("type", "Feature");
      ObjectNode properties =
          feature.putObject("properties").put("kind", "route").put("route", number);
      SolutionJson.addTotals(properties, instance, route, vehicle);
      rules.forEach((name, rule) -> properties.put(name, route.value(rule.name())));
      for (int stop = 0; stop < route.size(); stop++) {
        ObjectNode ofStop =
            customer(features, instance, route.customer(stop), "customer")
                .put("route", number)
                .put("stop", stop + 1);
        if (instance.isRich()) {
          ofStop.put("vehicle", vehicle);
        }
        addLoads(ofStop, rules, route.customer(stop));
      }
      List<Point> line = route.path().stream().map(instance.positions()::get).toList();
      line(feature.putObject("geometry"), Antimeridian.cut(line));
    }
    for (int customer : solution.leftOut()) {
      addLoads(customer(features, instance, customer, StopList.LEFT_OUT), rules, customer);
    }
    RuleOutput.addCostParts(json, solution);
    return json;
  }

  private static ObjectNode customer(ArrayNode features, Instance instance, int node, String kind) {
    ObjectNode properties =
        place(features, instance, node, kind).put("demand", instance.demand(node));
    if (instance.hasPickups()) {
      properties.put("pickup", instance.pickup(node));
    }
    return instance.optional(node) ? properties.put("prize", instance.prize(node)) : properties;
  }

  private static void addLoads(ObjectNode properties, Map<String, Rule> rules, int customer) {
    rules.forEach(
        (name, rule) -> {
          if (RuleOutput.isLoad(rule)) {
            properties.put(name, ((Constraint) rule).amounts().get(customer));
          }
        });
  }

  /** Adds a point for a node, and returns the point's properties. */
  private static ObjectNode place(ArrayNode features, Instance instance, int node, String kind) {
    ObjectNode feature = features.addObject().put("type", "Feature");
    ObjectNode properties =
        feature.putObject("properties").put("kind", kind).put("id", instance.id(node));
    instance.nodeName(node).ifPresent(name -> properties.put("name", name));
    position(
        feature.putObject("geometry").put("type", "Point").putArray("coordinates"),
        Antimeridian.wrapped(instance.positions().get(node)));
    return properties;
  }

  private static void line(ObjectNode geometry, List<List<Point>> pieces) {
    boolean whole = pieces.size() == 1;
    ArrayNode coordinates =
        geometry.put("type", whole ? "LineString" : "MultiLineString").putArray("coordinates");
    for (List<Point> piece : pieces) {
      ArrayNode positions = whole ? coordinates : coordinates.addArray();
      piece.forEach(place -> position(positions.addArray(), place));
    }
  }

  private static void position(ArrayNode pair, Point place) {
    pair.add(place.x()).add(place.y());
  }
}

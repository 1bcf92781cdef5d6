package tourlab.io.solution;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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

  private GeoJson() {}

  public static ObjectNode of(Solution solution) {
    Instance instance = solution.instance();
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("type", "FeatureCollection")
            .put("name", instance.name());
    ArrayNode features = json.putArray("features");
    place(features, instance, 0, "depot");
    Map<String, Rule> rules =
        RuleOutput.byFreeName(RuleOutput.ofRoutes(solution), RuleOutput.caseless(PROPERTIES));
    int number = 0;
    for (Route route : UsedRoutes.of(solution)) {
      number++;
      ObjectNode feature = features.addObject().put("type", "Feature");
      ObjectNode properties =
          feature
              .putObject("properties")
              .put("kind", "route")
              .put("route", number)
              .put("load", route.load())
              .put("length", route.length());
      if (instance.hasOtherCosts()) {
        properties.put("cost", route.cost());
      }
      rules.forEach((name, rule) -> properties.put(name, route.value(rule.name())));
      List<Point> line = new ArrayList<>(List.of(instance.positions().get(0)));
      for (int stop = 0; stop < route.size(); stop++) {
        int customer = route.customer(stop);
        line.add(instance.positions().get(customer));
        ObjectNode ofStop =
            place(features, instance, customer, "customer")
                .put("demand", instance.demand(customer))
                .put("route", number)
                .put("stop", stop + 1);
        rules.forEach(
            (name, rule) -> {
              if (RuleOutput.isLoad(rule)) {
                ofStop.put(name, ((Constraint) rule).amounts().get(customer));
              }
            });
      }
      line.add(line.get(0));
      line(feature.putObject("geometry"), Antimeridian.cut(line));
    }
    RuleOutput.addCostParts(json, solution);
    return json;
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

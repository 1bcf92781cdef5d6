package tourlab.io.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import tourlab.io.draft.UnsupportedConstraints;
import tourlab.io.file.InputLocation;
import tourlab.io.file.JsonFields;
import tourlab.io.vocabulary.Vocabulary;

/**
 * Finds the depot for a {@link JsonTable}. The JSON may give it as a place of its own, as the id or
 * index of a row, or as the vehicles' start.
 */
final class JsonDepot {
  private final List<JsonNode> places = new ArrayList<>();
  private final List<JsonField> fields;
  private final List<JsonField> starts;
  private final JsonNode start;
  private final InputLocation file;

  /**
   * Removes from the list the fields that say where routes start and end, and refuses them if they
   * differ.
   */
  JsonDepot(List<JsonField> fields, InputLocation file) {
    this.fields = fields;
    this.file = file;
    for (JsonField depot : JsonField.removeMatching(fields, JsonDepot::isPlace)) {
      if (depot.value() instanceof ObjectNode place && !depot.words().equals("depot")) {
        place.putIfAbsent("id", TextNode.valueOf(depot.name()));
      }
      values(depot).forEach(places::add);
    }
    starts = JsonField.removeMatching(fields, field -> field.isRouteEnd("json.start"));
    start = starts.stream().flatMap(JsonDepot::values).findFirst().orElse(IntNode.valueOf(0));
    starts.forEach(field -> checkSame(field, UnsupportedConstraints.SEVERAL_DEPOTS));
    JsonField.removeMatching(fields, field -> field.isRouteEnd("json.end"))
        .forEach(field -> checkSame(field, UnsupportedConstraints.OPEN_ROUTES));
    if (start.isContainerNode() && !places.contains(start)) {
      places.add(start);
    }
  }

  private static boolean isPlace(JsonField field) {
    JsonNode value = field.value();
    boolean pair = value.size() == 2 && !field.words().equals("depots");
    return field.matches("json.depot")
        && !field.ofVehicle()
        && (value.isObject() || value.path(0).isContainerNode() || pair);
  }

  /** Returns the places or the indexes that a field lists. A pair of coordinates is one place. */
  private static Stream<JsonNode> values(JsonField field) {
    JsonNode value = field.value();
    boolean pair = value.path(0).isValueNode() && (field.ofVehicle() || isPlace(field));
    return value.isArray() && !pair ? value.valueStream() : Stream.of(value);
  }

  private void checkSame(JsonField field, UnsupportedConstraints constraint) {
    if (!values(field).allMatch(one -> places.contains(one) || JsonFleet.same(one, start))) {
      String evidence = "another place in " + InputLocation.quote(field.name());
      throw constraint.refuse(
          file, evidence, "Give a list of vehicles, each with its own start and end.");
    }
  }

  /**
   * Marks the depot's row, or adds a row for it, and gives that row the vehicles' working hours.
   */
  void addTo(List<JsonNode> rows, boolean byColumns) {
    List<JsonNode> named = starts.isEmpty() ? List.of() : findStart(rows, byColumns);
    if (named.isEmpty() && places.isEmpty()) {
      fields.addAll(starts);
    }
    int added = 0;
    for (JsonNode place : named.isEmpty() ? places : named) {
      ObjectNode depot = asRow(place, rows.get(added)).put("depot", true);
      for (String header : Vocabulary.group("json.vehicle_time.").keySet()) {
        JsonField.removeMatching(
                fields, field -> field.ofVehicle() && field.matches("json.vehicle_time." + header))
            .forEach(time -> depot.set(header, time.value()));
      }
      if (!places.isEmpty()) {
        // Timefold numbers its depots and its customers separately, so the depot's id may be taken.
        boolean taken = rows.stream().anyMatch(row -> row.path("id").equals(depot.get("id")));
        rows.add(added++, taken && !starts.isEmpty() ? depot.put("id", "depot") : depot);
      }
    }
  }

  /** Adds a depot's row for each of these positions, with its name. */
  static void addNamed(Map<JsonNode, String> depots, List<JsonNode> rows) {
    List<JsonNode> added = new ArrayList<>();
    JsonNode other = rows.get(rows.size() - 1);
    depots.forEach(
        (place, name) ->
            added.add(
                asRow(place.deepCopy(), other)
                    .put("depot", true)
                    .put(other.has("id") ? "id" : "name", name)));
    rows.addAll(0, added);
  }

  /** Returns the row or the listed depot that the routes' start refers to, if there is one. */
  private List<JsonNode> findStart(List<JsonNode> rows, boolean byColumns) {
    if (places.isEmpty()
        && start.isNumber()
        && (byColumns || starts.get(0).words().contains("index"))) {
      int index = JsonFields.index(start);
      if (index < 0 || index >= rows.size()) {
        throw file.refuse(
            "no place has the depot's index, %s. Give 0 to %s.", start, rows.size() - 1);
      }
      return List.of(rows.get(index));
    }
    return (places.isEmpty() ? rows : places)
        .stream()
            .filter(row -> JsonFleet.same(start, row.path("id")) || start.equals(row.path("name")))
            .limit(1)
            .toList();
  }

  /**
   * Returns a depot as a row. A position on its own goes into the field in which the other rows
   * have their positions.
   */
  private static ObjectNode asRow(JsonNode place, JsonNode other) {
    Optional<JsonField> position =
        JsonField.of("", other).filter(field -> field.matches("json.position")).findFirst();
    String header = position.map(JsonField::name).orElse("location");
    boolean positionOnly =
        place.size() == 2
            && place.properties().stream().allMatch(axis -> other.path(header).has(axis.getKey()));
    if (place instanceof ObjectNode row && !positionOnly) {
      return row;
    }
    ObjectNode row = JsonNodeFactory.instance.objectNode();
    row = other.has("id") ? row.put("id", "depot") : row;
    return other.has("x")
        ? row.<ObjectNode>set("x", place.path(0)).set("y", place.path(1))
        : row.set(header, place);
  }
}

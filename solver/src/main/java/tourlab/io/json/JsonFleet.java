package tourlab.io.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tourlab.io.file.DecimalParser;
import tourlab.io.file.InputLocation;
import tourlab.io.sheet.JsonRows;

/**
 * Splits a JSON list of vehicles into the fields that all of them share, which become settings, and
 * a table of the fields in which they differ.
 */
final class JsonFleet {
  /** The fields of all vehicles, and their number if they are identical. */
  final List<JsonField> shared = new ArrayList<>();

  /** A row for each vehicle; empty if the vehicles are identical. */
  final List<JsonNode> rows = new ArrayList<>();

  /** The different positions at which the vehicles start or end, by the names that the rows use. */
  final Map<JsonNode, String> depots = new LinkedHashMap<>();

  JsonFleet(JsonNode vehicles, boolean timefold, InputLocation file) {
    List<List<JsonField>> all = new ArrayList<>();
    long count = 0;
    for (JsonNode vehicle : vehicles) {
      InputLocation where = new InputLocation(file.source(), "vehicle", all.size() + 1);
      List<JsonField> own = new ArrayList<>(JsonField.of("vehicle ", vehicle).toList());
      own.removeIf(
          field -> field.value().isNull() || (timefold && field.matches("timefold.of_vehicle")));
      Optional<JsonField> stated =
          own.stream().filter(field -> field.matches("json.vehicle_count")).findFirst();
      count +=
          stated
              .map(
                  field ->
                      DecimalParser.parseCappedCount(field.value().asText(), "the count", where))
              .orElse(1);
      all.add(own);
    }
    Predicate<JsonField> isOwn =
        field -> field.matches("json.vehicle_label") || field.matches("json.vehicle_count");
    Predicate<JsonField> isShared =
        field ->
            vehicles.valueStream().allMatch(other -> same(field.value(), other.path(field.name())));
    all.get(0).stream().filter(isOwn.negate().and(isShared)).forEach(shared::add);
    Set<String> sharedNames = shared.stream().map(JsonField::name).collect(Collectors.toSet());
    all.forEach(own -> own.removeIf(field -> sharedNames.contains(field.name())));
    if (all.stream().flatMap(List::stream).allMatch(isOwn)) {
      shared.add(JsonField.of("", "vehicles", LongNode.valueOf(count)));
      return;
    }
    // If the vehicles start at different depots, their common hours are no single depot's.
    List<JsonField> hours =
        JsonField.removeMatching(shared, field -> timeHeader(field).isPresent());
    all.forEach(own -> rows.add(row(Stream.concat(own.stream(), hours.stream()).toList())));
  }

  private static Optional<String> timeHeader(JsonField field) {
    return Stream.of("opens", "closes", "window")
        .filter(end -> field.matches("json.vehicle_time." + end))
        .map(end -> end.equals("window") ? "shift" : end)
        .findFirst();
  }

  /** Returns a vehicle's fields under the headers of a table of vehicles. */
  private ObjectNode row(List<JsonField> fields) {
    ObjectNode row = JsonNodeFactory.instance.objectNode();
    for (JsonField field : fields) {
      String place =
          field.isRouteEnd("json.start")
              ? "depot"
              : field.isRouteEnd("json.end") ? "end depot" : "";
      if (!place.isEmpty() && field.value().isContainerNode()) {
        row.put(
            place, depots.computeIfAbsent(field.value(), unseen -> "depot " + (depots.size() + 1)));
      } else {
        row.set(place.isEmpty() ? timeHeader(field).orElse(field.name()) : place, field.value());
      }
    }
    return row;
  }

  /** Returns whether two values are equal, counting 14 and 14.0 as the same. */
  static boolean same(JsonNode one, JsonNode other) {
    return one.equals(Comparator.comparing(value -> JsonRows.cell(value).text()), other);
  }
}

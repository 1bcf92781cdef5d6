package tourlab.io.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tourlab.io.draft.VehicleDraft;
import tourlab.io.file.InputLocation;
import tourlab.io.file.LineReader;
import tourlab.io.json.InstanceJson.Field;
import tourlab.io.unit.MeasurementUnit;
import tourlab.problem.VehicleType;

/**
 * A vehicle type in an instance's JSON. A field with its default value is left out, and an "end" of
 * null means that routes are open.
 */
final class VehicleTypeJson {
  private static final List<String> FIELDS =
      LineReader.words(
          "name capacity count ids fixedCost costPerDistance shift timeLimit routeLimit depot end"
              + " allowedCustomers");

  private VehicleTypeJson() {}

  static void write(VehicleType type, ObjectNode json) {
    json.put("name", type.name()).put("capacity", type.capacity());
    if (type.vehicleIds().isEmpty()) {
      type.count().ifPresent(count -> json.put("count", count));
    } else {
      type.vehicleIds().forEach(json.putArray("ids")::add);
    }
    if (type.fixedCost() != 0) {
      json.put("fixedCost", type.fixedCost());
    }
    if (type.costPerDistance() != 1) {
      json.put("costPerDistance", type.costPerDistance());
    }
    if (type.shift().restricts()) {
      double[] ends = {type.shift().opens(), type.shift().closes()};
      InstanceJson.fill(json.putArray("shift"), 2, end -> ends[end]);
    }
    InstanceJson.putIfFinite(json, "timeLimit", type.timeLimit());
    InstanceJson.putIfFinite(json, "routeLimit", type.routeLimit());
    if (type.depot() != 0) {
      json.put("depot", type.depot());
    }
    if (type.end().isEmpty()) {
      json.putNull("end");
    } else if (type.end().getAsInt() != type.depot()) {
      json.put("end", type.end().getAsInt());
    }
    type.allowedCustomers().ifPresent(all -> all.forEach(json.putArray("allowedCustomers")::add));
  }

  /** Reads a type whose times are in the given unit, or are plain numbers if that is null. */
  static VehicleDraft read(Field entry, @Nullable MeasurementUnit timeUnit, InputLocation where) {
    JsonNode json = entry.require(JsonNode::isObject, "an object for each type");
    InstanceJson.checkFields(json, FIELDS);
    VehicleDraft type = new VehicleDraft(where);
    type.name = Field.of(json, "name").text();
    type.capacity = Field.of(json, "capacity").amount(null);
    for (String name : FIELDS.stream().filter(json::has).toList()) {
      Field field = Field.of(json, name);
      switch (name) {
        case "count" -> type.count = field.integer();
        case "ids" -> {
          field.require(
              ids -> !ids.isEmpty() && ids.size() == json.path("count").asInt(ids.size()),
              "an id for each vehicle");
          type.ids = field.list(Field::text);
          type.count = type.ids.size();
        }
        case "fixedCost" -> type.fixedCost = field.amount(null);
        case "costPerDistance" -> type.distanceCost = field.amount(null);
        case "shift" -> type.shift = field.window(timeUnit);
        case "timeLimit" -> type.timeLimit = field.amount(timeUnit);
        case "routeLimit" -> type.maxDistance = field.amount(null);
        case "depot" -> type.depot = field.integer();
        case "end" -> type.end = field.value().isNull() ? VehicleDraft.OPEN_END : field.integer();
        case "allowedCustomers" -> type.allowedCustomers = field.list(Field::integer);
        default -> {}
      }
    }
    return type;
  }
}

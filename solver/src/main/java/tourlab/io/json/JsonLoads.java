package tourlab.io.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import tourlab.io.draft.LoadDimension;
import tourlab.io.draft.ReadOptions;
import tourlab.io.file.JsonFields;
import tourlab.io.vocabulary.Vocabulary;

/**
 * Turns demands such as {@code [4, 10]} into a column for each kind of load, and a capacity such as
 * {@code [15, 60]} into a setting for each of those columns.
 */
final class JsonLoads {
  private JsonLoads() {}

  static void split(List<ObjectNode> places, List<JsonField> settings, ReadOptions options) {
    int count = 1;
    for (ObjectNode place : places) {
      JsonField demand =
          JsonField.of("", place)
              .filter(field -> isListOfNumbers(field.value()) && field.matches("json.demand"))
              .findFirst()
              .orElse(null);
      for (int index = 0; demand != null && index < demand.value().size(); index++) {
        place.set(
            index == 0 ? demand.name() : LoadDimension.nameAt(index), demand.value().get(index));
        count = Math.max(count, index + 1);
      }
    }
    // These columns are surely loads, so one that lacks a capacity is refused.
    Map<String, String> roles = new LinkedHashMap<>(options.columns);
    IntStream.range(1, count)
        .forEach(index -> roles.putIfAbsent(LoadDimension.nameAt(index), "load"));
    options.columns = roles;
    for (JsonField setting : List.copyOf(settings)) {
      // A plural such as "capacities" lists the vehicles, and needs a list for each of them.
      boolean byVehicle = setting.value().path(0).isArray();
      JsonNode first = byVehicle ? setting.value().get(0) : setting.value();
      if (count > 1
          && Vocabulary.occurs("load.capacity", setting.words())
          && (byVehicle || !setting.name().endsWith("s"))
          && isListOfNumbers(first)
          && first.size() == count) {
        settings.remove(setting);
        for (int index = 0; index < count; index++) {
          String name = index == 0 ? "capacity" : "capacity " + (index + 1);
          settings.add(
              JsonField.of(
                  "", name, byVehicle ? column(setting.value(), index) : first.get(index)));
        }
      }
    }
  }

  private static boolean isListOfNumbers(JsonNode value) {
    return value.isArray()
        && value.size() > 1
        && value.valueStream().allMatch(one -> Double.isFinite(JsonFields.numberOrNaN(one)));
  }

  private static ArrayNode column(JsonNode rows, int index) {
    ArrayNode column = JsonNodeFactory.instance.arrayNode();
    rows.forEach(row -> column.add(row.get(index)));
    return column;
  }
}

package tourlab.io.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tourlab.core.FacadeAccess;
import tourlab.core.NumberText;
import tourlab.core.Spelling;
import tourlab.io.draft.InstanceDraft;
import tourlab.io.draft.LocatedAmount;
import tourlab.io.draft.ReadOptions;
import tourlab.io.file.InputLocation;
import tourlab.io.file.JsonFields;
import tourlab.io.file.JsonFiles;
import tourlab.io.file.LineReader;
import tourlab.io.time.WrittenWindow;
import tourlab.io.unit.Amount;
import tourlab.io.unit.MeasurementUnit;
import tourlab.io.unit.VehicleSpeed;
import tourlab.problem.Distances;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Internal;
import tourlab.problem.Metric;
import tourlab.problem.Point;
import tourlab.problem.Rounding;
import tourlab.problem.Rule;

/** Writes and reads an instance as versioned JSON, without losing anything. */
@Internal
public final class InstanceJson {
  static final String FORMAT = "tourlab-instance";

  /**
   * The newest version of the format. Version 2 adds legs with no road, and travel times. Version 3
   * adds time windows, a speed, a time limit and the rounding DIMACS. Version 4 adds attributes,
   * and version 5 rules and the weight of the distance. Version 6 adds vehicle types, further
   * depots, prizes, pickups, backhauls and the objective of the fewest vehicles.
   *
   * <p>An instance is written in the oldest version that can hold it, so that studies recognise it
   * again. A huge distance means no road only if "noRoadFrom" says so. In version 1 it thus stays a
   * distance, and a checkpoint's search goes on unchanged.
   */
  private static final int VERSION = 6;

  private static final List<String> FIELDS =
      LineReader.words(
          "format version name capacity vehicles routeLimit bestKnown metric rounding points matrix"
              + " noRoadFrom travelTimes demands serviceTimes windows timeLimit speed hourlySpeed"
              + " ids idsFromOne names positions geographic attributes rules distanceWeight"
              + " depots vehicleTypes prizes pickups backhauls fewestVehicles");

  private InstanceJson() {}

  public static ObjectNode toJson(Instance instance) {
    ObjectNode json = identity(instance);
    instance
        .attributes()
        .forEach(
            (header, texts) -> {
              ObjectNode columns =
                  json.put("version", Math.max(4, version(instance)))
                      .withObjectProperty("attributes");
              texts.forEach(columns.putArray(header)::add);
            });
    return json;
  }

  /**
   * Returns the JSON without the attributes. Equal instances give the same text, by which studies
   * recognise them.
   */
  public static ObjectNode identity(Instance instance) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    int nodes = instance.nodes();
    json.put("format", FORMAT).put("version", version(instance)).put("name", instance.name());
    if (instance.hasVehicleTypes()) {
      instance
          .vehicleTypes()
          .forEach(
              type ->
                  VehicleTypeJson.write(type, json.withArrayProperty("vehicleTypes").addObject()));
    } else {
      json.put("capacity", instance.capacity());
      instance.vehicles().ifPresent(count -> json.put("vehicles", count));
    }
    putIfFinite(json, "routeLimit", instance.routeLimit());
    instance.bestKnown().ifPresent(cost -> json.put("bestKnown", cost));
    Distances distances = instance.distances();
    putDistances(json, distances);
    instance.travelTimes().ifPresent(times -> fill(json.putArray("travelTimes"), times));
    fill(json.putArray("demands"), nodes, instance::demand);
    if (IntStream.range(0, nodes).anyMatch(node -> instance.serviceTime(node) != 0)) {
      fill(json.putArray("serviceTimes"), nodes, instance::serviceTime);
    }
    for (int node = 0; instance.hasWindows() && node < nodes; node++) {
      double[] ends = {instance.window(node).opens(), instance.window(node).closes()};
      fill(json.withArrayProperty("windows").addArray(), 2, end -> ends[end]);
    }
    putIfFinite(json, "timeLimit", instance.timeLimit());
    instance.speed().ifPresent(v -> json.put(instance.onClock() ? "hourlySpeed" : "speed", v));
    if (instance.hasOwnIds()) {
      IntStream.range(0, nodes).mapToObj(instance::id).forEach(json.putArray("ids")::add);
    } else if (instance.hasIds()) {
      json.put("idsFromOne", true);
    }
    if (IntStream.range(0, nodes).anyMatch(node -> instance.nodeName(node).isPresent())) {
      ArrayNode names = json.putArray("names");
      IntStream.range(0, nodes).forEach(node -> names.add(instance.nodeName(node).orElse("")));
    }
    Instance plain = Instance.of("", distances, new double[nodes], 1);
    if (!instance.positions().equals(plain.positions())
        || instance.geographic() != plain.geographic()) {
      fill(json.putArray("positions"), instance.positions());
      json.put("geographic", instance.geographic());
    }
    putRichFields(json, instance);
    instance
        .rules()
        .forEach(rule -> RuleJson.write(rule, json.withArrayProperty("rules").addObject()));
    return instance.distanceWeight() == 1
        ? json
        : json.put("distanceWeight", instance.distanceWeight());
  }

  private static void putRichFields(ObjectNode json, Instance instance) {
    if (instance.depots().size() > 1) {
      json.put("depots", instance.depots().size());
    }
    if (instance.hasOptional()) {
      fill(json.putArray("prizes"), instance.nodes(), instance::prize);
    }
    if (instance.hasPickups()) {
      fill(
          json.putArray(instance.hasBackhauls() ? "backhauls" : "pickups"),
          instance.nodes(),
          instance::pickup);
    }
    if (instance.fewestVehicles()) {
      json.put("fewestVehicles", true);
    }
  }

  static void putDistances(ObjectNode json, Distances distances) {
    json.put("metric", distances.metric().name());
    if (distances.metric() == Metric.MATRIX) {
      fill(json.putArray("matrix"), distances);
      putIfFinite(json, "noRoadFrom", FacadeAccess.delegateOf(distances).from());
    } else {
      json.put("rounding", distances.rounding().name());
      fill(json.putArray("points"), distances.points());
    }
  }

  private static int version(Instance instance) {
    if (instance.isRich()) {
      return 6;
    } else if (instance.hasRules()) {
      return 5;
    } else if (instance.timed() || instance.distances().rounding() == Rounding.DIMACS) {
      return 3;
    }
    return instance.distances().missingRoads() > 0 || instance.travelTimes().isPresent() ? 2 : 1;
  }

  static void putIfFinite(ObjectNode json, String field, double value) {
    if (Double.isFinite(value)) {
      json.put(field, value);
    }
  }

  static void fill(ArrayNode array, int count, IntToDoubleFunction values) {
    for (int i = 0; i < count; i++) {
      double value = values.applyAsDouble(i);
      if (value == Double.POSITIVE_INFINITY) {
        array.addNull();
      } else if (value == (int) value) {
        array.add((int) value);
      } else {
        array.add(value);
      }
    }
  }

  private static void fill(ArrayNode rows, Distances matrix) {
    IntStream.range(0, matrix.nodes())
        .forEach(from -> fill(rows.addArray(), matrix.nodes(), to -> matrix.between(from, to)));
  }

  private static void fill(ArrayNode array, List<Point> points) {
    for (Point point : points) {
      double[] axes = {point.x(), point.y(), point.z()};
      fill(array.addArray(), point.z() == 0 ? 2 : 3, axis -> axes[axis]);
    }
  }

  /** Reads the instance that {@link #toJson} wrote. */
  public static Instance fromJson(JsonNode json) {
    return fromJson(json, List.of());
  }

  /** Reads an instance, and takes the functions of its rules from the given rules. */
  public static Instance fromJson(JsonNode json, List<? extends Rule> functions) {
    ReadOptions quiet = new ReadOptions();
    quiet.notes = note -> {};
    InputLocation where = InputLocation.of("The stored instance");
    return where.locateErrors(() -> draft(json, where, functions)).finish(quiet);
  }

  public static void write(Instance instance, OutputStream out) throws IOException {
    JsonFiles.write(toJson(instance), out);
  }

  static InstanceDraft read(JsonNode json, InputLocation file) {
    return file.locateErrors(() -> draft(json, file, List.of()));
  }

  private static InstanceDraft draft(
      JsonNode json, InputLocation where, List<? extends Rule> functions) {
    JsonFiles.checkFormat(json, FORMAT, VERSION);
    checkFields(json, FIELDS);
    Distances distances = distances(json);
    int nodes = distances.nodes();
    List<Amount> demands = Field.of(json, "demands").byNode(nodes, one -> one.amount(null));
    InstanceDraft draft =
        new InstanceDraft(where, Field.of(json, "name").text(), distances, demands);
    draft.savedByTourlab = true;
    if (json.has("capacity") || !json.has("vehicleTypes")) {
      draft.capacity = Field.of(json, "capacity").amount(null);
    }
    if (json.has("pickups") && json.has("backhauls")) {
      throw new InputException(
          "There are both \"pickups\" and \"backhauls\". Keep one of the fields.");
    }
    draft.backhauls = json.has("backhauls");
    draft.idsFromOne = json.path("idsFromOne").asBoolean();
    draft.geographic = json.path("geographic").asBoolean();
    boolean hourly = json.has("hourlySpeed");
    boolean timed =
        json.has("windows")
            || json.has("timeLimit")
            || json.path("vehicleTypes")
                .valueStream()
                .anyMatch(type -> type.has("shift") || type.has("timeLimit"));
    MeasurementUnit unit =
        hourly || (timed && json.has("travelTimes") && !json.has("speed"))
            ? MeasurementUnit.MINUTE
            : null;
    draft.serviceTimes = Collections.nCopies(nodes, new Amount(0, unit));
    for (String name : FIELDS.stream().filter(json::has).toList()) {
      Field field = Field.of(json, name);
      switch (name) {
        case "vehicles" -> draft.vehicles = field.integer();
        case "depots" ->
            draft.depots =
                field
                    .require(
                        v -> v.isInt() && v.intValue() >= 1 && v.intValue() <= nodes,
                        "a number of nodes")
                    .intValue();
        case "vehicleTypes" ->
            draft.vehicleTypes = field.list(one -> VehicleTypeJson.read(one, unit, where));
        case "prizes" -> draft.prizes = field.byNode(nodes, Field::number);
        case "pickups", "backhauls" -> draft.pickups = field.byNode(nodes, one -> one.amount(null));
        case "fewestVehicles" ->
            draft.fewestVehicles = field.require(JsonNode::isBoolean, "true or false").asBoolean();
        case "routeLimit" -> draft.routeLimit = field.amount(null);
        case "bestKnown" -> draft.bestKnown = field.number();
        case "travelTimes" -> draft.travelTimes = new Distances(field.matrix());
        case "serviceTimes" -> draft.serviceTimes = field.byNode(nodes, one -> one.amount(unit));
        case "windows" -> draft.setWindows(field.byNode(nodes, one -> one.window(unit)));
        case "timeLimit" -> draft.timeLimit = field.amount(unit);
        case "speed", "hourlySpeed" -> draft.speed = new VehicleSpeed(field.number(), null, hourly);
        case "ids" -> draft.ids = field.byNodeOrNone(nodes, Field::text);
        case "names" -> draft.names = field.byNodeOrNone(nodes, Field::text);
        case "positions" -> draft.positions = field.byNodeOrNone(nodes, Field::point);
        case "attributes" -> draft.otherColumns = field.columns(nodes);
        case "rules" -> draft.rules = RuleJson.readAll(field, functions);
        case "distanceWeight" -> draft.distanceCost = new LocatedAmount(field.amount(null), where);
        default -> {}
      }
    }
    return draft;
  }

  /** Refuses an unknown field, which may be a misspelt constraint. */
  static void checkFields(JsonNode json, List<String> known) {
    String unknown = JsonFields.otherFields(json, known).stream().findFirst().orElse(null);
    if (unknown != null) {
      throw new InputException(
          "The field "
              + InputLocation.quote(unknown)
              + " is unknown. The nearest is "
              + Spelling.nearest(unknown, known, 1).get(0)
              + ".");
    }
  }

  static Distances distances(JsonNode json) {
    Metric metric = Field.of(json, "metric").constant(Metric.values());
    Field noRoadFrom = Field.of(json, "noRoadFrom");
    return metric == Metric.MATRIX
        ? new Distances(
            Field.of(json, "matrix").matrix(),
            json.has(noRoadFrom.name) ? noRoadFrom.number() : Double.POSITIVE_INFINITY)
        : Distances.of(
            metric,
            Field.of(json, "rounding").constant(Rounding.values()),
            Field.of(json, "points").list(Field::point));
  }

  /** A field, or a part of one. If it has the wrong form, the refusal names the field. */
  record Field(String name, JsonNode value) {
    static Field of(JsonNode json, String name) {
      return new Field(name, json.path(name));
    }

    JsonNode require(Predicate<JsonNode> form, String expected) {
      if (!form.test(value)) {
        throw new InputException(
            "The field \"" + name + "\" is missing or damaged. It must hold " + expected + ".");
      }
      return value;
    }

    String text() {
      return require(JsonNode::isTextual, "text").asText();
    }

    double number() {
      return require(v -> v.isNumber() && Double.isFinite(v.asDouble()), "numbers").asDouble();
    }

    int integer() {
      return require(JsonNode::isInt, "a whole number").intValue();
    }

    Amount amount(@Nullable MeasurementUnit unit) {
      return new Amount(number(), unit);
    }

    <T> T constant(T[] constants) {
      List<T> named =
          Stream.of(constants).filter(c -> value.asText().equalsIgnoreCase("" + c)).toList();
      require(any -> !named.isEmpty(), "one of " + Arrays.toString(constants));
      return named.get(0);
    }

    <T> List<T> list(Function<Field, T> element) {
      Stream<JsonNode> parts = require(JsonNode::isArray, "a list").valueStream();
      return parts.map(part -> element.apply(new Field(name, part))).toList();
    }

    <T> List<T> byNode(int nodes, Function<Field, T> element) {
      require(
          v -> v.size() == nodes, "an entry for each of the " + NumberText.count(nodes, "node"));
      return list(element);
    }

    <T> List<T> byNodeOrNone(int nodes, Function<Field, T> element) {
      return value.isEmpty() ? list(element) : byNode(nodes, element);
    }

    /** Returns a list of numbers, in which null stands for infinity. */
    double[] row() {
      List<Double> row = list(one -> one.value.isNull() ? Double.POSITIVE_INFINITY : one.number());
      return row.stream().mapToDouble(Double::doubleValue).toArray();
    }

    double[][] matrix() {
      return list(Field::row).toArray(double[][]::new);
    }

    Point point() {
      require(v -> v.size() == 2 || v.size() == 3, "two or three numbers for each node");
      List<Double> axes = list(Field::number);
      return new Point(axes.get(0), axes.get(1), axes.size() == 3 ? axes.get(2) : 0);
    }

    WrittenWindow window(@Nullable MeasurementUnit unit) {
      require(v -> v.size() == 2, "two times for each node");
      return WrittenWindow.of(row()[0], row()[1], unit);
    }

    Map<String, List<String>> columns(int nodes) {
      Map<String, List<String>> columns = new LinkedHashMap<>();
      require(JsonNode::isObject, "a list of texts for each header")
          .forEachEntry(
              (key, all) -> columns.put(key, new Field(name, all).byNode(nodes, Field::text)));
      return columns;
    }
  }
}

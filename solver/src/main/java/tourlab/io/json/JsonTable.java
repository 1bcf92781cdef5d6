package tourlab.io.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import tourlab.core.NumberText;
import tourlab.io.draft.InstanceDraft;
import tourlab.io.draft.ReadOptions;
import tourlab.io.file.InputLocation;
import tourlab.io.matrix.JsonMatrix;
import tourlab.io.matrix.RoadMatrix;
import tourlab.io.sheet.JsonRows;
import tourlab.io.sheet.RowStream;
import tourlab.io.sheet.TableRow;
import tourlab.io.table.CustomerTable;
import tourlab.io.table.VehicleTable;
import tourlab.io.unit.Amount;
import tourlab.io.unit.MeasurementUnit;
import tourlab.io.vocabulary.Vocabulary;

/**
 * Turns another program's JSON into a table of customers.
 *
 * <p>Each step removes the fields that it knows: the matrices, the vehicles, the depot and the
 * places. The places may be a list of objects, the fields of an object, or a list for each column.
 * The remaining fields become lines of settings beside the table.
 */
final class JsonTable {
  private static final Comparator<String> SHORTEST_FIRST =
      Comparator.comparing(String::length).thenComparing(Comparator.naturalOrder());

  private final InputLocation file;
  private final ReadOptions options;
  private final List<JsonField> fields = new ArrayList<>();
  private final List<JsonNode> rows = new ArrayList<>();

  /** A row for each vehicle, if the vehicles differ. */
  private final List<JsonNode> vehicles = new ArrayList<>();

  JsonTable(InputLocation file, ReadOptions options) {
    this.file = file;
    this.options = options;
  }

  private List<JsonField> takeFields(Predicate<JsonField> test) {
    return JsonField.removeMatching(fields, test);
  }

  /**
   * Reads the JSON.
   *
   * @param likeTimefold whether the text has a field that only Timefold's files have
   */
  InstanceDraft read(JsonNode json, String name, boolean likeTimefold) throws IOException {
    JsonField.of("", json).flatMap(field -> field.leaves(true)).forEach(fields::add);
    JsonRows.checkFieldCount(fields.stream().filter(one -> !one.value().isObject()).count(), file);
    List<JsonField> fleets =
        takeFields(field -> field.isListOfObjects() && field.matches("json.fleet"));
    boolean timefold = likeTimefold && !fleets.isEmpty();
    options.log.format = timefold ? "Timefold's JSON" : "a table in JSON";
    takeFields(
        field -> field.matches("json.harmless") || (timefold && field.matches("timefold.derived")));
    Optional<RoadMatrix> matrix = takeMatrix();
    Map<JsonNode, String> fleetDepots = new LinkedHashMap<>();
    for (JsonField list : fleets) {
      JsonFleet fleet = new JsonFleet(list.value(), timefold, file);
      if (fleets.size() > 1 && !fleet.rows.isEmpty()) {
        throw file.refuse("there are several lists of vehicles, which is ambiguous. Keep one.");
      }
      fields.addAll(fleet.shared);
      vehicles.addAll(fleet.rows);
      fleetDepots.putAll(fleet.depots);
    }
    JsonDepot depot = new JsonDepot(fields, file);
    (json.isArray() ? json : takePlaces()).forEach(rows::add);
    boolean byColumns = rows.isEmpty();
    addColumns(matrix.map(RoadMatrix::size).orElse(0));
    if (rows.isEmpty() || (!byColumns && rows.stream().allMatch(JsonNode::isEmpty))) {
      throw file.refuse(
          "the list of places is empty, or in a layout that Tourlab does not read. Give places like"
              + " [{\"name\": \"Depot\", \"x\": 0, \"y\": 0, \"demand\": 0}].");
    }
    depot.addTo(rows, byColumns);
    JsonDepot.addNamed(fleetDepots, rows);
    if (byColumns) {
      adaptOrTools();
    } else if (timefold) {
      adaptTimefold();
    }
    JsonLoads.split(objects().toList(), fields, options);
    boolean noLoad =
        (byColumns || timefold)
            && !JsonField.mentionsLoad(json)
            && !options.columns.containsValue("demand");
    objects().filter(row -> noLoad).forEach(row -> row.put("demand", 0));
    InstanceDraft draft = readAsTable(name, matrix);
    draft.capacity = noLoad && draft.capacity == null ? Amount.of(1) : draft.capacity;
    return draft;
  }

  private Stream<ObjectNode> objects() {
    return rows.stream().filter(JsonNode::isObject).map(ObjectNode.class::cast);
  }

  /**
   * Takes the matrix of distances with any travel times. If there are only travel times, they are
   * the cost.
   */
  private Optional<RoadMatrix> takeMatrix() {
    RoadMatrix matrix = null;
    for (String term : List.of("json.distances", "json.times")) {
      for (JsonField field :
          takeFields(one -> one.matches(term) && one.value().path(0).isArray())) {
        double[][] legs = JsonMatrix.square(field.value(), InputLocation.quote(field.name()), file);
        MeasurementUnit unit =
            MeasurementUnit.inHeader(field.name())
                .filter(MeasurementUnit::isLengthOrTime)
                .orElse(null);
        if (matrix != null && term.equals("json.distances")) {
          throw file.refuse("there are two matrices of distances, which is ambiguous. Keep one.");
        }
        matrix = matrix == null ? new RoadMatrix(file, legs, unit) : matrix.withTimes(legs, unit);
      }
    }
    return Optional.ofNullable(matrix);
  }

  /** Takes the outermost list of objects, or else the fields that are places. There may be none. */
  private Iterable<JsonNode> takePlaces() {
    boolean outer =
        fields.stream().anyMatch(field -> field.isListOfObjects() && field.path().isEmpty());
    List<JsonField> lists =
        takeFields(
            field ->
                field.isListOfObjects()
                    && !field.ofVehicle()
                    && (!outer || field.path().isEmpty()));
    if (lists.size() > 1) {
      throw file.refuse(
          "this JSON has a layout that Tourlab does not read: it has the lists %s. Give one list of"
              + " places, with at most a depot and vehicles beside it.",
          InputLocation.quote(lists.stream().map(JsonField::name).toList()));
    }
    if (!lists.isEmpty()) {
      return lists.get(0).value();
    }
    List<JsonField> keyed = new ArrayList<>(takeFields(JsonField::isPlace));
    // Sorted keys put customer_10 before customer_2, but a matrix follows the numbers.
    if (keyed.stream().map(one -> one.name().replaceFirst("\\d+$", "#")).distinct().count() == 1) {
      keyed.sort(Comparator.comparing(JsonField::name, SHORTEST_FIRST));
    }
    keyed.forEach(one -> ((ObjectNode) one.value()).putIfAbsent("id", new TextNode(one.name())));
    return keyed.stream().map(JsonField::value).toList();
  }

  /** Adds a column for each list that has an entry for every place, as in OR-Tools' data model. */
  private void addColumns(int matrixSize) {
    boolean listed = !rows.isEmpty();
    List<JsonField> lists = fields.stream().filter(field -> field.value().isArray()).toList();
    Optional<JsonField> first =
        lists.stream().filter(list -> list.matches("json.column")).findFirst();
    int size = listed ? rows.size() : first.map(list -> list.value().size()).orElse(matrixSize);
    while (rows.size() < size) {
      rows.add(JsonNodeFactory.instance.objectNode());
    }
    for (JsonField list : lists) {
      boolean known = list.matches("json.column");
      if (list.value().size() == size && (known || !(listed || list.matches("json.per_vehicle")))) {
        boolean pairs = list.value().path(0).isArray() && list.name().equals("customers");
        String header = Vocabulary.matcher("json.plural", list.name()).replaceFirst("");
        Iterator<JsonNode> values = list.value().elements();
        objects().forEach(row -> row.set(pairs ? "location" : header, values.next()));
        fields.remove(list);
      } else if (known && !listed) {
        throw file.refuse(
            "%s has %s, but an earlier list has %s. Give each a value for every place.",
            InputLocation.quote(list.name()), NumberText.count(list.value().size(), "value"), size);
      }
    }
  }

  /**
   * Numbers the places, as OR-Tools does. If the depot's window closes before some customer's
   * opens, it only says when the vehicles may leave.
   */
  private void adaptOrTools() {
    List<ObjectNode> places = objects().toList();
    for (int row = 0; row < places.size(); row++) {
      places.get(row).putIfAbsent("id", IntNode.valueOf(row));
    }
    ObjectNode depot = objects().filter(row -> row.has("depot")).findFirst().orElse(places.get(0));
    double closes = depot.at("/time_window/1").asDouble(Double.NaN);
    if (objects().anyMatch(row -> row.at("/time_window/0").doubleValue() > closes)) {
      options.note(file, "the depot's window is too early for a return, so it says when to leave.");
      depot.set("opens", depot.remove("time_window").get(0));
    }
  }

  /**
   * Removes the fields that Timefold's solver fills in, and states Timefold's conventions: the
   * latitude comes first, and durations are in seconds.
   */
  private void adaptTimefold() {
    options.note(file, "as in Timefold, the latitude comes first, and durations count seconds.");
    Set<String> derived = new HashSet<>();
    objects().forEach(row -> row.fieldNames().forEachRemaining(derived::add));
    derived.removeIf(name -> !Vocabulary.is("timefold.of_visit", Vocabulary.words(name)));
    for (ObjectNode row : objects().toList()) {
      if (row.remove(derived).path("location").isArray()) {
        row.set("location (lat, lon)", row.remove("location"));
      }
      if (row.path("serviceDuration").isNumber()) {
        row.put("serviceDuration", JsonRows.cell(row.path("serviceDuration")).text() + " s");
      }
    }
  }

  private InstanceDraft readAsTable(String name, Optional<RoadMatrix> matrix) throws IOException {
    List<JsonField> remaining = fields.stream().flatMap(field -> field.leaves(false)).toList();
    JsonRows.checkFieldCount(remaining.size(), file);
    List<TableRow> settings = remaining.stream().map(field -> field.asSetting(file)).toList();
    RowStream table = JsonRows.of(rows, file).requireFilled(file);
    boolean hasMatrix = matrix.isPresent() || options.hasMatrix();
    InputLocation list = InputLocation.of(file.source() + ", vehicles");
    VehicleTable fleet =
        vehicles.isEmpty() || options.hasFleet()
            ? null
            : new VehicleTable(JsonRows.of(vehicles, list), options);
    InstanceDraft draft = CustomerTable.read(name, table, settings, hasMatrix, fleet, options);
    matrix.filter(own -> !options.hasMatrix()).ifPresent(own -> own.applyTo(draft, options));
    return draft;
  }
}

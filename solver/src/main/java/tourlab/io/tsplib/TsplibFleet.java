package tourlab.io.tsplib;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tourlab.core.NumberText;
import tourlab.core.SizeLimits;
import tourlab.io.draft.InstanceDraft;
import tourlab.io.draft.LocatedAmount;
import tourlab.io.draft.ReadOptions;
import tourlab.io.draft.VehicleDraft;
import tourlab.io.file.DecimalParser;
import tourlab.io.file.InputLocation;
import tourlab.io.file.LineReader;
import tourlab.io.tsplib.TsplibFile.Row;
import tourlab.io.tsplib.TsplibFile.Section;
import tourlab.io.tsplib.TsplibFile.Value;
import tourlab.io.unit.Amount;

/**
 * The vehicles of a VRPLIB file. As in PyVRP, each of their properties is either a keyword with one
 * value for all, or a section of that name with a line for each vehicle. A value that all vehicles
 * share goes to the draft, and the others go to its vehicle types.
 */
final class TsplibFleet {
  static final String DEPOT = "VEHICLES_DEPOT";
  static final String MAX_DISTANCE = "VEHICLES_MAX_DISTANCE";
  static final String MAX_DURATION = "VEHICLES_MAX_DURATION";

  /** A vehicle's own limit of this size, like one of 0, means that it has none. */
  static final double NO_LIMIT = SizeLimits.MAX_NUMBER;

  private static final String CAPACITY = "CAPACITY";
  private static final String MAX_STOPS = "VEHICLES_MAX_STOPS";
  private static final String ALLOWED = "VEHICLES_ALLOWED_CLIENTS";
  private static final String TYPE_NAME = "VEHICLES_TYPE_NAME";
  private static final String ID = "VEHICLES_ID";
  private static final List<String> PROPERTIES =
      List.of(
          CAPACITY,
          MAX_DISTANCE,
          MAX_DURATION,
          MAX_STOPS,
          TsplibKeywords.FIXED_COST,
          TsplibKeywords.DISTANCE_COST,
          DEPOT,
          ALLOWED,
          TYPE_NAME,
          ID);

  /** The number of vehicles; null if the file neither states it nor lists them. */
  final @Nullable Integer size;

  private final TsplibFile file;
  private final ReadOptions options;

  /** The vehicles' numbers, in ascending order if they count from 0 or 1. */
  private List<String> numbers = List.of();

  /** The value of each vehicle, for the properties that the vehicle types hold. */
  private final Map<String, List<Value>> byVehicle = new HashMap<>();

  TsplibFleet(TsplibFile file, ReadOptions options) {
    this.file = file;
    this.options = options;
    Integer count =
        file.value("VEHICLES")
            .map(
                value -> DecimalParser.parseCappedCount(value.text(), "VEHICLES", value.location()))
            .orElse(null);
    String source = "VEHICLES is ";
    List<Section> sections =
        PROPERTIES.stream().flatMap(key -> file.section(key + "_SECTION").stream()).toList();
    boolean mixed = file.furtherDepots > 0 || file.typeIs("tsplib.type_open");
    for (Section section : sections) {
      checkLines(section);
      mixed |= !isShared(section) || List.of(ALLOWED, TYPE_NAME).contains(property(section));
      if (count == null) {
        count = section.rows().size();
        source = section.name() + " lists ";
      } else if (count != section.rows().size()) {
        throw section.refuse(
            "%s lists %s, but %s. Correct one of them.",
            section.name(), NumberText.count(section.rows().size(), "vehicle"), source + count);
      }
    }
    size = count;
    for (Section section : mixed ? sections : List.<Section>of()) {
      if (!property(section).equals(MAX_STOPS)) {
        byVehicle.put(property(section), values(section));
      } else if (!isShared(section)) {
        throw section.refuse(
            "the vehicles have different limits on stops, which Tourlab does not model. Give all"
                + " the same limit.");
      }
    }
  }

  private static String property(Section section) {
    return section.name().replace("_SECTION", "");
  }

  private void checkLines(Section section) {
    int fewest = section.name().equals(TsplibKeywords.ALLOWED) ? 1 : 2;
    if (section.rows().isEmpty()
        || section.rows().stream().anyMatch(row -> row.words().size() < fewest)) {
      throw section.refuse(
          "%s needs a line for each vehicle, with its number and then its value. Correct the"
              + " lines.",
          section.name());
    }
    Optional<Value> keyword = file.value(property(section));
    for (Row row : keyword.isPresent() ? section.rows() : List.<Row>of()) {
      if (!numbers(value(row)).equals(numbers(keyword.get()))) {
        throw keyword
            .get()
            .refuse(
                "%s has another value on line %s, so it is ambiguous which counts. Keep the keyword"
                    + " or the section.",
                section.name(), row.location().number());
      }
    }
  }

  private static boolean isShared(Section section) {
    return section.rows().stream().map(row -> numbers(value(row))).distinct().count() == 1;
  }

  /** Returns a section's values in the order of {@link #numbers}, which the first section sets. */
  private List<Value> values(Section section) {
    Map<String, Value> values = new LinkedHashMap<>();
    for (Row row : section.rows()) {
      String number = NodeRows.id(row.words().get(0));
      if (values.put(number, value(row)) != null) {
        throw row.refuse(
            "vehicle %s comes a second time. Give each vehicle its own number.", number);
      }
    }
    if (numbers.isEmpty()) {
      int first = values.containsKey("0") ? 0 : 1;
      List<String> counted =
          IntStream.range(first, first + values.size()).mapToObj(Integer::toString).toList();
      numbers = values.keySet().containsAll(counted) ? counted : List.copyOf(values.keySet());
    }
    for (String number : numbers) {
      if (!values.containsKey(number)) {
        throw section.refuse(
            "%s has no line for vehicle %s. Use the same numbers in every section.",
            section.name(), number);
      }
    }
    return numbers.stream().map(number -> Objects.requireNonNull(values.get(number))).toList();
  }

  /** Adds the vehicle types, if the vehicles are not simply alike and at the only depot. */
  void addTypesTo(InstanceDraft draft, List<String> ids) {
    boolean open = file.typeIs("tsplib.type_open");
    Optional<Value> sharedDepot = value(DEPOT);
    Map<String, Integer> nodes = new HashMap<>();
    for (int node = 0;
        (sharedDepot.isPresent() || !byVehicle.isEmpty()) && node < ids.size();
        node++) {
      nodes.put(ids.get(node), node);
    }
    int depot = sharedDepot.map(value -> depot(value, draft, nodes)).orElse(0);
    boolean placed = draft.depots == 1 || sharedDepot.isPresent() || byVehicle.containsKey(DEPOT);
    if (!placed && size != null) {
      throw file.locationOf("VEHICLES")
          .refuse(
              "there are %s depots, but nothing says where each vehicle starts. Add a"
                  + " VEHICLES_DEPOT_SECTION, with each vehicle's number and its depot.",
              draft.depots);
    }
    List<VehicleDraft> vehicles = new ArrayList<>();
    for (int index = 0; index < numbers.size(); index++) {
      vehicles.add(vehicle(index, depot, draft, nodes));
    }
    if (numbers.isEmpty() && (open || (placed && draft.depots > 1))) {
      for (int node = 0; node < draft.nodes(); node++) {
        if (placed ? node == depot : draft.isDepot(node)) {
          VehicleDraft type = new VehicleDraft(file.source());
          type.depot = node;
          vehicles.add(type);
        }
      }
    }
    if (vehicles.isEmpty()) {
      return;
    }
    vehicles.forEach(vehicle -> vehicle.end = open ? VehicleDraft.OPEN_END : null);
    draft.vehicleTypes = VehicleDraft.group(vehicles, draft);
    // If equal vehicles are adjacent, counting through the types gives each its number again.
    if (!byVehicle.containsKey(ID)
        && draft.vehicleTypes.stream()
            .flatMap(type -> type.ids.stream())
            .toList()
            .equals(
                IntStream.rangeClosed(1, numbers.size()).mapToObj(Integer::toString).toList())) {
      draft.vehicleTypes.forEach(type -> type.ids = List.of());
    }
  }

  private VehicleDraft vehicle(
      int index, int depot, InstanceDraft draft, Map<String, Integer> nodes) {
    Function<String, Optional<Value>> own =
        property -> Optional.ofNullable(byVehicle.get(property)).map(all -> all.get(index));
    Function<String, Optional<Amount>> amount =
        property ->
            own.apply(property)
                .map(value -> Amount.parse(value.text(), property, value.location()));
    VehicleDraft vehicle =
        new VehicleDraft(
            PROPERTIES.stream()
                .flatMap(key -> own.apply(key).stream())
                .findFirst()
                .orElseThrow()
                .location());
    vehicle.count = 1;
    vehicle.name = own.apply(TYPE_NAME).map(value -> LabelSections.decode(value.text())).orElse("");
    String id =
        own.apply(ID).map(value -> LabelSections.decode(value.text())).orElse("" + (index + 1));
    vehicle.ids = id.isEmpty() ? List.of() : List.of(id);
    vehicle.capacity = own.apply(CAPACITY).map(value -> capacity(value, draft)).orElse(null);
    vehicle.fixedCost = amount.apply(TsplibKeywords.FIXED_COST).orElse(null);
    vehicle.distanceCost = amount.apply(TsplibKeywords.DISTANCE_COST).orElse(null);
    vehicle.maxDistance =
        amount
            .apply(MAX_DISTANCE)
            .filter(limit -> limit.value() != 0 && limit.value() < NO_LIMIT)
            .orElse(null);
    vehicle.timeLimit =
        amount
            .apply(MAX_DURATION)
            .filter(limit -> limit.value() != 0 && limit.value() < NO_LIMIT)
            .map(limit -> limit.withDefaultUnit(TsplibTimes.unit(file)))
            .orElse(null);
    vehicle.depot = own.apply(DEPOT).map(value -> depot(value, draft, nodes)).orElse(depot);
    vehicle.allowedCustomers =
        own.apply(ALLOWED)
            .map(value -> customers(value, draft, nodes))
            .filter(all -> all.size() < draft.customers())
            .orElse(null);
    return vehicle;
  }

  /** Returns a vehicle's first capacity. All vehicles must agree in any further capacities. */
  private Amount capacity(Value value, InstanceDraft draft) {
    int loads = 1 + draft.otherLoads.size();
    List<Amount> own =
        TsplibLoads.capacities(value, loads, file).stream().map(LocatedAmount::amount).toList();
    List<Amount> first =
        TsplibLoads.capacities(capacities().orElseThrow(), loads, file).stream()
            .map(LocatedAmount::amount)
            .toList();
    if (!own.subList(1, own.size()).equals(first.subList(1, first.size()))) {
      throw value.refuse(
          "the vehicles have different capacities for a second kind of load, which Tourlab does not"
              + " model. Give all the same value.");
    }
    return own.get(0).withDefaultUnit(file.unit("CAPACITY_UNIT"));
  }

  private static int depot(Value value, InstanceDraft draft, Map<String, Integer> nodes) {
    Integer node = nodes.get(NodeRows.id(value.text()));
    if (node == null || !draft.isDepot(node)) {
      throw value.refuse(
          "a vehicle starts at %s, which is no depot. Give a node from DEPOT_SECTION.",
          InputLocation.quote(value.text()));
    }
    return node;
  }

  private static List<Integer> customers(
      Value value, InstanceDraft draft, Map<String, Integer> nodes) {
    Set<Integer> customers = new TreeSet<>();
    for (String word :
        value.text().isEmpty() ? List.<String>of() : LineReader.words(value.text())) {
      Integer node = nodes.get(NodeRows.id(word));
      if (node == null && !word.equals("-1")) {
        throw value.refuse(
            "a vehicle may serve %s, but no node has that id. Correct it.",
            InputLocation.quote(word));
      } else if (node != null && !draft.isDepot(node)) {
        customers.add(node);
      }
    }
    return List.copyOf(customers);
  }

  private static Value value(Row row) {
    return new Value(String.join(" ", row.words().subList(1, row.words().size())), row.location());
  }

  /** Returns a value's words in a form in which 15 equals 15.0. */
  private static List<String> numbers(Value value) {
    return LineReader.words(value.text()).stream()
        .map(word -> DecimalParser.isNumber(word) ? "" + DecimalParser.parseOrNaN(word) : word)
        .toList();
  }

  /** Returns the capacities of the first vehicle. */
  Optional<Value> capacities() {
    return Optional.ofNullable(byVehicle.get(CAPACITY))
        .map(all -> all.get(0))
        .or(() -> value(CAPACITY));
  }

  /** Returns the value that all vehicles have for a property, unless their types hold it. */
  Optional<Value> value(String property) {
    if (byVehicle.containsKey(property)) {
      return Optional.empty();
    }
    Optional<Value> listed =
        file.section(property + "_SECTION").map(section -> value(section.rows().get(0)));
    listed.ifPresent(value -> options.log.settings.put(property, value.text()));
    return listed.or(() -> file.value(property));
  }

  Optional<LocatedAmount> amount(String property) {
    return value(property)
        .map(
            value ->
                new LocatedAmount(
                    Amount.parse(value.text(), property, value.location()), value.location()));
  }

  /** Returns a limit, unless it is 0, which files state when there is none. */
  Optional<LocatedAmount> limit(String property) {
    return amount(property).filter(limit -> limit.amount().value() != 0);
  }
}

package tourlab.io.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tourlab.core.Suggestion;
import tourlab.io.draft.InstanceDraft;
import tourlab.io.draft.LocatedAmount;
import tourlab.io.draft.ReadOptions;
import tourlab.io.draft.VehicleDraft;
import tourlab.io.file.DecimalParser;
import tourlab.io.file.InputLocation;
import tourlab.io.sheet.TableRow;
import tourlab.io.table.VehicleColumns.Column;
import tourlab.io.unit.Amount;
import tourlab.io.unit.VehicleSpeed;
import tourlab.io.vocabulary.Vocabulary;

/**
 * Gives a draft its vehicle types, from a table of vehicles and from what a table of customers says
 * about vehicles. It matches the names of depots, customers and vehicles between the two tables.
 */
final class TableFleet {
  /** The depots at which routes only end. They are the default end of every vehicle. */
  List<Integer> ends = List.of();

  /** Whether routes are open unless the table of vehicles says otherwise. */
  boolean openRoutes;

  /** The customers' cells, by node, in the columns that restrict which vehicles may serve them. */
  final Map<ColumnRole, List<String>> restrictions = new EnumMap<>(ColumnRole.class);

  private final InstanceDraft draft;
  private final ReadOptions options;

  TableFleet(InstanceDraft draft, ReadOptions options) {
    this.draft = draft;
    this.options = options;
  }

  private List<Integer> depots() {
    return IntStream.range(0, draft.nodes()).filter(draft::isDepot).boxed().toList();
  }

  private List<Integer> starts() {
    return depots().stream().filter(depot -> !ends.contains(depot)).toList();
  }

  private @Nullable Integer defaultEnd(InputLocation where) {
    if (ends.size() > (openRoutes ? 0 : 1)) {
      throw where.refuse(
          "it is ambiguous where routes end. Keep one end, or name each vehicle's in a column"
              + " \"End\" of a table of vehicles, with %s.",
          Suggestion.FLEET);
    }
    return openRoutes
        ? Integer.valueOf(VehicleDraft.OPEN_END)
        : ends.stream().findFirst().orElse(null);
  }

  /** Adds the types that a table of customers implies by itself, if it implies any. */
  void addImplied(List<LocatedAmount> capacities) {
    List<VehicleDraft> vehicles = new ArrayList<>();
    for (LocatedAmount capacity : capacities) {
      VehicleDraft vehicle = new VehicleDraft(capacity.location());
      vehicle.capacity = capacity.amount();
      vehicle.count = 1;
      vehicle.depot = startsOf(vehicle).get(0);
      vehicles.add(vehicle);
    }
    if (capacities.isEmpty() && (openRoutes || !ends.isEmpty())) {
      for (int start : starts()) {
        VehicleDraft type = new VehicleDraft(draft.source);
        type.depot = start;
        vehicles.add(type);
      }
    }
    vehicles.forEach(vehicle -> vehicle.end = defaultEnd(draft.source));
    draft.vehicleTypes = vehicles.isEmpty() ? List.of() : VehicleDraft.group(vehicles, draft);
  }

  /** Returns the depots of a vehicle that names none. An unlimited type is available at each. */
  private List<Integer> startsOf(VehicleDraft vehicle) {
    List<Integer> starts = starts();
    if (starts.size() > 1 && vehicle.count != null) {
      throw vehicle.location.refuse(
          "there are several depots, but nothing says where this vehicle starts. In a table of"
              + " vehicles, name one of %s in a column \"Depot\".",
          InputLocation.quote(starts.stream().map(draft::label).toList()));
    }
    return starts;
  }

  /**
   * Replaces the draft's fleet.
   *
   * @param capacities the column for the demand's capacity and then those of any further loads
   */
  void add(VehicleTable table, List<Column> capacities) {
    table.columns.with(VehicleRole.CAPACITY).stream()
        .filter(column -> !capacities.contains(column))
        .forEach(column -> column.role = null);
    VehicleLabels labels = new VehicleLabels(table, options);
    List<BitSet> allowed = allowedCustomers(table, labels);
    List<VehicleDraft> vehicles = new ArrayList<>();
    List<TableRow> used = new ArrayList<>();
    for (int index = 0; index < table.rows.size(); index++) {
      TableRow row = table.rows.get(index);
      if (Objects.equals(labels.count(row), 0)) {
        options.log.leaveOut(row.location(), "vehicles of which there are none");
        options.note(row.location(), "the count is 0, so this row is left out.");
        continue;
      }
      used.add(row);
      String depot = table.text(row, VehicleRole.DEPOT);
      for (int start :
          depot.isEmpty() ? startsOf(labels.vehicle(row)) : List.of(findDepot(depot, row))) {
        VehicleDraft vehicle = labels.vehicle(row);
        vehicle.depot = start;
        vehicle.end = end(table, row, start);
        vehicle.capacity =
            capacities.isEmpty()
                ? null
                : table.amount(row, capacities.get(0), VehicleRole.CAPACITY);
        BitSet own = allowed.get(index);
        vehicle.allowedCustomers =
            own.cardinality() == draft.customers() ? null : own.stream().boxed().toList();
        addAmounts(vehicle, table, row);
        vehicles.add(vehicle);
      }
    }
    if (vehicles.isEmpty()) {
      throw table.location.refuse("every count is 0. Give at least one vehicle.");
    }
    for (Column further : capacities.stream().skip(1).toList()) {
      shared(
          used,
          further,
          row -> table.amount(row, further, VehicleRole.CAPACITY),
          "capacities for a second kind of load");
    }
    addSharedValues(table, used);
    replaceFleet(table, VehicleDraft.group(vehicles, draft));
    table.noteUnusedColumns();
  }

  private void addAmounts(VehicleDraft vehicle, VehicleTable table, TableRow row) {
    vehicle.fixedCost = table.limit(row, VehicleRole.FIXED_COST);
    if (table.columns.has(VehicleRole.FIXED_COST)
        && table.text(row, VehicleRole.FIXED_COST).isEmpty()) {
      options.note(row.location(), "the fixed cost is missing, and counts as 0.");
    }
    vehicle.distanceCost = table.amount(row, VehicleRole.DISTANCE_COST);
    if (vehicle.distanceCost == null
        && table.rows.stream()
            .anyMatch(other -> !table.text(other, VehicleRole.DISTANCE_COST).isEmpty())) {
      throw row.refuse("the cost per distance is empty, but other vehicles have one. Fill it in.");
    }
    vehicle.shift = table.shift(row);
    vehicle.timeLimit = table.limit(row, VehicleRole.MAX_DURATION);
    vehicle.maxDistance = table.limit(row, VehicleRole.MAX_DISTANCE);
    vehicle.maxDrivingTime = table.limit(row, VehicleRole.MAX_DRIVING);
  }

  /** Returns the value of a column in which the model needs all vehicles to agree. */
  private static <T> @Nullable T shared(
      List<TableRow> rows, Column column, Function<TableRow, @Nullable T> value, String what) {
    T first = value.apply(rows.get(0));
    for (TableRow row : rows) {
      if (!Objects.equals(first, value.apply(row))) {
        throw row.refuse(
            "the column %s gives the vehicles different %s, which Tourlab does not model. Give all"
                + " the same value, or %s.",
            column, what, column.ignoreAdvice());
      }
    }
    return first;
  }

  private void addSharedValues(VehicleTable table, List<TableRow> rows) {
    for (Column column : table.columns.with(VehicleRole.MAX_STOPS)) {
      Amount stops =
          options.maxStops != null
              ? null
              : shared(
                  rows, column, row -> table.limit(row, VehicleRole.MAX_STOPS), "limits on stops");
      draft.maxStops =
          stops == null ? draft.maxStops : new LocatedAmount(stops, rows.get(0).location());
    }
    for (Column column : table.columns.with(VehicleRole.SPEED)) {
      VehicleSpeed speed =
          options.speed != null
              ? null
              : shared(rows, column, row -> table.speed(row, column), "speeds");
      draft.speed = speed == null ? draft.speed : speed;
    }
  }

  private void replaceFleet(VehicleTable table, List<VehicleDraft> types) {
    boolean fixedCosts = table.columns.has(VehicleRole.FIXED_COST);
    boolean distanceCosts = table.columns.has(VehicleRole.DISTANCE_COST);
    if (!draft.vehicleTypes.isEmpty()
        || draft.vehicles != null
        || (fixedCosts && draft.fixedCost != null)
        || (distanceCosts && draft.distanceCost != null)) {
      options.note(draft.source, "the table of vehicles replaces this file's own fleet.");
    }
    draft.vehicleTypes = types;
    draft.vehicles = null;
    draft.fixedCost = fixedCosts ? null : draft.fixedCost;
    draft.distanceCost = distanceCosts ? null : draft.distanceCost;
    draft.fleetLocation = table.location;
    draft.bestKnown = null;
    // The table's times and limits are typed by a person, and need interpreting.
    draft.savedByTourlab = false;
    for (int depot : depots()) {
      if (types.stream()
          .noneMatch(type -> type.depot == depot || Objects.equals(type.end, depot))) {
        options.note(table.location, "no vehicle starts or ends at %s.", draft.describeNode(depot));
      }
    }
  }

  private @Nullable Integer end(VehicleTable table, TableRow row, int start) {
    String end = table.text(row, VehicleRole.END);
    String returns = table.text(row, VehicleRole.RETURNS);
    String open = table.text(row, VehicleRole.OPEN);
    for (String answer : List.of(returns, open)) {
      if (!Vocabulary.is("cell.yes", answer) && !Vocabulary.is("cell.no", answer)) {
        throw row.refuse(
            "%s does not say whether the vehicle returns. Write yes or no.",
            InputLocation.quote(answer));
      }
    }
    boolean saysOpen =
        Vocabulary.is("cell.yes", open)
            || (!returns.isEmpty() && Vocabulary.is("cell.no", returns));
    if (end.isEmpty()) {
      return saysOpen
          ? Integer.valueOf(VehicleDraft.OPEN_END)
          : returns.isEmpty() ? defaultEnd(row.location()) : null;
    } else if (depotsCalled(end).isEmpty() && Vocabulary.is("vehicle.no_end", end)) {
      return VehicleDraft.OPEN_END;
    }
    return depotsCalled(end).isEmpty() && Vocabulary.is("vehicle.same_end", end)
        ? start
        : findDepot(end, row);
  }

  /** Returns every text by which a node is known. */
  private Stream<String> labels(int node) {
    return Stream.concat(Stream.of(draft.names, draft.ids), draft.labelLists.stream())
        .filter(list -> !list.isEmpty())
        .map(list -> list.get(node));
  }

  private List<Integer> depotsCalled(String text) {
    return depots().stream()
        .filter(
            depot ->
                draft.label(depot).equalsIgnoreCase(text)
                    || labels(depot).anyMatch(text::equalsIgnoreCase))
        .toList();
  }

  /**
   * Finds a depot by its name or id, or else by some words of its name, as "North" in "North
   * depot".
   */
  private int findDepot(String text, TableRow row) {
    List<Integer> found = depotsCalled(text);
    String words = " " + Vocabulary.words(text) + " ";
    if (found.isEmpty()) {
      found =
          depots().stream()
              .filter(
                  depot -> (" " + Vocabulary.words(draft.label(depot)) + " depot ").contains(words))
              .toList();
    }
    if (found.size() != 1) {
      throw row.refuse(
          "%s depot is called %s. The depots are %s. A depot needs a row among the customers, with"
              + " no demand.%s",
          found.isEmpty() ? "no" : "more than one",
          InputLocation.quote(text),
          InputLocation.quote(depots().stream().map(draft::label).toList()),
          DecimalParser.isNumber(text) ? " If this is a time, write it like 8:00." : "");
    }
    return found.get(0);
  }

  /** Returns the customers that each row may serve, by its own list and by the customers' cells. */
  private List<BitSet> allowedCustomers(VehicleTable table, VehicleLabels labels) {
    NameList customers = new NameList("customer");
    for (int node = 1; node <= draft.customers(); node++) {
      int customer = node;
      customers.add(node, draft.label(node));
      labels(node).forEach(label -> customers.add(customer, label));
    }
    List<BitSet> allowed =
        table.rows.stream()
            .map(row -> customers.find(table.text(row, VehicleRole.CUSTOMERS), row.location()))
            .toList();
    List<Set<String>> skills =
        table.rows.stream().map(row -> skills(table.text(row, VehicleRole.SKILLS))).toList();
    NameList vehicles = labels.names();
    for (int node = 1; !restrictions.isEmpty() && node <= draft.customers(); node++) {
      InputLocation where = draft.nodeLocation.apply(node);
      BitSet rows = vehicles.find(restriction(ColumnRole.ALLOWED_VEHICLES, node), where);
      String forbidden = restriction(ColumnRole.FORBIDDEN_VEHICLES, node);
      rows.andNot(forbidden.isEmpty() ? new BitSet() : vehicles.find(forbidden, where));
      Set<String> needed = skills(restriction(ColumnRole.SKILLS, node));
      for (int row = 0; row < allowed.size(); row++) {
        allowed
            .get(row)
            .set(
                node,
                allowed.get(row).get(node) && rows.get(row) && skills.get(row).containsAll(needed));
      }
      if (!needed.isEmpty() && skills.stream().noneMatch(own -> own.containsAll(needed))) {
        throw where.refuse(
            "no vehicle has the skills %s. List them in a column \"Skills\" of the table of"
                + " vehicles.",
            InputLocation.quote(restriction(ColumnRole.SKILLS, node)));
      }
    }
    return allowed;
  }

  private String restriction(ColumnRole role, int node) {
    String text = restrictions.containsKey(role) ? restrictions.get(role).get(node) : "";
    return Vocabulary.is("cell.missing", text)
            || (role != ColumnRole.ALLOWED_VEHICLES && Vocabulary.is("cell.not_applicable", text))
        ? ""
        : text;
  }

  private static Set<String> skills(String text) {
    return NameList.items(text).stream().map(Vocabulary::words).collect(Collectors.toSet());
  }
}

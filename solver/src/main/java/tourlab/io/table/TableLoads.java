package tourlab.io.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tourlab.core.Suggestion;
import tourlab.io.draft.CapacityOption;
import tourlab.io.draft.InstanceDraft;
import tourlab.io.draft.LoadDimension;
import tourlab.io.draft.LoadLabel;
import tourlab.io.draft.LocatedAmount;
import tourlab.io.sheet.LocalisedNumbers;
import tourlab.io.unit.Amount;
import tourlab.io.unit.MeasurementUnit;
import tourlab.io.vocabulary.Vocabulary;

/**
 * Finds a table's kinds of load. A column beside the demand is a load only if it has a capacity,
 * from a line around the table, from a column or from an option.
 */
final class TableLoads {
  /**
   * A capacity that the table states.
   *
   * @param sure whether the label is a capacity by itself, and not only because it names a load
   * @param column the column that states the capacity; null for a line
   */
  private record Capacity(
      LoadLabel label, LocatedAmount value, boolean sure, @Nullable TableColumn column) {}

  /** The capacities from a table of vehicles, each with its column there. */
  private final Map<Capacity, VehicleColumns.Column> ofFleet = new HashMap<>();

  /**
   * For each load with such a capacity, its column in the table of vehicles; the demand's first.
   */
  final List<VehicleColumns.Column> fleetColumns = new ArrayList<>();

  /** The capacities of single vehicles, if one line lists different ones. */
  List<LocatedAmount> mixedCapacities = List.of();

  private final TableLayout layout;
  private final FleetSettings settings;

  /** The columns that may be loads: the demand, the expected loads, the likely ones, the rest. */
  private final List<TableColumn> columns = new ArrayList<>();

  private final List<LoadLabel> labels;

  /** How many of the first columns are as likely to be the demand, or have the role of a load. */
  private final int expected;

  /** How many of the first columns have the header or the unit of a load. */
  private final int likely;

  private final List<Capacity> stated = new ArrayList<>();
  private final Map<Integer, List<Capacity>> statedByColumn = new HashMap<>();
  private Map<Integer, Amount> givenByColumn = Map.of();

  /** The indexes of the columns that are loads. The first is the demand. */
  private final TreeSet<Integer> loads = new TreeSet<>();

  TableLoads(TableLayout layout, FleetSettings settings) {
    this.layout = layout;
    this.settings = settings;
    columns.addAll(layout.header.columns(ColumnRole.DEMAND));
    columns.addAll(layout.header.columns(ColumnRole.LOAD));
    expected = columns.size();
    List<TableColumn> others =
        layout.unassignedColumns(
            column ->
                !columns.contains(column)
                    && !column.header.isEmpty()
                    && !saysCapacity(column.parsedHeader.words())
                    && column.sampleValues.stream()
                        .allMatch(text -> LocalisedNumbers.isNumber(Amount.split(text).number())));
    others.stream().filter(TableLoads::looksLikeLoad).forEach(columns::add);
    likely = columns.size();
    others.stream().filter(column -> !looksLikeLoad(column)).forEach(columns::add);
    labels = columns.stream().map(column -> new LoadLabel(column.header, unitOf(column))).toList();
  }

  private static @Nullable MeasurementUnit unitOf(TableColumn column) {
    return column.statedUnit != null || column.sampleValues.isEmpty()
        ? column.statedUnit
        : Amount.split(column.sampleValues.get(0)).unit();
  }

  private static boolean looksLikeLoad(TableColumn column) {
    MeasurementUnit unit = unitOf(column);
    return column.parsedHeader.role().orElse(null) == ColumnRole.DEMAND
        || (unit != null
            && !unit.isLengthOrTime()
            && MeasurementUnit.named(unit.symbol()).isPresent());
  }

  /** Returns whether a label has a word that a capacity may have, such as "max". */
  static boolean saysCapacity(String words) {
    return Vocabulary.occurs("load.capacity", words) || Vocabulary.occurs("load.ceiling", words);
  }

  /** Returns whether a label is the capacity of one of the columns, as "Max weight" may be. */
  boolean isCapacity(String label) {
    String words = ColumnHeader.of(label).words();
    int index = saysCapacity(words) ? LoadLabel.of(label).indexIn(labels) : -1;
    return index >= 0
        && (Vocabulary.occurs("load.capacity", words)
            || (index < likely && !Vocabulary.is("load.of_one_stop", words)));
  }

  /** Records a capacity from a line around the table. */
  void addLine(String label, LocatedAmount value) {
    boolean sure = MetadataLine.setting(label).isPresent();
    stated.add(new Capacity(new LoadLabel(label, value.amount().unit()), value, sure, null));
  }

  /** Records the capacities in a table of vehicles. They replace those of the customers' table. */
  void addFleet(VehicleTable fleet) {
    for (VehicleColumns.Column column : fleet.columns.with(VehicleRole.CAPACITY)) {
      fleet
          .firstCapacity(column)
          .ifPresent(
              value -> {
                Capacity capacity =
                    new Capacity(
                        new LoadLabel(column.header, value.amount().unit()), value, true, null);
                stated.add(capacity);
                ofFleet.put(capacity, column);
              });
    }
  }

  private void addColumns(List<TableEntry> nodes) {
    for (TableColumn column : layout.columns) {
      boolean sure = column.role == ColumnRole.CAPACITY;
      if (sure || (column.role == null && column.isConstant() && isCapacity(column.header))) {
        for (LocatedAmount value : FleetSettings.values(column, ColumnRole.CAPACITY, nodes)) {
          LoadLabel label = new LoadLabel(column.header, value.amount().unit());
          stated.add(new Capacity(label, value, sure, column));
        }
      }
    }
  }

  /** Pairs the capacities with the columns, decides which are loads, and returns the demands. */
  List<Amount> chooseLoads(List<TableEntry> nodes) {
    addColumns(nodes);
    pairStatedCapacities();
    List<CapacityOption> options = layout.options.capacities;
    givenByColumn = CapacityOption.assign(options, labels, likely, layout.location);
    loads.addAll(statedByColumn.keySet());
    loads.addAll(givenByColumn.keySet());
    List<TableColumn> demands = layout.header.columns(ColumnRole.DEMAND);
    if (demands.get(0).roleFixed) {
      IntStream.range(0, demands.size()).forEach(loads::add);
    } else if (demands.size() > 1
        && loads.size() < 2
        && options.stream().allMatch(option -> option.load().isEmpty())) {
      throw layout.header.refuseAmbiguous(
          ColumnRole.DEMAND,
          " If they are several kinds of load, give each a capacity, as in "
              + Suggestion.CAPACITIES
              + ".");
    }
    IntStream.range(demands.size(), expected).forEach(loads::add);
    if (statedByColumn.size() == 1 && givenByColumn.isEmpty() && expected == 1) {
      // A table's only capacity is the demand's, whichever other column it may also fit.
      statedByColumn.clear();
      statedByColumn.put(0, stated.stream().filter(this::canBeTheDemands).toList());
      loads.clear();
    }
    if (loads.isEmpty() || (statedByColumn.isEmpty() && givenByColumn.isEmpty())) {
      loads.add(0);
    }
    layout.setLoads(loads.stream().map(columns::get).toList());
    return amounts(loads.first(), nodes);
  }

  private boolean canBeTheDemands(Capacity capacity) {
    return capacity.sure || capacity.label.indexIn(labels) == 0;
  }

  /**
   * Gives each stated capacity to the column that it names. Of the others, a plain capacity goes to
   * the first expected load that has none, and one with a unit goes to the last.
   */
  private void pairStatedCapacities() {
    List<Capacity> unpaired = new ArrayList<>();
    for (Capacity capacity : stated) {
      int index = capacity.label.indexIn(labels);
      (index < 0 ? unpaired : statedFor(index)).add(capacity);
    }
    List<Integer> free =
        IntStream.range(0, expected)
            .filter(index -> !statedByColumn.containsKey(index))
            .boxed()
            .toList();
    List<String> measures =
        unpaired.stream()
            .map(capacity -> capacity.label.measure)
            .distinct()
            .sorted(Comparator.comparing(measure -> !measure.isEmpty()))
            .toList();
    for (Capacity capacity : unpaired) {
      String measure = capacity.label.measure;
      int index = 0;
      if (measures.size() <= free.size()) {
        index =
            free.get(
                measure.isEmpty() ? 0 : free.size() - measures.size() + measures.indexOf(measure));
      }
      statedFor(measure.isEmpty() || labels.get(index).measure.isEmpty() ? index : 0).add(capacity);
    }
  }

  private List<Capacity> statedFor(int index) {
    return statedByColumn.computeIfAbsent(index, unseen -> new ArrayList<>());
  }

  /** Returns a load's amounts. Only the table's own demand must be filled in for each customer. */
  private List<Amount> amounts(int index, List<TableEntry> nodes) {
    if (index == 0) {
      return nodes.stream()
          .map(
              row ->
                  row.isDepot || row.hasPickup()
                      ? row.amountOr(ColumnRole.DEMAND, Amount.ZERO)
                      : row.amount(ColumnRole.DEMAND))
          .toList();
    }
    TableColumn column = columns.get(index);
    nodes.forEach(row -> layout.numbers.observe(row.cell(column), ColumnRole.LOAD));
    nodes.stream()
        .filter(row -> !row.isDepot && row.isMissing(column))
        .findFirst()
        .ifPresent(
            row -> layout.options.note(row.location, "an empty cell in %s counts as 0.", column));
    return nodes.stream()
        .map(row -> row.isMissing(column) ? Amount.ZERO : row.amount(column, ColumnRole.LOAD))
        .toList();
  }

  /** Gives the draft its capacities and its further loads, after {@link #chooseLoads}. */
  void addTo(InstanceDraft draft, List<TableEntry> nodes) {
    List<LoadDimension> others = new ArrayList<>();
    Map<Integer, Amount> given = new HashMap<>();
    for (int index : loads) {
      LocatedAmount capacity = capacity(index);
      if (index != loads.first()) {
        others.add(new LoadDimension(columns.get(index).header, amounts(index, nodes), capacity));
      } else if (capacity != null) {
        draft.capacity = capacity.amount();
        draft.capacityLocation = capacity.location();
      }
      if (givenByColumn.containsKey(index)) {
        given.put(others.size(), givenByColumn.get(index));
      }
    }
    draft.otherLoads = others;
    draft.givenCapacities = given;
  }

  /** Returns a load's one capacity. A label that is surely a capacity beats one that may be. */
  private @Nullable LocatedAmount capacity(int index) {
    List<Capacity> all = statedByColumn.getOrDefault(index, List.of());
    List<Capacity> fleets = all.stream().filter(ofFleet::containsKey).toList();
    if (!fleets.isEmpty()) {
      return fleetCapacity(index, fleets, all);
    } else if (loads.size() == 1 && expected == 1 && listsMixedFleet(all)) {
      mixedCapacities = all.stream().map(Capacity::value).toList();
      layout.options.note(
          all.get(0).value.location(),
          "a capacity is listed for each of %s vehicles, so there are no more.",
          all.size());
      return null;
    }
    boolean sure = all.stream().anyMatch(Capacity::sure);
    String name = index == loads.first() ? "capacity" : "capacity of " + columns.get(index);
    for (Capacity capacity : all) {
      if (capacity.sure || !sure) {
        settings.set(name, capacity.value);
        if (capacity.column != null) {
          capacity.column.role = ColumnRole.CAPACITY;
        }
      } else if (capacity.column == null) {
        layout.options.note(
            capacity.value.location(), "this line has no effect beside the other capacity.");
      }
    }
    return settings.get(name);
  }

  /** Returns whether one line lists different capacities, which are all in the same unit. */
  private static boolean listsMixedFleet(List<Capacity> all) {
    return all.stream()
            .allMatch(one -> one.sure && one.column == null && one.value.amount().value() > 0)
        && all.stream()
                .map(one -> List.of(one.label.text, one.label.measure, one.value.location()))
                .distinct()
                .count()
            == 1
        && all.stream().map(one -> one.value.amount()).distinct().count() > 1;
  }

  /**
   * Chooses a load's column in the table of vehicles. The demand's capacities stay with the types.
   */
  private @Nullable LocatedAmount fleetCapacity(
      int index, List<Capacity> fleets, List<Capacity> all) {
    List<Capacity> fitting =
        fleets.stream().filter(one -> one.label.indexIn(labels) == index).toList();
    Capacity chosen = (fitting.isEmpty() ? fleets : fitting).get(0);
    VehicleColumns.Column column = Objects.requireNonNull(ofFleet.get(chosen));
    if (index != loads.first() && fleetColumns.isEmpty()) {
      throw chosen.value.refuse(
          "the vehicles have a capacity for %s, but none for %s. Add one, or %s.",
          columns.get(index), columns.get(loads.first()), column.ignoreAdvice());
    }
    fleetColumns.add(column);
    all.stream()
        .filter(one -> !ofFleet.containsKey(one))
        .findFirst()
        .ifPresent(
            own ->
                layout.options.note(
                    own.value.location(), "the table of vehicles replaces this capacity."));
    return index == loads.first() ? null : chosen.value;
  }

  /** Returns how many times the lines around the table list one and the same capacity. */
  int listedVehicles() {
    List<Amount> listed =
        statedByColumn.getOrDefault(loads.first(), List.of()).stream()
            .filter(
                capacity ->
                    capacity.column == null && capacity.sure && !ofFleet.containsKey(capacity))
            .map(capacity -> capacity.value.amount())
            .toList();
    return listed.stream().distinct().count() == 1 ? listed.size() : 0;
  }
}

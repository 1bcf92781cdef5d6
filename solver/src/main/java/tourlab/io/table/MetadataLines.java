package tourlab.io.table;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tourlab.io.draft.LocatedAmount;
import tourlab.io.draft.ReadOptions;
import tourlab.io.draft.UnsupportedConstraints;
import tourlab.io.file.InputLocation;
import tourlab.io.sheet.LocalisedNumbers;
import tourlab.io.sheet.TableRow;
import tourlab.io.sheet.TitleDetector;
import tourlab.io.unit.Amount;
import tourlab.io.unit.MeasurementUnit;
import tourlab.io.vocabulary.Vocabulary;

/**
 * Reads the lines above and below a table. A setting such as {@code Capacity: 15} is used, an
 * unsupported constraint is refused, and a title is skipped. Any other line is quoted in a note.
 */
final class MetadataLines {
  private final FleetSettings settings;
  private final TableLoads loads;
  private final Set<InputLocation> used = new HashSet<>();
  private final long depots;
  private final TableNumbers numbers;
  private final ReadOptions options;

  MetadataLines(FleetSettings settings, TableLoads loads, TableLayout layout, long depots) {
    this.depots = depots;
    this.loads = loads;
    this.settings = settings;
    numbers = layout.numbers;
    options = layout.options;
  }

  void read(List<TableRow> rows, char separator) {
    List<List<TableRow.Cell>> cells =
        rows.stream().<List<TableRow.Cell>>map(row -> cells(row, separator)).toList();
    List<TableRow> unusedRows = new ArrayList<>();
    for (int row = 0; row < rows.size(); row++) {
      readSettingsTable(cells, rows, row);
      List<TableRow.Cell> rest = new ArrayList<>();
      for (MetadataLine item : MetadataLine.parseAll(cells.get(row), separator)) {
        if (!read(item, rows.get(row).location())) {
          rest.add(TableRow.Cell.of(item.label()));
          rest.addAll(item.values());
        }
      }
      TableRow whole = rows.get(row);
      unusedRows.add(
          used.contains(whole.location()) || !cells.get(row).equals(cells(whole, separator))
              ? new TableRow(whole.location(), rest)
              : whole);
    }
    TitleDetector.noteUnused(unusedRows, options);
  }

  /**
   * Returns a mutable copy of a row's cells, which are blanked as they are used. If the separator
   * is a space, the whole line is one cell.
   */
  private static List<TableRow.Cell> cells(TableRow row, char separator) {
    Stream<TableRow.Cell> cells =
        separator == ' '
            ? Stream.of(TableRow.Cell.of(TitleDetector.line(row)))
            : row.cells().stream();
    return cells
        .map(
            cell ->
                cell.text().startsWith("#")
                    ? TableRow.Cell.of(cell.text().replaceFirst("^#+", ""))
                    : cell)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /**
   * Reads a small table of settings whose labels are in the given row, with the values below them.
   */
  private void readSettingsTable(List<List<TableRow.Cell>> cells, List<TableRow> rows, int top) {
    List<TableRow.Cell> labels = cells.get(top);
    if (labels.stream()
        .anyMatch(
            cell ->
                cell.text().matches(".*\\d.*")
                    && MeasurementUnit.inHeader(cell.text()).isEmpty())) {
      return;
    }
    for (int column = 0; column < labels.size(); column++) {
      String label = labels.get(column).text();
      for (int row = top + 1;
          (MetadataLine.setting(label).isPresent() || loads.isCapacity(label))
              && row < rows.size()
              && column < cells.get(row).size()
              && MetadataLine.isValue(cells.get(row).get(column));
          row++) {
        if (read(
            new MetadataLine(label, List.of(cells.get(row).get(column))),
            rows.get(row).location())) {
          cells.get(row).set(column, TableRow.Cell.BLANK);
          labels.set(column, TableRow.Cell.BLANK);
          skipVehicleName(labels, cells.get(row));
        }
      }
    }
  }

  /**
   * Blanks a vehicle's name, which says nothing about the problem. A number is kept, because it may
   * be a count.
   */
  private static void skipVehicleName(List<TableRow.Cell> labels, List<TableRow.Cell> row) {
    for (int column = 0; column < Math.min(labels.size(), row.size()); column++) {
      if (Vocabulary.is("remark.vehicle_name", ColumnHeader.of(labels.get(column).text()).words())
          && !MetadataLine.isValue(row.get(column))) {
        row.set(column, TableRow.Cell.BLANK);
      }
    }
  }

  /** Uses a setting, or refuses an unsupported constraint. Returns whether a setting was used. */
  private boolean read(MetadataLine item, InputLocation where) {
    ColumnHeader label = ColumnHeader.of(item.label());
    ColumnRole role =
        item.setting().orElseGet(() -> loads.isCapacity(item.label()) ? ColumnRole.CAPACITY : null);
    if (role == null) {
      boolean open = saysOpenRoutes(label.words(), item);
      if (open) {
        settings.openRoutes = true;
        used.add(where);
      } else {
        checkModelled(label, item, where);
      }
      return open;
    }
    List<Amount> stated = new ArrayList<>();
    for (TableRow.Cell cell : item.values()) {
      List<TableRow.Cell> parts =
          !Double.isNaN(numbers.valueOrNaN(cell, role))
              ? List.of(cell)
              : Vocabulary.pattern("remark.between_values")
                  .splitAsStream(cell.text())
                  .map(TableRow.Cell::of)
                  .toList();
      if (parts.stream().anyMatch(part -> Double.isNaN(numbers.valueOrNaN(part, role)))) {
        if (MetadataLine.isValue(cell) && item.setting().isPresent() && isRequired(role)) {
          numbers.amount(cell, role, where); // This throws a refusal that gives the cause.
        }
        return false;
      }
      parts.forEach(part -> stated.add(numbers.amount(part, role, where)));
    }
    // In "12, 18, 25 kg", the last unit applies to all the values.
    for (Amount amount : stated) {
      MeasurementUnit last = stated.get(stated.size() - 1).unit();
      LocatedAmount value =
          new LocatedAmount(
              amount.withDefaultUnit(last).withDefaultUnit(label.unitOf(role)), where);
      if (role == ColumnRole.CAPACITY) {
        loads.addLine(item.label(), value);
      } else {
        settings.set(role, label, value);
      }
      used.add(where);
    }
    return !stated.isEmpty();
  }

  private static boolean saysOpenRoutes(String label, MetadataLine item) {
    if (item.values().isEmpty()) {
      return Vocabulary.is("remark.no_return", label);
    }
    String answer = item.values().get(0).text();
    return Vocabulary.is("remark.return", label)
        ? Vocabulary.is("remark.no", answer)
        : Vocabulary.is("remark.no_return", label) && Vocabulary.is("remark.yes", answer);
  }

  /** Returns whether the file's value of a setting is needed, because no option overrides it. */
  private boolean isRequired(ColumnRole role) {
    return switch (role) {
      case CAPACITY -> options.capacities.isEmpty();
      case VEHICLES -> options.vehicles == null;
      case LIMIT -> options.routeLimit == null;
      case MAX_STOPS -> options.maxStops == null;
      case FIXED_COST -> options.fixedCost == null;
      default -> false;
    };
  }

  /**
   * Refuses a line that states an unsupported constraint. The value must show that the label is
   * meant as a constraint, and is not followed by a date or an address.
   */
  private void checkModelled(ColumnHeader label, MetadataLine item, InputLocation where) {
    String value = item.values().stream().map(TableRow.Cell::text).collect(Collectors.joining("-"));
    if (label.isWindow()
        && (TableColumn.countTimesOfDay(value) == 2 || value.matches("\\d+ ?- ?\\d+"))) {
      throw where.refuse(
          "%s does not say whose time window it is. Put time windows in a column, where the depot's"
              + " holds for every route, or delete the line.",
          InputLocation.quote(item.label() + ": " + value));
    }
    boolean hasValue =
        !Vocabulary.is("cell.not_applicable", value)
            && (LocalisedNumbers.isNumber(item.values().get(0).text())
                || Vocabulary.is("remark.yes", value));
    String words = label.words();
    UnsupportedConstraints kind = UnsupportedConstraints.namedByWords(words).orElse(null);
    boolean several =
        kind == UnsupportedConstraints.SEVERAL_DEPOTS || kind == UnsupportedConstraints.MIXED_FLEET;
    boolean harmless =
        kind == UnsupportedConstraints.RELEASE_TIMES
            || kind == UnsupportedConstraints.PRIZES
            || (several && (value.equals("1") || words.contains("cost")))
            || (kind == UnsupportedConstraints.SEVERAL_DEPOTS
                && value.equals(Long.toString(depots)));
    if (kind != null && hasValue && !harmless) {
      String line = InputLocation.quote(item.label() + (value.isEmpty() ? "" : ": " + value));
      throw kind.refuse(where, line, "To plan without it, delete the line.");
    }
  }
}

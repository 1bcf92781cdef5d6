package tourlab.io.table;

import com.google.errorprone.annotations.FormatMethod;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tourlab.io.draft.ReadLog;
import tourlab.io.draft.ReadOptions;
import tourlab.io.file.DecimalParser;
import tourlab.io.file.InputLocation;
import tourlab.io.sheet.LocalisedNumbers;
import tourlab.io.sheet.TableRow;
import tourlab.io.sheet.UnitColumn;
import tourlab.io.unit.MeasurementUnit;
import tourlab.io.vocabulary.Vocabulary;

/**
 * The role of each column of a table. A role comes from the header, or from the first rows where
 * the header does not reveal it.
 */
final class TableLayout {
  /** The number of columns that are searched for a role that only their values reveal. */
  static final int MAX_SEARCHED_COLUMNS = 100;

  private static final List<ColumnRole> ORDER_ROLES =
      List.of(
          ColumnRole.PRIZE,
          ColumnRole.PICKUP,
          ColumnRole.BACKHAUL,
          ColumnRole.ALLOWED_VEHICLES,
          ColumnRole.FORBIDDEN_VEHICLES,
          ColumnRole.SKILLS);

  final TableHeader header;
  final ReadOptions options;
  final TableNumbers numbers;
  final @Nullable InlineMatrix matrix;
  final WindowColumns windows;
  final boolean hasFleet;

  /** The location of the table as a whole. */
  final InputLocation location;

  /** The roles of the coordinates, east and then north; empty if the table has no coordinates. */
  final List<ColumnRole> axes;

  /** All the columns except those of an inline matrix. */
  final List<TableColumn> columns = new ArrayList<>();

  private final List<TableRow> sample;
  private final @Nullable PositionColumn position;
  private final Map<ColumnRole, TableColumn> byRole = new EnumMap<>(ColumnRole.class);

  /** Creates a layout. With {@code hasFleet}, a table of vehicles goes with the customers. */
  TableLayout(
      TableHeader first,
      List<TableRow> below,
      char separator,
      boolean hasFleet,
      ReadOptions options) {
    this.options = options;
    location = first.row.location().at(0);
    numbers = new TableNumbers(options.decimalMark, separator);
    sample = below.stream().filter(row -> row.texts().size() > 1).toList();
    matrix = InlineMatrix.find(first, sample, separator, options).orElse(null);
    Set<Integer> matrixColumns = matrix == null ? Set.of() : Set.copyOf(matrix.columns.values());
    Map<Integer, ColumnRole> knownRoles = new HashMap<>();
    matrixColumns.forEach(column -> knownRoles.put(column, ColumnRole.IGNORE));
    searchableColumns(first)
        .filter(column -> !matrixColumns.contains(column.index) && holdsStopTypes(first, column))
        .findFirst()
        .ifPresent(column -> knownRoles.put(column.index, ColumnRole.TYPE));
    TableHeader plain =
        knownRoles.isEmpty() ? first : new TableHeader(first.row, knownRoles, options);
    boolean hasCoordinateColumns = plain.hasCoordinates() && !plain.has(ColumnRole.POSITION);
    position = hasCoordinateColumns ? null : PositionColumn.find(plain, sample).orElse(null);
    if (position != null) {
      knownRoles.put(position.column(), ColumnRole.POSITION);
    }
    header = position == null ? plain : new TableHeader(first.row, knownRoles, options);
    boolean geographic =
        position != null ? position.first() != ColumnRole.X : header.isGeographic();
    List<ColumnRole> pair =
        geographic
            ? List.of(ColumnRole.LONGITUDE, ColumnRole.LATITUDE)
            : List.of(ColumnRole.X, ColumnRole.Y);
    axes = position != null || header.hasCoordinates() ? pair : List.of();
    for (TableColumn column : header.columns) {
      if (!matrixColumns.contains(column.index) && columns.size() < TableHeader.MAX_COLUMNS) {
        column.keptIndex = columns.size();
        column.sampleValues =
            column.texts(sample).stream().filter(one -> !TableColumn.meansNone(one)).toList();
        columns.add(column);
      }
    }
    this.hasFleet = hasFleet;
    assignRolesByHeader();
    columns.forEach(this::assignOrderRole);
    windows = new WindowColumns(this);
    assignRolesByValues();
  }

  /** Returns the columns that may have a role which only their values reveal. */
  static Stream<TableColumn> searchableColumns(TableHeader header) {
    return header.columns.stream()
        .limit(Math.min(header.row.filledWidth(), MAX_SEARCHED_COLUMNS))
        .filter(column -> !column.roleFixed && column.constraint == null);
  }

  /**
   * Returns whether a column's values are types of stop, and the column is not known to hold
   * something else.
   */
  private boolean holdsStopTypes(TableHeader first, TableColumn column) {
    return first.confidence(ColumnRole.TYPE) <= ColumnRole.SURE
        && !(column.confidence >= ColumnRole.SURE && column.index == first.column(ColumnRole.NAME))
        && column.index != first.column(ColumnRole.DEPOT)
        && StopTypeColumn.areStopTypes(column.texts(sample));
  }

  /** Assigns the roles that the header names, except for a coordinate whose partner is missing. */
  private void assignRolesByHeader() {
    boolean depot = header.has(ColumnRole.DEPOT_X) && header.has(ColumnRole.DEPOT_Y);
    for (ColumnRole role : ColumnRole.values()) {
      boolean ofDepot = role == ColumnRole.DEPOT_X || role == ColumnRole.DEPOT_Y;
      if (role.isCoordinate() ? position == null && axes.contains(role) : depot || !ofDepot) {
        header.columns(role).forEach(column -> assignRole(column, role));
      }
    }
  }

  /**
   * Gives a column the role of a prize, a pickup or a restriction on vehicles that its header
   * names.
   */
  private void assignOrderRole(TableColumn column) {
    String words = column.parsedHeader.withoutUnit();
    boolean texts = column.anyValue(text -> !LocalisedNumbers.isNumber(text));
    if (column.roleFixed
        || words.isEmpty()
        || (column.role != null && !(column.role == ColumnRole.VEHICLES && hasFleet && texts))) {
      return;
    }
    ColumnRole role =
        ORDER_ROLES.stream()
            .filter(
                one ->
                    Vocabulary.is("column.order." + one, words)
                        || (hasFleet && texts && mayRestrict(one, words)))
            .findFirst()
            .orElse(null);
    // A prize may also be the name of a gift. Without a fleet, UnusedColumns refuses a restriction.
    if (role == null
        || has(role)
        || (role == ColumnRole.PRIZE
            && !column.sampleValues.isEmpty()
            && !column.anyValue(text -> text.matches("(\\p{Sc} ?)?-?\\d.*")))
        || (role.restrictsVehicles() && !hasFleet)) {
      return;
    }
    byRole.values().remove(column);
    column.constraint = null;
    assignRole(column, role);
  }

  private static boolean mayRestrict(ColumnRole role, String words) {
    return role == ColumnRole.SKILLS
        ? Vocabulary.is("column.skills.possible", words)
        : role == ColumnRole.ALLOWED_VEHICLES
            && Vocabulary.is("column.allowed_vehicles.possible", words);
  }

  /** Returns the column of a role that the table has. */
  TableColumn column(ColumnRole role) {
    return Objects.requireNonNull(byRole.get(role));
  }

  private void assignRole(TableColumn column, ColumnRole role) {
    if (role.mayRepeat() || byRole.putIfAbsent(role, column) == null) {
      column.assignRole(role);
    }
  }

  /** Gives the loads their roles, once their capacities are known. The first is the demand. */
  void setLoads(List<TableColumn> loads) {
    columns.stream().filter(one -> one.role == ColumnRole.DEMAND).forEach(one -> one.role = null);
    for (TableColumn load : loads) {
      load.role = load.equals(loads.get(0)) ? ColumnRole.DEMAND : ColumnRole.LOAD;
      load.unit = load.statedUnit;
    }
    byRole.put(ColumnRole.DEMAND, loads.get(0));
  }

  /** Finds the columns of settings, names, units and service times that need their values. */
  private void assignRolesByValues() {
    for (TableColumn column : columns) {
      ColumnRole role = column.parsedHeader.role().orElse(ColumnRole.IGNORE);
      if (column.role == null
          && (role.needsOneValue() || role == ColumnRole.LIMIT)
          && column.isConstant()) {
        column.constraint = null;
        assignRole(column, role);
      }
    }
    Predicate<TableColumn> filled = column -> !String.join("", column.texts(sample)).isEmpty();
    int first =
        matrix != null
            ? matrix.nameColumn
            : columns.stream().filter(filled).mapToInt(one -> one.index).min().orElse(-1);
    unassignedColumns(
            one ->
                one.index == first && one.texts(sample).stream().noneMatch(DecimalParser::isNumber))
        .forEach(column -> assignRole(column, ColumnRole.NAME));
    IntStream free =
        searchableColumns(header).filter(one -> one.role == null).mapToInt(one -> one.index);
    int units = UnitColumn.find(header.row, sample, free, unit -> !unit.isLengthOrTime());
    unassignedColumns(column -> column.index == units)
        .forEach(column -> assignRole(column, ColumnRole.UNIT));
    List<TableColumn> service = unassignedColumns(TableLayout::mayBeService);
    if (service.size() == 1) {
      assignRole(service.get(0), ColumnRole.SERVICE);
    }
  }

  /** Returns whether a column has a header such as "Unloading", with durations below it. */
  private static boolean mayBeService(TableColumn column) {
    String words = column.parsedHeader.withoutUnit();
    boolean plain = Vocabulary.is("column.service.possible", words);
    return (plain || Vocabulary.is("column.service.timed", words))
        && column.allValues(
            text -> TableColumn.isDuration(text, plain || column.parsedHeader.hasTimeUnit()));
  }

  /** Returns the columns that pass the test, have no role and state no constraint. */
  List<TableColumn> unassignedColumns(Predicate<TableColumn> test) {
    return columns.stream()
        .filter(test.and(one -> one.role == null && one.constraint == null))
        .toList();
  }

  boolean has(ColumnRole role) {
    return byRole.containsKey(role);
  }

  boolean isGeographic() {
    return axes.contains(ColumnRole.LATITUDE);
  }

  /** Returns the header of the role's column, in quotes. */
  String quotedHeader(ColumnRole role) {
    return Objects.toString(byRole.get(role), "\"\"");
  }

  @Nullable MeasurementUnit unit(ColumnRole role) {
    TableColumn column = byRole.get(role);
    return column == null ? null : column.unit;
  }

  /** Takes the columns' units from a row of units below the header. */
  void readUnits(TableRow row) {
    for (TableColumn column : columns) {
      String text = "(" + row.cell(column.index).text().replaceAll("[()\\[\\]]", "") + ")";
      column.readUnit(new ColumnHeader("", MeasurementUnit.inHeader(text).orElse(null)), text);
    }
  }

  TableEntry entry(TableRow row) {
    Map<ColumnRole, TableRow.Cell> cells = new EnumMap<>(ColumnRole.class);
    byRole.forEach((role, column) -> cells.put(role, row.cell(column.index)));
    TableRow.Cell unit = cells.getOrDefault(ColumnRole.UNIT, TableRow.Cell.BLANK);
    cells.computeIfPresent(ColumnRole.DEMAND, (role, demand) -> UnitColumn.withUnit(demand, unit));
    if (position != null) {
      position.addTo(cells, row);
    }
    return new TableEntry(
        this,
        row.location(),
        cells,
        columns.stream().map(column -> row.cell(column.index)).toList());
  }

  /** Records the columns and the first rows in the log, before anything in them can be refused. */
  void addTo(ReadLog log) {
    log.format = log.format.isEmpty() ? "a table" : log.format;
    logColumns(log);
    for (TableRow row : sample) {
      entry(row).addTo(log, windows.text(row));
    }
  }

  /** Records the columns with the roles that they have by now. */
  void logColumns(ReadLog log) {
    log.columns.clear();
    for (TableColumn column : columns) {
      if (!column.header.isEmpty() || !column.sampleValues.isEmpty()) {
        String unit =
            column.role != null && column.role.isAngle()
                ? "degrees"
                : column.unit == null ? "" : column.unit.symbol();
        log.columns.add(
            List.of(
                column.header,
                Objects.toString(column.role, ""),
                unit,
                column.sampleValues.stream().findFirst().orElse("")));
      }
    }
  }

  /** Notes a service time or an order of coordinates that was guessed. */
  void noteGuesses() {
    if (has(ColumnRole.SERVICE) && !header.has(ColumnRole.SERVICE)) {
      note("%s is taken to be the service time.", quotedHeader(ColumnRole.SERVICE));
    }
    if (position != null && position.guessed()) {
      note(
          "%s is read as %s and then %s. If that is wrong, give the column the header \"lat, lon\","
              + " \"lon, lat\" or \"x, y\".",
          quotedHeader(ColumnRole.POSITION), position.first(), position.second());
    }
  }

  /** Gives a note about the table as a whole. */
  @FormatMethod
  void note(String format, Object... values) {
    options.note(location, format, values);
  }
}

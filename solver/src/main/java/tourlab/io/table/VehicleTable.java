package tourlab.io.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tourlab.core.Suggestion;
import tourlab.io.draft.LocatedAmount;
import tourlab.io.draft.ReadOptions;
import tourlab.io.file.DecimalParser;
import tourlab.io.file.InputLocation;
import tourlab.io.sheet.RowStream;
import tourlab.io.sheet.TableRow;
import tourlab.io.sheet.TitleDetector;
import tourlab.io.table.VehicleColumns.Column;
import tourlab.io.time.WrittenTime;
import tourlab.io.time.WrittenWindow;
import tourlab.io.unit.Amount;
import tourlab.io.unit.MeasurementUnit;
import tourlab.io.unit.VehicleSpeed;
import tourlab.io.vocabulary.Vocabulary;
import tourlab.problem.Internal;

/**
 * A table with a row for each vehicle type or for each vehicle. It separates those rows from titles
 * and totals, and parses their cells. {@link TableFleet} matches them to the places.
 */
@Internal
public final class VehicleTable {
  private static final int MAX_ROWS = 10_000;

  final InputLocation location;
  final VehicleColumns columns;
  final List<TableRow> rows = new ArrayList<>();

  private final ReadOptions options;
  private final TableNumbers numbers;
  private final List<TableRow> otherLines = new ArrayList<>();
  private boolean afterGap;

  /** Reads all rows of a table, which must have at least one. */
  public VehicleTable(RowStream table, ReadOptions options) throws IOException {
    this.options = options;
    List<TableRow> top = table.top();
    location = top.get(0).location().at(0);
    numbers = new TableNumbers(options.decimalMark, table.separator());
    options.markUsed(ReadOptions.FormatOption.DECIMAL, ReadOptions.FormatOption.VEHICLE_COLUMN);
    columns =
        VehicleColumns.best(top, options)
            .orElseThrow(
                () ->
                    location.refuse(
                        "no header was found. A table of vehicles needs a row that names its"
                            + " columns, such as type, count, capacity, fixed cost and depot. It"
                            + " begins with %s.",
                        InputLocation.quote(top.get(0).texts())));
    int header = top.indexOf(columns.row);
    otherLines.addAll(top.subList(0, header));
    table.forEachFrom(header + 1, row -> add(row, table));
    if (rows.isEmpty()) {
      throw columns.row.refuse(
          "the table is empty below its header. Add a row for each type of vehicle.");
    }
    columns.settle(rows, options);
    columns.addTo(options.log.vehicleColumns, rows);
    columns.checkModelled(rows);
    TitleDetector.noteUnused(otherLines, options);
    for (Column column : columns.all) {
      VehicleRole role = column.role;
      if (role != null && role.holdsNumbers()) {
        rows.forEach(
            row -> numbers.observe(withoutRate(row.cell(column.index)), role.numberRole()));
      }
    }
  }

  private void add(TableRow row, RowStream table) {
    List<String> texts = row.texts();
    afterGap |= row.blank();
    if (texts.equals(columns.row.texts())
        || texts.stream().allMatch(text -> text.matches("[-=:_\u001A]+|```.*"))) {
      return;
    }
    // A lone text is a footnote if it is set apart or labelled, and otherwise a vehicle's name.
    boolean remark =
        texts.size() == 1
            && ((afterGap && columns.all.size() > 1) || texts.get(0).matches("[^:=]+[:=] .+"));
    if (rows.size() + otherLines.size() > MAX_ROWS) {
      throw row.refuse(
          "the table goes past the limit of 10,000 rows. Give equal vehicles one row, with a"
              + " count.");
    } else if (rows.isEmpty() && texts.stream().allMatch(VehicleTable::isUnit)) {
      columns.all.forEach(
          column -> column.unit = unitIn(row.cell(column.index).text()).orElse(column.unit));
      options.notes.accept(row.location() + " holds no numbers, and was taken for the units.");
    } else if (TableBody.isComment(row)) {
      otherLines.add(row);
    } else if (remark) {
      options.log.leaveOut(row.location(), InputLocation.quote(texts.get(0)));
      options.note(
          row.location(),
          "%s is no vehicle, and has no effect.",
          InputLocation.quote(texts.get(0)));
    } else if (Vocabulary.is("cell.total", texts.get(0))) {
      options.log.leaveOut(row.location(), "the totals of the vehicles");
      options.notes.accept(row.location() + " holds the totals, and is not a vehicle.");
    } else {
      afterGap = false;
      rows.add(CustomerTable.checkWidth(row, columns.row, table));
    }
  }

  private static boolean isUnit(String text) {
    return Vocabulary.is("cell.in_unit_row", text)
        || (!text.matches(".*\\d\\d.*|\\d.*")
            && (MeasurementUnit.named(text).isPresent() || Vocabulary.occurs("currency", text)));
  }

  private static Optional<MeasurementUnit> unitIn(String text) {
    return MeasurementUnit.inHeader("(" + text.replaceAll("[()\\[\\]]", "") + ")");
  }

  String text(TableRow row, VehicleRole role) {
    String text = columns.cell(row, role).text();
    return Vocabulary.is("cell.missing", text) ? "" : text;
  }

  /** Returns what the table calls the places at which its vehicles start and end. */
  List<String> depotLabels() {
    return rows.stream()
        .flatMap(row -> Stream.of(text(row, VehicleRole.DEPOT), text(row, VehicleRole.END)))
        .filter(text -> !text.isEmpty())
        .distinct()
        .toList();
  }

  /** Returns the amount in the column of a role; null if the cell is empty or says "unlimited". */
  @Nullable Amount amount(TableRow row, VehicleRole role) {
    return columns.has(role) ? amount(row, columns.with(role).get(0), role) : null;
  }

  @Nullable Amount amount(TableRow row, Column column, VehicleRole role) {
    TableRow.Cell cell = row.cell(column.index);
    boolean mayBeUnlimited = role != VehicleRole.CAPACITY && !role.numberRole().isCost();
    if (Vocabulary.is("cell.missing", cell.text())
        || (mayBeUnlimited && Vocabulary.is("vehicle.unlimited", cell.text()))) {
      return null;
    }
    Amount own =
        numbers.amount(
            withoutRate(cell), role.numberRole(), "the value of " + column, row.location());
    if (own.value() < 0) {
      throw row.refuse("the value of %s is %s. Give 0 or more.", column, own);
    } else if (role == VehicleRole.DISTANCE_COST) {
      return perUnit(own.value(), cell.text(), column);
    } else if (!withoutRate(cell).equals(cell)
        && role != VehicleRole.FIXED_COST
        && role.numberRole() != ColumnRole.LIMIT) {
      throw row.refuse(
          "the value of %s is %s. Write one like 12.", column, InputLocation.quote(cell.text()));
    }
    MeasurementUnit unit = column.unit;
    MeasurementUnit kind =
        switch (role) {
          case MAX_DISTANCE -> MeasurementUnit.UNSPECIFIED_LENGTH;
          case MAX_DRIVING, MAX_DURATION -> MeasurementUnit.UNSPECIFIED_TIME;
          default -> null;
        };
    if (kind == null) {
      boolean counts =
          role == VehicleRole.CAPACITY
              || (role == VehicleRole.FIXED_COST && unit != null && unit.isLengthOrTime());
      return counts ? own.withDefaultUnit(unit) : own;
    }
    // In a column of times, "30 m" means minutes.
    Amount limit =
        kind.isTime() && MeasurementUnit.METRE.equals(own.unit())
            ? new Amount(own.value(), MeasurementUnit.MINUTE)
            : own;
    limit = limit.withDefaultUnit(unit != null && unit.isLengthOrTime() ? unit : kind);
    if (limit.unit() != null && !limit.unit().convertsTo(kind)) {
      throw row.refuse(
          "the value of %s is %s, which is no %s. Correct the value or the header.",
          column, limit, kind.kind());
    }
    return limit;
  }

  /** Removes an ending such as "per day" or "/km". */
  private static TableRow.Cell withoutRate(TableRow.Cell cell) {
    Matcher rate = Vocabulary.matcher("vehicle.rate", cell.text());
    return rate.find() ? TableRow.Cell.of(cell.text().substring(0, rate.start())) : cell;
  }

  /**
   * Returns a cost for one unit of the length that the cell or the header names, as "per 100 km".
   */
  private static Amount perUnit(double cost, String text, Column column) {
    for (String source : List.of(text, column.header)) {
      Matcher per = Vocabulary.matcher("vehicle.per_length", VehicleRole.words(source));
      if (per.find()) {
        double multiple = per.group(1) == null ? 1 : Double.parseDouble(per.group(1));
        return new Amount(cost / multiple, MeasurementUnit.named(per.group(2)).orElse(null));
      }
    }
    return new Amount(cost, column.unit != null && column.unit.isLength() ? column.unit : null);
  }

  /** Returns a limit; null if there is none, for which tables also write 0. */
  @Nullable Amount limit(TableRow row, VehicleRole role) {
    Amount limit = amount(row, role);
    return limit == null || limit.value() == 0 ? null : limit;
  }

  /** Returns the number of a row's vehicles; null if the cell does not limit it. */
  @Nullable Integer count(TableRow row) {
    String text = text(row, VehicleRole.COUNT);
    if (Vocabulary.is("remark.answer", text)) {
      return Vocabulary.is("remark.yes", text) ? 1 : 0;
    }
    Amount count = amount(row, VehicleRole.COUNT);
    return count == null
        ? null
        : DecimalParser.parseCappedCount(count.toString(), "the count", row.location());
  }

  /** Returns the first capacity in a column, by which the column is paired with a load. */
  Optional<LocatedAmount> firstCapacity(Column column) {
    return rows.stream()
        .flatMap(
            row ->
                Stream.ofNullable(amount(row, column, VehicleRole.CAPACITY))
                    .map(amount -> new LocatedAmount(amount, row.location())))
        .findFirst();
  }

  /** Returns a row's speed, in the cell's unit or else the header's; null if the cell is empty. */
  @Nullable VehicleSpeed speed(TableRow row, Column column) {
    String text = text(row, VehicleRole.SPEED).replace(',', '.');
    Matcher unit = Vocabulary.matcher("vehicle.speed_unit", column.header);
    String typed = DecimalParser.isNumber(text) && unit.find() ? text + " " + unit.group() : text;
    return text.isEmpty() ? null : row.location().locateErrors(() -> VehicleSpeed.parse(typed));
  }

  WrittenWindow shift(TableRow row) {
    WrittenWindow whole = shiftPart(row, VehicleRole.SHIFT);
    WrittenWindow start = shiftPart(row, VehicleRole.SHIFT_START);
    WrittenWindow end = shiftPart(row, VehicleRole.SHIFT_END);
    if (whole.equals(WrittenWindow.NONE)) {
      return new WrittenWindow(start.opens(), end.closes(), false);
    } else if (!start.equals(WrittenWindow.NONE) || !end.equals(WrittenWindow.NONE)) {
      throw row.refuse("the shift is given twice, as a span and by its ends. Keep one form.");
    }
    return whole;
  }

  private WrittenWindow shiftPart(TableRow row, VehicleRole role) {
    TableRow.Cell cell = columns.cell(row, role);
    if (TableColumn.meansNone(cell.text())) {
      return WrittenWindow.NONE;
    }
    Column column = columns.with(role).get(0);
    Function<String, Optional<WrittenTime>> time =
        text ->
            WrittenTime.parse(
                text,
                number ->
                    numbers.valueOrNaN(
                        number.equals(cell.text()) ? cell : TableRow.Cell.of(number),
                        ColumnRole.WINDOW));
    Optional<WrittenWindow> part =
        switch (role) {
          case SHIFT_START ->
              time.apply(cell.text())
                  .map(end -> new WrittenWindow(end, WrittenWindow.NONE.closes(), false));
          case SHIFT_END ->
              time.apply(cell.text())
                  .map(end -> new WrittenWindow(WrittenWindow.NONE.opens(), end, false));
          default -> WrittenWindow.parse(cell.text(), time);
        };
    if (part.isEmpty()) {
      throw row.refuse(
          "%s in the column %s is not %s. A shift has no breaks. Leave the cell empty for any time,"
              + " or %s.",
          InputLocation.quote(cell.text()),
          column,
          role == VehicleRole.SHIFT ? "a shift like 8:00-16:30" : "a time like 8:30",
          column.ignoreAdvice());
    }
    MeasurementUnit unit = column.unit != null && column.unit.isTime() ? column.unit : null;
    // "Working hours" only shows that the values are clock times, and not that they count hours.
    boolean byClock =
        (unit == null || !column.header.matches(".*[(\\[].*"))
            && Vocabulary.occurs("window.on_the_clock", Vocabulary.words(column.header));
    return part.get().withDefaultUnit(byClock ? MeasurementUnit.UNSPECIFIED_TIME : unit);
  }

  /** Names the columns that have no role, once the capacities have been paired with the loads. */
  void noteUnusedColumns() {
    columns.addTo(options.log.vehicleColumns, rows);
    List<String> unused = new ArrayList<>();
    for (int index = 0;
        index < rows.stream().mapToInt(TableRow::filledWidth).max().orElse(0);
        index++) {
      int at = index;
      boolean hasRole = index < columns.all.size() && columns.all.get(index).role != null;
      if (!hasRole && rows.stream().anyMatch(row -> !row.cell(at).blank())) {
        unused.add(
            columns.row.cell(index).blank()
                ? "column " + (index + 1)
                : columns.row.cell(index).text());
      }
    }
    if (!unused.isEmpty()) {
      options.note(
          location,
          "not used: %s. To use such a column, give it a role such as vehicle_count with %s.",
          InputLocation.quote(unused),
          Suggestion.COLUMN);
    }
  }
}

package tourlab.io.table;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tourlab.io.draft.ReadLog;
import tourlab.io.file.InputLocation;
import tourlab.io.sheet.TableRow;
import tourlab.io.unit.Amount;
import tourlab.io.unit.MeasurementUnit;
import tourlab.io.vocabulary.Vocabulary;
import tourlab.problem.Point;

/** A place in a table, with its cells by role. Entries are compared by identity. */
final class TableEntry {
  boolean isDepot;

  /** PICKUP or BACKHAUL if the row's demand is collected; null if it is delivered. */
  @Nullable ColumnRole collects;

  /** The row's distances in an {@link InlineMatrix}. */
  double[] legs = {};

  /** The name under which an {@link InlineMatrix} knows this place. */
  String matrixLabel = "";

  /**
   * A cell for each of {@link TableLayout#columns}; empty for a depot that has no row of its own.
   */
  private final List<TableRow.Cell> keptCells;

  final InputLocation location;
  private final TableLayout layout;
  private final Map<ColumnRole, TableRow.Cell> cells;

  TableEntry(
      TableLayout layout,
      InputLocation location,
      Map<ColumnRole, TableRow.Cell> cells,
      List<TableRow.Cell> keptCells) {
    this.layout = layout;
    this.location = location;
    this.cells = cells;
    this.keptCells = keptCells;
  }

  TableRow.Cell cell(ColumnRole role) {
    return cells.getOrDefault(role, TableRow.Cell.BLANK);
  }

  TableRow.Cell cell(TableColumn column) {
    return keptCells.isEmpty() ? TableRow.Cell.BLANK : keptCells.get(column.keptIndex);
  }

  String text(ColumnRole role) {
    return cell(role).text();
  }

  /** Returns whether a cell is empty, or holds a word for a missing value, such as "n/a". */
  boolean isMissing(ColumnRole role) {
    return Vocabulary.is("cell.missing", text(role));
  }

  boolean isMissing(TableColumn column) {
    return Vocabulary.is("cell.missing", cell(column).text());
  }

  /** Returns whether the place's name or its id passes a test. */
  boolean nameOrIdMatches(Predicate<String> test) {
    return test.test(text(ColumnRole.NAME)) || test.test(text(ColumnRole.ID));
  }

  /**
   * Returns the number in a cell without converting its unit; NaN if the cell has no unambiguous
   * number.
   */
  double value(ColumnRole role) {
    return layout.numbers.valueOrNaN(cell(role), role);
  }

  boolean hasNoDemand() {
    return (isMissing(ColumnRole.DEMAND) || value(ColumnRole.DEMAND) == 0) && !hasPickup();
  }

  /** Returns whether a column of pickups or of backhauls has an amount in this row. */
  boolean hasPickup() {
    return (layout.has(ColumnRole.PICKUP) && value(ColumnRole.PICKUP) > 0)
        || (layout.has(ColumnRole.BACKHAUL) && value(ColumnRole.BACKHAUL) > 0);
  }

  /** Returns the amount in a cell, converted to the column's unit if the column has one. */
  Amount amount(ColumnRole role) {
    return amount(cell(role), role, layout.unit(role));
  }

  /** Returns the amount in a column that has this role, or is about to get it. */
  Amount amount(TableColumn column, ColumnRole role) {
    return amount(cell(column), role, column.role == null ? column.statedUnit : column.unit);
  }

  private Amount amount(TableRow.Cell cell, ColumnRole role, @Nullable MeasurementUnit unit) {
    Amount own = layout.numbers.amount(cell, role, location);
    return unit == null || unit.symbol().isEmpty()
        ? own.withDefaultUnit(unit)
        : new Amount(own.valueIn(unit, role.inMessage(), location), unit);
  }

  /** Returns the amount in a cell, or the fallback if the value is missing. */
  Amount amountOr(ColumnRole role, Amount fallback) {
    return isMissing(role) ? fallback : amount(role);
  }

  Point point() {
    return layout.numbers.point(this, layout);
  }

  /** Records the values in the log, as they are written. */
  void addTo(ReadLog log, String window) {
    for (String field : ReadLog.FIELDS) {
      log.show(location, field, field.equals("window") ? window : text(ColumnRole.named(field)));
    }
  }
}

package tourlab.io.table;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import tourlab.io.file.Location;
import tourlab.io.sheet.TableRow;

/** The cells of a table's row that have a role. A wide table's other cells are not kept. */
final class TableEntry {
  private static final List<String> NONE =
      List.of("", "-", "\u2013", "\u2014", "na", "n/a", "nan", "null");

  private final Location location;
  private final Map<ColumnRole, TableRow.Cell> cells;
  private final List<TableRow.Cell> windowCells;
  private String key = "";
  private double[] legs = {};

  TableEntry(
      Location location, Map<ColumnRole, TableRow.Cell> cells, List<TableRow.Cell> windowCells) {
    this.windowCells = windowCells;
    this.location = location;
    this.cells = cells;
  }

  /** An entry that is no row of the table. */
  TableEntry(Location location, Map<ColumnRole, TableRow.Cell> cells) {
    this(location, cells, List.of());
  }

  /** Adds the row's part of an {@link InlineMatrix}. */
  void addLegs(String ownKey, double[] ownLegs) {
    key = ownKey;
    legs = ownLegs;
  }

  Location location() {
    return location;
  }

  TableRow.Cell cell(ColumnRole role) {
    return cells.getOrDefault(role, TableRow.Cell.BLANK);
  }

  String text(ColumnRole role) {
    return cell(role).text();
  }

  /** Whether a cell is empty, or says so as people and programs do. */
  boolean saysNone(ColumnRole role) {
    return NONE.contains(text(role).toLowerCase(Locale.ROOT));
  }

  /** The cells of the {@link WindowColumns}. */
  List<TableRow.Cell> windowCells() {
    return windowCells;
  }

  String key() {
    return key;
  }

  double[] legs() {
    return legs;
  }
}

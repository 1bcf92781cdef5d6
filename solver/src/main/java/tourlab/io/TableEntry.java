package tourlab.io;

import java.util.Map;

/**
 * The cells of a table's row that have a role. A wide table's other cells are not kept.
 *
 * @param afterGap whether a blank row comes before it
 * @param total whether one of its cells says "Total"
 */
record TableEntry(
    Location location, Map<ColumnRole, TableRow.Cell> cells, boolean afterGap, boolean total) {
  TableRow.Cell cell(ColumnRole role) {
    return cells.getOrDefault(role, TableRow.Cell.BLANK);
  }

  String text(ColumnRole role) {
    return cell(role).text();
  }
}

package tourlab.view.drawing;

import tech.tablesaw.api.Table;
import tourlab.core.NumberText;
import tourlab.problem.Internal;

/**
 * The width of a panel for a table whose last columns are named by the user, who may have many
 * names or long ones.
 *
 * @param omitted the number of columns that had no room
 */
@Internal
public record ColumnFit(int width, int omitted) {
  /**
   * Shortens the names of the table's further columns, and removes those that do not fit. A table
   * without further columns gets the least width.
   *
   * @param fixed the number of columns at the start that always stay as they are
   * @param extra the width that the panel needs beside the columns
   */
  public static ColumnFit of(Table table, int fixed, int minWidth, int maxWidth, int extra) {
    int all = table.columnCount();
    if (all == fixed) {
      return new ColumnFit(minWidth, 0);
    }
    for (int column = fixed; column < all; column++) {
      String name = DisplayFormat.shortName(table.column(column).name());
      if (!name.equals(table.column(column).name())) {
        table.column(column).setName(table.containsColumn(name) ? name + " " + column : name);
      }
    }
    while (table.columnCount() > fixed && TablePanel.widthFor(table) + extra > maxWidth) {
      table.removeColumns(table.columnCount() - 1);
    }
    return new ColumnFit(
        Math.max(minWidth, TablePanel.widthFor(table) + extra), all - table.columnCount());
  }

  /** Returns the panel of the fitted table, whose legend tells of any omitted columns. */
  public TablePanel panel(Table table, int height) {
    TablePanel panel = new TablePanel(table, width, height);
    if (omitted > 0) {
      panel.addLegendNote(NumberText.count(omitted, "more column") + " in the view's table()");
    }
    return panel;
  }
}

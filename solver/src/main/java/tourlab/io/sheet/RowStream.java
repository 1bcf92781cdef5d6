package tourlab.io.sheet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import tourlab.io.file.InputLocation;
import tourlab.problem.Internal;

/**
 * The rows of a table, which can be read only once. The first rows are kept in memory, so that
 * readers can detect the layout.
 *
 * @param top the first rows, without leading blank rows, and with each run of blank rows reduced to
 *     one
 * @param separator the separator of a text's cells, which is a hint at its decimal mark
 */
@Internal
public record RowStream(List<TableRow> top, TableRow.RowSource remainingRows, char separator) {
  /** The separator of a table that does not come from a text. */
  public static final char NO_SEPARATOR = '\0';

  /** The number of rows that are kept in memory. A header must be among them. */
  public static final int LOOKAHEAD = 100;

  public static RowStream of(TableRow.RowSource rows, char separator) throws IOException {
    List<TableRow> top = new ArrayList<>();
    while (top.size() < LOOKAHEAD) {
      TableRow row = rows.next();
      if (row == null) {
        break;
      }
      if (!row.blank() || (!top.isEmpty() && !top.get(top.size() - 1).blank())) {
        top.add(row);
      }
    }
    return new RowStream(top, rows, separator);
  }

  /**
   * Returns the rows of a table in memory. The header has the location of the whole table, and the
   * other rows are numbered from 1.
   */
  public static RowStream of(
      InputLocation table, List<String> headers, Iterator<List<TableRow.Cell>> rows)
      throws IOException {
    int[] number = {0};
    return of(
        () -> {
          if (number[0] == 0) {
            return new TableRow(
                table.at(number[0]++), headers.stream().map(TableRow.Cell::of).toList());
          }
          return rows.hasNext() ? new TableRow(table.at(number[0]++), rows.next()) : null;
        },
        NO_SEPARATOR);
  }

  /** Returns the rows of a user's table in memory, whose cells are numbers or are read as text. */
  public static RowStream ofValues(String name, List<String> headers, Stream<List<Object>> rows)
      throws IOException {
    InputLocation table = locationOf(name);
    return of(
            table, headers, rows.map(row -> row.stream().map(RowStream::cell).toList()).iterator())
        .requireFilled(table);
  }

  /** Returns the location of a user's table in memory. */
  public static InputLocation locationOf(String name) {
    return new InputLocation("Table " + InputLocation.quote(name), "row", 0);
  }

  private static TableRow.Cell cell(Object value) {
    return value instanceof Number
        ? TableRow.Cell.of(Double.parseDouble(value.toString()))
        : TableRow.Cell.of(value.toString());
  }

  public boolean isText() {
    return separator != NO_SEPARATOR;
  }

  /**
   * Passes every row to the action, from the given index in {@link #top} to the end of the table.
   */
  public void forEachFrom(int first, Consumer<TableRow> action) throws IOException {
    top.subList(first, top.size()).forEach(action);
    for (TableRow row = remainingRows.next(); row != null; row = remainingRows.next()) {
      action.accept(row);
    }
  }

  /** Returns this table, or refuses it if every cell is empty. */
  public RowStream requireFilled(InputLocation file) {
    if (top.isEmpty()) {
      throw file.refuse("every cell is empty. Check that the file was saved.");
    }
    return this;
  }
}

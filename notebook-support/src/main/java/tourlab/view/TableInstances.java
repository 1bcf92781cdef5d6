package tourlab.view;

import static tourlab.core.Arguments.given;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;
import tourlab.io.Instances;
import tourlab.io.LoadOptions;
import tourlab.problem.Instance;

/**
 * Makes an instance from a Tablesaw table with a row for each place. Its columns and its depot are
 * found as in a CSV file.
 */
public final class TableInstances {
  private TableInstances() {}

  /** The instance in the table, for vehicles that hold this much. */
  public static Instance of(Table table, double capacity) {
    return of(table, LoadOptions.none().withCapacity(capacity));
  }

  /** The instance in the table, read with options such as the capacity or a column's role. */
  public static Instance of(Table table, LoadOptions options) {
    given(table, "table");
    String name = table.name() == null || table.name().isBlank() ? "table" : table.name();
    Stream<List<Object>> rows =
        IntStream.range(0, table.rowCount()).mapToObj(row -> cells(table, row));
    return Instances.fromRows(name, table.columnNames(), rows, options);
  }

  private static List<Object> cells(Table table, int row) {
    return table.columns().stream()
        .<Object>map(column -> column.isMissing(row) ? "" : column.get(row))
        .toList();
  }
}

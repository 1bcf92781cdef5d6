package tourlab.view;

import static tourlab.core.Arguments.checkNotNull;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;
import tourlab.io.Instances;
import tourlab.io.LoadOptions;
import tourlab.problem.Instance;

/**
 * Makes an instance from a Tablesaw table that has a row for each customer and for each depot. The
 * columns and the depot are recognised in the same way as in a CSV file.
 */
public final class TableInstances {
  private TableInstances() {}

  /** Returns the instance that the table describes, with vehicles of the given capacity. */
  public static Instance of(Table table, double capacity) {
    return of(table, LoadOptions.none().withCapacity(capacity));
  }

  /**
   * Returns the instance that the table describes, read with options such as the capacity or a
   * column's role.
   */
  public static Instance of(Table table, LoadOptions options) {
    checkNotNull(table, "table");
    return Instances.fromRows(name(table, "table"), table.columnNames(), rows(table), options);
  }

  /**
   * Returns the instance that a table of customers and a table of vehicles describe. See {@link
   * LoadOptions#withFleet(String)} for the columns of the vehicles.
   */
  public static Instance of(Table customers, Table vehicles) {
    return of(customers, vehicles, LoadOptions.none());
  }

  /** Returns the instance that the two tables describe, read with options such as the speed. */
  public static Instance of(Table customers, Table vehicles, LoadOptions options) {
    checkNotNull(vehicles, "vehicles");
    return of(
        customers,
        checkNotNull(options, "options")
            .withFleetRows(
                name(vehicles, "vehicles"), vehicles.columnNames(), rows(vehicles).toList()));
  }

  private static String name(Table table, String fallback) {
    return table.name() == null || table.name().isBlank() ? fallback : table.name();
  }

  private static Stream<List<Object>> rows(Table table) {
    return IntStream.range(0, table.rowCount()).mapToObj(row -> cells(table, row));
  }

  private static List<Object> cells(Table table, int row) {
    return table.columns().stream()
        .<Object>map(column -> column.isMissing(row) ? "" : column.get(row))
        .toList();
  }
}

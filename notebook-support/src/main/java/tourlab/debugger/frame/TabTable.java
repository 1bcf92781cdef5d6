package tourlab.debugger.frame;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;
import tourlab.view.drawing.TableText;

/**
 * A table in one of the panel's tabs.
 *
 * @param base the routes that the previews of the last row start from, or null if the table has no
 *     previews
 */
record TabTable(String caption, List<Column> columns, List<Row> rows, @Nullable MapContent base) {
  private static final int MAX_ROWS = 200;

  /** A verdict is longer than this only if it names a rule. */
  private static final int MAX_PLAIN_VERDICT = 12;

  /** A column, whose cells wrap if they would otherwise hide a rule's name. */
  record Column(String title, boolean numeric, boolean wraps) {
    static Column of(List<String> texts, boolean numeric) {
      String title = texts.get(0);
      return new Column(
          title,
          numeric,
          title.equals("verdict")
              && texts.stream().anyMatch(text -> text.length() > MAX_PLAIN_VERDICT));
    }
  }

  /**
   * A row of the table.
   *
   * @param previews the pictures that the map shows in turn when the row is chosen
   * @param rebase the change that turns the base routes of the row below into this row's base
   *     routes, or null if they are the same
   */
  record Row(
      List<String> cells, boolean highlighted, List<Preview> previews, @Nullable Preview rebase) {}

  /**
   * A picture for the map, given as a change to the base routes.
   *
   * @param changedVehicles the vehicles whose base routes are removed
   * @param content the routes that replace them, with a caption and marks
   */
  record Preview(String title, List<Integer> changedVehicles, MapContent content) {}

  static TabTable note(String caption) {
    return new TabTable(caption, List.of(), List.of(), null);
  }

  static TabTable of(String caption, Table table, IntPredicate highlighted) {
    return of(caption, table, highlighted, null, row -> List.of(), row -> null);
  }

  static TabTable of(
      String caption,
      Table table,
      IntPredicate highlighted,
      @Nullable MapContent base,
      IntFunction<List<Preview>> previews,
      IntFunction<@Nullable Preview> rebases) {
    TableText text = new TableText(table, MAX_ROWS);
    List<Integer> columns = IntStream.range(0, text.columns()).boxed().toList();
    return new TabTable(
        caption,
        columns.stream().map(at -> Column.of(text.column(at), text.numeric(at))).toList(),
        IntStream.range(0, text.rows())
            .mapToObj(
                row ->
                    new Row(
                        columns.stream().map(at -> text.column(at).get(row + 1)).toList(),
                        highlighted.test(row),
                        previews.apply(row),
                        rebases.apply(row)))
            .toList(),
        base);
  }
}

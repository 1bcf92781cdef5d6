package tourlab.view.kit;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;
import tourlab.problem.Internal;

/** Builds a Tablesaw table with a row for each item, one column at a time. */
@Internal
public final class Rows<T> {
  private final Table table;
  private final List<T> items;

  private Rows(String name, List<T> items) {
    this.table = Table.create(name);
    this.items = items;
  }

  public static <T> Rows<T> of(String name, List<T> items) {
    return new Rows<>(name, items);
  }

  /** A row for each number from {@code from} up to, but not including, {@code to}. */
  public static Rows<Integer> range(String name, int from, int to) {
    return new Rows<>(name, IntStream.range(from, to).boxed().toList());
  }

  public Rows<T> text(String column, Function<T, String> value) {
    return add(StringColumn.create(column, items.stream().map(value).toList()));
  }

  public Rows<T> whole(String column, ToIntFunction<T> value) {
    return add(IntColumn.create(column, items.stream().mapToInt(value).toArray()));
  }

  public Rows<T> count(String column, ToLongFunction<T> value) {
    return add(LongColumn.create(column, items.stream().mapToLong(value).toArray()));
  }

  /** A column of numbers, in which NaN is a missing value. */
  public Rows<T> number(String column, ToDoubleFunction<T> value) {
    return add(DoubleColumn.create(column, items.stream().mapToDouble(value).toArray()));
  }

  public Rows<T> flag(String column, Predicate<T> value) {
    BooleanColumn flags = BooleanColumn.create(column);
    items.forEach(item -> flags.append(value.test(item)));
    return add(flags);
  }

  private Rows<T> add(Column<?> column) {
    table.addColumns(column);
    return this;
  }

  public Table table() {
    return table;
  }
}

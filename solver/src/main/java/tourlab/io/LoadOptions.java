package tourlab.io;

import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tourlab.problem.InputException;
import tourlab.problem.Rounding;

/**
 * What a file leaves open, or what should override it. Immutable.
 *
 * <pre>{@code
 * Instances.load("week12.xlsx", LoadOptions.none().withCapacity(900).withSheet("Monday"))
 * }</pre>
 */
public final class LoadOptions {
  // Set only on a fresh copy, before it is handed out.
  @Nullable Double capacity;
  @Nullable Integer vehicles;
  @Nullable Rounding rounding;
  @Nullable Double routeLimit;
  @Nullable String depot;
  @Nullable String sheet;
  @Nullable Charset encoding;
  @Nullable Character decimalMark;
  Map<String, ColumnRole> columns = Map.of();
  Consumer<String> notes = note -> System.err.println("Note: " + note);

  private LoadOptions() {}

  /** Takes everything from the file. */
  public static LoadOptions none() {
    return new LoadOptions();
  }

  private LoadOptions with(Consumer<LoadOptions> change) {
    LoadOptions copy = new LoadOptions();
    copy.capacity = capacity;
    copy.vehicles = vehicles;
    copy.rounding = rounding;
    copy.routeLimit = routeLimit;
    copy.depot = depot;
    copy.sheet = sheet;
    copy.encoding = encoding;
    copy.decimalMark = decimalMark;
    copy.columns = columns;
    copy.notes = notes;
    change.accept(copy);
    return copy;
  }

  /** What a vehicle holds. A table needs it. */
  public LoadOptions withCapacity(double load) {
    return with(copy -> copy.capacity = load);
  }

  /** The most routes allowed. */
  public LoadOptions withVehicles(int count) {
    return with(copy -> copy.vehicles = count);
  }

  public LoadOptions withRounding(Rounding other) {
    return with(copy -> copy.rounding = other);
  }

  /** The limit on a route's length plus its service times. */
  public LoadOptions withRouteLimit(double limit) {
    return with(copy -> copy.routeLimit = limit);
  }

  /** The depot, by its id or its name in the file. */
  public LoadOptions withDepot(String idOrName) {
    return with(copy -> copy.depot = idOrName);
  }

  /** The sheet of a workbook. */
  public LoadOptions withSheet(String name) {
    return with(copy -> copy.sheet = name);
  }

  /** The encoding of a text that has no byte-order mark, such as {@code windows-1251}. */
  public LoadOptions withEncoding(String name) {
    if (Charset.availableCharsets().values().stream()
        .noneMatch(
            known ->
                known.name().equalsIgnoreCase(name)
                    || known.aliases().stream().anyMatch(name::equalsIgnoreCase))) {
      throw new InputException(
          "There is no encoding "
              + Location.quote(name)
              + ". Try UTF-8, windows-1250, windows-1251 or Shift_JIS.");
    }
    return with(copy -> copy.encoding = Charset.forName(name));
  }

  /** Whether a table's {@code 1,250} is one and a quarter ({@code ','}) or 1250 ({@code '.'}). */
  public LoadOptions withDecimalMark(char mark) {
    if (mark != '.' && mark != ',') {
      throw new InputException("The decimal mark is '" + mark + "'. Give '.' or ','.");
    }
    return with(copy -> copy.decimalMark = mark);
  }

  /**
   * Says what a table's column holds.
   *
   * @param role id, name, x, y, latitude, longitude, demand, depot, service, capacity or ignore
   */
  public LoadOptions withColumn(String header, String role) {
    Map<String, ColumnRole> more = new LinkedHashMap<>(columns);
    more.put(header, ColumnRole.named(role));
    return with(copy -> copy.columns = more);
  }

  /** Where to tell what was assumed or left out, such as a row of totals; else standard error. */
  public LoadOptions withNotes(Consumer<String> listener) {
    return with(copy -> copy.notes = listener);
  }
}

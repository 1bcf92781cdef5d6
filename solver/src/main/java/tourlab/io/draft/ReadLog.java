package tourlab.io.draft;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import tourlab.io.file.DecimalParser;
import tourlab.io.file.InputLocation;
import tourlab.problem.Internal;

/**
 * Records what the readers have found so far. {@code inspect} shows this log, even if the file is
 * refused before the end.
 */
@Internal
public final class ReadLog {
  /** The fields of a place that the report shows. */
  public static final List<String> FIELDS =
      List.of("id", "name", "x", "y", "latitude", "longitude", "demand", "window", "service");

  private static final int MAX_ROWS = 7;

  /** The file's format, as words that follow "is read as", such as {@code a VROOM problem}. */
  public String format = "";

  /** The settings that the file states, by name. */
  public final Map<String, String> settings = new LinkedHashMap<>();

  /** For each column: its header, its role, its stated unit and its first value. */
  public final List<List<String>> columns = new ArrayList<>();

  /** The same for the columns of a table of vehicles. */
  public final List<List<String>> vehicleColumns = new ArrayList<>();

  /** For each role, the unit that its values were taken to have. */
  public final Map<String, String> units = new HashMap<>();

  /**
   * The values of the first places, by field. A value is first recorded as it is written, and later
   * as it was understood.
   */
  public final Map<InputLocation, Map<String, String>> rows = new LinkedHashMap<>();

  /** Whether {@link #rows} is filled. Only {@code inspect} needs it, and it slows a start down. */
  public boolean recordsRows;

  /** The lines and fields that have no effect. */
  public final List<String> leftOut = new ArrayList<>();

  /** Records that something at a location in the input has no effect. */
  public void leaveOut(InputLocation where, String what) {
    leftOut.add(where.number() == 0 ? what : where.position() + ": " + what);
  }

  /**
   * Records a value of one of the first places. If the field already holds a different spelling,
   * both are kept, as {@code written → understood}.
   */
  public void show(InputLocation where, String field, String value) {
    if (!recordsRows) {
      return;
    }
    if (rows.size() < MAX_ROWS && !rows.containsKey(where)) {
      rows.put(where, new LinkedHashMap<>(Map.of("where", where.position())));
    }
    Map<String, String> row = rows.getOrDefault(where, new HashMap<>());
    String written = row.getOrDefault(field, "");
    boolean same =
        written.equals(value)
            || DecimalParser.parseOrNaN(written) == DecimalParser.parseOrNaN(value);
    row.put(
        field,
        value.isEmpty() ? written : same || written.isEmpty() ? value : written + " → " + value);
  }

  /** Records how one field of a draft's first places was understood, in any format. */
  void show(InstanceDraft draft, String field, IntFunction<String> value) {
    for (int node = 0; recordsRows && node < draft.nodes(); node++) {
      if (node >= 2 * MAX_ROWS && !draft.isDepot(node)) {
        continue;
      }
      InputLocation line = draft.nodeLocation.apply(node);
      // A depot that comes from depot columns has no line of its own, but that of the first
      // customer.
      if (line.number() == 0
          || node > 0
          || draft.nodes() == 1
          || !line.equals(draft.nodeLocation.apply(1))) {
        show(
            line.number() == 0 ? new InputLocation("", "node", node) : line,
            field,
            value.apply(node));
      }
    }
  }
}

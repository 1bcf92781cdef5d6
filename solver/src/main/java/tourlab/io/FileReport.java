package tourlab.io;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import tourlab.io.draft.ReadLog;
import tourlab.io.file.InputLocation;

/**
 * Shows how a file was read, or how far the reading got before the file was refused. {@link
 * Instances#inspect} returns a report, which draws itself in a notebook.
 *
 * @param file the file's name
 * @param format the format that the file was read as, such as "a table"; empty if the format is
 *     unknown
 * @param columns the columns of a table, and then those of any table of vehicles
 * @param rows the fields of the first few places; a value that was converted is shown as {@code
 *     written → understood}
 * @param settings the values that the file states for the whole problem, such as the capacity and
 *     the vehicle types, by name
 * @param leftOut the columns, lines and fields that Tourlab ignores
 * @param notes the assumptions that Tourlab made, and its warnings about odd values
 * @param refused whether loading the file with these options throws an exception
 * @param outcome the reason for the refusal, or otherwise a summary of the instance in one line
 */
public record FileReport(
    String file,
    String format,
    List<Column> columns,
    List<Map<String, String>> rows,
    Map<String, String> settings,
    List<String> leftOut,
    List<String> notes,
    boolean refused,
    String outcome) {
  /**
   * A column of a table, and how Tourlab uses it.
   *
   * @param header the column's header
   * @param role the column's role, as {@link LoadOptions#withColumn} names it; empty if the column
   *     is not used
   * @param unit the unit of the column's values; empty if they have none
   * @param example the column's first value
   */
  public record Column(String header, String role, String unit, String example) {}

  public FileReport {
    columns = List.copyOf(columns);
    rows = rows.stream().map(FileReport::unmodifiableCopy).toList();
    settings = unmodifiableCopy(settings);
    leftOut = List.copyOf(leftOut);
    notes = List.copyOf(notes);
  }

  private static Map<String, String> unmodifiableCopy(Map<String, String> map) {
    return Collections.unmodifiableMap(new LinkedHashMap<>(map));
  }

  static FileReport of(
      String file, ReadLog log, List<String> notes, boolean refused, String outcome) {
    List<Column> columns = new ArrayList<>();
    List<String> leftOut = new ArrayList<>(log.leftOut);
    for (List<String> one :
        Stream.concat(log.columns.stream(), log.vehicleColumns.stream()).toList()) {
      String unit = one.get(2).isEmpty() ? log.units.getOrDefault(one.get(1), "") : one.get(2);
      columns.add(new Column(one.get(0), one.get(1), unit, one.get(3)));
      if (one.get(1).isEmpty() || one.get(1).endsWith("ignore")) {
        leftOut.add("the column " + InputLocation.quote(one.get(0)));
      }
    }
    return new FileReport(
        file,
        log.format,
        columns,
        List.copyOf(log.rows.values()),
        log.settings,
        leftOut,
        notes,
        refused,
        outcome);
  }

  @Override
  public String toString() {
    String read = format.isEmpty() ? "" : " read as " + format;
    return file
        + " is"
        + read
        + (!refused ? "." : read.isEmpty() ? " refused." : ", and is refused.");
  }
}

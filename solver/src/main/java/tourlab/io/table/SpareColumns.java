package tourlab.io.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tourlab.core.Suggestion;
import tourlab.io.draft.ReadOptions;
import tourlab.io.draft.Unmodelled;
import tourlab.io.file.Decimals;
import tourlab.io.file.Location;
import tourlab.io.sheet.TableRow;

/** The columns that have no role: refuses those that state a constraint, and names the rest. */
final class SpareColumns {
  /** What a cell holds where a constraint does not apply. */
  static final Pattern NOTHING = Pattern.compile("(?i)|-|0|0[.,]0+|no|none|false|n/?a");

  private static final Pattern PICKUP = Pattern.compile("(?i)pick[ _-]?up|backhaul");
  private static final String WITHOUT_IT =
      "To plan without it, delete the column, or ignore it with " + Suggestion.IGNORE_COLUMN + ".";

  private final TableLayout layout;
  private final TableHeader header;

  /** For each column with values and no header, its first value. */
  private final Map<Integer, String> headless = new TreeMap<>();

  /** The columns that say which depot serves a row, and the first that each names. */
  private final List<Integer> ofDepots;

  private final Map<Integer, String> depots = new HashMap<>();

  SpareColumns(TableLayout layout) {
    this.layout = layout;
    header = layout.header;
    ofDepots =
        layout.unused.stream()
            .filter(
                column ->
                    Heading.of(header.row().cell(column).text())
                        .words()
                        .matches("(assigned |home )?(depot|warehouse|hub)( (name|id|no|code))?"))
            .toList();
  }

  void check(TableRow row) {
    header
        .constraints()
        .forEach(
            (column, kind) -> {
              if (!NOTHING.matcher(row.cell(column).text()).matches()) {
                throw kind.refuse(
                    row.location(), "the column " + header.quoted(List.of(column)), WITHOUT_IT);
              }
            });
    int times = 0;
    for (int column = 0; column < row.cells().size(); column++) {
      String text = row.cell(column).text();
      if (text.isEmpty() || layout.isUsed(column)) {
        continue;
      }
      // Pandas and R put each row's number first, with no header.
      if (header.row().cell(column).blank() && !(column == 0 && Decimals.isNumber(text))) {
        headless.putIfAbsent(column, text);
      }
      if (ofDepots.contains(column)
          && !depots.computeIfAbsent(column, first -> text).equalsIgnoreCase(text)) {
        throw Unmodelled.SEVERAL_DEPOTS.refuse(
            row.location(),
            "a second value in the column " + header.quoted(List.of(column)),
            WITHOUT_IT);
      }
      // Whatever their headers, a span of the day or two times of day are a time window.
      times += WindowText.isSpanOfDay(text) ? 2 : WindowText.isTimeOfDay(text) ? 1 : 0;
      if (times >= 2) {
        throw row.location()
            .refuse(
                evidence(text, column)
                    + " looks like one of the time windows, of which a place may have one. If it"
                    + " is, give it the role opens, closes or window with "
                    + Suggestion.COLUMN
                    + ". "
                    + WITHOUT_IT);
      }
      if (PICKUP.matcher(text).matches()
          && !header.row().cell(column).text().matches("(?i).*(vehicle|car|truck).*")) {
        throw Unmodelled.PICKUPS.refuse(row.location(), evidence(text, column), WITHOUT_IT);
      }
    }
  }

  private String evidence(String text, int column) {
    return Location.quote(text) + " in the column " + header.quoted(List.of(column));
  }

  /** Names the spare columns, and some more that turned out to be. */
  void note(List<Integer> more, ReadOptions options) {
    Location table = header.row().location().at(0);
    List<Integer> unused = Stream.concat(layout.unused.stream(), more.stream()).sorted().toList();
    if (!unused.isEmpty()) {
      options.note(
          table,
          "the demand is "
              + layout.quoted(ColumnRole.DEMAND)
              + "; not used: "
              + header.quoted(unused)
              + ".");
    }
    if (!headless.isEmpty()) {
      options.note(
          table,
          "not used, for want of a header: the columns that begin with "
              + Location.quote(headless.values())
              + ".");
    }
  }
}

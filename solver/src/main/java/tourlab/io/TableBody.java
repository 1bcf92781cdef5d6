package tourlab.io;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tourlab.problem.Limits;

/**
 * Collects the rows of a table that are places, leaving out units, totals and notes with a word.
 */
final class TableBody {
  private static final Pattern TOTAL =
      Pattern.compile(
          "(?iu)(grand"
              + " |sub)?(totals?|totale|totaal|sum|summe|gesamt|gesamtsumme|suma|somme|razem|összesen|итого)("
              + " demand| load| weight)? ?:?");
  private static final Pattern UNIT =
      Pattern.compile("(?i)|-+|\\(.*\\)|\\[.*\\]|units?|text|string");
  private static final Pattern NOTHING = Pattern.compile("(?i)|-|0|0[.,]0+|no|false|n/?a");

  private static final String CLOCK = "\\d{1,2}(:\\d\\d){1,2}( ?[ap]m)?|\\d{1,2} ?[ap]m";
  private static final Pattern TIME = Pattern.compile("(?i)" + CLOCK);
  private static final Pattern TIME_SPAN =
      Pattern.compile("(?i)(" + CLOCK + ") ?(-|\u2013|to) ?(" + CLOCK + ")");
  private static final String WITHOUT_IT =
      "To plan without it, delete the column, or ignore it with --column HEADER=ignore or in Java,"
          + " LoadOptions.withColumn.";

  private final TableHeader header;
  private final List<Integer> unused;
  private final Map<ColumnRole, Integer> columns;
  private final TableNumbers numbers;
  private final Consumer<String> notes;
  private final List<ColumnRole> required;
  private final List<TableEntry> entries = new ArrayList<>();
  private boolean afterGap;

  TableBody(
      TableHeader header,
      Map<ColumnRole, Integer> columns,
      TableNumbers numbers,
      Consumer<String> notes) {
    this.header = header;
    unused = header.unused().stream().filter(column -> !columns.containsValue(column)).toList();
    this.columns = columns;
    this.numbers = numbers;
    this.notes = notes;
    required =
        header.onGlobe()
            ? List.of(ColumnRole.LONGITUDE, ColumnRole.LATITUDE, ColumnRole.DEMAND)
            : List.of(ColumnRole.X, ColumnRole.Y, ColumnRole.DEMAND);
  }

  void add(TableRow row) {
    if (row.blank()) {
      afterGap = true;
      return;
    }
    Map<ColumnRole, TableRow.Cell> cells = new EnumMap<>(ColumnRole.class);
    columns.forEach((role, column) -> cells.put(role, row.cell(column)));
    boolean total =
        row.cells().stream()
            .anyMatch(
                cell ->
                    cell.text().length() > 2
                        && Character.isLetter(cell.text().charAt(0))
                        && TOTAL.matcher(cell.text()).matches());
    TableEntry entry = new TableEntry(row.location(), cells, afterGap, total);
    if (hasNoNumber(entry) && isAside(row, entry)) {
      return;
    }
    checkConstraints(row);
    // A row of totals and a footnote may still follow the last customer.
    if (entries.size() > Limits.MOST_CUSTOMERS + 2) {
      throw RowCounter.tooMany(row.location());
    }
    entries.add(entry);
    afterGap = false;
  }

  private void checkConstraints(TableRow row) {
    header
        .constraints()
        .forEach(
            (column, kind) -> {
              if (!NOTHING.matcher(row.cell(column).text()).matches()) {
                throw kind.refuse(
                    row.location(), "the column " + header.quoted(List.of(column)), WITHOUT_IT);
              }
            });
    // Whatever their headers, a span of the day or two times of day are a time window.
    int times = 0;
    for (int column : unused) {
      String text = row.cell(column).text();
      if (!text.isEmpty() && Character.isDigit(text.charAt(0))) {
        times += TIME_SPAN.matcher(text).matches() ? 2 : TIME.matcher(text).matches() ? 1 : 0;
      }
      if (times >= 2) {
        throw Unmodelled.TIME_WINDOWS.refuse(
            row.location(),
            Location.quote(text) + " in the column " + header.quoted(List.of(column)),
            WITHOUT_IT);
      }
    }
  }

  private boolean hasNoNumber(TableEntry entry) {
    for (ColumnRole role : required) {
      String text = entry.text(role);
      if (!text.isEmpty()
          && (Character.isDigit(text.charAt(0))
              || !Double.isNaN(numbers.valueOrNaN(entry.cell(role), role)))) {
        return false;
      }
    }
    return true;
  }

  /** Whether a row with no number is a comment, a rule, the units, or the header once more. */
  private boolean isAside(TableRow row, TableEntry entry) {
    List<String> texts = row.texts();
    if (texts.equals(header.row().texts())
        || texts.get(0).startsWith("```")
        || texts.get(0).startsWith("# ")
        || texts.stream().allMatch(text -> text.matches("[-=:_\u001A]+"))) {
      return true;
    }
    boolean units =
        entries.isEmpty()
            && Stream.of(ColumnRole.NAME, ColumnRole.ID)
                .allMatch(role -> UNIT.matcher(entry.text(role)).matches());
    if (units) {
      notes.accept(row.location() + " holds no numbers, and was taken for the units.");
    }
    return units;
  }

  /** The places, once every row has been added. */
  List<TableEntry> finish() {
    // Words that stand apart below the table are a footnote. Right below it, they may be a cut row.
    int end = entries.size();
    for (int i = end - 1; i >= 0 && hasNoNumber(entries.get(i)); i--) {
      end = entries.get(i).afterGap() ? i : end;
    }
    while (entries.size() > end) {
      notes.accept(
          entries.remove(end).location() + " holds no numbers, and was taken for a footnote.");
    }
    for (TableEntry entry : entries) {
      required.forEach(role -> numbers.observe(entry.cell(role), role));
    }
    if (entries.size() > 1 && isTotal(entries.get(entries.size() - 1))) {
      notes.accept(
          entries.remove(entries.size() - 1).location()
              + " holds the totals, and is not a customer.");
    }
    if (entries.isEmpty()) {
      throw header
          .row()
          .location()
          .refuse("the table is empty below its header. Add the depot and the customers.");
    }
    return entries;
  }

  private boolean isTotal(TableEntry last) {
    boolean placeless =
        Double.isNaN(value(last, required.get(0))) && Double.isNaN(value(last, required.get(1)));
    boolean demandAdds = addsUp(last, ColumnRole.DEMAND);
    if (!last.total()) {
      boolean nameless = last.cell(ColumnRole.NAME).blank() && last.cell(ColumnRole.ID).blank();
      return demandAdds
          && nameless
          && entries.size() > 3
          && value(last, ColumnRole.DEMAND) > 0
          && (placeless || (addsUp(last, required.get(0)) && addsUp(last, required.get(1))));
    }
    if (placeless || demandAdds) {
      return true;
    }
    throw last.location()
        .refuse(
            "the last row is ambiguous: it is called a total, but its demand is not the sum of the"
                + " others. Delete it, or if it is a customer, move it up.");
  }

  private double value(TableEntry entry, ColumnRole role) {
    return numbers.valueOrNaN(entry.cell(role), role);
  }

  private boolean addsUp(TableEntry last, ColumnRole role) {
    double sum =
        entries.subList(0, entries.size() - 1).stream()
            .mapToDouble(entry -> value(entry, role))
            .filter(Double::isFinite)
            .sum();
    return Math.abs(sum - value(last, role)) <= 1e-6 * Math.abs(sum);
  }
}

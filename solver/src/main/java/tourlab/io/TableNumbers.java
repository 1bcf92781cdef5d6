package tourlab.io;

import java.text.Normalizer;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tourlab.problem.Limits;

/**
 * Reads a table's numbers, whether they are written 1,234.5 or 1.234,5. A cell such as 1,234 is
 * settled by the cells that can be read only one way, and refused if they do not settle it.
 */
final class TableNumbers {
  private static final Pattern EITHER_WAY = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern GROUPED =
      Pattern.compile("[+-]?[1-9]\\d{0,2}([., '\u2019])\\d{3}(?:\\1\\d{3}){0,5}(?:([.,])\\d+)?");
  private static final Pattern DEGREES =
      Pattern.compile(
          "([NSEW])? ?([+-]?[\\d.,]+) ?[°\u00BA]? ?(?:([\\d.,]+) ?['\u2032] ?(?:([\\d.,]+)"
              + " ?(?:\"|\u2033|''|\u2032\u2032))?)? ?([NSEW])?");
  private static final char UNKNOWN = '?';

  private final @Nullable Character given;
  private final char separator;
  private final Map<ColumnRole, Set<Character>> marks = new EnumMap<>(ColumnRole.class);

  /**
   * For a table whose cells are parted by {@code separator}, which hints at the writer's habits.
   */
  TableNumbers(@Nullable Character given, char separator) {
    this.given = given;
    this.separator = separator;
  }

  /** Takes note of the decimal mark that a cell shows. Every cell is noted before any is read. */
  void observe(TableRow.Cell cell, ColumnRole role) {
    if (Double.isNaN(cell.number())) {
      char mark = ownMark(plain(cell.text()), role);
      if (mark != UNKNOWN) {
        marks.computeIfAbsent(role, unseen -> new HashSet<>()).add(mark);
      }
    }
  }

  private static String plain(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC).replace('\u2212', '-');
  }

  private static boolean isAngle(ColumnRole role) {
    return role == ColumnRole.LATITUDE || role == ColumnRole.LONGITUDE;
  }

  private static char ownMark(String text, ColumnRole role) {
    int last = Math.max(text.lastIndexOf('.'), text.lastIndexOf(','));
    if (last < 0 || (!isAngle(role) && EITHER_WAY.matcher(text).matches())) {
      return UNKNOWN;
    }
    char mark = text.charAt(last);
    return text.indexOf(mark) == last ? mark : mark == '.' ? ',' : '.';
  }

  /** The cell's number, or NaN if it has none that is certain. */
  double valueOrNaN(TableRow.Cell cell, ColumnRole role) {
    if (!Double.isNaN(cell.number())) {
      return cell.number();
    }
    String text = plain(cell.text());
    if (isAngle(role)) {
      double decimal = Decimals.parseOrNaN(text.replace(',', '.'));
      return Double.isNaN(decimal) ? degrees(cell.text().replace('\u2212', '-'), role) : decimal;
    }
    char mark =
        given != null
            ? given
            : EITHER_WAY.matcher(text).matches() ? settle(text, role) : ownMark(text, role);
    if (mark == UNKNOWN && EITHER_WAY.matcher(text).matches()) {
      return Double.NaN;
    }
    Matcher grouped = GROUPED.matcher(text);
    if (grouped.matches()
        && grouped.group(1).charAt(0) != mark
        && !grouped.group(1).equals(grouped.group(2))) {
      text = text.replace(grouped.group(1), "");
    }
    return mark == ','
        ? (text.contains(".") ? Double.NaN : Decimals.parseOrNaN(text.replace(',', '.')))
        : Decimals.parseOrNaN(text);
  }

  /** The decimal mark for a cell that could be read either way: its column's, else the table's. */
  private char settle(String text, ColumnRole role) {
    Set<Character> seen = marks.get(role);
    if (seen == null) {
      seen = new HashSet<>();
      marks.values().forEach(seen::addAll);
      // Semicolons come with decimal commas, so points in other columns may just have been pasted.
      if (separator == ';' && text.contains(",") && seen.contains('.')) {
        return UNKNOWN;
      }
    }
    if (seen.isEmpty()) {
      // Commas between cells go with decimal points. Elsewhere, 1.250 kg is as likely a thousand.
      boolean pointIsUsual =
          separator == ',' || (separator != ';' && (role == ColumnRole.X || role == ColumnRole.Y));
      return text.contains(".") && pointIsUsual ? '.' : UNKNOWN;
    }
    return seen.size() == 1 ? seen.iterator().next() : UNKNOWN;
  }

  /** Reads 46.08° N and 46°04'48"N. */
  private static double degrees(String text, ColumnRole role) {
    Matcher angle = DEGREES.matcher(text);
    if (text.length() > 60
        || !angle.matches()
        || (angle.group(1) != null && angle.group(5) != null)) {
      return Double.NaN;
    }
    double whole = Decimals.parseOrNaN(angle.group(2).replace(',', '.'));
    double minutes =
        Decimals.parseOrNaN(Objects.requireNonNullElse(angle.group(3), "0").replace(',', '.'));
    double seconds =
        Decimals.parseOrNaN(Objects.requireNonNullElse(angle.group(4), "0").replace(',', '.'));
    String side =
        angle.group(1) != null ? angle.group(1) : Objects.requireNonNullElse(angle.group(5), "");
    boolean minus = angle.group(2).startsWith("-");
    boolean marked = text.contains("°") || text.contains("\u00BA");
    if (minutes >= 60
        || seconds >= 60
        || (minus && !side.isEmpty())
        || (angle.group(3) != null && !marked)
        || !(role == ColumnRole.LATITUDE ? "NS" : "EW").contains(side)) {
      return Double.NaN;
    }
    return (Math.abs(whole) + minutes / 60 + seconds / 3600)
        * (minus || side.equals("S") || side.equals("W") ? -1 : 1);
  }

  double value(TableRow.Cell cell, ColumnRole role, Location where) {
    double value = valueOrNaN(cell, role);
    if (Math.abs(value) <= Limits.LARGEST_NUMBER) {
      return value + 0.0;
    }
    String what = role == ColumnRole.X || role == ColumnRole.Y ? role.toString() : "the " + role;
    String text = plain(cell.text());
    if (cell.blank()) {
      throw where.refuse(what + " is empty. Fill it in, or delete the row.");
    }
    if (EITHER_WAY.matcher(text).matches()) {
      throw where.refuse(
          what
              + " "
              + Location.quote(text)
              + " is ambiguous: it may be "
              + text.replaceAll("[.,]", "")
              + " or a fraction. Give the decimal mark, with --decimal or in Java,"
              + " LoadOptions.withDecimalMark.");
    }
    throw where.refuse(
        what
            + " is "
            + Location.quote(cell.text())
            + (Double.isNaN(value)
                ? ", which is not a number. Write only the number, like 12 or 12.5."
                : ", past the limit of 1e15. Use a larger unit."));
  }
}

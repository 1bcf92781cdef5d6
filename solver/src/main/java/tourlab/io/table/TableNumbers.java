package tourlab.io.table;

import java.util.EnumMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tourlab.core.NumberText;
import tourlab.core.SizeLimits;
import tourlab.io.file.InputLocation;
import tourlab.io.sheet.LocalisedNumbers;
import tourlab.io.sheet.TableRow;
import tourlab.io.unit.Amount;
import tourlab.io.unit.MeasurementUnit;
import tourlab.io.vocabulary.Vocabulary;
import tourlab.problem.Point;

/**
 * Parses the numbers of a table, whether they are written as 1,234.5 or as 1.234,5. The unambiguous
 * cells decide what a cell such as 1,234 means. If they do not, the cell is refused.
 */
final class TableNumbers {
  private static final Pattern DEGREES =
      Pattern.compile(
          "([NSEW])? ?([+-]?[\\d.,]+) ?[°\u00BA]? ?(?:([\\d.,]+) ?['\u2032] ?(?:([\\d.,]+)"
              + " ?(?:\"|\u2033|''|\u2032\u2032))?)? ?([NSEW])?");
  private static final char UNKNOWN = LocalisedNumbers.UNKNOWN;

  private final @Nullable Character givenMark;
  private final char separator;
  private final Map<ColumnRole, Set<Character>> observedMarks = new EnumMap<>(ColumnRole.class);
  private @Nullable MeasurementUnit planeUnit;
  private @Nullable InputLocation unitlessCoordinate;

  /** Creates a parser. The separator of the table's cells is a hint at its decimal mark. */
  TableNumbers(@Nullable Character givenMark, char separator) {

    this.givenMark = givenMark;
    this.separator = separator;
  }

  /**
   * Records the decimal mark that a cell reveals. Every cell must be observed before its amount is
   * read.
   */
  void observe(TableRow.Cell cell, ColumnRole role) {
    if (Double.isNaN(cell.number())) {
      String text = digits(cell, role);
      char mark =
          role.isAngle()
              ? LocalisedNumbers.likelyDecimalMark(text)
              : LocalisedNumbers.certainDecimalMark(text);
      if (mark != UNKNOWN) {
        observedMarks.computeIfAbsent(role, unseen -> new HashSet<>()).add(mark);
      }
    }
  }

  /**
   * Splits a cell into its number and its unit. Only a time may be written as a duration, such as
   * 1:30.
   */
  private static Amount.Written splitUnit(TableRow.Cell cell, ColumnRole role) {
    boolean timed = role == ColumnRole.SERVICE || role == ColumnRole.LIMIT || role.isWindow();
    String text =
        role.isCost() || role == ColumnRole.PRIZE
            ? Vocabulary.matcher("currency", cell.text()).replaceAll("").strip()
            : cell.text();
    Amount.Written unsplit = new Amount.Written(text, null);
    Amount.Written split = role.mayHaveUnit() ? Amount.split(text) : unsplit;
    return timed
            || !MeasurementUnit.SECOND.equals(split.unit())
            || cell.text().matches(".*\\d ?s\\w*")
        ? split
        : unsplit;
  }

  private static String digits(TableRow.Cell cell, ColumnRole role) {
    return LocalisedNumbers.plain(splitUnit(cell, role).number());
  }

  /**
   * Returns the cell's number without converting its unit; NaN if the cell has no unambiguous
   * number.
   */
  double valueOrNaN(TableRow.Cell cell, ColumnRole role) {
    if (!Double.isNaN(cell.number())) {
      return cell.number();
    }
    String text = digits(cell, role);
    if (role.isAngle()) {
      double decimal = LocalisedNumbers.parseAngle(text);
      return Double.isNaN(decimal)
          ? parseDegrees(cell.text().replace('\u2212', '-'), role)
          : decimal;
    }
    return LocalisedNumbers.parseOrNaN(
        text,
        givenMark != null
            ? givenMark
            : LocalisedNumbers.readsEitherWay(text)
                ? inferDecimalMark(text, role)
                : LocalisedNumbers.likelyDecimalMark(text));
  }

  /**
   * Returns the decimal mark for an ambiguous cell: the mark of its column, or else the mark of the
   * whole table.
   */
  private char inferDecimalMark(String text, ColumnRole role) {
    Set<Character> seen = observedMarks.get(role);
    if (seen == null) {
      seen = new HashSet<>();
      observedMarks.values().forEach(seen::addAll);
      // Semicolons suggest decimal commas, so the points in other columns may just have been pasted
      // in.
      if (separator == ';' && text.contains(",") && seen.contains('.')) {
        return UNKNOWN;
      }
    }
    if (seen.isEmpty()) {
      // Commas between cells imply decimal points. Otherwise, 1.250 kg may well be 1250 kg.
      boolean pointIsUsual =
          separator == ',' || (separator != ';' && (role == ColumnRole.X || role == ColumnRole.Y));
      return text.contains(".") && pointIsUsual ? '.' : UNKNOWN;
    }
    return seen.size() == 1 ? seen.iterator().next() : UNKNOWN;
  }

  /** Parses an angle such as 46.08° N or 46°04'48"N. Returns NaN for any other text. */
  private static double parseDegrees(String text, ColumnRole role) {
    Matcher angle = DEGREES.matcher(text);
    if (text.length() > 60
        || !angle.matches()
        || (angle.group(1) != null && angle.group(5) != null)) {
      return Double.NaN;
    }
    double whole = LocalisedNumbers.parseAngle(angle.group(2));
    double minutes = angle.group(3) == null ? 0 : LocalisedNumbers.parseAngle(angle.group(3));
    double seconds = angle.group(4) == null ? 0 : LocalisedNumbers.parseAngle(angle.group(4));
    String hemisphere =
        angle.group(1) != null ? angle.group(1) : Objects.requireNonNullElse(angle.group(5), "");
    boolean minus = angle.group(2).startsWith("-");
    boolean hasDegreeSign = text.contains("°") || text.contains("\u00BA");
    if (minutes >= 60
        || seconds >= 60
        || (minus && !hemisphere.isEmpty())
        || (angle.group(3) != null && !hasDegreeSign)
        || !(role == ColumnRole.LATITUDE ? "NS" : "EW").contains(hemisphere)) {
      return Double.NaN;
    }
    return (Math.abs(whole) + minutes / 60 + seconds / 3600)
        * (minus || hemisphere.equals("S") || hemisphere.equals("W") ? -1 : 1);
  }

  /**
   * Returns a cell's value, with the unit that the cell itself states. Refuses a cell that is not a
   * valid number.
   */
  Amount amount(TableRow.Cell cell, ColumnRole role, InputLocation where) {
    return amount(cell, role, role.inMessage(), where);
  }

  /** Does the same for a value that a refusal calls {@code what}. */
  Amount amount(TableRow.Cell cell, ColumnRole role, String what, InputLocation where) {
    double value = valueOrNaN(cell, role);
    if (Math.abs(value) <= SizeLimits.MAX_NUMBER) {
      return new Amount(value + 0.0, splitUnit(cell, role).unit());
    }
    if (cell.blank()) {
      throw where.refuse("%s is empty. Fill it in, or delete the row.", what);
    }
    if (LocalisedNumbers.readsEitherWay(digits(cell, role))) {
      throw LocalisedNumbers.refuseAmbiguous(what, digits(cell, role), where);
    }
    if (role == ColumnRole.DEMAND && cell.text().matches("\\[[\\d.]+(, ?[\\d.]+){1,9}]")) {
      throw where.refuse(
          "the demand %s has several kinds of load. Give each a column of its own.", cell.text());
    }
    if (Double.isFinite(value)) {
      throw where.refuse(
          "%s is %s, past the limit of 1e15. Use a larger unit.",
          what, InputLocation.quote(cell.text()));
    }
    throw LocalisedNumbers.refuseNonNumber(
        what,
        cell.text(),
        role.mayHaveUnit()
            ? "Write one like 12 or 12.5, alone or with a usual unit."
            : "Write one like 12 or 12.5.",
        where);
  }

  /** Returns the unit of x and y in the points that have been read so far. */
  @Nullable MeasurementUnit planeUnit() {
    return planeUnit;
  }

  Point point(TableEntry row, TableLayout layout) {
    if (!layout.isGeographic()) {
      return new Point(
          coordinate(row, ColumnRole.X, layout.unit(ColumnRole.Y)),
          coordinate(row, ColumnRole.Y, layout.unit(ColumnRole.X)));
    }
    double latitude = row.amount(ColumnRole.LATITUDE).value();
    double longitude = row.amount(ColumnRole.LONGITUDE).value();
    if (Math.abs(latitude) > 90 || longitude < -180 || longitude > 360) {
      throw row.location.refuse(
          "latitude %s and longitude %s are not a place on earth. Give degrees, and check that the"
              + " two are not swapped.",
          NumberText.plain(latitude), NumberText.plain(longitude));
    }
    return new Point(longitude, latitude);
  }

  /**
   * Returns a coordinate in the first unit that any coordinate has stated. A unit in the header of
   * one axis also applies to the other axis.
   */
  private double coordinate(TableEntry row, ColumnRole axis, @Nullable MeasurementUnit otherAxis) {
    Amount own = row.amount(axis).withDefaultUnit(otherAxis);
    MeasurementUnit unit = own.unit();
    planeUnit = planeUnit == null ? unit : planeUnit;
    unitlessCoordinate =
        unitlessCoordinate == null && unit == null && own.value() != 0
            ? row.location
            : unitlessCoordinate;
    if (planeUnit != null && (unitlessCoordinate != null || !planeUnit.isLength())) {
      throw Objects.requireNonNullElse(unitlessCoordinate, row.location)
          .refuse("some coordinates are in %s. Give each a unit of length, or none.", planeUnit);
    }
    double value =
        planeUnit == null ? own.value() : own.valueIn(planeUnit, axis.inMessage(), row.location);
    if (Math.abs(value) > SizeLimits.MAX_NUMBER) {
      throw row.location.refuse(
          "%s is past the limit of 1e15. Use a larger unit.", axis.inMessage());
    }
    return value;
  }
}

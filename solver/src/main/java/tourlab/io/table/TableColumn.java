package tourlab.io.table;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tourlab.io.draft.UnsupportedConstraints;
import tourlab.io.file.InputLocation;
import tourlab.io.sheet.LocalisedNumbers;
import tourlab.io.sheet.TableRow;
import tourlab.io.time.WrittenTime;
import tourlab.io.time.WrittenTime.Form;
import tourlab.io.time.WrittenWindow;
import tourlab.io.unit.Amount;
import tourlab.io.unit.MeasurementUnit;
import tourlab.io.vocabulary.Vocabulary;

/**
 * A column of a table of customers, with its header, its first values and the role that it is
 * given.
 */
final class TableColumn {
  /**
   * The longest service time that can be written with a colon. 2:00 may be a duration, but 3:00 is
   * a time of day.
   */
  private static final int LONGEST_SERVICE_IN_SECONDS = 2 * 3600;

  final int index;
  final String header;
  final ColumnHeader parsedHeader;

  /** The column's role; null while it has none. */
  @Nullable ColumnRole role;

  /** How surely the header names the role; see {@link ColumnRole#confidence}. */
  int confidence;

  /**
   * Whether the role is fixed: by the user, by the column's values, or by a header that clearly
   * names a time window.
   */
  boolean roleFixed;

  /** The unsupported constraint that the header names, if any. */
  @Nullable UnsupportedConstraints constraint;

  /** The unit of the values, if it suits the column's role. */
  @Nullable MeasurementUnit unit;

  /** The unit in the header or in a row of units, whatever the column's role. */
  @Nullable MeasurementUnit statedUnit;

  /** The column's index among the columns whose cells a {@link TableEntry} keeps. */
  int keptIndex;

  /** The column's texts in the first rows, without those that mean "none". */
  List<String> sampleValues = List.of();

  TableColumn(int index, String header, ColumnHeader parsedHeader) {
    this.index = index;
    this.header = header;
    this.parsedHeader = parsedHeader;
    statedUnit = parsedHeader.unit();
  }

  /** Returns this column's texts in the given rows. */
  List<String> texts(List<TableRow> rows) {
    return rows.stream().map(row -> row.cell(index).text()).toList();
  }

  static String quotedHeaders(List<TableColumn> columns) {
    return InputLocation.quote(columns.stream().map(column -> column.header).toList());
  }

  void assignRole(ColumnRole given) {
    role = given;
    readUnit(parsedHeader, header);
  }

  /**
   * Sets the column's unit from a header. "Opening hours" only shows that the values are clock
   * times, and not that they count hours.
   */
  void readUnit(ColumnHeader stated, String text) {
    statedUnit = stated.unit() != null ? stated.unit() : statedUnit;
    MeasurementUnit suitable = role == null ? null : stated.unitOf(role);
    boolean byClock =
        isWindow()
            && (suitable == null || !text.matches(".*[(\\[].*"))
            && Vocabulary.occurs("window.on_the_clock", Vocabulary.words(text));
    unit = byClock ? MeasurementUnit.UNSPECIFIED_TIME : suitable != null ? suitable : unit;
  }

  boolean isWindow() {
    return role != null && role.isWindow();
  }

  /** Returns whether the first rows hold one number, which may then apply to all vehicles. */
  boolean isConstant() {
    return sampleValues.stream().distinct().count() == 1
        && sampleValues.get(0).matches("(\\p{Sc} ?)?\\d.*");
  }

  boolean anyValue(Predicate<String> test) {
    return sampleValues.stream().anyMatch(test);
  }

  boolean allValues(Predicate<String> test) {
    return !sampleValues.isEmpty() && sampleValues.stream().allMatch(test);
  }

  static boolean meansNone(String text) {
    return Vocabulary.is("cell.not_applicable", text) || Vocabulary.is("time.any", text);
  }

  /**
   * Returns whether a text is a time. Unless {@code allowUnitless} is set, a plain number counts
   * only if it is a timestamp.
   */
  static boolean isTime(String text, boolean allowUnitless) {
    Form form = WrittenTime.parse(text).map(time -> time.form).orElse(Form.ABSENT);
    boolean number =
        form == Form.NUMBER && (allowUnitless || Vocabulary.is("time.timestamp", text));
    return number || form == Form.TIME_OF_DAY || form == Form.DATE_AND_TIME;
  }

  /** Returns how many unmistakable times of day a text holds: 0, 1, or 2 for a range. */
  static int countTimesOfDay(String text) {
    if (!Vocabulary.is("time.unmistakable", text)) {
      return 0;
    }
    List<WrittenTime> ends =
        WrittenTime.parse(text).map(List::of).orElseGet(() -> windowEnds(text));
    return (int) ends.stream().filter(end -> end.form == Form.TIME_OF_DAY).count();
  }

  /** Returns the ends of the time window in a text; none if the text is not a window. */
  static List<WrittenTime> windowEnds(String text) {
    return WrittenWindow.parse(text, WrittenTime::parse).orElse(WrittenWindow.NONE).ends();
  }

  /**
   * Returns whether a text is a range of two times. Two plain numbers with a dash count only if
   * they could be times of day, because they may well be a code.
   */
  static boolean isTimeRange(String text) {
    List<WrittenTime> ends = windowEnds(text);
    return ends.size() == 2
        && ends.stream()
            .allMatch(
                end ->
                    end.form != Form.NUMBER
                        || end.value <= 24
                        || end.text.matches("[012]\\d[0-5][05]"));
  }

  /**
   * Returns whether a text is a duration. Unless {@code allowUnitless} is set, the text must have a
   * unit of time.
   */
  static boolean isDuration(String text, boolean allowUnitless) {
    Amount.Written time = Amount.split(text);
    MeasurementUnit unit = time.unit();
    return LocalisedNumbers.isNumber(time.number())
        && ((unit == null || unit.equals(MeasurementUnit.METRE)) ? allowUnitless : unit.isTime())
        && !(text.contains(":") && Double.parseDouble(time.number()) > LONGEST_SERVICE_IN_SECONDS);
  }

  /** Returns the header in quotes. */
  @Override
  public String toString() {
    return InputLocation.quote(header);
  }
}

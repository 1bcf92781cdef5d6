package tourlab.io.table;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tourlab.io.sheet.LocalisedNumbers;
import tourlab.io.sheet.TableRow;
import tourlab.io.unit.Amount;
import tourlab.io.unit.MeasurementUnit;
import tourlab.io.vocabulary.Vocabulary;

/**
 * A label and its values, from a line above or below a table. An example is {@code Capacity: 15}.
 * There may be no values.
 */
record MetadataLine(String label, List<TableRow.Cell> values) {
  private static final Set<ColumnRole> SETTINGS =
      EnumSet.of(
          ColumnRole.CAPACITY,
          ColumnRole.VEHICLES,
          ColumnRole.LIMIT,
          ColumnRole.SERVICE,
          ColumnRole.MAX_STOPS,
          ColumnRole.FIXED_COST,
          ColumnRole.DISTANCE_COST);

  /** Matches {@code label: value}. The colon in a time such as 8:30 does not count. */
  private static final Pattern LABELLED =
      Pattern.compile("([^:=]{1,60}?)(?:(?<!\\d)| )[:=] ?(.*)|([^:=]{1,60}?\\d)[:=] (.*)");

  private static final Pattern SPACED = Pattern.compile("(\\D{1,60}) (\\d.{0,200})");

  /**
   * Parses the cells of one line, such as {@code Capacity: 15} or {@code Capacity,15,kg}. A line
   * may hold several labels.
   */
  static List<MetadataLine> parseAll(List<TableRow.Cell> cells, char separator) {
    List<MetadataLine> items = new ArrayList<>();
    boolean numberMayContinue = false;
    for (TableRow.Cell cell : cells.stream().filter(one -> !one.blank()).toList()) {
      String text = cell.text();
      MetadataLine last = items.isEmpty() ? null : items.get(items.size() - 1);
      boolean begins = false;
      if (last != null
          && MeasurementUnit.named(text).isPresent()
          && (setting(last.label).isPresent()
              || TableLoads.saysCapacity(Vocabulary.words(last.label)))) {
        items.set(items.size() - 1, new MetadataLine(last.label + " (" + text + ")", last.values));
      } else if (last != null && numberMayContinue && text.matches("\\d{3}\\b.*")) {
        // In "Capacity: 2,400", the thousands separator has split the number into two cells.
        last.values.set(0, TableRow.Cell.of(last.values.get(0).text() + "," + text));
      } else if (last != null
          && (isValue(cell) || (last.values.isEmpty() && Vocabulary.is("remark.answer", text)))) {
        last.values.add(cell);
      } else {
        items.add(parseCell(text));
        begins = true;
      }
      List<TableRow.Cell> values = items.get(items.size() - 1).values;
      numberMayContinue =
          begins
              && separator == ','
              && !values.isEmpty()
              && values.get(0).text().matches("[1-9]\\d?");
    }
    return items;
  }

  private static MetadataLine parseCell(String text) {
    Matcher labelled = LABELLED.matcher(text);
    if (labelled.matches()) {
      int first = labelled.group(1) != null ? 1 : 3;
      return of(labelled.group(first), labelled.group(first + 1));
    }
    // Without a colon, "Capacity 9" is a setting, but "Capacity plan 2024" and "Vans 2" are titles.
    Matcher spaced = SPACED.matcher(text);
    boolean setting =
        spaced.matches()
            && setting(spaced.group(1)).isPresent()
            && LocalisedNumbers.isNumber(Amount.split(spaced.group(2)).number())
            && Vocabulary.is("remark.plain_label", ColumnHeader.of(spaced.group(1)).words());
    return setting ? of(spaced.group(1), spaced.group(2)) : of(text, "");
  }

  private static MetadataLine of(String label, String value) {
    return new MetadataLine(
        label, new ArrayList<>(value.isEmpty() ? List.of() : List.of(TableRow.Cell.of(value))));
  }

  /** Returns whether a cell is meant as a number, even if it is not a valid one. */
  static boolean isValue(TableRow.Cell cell) {
    return !cell.blank()
        && (Character.isDigit(cell.text().charAt(0))
            || Character.getType(cell.text().charAt(0)) == Character.CURRENCY_SYMBOL
            || cell.text().startsWith("="));
  }

  /** Returns the setting that a label names by its words alone. */
  static Optional<ColumnRole> setting(String label) {
    return ColumnHeader.of(label).role().filter(SETTINGS::contains);
  }

  /**
   * Returns the setting that this line states. A value with a unit of length or time may reveal a
   * route limit that the label alone does not.
   */
  Optional<ColumnRole> setting() {
    boolean isRouteLimit =
        values.size() == 1
            && !values.get(0).text().contains(":")
            && ColumnHeader.of(label).limitsRoutes(Amount.split(values.get(0).text()).unit());
    return setting(label).or(() -> isRouteLimit ? Optional.of(ColumnRole.LIMIT) : Optional.empty());
  }
}

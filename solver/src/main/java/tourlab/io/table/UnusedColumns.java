package tourlab.io.table;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import tourlab.core.Suggestion;
import tourlab.io.draft.UnsupportedConstraints;
import tourlab.io.file.DecimalParser;
import tourlab.io.file.InputLocation;
import tourlab.io.sheet.TableRow;
import tourlab.io.vocabulary.Vocabulary;

/**
 * Checks the columns that have no role. A column that states a constraint is refused, and the
 * others are named in a note.
 */
final class UnusedColumns {
  private static final String REMEDY =
      "To plan without it, delete the column, or ignore it with " + Suggestion.IGNORE_COLUMN + ".";

  private final TableLayout layout;

  private final List<TableColumn> unassigned;
  private final List<TableColumn> closedHours;

  /** The columns that say which depot serves a row, each with the first depot that it names. */
  private final Map<TableColumn, String> depotColumns = new HashMap<>();

  /** The first value of each column that has values but no header. */
  private final Map<Integer, String> headerless = new TreeMap<>();

  UnusedColumns(TableLayout layout) {
    this.layout = layout;

    unassigned =
        layout.unassignedColumns(
            column -> layout.matrix == null || column.index != layout.matrix.nameColumn);
    closedHours = layout.unassignedColumns(column -> column.parsedHeader.saysClosed());
    layout
        .unassignedColumns(
            column -> Vocabulary.is("column.which_depot", column.parsedHeader.words()))
        .forEach(column -> depotColumns.put(column, ""));
  }

  /**
   * Refuses a row whose unused cells show pickups, a second depot, closed hours, a further time
   * window or another unsupported constraint.
   */
  void check(TableRow row) {
    for (TableColumn column : layout.columns) {
      if (column.constraint != null
          && !Vocabulary.is("cell.not_applicable", row.cell(column.index).text())) {
        throw column.constraint.refuse(
            row.location(), "the column " + column, usualForm(column.constraint) + REMEDY);
      }
    }
    int times = 0;
    for (TableColumn column : unassigned) {
      String text = row.cell(column.index).text();
      times += text.isEmpty() ? 0 : check(text, column, row.location());
      // Two times of day in one row are a time window, whatever their headers say.
      if (times >= 2) {
        throw row.refuse(
            "%s looks like one of the time windows, of which a place may have one. If it is,"
                + " give it the role opens, closes or window with %s. %s",
            evidence(text, column), Suggestion.COLUMN, REMEDY);
      }
    }
    IntStream.range(layout.header.columns.size(), row.filledWidth())
        .filter(column -> !row.cell(column).blank())
        .forEach(column -> headerless.putIfAbsent(column, row.cell(column).text()));
  }

  /** Returns a sentence on the form in which tables state a constraint that is modelled. */
  private static String usualForm(UnsupportedConstraints constraint) {
    return switch (constraint) {
      case PICKUPS, BACKHAULS -> "Give the amounts in one column \"Pickup\" or \"Backhaul\". ";
      case MIXED_FLEET, OPEN_ROUTES ->
          "Describe the vehicles in a table of their own, with " + Suggestion.FLEET + ". ";
      case SKILLS ->
          "Give a table of vehicles with "
              + Suggestion.FLEET
              + ", and name them in a column \"Allowed vehicles\". ";
      default -> "";
    };
  }

  /** Checks one cell, and returns how many times of day it holds. */
  private int check(String text, TableColumn column, InputLocation where) {
    // Pandas and R write each row's number in a first column that has no header.
    if (column.header.isEmpty() && !(column.index == 0 && DecimalParser.isNumber(text))) {
      headerless.putIfAbsent(column.index, text);
    }
    depotColumns.replace(column, "", text);
    if (!depotColumns.getOrDefault(column, text).equalsIgnoreCase(text)) {
      throw UnsupportedConstraints.SEVERAL_DEPOTS.refuse(
          where,
          "a second value in the column " + column,
          usualForm(UnsupportedConstraints.SKILLS) + REMEDY);
    } else if (Vocabulary.is("cell.pickup", text)
        && !Vocabulary.is("column.about_vehicles", column.header)) {
      throw UnsupportedConstraints.PICKUPS.refuse(
          where,
          evidence(text, column),
          "If this is the type of stop, use "
              + Suggestion.column(column.header, "type")
              + ". "
              + REMEDY);
    } else if (closedHours.contains(column)
        && (TableColumn.countTimesOfDay(text) > 0 || TableColumn.isTimeRange(text))) {
      throw where.refuse(
          "%s says when the place is closed. That leaves it several time windows, which Tourlab"
              + " does not model. To plan without the break, use %s. If these are the open hours,"
              + " give the column the role window, opens or closes.",
          evidence(text, column), Suggestion.column(column.header, "ignore"));
    }
    return TableColumn.countTimesOfDay(text);
  }

  private boolean isPrize(TableColumn column) {
    return layout.has(ColumnRole.PRIZE) && column.equals(layout.column(ColumnRole.PRIZE));
  }

  private static String evidence(String text, TableColumn column) {
    return InputLocation.quote(text) + " in the column " + column;
  }

  /**
   * Returns the columns that become the instance's attributes. Each header maps to a text for every
   * node.
   */
  Map<String, List<String>> texts(List<TableEntry> nodes) {
    Map<String, List<String>> texts = new LinkedHashMap<>();
    for (TableColumn column : layout.columns) {
      if (!column.header.isEmpty()
          && ((column.role == null && (unassigned.contains(column) || isPrize(column)))
              || column.role == ColumnRole.IGNORE
              || column.role == ColumnRole.TYPE)) {
        String name =
            column.header
                + (texts.containsKey(column.header) ? " (" + (column.index + 1) + ")" : "");
        texts.put(name, nodes.stream().map(node -> node.cell(column).text()).toList());
      }
    }
    return texts;
  }

  /**
   * Names the unused columns in a note, including the given columns that an inline matrix did not
   * use.
   */
  void noteUnused(Collection<Integer> more) {
    List<TableColumn> unused =
        layout.header.columns.stream()
            .filter(one -> one.role == null || more.contains(one.index))
            .filter(
                one ->
                    !one.header.isEmpty()
                        && (layout.matrix == null || one.index != layout.matrix.nameColumn))
            .toList();
    if (!unused.isEmpty()) {
      layout.note(
          "the demand is %s; not used: %s.",
          layout.quotedHeader(ColumnRole.DEMAND), TableColumn.quotedHeaders(unused));
    }
    for (TableColumn column : unused) {
      if (!suggestUse(column).isEmpty()) {
        layout.note(
            "the column %s is not used, but its values look like %s.", column, suggestUse(column));
      }
    }
    if (!headerless.isEmpty()) {
      layout.note(
          "not used, because they have no header: the columns that begin with %s.",
          InputLocation.quote(headerless.values()));
    }
  }

  /**
   * Returns advice on how to use a column whose values look like times or durations; an empty text
   * for any other column.
   */
  private static String suggestUse(TableColumn column) {
    boolean allowUnitless =
        column.parsedHeader.hasTimeUnit()
            || Vocabulary.occurs("window.about_time", column.parsedHeader.words());
    ColumnRole windowRole = column.parsedHeader.windowRole();
    if (column.allValues(TableColumn::isTimeRange)) {
      return "time windows. If they are, use " + Suggestion.column(column.header, "window");
    } else if (windowRole == ColumnRole.WINDOW
        && column.allValues(text -> TableColumn.isDuration(text, allowUnitless))) {
      return "durations. If they are service times, use "
          + Suggestion.column(column.header, "service");
    }
    String role = windowRole == ColumnRole.OPENS ? "opens" : "closes";
    return column.allValues(text -> TableColumn.isTime(text, allowUnitless))
        ? "times. If they are when the window "
            + role
            + ", use "
            + Suggestion.column(column.header, role)
        : "";
  }
}

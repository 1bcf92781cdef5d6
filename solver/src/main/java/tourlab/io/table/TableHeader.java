package tourlab.io.table;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import tourlab.core.Suggestion;
import tourlab.io.draft.ReadOptions;
import tourlab.io.file.DecimalParser;
import tourlab.io.file.InputLocation;
import tourlab.io.sheet.LocalisedNumbers;
import tourlab.io.sheet.TableRow;
import tourlab.problem.InputException;

/**
 * The header row of a table of customers, with the roles that its words suggest for the columns.
 */
final class TableHeader {
  static final int MAX_COLUMNS = 1_000;
  private static final int CHOSEN = ColumnRole.SURE + 1;
  private static final ColumnHeader NO_WORDS = new ColumnHeader("", null);

  final TableRow row;

  /** A column for each cell, and one more, because the last header may span two columns. */
  final List<TableColumn> columns = new ArrayList<>();

  /** For each role, the columns that fit it best. */
  private final Map<ColumnRole, List<TableColumn>> byRole = new EnumMap<>(ColumnRole.class);

  /**
   * Interprets a row as a header. {@link #isComplete} tells whether it really is one.
   *
   * @param knownRoles the roles that the rows below have revealed, by column index
   */
  TableHeader(TableRow row, Map<Integer, ColumnRole> knownRoles, ReadOptions options) {
    this.row = row;
    List<TableColumn> depotAxisColumns = new ArrayList<>();
    for (int index = 0, extent = row.filledWidth(); index <= extent; index++) {
      String text = row.cell(index).text();
      boolean hasWords =
          !text.isEmpty()
              && !knownRoles.containsKey(index)
              && index - knownRoles.size() < MAX_COLUMNS
              && !DecimalParser.isNumber(text);
      TableColumn column =
          new TableColumn(index, text, hasWords ? ColumnHeader.of(text) : NO_WORDS);
      columns.add(column);
      column.roleFixed = knownRoles.containsKey(index);
      if (column.roleFixed) {
        addCandidate(column, Objects.requireNonNull(knownRoles.get(index)), CHOSEN);
      } else if (hasWords && !assignFixedRole(column, options) && column.constraint == null) {
        column
            .parsedHeader
            .depotAxis()
            .ifPresentOrElse(axis -> depotAxisColumns.add(column), () -> guessRole(column));
      }
    }
    // If the table has no other coordinates, "start x" is the row's own coordinate and not the
    // depot's.
    boolean hasOwnCoordinates = hasCoordinates() || has(ColumnRole.POSITION);
    for (TableColumn column : depotAxisColumns) {
      if (hasOwnCoordinates) {
        addCandidate(column, column.parsedHeader.depotAxis().orElseThrow(), ColumnRole.SURE);
      } else {
        guessRole(column);
      }
    }
    // Of two pairs of coordinates, a clearly named pair beats a guessed one, and the user's choice
    // beats both.
    int plane = Math.min(confidence(ColumnRole.X), confidence(ColumnRole.Y));
    int globe = Math.min(confidence(ColumnRole.LATITUDE), confidence(ColumnRole.LONGITUDE));
    byRole
        .keySet()
        .removeIf(role -> role.isCoordinate() && (role.isAngle() ? plane > globe : globe > plane));
  }

  /**
   * Gives a column the role that the user chose, or the role of a time window that its header
   * clearly names. Also records an unsupported constraint in the header. Returns whether the column
   * now has a fixed role.
   */
  private boolean assignFixedRole(TableColumn column, ReadOptions options) {
    ColumnRole role = null;
    for (Map.Entry<String, String> chosen : options.columns.entrySet()) {
      role =
          role == null && sameHeader(chosen.getKey(), column.header)
              ? ColumnRole.named(chosen.getValue())
              : role;
    }
    column.constraint = role == null ? column.parsedHeader.constraint().orElse(null) : null;
    if (role == null && column.constraint == null && column.parsedHeader.isWindow()) {
      role = column.parsedHeader.windowRole();
    }
    if (role != null) {
      // A window may have several columns, so one that the user chose does not displace the others.
      addCandidate(column, role, role.isWindow() ? ColumnRole.SURE : CHOSEN);
      column.roleFixed = true;
    }
    return column.roleFixed;
  }

  static boolean sameHeader(String typed, String header) {
    return TableRow.Cell.of(typed).text().equalsIgnoreCase(header);
  }

  private void guessRole(TableColumn column) {
    column
        .parsedHeader
        .role()
        .filter(role -> !role.needsOneValue())
        .ifPresent(
            role -> addCandidate(column, role, role.confidence(column.parsedHeader.words())));
  }

  private void addCandidate(TableColumn column, ColumnRole role, int confidence) {
    column.confidence = confidence;
    if (confidence > confidence(role)) {
      byRole.put(role, new ArrayList<>(List.of(column)));
    } else if (confidence == confidence(role)) {
      columns(role).add(column);
    }
  }

  /** Returns the first row that is a complete header, or else the row with the highest score. */
  static Optional<TableHeader> best(List<TableRow> rows, ReadOptions options) {
    TableHeader best = null;
    for (int i = 0; i < rows.size() && (best == null || !best.isComplete()); i++) {
      TableHeader header = new TableHeader(rows.get(i), Map.of(), options);
      if (i > 0 && header.hasCoordinates()) {
        header = new TableHeader(filledFromAbove(header, rows.get(i - 1)), Map.of(), options);
      }
      if (best == null || header.score() > best.score()) {
        best = header;
      }
    }
    return Optional.ofNullable(best);
  }

  /** Merges a header of two rows. A cell that spans both rows has its text in the upper row. */
  private static TableRow filledFromAbove(TableHeader lower, TableRow above) {
    List<String> texts = above.texts();
    boolean title = texts.size() == 1 && (!above.cell(0).blank() || !isConstraint(texts.get(0)));
    if (title || texts.stream().anyMatch(LocalisedNumbers::isNumber)) {
      return lower.row;
    }
    List<TableRow.Cell> cells = new ArrayList<>();
    for (int index = 0; index < Math.max(lower.row.cells().size(), above.cells().size()); index++) {
      TableRow.Cell own = lower.row.cell(index);
      boolean upper =
          own.blank()
              || (isConstraint(above.cell(index).text())
                  && lower.columns.get(index).confidence == 0);
      cells.add(upper ? above.cell(index) : own);
    }
    return new TableRow(lower.row.location(), cells);
  }

  private static boolean isConstraint(String text) {
    ColumnHeader heading = ColumnHeader.of(text);
    return heading.constraint().isPresent() || heading.isWindow();
  }

  /**
   * Returns a score that is higher the more the row looks like a header. In a line such as "Total
   * demand, 38", the word "demand" is a label and earns little.
   */
  int score() {
    boolean demand =
        has(ColumnRole.DEMAND)
            && (row.filledWidth() > 8
                || !LocalisedNumbers.isNumber(row.cell(column(ColumnRole.DEMAND) + 1).text())
                || listsOrders());
    return (isComplete() ? 10_000 : 0)
        + (hasCoordinates() ? 1_000 : 0)
        + (demand ? 500 : 0)
        + 50 * byRole.size()
        + Math.min(49, row.texts().size());
  }

  /** Returns whether there is a column for the demand, and a column for a name or an id. */
  boolean listsOrders() {
    return has(ColumnRole.DEMAND) && (has(ColumnRole.NAME) || has(ColumnRole.ID));
  }

  /** Returns whether there is a column for each of two coordinates. */
  boolean hasCoordinates() {
    return isGeographic() || (has(ColumnRole.X) && has(ColumnRole.Y));
  }

  /** Returns whether there are columns for the coordinates and the demand. */
  boolean isComplete() {
    return hasCoordinates() && has(ColumnRole.DEMAND);
  }

  boolean isGeographic() {
    return has(ColumnRole.LATITUDE) && has(ColumnRole.LONGITUDE);
  }

  boolean has(ColumnRole role) {
    return byRole.containsKey(role);
  }

  int confidence(ColumnRole role) {
    return has(role) ? columns(role).get(0).confidence : 0;
  }

  /** Returns the columns that fit a role best. */
  List<TableColumn> columns(ColumnRole role) {
    return byRole.getOrDefault(role, List.of());
  }

  /** Returns the index of the role's first column, or -1 if there is none. */
  int column(ColumnRole role) {
    return has(role) ? columns(role).get(0).index : -1;
  }

  /** Refuses a header that lacks a required column, or is ambiguous. */
  void check(boolean hasDistances, ReadOptions options) {
    InputLocation where = row.location();
    String found = InputLocation.quote(row.texts());
    for (String typed : options.columns.keySet()) {
      if (row.texts().stream().noneMatch(text -> sameHeader(typed, text))) {
        throw where.refuse(
            "there is no column %s. The columns are %s.", InputLocation.quote(typed), found);
      }
    }
    if (byRole.isEmpty()) {
      where = where.at(0);
      throw where.refuse(
          "no header was found, and this is no CVRPLIB, OR-Library or JSON file. A table needs a"
              + " row that names its columns, such as name, x, y, demand or name, latitude,"
              + " longitude, demand. It has %s; to say what these hold, use %s.",
          found, Suggestion.COLUMN);
    } else if (!hasDistances || !has(ColumnRole.DEMAND)) {
      String places = "columns for x and y, or for latitude and longitude, or a matrix given with ";
      throw where.refuse(
          "the table needs %s, but has %s. Add or rename a column, or use %s.",
          hasDistances ? "a column for the demand" : places + Suggestion.MATRIX,
          found,
          Suggestion.COLUMN);
    } else if (isGeographic() && has(ColumnRole.X) && has(ColumnRole.Y)) {
      throw where.refuse(
          "the table has both x and y and latitude and longitude, so the distances are ambiguous."
              + " Delete one pair, or give one of its columns the role ignore with %s.",
          Suggestion.COLUMN);
    }
    for (ColumnRole role : byRole.keySet()) {
      if (columns(role).size() > 1 && role.mustBeUnique()) {
        throw refuseAmbiguous(role, "");
      }
    }
  }

  /** Returns the refusal of a role that several columns fit, with any further advice. */
  InputException refuseAmbiguous(ColumnRole role, String advice) {
    String candidates = TableColumn.quotedHeaders(columns(role)).replace("\", \"", "\" or \"");
    return row.refuse(
        "the %s is ambiguous: it may be %s. Keep one, or choose with %s.%s",
        role, candidates, Suggestion.COLUMN, advice);
  }
}

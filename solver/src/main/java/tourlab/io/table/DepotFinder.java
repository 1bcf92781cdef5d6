package tourlab.io.table;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tourlab.core.NumberText;
import tourlab.core.Suggestion;
import tourlab.io.draft.UnsupportedConstraints;
import tourlab.io.file.InputLocation;
import tourlab.io.sheet.TableRow;
import tourlab.io.unit.Amount;
import tourlab.io.vocabulary.Vocabulary;

/**
 * Finds the depots of a table. In order of preference, they are the row that the user chose, the
 * rows that are marked as depots, the rows that are named like a depot, the first row if that has
 * no demand, or a row with no demand and a type such as "start".
 *
 * <p>The depot may also have no row of its own, if its coordinates are repeated in columns of every
 * row.
 */
final class DepotFinder {
  private static final int MAX_DEPOTS = 1_000;
  private static final String OWN_ROWS =
      "Give each depot a row of its own instead, or plan each depot's customers apart.";

  private final List<TableEntry> entries;
  private final TableLayout layout;
  private final List<String> fleetDepots;

  /**
   * Creates a finder. If the depot has no row, {@link #find} inserts one at the start of the
   * entries.
   *
   * @param fleetDepots what a table of vehicles calls its depots, which marks such rows too
   */
  DepotFinder(List<TableEntry> entries, TableLayout layout, List<String> fleetDepots) {
    this.fleetDepots = fleetDepots;
    this.entries = entries;
    this.layout = layout;
  }

  /** Returns at least one depot, in the order of the rows. */
  List<TableEntry> find() {
    List<TableEntry> fromDepotColumns = layout.has(ColumnRole.DEPOT_X) ? fromColumns() : List.of();
    List<TableEntry> marked =
        distinctPlaces(
            fromDepotColumns, entry -> isMarkedAsDepot(entry, fromDepotColumns.isEmpty()));
    if (layout.options.depot != null && marked.size() > 1) {
      throw marked
          .get(1)
          .location
          .refuse(
              "this is a second depot, so an option cannot name the only one. Leave out %s, or"
                  + " delete a row.",
              Suggestion.DEPOT);
    } else if (layout.options.depot != null) {
      return List.of(findChosen(TableRow.Cell.of(layout.options.depot).text()));
    }
    boolean byName = marked.isEmpty() || !fromDepotColumns.isEmpty();
    List<TableEntry> found =
        distinctPlaces(marked, row -> isUsedByFleet(row) || (byName && isNamedAsDepot(row)));
    if (found.size() > 1 && !fromDepotColumns.isEmpty()) {
      throw UnsupportedConstraints.SEVERAL_DEPOTS.refuse(
          found.get(1).location,
          "another depot, after that of " + layout.quotedHeader(ColumnRole.DEPOT_X) + ",",
          OWN_ROWS);
    }
    TableEntry first = entries.get(0);
    if (found.isEmpty()) {
      // Reading the amount refuses a demand that is no number, which is clearer than an ambiguous
      // depot.
      return List.of(
          first.amountOr(ColumnRole.DEMAND, Amount.ZERO).value() == 0 && !first.hasPickup()
              ? first
              : findByStartType());
    }
    if (marked.isEmpty()
        && first.hasNoDemand()
        && found.stream().noneMatch(row -> isNamedAsDepot(row) || isSamePlace(row, first))) {
      // Only the fleet names depots, and a first row with no demand is a depot in any case.
      found.add(0, first);
      return found;
    }
    TableEntry depot = found.get(0);
    if (marked.isEmpty()
        && found.size() == 1
        && !isUsedByFleet(depot)
        && !isSamePlace(depot, first)
        && first.hasNoDemand()
        && !depot.nameOrIdMatches(text -> matchesTerm("depot.name", text))) {
      throw depot.location.refuse(
          "the depot is ambiguous: this row's name sounds like one, but the first row has no demand"
              + " either. Name one of them \"Depot\", or choose it with %s.",
          Suggestion.DEPOT);
    }
    if (marked.isEmpty() && found.size() > 1 && !found.stream().allMatch(this::isUsedByFleet)) {
      layout.note(
          "these rows are taken to be depots, by their names: %s. To choose one, use %s.",
          found.stream()
              .limit(12)
              .map(row -> row.location.position())
              .collect(Collectors.joining(", ")),
          Suggestion.DEPOT);
    }
    return found;
  }

  private boolean isUsedByFleet(TableEntry row) {
    return !fleetDepots.isEmpty()
        && row.hasNoDemand()
        && row.nameOrIdMatches(text -> fleetDepots.stream().anyMatch(text::equalsIgnoreCase));
  }

  /** Returns the different places among the given rows and the entries that pass the test. */
  private List<TableEntry> distinctPlaces(List<TableEntry> rows, Predicate<TableEntry> test) {
    List<TableEntry> places = new ArrayList<>();
    for (TableEntry row : Stream.concat(rows.stream(), entries.stream().filter(test)).toList()) {
      if (places.stream().noneMatch(place -> isSamePlace(place, row))) {
        places.add(row);
      }
      if (places.size() > MAX_DEPOTS) {
        throw row.location.refuse(
            "the table goes past the limit of 1,000 depots. Check which rows are marked or named as"
                + " depots.");
      }
    }
    return places;
  }

  /** Returns whether a row is the depot, or has the same place as the depot and no demand. */
  private boolean isSamePlace(TableEntry depot, TableEntry row) {
    return depot.equals(row)
        || (row.hasNoDemand()
            && (layout.axes.isEmpty()
                ? hasSameLabel(depot, row)
                : depot.point().equals(row.point())));
  }

  private static boolean hasSameLabel(TableEntry one, TableEntry other) {
    return Stream.of(ColumnRole.NAME, ColumnRole.ID)
        .anyMatch(
            role -> !one.text(role).isEmpty() && one.text(role).equalsIgnoreCase(other.text(role)));
  }

  /** Returns whether another row lists the depot again, as tables do for the end of the routes. */
  boolean repeatsDepot(TableEntry depot, TableEntry row) {
    return !depot.equals(row)
        && isSamePlace(depot, row)
        && (hasSameLabel(depot, row)
            || isNamedAsDepot(row)
            || isMarkedAsDepot(row, false)
            || Vocabulary.is("cell.yes", row.text(ColumnRole.DEPOT))
            || StopTypeColumn.marksDepot(row, depot));
  }

  private TableEntry findByStartType() {
    for (TableEntry entry : entries) {
      if (entry.hasNoDemand() && matchesTerm("depot.start", entry.text(ColumnRole.TYPE))) {
        return entry;
      }
    }
    InputLocation first = entries.get(0).location;
    throw first.refuse(
        "the depot is ambiguous: no row is marked or named as the depot, and the first has a"
            + " demand. Name a row \"Depot\", put the depot first with demand 0, or choose it with"
            + " %s.",
        Suggestion.DEPOT);
  }

  /**
   * Returns the depot whose coordinates are in the depot columns; an empty list if those columns
   * are empty.
   */
  private List<TableEntry> fromColumns() {
    List<TableEntry> fromDepotColumns =
        entries.stream()
            .filter(row -> !row.isMissing(ColumnRole.DEPOT_X) || !row.isMissing(ColumnRole.DEPOT_Y))
            .map(this::depotOf)
            .toList();
    if (fromDepotColumns.isEmpty()) {
      return fromDepotColumns;
    }
    TableEntry depot = fromDepotColumns.get(0);
    for (TableEntry other : fromDepotColumns) {
      if (!isSamePlace(depot, other)) {
        String columns =
            layout.quotedHeader(ColumnRole.DEPOT_X)
                + " and "
                + layout.quotedHeader(ColumnRole.DEPOT_Y);
        throw UnsupportedConstraints.SEVERAL_DEPOTS.refuse(
            other.location, "another position in " + columns, OWN_ROWS);
      }
    }
    if (entries.stream().noneMatch(entry -> isSamePlace(depot, entry))) {
      entries.add(0, depot);
    }
    return entries.stream().filter(entry -> isSamePlace(depot, entry)).limit(1).toList();
  }

  private TableEntry depotOf(TableEntry row) {
    String name = row.text(ColumnRole.DEPOT);
    boolean named = !Vocabulary.is("cell.no", name) && !Vocabulary.is("cell.yes", name);
    Map<ColumnRole, TableRow.Cell> cells = new EnumMap<>(ColumnRole.class);
    cells.put(layout.axes.get(0), row.cell(ColumnRole.DEPOT_X));
    cells.put(layout.axes.get(1), row.cell(ColumnRole.DEPOT_Y));
    cells.put(ColumnRole.NAME, TableRow.Cell.of(named ? name : "Depot"));
    cells.put(ColumnRole.ID, TableRow.Cell.of(layout.has(ColumnRole.ID) ? "depot" : ""));
    return new TableEntry(layout, row.location, cells, List.of());
  }

  private static boolean matchesTerm(String term, String text) {
    return !text.isEmpty() && Vocabulary.is(term, ColumnHeader.of(text).words());
  }

  private TableEntry findChosen(String wanted) {
    Predicate<TableEntry> named =
        row -> !wanted.isEmpty() && row.nameOrIdMatches(wanted::equalsIgnoreCase);
    List<TableEntry> found = distinctPlaces(List.of(), named);
    if (found.size() != 1) {
      throw layout.location.refuse(
          "the depot is to be %s, but that is the name or id of %s. Give one that exactly one row"
              + " has.",
          InputLocation.quote(wanted),
          NumberText.count(entries.stream().filter(named).count(), "row"));
    }
    return found.get(0);
  }

  /**
   * Returns whether a row's type marks it as the depot. The depot column can mark it too, if that
   * column holds flags and not names.
   */
  private static boolean isMarkedAsDepot(TableEntry entry, boolean columnHoldsFlags) {
    String mark = entry.text(ColumnRole.DEPOT);
    if (saysDepot(entry, "depot.name", entry.text(ColumnRole.TYPE))) {
      return true;
    } else if (!columnHoldsFlags || Vocabulary.is("cell.no", mark)) {
      return false;
    } else if (Vocabulary.is("cell.yes", mark) || saysDepot(entry, "depot.name", mark)) {
      return true;
    }
    throw entry.location.refuse(
        "the depot column holds %s, but should say yes or no. To tie customers to depots, name"
            + " their vehicles in a column \"Allowed vehicles\". Otherwise, delete the column or"
            + " ignore it with %s.",
        InputLocation.quote(mark.toLowerCase(Locale.ROOT)), Suggestion.IGNORE_COLUMN);
  }

  /**
   * Returns whether a text calls the row a depot. A "Home Depot" that has a demand is a customer.
   */
  private static boolean saysDepot(TableEntry entry, String term, String text) {
    return text.equalsIgnoreCase("depot")
        || (!text.isEmpty() && entry.hasNoDemand() && matchesTerm(term, text));
  }

  private static boolean isNamedAsDepot(TableEntry entry) {
    return entry.nameOrIdMatches(text -> saysDepot(entry, "depot.in_name", text));
  }
}

package tourlab.io;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tourlab.problem.Numbers;

/**
 * Finds a table's depot: the row chosen, else marked, else named so, else the first if it has no
 * demand.
 */
final class DepotFinder {
  private static final String WORDS =
      "depot|depo|warehouse|hub|dc|distribution"
          + " cent(er|re)|lager|zentrallager|entrepot|deposito|almacen|magazijn|magazyn|raktar";
  private static final Pattern EXACT = Pattern.compile(WORDS);
  private static final Pattern WITHIN = Pattern.compile(".*\\b(" + WORDS + ")\\d*\\b.*");
  private static final Pattern YES =
      Pattern.compile("1|1[.,]0|true|t|yes|y|x|\\*|ja|oui|si|wahr|vrai|\u2713|\u2714");
  private static final Pattern NO =
      Pattern.compile("|0|0[.,]0|false|f|no|n|-|nein|non|falsch|faux|customer");
  private static final Pattern PICKUP = Pattern.compile("pick ?up|backhaul|collection");
  private static final String HOW = "--depot NAME, or in Java, LoadOptions.withDepot";

  private final List<TableEntry> entries;
  private final TableNumbers numbers;

  DepotFinder(List<TableEntry> entries, TableNumbers numbers) {
    this.entries = entries;
    this.numbers = numbers;
  }

  /**
   * The depot's row. The depot column holds yes and no if {@code flags}, and else kinds of stop.
   */
  TableEntry find(@Nullable String chosen, boolean flags) {
    List<TableEntry> marked = entries.stream().filter(entry -> isMarked(entry, flags)).toList();
    if (chosen != null && marked.size() <= 1) {
      return chosen(TableRow.Cell.of(chosen).text());
    }
    List<TableEntry> found =
        marked.isEmpty() ? entries.stream().filter(this::isNamed).toList() : marked;
    if (found.size() > 1) {
      Location first = found.get(0).location();
      throw Unmodelled.SEVERAL_DEPOTS.refuse(
          found.get(1).location(),
          "another depot, after that of " + first.unit() + " " + first.number() + ",",
          marked.isEmpty() ? "Keep one, or choose it with " + HOW + "." : "Keep one.");
    }
    if (found.isEmpty() && !hasNoDemand(entries.get(0))) {
      throw entries
          .get(0)
          .location()
          .refuse(
              "the depot is ambiguous: no row is marked or named as the depot, and the first has a"
                  + " demand. Name a row \"Depot\", put the depot first with demand 0, or choose it"
                  + " with "
                  + HOW
                  + ".");
    }
    TableEntry first = entries.get(0);
    TableEntry depot = found.isEmpty() ? first : found.get(0);
    if (marked.isEmpty() && !depot.equals(first) && hasNoDemand(first) && !isPlainlyNamed(depot)) {
      throw depot
          .location()
          .refuse(
              "the depot is ambiguous: this row's name sounds like one, but the first row has no"
                  + " demand either. Name one of them \"Depot\", or choose it with "
                  + HOW
                  + ".");
    }
    return depot;
  }

  private static boolean isPlainlyNamed(TableEntry entry) {
    return Stream.of(ColumnRole.NAME, ColumnRole.ID)
        .anyMatch(role -> EXACT.matcher(ColumnRole.words(entry.text(role))).matches());
  }

  private TableEntry chosen(String wanted) {
    List<TableEntry> found =
        entries.stream()
            .filter(
                entry ->
                    !wanted.isEmpty()
                        && (entry.text(ColumnRole.NAME).equalsIgnoreCase(wanted)
                            || entry.text(ColumnRole.ID).equalsIgnoreCase(wanted)))
            .toList();
    if (found.size() != 1) {
      throw entries
          .get(0)
          .location()
          .at(0)
          .refuse(
              "the depot is to be "
                  + Location.quote(wanted)
                  + ", but that is the name or id of "
                  + Numbers.count(found.size(), "row")
                  + ". Give one that exactly one row has.");
    }
    return found.get(0);
  }

  private boolean isMarked(TableEntry entry, boolean flags) {
    String mark = entry.text(ColumnRole.DEPOT).toLowerCase(Locale.ROOT);
    if (NO.matcher(mark).matches()) {
      return false;
    }
    String words = ColumnRole.words(mark);
    if (PICKUP.matcher(words).matches()) {
      throw Unmodelled.PICKUPS.refuse(
          entry.location(),
          "a stop of the kind " + Location.quote(mark),
          "Delete such rows to plan the deliveries alone.");
    }
    boolean marked =
        words.equals("depot")
            || (flags && YES.matcher(mark).matches())
            || (EXACT.matcher(words).matches() && hasNoDemand(entry));
    if (flags && !marked) {
      throw entry
          .location()
          .refuse(
              "the depot column holds "
                  + Location.quote(mark)
                  + ", but should say yes or no. Several depots are not modelled; if there is one,"
                  + " delete the column or ignore it with --column HEADER=ignore.");
    }
    return marked;
  }

  /** A "Home Depot" that orders something is a customer. */
  private boolean isNamed(TableEntry entry) {
    for (ColumnRole role : List.of(ColumnRole.NAME, ColumnRole.ID)) {
      String text = entry.text(role);
      if (text.equalsIgnoreCase("depot")
          || (hasNoDemand(entry) && WITHIN.matcher(ColumnRole.words(text)).matches())) {
        return true;
      }
    }
    return false;
  }

  private boolean hasNoDemand(TableEntry entry) {
    return saysNone(entry.cell(ColumnRole.DEMAND))
        || numbers.valueOrNaN(entry.cell(ColumnRole.DEMAND), ColumnRole.DEMAND) == 0;
  }

  /** Whether a cell is empty, or says so as people and programs do. Only the depot's may. */
  static boolean saysNone(TableRow.Cell cell) {
    return List.of("", "-", "\u2013", "\u2014", "na", "n/a", "nan", "null")
        .contains(cell.text().toLowerCase(Locale.ROOT));
  }
}

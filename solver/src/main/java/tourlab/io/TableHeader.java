package tourlab.io;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The header of a customer table: which column has which role. */
final class TableHeader {
  /** How many rows of titles and notes may stand above the header. */
  static final int SEARCH_DEPTH = 100;

  private static final int MOST_COLUMNS = 1_000;
  private static final String HOW = "--column HEADER=ROLE, or in Java, LoadOptions.withColumn";
  private static final int CHOSEN = ColumnRole.SURE + 1;
  private static final Set<Unmodelled> IN_TABLES =
      EnumSet.of(
          Unmodelled.TIME_WINDOWS,
          Unmodelled.BACKHAULS,
          Unmodelled.PICKUPS,
          Unmodelled.MIXED_FLEET);

  private final TableRow row;
  private final Map<ColumnRole, List<Integer>> columns = new EnumMap<>(ColumnRole.class);
  private final Map<ColumnRole, Integer> fits = new EnumMap<>(ColumnRole.class);
  private final Map<Integer, Unmodelled> constraints = new TreeMap<>();
  private final Set<Integer> dismissed = new HashSet<>();

  /** The row read as a header, which it may not be: see {@link #complete}. */
  TableHeader(TableRow row, LoadOptions options) {
    this.row = row;
    for (int column = 0; column < Math.min(MOST_COLUMNS, row.cells().size()); column++) {
      String text = row.cell(column).text();
      if (text.isEmpty() || Decimals.isNumber(text)) {
        continue;
      }
      Optional<ColumnRole> chosen =
          options.columns.entrySet().stream()
              .filter(entry -> same(entry.getKey(), text))
              .map(Map.Entry::getValue)
              .findFirst();
      String words = ColumnRole.words(text);
      Optional<Unmodelled> constraint =
          Unmodelled.named(words.toUpperCase(Locale.ROOT).replace(' ', '_'))
              .filter(IN_TABLES::contains);
      Optional<ColumnRole> guessed = ColumnRole.of(words);
      if (chosen.isPresent()) {
        offer(chosen.get(), column, CHOSEN);
        dismissed.add(column);
      } else if (constraint.isPresent()) {
        constraints.put(column, constraint.get());
      } else if (guessed.isPresent()) {
        offer(guessed.get(), column, guessed.get().fit(words));
      }
    }
    // Of two pairs of coordinates, a plainly named one beats a guess, and a chosen one beats both.
    int plane = Math.min(fit(ColumnRole.X), fit(ColumnRole.Y));
    int globe = Math.min(fit(ColumnRole.LATITUDE), fit(ColumnRole.LONGITUDE));
    if (plane != globe) {
      columns
          .keySet()
          .removeAll(
              plane > globe
                  ? Set.of(ColumnRole.LATITUDE, ColumnRole.LONGITUDE)
                  : Set.of(ColumnRole.X, ColumnRole.Y));
    }
  }

  private static boolean same(String typed, String header) {
    return TableRow.Cell.of(typed).text().equalsIgnoreCase(header);
  }

  private void offer(ColumnRole role, int column, int fit) {
    if (fit > fit(role)) {
      fits.put(role, fit);
      columns.put(role, new ArrayList<>());
    }
    if (fit == fit(role)) {
      Objects.requireNonNull(columns.get(role)).add(column);
    }
  }

  /** The first of the rows that is a complete header, or else the one that comes nearest. */
  static Optional<TableHeader> best(List<TableRow> rows, LoadOptions options) {
    TableHeader best = null;
    for (int i = 0; i < rows.size() && (best == null || !best.complete()); i++) {
      TableHeader header = new TableHeader(rows.get(i), options);
      if (i > 0 && header.hasPlaces()) {
        header = new TableHeader(filledFromAbove(header, rows.get(i - 1)), options);
      }
      if (best == null || header.score() > best.score()) {
        best = header;
      }
    }
    return Optional.ofNullable(best);
  }

  /** In a header of two rows, a cell that spans both has its text in the upper one. */
  private static TableRow filledFromAbove(TableHeader lower, TableRow above) {
    TableRow row = lower.row;
    boolean title = above.texts().size() == 1 && !above.cell(0).blank();
    if (title
        || (above.texts().size() == 1
            && above.cells().stream().noneMatch(TableHeader::isConstraint))) {
      return row;
    }
    return new TableRow(
        row.location(),
        IntStream.range(0, Math.max(row.cells().size(), above.cells().size()))
            .mapToObj(
                column ->
                    row.cell(column).blank()
                            || (!lower.hasRole(column) && isConstraint(above.cell(column)))
                        ? above.cell(column)
                        : row.cell(column))
            .toList());
  }

  private boolean hasRole(int column) {
    return columns.values().stream().anyMatch(list -> list.contains(column));
  }

  private static boolean isConstraint(TableRow.Cell cell) {
    return Unmodelled.named(
            ColumnRole.words(cell.text()).toUpperCase(Locale.ROOT).replace(' ', '_'))
        .filter(IN_TABLES::contains)
        .isPresent();
  }

  /** Higher for a row that is more like a header. */
  int score() {
    return (complete() ? 10_000 : 0)
        + (hasPlaces() ? 1_000 : 0)
        + 50 * columns.size()
        + Math.min(49, row.texts().size());
  }

  boolean hasPlaces() {
    return onGlobe() || (has(ColumnRole.X) && has(ColumnRole.Y));
  }

  boolean complete() {
    return hasPlaces() && has(ColumnRole.DEMAND);
  }

  boolean onGlobe() {
    return has(ColumnRole.LATITUDE) && has(ColumnRole.LONGITUDE);
  }

  boolean has(ColumnRole role) {
    return columns.containsKey(role);
  }

  int fit(ColumnRole role) {
    return fits.getOrDefault(role, 0);
  }

  /** The role's column, or -1. */
  int column(ColumnRole role) {
    return columns.getOrDefault(role, List.of(-1)).get(0);
  }

  TableRow row() {
    return row;
  }

  /** The columns whose headers name a constraint that is not modelled. */
  Map<Integer, Unmodelled> constraints() {
    return constraints;
  }

  /** The columns that have a header and no use, other than those the user said to ignore. */
  List<Integer> unused() {
    Set<Integer> used = columns.keySet().stream().map(this::column).collect(Collectors.toSet());
    return IntStream.range(0, row.cells().size())
        .filter(
            column ->
                !row.cell(column).blank() && !used.contains(column) && !dismissed.contains(column))
        .boxed()
        .toList();
  }

  String quoted(List<Integer> some) {
    return some.stream()
            .limit(12)
            .map(column -> Location.quote(row.cell(column).text()))
            .collect(Collectors.joining(", "))
        + (some.size() > 12 ? " and more" : "");
  }

  /** Refuses a header that lacks a column, or leaves a doubt. */
  void check(LoadOptions options) {
    String found =
        quoted(
            IntStream.range(0, row.cells().size())
                .filter(column -> !row.cell(column).blank())
                .boxed()
                .toList());
    for (String typed : options.columns.keySet()) {
      if (row.texts().stream().noneMatch(text -> same(typed, text))) {
        throw row.location()
            .refuse(
                "there is no column " + Location.quote(typed) + ". The columns are " + found + ".");
      }
    }
    if (columns.isEmpty()) {
      throw row.location()
          .at(0)
          .refuse(
              "no header was found, and this is no CVRPLIB, OR-Library or JSON file. A table needs"
                  + " a row that names its columns, such as name, x, y, demand or name, latitude,"
                  + " longitude, demand. It has "
                  + found
                  + "; to say what these hold, use "
                  + HOW
                  + ".");
    }
    if (!complete()) {
      String missing =
          hasPlaces()
              ? "a column for the demand"
              : "columns for x and y, or for latitude and longitude";
      throw row.location()
          .refuse(
              "the table needs "
                  + missing
                  + ", but has "
                  + found
                  + ". Add or rename, or use "
                  + HOW
                  + ".");
    }
    if (onGlobe() && has(ColumnRole.X) && has(ColumnRole.Y)) {
      throw row.location()
          .refuse(
              "the table has both x and y and latitude and longitude, so the distances are"
                  + " ambiguous. Delete one pair, or give one of its columns the role ignore with "
                  + HOW
                  + ".");
    }
    columns.forEach(
        (role, rivals) -> {
          if (rivals.size() > 1
              && !EnumSet.of(ColumnRole.ID, ColumnRole.NAME, ColumnRole.DEPOT, ColumnRole.IGNORE)
                  .contains(role)) {
            throw row.location()
                .refuse(
                    "the "
                        + role
                        + " is ambiguous: it may be "
                        + quoted(rivals).replace("\", \"", "\" or \"")
                        + ". Keep one, or choose with "
                        + HOW
                        + ".");
          }
        });
  }
}

package tourlab.io.table;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tourlab.core.Suggestion;
import tourlab.io.draft.UnsupportedConstraints;
import tourlab.io.file.InputLocation;
import tourlab.io.vocabulary.Vocabulary;

/**
 * Interprets the column that gives each stop's type. It finds pickups and further depots, and
 * refuses charging stations. Known words help, but the main sign needs no vocabulary: the rows of a
 * type that never has a demand are not customers.
 */
final class StopTypeColumn {
  private static final int MAX_TYPES = 4;
  private static final String REMEDY =
      "Delete such rows, or ignore the column with " + Suggestion.IGNORE_COLUMN + ".";

  private final TableLayout layout;
  private final TableEntry depot;

  /** The types of which at least one row has a demand, each with its first such row. */
  private final Map<String, TableEntry> typesWithDemand = new LinkedHashMap<>();

  StopTypeColumn(TableLayout layout, TableEntry depot) {
    this.layout = layout;
    this.depot = depot;
  }

  private static String normalisedType(TableEntry entry) {
    return normalisedType(entry.text(ColumnRole.TYPE));
  }

  /**
   * Returns the normal form of a type. A sign is kept, and the number in a pair such as P1 and D1
   * is dropped.
   */
  private static String normalisedType(String text) {
    return text.matches("[+-]\\d*")
        ? text
        : ColumnHeader.of(text).words().replaceFirst("^([pd])\\d+$", "$1");
  }

  private static boolean isNamedEnd(TableEntry entry) {
    return Vocabulary.is("depot.end", entry.text(ColumnRole.NAME));
  }

  /** Returns whether a row has the depot's type, or is marked as the end of the routes. */
  static boolean marksDepot(TableEntry row, TableEntry depot) {
    return isNamedEnd(row)
        || (!normalisedType(row).isEmpty()
            && (normalisedType(row).equals(normalisedType(depot))
                || Vocabulary.is("kind.end", normalisedType(row))
                || Vocabulary.is("kind.end", normalisedType(depot))));
  }

  /** Returns whether a depot's type or name says that routes only end there. */
  static boolean isEnd(TableEntry depot) {
    return isNamedEnd(depot) || Vocabulary.is("kind.end", normalisedType(depot));
  }

  /**
   * Returns the rows with no demand that are depots too: those of the depot's own type, the end of
   * the routes, and their start if the depot is their end.
   */
  List<TableEntry> furtherDepots(List<TableEntry> rows) {
    Set<String> served =
        rows.stream()
            .filter(row -> !row.hasNoDemand())
            .map(row -> row.text(ColumnRole.TYPE))
            .distinct()
            .map(StopTypeColumn::normalisedType)
            .filter(type -> !type.isEmpty())
            .collect(Collectors.toSet());
    return rows.stream()
        .filter(TableEntry::hasNoDemand)
        .filter(
            row -> {
              String type = normalisedType(row);
              return isNamedEnd(row)
                  || (!type.isEmpty()
                      && !served.contains(type)
                      && (isEnd(row)
                          || (type.equals(normalisedType(depot)) && !served.isEmpty())
                          || (isEnd(depot) && Vocabulary.is("depot.start", type))));
            })
        .toList();
  }

  private static String evidence(TableEntry entry) {
    return "a stop of the type " + InputLocation.quote(entry.text(ColumnRole.TYPE));
  }

  /**
   * Marks the pickups, refuses the customers' types that are not modelled, and names the
   * unrecognised types in a note.
   */
  void check(List<TableEntry> customers) {
    Map<String, String> types = new HashMap<>();
    Map<String, TableEntry> typesWithoutDemand = new LinkedHashMap<>();
    for (TableEntry entry : customers) {
      String type =
          types.computeIfAbsent(entry.text(ColumnRole.TYPE), StopTypeColumn::normalisedType);
      boolean hasDemand = !entry.hasNoDemand();
      if (!type.isEmpty()) {
        (hasDemand ? typesWithDemand : typesWithoutDemand).putIfAbsent(type, entry);
      }
    }
    typesWithoutDemand.keySet().removeAll(typesWithDemand.keySet());
    typesWithoutDemand.forEach(this::checkTypeWithoutDemand);
    Map<String, ColumnRole> collecting = collectingTypes();
    for (TableEntry entry : collecting.isEmpty() ? List.<TableEntry>of() : customers) {
      entry.collects = collecting.get(types.get(entry.text(ColumnRole.TYPE)));
      if (entry.collects != null
          && entry.text(ColumnRole.TYPE).matches("(?i)(p|pick ?up)[ _-]?\\d+")) {
        throw UnsupportedConstraints.SHIPMENTS.refuse(
            entry.location,
            evidence(entry),
            "If the pickups go to the depot, give them the type \"pickup\".");
      }
    }
    List<String> unrecognised =
        Stream.concat(typesWithDemand.entrySet().stream(), typesWithoutDemand.entrySet().stream())
            .filter(
                type ->
                    !Vocabulary.is("kind.customer", type.getKey())
                        && !collecting.containsKey(type.getKey()))
            .map(type -> type.getValue().text(ColumnRole.TYPE))
            .toList();
    // A single code for all customers only distinguishes them from the depot, and needs no note.
    boolean oneCode =
        typesWithDemand.size() + typesWithoutDemand.size() == 1
            && depotHasOwnType()
            && !anyMatches(typesWithDemand.keySet(), "kind.likely_pickup");
    if (!unrecognised.isEmpty() && !oneCode) {
      layout.note(
          "every %stype in %s is served as a delivery: %s.",
          collecting.isEmpty() ? "" : "other ",
          layout.quotedHeader(ColumnRole.TYPE),
          InputLocation.quote(unrecognised));
    }
  }

  /** Returns whether the depot has a type that no customer with a demand has. */
  private boolean depotHasOwnType() {
    return !normalisedType(depot).isEmpty() && !typesWithDemand.containsKey(normalisedType(depot));
  }

  private void checkTypeWithoutDemand(String type, TableEntry entry) {
    String evidence = evidence(entry) + " with no demand";
    if (Vocabulary.is("kind.station", type) && typesWithDemand.size() <= 1) {
      throw UnsupportedConstraints.BATTERIES.refuse(entry.location, evidence, REMEDY);
    }
    // If the types are trades, such as "bakery", a type without a demand only gets a note.
    boolean typesAreRoles =
        typesWithDemand.size() == 1
            && typesWithDemand.keySet().stream()
                .allMatch(
                    other ->
                        Vocabulary.is("kind.plain", other)
                            || (other.length() <= 2 && depotHasOwnType()));
    if (typesAreRoles
        && !Vocabulary.is("kind.customer", type)
        && !Vocabulary.is("kind.inactive", type)) {
      throw entry.location.refuse(
          "%s is not a customer. If it is another depot or the routes' end, give it the type"
              + " \"depot\" or \"end\". Tourlab does not model charging stations. %s",
          evidence, REMEDY);
    }
  }

  /**
   * Returns the types that are collected, by a word or by a code such as P beside D or B beside L.
   */
  private Map<String, ColumnRole> collectingTypes() {
    Set<String> types = typesWithDemand.keySet();
    boolean coded =
        (types.size() <= 3 && clearlyCodePickups(types)) || types.equals(Set.of("l", "b"));
    Map<String, ColumnRole> collecting = new HashMap<>();
    typesWithDemand.forEach(
        (type, first) -> {
          boolean word = Vocabulary.is("kind.pickup", type);
          if (word
              || (coded
                  && (Vocabulary.is("kind.likely_pickup", type)
                      || (type.equals("b") && types.contains("l"))))) {
            ColumnRole kind =
                type.equals("b") || type.contains("backhaul")
                    ? ColumnRole.BACKHAUL
                    : ColumnRole.PICKUP;
            collecting.put(type, kind);
            layout.options.note(
                first.location,
                "%s is a %s, whose load is taken to the depot.",
                evidence(first),
                kind);
          }
        });
    if (collecting.isEmpty()) {
      checkPickupCodes();
    }
    return collecting;
  }

  /** Refuses types that may be codes for pickups and deliveries, such as 1 and -1. */
  private void checkPickupCodes() {
    Set<String> types = typesWithDemand.keySet();
    if ((normalisedType(depot).equals("0") && types.equals(Set.of("1", "2")))
        || types.equals(Set.of("p", "c"))
        || (types.size() == 2
            && anyMatches(types, "kind.delivery")
            && anyMatches(types, "kind.possible_pickup"))) {
      List<TableEntry> firsts = List.copyOf(typesWithDemand.values());
      InputLocation second = firsts.get(1).location;
      throw second.refuse(
          "the types %s may code pickups and deliveries%s, but do not say which is which. Write"
              + " \"pickup\" and \"delivery\", or if all are deliveries, ignore the column with"
              + " %s.",
          InputLocation.quote(firsts.stream().map(entry -> entry.text(ColumnRole.TYPE)).toList()),
          depotHasOwnType() ? "" : ", or a second depot",
          Suggestion.IGNORE_COLUMN);
    }
  }

  private static boolean anyMatches(Set<String> types, String term) {
    return types.stream().anyMatch(type -> Vocabulary.is(term, type));
  }

  private static boolean clearlyCodePickups(Set<String> types) {
    return anyMatches(types, "kind.likely_pickup")
        && types.stream().anyMatch(type -> Vocabulary.is("kind.plain", type) && !type.equals("c"));
  }

  /** Returns whether a column's first values are types of stop, whatever its header says. */
  static boolean areStopTypes(List<String> values) {
    Set<String> types =
        values.stream()
            .map(StopTypeColumn::normalisedType)
            .distinct()
            .limit(MAX_TYPES + 1)
            .collect(Collectors.toSet());
    if (types.size() > MAX_TYPES || types.size() >= values.size()) {
      return false;
    }
    boolean depot = types.contains("depot") || normalisedType(values.get(0)).equals("d");
    return (depot && anyMatches(types, "kind.role") && !types.contains("a"))
        || clearlyCodePickups(types);
  }
}

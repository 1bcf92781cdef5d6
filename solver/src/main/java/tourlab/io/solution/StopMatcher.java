package tourlab.io.solution;

import static tourlab.io.solution.StopTable.key;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tourlab.io.file.InputLocation;
import tourlab.io.sheet.TableRow;
import tourlab.io.vocabulary.Vocabulary;
import tourlab.problem.InputException;
import tourlab.problem.Instance;

/**
 * Finds the node that a row of a stop list refers to. It tries the row's id, then its name, and
 * then its other cells.
 */
final class StopMatcher {
  private final StopTable table;
  private final Instance instance;
  private final Map<String, IntFunction<String>> columns;

  /** For each column, maps the key of a cell to the nodes that have this cell. */
  private final Map<String, Map<String, Set<Integer>>> indexes = new HashMap<>();

  StopMatcher(StopTable table, Instance instance) {
    this.table = table;
    this.instance = instance;
    columns = new LinkedHashMap<>(StopList.placeColumns(instance));
    StopList.attributeColumns(instance).forEach((name, texts) -> columns.put(key(name), texts));
  }

  /**
   * Returns the node of a row. If several identical orders match, it returns one that is not yet
   * taken.
   *
   * @throws InputException if the row matches no node, or matches several nodes that differ
   */
  int node(TableRow row, Set<Integer> taken) {
    String id = table.text(row, "id");
    String name = table.text(row, "name");
    Set<Integer> byId = nodesMatching("id", row);
    Set<Integer> byName = name.isEmpty() ? Set.of() : nodesMatching("name", row);
    // If the ids merely count the rows of the user's table, they shift when that table changes.
    boolean trustId =
        instance.hasOwnIds()
            && !id.isEmpty()
            && !(byId.isEmpty() && Vocabulary.is("stops.mangled_id", id));
    Set<Integer> nodes = trustId || byName.isEmpty() ? byId : byName;
    String stop = label(id, name);
    if (nodes.isEmpty()
        || (!trustId && byName.isEmpty() && isAnotherPlace(nodes.iterator().next(), row))) {
      throw new InputException(stop + " is not in the instance");
    } else if (!byName.isEmpty() && intersection(nodes, byName).isEmpty()) {
      throw new InputException(stop + " has the id of one place and the name of another");
    }
    for (String column : columns.keySet()) {
      if (nodes.size() > 1 && table.header().contains(column)) {
        Set<Integer> fewer = intersection(nodes, nodesMatching(column, row));
        nodes = fewer.isEmpty() ? nodes : fewer;
      }
    }
    List<Integer> exact = nodes.stream().filter(node -> instance.id(node).equals(id)).toList();
    int first = exact.isEmpty() ? nodes.iterator().next() : exact.get(0);
    if (exact.isEmpty() && !nodes.stream().allMatch(node -> areIndistinguishable(first, node))) {
      throw new InputException(stop + " may be any of " + nodes.size() + " places. Give its id");
    }
    return exact.isEmpty()
        ? nodes.stream().filter(node -> !taken.contains(node)).findFirst().orElse(first)
        : first;
  }

  /**
   * Returns whether the row has the node's present id, name and demand, so that it is not from
   * another day's orders.
   */
  boolean agrees(TableRow row, int node) {
    return Stream.of("id", "name", "demand")
        .allMatch(column -> nodesMatching(column, row).contains(node));
  }

  /** Returns a stop's label for a message, such as {@code "Mill" (id "C7")}. */
  static String label(String id, String name) {
    return id.isEmpty() || name.isEmpty()
        ? InputLocation.quote(id + name)
        : InputLocation.quote(name) + " (id " + InputLocation.quote(id) + ")";
  }

  /**
   * Returns whether a row with a node's number refers to another place, because both its name and
   * its position differ.
   */
  private boolean isAnotherPlace(int node, TableRow row) {
    return instance.nodeName(node).isPresent()
        && !table.text(row, "name").isEmpty()
        && Stream.of("x", "latitude")
            .filter(columns::containsKey)
            .noneMatch(axis -> nodesMatching(axis, row).contains(node));
  }

  private boolean areIndistinguishable(int one, int other) {
    return instance.distance(one, other) + instance.distance(other, one) == 0
        && instance.demand(one) == instance.demand(other)
        && instance.pickup(one) == instance.pickup(other)
        && instance.prize(one) == instance.prize(other)
        && instance.vehicleTypes().stream()
            .allMatch(type -> type.mayServe(one) == type.mayServe(other))
        && instance.serviceTime(one) == instance.serviceTime(other)
        && instance.window(one).equals(instance.window(other));
  }

  private Set<Integer> nodesMatching(String column, TableRow row) {
    return indexes
        .computeIfAbsent(column, this::index)
        .getOrDefault(key(table.text(row, column)), Set.of());
  }

  private Map<String, Set<Integer>> index(String column) {
    IntFunction<String> texts = Objects.requireNonNull(columns.get(column));
    return IntStream.range(0, instance.nodes())
        .boxed()
        .collect(Collectors.groupingBy(node -> key(texts.apply(node)), Collectors.toSet()));
  }

  private static Set<Integer> intersection(Set<Integer> one, Set<Integer> other) {
    if (one.equals(other)) {
      return one; // This avoids copying the set for each row when thousands of shops share a name.
    }
    return one.size() > other.size()
        ? intersection(other, one)
        : one.stream().filter(other::contains).collect(Collectors.toSet());
  }
}

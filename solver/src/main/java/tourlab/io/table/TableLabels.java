package tourlab.io.table;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tourlab.io.draft.InstanceDraft;
import tourlab.io.draft.ReadOptions;
import tourlab.io.file.Decimals;
import tourlab.problem.Distances;

/** Gives a draft the names and ids of a table's rows. */
final class TableLabels {
  private TableLabels() {}

  static void addTo(
      InstanceDraft draft, List<TableEntry> nodes, TableLayout layout, ReadOptions options) {
    TableHeader header = layout.header;
    List<String> names = nodes.stream().map(row -> row.text(ColumnRole.NAME)).toList();
    List<String> ids = nodes.stream().map(row -> row.text(ColumnRole.ID)).toList();
    draft.aliases = List.of(withDepot(names), withDepot(ids));
    // Under a header such as "Customer", distinct numbers are ids and not names.
    if (!header.has(ColumnRole.ID)
        && header.fit(ColumnRole.NAME) == ColumnRole.LIKELY
        && names.stream().allMatch(Decimals::isNumber)
        && new HashSet<>(names).size() == names.size()) {
      draft.ids = names;
      return;
    }
    draft.names = names;
    if (ids.stream().allMatch(String::isEmpty)) {
      return;
    }
    List<String> filled =
        nodes.stream()
            .map(
                row ->
                    !row.cell(ColumnRole.ID).blank()
                        ? row.text(ColumnRole.ID)
                        : row.location().unit() + " " + row.location().number())
            .toList();
    // A customer may order twice, but a column called "id" must tell different places apart.
    if (new HashSet<>(filled).size() == filled.size()
        || (header.fit(ColumnRole.ID) >= ColumnRole.SURE
            && !eachIsOnePlace(filled, nodes, layout, draft))) {
      draft.ids = filled;
    } else {
      draft.names =
          IntStream.range(0, ids.size())
              .mapToObj(node -> (ids.get(node) + " " + names.get(node)).strip())
              .toList();
      options.note(
          draft.source,
          "values repeat in "
              + layout.quoted(ColumnRole.ID)
              + ". Each row is a stop of its own, with that value in its name.");
    }
  }

  /** A depot that has no label among customers that have is "Depot" to a matrix. */
  private static List<String> withDepot(List<String> labels) {
    return labels.get(0).isEmpty() && !labels.stream().allMatch(String::isEmpty)
        ? Stream.concat(Stream.of("Depot"), labels.stream().skip(1)).toList()
        : labels;
  }

  private static boolean eachIsOnePlace(
      List<String> ids, List<TableEntry> nodes, TableLayout layout, InstanceDraft draft) {
    Distances distances = draft.distances;
    IntFunction<Object> place =
        node ->
            layout.axes.isEmpty() || distances == null
                ? nodes.get(node).text(ColumnRole.NAME)
                : distances.points().get(node);
    Map<String, Integer> firsts = new HashMap<>();
    return IntStream.range(0, ids.size())
        .allMatch(
            node ->
                place
                    .apply(firsts.computeIfAbsent(ids.get(node), id -> node))
                    .equals(place.apply(node)));
  }
}

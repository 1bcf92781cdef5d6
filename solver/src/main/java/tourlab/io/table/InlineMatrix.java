package tourlab.io.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tourlab.io.draft.InstanceDraft;
import tourlab.io.draft.ReadOptions;
import tourlab.io.file.Location;
import tourlab.io.matrix.Labels;
import tourlab.io.matrix.LegCells;
import tourlab.io.matrix.RoadMatrix;
import tourlab.io.sheet.TableRow;

/** Distances in the customers' own table: a column for each place, headed by its name or id. */
final class InlineMatrix {
  /** The names stand in one of the first so many columns. */
  private static final int MOST_BEFORE = 10;

  /** The column that holds the names. */
  final int key;

  /** By the key of a name, the column that may hold the distances to that place. */
  private final Map<String, Integer> columns = new LinkedHashMap<>();

  private final LegCells cells;

  private InlineMatrix(int key, LegCells cells) {
    this.key = key;
    this.cells = cells;
  }

  /** The matrix, if nearly each of the first rows has a column named after it. */
  static Optional<InlineMatrix> find(
      TableHeader header, List<TableRow> sample, char separator, ReadOptions options) {
    TableRow top = header.row();
    List<String> heads =
        top.cells().stream()
            .map(cell -> Labels.key(cell.text().replaceFirst("(?i)^to[ _]", "")))
            .toList();
    for (int key = 0; key < Math.min(MOST_BEFORE, heads.size()); key++) {
      int at = key;
      Set<String> names =
          sample.stream()
              .map(row -> Labels.key(row.cell(at).text()))
              .filter(name -> !name.isEmpty())
              .collect(Collectors.toSet());
      long headed = names.stream().filter(name -> heads.lastIndexOf(name) > at).count();
      if (headed < 2 || 4 * headed < 3L * names.size() || 2 * headed < sample.size()) {
        continue;
      }
      InlineMatrix matrix = new InlineMatrix(key, new LegCells(options, separator, null));
      int first =
          IntStream.range(key + 1, heads.size())
              .filter(c -> names.contains(heads.get(c)))
              .min()
              .orElseThrow();
      for (int column = key + 1; column < heads.size(); column++) {
        // The first rows may not be all, and the columns of later places can only be presumed.
        int own = column;
        boolean presumed =
            heads.size() > sample.size() + MOST_BEFORE / 2
                && sample.size() >= 50
                && column > first
                && !heads.get(column).isEmpty()
                && Heading.of(top.cell(column).text())
                    .role()
                    .filter(role -> role.isMeasured() && header.column(role) == own)
                    .isEmpty()
                && sample.stream().allMatch(row -> LegCells.isLeg(row.cell(own)));
        if (names.contains(heads.get(column)) || presumed) {
          matrix.columns.put(heads.get(column), column);
        }
      }
      RoadMatrix.checkSize(matrix.columns.size(), top.location());
      return Optional.of(matrix);
    }
    return Optional.empty();
  }

  Set<Integer> columns() {
    return new TreeSet<>(columns.values());
  }

  /** A row's distances, in the order of the columns. */
  double[] read(TableRow row) {
    return columns.values().stream()
        .mapToDouble(column -> cells.read(row.cell(column), row.location()))
        .toArray();
  }

  /** Gives the draft the distances between its nodes, and returns the columns of no node. */
  List<Integer> applyTo(InstanceDraft draft, List<TableEntry> nodes, ReadOptions options) {
    Map<String, Integer> order = new HashMap<>();
    columns.keySet().forEach(name -> order.put(name, order.size()));
    Map<String, Integer> left = new LinkedHashMap<>(columns);
    int[] columnOf = new int[nodes.size()];
    for (int node = 0; node < columnOf.length; node++) {
      String name = nodes.get(node).key();
      columnOf[node] = order.getOrDefault(Labels.key(name), -1);
      if (columnOf[node] < 0) {
        throw nodes
            .get(node)
            .location()
            .refuse(
                "the other places have a column of distances, but "
                    + Location.quote(name)
                    + " has none. Add it, headed by that name.");
      }
      left.remove(Labels.key(name));
    }
    RoadMatrix.checkSize(nodes.size(), draft.source);
    double[][] legs =
        nodes.stream()
            .map(
                node ->
                    Arrays.stream(columnOf).mapToDouble(column -> node.legs()[column]).toArray())
            .toArray(double[][]::new);
    draft.dropDistances();
    RoadMatrix.of(draft.source, legs, cells)
        .applyTo(draft, IntStream.range(0, legs.length).toArray(), options);
    return List.copyOf(left.values());
  }
}

package tourlab.debugger.frame;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import tourlab.operator.Ecm;
import tourlab.view.drawing.Heatmap;
import tourlab.view.map.DisplayNames;
import tourlab.view.memory.EcmViews;

/**
 * The tab that shows the explicit collective memory (ECM) as a heatmap. A cell's tooltip gives the
 * labels of its row and its column, and its weight.
 *
 * @param cells the cells that are not zero, each as its column, its row and its weight
 * @param maxWeight the largest weight, which gets the strongest colour
 * @param best for each column, the row of the node that the best individual has at the column's
 *     first position
 */
record EcmTab(
    String caption,
    List<String> columns,
    List<String> rows,
    List<List<Number>> cells,
    double maxWeight,
    List<Integer> best) {
  static EcmTab of(Ecm ecm) {
    List<Heatmap.Cell> cells = EcmViews.binned(ecm);
    int positionsPerBin = EcmViews.binSize(ecm.positions());
    int nodesPerBin = EcmViews.binSize(ecm.nodes());
    DisplayNames names = new DisplayNames(ecm.instance());
    int[] flat = ecm.best().flat();
    int[] rowOf = EcmViews.rowOf(ecm);
    List<Integer> nodes = ecm.rows();
    return new EcmTab(
        cells.isEmpty()
            ? "The ECM is empty."
            : "A strong colour means that the worst individuals often have that node (row) at that"
                + " position (column). Orange marks the best individual, whose order the rows"
                + " follow.",
        binLabels(
            ecm.positions(), positionsPerBin, "positions ", position -> "position " + position),
        binLabels(
            ecm.nodes(),
            nodesPerBin,
            "the best's stops ",
            row -> (row == 0 ? "" : "customer ") + names.ofAnyDepot(nodes.get(row))),
        cells.stream()
            .map(
                cell ->
                    List.<Number>of(
                        (int) Math.round(cell.x() + 0.5) / positionsPerBin,
                        (int) Math.round(cell.y() + 0.5) / nodesPerBin,
                        Math.round(1e4 * cell.value()) / 1e4))
            .toList(),
        EcmViews.extreme(cells),
        IntStream.iterate(0, at -> at < flat.length, at -> at + positionsPerBin)
            .mapToObj(at -> rowOf[flat[at]] / nodesPerBin)
            .toList());
  }

  /** Returns a label for each bin of {@code size} consecutive positions or nodes. */
  private static List<String> binLabels(
      int count, int size, String rangePrefix, IntFunction<String> singleLabel) {
    return IntStream.iterate(0, at -> at < count, at -> at + size)
        .mapToObj(
            at ->
                size == 1
                    ? singleLabel.apply(at)
                    : rangePrefix + at + " to " + (Math.min(count, at + size) - 1))
        .toList();
  }
}

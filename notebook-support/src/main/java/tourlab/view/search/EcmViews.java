package tourlab.view.search;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;
import tourlab.core.Numbers;
import tourlab.operator.Ecm;
import tourlab.problem.Internal;
import tourlab.view.kit.Figure;
import tourlab.view.kit.Heatmap;
import tourlab.view.kit.Key;
import tourlab.view.kit.Palette;
import tourlab.view.kit.Picture;
import tourlab.view.kit.Plot;
import tourlab.view.kit.Rows;
import tourlab.view.kit.Scale;
import tourlab.view.kit.Thinning;
import tourlab.view.kit.Words;

/** The heatmap of the explicit collective memory, or of the difference between two. */
@Internal
public final class EcmViews {
  private static final int MOST_BINS = 130;
  private static final int MOST_IN_TEXT = 10;

  private EcmViews() {}

  public static Picture ecm(Ecm ecm) {
    return Picture.titled(
            title(ecm),
            facts(ecm),
            () -> {
              List<Heatmap.Cell> cells = binned(ecm);
              return Figure.of(heatmap(ecm, cells, extreme(cells)));
            },
            () -> table(ecm, ecm.cells()))
        .excerpt(() -> table(ecm, strongest(ecm.cells())));
  }

  static String title(Ecm ecm) {
    return (ecm.difference() ? "Change in the ECM, up to generation " : "ECM after generation ")
        + Words.whole(ecm.generation());
  }

  static String facts(Ecm ecm) {
    int across = binSize(ecm.positions());
    int up = binSize(ecm.nodes());
    return Words.join(
        ecm.difference()
            ? "Blue: the weight has risen. Orange: it has fallen"
            : "Dark: the worst individuals often put that node there",
        across * up == 1
            ? ""
            : "each cell sums "
                + Numbers.count(up, "node")
                + " and averages "
                + Numbers.count(across, "position"));
  }

  public static int binSize(int count) {
    return Math.max(1, (count + MOST_BINS - 1) / MOST_BINS);
  }

  /** The cells that are not zero. A column of bins adds up to the mean of the columns in it. */
  public static List<Heatmap.Cell> binned(Ecm ecm) {
    int across = binSize(ecm.positions());
    int up = binSize(ecm.nodes());
    double[][] sums = new double[MOST_BINS][MOST_BINS];
    for (Ecm.Cell cell : ecm.cells()) {
      sums[cell.position() / across][cell.node() / up] += cell.value();
    }
    List<Heatmap.Cell> cells = new ArrayList<>();
    for (int column = 0; column < MOST_BINS; column++) {
      int width = Math.min(across, ecm.positions() - column * across);
      for (int row = 0; row < MOST_BINS; row++) {
        if (sums[column][row] != 0) {
          cells.add(
              new Heatmap.Cell(
                  column * across - 0.5, row * up - 0.5, width, up, sums[column][row] / width));
        }
      }
    }
    return cells;
  }

  public static double extreme(List<Heatmap.Cell> cells) {
    return cells.stream().mapToDouble(cell -> Math.abs(cell.value())).max().orElse(0);
  }

  static Plot heatmap(Ecm ecm, List<Heatmap.Cell> cells, double extreme) {
    String meaning = ecm.difference() ? "change in weight" : "weight";
    Heatmap map = new Heatmap(700, 500, cells, meaning, extreme, ecm.difference());
    map.xAxis("position in the flat form", Scale.WHOLE);
    map.yAxis("node (0 is the depot)", Scale.WHOLE);
    map.getStyler().setXAxisMin(-0.5).setXAxisMax(Math.max(1, ecm.positions()) - 0.5);
    map.getStyler().setYAxisMin(-0.5).setYAxisMax(ecm.nodes() - 0.5);
    int[] flat = ecm.best().flat();
    List<Integer> all = IntStream.range(0, Math.min(flat.length, ecm.positions())).boxed().toList();
    List<Integer> marked = Thinning.evenly(all, 400);
    Color colour = ecm.difference() ? Palette.INK : Palette.RED;
    double radius = Math.max(1.5, Math.min(5, 130.0 / Math.max(1, ecm.positions())));
    map.over(
        (ink, frame) -> {
          for (int position : marked) {
            ink.disc(frame.x(position), frame.y(flat[position]), radius + 0.7, Palette.PAPER);
            ink.disc(frame.x(position), frame.y(flat[position]), radius, colour);
          }
        });
    map.explain(
        "the best individual"
            + (marked.size() < all.size() ? ", at " + marked.size() + " of its positions" : ""),
        Key.dot(colour));
    return map;
  }

  private static List<Ecm.Cell> strongest(List<Ecm.Cell> cells) {
    Comparator<Ecm.Cell> bySize = Comparator.comparingDouble(cell -> Math.abs(cell.value()));
    PriorityQueue<Ecm.Cell> kept = new PriorityQueue<>(bySize);
    for (Ecm.Cell cell : cells) {
      kept.add(cell);
      if (kept.size() > MOST_IN_TEXT) {
        kept.remove();
      }
    }
    return kept.stream().sorted(bySize.reversed().thenComparing(Ecm.Cell::position)).toList();
  }

  private static Table table(Ecm ecm, List<Ecm.Cell> cells) {
    int[] flat = ecm.best().flat();
    return Rows.of("ECM", cells)
        .whole("node", Ecm.Cell::node)
        .whole("position", Ecm.Cell::position)
        .number("value", Ecm.Cell::value)
        .flag(
            "in best",
            cell -> cell.position() < flat.length && flat[cell.position()] == cell.node())
        .table();
  }
}

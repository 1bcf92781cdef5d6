package tourlab.view.search;

import tech.tablesaw.api.Table;
import tourlab.core.NumberText;
import tourlab.problem.Internal;
import tourlab.study.TrajectoryNetwork;
import tourlab.view.drawing.CanvasPanel;
import tourlab.view.drawing.Figure;
import tourlab.view.drawing.Palette;
import tourlab.view.drawing.TablePanel;
import tourlab.view.drawing.ViewContent;

/** Shows a search trajectory network above its metrics. */
@Internal
public final class TrajectoryViews {
  private static final int WIDTH = 900;

  private TrajectoryViews() {}

  public static ViewContent network(TrajectoryNetwork network) {
    return ViewContent.titled(
            "Search trajectory network on "
                + network.locations().get(0).solution().instance().name(),
            network
                + (network.threshold() == 0
                    ? " Each node merges only duplicates,"
                    : " Each node merges the solutions within "
                        + NumberText.count(network.threshold(), "broken pair")
                        + " of its best,")
                + " and grows with its visits.",
            () ->
                Figure.column(Figure.of(TrajectoryPlot.of(network, WIDTH, 520)), metrics(network)),
            network::table)
        .withNotes(network.warnings());
  }

  private static Figure metrics(TrajectoryNetwork network) {
    Table table = network.table();
    int variants = network.variants().size();
    return Figure.of(
        new CanvasPanel(
            new TablePanel(table, WIDTH, TablePanel.heightFor(table.rowCount()) - 32)
                .swatches(row -> row < variants ? TrajectoryPlot.colour(row) : Palette.BACKGROUND)
                .boldRows(row -> row == variants)));
  }
}

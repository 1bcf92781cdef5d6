package tourlab.view.study;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tourlab.problem.Internal;
import tourlab.study.Comparison;
import tourlab.study.Comparison.Verdict;
import tourlab.study.SettingsGrid;
import tourlab.study.StudyResults;
import tourlab.view.kit.Figure;
import tourlab.view.kit.Fonts;
import tourlab.view.kit.Frame;
import tourlab.view.kit.Ink;
import tourlab.view.kit.Palette;
import tourlab.view.kit.Picture;
import tourlab.view.kit.Plot;
import tourlab.view.kit.Scale;
import tourlab.view.kit.Words;

/** The pictures of a study's comparison: differences with intervals, and a grid of settings. */
@Internal
public final class ComparisonViews {
  private static final int WIDTH = 900;
  private static final int ROW = 26;
  private static final int MOST_ROWS = 60;
  private static final int LONGEST_WARNING = 400;

  private ComparisonViews() {}

  public static Picture results(StudyResults results) {
    Comparison comparison = results.comparison();
    if (!comparison.rows().isEmpty()) {
      return comparison(comparison);
    }
    String caption = String.join(" ", comparison.warnings());
    return Picture.ofTable(caption, results::summary);
  }

  public static Picture comparison(Comparison comparison) {
    if (comparison.rows().isEmpty()) {
      return Picture.note(comparison.toString());
    }
    String summary =
        Stream.concat(
                Stream.of(comparison.scope()),
                comparison.warnings().stream().map(warning -> "Warning: " + warning))
            .collect(Collectors.joining("\n"));
    return new Picture(summary, () -> withWarnings(comparison), comparison::table);
  }

  private static Figure withWarnings(Comparison comparison) {
    List<Figure> parts = new ArrayList<>(List.of(Figure.of(new Forest(comparison))));
    List<String> notes = new ArrayList<>(comparison.warnings());
    if (comparison.rows().size() > MOST_ROWS) {
      notes.add(0, "Only the first " + MOST_ROWS + " rows are drawn. table() has them all.");
    }
    for (String note : notes) {
      String cut =
          note.length() > LONGEST_WARNING ? note.substring(0, LONGEST_WARNING) + "…" : note;
      parts.add(Figure.blank(WIDTH, 2).titled("", "Note: " + Words.oneLine(cut)));
    }
    parts.add(Figure.blank(WIDTH, 8));
    return Figure.column(parts.toArray(Figure[]::new));
  }

  private static Color colour(Verdict verdict) {
    return switch (verdict) {
      case BETTER -> Palette.BLUE;
      case WORSE -> Palette.RED;
      case NOT_DISTINGUISHABLE -> Palette.MUTED;
    };
  }

  private static String signed(double value) {
    String digits = String.format(Locale.ROOT, "%+.2f", value).replace('-', '−');
    return Double.isNaN(value) ? "–" : value == 0 ? "0" : digits;
  }

  /** A row for each variant: its mean and interval, with the numbers and the verdict beside it. */
  private static final class Forest extends Plot {
    private static final int[] COLUMNS = {14, 164, 244, 290};

    private final List<Comparison.Row> rows;

    Forest(Comparison comparison) {
      super(WIDTH, 120 + ROW * Math.min(MOST_ROWS, comparison.rows().size()));
      rows = new ArrayList<>(comparison.rows().stream().limit(MOST_ROWS).toList());
      Collections.reverse(rows);
      titled("Difference in cost, with 95% intervals", comparison.scope());
      xAxis("← better      % of the baseline's cost      worse →", Scale.LINEAR);
      yAxis("", Scale.labels(rows.stream().map(Comparison.Row::label).toList()));
      styler.setYAxisMin(-0.6).setYAxisMax(rows.size() + 0.4);
      styler.setPlotGridHorizontalLinesVisible(false).setLegendVisible(false).setMarkerSize(9);
      line(
          "no difference",
          new double[2],
          new double[] {-0.6, rows.size() + 0.4},
          Palette.INK,
          Ink.solid(1));
      for (int i = 0; i < rows.size(); i++) {
        Comparison.Row row = rows.get(i);
        Color colour = colour(row.verdict());
        if (Double.isFinite(row.low())) {
          double[] ends = {row.low(), row.high()};
          line(row.label() + ", interval", ends, new double[] {i, i}, colour, Ink.solid(2.2));
        }
        if (Double.isFinite(row.difference())) {
          dots(row.label(), new double[] {row.difference()}, new double[] {i}, colour);
        }
      }
    }

    @Override
    protected double rightMargin() {
      return 400;
    }

    @Override
    protected void paintMargin(Ink ink, Frame frame) {
      List<String> header = List.of("mean (interval)", "won-tied-lost", "Holm p", "verdict");
      paintCells(ink, frame, rows.size() - 0.1, header, Palette.MUTED);
      for (int i = 0; i < rows.size(); i++) {
        Comparison.Row row = rows.get(i);
        String interval =
            Double.isNaN(row.low())
                ? ""
                : " (" + signed(row.low()) + " to " + signed(row.high()) + ")";
        boolean decided = row.verdict() != Verdict.NOT_DISTINGUISHABLE;
        List<String> cells =
            List.of(
                signed(row.difference()) + interval,
                row.wins() + "-" + row.ties() + "-" + row.losses(),
                row.correctedP() < 0.001
                    ? "<0.001"
                    : String.format(Locale.ROOT, "%.3f", row.correctedP()),
                decided ? row.verdict().toString() : "not distinguishable");
        paintCells(ink, frame, i, cells, decided ? colour(row.verdict()) : Palette.INK);
      }
    }

    private static void paintCells(
        Ink ink, Frame frame, double y, List<String> cells, Color colour) {
      for (int i = 0; i < cells.size(); i++) {
        double x = frame.area().getMaxX() + COLUMNS[i];
        ink.text(cells.get(i), x, frame.y(y), Ink.Align.LEFT, Fonts.small(), colour);
      }
    }
  }

  public static Picture grid(SettingsGrid grid) {
    return new Picture(grid.toString(), () -> Figure.of(gridPlot(grid)), grid::table);
  }

  private static Plot gridPlot(SettingsGrid grid) {
    int columns = grid.columns().size();
    int rows = grid.rows().size();
    Plot plot =
        new Plot(
            Math.min(1400, Math.max(620, 130 * columns + 100)), Math.min(1000, 130 + 62 * rows));
    plot.titled(
        "Difference from the baseline, % of its cost",
        "With 95% intervals. Blue is better and orange worse. Only a framed cell is"
            + " distinguishable.");
    plot.xAxis(grid.across(), Scale.labels(grid.columns()));
    plot.yAxis(grid.down(), Scale.labels(grid.rows()));
    plot.getStyler().setXAxisMin(-0.5).setXAxisMax(columns - 0.5);
    plot.getStyler().setYAxisMin(-0.5).setYAxisMax(rows - 0.5).setPlotGridLinesVisible(false);
    double extreme =
        grid.cells().stream()
            .flatMap(cell -> cell.comparison().stream())
            .mapToDouble(row -> Math.abs(row.difference()))
            .filter(size -> size > 0)
            .max()
            .orElse(1);
    plot.over(
        (ink, frame) -> grid.cells().forEach(cell -> paintCell(ink, frame, grid, cell, extreme)));
    return plot;
  }

  private static void paintCell(
      Ink ink, Frame frame, SettingsGrid grid, SettingsGrid.Cell cell, double extreme) {
    int column = grid.columns().indexOf(cell.column());
    int place = grid.rows().indexOf(cell.row());
    Rectangle2D box = new Rectangle2D.Double();
    box.setFrameFromDiagonal(
        frame.x(column - 0.5) + 2,
        frame.y(place + 0.5) + 2,
        frame.x(column + 0.5) - 2,
        frame.y(place - 0.5) - 2);
    double x = box.getCenterX();
    double y = box.getCenterY();
    if (cell.comparison().isEmpty()) {
      ink.draw(box, Palette.FADED, Ink.dashed(1));
      ink.text("baseline", x, y, Ink.Align.CENTRE, Fonts.body(), Palette.MUTED);
      return;
    }
    Comparison.Row row = cell.comparison().get();
    double level =
        Double.isNaN(row.difference()) ? 0 : -Palette.BEHIND_TEXT * row.difference() / extreme;
    ink.fill(box, Palette.heat(level));
    boolean decided = row.verdict() != Verdict.NOT_DISTINGUISHABLE;
    ink.draw(box, decided ? Palette.INK : Palette.GRID, Ink.solid(decided ? 2 : 1));
    ink.text(signed(row.difference()), x, y - 8, Ink.Align.CENTRE, Fonts.title(), Palette.INK);
    String below =
        row.infeasible() > 0
            ? row.infeasible() + " infeasible"
            : Double.isNaN(row.low()) ? "" : signed(row.low()) + " to " + signed(row.high());
    String fitted = Ink.fit(below, Fonts.small(), box.getWidth());
    ink.text(fitted, x, y + 10, Ink.Align.CENTRE, Fonts.small(), Palette.INK);
  }
}

package tourlab.view.study;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import tourlab.core.Numbers;
import tourlab.problem.Internal;
import tourlab.study.Comparison;
import tourlab.study.Comparison.Verdict;
import tourlab.study.Equivalence;
import tourlab.study.SettingsGrid;
import tourlab.study.StudyResults;
import tourlab.study.statistics.Power;
import tourlab.study.statistics.Quantity;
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
  private static final String COST_AXIS = "← better      % of the baseline's cost      worse →";

  private ComparisonViews() {}

  public static Picture results(StudyResults results) {
    if (results.raced()) {
      return RaceViews.race(results.standings());
    }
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
    return new Picture(
        Notes.after(comparison.scope(), comparison.warnings()),
        () ->
            differences(
                comparison,
                "Difference in " + comparison.measure() + ", with 95% intervals",
                Comparison.Row::label),
        comparison::table);
  }

  static Figure differences(
      Comparison comparison, String title, Function<Comparison.Row, String> label) {
    boolean cost = comparison.measure().equals(Quantity.COST.name());
    DoubleFunction<String> number = value -> cost ? signed(value, 2) : signedDigits(value);
    List<Forest.Line> lines = new ArrayList<>();
    for (Comparison.Row row : comparison.rows()) {
      boolean decided = row.verdict() != Verdict.NOT_DISTINGUISHABLE;
      lines.add(
          new Forest.Line(
              label.apply(row),
              row.difference(),
              row.low(),
              row.high(),
              Optional.of(row.verdict() == Verdict.BETTER ? Palette.BLUE : Palette.RED)
                  .filter(colour -> decided),
              List.of(
                  interval(number, row.difference(), row.low(), row.high()),
                  row.wins() + "-" + row.ties() + "-" + row.losses(),
                  chance(row.correctedP()),
                  row.finding().equals(Verdict.NOT_DISTINGUISHABLE.toString())
                      ? "not distinguishable" + needs(row.needed(), row.unit())
                      : row.finding())));
    }
    Forest forest =
        new Forest(
            List.of(
                "mean (interval)", cost ? "won-tied-lost" : "low-tie-high", "Holm p", "verdict"),
            lines);
    forest.titled(title, comparison.scope());
    forest.xAxis(cost ? COST_AXIS : "← lower      than the baseline's      higher →", Scale.LINEAR);
    return forest.noting(comparison.warnings());
  }

  public static Picture equivalence(Equivalence all) {
    if (all.rows().isEmpty()) {
      return Picture.note(all.toString());
    }
    String title = "Equivalent within " + Numbers.plain(all.margin()) + "%?";
    return new Picture(
        Notes.after(title + " " + all.scope(), all.warnings()),
        () -> margins(all, title),
        all::table);
  }

  private static Figure margins(Equivalence all, String title) {
    DoubleFunction<String> number = value -> signed(value, all.margin() < 0.1 ? 3 : 2);
    List<Forest.Line> lines = new ArrayList<>();
    for (Equivalence.Row row : all.rows()) {
      lines.add(
          new Forest.Line(
              row.variant(),
              row.difference(),
              row.low(),
              row.high(),
              Optional.of(
                      row.verdict() == Equivalence.Verdict.EQUIVALENT ? Palette.BLUE : Palette.RED)
                  .filter(colour -> row.verdict() != Equivalence.Verdict.UNDECIDED),
              List.of(
                  interval(number, row.difference(), row.low(), row.high()),
                  row.verdict() == Equivalence.Verdict.NOT_EQUIVALENT
                      ? ""
                      : chance(row.correctedP()),
                  row.verdict() + needs(row.needed(), all.unit()))));
    }
    Forest forest = new Forest(List.of("mean (interval)", "Holm p", "verdict"), lines);
    forest.titled(title, all.scope() + " The 90% interval must lie between the dashed lines.");
    forest.xAxis(COST_AXIS, Scale.LINEAR);
    forest.upright("lower margin", -all.margin(), Ink.dashed(1));
    forest.upright("upper margin", all.margin(), Ink.dashed(1));
    return forest.noting(all.warnings());
  }

  private static String needs(double needed, Comparison.Unit unit) {
    if (Double.isNaN(needed)) {
      return "";
    }
    return "; needs "
        + (needed > 10_000 ? "over 10,000" : Words.whole(Power.rounded(needed)))
        + " "
        + unit.noun()
        + "s";
  }

  private static String interval(
      DoubleFunction<String> number, double mean, double low, double high) {
    return number.apply(mean)
        + (Double.isNaN(low) ? "" : " (" + number.apply(low) + " to " + number.apply(high) + ")");
  }

  private static String chance(double p) {
    return p < 0.001 ? "<0.001" : Words.decimals(p, 3);
  }

  static String signed(double value, int decimals) {
    return signed(value, size -> Words.decimals(size, decimals));
  }

  private static String signedDigits(double value) {
    return signed(value, size -> Numbers.significant(size, 3));
  }

  private static String signed(double value, DoubleFunction<String> digits) {
    return Double.isNaN(value)
        ? "–"
        : value == 0 ? "0" : (value < 0 ? "−" : "+") + digits.apply(Math.abs(value));
  }

  public static Picture grid(SettingsGrid grid) {
    return new Picture(
        grid.toString(),
        () -> Notes.below(Figure.of(gridPlot(grid)), grid.warnings()),
        grid::table);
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
    ink.text(signed(row.difference(), 2), x, y - 8, Ink.Align.CENTRE, Fonts.title(), Palette.INK);
    String below =
        row.threw() > 0
            ? row.threw() + " failed"
            : row.infeasible() > 0
                ? row.infeasible() + " infeasible"
                : Double.isNaN(row.low())
                    ? ""
                    : signed(row.low(), 2) + " to " + signed(row.high(), 2);
    String fitted = Ink.fit(below, Fonts.small(), box.getWidth());
    ink.text(fitted, x, y + 10, Ink.Align.CENTRE, Fonts.small(), Palette.INK);
  }
}

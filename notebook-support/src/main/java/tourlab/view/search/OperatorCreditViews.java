package tourlab.view.search;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;
import tourlab.core.NumberText;
import tourlab.engine.Lineage;
import tourlab.engine.OperatorStatistics;
import tourlab.operator.Ancestor;
import tourlab.problem.Internal;
import tourlab.table.TableBuilder;
import tourlab.view.drawing.AxisScale;
import tourlab.view.drawing.DisplayFormat;
import tourlab.view.drawing.Figure;
import tourlab.view.drawing.GraphicsContext;
import tourlab.view.drawing.Legend;
import tourlab.view.drawing.Palette;
import tourlab.view.drawing.Plot;
import tourlab.view.drawing.Subsampling;
import tourlab.view.drawing.TablePanel;
import tourlab.view.drawing.ViewContent;

/**
 * Draws how much each operator has gained, both in the best solution's ancestry and over the whole
 * run.
 */
@Internal
public final class OperatorCreditViews {
  private static final int MAX_LISTED = 10;

  private OperatorCreditViews() {}

  public static ViewContent lineage(Lineage lineage) {
    List<Ancestor> ancestors = lineage.ancestors();
    Ancestor best = ancestors.get(ancestors.size() - 1);
    return ViewContent.titled(
        "Lineage of the best solution",
        DisplayFormat.join(
            "cost " + best.fitness(),
            "born in generation " + DisplayFormat.integer(best.generation()),
            NumberText.count(ancestors.size() - 1 + lineage.omitted(), "ancestor"),
            lineage.omitted() > 0
                ? DisplayFormat.integer(lineage.omitted()) + " of them folded into the second"
                : ""),
        () ->
            Figure.column(
                Figure.of(ancestryPlot(ancestors)), Figure.of(recentAncestors(ancestors))),
        () -> table(ancestors));
  }

  /**
   * Plots the cost from ancestor to ancestor. Each step is a mutation, which usually raises the
   * cost, followed by a local search.
   */
  private static Plot ancestryPlot(List<Ancestor> ancestors) {
    Plot plot = new Plot(860, 290);
    double[] positions = IntStream.range(0, ancestors.size()).asDoubleStream().toArray();
    double[] costs = ancestors.stream().mapToDouble(a -> a.fitness().cost()).toArray();
    double[] starts =
        ancestors.stream().mapToDouble(a -> a.fitness().cost() + searchGain(a)).toArray();
    double lineWidth = ancestors.size() > 60 ? 0.7 : 1.8;
    boolean mutated = ancestors.stream().anyMatch(ancestor -> ancestor.mutationGain() != 0);
    for (int i = 0; i < costs.length; i++) {
      double mutationEnd = i - (mutated || i == 0 ? 0.5 : 1);
      if (mutated && i > 0) {
        double[] x = {i - 1, mutationEnd};
        double[] y = {starts[i] + ancestors.get(i).mutationGain(), starts[i]};
        plot.line("mutation " + i, x, y, Palette.ORANGE, GraphicsContext.dashed(lineWidth))
            .setShowInLegend(false);
      }
      double[] x = {mutationEnd, i};
      double[] y = {starts[i], costs[i]};
      plot.line("local search " + i, x, y, Palette.BLUE, GraphicsContext.solid(lineWidth))
          .setShowInLegend(false);
    }
    if (mutated) {
      plot.addLegendEntry("mutation", Legend.line(Palette.ORANGE, GraphicsContext.dashed(1.8)));
    }
    plot.addLegendEntry("local search", Legend.line(Palette.BLUE, GraphicsContext.solid(1.8)));
    plot.dots("individual", positions, costs, Palette.FOREGROUND);
    plot.getStyler().setPlotGridVerticalLinesVisible(false).setMarkerSize(lineWidth < 1 ? 3 : 7);
    plot.getStyler().setXAxisMin(-0.6).setXAxisMax(costs.length - 0.8);
    plot.xAxis(
        "born in generation",
        AxisScale.categories(
            ancestors.stream().map(a -> DisplayFormat.integer(a.generation())).toList()));
    double[] all =
        DoubleStream.concat(Arrays.stream(costs), Arrays.stream(starts)).sorted().toArray();
    TracePlot.setCostAxis(plot, all[0], all[0], all[all.length - 1]);
    return plot;
  }

  private static double searchGain(Ancestor ancestor) {
    return ancestor.localSearchGains().values().stream().mapToDouble(gain -> gain).sum();
  }

  private static Plot recentAncestors(List<Ancestor> ancestors) {
    List<Ancestor> shown = Subsampling.last(ancestors, MAX_LISTED);
    Table table = table(shown);
    if (shown.stream().allMatch(ancestor -> ancestor.fitness().feasible())) {
      table.removeColumns("violation");
    }
    return new TablePanel(table, 860, TablePanel.heightFor(shown.size()))
        .boldRows(row -> row == shown.size() - 1)
        .titled(
            shown.size() < ancestors.size() ? "The last " + shown.size() + " births" : "Each birth",
            "The "
                + DisplayFormat.objective(hasOtherCosts(ancestors))
                + " that the mutation and each local search saved; a negative gain is a loss");
  }

  /** An ancestor keeps only its fitness, and so knows neither its instance nor its other costs. */
  private static boolean hasOtherCosts(List<Ancestor> ancestors) {
    return ancestors.stream().anyMatch(one -> one.fitness().cost() != one.fitness().distance());
  }

  private static Table table(List<Ancestor> ancestors) {
    TableBuilder<Ancestor> rows =
        TableBuilder.of("lineage", ancestors)
            .longColumn("generation", Ancestor::generation)
            .stringColumn("origin", Ancestor::origin)
            .doubleColumn("cost", ancestor -> ancestor.fitness().cost());
    if (hasOtherCosts(ancestors)) {
      rows.doubleColumn("distance", ancestor -> ancestor.fitness().distance());
    }
    rows.doubleColumn("violation", ancestor -> ancestor.fitness().violation())
        .doubleColumn("mutation", Ancestor::mutationGain);
    List<String> searches =
        ancestors.stream().flatMap(a -> a.localSearchGains().keySet().stream()).distinct().toList();
    for (String search : searches) {
      String column = search;
      while (rows.table().containsColumn(column)) {
        column += " gain";
      }
      rows.doubleColumn(column, ancestor -> ancestor.localSearchGains().getOrDefault(search, 0.0));
    }
    return rows.table();
  }

  public static ViewContent statistics(OperatorStatistics statistics) {
    List<OperatorStatistics.Row> rows = statistics.rows();
    return new ViewContent(
        ViewContent.Form.PICTURE,
        "What each operator did",
        byTime -> statisticsFigure(statistics, byTime),
        () -> statisticsTable(rows));
  }

  private static Figure statisticsFigure(OperatorStatistics statistics, boolean byTime) {
    List<OperatorStatistics.Row> rows =
        statistics.rows().stream().filter(row -> row.tried() > 0).toList();
    List<OperatorStatistics.Row> withGain = rows.stream().filter(row -> row.gain() != 0).toList();
    Table table = statisticsTable(rows);
    Figure charts = barChart(withGain, OperatorStatistics.Row::gain, "Gain");
    if (byTime) {
      charts = Figure.column(charts, barChart(rows, OperatorStatistics.Row::seconds, "Seconds"));
    } else {
      table.removeColumns("seconds");
    }
    Plot tablePanel =
        new TablePanel(table, byTime ? 520 : 480, TablePanel.heightFor(rows.size()) - 32);
    return Figure.row(List.of(charts, Figure.of(tablePanel)))
        .titled(
            "What each operator did",
            "The gain is the "
                + DisplayFormat.objective(statistics.otherCosts())
                + " saved; a negative one is a loss."
                + (byTime ? "" : " The view's byTime() adds each operator's time."));
  }

  private static Figure barChart(
      List<OperatorStatistics.Row> rows,
      ToDoubleFunction<OperatorStatistics.Row> value,
      String title) {
    Plot plot = new Plot(400, 70 + 17 * rows.size()).titled(title, "");
    List<String> names = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      OperatorStatistics.Row row = rows.get(rows.size() - 1 - i);
      double length = value.applyAsDouble(row);
      double[] low = {i - 0.32, i - 0.32};
      double[] high = {i + 0.32, i + 0.32};
      Color colour = length < 0 ? Palette.ORANGE : Palette.BLUE;
      plot.band(row.operator(), new double[] {0, length}, low, high, colour);
      names.add(row.operator());
    }
    plot.yAxis("", AxisScale.categories(names));
    plot.getStyler().setLegendVisible(false);
    plot.getStyler().setPlotGridHorizontalLinesVisible(false).setXAxisTickMarkSpacingHint(50);
    return Figure.of(plot);
  }

  public static Table statisticsTable(List<OperatorStatistics.Row> rows) {
    return TableBuilder.of("operators", rows)
        .stringColumn("operator", OperatorStatistics.Row::operator)
        .stringColumn("kind", OperatorStatistics.Row::kind)
        .longColumn("tried", OperatorStatistics.Row::tried)
        .longColumn("applied", OperatorStatistics.Row::applied)
        .doubleColumn("gain", OperatorStatistics.Row::gain)
        .doubleColumn("seconds", OperatorStatistics.Row::seconds)
        .table();
  }
}

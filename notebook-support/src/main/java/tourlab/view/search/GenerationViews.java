package tourlab.view.search;

import java.util.List;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;
import tourlab.core.NumberText;
import tourlab.engine.Generation;
import tourlab.engine.PassGain;
import tourlab.engine.Stage;
import tourlab.problem.Edge;
import tourlab.problem.Instance;
import tourlab.problem.Internal;
import tourlab.problem.Solution;
import tourlab.table.TableBuilder;
import tourlab.view.drawing.CostText;
import tourlab.view.drawing.DisplayFormat;
import tourlab.view.drawing.Figure;
import tourlab.view.drawing.Palette;
import tourlab.view.drawing.Plot;
import tourlab.view.drawing.TablePanel;
import tourlab.view.drawing.ViewContent;
import tourlab.view.map.RouteColours;
import tourlab.view.map.RouteMap;

/**
 * Draws one generation from the parent to the improved descendant, and tabulates the gains of its
 * passes.
 */
@Internal
public final class GenerationViews {
  private static final int MAX_ROUNDS = 5;

  private GenerationViews() {}

  public static ViewContent generation(Generation generation) {
    Instance instance = generation.improved().instance();
    String subtitle =
        DisplayFormat.join(
            generation.stage() == Stage.PREPARATION ? "stage 1" : "",
            generation.mutations().isEmpty() ? "" : String.join(" + ", generation.mutations()),
            EventViews.outcomeText(generation.reinsertion())
                + ": "
                + generation.reinsertion().reason(),
            generation.restart().isPresent() ? "then the search restarted" : "");
    return ViewContent.titled(
            "Generation "
                + DisplayFormat.integer(generation.number())
                + (generation.newBest() ? ": a new best" : "")
                + generation
                    .intermediateBest()
                    .map(best -> " of " + CostText.fitness(best) + " on the way")
                    .orElse(""),
            subtitle,
            () -> withGainTable(maps(generation), generation.passes(), instance),
            () -> passTable(generation.passes(), instance))
        .excerpt(() -> gainTable(generation.passes(), instance));
  }

  private static Figure maps(Generation generation) {
    Solution mutated = generation.mutated();
    Solution improved = generation.improved();
    Instance instance = improved.instance();
    if (generation.parent().isEmpty()) {
      // A random individual has no routes to recognise, so the improved one takes its colours from
      // the previous picture.
      RouteColours last = RouteColours.of(improved);
      RouteColours first = RouteColours.of(mutated);
      last.kept();
      return Figure.row(
          RouteMap.forRowOf(2, instance)
              .routes(first)
              .addDepotToLegend()
              .titled("New individual", CostText.caption(mutated)),
          RouteMap.forRowOf(2, instance)
              .routes(last)
              .addDepotToLegend()
              .titled("→ Improved", CostText.caption(improved)));
    }
    Solution parent = generation.parent().get();
    RouteColours first = RouteColours.of(parent);
    // The colours come directly from the parent, so that a route that local search restores has the
    // parent's colour again.
    RouteColours last = first.next(improved).kept();
    return Figure.row(
        RouteMap.forRowOf(3, instance)
            .routes(first)
            .addDepotToLegend()
            .titled(generation.crossed() ? "First parent" : "Parent", costText(parent)),
        successorMap(parent, first.next(mutated))
            .titled("→ " + variationTitle(generation), costText(mutated)),
        successorMap(mutated, last)
            .titled(
                mutated.fitness().betterThan(improved.fitness()) ? "→ Moved on" : "→ Improved",
                costText(improved)));
  }

  private static String costText(Solution solution) {
    return (solution.instance().fewestVehicles() ? "" : "Cost ") + CostText.withParts(solution);
  }

  private static String variationTitle(Generation generation) {
    int moves = generation.mutations().size();
    if (generation.crossed()) {
      return moves > 1 ? "Crossed and mutated" : "Crossed";
    }
    return moves > 0 ? "Mutated" : "Copied";
  }

  private static RouteMap successorMap(Solution before, RouteColours after) {
    List<Edge> added = after.solution().edgesNotIn(before);
    RouteMap map = RouteMap.forRowOf(3, before.instance()).routes(after).withoutEmphasisLabels();
    if (added.isEmpty()) {
      map.addLegendNote("no new edge");
    }
    return map.highlightEdges(NumberText.count(added.size(), "new edge"), added);
  }

  /**
   * Returns the figure above a table of gains, which has a row for each local search and a column
   * for each round.
   */
  static Figure withGainTable(Figure figure, List<PassGain> passes, Instance instance) {
    if (passes.isEmpty()) {
      return figure;
    }
    List<String> operators = passes.stream().map(PassGain::operator).distinct().toList();
    List<Integer> rounds = passes.stream().map(PassGain::round).distinct().toList();
    TableBuilder<String> rows =
        TableBuilder.of("gains", operators)
            .stringColumn("local search", operator -> operator)
            .longColumn(
                "tried", operator -> passesOf(operator, passes).mapToLong(PassGain::tried).sum())
            .longColumn(
                "applied",
                operator -> passesOf(operator, passes).mapToLong(PassGain::applied).sum());
    for (int i = 0; i < Math.min(rounds.size(), MAX_ROUNDS); i++) {
      int round = rounds.get(i);
      boolean rest = i == MAX_ROUNDS - 1 && rounds.size() > MAX_ROUNDS;
      rows.stringColumn(
          rest ? "later rounds" : "round " + round,
          operator ->
              gainText(
                  passesOf(operator, passes)
                      .filter(pass -> rest ? pass.round() >= round : pass.round() == round)
                      .toList()));
    }
    rows.stringColumn("in all", operator -> gainText(passesOf(operator, passes).toList()));
    double[] saved =
        operators.stream()
            .mapToDouble(operator -> passesOf(operator, passes).mapToDouble(PassGain::gain).sum())
            .toArray();
    boolean violated = passes.stream().anyMatch(pass -> !pass.before().feasible());
    Plot tablePanel =
        new TablePanel(rows.table(), figure.width(), TablePanel.heightFor(operators.size()))
            .bars(saved, row -> 0, row -> Palette.BLUE)
            .titled(
                "What each pass gained",
                "The "
                    + DisplayFormat.objective(instance)
                    + " saved"
                    + DisplayFormat.vehicleWeight(instance)
                    + (violated ? ", and in brackets the violation mended" : "")
                    + ". A minus sign is a loss, and a dot means that no move was applied");
    return Figure.column(figure, Figure.of(tablePanel));
  }

  private static Stream<PassGain> passesOf(String operator, List<PassGain> passes) {
    return passes.stream().filter(pass -> pass.operator().equals(operator));
  }

  private static String gainText(List<PassGain> passes) {
    if (passes.stream().allMatch(pass -> pass.applied() == 0)) {
      return passes.isEmpty() ? "" : "·";
    }
    double gain = passes.stream().mapToDouble(PassGain::gain).sum();
    double violation = -passes.stream().mapToDouble(GenerationViews::violationChange).sum();
    return DisplayFormat.signed(gain)
        + (violation == 0 ? "" : " (" + DisplayFormat.signed(violation) + ")");
  }

  private static double violationChange(PassGain pass) {
    return pass.after().violation() - pass.before().violation();
  }

  static Table passTable(List<PassGain> passes, Instance instance) {
    String objective = DisplayFormat.objective(instance);
    TableBuilder<PassGain> rows =
        TableBuilder.of("passes", passes)
            .intColumn("round", PassGain::round)
            .stringColumn("operator", PassGain::operator)
            .longColumn("tried", PassGain::tried)
            .longColumn("applied", PassGain::applied)
            .doubleColumn(objective + " change", pass -> pass.after().cost() - pass.before().cost())
            .doubleColumn("violation change", GenerationViews::violationChange)
            .doubleColumn(objective, pass -> pass.after().cost())
            .doubleColumn("gain", PassGain::gain);
    if (instance.hasOtherCosts()) {
      rows.doubleColumn("distance", pass -> pass.after().distance());
    }
    return rows.table();
  }

  /**
   * Returns the table of passes without the columns of changes, whose sign is opposite to that of a
   * gain.
   */
  static Table gainTable(List<PassGain> passes, Instance instance) {
    return passTable(passes, instance)
        .removeColumns(DisplayFormat.objective(instance) + " change", "violation change");
  }
}

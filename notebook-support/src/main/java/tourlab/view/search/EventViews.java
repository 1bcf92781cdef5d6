package tourlab.view.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import tourlab.core.NumberText;
import tourlab.engine.Event;
import tourlab.engine.Phase;
import tourlab.operator.EvlDecision;
import tourlab.problem.Instance;
import tourlab.problem.Internal;
import tourlab.problem.Solution;
import tourlab.table.TableBuilder;
import tourlab.view.drawing.CostText;
import tourlab.view.drawing.DisplayFormat;
import tourlab.view.drawing.Figure;
import tourlab.view.drawing.Palette;
import tourlab.view.drawing.ViewContent;
import tourlab.view.map.DisplayNames;
import tourlab.view.map.RouteColours;
import tourlab.view.map.RouteMap;
import tourlab.view.map.SolutionDiff;
import tourlab.view.memory.EvlViews;
import tourlab.view.problem.ProblemViews;

/** Draws each kind of event, to show what one step of the search did. */
@Internal
public final class EventViews {
  private static final int MAX_CONTESTANTS = 5;

  private EventViews() {}

  public static ViewContent of(Event event) {
    if (event instanceof Event.Selected selected) {
      return selected.crossed() ? OperatorViews.crossover(selected) : selected(selected);
    } else if (event instanceof Event.MoveApplied move) {
      return move(move);
    } else if (event instanceof Event.Mutated mutated) {
      return mutated(mutated);
    } else if (event instanceof Event.PassEnded pass) {
      return pass(pass);
    } else if (event instanceof Event.Improved improved) {
      return improved(improved);
    } else if (event instanceof Event.Reinserted reinserted) {
      return reinserted(reinserted);
    } else if (event instanceof Event.NewBest best) {
      return diffView(
          "A new best", generationText(best), new SolutionDiff(best.previous(), best.best()));
    } else if (event instanceof Event.Restart restart) {
      return PopulationViews.restart(restart);
    } else if (event instanceof Event.Housekept housekept) {
      return housekept(housekept);
    }
    return GenerationViews.generation(((Event.GenerationEnded) event).story());
  }

  /**
   * Returns a phrase such as "generation 12", or an empty string for an operator that was applied
   * by hand.
   */
  static String generationText(Event event) {
    return event.generation() > 0 ? "generation " + DisplayFormat.integer(event.generation()) : "";
  }

  private static ViewContent diffView(String title, String subtitle, SolutionDiff diff) {
    return ViewContent.titled(
            title, DisplayFormat.join(subtitle, diff.changeText()), diff::figure, diff::table)
        .withSummaryLines(diff.sequenceText());
  }

  private static ViewContent move(Event.MoveApplied move) {
    String title = (move.phase() == Phase.SELECTION ? "Crossover: " : "Move: ") + move.operator();
    SolutionDiff diff = new SolutionDiff(move.before(), move.after());
    if (move.evl().isEmpty()) {
      return diffView(title, generationText(move), diff);
    }
    EvlDecision decision = move.evl().get();
    DisplayNames names = new DisplayNames(move.before().instance());
    return ViewContent.titled(
            title,
            DisplayFormat.join(
                generationText(move), diff.changeText(), EvlViews.outcomeText(decision, names::of)),
            () ->
                Figure.column(diff.figure(), EvlViews.figure(decision).titled("How EVL chose", "")),
            diff::table)
        .withSummaryLines(diff.sequenceText());
  }

  private static ViewContent mutated(Event.Mutated mutated) {
    return diffView(
        "Mutation: " + operatorList(mutated.operators()),
        generationText(mutated),
        new SolutionDiff(mutated.before(), mutated.after()));
  }

  private static String operatorList(List<String> operators) {
    return operators.isEmpty() ? "none" : String.join(", ", operators);
  }

  private static ViewContent pass(Event.PassEnded pass) {
    return diffView(
        "Pass: " + pass.operator(),
        DisplayFormat.join(
            generationText(pass),
            "round " + pass.round(),
            NumberText.count(pass.tried(), "move")
                + " tried, "
                + DisplayFormat.integer(pass.applied())
                + " applied"),
        new SolutionDiff(pass.before(), pass.after()));
  }

  private static ViewContent improved(Event.Improved improved) {
    SolutionDiff diff = new SolutionDiff(improved.before(), improved.after());
    Instance instance = improved.after().instance();
    return ViewContent.titled(
            "Local search",
            DisplayFormat.join(
                generationText(improved),
                NumberText.count(improved.passes().size(), "pass"),
                diff.changeText()),
            () -> GenerationViews.withGainTable(diff.figure(), improved.passes(), instance),
            () -> GenerationViews.passTable(improved.passes(), instance))
        .excerpt(() -> GenerationViews.gainTable(improved.passes(), instance));
  }

  private static ViewContent selected(Event.Selected selected) {
    Solution chosen = selected.chosen();
    if (selected.contestants().isEmpty()) {
      return ViewContent.titled(
          "A new individual: " + selected.operator(),
          DisplayFormat.join(generationText(selected), CostText.caption(chosen)),
          () -> Figure.of(RouteMap.forRowOf(1, chosen.instance()).routes(chosen)),
          () -> ProblemViews.routes(chosen));
    }
    List<Solution> contestants = selected.contestants();
    int winner = contestants.indexOf(chosen);
    return ViewContent.titled(
        "Selection: " + selected.operator(),
        DisplayFormat.join(
            generationText(selected),
            NumberText.count(contestants.size(), "contestant"),
            "the winner costs " + CostText.withParts(chosen)),
        () -> contestantMaps(contestants, chosen),
        () ->
            PopulationViews.costs(
                contestants, "contestant", rows -> rows.booleanColumn("chosen", i -> i == winner)));
  }

  /** Draws the chosen parent in colour, followed by the first few other contestants in grey. */
  private static Figure contestantMaps(List<Solution> contestants, Solution chosen) {
    List<Solution> others = new ArrayList<>(contestants);
    others.remove(chosen);
    List<Figure> maps = new ArrayList<>();
    maps.add(contestantMap(chosen, true));
    others.stream()
        .limit(MAX_CONTESTANTS - 1)
        .forEach(other -> maps.add(contestantMap(other, false)));
    int missing = others.size() - (MAX_CONTESTANTS - 1);
    Figure row = Figure.row(maps).sized(Math.max(520, 190 * maps.size()), 230);
    return missing > 0
        ? Figure.column(row, Figure.blank(row.width(), 8).titled("", "… and " + missing + " more"))
        : row;
  }

  private static Figure contestantMap(Solution solution, boolean won) {
    RouteMap map = new RouteMap(solution.instance(), 190, 230);
    map.getStyler().setLegendVisible(false);
    if (won) {
      map.routes(solution).getStyler().setPlotBorderColor(Palette.FOREGROUND);
    } else {
      map.fadedRoutes(solution);
    }
    String verdict =
        DisplayFormat.join(won ? "chosen" : "not chosen", solution.feasible() ? "" : "infeasible");
    CostText costs = CostText.of(solution);
    String vehicles =
        solution.instance().fewestVehicles()
            ? NumberText.count(costs.vehicles(solution.cost()), "vehicle") + ", "
            : "";
    return Figure.of(map.titled(vehicles + NumberText.cost(costs.rest(solution.cost())), verdict));
  }

  static String outcomeText(Event.Reinserted reinserted) {
    return "the descendant "
        + switch (reinserted.fate()) {
          case ADDED -> "was added";
          case REPLACED -> "replaced its rival";
          case DISCARDED -> "was discarded";
        };
  }

  private static ViewContent reinserted(Event.Reinserted reinserted) {
    List<Solution> both = new ArrayList<>(List.of(reinserted.descendant()));
    reinserted.rival().ifPresent(both::add);
    return ViewContent.titled(
        "Reinsertion: " + outcomeText(reinserted),
        DisplayFormat.join(generationText(reinserted), reinserted.reason()),
        () -> rivalMaps(reinserted.descendant(), reinserted.rival()),
        () ->
            PopulationViews.costs(
                both,
                "individual",
                rows -> rows.stringColumn("role", i -> i == 0 ? "descendant" : "rival")));
  }

  private static Figure rivalMaps(Solution descendant, Optional<Solution> rival) {
    Instance instance = descendant.instance();
    RouteColours colours = RouteColours.of(descendant);
    RouteMap own = RouteMap.forRowOf(rival.isEmpty() ? 1 : 2, instance).routes(colours);
    own.titled("Descendant", CostText.caption(descendant));
    if (rival.isEmpty()) {
      return Figure.of(own);
    }
    SolutionDiff diff = new SolutionDiff(rival.get(), descendant);
    RouteMap other = RouteMap.forRowOf(2, instance).routes(colours.next(rival.get()));
    if (diff.isMarkable()) {
      own.withoutEmphasisLabels().highlightEdges("only in the descendant", diff.added());
      other.withoutEmphasisLabels().highlightEdges("only in the rival", diff.removed());
    } else {
      own.addLegendNote(NumberText.count(diff.added().size(), "edge") + " that the rival lacks");
      other.addDepotToLegend();
    }
    return Figure.row(own, other.titled("Rival", CostText.caption(rival.get())));
  }

  private static ViewContent housekept(Event.Housekept housekept) {
    String memory =
        housekept.ecmCleared()
            ? housekept.ecmUpdated() ? "cleared, then updated" : "cleared"
            : housekept.ecmUpdated() ? "updated" : "unchanged";
    String duplicates = DisplayFormat.integer(housekept.duplicatesDeleted()) + " deleted";
    if (housekept.restart().isPresent()) {
      return PopulationViews.restart(housekept.restart().get())
          .withHeader("Housekeeping: ECM " + memory + " · duplicates: " + duplicates);
    }
    List<String> tasks = List.of("ECM", "duplicates", "restart");
    List<String> outcomes = List.of(memory, duplicates, "none");
    return ViewContent.ofTable(
        DisplayFormat.join("Housekeeping", generationText(housekept)),
        () ->
            TableBuilder.range("housekeeping", 0, tasks.size())
                .stringColumn("chore", tasks::get)
                .stringColumn("outcome", outcomes::get)
                .table());
  }
}

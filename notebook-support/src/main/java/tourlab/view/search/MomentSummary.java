package tourlab.view.search;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tourlab.core.NumberText;
import tourlab.engine.Config;
import tourlab.engine.EdgeOrigin;
import tourlab.engine.Event;
import tourlab.engine.Fate;
import tourlab.engine.Generation;
import tourlab.engine.Moment;
import tourlab.engine.Phase;
import tourlab.problem.Internal;
import tourlab.problem.Solution;
import tourlab.view.drawing.CostText;
import tourlab.view.drawing.DisplayFormat;
import tourlab.view.map.DisplayNames;
import tourlab.view.map.SolutionDiff;
import tourlab.view.memory.EvlViews;

/**
 * Describes a moment of the search for display. The debugger and its still picture both show this
 * summary.
 *
 * @param line the id of the line of the {@link CodeListing} to highlight
 * @param status the status line, with the generation, the step and the cost
 * @param sentence what has just happened
 * @param role a name for the solution, such as "Descendant" or "Best"
 * @param solution the solution to draw
 * @param change the change that led to the solution, if there is one to draw
 */
@Internal
public record MomentSummary(
    String line,
    String status,
    String sentence,
    String role,
    Solution solution,
    Optional<SolutionDiff> change) {
  private static final String DESCENDANT = "Descendant";
  private static final String BEST = "Best";

  /** The part of a summary that depends on the event, and not on the position in the run. */
  record StepSummary(
      String step, String sentence, String role, @Nullable Solution from, Solution solution) {
    StepSummary withRole(String other) {
      return new StepSummary(step, sentence, other, from, solution);
    }
  }

  public static MomentSummary of(Moment moment, PseudoCode pseudoCode) {
    StepSummary stepSummary =
        moment.event().map(event -> of(event, moment, pseudoCode)).orElseGet(() -> of(moment));
    String line =
        moment
            .event()
            .map(pseudoCode::lineOf)
            .orElse(
                moment.number() == 0
                    ? PseudoCode.START
                    : PseudoCode.lineOf(moment.phase(), moment.walking()));
    return of(moment, pseudoCode.highlightedLine(line), stageName(moment), stepSummary);
  }

  /**
   * Completes the summary of a step. The position names the stage or the call that it is part of.
   */
  static MomentSummary of(Moment moment, String line, String position, StepSummary stepSummary) {
    Optional<SolutionDiff> change =
        Optional.ofNullable(stepSummary.from)
            .map(from -> new SolutionDiff(from, stepSummary.solution));
    CostText costs = CostText.of(stepSummary.solution);
    String status =
        DisplayFormat.join(
            "Generation " + DisplayFormat.integer(moment.number()),
            position,
            stepSummary.step,
            change.map(made -> costs.cost(made.before().cost()) + " → ").orElse("")
                + costs.cost(stepSummary.solution.cost()),
            stepSummary.solution.feasible() ? "" : "infeasible");
    return new MomentSummary(
        line, status, stepSummary.sentence, stepSummary.role, stepSummary.solution, change);
  }

  /**
   * Returns the current moment with another event. One step may publish several events, but the
   * engine's moment holds only one of them.
   */
  public static Moment momentAt(Event event, Moment now) {
    return new Moment(
        now.config(),
        now.generation(),
        now.phase(),
        now.walking(),
        now.round(),
        now.tried(),
        Optional.of(event),
        false,
        now.parent(),
        now.descendant(),
        now.best(),
        now.atLimit(),
        now.algorithm());
  }

  /**
   * Returns the summary to show at an edge's origin. If the edge dates from the first population,
   * this shows the individual that had the edge, which need not be the best one.
   */
  public MomentSummary at(EdgeOrigin origin) {
    return origin.generation() > 0
        ? this
        : new MomentSummary(
            line,
            "Generation 0 · the first population · " + CostText.fitness(origin.solution()),
            "This individual of the first population is the oldest ancestor.",
            "Ancestor",
            origin.solution(),
            Optional.empty());
  }

  /**
   * Returns "stage 1", "stage 2" or "walk". The result is empty between generations, and for a
   * search that has no stages.
   */
  private static String stageName(Moment moment) {
    int stageOne = moment.config().preparationGenerations();
    if (moment.event().isEmpty() && moment.descendant().isEmpty()) {
      return "";
    } else if (moment.number() <= stageOne) {
      return "stage 1";
    }
    return moment.walking() ? "walk" : stageOne > 0 ? "stage 2" : "";
  }

  private static StepSummary of(Moment moment) {
    if (moment.walking() && moment.phase() == Phase.MUTATION) {
      return walkSelection(moment.descendant().orElseThrow());
    } else if (moment.descendant().isPresent()) {
      String next = DisplayFormat.of(moment.phase());
      String sentence = "The search stands inside a generation, in its " + next + ".";
      return new StepSummary(next, sentence, DESCENDANT, null, moment.descendant().get());
    }
    return moment.generation() == 0
        ? bestSummary(
            "the first population",
            "This is the best of the first population. A step makes the first descendant.",
            moment)
        : bestSummary(
            "complete",
            "This is the best solution so far. A step begins the next generation.",
            moment);
  }

  static StepSummary bestSummary(String step, String sentence, Moment moment) {
    return new StepSummary(step, sentence, BEST, null, moment.best());
  }

  static StepSummary change(String step, String what, Solution before, Solution after) {
    String sentence = what + ": " + new SolutionDiff(before, after).changeText() + ".";
    return new StepSummary(step, sentence, DESCENDANT, before, after);
  }

  private static StepSummary of(Event event, Moment moment, PseudoCode pseudoCode) {
    if (event instanceof Event.MoveApplied move) {
      return move(move, moment);
    } else if (event instanceof Event.Selected selected) {
      return moment.walking() ? walkSelection(selected.chosen()) : selected(selected, pseudoCode);
    } else if (event instanceof Event.Mutated mutated) {
      return mutated(mutated, pseudoCode.mutationMoves(mutated).size());
    } else if (event instanceof Event.PassEnded pass) {
      return pass(pass, moment);
    } else if (event instanceof Event.Improved improved) {
      String what = "Local search made " + NumberText.count(improved.passes().size(), "pass");
      return improved.passes().isEmpty()
          ? skippedPhase("local search", improved.after())
          : change("improved", what, improved.before(), improved.after());
    } else if (event instanceof Event.Reinserted reinserted) {
      return new StepSummary(
          "reinsertion", reinserted + ".", DESCENDANT, null, reinserted.descendant());
    } else if (event instanceof Event.NewBest found) {
      return newBest(found);
    } else if (event instanceof Event.GenerationEnded ended) {
      return generation(ended.story(), moment.walking());
    } else if (event instanceof Event.Housekept housekept) {
      return bestSummary(
          "housekeeping", housekeepingText(housekept, moment.config(), pseudoCode), moment);
    }
    return bestSummary("restart", event + ".", moment);
  }

  static StepSummary pass(Event.PassEnded pass, Moment moment) {
    return change(
        (moment.config().maxRounds() > 1 ? "round " + pass.round() + ", " : "")
            + "end of "
            + pass.operator(),
        "The pass priced "
            + NumberText.count(pass.tried(), "move")
            + " and applied "
            + DisplayFormat.integer(pass.applied()),
        pass.before(),
        pass.after());
  }

  static StepSummary newBest(Event.NewBest found) {
    String sentence =
        "A new best: " + new SolutionDiff(found.previous(), found.best()).changeText() + ".";
    return new StepSummary("new best", sentence, BEST, found.previous(), found.best());
  }

  private static StepSummary skippedPhase(String phase, Solution descendant) {
    String sentence = "This descendant gets no " + phase + ".";
    return new StepSummary("no " + phase, sentence, DESCENDANT, null, descendant);
  }

  private static StepSummary mutated(Event.Mutated mutated, int moves) {
    if (moves == 0) {
      return skippedPhase("mutation", mutated.after());
    }
    String what =
        (moves < mutated.operators().size() ? "After the crossover, mutation" : "Mutation")
            + " made "
            + NumberText.count(moves, "move");
    return change("mutated", what, mutated.before(), mutated.after());
  }

  /**
   * Describes the housekeeping tasks that the pseudo-code lists. The event also reports updates of
   * a memory that no operator reads, and those are left out.
   */
  private static String housekeepingText(
      Event.Housekept housekept, Config config, PseudoCode pseudoCode) {
    String tasks =
        DisplayFormat.join(
            housekept.ecmCleared() && pseudoCode.hasMemory() ? "cleared the memory" : "",
            housekept.ecmUpdated() && pseudoCode.hasMemory() ? "updated the memory" : "",
            config.deleteDuplicates()
                ? "deleted " + NumberText.count(housekept.duplicatesDeleted(), "duplicate")
                : "",
            config.populationEffort() > 0
                ? "deleted the worst individuals, if there were too many"
                : "",
            housekept.restart().isPresent() ? "restarted the search" : "");
    return tasks.isEmpty() ? "Housekeeping had nothing to do." : "Housekeeping: " + tasks + ".";
  }

  private static StepSummary move(Event.MoveApplied move, Moment moment) {
    String step = move.operator() + (moment.undone() ? " undone" : "");
    if (move.phase() == Phase.LOCAL_SEARCH) {
      step =
          moment.config().maxRounds() > 1
              ? "round " + moment.round() + ", " + step
              : step + ", " + DisplayFormat.integer(moment.tried()) + " tried";
    }
    return move(move, moment, step);
  }

  static StepSummary move(Event.MoveApplied move, Moment moment, String step) {
    if (moment.undone()) {
      return change(
          step, "Back before this move of " + move.operator(), move.after(), move.before());
    }
    DisplayNames names = new DisplayNames(move.before().instance());
    String what =
        move.evl().map(decision -> EvlViews.outcomeText(decision, names::of) + ". ").orElse("")
            + move.operator()
            + " removed "
            + NumberText.count(move.removed().size(), "edge")
            + " and added "
            + DisplayFormat.integer(move.added().size());
    return change(step, what, move.before(), move.after());
  }

  private static StepSummary walkSelection(Solution individual) {
    String sentence = "It is this individual's turn to go on.";
    return new StepSummary("the oldest individual", sentence, DESCENDANT, null, individual);
  }

  /**
   * Describes a selection. A crossover has its own event and line, so after a crossover this
   * describes the parents.
   */
  private static StepSummary selected(Event.Selected selected, PseudoCode pseudoCode) {
    if (!selected.crossed()) {
      return new StepSummary(
          selected.operator(), selected + ".", DESCENDANT, null, selected.chosen());
    }
    Solution first = selected.contestants().get(0);
    String sentence =
        "%s chose this parent of %s and a second of %s. Their child by %s costs %s."
            .formatted(
                pseudoCode.selection(),
                CostText.fitness(first),
                CostText.fitness(selected.contestants().get(1)),
                selected.operator(),
                CostText.fitness(selected.chosen()));
    return new StepSummary(pseudoCode.selection(), sentence, "First parent", null, first);
  }

  private static StepSummary generation(Generation generation, boolean walking) {
    String sentence =
        generation
                .parent()
                .map(parent -> "From a parent of " + CostText.fitness(parent))
                .orElse("From scratch")
            + ", "
            + (walking && generation.reinsertion().fate() == Fate.REPLACED
                ? "the descendant took its place"
                : EventViews.outcomeText(generation.reinsertion())
                    + ": "
                    + generation.reinsertion().reason())
            + "."
            + generation
                .intermediateBest()
                .map(
                    best ->
                        " On the way, local search found a new best of "
                            + CostText.fitness(best)
                            + ".")
                .orElse(generation.newBest() ? " It is a new best." : "")
            + (generation.restart().isPresent() ? " Then the search restarted." : "");
    Solution from = generation.parent().orElse(generation.mutated());
    return new StepSummary("complete", sentence, DESCENDANT, from, generation.improved());
  }
}

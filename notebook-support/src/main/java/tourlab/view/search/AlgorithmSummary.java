package tourlab.view.search;

import java.util.Optional;
import tourlab.core.NumberText;
import tourlab.engine.Call;
import tourlab.engine.Event;
import tourlab.engine.Generation;
import tourlab.engine.Moment;
import tourlab.problem.Solution;
import tourlab.view.drawing.CostText;
import tourlab.view.drawing.DisplayFormat;
import tourlab.view.search.MomentSummary.StepSummary;

/** Describes a moment of an algorithm in terms of its calls, since it has no phases or stages. */
final class AlgorithmSummary {
  private static final String CURRENT = "Current";

  private AlgorithmSummary() {}

  static MomentSummary of(Moment moment, String line) {
    Optional<Call> call = CallText.current(moment);
    String position =
        call.map(
                made ->
                    (moment.undone() && made.finished() ? "after call " : "call ")
                        + DisplayFormat.integer(made.number())
                        + ", "
                        + made.method())
            .orElse("");
    return MomentSummary.of(moment, line, position, step(moment, call));
  }

  private static StepSummary step(Moment moment, Optional<Call> call) {
    Event event = moment.event().orElse(null);
    if (event instanceof Event.MoveApplied move) {
      return MomentSummary.move(move, moment, move.operator() + (moment.undone() ? " undone" : ""))
          .withRole(CURRENT);
    } else if (event instanceof Event.PassEnded pass) {
      return call.isPresent()
          ? MomentSummary.pass(pass, moment).withRole(CURRENT)
          : MomentSummary.change(
              "complete",
              "The generation had no pass of local search, so it counts as one",
              pass.before(),
              pass.after());
    } else if (event instanceof Event.NewBest found) {
      return MomentSummary.newBest(found);
    } else if (event instanceof Event.GenerationEnded ended) {
      return generation(ended.story(), moment);
    }
    return call.map(made -> call(made, moment)).orElseGet(() -> noCall(moment));
  }

  private static StepSummary noCall(Moment moment) {
    return MomentSummary.bestSummary(
        moment.descendant().isPresent()
            ? "no call yet"
            : moment.generation() == 0 ? "the first population" : "complete",
        "This is the best solution so far. A step runs the algorithm's function.",
        moment);
  }

  private static StepSummary call(Call call, Moment moment) {
    String sentence = CallText.sentence(call);
    if (!call.finished()) {
      return new StepSummary(
          "under way", sentence, CURRENT, null, moment.descendant().orElseThrow());
    }
    Solution from = CallText.origin(call).orElse(null);
    return CallText.solution(call)
        .map(shown -> new StepSummary("", sentence, CallText.role(call), from, shown))
        .orElseGet(() -> MomentSummary.bestSummary("", sentence, moment));
  }

  private static StepSummary generation(Generation generation, Moment moment) {
    int calls = moment.algorithm().orElseThrow().calls().size();
    if (calls == 0) {
      return MomentSummary.bestSummary("complete", "The function made no call.", moment);
    }
    String sentence =
        "The function returned after "
            + NumberText.count(calls, "call")
            + (generation.newBest()
                ? ", with a new best of " + CostText.fitness(moment.best())
                : "")
            + ". The map shows the last solution that it offered to a population, or else made.";
    return new StepSummary(
        "complete",
        sentence,
        "Descendant",
        generation.parent().orElse(null),
        generation.improved());
  }
}

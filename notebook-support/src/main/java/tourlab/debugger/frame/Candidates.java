package tourlab.debugger.frame;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;
import tourlab.engine.Engine;
import tourlab.engine.Event;
import tourlab.engine.Inside;
import tourlab.engine.Moment;
import tourlab.engine.Phase;
import tourlab.operator.EvlDecision;
import tourlab.operator.Memory;
import tourlab.problem.Solution;
import tourlab.view.kit.Thinning;
import tourlab.view.kit.Words;
import tourlab.view.map.Names;
import tourlab.view.map.RouteColours;
import tourlab.view.memory.EvlViews;
import tourlab.view.search.InsideViews;

/** The tab of what was weighed up on the way to the last move, or since it. */
final class Candidates {
  private Candidates() {}

  static Grid of(Engine engine, Moment moment, RouteColours colours, int most) {
    if (moment.event().orElse(null) instanceof Event.MoveApplied move
        && move.phase() != Phase.LOCAL_SEARCH) {
      return move.evl()
          .map(decision -> of(decision, colours, most))
          .orElseGet(() -> Grid.note(move.operator() + " made this move without weighing others."));
    }
    Engine past = engine;
    if (moment.undone()) {
      past = engine.fork();
      past.stepMove();
    }
    Inside inside = past.lookInside(most);
    if (inside.verdicts().isEmpty()) {
      return Grid.note(inside + ".");
    }
    List<Inside.Candidate> candidates = lastStep(inside.candidates(), Inside.Candidate::before);
    List<Inside.Proposal> proposals = lastStep(inside.proposals(), Inside.Proposal::before);
    boolean moves = proposals.isEmpty();
    Table table = InsideViews.table(candidates, proposals);
    List<Inside.Verdict> verdicts = Thinning.last(inside.verdicts(), table.rowCount());
    return grid(
        (table.rowCount() < inside.tried()
                ? "The last " + table.rowCount() + " of " + Words.whole(inside.tried())
                : "All")
            + " that the pass priced. Choose one to see it.",
        table,
        verdicts.indexOf(Inside.Verdict.APPLIED),
        colours.next(moves ? candidates.get(0).before() : proposals.get(0).before()),
        row ->
            moves ? InsideViews.steps(candidates.get(row)) : InsideViews.steps(proposals.get(row)));
  }

  /** Those that were priced on the same routes as the last. */
  private static <T> List<T> lastStep(List<T> all, Function<T, Solution> before) {
    int first = Math.max(0, all.size() - 1);
    while (first > 0 && before.apply(all.get(first - 1)).equals(before.apply(all.get(first)))) {
      first--;
    }
    return all.subList(first, all.size());
  }

  private static Grid of(EvlDecision decision, RouteColours colours, int most) {
    Solution shown = colours.solution();
    Names names = new Names(shown.instance());
    List<EvlDecision.Candidate> last = Thinning.last(decision.candidates(), most);
    return grid(
        "EVL takes a candidate if the draw falls below p = "
            + (decision.memory().equals(Memory.AS_PRINTED.name())
                ? "1 − share − a."
                : "1 − |share − a|."),
        EvlViews.table(last, names::of),
        decision.guided() ? last.size() - 1 : -1,
        colours,
        row -> {
          EvlDecision.Candidate one = last.get(row);
          String pair = names.of(one.follower()) + " behind " + names.of(one.customer());
          return List.of(
              new InsideViews.Step(
                  pair,
                  (one.taken() ? "Taken: " : "Refused: ") + EvlViews.odds(one) + ".",
                  shown,
                  List.of(),
                  List.of(),
                  List.of(one.customer(), one.follower())));
        });
  }

  private static Grid grid(
      String caption,
      Table table,
      int taken,
      RouteColours base,
      IntFunction<List<InsideViews.Step>> steps) {
    return Grid.of(
        caption,
        table,
        row -> row == taken,
        Drawing.of("", base, Drawing.Marks.NONE),
        row -> steps.apply(row).stream().map(step -> preview(step, base)).toList());
  }

  private static Grid.Preview preview(InsideViews.Step step, RouteColours base) {
    Solution before = base.solution();
    Solution after = step.solution();
    List<Integer> gone =
        IntStream.range(0, Math.max(before.vehicles().size(), after.vehicles().size()))
            .filter(
                vehicle ->
                    vehicle >= Math.min(before.vehicles().size(), after.vehicles().size())
                        || !before.vehicles().get(vehicle).equals(after.vehicles().get(vehicle)))
            .boxed()
            .toList();
    Drawing whole =
        Drawing.of(
            "",
            base.next(after),
            Drawing.Marks.of(after, step.removed(), step.added(), step.ringed()));
    return new Grid.Preview(
        step.title(),
        gone,
        new Drawing(
            step.words(),
            whole.routes().stream().filter(route -> gone.contains(route.vehicle())).toList(),
            whole.marks()));
  }
}

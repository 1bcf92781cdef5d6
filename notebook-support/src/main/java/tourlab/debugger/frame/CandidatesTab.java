package tourlab.debugger.frame;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;
import tourlab.engine.Call;
import tourlab.engine.Engine;
import tourlab.engine.Event;
import tourlab.engine.Inside;
import tourlab.engine.Moment;
import tourlab.engine.Phase;
import tourlab.operator.EvlDecision;
import tourlab.operator.Memory;
import tourlab.problem.Solution;
import tourlab.view.drawing.DisplayFormat;
import tourlab.view.drawing.Subsampling;
import tourlab.view.map.DisplayNames;
import tourlab.view.map.RouteColours;
import tourlab.view.map.TypedRoute;
import tourlab.view.memory.EvlViews;
import tourlab.view.search.CallText;
import tourlab.view.search.InsideViews;

/**
 * Builds the tab "Candidates", which lists the moves that a pass evaluated, or the customers that
 * the extended virtual loser (EVL) tried.
 *
 * @param maxRows the largest number of rows
 * @param sinceLastMove whether to leave out the candidates that were evaluated before the previous
 *     move
 */
record CandidatesTab(int maxRows, boolean sinceLastMove) {
  TabTable of(Engine engine, Moment moment, RouteColours colours) {
    if (moment.event().orElse(null) instanceof Event.MoveApplied move
        && move.phase() != Phase.LOCAL_SEARCH) {
      return move.evl()
          .map(decision -> of(decision, colours))
          .orElseGet(
              () -> TabTable.note(move.operator() + " made this move without evaluating others."));
    }
    Engine inspected = engine;
    if (moment.undone()) {
      inspected = engine.fork();
      inspected.stepMove();
    }
    Optional<Call> call = CallText.current(moment.undone() ? inspected.moment() : moment);
    if (call.isPresent() && !call.get().method().equals("improve")) {
      return TabTable.note(
          CallText.name(call.get()) + ", makes no pass of local search, so it has no candidates.");
    }
    Inside inside = inspected.lookInside(maxRows);
    if (inside.verdicts().isEmpty()) {
      return TabTable.note(inside + ".");
    }
    List<Inside.Candidate> candidates = selectRows(inside.candidates(), Inside.Candidate::before);
    List<Inside.Proposal> proposals = selectRows(inside.proposals(), Inside.Proposal::before);
    boolean listsMoves = proposals.isEmpty();
    Table table = InsideViews.table(candidates, proposals);
    if (!listsMoves) {
      // The tab is narrow. Put these two columns last, so that the verdict stays in sight.
      Column<?>[] annealing = table.columns("T", "draw").toArray(Column<?>[]::new);
      table.removeColumns(annealing).addColumns(annealing);
    }
    List<Inside.Verdict> verdicts = Subsampling.last(inside.verdicts(), table.rowCount());
    boolean atRandom =
        moment.event().orElse(null) instanceof Event.MoveApplied
            && verdicts.get(verdicts.size() - 1) != Inside.Verdict.APPLIED;
    return tableWithPreviews(
        (verdicts.size() < inside.tried() ? "The last " + verdicts.size() + " of " : "All ")
            + DisplayFormat.integer(inside.tried())
            + " that the pass priced."
            + (atRandom ? " None gained, so this move was drawn at random." : "")
            + " Choose one to see it.",
        table,
        row -> verdicts.get(row) == Inside.Verdict.APPLIED,
        colours,
        row -> listsMoves ? candidates.get(row).before() : proposals.get(row).before(),
        row ->
            listsMoves
                ? InsideViews.steps(candidates.get(row))
                : InsideViews.steps(proposals.get(row)));
  }

  /**
   * Returns the candidates to list. With {@code sinceLastMove}, these are the last candidates that
   * share one starting solution.
   */
  private <T> List<T> selectRows(List<T> all, Function<T, Solution> before) {
    int first = sinceLastMove ? Math.max(0, all.size() - 1) : 0;
    while (first > 0 && before.apply(all.get(first - 1)).equals(before.apply(all.get(first)))) {
      first--;
    }
    return all.subList(first, all.size());
  }

  private TabTable of(EvlDecision decision, RouteColours colours) {
    Solution shown = colours.solution();
    DisplayNames names = new DisplayNames(shown.instance());
    List<EvlDecision.Candidate> last = Subsampling.last(decision.candidates(), maxRows);
    return tableWithPreviews(
        "EVL takes a candidate if the draw falls below p = "
            + (decision.memory().equals(Memory.AS_PRINTED.name())
                ? "1 − share − a."
                : "1 − |share − a|."),
        EvlViews.table(last, names::of),
        row -> decision.guided() && row == last.size() - 1,
        colours,
        row -> shown,
        row -> {
          EvlDecision.Candidate candidate = last.get(row);
          String pair =
              names.of(candidate.follower()) + " behind " + names.of(candidate.customer());
          return List.of(
              new InsideViews.Step(
                  pair,
                  (candidate.taken() ? "Taken: " : "Refused: ") + EvlViews.odds(candidate) + ".",
                  shown,
                  List.of(),
                  List.of(),
                  List.of(candidate.customer(), candidate.follower())));
        });
  }

  /**
   * Builds the table with its previews. To keep a frame small, each row's routes are sent as a
   * change to the routes of the row below.
   */
  private static TabTable tableWithPreviews(
      String caption,
      Table table,
      IntPredicate highlighted,
      RouteColours shown,
      IntFunction<Solution> before,
      IntFunction<List<InsideViews.Step>> steps) {
    int last = table.rowCount() - 1;
    RouteColours[] bases = new RouteColours[last + 1];
    RouteColours base = shown;
    for (int row = last; row >= 0; row--) {
      boolean same = row < last && base.solution().equals(before.apply(row));
      base = same ? base : base.next(before.apply(row));
      bases[row] = base;
    }
    return TabTable.of(
        caption,
        table,
        highlighted,
        MapContent.of("", last < 0 ? shown : bases[last], MapContent.Marks.NONE),
        row -> steps.apply(row).stream().map(step -> preview(step, bases[row])).toList(),
        row ->
            row == last || bases[row].solution().equals(bases[row + 1].solution())
                ? null
                : preview("", bases[row + 1], bases[row], "", MapContent.Marks.NONE));
  }

  private static TabTable.Preview preview(InsideViews.Step step, RouteColours base) {
    Solution after = step.solution();
    MapContent.Marks marks =
        MapContent.Marks.of(after, step.removed(), step.added(), step.ringed());
    return preview(step.title(), base, base.next(after), step.words(), marks);
  }

  private static TabTable.Preview preview(
      String title,
      RouteColours base,
      RouteColours changed,
      String caption,
      MapContent.Marks marks) {
    Solution before = base.solution();
    Solution after = changed.solution();
    List<Integer> changedVehicles =
        IntStream.range(0, Math.max(before.vehicles().size(), after.vehicles().size()))
            .filter(
                vehicle ->
                    vehicle >= Math.min(before.vehicles().size(), after.vehicles().size())
                        || !TypedRoute.of(before.vehicles().get(vehicle))
                            .equals(TypedRoute.of(after.vehicles().get(vehicle))))
            .boxed()
            .toList();
    return new TabTable.Preview(
        title,
        changedVehicles,
        new MapContent(caption, MapContent.routesOf(changed, changedVehicles::contains), marks));
  }
}

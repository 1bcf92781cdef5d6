package tourlab.debugger.frame;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tourlab.engine.AlgorithmState;
import tourlab.engine.Call;
import tourlab.engine.Moment;
import tourlab.engine.SourceLine;
import tourlab.problem.Solution;
import tourlab.view.drawing.CostText;
import tourlab.view.drawing.DisplayFormat;
import tourlab.view.map.RouteColours;
import tourlab.view.map.SolutionDiff;
import tourlab.view.search.AlgorithmViews;
import tourlab.view.search.CallText;
import tourlab.view.search.SourceListing;

/**
 * Builds the parts of a frame that show an algorithm's calls and variables. A generation may have
 * thousands of calls, so the frame holds only the last page of their list. A page asks for the
 * other pages and for each solution by name, as it does for a tab.
 */
final class AlgorithmParts {
  private static final int PAGE_SIZE = 50;
  private static final String PAGE = "calls:";
  private static final String CALL = "call:";
  private static final String KEPT = "kept:";

  private final Moment moment;
  private final AlgorithmState state;
  private final List<Call> calls;

  /**
   * The part "algorithm".
   *
   * @param calls the number of calls in the generation
   * @param pages the number of pages in the list of calls
   * @param callers the ids of the lines through which the function reached the current call's line
   * @param calledLines the ids of the lines that have been seen to lead to a call
   * @param results for each line's id, the last solution that a call on that line returned
   */
  record Overview(
      int calls,
      int pages,
      List<String> callers,
      List<String> calledLines,
      Map<String, Result> results,
      List<VariableRow> variables) {}

  /** A solution's cost, with the name of the part that draws the solution. */
  record Result(String cost, String part) {}

  /** A row in the list of variables. The part, if there is one, draws the variable's solution. */
  record VariableRow(String kind, String name, String value, @Nullable String part) {}

  /** A row in the list of calls. The part, if there is one, draws the call's solution. */
  record CallRow(int number, String method, String outcome, String help, @Nullable String part) {}

  /** A solution that the map shows in place of the current step. */
  record Drawing(String title, MapContent content) {}

  AlgorithmParts(Moment moment) {
    this.moment = moment;
    state = moment.algorithm().orElseThrow();
    calls = state.calls();
  }

  private int pages() {
    return (calls.size() + PAGE_SIZE - 1) / PAGE_SIZE;
  }

  /** Returns the parts that every frame has. */
  Map<String, Object> overview(SourceListing source) {
    Map<String, Call> lastOnLine = new LinkedHashMap<>();
    calls.stream()
        .filter(call -> call.result().isPresent())
        .forEach(call -> lastOnLine.put(SourceListing.idsOf(call).get(0), call));
    Map<String, Result> results = new LinkedHashMap<>();
    lastOnLine.forEach(
        (line, call) ->
            results.put(line, new Result(cost(call.result().orElseThrow()), CALL + call.number())));
    Map<String, Object> parts = new LinkedHashMap<>();
    parts.put(
        "algorithm",
        new Overview(
            calls.size(),
            pages(),
            CallText.current(moment).stream()
                .flatMap(call -> SourceListing.idsOf(call).stream().skip(1))
                .toList(),
            source.calledLines(),
            results,
            AlgorithmViews.variables(state).stream().map(AlgorithmParts::row).toList()));
    if (!calls.isEmpty()) {
      parts.put(PAGE + pages(), page(pages()));
    }
    return parts;
  }

  /**
   * Returns the parts that a page may ask for, by name.
   *
   * @param firstCall the number of the first call whose parts are wanted
   */
  Map<String, Supplier<Object>> onRequest(int firstCall, RouteColours colours) {
    Map<String, Supplier<Object>> parts = new LinkedHashMap<>();
    for (Call call : calls.subList(Math.max(0, firstCall - 1), calls.size())) {
      int page = 1 + (call.number() - 1) / PAGE_SIZE;
      parts.put(PAGE + page, () -> page(page));
      CallText.solution(call)
          .ifPresent(
              shown ->
                  parts.put(
                      CALL + call.number(),
                      () ->
                          drawing(
                              CallText.role(call),
                              CallText.sentence(call) + " " + CostText.caption(shown) + ".",
                              CallText.origin(call),
                              colours.next(shown))));
    }
    state
        .solutions()
        .forEach(
            (name, kept) ->
                parts.put(
                    KEPT + name,
                    () ->
                        drawing(
                            name,
                            "The state keeps this solution as \""
                                + name
                                + "\". "
                                + CostText.caption(kept)
                                + ".",
                            Optional.empty(),
                            colours.next(kept))));
    return parts;
  }

  private List<CallRow> page(int page) {
    return calls.subList((page - 1) * PAGE_SIZE, Math.min(calls.size(), page * PAGE_SIZE)).stream()
        .map(AlgorithmParts::row)
        .toList();
  }

  private static CallRow row(Call call) {
    return new CallRow(
        call.number(),
        call.method(),
        call.result().map(AlgorithmParts::cost).orElse(CallText.outcome(call)),
        DisplayFormat.join(
            CallText.code(call),
            call.line().map(SourceLine::toString).orElse(""),
            CallText.outcome(call)),
        CallText.solution(call).map(shown -> CALL + call.number()).orElse(null));
  }

  private static String cost(Solution solution) {
    return CostText.of(solution).cost(solution.cost())
        + (solution.feasible() ? "" : ", infeasible");
  }

  private static VariableRow row(AlgorithmViews.Variable variable) {
    String part = variable.kind().equals("solution") ? KEPT + variable.name() : null;
    return new VariableRow(variable.kind(), variable.name(), variable.value(), part);
  }

  private static Drawing drawing(
      String title, String caption, Optional<Solution> origin, RouteColours colours) {
    Solution shown = colours.solution();
    MapContent.Marks marks =
        origin
            .map(from -> MapContent.Marks.of(new SolutionDiff(from, shown)))
            .orElse(MapContent.Marks.NONE);
    return new Drawing(
        title, new MapContent(caption, MapContent.routesOf(colours, vehicle -> true), marks));
  }
}

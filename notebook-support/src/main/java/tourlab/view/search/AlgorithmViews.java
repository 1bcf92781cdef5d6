package tourlab.view.search;

import java.util.ArrayList;
import java.util.List;
import tech.tablesaw.api.Table;
import tourlab.core.NumberText;
import tourlab.engine.AlgorithmState;
import tourlab.engine.Call;
import tourlab.engine.SourceLine;
import tourlab.problem.Internal;
import tourlab.problem.Solution;
import tourlab.table.TableBuilder;
import tourlab.view.drawing.CostText;
import tourlab.view.drawing.DisplayFormat;
import tourlab.view.drawing.Figure;
import tourlab.view.drawing.Subsampling;
import tourlab.view.drawing.TablePanel;
import tourlab.view.drawing.ViewContent;
import tourlab.view.map.RouteMap;
import tourlab.view.map.SolutionDiff;
import tourlab.view.problem.ProblemViews;

/** Draws an algorithm's calls and its state. */
@Internal
public final class AlgorithmViews {
  private static final int MAX_CALLS = 12;

  private AlgorithmViews() {}

  /**
   * A value that an algorithm reads or keeps.
   *
   * @param kind "parameter", "state", "solution" or "population"
   */
  public record Variable(String kind, String name, String value) {}

  /** Returns the algorithm's numbers, solutions and populations, and then its parameters. */
  public static List<Variable> variables(AlgorithmState state) {
    List<Variable> all = new ArrayList<>();
    state.numbers().forEach((name, value) -> all.add(new Variable("state", name, text(value))));
    state
        .solutions()
        .forEach((name, kept) -> all.add(new Variable("solution", name, CostText.fitness(kept))));
    state
        .populations()
        .forEach(
            (name, members) ->
                all.add(
                    new Variable(
                        "population", name, NumberText.count(members.size(), "individual"))));
    state
        .parameters()
        .forEach(
            (name, value) -> all.add(new Variable("parameter", name, RunViews.settingText(value))));
    return all;
  }

  private static String text(double value) {
    return !Double.isFinite(value) || Math.rint(value) == value
        ? NumberText.plain(value)
        : Math.abs(value) >= 1000
            ? DisplayFormat.decimals(value, 1)
            : NumberText.significant(value, 4);
  }

  /** Draws the change that a call made, or the solution that it returned or received. */
  public static ViewContent call(Call call) {
    String title =
        DisplayFormat.join(
            CallText.name(call),
            "generation " + DisplayFormat.integer(call.generation()),
            call.line().map(SourceLine::toString).orElse(""));
    String sentence = CallText.sentence(call);
    Solution shown = CallText.solution(call).orElse(null);
    if (shown == null) {
      return ViewContent.note(title + "\n" + sentence);
    }
    return CallText.origin(call)
        .map(from -> new SolutionDiff(from, shown))
        .map(diff -> ViewContent.titled(title, sentence, diff::figure, diff::table))
        .orElseGet(
            () ->
                ViewContent.titled(
                    title,
                    sentence,
                    () -> Figure.of(RouteMap.forRowOf(1, shown.instance()).routes(shown)),
                    () -> ProblemViews.routes(shown)));
  }

  /** Draws the source beside the variables, above the generation's last calls. */
  public static ViewContent state(AlgorithmState state) {
    List<Call> last = Subsampling.last(state.calls(), MAX_CALLS);
    return ViewContent.titled(
            "The algorithm " + state.name(),
            last.isEmpty()
                ? "The next generation has made no call yet"
                : NumberText.count(state.calls().size(), "call")
                    + " in generation "
                    + DisplayFormat.integer(last.get(0).generation()),
            () -> figure(state, last),
            () -> callTable(state.calls()))
        .excerpt(() -> last.isEmpty() ? variableTable(state) : callTable(last));
  }

  private static Figure figure(AlgorithmState state, List<Call> last) {
    SourceListing source = new SourceListing();
    source.add(state);
    ListingPanel listing =
        new ListingPanel(
            source, state.currentCall().map(call -> SourceListing.idsOf(call).get(0)).orElse(""));
    Table variables = variableTable(state);
    int height = Math.max(listing.height(), TablePanel.heightFor(variables.rowCount()));
    Figure top =
        Figure.row(
            listing.panel(height), new TablePanel(variables, 380, height).titled("Variables", ""));
    if (last.isEmpty()) {
      return top;
    }
    TablePanel calls =
        new TablePanel(callTable(last), top.width(), TablePanel.heightFor(last.size()));
    String title =
        last.size() < state.calls().size() ? "The last " + last.size() + " calls" : "Calls";
    return Figure.column(top, Figure.of(calls.titled(title, "")));
  }

  private static Table variableTable(AlgorithmState state) {
    return TableBuilder.of("variables", variables(state))
        .stringColumn("kind", Variable::kind)
        .stringColumn("name", Variable::name)
        .stringColumn("value", Variable::value)
        .table();
  }

  private static Table callTable(List<Call> calls) {
    return TableBuilder.of("calls", calls)
        .intColumn("number", Call::number)
        .stringColumn("call", CallText::code)
        .stringColumn("where", call -> call.line().map(SourceLine::toString).orElse(""))
        .stringColumn("outcome", CallText::outcome)
        .table();
  }
}

package tourlab.view.search;

import java.util.List;
import tourlab.engine.EdgeOrigin;
import tourlab.engine.Moment;
import tourlab.problem.Internal;
import tourlab.problem.Solution;
import tourlab.view.drawing.CostText;
import tourlab.view.drawing.DisplayFormat;
import tourlab.view.drawing.Figure;
import tourlab.view.drawing.ViewContent;
import tourlab.view.map.DisplayNames;
import tourlab.view.map.RouteColours;
import tourlab.view.map.RouteMap;
import tourlab.view.map.SolutionDiff;
import tourlab.view.problem.ProblemViews;
import tourlab.view.problem.ScheduleChart;

/** Draws the current moment of a search, and the origin of an edge. */
@Internal
public final class MomentViews {
  private MomentViews() {}

  /**
   * Returns a still picture of the debugger: the map beside the code, above the schedule if the
   * instance has times.
   */
  public static ViewContent moment(Moment moment) {
    CodeListing code = CodeListing.of(moment.config(), moment.best().instance());
    MomentSummary summary = code.summarise(moment);
    return ViewContent.titled(
        summary.status(),
        summary.sentence(),
        () -> figure(summary, new ListingPanel(code, summary.line())),
        () -> ProblemViews.routes(summary.solution()));
  }

  private static Figure figure(MomentSummary summary, ListingPanel listing) {
    int height = Math.max(400, listing.height());
    Solution solution = summary.solution();
    RouteColours colours =
        RouteColours.of(summary.change().map(SolutionDiff::before).orElse(solution))
            .next(solution)
            .kept();
    RouteMap map = new RouteMap(solution.instance(), 520, height);
    summary.change().ifPresentOrElse(diff -> diff.drawOn(map, colours), () -> map.routes(colours));
    Figure top =
        Figure.row(
            map.titled("", summary.role() + ": " + CostText.caption(solution)),
            listing.panel(height));
    return solution.instance().timed()
        ? Figure.column(
            top,
            Figure.of(
                new ScheduleChart(
                    colours, top.width(), ScheduleChart.heightFor(solution, 160, 300))))
        : top;
  }

  public static String describe(EdgeOrigin origin) {
    String edge = new DisplayNames(origin.solution().instance()).of(origin.edge());
    return "The edge " + edge + " " + describeOrigin(origin.operator(), origin.generation());
  }

  public static String describeOrigin(String operator, long generation) {
    return "came from "
        + operator
        + (generation == 0
            ? ", in the first population"
            : ", in generation " + DisplayFormat.integer(generation));
  }

  public static ViewContent origin(EdgeOrigin origin) {
    SolutionDiff diff =
        new SolutionDiff(
            origin.move().map(move -> move.before()).orElse(origin.solution()), origin.solution());
    return ViewContent.titled(
            describe(origin),
            origin.move().isPresent()
                ? "That move: " + diff.changeText()
                : CostText.caption(origin.solution()),
            () -> {
              if (diff.isMarkable()) {
                return diff.figure();
              }
              RouteMap map =
                  RouteMap.forRowOf(1, origin.solution().instance()).routes(origin.solution());
              return Figure.of(map.highlightEdges("this edge", List.of(origin.edge())));
            },
            diff::table)
        .withSummaryLines(diff.sequenceText());
  }
}

package tourlab.debugger.frame;

import java.util.List;
import org.jspecify.annotations.Nullable;
import tourlab.view.map.DisplayNames;
import tourlab.view.map.RouteColours;
import tourlab.view.map.RouteSequence;
import tourlab.view.map.SolutionDiff;

/**
 * A step of the search in words. If the step changed only a few routes, one row lists their stops
 * before the step, and another row lists them after it.
 */
record StepDescription(String sentence, List<Row> rows) {

  record Row(String label, List<RouteText> routes) {}

  /** A route, or a list of customers in no route, which has no colour. */
  record RouteText(@Nullable Integer colour, List<RouteSequence.Word> parts) {}

  static StepDescription of(String sentence, RouteColours before, RouteColours after) {
    SolutionDiff change = new SolutionDiff(before.solution(), after.solution());
    return new StepDescription(
        sentence,
        change.sequenced()
            ? List.of(
                row("was", change.sequencesBefore(), before),
                row("now", change.sequencesAfter(), after))
            : List.of());
  }

  private static Row row(String label, List<RouteSequence> sequences, RouteColours colours) {
    DisplayNames names = new DisplayNames(colours.solution().instance());
    return new Row(
        label,
        sequences.stream()
            .map(
                route ->
                    new RouteText(
                        route.vehicle() == RouteSequence.NO_VEHICLE
                            ? null
                            : colours.of(route.vehicle()),
                        route.words(names::of)))
            .toList());
  }
}

package tourlab.debugger.frame;

import java.util.List;
import tourlab.view.map.Change;
import tourlab.view.map.Names;
import tourlab.view.map.RouteColours;
import tourlab.view.map.Sequence;

/** A step in words, and the routes that it touched as sequences, if they are few. */
record Story(String sentence, List<Row> rows) {

  record Row(String label, List<Tour> routes) {}

  record Tour(int colour, List<Part> parts) {}

  record Part(String text, boolean moved) {}

  static Story of(String sentence, RouteColours before, RouteColours after) {
    Change change = new Change(before.solution(), after.solution());
    return new Story(
        sentence,
        change.sequenced()
            ? List.of(
                row("was", change.sequencesBefore(), before),
                row("now", change.sequencesAfter(), after))
            : List.of());
  }

  private static Row row(String label, List<Sequence> sequences, RouteColours colours) {
    Names names = new Names(colours.solution().instance());
    return new Row(
        label,
        sequences.stream()
            .map(
                route ->
                    new Tour(
                        colours.of(route.vehicle()),
                        route.parts().stream()
                            .map(part -> new Part(part.text(names::of), part.moved()))
                            .toList()))
            .toList());
  }
}

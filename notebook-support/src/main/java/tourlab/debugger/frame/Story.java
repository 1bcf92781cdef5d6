package tourlab.debugger.frame;

import java.util.List;
import tourlab.view.map.Change;
import tourlab.view.map.Names;
import tourlab.view.map.RouteColours;
import tourlab.view.map.Sequence;

/** A step in words, and the routes that it touched as sequences, if they are few. */
record Story(String sentence, List<Row> rows) {
  private static final int MOST_ROUTES = 4;

  record Row(String label, List<Tour> routes) {}

  record Tour(int colour, List<Part> parts) {}

  record Part(String text, boolean moved) {}

  static Story of(String sentence, RouteColours before, RouteColours after) {
    Change change = new Change(before.solution(), after.solution());
    if (!change.small()) {
      return new Story(sentence, List.of());
    }
    List<Sequence> old = change.sequencesBefore();
    List<Sequence> now = change.sequencesAfter();
    return new Story(
        sentence,
        Math.max(old.size(), now.size()) > MOST_ROUTES
            ? List.of()
            : List.of(row("was", old, before), row("now", now, after)));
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

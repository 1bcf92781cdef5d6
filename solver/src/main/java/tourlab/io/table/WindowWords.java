package tourlab.io.table;

import java.util.Optional;
import java.util.regex.Pattern;

/** The headers that people give the columns of a time window. */
final class WindowWords {
  private static final Pattern OF_A_WINDOW =
      Pattern.compile(
          ".*(time ?window|ready ?time|due ?(date|time)|deadline|earliest|latest|zeitfenster|time"
              + " ?slot).*|tw("
              + " ?(start|end|open|close|early|late|from|to|begin|[12ab]))?|((delivery|time)"
              + " )?window( (start|end|open|close|from|to))?|ready|due|opens?|closes?|deliver"
              + " (by|before|after)|(open|opening|close|closing|start|end) ?(time|hours)|time"
              + " (from|to|start|end)|open (from|until)");

  private static final Pattern CLOSING =
      Pattern.compile(
          ".*(due|deadline|latest|clos|until|before).*|.*(\\b|tw|window|slot)(end|ende|to|till|bis|hasta|fin|late|by)\\b.*|endtime|tw"
              + " ?[2b]");
  private static final Pattern OPENING =
      Pattern.compile(
          ".*(ready|earliest|open(?!(ing)?"
              + " ?hours)|start|begin|after).*|.*(\\b|tw|window|slot)(from|von|ab|desde|debut|early)\\b.*|tw"
              + " ?[1a]");

  private WindowWords() {}

  /** The role of a header that plainly speaks of a window. */
  static Optional<ColumnRole> roleOf(Heading heading) {
    return OF_A_WINDOW.matcher(heading.words()).matches()
        ? Optional.of(side(heading))
        : Optional.empty();
  }

  /** Which end a header names, if it is a window's; {@link ColumnRole#WINDOW} for neither. */
  static ColumnRole side(Heading heading) {
    return CLOSING.matcher(heading.words()).matches()
        ? ColumnRole.CLOSES
        : OPENING.matcher(heading.words()).matches() ? ColumnRole.OPENS : ColumnRole.WINDOW;
  }
}

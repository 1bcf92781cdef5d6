package tourlab.debugger.frame;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import tourlab.engine.Call;
import tourlab.engine.Event;
import tourlab.engine.Fate;
import tourlab.operator.EvlDecision;
import tourlab.problem.Internal;
import tourlab.view.search.CodeListing;
import tourlab.view.search.PseudoCode;
import tourlab.view.search.SourceListing;

/**
 * The breakpoints that a panel offers: named conditions on events, and the lines of the listing. A
 * breakpoint's id is the condition's name, or {@code line:} followed by the line's id. Immutable.
 */
@Internal
public final class Breakpoints {
  /** The prefix that turns a line's id into the id of its breakpoint. */
  private static final String LINE_PREFIX = "line:";

  private static final String BY_EVL = "a move by EVL";

  private final CodeListing code;
  private final Map<String, Predicate<? super Event>> conditions = new LinkedHashMap<>();
  private String chosen = "";

  /**
   * The entries of the list "break on", and the name that a cell added last, or an empty string.
   */
  record Menu(List<String> names, String chosen) {}

  Breakpoints(CodeListing code) {
    this.code = code;
    conditions.put("a new best", event -> event instanceof Event.NewBest);
    conditions.put("a restart", event -> event instanceof Event.Restart);
    conditions.put(
        "a worse move",
        event ->
            event instanceof Event.MoveApplied move
                && move.before().fitness().betterThan(move.after().fitness()));
    conditions.put(
        BY_EVL,
        event ->
            event instanceof Event.MoveApplied move
                && move.evl().filter(EvlDecision::guided).isPresent());
    conditions.put(
        "a replacement",
        event ->
            event instanceof Event.Reinserted reinserted && reinserted.fate() == Fate.REPLACED);
  }

  Breakpoints with(String name, Predicate<? super Event> condition) {
    Breakpoints extended = new Breakpoints(code);
    extended.conditions.putAll(conditions);
    extended.conditions.put(name, condition);
    extended.chosen = name;
    return extended;
  }

  Menu menu(boolean hasMemory) {
    return new Menu(
        conditions.keySet().stream().filter(name -> hasMemory || !name.equals(BY_EVL)).toList(),
        chosen);
  }

  /** Returns whether an id belongs to a line of the listing, and not to a named condition. */
  public boolean isLine(String id) {
    return !conditions.containsKey(id);
  }

  /**
   * Returns whether the breakpoint stops the search at this event. A breakpoint on an operator's
   * line stops at the operator's moves, but not at the end of its pass.
   */
  public boolean holds(String id, Event event) {
    Predicate<? super Event> condition = conditions.get(id);
    return condition != null
        ? condition.test(event)
        : !(event instanceof Event.PassEnded) && lineIdOf(event).anyMatch(id::equals);
  }

  /** Returns the id of the event's line in the pseudo-code. An algorithm's lines stop at calls. */
  private Stream<String> lineIdOf(Event event) {
    return code instanceof PseudoCode pseudoCode
        ? Stream.of(LINE_PREFIX + pseudoCode.lineOf(event))
        : Stream.empty();
  }

  /**
   * Returns the ids of the breakpoints that stop after a call: one for each line that led to it.
   */
  public static List<String> idsAfter(Call call) {
    return SourceListing.idsOf(call).stream().map(id -> LINE_PREFIX + id).toList();
  }

  /** Returns the ids of all the breakpoints that would stop the search at this event. */
  public List<String> idsAt(Event event) {
    return Stream.concat(conditions.keySet().stream(), lineIdOf(event))
        .filter(id -> holds(id, event))
        .toList();
  }
}

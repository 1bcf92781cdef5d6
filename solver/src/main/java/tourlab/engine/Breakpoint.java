package tourlab.engine;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tourlab.core.Arguments;

/**
 * The condition at which a step or a run stops.
 *
 * @param kinds the kinds of event that must be built to test the condition
 * @param onCall a further condition, on the call that an event ends
 */
record Breakpoint(
    int kinds, Predicate<? super Event> onEvent, @Nullable Predicate<? super Call> onCall) {
  static final Breakpoint NONE = new Breakpoint(0, event -> false, null);

  static final Breakpoint END_OF_PHASE =
      new Breakpoint(
          EventPublisher.PHASES,
          event ->
              event instanceof Event.Selected
                  || event instanceof Event.Mutated
                  || event instanceof Event.Improved
                  || event instanceof Event.Reinserted
                  || event instanceof Event.Housekept,
          null);

  static Breakpoint where(
      Predicate<? super Event> onEvent, @Nullable Predicate<? super Call> onCall) {
    return new Breakpoint(EventPublisher.ALL, Arguments.checkNotNull(onEvent, "condition"), onCall);
  }

  static Breakpoint at(int kinds, Class<? extends Event> type) {
    return new Breakpoint(kinds, type::isInstance, null);
  }

  boolean holds(Event event, @Nullable Call ended) {
    return onEvent.test(event) || (ended != null && onCall != null && onCall.test(ended));
  }
}

package tourlab.engine;

import java.util.ArrayList;
import java.util.List;

/** Who wants which events. The search builds an event only if it is wanted. */
final class Audience {
  /** A kind of event, as a bit. */
  static final int MOVES = 1;

  static final int PASSES = 2;
  static final int PHASES = 4;
  static final int GENERATIONS = 8;
  static final int ALL = MOVES | PASSES | PHASES | GENERATIONS;

  /** The events of the step just taken, in order. */
  final List<Event> events = new ArrayList<>();

  private int wanted;

  void want(int kinds) {
    wanted = kinds;
    events.clear();
  }

  boolean wants(int kind) {
    return (wanted & kind) != 0;
  }

  void tell(Event event) {
    events.add(event);
  }
}

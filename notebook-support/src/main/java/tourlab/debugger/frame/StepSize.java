package tourlab.debugger.frame;

import tourlab.engine.Event;
import tourlab.problem.Internal;

/** How far one step of the debugger goes. */
@Internal
public enum StepSize {
  MOVE,
  PASS,
  /** A call of an algorithm's function, which ends with one of the events that end a phase. */
  CALL,
  GENERATION;

  /** Returns whether a step of this size ends at the event. */
  public boolean endsWith(Event event) {
    return switch (this) {
      case MOVE -> event instanceof Event.MoveApplied;
      case PASS -> event instanceof Event.PassEnded;
      case CALL ->
          event instanceof Event.Selected
              || event instanceof Event.Mutated
              || event instanceof Event.Improved
              || event instanceof Event.Reinserted
              || event instanceof Event.Housekept;
      case GENERATION -> event instanceof Event.GenerationEnded;
    };
  }
}

package tourlab.engine;

import java.util.Optional;
import tourlab.problem.Solution;

/**
 * Where an engine stands, as a debugger shows it.
 *
 * @param config the engine's settings and operators
 * @param generation how many are complete
 * @param phase the phase that the next step works on; {@code SELECTION} between generations
 * @param walking whether the generation under way, or that of the event, belongs to the walk
 * @param round the round of local search that is under way or next
 * @param tried how many moves the pass under way has priced
 * @param event the event at which the last call stopped, if it stopped at one
 * @param undone whether that is a move which was stepped back over, and so comes next
 * @param parent that of the generation under way, or of the event
 * @param descendant the routes being worked on; none between generations
 * @param best the best solution so far
 * @param atLimit whether a configured limit has been reached
 */
public record Moment(
    Config config,
    long generation,
    Phase phase,
    boolean walking,
    int round,
    long tried,
    Optional<Event> event,
    boolean undone,
    Optional<Solution> parent,
    Optional<Solution> descendant,
    Solution best,
    boolean atLimit) {
  /** The number of the event's generation, or else of the one under way or just ended. */
  public long number() {
    return event.map(Event::generation).orElse(generation + (descendant.isPresent() ? 1 : 0));
  }

  @Override
  public String toString() {
    return (descendant.isPresent() ? "In generation " + number() : "After generation " + generation)
        + event.map(last -> (undone ? ", just before: " : ": ") + last).orElse("");
  }
}

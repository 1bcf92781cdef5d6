package tourlab.engine;

import java.util.Optional;
import tourlab.problem.Solution;

/**
 * The position of an engine within its search, as the debugger shows it.
 *
 * @param config the engine's settings and operators
 * @param generation the number of completed generations
 * @param phase the phase that the next step works on; {@code SELECTION} between generations
 * @param walking whether the current generation, or the event's generation, belongs to the walk
 *     (the simulated-annealing stage)
 * @param round the round of local search that is under way or next
 * @param tried the number of moves that the current pass has evaluated
 * @param event the event at which the last call stopped, if it stopped at one
 * @param undone whether the event is a move that {@code stepBack()} undid, and that therefore comes
 *     next
 * @param parent the parent in the current generation, or in the event's generation
 * @param descendant the offspring that is being worked on; empty between generations
 * @param best the best solution so far
 * @param atLimit whether a configured limit has been reached
 * @param algorithm the calls and the state of the configuration's algorithm, if it has one. Within
 *     an algorithm's generation, the phase is that of the call that is under way or has just ended.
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
    boolean atLimit,
    Optional<AlgorithmState> algorithm) {
  /** Creates a moment of the built-in loop. */
  public Moment(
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
    this(
        config,
        generation,
        phase,
        walking,
        round,
        tried,
        event,
        undone,
        parent,
        descendant,
        best,
        atLimit,
        Optional.empty());
  }

  /**
   * Returns the number of the event's generation. Without an event, it returns the number of the
   * generation that is under way or has just ended.
   */
  public long number() {
    return event.map(Event::generation).orElse(generation + (descendant.isPresent() ? 1 : 0));
  }

  @Override
  public String toString() {
    return (descendant.isPresent() ? "In generation " + number() : "After generation " + generation)
        + event.map(last -> (undone ? ", just before: " : ": ") + last).orElse("");
  }
}

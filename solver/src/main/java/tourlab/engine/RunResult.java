package tourlab.engine;

import java.util.Optional;
import tourlab.core.Cancellation;
import tourlab.core.NumberText;
import tourlab.problem.Solution;

/**
 * The result of a run: why it stopped, and what it had found by then.
 *
 * @param reason why the run stopped
 * @param status the state of the search when the run stopped
 * @param event the event that met the condition, if a breakpoint stopped the run
 * @param hadBreakpoint whether the run was waiting for a condition
 */
public record RunResult(
    Reason reason, Optional<Event> event, Status status, boolean hadBreakpoint) {
  /** The reason why a run stopped. */
  public enum Reason {
    /**
     * The run reached the configured number of generations, or the generation that was asked for.
     */
    GENERATIONS("at the generation limit"),
    /** The configured time was used up. */
    SECONDS("at the time limit"),
    /** The configured number of moves was evaluated. */
    WORK("at the work limit"),
    /** A feasible solution reached the target cost. */
    TARGET("at the target cost"),
    /** An event met the condition. */
    BREAKPOINT("at the breakpoint"),
    /** The stop button or an interrupt ended the run early, so its result is partial. */
    INTERRUPTED("by an interrupt");

    private final String description;

    Reason(String description) {
      this.description = description;
    }
  }

  /** Returns the best solution that the run found. */
  public Solution best() {
    Cancellation.checkCell();
    return status.best();
  }

  /** Returns whether the search has found a feasible solution. */
  public boolean feasible() {
    return status.best().feasible();
  }

  /**
   * Returns why the run stopped, as words that can follow "Stopped", such as "at the time limit".
   */
  public String why() {
    if (isAtTheStart()) {
      return "at the start";
    }
    return reason == Reason.GENERATIONS && status.progress() < 1 ? "as asked" : reason.description;
  }

  private boolean isAtTheStart() {
    return hadBreakpoint && reason == Reason.GENERATIONS && status.generation() == 0;
  }

  @Override
  public String toString() {
    return "Stopped "
        + why()
        + (isAtTheStart() ? "" : " after " + NumberText.count(status.generation(), "generation"))
        + ". "
        + event.map(hit -> hit + ". ").orElse(hadBreakpoint ? "The condition never held. " : "")
        + (feasible() ? "Best: " : "No feasible solution was found. Nearest: ")
        + Status.describe(status.best())
        + status.noteLines();
  }
}

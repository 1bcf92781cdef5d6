package tourlab.study.run;

import java.time.Duration;
import java.util.Optional;
import tourlab.core.OperatorCalls;
import tourlab.problem.Internal;
import tourlab.study.plan.PlannedRun;

/**
 * Detects a run that is stuck in one call of a user's operator or measure. A slow call is only
 * reported. A timed run is abandoned once a single call has far outlasted the time limit.
 */
@Internal
public final class HangDetector {
  /** A call may take twice the run's time limit, plus this duration. */
  private static final Duration GRACE = Duration.ofSeconds(10);

  private HangDetector() {}

  /** Returns a note for the progress display if the thread is in a slow call. */
  public static Optional<String> note(Thread thread) {
    return OperatorCalls.overdue(thread, OperatorCalls.WARNING_DELAY)
        .map(stuck -> stuck + " " + OperatorCalls.ADVICE);
  }

  /** Returns the reason why the thread's run must be abandoned, or empty if the run may go on. */
  public static Optional<String> reasonToAbandon(Thread thread, PlannedRun planned) {
    if (!planned.variant().limitedBy("seconds")) {
      return Optional.empty();
    }
    double limit = planned.variant().settings().path("seconds").asDouble();
    return OperatorCalls.overdue(thread, GRACE.plusMillis((long) (2000 * limit)))
        .map(stuck -> stuck + " That is far beyond the time limit. " + OperatorCalls.ADVICE);
  }
}

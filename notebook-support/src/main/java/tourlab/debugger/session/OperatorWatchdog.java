package tourlab.debugger.session;

import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import tourlab.core.OperatorCalls;
import tourlab.view.drawing.DaemonThreads;

/** Notices when a user's operator does not return, and so blocks every other use of its engine. */
final class OperatorWatchdog {
  private static final long PERIOD_MILLISECONDS = 500;

  private static final ScheduledThreadPoolExecutor TIMER =
      new ScheduledThreadPoolExecutor(1, task -> DaemonThreads.thread("tourlab-watchdog", task));

  static {
    TIMER.setRemoveOnCancelPolicy(true);
  }

  private OperatorWatchdog() {}

  /** Runs the work on this thread, while another thread runs the check twice a second. */
  static void watch(Runnable work, Runnable check) {
    Future<?> checks =
        TIMER.scheduleWithFixedDelay(
            check, PERIOD_MILLISECONDS, PERIOD_MILLISECONDS, TimeUnit.MILLISECONDS);
    try {
      work.run();
    } finally {
      checks.cancel(false);
    }
  }

  /**
   * Returns a message that names the operator in which the thread is stuck, and says what to do.
   * The result is empty if the thread is not stuck.
   */
  static Optional<String> stallMessage(Thread thread) {
    return OperatorCalls.overdue(thread, OperatorCalls.WARNING_DELAY)
        .map(
            sentence ->
                sentence + " Try Stop. " + OperatorCalls.ADVICE + " Other engines still work.");
  }
}

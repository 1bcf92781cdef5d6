package tourlab.debugger.session;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import tourlab.problem.Internal;
import tourlab.search.run.OperatorCalls;
import tourlab.view.kit.Background;

/** Notices that a user's operator does not return, and so keeps its engine from everyone else. */
@Internal
public final class Watchdog {
  private static final Duration PATIENCE = Duration.ofSeconds(3);
  private static final long PERIOD_MILLISECONDS = 500;

  private static final String ADVICE =
      " If it is in an endless loop and Stop does not end it, mend the loop and restart the kernel."
          + " Until then this engine is blocked, but other engines can still be used.";

  private static final ScheduledThreadPoolExecutor TIMER =
      new ScheduledThreadPoolExecutor(1, task -> Background.thread("tourlab-watchdog", task));

  static {
    TIMER.setRemoveOnCancelPolicy(true);
  }

  private Watchdog() {}

  /** Does the work on this thread, while another thread runs the check twice a second. */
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
   * Names the operator that holds up a thread, and says what to do. The thread may be in that
   * operator, or waiting for the lock of an engine whose thread is.
   */
  static Optional<String> stall(Thread thread) {
    return OperatorCalls.overdue(thread, PATIENCE)
        .or(() -> lockOwner(thread).flatMap(owner -> OperatorCalls.overdue(owner, PATIENCE)))
        .map(sentence -> sentence + ADVICE);
  }

  private static Optional<Thread> lockOwner(Thread waiting) {
    ThreadInfo info = ManagementFactory.getThreadMXBean().getThreadInfo(waiting.getId());
    if (info == null || info.getLockOwnerId() < 0) {
      return Optional.empty();
    }
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getId() == info.getLockOwnerId())
        .findAny();
  }

  /**
   * Asks an engine a question, and waits for the answer.
   *
   * @throws IllegalStateException if an operator that does not return blocks the engine
   */
  public static <T> T await(Supplier<T> question) {
    FutureTask<T> answer = new FutureTask<>(question::get);
    Thread asker = Background.thread("tourlab-question", answer);
    asker.start();
    for (long wait = 1; ; wait = Math.min(2 * wait, PERIOD_MILLISECONDS)) {
      try {
        return answer.get(wait, TimeUnit.MILLISECONDS);
      } catch (TimeoutException stillWaiting) {
        if (lockOwner(asker).equals(Optional.of(Thread.currentThread()))) {
          // A listener or a monitor is looking at its own engine.
          return question.get();
        }
        Optional<String> stall = stall(asker);
        if (stall.isPresent()) {
          throw new IllegalStateException(stall.get());
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancellationException("Stopped while waiting for the engine.");
      } catch (ExecutionException e) {
        throw new IllegalStateException("The engine could not answer.", e.getCause());
      }
    }
  }
}

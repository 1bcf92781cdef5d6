package tourlab.core;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/**
 * Checks for the stop button and Ctrl-C, which interrupt a thread but do not end it. A stopped run
 * returns its partial result, so that {@code results = study.run()} keeps it. These checks prevent
 * the code after the run from treating that result as complete.
 */
@Internal
public final class Cancellation {
  /** The method that JShell wraps around each statement of a cell. */
  private static final String CELL_METHOD = "do_it$";

  private Cancellation() {}

  /**
   * Throws if this thread has been interrupted.
   *
   * @param consequence the words that follow "Stopped, so", as in {@code "best.sol was not
   *     written"}
   */
  public static void check(String consequence) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("Stopped, so " + consequence + ".");
    }
  }

  /**
   * Throws if this thread is running a notebook's cell and has been interrupted, because the rest
   * of the statement could write a partial result with any library. A program is not affected,
   * since it may interrupt a run on purpose and then read the result.
   */
  public static void checkCell() {
    Thread thread = Thread.currentThread();
    if (thread.isInterrupted() && runsCell(thread)) {
      check("the rest of the cell is not run");
    }
  }

  /** Returns whether a user's code threw only because this thread was stopped. */
  public static boolean isStop(Throwable thrown) {
    return thrown instanceof CancellationException && Thread.currentThread().isInterrupted();
  }

  /** Sets the interrupt flag again if a user's code cleared it by throwing. */
  public static void restoreInterrupt(Throwable thrown) {
    if (thrown instanceof InterruptedException
        || thrown.getCause() instanceof InterruptedException) {
      Thread.currentThread().interrupt();
    }
  }

  /**
   * Does work that may clear the interrupt flag, and sets the flag again if it was set before. The
   * JDK clears the flag whenever it reads a glyph from a font file, so any drawing may do so.
   */
  public static <T> T preservingInterrupt(Supplier<T> work) {
    boolean stopped = Thread.interrupted();
    try {
      return work.get();
    } finally {
      if (stopped) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /**
   * Returns whether the thread is running a notebook's cell. This method walks the thread's stack,
   * so it is slow.
   */
  public static boolean runsCell(Thread thread) {
    return Arrays.stream(thread.getStackTrace())
        .anyMatch(frame -> frame.getMethodName().equals(CELL_METHOD));
  }
}

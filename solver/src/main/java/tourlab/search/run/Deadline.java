package tourlab.search.run;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import tourlab.problem.Internal;

/**
 * Ends a long step early when the time limit is reached or the thread is interrupted. Every loop
 * that can be long calls {@link #check}, at a point from which {@link RunContext#rollBack} restores
 * a state that the search can continue from. Stopping therefore never changes the course of a
 * search.
 *
 * <p>Loops report their effort, which is roughly the number of distances that they look up. The
 * clock is read only after a certain amount of effort, so a short step never reads it.
 */
@Internal
public final class Deadline {
  /** The time limit of a step that only an interrupt can stop. */
  public static final BooleanSupplier NEVER = () -> false;

  /**
   * A construction hurries only after this much effort, because hurrying a small construction saves
   * too little time.
   */
  private static final long EFFORT_BEFORE_HURRY = 1 << 21;

  /** The interval for a search with a user's rule, each call of which may take long. */
  static final long INTERVAL_FOR_RULES = 1 << 9;

  /** The effort between two checks of the clock and the interrupt flag. */
  public long interval = 1 << 17;

  private BooleanSupplier timeIsUp = NEVER;
  private boolean mustFinish;
  private boolean expired;
  private long effort;
  private long effortAtLastCheck;

  /** Thrown to leave a step that must stop. */
  public static final class Stopped extends CancellationException {
    private static final long serialVersionUID = 1L;

    Stopped() {
      super("Stopped by an interrupt.");
    }
  }

  /** Begins a step that stops when the time limit is reached. */
  public void begin(BooleanSupplier limit) {
    timeIsUp = limit;
    mustFinish = false;
    expired = false;
    effort = 0;
    effortAtLastCheck = 0;
  }

  /** Begins a step whose result is needed even after the time limit. Only an interrupt stops it. */
  public void beginMandatory(BooleanSupplier limit) {
    begin(limit);
    mustFinish = true;
  }

  /** Returns whether the time limit has been reached. Any thread may call this method. */
  public boolean timeIsUp() {
    return timeIsUp.getAsBoolean();
  }

  /**
   * Adds the effort of a loop's next iteration, and checks the deadline if enough effort has
   * accumulated.
   *
   * @throws Stopped if the step must stop
   */
  public void check(long moreEffort) {
    effort += moreEffort;
    if (effort - effortAtLastCheck >= interval) {
      checkNow();
    }
  }

  /**
   * Checks the deadline at once. Call this before work of unknown effort, such as a call to a
   * user's code.
   */
  public void checkNow() {
    effortAtLastCheck = effort;
    expired = expired || timeIsUp();
    if (Thread.currentThread().isInterrupted() || (expired && !mustFinish)) {
      throw new Stopped();
    }
  }

  /**
   * Calls {@link #check}, and returns whether a construction must now finish in the quickest way.
   */
  public boolean mustHurry(long moreEffort) {
    check(moreEffort);
    return hurried();
  }

  /** Returns whether a construction in this step has had to hurry. */
  public boolean hurried() {
    return expired && effort >= EFFORT_BEFORE_HURRY;
  }
}

package tourlab.engine;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import tourlab.core.Cancellation;
import tourlab.core.OperatorCalls;
import tourlab.problem.InputException;

/**
 * Lets one call at a time work on an engine. An operator that never returns would hold the lock for
 * ever, so a call that is waiting for such an operator fails with a message that names it.
 */
final class EngineLock extends ReentrantLock {
  private static final long serialVersionUID = 1L;
  private static final long POLL_MILLISECONDS = 250;

  EngineLock() {
    super(true);
  }

  /** Waits for the lock, and returns false if this thread is interrupted first. */
  boolean acquire() {
    try {
      while (!tryLock(POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) {
        throwIfOwnerStuck();
      }
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  /** Waits for the lock despite an interrupt, because a program may read a run that it stopped. */
  void acquireForReading() {
    if (isHeldByCurrentThread()) {
      lock();
      return;
    }
    boolean interrupted = false;
    try {
      do {
        Cancellation.checkCell();
        interrupted |= Thread.interrupted();
      } while (!acquire());
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /**
   * Throws if the lock's owner is overdue in a user's operator. Outside an interactive session, a
   * caller may wait for a slow operator until the owner has been interrupted.
   */
  private void throwIfOwnerStuck() {
    Thread owner = getOwner();
    if (owner != null && (owner.isInterrupted() || OperatorCalls.isInteractive())) {
      OperatorCalls.overdue(
              owner, owner.isInterrupted() ? Duration.ofSeconds(2) : OperatorCalls.WARNING_DELAY)
          .ifPresent(
              stuck -> {
                throw new InputException(
                    stuck + " This engine cannot be used until it does. " + OperatorCalls.ADVICE);
              });
    }
  }
}

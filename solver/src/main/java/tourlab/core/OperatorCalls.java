package tourlab.core;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Records which of a user's operators or rules each thread is running, and since when. Java cannot
 * end a loop that ignores interrupts, but with this record another thread can tell the user which
 * operator is stuck.
 */
@Internal
public final class OperatorCalls {
  /** How long one call may take before the user is warned. */
  public static final Duration WARNING_DELAY = Duration.ofSeconds(5);

  /** The advice to a user whose operator never returns. */
  public static final String ADVICE =
      "If it loops for ever, correct it, and restart the kernel or the program: Java cannot end"
          + " such a loop.";

  private static final Map<Thread, OperatorCalls> BY_THREAD =
      Collections.synchronizedMap(new WeakHashMap<>());

  private static final ThreadLocal<OperatorCalls> OF_THIS_THREAD =
      ThreadLocal.withInitial(
          () -> BY_THREAD.computeIfAbsent(Thread.currentThread(), thread -> new OperatorCalls()));

  private static volatile boolean interactive;

  private volatile @Nullable Call current;

  /** Whether the user's code on this thread is doing again what it has done before. */
  private boolean repeating;

  /** The number of calls of {@link #quietly} that are under way. */
  private int quietCalls;

  // A rule is called too often to read the clock each time. Its calls are only counted, and a call
  // is timed from when another thread first sees it.
  private final AtomicReference<@Nullable Object> rule = new AtomicReference<>();
  private long ruleCalls;
  private long ruleCallSeen;
  private long ruleCallSeenAt;

  private record Call(String operator, long began) {}

  private OperatorCalls() {}

  /**
   * Calls a user's code, and keeps the call on record until it returns.
   *
   * @param operator the operator's kind and name, as in {@code mutation "my-swap"}
   */
  public static <T extends @Nullable Object> T timed(String operator, Supplier<T> code) {
    OperatorCalls calls = OF_THIS_THREAD.get();
    Call outer = calls.current;
    calls.current = new Call(operator, System.nanoTime());
    try {
      return code.get();
    } finally {
      calls.current = outer;
    }
  }

  public static OperatorCalls ofThisThread() {
    return OF_THIS_THREAD.get();
  }

  /** Records that an algorithm's own code runs from now until {@link #end}. */
  public void begin(String operator, boolean again) {
    current = new Call(operator, System.nanoTime());
    repeating = again;
  }

  public void end() {
    current = null;
    repeating = false;
  }

  /**
   * Records that a rule's function runs from now until {@link #endRule}, and returns this record.
   */
  public OperatorCalls beginRule(Object running) {
    ruleCalls++;
    rule.setRelease(running);
    return this;
  }

  public void endRule() {
    rule.setRelease(null);
  }

  /** Returns the call of a rule that is under way, or else that of an operator, if there is one. */
  private synchronized @Nullable Call innermost() {
    Object running = rule.get();
    if (running != null && ruleCallSeen == ruleCalls) {
      return new Call(running.toString(), ruleCallSeenAt);
    } else if (running != null) {
      ruleCallSeen = ruleCalls;
      ruleCallSeenAt = System.nanoTime();
    }
    return current;
  }

  /** Runs a user's code in a trial or a replay, so that what it prints is of no interest. */
  public <T> T quietly(Supplier<T> code) {
    quietCalls++;
    try {
      return code.get();
    } finally {
      quietCalls--;
    }
  }

  /** Returns whether whatever this thread prints is a repetition, which a notebook should hide. */
  public boolean printsAgain() {
    return repeating || quietCalls > 0;
  }

  /**
   * Records that the process is interactive, as a notebook is. A user there would rather be told of
   * a stuck operator than be kept waiting.
   */
  public static void setInteractive() {
    interactive = true;
  }

  public static boolean isInteractive() {
    return interactive;
  }

  /** Returns the threads that have been in one call for longer than {@link #WARNING_DELAY}. */
  public static List<Thread> overdueThreads() {
    return Arrays.stream(BY_THREAD.keySet().toArray(new Thread[0]))
        .filter(thread -> overdue(thread, WARNING_DELAY).isPresent())
        .toList();
  }

  /**
   * Returns a sentence that names the operator, if the thread has been in one call for at least the
   * given time.
   */
  public static Optional<String> overdue(Thread thread, Duration delay) {
    OperatorCalls calls = BY_THREAD.get(thread);
    Call call = calls == null ? null : calls.innermost();
    if (call == null) {
      return Optional.empty();
    }
    Duration spent = Duration.ofNanos(System.nanoTime() - call.began);
    return spent.compareTo(delay) < 0
        ? Optional.empty()
        : Optional.of(
            "The " + call.operator + " has not returned for " + spent.toSeconds() + " s.");
  }
}

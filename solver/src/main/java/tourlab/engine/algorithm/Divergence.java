package tourlab.engine.algorithm;

import tourlab.problem.Internal;

/**
 * Reports that an algorithm's function, when it was run again, did not make the calls in the log.
 * The engine turns it into a public exception.
 */
@Internal
public final class Divergence extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The advice that follows the description of any replay that diverged. */
  public static final String ADVICE =
      "The likely cause is hidden state: a counter or list outside the function, the clock, a"
          + " random generator of its own, or code that has changed since. Keep state in"
          + " step.state(), and draw only on step.random().";

  Divergence(String message) {
    super(message);
  }
}

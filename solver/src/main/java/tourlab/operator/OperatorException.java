package tourlab.operator;

import org.jspecify.annotations.Nullable;
import tourlab.problem.Internal;

/**
 * Reports that an operator or an algorithm of your own threw an exception or returned an invalid
 * result. The engine stays in the state that it had before the operator was called.
 */
public final class OperatorException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Reports the failure of an algorithm's function. */
  @Internal
  public OperatorException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  OperatorException(String kind, String name, String fault, @Nullable Throwable cause) {
    super(
        "The "
            + kind
            + " \""
            + name
            + "\" "
            + fault
            + " Nothing of that step was kept. To go on, fork the engine with a corrected operator"
            + " or without this one.",
        cause);
  }
}

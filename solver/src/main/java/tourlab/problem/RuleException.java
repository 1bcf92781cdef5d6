package tourlab.problem;

import org.jspecify.annotations.Nullable;

/**
 * Reports that a {@link Constraint} or a {@link Cost} of your own threw an exception or gave an
 * invalid result. An engine stays in the state that it had before the rule was called.
 */
public final class RuleException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String rule;

  RuleException(Rule rule, String fault, @Nullable Throwable cause) {
    super("The " + rule + " " + fault, cause);
    this.rule = rule.name();
  }

  /** Returns the name of the rule that failed. */
  public String rule() {
    return rule;
  }
}

package tourlab.problem;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import tourlab.core.Cancellation;
import tourlab.core.NumberText;
import tourlab.core.OperatorCalls;
import tourlab.core.SizeLimits;

/** Calls a rule's functions and checks their results, so that any fault names the rule. */
record RuleGuard(Rule rule) {
  private static final int MAX_SUBJECT_LENGTH = 200;

  private static final String ADVICE =
      " Correct the function, and add the rule to the instance again. An engine keeps what it has"
          + " found, so a new search can start from its best().";

  /** Calls a function of a route, unless the route cannot be driven and so has no true length. */
  double ofRoute(ToDoubleFunction<Route> function, Route route) {
    return route.drivable() ? value(function, route) : 0;
  }

  double ofSolution(ToDoubleFunction<Solution> function, Solution solution) {
    for (Route route : solution.vehicles()) {
      if (!route.drivable()) {
        return 0;
      }
    }
    return value(function, solution);
  }

  /** Calls a function of a route, a solution or a summary. */
  <T> double value(ToDoubleFunction<T> function, T argument) {
    double value;
    OperatorCalls calls = OperatorCalls.ofThisThread().beginRule(rule);
    try {
      value = function.applyAsDouble(argument);
    } catch (Throwable thrown) {
      throw threw(thrown, subject(argument));
    } finally {
      calls.endRule();
    }
    if (Math.abs(value) <= SizeLimits.MAX_NUMBER
        || (rule instanceof Constraint && !Double.isNaN(value))) {
      return value;
    }
    throw fault(
        "returned "
            + (Double.isFinite(value) ? Double.toString(value) : NumberText.plain(value))
            + " for "
            + subject(argument)
            + (Double.isNaN(value)
                ? "."
                : ". A cost must stay within 1e15, and only a Constraint can forbid a route."));
  }

  RuleException fault(String fault) {
    return new RuleException(rule, fault + ADVICE, null);
  }

  /** Returns the exception for a function that has thrown. An interrupt is not its fault. */
  RuntimeException threw(Throwable thrown, String subject) {
    if (thrown instanceof OutOfMemoryError error) {
      throw error;
    } else if (Cancellation.isStop(thrown) || thrown instanceof RuleException) {
      return (RuntimeException) thrown;
    }
    Cancellation.restoreInterrupt(thrown);
    return new RuleException(
        rule,
        ("failed for " + subject + ". It threw " + thrown).replaceFirst("\\.?$", ".") + ADVICE,
        thrown);
  }

  static String subject(@Nullable Object argument) {
    String text =
        argument instanceof Solution solution
            ? "the routes " + solution.notation()
            : (argument instanceof List<?> ? "the route " : "the summary ") + argument;
    return text.length() > MAX_SUBJECT_LENGTH ? text.substring(0, MAX_SUBJECT_LENGTH) + "…" : text;
  }
}

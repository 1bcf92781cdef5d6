package tourlab.operator;

import static tourlab.core.Arguments.checkNotNull;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import tourlab.problem.InputException;
import tourlab.search.run.OperatorCounters;
import tourlab.search.run.OperatorFactory;
import tourlab.search.run.RunContext;

/**
 * A named, replaceable part of the search, such as a mutation or an acceptance criterion. The
 * engine runs the loops and an operator only makes decisions, so you can step, count and draw your
 * own operator like a built-in one.
 *
 * <p>An operator must use only the random generator that it is given, and must keep its state in
 * {@link Context#state()}. Otherwise the engine cannot replay the run to go back in it.
 */
public abstract sealed class Operator extends OperatorFactory
    permits Algorithm,
        Construction,
        Selection,
        Crossover,
        Mutation,
        Memory,
        LocalSearch,
        Ruin,
        Recreate,
        Acceptance,
        Choice,
        Penalty,
        Reinsertion {
  private final String name;
  private final String description;

  /**
   * Creates a built-in operator. The maker is called once for each place where a run uses the
   * operator, and reads the settings that it needs.
   */
  Operator(String name, String description, BiFunction<RunContext, OperatorCounters, ?> factory) {
    super(factory, List.of());
    this.name = name;
    this.description = description;
  }

  /** Creates a user's operator, whose maker adapts the user's functions to the role's interface. */
  Operator(String name, Function<Context, ?> factory, Object... code) {
    super(
        (run, counters) -> factory.apply(new Context(run, counters)),
        List.of(requireFunctions(code)));
    if (checkNotNull(name, "name").isBlank()) {
      throw new InputException("An operator needs a name.");
    }
    this.name = name;
    description =
        this instanceof Algorithm ? "A function that makes each generation." : "Your own.";
  }

  private static Object[] requireFunctions(Object[] functions) {
    for (Object function : functions) {
      checkNotNull(function, "function");
    }
    return functions;
  }

  /** Returns the name that settings, statistics and pictures use for this operator. */
  @Override
  public final String name() {
    return name;
  }

  /** Returns the operator's role, such as "construction", "mutation" or "local search". */
  @Override
  public abstract String kind();

  /** Returns one sentence that says what the operator does. */
  public final String description() {
    return description;
  }

  @Override
  public final String toString() {
    return name;
  }
}

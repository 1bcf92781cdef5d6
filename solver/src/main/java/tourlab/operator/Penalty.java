package tourlab.operator;

import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import tourlab.search.adapt.AdaptivePenalty;
import tourlab.search.adapt.PenaltyManager;
import tourlab.search.run.OperatorCounters;
import tourlab.search.run.RunContext;

/**
 * Sets the penalty weight for violated constraints, before each generation. Moves and individuals
 * are compared by the penalised cost, cost + weight × D², where D is the violation. Whatever the
 * weight, the best solution of a run is the one with the least violation, and then with the least
 * cost.
 */
public final class Penalty extends Operator {
  public static final Penalty FEASIBLE_FIRST =
      new Penalty(
          "feasible-first",
          "The paper's lexicographic order: compares violations first, and then costs.",
          (run, counters) -> () -> Double.POSITIVE_INFINITY);

  public static final Penalty FIXED =
      new Penalty(
          "fixed-penalty",
          "Static penalty: adds the squared violation, at a fixed weight, to the cost.",
          (run, counters) -> PenaltyManager.fixed(run));

  public static final Penalty ADAPTIVE =
      new Penalty(
          "adaptive-penalty",
          "Raises the penalty weight if too few descendants are feasible, and"
              + " otherwise lowers it.",
          AdaptivePenalty::new);

  private Penalty(
      String name,
      String description,
      BiFunction<RunContext, OperatorCounters, PenaltyManager> factory) {
    super(name, description, factory);
  }

  private Penalty(String name, Function<Context, PenaltyManager> factory, Object... code) {
    super(name, factory, code);
  }

  /**
   * Creates your own penalty rule, whose function returns a weight of 0 or more. An infinite weight
   * puts feasibility first.
   */
  public static Penalty of(String name, ToDoubleFunction<Context> weight) {
    return new Penalty(
        name,
        context ->
            () -> {
              double given = context.guard.ask(() -> weight.applyAsDouble(context));
              if (!(given >= 0)) {
                throw context.guard.fault("gave the weight " + given + ", which is not 0 or more.");
              }
              return given;
            },
        weight);
  }

  @Override
  public String kind() {
    return "penalty";
  }
}

package tourlab.operator;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import tourlab.problem.Solution;
import tourlab.search.run.RunContext;
import tourlab.search.variation.CrossoverOperator;
import tourlab.search.variation.OrderCrossovers;
import tourlab.search.variation.RouteExchange;

/**
 * A crossover (recombination) operator, which combines two parents into an offspring. Most
 * crossovers make a giant tour, which the Split algorithm (Beasley, 1983; Prins, 2004) then cuts
 * optimally into routes.
 */
public final class Crossover extends Operator {
  /**
   * Order crossover, or OX (Davis, 1985), copies a segment of one parent's giant tour, and fills in
   * the other customers in the order that the other parent has them.
   */
  public static final Crossover ORDER =
      new Crossover(
          "order-crossover",
          "Order crossover (OX): copies a segment of one parent, and the other parent's order.",
          run -> OrderCrossovers.of(run, OrderCrossovers::inOrder));

  /**
   * Partially mapped crossover, or PMX (Goldberg and Lingle, 1985), copies a segment of one
   * parent's giant tour. The other customers keep their positions in the other parent as far as
   * possible.
   */
  public static final Crossover PARTIALLY_MAPPED =
      new Crossover(
          "mapped-crossover",
          "Partially mapped crossover (PMX): copies a segment of one parent, and"
              + " the other's positions.",
          run -> OrderCrossovers.of(run, OrderCrossovers::mapped));

  /**
   * Selective route exchange, or SREX (Nagata and Kobayashi, 2010), copies a few adjacent routes of
   * the second parent into the first, and reinserts the customers that are left over. It needs no
   * giant tour, and most routes stay as they are. Unlike the original, it makes only one offspring.
   */
  public static final Crossover SREX =
      new Crossover(
          "srex",
          "Selective route exchange (SREX): copies a few adjacent routes of the second parent.",
          RouteExchange::asCrossover);

  private Crossover(
      String name, String description, Function<RunContext, CrossoverOperator> factory) {
    super(name, description, (run, counters) -> factory.apply(run));
  }

  private Crossover(String name, Function<Context, CrossoverOperator> factory, Object... code) {
    super(name, factory, code);
  }

  /**
   * Returns the offspring's giant tour, given two parents. A parent's giant tour is its {@link
   * Solution#order()}.
   */
  @FunctionalInterface
  public interface Mix<T> {
    List<Integer> of(Solution first, Solution second, T randomOrContext);
  }

  /** Creates your own crossover, whose function must return every customer exactly once. */
  public static Crossover of(String name, Mix<Random> mix) {
    return userDefined(
        name, (first, second, context) -> mix.of(first, second, context.random()), mix);
  }

  /** Creates your own crossover as {@link #of} does, but passes the function a {@link Context}. */
  public static Crossover withContext(String name, Mix<Context> mix) {
    return userDefined(name, mix, mix);
  }

  private static Crossover userDefined(String name, Mix<Context> mix, Object code) {
    return new Crossover(
        name,
        context ->
            CrossoverOperator.ofGiantTours(
                context.run,
                (first, second) ->
                    context.guard.askOrder(
                        context.instance(), () -> mix.of(first, second, context))),
        code);
  }

  @Override
  public String kind() {
    return "crossover";
  }
}

package tourlab.operator;

import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Function;
import tourlab.search.run.RunContext;
import tourlab.search.variation.MutationOperator;
import tourlab.search.variation.PaperMutations;
import tourlab.search.variation.RouteExchange;

/**
 * A mutation operator, which makes one random move. The mutation phase applies a few moves, and the
 * {@link Choice} picks the operator for each.
 */
public final class Mutation extends Operator {
  public static final Mutation SWAP =
      new Mutation(
          "swap-mutation",
          "Swap (exchange) mutation: makes two customers trade places.",
          run -> PaperMutations.of(run, PaperMutations::swap, PaperMutations::swapToFollow));

  public static final Mutation REVERSE =
      new Mutation(
          "reverse-mutation",
          "Inversion mutation: reverses the segment between two customers, as 2-opt does.",
          run -> PaperMutations.of(run, PaperMutations::reverse, PaperMutations::reverseToFollow));

  public static final Mutation SUB_TOURS =
      new Mutation(
          "sub-tour-mutation",
          "CROSS-exchange: swaps random segments of two routes.",
          run ->
              PaperMutations.of(
                  run, PaperMutations::swapSubTours, PaperMutations::swapSubToursToFollow));

  /**
   * Route exchange copies a few neighbouring routes from another individual, and reinserts the
   * customers that are left over. It resembles selective route exchange crossover (SREX). Ruin and
   * recreate then reheats one of the places where the old and new routes meet. In a population of
   * one, it does nothing.
   */
  public static final Mutation ROUTE_EXCHANGE =
      new Mutation(
          "route-exchange",
          "Copies a few neighbouring routes from another individual, much as SREX does.",
          RouteExchange::asMutation);

  private Mutation(
      String name, String description, Function<RunContext, MutationOperator> factory) {
    super(name, description, (run, counters) -> factory.apply(run));
  }

  private Mutation(String name, Function<Context, MutationOperator> factory, Object... code) {
    super(name, factory, code);
  }

  /** Creates your own mutation, whose function makes one move on the routes. */
  public static Mutation of(String name, BiConsumer<Routes, Random> move) {
    return userDefined(name, (routes, context) -> move.accept(routes, context.random()), move);
  }

  /** Creates your own mutation as {@link #of} does, but passes the function a {@link Context}. */
  public static Mutation withContext(String name, BiConsumer<Routes, Context> move) {
    return userDefined(name, move, move);
  }

  private static Mutation userDefined(String name, BiConsumer<Routes, Context> move, Object code) {
    return new Mutation(
        name,
        context -> {
          Routes routes = new Routes(context.run, true);
          return () -> context.guard.edit(context.run.routes, () -> move.accept(routes, context));
        },
        code);
  }

  @Override
  public String kind() {
    return "mutation";
  }
}

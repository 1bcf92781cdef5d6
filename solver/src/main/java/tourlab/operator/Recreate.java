package tourlab.operator;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import tourlab.search.ruin.BlinkInsertion;
import tourlab.search.ruin.RecreateOperator;
import tourlab.search.ruin.RegretInsertion;
import tourlab.search.run.RunContext;

/** A recreate (repair) operator, which inserts the customers that a {@link Ruin} has removed. */
public final class Recreate extends Operator {
  /**
   * SISR's greedy insertion with blinks (Christiaens and Vanden Berghe, 2020) inserts each customer
   * in turn at its cheapest position, but skips a few positions at random.
   */
  public static final Recreate BLINKS =
      new Recreate(
          "blink-insertion",
          "SISR's greedy insertion with blinks: takes the cheapest position, but"
              + " skips a few at random.",
          BlinkInsertion::of);

  public static final Recreate GREEDY =
      new Recreate(
          "greedy-insertion",
          "Greedy (cheapest) insertion: always inserts the customer that costs least to insert.",
          run -> new RegretInsertion(run, 1, false));

  /**
   * Regret-2 insertion, as in Ropke and Pisinger (2006), first inserts the customer with the
   * largest difference in cost between its best and second-best routes.
   */
  public static final Recreate REGRET_2 =
      new Recreate(
          "regret-2",
          "Regret insertion: first inserts the customer that would lose most in"
              + " its second-best route.",
          run -> new RegretInsertion(run, 2, false));

  public static final Recreate REGRET_3 =
      new Recreate(
          "regret-3",
          "Regret insertion that compares each customer's best route with its"
              + " second and third best.",
          run -> new RegretInsertion(run, 3, false));

  public static final Recreate NOISY_REGRET =
      new Recreate(
          "noisy-regret",
          "Regret-2 insertion with random noise added to each insertion cost.",
          run -> new RegretInsertion(run, 2, true));

  private Recreate(
      String name, String description, Function<RunContext, RecreateOperator> factory) {
    super(name, description, (run, counters) -> factory.apply(run));
  }

  private Recreate(String name, Function<Context, RecreateOperator> factory, Object... code) {
    super(name, factory, code);
  }

  /**
   * Creates your own recreate operator, whose function must insert every absent customer that is
   * not optional.
   */
  public static Recreate of(String name, BiConsumer<PartialRoutes, Context> insert) {
    return new Recreate(
        name,
        context ->
            (proposal, allowance) -> {
              PartialRoutes routes = new PartialRoutes(context.run, proposal);
              context.guard.call(() -> insert.accept(routes, context));
              List<Integer> missing = routes.absent();
              missing.removeIf(context.instance()::optional);
              if (!missing.isEmpty()) {
                throw context.guard.fault("left out the customers " + missing + ".");
              }
              return true;
            },
        insert);
  }

  @Override
  public String kind() {
    return "recreate";
  }
}

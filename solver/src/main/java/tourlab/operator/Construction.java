package tourlab.operator;

import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import tourlab.problem.Instance;
import tourlab.search.construct.ConstructionOperator;
import tourlab.search.construct.GiantTours;
import tourlab.search.construct.Savings;
import tourlab.search.construct.Split;
import tourlab.search.run.RunContext;

/**
 * A construction heuristic, which builds a new individual for the initial population or for stage
 * 1.
 */
public final class Construction extends Operator {
  public static final Construction RANDOM_ORDER =
      new Construction(
          "random-order",
          "Cuts a random giant tour wherever the next customer does not fit.",
          run -> timeIsUp -> GiantTours.cut(run.routes, GiantTours.random(run)));

  public static final Construction RANDOM_SPLIT =
      new Construction(
          "random-split",
          "Cuts a random giant tour into routes optimally, with Split.",
          run -> timeIsUp -> Split.cutRandom(run));

  public static final Construction NEAREST_NEIGHBOUR =
      new Construction(
          "nearest-neighbour",
          "Starts at a random customer, and always goes to the nearest neighbour not yet visited.",
          GiantTours::chain);

  /**
   * The savings heuristic of Clarke and Wright (1964) starts with one route for each customer, and
   * merges routes in the order of the distance that this saves. It is deterministic.
   */
  public static final Construction SAVINGS =
      new Construction(
          "savings",
          "Clarke and Wright's savings: merges the routes that save the most distance first.",
          Savings::builder);

  private Construction(
      String name, String description, Function<RunContext, ConstructionOperator> factory) {
    super(name, description, (run, counters) -> factory.apply(run));
  }

  private Construction(
      String name, Function<Context, ConstructionOperator> factory, Object... code) {
    super(name, factory, code);
  }

  /**
   * Creates your own construction heuristic from a function that returns a giant tour, which is an
   * order of all the customers. A new route begins wherever the next customer does not fit.
   */
  public static Construction of(String name, BiFunction<Instance, Random, List<Integer>> order) {
    return userDefined(name, context -> order.apply(context.instance(), context.random()), order);
  }

  /**
   * Creates your own construction as {@link #of} does, but passes the function a {@link Context}.
   */
  public static Construction withContext(String name, Function<Context, List<Integer>> order) {
    return userDefined(name, order, order);
  }

  private static Construction userDefined(
      String name, Function<Context, List<Integer>> order, Object code) {
    return new Construction(
        name,
        context ->
            timeIsUp ->
                GiantTours.cut(
                    context.run.routes,
                    context.guard.askOrder(context.instance(), () -> order.apply(context))),
        code);
  }

  @Override
  public String kind() {
    return "construction";
  }
}

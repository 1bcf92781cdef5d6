package tourlab.operator;

import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import tourlab.problem.Instance;

/** Makes a new individual, for the first population and for stage 1. */
public final class Construction extends Operator {
  /** A random order of the customers. */
  public static final Construction RANDOM_ORDER =
      new Construction("random-order", work -> Orders.cut(work.routes, Orders.random(work)));

  /** A chain from a random customer, always on to the nearest one not yet visited. */
  public static final Construction NEAREST_NEIGHBOUR =
      new Construction(
          "nearest-neighbour", work -> Orders.cut(work.routes, Orders.nearestNeighbour(work)));

  /** Clarke and Wright's savings: joins the routes whose joining saves most. It is not random. */
  public static final Construction SAVINGS = new Construction("savings", Savings::construct);

  private static final String KIND = "construction";

  final Consumer<Workspace> build;

  private Construction(String name, Consumer<Workspace> build, Object... code) {
    super(name, code);
    this.build = build;
  }

  /**
   * Your own construction, which returns the customers in some order. The order is cut into routes
   * where the next customer no longer fits.
   */
  public static Construction of(String name, BiFunction<Instance, Random, List<Integer>> order) {
    Guard guard = new Guard(KIND, name);
    return new Construction(
        name,
        work -> {
          List<Integer> customers =
              guard.ask(() -> List.copyOf(order.apply(work.network.instance, work.random)));
          guard.requireVisits(work.network.instance, List.of(customers));
          Orders.cut(work.routes, customers.stream().mapToInt(Integer::intValue).toArray());
        },
        order);
  }

  @Override
  public String kind() {
    return KIND;
  }
}

package tourlab.search.variation;

import java.util.function.Function;
import tourlab.problem.Internal;
import tourlab.search.routes.WorkingRoutes;
import tourlab.search.run.RunContext;

/**
 * The order crossover (OX) and the partially mapped crossover (PMX) on giant tours. Both keep a
 * random segment of the first parent in its position, and take the other customers from the second
 * parent.
 */
@Internal
public final class OrderCrossovers {
  private final int[] second;
  private final int[] child;

  /**
   * For each customer in the kept segment, its index in the child plus 1. It is 0 for all other
   * customers.
   */
  private final int[] keptAt;

  private final int from;
  private final int to;

  /** Starts a child that keeps the first parent's customers at the indices in [from, to). */
  OrderCrossovers(int[] first, int[] second, int from, int to) {
    this.second = second;
    this.from = from;
    this.to = to;
    child = first.clone();
    keptAt = new int[first.length + 1];
    for (int index = from; index < to; index++) {
      keptAt[first[index]] = index + 1;
    }
  }

  /**
   * Returns the crossover that keeps a random segment, and completes the child with the given
   * method.
   */
  public static CrossoverOperator of(RunContext run, Function<OrderCrossovers, int[]> completion) {
    return CrossoverOperator.ofGiantTours(
        run,
        (first, second) -> {
          int size = run.graph.customers;
          int one = run.random.nextInt(size);
          int other = run.random.nextInt(size);
          return completion.apply(
              new OrderCrossovers(
                  WorkingRoutes.toIntArray(first.order()),
                  WorkingRoutes.toIntArray(second.order()),
                  Math.min(one, other),
                  Math.max(one, other) + 1));
        });
  }

  /**
   * Completes the child by the order crossover (OX; Oliver, Smith and Holland, 1987). The other
   * customers are filled in after the segment, wrapping round, in the order in which the second
   * parent has them from that index on. The parents {@code 1 2 [3 4] 5} and {@code 4 5 1 3 2} give
   * {@code 5 1 3 4 2}.
   */
  public int[] inOrder() {
    int next = to;
    for (int step = 0; step < child.length; step++) {
      int customer = second[(to + step) % child.length];
      if (keptAt[customer] == 0) {
        child[next++ % child.length] = customer;
      }
    }
    return child;
  }

  /**
   * Completes the child by the partially mapped crossover (PMX; Goldberg and Lingle, 1985). Each
   * other position takes the second parent's customer. If the segment already has that customer,
   * the position takes the customer that it displaced. The parents {@code 1 2 [3 4] 5} and {@code 4
   * 5 1 3 2} give {@code 1 5 3 4 2}.
   */
  public int[] mapped() {
    for (int index = 0; index < child.length; index++) {
      if (index < from || index >= to) {
        child[index] = second[index];
        while (keptAt[child[index]] != 0) {
          child[index] = second[keptAt[child[index]] - 1];
        }
      }
    }
    return child;
  }
}

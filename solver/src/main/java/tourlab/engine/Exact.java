package tourlab.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import tourlab.core.Arguments;
import tourlab.core.NumberText;
import tourlab.problem.Constraint;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Solution;
import tourlab.search.exact.OptimalRoutes;

/**
 * Solves tiny instances to proven optimality, so that you can check a heuristic or an answer to an
 * exercise. It uses dynamic programming over subsets of customers, and set partitioning.
 */
public final class Exact {
  /** The greatest number of customers that can be solved. Each extra customer triples the time. */
  public static final int MOST_CUSTOMERS = 16;

  private Exact() {}

  /**
   * Returns an optimal solution, which is a feasible solution with the least cost.
   *
   * <p>Under a rule that depends on the order of a route, it tries every route, which suits about
   * ten customers. Under a cost of the whole solution, it tries every solution, which suits about
   * nine. A tight capacity allows more. A rich instance with times or pickups also suits about ten.
   *
   * @throws InputException if there are too many customers, or no solution is feasible
   * @throws CancellationException if the thread is interrupted
   */
  public static Solution solve(Instance instance) {
    Arguments.checkNotNull(instance, "instance");
    if (instance.customers() > MOST_CUSTOMERS) {
      throw new InputException(
          instance.name()
              + " has "
              + NumberText.count(instance.customers(), "customer")
              + ", and Exact takes at most "
              + MOST_CUSTOMERS
              + ". Cut it down with withCustomers(…), or search with"
              + " Engine.start(instance).run().");
    }

    List<List<Integer>> routes =
        OptimalRoutes.of(instance)
            .orElseThrow(
                () ->
                    new InputException(
                        instance.name()
                            + " has no feasible solution: every way to divide its customers among"
                            + " routes violates a constraint. Allow more vehicles, more capacity or"
                            + " longer routes"
                            + orRelax(instance)
                            + "."));

    return Solution.of(
        instance,
        routes.stream()
            .map(route -> instance.directed() || instance.isRich() ? route : lowEndFirst(route))
            .toList());
  }

  private static String orRelax(Instance instance) {
    return instance.rules().stream()
        .filter(Constraint.class::isInstance)
        .map(rule -> ", or relax the " + rule)
        .collect(Collectors.joining());
  }

  private static List<Integer> lowEndFirst(List<Integer> route) {
    List<Integer> reversed = new ArrayList<>(route);
    Collections.reverse(reversed);
    return route.get(0) <= reversed.get(0) ? route : reversed;
  }
}

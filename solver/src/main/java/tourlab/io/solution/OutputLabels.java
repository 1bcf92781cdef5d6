package tourlab.io.solution;

import java.util.function.IntFunction;
import tourlab.problem.Instance;

/**
 * The labels by which messages about a solution file refer to its routes and customers.
 *
 * @param route gives a route's label from its number, counted from 1 among the routes that are not
 *     empty
 * @param customer gives a customer's label from its node
 */
record OutputLabels(IntFunction<String> route, IntFunction<String> customer) {
  /** Returns labels for a file that gives each customer as its number plus an offset. */
  static OutputLabels numbers(Instance instance, int offset, IntFunction<String> routes) {
    boolean withIds = instance.isRich() && instance.hasOwnIds();
    return new OutputLabels(
        routes,
        node ->
            (node + offset)
                + instance
                    .nodeName(node)
                    .map(name -> " (" + name + ")")
                    .orElse(withIds ? " (id " + instance.id(node) + ")" : ""));
  }
}

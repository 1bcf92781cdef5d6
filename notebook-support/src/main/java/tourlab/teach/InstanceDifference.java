package tourlab.teach;

import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import tourlab.core.NumberText;
import tourlab.problem.Instance;

/**
 * Describes how two instances differ as routing problems. It ignores names, ids, positions on the
 * map and the best known cost, because they affect neither the cost nor the feasibility of any
 * route. {@link RuleDifference} compares the rules.
 */
final class InstanceDifference {
  private final Instance actual;
  private final Instance expected;

  private InstanceDifference(Instance actual, Instance expected) {
    this.actual = actual;
    this.expected = expected;
  }

  /**
   * Returns the first difference, as a clause about the actual instance, or nothing if the problems
   * are the same.
   */
  static Optional<String> first(Instance actual, Instance expected) {
    return actual.equals(expected)
        ? Optional.empty()
        : new InstanceDifference(actual, expected).first();
  }

  private Optional<String> first() {
    return number("number of customers", Instance::customers)
        .or(() -> number("capacity", Instance::capacity))
        .or(() -> number("number of vehicles", InstanceDifference::fleet))
        .or(() -> number("route limit", Instance::routeLimit))
        .or(() -> number("time limit", Instance::timeLimit))
        .or(() -> byNode("distances", this::sameDistancesFrom))
        .or(() -> byNode("demands", node -> actual.demand(node) == expected.demand(node)))
        .or(() -> byNode("windows", node -> actual.window(node).equals(expected.window(node))))
        .or(() -> byNode("service times", n -> actual.serviceTime(n) == expected.serviceTime(n)))
        .or(() -> byNode("travel times", this::sameTravelTimesFrom));
  }

  private static double fleet(Instance instance) {
    return instance.vehicles().isPresent()
        ? instance.vehicles().getAsInt()
        : Double.POSITIVE_INFINITY;
  }

  private boolean sameDistancesFrom(int from) {
    return nodes().allMatch(to -> actual.distance(from, to) == expected.distance(from, to));
  }

  private boolean sameTravelTimesFrom(int from) {
    return nodes().allMatch(to -> actual.travelTime(from, to) == expected.travelTime(from, to));
  }

  private Optional<String> number(String name, ToDoubleFunction<Instance> property) {
    double found = property.applyAsDouble(actual);
    double wanted = property.applyAsDouble(expected);
    return found == wanted
        ? Optional.empty()
        : Optional.of(
            "its %s is %s, and the exercise's is %s".formatted(name, text(found), text(wanted)));
  }

  private static String text(double limit) {
    return Double.isFinite(limit) ? NumberText.plain(limit) : "unlimited";
  }

  private Optional<String> byNode(String name, IntPredicate same) {
    return nodes().allMatch(same)
        ? Optional.empty()
        : Optional.of("its " + name + " differ from the exercise's");
  }

  private IntStream nodes() {
    return IntStream.rangeClosed(0, expected.customers());
  }
}

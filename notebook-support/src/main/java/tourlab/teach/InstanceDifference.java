package tourlab.teach;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tourlab.core.NumberText;
import tourlab.problem.Instance;
import tourlab.problem.VehicleType;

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
        .or(() -> number("number of depots", instance -> instance.depots().size()))
        .or(this::types)
        .or(() -> number("capacity", Instance::capacity))
        .or(() -> number("number of vehicles", InstanceDifference::fleet))
        .or(() -> number("route limit", Instance::routeLimit))
        .or(() -> number("time limit", Instance::timeLimit))
        .or(() -> byNode("distances", this::sameDistancesFrom))
        .or(() -> byNode("demands", node -> actual.demand(node) == expected.demand(node)))
        .or(() -> byNode("prizes", node -> actual.prize(node) == expected.prize(node)))
        .or(() -> byNode("pickups", node -> actual.pickup(node) == expected.pickup(node)))
        .or(
            () ->
                flag(
                    "its pickups are backhauls",
                    "its pickups are not backhauls",
                    Instance::hasBackhauls))
        .or(
            () ->
                flag(
                    "the fewest vehicles come first in it",
                    "the fewest vehicles do not come first in it",
                    Instance::fewestVehicles))
        .or(() -> byNode("windows", node -> actual.window(node).equals(expected.window(node))))
        .or(() -> byNode("service times", n -> actual.serviceTime(n) == expected.serviceTime(n)))
        .or(() -> byNode("travel times", this::sameTravelTimesFrom));
  }

  /**
   * Returns, for each of the actual instance's vehicle types, the index of an expected type that
   * differs at most in its names, or −1. No expected type is used twice.
   */
  static List<Integer> matchTypes(Instance actual, Instance expected) {
    List<@Nullable VehicleType> unmatched = new ArrayList<>();
    expected.vehicleTypes().forEach(type -> unmatched.add(nameless(type)));
    List<Integer> matches = new ArrayList<>();
    for (VehicleType type : actual.vehicleTypes()) {
      int match = unmatched.indexOf(nameless(type));
      matches.add(match);
      if (match >= 0) {
        unmatched.set(match, null);
      }
    }
    return matches;
  }

  private static VehicleType nameless(VehicleType type) {
    VehicleType renamed = type.withName("vehicle");
    return type.count().isPresent() ? renamed.withCount(type.count().getAsInt()) : renamed;
  }

  private Optional<String> types() {
    if (!actual.hasVehicleTypes() && !expected.hasVehicleTypes()) {
      return Optional.empty();
    }
    int stranger = matchTypes(actual, expected).indexOf(-1);
    return number("number of vehicle types", instance -> instance.vehicleTypes().size())
        .or(
            () ->
                stranger < 0
                    ? Optional.empty()
                    : Optional.of(
                        "the exercise has no vehicle type like \""
                            + actual.vehicleTypes().get(stranger)
                            + "\""));
  }

  private Optional<String> flag(String ifSet, String ifNot, Predicate<Instance> property) {
    return property.test(actual) == property.test(expected)
        ? Optional.empty()
        : Optional.of((property.test(actual) ? ifSet : ifNot) + ", unlike in the exercise");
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
    return IntStream.range(0, expected.nodes());
  }
}

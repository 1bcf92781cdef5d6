package tourlab.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import tourlab.core.CostModel;
import tourlab.core.DecimalUnits;
import tourlab.core.FacadeAccess;
import tourlab.core.RuleSet;

/** An instance's data. It is changed only on a copy, before an {@link Instance} takes it over. */
final class InstanceFields {
  String name;
  Distances distances;
  TimeAttributes timing = TimeAttributes.NONE;
  double[] demands;
  double capacity;
  OptionalInt vehicles = OptionalInt.empty();
  double routeLimit = Double.POSITIVE_INFINITY;
  double[] serviceTimes;
  Rules rules = Rules.NONE;
  OptionalDouble bestKnown = OptionalDouble.empty();
  NodeLabels labels = NodeLabels.NONE;
  Map<String, List<String>> attributes = Map.of();
  List<Point> positions;
  boolean geographic;

  InstanceFields(String name, Distances distances, double[] demands, double capacity) {
    this.name = name;
    this.distances = distances;
    this.demands = demands;
    this.capacity = capacity;
    serviceTimes = new double[demands.length];
    positions = distances.points();
    geographic = distances.metric() == Metric.GEO || distances.metric() == Metric.GREAT_CIRCLE;
  }

  InstanceFields copy() {
    InstanceFields copy = new InstanceFields(name, distances, demands, capacity);
    copy.vehicles = vehicles;
    copy.timing = timing;
    copy.routeLimit = routeLimit;
    copy.serviceTimes = serviceTimes;
    copy.rules = rules;
    copy.bestKnown = bestKnown;
    copy.labels = labels;
    copy.attributes = attributes;
    copy.positions = positions;
    copy.geographic = geographic;
    return copy;
  }

  CostModel costModel() {
    double[] serviceAsLength = timing.byDistance() ? serviceTimes : new double[demands.length];
    double roadOnlyLimit =
        distances.missingRoads() == 0
            ? Double.POSITIVE_INFINITY
            : 1
                + FacadeAccess.delegateOf(distances).longestRoute()
                + Arrays.stream(serviceAsLength).sum();
    return new CostModel(
        distances.unchecked,
        new DecimalUnits(demands, capacity, capacity),
        new CostModel.Length(routeLimit, serviceAsLength, roadOnlyLimit),
        timing.restricts() ? timing.discreteTimes(distances, serviceTimes) : null,
        RuleSet.NONE);
  }

  /** Returns whether the same solutions are feasible for both, at the same costs. */
  boolean sameProblem(InstanceFields other) {
    return capacity == other.capacity
        && routeLimit == other.routeLimit
        && vehicles.equals(other.vehicles)
        && Arrays.equals(demands, other.demands)
        && Arrays.equals(serviceTimes, other.serviceTimes)
        && timing.sameConstraints(other.timing)
        && rules.same(other.rules)
        && distances.equals(other.distances);
  }

  /** Compares everything except the attributes. */
  boolean same(InstanceFields other) {
    return name.equals(other.name)
        && geographic == other.geographic
        && bestKnown.equals(other.bestKnown)
        && labels.equals(other.labels)
        && positions.equals(other.positions)
        && timing.same(other.timing)
        && sameProblem(other);
  }
}

package tourlab.problem;

import static tourlab.core.Arguments.checkNotNull;
import static tourlab.problem.InstanceValidation.checkCount;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import tourlab.core.NumberText;
import tourlab.core.TimeFormat;
import tourlab.core.VisitCheck;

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
  RichAttributes rich = RichAttributes.NONE;
  OptionalDouble bestKnown = OptionalDouble.empty();
  NodeLabels labels = NodeLabels.NONE;
  Map<String, List<String>> attributes = Map.of();
  List<Point> positions;
  boolean geographic;

  private InstanceFields(String name, Distances distances, double[] demands, double capacity) {
    this.name = name;
    this.distances = distances;
    this.demands = demands;
    this.capacity = capacity;
    serviceTimes = new double[demands.length];
    positions = distances.points();
    geographic = distances.metric() == Metric.GEO || distances.metric() == Metric.GREAT_CIRCLE;
  }

  static InstanceFields of(String name, Distances distances, double[] demands, double capacity) {
    checkCount(
        checkNotNull(demands, "demands").length,
        "demand",
        checkNotNull(distances, "distances").nodes());
    InstanceFields fields = new InstanceFields(name, distances, demands, capacity);
    fields.setDemands(demands, capacity);
    if (distances.metric() == Metric.GEO) {
      fields.positions =
          distances.points().stream()
              .map(p -> new Point(Distances.decimalDegrees(p.x()), Distances.decimalDegrees(p.y())))
              .toList();
    }
    return fields;
  }

  InstanceFields copy() {
    InstanceFields copy = new InstanceFields(name, distances, demands, capacity);
    copy.vehicles = vehicles;
    copy.timing = timing;
    copy.routeLimit = routeLimit;
    copy.serviceTimes = serviceTimes;
    copy.rules = rules;
    copy.rich = rich;
    copy.bestKnown = bestKnown;
    copy.labels = labels;
    copy.attributes = attributes;
    copy.positions = positions;
    copy.geographic = geographic;
    return copy;
  }

  int customers() {
    return demands.length - rich.depots();
  }

  List<Integer> depots() {
    return IntStream.concat(IntStream.of(0), IntStream.range(customers() + 1, demands.length))
        .boxed()
        .toList();
  }

  String label(int node) {
    return labels
        .name(node)
        .orElseGet(() -> labels.ids().isEmpty() ? Integer.toString(node) : labels.id(node));
  }

  /**
   * Returns the types that were given, or else one type of the instance's capacity at each depot.
   */
  List<VehicleType> vehicleTypes() {
    if (!rich.types().isEmpty()) {
      return rich.types();
    }
    VehicleType only = VehicleType.of("vehicle", capacity);
    if (rich.depots() == 1) {
      return List.of(vehicles.isPresent() ? only.withCount(vehicles.getAsInt()) : only);
    } else if (vehicles.isPresent()) {
      throw new InputException(
          "The instance has several depots, so a number of vehicles must say where they are. Give"
              + " each depot a VehicleType with a count, and pass them to withFleet.");
    }
    boolean distinct =
        depots().stream().map(this::label).map(String::strip).distinct().count() == rich.depots();
    return depots().stream()
        .map(
            depot ->
                only.withName("vehicle at " + (distinct ? label(depot) : depot)).withDepot(depot))
        .toList();
  }

  /** Sets the vehicle types, and with them the largest capacity and the number of vehicles. */
  void setTypes(List<VehicleType> types) {
    rich = rich.withTypes(types);
    timing = timing.withVehicles(types);
    capacity = types.stream().mapToDouble(VehicleType::capacity).max().orElseThrow();
    long total = types.stream().mapToLong(type -> type.count().orElse(Integer.MAX_VALUE)).sum();
    vehicles = total < Integer.MAX_VALUE ? OptionalInt.of((int) total) : OptionalInt.empty();
  }

  void setDemands(double[] others, double otherCapacity) {
    demands = byNode(checkNotNull(others, "demands"), "demand");
    setCapacity(otherCapacity);
  }

  void setCapacity(double other) {
    if (other != capacity && !rich.types().isEmpty()) {
      setTypes(List.of(onlyType("capacity").withCapacity(other)));
    }
    capacity = other;
  }

  void setVehicles(OptionalInt count) {
    if (!rich.types().isEmpty() && !count.equals(vehicles)) {
      setTypes(
          count.isEmpty()
              ? rich.types().stream().map(VehicleType::withFreeCount).toList()
              : List.of(onlyType("count").withCount(count.getAsInt())));
    }
    vehicles = count;
  }

  private VehicleType onlyType(String property) {
    if (rich.types().size() > 1) {
      throw new InputException(
          "The instance has several vehicle types, and each has its own "
              + property
              + ". Change the types, and pass them to withFleet.");
    }
    return rich.types().get(0);
  }

  /** Makes the last nodes further depots. */
  void setDepots(int count) {
    if (count < 1 || count > demands.length) {
      throw new InputException(
          "The instance cannot have "
              + NumberText.count(count, "depot")
              + ". Give a number from 1 to its "
              + NumberText.count(demands.length, "node")
              + ".");
    }
    rich = rich.withDepots(count);
  }

  /** Keeps the depots and these customers, which are numbered anew in the order given. */
  void keep(List<Integer> customers) {
    List<String> faults = VisitCheck.faultsOfPart(customers(), List.of(customers));
    if (!faults.isEmpty()) {
      throw new InputException(String.join(" ", faults));
    }
    List<Integer> kept = new ArrayList<>(depots());
    kept.addAll(1, customers);
    int[] nodes = kept.stream().mapToInt(Integer::intValue).toArray();
    name = "part of " + name;
    distances = distances.subset(nodes);
    timing = timing.subset(nodes);
    demands = pick(demands, nodes);
    serviceTimes = pick(serviceTimes, nodes);
    positions = NodeLabels.pick(positions, nodes);
    labels = labels.subset(nodes);
    rules = rules.subset(nodes);
    rich = rich.subset(nodes);
    attributes = NodeLabels.mapColumns(attributes, all -> NodeLabels.pick(all, nodes));
  }

  private static double[] pick(double[] byNode, int[] nodes) {
    return Arrays.stream(nodes).mapToDouble(node -> byNode[node]).toArray();
  }

  /** Returns a copy of some amounts by node, after checking that each node has one. */
  double[] byNode(double[] amounts, String noun) {
    checkCount(amounts.length, noun, demands.length);
    // Adding zero turns -0.0, which equals() would tell from 0.0, into 0.0.
    return Arrays.stream(amounts).map(amount -> amount + 0.0).toArray();
  }

  void setRouteLimit(double limit, double[] times) {
    serviceTimes = byNode(times, "service time");
    routeLimit = limit;
    if (times[0] != 0) {
      throw new InputException(
          0,
          "The depot has a service time of "
              + NumberText.plain(times[0])
              + ". Make it 0, and take it off the route limit or open the depot that much later.");
    }
  }

  void addRules(RuleCompiler compiler, Rule... more) {
    for (Rule rule : checkNotNull(more, "rules")) {
      rules = rules.plus(compiler.admit(rule));
    }
  }

  void setBestKnown(double cost) {
    if (!(cost >= 0 && Double.isFinite(cost))) {
      throw new InputException("The best known cost is " + cost + ". Give 0 or more.");
    }
    bestKnown = OptionalDouble.of(cost);
  }

  void setNames(List<String> names) {
    checkCount(checkNotNull(names, "names").size(), "name", demands.length);
    labels = new NodeLabels(labels.ids(), names, labels.numberedFromOne());
  }

  void setAttributes(Map<String, List<String>> columns) {
    checkNotNull(columns, "columns")
        .forEach(
            (header, all) -> checkCount(all.size(), '"' + header + "\" value", demands.length));
    attributes = NodeLabels.mapColumns(columns, List::copyOf);
  }

  void setPositions(List<Point> points, boolean onGlobe) {
    checkCount(checkNotNull(points, "points").size(), "position", demands.length);
    InstanceValidation.checkPoints(points, onGlobe);
    positions = List.copyOf(points);
    geographic = onGlobe;
  }

  /** Returns the instance's summary in one line. */
  String describe() {
    return name
        + ": "
        + NumberText.count(customers(), "customer")
        + (rich.types().stream().anyMatch(type -> type.capacity() < capacity)
            ? ", capacity up to "
            : ", capacity ")
        + NumberText.plain(capacity)
        + (vehicles.isPresent() ? ", " + NumberText.count(vehicles.getAsInt(), "vehicle") : "")
        + (Double.isFinite(routeLimit) ? ", route limit " + NumberText.plain(routeLimit) : "")
        + (timing.windows().isEmpty() ? "" : ", time windows")
        + (Double.isFinite(timing.limit())
            ? ", time limit " + new TimeFormat(timing.onClock()).span(timing.limit())
            : "")
        + rich.describe()
        + rules.describe();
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
        && rich.same(other.rich)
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

package tourlab.problem;

import static tourlab.core.Arguments.checkNotNull;
import static tourlab.problem.InstanceValidation.checkCount;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tourlab.core.CostModel;
import tourlab.core.Facade;

/**
 * An immutable instance of the capacitated vehicle routing problem (CVRP), which may have time
 * windows (VRPTW). Node 0 is the depot, and the customers are the nodes 1 to {@link #customers()}.
 * Any further {@link #depots()} come after them. A list or array "by node" has one entry for each
 * node, with the depot's first.
 *
 * <p>Creating an instance that obviously has no solution throws an {@link InputException} that says
 * why. A copy with different distances, constraints or costs loses the best known cost.
 */
public final class Instance extends Facade<CostModel> {
  private final InstanceFields data;
  private final CostModel costModel;

  /** This instance without its rules, or null if it has none. */
  private final @Nullable Instance plain;

  /** The model for schedules if no constraint needs times, from when it is first asked for. */
  private volatile @Nullable CostModel scheduleModel;

  private Instance(InstanceFields fields) {
    checkNotNull(fields.name, "name");
    data = fields;
    if (fields.rules.isEmpty()) {
      plain = null;
      InstanceValidation.checkData(this);
      costModel = new CostModels(fields).build(false);
      InstanceValidation.checkSolvable(this);
    } else {
      plain = changed(copy -> copy.rules = Rules.NONE);
      costModel = plain.costModel.with(new RuleCompiler(plain).compile(fields.rules));
    }
  }

  /** Creates an instance with a free (unlimited) fleet. The demands are by node. */
  public static Instance of(String name, Distances distances, double[] demands, double capacity) {
    return new Instance(InstanceFields.of(name, distances, demands, capacity));
  }

  /**
   * Creates an instance in the plane with unrounded Euclidean distances. The arrays are by node.
   */
  public static Instance of(
      String name, double[] x, double[] y, double[] demands, double capacity) {
    checkCount(checkNotNull(y, "y").length, "y value", checkNotNull(x, "x").length);
    List<Point> points = IntStream.range(0, x.length).mapToObj(i -> new Point(x[i], y[i])).toList();
    return of(name, Distances.of(Metric.EUCLIDEAN, Rounding.EXACT, points), demands, capacity);
  }

  /** Creates an instance from a matrix of distances from row to column, which may be asymmetric. */
  public static Instance of(String name, double[][] matrix, double[] demands, double capacity) {
    return of(name, Distances.ofMatrix(matrix), demands, capacity);
  }

  /** Returns a builder to which you add the depot and the customers one at a time. */
  public static InstanceBuilder builder(String name, double capacity) {
    return new InstanceBuilder(checkNotNull(name, "name"), capacity);
  }

  private Instance changed(Consumer<InstanceFields> change) {
    InstanceFields fields = data.copy();
    change.accept(fields);
    if (!fields.sameProblem(data)) {
      fields.bestKnown = OptionalDouble.empty();
    }
    return new Instance(fields);
  }

  /** Returns a copy with further constraints and costs, each of which needs a name of its own. */
  public Instance with(Rule... more) {
    return changed(fields -> fields.addRules(new RuleCompiler(withoutRules()), more));
  }

  /** Returns a copy without the constraint or cost of this name. */
  public Instance without(String rule) {
    return changed(fields -> fields.rules = data.rules.minus(checkNotNull(rule, "rule")));
  }

  /** Returns this instance with no {@link #rules()}, so that its cost is the distance. */
  public Instance withoutRules() {
    return plain == null ? this : plain;
  }

  /** Returns a copy in which the cost of this name, or "distance", has another weight. */
  public Instance withWeight(String cost, double weight) {
    checkNotNull(cost, "cost");
    return changed(fields -> fields.rules = data.rules.withWeight(cost, weight));
  }

  /** Returns a copy in which a unit of distance costs this much. The weight may be 0. */
  public Instance withDistanceWeight(double weight) {
    return withWeight(Cost.DISTANCE, weight);
  }

  /** Returns a copy with another name. */
  public Instance withName(String other) {
    return changed(fields -> fields.name = other);
  }

  /** Returns a copy with another vehicle capacity. */
  public Instance withCapacity(double other) {
    return changed(fields -> fields.setCapacity(other));
  }

  /** Returns a copy with other demands, by node, and a capacity to go with them. */
  public Instance withDemands(double[] others, double otherCapacity) {

    return changed(fields -> fields.setDemands(others, otherCapacity));
  }

  /** Returns a copy whose distances are rounded in another way. */
  public Instance withRounding(Rounding rounding) {
    return changed(fields -> fields.distances = data.distances.withRounding(rounding));
  }

  /** Returns a copy with a fixed fleet, which allows at most {@code count} routes. */
  public Instance withVehicles(int count) {
    return changed(fields -> fields.setVehicles(OptionalInt.of(count)));
  }

  /** Returns a copy that allows any number of routes. */
  public Instance withFreeFleet() {
    return changed(fields -> fields.setVehicles(OptionalInt.empty()));
  }

  /** Returns a copy with these vehicle types, in place of its capacity and number of vehicles. */
  public Instance withFleet(VehicleType... types) {
    return withFleet(List.of(checkNotNull(types, "types")));
  }

  /** Returns a copy with the vehicle types in this list. Set any further depots first. */
  public Instance withFleet(List<VehicleType> types) {
    return changed(
        fields -> fields.setTypes(FleetValidation.resolve(this, checkNotNull(types, "types"))));
  }

  /**
   * Returns a copy with this many depots: node 0, and the last nodes, which must demand nothing.
   */
  public Instance withDepots(int count) {
    return changed(fields -> fields.setDepots(count));
  }

  /** Returns a copy with prizes, by node. A customer with a prize may be left out, at that cost. */
  public Instance withPrizes(double[] prizes) {
    double[] own = data.byNode(checkNotNull(prizes, "prizes"), "prize");
    return changed(fields -> fields.rich = data.rich.withPrizes(own));
  }

  /** Returns a copy with loads, by node, that are picked up in any order and taken to the end. */
  public Instance withPickups(double[] pickups) {
    double[] own = data.byNode(checkNotNull(pickups, "pickups"), "pickup");
    return changed(fields -> fields.rich = data.rich.withPickups(own, false));
  }

  /** Returns a copy with pickups that come after all of a route's deliveries, and at least one. */
  public Instance withBackhauls(double[] pickups) {
    double[] own = data.byNode(checkNotNull(pickups, "pickups"), "backhaul");
    return changed(fields -> fields.rich = data.rich.withPickups(own, true));
  }

  /** Returns a copy whose objective is first the number of vehicles, and then the other costs. */
  public Instance withFewestVehicles() {
    return changed(fields -> fields.rich = data.rich.withFewestVehicles(true));
  }

  /**
   * Returns a copy with a limit on each route's length, and one service time for all customers.
   * Service counts towards the limit only if travel time equals distance.
   */
  public Instance withRouteLimit(double limit, double serviceTimePerCustomer) {
    double[] times = new double[data.demands.length];
    Arrays.fill(times, 1, customers() + 1, serviceTimePerCustomer);
    return withRouteLimit(limit, times);
  }

  /** Returns a copy with a limit on route length, and service times by node (0 for the depot). */
  public Instance withRouteLimit(double limit, double[] times) {
    return changed(fields -> fields.setRouteLimit(limit, checkNotNull(times, "times")));
  }

  /** Returns a copy with these service times, by node. The depot's must be 0. */
  public Instance withServiceTimes(double[] times) {
    return withRouteLimit(data.routeLimit, times);
  }

  /** Returns a copy with time windows, by node. Set any speed or travel times first. */
  public Instance withWindows(List<TimeWindow> windows) {
    checkCount(checkNotNull(windows, "windows").size(), "window", data.demands.length);
    return changed(fields -> fields.timing = data.timing.withWindows(windows));
  }

  /** Returns a copy with a maximum route duration, which covers driving, waiting and service. */
  public Instance withTimeLimit(double limit) {
    return changed(fields -> fields.timing = data.timing.withLimit(limit));
  }

  /** Returns a copy in which vehicles cover this distance in one unit of time. */
  public Instance withSpeed(double speed) {
    return changed(fields -> fields.timing = data.timing.withSpeed(speed, false));
  }

  /** Returns a copy in which vehicles cover this distance in an hour. Times are then minutes. */
  public Instance withHourlySpeed(double speed) {
    return changed(fields -> fields.timing = data.timing.withSpeed(speed, true));
  }

  /** Returns a copy with a matrix of travel times in seconds. See {@link #travelTime}. */
  public Instance withTravelTimes(Distances seconds) {
    checkCount(checkNotNull(seconds, "seconds").nodes(), "travel time row", data.demands.length);
    return changed(fields -> fields.timing = data.timing.withTravelSeconds(seconds));
  }

  /**
   * Returns the instance with only these customers, renumbered from 1 in the order given. They keep
   * their names, their attributes and any ids that you gave them.
   */
  public Instance withCustomers(int... customers) {
    return withCustomers(Arrays.stream(checkNotNull(customers, "customers")).boxed().toList());
  }

  /** Returns the instance with only these customers, as {@link #withCustomers(int...)} does. */
  public Instance withCustomers(List<Integer> customers) {
    return changed(fields -> fields.keep(checkNotNull(customers, "customers")));
  }

  /** Returns a copy with a best known cost, from which the gaps of solutions are computed. */
  public Instance withBestKnown(double cost) {
    return changed(fields -> fields.setBestKnown(cost));
  }

  /** Returns a copy with your own ids, by node. */
  public Instance withIds(List<String> ids) {
    checkCount(checkNotNull(ids, "ids").size(), "id", data.demands.length);
    return changed(fields -> fields.labels = data.labels.withIds(ids));
  }

  /** Returns a copy whose ids are CVRPLIB's node numbers: the depot is 1, and customer 1 is 2. */
  public Instance withIdsFromOne() {
    return changed(fields -> fields.labels = new NodeLabels(List.of(), data.labels.names(), true));
  }

  /** Returns a copy with your own names, by node. An empty string leaves a node unnamed. */
  public Instance withNodeNames(List<String> names) {
    return changed(fields -> fields.setNames(names));
  }

  /** Returns a copy with these {@link #attributes()}, which map each header to texts by node. */
  public Instance withAttributes(Map<String, List<String>> columns) {
    return changed(fields -> fields.setAttributes(columns));
  }

  /**
   * Returns a copy that is drawn at other positions, by node. The distances do not change.
   *
   * @param onGlobe whether x is a longitude and y a latitude
   */
  public Instance withPositions(List<Point> points, boolean onGlobe) {
    return changed(fields -> fields.setPositions(points, onGlobe));
  }

  /** Returns the name that pictures and studies use for this instance. */
  public String name() {
    return data.name;
  }

  /** Returns the number of customers, n. */
  public int customers() {
    return data.customers();
  }

  /** Returns the number of customers and depots. */
  public int nodes() {
    return data.demands.length;
  }

  /** Returns the depots' nodes, which are 0 and any nodes after the customers. */
  public List<Integer> depots() {
    return data.depots();
  }

  /** Returns whether a node is a depot. */
  public boolean isDepot(int node) {
    return data.distances.checked(node) == 0 || node > customers();
  }

  /**
   * Returns whether there are vehicle types, depots, prizes or pickups, or the fewest vehicles come
   * first.
   */
  public boolean isRich() {
    return !data.rich.isEmpty();
  }

  /** Returns the vehicle types. Without {@link #withFleet}, each depot has one type. */
  public List<VehicleType> vehicleTypes() {
    return data.vehicleTypes();
  }

  /** Returns whether the types come from {@link #withFleet}. */
  public boolean hasVehicleTypes() {
    return !data.rich.types().isEmpty();
  }

  /** Returns the cost of leaving a customer out, or 0 if the customer must be served. */
  public double prize(int node) {
    return data.rich.prize(data.distances.checked(node));
  }

  /** Returns whether a customer has a prize, and so may be left out. */
  public boolean optional(int node) {
    return prize(node) > 0;
  }

  /** Returns whether any customer may be left out. */
  public boolean hasOptional() {
    return !data.rich.prizes().isEmpty();
  }

  /** Returns the load that is picked up at a customer, which may be a backhaul. */
  public double pickup(int node) {
    return data.rich.pickup(data.distances.checked(node));
  }

  /** Returns whether any customer has a pickup or a backhaul. */
  public boolean hasPickups() {
    return !data.rich.pickups().isEmpty();
  }

  /** Returns whether the pickups are backhauls, which come after a route's deliveries. */
  public boolean hasBackhauls() {
    return data.rich.backhauls();
  }

  /** Returns whether the number of vehicles comes before all other costs. */
  public boolean fewestVehicles() {
    return data.rich.fewestVehicles();
  }

  /** Returns the distances between all pairs of nodes. */
  public Distances distances() {
    return data.distances;
  }

  /** Returns the distance from one node to another. See {@link Distances#between}. */
  public double distance(int from, int to) {
    return data.distances.between(from, to);
  }

  /** Returns the matrix of travel times in seconds, if the instance has one. */
  public Optional<Distances> travelTimes() {
    return Optional.ofNullable(data.timing.travelSeconds());
  }

  /**
   * Returns the travel time from one node to another, in the unit of windows and service times.
   * With a speed, this is the distance divided by the speed. Without a speed, an instance with
   * windows or a time limit uses its {@link #travelTimes()}, in minutes. In any other case, the
   * travel time equals the distance.
   */
  public double travelTime(int from, int to) {
    return data.timing
        .pace(data.distances)
        .time(data.distances.checked(from), data.distances.checked(to));
  }

  /** Returns the distance covered in one unit of time, or in an hour if {@link #onClock()}. */
  public OptionalDouble speed() {
    return data.timing.givenSpeed();
  }

  /** Returns whether times are in minutes, with windows counted from midnight. */
  public boolean onClock() {
    return data.timing.onClock();
  }

  /** Returns whether there are windows, a time limit or a speed, so that schedules are drawn. */
  public boolean timed() {
    return data.timing.inUse();
  }

  /** Returns whether any node has a time window. */
  public boolean hasWindows() {
    return !data.timing.windows().isEmpty();
  }

  /** Returns when service may begin at a node. The depot's window is the planning horizon. */
  public TimeWindow window(int node) {
    return data.timing.window(data.distances.checked(node));
  }

  /** Returns the maximum route duration (driving, waiting and service), or infinity for none. */
  public double timeLimit() {
    return data.timing.limit();
  }

  /** Returns whether a route may differ from its reverse, by asymmetry, times, loads or a rule. */
  public boolean directed() {
    return !data.distances.symmetric()
        || data.timing.restricts()
        || costModel.rules().directed
        || costModel.fleet().directed;
  }

  /** Returns the model with times, which the search's model has only if a constraint needs them. */
  CostModel timedModel() {
    CostModel known = costModel.times() != null ? costModel : scheduleModel;
    if (known == null) {
      known = new CostModels(data).build(true);
      scheduleModel = known;
    }
    return known;
  }

  /** Returns a customer's demand. The depot's demand is 0. */
  public double demand(int node) {
    return data.demands[data.distances.checked(node)];
  }

  /** Returns the capacity of each vehicle, or of the largest if they differ. */
  public double capacity() {
    return data.capacity;
  }

  /** Returns the greatest number of routes allowed, k, or nothing if the fleet is free. */
  public OptionalInt vehicles() {
    return data.vehicles;
  }

  /** Returns the limit on a route's {@link Route#duration()}, or infinity for none. */
  public double routeLimit() {
    return data.routeLimit;
  }

  /** Returns the time spent at a customer. It counts towards windows and limits, but not cost. */
  public double serviceTime(int customer) {
    return data.serviceTimes[data.distances.checked(customer)];
  }

  /** Returns the constraints and costs that {@link #with} has added, in that order. */
  public List<Rule> rules() {
    return data.rules.all();
  }

  /** Returns whether there is any rule, or a weight on the distance. */
  public boolean hasRules() {
    return plain != null;
  }

  /** Returns the factor on the distance in the cost, which is 1 by default. */
  public double distanceWeight() {
    return data.rules.distanceWeight();
  }

  /** Returns whether the cost has more to it than the distance, such as a {@link Cost}. */
  public boolean hasOtherCosts() {
    return (hasRules()
            && (distanceWeight() != 1 || rules().stream().anyMatch(Cost.class::isInstance)))
        || (isRich() && !FleetCosts.names(this).equals(List.of(Cost.DISTANCE)));
  }

  Rules ruleList() {
    return data.rules;
  }

  /** Returns the best known cost (BKS), which is used for gaps and never steers the search. */
  public OptionalDouble bestKnown() {
    return data.bestKnown;
  }

  /** Returns where to draw each node. The list is empty if the instance has only a matrix. */
  public List<Point> positions() {
    return data.positions;
  }

  /** Returns whether {@link #positions()} are longitudes (x) and latitudes (y) in degrees. */
  public boolean geographic() {
    return data.geographic;
  }

  /** Returns the node's id in your file or table, or the node's number if it has no id. */
  public String id(int node) {
    return data.labels.id(data.distances.checked(node));
  }

  /** Returns whether the ids come from a file, a table or {@link #withIds}. */
  public boolean hasIds() {
    return data.labels.numberedFromOne() || hasOwnIds();
  }

  /** Returns whether the ids are your own, and not merely CVRPLIB's node numbers. */
  public boolean hasOwnIds() {
    return !data.labels.ids().isEmpty();
  }

  /** Returns the name that you gave the node, if any. */
  public Optional<String> nodeName(int node) {
    return data.labels.name(data.distances.checked(node));
  }

  /** Returns a table's extra columns, such as the address, by header and then by node. */
  public Map<String, List<String>> attributes() {
    return data.attributes;
  }

  /** Returns the text to show for a node: its name, or else your own id, or else its number. */
  public String label(int node) {
    return data.label(data.distances.checked(node));
  }

  @Override
  protected CostModel delegate() {
    return costModel;
  }

  /** Compares everything except the {@link #attributes()}, including names and ids. */
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other || (other instanceof Instance that && data.same(that.data));
  }

  @Override
  public int hashCode() {
    return Objects.hash(data.name, data.capacity, data.vehicles, data.demands.length);
  }

  @Override
  public String toString() {
    return data.describe();
  }
}

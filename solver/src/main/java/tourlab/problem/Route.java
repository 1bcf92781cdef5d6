package tourlab.problem;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;
import tourlab.core.Arguments;
import tourlab.core.CostModel;
import tourlab.core.FacadeAccess;
import tourlab.core.Fleet;
import tourlab.core.RouteConstraint;
import tourlab.core.RouteSegment;
import tourlab.core.RuleSegment;
import tourlab.core.RuleSet;
import tourlab.core.Terminals;
import tourlab.core.Vehicle;

/** An immutable list of one vehicle's customers in the order of its visits, without the depot. */
public final class Route extends AbstractList<Integer> implements RandomAccess {
  private final Instance instance;
  private final int[] customers;
  private final long loadUnits;
  private final double length;
  private final double duration;
  private final double squaredExcess;
  private final long signature;

  // These are null unless the instance has rules. A study's fingerprints skip transient fields.
  private final transient @Nullable Route plain;
  private final transient double @Nullable [] ruleValues;

  private final transient Vehicle vehicle;

  // The scaled prizes of the route's optional customers, and the number of its other customers.
  private final transient long prizeUnits;
  private final transient int requiredStops;

  /** Creates a vehicle's route through {@code stops[from]} to {@code stops[to - 1]}. */
  @Internal
  public Route(Instance instance, Vehicle vehicle, int[] stops, int from, int to) {
    this(
        instance,
        stops,
        from,
        to,
        FacadeAccess.delegateOf(instance).newSegment().route(vehicle, stops, from, to));
  }

  /** Creates a route whose segment the caller has already computed. */
  @Internal
  public Route(Instance instance, int[] stops, int from, int to, RouteSegment whole) {
    this.instance = instance;
    customers = Arrays.copyOfRange(stops, from, to);
    vehicle = whole.vehicle();
    boolean directed = instance.directed();
    long edges = 0;
    // The start terminal stands for both ends, and differs from type to type.
    int previous = vehicle.start;
    for (int i = 0; i <= customers.length && customers.length > 0; i++) {
      int node = i < customers.length ? customers[i] : vehicle.start;
      edges += directed || node >= previous ? edgeHash(previous, node) : edgeHash(node, previous);
      previous = node;
    }
    signature = edges;
    Fleet fleet = FacadeAccess.delegateOf(instance).fleet();
    long prizes = 0;
    int required = customers.length;
    for (int i = 0; fleet.hasOptional() && i < customers.length; i++) {
      prizes += fleet.prize(customers[i]);
      required -= fleet.isOptional(customers[i]) ? 1 : 0;
    }
    prizeUnits = prizes;
    requiredStops = required;
    loadUnits = whole.load;
    length = whole.length;
    duration = whole.lengthWithService();
    RuleSet rules = rules();
    if (rules.isEmpty()) {
      plain = null;
      ruleValues = null;
      squaredExcess = whole.squaredExcess();
    } else {
      plain = new Route(instance.withoutRules(), stops, from, to, whole);
      ruleValues = new double[rules.size()];
      if (to > from) {
        rules.evaluate(
            new RuleSegment(FacadeAccess.delegateOf(instance)).route(vehicle, stops, from, to),
            plain,
            ruleValues);
      }
      squaredExcess = plain.squaredExcess + (to > from ? rules.squaredExcess(ruleValues) : 0);
    }
  }

  private RuleSet rules() {
    return FacadeAccess.delegateOf(instance).rules();
  }

  private RouteSegment segment() {
    return FacadeAccess.delegateOf(instance)
        .newSegment()
        .route(vehicle, customers, 0, customers.length);
  }

  /**
   * Returns the amount by which the route violates a constraint, or 0 if it meets the constraint.
   */
  double excess(RouteConstraint constraint) {
    return squaredExcess == 0 ? 0 : constraint.excess(segment());
  }

  private static long edgeHash(int from, int to) {
    long bits = (((long) from << 32) | to) * 0x9E3779B97F4A7C15L;
    bits = (bits ^ (bits >>> 32)) * 0xBF58476D1CE4E5B9L;
    return bits ^ (bits >>> 29);
  }

  /** Returns the customer at an index, counted from 0, as an unboxed {@code int}. */
  public int customer(int index) {
    if (index < 0 || index >= customers.length) {
      // The contract of List requires this class of exception.
      throw new IndexOutOfBoundsException(Arguments.noSuchIndex("stop", index, customers.length));
    }
    return customers[index];
  }

  /** Returns the customer at an index, counted from 0. */
  @Override
  public Integer get(int index) {
    return customer(index);
  }

  /** Returns the number of customers. */
  @Override
  public int size() {
    return customers.length;
  }

  /** Returns the sum of the customers' demands. */
  public double load() {
    return FacadeAccess.delegateOf(instance).load(loadUnits);
  }

  /** Returns the sum of the customers' pickups, which is the load at the route's end. */
  public double pickup() {
    CostModel model = FacadeAccess.delegateOf(instance);
    return model.load(Arrays.stream(customers).mapToLong(model.fleet()::pickup).sum());
  }

  /** Returns the highest load on the way. Without pickups, this is the {@link #load()}. */
  public double peakLoad() {
    return instance.hasPickups()
        ? FacadeAccess.delegateOf(instance).load(segment().peakLoad())
        : load();
  }

  /** Returns the type of the vehicle that drives this route. */
  public VehicleType vehicleType() {
    return instance.vehicleTypes().get(vehicle.type);
  }

  /** Returns the index of this route's type among the {@link Instance#vehicleTypes()}. */
  public int vehicleTypeIndex() {
    return vehicle.type;
  }

  /** Returns the nodes on the way: the depot, the customers, and any depot at the end. */
  public List<Integer> path() {
    Fleet fleet = FacadeAccess.delegateOf(instance).fleet();
    List<Integer> path = new ArrayList<>(customers.length + 2);
    path.add(fleet.placeOf(vehicle.start));
    path.addAll(this);
    if (fleet.placeOf(vehicle.end) != Terminals.NOWHERE) {
      path.add(fleet.placeOf(vehicle.end));
    }
    return Collections.unmodifiableList(path);
  }

  /** Returns the legs that the vehicle drives, in order. An empty route has none. */
  public List<Edge> edges() {
    List<Integer> path = isEmpty() ? List.of() : path();
    List<Edge> edges = new ArrayList<>(path.size());
    for (int i = 1; i < path.size(); i++) {
      edges.add(new Edge(path.get(i - 1), path.get(i)));
    }
    return Collections.unmodifiableList(edges);
  }

  /**
   * Returns the distance driven, including the legs from and to the depot. A leg with no road
   * counts as a very long leg.
   */
  public double length() {
    return length;
  }

  /**
   * Returns the quantity that {@link Instance#routeLimit()} limits. This is the route's length,
   * plus its service times if travel time equals distance.
   */
  public double duration() {
    return duration;
  }

  /**
   * Returns the cost of the vehicle and its driving, plus this route's other costs. A {@link
   * Cost#of cost of the whole solution} and a lost prize belong to no route.
   */
  public double cost() {
    double own = isEmpty() ? 0 : FacadeAccess.delegateOf(instance).routeCost(vehicle, length);
    return ruleValues == null ? own : own + rules().cost(ruleValues);
  }

  /**
   * Returns what the rule of this name gives for this route: the total of a sum, the result of a
   * constraint's function, or a cost before it is weighted. It is 0 for an empty route, and for a
   * cost of the whole solution.
   */
  public double value(String rule) {
    return value(instance.ruleList().indexOf(Arguments.checkNotNull(rule, "rule")));
  }

  double value(int rule) {
    return Objects.requireNonNull(ruleValues)[rule];
  }

  /** Returns the amount by which this route breaks the {@link Constraint} of this name, or 0. */
  public double excess(String constraint) {
    int rule = instance.ruleList().indexOf(Arguments.checkNotNull(constraint, "constraint"));
    return isEmpty() ? 0 : rules().excess(rule, value(rule));
  }

  /** Returns the name of each {@link Constraint} that this route breaks. */
  public List<String> brokenRules() {
    return instance.rules().stream().map(Rule::name).filter(name -> excess(name) > 0).toList();
  }

  /** Returns this route as the functions of rules see it, in {@link Instance#withoutRules()}. */
  public Route withoutRules() {
    return plain == null ? this : plain;
  }

  /** Returns whether this route meets every constraint on a route. */
  public boolean feasible() {
    return squaredExcess == 0;
  }

  /** Returns whether the load ever exceeds the vehicle's capacity. */
  public boolean overloaded() {
    return excess(RouteConstraint.CAPACITY) > 0;
  }

  /** Returns whether the route exceeds the limit on its length or on its time. */
  public boolean tooLong() {
    return excess(RouteConstraint.LENGTH) + excess(RouteConstraint.TIME) > 0
        && missingRoads().isEmpty();
  }

  /**
   * Returns the route's time warp, which is 0 if the route meets every time window. A delay counts
   * once, at the first stop that it makes late. {@link Solution#schedule()} gives each stop's
   * actual lateness.
   */
  public double lateness() {
    return excess(RouteConstraint.WINDOWS);
  }

  /**
   * Returns this route's part of the {@link Solution#schedule()}, with a visit for each node of its
   * {@link #path()}.
   */
  public List<Visit> visits() {
    return Schedule.visits(instance, this);
  }

  /** Returns the legs that have no road. A route with such a leg cannot be driven. */
  public List<Edge> missingRoads() {
    return edges().stream()
        .filter(leg -> !instance.distances().hasRoad(leg.from(), leg.to()))
        .toList();
  }

  Vehicle vehicle() {
    return vehicle;
  }

  long prizeUnits() {
    return prizeUnits;
  }

  int requiredStops() {
    return requiredStops;
  }

  boolean drivable() {
    return length < FacadeAccess.delegateOf(instance).noRoadPrice();
  }

  double squaredExcess() {
    return squaredExcess;
  }

  /** Returns a hash of the edges, which ignores their direction unless the instance is directed. */
  long signature() {
    return signature;
  }
}

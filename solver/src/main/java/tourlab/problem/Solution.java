package tourlab.problem;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tourlab.core.Arguments;
import tourlab.core.FacadeAccess;
import tourlab.core.NumberText;
import tourlab.core.RuleSet;
import tourlab.core.VisitCheck;

/**
 * An immutable set of routes that visit every customer of an instance once. In a population, a
 * solution is called an individual.
 *
 * <p>A solution may be infeasible: it may violate the capacity, a time window, a route limit or a
 * {@link Constraint}, or use a leg with no road. A solution from {@link #parse} may also leave
 * customers out. {@link #faults()} lists the violations.
 */
public final class Solution {

  private final Instance instance;
  private final List<Route> vehicles;
  private final Fitness fitness;
  private final int routeCount;
  private final long signature;

  /** The value of each cost of the whole solution, or null if the instance has no rules. */
  private final transient double @Nullable [] ownValues;

  /** Creates a solution from routes that belong to the instance. */
  @Internal
  public Solution(Instance instance, Route[] routes) {
    this.instance = instance;
    vehicles = List.of(routes);
    double squaredExcess = 0;
    double distance = 0;
    double cost = 0;
    long edges = 0;
    int used = 0;
    int stops = 0;
    for (Route route : routes) {
      squaredExcess += route.squaredExcess();
      distance += route.length();
      cost += route.cost();
      edges += route.signature();
      used += route.isEmpty() ? 0 : 1;
      stops += route.size();
    }
    // Each route beyond the fleet, and each unvisited customer, counts as a violation of one whole
    // vehicle load.
    int surplus =
        Math.max(0, used - instance.vehicles().orElse(used))
            + Math.max(0, instance.customers() - stops);
    squaredExcess += surplus * instance.capacity() * instance.capacity();
    RuleSet rules = FacadeAccess.delegateOf(instance).rules();
    ownValues = rules.isEmpty() ? null : evaluate(rules, stops);
    cost += ownValues == null ? 0 : rules.cost(ownValues);
    fitness = new Fitness(Math.sqrt(squaredExcess), distance, cost);
    routeCount = used;
    signature = edges;
  }

  /**
   * Computes the costs of the whole solution, whose functions may rely on meeting everyone once.
   */
  private double[] evaluate(RuleSet rules, int stops) {
    if (!rules.hasSolutionCosts || stops != instance.customers()) {
      return new double[rules.size()];
    }
    BitSet visited = new BitSet(stops + 1);
    List<Route> used = new ArrayList<>();
    for (Route route : vehicles) {
      for (int i = 0; i < route.size(); i++) {
        visited.set(route.customer(i));
      }
      if (!route.isEmpty()) {
        used.add(route.withoutRules());
      }
    }
    return stops > 0 && visited.cardinality() == stops
        ? rules.evaluateSolution(used)
        : new double[rules.size()];
  }

  /** Creates a solution without checking whether a customer is left out or visited twice. */
  @Internal
  public Solution(Instance instance, List<? extends List<Integer>> routes) {
    this(
        instance,
        routes.stream()
            .map(route -> route.stream().mapToInt(Integer::intValue).toArray())
            .map(stops -> new Route(instance, stops, 0, stops.length))
            .toArray(Route[]::new));
  }

  /**
   * Creates a solution from lists of customers, which are numbered from 1.
   *
   * @throws InputException if a customer is unknown, left out or visited twice
   */
  public static Solution of(Instance instance, List<? extends List<Integer>> routes) {
    Arguments.checkNotNull(instance, "instance");
    Arguments.checkNotNull(routes, "routes");
    List<String> faults = VisitCheck.faults(instance.customers(), routes);
    if (!faults.isEmpty()) {
      throw new InputException(String.join(" ", faults));
    }
    return new Solution(instance, routes);
  }

  /**
   * Reads a solution from text such as {@code 1 5 8 2 | 3 4 7 | 6}. Give each customer by its
   * number from 1, or by a name or id that is not a number. Commas and square brackets count as
   * spaces. If you leave customers out, the solution is infeasible: you can draw it, but no search
   * or operator accepts it.
   *
   * @throws InputException if a customer is unknown or visited twice
   */
  public static Solution parse(Instance instance, String routes) {
    return new Solution(instance, RouteNotation.read(instance, routes));
  }

  /** Returns the routes as text that {@link #parse} can read. */
  public String notation() {
    return RouteNotation.write(routes());
  }

  /** Returns the instance that the routes serve. */
  public Instance instance() {
    return instance;
  }

  /** Returns what is minimised: the total distance, with any weight, plus every {@link Cost}. */
  public double cost() {
    return fitness.cost();
  }

  /** Returns the total distance. */
  public double distance() {
    return fitness.distance();
  }

  /**
   * Returns the parts that add up to the {@link #cost()}: the distance, and then each {@link Cost}.
   * A cost of the whole solution is 0 while a customer is left out.
   */
  public List<CostPart> costParts() {
    double[] values = ownValues == null ? new double[0] : ownValues.clone();
    for (int rule = 0; rule < values.length; rule++) {
      for (Route route : vehicles) {
        values[rule] += route.value(rule);
      }
    }
    return instance.ruleList().parts(distance(), values);
  }

  /** Returns the value of the cost of this name, or of "distance", before it is weighted. */
  public double objective(String name) {
    Arguments.checkNotNull(name, "name");
    List<CostPart> parts = costParts();
    return parts.stream()
        .filter(part -> part.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "The cost has no part named \""
                        + name
                        + "\". Its parts are "
                        + parts.stream().map(CostPart::name).collect(Collectors.joining(", "))
                        + "."))
        .value();
  }

  /** Returns the parts of the cost as text, such as {@code distance 784 + 2 × balance 31}. */
  public String costBreakdown() {
    return costParts().stream().map(CostPart::toString).collect(Collectors.joining(" + "));
  }

  /** Returns the name of each {@link Constraint} that a route breaks. */
  public List<String> brokenRules() {
    return instance.rules().stream()
        .map(Rule::name)
        .filter(name -> vehicles.stream().anyMatch(route -> route.excess(name) > 0))
        .toList();
  }

  /** Returns whether the solution visits every customer and meets every constraint. */
  public boolean feasible() {
    return fitness.feasible();
  }

  /** Returns the fitness by which solutions are compared: the violation, and then the cost. */
  public Fitness fitness() {
    return fitness;
  }

  /**
   * Returns the gap to the best known cost, in per cent. It is empty if the solution is infeasible
   * or the instance has no best known cost.
   */
  public OptionalDouble gap() {
    double known = instance.bestKnown().orElse(0);
    return feasible() && known > 0
        ? OptionalDouble.of(100 * (cost() - known) / known)
        : OptionalDouble.empty();
  }

  /** Returns the non-empty routes as lists of customers. */
  public List<List<Integer>> routes() {
    return vehicles.stream()
        .filter(route -> !route.isEmpty())
        .<List<Integer>>map(route -> route)
        .toList();
  }

  /** Returns the giant tour: all customers, route after route, with no depot between the routes. */
  public List<Integer> order() {
    return vehicles.stream().flatMap(List::stream).toList();
  }

  /** Returns every vehicle's route with its load and length, including the empty routes. */
  public List<Route> vehicles() {
    return vehicles;
  }

  /**
   * Returns the paper's flat form, which is the giant tour with the depot as route delimiter. Each
   * route, even an empty one, begins with a 0, so {@code 1 2 | 3} gives {@code 0 1 2 0 3}.
   */
  public int[] flat() {
    int positions = vehicles.size();
    for (Route route : vehicles) {
      positions += route.size();
    }
    int[] flat = new int[positions];
    int position = 0;
    for (Route route : vehicles) {
      position++;
      for (int i = 0; i < route.size(); i++) {
        flat[position++] = route.customer(i);
      }
    }
    return flat;
  }

  /** Returns every edge, route by route, in the direction of travel. */
  public List<Edge> edges() {
    return edgesOfUnsharedRoutes(List.of());
  }

  /**
   * Returns the edges of the routes that are not shared with {@code others}. Skipping shared routes
   * saves time, because a move leaves most routes unchanged.
   */
  @SuppressWarnings("ReferenceEquality")
  private List<Edge> edgesOfUnsharedRoutes(List<Route> others) {
    List<Edge> edges = new ArrayList<>();
    for (int vehicle = 0; vehicle < vehicles.size(); vehicle++) {
      Route route = vehicles.get(vehicle);
      if (route.isEmpty() || (vehicle < others.size() && route == others.get(vehicle))) {
        continue;
      }
      int previous = 0;
      for (int customer : route) {
        edges.add(new Edge(previous, customer));
        previous = customer;
      }
      edges.add(new Edge(previous, 0));
    }
    return List.copyOf(edges);
  }

  /**
   * Returns the edges of this solution that {@code other} lacks (the broken pairs). Direction
   * counts only if the instance is {@link Instance#directed() directed}.
   */
  public List<Edge> edgesNotIn(Solution other) {
    Map<Edge, Integer> otherEdgeCounts = new HashMap<>();
    other
        .edgesOfUnsharedRoutes(vehicles)
        .forEach(edge -> otherEdgeCounts.merge(key(edge), 1, Integer::sum));
    List<Edge> missing = new ArrayList<>();
    for (Edge edge : edgesOfUnsharedRoutes(other.vehicles)) {
      if (otherEdgeCounts.merge(key(edge), -1, Integer::sum) < 0) {
        missing.add(edge);
      }
    }
    return List.copyOf(missing);
  }

  /**
   * Returns the broken-pairs distance: the number of edges of one solution that the other lacks. If
   * the two counts differ, as they do for different numbers of routes, the distance is the greater
   * count. For example, {@code 1 2 3 4} and {@code 1 3 2 4} are at distance 2, because the second
   * lacks 1–2 and 3–4.
   *
   * <p>Edges at the depot count, and a route with one customer has two of them. Direction counts
   * only if the instance is {@link Instance#directed() directed}. The distance is symmetric, obeys
   * the triangle inequality, and is 0 exactly for duplicates.
   *
   * @throws InputException if the solutions belong to different instances
   */
  public int brokenPairsDistance(Solution other) {
    Arguments.checkNotNull(other, "other");
    if (!instance.equals(other.instance)) {
      throw new InputException(
          "A broken-pairs distance needs two solutions of one instance, but these belong to "
              + (instance.name().equals(other.instance.name())
                  ? "different versions of " + instance.name()
                  : instance.name() + " and " + other.instance.name())
              + ". If the customers are the same, convert one solution with"
              + " Solution.of(instance, other.routes()).");
    }
    return BrokenPairs.distance(this, other);
  }

  private Edge key(Edge edge) {
    return !instance.directed() && edge.to() < edge.from()
        ? new Edge(edge.to(), edge.from())
        : edge;
  }

  /** Returns the customers that no route visits. */
  public List<Integer> unvisited() {
    return VisitCheck.unvisited(instance.customers(), vehicles);
  }

  /** Returns the arrival and departure times at each stop. */
  public Schedule schedule() {
    return new Schedule(this);
  }

  /**
   * Returns a sentence for each violated constraint and each late stop. The list is empty if the
   * solution is feasible.
   */
  public List<String> faults() {
    return ViolationMessages.of(this);
  }

  /**
   * Returns a sentence for each constraint that the routes violate, with your own names for routes
   * and customers.
   *
   * @param route gives the name of a route from its number, counting the non-empty routes from 1
   * @param customer gives the name of a customer from its number
   */
  public List<String> routeFaults(IntFunction<String> route, IntFunction<String> customer) {
    return ViolationMessages.ofRoutes(this, route, customer);
  }

  /**
   * Returns a hash that is equal for duplicates (clones). Duplicates have the same routes in any
   * order, and in either direction unless the instance is {@link Instance#directed() directed}.
   */
  public long signature() {
    return signature;
  }

  /**
   * Returns whether the other solution has the same fitness, and the same routes in the same order
   * and direction.
   */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Solution that
        && fitness.equals(that.fitness)
        && routes().equals(that.routes());
  }

  @Override
  public int hashCode() {
    return routes().hashCode();
  }

  @Override
  public String toString() {
    String gap =
        gap().isPresent()
            ? String.format(
                Locale.ROOT, ", %.2f%% above the best known", Math.max(0, gap().getAsDouble()))
            : "";
    return "Cost "
        + fitness
        + " in "
        + NumberText.count(routeCount, "route")
        + (instance.hasOtherCosts() ? ": " + costBreakdown() : "")
        + (gap().orElse(0) < -0.005 ? ", below the best known" : gap)
        + (feasible() || brokenRules().isEmpty()
            ? ""
            : ", breaks \"" + String.join("\" and \"", brokenRules()) + "\"");
  }
}

package tourlab.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import tourlab.problem.Constraint;
import tourlab.problem.Cost;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Route;
import tourlab.problem.Solution;
import tourlab.problem.TimeWindow;
import tourlab.problem.VehicleType;

/**
 * A rich instance that combines the features at random, beside a second statement of it as plain
 * arithmetic. The second statement gives the expected values, and shares no code with the solver.
 */
public final class RandomFleets {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  /** The weight that this class gives a vehicle if the fewest come first. */
  private static final double VEHICLE = 1e6;

  public final List<String> features = new ArrayList<>();

  private final Random random;
  private final int customers;
  private final int depots;
  private final double[][] legs;
  private final double[] demands;
  private final double[] pickups;
  private final double[] prizes;
  private final double[] service;
  private final double[] opens;
  private final double[] closes;
  private final boolean backhauls;
  private final boolean fewest;
  private final int maxStops;
  private final double crowding;
  private final Type[] types;

  /** A vehicle type, whose end is -1 if its routes are open. */
  private static final class Type {
    int count;
    int start;
    int end;
    double capacity;
    double fixed;
    double rate = 1;
    double begins;
    double ends = NEVER;
    double maxTime = NEVER;
    double maxLength = NEVER;
    List<Integer> allowed;
  }

  public RandomFleets(int customers, long seed) {
    this.customers = customers;
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    depots = has("depots", 0.5) ? 2 + random.nextInt(2) : 1;
    int nodes = customers + depots;
    double[] x = random.doubles(nodes, 0, 100).toArray();
    double[] y = random.doubles(nodes, 0, 100).toArray();
    double skew = has("asymmetry", 0.2) ? 20 : 0;
    legs = new double[nodes][nodes];
    for (int from = 0; from < nodes; from++) {
      for (int to = 0; to < nodes; to++) {
        legs[from][to] =
            from == to
                ? 0
                : Math.hypot(x[from] - x[to], y[from] - y[to]) + skew * random.nextDouble();
      }
    }
    demands = byCustomer(1, 1, 10);
    backhauls = has("backhauls", 0.25);
    pickups = byCustomer(backhauls ? 0.4 : has("pickups", 0.3) ? 0.7 : 0, 1, 10);
    pickups[1] = backhauls ? 0 : pickups[1];
    Arrays.setAll(demands, node -> backhauls && pickups[node] > 0 ? 0 : demands[node]);
    prizes = byCustomer(has("prizes", 0.4) ? 0.4 + random.nextDouble() : 0, 5, 90);
    boolean windows = has("windows", 0.35);
    service = byCustomer(windows ? 1 : 0, 0, 10);
    opens = byCustomer(windows ? 0.8 : 0, 50, 250);
    closes = new double[nodes];
    Arrays.setAll(closes, node -> opens[node] > 0 ? opens[node] + 60 + random.nextInt(100) : NEVER);
    fewest = has("fewest vehicles", 0.2);
    maxStops = has("a sum", 0.15) ? 2 + customers / 3 : customers;
    crowding = has("a function", 0.15) ? 1 + random.nextInt(4) : 0;
    types = new Type[1 + random.nextInt(3)];
    Arrays.setAll(types, this::randomType);
  }

  /** Returns the first instance from a seed on that Tourlab does not refuse as unsolvable. */
  public static RandomFleets accepted(int customers, long seed) {
    for (long attempt = 0; ; attempt++) {
      RandomFleets fleets = new RandomFleets(customers, seed + 1_000_003 * attempt);
      try {
        fleets.instance();
        return fleets;
      } catch (InputException refused) {
        continue;
      }
    }
  }

  private boolean has(String feature, double chance) {
    boolean drawn = random.nextDouble() < chance;
    if (drawn && !features.contains(feature)) {
      features.add(feature);
    }
    return drawn;
  }

  private double[] byCustomer(double share, int least, int bound) {
    return IntStream.range(0, legs.length)
        .mapToDouble(
            node ->
                node > 0 && node <= customers && random.nextDouble() < share
                    ? random.nextInt(least, bound)
                    : 0)
        .toArray();
  }

  private int randomDepot() {
    int depot = random.nextInt(depots);
    return depot == 0 ? 0 : customers + depot;
  }

  private Type randomType(int index) {
    Type type = new Type();
    type.count = has("counts", 0.6) ? 1 + customers / 8 + random.nextInt(3) : Integer.MAX_VALUE;
    type.capacity = index == 0 ? 12 + random.nextInt(20) : 6 + random.nextInt(25);
    type.start = randomDepot();
    type.end = has("open ends", 0.2) ? -1 : has("other ends", 0.2) ? randomDepot() : type.start;
    type.fixed = has("fixed costs", 0.5) ? random.nextInt(100) : 0;
    type.rate = has("rates", 0.5) ? 0.5 + 1.5 * random.nextDouble() : 1;
    if (has("shifts", 0.2)) {
      type.begins = random.nextInt(60);
      type.ends = type.begins + 250 + random.nextInt(200);
    }
    type.maxTime = has("time limits", 0.15) ? 180 + random.nextInt(120) : NEVER;
    type.maxLength = has("route limits", 0.15) ? 180 + random.nextInt(120) : NEVER;
    if (index > 0 && has("allowed customers", 0.4)) {
      type.allowed =
          IntStream.rangeClosed(1, customers)
              .filter(c -> random.nextDouble() < 0.6)
              .boxed()
              .toList();
    }
    return type;
  }

  public Instance instance() {
    List<VehicleType> fleet = new ArrayList<>();
    for (Type type : types) {
      VehicleType made =
          VehicleType.of("type " + fleet.size(), type.capacity)
              .withDepot(type.start)
              .withFixedCost(type.fixed)
              .withCostPerDistance(type.rate)
              .withShift(type.begins, type.ends)
              .withTimeLimit(type.maxTime)
              .withRouteLimit(type.maxLength);
      made = type.end < 0 ? made.withOpenEnd() : made.withEnd(type.end);
      made = type.count < Integer.MAX_VALUE ? made.withCount(type.count) : made;
      fleet.add(type.allowed == null ? made : made.withAllowedCustomers(type.allowed));
    }
    Instance instance =
        Instance.of("fleets", legs, demands, 100).withDepots(depots).withPrizes(prizes);
    instance =
        (backhauls ? instance.withBackhauls(pickups) : instance.withPickups(pickups))
            .withFleet(fleet)
            .withServiceTimes(service)
            .withWindows(
                IntStream.range(0, legs.length)
                    .mapToObj(node -> new TimeWindow(opens[node], closes[node]))
                    .toList());
    instance = fewest ? instance.withFewestVehicles() : instance;
    instance = maxStops < customers ? instance.with(Constraint.maxStops(maxStops)) : instance;
    return crowding == 0
        ? instance
        : instance.with(Cost.perRoute("crowding", route -> crowding * route.size() * route.size()));
  }

  /** Returns a route's cost, or infinity if it is infeasible. */
  private double cost(Type type, List<Integer> route) {
    double length = 0;
    double served = 0;
    double clock = type.begins;
    double waited = 0;
    double delay = NEVER;
    int previous = type.start;
    for (int stop : route) {
      length += legs[previous][stop];
      clock += legs[previous][stop];
      if (clock > closes[stop]) {
        return NEVER;
      }
      waited += Math.max(0, opens[stop] - clock);
      clock = Math.max(clock, opens[stop]);
      delay = Math.min(delay, waited + closes[stop] - clock);
      clock += service[stop];
      served += service[stop];
      previous = stop;
    }
    double back = type.end < 0 ? 0 : legs[previous][type.end];
    boolean feasible =
        clock + back <= type.ends
            && clock + back - type.begins - Math.min(delay, waited) <= type.maxTime
            && length + back + served <= type.maxLength
            && carries(type, route);
    return feasible
        ? type.fixed
            + type.rate * (length + back)
            + crowding * route.size() * route.size()
            + (fewest ? VEHICLE : 0)
        : NEVER;
  }

  private boolean carries(Type type, List<Integer> route) {
    double load = route.stream().mapToDouble(stop -> demands[stop]).sum();
    boolean fits = load <= type.capacity && route.size() <= maxStops;
    for (int i = 0; i < route.size(); i++) {
      int stop = route.get(i);
      load += pickups[stop] - demands[stop];
      boolean early =
          pickups[stop] > 0 && (i == 0 || (i + 1 < route.size() && pickups[route.get(i + 1)] == 0));
      fits &=
          load <= type.capacity
              && !(backhauls && early)
              && (type.allowed == null || type.allowed.contains(stop));
    }
    return fits;
  }

  /**
   * Returns a solution's cost with this class's weight on a vehicle, or infinity if it is
   * infeasible.
   */
  public double cost(Solution solution) {
    int[] used = new int[types.length];
    double cost = 0;
    List<Integer> visited = new ArrayList<>();
    for (Route route : solution.usedRoutes()) {
      Type type = types[route.vehicleTypeIndex()];
      cost += ++used[route.vehicleTypeIndex()] > type.count ? NEVER : cost(type, route);
      visited.addAll(route);
    }
    for (int customer = 1; customer <= customers; customer++) {
      int visits = Collections.frequency(visited, customer);
      cost += visits == 1 ? 0 : visits == 0 && prizes[customer] > 0 ? prizes[customer] : NEVER;
    }
    return cost;
  }

  /** Returns Tourlab's cost of a solution, converted to this class's weight on a vehicle. */
  public double reportedCost(Solution solution) {
    return solution.cost()
        + solution.costParts().stream()
            .filter(part -> part.name().equals("vehicles used"))
            .mapToDouble(part -> part.value() * VEHICLE - part.cost())
            .sum();
  }

  /** Tries every solution, and returns the least cost, which is infinite if none is feasible. */
  public double optimum() {
    double[][] routes = new double[types.length][1 << customers];
    for (double[] bySet : routes) {
      Arrays.fill(bySet, NEVER);
    }
    tryRoutes(new ArrayList<>(), 0, routes);
    return best(
        (1 << customers) - 1, Arrays.stream(types).mapToInt(type -> type.count).toArray(), routes);
  }

  private void tryRoutes(List<Integer> route, int set, double[][] routes) {
    for (int type = 0; type < types.length && set != 0; type++) {
      routes[type][set] = Math.min(routes[type][set], cost(types[type], route));
    }
    for (int next = 1; next <= customers; next++) {
      if (!route.contains(next)) {
        route.add(next);
        tryRoutes(route, set | 1 << (next - 1), routes);
        route.remove(route.size() - 1);
      }
    }
  }

  private double best(int set, int[] spare, double[][] routes) {
    if (set == 0) {
      return 0;
    }
    int lowest = Integer.lowestOneBit(set);
    double prize = prizes[Integer.numberOfTrailingZeros(set) + 1];
    double least = prize > 0 ? prize + best(set ^ lowest, spare, routes) : NEVER;
    for (int part = set; part != 0; part = (part - 1) & set) {
      for (int type = 0; type < types.length && (part & lowest) != 0; type++) {
        if (spare[type] > 0 && routes[type][part] < NEVER) {
          spare[type]--;
          least = Math.min(least, routes[type][part] + best(set ^ part, spare, routes));
          spare[type]++;
        }
      }
    }
    return least;
  }
}

package tourlab.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import tourlab.problem.Constraint;
import tourlab.problem.Cost;
import tourlab.problem.Distances;
import tourlab.problem.Instance;
import tourlab.problem.Solution;

/**
 * An instance with random rules, beside a second statement of each rule as plain arithmetic on
 * lists. The second statement gives the expected values, and shares no code with the solver.
 */
public final class RandomRules {
  public static final int KINDS = 17;

  public Instance instance;
  public final List<String> names = new ArrayList<>();

  private final Instance plain;
  private final Random random;
  private final int customers;
  private final List<ToDoubleFunction<List<Integer>>> excesses = new ArrayList<>();
  private final List<ToDoubleFunction<List<List<Integer>>>> costs = new ArrayList<>();
  private double distanceWeight = 1;

  /** A segment's ends, its length, its load, and the load times the distance that it rides. */
  private record Haul(int first, int last, double length, double load, double work) {}

  /** Adds the rule of one kind, and up to two more at random. */
  public RandomRules(Instance plain, int kind, long seed) {
    this.plain = plain;
    instance = plain;
    customers = plain.customers();
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    IntStream.concat(IntStream.of(kind % KINDS), random.ints(random.nextInt(3), 0, KINDS))
        .distinct()
        .boxed()
        .toList()
        .forEach(this::add);
  }

  private void add(int kind) {
    if (kind < 9) {
      addConstraint(kind);
    } else {
      addCost(kind);
    }
  }

  private void addConstraint(int kind) {
    int one = 1 + random.nextInt(customers);
    int other = one % customers + 1;
    int stops = 2 + random.nextInt(2) + customers / 4;
    switch (kind) {
      case 0 -> perRoute("few stops", route -> route.size() - stops);
      case 1 -> perRoute("many stops", route -> 2 + one % 2 - route.size());
      case 2 -> perRoute("first before last", route -> route.get(0) - route.get(route.size() - 1));
      case 3 -> perRoute("together", route -> route.contains(one) == route.contains(other) ? 0 : 1);
      case 4 ->
          perRoute(
              "forbidden leg",
              route ->
                  route.contains(one) && route.indexOf(other) == route.indexOf(one) + 1
                      ? Double.POSITIVE_INFINITY
                      : 0);
      case 5, 6 -> {
        // The second kind has negative amounts, so a longer route may meet it.
        double[] amounts =
            random.ints(customers + 1, kind == 5 ? 1 : -6, 8).asDoubleStream().toArray();
        double limit = kind == 5 ? 5 * stops : 4;
        String name = kind == 5 ? "volume" : "net volume";
        constrain(
            Constraint.sum(name, customer -> amounts[customer], limit),
            route -> route.stream().mapToDouble(customer -> amounts[customer]).sum() - limit);
      }
      case 7 -> {
        double[][] tolls = new double[customers + 1][];
        for (int from = 0; from <= customers; from++) {
          tolls[from] = random.ints(customers + 1, 0, 10).asDoubleStream().toArray();
          tolls[from][from] = 0;
        }
        constrain(
            Constraint.sumOfLegs("tolls", Distances.ofMatrix(tolls), 6 * stops),
            route -> sumOfLegs(route, tolls) - 6 * stops);
      }
      default ->
          constrain(
              Constraint.<int[]>ofSegments(
                  "descents",
                  node -> new int[] {node, node, 0},
                  (a, b) -> new int[] {a[0], b[1], a[2] + b[2] + (a[1] > b[0] ? 1 : 0)},
                  whole -> whole[2] - 1 - customers / 4),
              route ->
                  IntStream.range(1, route.size())
                          .filter(i -> route.get(i - 1) > route.get(i))
                          .count()
                      - customers / 4);
    }
  }

  private void addCost(int kind) {
    double weight = 0.5 + 2 * random.nextDouble();
    double unit = plain.distance(0, 1);
    switch (kind) {
      case 9 -> charge(Cost.perVehicle(weight * unit), route -> weight * unit);
      case 10 -> perRouteCost("fuel", route -> weight * work(route) / plain.capacity());
      case 11 ->
          charge(
              Cost.<Haul>ofSegments(
                      "haulage",
                      node -> new Haul(node, node, 0, plain.demand(node), 0),
                      this::join,
                      whole -> whole.work / plain.capacity())
                  .withWeight(weight),
              route -> weight * work(route) / plain.capacity());
      case 12 ->
          perRouteCost("crowding", route -> 0.3 * weight * unit * route.size() * route.size());
      case 13 -> perRouteCost("reward", route -> -weight * unit * (route.size() == 2 ? 3 : 1));
      case 14 -> {
        instance = instance.with(Cost.BALANCE.withWeight(weight));
        names.add("balance");
        costs.add(
            routes -> {
              var lengths = routes.stream().mapToDouble(this::length).summaryStatistics();
              return weight * (lengths.getMax() - lengths.getMin());
            });
      }
      case 15 -> {
        ToDoubleFunction<List<List<Integer>>> longest =
            routes -> 2 * weight * routes.stream().mapToDouble(this::length).max().orElseThrow();
        instance = instance.with(Cost.of("longest", s -> longest.applyAsDouble(s.routes())));
        names.add("longest");
        costs.add(longest);
      }
      default -> {
        distanceWeight = 0;
        instance = instance.withDistanceWeight(0);
        perRouteCost("waiting", this::waiting);
      }
    }
  }

  private Haul join(Haul head, Haul tail) {
    double reach = head.length + plain.distance(head.last, tail.first);
    return new Haul(
        head.first,
        tail.last,
        reach + tail.length,
        head.load + tail.load,
        head.work + tail.work + reach * tail.load);
  }

  private void perRoute(String name, ToDoubleFunction<List<Integer>> excess) {
    constrain(Constraint.perRoute(name, excess::applyAsDouble), excess);
  }

  private void constrain(Constraint constraint, ToDoubleFunction<List<Integer>> excess) {
    instance = instance.with(constraint);
    names.add(constraint.name());
    excesses.add(excess);
  }

  private void perRouteCost(String name, ToDoubleFunction<List<Integer>> cost) {
    charge(Cost.perRoute(name, cost::applyAsDouble), cost);
  }

  private void charge(Cost rule, ToDoubleFunction<List<Integer>> cost) {
    instance = instance.with(rule);
    names.add(rule.name());
    costs.add(routes -> routes.stream().mapToDouble(cost).sum());
  }

  private static double sumOfLegs(List<Integer> route, double[][] legs) {
    double sum = legs[0][route.get(0)] + legs[route.get(route.size() - 1)][0];
    for (int i = 1; i < route.size(); i++) {
      sum += legs[route.get(i - 1)][route.get(i)];
    }
    return sum;
  }

  private double reach(List<Integer> route, int index) {
    double sum = plain.distance(0, route.get(0));
    for (int i = 1; i <= index; i++) {
      sum += plain.distance(route.get(i - 1), route.get(i));
    }
    return sum;
  }

  private double length(List<Integer> route) {
    return reach(route, route.size() - 1) + plain.distance(route.get(route.size() - 1), 0);
  }

  private double waiting(List<Integer> route) {
    double sum = 0;
    for (int i = 0; i < route.size(); i++) {
      sum += reach(route, i);
    }
    return sum;
  }

  private double work(List<Integer> route) {
    double sum = 0;
    for (int i = 0; i < route.size(); i++) {
      sum += plain.demand(route.get(i)) * reach(route, i);
    }
    return sum;
  }

  /** Returns the cost of routes that are not empty, whether or not they are feasible. */
  public double cost(List<List<Integer>> routes) {
    return distanceWeight * routes.stream().mapToDouble(this::length).sum()
        + costs.stream().mapToDouble(cost -> cost.applyAsDouble(routes)).sum();
  }

  /** Judges the built-in constraints by the instance without rules, which other tests cover. */
  public boolean feasible(List<List<Integer>> routes) {
    return routes.stream().allMatch(r -> excesses.stream().allMatch(e -> e.applyAsDouble(r) <= 0))
        && Solution.of(plain, routes).feasible();
  }

  /** Tries every solution, and returns the least cost, which is infinite if none is feasible. */
  public double optimum() {
    return best(new ArrayList<>(), 1);
  }

  private double best(List<List<Integer>> routes, int customer) {
    if (customer > customers) {
      return feasible(routes) ? cost(routes) : Double.POSITIVE_INFINITY;
    }
    routes.add(new ArrayList<>());
    double least = Double.POSITIVE_INFINITY;
    for (List<Integer> route : List.copyOf(routes)) {
      for (int place = 0; place <= route.size(); place++) {
        route.add(place, customer);
        List<List<Integer>> used = new ArrayList<>(routes);
        used.removeIf(List::isEmpty);
        least = Math.min(least, best(used, customer + 1));
        route.remove(place);
      }
    }
    routes.remove(routes.size() - 1);
    return least;
  }
}

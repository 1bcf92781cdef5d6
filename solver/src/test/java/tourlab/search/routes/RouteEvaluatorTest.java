package tourlab.search.routes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tourlab.engine.ByHand;
import tourlab.engine.RandomFleets;
import tourlab.engine.RandomRules;
import tourlab.operator.Construction;
import tourlab.operator.Examples;
import tourlab.problem.Constraint;
import tourlab.problem.Cost;
import tourlab.problem.Instance;
import tourlab.problem.Route;
import tourlab.problem.Solution;
import tourlab.search.local.CrossExchangeNeighbourhood;
import tourlab.search.local.Neighbourhood;
import tourlab.search.local.RelocateNeighbourhood;
import tourlab.search.local.SwapNeighbourhood;
import tourlab.search.local.SwapStarNeighbourhood;
import tourlab.search.local.TwoOptNeighbourhood;
import tourlab.search.local.TwoOptStarHeadsNeighbourhood;
import tourlab.search.local.TwoOptStarNeighbourhood;
import tourlab.search.run.FitnessFunction;

class RouteEvaluatorTest {
  private static final int CUSTOMERS = 12;
  private static final List<Neighbourhood> MOVES =
      List.of(
          new RelocateNeighbourhood(1),
          new RelocateNeighbourhood(3),
          new SwapNeighbourhood(),
          new SwapStarNeighbourhood(),
          new TwoOptNeighbourhood(),
          new TwoOptStarNeighbourhood(),
          new TwoOptStarHeadsNeighbourhood(),
          CrossExchangeNeighbourhood.upTo(3).get(5));

  /** A finite penalty, so that one price shows both the cost and the violation. */
  private static final FitnessFunction PENALISED = new FitnessFunction();

  static {
    PENALISED.weight = 0.37;
  }

  private static Instance example(int trial) {
    // Every sixth example has missing roads, whose legs no rule is asked about.
    int seed = trial % 6 == 5 ? trial - 1 : trial;
    return Examples.variedThenTimed(CUSTOMERS, seed % 18, 12);
  }

  private static WorkingRoutes load(Instance instance, List<List<Integer>> routes) {
    WorkingRoutes working = new WorkingRoutes(new RoutingGraph(instance));
    working.assignToFleet(Solution.of(instance, routes));
    return working;
  }

  private static List<List<Integer>> start(Instance instance, int seed) {
    return ByHand.construct(instance, Construction.RANDOM_ORDER, seed).routes();
  }

  /** States the capacity and the distance again as rules, and switches the built-in ones off. */
  private static List<Instance> restated(Instance fast) {
    Instance unlimited = fast.withCapacity(1e6).withDistanceWeight(0);
    double mean = IntStream.rangeClosed(1, CUSTOMERS).mapToDouble(fast::demand).sum() / CUSTOMERS;
    return List.of(
        unlimited.with(
            Constraint.sum("load", fast::demand, fast.capacity()),
            Cost.of("length", Solution::distance)),
        unlimited.with(
            Constraint.perRoute("load", route -> route.load() - fast.capacity()).withScale(mean),
            Cost.perRoute("length", Route::length)),
        unlimited.with(
            Constraint.ofSegments("load", fast::demand, Double::sum, load -> load - fast.capacity())
                .withScale(mean),
            Cost.<double[]>ofSegments(
                "length",
                node -> new double[] {node, node, 0},
                (a, b) ->
                    new double[] {a[0], b[1], a[2] + b[2] + fast.distance((int) a[1], (int) b[0])},
                whole -> whole[2])));
  }

  @Test
  void theGeneralEvaluatorPricesEveryMoveAndInsertionAsTheFastOneDoes() {
    for (int trial = 0; trial < 18; trial++) {
      Instance instance = example(trial);
      for (Instance general : restated(instance)) {
        WorkingRoutes fast = load(instance, start(instance, trial));
        WorkingRoutes other = load(general, start(instance, trial));
        assertThat(other.evaluator).isInstanceOf(RuleEvaluator.class);
        assertThat(fast.evaluator).isNotInstanceOf(RuleEvaluator.class);
        Random random = new Random(trial);
        for (int step = 0; step < 150; step++) {
          Neighbourhood move = MOVES.get(random.nextInt(MOVES.size()));
          int one = 1 + random.nextInt(CUSTOMERS);
          int target = random.nextInt(CUSTOMERS + 1);
          assertClose(
              move.price(other, PENALISED, one, target), move.price(fast, PENALISED, one, target));
          move.apply(fast, PENALISED, one, target);
          move.apply(other, PENALISED, one, target);
          assertClose(other.cost(), fast.cost());
          assertClose(other.excess(), fast.excess());
        }
        assertClose(reinsert(other, 3, new Random(trial)), reinsert(fast, 3, new Random(trial)));
      }
    }
  }

  private static void assertClose(double actual, double expected) {
    if (Double.isInfinite(expected)) {
      assertThat(actual).isEqualTo(expected);
    } else {
      assertThat(actual).isCloseTo(expected, within(1e-6 * Math.max(1, Math.abs(expected))));
    }
  }

  /**
   * Proposes to move a customer to a random place, commits that, and returns the proposal's price.
   */
  private static double reinsert(WorkingRoutes routes, int customer, Random random) {
    ProposedRoutes proposal = new ProposedRoutes(routes);
    proposal.clear();
    proposal.remove(customer);
    WorkingRoute route = proposal.touch(random.nextInt(routes.count));
    proposal.insert(route, random.nextInt(route.size + 1), customer);
    double price =
        proposal.evaluateExactly()
            ? PENALISED.price(proposal.exactChange, proposal.excessBefore(), proposal.excessAfter)
            : 0;
    proposal.commit();
    return price;
  }

  private static double score(RandomRules rules, WorkingRoutes routes) {
    Solution fresh = Solution.of(rules.instance, routes.freeze().routes());
    assertClose(routes.cost(), rules.cost(fresh.routes()));
    assertThat(routes.violation() == 0).isEqualTo(rules.feasible(fresh.routes()));
    return PENALISED.score(fresh.fitness());
  }

  @Test
  void underRandomRulesEveryPriceIsTheChangeThatTheMoveThenMakes() {
    for (int trial = 0; trial < 3 * RandomRules.KINDS; trial++) {
      RandomRules rules = new RandomRules(example(trial).withFreeFleet(), trial, trial);
      WorkingRoutes routes = load(rules.instance, start(rules.instance, trial));
      Random random = new Random(trial);
      for (int step = 0; step < 100; step++) {
        double before = score(rules, routes);
        int one = 1 + random.nextInt(CUSTOMERS);
        double price;
        if (step % 4 == 0) {
          price = reinsert(routes, one, random);
        } else {
          Neighbourhood move = MOVES.get(random.nextInt(MOVES.size()));
          int target = random.nextInt(CUSTOMERS + 1);
          price = move.price(routes, PENALISED, one, target);
          move.apply(routes, PENALISED, one, target);
        }
        assertThat(Double.isInfinite(price) ? 0 : price)
            .as("%s, step %d", rules.names, step)
            .isCloseTo(score(rules, routes) - before, within(1e-6 * Math.max(1, Math.abs(before))));
      }
    }
  }

  @Test
  void onRandomRichInstancesEveryPriceIsTheChangeThatTheMoveThenMakes() {
    for (int trial = 0; trial < 100; trial++) {
      RandomFleets fleets = RandomFleets.accepted(CUSTOMERS, trial);
      Instance instance = trial % 5 == 0 ? fleets.instance().with(Cost.BALANCE) : fleets.instance();
      WorkingRoutes routes = load(instance, start(instance, trial));
      Random random = new Random(trial);
      for (int step = 0; step < 100; step++) {
        double before = PENALISED.score(routes.freeze().fitness());
        int one = 1 + random.nextInt(CUSTOMERS);
        double price;
        if (step % 4 == 0) {
          price = reinsert(routes, one, random);
        } else {
          Neighbourhood move = MOVES.get(random.nextInt(MOVES.size()));
          int target = random.nextInt(CUSTOMERS + 1);
          price = move.price(routes, PENALISED, one, target);
          move.apply(routes, PENALISED, one, target);
        }
        Solution fresh = Solution.of(instance, routes.freeze().routes());
        assertClose(routes.cost(), fresh.cost());
        assertClose(routes.violation(), fresh.fitness().violation());
        assertThat(fresh.feasible())
            .isEqualTo(Double.isFinite(fleets.cost(fresh)))
            .isEqualTo(fresh.faults().isEmpty());
        assertThat(Double.isInfinite(price) ? 0 : price)
            .as("%s, step %d", fleets.features, step)
            .isCloseTo(
                PENALISED.score(fresh.fitness()) - before, within(1e-6 * Math.max(1, before)));
      }
    }
  }

  @Test
  void splitFindsTheBestCutsUnderRandomRules() {
    List<Integer> tour = List.of(3, 7, 1, 8, 2, 6, 4, 5);
    for (int trial = 0; trial < 3 * RandomRules.KINDS; trial++) {
      Instance plain = example(trial).withFreeFleet().withCustomers(1, 2, 3, 4, 5, 6, 7, 8);
      RandomRules rules = new RandomRules(plain, trial, trial);
      double least = Double.POSITIVE_INFINITY;
      for (int cuts = 0; cuts < 128; cuts++) {
        List<List<Integer>> routes = new ArrayList<>();
        for (int from = 0, to = 1; to <= tour.size(); to++) {
          if (to == tour.size() || (cuts >> (to - 1) & 1) == 1) {
            routes.add(tour.subList(from, to));
            from = to;
          }
        }
        least = rules.feasible(routes) ? Math.min(least, rules.cost(routes)) : least;
      }
      Solution split = ByHand.split(rules.instance, tour);

      assertThat(split.order()).isEqualTo(tour);
      assertClose(split.feasible() ? split.cost() : Double.POSITIVE_INFINITY, least);
    }
  }
}

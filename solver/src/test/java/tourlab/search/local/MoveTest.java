package tourlab.search.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tourlab.engine.ByHand;
import tourlab.engine.Config;
import tourlab.engine.Engine;
import tourlab.operator.Examples;
import tourlab.operator.LocalSearch;
import tourlab.operator.Move;
import tourlab.operator.Operators;
import tourlab.operator.Penalty;
import tourlab.problem.Edge;
import tourlab.problem.Fitness;
import tourlab.problem.Instance;
import tourlab.problem.Solution;
import tourlab.search.routes.WorkingRoute;
import tourlab.search.routes.WorkingRoutes;
import tourlab.search.run.RunContext;

class MoveTest {
  /** The paper's example, whose nodes are numbered one higher: 1 2 6 9 3 | 1 4 5 8 | 1 7 10. */
  private static final Solution EXAMPLE =
      Solution.of(
          Examples.line(9, 9).withVehicles(3),
          List.of(List.of(1, 5, 8, 2), List.of(3, 4, 7), List.of(6, 9)));

  private static String onNineAndFive(Move move) {
    return Arrays.stream(ByHand.move(EXAMPLE, move, 8, 4).after().flat())
        .mapToObj(node -> node == 0 ? "| 1" : "" + (node + 1))
        .collect(Collectors.joining(" "))
        .substring(2);
  }

  @Test
  void theFiveMovesGiveThePapersExamples() {
    assertThat(onNineAndFive(Move.REVERSE)).isEqualTo("1 2 6 5 4 | 1 3 9 8 | 1 7 10");
    assertThat(onNineAndFive(Move.SWAP)).isEqualTo("1 2 6 5 3 | 1 4 9 8 | 1 7 10");
    assertThat(onNineAndFive(Move.SWAP_TAILS)).isEqualTo("1 2 6 5 8 | 1 4 9 3 | 1 7 10");
    assertThat(onNineAndFive(Move.SWAP_HEADS)).isEqualTo("1 4 5 3 | 1 2 6 9 8 | 1 7 10");
    assertThat(onNineAndFive(Move.RELOCATE)).isEqualTo("1 2 6 9 5 3 | 1 4 8 | 1 7 10");
  }

  @Test
  void orOptMovesACustomerWithItsFollower() {
    assertThat(onNineAndFive(Move.OR_OPT)).isEqualTo("1 2 6 9 5 8 3 | 1 4 | 1 7 10");
  }

  @Test
  void theTextbooksMovesChangeWhatTheirNamesSay() {
    Instance line = Examples.line(6, 6);
    Solution tangled = Solution.parse(Examples.line(6, 3), "1 5 6 | 4 2 3");

    assertThat(ByHand.move(EXAMPLE, Move.TWO_OPT, 1, 8).after().notation()).startsWith("8 5 1 2 |");
    assertThatThrownBy(() -> ByHand.move(EXAMPLE, Move.TWO_OPT, 8, 4))
        .hasMessageContaining("not possible");
    assertThat(onNineAndFive(Move.TWO_OPT_STAR)).isEqualTo(onNineAndFive(Move.SWAP_TAILS));
    assertThat(ByHand.move(tangled, Move.CROSS_EXCHANGE, 5, 2).after().notation())
        .isEqualTo("1 2 3 | 4 5 6");
    assertThat(
            ByHand.move(Solution.parse(line, "1 2 3 | 4 5 6"), Move.OR_OPT_3, 3, 4)
                .after()
                .notation())
        .isEqualTo("1 2 3 4 5 6");
  }

  @Test
  void aMoveNamesTheEdgesThatItChanged() {
    var move = ByHand.move(EXAMPLE, Move.SWAP_TAILS, 8, 4);
    assertThat(move.removed()).containsExactly(new Edge(5, 8), new Edge(3, 4));
    assertThat(move.added()).containsExactly(new Edge(5, 4), new Edge(3, 8));
  }

  @Test
  void anImpossibleMoveByHandIsRefused() {
    assertThatThrownBy(() -> ByHand.move(EXAMPLE, Move.SWAP_TAILS, 1, 8))
        .hasMessageContaining("not possible");
    assertThatThrownBy(() -> ByHand.move(EXAMPLE, Move.SWAP, 1, 10))
        .hasMessageContaining("no customer 10");
  }

  static Stream<Neighbourhood> neighbourhoods() {
    return Stream.of(
        new TwoOptNeighbourhood(),
        new SwapNeighbourhood(),
        new TwoOptStarNeighbourhood(),
        new TwoOptStarHeadsNeighbourhood(),
        new RelocateNeighbourhood(1),
        new RelocateNeighbourhood(2),
        new SwapStarNeighbourhood(),
        new TwoOptNeighbourhood(false),
        new RelocateNeighbourhood(3),
        CrossExchangeNeighbourhood.upTo(3).get(2),
        CrossExchangeNeighbourhood.upTo(3).get(3));
  }

  @ParameterizedTest
  @MethodSource("neighbourhoods")
  void thePredictedChangeEqualsAFullRecount(Neighbourhood neighbourhood) {
    int checked = 0;
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      Instance instance = Examples.variedThenTimed(14, seed, 24);
      RunContext run =
          Examples.run(Config.paper().withSeed(seed), 0, Examples.scrambled(instance, random));
      for (int trial = 0; trial < 300; trial++) {
        checked += checkRandomCandidate(neighbourhood, run, random) ? 1 : 0;
      }
    }
    assertThat(checked).isGreaterThan(500);
  }

  private static boolean checkRandomCandidate(
      Neighbourhood neighbourhood, RunContext run, Random random) {
    WorkingRoutes routes = run.routes;
    boolean edgeIn =
        neighbourhood.outgoing == null || (neighbourhood.incoming != null && random.nextBoolean());
    Neighbourhood.Offsets offsets = edgeIn ? neighbourhood.incoming : neighbourhood.outgoing;
    int customer = run.randomCustomer();
    WorkingRoute a = routes.routeContaining(customer);
    WorkingRoute b = routes.routes[random.nextInt(routes.count)];
    int target = random.nextInt(b.size + 1);
    int i = routes.indexOf[customer] + offsets.customer();
    int j = (target == 0 ? neighbourhood.depotIndex(b, edgeIn) : target) + offsets.target();
    double change = neighbourhood.distanceChange(run.graph, a, i, b, j);
    if (change == Neighbourhood.IMPOSSIBLE) {
      return false;
    }
    double excessChange =
        neighbourhood.excessAfter(
                routes, run.fitnessFunction, a, i, b, j, change, Neighbourhood.IMPOSSIBLE)
            - a.squaredExcess
            - (a == b ? 0 : b.squaredExcess);
    Fitness before = routes.freeze().fitness();
    long load = a == b ? a.load : a.load - neighbourhood.loadTransfer(run.graph, a, i, b, j);
    neighbourhood.apply(routes, a, i, b, j);
    assertThat(a.load).isEqualTo(load);
    Fitness after = Solution.of(run.graph.instance, routes.freeze().routes()).fitness();
    assertThat(after.distance() - before.distance()).isCloseTo(change, within(1e-7));
    assertThat(Math.pow(after.violation(), 2) - Math.pow(before.violation(), 2))
        .isCloseTo(excessChange, within(1e-5));
    return true;
  }

  static Stream<Move> exhaustiveMoves() {
    return Stream.concat(
        Config.paper().localSearches().stream().map(Move.class::cast),
        Stream.of(Move.TWO_OPT, Move.TWO_OPT_STAR, Move.OR_OPT_3, Move.CROSS_EXCHANGE));
  }

  /** Checks the skipping of candidates against trying every pair by hand. */
  @ParameterizedTest
  @MethodSource("exhaustiveMoves")
  void noPairImprovesWhatTheLocalSearchEndedWith(Move move) {
    for (int seed = 0; seed < 12; seed++) {
      Engine engine =
          Engine.start(
              Examples.varied(16, seed),
              Config.paper()
                  .withPopulationSize(4)
                  .withPreparationGenerations(2)
                  .with(move)
                  .withWorseMoveChance(0));
      for (int generation = 0; generation < 12; generation++) {
        Solution optimum = engine.stepGeneration().improved();
        RunContext run = Examples.run(Config.paper(), 0, optimum);
        FirstImprovementPass pass =
            run.instantiate(move, FirstImprovementPass.class).implementation();
        for (int pair = 0; pair < 16 * 16 && optimum.feasible(); pair++) {
          run.routes.assign(optimum);
          pass.apply(1 + pair / 16, 1 + pair % 16);
          assertThat(run.routes.freeze().fitness().betterThan(optimum.fitness()))
              .as("seed %d, pair %d", seed, pair)
              .isFalse();
        }
      }
    }
  }

  static Stream<Move> builtInMoves() {
    return Operators.builtIn().stream().filter(Move.class::isInstance).map(Move.class::cast);
  }

  @ParameterizedTest
  @MethodSource("builtInMoves")
  void thePriceThatAUserSeesIsTheChangeInPenalisedCost(Move move) {
    double weight = 0.7;
    List<Double> errors = new ArrayList<>();
    LocalSearch prober =
        LocalSearch.of(
            "prober",
            (routes, context) -> {
              int one = 1 + context.random().nextInt(14);
              int other = 1 + context.random().nextInt(14);
              double price = routes.price(move, one, other);
              Solution before = routes.solution();
              routes.apply(move, one, other);
              if (Double.isInfinite(price)) {
                assertThat(routes.solution().vehicles()).isEqualTo(before.vehicles());
              } else {
                double excess =
                    Math.pow(routes.violation(), 2) - Math.pow(before.fitness().violation(), 2);
                errors.add(routes.cost() - before.cost() + weight * excess - price);
              }
              return true;
            });
    for (int seed = 0; seed < 5; seed++) {
      ByHand.pass(
          Examples.scrambled(Examples.varied(14, seed), new Random(seed)),
          prober,
          Config.paper().withBurst(100).with(Penalty.of("flat", context -> weight)));
    }
    assertThat(errors)
        .hasSizeGreaterThan(move == Move.TWO_OPT ? 50 : 200)
        .allMatch(error -> Math.abs(error) < 1e-5);
  }
}

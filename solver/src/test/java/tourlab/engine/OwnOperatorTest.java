package tourlab.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tourlab.core.FacadeAccess;
import tourlab.core.VisitCheck;
import tourlab.operator.Choice;
import tourlab.operator.Construction;
import tourlab.operator.Crossover;
import tourlab.operator.Examples;
import tourlab.operator.LocalSearch;
import tourlab.operator.Memory;
import tourlab.operator.Move;
import tourlab.operator.Mutation;
import tourlab.operator.Operator;
import tourlab.operator.OperatorException;
import tourlab.operator.OwnOperators;
import tourlab.operator.Penalty;
import tourlab.operator.Recreate;
import tourlab.operator.Reinsertion;
import tourlab.operator.Routes;
import tourlab.operator.Ruin;
import tourlab.operator.Selection;
import tourlab.problem.Instance;
import tourlab.problem.Solution;

class OwnOperatorTest {
  private static final Instance INSTANCE = Examples.varied(20, 0);
  private static final Config SMALL =
      Config.paper()
          .withPopulationSize(5)
          .withSeededIndividuals(5)
          .withPreparationGenerations(1)
          .withDeleteDuplicates(false);

  static Stream<Operator> sound() {
    return Stream.of(
        Construction.of(
            "mine",
            (instance, random) -> IntStream.rangeClosed(1, instance.customers()).boxed().toList()),
        Mutation.of("mine", (routes, random) -> routes.swap(1, 2)),
        Move.of("mine", OwnOperators::relocationPrice, Routes::relocate),
        Selection.of("mine", (population, random) -> population.get(0)),
        Reinsertion.of("mine", (descendant, population, random) -> Optional.of(population.get(0))));
  }

  @ParameterizedTest
  @MethodSource("sound")
  void anOperatorOfEachKindIsCounted(Operator operator) {
    Engine engine = Engine.start(INSTANCE, SMALL.without("relocate").with(operator));
    engine.run(30);
    assertThat(engine.statistics().rows())
        .anyMatch(
            row ->
                row.operator().equals("mine")
                    && row.kind().equals(operator.kind())
                    && row.applied() > 0);
  }

  @Test
  void anOwnMoveIsKeptOnlyWhereItImproves() {
    Move mine = Move.of("mine", OwnOperators::relocationPrice, Routes::relocate);
    Event.PassEnded pass =
        ByHand.pass(ByHand.construct(INSTANCE, Construction.RANDOM_ORDER, 1), mine);
    assertThat(pass.moves())
        .isNotEmpty()
        .allMatch(move -> move.after().feasible() && move.after().cost() < move.before().cost());
  }

  static Stream<Object[]> faulty() {
    return Stream.of(
        new Object[] {Construction.of("bad", (instance, random) -> List.of(1, 2)), "not visited"},
        new Object[] {
          Mutation.of("bad", (routes, random) -> routes.setRoute(routes.routeOf(3), List.of())),
          "not visited"
        },
        new Object[] {
          Mutation.of("bad", (routes, random) -> routes.setRoute(routes.count() - 1, List.of(3))),
          "more than once"
        },
        new Object[] {Mutation.of("bad", (routes, random) -> routes.swap(1, 99)), "no customer 99"},
        new Object[] {Move.of("bad", (routes, a, b) -> -1.5, Routes::swap), "it said -1.5"},
        new Object[] {Move.of("bad", (routes, a, b) -> a / (b - b), Routes::swap), "by zero"},
        new Object[] {Selection.of("bad", (population, random) -> null), "returned null"},
        new Object[] {
          Reinsertion.of(
              "bad",
              (descendant, population, random) ->
                  Optional.of(Examples.scrambled(INSTANCE, random))),
          "not in the population"
        },
        new Object[] {
          Crossover.of("bad", (first, second, random) -> List.of(1, 1)), "more than once"
        },
        new Object[] {
          Crossover.of("bad", (first, second, random) -> Arrays.asList(1, null)),
          "NullPointerException"
        },
        new Object[] {Ruin.of("bad", (routes, context) -> List.of(0)), "no customer 0"},
        new Object[] {
          Ruin.of(
              "bad",
              (routes, context) -> {
                routes.swap(1, 2);
                return List.of();
              }),
          "may only look"
        },
        new Object[] {Recreate.of("bad", (routes, context) -> {}), "left out the customers"},
        new Object[] {Choice.of("bad", (names, context) -> "other"), "none of"},
        new Object[] {Penalty.of("bad", context -> Double.NaN), "not 0 or more"},
        new Object[] {
          Memory.of("bad", (losers, context) -> {}, (routes, one, follower, context) -> 2),
          "not from 0 to 1"
        },
        new Object[] {
          Mutation.withContext(
              "bad",
              (routes, context) ->
                  context
                      .state()
                      .keep("other", Solution.of(Examples.line(1, 1), List.of(List.of(1))))),
          "own instance"
        });
  }

  @ParameterizedTest
  @MethodSource("faulty")
  void aFaultyOperatorIsNamedAndTheEngineStaysUsable(Operator operator, String fault) {
    Engine engine =
        Engine.start(
            INSTANCE, SMALL.with(LocalSearch.RUIN_AND_RECREATE).withBurst(5).with(operator));
    assertThatThrownBy(() -> engine.run(50))
        .isInstanceOf(OperatorException.class)
        .hasMessageContainingAll("\"bad\"", fault);
    long random = FacadeAccess.delegateOf(engine).now().random();
    assertThatThrownBy(() -> engine.run(50)).hasMessageContaining(fault);
    assertThat(FacadeAccess.delegateOf(engine).now().random()).isEqualTo(random);
    Engine mended = engine.fork(SMALL);
    mended.run(20);
    assertThat(mended.population().individuals())
        .allMatch(
            solution ->
                VisitCheck.faults(INSTANCE.customers(), customer -> false, solution.routes())
                    .isEmpty());
  }
}

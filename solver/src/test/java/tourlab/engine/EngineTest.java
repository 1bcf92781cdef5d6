package tourlab.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tourlab.io.Generator;
import tourlab.io.Instances;
import tourlab.operator.Ancestor;
import tourlab.operator.Ecm;
import tourlab.operator.Examples;
import tourlab.problem.Fitness;
import tourlab.problem.Instance;
import tourlab.problem.Solution;

class EngineTest {
  private static final Instance INSTANCE = Examples.varied(30, 0);

  @ParameterizedTest
  @ValueSource(strings = {"paper", "tuned"})
  void upToEightCustomersReachTheBruteForceOptimum(String preset) {
    for (int seed = 0; seed < 27; seed++) {
      Instance instance = Examples.varied(seed < 9 ? seed : 8, seed);
      Engine engine =
          Engine.start(instance, Config.preset(preset).withGenerations(300).withBurst(50));
      assertThat(engine.run().feasible()).isTrue();
      assertThat(engine.best().cost())
          .as("seed %d", seed)
          .isCloseTo(optimum(instance), within(1e-7));
    }
  }

  /** Tries every order of every set of customers as a route, then every split into such sets. */
  private static double optimum(Instance instance) {
    double[] route = new double[1 << instance.customers()];
    Arrays.fill(route, Double.POSITIVE_INFINITY);
    extend(instance, route, 0, 0, 0, 0, 0);
    double[] best = route.clone();
    for (int vehicle = 1; vehicle < instance.vehicles().orElse(9); vehicle++) {
      for (int all = best.length - 1; all > 0; all--) {
        for (int part = all; part > 0; part = (part - 1) & all) {
          best[all] = Math.min(best[all], best[all & ~part] + route[part]);
        }
      }
    }
    return best[best.length - 1];
  }

  private static void extend(
      Instance instance,
      double[] route,
      int visited,
      int at,
      double load,
      double length,
      double service) {
    double closed = length + instance.distance(at, 0);
    if (closed + service <= instance.routeLimit()) {
      route[visited] = Math.min(route[visited], closed);
    }
    for (int next = 1; next <= instance.customers(); next++) {
      if ((visited & 1 << (next - 1)) == 0 && load + instance.demand(next) <= instance.capacity()) {
        extend(
            instance,
            route,
            visited | 1 << (next - 1),
            next,
            load + instance.demand(next),
            length + instance.distance(at, next),
            service + instance.serviceTime(next));
      }
    }
  }

  @Test
  void phasesComeInThePapersOrder() {
    Engine engine =
        Engine.start(
            INSTANCE, Config.paper().withPreparationGenerations(1).withHousekeepingPeriod(2));
    assertThat(
            Stream.generate(engine::stepPhase)
                .limit(8)
                .map(event -> event.generation() + event.getClass().getSimpleName()))
        .containsExactly(
            "1Selected",
            "1Improved",
            "1Reinserted",
            "2Selected",
            "2Mutated",
            "2Improved",
            "2Reinserted",
            "2Housekept");
    assertThat(engine.generation()).isEqualTo(2);
  }

  @Test
  void aPassReportsEachOfItsMoves() {
    Engine engine = Engine.start(INSTANCE, Config.paper());
    Event.PassEnded pass = engine.stepPass();
    assertThat(pass.operator()).isEqualTo("reverse");
    assertThat(pass.moves()).isNotEmpty().hasSize((int) pass.applied());
    assertThat(pass.moves().get(0).before()).isEqualTo(pass.before());
    assertThat(pass.moves().get(pass.moves().size() - 1).after()).isEqualTo(pass.after());
    assertThat(engine.stepPass().operator()).isEqualTo("swap");
    assertThat(engine.generation()).isZero();
  }

  @Test
  void aTournamentIsWonByItsBestContestant() {
    Event.Selected selected =
        (Event.Selected)
            Engine.start(INSTANCE, Config.paper().withPreparationGenerations(0)).stepPhase();
    assertThat(selected.contestants())
        .hasSize(5)
        .contains(selected.chosen())
        .noneMatch(other -> other.fitness().betterThan(selected.chosen().fitness()));
  }

  @Test
  void aDescendantIsSetAgainstTheNearestByHammingDistance() {
    Engine engine =
        Engine.start(INSTANCE.withVehicles(9), Config.paper().withDeleteDuplicates(false));
    for (int generation = 0; generation < 20; generation++) {
      List<Solution> population = engine.population().individuals();
      Event.Reinserted placed = engine.stepGeneration().reinsertion();
      int[] flat = placed.descendant().flat();
      Comparator<Solution> nearness =
          Comparator.comparingLong(
              other ->
                  IntStream.range(0, flat.length).filter(i -> flat[i] != other.flat()[i]).count());
      Solution nearest = Collections.min(population, nearness);
      assertThat(placed.rival()).contains(nearest);
      assertThat(placed.fate())
          .isEqualTo(
              placed.descendant().fitness().betterThan(nearest.fitness())
                  ? Fate.REPLACED
                  : Fate.DISCARDED);
    }
  }

  @Test
  void aBreakpointStopsRightAtARestartWhichKeepsTheBestThirty() {
    Engine engine = Engine.start(INSTANCE, Config.paper().withDeleteDuplicates(false));
    Event.Restart restart =
        (Event.Restart)
            engine.runUntil(event -> event instanceof Event.Restart).event().orElseThrow();
    List<Trace.Improvement> bests = engine.trace().improvements();
    assertThat(restart.generation() - bests.get(bests.size() - 1).generation()).isBetween(51L, 60L);
    assertThat(restart.kept()).hasSize(27).isEqualTo(engine.population().individuals());
    assertThat(restart.deleted()).hasSize(63);
    assertThat(engine.stepGeneration().reinsertion().fate()).isEqualTo(Fate.ADDED);
  }

  @Test
  void theEcmIsClearedEveryFiftyGenerationsAndThenUpdated() {
    Engine engine = Engine.start(INSTANCE, Config.paper());
    assertThat(engine.ecm().value(0, 0)).isCloseTo(0.2, within(1e-12));
    engine.run(49);
    Ecm before = engine.ecm();
    engine.run(1);
    assertThat(before.value(0, 0)).isCloseTo(1 - Math.pow(0.8, 5), within(1e-12));
    assertThat(engine.ecm().value(0, 0)).isCloseTo(0.2, within(1e-12));
  }

  @Test
  void aConditionThatNeverHoldsEndsAtTheLimitAndSaysSo() {
    RunResult result =
        Engine.start(INSTANCE, Config.paper().withGenerations(20)).runUntil(event -> false);
    assertThat(result.reason()).isEqualTo(RunResult.Reason.GENERATIONS);
    assertThat(result.toString()).contains("20 generations", "never held");
  }

  @Test
  void aRunStopsOnTargetWorkOrTime() {
    RunResult target = Engine.start(INSTANCE, Config.paper().withTarget(5000)).run();
    RunResult work = Engine.start(INSTANCE, Config.paper().withWork(50_000)).run();
    RunResult time = Engine.start(INSTANCE, Config.paper().withSeconds(0.05)).run();
    assertThat(Stream.of(target, work, time).map(RunResult::reason))
        .containsExactly(RunResult.Reason.TARGET, RunResult.Reason.WORK, RunResult.Reason.SECONDS);
    assertThat(work.status().work()).isBetween(50_000L, 80_000L);
  }

  @Test
  void withNoTimeForTheFirstPopulationThereIsStillASolutionAndTheSearchCanGoOn() {
    Engine engine = Engine.start(INSTANCE, Config.paper().withSeconds(0));
    assertThat(engine.run().feasible()).isTrue();
    assertThat(engine.population().size()).isEqualTo(1);
    Engine plain = Engine.start(INSTANCE, Config.paper());
    assertThat(engine.stepGeneration()).isEqualTo(plain.stepGeneration());
  }

  @ParameterizedTest
  @ValueSource(strings = {"paper", "tuned"})
  void aRunThatFindsNothingFeasibleSaysSo(String preset) {
    Instance unpackable =
        Instance.of("three", Examples.line(3, 3).distances(), new double[] {0, 4, 4, 2.5}, 6)
            .withVehicles(2);
    RunResult result = Engine.start(unpackable, Config.preset(preset).withGenerations(20)).run();
    assertThat(result.best().fitness().violation()).isEqualTo(0.5);
    assertThat(result.toString()).contains("No feasible solution");
  }

  @Test
  void inTheWalkEachIndividualInTurnGivesWayToItsUnmutatedDescendant() {
    Config config =
        Config.paper()
            .withPopulationSize(4)
            .withSeededIndividuals(0)
            .withPreparationGenerations(0)
            .withWalkShare(0.5)
            .withGenerations(16);
    Engine engine = Engine.start(INSTANCE, config);
    List<Solution> founders = engine.population().individuals();
    List<Generation> walk = Stream.generate(engine::stepGeneration).limit(8).toList();
    assertThat(walk.subList(0, 4))
        .map(one -> one.parent().orElseThrow())
        .containsExactlyInAnyOrderElementsOf(founders);
    assertThat(walk).allMatch(one -> one.mutations().isEmpty());
    assertThat(walk).allMatch(one -> one.reinsertion().rival().equals(one.parent()));
    assertThat(engine.stepGeneration().mutations()).isNotEmpty();
  }

  @Test
  void aRunFromGivenSolutionsNeverEndsWorse() {
    Solution good = Engine.start(INSTANCE, Config.paper().withGenerations(300)).run().best();
    Engine hot =
        Engine.start(
            INSTANCE,
            Config.tuned().withGenerations(3).withEndTemperature(50).withStartTemperature(50),
            List.of(good));
    assertThat(hot.run().best().cost()).isLessThanOrEqualTo(good.cost());
  }

  @Test
  void theBestSeenIsKeptThoughEveryIdlePassMakesAWorseMove() {
    Engine engine =
        Engine.start(
            INSTANCE, Config.paper().withWorseMoveChance(1).withMaxRounds(6).withMutations());
    List<Fitness> seen = new ArrayList<>();
    engine.addListener(
        event -> {
          if (event instanceof Event.MoveApplied move) {
            seen.add(move.after().fitness());
          }
        });
    engine.run(30);
    assertThat(engine.best().fitness()).isEqualTo(Collections.min(seen));
  }

  @Test
  void theGainsOfALineageAddUpAlsoWhenItsOldPartIsFolded() {
    Config slowly = Config.tuned().withPopulationSize(1).withBurst(1).withGenerations(6000);
    for (Config config :
        List.of(
            Config.paper().withGenerations(400),
            slowly,
            slowly.withThreads(2).withGenerations(900))) {
      Engine engine = Engine.start(Examples.varied(120, 0), config);
      engine.run();
      List<Ancestor> line = engine.lineage().ancestors();
      double gains =
          line.stream()
              .skip(1)
              .mapToDouble(
                  one ->
                      one.mutationGain()
                          + one.localSearchGains().values().stream()
                              .mapToDouble(gain -> gain)
                              .sum())
              .sum();
      assertThat(line.get(0).fitness().distance() - gains)
          .isCloseTo(engine.best().cost(), within(1e-6));
      assertThat(line.size()).isBetween(2, 2001);
      assertThat(engine.lineage().omitted() > 0).isEqualTo(config == slowly);
    }
  }

  @Test
  void aLongTraceIsThinnedButKeepsItsEnds() {
    Engine engine = Engine.start(Examples.line(3, 2), Config.paper().withGenerations(9001));
    List<Trace.Point> points = engine.run().status().trace().points();
    assertThat(points.size()).isBetween(1000, 2100);
    assertThat(points.get(0).generation()).isZero();
    assertThat(points.get(points.size() - 1).generation()).isEqualTo(9001);
  }

  @Test
  void aChangeToThePastIsRefusedWithTheReason() {
    Engine engine = Engine.start(INSTANCE, Config.paper());
    engine.run(60);
    assertThatThrownBy(() -> engine.fork(engine.config().withSeededIndividuals(0)))
        .hasMessageContainingAll("seededIndividuals", "first population");
    assertThatThrownBy(() -> engine.fork(engine.config().withPreparationGenerations(100)))
        .hasMessageContaining("50 of the 60");
    assertThatThrownBy(() -> engine.rewindTo(61)).hasMessageContaining("from 0 to 60");
  }

  @Test
  void aStepThatCannotComeEndsWithTheReason() {
    assertThatThrownBy(Engine.start(Examples.line(1, 1), Config.paper())::stepMove)
        .hasMessageContaining("no move");
    assertThatThrownBy(Engine.start(INSTANCE, Config.paper().withLocalSearches())::stepPass)
        .hasMessageContaining("no local search");
  }

  @Test
  void aListenerMayNotStepItsOwnEngine() {
    Engine engine = Engine.start(INSTANCE, Config.paper());
    engine.addListener(event -> engine.stepMove());
    assertThatThrownBy(engine::stepMove).hasMessageContaining("Step a fork");
  }

  @Test
  void aLargeInstanceIsSolvedWithNoDistanceTable() {
    for (String preset : List.of("paper", "tuned")) {
      Engine engine =
          Engine.start(
              Examples.varied(1600, 0),
              Config.preset(preset)
                  .withPopulationSize(1)
                  .withPreparationGenerations(0)
                  .withGenerations(3));
      double first = engine.best().cost();
      assertThat(engine.run().best().cost()).isLessThanOrEqualTo(first);
      assertThat(
              Solution.of(engine.instance(), engine.population().individuals().get(0).routes())
                  .feasible())
          .isTrue();
    }
  }

  @Test
  void withNoTimeAtAllTheFirstSolutionIsStillASoundOne() {
    for (int customers : new int[] {1000, 6000}) {
      Instance instance = Generator.of(customers).generate();
      double unhurried = Engine.start(instance, Config.tuned().withGenerations(0)).best().cost();

      Solution first = Engine.start(instance, Config.tuned().withSeconds(0)).run().best();

      assertThat(first.feasible()).isTrue();
      assertThat(first.cost()).isLessThanOrEqualTo(unhurried * (customers == 1000 ? 1 : 1.05));
    }
  }

  @Test
  void aRunNamesTheLimitOnlyIfItReachedIt() {
    Engine engine = Engine.start(Instances.load("sample-8"), Config.paper().withGenerations(10));
    assertThat(engine.run(2).toString()).startsWith("Stopped as asked after 2 generations");
    assertThat(engine.runTo(0.5).why()).isEqualTo("as asked");
    assertThat(engine.run().why()).isEqualTo("at the generation limit");
    assertThat(engine.runBackUntil(event -> false).toString()).startsWith("Stopped at the start. ");
  }
}

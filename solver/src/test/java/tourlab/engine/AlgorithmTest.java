package tourlab.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tourlab.core.FacadeAccess;
import tourlab.engine.history.RecordedTiming;
import tourlab.io.Checkpoints;
import tourlab.operator.Acceptance;
import tourlab.operator.Algorithm;
import tourlab.operator.Construction;
import tourlab.operator.Examples;
import tourlab.operator.Move;
import tourlab.operator.Mutation;
import tourlab.operator.Step;
import tourlab.problem.Edge;
import tourlab.problem.Instance;
import tourlab.problem.Solution;

/** The calls of an algorithm that is written as a function, and how the engine steps them. */
public class AlgorithmTest {
  /** The stored checkpoint of version 4 continues this function, so it must not change. */
  public static final Algorithm ILS =
      Algorithm.of(
          "my-ils",
          step -> {
            Solution current = step.population().get(0);
            Solution kicked = current;
            for (int kick = 0; kick < step.parameter("kicks", 2); kick++) {
              kicked = step.mutate(kicked, Mutation.SUB_TOURS);
            }
            step.state().add("tries", 1);
            Solution improved = step.improve(kicked, Move.REVERSE, Move.RELOCATE, Move.SWAP);
            if (improved.fitness().betterThan(current.fitness())) {
              step.replace(current, improved);
            }
          });

  static final Instance INSTANCE = Examples.varied(20, 0);
  static final Config CONFIG = Config.paper().withPopulationSize(1).with(ILS);

  @TempDir Path folder;

  static Engine start(Algorithm.Body body) {
    return Engine.start(INSTANCE, CONFIG.with(Algorithm.of("mine", body)));
  }

  @Test
  void anUnwatchedRunCallsTheFunctionOnceForEachGeneration() {
    AtomicInteger runs = new AtomicInteger();
    Engine engine =
        start(
            step -> {
              runs.incrementAndGet();
              step.improve(step.mutate(step.best()));
            });
    engine.run(30);
    engine.addListener(event -> {});
    engine.run(5);
    engine.stepGeneration();

    assertThat(runs).hasValue(36);
  }

  @Test
  void eachCallIsAStepWithItsLineAndItsSolutions() {
    Engine engine = Engine.start(INSTANCE, CONFIG);
    Solution first = engine.best();

    List<Call> calls = List.of(engine.stepCall(), engine.stepCall(), engine.stepCall());

    assertThat(calls).map(Call::method).containsExactly("mutate", "mutate", "improve");
    assertThat(calls.get(0).arguments().get(0)).isSameAs(first);
    assertThat(calls.get(2).arguments().get(0)).isSameAs(calls.get(1).result().orElseThrow());
    List<Integer> lines = calls.stream().map(call -> call.line().orElseThrow().number()).toList();
    assertThat(lines).containsExactly(lines.get(0), lines.get(0), lines.get(0) + 3);
    AlgorithmState state = engine.moment().algorithm().orElseThrow();
    assertThat(state.calls()).isEqualTo(calls);
    assertThat(state.parameters()).isEqualTo(Map.of("kicks", 2));
    assertThat(state.numbers()).isEqualTo(Map.of("tries", 1.0));
  }

  @Test
  void aBreakpointOnACallStopsAtTheSamePlacesInBothDirections() {
    Engine engine = Engine.start(INSTANCE, CONFIG);
    List<String> forwards = new ArrayList<>();
    List<String> backwards = new ArrayList<>();
    for (int stop = 0; stop < 3; stop++) {
      engine.runUntil(event -> false, call -> call.method().equals("replace"));
      forwards.add(engine.moment().toString());
    }
    engine.run(1);
    for (int stop = 0; stop < 3; stop++) {
      engine.runBackUntil(event -> false, call -> call.method().equals("replace"));
      backwards.add(0, engine.moment().toString());
    }

    assertThat(forwards).allMatch(text -> text.contains("replaced")).doesNotHaveDuplicates();
    assertThat(backwards).isEqualTo(forwards);
  }

  @Test
  void aCheckpointInsideACallShowsItsLineAndGoesOn() {
    Engine engine = Engine.start(INSTANCE, CONFIG);
    engine.run(3);
    engine.stepPass();
    Checkpoints.save(engine, folder.resolve("run.json"));
    Engine loaded = Checkpoints.load(folder.resolve("run.json"), ILS);

    Call pending = loaded.moment().algorithm().orElseThrow().currentCall().orElseThrow();
    assertThat(pending.finished()).isFalse();
    assertThat(pending.line()).isPresent();
    assertThat(loaded.moment().algorithm()).isEqualTo(engine.moment().algorithm());
    assertThat(loaded.lookInside()).isEqualTo(engine.lookInside());
    assertThat(loaded.stepGeneration()).isEqualTo(engine.stepGeneration());
  }

  @Test
  void aForkContinuesTheGenerationOnlyIfItsCallsStayTheSame() {
    Engine engine = Engine.start(INSTANCE, CONFIG);
    engine.run(4);
    Engine fromTheStart = engine.fork(CONFIG.with("my-ils.kicks", 1));
    engine.stepCall();
    engine.stepCall();

    Engine longer = engine.fork(CONFIG.with("my-ils.kicks", 3));
    Engine shorter = engine.fork(CONFIG.with("my-ils.kicks", 1));

    assertThat(longer.stepCall().toString()).startsWith("mutate");
    assertThat(longer.moment().algorithm().orElseThrow().calls()).hasSize(3);
    assertThat(shorter.moment().algorithm().orElseThrow().numbers()).containsEntry("tries", 4.0);
    assertThat(shorter.stepGeneration()).isEqualTo(fromTheStart.stepGeneration());
    for (Engine fork : List.of(longer, shorter)) {
      fork.run(10);
      Trajectory reached = Trajectory.of(fork);
      fork.run(10);
      fork.rewindTo(reached.generation());
      assertThat(Trajectory.of(fork)).isEqualTo(reached);
    }
  }

  @Test
  void aForkMayChangeBetweenTheBuiltInLoopAndAnAlgorithmAtAnyPoint() {
    Config hgs = Config.preset("hgs").with("hgs.mu", 2).withSeededIndividuals(3);
    Config loop = Searches.SMALL.withSeeding(hgs.seeding());
    Engine engine = Engine.start(INSTANCE, loop);
    for (Config next : List.of(hgs, loop, loop.with(ILS), hgs, loop)) {
      engine.run(12);
      engine.stepPass();
      engine = engine.fork(next);
    }
    engine.run(5);
    Trajectory reached = Trajectory.of(engine);
    engine.run(3);
    engine.rewindTo(reached.generation());

    assertThat(Trajectory.of(engine)).isEqualTo(reached);
    for (Edge edge : engine.best().edges()) {
      assertThat(engine.originOf(edge.from(), edge.to()).generation()).isLessThanOrEqualTo(65);
    }
  }

  @Test
  void anEdgeIsTracedThroughTheCallsThatLedToItsSolutionAlone() {
    Solution[] chain = new Solution[2];
    Engine engine =
        start(
            step -> {
              Solution start = step.population().get(0);
              List<Integer> route = start.routes().get(0);
              chain[0] = step.apply(start, Move.SWAP, route.get(0), route.get(1));
              // A side branch makes the very same routes, by another move.
              chain[1] = step.apply(start, Move.RELOCATE, route.get(1), route.get(0));
              step.replace(start, step.mutate(chain[0], 0));
            });
    engine.run(1);
    Solution kept = engine.population().individuals().get(0);

    EdgeOrigin origin = engine.originOf(kept, 0, kept.order().get(0));

    assertThat(chain[1]).isEqualTo(chain[0]);
    assertThat(origin.operator()).isEqualTo("swap");
    assertThat(engine.goTo(origin).event()).isEqualTo(origin.move().map(Event.class::cast));
  }

  @Test
  void aBestSolutionCountsEvenIfNoPopulationTakesIt() {
    Engine engine = start(step -> step.improve(step.population().get(0)));
    Solution first = engine.best();

    Generation generation = engine.stepGeneration();

    assertThat(engine.best().fitness().betterThan(first.fitness())).isTrue();
    assertThat(generation.newBest()).isTrue();
    assertThat(generation.reinsertion().fate()).isEqualTo(Fate.DISCARDED);
    assertThat(engine.population().individuals()).containsExactly(first);
  }

  @Test
  void namedPopulationsAreApartAndMayBeEmpty() {
    Engine engine =
        start(
            step -> {
              step.population().forEach(step::remove);
              step.in("archive").add(step.construct(Construction.RANDOM_SPLIT));
            });
    engine.run(3);

    AlgorithmState state = engine.moment().algorithm().orElseThrow();
    assertThat(state.populations().get("main").size()).isZero();
    assertThat(state.populations().get("archive").size()).isEqualTo(3);
    assertThat(engine.population().size()).isEqualTo(3);
  }

  @Test
  void theStatisticsListOnlyWhatTheAlgorithmCalls() {
    Engine engine = Engine.start(INSTANCE, CONFIG);
    engine.run(10);

    assertThat(engine.statistics().rows())
        .filteredOn(row -> !row.kind().equals("construction"))
        .map(OperatorStatistics.Row::operator)
        .containsExactly("my-ils", "sub-tour-mutation", "reverse", "relocate", "swap");
    assertThat(engine.statistics().rows())
        .filteredOn(row -> row.kind().equals("mutation"))
        .map(OperatorStatistics.Row::tried)
        .containsExactly(20L);
    assertThat(engine.stateTrace("my-ils").series().get(0).last()).isEqualTo(10);
  }

  @Test
  void edgePenaltiesMakeLocalSearchEndAtALocalOptimumOfThePenalisedLength() {
    Step.EdgePenalty penalty = (from, to) -> (7 * from + 13 * to) % 30;
    for (int kind : new int[] {0, 2, 4}) {
      Instance instance = Examples.varied(12, kind).withCapacity(1e6);
      for (Move move : List.of(Move.REVERSE, Move.RELOCATE, Move.SWAP)) {
        Algorithm guided =
            Algorithm.of(
                "guided", step -> step.withEdgePenalties(penalty).improve(step.best(), move));
        Engine engine = Engine.start(instance, CONFIG.withWorseMoveChance(0).with(guided));
        List<Event> events = Searches.recordEvents(engine);
        Solution optimum = engine.stepGeneration().improved();

        assertThat(Searches.only(Event.MoveApplied.class, events))
            .allMatch(made -> length(made.after(), penalty) < length(made.before(), penalty));
        for (int one = 1; one <= 12 && move == Move.SWAP; one++) {
          for (int other = 1; other < one; other++) {
            assertThat(length(ByHand.move(optimum, move, one, other).after(), penalty))
                .isGreaterThan(length(optimum, penalty) - 1e-6);
          }
        }
      }
    }
  }

  private static double length(Solution solution, Step.EdgePenalty penalty) {
    double length = solution.cost();
    for (Edge edge : solution.edges()) {
      boolean inOrder = solution.instance().directed() || edge.from() < edge.to();
      length += inOrder ? penalty.of(edge.from(), edge.to()) : penalty.of(edge.to(), edge.from());
    }
    return length;
  }

  @Test
  void aLinearPenaltyAddsUpTheRoutesOverloads() {
    // The loads are 4, 4 and 1, where a vehicle holds 2.
    Solution overloaded = Solution.parse(Examples.line(9, 2), "1 2 3 4 | 5 6 7 8 | 9");
    List<Double> prices = new ArrayList<>();
    Algorithm pricing =
        Algorithm.of(
            "pricing",
            step -> {
              for (Step penalised : List.of(step.withLinearPenalty(10), step.withPenalty(10))) {
                prices.add(penalised.price(overloaded, Move.RELOCATE, 5, 4));
                prices.add(penalised.price(overloaded, Move.RELOCATE, 0, 4));
              }
            });
    Engine.start(overloaded.instance(), CONFIG.with(pricing)).run(1);

    // The first route saves 20. Going back from 5 to 4 costs 20, and a route of its own costs 80.
    assertThat(prices).containsExactly(0.0, 60.0 - 10, 10.0 * (1 + 9 - 8), 60.0 - 10 * 3);
  }

  @Test
  void theDiversityIsTheMeanBrokenPairsDistanceToTheClosest() {
    for (int kind = 0; kind < 3; kind++) {
      Instance instance = Examples.varied(9, kind);
      Random random = new Random(kind);
      List<Solution> group = new ArrayList<>();
      for (int i = 0; i < 12; i++) {
        group.add(i == 5 ? group.get(0) : Examples.scrambled(instance, random));
      }
      double[][] found = new double[1][];
      Algorithm measure = Algorithm.of("measure", step -> found[0] = step.diversity(group, 3));
      Engine.start(instance, CONFIG.with(measure)).run(2);

      for (int i = 0; i < group.size(); i++) {
        int[] distances =
            group.stream().mapToInt(group.get(i)::brokenPairsDistance).sorted().toArray();
        assertThat(found[0][i])
            .isCloseTo((distances[1] + distances[2] + distances[3]) / 27.0, within(1e-12));
      }
    }
  }

  @Test
  void anAcceptanceCriterionCoolsOverTheWholeBudget() {
    int[] acceptedByHalf = new int[2];
    Algorithm walk =
        Algorithm.of(
            "annealing",
            step -> {
              Solution worse = step.withPenalty(0).mutate(step.best(), Mutation.SWAP);
              if (step.withPenalty(0).accept(step.best(), worse, Acceptance.ANNEALING)) {
                acceptedByHalf[step.progress() < 0.5 ? 0 : 1]++;
              }
            });
    Engine engine = Engine.start(INSTANCE, CONFIG.with(walk).withGenerations(600));
    engine.run();

    assertThat(acceptedByHalf[0]).isGreaterThan(2 * acceptedByHalf[1]);
    assertThat(engine.stateTrace("annealing").series().get(0).points())
        .map(point -> -point.value())
        .isSorted();
  }

  @Test
  void aTimedRunThatStoppedInsideAGenerationIsRepeatedExactly() {
    for (String preset : List.of("hgs", "annealing")) {
      Config config = Config.preset(preset).withSeconds(0.1);
      Engine engine = Engine.start(INSTANCE, config);
      engine.run(1);
      engine.run();
      String timing =
          RecordedTiming.of(FacadeAccess.delegateOf(engine), engine.work()).orElseThrow().text();

      Engine again = new Engine(INSTANCE, config, RecordedTiming.parse(timing).orElseThrow());
      again.run();

      assertThat(again.best()).isEqualTo(engine.best());
      assertThat(again.work()).isEqualTo(engine.work());
      assertThat(again.population()).isEqualTo(engine.population());
    }
  }
}

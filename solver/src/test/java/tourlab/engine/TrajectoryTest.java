package tourlab.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tourlab.io.Checkpoints;
import tourlab.operator.Construction;
import tourlab.operator.Examples;
import tourlab.operator.LocalSearch;
import tourlab.operator.Move;
import tourlab.operator.Mutation;
import tourlab.operator.Operator;
import tourlab.operator.OwnOperators;
import tourlab.operator.Routes;
import tourlab.problem.Edge;
import tourlab.problem.Instance;
import tourlab.problem.Solution;

@Tag("slow")
class TrajectoryTest {
  private static final int GENERATIONS = 90;

  private static final Mutation SWAP_ENDS =
      Mutation.of("swap-ends", (routes, random) -> routes.swap(1, 2 + random.nextInt(5)));

  private static final Move OWN_RELOCATE =
      Move.of("own-relocate", OwnOperators::relocationPrice, Routes::relocate);

  @TempDir Path folder;

  private static Config config(int seed) {
    Config small = Searches.SMALL;
    Config config =
        switch (seed % 5) {
          case 0, 1 -> small;
          case 2 -> small.withNeighbours(5).without("relocate").with(OWN_RELOCATE).with(SWAP_ENDS);
          case 3 -> Config.tuned().withBurst(30).withPopulationEffort(1);
          default ->
              small
                  .withMaxRounds(2)
                  .withBurst(20)
                  .with(Mutation.ROUTE_EXCHANGE)
                  .with(LocalSearch.RUIN_AND_RECREATE);
        };
    return config
        .withSeed(seed)
        .withGenerations(GENERATIONS)
        .withThreads(seed < 20 ? 1 : 2 + seed % 2)
        .withPopulationSize(seed < 30 ? config.populationSize() : 1);
  }

  @Test
  void anyMixOfStepsForksRewindsAndCheckpointsFollowsAPlainRun() {
    for (int trial = 0; trial < 49; trial++) {
      int seed = trial < 35 ? trial : 3 * trial % 35;
      followsAPlainRun(
          trial < 35 ? Examples.varied(20, seed) : Examples.timed(20, trial), config(seed), trial);
    }
  }

  @Test
  void anyMixOfCallsFollowsAPlainRunWithMixedSettingsThreadsAndCustomersAtOnePlace() {
    Random random = new Random(5);
    for (int trial = 0; trial < 6; trial++) {
      Config config =
          RandomConfigs.draw(random, 25)
              .with(Move.RELOCATE)
              .with(Mutation.SWAP)
              .withMutationMoves(1, 2)
              .withWalkShare(0.2)
              .with("localSearchChance", 1)
              .with("groupFrom", trial % 4 == 0 ? 0 : 5)
              .withThreads(1 + trial % 3)
              .withGenerations(GENERATIONS);
      followsAPlainRun(
          Examples.atFewPlaces(Examples.variedThenTimed(20, trial, 4), 3), config, trial);
    }
  }

  @Test
  void anyMixOfCallsFollowsAPlainRunOfARandomAlgorithm() {
    for (int trial = 0; trial < Integer.getInteger("algorithms", 16); trial++) {
      Config config =
          Searches.SMALL
              .with(RandomAlgorithms.of(trial))
              .withNeighbours(6)
              .withMaxRounds(3)
              .withBurst(5)
              .with("penalty", trial % 5 == 0 ? "adaptive-penalty" : "feasible-first")
              .withSeed(trial)
              .withGenerations(GENERATIONS);
      followsAPlainRun(Examples.variedThenTimed(15, trial % 16, 12), config, trial);
    }
  }

  @Test
  void anyMixOfCallsFollowsAPlainRunOfEachBuiltInAlgorithm() {
    List<Config> configs =
        List.of(
            Config.preset("borgulya").withPopulationSize(8).with("borgulya.itt", 5),
            Config.preset("hgs").with(Map.of("hgs.mu", 3, "hgs.lambda", 4)),
            Config.preset("ils"),
            Config.preset("annealing").with("annealing.proposals", 100),
            Config.preset("tabu"));
    for (int trial = 0; trial < configs.size(); trial++) {
      followsAPlainRun(
          Examples.variedThenTimed(20, trial, 3),
          configs.get(trial).withGenerations(GENERATIONS),
          trial);
    }
  }

  @Test
  void anyMixOfCallsFollowsAPlainRunUnderRandomRules() {
    for (int trial = 0; trial < RandomRules.KINDS; trial++) {
      Config config =
          trial % 4 == 3
              ? Config.preset(trial % 8 == 3 ? "ils" : "tabu").withGenerations(GENERATIONS)
              : config(2 * trial);
      followsAPlainRun(
          new RandomRules(Examples.variedThenTimed(13, trial, 14).withFreeFleet(), trial, trial)
              .instance,
          config,
          trial);
    }
  }

  @Test
  void anyMixOfCallsFollowsAPlainRunOnRandomRichInstances() {
    List<Config> others =
        List.of(
            Config.preset("alns").withBurst(10),
            Config.preset("hgs").with(Map.of("hgs.mu", 3, "hgs.lambda", 4)),
            Config.preset("ils"),
            Config.preset("prins").withPopulationSize(6));
    for (int trial = 0; trial < Integer.getInteger("fleets", 16); trial++) {
      Instance instance = RandomFleets.accepted(14, trial).instance();
      instance = trial % 3 == 0 ? instance.withFewestVehicles() : instance;
      if (ByHand.construct(instance, Construction.SAVINGS, 1).routes().isEmpty()
          || (instance.fewestVehicles()
              && IntStream.rangeClosed(1, 14).allMatch(instance::optional))) {
        // Leaving everyone out may be best, and there is then no move to step to.
        continue;
      }
      followsAPlainRun(
          instance,
          trial % 2 == 0
              ? others.get(trial / 2 % 4).withGenerations(GENERATIONS)
              : config(7 * trial / 3 % 35),
          trial);
    }
  }

  private void followsAPlainRun(Instance instance, Config config, int trial) {
    Engine plain = Engine.start(instance, config);
    plain.run();

    Engine mixed = Engine.start(instance, config);
    Random random = new Random(config.seed());
    for (int action = 0; action < 120 && mixed.generation() < GENERATIONS - 25; action++) {
      mixed = act(mixed, random);
    }
    if (mixed.generation() >= GENERATIONS) {
      mixed.rewindTo(GENERATIONS - 1);
    }
    mixed.run();
    assertThat(Trajectory.of(mixed)).as("trial %d", trial).isEqualTo(Trajectory.of(plain));
  }

  private Engine act(Engine engine, Random random) {
    switch (random.nextInt(20)) {
      case 0, 1, 2 -> engine.stepMove();
      case 3, 4 -> engine.stepPass();
      case 5, 6, 7 -> engine.stepPhase();
      case 8 -> engine.stepGeneration();
      case 9 -> engine.run(random.nextInt(12));
      case 10 -> engine.runUntil(event -> random.nextInt(20) == 0);
      case 11 ->
          engine.rewindTo(
              Math.max(0, engine.generation() - random.nextInt(random.nextInt(8) == 0 ? 40 : 4)));
      case 12 -> engine.addListener(event -> engine.status());
      case 13, 14 -> {
        Engine fork = engine.fork();
        engine.stepGeneration();
        return fork;
      }
      case 15 -> {
        engine.stepMove();
        engine.stepMove();
        engine.stepBack();
        engine.stepBack();
      }
      case 16 -> engine.runBackUntil(event -> random.nextInt(20) == 0);
      case 17 -> engine.goTo(random.nextInt((int) engine.furthestTrace().generations() + 1));
      case 18 -> {
        engine.lookInside();
        Solution solution = engine.moment().descendant().orElse(engine.best());
        for (Solution traced : List.of(engine.best(), solution)) {
          if (traced.edges().isEmpty()) {
            continue;
          }
          Edge first = traced.edges().get(0);
          EdgeOrigin origin = engine.originOf(traced, first.from(), first.to());
          assertThat(origin.solution().edges())
              .containsAnyOf(first, new Edge(first.to(), first.from()));
          origin.move().ifPresent(move -> assertThat(move.added()).isNotEmpty());
        }
      }
      default -> {
        Checkpoints.save(engine, folder.resolve("run.json"));
        Operator[] own = engine.config().customOperators().toArray(Operator[]::new);
        return Checkpoints.load(folder.resolve("run.json"), engine.instance().rules(), own);
      }
    }
    return engine;
  }

  @Test
  void aGenerationsReportIsTheSameHoweverItBegan() {
    Engine engine = Engine.start(Examples.varied(20, 0), config(0));
    engine.run(19);
    Engine stepped = engine.fork();
    stepped.stepPass();
    stepped.stepMove();
    Checkpoints.save(stepped, folder.resolve("story.json"));
    assertThat(Checkpoints.load(folder.resolve("story.json")).stepGeneration())
        .isEqualTo(engine.stepGeneration());
  }

  @Test
  void aScheduleThatFollowsTheClockRewindsExactly() {
    Engine engine =
        Engine.start(Examples.varied(60, 0), Config.tuned().withBurst(50).withSeconds(0.3));
    engine.run(40);
    Trajectory early = Trajectory.of(engine);
    engine.run();
    engine.run(1);
    Trajectory late = Trajectory.of(engine);
    Checkpoints.save(engine, folder.resolve("timed.json"));
    for (Engine copy : List.of(engine, Checkpoints.load(folder.resolve("timed.json")))) {
      copy.rewindTo(40);
      assertThat(Trajectory.of(copy)).isEqualTo(early);
      copy.run(late.generation() - 40);
      assertThat(Trajectory.of(copy)).isEqualTo(late);
    }
  }

  @Test
  void aForkUnderOtherSettingsRewindsAlongItsOwnCourse() {
    Engine engine = Engine.start(Examples.varied(20, 0), config(0));
    engine.run(30);
    Trajectory before = Trajectory.of(engine);
    engine.run(3);
    engine.stepPass();
    Engine fork =
        engine.fork(engine.config().without("swap").withEvlChance(0).withPopulationSize(5));
    fork.run(7);
    Trajectory after = Trajectory.of(fork);
    fork.run(50);
    fork.rewindTo(after.generation());
    assertThat(Trajectory.of(fork)).isEqualTo(after);
    fork.rewindTo(30);
    assertThat(fork.best()).isEqualTo(before.best());
    assertThat(fork.work()).isEqualTo(before.work());
    assertThat(fork.config().evlChance()).isZero();
  }

  @Test
  void anInterruptedRunGoesOnAlongThePlainTrajectory() throws InterruptedException {
    Config config = config(0).withGenerations(Long.MAX_VALUE);
    Engine engine = Engine.start(Examples.varied(40, 0), config);
    CountDownLatch running = new CountDownLatch(1);
    AtomicReference<RunResult> result = new AtomicReference<>();
    Thread thread = new Thread(() -> result.set(engine.run(watched -> running.countDown())));
    thread.start();
    running.await();
    thread.interrupt();
    engine.stepGeneration();
    thread.join();
    Engine plain = Engine.start(engine.instance(), config);
    plain.run(engine.generation());
    assertThat(result.get().reason()).isEqualTo(RunResult.Reason.INTERRUPTED);
    assertThat(Trajectory.of(engine)).isEqualTo(Trajectory.of(plain));
  }
}

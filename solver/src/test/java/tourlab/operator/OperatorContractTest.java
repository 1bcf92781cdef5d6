package tourlab.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tourlab.core.FacadeAccess;
import tourlab.core.VisitCheck;
import tourlab.engine.Config;
import tourlab.engine.Engine;
import tourlab.engine.Event;
import tourlab.engine.Phase;
import tourlab.engine.RandomFleets;
import tourlab.engine.RandomRules;
import tourlab.engine.Trajectory;
import tourlab.io.Checkpoints;
import tourlab.io.ConfigJson;
import tourlab.problem.Instance;
import tourlab.problem.Solution;

/** Tests the contract that every operator must meet, built in or not, on every kind of instance. */
@Tag("slow")
class OperatorContractTest {
  private static final List<Operator> OWN = OwnOperators.all(OwnOperators::next);
  private static final int GENERATIONS = 24;

  /** A search in which every role has work to do. */
  private static final Config BUSY =
      Config.paper()
          .withPopulationSize(6)
          .withSeededIndividuals(0)
          .withPreparationGenerations(3)
          .withBurst(12)
          .withMaxRounds(2)
          .withNeighbours(6)
          .withHousekeepingPeriod(4)
          .withGenerations(GENERATIONS)
          .withOnly(Move.SWAP, LocalSearch.RUIN_AND_RECREATE)
          .with("segment", 5)
          .with("crossoverChance", 0.7);

  @TempDir Path folder;

  static List<Operator> operators() {
    return Stream.concat(Operators.builtIn().stream(), OWN.stream()).toList();
  }

  static List<Operator> own() {
    return OWN;
  }

  private static Config with(Operator operator) {
    // A part of ruin and recreate is listed, and so counted, once its setting is not the default.
    Config config =
        operator.equals(Ruin.STRINGS) || operator instanceof Choice
            ? BUSY.with(Ruin.ROUTE)
            : operator.equals(Recreate.BLINKS) ? BUSY.with(Recreate.GREEDY) : BUSY;
    return operator instanceof Move || operator.equals(LocalSearch.FLEET_MINIMISATION)
        ? config.withOnly(operator)
        : config.with(operator);
  }

  @Test
  void everyRoleHasAUsersOperatorHereAndABuiltInOneInTheCatalog() {
    List<Class<?>> roles = new ArrayList<>(List.of(Operator.class.getPermittedSubclasses()));
    // An algorithm replaces the loop in which this test tries each operator.
    roles.remove(Algorithm.class);
    for (Class<?> role : roles) {
      assertThat(OWN).as(role.getSimpleName()).anyMatch(role::isInstance);
      assertThat(Operators.catalog().operators())
          .as(role.getSimpleName())
          .anyMatch(role::isInstance);
    }
  }

  @ParameterizedTest
  @MethodSource("operators")
  void customersAreConservedCostsAddUpAndTheBestIsNeverLost(Operator operator) {
    for (int seed = 0; seed < 25; seed++) {
      Instance instance =
          seed >= 19
              ? RandomFleets.accepted(seed == 19 ? 1 : 10, 25L * operator.name().hashCode() + seed)
                  .instance()
              : seed < 16
                  ? Examples.variedThenTimed(
                      seed < 3 ? seed : seed < 12 ? 2 * seed : seed, seed, 12)
                  : new RandomRules(
                          Examples.varied(10, seed).withFreeFleet(),
                          operator.name().length() + 6 * seed,
                          seed)
                      .instance;
      Engine engine = Engine.start(instance, with(operator).withSeed(seed));
      List<Solution> met = new ArrayList<>();
      engine.addListener(
          event -> {
            if (event instanceof Event.MoveApplied move) {
              check(move.after());
              if (move.phase() == Phase.LOCAL_SEARCH) {
                met.add(move.after());
              }
            }
          });
      engine.run();
      engine.population().individuals().forEach(OperatorContractTest::check);
      assertThat(met)
          .as("seed %d", seed)
          .noneMatch(solution -> solution.fitness().betterThan(engine.best().fitness()));
    }
  }

  private static void check(Solution solution) {
    Instance instance = solution.instance();
    assertThat(VisitCheck.faults(instance.customers(), instance::optional, solution.routes()))
        .isEmpty();
    assertThat(
            solution.edges().stream()
                .mapToDouble(
                    edge -> FacadeAccess.delegateOf(instance).distance(edge.from(), edge.to()))
                .sum())
        .isCloseTo(solution.distance(), within(1e-7));
    assertThat(solution.cost())
        .isCloseTo(Solution.of(instance, solution.routes()).cost(), within(1e-7));
    if (instance.isRich()) {
      assertThat(solution.faults()).noneMatch(fault -> fault.contains("but only"));
    } else if (instance.vehicles().isPresent()) {
      assertThat(solution.routes().size()).isLessThanOrEqualTo(instance.vehicles().getAsInt());
    } else {
      assertThat(solution.vehicles()).anyMatch(List::isEmpty);
    }
  }

  @ParameterizedTest
  @MethodSource("operators")
  void anOperatorIsCountedAndChangesTheSearch(Operator operator) {
    Config config = with(operator);
    Engine engine = finished(example(operator), config);
    if (config.operators().contains(operator)) {
      assertThat(engine.statistics().rows())
          .anyMatch(
              row ->
                  row.operator().equals(operator.name())
                      && row.kind().equals(operator.kind())
                      && row.applied() > 0);
    } else {
      assertThat(Config.paper().settings())
          .as("only a default goes unlisted")
          .containsValue(operator.name());
    }
    if (!config.equals(BUSY)) {
      assertThat(engine.population())
          .isNotEqualTo(finished(Examples.varied(22, 0), BUSY).population());
    }
  }

  /** Fleet minimisation has work only if the fewest vehicles come first. */
  private static Instance example(Operator operator) {
    return operator.equals(LocalSearch.FLEET_MINIMISATION)
        ? Examples.timed(22, 0).withFreeFleet().withFewestVehicles()
        : Examples.varied(22, 0);
  }

  private static Engine finished(Instance instance, Config config) {
    Engine engine = Engine.start(instance, config);
    engine.run();
    return engine;
  }

  @ParameterizedTest
  @MethodSource("operators")
  void anOperatorsStateTravelsWithForksRewindsAndCheckpoints(Operator operator) throws IOException {
    Config config = with(operator).withWalkShare(0.3);
    Path file = folder.resolve("run.json");
    Engine engine = Engine.start(example(operator), config);
    Random random = new Random(1);
    for (int round = 0; round < 9 && engine.generation() < GENERATIONS - 4; round++) {
      engine.run(2);
      engine.runUntil(event -> random.nextInt(5) == 0);
      Engine fork = engine.fork();
      engine.stepGeneration();
      if (round % 3 == 2) {
        fork.rewindTo(fork.generation() - 1);
      }
      Checkpoints.save(fork, file);
      engine = Checkpoints.load(file, operator);
    }
    engine.run();
    assertThat(Trajectory.of(engine)).isEqualTo(Trajectory.of(finished(example(operator), config)));
    assertThat(engine.status().notes()).noneMatch(note -> note.contains("hidden state"));
    assertThat(Files.readString(file)).doesNotContain("tourlab.", "java.", "Lambda");
    assertThat(ConfigJson.fromJson(ConfigJson.toJson(config), operator)).isEqualTo(config);
  }

  @ParameterizedTest
  @MethodSource("own")
  void aFailureNamesTheOperatorAndLeavesNoTrace(Operator steady) {
    int[] untilFailure = {Integer.MAX_VALUE};
    Operator shaky =
        OwnOperators.all(
                (context, bound) -> {
                  int number = OwnOperators.next(context, bound);
                  if (--untilFailure[0] == 0) {
                    throw new IllegalStateException("out of order");
                  }
                  return number;
                })
            .get(OWN.indexOf(steady));
    for (int call : List.of(1, 2, 3)) {
      Engine engine = Engine.start(Examples.varied(22, 0), with(shaky));
      untilFailure[0] = steady instanceof Construction ? call : 1 + 5 * (call - 1);
      assertThatThrownBy(engine::run)
          .isInstanceOf(OperatorException.class)
          .hasMessageContainingAll(steady.name(), "out of order");
      engine.run();
      assertThat(Trajectory.of(engine))
          .as("call %d", call)
          .isEqualTo(Trajectory.of(finished(example(steady), with(steady))));
    }
  }
}

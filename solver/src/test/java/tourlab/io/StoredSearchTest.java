package tourlab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tourlab.engine.AlgorithmTest;
import tourlab.engine.Config;
import tourlab.engine.Engine;
import tourlab.engine.Event;
import tourlab.engine.Phase;
import tourlab.engine.RandomFleets;
import tourlab.engine.Trajectory;
import tourlab.operator.Choice;
import tourlab.operator.Examples;
import tourlab.operator.LocalSearch;
import tourlab.operator.Mutation;
import tourlab.operator.OwnOperators;
import tourlab.operator.Penalty;
import tourlab.operator.Ruin;
import tourlab.problem.Constraint;
import tourlab.problem.Cost;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.RuleException;

/** Checkpoints and configuration files. */
class StoredSearchTest {
  private static final Path FIXTURES = Path.of("src/test/resources/stored");

  @TempDir Path folder;

  private static Engine insideAPass() {
    Engine engine =
        Engine.start(
            Examples.varied(12, 0),
            Config.paper().withPopulationSize(4).withPreparationGenerations(2));
    engine.run(12);
    engine.runUntil(
        event -> event instanceof Event.MoveApplied move && move.phase() == Phase.LOCAL_SEARCH);
    return engine;
  }

  /** Its choice depends on a count and a table in its state. */
  private static final Ruin COUNTING =
      Ruin.of(
          "counting", (routes, context) -> routes.nearest(1 + OwnOperators.next(context, 12), 3));

  private static Config withLaterRoles() {
    return Config.preset("prins")
        .withPopulationSize(4)
        .withLocalSearches(LocalSearch.RUIN_AND_RECREATE)
        .withBurst(20)
        .withMaxRounds(1)
        .with(COUNTING)
        .with(Choice.ADAPTIVE)
        .with(Penalty.ADAPTIVE)
        .withGenerations(60);
  }

  private Path saved(UnaryOperator<String> edit) throws IOException {
    Path file = folder.resolve("run.json");
    Files.deleteIfExists(file);
    Checkpoints.save(insideAPass(), file);
    return Files.writeString(file, edit.apply(Files.readString(file)));
  }

  /** The other JVM. */
  public static void main(String[] arguments) {
    Engine engine = Checkpoints.load(arguments[0]);
    engine.run(100);
    Checkpoints.save(engine, arguments[0]);
  }

  @Test
  void anotherJvmGoesOnAsIfNeverStopped() throws Exception {
    Path file = saved(text -> text);
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process other =
        new ProcessBuilder(
                java,
                "-cp",
                System.getProperty("java.class.path"),
                getClass().getName(),
                file.toString())
            .redirectErrorStream(true)
            .start();
    assertThat(new String(other.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .doesNotContain("Exception");
    assertThat(other.waitFor()).isZero();
    Engine plain = insideAPass();
    plain.run(100);
    assertThat(Trajectory.of(Checkpoints.load(file))).isEqualTo(Trajectory.of(plain));
  }

  @Test
  void aCheckpointOfVersionOneOpensAndGoesOn() {
    Engine engine = Checkpoints.load(FIXTURES.resolve("checkpoint-1.json"));
    assertThat(engine.instance()).isEqualTo(Examples.varied(12, 0));
    assertThat(engine.status().phase()).isEqualTo(Phase.LOCAL_SEARCH);
    assertThat(engine.stepGeneration().number()).isEqualTo(13);
    assertThat(engine.rewindTo(0).generation()).isZero();
  }

  @Test
  void aCheckpointOfVersionTwoGoesOnFromInsideAPassWithItsOperatorsState() {
    Engine plain = Engine.start(Examples.varied(12, 0), withLaterRoles());
    plain.run(25);
    plain.runUntil(
        event -> event instanceof Event.MoveApplied move && move.phase() == Phase.LOCAL_SEARCH);
    Engine stored = Checkpoints.load(FIXTURES.resolve("checkpoint-2.json"), COUNTING);
    assertThat(Trajectory.of(stored)).isEqualTo(Trajectory.of(plain));
    plain.run();
    stored.run();
    assertThat(Trajectory.of(stored)).isEqualTo(Trajectory.of(plain));
    assertThat(stored.weights()).isEqualTo(plain.weights());
    stored.rewindTo(9);
    plain.rewindTo(9);
    assertThat(Trajectory.of(stored)).isEqualTo(Trajectory.of(plain));
  }

  @Test
  void aDamagedOrNewerCheckpointIsRefusedByName() throws IOException {
    Map<UnaryOperator<String>, String> edits =
        Map.of(
            text -> text.substring(0, text.length() / 2), "cut short",
            text -> text.replace("\"generation\":12", "\"generation\":11"), "checksum",
            text -> text.replaceFirst("\"version\":5", "\"version\":7"), "newer Tourlab",
            text -> "{\"@class\": \"java.lang.ProcessBuilder\"}", "not a Tourlab checkpoint",
            text -> "", "not a Tourlab checkpoint");
    for (Map.Entry<UnaryOperator<String>, String> edit : edits.entrySet()) {
      Path file = saved(edit.getKey());
      assertThatThrownBy(() -> Checkpoints.load(file))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("run.json", edit.getValue());
    }
  }

  @Test
  void aCheckpointSaysHowToSupplyAnOwnOperator() {
    Mutation mine = Mutation.of("mine", (routes, random) -> routes.swap(1, 2));
    Path file = folder.resolve("own.json");
    Checkpoints.save(Engine.start(Examples.varied(12, 0), Config.paper().with(mine)), file);
    assertThatThrownBy(() -> Checkpoints.load(file))
        .hasMessageContainingAll("\"mine\"", "Checkpoints.load(file, operator)");
    assertThat(Checkpoints.load(file, mine).config().mutations()).contains(mine);
  }

  @Test
  void aConfigurationRoundTrips() {
    Config config = Config.tuned().withSeed(Long.MIN_VALUE).withSeconds(2.5).withTarget(784);
    ConfigJson.write(config, folder.resolve("config.json"));
    assertThat(ConfigJson.read(folder.resolve("config.json"))).isEqualTo(config);
  }

  @Test
  void aConfigurationOfVersionOneOpens() {
    assertThat(ConfigJson.read(FIXTURES.resolve("config-1.json")))
        .isEqualTo(Config.paper().withPopulationSize(30).withSeconds(5).without("swap"));
  }

  @Test
  void aConfigurationOfVersionTwoOpens() {
    assertThat(ConfigJson.read(FIXTURES.resolve("config-2.json"), COUNTING))
        .isEqualTo(withLaterRoles());
  }

  @Test
  void aConfigurationHasTheFirstVersionThatHoldsIt() {
    assertThat(Stream.of("tuned-1", "alns-1", "tuned-2", "tuned-2.1", "tuned-2.2", "alns-2"))
        .map(name -> ConfigJson.toJson(Config.preset(name)).path("version").asInt())
        .containsExactly(1, 2, 3, 4, 5, 5);
  }

  @Test
  void aConfigurationOfVersionThreeOpens() {
    assertThat(ConfigJson.read(FIXTURES.resolve("config-3.json"))).isEqualTo(onThreads());
  }

  @Test
  void aConfigurationOfVersionFourOpens() {
    assertThat(ConfigJson.read(FIXTURES.resolve("config-4.json")))
        .isEqualTo(Config.preset("tuned-2.1"));
  }

  @Test
  void aConfigurationOfVersionFiveOpens() {
    assertThat(ConfigJson.read(FIXTURES.resolve("config-5.json")))
        .isEqualTo(Config.preset("tuned-2.2"));
  }

  private static Config withAlgorithm() {
    return Config.paper()
        .withPopulationSize(1)
        .with(AlgorithmTest.ILS)
        .with("my-ils.kicks", 3)
        .without("swap")
        .withGenerations(20);
  }

  @Test
  void aConfigurationOfVersionSixOpens() {
    assertThat(ConfigJson.read(FIXTURES.resolve("config-6.json"), AlgorithmTest.ILS))
        .isEqualTo(withAlgorithm());
  }

  @Test
  void aCheckpointOfVersionFourGoesOnFromInsideACall() {
    Engine plain = Engine.start(Examples.varied(12, 0), withAlgorithm());
    plain.run();

    Engine stored = Checkpoints.load(FIXTURES.resolve("checkpoint-4.json"), AlgorithmTest.ILS);

    assertThat(stored.stepCall()).matches(call -> call.generation() == 6 && call.number() == 4);
    stored.run();
    assertThat(Trajectory.of(stored)).isEqualTo(Trajectory.of(plain));
  }

  private static Cost fuel(double price) {
    return Cost.perRoute("fuel", route -> price * route.load() * route.length());
  }

  private static Engine withRules() {
    Instance instance =
        Examples.varied(12, 0)
            .with(Constraint.maxStops(4), fuel(0.01).withWeight(2), Cost.perVehicle(30));
    return Engine.start(
        instance, Config.tuned().withBurst(20).withPopulationSize(2).withGenerations(20));
  }

  @Test
  void aCheckpointOfVersionFiveGoesOnUnderItsRulesWithTheirStoredWeights() {
    Engine plain = withRules();
    plain.run();

    Engine stored = Checkpoints.load(FIXTURES.resolve("checkpoint-5.json"), fuel(0.01));
    stored.run();

    assertThat(stored.best().costParts()).isEqualTo(plain.best().costParts());
    assertThat(stored.lineage()).isEqualTo(plain.lineage());
    assertThat(stored.work()).isEqualTo(plain.work());
  }

  private static Engine withFleet() {
    Instance instance = RandomFleets.accepted(20, 214).instance().withFewestVehicles();
    return Engine.start(
        instance, Config.tuned().withBurst(20).withPopulationSize(2).withGenerations(20));
  }

  @Test
  void aCheckpointOfVersionSixGoesOnWithItsVehiclesAndItsPartialSolution() throws IOException {
    Engine plain = withFleet();
    plain.run();

    Engine stored = Checkpoints.load(FIXTURES.resolve("checkpoint-6.json"));
    stored.run();

    assertThat(Files.readString(FIXTURES.resolve("checkpoint-6.json"))).contains("\"partial\"");
    assertThat(stored.best()).isEqualTo(plain.best());
    assertThat(stored.lineage()).isEqualTo(plain.lineage());
    assertThat(stored.work()).isEqualTo(plain.work());
  }

  @Test
  void aCheckpointAsksForItsFunctionsAgainAndRefusesAnotherOneOfTheSameName() {
    Path file = FIXTURES.resolve("checkpoint-5.json");

    assertThatThrownBy(() -> Checkpoints.load(file))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("your own cost \"fuel\"", "Checkpoints.load(file, rule)");
    assertThatThrownBy(() -> Checkpoints.load(file, fuel(0.02)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("The cost \"fuel\" is not the one that the search was saved with");
    assertThatThrownBy(() -> Checkpoints.load(file, fuel(Double.NaN)))
        .isInstanceOf(RuleException.class)
        .hasMessageContaining("The cost \"fuel\" returned NaN");
  }

  @Test
  void aFileThatNamesNoEditionKeepsTheFirst() throws IOException {
    for (String name : List.of("tuned", "alns")) {
      Path file = Files.writeString(folder.resolve("mine.json"), "{\"preset\": \"" + name + "\"}");

      assertThat(ConfigJson.read(file))
          .isEqualTo(Config.preset(name + "-1"))
          .isNotEqualTo(Config.preset(name));
    }
  }

  @Test
  void aCheckpointOfVersionThreeGoesOnFromInsideAMeetingOfThreads() {
    Engine plain = Engine.start(Examples.varied(12, 0), onThreads());
    plain.run();
    Engine stored = Checkpoints.load(FIXTURES.resolve("checkpoint-3.json"));
    assertThat(stored.generation()).isEqualTo(14);
    assertThat(stored.status().phase()).isEqualTo(Phase.LOCAL_SEARCH);
    stored.run();

    assertThat(Trajectory.of(stored)).isEqualTo(Trajectory.of(plain));
  }

  private static Config onThreads() {
    return Config.preset("tuned-2")
        .withThreads(2)
        .withPopulationSize(4)
        .withBurst(40)
        .withGenerations(40);
  }
}

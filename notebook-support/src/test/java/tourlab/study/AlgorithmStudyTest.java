package tourlab.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tourlab.engine.Config;
import tourlab.engine.Engine;
import tourlab.io.ConfigJson;
import tourlab.io.Instances;
import tourlab.operator.Acceptance;
import tourlab.operator.Algorithm;
import tourlab.operator.Move;
import tourlab.operator.Mutation;
import tourlab.operator.Operator;
import tourlab.operator.Ruin;
import tourlab.operator.Step;
import tourlab.problem.Solution;
import tourlab.study.plan.StoredVariant;
import tourlab.study.result.RunRecord;
import tourlab.study.slurm.SlurmClient;
import tourlab.teach.help.PresetSource;

/** Studies whose variants are algorithms written as functions. */
class AlgorithmStudyTest {
  private static final Mutation KICK =
      Mutation.of("kick", (routes, random) -> routes.swap(1, 2 + random.nextInt(5)));
  private static final Algorithm DESCENT = Algorithm.of("descent", AlgorithmStudyTest::descend);
  private static final Config SINGLE =
      Config.paper().withPopulationSize(1).withSeededIndividuals(0);
  private static final Config MINE = SINGLE.with(DESCENT);

  private static final String LIBRARY =
      """
      import tourlab.operator.*;

      public class Mine {
        public static final Mutation OWN = Mutation.of("2-opt", (routes, random) -> routes.swap(1, 2));
        public static final Algorithm ILS = Algorithm.of("ils", Helper::generation);
      }

      class Helper {
        static void generation(Step step) {
          var current = step.population().get(0);
          int kicks = 6 / step.parameter("divisor", 3);
          step.replace(current, step.improve(step.mutate(current, kicks, Mine.OWN), Move.SWAP));
        }
      }
      """;

  @TempDir Path folder;

  /** Without its parameter "improve", this algorithm does nothing useful. */
  private static void descend(Step step) {
    Solution current = step.population().get(0);
    Solution next = step.mutate(current, step.parameter("kicks", 2), KICK);
    boolean gentle = step.random().nextDouble() < step.parameter("chance", 1.0);
    if (step.parameter("improve", true) && gentle) {
      next = step.improve(next, Move.RELOCATE, Move.SWAP);
    }
    step.replace(current, next);
  }

  private static Study study(Config baseline) {
    return Study.of(Instances.generate(20, 1)).baseline(baseline).seeds(2).generations(4);
  }

  private static List<String> names(Study study) {
    return study.experiment().design().variants().stream().map(StoredVariant::name).toList();
  }

  private static List<String> notes(Study study) {
    return study.experiment().design().notes();
  }

  private Study plan(String keys) throws IOException {
    Files.writeString(folder.resolve("Mine.java"), LIBRARY);
    String common =
        "{'instances': ['sample-40'], 'seeds': 1, 'generations': 3, 'operators': ['Mine.java'], ";
    return Study.read(
        Files.writeString(folder.resolve("plan.json"), (common + keys + "}").replace('\'', '"')));
  }

  @Test
  void leaveOneOutTakesTheOperatorsThatTheAlgorithmCallsAndNoOthers() {
    Study study = study(MINE.with(Ruin.WORST).with(Acceptance.NO_WORSE)).leaveOneOut();

    assertThat(names(study))
        .containsExactly("baseline", "without kick", "without relocate", "without swap");
    assertThat(study.run().only("without kick").operators().stringColumn("operator").asList())
        .filteredOn("kick"::equals)
        .as("only the baseline's two runs kick")
        .hasSize(2);
  }

  @Test
  void everyPresetRunsWithoutEachOfItsOperators() {
    for (String name : PresetSource.NAMES) {
      StudyResults results =
          Study.of(Instances.generate(12, 1))
              .baseline(Config.preset(name).withPopulationSize(2))
              .leaveOneOut()
              .seeds(1)
              .generations(2)
              .run();

      assertThat(results.rows()).hasSizeGreaterThan(1).noneMatch(run -> run.outcome().failed());
    }
  }

  @Test
  void theBaselineFillsTheGridsCellAtTheDefaultsAlsoAfterLoading() {
    StudyResults results =
        study(MINE)
            .grid("descent.kicks", List.of(1, 2), "descent.chance", List.of(0.5, 1))
            .folder(folder)
            .run();

    assertThat(results.rows()).hasSize(4 * 2);
    for (StudyResults same :
        List.of(
            results, StudyResults.load(folder), StudyResults.load(folder.resolve("results.csv")))) {
      assertThat(same.heatmap("descent.kicks", "descent.chance").cells())
          .extracting(cell -> cell.column(), cell -> cell.row(), c -> c.comparison().isEmpty())
          .containsExactlyInAnyOrder(
              tuple("2", "1", true),
              tuple("1", "1", false),
              tuple("1", "0.5", false),
              tuple("2", "0.5", false));
      assertThat(same.heatmap().cells()).hasSize(4);
    }
  }

  @Test
  void tuningChoosesWholeRealAndBooleanParametersAndSwitchesCalledOperators() {
    // The baseline never reaches the call of relocate, so a trial run would not find it.
    Algorithm declaring = DESCENT.using(Move.RELOCATE);
    Config weak = SINGLE.with(declaring).with("descent.improve", false).without("relocate");

    Tuning tuning =
        study(weak)
            .seeds(5)
            .between("descent.kicks", 1, 4)
            .between("descent.chance", 0, 1)
            .oneOf("descent.improve", true, false)
            .anyOf("relocate")
            .folder(folder)
            .tune(160);

    assertThat(tuning.failedRuns()).isZero();
    assertThat(tuning.values("baseline"))
        .isEqualTo(
            Map.of(
                "descent.kicks", "2",
                "descent.chance", "1",
                "descent.improve", "false",
                "relocate", "out"));
    assertThat(tuning.values(tuning.winner()))
        .containsEntry("descent.improve", "true")
        .containsEntry("relocate", "in");
    assertThat(tuning.table().stringColumn("descent.kicks").asSet()).isSubsetOf("1", "2", "3", "4");
    assertThat(tuning.table().stringColumn("descent.chance")).anyMatch(v -> v.startsWith("0."));
    assertThat(ConfigJson.read(folder.resolve("winner.json"), declaring))
        .isEqualTo(tuning.config());
  }

  @Test
  void tuningSkipsTheDefaultsTwinAndTheParametersOfAnAlgorithmThatWasNotChosen() {
    Algorithm idle = Algorithm.of("idle", step -> {});

    Tuning tuning =
        study(MINE)
            .seeds(5)
            .oneOf("algorithm", DESCENT, idle)
            .oneOf("descent.kicks", 2, 3)
            .tune(100);

    assertThat(tuning.table().stringColumn("candidate").asSet())
        .map(name -> name.replaceFirst("\\d+\\. ", ""))
        .containsExactlyInAnyOrder("baseline", "descent.kicks = 3", "algorithm = idle");
  }

  @Test
  void tuningRefusesWhatTheAlgorithmCannotUse() {
    Study study = study(MINE);

    assertThatThrownBy(() -> study.between("descent.kick", 1, 4))
        .hasMessageContaining("The parameters are descent.kicks");
    assertThatThrownBy(() -> study.between("descent.kicks", 1, 4.5))
        .hasMessageContaining("must be a whole number");
    assertThatThrownBy(() -> study.between("descent.improve", 0, 1))
        .hasMessageContaining("must be true or false");
    assertThatThrownBy(() -> study.anyOf("or-opt")).hasMessageContaining("did not call \"or-opt\"");
    assertThatThrownBy(() -> study.anyOf(DESCENT)).hasMessageContaining("oneOf");
  }

  @Test
  void anAblationAnalysisChangesTheAlgorithmFirstAndEndsAtTheDestination() {
    Config end = MINE.with("descent.kicks", 3).with("descent.chance", 1).without("swap");

    StudyResults there = study(SINGLE).pathTo(end).run();
    StudyResults back = study(end).pathTo(SINGLE).run();

    assertThat(
            there.rows().stream().map(run -> run.variant().replaceFirst("[23]. ", "")).distinct())
        .containsExactlyInAnyOrder(
            "baseline", "1. algorithm = descent", "descent.kicks = 3", "leftOut = [swap]");
    assertThat(back.rows().stream().map(RunRecord::variant).distinct())
        .containsExactly("baseline", "1. algorithm = unset");
  }

  @Test
  void aMistypedParameterAndAnUnfairBudgetAreWarnedOf() {
    Study two = study(MINE).variant("tabu", Config.preset("tabu"));

    assertThat(notes(study(MINE).sweep("descent.kick", 3)))
        .singleElement()
        .asString()
        .contains("descent.kick seems to have no effect", "parameters are descent.kicks");
    assertThat(notes(study(MINE).sweep("descent.kicks", 3).work(1000))).isEmpty();
    assertThat(notes(two)).singleElement().asString().contains("generations is not fair");
    assertThat(notes(two.work(1000)))
        .singleElement()
        .asString()
        .contains("tabu", "may not be fair");
    assertThat(notes(two.seconds(1))).isEmpty();
  }

  @Test
  void aRunsKeyFollowsParametersAndAnOperatorWithTheAlgorithmsName() throws IOException {
    List<Config> configs =
        new ArrayList<>(List.of(MINE, MINE.with("descent.kicks", 3), MINE.without("kick")));
    for (String other : List.of("3", "4")) {
      String source = LIBRARY.replace("2-opt", "descent").replace("(1, 2)", "(1, " + other + ")");
      Path file = Files.writeString(folder.resolve("Mine.java"), source);
      configs.add(MINE.with(OperatorLibrary.load(file).get("descent")));
    }
    Function<Config, String> key =
        config -> study(config).experiment().design().plannedRuns().get(0).key();

    assertThat(configs.stream().map(key))
        .doesNotHaveDuplicates()
        .isEqualTo(configs.stream().map(key).toList());
  }

  @Test
  void aPlansAlgorithmRunsOnAClusterAsOnThreadsAndIsNotRunTwice() throws IOException {
    String keys =
        """
        'variants': {
          'mine': {'populationSize': 1, 'with': ['ils'], 'ils.divisor': 2, 'leftOut': ['swap']},
          'built in': {'preset': 'ils', 'ils.kicks': 2}},
        'sweep': {'ils.divisor': [1, 2]}, 'leaveOneOut': true\
        """;
    FakeSlurm cluster = new FakeSlurm();
    cluster.working = true;
    Path jar = Files.writeString(folder.resolve("tourlab.jar"), "jar");
    Slurm slurm = Slurm.cluster().using(new SlurmClient(cluster, Map.of()), jar);
    Path runs = folder.resolve("runs");
    Study study = plan(keys);

    StudyResults results = study.folder(runs).run(slurm);
    plan(keys).folder(runs).run(slurm);

    assertThat(names(study))
        .containsExactly("mine", "built in", "without 2-opt", "ils.divisor = 1");
    assertThat(results.rows()).noneMatch(run -> run.outcome().failed());
    assertThat(Samples.costs(results)).isEqualTo(Samples.costs(study.run()));
    assertThat(cluster.taken).hasSize(1);
    StudyResults loaded = StudyResults.load(runs.resolve("results.csv"));
    Operator own = OperatorLibrary.load(folder.resolve("Mine.java")).get("ils");
    for (int row = 0; row < loaded.rows().size(); row++) {
      assertThat(loaded.reopen(row, own).run().status().work())
          .isEqualTo(loaded.rows().get(row).outcome().work());
    }
    assertThatThrownBy(() -> slurm.submit(study(MINE).folder(runs)))
        .hasMessageContaining("The algorithm \"descent\" exists only in this JVM");
  }

  @Test
  void aPlansOwnOperatorHidesANewerBuiltInMoveOfItsName() throws IOException {
    Study study =
        plan(
            "'variants': {'paper': {}, 'own': {'with': ['2-opt']}}, 'sweep': {'mutations':"
                + " [['2-opt']]}");

    assertThat(study.experiment().configs().values())
        .filteredOn(config -> config.customOperators().size() == 1)
        .hasSize(2);
  }

  @Test
  void aFunctionThatThrowsFailsItsRunAndTheReasonQuotesTheLibrarysLine() throws IOException {
    StudyResults results =
        plan("'variants': {'mine': {'populationSize': 1, 'algorithm': 'ils'}}, 'sweep':"
                + " {'ils.divisor': [0]}")
            .run();

    assertThat(results.rows().get(0).outcome().failed()).isFalse();
    assertThat(results.rows().get(1).outcome().error())
        .contains("line 11 of Mine.java (int kicks = 6 / step", "/ by zero")
        .doesNotContain("fork");
  }

  @Test
  void aReopenedTimedRunRepeatsExactly() {
    Study timed =
        Study.of("sample-100")
            .baseline(Config.preset("annealing"))
            .variant("ils", Config.preset("ils"))
            .variant("tabu", Config.preset("tabu"))
            .seeds(1)
            .seconds(0.1)
            .measure(Measure.DIVERSITY, Measure.ROUTES);
    timed.run().save(folder.resolve("timed.csv"));
    StudyResults loaded = StudyResults.load(folder.resolve("timed.csv"));

    for (int row = 0; row < 3; row++) {
      Engine engine = loaded.reopen(row);
      assertThat(engine.run().best().cost()).isEqualTo(loaded.rows().get(row).outcome().cost());
      assertThat(engine.work()).isEqualTo(loaded.rows().get(row).outcome().work());
    }
  }
}

package tourlab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tourlab.engine.Config;
import tourlab.engine.Engine;
import tourlab.io.Instances;
import tourlab.io.Solutions;
import tourlab.operator.Operators;
import tourlab.problem.Instance;
import tourlab.problem.VehicleType;
import tourlab.teach.help.PresetSource;
import tourlab.view.Views;

class SolveAndCheckTest {
  private record Outcome(int code, String out, String err) {}

  @TempDir Path folder;

  private static Outcome run(Object... given) {
    String[] arguments = Arrays.stream(given).map(Object::toString).toArray(String[]::new);
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code =
        Main.commandLine(arguments)
            .setOut(new PrintWriter(out, true))
            .setErr(new PrintWriter(err, true))
            .execute(arguments);
    return new Outcome(code, out.toString(), err.toString());
  }

  /** The corners of a 3 by 4 rectangle, so that one round of them costs 14. */
  private Path rectangle() throws IOException {
    return Files.writeString(
        folder.resolve("shops.csv"), "name,x,y,demand\nDepot,0,0,0\nA,3,0,4\nB,0,4,4\nC,3,4,4\n");
  }

  /** A van from the far depot serves A for 5 + 2, and B is not worth a route. */
  @Test
  void solveAndCheckNameTheVehiclesAndWhoIsLeftOut() {
    Instance instance =
        Instance.builder("two yards", 5)
            .depot("West", 0, 0)
            .depot("East", 10, 0)
            .customer("A", 10, 1, 5)
            .customer("B", 0, 7, 3)
            .prize(4)
            .vehicles(VehicleType.of("lorry", 10).withCount(1))
            .vehicles(VehicleType.of("van", 5).withCount(2).withDepot("East").withFixedCost(5))
            .build();
    Path file = Instances.save(instance, folder.resolve("yards.json"));
    Path saved = folder.resolve("best.sol");
    String fleet = "Vehicles used: 1\n  van, from East, 1 of 2: route 2 (van 1)\nLeft out: 3 (B)";
    Outcome solved = run("solve", file, "--generations=3", "--output", saved);
    assertThat(solved.out()).isEqualTo("Route #1:\nRoute #2: 2\nCost 11\n");
    assertThat(solved.err().lines()).containsSequence(fleet.lines().toList());
    assertThat(run("check", file, saved).out())
        .isEqualToNormalizingNewlines(
            "Cost 11\nParts: distance 2 + fixed costs 5 + lost prizes 4\n" + fleet + "\n");
  }

  /** Two stops to a route leave A alone, for 6, and B with C, for 12. */
  @Test
  void solveAndCheckShowTheRulesAndThePartsOfTheCost() throws IOException {
    Path saved = folder.resolve("best.sol");
    Path shops = rectangle();
    Outcome solved =
        run(
            "solve",
            shops,
            "--capacity=12",
            "--max-stops=2",
            "--fixed-cost=100",
            "--generations=20",
            "--output",
            saved);
    assertThat(solved.out()).endsWith("\nCost 218\n");
    assertThat(solved.err()).contains("stops at most 2", "distance 18 + vehicles 200");

    Outcome checked =
        run("check", shops, saved, "--capacity=12", "--max-stops=1", "--fixed-cost=100");
    assertThat(checked.code()).isEqualTo(Main.FAILED);
    assertThat(checked.out().lines())
        .containsExactly("Cost 218", "Parts: distance 18 + vehicles 200");
    assertThat(checked.err())
        .containsPattern("Route . breaks the constraint \"stops\": its total is 2");
  }

  /** Two vehicles hold the whole volume, but no two orders fit together. */
  @Test
  void solveNamesTheRuleThatNoSolutionMeets() throws IOException {
    Path table =
        Files.writeString(
            folder.resolve("bulky.csv"), "x,y,demand,volume\n0,0,0,0\n3,0,1,4\n0,4,1,4\n3,4,1,4\n");
    Outcome solved =
        run(
            "solve",
            table,
            "--capacity=9",
            "--capacity=volume=7",
            "--vehicles=2",
            "--generations=20");
    assertThat(solved.code()).isEqualTo(Main.FAILED);
    assertThat(solved.out()).isEmpty();
    assertThat(solved.err())
        .contains(
            "No feasible solution was found",
            "breaks the constraint \"volume\"",
            "relax \"volume\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"paper", "tuned", "prins", "alns", "hgs", "ils", "annealing", "tabu", "borgulya"})
  void solvePrintsAndSavesASolutionThatCheckAccepts(String preset) throws IOException {
    Path saved = folder.resolve("new/best.sol");

    Outcome solved =
        run(
            "solve",
            rectangle(),
            "--capacity",
            12,
            "--preset",
            preset,
            "--generations",
            20,
            "--output",
            saved);

    assertThat(solved.code()).isEqualTo(Main.DONE);
    assertThat(solved.out())
        .matches("Route #1: (1 3 2|2 3 1)\nCost 14\n")
        .isEqualTo(Files.readString(saved));
    assertThat(run("check", rectangle(), saved, "--capacity", 12))
        .isEqualTo(new Outcome(Main.DONE, "Cost 14" + System.lineSeparator(), ""));
    Outcome tooSmall = run("check", rectangle(), saved, "--capacity", 8);
    assertThat(tooSmall.code()).isEqualTo(Main.FAILED);
    assertThat(tooSmall.err()).contains("Route 1 carries 12, over the capacity of 8");
  }

  @Test
  void solveDoesNotWriteOverItsInput() throws IOException {
    Path shops = rectangle();

    Outcome outcome =
        run("solve", shops, "--capacity", 12, "--output", folder.resolve("./shops.csv"));

    assertThat(outcome.code()).isEqualTo(Main.BAD_INPUT);
    assertThat(outcome.err()).contains("would replace");
    assertThat(shops).content().startsWith("name,x,y");
  }

  @Test
  void inspectShowsTheReadingAndAnOptionThatWorks() throws IOException {
    Path shops =
        Files.writeString(
            folder.resolve("shops.csv"),
            "name,x,y,demand,Opening hours,Wait = <b>hold</b> (min)\n"
                + "Depot,0,0,0,,0\n"
                + "Mill,3,4,1,8.30-12,20\n");
    String option = "Wait = <b>hold</b> (min)=service";

    Outcome refused = run("inspect", shops);
    Outcome read = run("inspect", shops, "--capacity", 9, "--speed", 30, "--column", option);

    assertThat(refused.code()).isEqualTo(Main.BAD_INPUT);
    assertThat(refused.out())
        .contains("--capacity Q", "8.30-12 → 8:30 to 12:00", "--column '" + option + "'")
        .doesNotContain("LoadOptions");
    assertThat(read.code()).isEqualTo(Main.DONE);
    assertThat(read.out()).contains("20 → 20 min").doesNotContain("Left out");
    assertThat(Views.of(Instances.inspect(shops)).html())
        .contains("<table", "&lt;b&gt;hold", "withColumn(")
        .doesNotContain("<b>");
  }

  @Test
  void solveOpensWithWhatItUnderstood() throws IOException {
    Path shops =
        Files.writeString(
            folder.resolve("shops.csv"), "name,Weight (kg),Phone\nYard,0,1\nMill,800,2\n");
    Path legs =
        Files.writeString(
            folder.resolve("legs.csv"), "from,to,metres\nYard,Mill,900\nMill,Yard,950\n");

    Outcome outcome =
        run(
            "solve",
            shops,
            "--matrix",
            legs,
            "--capacity",
            "1.5t",
            "--route-limit",
            "2km",
            "--vehicles",
            1,
            "--generations",
            1);

    assertThat(outcome.err().lines().findFirst())
        .hasValue(
            "shops: 1 customer, depot \"Yard\", capacity 1500 kg, total demand 800 kg, asymmetric"
                + " matrix distances in m, at most 1 vehicle, route limit 2000 m.");
    assertThat(outcome.err()).contains("Note: ", "\"Phone\"");
    assertThat(outcome.out()).endsWith("Cost 1850\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"paper", "tuned", "prins", "alns"})
  void aSearchNeverEndsWorseThanItsStart(String preset) {
    Path start = folder.resolve("start.sol");
    double given = cost(run("solve", "sample-100", "--generations", 60, "--output", start));

    Outcome alone = run("solve", "sample-100", "--preset", preset, "--generations", 1);
    Outcome started =
        run("solve", "sample-100", "--preset", preset, "--generations", 1, "--start", start);

    assertThat(cost(alone)).isGreaterThan(given);
    assertThat(cost(started)).isLessThanOrEqualTo(given);
  }

  private static double cost(Outcome outcome) {
    return Double.parseDouble(outcome.out().substring(outcome.out().indexOf("Cost ") + 5));
  }

  @ParameterizedTest
  @CsvSource({
    "paper,Route #1: 1 2 3",
    "tuned,Route #1: 1 2 3",
    "paper,Route #1: 1~Route #2: 2~Route #3: 3",
    "tuned,Route #1: 1~Route #2: 2~Route #3: 3"
  })
  void aStartThatBreaksALimitIsNamedAndMended(String preset, String routes) throws IOException {
    Path start = Files.writeString(folder.resolve("start.sol"), routes.replace('~', '\n'));

    Outcome outcome =
        run(
            "solve",
            rectangle(),
            "--capacity",
            8,
            "--vehicles",
            2,
            "--preset",
            preset,
            "--generations",
            50,
            "--start",
            start);

    assertThat(outcome.err()).contains("Note: " + start);
    assertThat(cost(outcome)).isEqualTo(18);
  }

  @Test
  void aRunWithNothingFeasiblePrintsNoSolution() throws IOException {
    Outcome outcome =
        run(
            "solve",
            rectangle(),
            "--capacity",
            12,
            "--vehicles",
            1,
            "--route-limit",
            11,
            "--generations",
            20);

    assertThat(outcome.code()).isEqualTo(Main.FAILED);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err()).contains("No feasible solution", "over the route length limit of 11");
  }

  @Test
  void aTimeLimitThatTheStartHasUsedUpStillGivesASolution() throws IOException {
    Outcome outcome = run("solve", rectangle(), "--capacity", 12, "--seconds", 0.01);

    assertThat(outcome.code()).isEqualTo(Main.DONE);
    assertThat(outcome.out()).contains("Cost ");
  }

  @ParameterizedTest
  @CsvSource({
    "solve sample-41,sample-40",
    "solve sample-8 --preset tunde,tuned",
    "solve sample-8 --seconds -1,seconds",
    "solve sample-8 --sed 1,--seed",
    "solve sample-8 --output a.geojson,latitudes",
    "solve sample-8 --vehicles 1,needs 3 vehicles",
    "solve,INSTANCE",
    "solve sample-8 --start absent.sol,no such file",
    "solve sample-8 --matrix absent.csv,no such file",
    "solve sample-8 --capacity lots,Give a number",
    "check sample-8 absent.sol,no such file",
    "slove,solve"
  })
  void badInputGetsAMessageAndExitCodeTwo(String arguments, String message) {
    Outcome outcome = run((Object[]) arguments.split(" "));

    assertThat(outcome.code()).isEqualTo(Main.BAD_INPUT);
    assertThat(outcome.err()).contains(message).doesNotContain("\tat ");
    assertThat(outcome.out()).isEmpty();
  }

  @Test
  void theHelpListsTheCommands() {
    assertThat(run("--help").out()).contains("lab", "solve", "check", "Exit codes");
    assertThat(run("solve", "--help").out()).contains("--seconds", "--capacity");
  }

  @Test
  void solveSaysThatASettingHasNoEffect() throws IOException {
    Path config =
        Files.writeString(
            folder.resolve("config.json"), "{\"preset\": \"tuned\", \"evlChance\": 0}");
    Outcome solved =
        run("solve", rectangle(), "--capacity", 12, "--config", config, "--generations", 2);
    assertThat(solved.err()).containsOnlyOnce("Note: The setting evlChance has no effect");
  }

  @Test
  void theOperatorsAreListedWithTheirRoles() {
    assertThat(run("operators").out())
        .containsPattern("ruin +worst-removal +Removes customers at random, favouring")
        .containsPattern("algorithm +hgs +Hybrid genetic search")
        .hasLineCount(Operators.builtIn().size() + PresetSource.NAMES.size());
    assertThat(run("operators", "--preset", "ils").out())
        .containsPattern("parameter +ils.kicks +The default is \\d")
        .doesNotContain("crossover");
  }

  @Test
  void flagsAndAFileSetParametersAndLeaveOutOperatorsAsACellDoes() throws IOException {
    Config config = Config.preset("ils").with("ils.kicks", 3).without("swap").withGenerations(4);
    String expected =
        Solutions.text(Engine.start(Instances.load("sample-100"), config).run().best());
    Path file =
        Files.writeString(
            folder.resolve("ils.json"),
            "{\"preset\": \"ils\", \"ils.kicks\": 3, \"leftOut\": [\"swap\"]}");
    String solve = "solve sample-100 --generations 4 --preset ils";

    assertThat(runLine(solve + " --set ils.kicks=3 --without swap").out())
        .isEqualTo(expected)
        .isEqualTo(run("solve", "sample-100", "--generations", 4, "--config", file).out())
        .isNotEqualTo(runLine(solve).out());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--preset hsg | \"hgs\"",
        "--preset ils --set ils.kick=2 | parameters are kicks",
        "--preset ils --set ils.kicks=2,5 | but is \"2,5\"",
        "--preset ils --set ils.kicks=2-opt | but is \"2-opt\"",
        "--set ils.kicks=2 | has no algorithm",
        "--set localSearches=2-opt,swop | Did you mean \"swap\"",
        "--preset ils --without nothing | Those in use are"
      })
  void aWrongSettingIsBadInput(String options, String message) {
    Outcome refused = runLine("solve sample-8 --generations 1 " + options);

    assertThat(refused.code()).isEqualTo(Main.BAD_INPUT);
    assertThat(refused.err()).contains(message);
  }

  @Test
  void theHelpNamesEveryAlgorithm() {
    assertThat(run("solve", "--help").out()).contains(PresetSource.NAMES);
  }

  private static Outcome runLine(String line) {
    return run((Object[]) line.split(" "));
  }

  @Test
  void aDeliveryListWithHoursIsSolvedAndEachLateStopIsNamed() throws IOException {
    Path list =
        Files.writeString(
            folder.resolve("hours.csv"),
            "name,x,y,demand,window\n"
                + "Depot,0,0,0,8:00-10:00\n"
                + "A,3,0,4,9:30-9:45\n"
                + "B,3,4,4,8:00-8:30\n");
    Path backwards = Files.writeString(folder.resolve("backwards.sol"), "Route #1: 1 2\n");

    assertThat(run("solve", list, "--capacity", 9, "--speed", 12, "--generations", 5).out())
        .isEqualTo("Route #1: 2 1\nCost 12\n");
    Outcome late = run("check", list, backwards, "--capacity", 9, "--speed", 12);
    assertThat(late.code()).isEqualTo(Main.FAILED);
    assertThat(late.err())
        .contains(
            "late at customer 2 (B): it arrives at 9:50", "late at the depot: it arrives at 10:15");
    assertThat(run("solve", list, "--capacity", 9).err()).contains("--speed");
  }
}

package tourlab.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Table;
import tourlab.engine.Config;
import tourlab.io.Instances;
import tourlab.problem.Constraint;
import tourlab.problem.Cost;
import tourlab.problem.Instance;
import tourlab.problem.Solution;

/** Studies of instances that have constraints and costs of their own. */
class RuleStudyTest {
  /** Its shortest routes have the length 373. */
  private static final Instance EIGHT = Instances.load("sample-8");

  @TempDir Path folder;

  /** Every solution pays this for each of the 8 customers. */
  private static Cost toll(double each) {
    return Cost.perRoute("toll", route -> each * route.size());
  }

  private static Study quick(Instance... instances) {
    return Study.of(instances).seeds(2).generations(20);
  }

  @Test
  void aFolderReusesRunsOnlyForTheSameRules() throws IOException {
    quick(EIGHT.with(toll(1))).folder(folder).run();
    Map<Path, String> first = Samples.stored(folder);
    quick(EIGHT.with(toll(1))).folder(folder).run();
    assertThat(Samples.stored(folder)).hasSize(2).isEqualTo(first);

    StudyResults results =
        quick(EIGHT, EIGHT.with(toll(1)), EIGHT.with(toll(2))).folder(folder).run();
    assertThat(Samples.stored(folder)).hasSize(6).containsAllEntriesOf(first);
    assertThat(results.summary().doubleColumn("best").asList())
        .containsExactly(373.0, 381.0, 389.0);
    assertThat(results.summary().doubleColumn("distance").asSet()).containsExactly(373.0);
    assertThat(StudyResults.load(folder).withRules(toll(1), toll(2)).solution(5).cost())
        .isEqualTo(389);
    assertThatThrownBy(() -> quick(EIGHT.with(toll(1)), EIGHT.with(toll(1))).run())
        .hasMessageContaining("twice");
  }

  @Test
  void storedResultsOpenWithoutTheRulesAndAskForThemToPriceRoutes() {
    Constraint stops = Constraint.maxStops(8);
    Path csv = folder.resolve("saved.csv");
    quick(EIGHT.with(stops, toll(1).withWeight(3))).folder(folder).run().save(csv);
    for (Path source : List.of(folder, csv)) {
      StudyResults results = StudyResults.load(source);
      assertThat(results.runs().doubleColumn("toll").asList()).containsExactly(8.0, 8.0);
      assertThat(results.runs().doubleColumn("toll weight").asSet()).containsExactly(3.0);
      assertThat(results.traces().doubleColumn("cost").asList()).endsWith(397.0);
      assertThatThrownBy(() -> results.reopen(0))
          .hasMessageContainingAll("cost \"toll\"", "withRules");
      assertThatThrownBy(() -> results.solution(0)).hasMessageContaining("cost \"toll\"");
      assertThatThrownBy(() -> results.withRules(Cost.BALANCE)).hasMessageContaining("without the");

      StudyResults priced = results.withRules(toll(1)).withRules(stops);
      assertThat(priced.solution(1).costBreakdown()).isEqualTo("distance 373 + 3 × toll 8");
      assertThat(priced.reopen(1).run().best().cost()).isEqualTo(397);
      assertThat(priced.trajectoryNetwork().table().doubleColumn("best cost").get(0))
          .isEqualTo(397);
      StudyResults wrong = results.withRules(toll(2), stops);
      assertThatThrownBy(() -> wrong.reopen(0)).hasMessageContaining("cost \"toll\"");
      assertThatThrownBy(() -> wrong.solution(0)).hasMessageContaining("cost \"toll\"");
    }
  }

  @Test
  void theFourthFormatOpensWithItsPartsAndWeights() {
    Path fixture = Samples.resource("format-4");
    for (Path source : List.of(fixture, fixture.resolve("saved.csv"))) {
      StudyResults results = StudyResults.load(source);
      assertThat(results.runs().doubleColumn("cost").asList()).containsExactly(373.0, 389.0);
      assertThat(results.runs().doubleColumn("toll").asList()).containsExactly(8.0, 8.0);
      assertThat(results.tradeOff().front())
          .singleElement()
          .hasToString("sample-8: x 373, y 8, with weight 0, 2");
    }
    assertThat(StudyResults.load(fixture).withRules(toll(1)).solution(1).cost()).isEqualTo(389);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"=1+1", "a,\"b\"; <c>", " cost ", "Distance", "seed", "two\nlines", "key"})
  void aPartKeepsItsValueUnderAnyName(String name) {
    Path csv = folder.resolve("saved.csv");
    quick(EIGHT.with(Cost.perRoute(name, route -> route.size())))
        .sweepWeight(name, 1, 2)
        .run()
        .save(csv);
    StudyResults results = StudyResults.load(csv);
    Table runs = results.runs();
    assertThat(runs.doubleColumn("cost").asList()).containsExactly(381.0, 381.0, 389.0, 389.0);
    assertThat(runs.doubleColumn(runs.columnCount() - 2).asSet()).containsExactly(8.0);
    assertThat(results.tradeOff("distance", name).table().doubleColumn(7).asList())
        .containsExactly(8.0);
  }

  @Test
  void aRuleThatThrowsFailsItsRunsAndNoOthers() {
    Instance broken = EIGHT.with(Cost.perRoute("fuel", route -> route.get(100)));
    StudyResults results = quick(broken, EIGHT).folder(folder).run();
    for (StudyResults seen : List.of(results, StudyResults.load(folder))) {
      assertThat(seen.summary().longColumn("failed").asList()).containsExactly(2L, 0L);
      assertThat(seen.runs().stringColumn("error").get(0))
          .startsWith("The cost \"fuel\" failed")
          .doesNotContain("engine");
      assertThat(seen.solution(2).cost()).isEqualTo(373);
      assertThatThrownBy(() -> seen.solution(0)).hasMessageContaining("\"fuel\" failed");
    }
  }

  @Test
  void aRuleWithHiddenStateIsNamed() {
    int[] calls = {0};
    Instance counted = EIGHT.with(Cost.perRoute("counted", route -> Math.min(0, calls[0]++)));
    assertThat(quick(counted).run().toString()).contains("the cost \"counted\" uses changed");
  }

  @Test
  void publishedFiguresNeedABestKnownCostOfTheChangedProblem() throws IOException {
    Path figures =
        Files.writeString(
            folder.resolve("published.csv"),
            "instance,method,reference,best_gap,mean_gap\nsample-8,theirs,300,0,0\n");
    Instance changed = EIGHT.withBestKnown(300).with(Constraint.maxStops(8));
    Path csv = folder.resolve("saved.csv");
    quick(changed).run().save(csv);
    StudyResults results = StudyResults.load(csv);
    assertThat(results.distributions().reference()).isEqualTo("the best found");
    assertThatThrownBy(() -> results.beside(figures)).hasMessageContaining("rules change");
    assertThat(quick(changed.withBestKnown(300)).run().beside(figures).figures().get(0).bestGap())
        .isCloseTo(100 * 73 / 300.0, within(1e-9));
  }

  @Test
  void racesTuningsAndPathsPreferTheLowerOfTwoNegativeCosts() {
    Instance rewarded = Instances.generate(25, 1).with(toll(-1000));
    Config weak =
        Config.paper().withPopulationSize(3).withSeededIndividuals(0).withPreparationGenerations(2);
    Study study =
        Study.of(rewarded).baseline("idle", weak.withLocalSearches()).generations(2).seeds(7);

    StudyResults race = study.variant("good", weak).race();
    assertThat(race.standings().standing()).containsExactly("good");
    assertThat(race.comparison().row("good").difference()).isNegative();
    assertThat(race.runs().doubleColumn("gap_percent").min()).isZero();
    race.save(folder.resolve("race.csv"));
    assertThat(StudyResults.load(folder.resolve("race.csv")).standings().winner())
        .isEqualTo("good");
    assertThat(race.trajectoryNetwork().warnings()).isEmpty();
    assertThat(study.pathTo(weak).run().comparison().rows().get(0).verdict())
        .isEqualTo(Comparison.Verdict.BETTER);
    assertThat(study.oneOf("localSearches", List.of(), weak.localSearches()).tune(40).winner())
        .isNotEqualTo("idle");
  }

  @Test
  void aBestCostOfZeroGivesVerdictsButNoGaps() throws IOException {
    StringBuilder csv =
        new StringBuilder("instance,variant,seed,cost,feasible,seconds,rules,weight:late\n");
    for (int seed = 1; seed <= 6; seed++) {
      csv.append(
          "a,base,%d,0,true,1,{},1\na,other,%d,%d,true,1,{},1\n".formatted(seed, seed, seed));
    }
    StudyResults results = StudyResults.load(Files.writeString(folder.resolve("zero.csv"), csv));
    Comparison.Row row = results.comparison().row("other");
    assertThat(row.verdict()).isEqualTo(Comparison.Verdict.WORSE);
    assertThat(row.difference()).isCloseTo(100, within(1e-6));
    assertThat(results.comparison().warnings()).singleElement().asString().contains("costs 0");
    assertThat(results.runs().doubleColumn("gap_percent").countMissing()).isEqualTo(12);
    assertThatThrownBy(results::distributions).hasMessageContaining("best cost on a is 0");
  }

  @Test
  void aPlanNamesRulesAndSweepsAWeight() throws IOException {
    Samples.toll(folder);
    String plan =
        """
        {"instances": ["sample-8"], "seeds": 1, "generations": 20, "operators": ["Toll.java"],
         "rules": ["toll"], "weights": {"%s": [0, 3], "vehicles": 10, "distance": 2}}
        """;
    Path file = folder.resolve("plan.json");
    StudyResults results = Study.read(Files.writeString(file, plan.formatted("balance"))).run();
    Solution last = results.solution(1);
    assertThat(last.cost())
        .isEqualTo(
            2 * last.distance() + 56 + 3 * last.objective("balance") + 10 * last.routes().size());
    assertThat(results.toString()).contains("Pareto front", "with balance weight 0");
    assertThatThrownBy(() -> Study.read(Files.writeString(file, plan.formatted("balanse"))))
        .hasMessageContainingAll("weights", "\"balanse\"", "[toll, balance, vehicles]");
  }
}

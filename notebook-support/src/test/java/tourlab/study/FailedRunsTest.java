package tourlab.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tourlab.engine.Config;
import tourlab.io.ConfigJson;
import tourlab.operator.Mutation;
import tourlab.study.Comparison.Verdict;
import tourlab.view.Views;

/** A run that throws counts against its variant, in every kind of result. */
class FailedRunsTest {
  private static final Mutation BROKEN =
      Mutation.of(
          "broken",
          (routes, random) -> {
            throw new IllegalStateException("boom");
          });

  @TempDir Path folder;

  /** Where neither throws, "new" is cheaper than "base" on every instance. */
  private StudyResults results(int instances, IntPredicate baseThrows, IntPredicate newThrows)
      throws IOException {
    return Samples.results(
        folder,
        IntStream.range(0, instances)
            .boxed()
            .flatMap(
                i ->
                    Stream.of(
                        i + ",base,1," + (baseThrows.test(i) ? ",false,boom" : "1000,true,"),
                        i
                            + ",new,1,"
                            + (newThrows.test(i) ? ",false,boom" : (999 - i / 100.0) + ",true,"))));
  }

  @Test
  void aVariantThatThrowsOnTenOfSixteenInstancesIsWorse() throws IOException {
    StudyResults results = results(16, i -> false, i -> i < 10);

    Comparison.Row row = results.comparison().row("new");
    assertThat(row.verdict()).isEqualTo(Verdict.WORSE);
    assertThat(row.toString()).contains("won 6, tied 0, lost 10", "worse; 10 runs failed");
    assertThat(Views.of(results).svg()).contains("10 runs failed", "covers only");
    assertThat(results.against("new").comparison().row("base").verdict()).isEqualTo(Verdict.BETTER);
    // It has rank 2 on ten instances and rank 1 on six.
    assertThat(results.ranks().row("new").meanRank()).isEqualTo(26 / 16.0);
    assertThatThrownBy(() -> results.distributions().groups().get(0).quantile(-1))
        .hasMessageContaining("from 0 to 1");
    assertThat(results.profiles().of("new").within(100)).isEqualTo(6 / 16.0);
    assertThat(results.equivalence(5).row("new").verdict())
        .isEqualTo(Equivalence.Verdict.NOT_EQUIVALENT);
    assertThat(results.comparison("seconds").row("new").finding())
        .isEqualTo("no verdict; 10 runs failed");
  }

  @Test
  void aVariantThatThrowsOnceIsNotCalledBetterHoweverFarAheadItIs() throws IOException {
    StudyResults results = results(30, i -> false, i -> i == 0);

    Comparison.Row row = results.comparison().row("new");
    assertThat(row.correctedP()).isLessThan(0.001);
    assertThat(row.finding()).isEqualTo("no verdict; 1 run failed");
    assertThat(row.needed()).isNaN();
    assertThat(results.against("new").comparison().row("base").finding())
        .isEqualTo("no verdict; 1 of the baseline's failed");
  }

  @Test
  void aVariantThatAlwaysThrowsIsWorseWithNoNeedOfATest() throws IOException {
    Comparison comparison = results(2, i -> false, i -> true).comparison();

    assertThat(comparison.row("new").verdict()).isEqualTo(Verdict.WORSE);
    assertThat(comparison.toString()).doesNotContain("not distinguishable", "no verdict");
  }

  @Test
  void pairsInWhichBothThrewAreNoEvidence() throws IOException {
    Comparison.Row row = results(10, i -> i < 2, i -> i < 2).comparison().row("new");
    assertThat(row.toString()).contains("won 8, tied 0, lost 0").endsWith(": better");

    assertThat(results(10, i -> true, i -> true).comparison().row("new").finding())
        .isEqualTo("no verdict; every pair has a failed run");
  }

  @Test
  void aFailedRunNeverReachesATargetAndRanksLastInConvergence() {
    StudyResults results =
        Samples.hobbled().variant("broken", c -> c.withMutations(BROKEN)).seeds(2).run();

    TimeToTarget.Arrivals broken = results.timeToTarget(1000).variants().get(1);
    assertThat(broken.runs()).isEqualTo(4);
    assertThat(broken.times()).isEmpty();
    assertThat(results.convergence().bands())
        .filteredOn(band -> band.variant().equals("broken"))
        .isNotEmpty()
        .allMatch(band -> Double.isInfinite(band.lower()));
    assertThat(Views.of(results.convergence()).svg())
        .contains("4 runs failed")
        .doesNotContain("fork");
  }

  @Test
  void aRaceInWhichEveryRunFailsHasNoWinner() {
    StudyResults results = allBroken().sweep("neighbours", 5).seeds(3).race();

    assertThat(Views.of(results).text()).contains("no winner").doesNotContain("led by");
    assertThatThrownBy(results.standings()::winner).hasMessageContaining("no winner");
  }

  private static Study allBroken() {
    return Samples.hobbled()
        .baseline(
            Config.paper()
                .withPopulationSize(3)
                .withPreparationGenerations(0)
                .withMutations(BROKEN));
  }

  @Test
  void aTuningWhoseRunsAllFailKeepsTheEarlierWinnerAndResults() throws IOException {
    Path saved = folder.resolve("saved.csv");
    Samples.hobbled().between("neighbours", 1, 20).folder(folder).tune(70).results().save(saved);
    String winner = Files.readString(folder.resolve("winner.json"));

    Tuning failed = allBroken().between("neighbours", 1, 20).folder(folder).tune(70);

    assertThat(failed.failedRuns()).isEqualTo(failed.runs());
    assertThat(failed.toString())
        .contains("none can be recommended", "boom")
        .doesNotContain("nothing beat");
    assertThat(folder.resolve("winner.json")).hasContent(winner);
    assertThatThrownBy(() -> failed.results().save(saved)).hasMessageContaining("every run failed");
  }

  @Test
  void aTuningTellsOfCandidatesThatFailedInEarlierRounds() {
    Tuning tuning =
        Samples.hobbled()
            .variant("broken", config -> config.withMutations(BROKEN))
            .between("neighbours", 1, 20)
            .folder(folder)
            .tune(90);

    assertThat(tuning.results().complete()).isTrue();
    assertThat(tuning.failedRuns()).isGreaterThanOrEqualTo(5);
    assertThat(tuning.finding()).contains("of which " + tuning.failedRuns() + " failed");
    assertThat(tuning.toString()).contains("boom");
    assertThat(Views.of(tuning).svg()).contains("boom");
    assertThat(ConfigJson.read(folder.resolve("winner.json"))).isEqualTo(tuning.config());
  }
}

package tourlab.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;
import tourlab.engine.Engine;
import tourlab.engine.Monitor;
import tourlab.io.Instances;
import tourlab.operator.Choice;

class MeasureTest {
  @TempDir Path folder;

  @Test
  void measuringChangesNoRunAndReadsWhatTheEngineHas() {
    Study study = Samples.small().generations(100);
    StudyResults results =
        study
            .measure(Measure.DIVERSITY, Measure.ROUTES, Measure.along("age", Engine::generation))
            .run();
    assertThat(Samples.costs(results)).isEqualTo(Samples.costs(study.run()));

    Engine engine = results.reopen(3);
    engine.run(40);
    Table values = results.measures();
    Table own =
        values.where(
            values
                .longColumn("row")
                .isEqualTo(3)
                .and(values.longColumn("generation").isEqualTo(40)));
    assertThat(own.doubleColumn("value").asList())
        .containsExactly(
            engine.population().diversity(), (double) engine.best().routes().size(), 40.0);
    engine.run(Monitor.NONE);
    assertThat(results.runs().doubleColumn("diversity").get(3))
        .isEqualTo(engine.population().diversity());
    assertThat(results.curves("age").bands())
        .hasSize(2 * 51)
        .allMatch(band -> band.median() == band.at() - (band.at() < 100 ? 1 : 0));
  }

  @Test
  void aMeasureIsComparedInItsOwnUnit() {
    StudyResults results =
        Samples.hobbled()
            .sweep("tournamentSize", 2, 7)
            .measure(Measure.atEnd("size", run -> run.config().tournamentSize()))
            .run()
            .only(Instances.generate(25, 1).name());
    Comparison comparison = results.comparison("size");
    assertThat(comparison.rows()).extracting(Comparison.Row::difference).containsExactly(-3.0, 2.0);
    assertThat(comparison.rows())
        .extracting(Comparison.Row::finding)
        .containsExactly("lower", "higher");
    assertThat(results.summary().doubleColumn("size").asList()).containsExactly(5.0, 2.0, 7.0);
    assertThat(results.ranks("size").rows())
        .extracting(MeanRanks.Row::meanRank)
        .containsExactly(1.0, 2.0, 3.0);
    assertThat(results.profiles("size").of("hobbled").ratios()).containsOnly(2.5);
    assertThatThrownBy(() -> results.curves("size")).hasMessageContaining("Measure.along");
    assertThatThrownBy(() -> results.comparison("sise")).hasMessageContainingAll("sise", "size]");
  }

  @Test
  void measuresAreKeptInTheFolderAndInCsvWhateverTheirNames() throws IOException {
    String odd = "=a, \"b\"";
    Study study =
        Samples.small()
            .folder(folder)
            .measure(
                Measure.along(odd, Engine::work),
                Measure.atEnd("Host", run -> 7),
                Measure.atEnd("none", run -> Double.NaN));
    StudyResults results = study.run();
    results.save(folder.resolve("saved.csv"));
    assertThat(results.runs().doubleColumn("Host (2)").asSet()).containsExactly(7.0);
    for (Path source : List.of(folder, folder.resolve("saved.csv"))) {
      StudyResults loaded = StudyResults.load(source);
      assertThat(TableExport.csv(loaded.runs())).isEqualTo(TableExport.csv(results.runs()));
      assertThat(loaded.curves(odd)).isEqualTo(results.curves(odd));
    }
    Map<Path, String> stored = Samples.stored(folder);
    study.run();
    assertThat(Samples.stored(folder)).isEqualTo(stored);
    study.measure(Measure.ROUTES).run();
    assertThat(Samples.stored(folder)).hasSize(16).containsAllEntriesOf(stored);
  }

  @Test
  void anEditedMeasureIsReadAgainAndAMeasuredRunReopens() {
    Study study = Study.of("sample-8").seeds(1).generations(2).folder(folder);
    study.measure(Measure.atEnd("m", run -> 1)).run();
    assertThat(study.measure(Measure.atEnd("m", run -> 2)).run().runs().doubleColumn("m").get(0))
        .isEqualTo(2);
    assertThat(StudyResults.load(folder.resolve("results.csv")).reopen(0).config().generations())
        .hasValue(2);
  }

  @Test
  void aMeasureThatThrowsLosesItsValueAndNotTheRun() {
    StudyResults results =
        Samples.small()
            .variant("adaptive", config -> config.with(Choice.ADAPTIVE))
            .measure(Measure.weightOf("swap-mutation"))
            .run();
    assertThat(results.complete()).isTrue();
    assertThat(results.runs().doubleColumn("weight of swap-mutation").countMissing()).isEqualTo(8);
    assertThat(results.toString())
        .contains("8 runs could not measure \"weight of swap-mutation\"", "Choice.ADAPTIVE");
    assertThat(results.curves("weight of swap-mutation").bands())
        .extracting(Convergence.Band::variant)
        .containsOnly("adaptive");
  }

  @Test
  void aMeasureMayNotMoveTheEngineOrTakeAName() {
    Study study = Samples.small();
    assertThat(
            study
                .measure(Measure.atEnd("m", run -> run.run(1).status().generation()))
                .run()
                .toString())
        .contains("8 runs failed", "moved the engine");
    assertThatThrownBy(() -> Measure.atEnd("Cost", Engine::work))
        .hasMessageContaining("another name");
    assertThatThrownBy(() -> study.measure(Measure.ROUTES, Measure.atEnd("Routes", Engine::work)))
        .hasMessageContaining("Two measures");
  }
}

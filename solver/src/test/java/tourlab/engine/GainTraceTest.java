package tourlab.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tourlab.io.Checkpoints;
import tourlab.operator.Move;
import tourlab.operator.Operator;

class GainTraceTest {
  private static void assertTotalsAgreeWithStatistics(Engine engine) {
    Map<String, Double> totals = new TreeMap<>();
    engine.gains().series().forEach(series -> totals.put(series.operator(), series.total()));
    assertThat(totals).isNotEmpty();
    for (OperatorStatistics.Row row : engine.statistics().rows()) {
      assertThat(totals.getOrDefault(row.operator(), 0.0)).as(row.operator()).isEqualTo(row.gain());
    }
  }

  /** Returns the gains without their times, which differ between runs. */
  private static List<String> history(Engine engine) {
    return engine.gains().series().stream()
        .flatMap(
            series ->
                series.points().stream()
                    .map(at -> series.operator() + " " + at.generation() + " " + at.gain()))
        .toList();
  }

  @Test
  void theTotalsAgreeWithTheStatisticsAtTheEndOfAGeneration() {
    for (int seed = 0; seed < Searches.KINDS; seed++) {
      Engine engine = Searches.start(seed);
      assertThat(engine.gains().series()).isEmpty();
      for (int stop = 0; stop < 3; stop++) {
        engine.run(5);
        assertTotalsAgreeWithStatistics(engine);
      }
    }
  }

  @Test
  void theRuinsAndTheRecreationsEachDivideUpTheGainOfRuinAndRecreate() {
    Engine engine = Searches.start(3);
    engine.run(20);
    Map<String, Double> byKind = new TreeMap<>();
    engine.gains().series().forEach(one -> byKind.merge(one.kind(), one.total(), Double::sum));

    assertThat(byKind).containsOnlyKeys("local search", "ruin", "recreate");
    double whole = byKind.getOrDefault("local search", 0.0);
    assertThat(byKind.values()).allSatisfy(sum -> assertThat(sum).isCloseTo(whole, within(1e-6)));
  }

  @Test
  void theHistorySurvivesAForkARewindAndACheckpoint(@TempDir Path folder) {
    for (int seed = 0; seed < Searches.KINDS; seed++) {
      Engine engine = Searches.start(seed);
      engine.run(8);
      List<String> early = history(engine);
      Path file = folder.resolve(seed + ".json");
      Checkpoints.save(engine, file);
      Operator[] own = engine.config().customOperators().toArray(Operator[]::new);
      List<Engine> copies = List.of(engine.fork(), Checkpoints.load(file, own));
      engine.run(8);

      for (Engine copy : copies) {
        assertThat(history(copy)).isNotEmpty().isEqualTo(early);
        copy.run(8);
        assertThat(history(copy)).isEqualTo(history(engine));
      }
      engine.rewindTo(8);
      assertThat(history(engine)).isEqualTo(early);
    }
  }

  @Test
  void aForkWithOtherOperatorsKeepsEachGainWithItsOperator() {
    Engine engine = Searches.start(0);
    engine.run(8);
    Engine fork = engine.fork(engine.config().without("reverse").with(Move.OR_OPT));
    fork.run(12);

    assertTotalsAgreeWithStatistics(fork);
    assertThat(history(fork)).containsAll(history(engine)).contains("or-opt 8 0.0");
  }

  @Test
  void anOldCheckpointHasGainsOnlyFromWhereItContinues() {
    Engine engine = Checkpoints.load("src/test/resources/stored/checkpoint-1.json");
    assertThat(engine.gains().series()).isEmpty();

    engine.run(3);

    assertTotalsAgreeWithStatistics(engine);
    assertThat(engine.gains().series().get(0).points())
        .extracting(GainTrace.Point::generation)
        .startsWith(13L, 14L, 15L);
  }
}

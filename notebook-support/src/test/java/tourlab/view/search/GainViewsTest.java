package tourlab.view.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;
import tourlab.engine.Engine;
import tourlab.engine.GainTrace;
import tourlab.view.Pictures;
import tourlab.view.View;
import tourlab.view.Views;

class GainViewsTest {
  /** Returns a series in which every generation takes half a second. */
  private static GainTrace.Series series(
      String name, String kind, long first, long last, LongToDoubleFunction total) {
    return new GainTrace.Series(
        name,
        kind,
        LongStream.rangeClosed(first, last)
            .mapToObj(at -> new GainTrace.Point(at, at / 2.0, total.applyAsDouble(at)))
            .toList());
  }

  private static View view(GainTrace.Series... series) {
    return Views.of(new GainTrace(List.of(series)));
  }

  @Test
  void eachIntervalHasItsMeanGainAndAShortRemainderJoinsTheLast() {
    View view =
        view(
            series("early", "local search", 0, 102, at -> 7.0 * Math.min(at, 15)),
            series("shake", "mutation", 0, 102, at -> -3.0 * at));
    Table early = view.table().first(10);

    assertThat(early.longColumn("to generation").asList())
        .containsExactly(10L, 20L, 30L, 40L, 50L, 60L, 70L, 80L, 90L, 102L);
    assertThat(early.doubleColumn("gain per generation").asList()).startsWith(7.0, 3.5, 0.0);
    assertThat(Pictures.texts(view))
        .containsSequence("early", "7", "3.5", "0")
        .containsSequence("0", "105", "shake", "−3")
        .endsWith("−3", "−306");
    assertThat(Pictures.texts(view.byTime())).contains("second").containsSequence("shake", "−6");
  }

  @Test
  void thePartsOfRuinAndRecreateAreKeptApartFromTheWhole() {
    View view =
        view(
            series("part", "ruin", 0, 1, at -> 5.0 * at),
            series("ruin-and-recreate", "local search", 0, 1, at -> 5.0 * at));

    assertThat(view.table().booleanColumn("within ruin and recreate").asList())
        .containsExactly(true, false);
    assertThat(Pictures.texts(view))
        .containsSubsequence("ruin-and-recreate", "The gain of ruin and recreate, by ruin", "part");
  }

  @Test
  void theUnrecordedPastOfAnOldCheckpointIsOneInterval() {
    View view = view(series("swap", "local search", 500, 502, at -> 2.0 * at));

    assertThat(view.table().doubleColumn("gain").asList()).containsExactly(1000.0, 2.0, 2.0);
    assertThat(view.text()).contains("only the totals are known up to generation 500.");
  }

  @Test
  void aRunSaysThatItHasNoGainsUntilItsFirstGenerationEnds() {
    Engine engine = Pictures.engine();
    assertThat(Views.of(engine.gains()).text()).contains("No gain", "older checkpoint");

    engine.run(1);

    assertThat(Pictures.texts(Views.of(engine.gains()))).contains("reverse", "total");
  }

  @Test
  void everyOneOfManyOperatorsHasARowWhateverItsName() {
    View view =
        view(
            IntStream.range(0, 30)
                .mapToObj(i -> series("<&>\n" + i + "x".repeat(200), "mutation", 0, 3, at -> at))
                .toArray(GainTrace.Series[]::new));

    assertThat(Pictures.texts(view)).filteredOn(text -> text.matches("<&> \\d+x+…")).hasSize(30);
  }
}

package tourlab.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tourlab.problem.Cost;
import tourlab.problem.Instance;
import tourlab.problem.Solution;
import tourlab.view.Views;

class TradeOffTest {
  /**
   * Three customers on a line, at 1, 5 and 6 from the depot, of which a vehicle holds two. The
   * routes 1 | 2 3 have the lengths 2 and 12, and the routes 1 2 | 3 have 10 and 12. No other
   * solution is better in distance or in balance, and the two cost the same at the weight 1.
   */
  private static final Instance LINE =
      Instance.of("line", new double[] {0, 1, 5, 6}, new double[4], new double[] {0, 1, 1, 1}, 2)
          .with(Cost.BALANCE);

  @TempDir Path folder;

  /** Results from lines of {@code family weight variant seed feasible distance balance}. */
  private StudyResults results(String... lines) throws IOException {
    String rows =
        Stream.of(lines)
            .map(line -> (Object[]) line.split(" ", -1))
            .map(
                ("%1$s%2$s,%3$s,%4$s,0,%5$s,1,\"{\"\"family\"\":\"\"%1$s\"\"}\",%6$s,1,%7$s,%2$s\n")
                    ::formatted)
            .collect(Collectors.joining());
    return StudyResults.load(
        Files.writeString(
            folder.resolve("runs.csv"),
            "instance,variant,seed,cost,feasible,seconds,rules,part:distance,weight:distance,"
                + "part:balance,weight:balance\n"
                + rows));
  }

  @Test
  void aSweepFindsTheFrontAndGivesNoVerdict() {
    StudyResults results =
        Study.of(LINE)
            .sweepWeight("balance", 0, 0.5, 2)
            .seeds(2)
            .generations(5)
            .folder(folder)
            .run();
    for (StudyResults seen : List.of(results, StudyResults.load(folder).only("line"))) {
      TradeOff tradeOff = seen.tradeOff("distance", "balance");
      assertThat(tradeOff.front())
          .extracting(TradeOff.Point::x, TradeOff.Point::y, TradeOff.Point::label)
          .containsExactly(tuple(14.0, 10.0, "0, 0.5"), tuple(22.0, 2.0, "2"));
      assertThat(tradeOff.solutions()).extracting(Solution::distance).containsExactly(14.0, 22.0);
      assertThat(tradeOff)
          .hasToString(
              "The Pareto front on line has 2 points from 6 runs: balance falls from 10 to 2 as"
                  + " distance rises from 14 to 22.");
      assertThat(seen.comparison().rows()).isEmpty();
      assertThat(seen.runs().doubleColumn("gap_percent").asSet()).containsExactly(0.0);
    }
    assertThat(Views.of(results).table().doubleColumn("balance").asList())
        .containsExactly(10.0, 2.0);
    Views.of(results).save(folder.resolve("front.png"));
    assertThat(folder.resolve("front.png")).isNotEmptyFile();
  }

  @Test
  void twoSweepsTryEveryCombinationAndVariantsMeetOnlyUnderOneWeighting() {
    StudyResults results =
        Study.of(LINE)
            .sweepWeight("balance", 1, 3)
            .sweepWeight("distance", 0, 2)
            .placebo()
            .seeds(1)
            .generations(5)
            .run();
    assertThat(results.runs().stringColumn("instance").get(0))
        .isEqualTo("line (distance weight 0, balance weight 1)");
    assertThat(results.tradeOff().front())
        .extracting(TradeOff.Point::label)
        .containsExactly("2/1", "0/1, 0/3, 2/3");
    assertThat(results.comparison().row("placebo").ties()).isEqualTo(4);
    assertThat(results.comparison("balance").row("placebo").difference()).isZero();
    assertThat(results.comparison().warnings()).anyMatch(one -> one.contains("not independent"));
  }

  @Test
  void eachInstanceHasAFrontOfItsDistinctFeasiblePoints() throws IOException {
    TradeOff tradeOff =
        results(
                "a 0 one 1 true 10 9",
                "a 0 one 2 true 10.000000000001 7",
                "a 1 one 1 true 12 7",
                "a 1 one 2 true 13 -1",
                "a 1 two 1 true 13 -1.0000000000001",
                "a 1 two 2 false 1 -5",
                "b 1 one 1 true 50 50")
            .tradeOff();
    assertThat(tradeOff.points())
        .extracting(TradeOff.Point::instance, TradeOff.Point::rows, TradeOff.Point::dominated)
        .containsExactly(
            tuple("a", List.of(1), false),
            tuple("a", List.of(0), true),
            tuple("a", List.of(2), true),
            tuple("a", List.of(3, 4), false),
            tuple("b", List.of(6), false));
    assertThat(tradeOff.table().stringColumn("variants").get(3)).isEqualTo("one, two");
    assertThat(tradeOff.warnings())
        .singleElement()
        .asString()
        .contains("1 run on a", "no feasible");
    assertThat(Views.of(results("a 0 one 1 false 1 1").tradeOff()).toString())
        .contains("No run has found a feasible solution");
  }

  @Test
  void aWrongNameOrWeightIsExplained() {
    Study study = Study.of(LINE).seeds(1).generations(1);
    assertThatThrownBy(() -> study.sweepWeight("fuel", 1)).hasMessageContainingAll("line", "fuel");
    assertThatThrownBy(() -> study.sweepWeight("balance")).hasMessageContaining("at least one");
    assertThatThrownBy(() -> study.sweepWeight("balance", -1)).hasMessageContaining("from 0");
    assertThatThrownBy(() -> study.sweepWeight("balance", 1, 1)).hasMessageContaining("twice");
    assertThatThrownBy(() -> study.run().tradeOff("distance", "fuel"))
        .hasMessageContaining("[distance, balance]");
    assertThatThrownBy(() -> Study.of(LINE.withoutRules()).seeds(1).generations(1).run().tradeOff())
        .hasMessageContaining("Cost.BALANCE");
  }
}

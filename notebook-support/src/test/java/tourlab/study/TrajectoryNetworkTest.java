package tourlab.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;
import tourlab.engine.Config;
import tourlab.engine.Engine;
import tourlab.engine.Trace;
import tourlab.io.Instances;
import tourlab.problem.Instance;
import tourlab.problem.Point;
import tourlab.problem.Solution;
import tourlab.study.TrajectoryNetwork.Location;
import tourlab.study.TrajectoryNetwork.Transition;
import tourlab.view.Pictures;
import tourlab.view.Views;

class TrajectoryNetworkTest {
  /** The customers lie on a line, at 1, 2, 3 and 4 from the depot. */
  private static final Instance LINE =
      Pictures.at(
          4, new Point(0, 0), new Point(1, 0), new Point(2, 0), new Point(3, 0), new Point(4, 0));

  private static final String COST_20 = "1 | 2 | 3 | 4";
  private static final String COST_14 = "1 3 | 2 4";
  private static final String COST_12 = "1 2 | 3 4";
  private static final String COST_8 = "1 2 3 4";
  private static final Config SHORT = Config.paper().withPopulationSize(5).withGenerations(10);

  private static Trace trace(String... solutions) {
    List<Trace.Improvement> improvements =
        Arrays.stream(solutions)
            .map(routes -> Solution.parse(LINE, routes))
            .map(one -> new Trace.Improvement(0, 0, 0, one.fitness(), Optional.of(one)))
            .toList();
    return new Trace(LINE, List.of(), improvements, List.of(), 0, 0);
  }

  private static TrajectoryNetwork byHand() {
    return TrajectoryNetwork.of(
        Map.of(
            "b", List.of(trace(COST_20, "4 3 | 2 1")),
            "a", List.of(trace(COST_20, COST_12, COST_8), trace(COST_20, COST_14))));
  }

  private static List<String> rows(TrajectoryNetwork network) {
    Table table = network.table();
    return table.write().toString("csv").lines().skip(1).toList();
  }

  @Test
  void theNodesEdgesAndMetricsAgreeWithAHandCalculation() {
    TrajectoryNetwork network = byHand();

    assertThat(network.locations())
        .extracting(
            node -> node.solution().cost(),
            Location::visits,
            Location::starts,
            Location::ends,
            Location::best,
            Location::shared)
        .containsExactly(
            tuple(8.0, 1, 0, 1, true, false),
            tuple(12.0, 2, 0, 1, false, true),
            tuple(14.0, 1, 0, 1, false, false),
            tuple(20.0, 3, 3, 0, false, true));
    assertThat(network.transitions())
        .containsExactlyInAnyOrder(
            new Transition(3, 1, List.of("a", "b"), 2),
            new Transition(1, 0, List.of("a"), 1),
            new Transition(3, 2, List.of("a"), 1));
    assertThat(rows(network))
        .containsExactly(
            "a,2,4,3,1,1,2,0.5,8.0", "b,1,2,1,1,0,2,0.0,12.0", "(all),3,4,3,2,1,2,0.333,8.0");
  }

  @Test
  void aLocationMergesOnlyTheSolutionsNearItsBest() {
    // The solution of cost 12 is 2 from the best. That of cost 20 is 4 from it, and 6 from the
    // best.
    TrajectoryNetwork network =
        TrajectoryNetwork.of(Map.of("a", List.of(trace(COST_20, COST_12, COST_8))));

    assertThat(network.withThreshold(1).locations()).hasSize(3);
    assertThat(rows(network.withThreshold(4))).containsExactly("a,1,2,1,0,1,0,1.0,8.0");
    assertThat(rows(network.withThreshold(6))).containsExactly("a,1,1,0,0,1,0,0.0,8.0");
  }

  @Test
  void configurationsEnginesAndAStoredStudyGiveTheSameNetwork(@TempDir Path folder) {
    Instance instance = Instances.load("sample-40");
    Engine first = Engine.start(instance, SHORT.withSeed(1));
    first.run();
    Engine second = Engine.start(Instances.load("sample-40"), SHORT.withSeed(2));
    TrajectoryNetwork made = TrajectoryNetwork.of(Map.of("a", List.of(first, second.run())));
    Study.of(instance).baseline("a", SHORT).seeds(2).folder(folder).run();

    assertThat(made.threshold()).isEqualTo(4);
    assertThat(made.transitions()).isNotEmpty();
    for (TrajectoryNetwork same :
        List.of(
            TrajectoryNetwork.of(instance, Map.of("a", SHORT), 2),
            StudyResults.load(folder).trajectoryNetwork())) {
      assertThat(same.locations()).isEqualTo(made.locations());
      assertThat(same.transitions()).isEqualTo(made.transitions());
      assertThat(same.warnings()).isEmpty();
    }
  }

  @Test
  void aStudyOfSeveralInstancesAsksForOne() {
    StudyResults results = Study.of("sample-8", "sample-40").baseline(SHORT).seeds(1).run();

    assertThatThrownBy(results::trajectoryNetwork).hasMessageContaining("only(\"sample-8\")");
    assertThat(results.only("sample-8").trajectoryNetwork().variants()).containsExactly("baseline");
  }

  @Test
  void badInputIsRefusedWithItsReason() {
    assertThatThrownBy(() -> TrajectoryNetwork.of(Map.of())).hasMessageContaining("a variant");
    assertThatThrownBy(() -> TrajectoryNetwork.of(Map.of("a", List.of())))
        .hasMessageContaining("\"a\" has no run");
    assertThatThrownBy(() -> TrajectoryNetwork.of(Map.of("a", List.of(SHORT))))
        .hasMessageContaining("of the type Config");
    assertThatThrownBy(
            () -> TrajectoryNetwork.of(Map.of("a", List.of(trace(COST_8), Pictures.engine()))))
        .hasMessageContaining("is on sample-40, and the first run is on places");
    assertThatThrownBy(() -> TrajectoryNetwork.of(LINE, Map.of("a", SHORT), 0))
        .hasMessageContaining("seeds is 1 or more");
    assertThatThrownBy(() -> byHand().withThreshold(-1)).hasMessageContaining("0 or more");
  }

  @Test
  void anInterruptGivesNoNetworkOfUnfinishedRuns() {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> TrajectoryNetwork.of(LINE, Map.of("a", SHORT), 2))
          .isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }

  @Test
  void aNarrowPictureKeepsEveryRowOfItsMetrics() {
    assertThat(Pictures.texts(Views.sideBySide(byHand(), byHand()))).contains("(all)", "0.333");
  }

  @Test
  void theLegendNamesOnlyTheKindsOfNodeThatAreDrawn() {
    assertThat(Pictures.texts(Views.of(byHand())))
        .containsSequence("a", "b", "shared by variants", "start", "end", "best found: 8");
    assertThat(Pictures.texts(Views.of(TrajectoryNetwork.of(Map.of("<\n>", List.of(trace("1")))))))
        .contains("< >", "hollow: infeasible")
        .doesNotContain("start", "end", "shared by variants");
  }
}

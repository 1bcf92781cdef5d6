package tourlab.view.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tourlab.engine.Call;
import tourlab.engine.Config;
import tourlab.engine.Engine;
import tourlab.io.Instances;
import tourlab.operator.Acceptance;
import tourlab.operator.Algorithm;
import tourlab.operator.Crossover;
import tourlab.operator.Move;
import tourlab.operator.Step;
import tourlab.problem.Solution;
import tourlab.view.Pictures;
import tourlab.view.Replay;
import tourlab.view.View;
import tourlab.view.Views;

/** Tests the pictures of an algorithm that is written as a function. */
class AlgorithmViewsTest {
  private static Engine start(Config config) {
    return Engine.start(Instances.load("sample-8"), config.withSeed(1));
  }

  private static void everyCall(Step step) {
    step.add(step.construct());
    Solution parent = step.select();
    Solution child = step.mutate(step.cross(parent, step.best(), Crossover.ORDER));
    child = step.improve(step.apply(child, Move.SWAP, 1, 2), Move.RELOCATE);
    step.accept(parent, step.ruinAndRecreate(child), Acceptance.NO_WORSE);
    step.replace(parent, child);
    step.updateMemory(0.5);
    step.clearMemory();
    step.remove(child);
    step.deleteDuplicates();
    step.restart(0);
    step.restart(0);
  }

  static Stream<Algorithm> algorithms() {
    return Stream.of(
        Algorithm.of("all", AlgorithmViewsTest::everyCall), Algorithm.of("idle", step -> {}));
  }

  @ParameterizedTest
  @MethodSource("algorithms")
  void everyValueOfAnAlgorithmDrawsItselfWithoutTheBuiltInLoopsTerms(Algorithm algorithm) {
    Engine engine = start(Config.paper().withPopulationSize(3).with(algorithm));
    List<Object> values = new ArrayList<>();
    engine.addListener(values::add);
    engine.stepGeneration();
    values.addAll(engine.moment().algorithm().orElseThrow().calls());
    values.addAll(
        List.of(
            engine.moment(),
            engine.moment().algorithm().orElseThrow(),
            engine.status(),
            engine.trace(),
            engine.population(),
            engine.statistics(),
            engine.gains(),
            engine.lineage(),
            engine.lookInside(),
            engine.ecm(),
            Replay.of(engine.trace())));

    List<View> views = new ArrayList<>(values.stream().map(Views::of).toList());
    views.add(Views.of(engine));
    for (View view : views) {
      assertThat(view.text() + Pictures.texts(view))
          .doesNotContain("stage ", "Stage ", "NaN", "stalled");
    }
  }

  @Test
  void aMomentShowsTheSourceAroundTheLineOfItsCall() {
    Engine engine = start(Config.preset("hgs"));
    Call call = engine.stepCall();

    assertThat(Pictures.texts(Views.of(engine.moment())))
        .contains("HgsPreset.java", "" + call.line().orElseThrow().number())
        .anyMatch(text -> text.contains("." + call.method() + "("));
  }

  @Test
  void aConfigurationListsTheParametersFirstAndNoSettingOfTheBuiltInLoop() {
    Algorithm algorithm =
        Algorithm.of("mine", step -> step.mutate(step.best(), step.parameter("kicks", 2)));

    assertThat(Views.of(Config.paper().with(algorithm)).table().stringColumn("setting").asList())
        .startsWith("mine.kicks")
        .contains("seed", "mutations")
        .doesNotContain("tournamentSize", "preparationGenerations");
  }
}

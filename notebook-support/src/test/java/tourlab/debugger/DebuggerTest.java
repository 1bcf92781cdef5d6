package tourlab.debugger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tourlab.debugger.frame.FrameBuilder;
import tourlab.engine.Config;
import tourlab.engine.Engine;
import tourlab.engine.Event;
import tourlab.io.Instances;
import tourlab.operator.Acceptance;
import tourlab.operator.LocalSearch;
import tourlab.operator.Move;
import tourlab.operator.Mutation;
import tourlab.operator.Ruin;
import tourlab.problem.Instance;

/** Tests the panel without a browser. {@code BrowserIT} tests what needs a browser. */
@Tag("slow")
class DebuggerTest {
  private static final Instance SAMPLE = Instances.load("sample-40");
  private static final String FULL_SPEED = "{'do':'play','speed':5,'continued':false}";

  @TempDir Path folder;

  static Stream<Config> configs() {
    Config paper = Config.paper().withPopulationSize(6).withPreparationGenerations(1);
    return Stream.of(
        paper,
        Config.tuned()
            .withBurst(20)
            .withGenerations(8)
            .withPopulationEffort(0)
            .withPopulationSize(3),
        Config.preset("prins").withPopulationSize(6),
        Config.preset("alns").withBurst(10),
        paper.withLocalSearches(),
        paper.withLocalSearches(
            Move.of(
                "own-swap",
                (routes, a, b) -> routes.price(Move.SWAP, a, b),
                (routes, a, b) -> routes.swap(a, b))),
        Config.preset("alns")
            .withBurst(5)
            .withOnly(Ruin.of("own-ruin", (routes, context) -> List.of(1, 2, 3, 4)))
            .with(Acceptance.of("always", (current, candidate, context) -> true))
            .with(
                LocalSearch.of(
                    "own-search",
                    (routes, context) -> {
                      routes.swap(1, 2 + context.random().nextInt(30));
                      return false;
                    })));
  }

  @ParameterizedTest
  @MethodSource("configs")
  void everyEventLightsALineAndFillsEveryTabAndLookingChangesNothing(Config config) {
    Engine engine = Engine.start(SAMPLE, config);
    Engine unobserved = engine.fork();
    Page page = Page.of(Debugger.of(engine).breakOn("anything", event -> true));
    page.tabs = FrameBuilder.TABS;
    page.breaks = List.of("anything");
    List<String> lines = page.frame.at("/code").findValuesAsText("id");

    while (engine.generation() < 7) {
      page.ask(FULL_SPEED);

      assertThat(page.text("/notice/text")).isEqualTo("Stopped at a breakpoint.");
      assertThat(lines).contains(page.text("/position/line"));
      assertThat(page.text("/position/status"))
          .startsWith("Generation " + engine.moment().number());
      assertThat(page.text("/candidates/caption"))
          .containsPattern("priced|no pass yet|EVL takes|without evaluating");
      assertThat(page.frame.at("/population/rows")).hasSize(engine.population().size());
      assertThat(page.frame.at("/ecm/rows")).hasSize(41);
      assertThat(page.frame.at("/stats/rows")).isNotEmpty();
    }
    unobserved.run(7);
    assertThat(engine.population()).isEqualTo(unobserved.population());
    assertThat(engine.work()).isEqualTo(unobserved.work());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void aTinyInstanceOnOneWayRoadsTakesEveryCommand(int customers) {
    double[][] roads = new double[customers + 1][customers + 1];
    for (int from = 0; from <= customers; from++) {
      for (int to = 0; to <= customers; to++) {
        roads[from][to] = from == to ? 0 : 1 + 2 * from + to;
      }
    }
    Instance tiny = Instance.of("tiny", roads, new double[customers + 1], 1);
    Engine engine = Engine.start(tiny, Config.paper());
    Page page = Page.of(Debugger.of(engine));
    page.tabs = FrameBuilder.TABS;

    for (String unit : List.of("PASS", "GENERATION")) {
      page.step(unit);
      assertThat(page.text("/notice/text")).isEmpty();
    }
    page.ask("{'do':'back'}");

    assertThat(page.text("/notice/text")).isEmpty();
    assertThat(page.frame.toString()).doesNotContain("NaN", "Infinity");
    assertThat(engine.generation()).isZero();
  }

  @Test
  void aStepSendsOnlyThePartsThatChanged() {
    Page page = Page.of(Debugger.of(Engine.start(SAMPLE, Config.paper())));

    assertThat(page.step("MOVE").get("parts").fieldNames())
        .toIterable()
        .containsExactlyInAnyOrder("position", "description", "scene");
  }

  @Test
  void aRouteThatAMoveLeavesAloneKeepsItsColourInBothDirections() {
    Page page = Page.of(Debugger.of(Engine.start(SAMPLE, Config.paper())));
    page.step("MOVE");
    for (int i = 0; i < 40; i++) {
      Map<JsonNode, JsonNode> before = colours(page);
      page.ask(i < 20 ? "{'do':'step','unit':'MOVE'}" : "{'do':'back'}");
      Map<JsonNode, JsonNode> after = colours(page);

      assertThat(after.values()).doesNotHaveDuplicates();
      after.keySet().retainAll(before.keySet());
      assertThat(before).containsAllEntriesOf(after);
    }
  }

  private static Map<JsonNode, JsonNode> colours(Page page) {
    Map<JsonNode, JsonNode> colours = new HashMap<>();
    page.frame.at("/scene/routes").forEach(one -> colours.put(one.get("stops"), one.get("colour")));
    return colours;
  }

  @Test
  void aCellsStepsReachThePanelAndEndItsPlaying() {
    Engine engine = Engine.start(SAMPLE, Config.paper());
    Page page = Page.of(Debugger.of(engine));

    engine.run(3);

    assertThat(page.next().get("halt").asBoolean()).isTrue();
    assertThat(page.text("/position/status")).startsWith("Generation 3 · complete");
  }

  @Test
  void playingStopsAtTheLimitOnce() {
    Engine engine = Engine.start(SAMPLE, Config.paper().withGenerations(4));
    Page page = Page.of(Debugger.of(engine));

    List<Boolean> halts = new ArrayList<>();
    for (int i = 0; i < 6; i++) {
      halts.add(page.ask("{'do':'play','speed':4,'continued':false}").get("halt").asBoolean());
    }

    assertThat(halts).containsExactly(false, false, false, true, false, false);
    assertThat(engine.generation()).isEqualTo(6);
  }

  @Test
  void aFailingOperatorOrConditionBecomesANoticeAndThePanelGoesOn() {
    Mutation failing =
        Mutation.of(
            "failing",
            (routes, random) -> {
              throw new OutOfMemoryError("none left");
            });
    Engine engine =
        Engine.start(SAMPLE, Config.paper().withPreparationGenerations(1).withMutations(failing));
    Page page =
        Page.of(Debugger.of(engine).breakOn("a cast", event -> ((Event.NewBest) event) == null));
    page.breaks = List.of("a cast");

    page.ask(FULL_SPEED);
    assertThat(page.text("/notice/text")).contains("ClassCastException");
    page.step("GENERATION");
    assertThat(page.frame.get("notice").isNull()).isTrue();
    page.step("MOVE");
    assertThat(page.text("/notice/text")).contains("\"failing\"", "none left");
    assertThat(page.frame.at("/notice/error").asBoolean()).isTrue();
    page.ask("{'do':'back'}");
    assertThat(page.text("/position/status")).contains("Generation 1 ", "undone");
  }

  @Test
  void goingBackPastAForksChangeOfSettingsSaysWhatIsLost() {
    Engine trunk = Engine.start(SAMPLE, Config.paper());
    trunk.run(3);
    Engine fork = trunk.fork(trunk.config().withSeed(2));
    fork.run(3);
    Page page = Page.of(Debugger.of(fork));

    page.ask("{'do':'goTo','generation':4}");
    assertThat(page.frame.at("/timeline/end").asInt()).isEqualTo(6);
    page.ask("{'do':'goTo','generation':2}");

    assertThat(page.frame.at("/timeline/end").asInt()).isEqualTo(2);
    assertThat(page.text("/notice/text")).contains("new course");
  }

  @Test
  void anEdgeOfTheFirstPopulationShowsTheIndividualThatHadIt() {
    Engine engine = Engine.start(SAMPLE, Config.paper().withPreparationGenerations(0));
    engine.run(1);
    Page page = Page.of(Debugger.of(engine));
    var edge =
        engine.best().edges().stream()
            .filter(one -> engine.originOf(one.from(), one.to()).generation() == 0)
            .findFirst()
            .orElseThrow();

    page.ask("{'do':'trace','part':'best','from':%d,'to':%d}".formatted(edge.from(), edge.to()));

    assertThat(page.text("/notice/text")).endsWith("nearest-neighbour, in the first population.");
    assertThat(page.text("/scene/caption")).startsWith("Ancestor");
    assertThat(engine.generation()).isZero();
  }

  @Test
  void aSessionOfAnotherKernelIsGone() {
    assertThat(new Page("unknown").ask("{'do':'open'}").path("gone").asBoolean()).isTrue();
  }

  @Test
  void aRecordingLeavesTheEngineAndNamesNoOtherFile() throws IOException {
    Engine engine = Engine.start(Instances.load("sample-8").withName("</title>"), Config.paper());

    String page = Files.readString(Debugger.record(engine, 2, folder.resolve("two.html")));

    assertThat(engine.work()).isEqualTo(Engine.start(engine.instance(), Config.paper()).work());
    assertThat(page)
        .contains("Tourlab: &lt;/title&gt;</title>", "data:image/png;base64,")
        .doesNotContainPattern("(src|href)=\"(?!data:)");
    assertThatThrownBy(() -> Debugger.record(engine, 0, folder.resolve("none.html")))
        .hasMessageContaining("1 or more generations");
    assertThatThrownBy(() -> Debugger.record(engine, 1, folder.resolve("one.gif")))
        .hasMessageContaining(".html");
    assertThat(folder.toFile().list()).containsExactly("two.html");
  }
}

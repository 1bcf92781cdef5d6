package tourlab.debugger;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tourlab.core.NumberText;
import tourlab.engine.Call;
import tourlab.engine.Config;
import tourlab.engine.Engine;
import tourlab.io.Instances;
import tourlab.operator.Algorithm;
import tourlab.operator.Move;
import tourlab.operator.Mutation;
import tourlab.problem.Solution;

/**
 * Tests the frames of an algorithm. A preset has a source, and this file's algorithms have none.
 */
class AlgorithmPanelTest {
  private static final String FULL_SPEED = "{'do':'play','speed':6,'continued':false}";

  private static Engine start(Config config) {
    return Engine.start(Instances.load("sample-40"), config.withSeed(1));
  }

  private static Engine start(Algorithm.Body body) {
    return start(Config.paper().withPopulationSize(2).with(Algorithm.of("mine", body)));
  }

  private static Call currentCall(Engine engine) {
    return engine.moment().algorithm().orElseThrow().currentCall().orElseThrow();
  }

  private static JsonNode litLine(Page page) {
    for (JsonNode line : page.frame.get("code")) {
      if (line.get("id").asText().equals(page.text("/position/line"))) {
        return line;
      }
    }
    throw new AssertionError("No line is lit in " + page.frame.get("position"));
  }

  private static void playToNotice(Page page) {
    do {
      page.ask(FULL_SPEED);
    } while (!page.frame.hasNonNull("notice"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"hgs", "ils", "annealing", "tabu", "borgulya"})
  void aPresetsLitLineMakesTheCallThatTheHeadingNames(String preset) {
    Engine engine = start(Config.preset(preset));
    Page page = Page.of(Debugger.of(engine));
    page.tabs = List.of("candidates", "population", "stats");
    assertThat(page.text("/code/0/text")).endsWith("Preset.java");

    for (int step = 0; step < 6; step++) {
      page.step("CALL");

      Call call = currentCall(engine);
      assertThat(litLine(page).get("text").asText()).contains("." + call.method() + "(");
      assertThat(page.text("/position/status"))
          .contains("call " + call.number() + ", " + call.method())
          .doesNotContain("stage");
      assertThat(page.frame.hasNonNull("notice")).isFalse();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 100})
  void aLinesBreakpointStopsInBothDirectionsEvenPastTheLimit(int generations) {
    Engine engine = start(Config.preset("ils").withGenerations(Math.max(1, generations)));
    engine.run(2);
    Page page = Page.of(Debugger.of(engine));
    page.step("CALL");
    String line = page.text("/position/line");
    String first = page.text("/position/status");
    page.breaks = List.of("line:" + line);

    playToNotice(page);

    assertThat(page.text("/notice/text")).isEqualTo("Stopped at a breakpoint.");
    assertThat(page.text("/position/line")).isEqualTo(line);
    assertThat(page.text("/position/status")).isNotEqualTo(first);

    page.ask("{'do':'runBack'}");

    assertThat(page.text("/position/status")).isEqualTo(first);
  }

  @Test
  void withoutASourceTheListingHasTheCallsAndTheyTakeBreakpoints() {
    Page page =
        Page.of(
            Debugger.of(
                start(
                    step -> {
                      Solution kicked = step.mutate(step.best(), Mutation.SWAP);
                      step.improve(kicked, Move.RELOCATE);
                    })));
    page.step("GENERATION");
    assertThat(page.frame.get("code").findValuesAsText("text"))
        .containsExactly(
            "No source was found. These are the calls so far.",
            "step.mutate(…)  // in AlgorithmPanelTest.java",
            "step.improve(…)  // in AlgorithmPanelTest.java");
    page.breaks = List.of("line:" + page.text("/code/2/id"));

    playToNotice(page);

    assertThat(page.text("/position/status")).startsWith("Generation 2 · call 2, improve");
    assertThat(page.frame.get("tabs").toString()).doesNotContain("ecm");
    assertThat(page.frame.get("breaks").toString()).doesNotContain("EVL");
  }

  @Test
  void aFrameHasTheLastPageOfThousandsOfCallsAndAnyOtherOnRequest() {
    Engine engine =
        start(
            step -> {
              Solution current = step.best();
              for (int i = 0; i < 2010; i++) {
                current = step.mutate(current, Mutation.SWAP);
              }
            });
    Page page = Page.of(Debugger.of(engine));

    assertThat(page.step("GENERATION").toString().length()).isLessThan(20_000);
    assertThat(page.frame.get("calls:41")).hasSize(10);

    page.tabs = List.of("calls:2", "call:51", "call:9999");
    page.ask("");

    Solution result =
        engine.moment().algorithm().orElseThrow().calls().get(50).result().orElseThrow();
    assertThat(page.text("/calls:2/0/part")).isEqualTo("call:51");
    assertThat(page.text("/call:51/content/caption")).contains(NumberText.cost(result.cost()));
    assertThat(
            page.frame
                .at("/call:51/content/routes")
                .findValues("stops")
                .toString()
                .replace(" ", ""))
        .isEqualTo(
            result.routes().stream().map(ArrayList::new).toList().toString().replace(" ", ""));
    assertThat(page.frame.has("call:9999")).isFalse();
  }

  @Test
  void theVariablesHaveTheStateTheKeptSolutionsThePopulationsAndTheParameters() {
    Page page =
        Page.of(
            Debugger.of(
                start(
                    step -> {
                      step.state().set("temperature", step.parameter("hot", 2.5) / 3);
                      step.state().keep("elite", step.best());
                      step.in("archive").add(step.best());
                      step.population().forEach(step::remove);
                    })));
    page.tabs = List.of("kept:elite", "population");

    page.step("GENERATION");

    List<String> variables = new ArrayList<>();
    page.frame
        .at("/algorithm/variables")
        .forEach(row -> variables.add(row.get("name").asText() + " " + row.get("value").asText()));
    assertThat(variables)
        .contains("temperature 0.8333", "hot 2.5", "main 0 individuals", "archive 1 individual");
    assertThat(page.frame.at("/kept:elite/content/routes")).isNotEmpty();
    assertThat(page.text("/population/rows/0/cells/0")).isEqualTo("archive");
    assertThat(page.frame.get("timeline").toString()).doesNotContain("NaN");
  }

  @Test
  void aGenerationMayHaveNoCall() {
    Page page = Page.of(Debugger.of(start(step -> {})));

    page.step("PASS");
    page.step("GENERATION");

    assertThat(page.text("/description/sentence")).isEqualTo("The function made no call.");
  }

  @Test
  void whatTheFunctionPrintsAppearsOnce() {
    Page page =
        Page.of(
            Debugger.of(
                start(
                    step -> {
                      for (int i = 1; i <= 3; i++) {
                        System.out.println("before " + i);
                        step.improve(step.mutate(step.best(), Mutation.SWAP), Move.RELOCATE);
                      }
                    })));
    page.tabs = List.of("candidates");

    for (int call = 0; call < 6; call++) {
      page.step("CALL");
    }

    assertThat(page.text("/printed").lines()).containsExactly("before 1", "before 2", "before 3");
  }

  @Test
  void aFunctionThatThrowsOrDivergesShowsItsErrorAndThePanelGoesOn() {
    AtomicInteger mode = new AtomicInteger();
    Page page =
        Page.of(
            Debugger.of(
                start(
                    step -> {
                      step.mutate(step.best(), mode.get() == 1 ? 2 : 1, Mutation.SWAP);
                      if (mode.get() == 0) {
                        throw new IllegalStateException("my slip");
                      }
                    })));
    page.step("CALL");

    page.step("CALL");
    assertThat(page.text("/notice/text")).contains("algorithm \"mine\" failed", "my slip");
    assertThat(page.text("/position/status")).contains("call 1, mutate");

    mode.set(1);
    page.step("CALL");
    assertThat(page.text("/notice/text")).contains("went another way");

    mode.set(2);
    page.ask("{'do':'goTo','generation':0}");
    page.step("GENERATION");
    assertThat(page.frame.hasNonNull("notice")).isFalse();
    assertThat(page.text("/position/status")).startsWith("Generation 1 · complete");
  }
}

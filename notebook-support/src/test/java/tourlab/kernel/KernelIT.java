package tourlab.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tourlab.cli.KernelSession;
import tourlab.cli.KernelSession.Reply;
import tourlab.engine.Config;
import tourlab.engine.Engine;
import tourlab.io.Instances;
import tourlab.problem.Internal;
import tourlab.problem.Solution;
import tourlab.teach.help.ApiMember;
import tourlab.teach.help.HelpOverview;

/** Tourlab inside the real JJava, as a notebook meets it. */
class KernelIT {
  private static KernelSession kernel;

  @BeforeAll
  static void start() throws Exception {
    kernel = KernelSession.start("tourlab", variables -> {});
    kernel.run(
        """
        var asked = Engine.start(Instances.load("sample-8"));
        int twice(int n) { return 2 * n; }
        """);
  }

  @AfterAll
  static void stop() throws IOException {
    if (kernel != null) {
      kernel.close();
    }
  }

  @Test
  void everyPublicTypeIsKnownByItsSimpleName() throws IOException {
    List<JavaClass> api =
        new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("tourlab")
                .stream()
                .filter(
                    type ->
                        type.isTopLevelClass() && type.getModifiers().contains(JavaModifier.PUBLIC))
                .filter(
                    type ->
                        !type.isAnnotatedWith(Internal.class)
                            && !type.getPackageName().matches(".*\\.(core|cli|kernel)"))
                .toList();
    String literals =
        api.stream().map(type -> type.getSimpleName() + ".class").collect(Collectors.joining(", "));

    Reply reply = kernel.run("Stream.<Class<?>>of(" + literals + ").map(Class::getName).toList()");

    assertThat(api).extracting(JavaClass::getSimpleName).contains("Instance", "Engine", "View");
    assertThat(reply.text()).isEqualTo(api.stream().map(JavaClass::getName).toList().toString());
  }

  @Test
  void aCellMayDeclareAClassWithTheNameOfOneOfOurs() throws Exception {
    try (KernelSession own = KernelSession.start("tourlab", variables -> {})) {
      own.run("record Point(int stop) {}");

      assertThat(own.run("new Point(3)").text()).isEqualTo("Point[stop=3]");
      own.run("record Cost(int euros) {} enum Constraint { HARD }");
      assertThat(own.run("new Cost(3) + \" \" + Constraint.HARD").text())
          .isEqualTo("Cost[euros=3] HARD");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "instance()",
        "stepPass()",
        "stepGeneration()",
        "best()",
        "ecm()",
        "trace()",
        "population()",
        "fork()"
      })
  void whatAnEngineReturnsDrawsItselfAndHasAPlainTwin(String call) throws IOException {
    kernel.run(
        "var drawn = Engine.start(Instances.load(\"sample-40\"), Config.paper()); drawn.run(300);");

    JsonNode value = kernel.run("drawn." + call).value();

    assertThat(value.path("image/png").asText() + value.path("text/html").asText())
        .contains("iVBORw0KGgo");
    assertThat(value.path("text/plain").asText()).isNotBlank().doesNotContain("@");
  }

  @Test
  void anAlgorithmInACellKnowsItsLinesAndPrintsOnce() throws IOException {
    AlgorithmCells.callsKnowTheirLines(kernel);
    AlgorithmCells.anErrorQuotesItsLine(kernel);
    AlgorithmCells.printedTextAppearsOnce(kernel);
  }

  @Test
  void aTableIsShownAsEscapedHtml() throws IOException {
    JsonNode value =
        kernel.run("Table.create(StringColumn.create(\"shop\", \"<b>Győr</b>\"))").value();

    assertThat(value.path("text/html").asText()).contains("<table", "&lt;b&gt;Győr&lt;/b&gt;");
    assertThat(value.path("text/plain").asText()).contains("<b>Győr</b>");
  }

  /** The jar has only that part of ICU with which Tablesaw detects a file's character set. */
  @Test
  void tablesawReadsAFileThatIsNotUtf8(@TempDir Path folder) throws IOException {
    String shops = "shop,crates\n" + "Café de la Gare à Orléans,4\n".repeat(5);
    Path file = Files.writeString(folder.resolve("shops.csv"), shops, StandardCharsets.ISO_8859_1);

    Reply reply =
        kernel.run(
            "Table.read().csv(new File(java.net.URI.create(\"%s\"))).getString(0, \"shop\")"
                .formatted(file.toUri()));

    assertThat(reply.text()).contains("Café de la Gare à Orléans");
  }

  @Test
  void theTabKeyListsAnEnginesMethods() throws IOException {
    kernel.run("var listed = Engine.start(Instances.load(\"sample-8\"), Config.paper());");

    assertThat(kernel.complete("listed.step")).contains("stepMove()", "stepPass()");
  }

  @Test
  void theTabKeyOffersNoMachinery() throws IOException {
    kernel.run("var plain = Config.paper();");

    assertThat(kernel.complete("plain.m")).contains("mutations()").doesNotContain("delegate()");
    assertThat(kernel.complete("Ru"))
        .contains("Ruin", "Rule")
        .doesNotContain("Run", "Ruiner", "RuleSet", "RuleText");
    assertThat(kernel.complete("Ruin.RANDOM.")).contains("name()").doesNotContain("maker", "code");
  }

  /** Cells, and all that their errors say. */
  static String[][] refusals() {
    return new String[][] {
      {
        "Solution.parse(Instances.load(\"sample-8\"), \"1 1\")",
        "Customer 1 is given more than once."
      },
      {
        "Engine.start(Instances.load(\"sample-8\")).stepBack()",
        "There is no move to undo: none has been applied."
      },
      {
        "Instances.load(\"sample-10\").distance(2, 11)",
        "There is no node 11: the depot is 0, and the customers are 1 to 10."
      },
      {
        "Solution.parse(Instances.load(\"sample-8\"), \"1 2 3 | 4 5 6 7"
            + " 8\").routes().get(0).get(3)",
        "There is no stop 3: they are numbered 0 to 2."
      },
      {"assert 1 > 2 :  \"one is less\"", "Assertion failed: one is less"},
      {"assert 1 > 2", "Assertion failed."}
    };
  }

  @ParameterizedTest
  @MethodSource("refusals")
  void aRefusalOrAFailedAssertionIsItsMessageAlone(String cell, String message) throws IOException {
    assertThat(kernel.run(cell).error()).containsExactly(message);
  }

  @Test
  void aFailingRuleShowsItsNameAndOnlyTheUsersOwnFrames() throws IOException {
    kernel.run("double toll(Route route) {\n  return 1 / (route.size() - 8);\n}");

    List<String> error =
        kernel
            .run(
                """
                Solution.parse(Instances.load("sample-8").with(Cost.perRoute("toll", r -> toll(r))),
                    "1 2 3 4 5 6 7 8")\
                """)
            .error();

    assertThat(error.get(0)).startsWith("The cost \"toll\" failed for the route [1, 2, 3,");
    assertThat(String.join("\n", error))
        .containsPattern("at \\.?toll\\(#\\d+:2\\)")
        .doesNotContain("tourlab.");
  }

  @Test
  void rulesAndThePartsOfACostAreTables() throws IOException {
    kernel.run("var charged = Instances.load(\"sample-8\").with(Cost.perVehicle(7));");

    assertThat(kernel.run("charged.rules()").value().path("text/html").asText())
        .contains("<table", "vehicles");
    assertThat(kernel.run("Cost.BALANCE").text()).startsWith("The cost \"balance\"");
    assertThat(kernel.run("new CostPart(\"fuel\", 3, 2)").text()).startsWith("2 × fuel 3");
  }

  @Test
  void anyOtherExceptionKeepsItsStack() throws IOException {
    assertThat(
            kernel
                .run(
                    "Instances.load(\"sample-8\", LoadOptions.none().withSummary(line ->"
                        + " line.charAt(999)))")
                .error())
        .anyMatch(line -> line.contains("at tourlab.io.Instances.load"));
  }

  @Test
  void helpAndShiftTabShowTheJavadoc() throws IOException {
    kernel.run("var helped = Engine.start(Instances.load(\"sample-8\"));");

    assertThat(kernel.run("help(helped)").value().path("text/html").asText())
        .contains("stepMove()", "Advances until a crossover, a mutation");
    assertThat(kernel.inspect("helped.step", "Move()"))
        .contains("Advances until a crossover, a mutation");
  }

  /** Cells with a bar at the cursor, and what Shift-Tab shows first. */
  static String[][] cursors() {
    String rewind = "rewindTo(long generation) → Status\n    Goes back to the end of a generation";
    return new String[][] {
      {"asked.rewindTo(|", rewind},
      {"asked.rewindTo(|)", rewind},
      {"asked.rewindTo(3|)", rewind},
      {"asked.rewindTo(3)|", rewind},
      {"asked.rewind|To(3)", rewind},
      {"asked.rewindTo|(3)", rewind},
      {"display(asked.rewindTo(|))", rewind},
      {"asked.rewindTo(Math.max(1, (2 + 3))|)", rewind},
      {"asked.rewindTo((1 + |2) * \")(😀😀\".length())", rewind},
      {"/* 😀😀😀 ( */ asked.rewindTo(|)", rewind},
      {
        "import java.util.List;\n"
            + "int two() { return 2; }\n"
            + "var a = asked; var b = a.fork();\n"
            + "for (int i = 0; i < 2; i++) {\n"
            + " b.rewindTo(|);\n"
            + "}",
        rewind
      },
      {
        "asked.instance().distance(1, |)",
        "distance(int from, int to) → double\n    Returns the distance"
      },
      {"Config.paper().withRestartAfter(|)", "withRestartAfter("},
      {"Config.paper().with(Move.SW|AP)", "Move.SWAP → Move\n    Swap, or exchange,"},
      {"asked.trace().points().get(0).median(|)", "median() → double\n    the median"},
      {
        "new TimeWindow(0, |)",
        "tourlab.problem.TimeWindow(double opens, double closes)\n    The time window"
      },
      {"as|ked", "asked:tourlab.engine.Engine\n    A search"},
      {"help(|)", "Help.help() → Help"},
      {"Event.MoveApplied move = null; move.before(|)", "before() → Solution"},
      {"Eng|ine", "tourlab.engine.Engine"},
      {"twice(|)", "int twice(int n)"},
      {"\"text\".repeat(|)", "String String.repeat(int "}
    };
  }

  @ParameterizedTest
  @MethodSource("cursors")
  void shiftTabExplainsTheCallAroundTheCursor(String cell, String start) throws IOException {
    String[] parts = cell.split("\\|", -1);

    assertThat(kernel.inspect(parts[0], parts[1]))
        .startsWith(start)
        .doesNotContain("{@", "@param", "@throws", "<p>", "@Nullable");
  }

  @Test
  void shiftTabOnNothingShowsNothing() throws IOException {
    for (String cell : List.of("", "unknown(", "))) \"(", "%classpath ")) {
      assertThat(kernel.inspect(cell, "")).isEmpty();
    }
  }

  @Test
  void helpAloneListsCallsThatRunInTheirOrder() throws IOException {
    String overview = kernel.run("help()").text();

    for (ApiMember call : HelpOverview.CALLS) {
      assertThat(overview).contains(call.call());
      String value = call.call().replaceFirst("^var (\\w+) .*", "$1");
      String cell = value.equals(call.call()) ? "" : call.call() + ";";
      assertThat(kernel.run(cell + value + ".getClass().getSimpleName()").text())
          .isEqualTo(call.type());
    }
  }

  @Test
  void aListDrawsIfItHoldsPicturesAndIsTextIfNot() throws IOException {
    kernel.run("var optimum = Exact.solve(Instances.load(\"sample-10\"));");

    assertThat(kernel.run("List.of(optimum, optimum)").value().has("image/png")).isTrue();
    assertThat(kernel.run("Optional.of(optimum)").value().has("image/png")).isTrue();
    assertThat(kernel.run("optimum.routes()").text())
        .isEqualTo("[[1, 2, 3, 4, 5], [6, 7, 8, 9, 10]]");
    assertThat(kernel.run("Optional.empty()").text()).isEqualTo("Optional.empty");
  }

  @Test
  void anOperatorsFaultBeginsWithItsNameAndLeadsToItsCause() throws IOException {
    Reply reply =
        kernel.run(
            """
            var faulty = Mutation.of("faulty", (routes, random) -> { throw new IllegalStateException("my slip"); });
            Engine.start(Instances.load("sample-40"), Config.paper().with(faulty)).run()\
            """);

    assertThat(reply.error().get(0)).startsWith("The mutation \"faulty\"");
    assertThat(reply.error())
        .contains("Caused by: java.lang.IllegalStateException: my slip")
        .anyMatch(line -> line.contains("lambda"))
        .noneMatch(line -> line.contains("at tourlab."));
  }

  @Test
  void theLiveOutputOfAStoppedRunSaysThatItStopped() throws IOException {
    Reply reply =
        kernel.runAndStop(
            "Engine.start(Instances.load(\"sample-100\"),"
                + " Config.paper().withGenerations(1_000_000_000)).run()",
            1);

    List<JsonNode> updates = reply.ofType("update_display_data");
    JsonNode last = updates.get(updates.size() - 1);
    while (last.at("/data/text~1plain").asText().contains("running")) {
      last = kernel.nextUpdate();
    }

    assertThat(last.at("/data/text~1plain").asText()).contains("stopped");
  }

  @Test
  void aLongRunUpdatesOneOutputInPlace() throws IOException {
    Reply reply =
        kernel.run(
            "Engine.start(Instances.load(\"sample-100\"),"
                + " Config.paper().withoutLimits().withSeconds(3)).run()");

    assertThat(reply.ofType("display_data")).hasSize(1);
    JsonNode id = reply.ofType("display_data").get(0).at("/transient/display_id");
    assertThat(id.asText()).isNotEmpty();
    assertThat(reply.ofType("update_display_data"))
        .isNotEmpty()
        .allMatch(update -> update.at("/transient/display_id").equals(id));
  }

  @Test
  void afterTheStopButtonTheNextCellStepsOnAlongThePlainRun() throws IOException {
    kernel.run(
        "var stopped = Engine.start(Instances.load(\"sample-100\"),"
            + " Config.paper().withSeed(7).withGenerations(1_000_000_000));");
    Engine plain =
        Engine.start(
            Instances.load("sample-100"),
            Config.paper().withSeed(7).withGenerations(1_000_000_000));

    for (int press = 0; press < 3; press++) {
      Reply interrupted = kernel.runAndStop("stopped.run()", 1);
      // The run would last for days, so this cell ends only if the button really stopped it.
      Reply next =
          kernel.run(
              "stopped.stepGeneration().number() + \" \" + stopped.work() + \" \" +"
                  + " stopped.population().individuals().stream().map(Solution::routes).toList()");

      assertThat(interrupted.error()).last().isEqualTo("Evaluation interrupted.");
      long generation = Long.parseLong(next.text().split(" ", 2)[0]);
      assertThat(generation).isGreaterThan(plain.generation() + 1);
      plain.run(generation - plain.generation());
      assertThat(next.text())
          .isEqualTo(
              generation
                  + " "
                  + plain.work()
                  + " "
                  + plain.population().individuals().stream().map(Solution::routes).toList());
    }
  }
}

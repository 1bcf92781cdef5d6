package tourlab.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tourlab.cli.KernelSession;
import tourlab.cli.KernelSession.Reply;
import tourlab.cli.TestEnvironment;

/** Tourlab inside the real IJava, loaded by the cell that the manual gives. */
class IJavaIT {
  @TempDir static Path data;
  private static KernelSession kernel;

  @BeforeAll
  static void start() throws Exception {
    String jar = System.getenv().getOrDefault("TOURLAB_IJAVA", "");
    TestEnvironment.need(
        Files.isRegularFile(Path.of(jar)), "needs micromamba, or IJava's jar in TOURLAB_IJAVA");
    Map<String, Object> spec =
        Map.of(
            "argv", List.of("java", "-jar", jar, "{connection_file}"),
            "display_name", "IJava",
            "language", "java",
            "interrupt_mode", "message");
    Path folder = Files.createDirectories(data.resolve("kernels/ijava"));
    new ObjectMapper().writeValue(folder.resolve("kernel.json").toFile(), spec);
    kernel = KernelSession.start("ijava", set -> set.put("JUPYTER_PATH", data.toString()));
    Reply loaded =
        kernel.run(
            "%jars \""
                + TestEnvironment.JAR
                + "\"\ntourlab.kernel.IJava.load(getKernelInstance());");
    assertThat(loaded.ofType("error")).isEmpty();
  }

  @AfterAll
  static void stop() throws IOException {
    if (kernel != null) {
      kernel.close();
    }
  }

  @Test
  void aCellHasTheImportsOfTheTourlabKernel() throws IOException {
    assertThat(kernel.run("LocalTime.NOON.plus(Duration.ofMinutes(5))").text()).isEqualTo("12:05");
    assertThat(kernel.run("Instances.load(\"sample-8\")").value().has("image/png")).isTrue();
  }

  @ParameterizedTest
  @MethodSource("tourlab.kernel.KernelIT#refusals")
  void aRefusalOrAFailedAssertionIsItsMessageAlone(String cell, String message) throws IOException {
    assertThat(kernel.run(cell).error()).containsExactly("", message);
  }

  @Test
  void anyOtherExceptionKeepsItsClassAndItsStack() throws IOException {
    assertThat(
            kernel
                .run(
                    "Instances.load(\"sample-8\", LoadOptions.none().withSummary(line ->"
                        + " line.charAt(999)))")
                .error())
        .anyMatch(line -> line.startsWith("java.lang.StringIndexOutOfBoundsException: "))
        .anyMatch(line -> line.contains("at tourlab.io.Instances.load"));
  }

  @Test
  void anOperatorsFaultNamesTheOperatorAndTheCause() throws IOException {
    Reply reply =
        kernel.run(
            """
            var faulty = Mutation.of("faulty", (routes, random) -> { throw new IllegalStateException("my slip"); });
            Engine.start(Instances.load("sample-40"), Config.paper().with(faulty)).run()\
            """);

    assertThat(reply.error().get(1)).startsWith("The mutation \"faulty\"").contains("my slip");
  }

  @Test
  void anAlgorithmInACellKnowsItsLinesAndPrintsOnce() throws IOException {
    AlgorithmCells.callsKnowTheirLines(kernel);
    AlgorithmCells.anErrorQuotesItsLine(kernel);
    AlgorithmCells.printedTextAppearsOnce(kernel);
  }

  @Test
  void aDebuggerOpensItsWidget() throws IOException {
    Reply reply = kernel.run("Debugger.of(Engine.start(Instances.load(\"sample-8\")))");

    assertThat(reply.value().path("text/html").asText()).contains("tourlab-still");
    assertThat(reply.ofType("comm_open")).anyMatch(open -> open.at("/data/state").has("_esm"));
  }

  @Test
  void theStopButtonEndsALiveRun() throws IOException {
    kernel.run(
        "var endless = Engine.start(Instances.load(\"sample-100\"),"
            + " Config.paper().withGenerations(1_000_000_000));");

    assertThat(kernel.runAndStop("endless.run()", 1).status()).isEqualTo("error");
    assertThat(kernel.run("endless.stepGeneration().number() > 1").text()).isEqualTo("true");
  }
}

package tourlab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tourlab.cli.Workbench.Outcome;

/** The commands {@code exec} and {@code export}. */
class ExecIT {
  @TempDir Path folder;

  @BeforeAll
  static void setUpJupyter() throws InterruptedException {
    Workbench.jupyter();
  }

  @Test
  void aSeededNotebookIsSavedWithTheSameBytesEachTimeAndExportsAsOnePage() throws Exception {
    Path home = Files.createDirectory(folder.resolve("my notebooks"));
    Files.writeString(home.resolve("beside.txt"), "Győr");
    List<String> cells =
        List.of(
            "Files.readString(Path.of(\"beside.txt\"))",
            "Engine engine = Engine.start(Instances.load(\"sample-40\"),"
                + " Config.paper().withSeed(1));",
            "engine.stepGeneration()",
            "engine.best()",
            "Debugger.of(engine)");
    Path first = Notebooks.write(home.resolve("first.ipynb"), cells);
    Path second = Notebooks.write(home.resolve("second.ipynb"), cells);

    Outcome outcome =
        tourlab("exec", "--in-place", "my notebooks/first.ipynb", "my notebooks/second.ipynb")
            .succeeded();
    tourlab("export", first.toString()).succeeded();

    assertThat(outcome.out()).isEmpty();
    assertThat(first).hasSameBinaryContentAs(second);
    assertThat(Files.readString(first)).contains("Győr", "image/png");
    assertThat(Files.readString(home.resolve("first.html")))
        .contains("Győr", "data:image/png;base64,")
        .doesNotContainPattern("(src=|<link[^>]*href=|url\\(|import\\()[\"']?(https?:)?//");
  }

  @Test
  void aFailedCellEndsTheRunAndIsReportedWithItsMessage() throws Exception {
    Path notebook =
        Notebooks.write(
            folder.resolve("a.ipynb"),
            List.of("6 * 7", "Config.paper().withPopulationSize(-3)", "1 + 1"));
    String before = Files.readString(notebook);

    Outcome outcome = tourlab("exec", "a.ipynb", "--output", "out/b.ipynb");

    assertThat(outcome.code()).isEqualTo(1);
    assertThat(outcome.err())
        .contains("a.ipynb, code cell 2", "withPopulationSize(-3)")
        .doesNotContain("Traceback", "do_it");
    assertThat(notebook).hasContent(before);
    assertThat(Notebooks.cells(folder.resolve("out/b.ipynb"), "code"))
        .extracting(cell -> cell.at("/outputs/0/output_type").asText())
        .containsExactly("execute_result", "error", "");
  }

  @Test
  void aKernelThatDiesIsAFailure() throws Exception {
    Notebooks.write(folder.resolve("a.ipynb"), List.of("Runtime.getRuntime().halt(0)"));

    Outcome outcome = tourlab("exec", "a.ipynb");

    assertThat(outcome.code()).isEqualTo(1);
    assertThat(outcome.err()).contains("Kernel died").doesNotContain("Traceback");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Route #1: 1 2",
        "[]",
        "{\"nbformat\": 4, \"nbformat_minor\": 5, \"metadata\": {}, \"cells\": 3}"
      })
  void aFileThatIsNoNotebookIsRefusedAndKept(String content) throws Exception {
    Path file = Files.writeString(folder.resolve("a.ipynb"), content);

    Outcome outcome = tourlab("exec", "--in-place", "a.ipynb");

    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.err())
        .contains("a.ipynb cannot be read as a Jupyter notebook")
        .doesNotContain("Traceback");
    assertThat(file).hasContent(content);
  }

  @ParameterizedTest
  @CsvSource({
    "exec missing.ipynb, There is no file missing.ipynb",
    "exec a.ipynb a.ipynb --output b.ipynb, --in-place",
    "exec a.ipynb --output ., Name the file",
    "export a.ipynb --output ./a.ipynb, would replace a.ipynb",
    "lab --port 70000, 65535",
    "lab nowhere, There is no folder nowhere",
    "kernel install --prefix nowhere, There is no folder nowhere"
  })
  void badArgumentsAreRefused(String arguments, String message) throws Exception {
    Notebooks.write(folder.resolve("a.ipynb"), List.of("1"));

    Outcome outcome = tourlab(arguments.split(" "));

    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.err()).contains(message);
  }

  @Test
  void anExerciseMustRefuseItsFirstAnswerAndAcceptItsSolution() throws Exception {
    String cell = "int sum = %d;\nExercise.of(\"%s\").near(sum, 4, 0, \"Add.\")";
    Notebooks.write(
        folder.resolve("a.ipynb"),
        List.of(
            cell.formatted(0, "Sound"),
            cell.formatted(4, "Given away"),
            cell.formatted(0, "Unsolved")));
    Path solutions = Files.createDirectory(folder.resolve("solutions")).resolve("a.md");
    String solution = "## %s\r\n\r\n```java\r\nint sum = %d;\r\n```\r\n";

    assertThat(tourlab("exec", "--solutions", "a.ipynb").err())
        .contains("there is no such file", "a.md");
    Files.writeString(
        solutions, solution.formatted("Sound", 4) + solution.formatted("Given away", 4));
    assertThat(tourlab("exec", "--solutions", "a.ipynb").err())
        .contains("no heading \"## Unsolved\"");
    Files.writeString(solutions, Files.readString(solutions) + solution.formatted("Unsolved", 5));
    Outcome outcome = tourlab("exec", "--solutions", "--in-place", "a.ipynb");

    assertThat(outcome.code()).isEqualTo(1);
    assertThat(outcome.err())
        .contains(
            "\"Given away\" should refuse",
            "\"Unsolved\" should accept its solution",
            "5 is too high")
        .doesNotContain("Sound");
    assertThat(Notebooks.cells(folder.resolve("a.ipynb"), "code")).hasSize(3);
  }

  @Test
  void anExportTypesetsFormulasWithNoScript() throws Exception {
    Path notebook =
        Notebooks.write(
            folder.resolve("a.ipynb"),
            "markdown",
            List.of("# Of $y^2$", "$\\alpha < \\text{<b>}$ and $$\\frac{1}{2}$$ and $x^$"));

    Outcome outcome = tourlab("export", notebook.toString()).succeeded();

    assertThat(Files.readString(folder.resolve("a.html")))
        .contains(
            "<mi>α</mi><mo>&lt;</mo><mtext>&lt;b&gt;</mtext>",
            "display=\"block\"",
            "<mfrac>",
            "<msup><mi>y</mi>",
            "<code>x^</code>")
        .doesNotContain("\\alpha");
    assertThat(outcome.err()).contains("stays as it was typed: x^");
  }

  @Test
  @EnabledOnOs(value = OS.LINUX, disabledReason = "Only Linux lets a port be held for another")
  void noOtherProgramGetsAKernelsPortBeforeTheKernelDoes() throws Exception {
    String rival =
        """
        import runpy, socket, sys
        from jupyter_client.connect import LocalPortCache
        runpy.run_path(sys.argv[1])["hold_kernel_ports"]()
        port = LocalPortCache.instance().find_available_port("127.0.0.1")
        for moment in "held", "returned":
            try:
                socket.socket().bind(("127.0.0.1", port))
                print(moment, "free")
            except OSError:
                print(moment, "taken")
            LocalPortCache.instance().return_port(port)
        """;

    Outcome outcome =
        Workbench.run(
            Workbench.jupyter()
                .python(Workbench.JAR, List.of("-c", rival, Workbench.NOTEBOOKS_PY)));

    assertThat(outcome.succeeded().out()).isEqualTo("held taken\nreturned free\n");
  }

  private Outcome tourlab(String... arguments) throws Exception {
    return Workbench.run(Workbench.tourlab(folder, arguments));
  }
}

package tourlab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tourlab.cli.TestEnvironment.Outcome;

/** The commands {@code exec} and {@code export}. */
class ExecIT {
  @TempDir Path folder;

  @BeforeAll
  static void setUpJupyter() throws InterruptedException {
    TestEnvironment.jupyter();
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
    Outcome export = tourlab("export", first.toString()).succeeded();

    assertThat(outcome.out()).isEmpty();
    assertThat(export.err()).doesNotContain("Warning");
    assertThat(first).hasSameBinaryContentAs(second);
    assertThat(Files.readString(first)).contains("Győr", "image/png");
    assertThat(Files.readString(home.resolve("first.html")))
        .contains("Győr", "data:image/png;base64,")
        .doesNotContainPattern("(src=|<link[^>]*href=|url\\(|import\\()[\"']?(https?:)?//");
  }

  /** The stored notebook has the digest of {@code 6 * 7}, from {@code sha256sum}, on each cell. */
  @Test
  void anExportSaysWhichOutputsItDoubts() throws Exception {
    Files.copy(Path.of(TestEnvironment.script("stored/edited.ipynb")), folder.resolve("a.ipynb"));

    Outcome outcome = tourlab("export", "a.ipynb").succeeded();

    assertThat(outcome.err().lines().filter(line -> line.startsWith("Warning: a.ipynb: ")))
        .map(line -> line.substring("Warning: a.ipynb: ".length()))
        .containsExactly(
            "The outputs are stale in code cells 2 to 3: the code was edited after it ran.",
            "The code has not been run in code cell 4.",
            "There is an error in the outputs of code cell 6.",
            "No record says which code ran in code cell 8, so an edit there cannot be noticed.",
            "The cells ran out of order: code cell 8 follows [9] with [4].");
    assertThat(Files.readString(folder.resolve("a.html")).split("Stale output")).hasSize(3);
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Links need a privilege there")
  void theLabSavesWhichCodeRanAndKeepsALinkAndAMode() throws Exception {
    Path file = Notebooks.write(folder.resolve("private.ipynb"), List.of("int n = 6;", "n * 7"));
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(folder.resolve("a.ipynb"), file);
    try (LabServer lab = LabServer.start(TestEnvironment.tourlab(folder, "lab", "."))) {
      List<String> client =
          List.of(TestEnvironment.script("lab_client.py"), lab.address().toString());
      TestEnvironment.run(TestEnvironment.jupyter().python(TestEnvironment.JAR, client))
          .succeeded();
    }

    Outcome outcome = tourlab("export", "a.ipynb").succeeded();

    assertThat(outcome.err().lines().filter(line -> line.startsWith("Warning")))
        .singleElement()
        .asString()
        .contains("stale in code cell 2:");
    assertThat(link).isSymbolicLink();
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
  }

  @Test
  void aNotebookThatIsEditedWhileItRunsIsNotOverwritten() throws Exception {
    Path notebook =
        Notebooks.write(
            folder.resolve("a.ipynb"),
            List.of("Files.writeString(Path.of(\"a.ipynb\"), \"my edits\")"));

    Outcome outcome = tourlab("exec", "--in-place", "a.ipynb");

    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.err()).contains("a.ipynb was changed while it ran");
    assertThat(notebook).hasContent("my edits");
  }

  @Test
  void aKernelThatDoesNotStartCostsNoOutputs() throws Exception {
    Path stored = Path.of(TestEnvironment.script("stored/edited.ipynb"));
    Path notebook = Files.copy(stored, folder.resolve("a.ipynb"));
    ProcessBuilder exec = TestEnvironment.tourlab(folder, "exec", "--in-place", "a.ipynb");
    exec.environment().put("JJAVA_JVM_OPTS", "-XX:NoSuchOption");

    Outcome outcome = TestEnvironment.run(exec);

    assertThat(outcome.code()).isEqualTo(1);
    assertThat(outcome.err()).contains("NoSuchOption").doesNotContain("Traceback");
    assertThat(notebook).hasSameBinaryContentAs(stored);
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Links need a privilege there")
  void noLinkMakesAPageOfTheNotebook() throws Exception {
    Path notebook = Notebooks.write(folder.resolve("a.ipynb"), List.of("1"));
    Files.createSymbolicLink(folder.resolve("soft"), notebook);
    Files.createLink(folder.resolve("hard"), notebook);

    for (String link : List.of("soft", "hard")) {
      assertThat(tourlab("export", "a.ipynb", "--output", link).err())
          .contains("would replace a.ipynb");
    }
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
  void aTimeoutEndsAHangingCellAndTheProgramsThatItStarted() throws Exception {
    Path notebook =
        Notebooks.write(
            folder.resolve("a.ipynb"),
            List.of(
                """
                long child = new ProcessBuilder("sleep", "600").start().pid();
                Files.writeString(Path.of("pids"), child + " " + ProcessHandle.current().pid());
                """,
                "while (true) {}",
                "1 + 1"));

    Outcome outcome = tourlab("exec", "a.ipynb", "--timeout", "7.5", "--in-place");

    assertThat(outcome.code()).isEqualTo(1);
    assertThat(outcome.err()).contains("code cell 2: The cell was ended after 7.5 s.");
    assertThat(Notebooks.cells(notebook, "code"))
        .extracting(cell -> cell.at("/outputs/0/output_type").asText())
        .containsExactly("execute_result", "error", "");
    for (String pid : Files.readString(folder.resolve("pids")).split(" ", -1)) {
      ProcessHandle.of(Long.parseLong(pid))
          .ifPresent(left -> assertThat(left.onExit()).succeedsWithin(60, TimeUnit.SECONDS));
    }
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
    "export a.ipynb --output s.PDF, End the name with .html",
    "export a.ipynb --slides --output s.pptx, End the name with .html",
    "exec a.ipynb --output b.html, End the name with .ipynb",
    "exec a.ipynb --timeout 0, above 0",
    "exec a.ipynb --timeout NaN, above 0",
    "site a.ipynb, There is no folder a.ipynb",
    "site . --output ., is an input",
    "site . --output site.zip, writes a folder",
    "nbgrader quickstart, takes only the folder",
    "nbgrader quickstart a.ipynb, is a file",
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
        TestEnvironment.run(
            TestEnvironment.jupyter()
                .python(TestEnvironment.JAR, List.of("-c", rival, TestEnvironment.NOTEBOOKS_PY)));

    assertThat(outcome.succeeded().out()).isEqualTo("held taken\nreturned free\n");
  }

  private Outcome tourlab(String... arguments) throws Exception {
    return TestEnvironment.run(TestEnvironment.tourlab(folder, arguments));
  }
}

package tourlab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Studies in the real kernel, which has its own class loader and its own way to stop a cell. */
class StudyKernelIT {
  private static final String RUN =
      """
      Mutation mine = Mutation.of("mine", (routes, random) -> routes.swap(1, other()));
      Algorithm kick = Algorithm.of("kick", step -> step.mutate(step.best(), mine));
      Study.of("sample-8").baseline(Config.paper().with(mine)).seeds(1).generations(1)
          .variant("algorithm", Config.paper().with(kick))
          .measure(Measure.atEnd("one", run -> 1), Measure.along("two", run -> 2))
          .folder(Path.of("study")).run();
      try (var files = Files.walk(Path.of("study", "runs"))) {
        System.out.print(files.filter(Files::isRegularFile).count());
      }
      """;

  @TempDir Path folder;

  @Test
  void aCellsOperatorAndAlgorithmAreRunAgainAfterAnEditAndReusedByTheNextKernel() throws Exception {
    TestEnvironment.jupyter();
    String method = "int other() { return k; }";
    String edited = "int other() { return k + 2; }";

    assertThat(storedRuns("int k = 2;", method, RUN, RUN, "k = 3;", RUN, edited, RUN))
        .containsExactly("2", "2", "4", "6");
    assertThat(storedRuns("1 + 1", "int k = 3;", method, RUN)).containsExactly("6");
  }

  @Test
  void stopEndsTheCellKeepsTheRunsAndNamesAnOperatorThatHangs() throws Exception {
    Path kept = Files.writeString(folder.resolve("kept.csv"), "a,b\n1,2\n");
    try (KernelSession kernel = KernelSession.start("tourlab", variables -> {})) {
      kernel.run(
          """
          Path kept = Path.of(java.net.URI.create("%s"));
          Config small = Config.paper().withPopulationSize(3).withPreparationGenerations(0);
          Config endless = small.withGenerations(1_000_000_000);
          Study study = Study.of("sample-8").baseline(small.withGenerations(2)).seeds(1).threads(1)
              .variant("endless", endless);
          var ended = new Semaphore(0);
          """
              .formatted(kept.toUri()));

      for (String writing :
          List.of(
              "study.run().runs().write().csv(kept.toFile());",
              "for (int i = 0; i < 3; i++) { study.run(); Files.writeString(kept,"
                  + " study.run().toString()); }",
              "Files.writeString(kept, Solutions.text(Engine.start(Instances.load(\"sample-40\"),"
                  + " endless).run().best()));")) {
        kernel.runAndStop("try { " + writing + " } finally { ended.release(); }", 1);
        assertThat(kernel.run("ended.acquire();").status()).isEqualTo("ok");
        assertThat(kept).as(writing).hasContent("a,b\n1,2\n");
      }

      kernel.run("StudyResults partial = null;");
      kernel.runAndStop(
          "try { partial = study.variant(\"more\", small.withGenerations(3)).threads(2).run(); }"
              + " finally { ended.release(); }",
          1);
      assertThat(kernel.run("ended.acquire(); partial.toString()").text())
          .contains("These results are partial");

      kernel.run(
          """
          Mutation spin = Mutation.of("spin", (routes, random) -> ended.acquireUninterruptibly());
          Engine stuck = Engine.start(Instances.load("sample-8"), small.withMutations(spin));
          """);
      assertThat(kernel.runAndStop("stuck.stepGeneration()", 1).ofType("display_data").toString())
          .contains("spin", "has not returned");
      assertThat(kernel.run("stuck").error().toString())
          .contains("The mutation \"spin\" has not returned", "restart the kernel");
    }
  }

  private List<String> storedRuns(String... cells) throws Exception {
    Path notebook = Notebooks.write(folder.resolve("cells.ipynb"), List.of(cells));
    TestEnvironment.run(TestEnvironment.tourlab(folder, "exec", "--in-place", "cells.ipynb"))
        .succeeded();
    return Notebooks.cells(notebook, "code").stream()
        .flatMap(cell -> cell.path("outputs").valueStream())
        .filter(output -> output.path("name").asText().equals("stdout"))
        .map(output -> Notebooks.text(output.path("text")))
        .toList();
  }
}

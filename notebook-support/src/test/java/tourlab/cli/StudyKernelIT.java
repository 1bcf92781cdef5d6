package tourlab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The kernel has its own class loader, in which a study must find a cell's bytecode. */
class StudyKernelIT {
  private static final String RUN =
      """
      Mutation mine = Mutation.of("mine", (routes, random) -> routes.swap(1, other()));
      Study.of("sample-8").baseline(Config.paper().with(mine)).seeds(1).generations(1)
          .measure(Measure.atEnd("one", run -> 1), Measure.along("two", run -> 2))
          .folder(Path.of("study")).run();
      try (var files = Files.walk(Path.of("study", "runs"))) {
        System.out.print(files.filter(Files::isRegularFile).count());
      }
      """;

  @TempDir Path folder;

  @Test
  void aCellsOperatorIsRunAgainAfterAnEditAndReusedByTheNextKernel() throws Exception {
    Workbench.jupyter();
    String method = "int other() { return k; }";
    String edited = "int other() { return k + 2; }";

    assertThat(storedRuns("int k = 2;", method, RUN, RUN, "k = 3;", RUN, edited, RUN))
        .containsExactly("1", "1", "2", "3");
    assertThat(storedRuns("1 + 1", "int k = 3;", method, RUN)).containsExactly("3");
  }

  private List<String> storedRuns(String... cells) throws Exception {
    Path notebook = Notebooks.write(folder.resolve("cells.ipynb"), List.of(cells));
    Workbench.run(Workbench.tourlab(folder, "exec", "--in-place", "cells.ipynb")).succeeded();
    return Notebooks.cells(notebook, "code").stream()
        .flatMap(cell -> cell.path("outputs").valueStream())
        .filter(output -> output.path("name").asText().equals("stdout"))
        .map(output -> Notebooks.text(output.path("text")))
        .toList();
  }
}

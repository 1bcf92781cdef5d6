package tourlab.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tourlab.cli.jupyter.PrivateJupyter;
import tourlab.cli.jupyter.Toolset;
import tourlab.problem.InputException;

/** {@code tourlab exec}: runs notebooks in the real kernel, with no browser. */
@Command(name = "exec", description = "Run notebooks in the real kernel; fail if a cell fails.")
final class ExecCommand implements Callable<Integer> {
  @Parameters(
      arity = "1..*",
      paramLabel = "NOTEBOOK",
      description = "Each runs in a new kernel, in its own folder.")
  private List<Path> notebooks = new ArrayList<>();

  @Option(
      names = "--output",
      paramLabel = "OUT",
      description = "Save the notebook here, with its outputs.")
  private @Nullable Path output;

  @Option(
      names = "--in-place",
      description = "Save each notebook over itself, with its new outputs.")
  private boolean inPlace;

  @Option(
      names = "--solutions",
      description =
          "Also check each exercise: it must refuse the answer in its cell, and accept the one in"
              + " solutions/NAME.md.")
  private boolean solutions;

  @Mixin private CellTimeoutOption timeout = new CellTimeoutOption();

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (output != null && (inPlace || notebooks.size() > 1)) {
      throw new InputException(
          "--output saves one notebook under a new name. To save several, use --in-place alone.");
    }
    if (output != null && Files.isDirectory(output)) {
      throw new InputException("--output is the folder " + output + ". Name the file to write.");
    }
    notebooks.forEach(PrivateJupyter::requireNotebook);
    List<String> options = timeout.arguments();
    if (solutions) {
      options.add("--solutions");
    }
    if (output != null) {
      Path notebook = notebooks.get(0);
      String name = String.valueOf(notebook.getFileName()).replaceFirst("\\.[^.]*$", "");
      OutputPathCheck.requireNotAnInput(
          output, notebook.resolveSibling("solutions").resolve(name + ".md"));
      OutputPathCheck.requireNoOtherFormat(output, "a notebook", "ipynb", "json");
      inPlace = Files.exists(output) && output.toRealPath().equals(notebook.toRealPath());
    }
    PrivateJupyter jupyter = PrivateJupyter.open(Toolset.JUPYTER);
    int worstCode = Main.DONE;
    for (Path notebook : notebooks) {
      System.err.println("Running " + notebook);
      int code = jupyter.convert("exec", notebook, options, inPlace ? notebook : output);
      if (PrivateJupyter.stopped(code)) {
        return code;
      }
      worstCode = Math.max(worstCode, code);
    }
    return worstCode;
  }
}

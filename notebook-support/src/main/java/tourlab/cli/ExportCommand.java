package tourlab.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tourlab.cli.jupyter.PrivateJupyter;
import tourlab.cli.jupyter.Toolset;

/**
 * {@code tourlab export}: turns a notebook into a page or slides that need nothing but a browser.
 */
@Command(
    name = "export",
    description = "Write a notebook, with its saved outputs, as one HTML page or as slides.")
final class ExportCommand implements Callable<Integer> {
  @Parameters(paramLabel = "NOTEBOOK", description = "The notebook. It is not changed.")
  private Path notebook = Path.of("");

  @Option(
      names = "--output",
      paramLabel = "OUT",
      description = "Default: the notebook's path, ending in .html or .slides.html.")
  private @Nullable Path output;

  @Option(names = "--slides", description = "Make slides, by the slide types of the cells.")
  private boolean slides;

  @Option(
      names = "--run",
      negatable = true,
      description =
          "Run the notebook if it has no outputs, or to record its debuggers. Default: only for"
              + " slides.")
  private @Nullable Boolean run;

  @Mixin private CellTimeoutOption timeout = new CellTimeoutOption();

  @Override
  public Integer call() throws IOException, InterruptedException {
    PrivateJupyter.requireNotebook(notebook);
    Path page =
        output != null
            ? output
            : Path.of(
                notebook.toString().replaceFirst("\\.ipynb$", "")
                    + (slides ? ".slides.html" : ".html"));
    OutputPathCheck.requireNotAnInput(page, notebook);
    OutputPathCheck.requireNoOtherFormat(page, "an HTML page", "html", "htm");
    List<String> options = timeout.arguments();
    options.add("--output=" + page);
    if (Objects.requireNonNullElse(run, slides)) {
      options.add("--run");
    }
    int code =
        PrivateJupyter.open(slides ? Toolset.PUBLISHING : Toolset.JUPYTER)
            .convert(slides ? "slides" : "export", notebook, options, page);
    if (code == Main.DONE) {
      System.err.println("Wrote " + page);
    }
    return code;
  }
}

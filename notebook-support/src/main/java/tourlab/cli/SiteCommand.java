package tourlab.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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
import tourlab.problem.InputException;

/** {@code tourlab site}: builds a static site from a folder of notebooks and Markdown pages. */
@Command(
    name = "site",
    description = "Build a site that reads offline from notebooks and Markdown pages.")
final class SiteCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FOLDER", description = "The pages, which may be in subfolders.")
  private Path folder = Path.of("");

  @Option(
      names = "--output",
      paramLabel = "SITE",
      description = "The site's folder. Default: _site in FOLDER.")
  private @Nullable Path output;

  @Option(
      names = "--exclude",
      paramLabel = "PATTERN",
      description =
          "Leave out the files and folders with this name or path, in which * is any text.")
  private List<String> excluded = new ArrayList<>();

  @Option(
      names = "--no-run",
      description =
          "Run no notebook. Otherwise a notebook is run if it has no outputs, or to record its"
              + " debuggers.")
  private boolean noRun;

  @Option(names = "--strict", description = "Exit with code 1 if there is any warning.")
  private boolean strict;

  @Mixin private CellTimeoutOption timeout = new CellTimeoutOption();

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (!Files.isDirectory(folder)) {
      throw new InputException(
          "There is no folder "
              + folder
              + ". Give the folder that holds your notebooks and pages.");
    }
    Path target = Objects.requireNonNullElse(output, folder.resolve("_site"));
    OutputPathCheck.requireNotAnInput(target, folder);
    OutputPathCheck.requireNoOtherFormat(target, "a folder");
    SiteFolder site = SiteFolder.open(target);
    List<String> options = timeout.arguments();
    excluded.forEach(pattern -> options.add("--exclude=" + pattern));
    if (!noRun) {
      options.add("--run");
    }
    if (strict) {
      options.add("--strict");
    }
    return PrivateJupyter.open(Toolset.PUBLISHING)
        .make(
            "site",
            folder,
            options,
            built -> {
              site.replaceWith(built);
              System.err.println("Wrote " + target.resolve("index.html"));
            });
  }
}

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
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tourlab.cli.jupyter.JarFolder;
import tourlab.cli.jupyter.PrivateJupyter;
import tourlab.cli.jupyter.Toolset;
import tourlab.cli.jupyter.TourlabJar;
import tourlab.problem.InputException;

/** {@code tourlab lab}: opens the tutorials in the private JupyterLab. */
@Command(
    name = "lab",
    description = "Open the tutorials in JupyterLab, which is set up on the first start.")
final class LabCommand implements Callable<Integer> {
  private static final String TUTORIALS_FOLDER = "tourlab-tutorials";
  private static final String FIRST_TUTORIAL = "00-routes-by-hand.ipynb";
  private static final int LAST_PORT = 65_535;

  @Parameters(
      arity = "0..1",
      paramLabel = "FOLDER",
      description =
          "The folder to work in. Default: the clone, or the current folder if you run the jar"
              + " without a clone.")
  private @Nullable Path folder;

  @Option(names = "--no-browser", description = "Only print the address.")
  private boolean noBrowser;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "Default: the first free one from 8888.")
  private @Nullable Integer port;

  @Option(
      names = "--nbgrader",
      description =
          "Open a course instead of the tutorials, with nbgrader's panels for writing and marking"
              + " homework. Default folder: the current one.")
  private boolean nbgrader;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (port != null && (port < 0 || port > LAST_PORT)) {
      throw new InputException("--port is " + port + ", but ports go from 0 to " + LAST_PORT + ".");
    }
    if (folder != null && !Files.isDirectory(folder)) {
      throw new InputException(
          "There is no folder " + folder + ". Make it first, or name another.");
    }
    PrivateJupyter jupyter = PrivateJupyter.open(nbgrader ? Toolset.GRADING : Toolset.JUPYTER);

    String clone = System.getProperty("tourlab.root");
    Path root = Objects.requireNonNullElse(folder, Path.of("")).toAbsolutePath().normalize();
    List<String> arguments = new ArrayList<>(List.of("lab"));
    if (nbgrader) {
      arguments.add("--nbgrader");
    } else if (folder == null && clone != null) {
      root = Path.of(clone);
      arguments.add("--page=notebooks/" + FIRST_TUTORIAL);
    } else {
      arguments.add("--page=" + TUTORIALS_FOLDER + "/" + FIRST_TUTORIAL);
      if (JarFolder.TUTORIALS.copyMissing(TourlabJar.jar(), root.resolve(TUTORIALS_FOLDER)) > 0) {
        System.err.println("Copied the tutorials to " + root.resolve(TUTORIALS_FOLDER) + ".");
      }
    }
    arguments.add("--input=" + root);
    if (port != null) {
      arguments.add("--port=" + port);
    }
    if (!noBrowser) {
      arguments.add("--browser");
    }
    return jupyter.run(arguments);
  }
}

package tourlab.cli.jupyter;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import tourlab.io.file.AtomicFiles;
import tourlab.problem.InputException;
import tourlab.problem.Internal;

/** Installs a private Python environment in the cache, with the pinned versions of a toolset. */
@Internal
public final class JupyterInstaller {
  /**
   * The marker file that is written last. A folder without it is left over from an interrupted
   * installation.
   */
  private static final String READY_MARKER = "ready";

  private static final int LOG_LINES_SHOWN = 8;

  /** The lists that other lists include, with {@code -r} or {@code -c}. */
  private static final List<String> SHARED_LISTS = List.of("requirements.txt", "extensions.txt");

  private final Toolset toolset;
  private final Map<String, String> lists = new TreeMap<>();
  private final Path home;
  private final Path folder;

  public JupyterInstaller(Path home, Toolset toolset) {
    this.home = home;
    this.toolset = toolset;
    Stream.concat(SHARED_LISTS.stream(), toolset.steps.stream().map(Toolset.PipStep::list))
        .forEach(name -> lists.put(name, TourlabJar.text(name)));
    String pins = String.join("", lists.values());
    folder = home.resolve(toolset.folderPrefix + "-" + TourlabJar.fingerprint(pins));
  }

  public Path folder() {
    return folder;
  }

  private Path python() {
    Path windows = folder.resolve("Scripts").resolve("python.exe");
    return Files.exists(windows) ? windows : folder.resolve("bin").resolve("python");
  }

  PythonEnvironment environment() {
    return new PythonEnvironment(
        List.of(python().toString(), "-I"), folder.resolve("share/jupyter"));
  }

  /**
   * Installs the environment unless it is complete. If two programs try at once, one of them waits
   * for the other.
   */
  void install() throws IOException, InterruptedException {
    if (isReady()) {
      return;
    }
    List<String> python = PythonFinder.find();
    Files.createDirectories(home);
    Path lock = folder.resolveSibling(folder.getFileName() + ".lock");
    try (FileChannel channel =
        FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      if (channel.tryLock() == null) {
        System.err.println("Waiting for another Tourlab to finish setting up Jupyter...");
        channel.lock();
      }
      if (!isReady()) {
        reinstall(python);
      }
    }
  }

  /**
   * Returns whether the environment is complete and still works. The environment links to the
   * system's Python, so after an upgrade of Python it may fail to start, or look for its packages
   * under another version.
   */
  private boolean isReady() {
    return Files.exists(folder.resolve(READY_MARKER))
        && KernelSpec.JJAVA_JARS.stream()
            .map(environment().jjava()::resolve)
            .allMatch(Files::exists)
        && toolset.isIn(environment().python());
  }

  private void reinstall(List<String> systemPython) throws IOException, InterruptedException {
    System.err.println(
        Files.exists(folder.resolve(READY_MARKER))
            ? "The environment in "
                + folder
                + " no longer starts, as after an upgrade of Python. Setting it up again."
            : "Setting up " + toolset.title + " in " + folder + ". This happens once.");
    Files.deleteIfExists(folder.resolve(READY_MARKER));
    FolderDeletion.delete(folder);
    int count = toolset.steps.size() + 1;
    run(
        "[1/" + count + "] Making a Python environment",
        systemPython,
        List.of("-m", "venv", folder.toString()));
    if (!Files.exists(python())) {
      throw new InputException(
          "Python made an environment, but none appeared in "
              + folder
              + ". The Microsoft Store's Python writes elsewhere when asked for AppData: set"
              + " TOURLAB_CACHE to a folder outside it.");
    }
    lists.forEach((name, text) -> AtomicFiles.write(folder.resolve(name), text));
    int number = 1;
    for (Toolset.PipStep step : toolset.steps) {
      number++;
      pipInstall("[" + number + "/" + count + "] Installing " + step.title(), step);
    }
    AtomicFiles.write(folder.resolve(READY_MARKER), "");
  }

  private void pipInstall(String title, Toolset.PipStep step)
      throws IOException, InterruptedException {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-m",
                "pip",
                "--disable-pip-version-check",
                "--no-input",
                "install",
                "--no-user",
                "--no-compile",
                // An older wheel is better than a newer source that needs a compiler.
                "--prefer-binary",
                "-r",
                folder.resolve(step.list()).toString()));
    arguments.addAll(step.options());
    run(title, List.of(python().toString()), arguments);
  }

  /**
   * Runs one step of the installation, and prints a dot for each package that pip collects. The
   * step must end when this program does, or it would go on writing to a folder that the next start
   * is rebuilding.
   */
  private void run(String step, List<String> python, List<String> arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(python);
    command.addAll(List.of("-I", TourlabJar.unpackScripts(home).toString(), "supervise"));
    command.addAll(python);
    command.add("-I");
    command.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    // With this, the downloads of an interrupted step are deleted together with the unfinished
    // environment.
    builder.environment().put("TMPDIR", folder.toString());
    System.err.append(step).flush();
    List<String> log = new ArrayList<>();
    try (ChildProcess child = new ChildProcess(builder);
        BufferedReader lines =
            new BufferedReader(new InputStreamReader(child.output(), StandardCharsets.UTF_8))) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        log.add(line);
        if (line.startsWith("Collecting")) {
          System.err.append('.').flush();
        } else if (line.startsWith("Installing collected")) {
          System.err.append(" unpacking").flush();
        }
      }
      System.err.println();
      if (child.waitFor() != 0) {
        throw new InputException(
            "Setting up "
                + toolset.title
                + " failed. It needs the network and about 300 MB of disk; run the"
                + " command again to start afresh. The last messages:\n"
                + String.join(
                    "\n", log.subList(Math.max(0, log.size() - LOG_LINES_SHOWN), log.size())));
      }
    }
  }
}

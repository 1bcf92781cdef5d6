package tourlab.cli.jupyter;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tourlab.io.file.AtomicFiles;
import tourlab.io.file.UserPaths;
import tourlab.problem.InputException;
import tourlab.problem.Internal;

/**
 * Runs Jupyter's tools with Tourlab's kernel. They neither read nor write the Jupyter settings of
 * the user or of the system, except that nbgrader does, because a hub names its exchange there.
 */
@Internal
public final class PrivateJupyter {
  /**
   * The Jupyter variables that are passed on. The others could point to other files or servers, or
   * disable the access token.
   */
  private static final Set<String> PASSED_VARIABLES =
      Set.of("JUPYTER_ALLOW_INSECURE_WRITES", "JUPYTER_PLATFORM_DIRS", "JUPYTER_PORT");

  /**
   * The highest exit code that the script gives when it has done its work, or has refused to do it.
   */
  private static final int LAST_NORMAL_CODE = 2;

  /** The script's exit code when it was asked to stop and has printed a message about that. */
  private static final int STOPPED = 130;

  private static final PlatformPaths PLATFORM = PlatformPaths.current();

  private final Path home;
  private final Toolset toolset;
  private final PythonEnvironment environment;

  private PrivateJupyter(Path home, Toolset toolset, PythonEnvironment environment) {
    this.home = home;
    this.toolset = toolset;
    this.environment = environment;
  }

  /**
   * Finds the tools in the environment of Tourlab's wheel, or else in the cache, where they are
   * installed if need be.
   */
  public static PrivateJupyter open(Toolset toolset) throws InterruptedException {
    Path home = PLATFORM.privateJupyter(UserPaths.cache());
    try {
      Files.createDirectories(home);
      Optional<PythonEnvironment> wheel =
          PythonEnvironment.ofWheel().filter(own -> toolset.isIn(own.python()));
      if (wheel.isPresent()) {
        return new PrivateJupyter(home, toolset, wheel.get());
      }
      JupyterInstaller installer = new JupyterInstaller(home, toolset);
      installer.install();
      return new PrivateJupyter(home, toolset, installer.environment());
    } catch (IOException e) {
      throw new InputException(
          "Cannot set up Jupyter in "
              + home
              + " ("
              + e
              + "). Set TOURLAB_CACHE to a folder that you can write.",
          e);
    }
  }

  /** Returns the folder that holds JJava's jars. */
  public Path jjava() {
    return environment.jjava();
  }

  /**
   * Returns a command that runs the environment's Python, set up so that the {@code tourlab} kernel
   * loads the given jar.
   */
  public ProcessBuilder python(Path jar, List<String> arguments) {
    List<String> command = new ArrayList<>(environment.python());
    command.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(command);
    Map<String, String> variables = builder.environment();
    if (toolset != Toolset.GRADING) {
      variables.keySet().removeIf(v -> v.startsWith("JUPYTER") && !PASSED_VARIABLES.contains(v));
      variables.put("JUPYTER_CONFIG_DIR", home.resolve("config").toString());
      variables.put("JUPYTER_DATA_DIR", home.resolve("data").toString());
      variables.put("IPYTHONDIR", home.resolve("ipython").toString());
    }
    String kernel = KernelSpec.json(PLATFORM, jjava(), Map.of());
    Path kernels = home.resolve("kernel-" + TourlabJar.fingerprint(kernel));
    JarFolder.writeMissing(
        Map.of(KernelSpec.FILE, kernel.getBytes(StandardCharsets.UTF_8)),
        KernelSpec.folderIn(kernels));
    prepend(variables, "JUPYTER_PATH", environment.data().toString());
    prepend(variables, "JUPYTER_PATH", kernels.toString());
    prepend(variables, "JJAVA_CLASSPATH", KernelSpec.classPathEntry(jar));
    prepend(variables, "PATH", PLATFORM.javaFolder().toString());
    return builder;
  }

  /**
   * Runs a command of {@code notebooks.py}, which prints to this program's output streams, and
   * returns its exit code.
   */
  public int run(List<String> arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(TourlabJar.unpackScripts(home).toString()));
    command.addAll(arguments);
    ProcessBuilder builder =
        python(TourlabJar.jar(), command)
            .redirectOutput(ProcessBuilder.Redirect.INHERIT)
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    try (ChildProcess child = new ChildProcess(builder)) {
      return child.waitFor();
    }
  }

  /** Saves the file or folder that a command has made. */
  public interface ResultSaver {
    void save(Path result) throws IOException;
  }

  /**
   * Runs a command that makes a result from a notebook or a folder, and hands the result over if it
   * is complete. A command that is stopped has no result, and {@link #stopped} recognises its exit
   * code.
   */
  public int make(String command, Path input, List<String> options, ResultSaver saver)
      throws IOException, InterruptedException {
    // Avoid the system's temporary folder, of which the Microsoft Store's Python sees a private
    // copy.
    Path scratch = Files.createTempDirectory(home, "run");
    Path result = scratch.resolve("result");
    scratch.toFile().deleteOnExit();
    result.toFile().deleteOnExit();
    List<String> arguments =
        new ArrayList<>(List.of(command, "--input=" + input, "--scratch=" + scratch));
    arguments.addAll(options);
    try {
      int code = run(arguments);
      if (stopped(code)) {
        if (code != STOPPED) {
          System.err.println(
              "Jupyter was killed (exit code " + code + "). Nothing more is written.");
        }
      } else if (Files.exists(result)) {
        saver.save(result);
      }
      return code;
    } finally {
      FolderDeletion.delete(scratch);
    }
  }

  /**
   * Runs a command that makes a file from a notebook, and writes that file atomically.
   *
   * @param output the path of the file, or null to discard the file
   */
  public int convert(String command, Path notebook, List<String> options, @Nullable Path output)
      throws IOException, InterruptedException {
    byte[] before = bytes(notebook);
    return make(
        command,
        notebook,
        options,
        result -> {
          if (notebook.equals(output) && !Arrays.equals(before, bytes(notebook))) {
            throw new InputException(
                notebook + " was changed while it ran, so it is left as it is. Run it again.");
          }
          if (output != null) {
            AtomicFiles.write(output, out -> Files.copy(result, out));
          }
        });
  }

  /** Returns whether an exit code of {@link #make} means that a signal ended the command. */
  public static boolean stopped(int code) {
    return code < 0 || code > LAST_NORMAL_CODE;
  }

  private static byte[] bytes(Path notebook) {
    try {
      return Files.readAllBytes(notebook);
    } catch (IOException e) {
      throw new InputException("Cannot read " + notebook + ": " + e, e);
    }
  }

  /** Refuses a path that is not a file, before any time is spent on setting up Jupyter. */
  public static void requireNotebook(Path notebook) {
    if (!Files.isRegularFile(notebook)) {
      throw new InputException(
          "There is no file " + notebook + ". Give the path of an .ipynb file.");
    }
  }

  /**
   * Puts an entry at the front of a path variable. Windows ignores the case of a variable's name,
   * but Java's map of the variables does not, so this looks for the existing spelling.
   */
  private static void prepend(Map<String, String> variables, String name, String entry) {
    String spelling =
        variables.containsKey(name)
            ? name
            : variables.keySet().stream().filter(name::equalsIgnoreCase).findFirst().orElse(name);
    variables.merge(spelling, entry, (old, added) -> added + File.pathSeparator + old);
  }
}

package tourlab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import tourlab.cli.jupyter.PrivateJupyter;
import tourlab.cli.jupyter.PythonFinder;
import tourlab.cli.jupyter.Toolset;
import tourlab.problem.InputException;

/** What the integration tests need: the repository, the built jar, and programs to run. */
public final class TestEnvironment {
  public static final Path ROOT = Path.of(System.getProperty("tourlab.root"));
  public static final Path JAR = ROOT.resolve("notebook-support/target/tourlab.jar");
  static final String NOTEBOOKS_PY =
      ROOT.resolve("notebook-support/src/main/resources/tourlab/cli/jupyter/notebooks.py")
          .toString();
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();

  private static final int PATIENCE_MINUTES = 6;

  private TestEnvironment() {}

  /** How a program ended. */
  record Outcome(int code, String out, String err) {
    Outcome succeeded() {
      assertThat(code).as("exit code, after%n%s%n%s", out, err).isZero();
      return this;
    }
  }

  /** Skips the test for the given reason, except in CI, where nothing may be missing. */
  public static void need(boolean present, String reason) {
    if ("true".equals(System.getenv("CI"))) {
      assertThat(present).as(reason).isTrue();
    }
    Assumptions.assumeTrue(present, reason);
  }

  /** The private Jupyter in the user's cache, which the commands under test then find ready. */
  static PrivateJupyter jupyter() throws InterruptedException {
    try {
      PythonFinder.find();
    } catch (InputException e) {
      need(false, e.getMessage());
    }
    return PrivateJupyter.open(Toolset.JUPYTER);
  }

  static Optional<Path> onPath(String program) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .map(folder -> Path.of(folder, program))
        .filter(Files::isExecutable)
        .findFirst();
  }

  /**
   * Runs a script that drives Chromium. Its arguments are the browser's path and then the given
   * ones, among which is the file for its last screen.
   */
  static void driveChromium(String name, Object... arguments) throws Exception {
    String python = System.getenv().getOrDefault("TOURLAB_TEST_PYTHON", "");
    need(
        !python.isEmpty(),
        "TOURLAB_TEST_PYTHON is not set; ./test sets it to a Python with Playwright");
    Optional<Path> chromium =
        Optional.ofNullable(System.getenv("TOURLAB_CHROMIUM"))
            .map(Path::of)
            .or(
                () ->
                    Stream.of("chromium", "chromium-browser", "google-chrome")
                        .flatMap(program -> onPath(program).stream())
                        .findFirst());
    need(chromium.isPresent(), "No Chromium or Chrome is on PATH, and TOURLAB_CHROMIUM names none");
    List<String> command =
        new ArrayList<>(List.of(python, script(name + ".py"), chromium.orElseThrow().toString()));
    Stream.of(arguments).map(String::valueOf).forEach(command::add);
    Outcome outcome = run(new ProcessBuilder(command));
    assertThat(outcome.code())
        .as("%s%nThe last screen is in %s", outcome.err(), screenshot(name))
        .isZero();
  }

  static Path screenshot(String script) {
    return JAR.resolveSibling(script + "-test.png");
  }

  /** Copies what a build needs into a new folder. */
  static void copySources(Path clone) throws IOException {
    for (String part :
        ("tourlab pom.xml .mvn instances notebooks homework docs python pyproject.toml README.md"
                + " LICENSE .gitignore solver/pom.xml solver/src/main notebook-support/pom.xml"
                + " notebook-support/src/main")
            .split(" ")) {
      copy(ROOT.resolve(part), clone.resolve(part));
    }
  }

  static void copy(Path from, Path to) throws IOException {
    try (Stream<Path> tree = Files.walk(from)) {
      for (Path file : tree.filter(Files::isRegularFile).toList()) {
        Path copy = to.resolve(from.relativize(file));
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy, StandardCopyOption.COPY_ATTRIBUTES);
      }
    }
  }

  /** A script from this package's test resources. */
  static String script(String name) {
    return ROOT.resolve("notebook-support/src/test/resources/tourlab/cli").resolve(name).toString();
  }

  static ProcessBuilder tourlab(Path folder, String... arguments) {
    return fromJar(JAR, folder, arguments);
  }

  static ProcessBuilder fromJar(Path jar, Path folder, String... arguments) {
    List<String> command = new ArrayList<>(List.of(JAVA, "-jar", jar.toString()));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command).directory(folder.toFile());
  }

  static Outcome run(ProcessBuilder builder) throws IOException, InterruptedException {
    return run(builder, PATIENCE_MINUTES);
  }

  static Outcome run(ProcessBuilder builder, int minutes) throws IOException, InterruptedException {
    Path out = Files.createTempFile("out", null);
    Path err = Files.createTempFile("err", null);
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      assertThat(process.waitFor(minutes, TimeUnit.MINUTES))
          .as("%s ends", builder.command())
          .isTrue();
      return new Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
    } finally {
      kill(process);
      Files.delete(out);
      Files.delete(err);
    }
  }

  /** Ends a program and all that it started, with no chance to clean up. */
  static void kill(Process process) {
    List<ProcessHandle> descendants = process.descendants().toList();
    process.destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
  }
}

package tourlab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.Reader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tourlab.cli.TestEnvironment.Outcome;
import tourlab.cli.jupyter.FolderDeletion;
import tourlab.cli.jupyter.JupyterInstaller;
import tourlab.cli.jupyter.KernelSpec;
import tourlab.cli.jupyter.PythonFinder;
import tourlab.cli.jupyter.Toolset;
import tourlab.io.file.UserPaths;

/**
 * The jar, copied away from the clone: its first start, its server, and its kernel in another
 * Jupyter.
 */
class InstallIT {
  @TempDir static Path downloads;
  private static Path jar;

  @TempDir Path folder;

  @BeforeAll
  static void copyTheJar() throws Exception {
    TestEnvironment.jupyter();
    jar = Files.copy(TestEnvironment.JAR, downloads.resolve("tourlab (1) [new] $HOME.jar"));
  }

  @Test
  void anUpgradeOfPythonIsNoticedAndAKilledSetUpIsFollowedByOneThatWorks() throws Exception {
    Notebooks.write(folder.resolve("a.ipynb"), List.of("Instances.load(\"sample-8\")"));
    ProcessBuilder exec = TestEnvironment.fromJar(jar, folder, "exec", "--in-place", "a.ipynb");
    exec.environment().put("TOURLAB_CACHE", folder.resolve("new cache").toString());
    cutOffFromItsPackages(
        new JupyterInstaller(folder.resolve("new cache/jupyter"), Toolset.JUPYTER).folder());
    Process first = exec.start();
    try (Reader progress = first.errorReader(StandardCharsets.UTF_8)) {
      StringBuilder seen = new StringBuilder();
      while (seen.indexOf("JJava..") < 0) {
        int next = progress.read();
        assertThat(next).as("progress after %s", seen).isNotNegative();
        seen.append((char) next);
      }
      TestEnvironment.kill(first);
      assertThat(seen).contains("Setting it up again");
    }
    first.waitFor();

    Outcome second = TestEnvironment.run(exec).succeeded();

    assertThat(second.err()).contains("Setting up a private Jupyter");
    assertThat(Files.readString(folder.resolve("a.ipynb"))).contains("image/png");
    // An export needs the same Jupyter, but does not wait for a kernel.
    exec.command(TestEnvironment.fromJar(jar, folder, "export", "a.ipynb").command());
    assertThat(TestEnvironment.run(exec).succeeded().err()).doesNotContain("private Jupyter");
    FolderDeletion.delete(folder.resolve("new cache")); // JUnit would warn of its link to Python.
  }

  /** What an upgrade leaves: a whole environment, whose interpreter starts and finds nothing. */
  private static void cutOffFromItsPackages(Path environment) throws Exception {
    List<String> venv = new ArrayList<>(PythonFinder.find());
    venv.addAll(List.of("-m", "venv", "--without-pip", environment.toString()));
    TestEnvironment.run(new ProcessBuilder(venv)).succeeded();
    KernelSpec.copyJars(
        TestEnvironment.jupyter().jjava(), environment.resolve("share/jupyter/kernels/java"));
    Files.createFile(environment.resolve("ready"));
  }

  @Test
  void aMissingPythonGetsOneSentence() throws Exception {
    ProcessBuilder lab = TestEnvironment.fromJar(jar, folder);
    lab.environment().remove("TOURLAB_PYTHON");
    lab.environment().putAll(Map.of("PATH", folder.toString(), "TOURLAB_CACHE", folder.toString()));

    Outcome outcome = TestEnvironment.run(lab);

    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.err().lines().filter(line -> !line.startsWith("Picked up")))
        .singleElement()
        .asString()
        .contains("Python 3.11", "install");
  }

  @Test
  void labCopiesTheTutorialsKeepsEditsAndIgnoresTheUsersAndTheSitesJupyter() throws Exception {
    Path tutorials = Files.createDirectory(folder.resolve("tourlab-tutorials"));
    Path edited = Files.writeString(tutorials.resolve("00-routes-by-hand.ipynb"), "my edits");
    Path own = Files.createDirectory(folder.resolve("jupyter"));
    Path settings =
        Files.writeString(
            own.resolve("jupyter_server_config.py"),
            """
            c.ServerApp.base_url = '/own/'
            c.ServerApp.ip = '127.0.0.2'
            c.IdentityProvider.token = ''
            """);
    ProcessBuilder lab = TestEnvironment.fromJar(jar, folder, "lab");
    for (String name :
        List.of(
            "JUPYTER_CONFIG_DIR",
            "JUPYTER_CONFIG_PATH",
            "JUPYTER_DATA_DIR",
            "JUPYTER_RUNTIME_DIR")) {
      lab.environment().put(name, own.toString());
    }
    // With these two, Jupyter takes that folder for the site's, in place of /etc/jupyter.
    lab.environment().put("JUPYTER_PLATFORM_DIRS", "1");
    lab.environment().put("XDG_CONFIG_DIRS", folder.toString());
    lab.environment().put("JUPYTER_TOKEN", "");

    try (LabServer server = LabServer.start(lab)) {
      URI address = server.address();
      assertThat(address.getHost()).isEqualTo("127.0.0.1");
      assertThat(address.getPath())
          .isEqualTo("/lab/tree/tourlab-tutorials/00-routes-by-hand.ipynb");
      assertThat(address.getQuery()).matches("token=[0-9a-f]{48}");
      assertThat(LabServer.get(address.resolve("/api/kernelspecs")).statusCode()).isEqualTo(403);
      JsonNode kernels = new ObjectMapper().readTree(server.get("/api/kernelspecs").body());
      assertThat(kernels.path("kernelspecs").fieldNames()).toIterable().containsExactly("tourlab");
      try (Stream<Path> files = Files.list(own)) {
        assertThat(files).containsExactly(settings);
      }

      List<ProcessHandle> children = server.process().descendants().toList();
      server.process().destroyForcibly();
      assertThat(children)
          .isNotEmpty()
          .allSatisfy(child -> assertThat(child.onExit()).succeedsWithin(60, TimeUnit.SECONDS));
    }
    assertThat(edited).hasContent("my edits");
    assertThat(tutorials.resolve("00-index.ipynb"))
        .hasSameBinaryContentAs(TestEnvironment.ROOT.resolve("notebooks/00-index.ipynb"));
  }

  @Test
  void labRefusesAPortThatIsTaken() throws Exception {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Outcome outcome =
          TestEnvironment.run(
              TestEnvironment.fromJar(
                  jar, folder, "lab", "--no-browser", "--port", "" + taken.getLocalPort()));

      assertThat(outcome.code()).isEqualTo(2);
      assertThat(outcome.err()).contains("choose another with --port");
      assertThat(outcome.out()).isEmpty();
    }
  }

  @Test
  void theKernelIsAddedToTheUsersJupyterAndRemovedAgain() throws Exception {
    Path home = Files.createDirectory(folder.resolve("home of $USER"));
    Map<String, String> user =
        Map.of(
            "HOME",
            home.toString(),
            "APPDATA",
            home.toString(),
            "XDG_DATA_HOME",
            "",
            "JUPYTER_DATA_DIR",
            "");
    Path movedAway = Files.copy(jar, folder.resolve("tourlab.jar"));
    ProcessBuilder install = TestEnvironment.fromJar(movedAway, folder, "kernel", "install");
    ProcessBuilder remove = TestEnvironment.fromJar(jar, folder, "kernel", "remove");
    for (ProcessBuilder command : List.of(install, remove)) {
      command.environment().putAll(user);
      command.environment().put("TOURLAB_CACHE", UserPaths.cache().toString());
    }

    TestEnvironment.run(install).succeeded();
    Files.delete(movedAway);

    // With no class path from outside, only the user's kernel can have Tourlab in it.
    try (KernelSession kernel =
        KernelSession.start(
            "tourlab",
            variables -> {
              variables.putAll(user);
              variables.remove("JUPYTER_PATH");
              variables.remove("JJAVA_CLASSPATH");
            })) {
      assertThat(kernel.run("Instances.load(\"sample-8\")").value().has("image/png")).isTrue();
    }
    assertThat(TestEnvironment.run(remove).succeeded().err()).contains("Removed");
    try (Stream<Path> files = Files.walk(home)) {
      assertThat(files.filter(Files::isRegularFile)).isEmpty();
    }
    assertThat(TestEnvironment.run(remove).succeeded().err())
        .contains("There is no Tourlab kernel");
  }

  @Test
  void oneCellLoadsTheJarIntoAPlainJJava() throws Exception {
    try (KernelSession kernel =
        KernelSession.start("java", variables -> variables.remove("JJAVA_CLASSPATH"))) {
      assertThat(kernel.run("Instances.load(\"sample-8\")").status()).isEqualTo("error");

      assertThat(kernel.run("%classpath \"" + jar.toString().replace('\\', '/') + "\"").status())
          .isEqualTo("ok");

      assertThat(kernel.run("Instances.load(\"sample-8\")").value().has("image/png")).isTrue();
    }
  }
}

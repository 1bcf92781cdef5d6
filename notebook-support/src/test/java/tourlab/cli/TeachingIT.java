package tourlab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tourlab.cli.TestEnvironment.Outcome;
import tourlab.cli.jupyter.FolderDeletion;

/**
 * Runs the commands of the manual's page "Teaching a class", and then uses the wheel that they have
 * installed. The students' answers are in {@code students.py}.
 */
class TeachingIT {
  private static final String ASSIGNMENT = "first-routes/first-routes";

  @TempDir static Path folder;
  private static Path environment;
  private static Path course;

  @BeforeAll
  static void followThePage() throws Exception {
    TestEnvironment.jupyter();
    TestEnvironment.need(TestEnvironment.onPath("git").isPresent(), "git is not on PATH");
    environment = folder.resolve("tourlab-env");
    course = folder.resolve("routing101");
    Path repository = folder.resolve("repository");
    TestEnvironment.copySources(repository);
    shell(
        repository,
        "git init -q; git add .; git -c user.name=test -c user.email=test@example.org commit -qm"
            + " all");

    String commands =
        Pattern.compile("(?ms)^```sh\\R(.*?)^```")
            .matcher(Files.readString(TestEnvironment.ROOT.resolve("docs/teaching.md")))
            .results()
            .map(block -> block.group(1))
            .collect(Collectors.joining());
    String submit = "tourlab nbgrader submit";
    assertThat(commands).containsOnlyOnce(submit);
    // A hub's users must be able to read the Python, and root's own may be in a private folder.
    String python = isRoot() ? "PATH=/usr/bin:$PATH\n" : "";
    shell(
        folder,
        python
            + "export PIP_COMPILE=false REPOSITORY="
            + repository.toUri()
            + "\n"
            + commands.replace(submit, "python \"$STUDENTS\"\n" + submit));
  }

  /** JUnit would warn of the environment's link to Python, and could not delete what is locked. */
  @AfterAll
  static void removeTheEnvironment() throws Exception {
    if (environment != null && Files.exists(environment)) {
      shell(folder, "chmod -R u+w tourlab-env");
      FolderDeletion.delete(environment);
    }
  }

  @Test
  void theStudentsCopyHasNoSolutionAndNoHiddenCheck() throws Exception {
    String copy = Files.readString(course.resolve("release/" + ASSIGNMENT + ".ipynb"));
    String source = Files.readString(course.resolve("source/" + ASSIGNMENT + ".ipynb"));
    String[] secrets = {"instance.distance(0, i)", "6 7 8 9 10", "Other savings", "TreeSet"};

    assertThat(source).contains(secrets);
    assertThat(copy).contains("// YOUR CODE HERE", "A saving").doesNotContain(secrets);
  }

  @Test
  void eachBadCellCostsOnlyItsOwnPoints() throws Exception {
    List<String> rows = Files.readAllLines(course.resolve("grades.csv"));

    assertThat(rows.get(0))
        .endsWith(
            "score,max_score,first-routes/saving,first-routes/feasible-routes,"
                + "first-routes/right-move,first-routes/nearest-neighbour");
    assertThat(rows.stream().skip(1).map(row -> row.replaceFirst("^first-routes,,[^,]*,", "")))
        .containsExactlyInAnyOrder(
            System.getProperty("user.name") + ",,,,10.0,0.0,10.0,10.0,3.0,1.0,2.0,4.0",
            "\"'=wrong,\",,,,5.0,0.0,5.0,10.0,0.0,1.0,0.0,4.0",
            "typo,,,,7.0,0.0,7.0,10.0,0.0,1.0,2.0,4.0",
            "endless,,,,4.0,0.0,4.0,10.0,0.0,0.0,0.0,4.0",
            "tamperer,,,,1.0,0.0,1.0,10.0,0.0,1.0,0.0,0.0");
  }

  @Test
  void theFeedbackSaysWhatWentWrong() throws Exception {
    assertThat(feedback("=wrong,")).contains("Not yet: Other savings. 46 is too low.");
    assertThat(feedback("endless")).contains("The cell was ended after 15 s.");
    assertThat(feedback("tamperer")).contains("a class named Exercise");
  }

  @Test
  void theSiteOfTheCourseKeepsTheSolutionsAndTheSubmissionsToItself() throws Exception {
    Path site = folder.resolve("site");
    assertThat(site.resolve("release/" + ASSIGNMENT + ".html")).content().contains("A saving");
    assertThat(Stream.of("source", "submitted", "autograded", "feedback", "exchange"))
        .allSatisfy(name -> assertThat(course.resolve(name)).isDirectory())
        .allSatisfy(name -> assertThat(site.resolve(name)).doesNotExist());
    assertThat(course.resolve("first-routes.html")).content().contains("Reveal.initialize");
  }

  @Test
  void labUsesTheWheelsEnvironmentAndHasNbgradersPanels() throws Exception {
    Path cache = folder.resolve("cache");
    ProcessBuilder lab = installed("tourlab", "lab", "--nbgrader", course.toString());
    lab.environment().putAll(Map.of("TOURLAB_CACHE", cache.toString(), "HOME", folder.toString()));

    try (LabServer server = LabServer.start(lab)) {
      HttpResponse<String> students = server.get("/formgrader/api/students");
      assertThat(students.body()).contains("\"typo\"");
      assertThat(server.get("/api/kernelspecs").body()).contains("Tourlab");
      assertThat(server.get("/lab").body()).contains("anywidget");
    }
    try (Stream<Path> files = Files.walk(cache)) {
      assertThat(files).noneMatch(file -> file.endsWith("pyvenv.cfg"));
    }
  }

  @Test
  void withoutAJdkTheCommandAndTheKernelSaySo() throws Exception {
    Notebooks.write(folder.resolve("one.ipynb"), List.of("1 + 1"));
    for (ProcessBuilder command :
        List.of(installed("tourlab", "--help"), installed("jupyter-execute", "one.ipynb"))) {
      command.environment().remove("JAVA_HOME");
      command.environment().putAll(Map.of("PATH", folder.toString(), "HOME", folder.toString()));

      Outcome outcome = TestEnvironment.run(command);

      assertThat(outcome.code()).isNotZero();
      assertThat(outcome.err()).contains("Tourlab needs a JDK, version 17 or later: install one");
    }
  }

  @Test
  void twoUsersOfAHubWorkAtOnceFromAReadOnlyInstallation(@TempDir Path homes) throws Exception {
    TestEnvironment.need(
        TestEnvironment.onPath("npm").isPresent(), "JupyterHub's proxy needs Node with npm");
    shell(
        folder,
        """
        tourlab-env/bin/pip install --quiet --no-compile jupyterhub==6.1.1
        npm install --prefix proxy --ignore-scripts --no-audit --no-fund configurable-http-proxy@4.6.3
        chmod -R a+rX,a-w tourlab-env
        chmod a+rx . '%s'
        """
            .formatted(homes));

    TestEnvironment.driveChromium(
        "hub",
        environment,
        folder.resolve("proxy/node_modules/.bin/configurable-http-proxy"),
        homes,
        TestEnvironment.screenshot("hub"));
  }

  private static String feedback(String student) throws Exception {
    return Files.readString(course.resolve("feedback/" + student + "/" + ASSIGNMENT + ".html"));
  }

  private static boolean isRoot() {
    return System.getProperty("user.name").equals("root");
  }

  private static ProcessBuilder installed(String program, String... arguments) {
    List<String> command = new ArrayList<>(List.of(environment + "/bin/" + program));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command).directory(folder.toFile());
  }

  private static void shell(Path where, String script) throws Exception {
    ProcessBuilder shell = new ProcessBuilder("sh", "-exc", script).directory(where.toFile());
    Map<String, String> variables = shell.environment();
    variables.keySet().removeAll(List.of("MAVEN_PROJECTBASEDIR", "MAVEN_CMD_LINE_ARGS"));
    variables.put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1");
    variables.put("STUDENTS", TestEnvironment.script("students.py"));
    variables.put("JUPYTER_DATA_DIR", folder.resolve("jupyter").toString());
    TestEnvironment.run(shell, 12).succeeded();
  }
}

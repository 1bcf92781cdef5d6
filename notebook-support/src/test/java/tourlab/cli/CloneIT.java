package tourlab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import tourlab.cli.TestEnvironment.Outcome;
import tourlab.cli.jupyter.FolderDeletion;

/**
 * Builds a copy of the sources, in a path with spaces, as a new user would. The launcher's test
 * comes first, as it needs a copy that has never been built. The installation then reuses its
 * classes.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class CloneIT {
  private static final String VERSION = System.getProperty("tourlab.version");

  @TempDir static Path folder;
  private static Path clone;

  @BeforeAll
  static void copyTheSources() throws IOException {
    clone = folder.resolve("my clone");
    TestEnvironment.copySources(clone);
  }

  /** JUnit would warn of each link that leads out of its temporary folder. */
  @AfterAll
  static void removeTheScratchRepository() throws IOException {
    FolderDeletion.delete(folder.resolve("repository"));
  }

  @Test
  @Order(1)
  void theLauncherBuildsAndSolvesFromAnotherFolder() throws Exception {
    ProcessBuilder solve =
        new ProcessBuilder("my clone/tourlab", "solve", "sample-8", "--generations", "20")
            .directory(folder.toFile());

    Outcome first = TestEnvironment.run(solve).succeeded();
    Outcome second = TestEnvironment.run(solve).succeeded();

    assertThat(first.out())
        .matches("(Route #\\d+:[ \\d]+\n)+Cost [\\d.]+\n")
        .isEqualTo(second.out());
    assertThat(first.err()).contains("Building");
    assertThat(second.err()).doesNotContain("Building");
  }

  @Test
  void anotherMavenProjectUsesTheInstalledSolverWithItsSourcesAndJavadoc() throws Exception {
    Path repository = scratchRepository();
    Path consumer = folder.resolve("consumer");
    TestEnvironment.copy(
        TestEnvironment.ROOT.resolve("notebook-support/src/test/consumer"), consumer);

    maven(clone, repository, "install", "-DskipTests", "-pl", "solver", "-am");
    maven(consumer, repository, "package", "-Dtourlab.version=" + VERSION);
    Outcome run =
        TestEnvironment.run(
                TestEnvironment.fromJar(consumer.resolve("target/consumer-1.jar"), consumer))
            .succeeded();

    assertThat(run.out()).isEqualToIgnoringNewLines("feasible after 20 generations: true");
    String installed =
        repository + "/tourlab/tourlab-solver/" + VERSION + "/tourlab-solver-" + VERSION;
    assertThat(entries(installed + "-sources.jar")).contains("tourlab/engine/Engine.java");
    assertThat(entries(installed + "-javadoc.jar")).contains("tourlab/engine/Engine.html");
  }

  /** A repository that shares the user's libraries through links, but has a Tourlab of its own. */
  private static Path scratchRepository() throws IOException {
    Path repository = Files.createDirectory(folder.resolve("repository"));
    try (Stream<Path> groups = Files.list(Path.of(System.getProperty("tourlab.mavenRepository")))) {
      for (Path group : groups.filter(path -> !path.endsWith("tourlab")).toList()) {
        Files.createSymbolicLink(repository.resolve(group.getFileName()), group);
      }
    }
    return repository;
  }

  private static void maven(Path project, Path repository, String... arguments) throws Exception {
    List<String> command =
        new ArrayList<>(List.of("mvn", "-B", "-q", "-Dmaven.repo.local=" + repository));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).directory(project.toFile());
    builder
        .environment()
        .keySet()
        .removeAll(List.of("MAVEN_PROJECTBASEDIR", "MAVEN_CMD_LINE_ARGS"));
    TestEnvironment.run(builder).succeeded();
  }

  private static List<String> entries(String jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar)) {
      return zip.stream().map(ZipEntry::getName).toList();
    }
  }
}

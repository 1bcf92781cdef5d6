package tourlab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tourlab.engine.Config;
import tourlab.engine.Engine;
import tourlab.engine.RunResult;
import tourlab.io.file.AtomicFiles;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Solution;

/** No save loses a file that the user has. */
class SavingTest {
  private static final String SHOPS =
      "name,lat,lon,demand\nDepot,52,4,0\nA,52.1,4,4\nB,52,4.1,4\nC,52.1,4.1,4\n";

  private static final Instance ROUND =
      Instances.fromRows(
          "round",
          List.of("name", "lat", "lon", "demand"),
          List.<List<Object>>of(
              List.of("Depot", 52, 4, 0), List.of("A", 52.1, 4, 4), List.of("B", 52, 4.1, 4))
              .stream(),
          LoadOptions.none().withCapacity(9).withSummary(summary -> {}));

  private static final Solution PLAN = Solution.of(ROUND, List.of(List.of(1, 2)));

  /** Each way to save under a name that ends in .json. */
  private static final Map<String, Consumer<Path>> AS_JSON =
      Map.of(
          "a solution", file -> Solutions.save(PLAN, file),
          "an instance", file -> Instances.save(ROUND, file),
          "a configuration", file -> ConfigJson.write(Config.tuned(), file),
          "a checkpoint",
              file ->
                  Checkpoints.save(
                      Engine.start(ROUND, Config.paper().withPopulationSize(3)), file));

  @TempDir Path folder;

  @AfterEach
  void clearTheInterrupt() {
    Thread.interrupted();
  }

  private void assertKept(Path file, Consumer<Path> save, String why) throws IOException {
    byte[] before = Files.readAllBytes(file);
    assertThatThrownBy(() -> save.accept(file))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(file.toString(), why);
    assertThat(file).hasBinaryContent(before);
    assertThat(folder).isDirectoryNotContaining("glob:**.part");
  }

  private static void needPosix() {
    assumeTrue(
        FileSystems.getDefault().supportedFileAttributeViews().contains("posix"),
        "This system has no POSIX files");
  }

  @Test
  void aSolutionReplacesNeitherItsTableNorItsMatrix() throws IOException {
    Path table = Files.writeString(folder.resolve("monday.csv"), SHOPS);
    Path matrix =
        Files.writeString(folder.resolve("roads.txt"), "0 1 2 3\n1 0 1 2\n2 1 0 1\n3 2 1 0\n");
    Instances.load(table, LoadOptions.none().withCapacity(12).withMatrix(matrix));

    for (Path input : List.of(table, matrix, folder.resolve("./monday.csv"))) {
      assertKept(input, file -> Solutions.save(PLAN, file), "is an input");
      assertKept(input, file -> AtomicFiles.write(file, "a,b\n1,2\n"), "is an input");
    }
  }

  @Test
  void aTableThatAnotherProgramReadIsKeptHoweverItWasSaved() throws IOException {
    List<byte[]> tables =
        List.of(
            SHOPS.getBytes(StandardCharsets.UTF_8),
            ("Monday\r\n\r\n" + SHOPS.replace(',', ';').replace("\n", "\r\n"))
                .getBytes(StandardCharsets.UTF_8),
            SHOPS.replace(',', '\t').getBytes(StandardCharsets.UTF_16),
            SHOPS.replace('\n', '\r').getBytes(StandardCharsets.UTF_8));
    for (byte[] table : tables) {
      assertKept(
          Files.write(folder.resolve("monday.csv"), table),
          file -> Solutions.save(PLAN, file),
          "holds a table");
    }
  }

  @Test
  void eachKindOfFileReplacesItsOwnKindAndNoOther() throws IOException {
    for (String held : AS_JSON.keySet()) {
      for (String saved : AS_JSON.keySet()) {
        Path file = folder.resolve(held + " then " + saved + ".json");
        AS_JSON.get(held).accept(file);
        if (held.equals(saved)) {
          AS_JSON.get(saved).accept(file);
        } else {
          assertKept(file, AS_JSON.get(saved), "holds " + held);
        }
      }
    }
    for (String json :
        List.of(
            "{\"vehicles\": [{\"id\": 1}], \"jobs\": []}",
            "[{\"name\": \"Depot\"}]",
            "{\"generations\": 5, \"instances\": [\"sample-8\"]}")) {
      Path file = Files.writeString(folder.resolve("theirs.json"), json);
      for (Consumer<Path> save : AS_JSON.values()) {
        assertKept(file, save, "holds a table or other data");
      }
    }
  }

  @Test
  void whatWasLoadedCanBeChangedAndSavedInItsOwnFormat() throws IOException {
    Path solution = Files.writeString(folder.resolve("best.sol"), "Route #1: 2, 1\nRoute #2:\n");
    Solutions.load(ROUND, solution);
    assertThat(Solutions.load(ROUND, Solutions.save(PLAN, solution))).isEqualTo(PLAN);

    Path config = Files.writeString(folder.resolve("config.json"), "{\"populationSize\": 12}");
    ConfigJson.write(ConfigJson.read(config).withSeed(9), config);
    assertThat(ConfigJson.read(config).seed()).isEqualTo(9);

    Path saved = Instances.save(Instances.load("sample-8"), folder.resolve("a.vrp"));
    Path instance = Files.copy(saved, folder.resolve("b.vrp"));
    Instances.save(Instances.load(instance).withCapacity(500), instance);
    assertThat(Instances.load(instance).capacity()).isEqualTo(500);
    assertKept(
        saved, file -> Solutions.save(PLAN, file.resolveSibling("a.vrp")), "cannot be saved");
  }

  @Test
  void aCellThatSavesAndLoadsCanRunAgain() throws IOException {
    for (int time = 0; time < 2; time++) {
      AtomicFiles.write(folder.resolve("made.csv"), SHOPS);
      assertThat(Instances.load(folder.resolve("made.csv"), 12).customers()).isEqualTo(3);
      for (String name : List.of("stops.csv", "stops.tsv", "routes.geojson", "best.sol")) {
        Solutions.save(PLAN, folder.resolve(name));
      }
    }
    Path stops = folder.resolve("stops.csv");
    Files.writeString(stops, "\uFEFF" + Files.readString(stops).replace(',', ';'));
    assertThat(Solutions.save(PLAN, stops)).content().startsWith("route,stop,");
    assertThat(Solutions.save(PLAN, Files.writeString(folder.resolve("old.sol"), "old")))
        .content()
        .startsWith("Route #1");
  }

  @Test
  void nothingIsSavedAfterStop() throws IOException {
    Path best = Solutions.save(PLAN, folder.resolve("best.sol"));
    Engine engine = Engine.start(ROUND, Config.paper().withPopulationSize(3));
    engine.addListener(event -> Thread.currentThread().interrupt());

    RunResult stopped = engine.run();

    assertThat(stopped.reason()).isEqualTo(RunResult.Reason.INTERRUPTED);
    Files.writeString(best, "Route #1: 1\nRoute #2: 2\n");
    for (Runnable save :
        List.<Runnable>of(
            () -> Solutions.save(stopped.best(), best),
            () -> Instances.save(ROUND, folder.resolve("new/round.json")),
            () -> ConfigJson.write(engine.config(), folder.resolve("config.json")),
            () -> Checkpoints.save(engine, folder.resolve("run.json")))) {
      assertThatThrownBy(save::run)
          .isInstanceOf(CancellationException.class)
          .hasMessageContaining("was not written");
    }
    assertThat(Thread.interrupted()).isTrue();
    assertThat(folder.toFile().list()).containsExactly("best.sol");
    assertThat(best).hasContent("Route #1: 1\nRoute #2: 2\n");
  }

  @Test
  void filesThatBelongTogetherAreAllSavedOrNone() throws IOException {
    Path first = Files.writeString(folder.resolve("first"), "old");
    for (AtomicFiles.Content second :
        List.<AtomicFiles.Content>of(
            out -> {
              throw new IOException("No space left on device");
            },
            out -> Thread.currentThread().interrupt())) {
      Map<Path, AtomicFiles.Content> files = new LinkedHashMap<>();
      files.put(first, out -> out.write('x'));
      files.put(folder.resolve("second"), second);

      assertThatThrownBy(() -> AtomicFiles.write(files))
          .isInstanceOfAny(InputException.class, CancellationException.class);

      Thread.interrupted();
      assertThat(first).hasContent("old");
      assertThat(folder.toFile().list()).containsExactly("first");
    }
  }

  @Test
  void aLinkStaysALinkAndAPrivateFileStaysPrivate() throws IOException {
    needPosix();
    Path real =
        Files.writeString(
            Files.createDirectory(folder.resolve("share")).resolve("real.sol"), "old");
    Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(folder.resolve("link.sol"), Path.of("share/real.sol"));
    Path dangling = Files.createSymbolicLink(folder.resolve("ahead.sol"), Path.of("share/new.sol"));
    Path circle = Files.createSymbolicLink(folder.resolve("circle.sol"), Path.of("circle.sol"));

    Solutions.save(PLAN, link);
    Solutions.save(PLAN, dangling);

    assertThat(link).isSymbolicLink();
    assertThat(dangling).isSymbolicLink();
    assertThat(real)
        .hasContent(Solutions.text(PLAN))
        .hasSameTextualContentAs(folder.resolve("share/new.sol"));
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
        .isEqualTo("rw-------");
    assertThatThrownBy(() -> Solutions.save(PLAN, circle)).hasMessageContaining("circle");
  }

  @Test
  void anInputIsKnownThroughALink() throws IOException {
    needPosix();
    Path table = Files.writeString(folder.resolve("monday.csv"), SHOPS);
    Instances.load(table, 12);
    assertKept(
        Files.createSymbolicLink(folder.resolve("stops.csv"), table),
        file -> Solutions.save(PLAN, file),
        "is an input");
  }

  @Test
  void aPipeIsWrittenToAndNotReplaced() throws Exception {
    needPosix();
    Path pipe = folder.resolve("pipe");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();

    CompletableFuture<Path> saving =
        CompletableFuture.supplyAsync(() -> Solutions.save(PLAN, pipe));

    assertThat(Files.readString(pipe)).isEqualTo(Solutions.text(PLAN));
    assertThat(Files.isRegularFile(saving.get())).isFalse();
  }
}

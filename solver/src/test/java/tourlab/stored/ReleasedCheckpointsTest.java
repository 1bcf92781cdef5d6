package tourlab.stored;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tourlab.core.FacadeAccess;
import tourlab.engine.Config;
import tourlab.engine.Engine;

/**
 * A checkpoint of a release goes on, and steps back, as it did in that release. The expected values
 * are pinned: {@link CheckpointRecorder} took them from the commit that each file is named after.
 */
@Tag("slow")
class ReleasedCheckpointsTest {
  private static final Path FIXTURES = Path.of("src/test/resources/stored/checkpoints");
  private static final Path PRESETS = Path.of("src/main/java/tourlab/engine/Presets.java");
  private static final ObjectMapper JSON = new ObjectMapper();

  /** The paths of the keys that have been added to the format on purpose since the recordings. */
  private static final Set<String> ADDED_KEYS =
      Set.of("/content/engine/now/log/points/gains", "/content/engine/origins/log/points/gains");

  private static final List<Fixture> RECORDED = new ArrayList<>();

  /** A checkpoint, and the numbers after each step that the release took from it. */
  record Fixture(Path file, String name, String checkpoint, Map<String, String> numbers) {
    String preset() {
      return name.substring(0, name.indexOf(' '));
    }

    String position() {
      return name.substring(name.indexOf(' ') + 1);
    }

    @Override
    public String toString() {
      return file.getFileName() + ": " + name;
    }
  }

  @BeforeAll
  static void readFixtures() throws IOException {
    try (Stream<Path> files = Files.list(FIXTURES)) {
      for (Path file : files.sorted().toList()) {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
          new String(in.readAllBytes(), StandardCharsets.UTF_8)
              .lines()
              .forEach(line -> addLine(file, line.split("\t", 3)));
        }
      }
    }
  }

  private static void addLine(Path file, String[] columns) {
    if (columns[1].equals(CheckpointRecorder.CHECKPOINT)) {
      RECORDED.add(new Fixture(file, columns[0], columns[2], new LinkedHashMap<>()));
    } else {
      RECORDED.get(RECORDED.size() - 1).numbers().put(columns[1], columns[2]);
    }
  }

  static List<Fixture> fixtures() {
    return RECORDED;
  }

  @ParameterizedTest
  @MethodSource("fixtures")
  void aCheckpointGoesOnAndBackAsItDid(Fixture fixture) {
    Engine engine = CheckpointRecorder.open(fixture.checkpoint());

    assertThat(CheckpointRecorder.exercise(engine, ReleasedCheckpointsTest::numbers))
        .as("%s", fixture)
        .isEqualTo(fixture.numbers());
  }

  private static String numbers(Engine engine) {
    return SearchNumbers.of(engine, FacadeAccess.delegateOf(engine).now().random());
  }

  @Test
  void aCheckpointIsWrittenWithTheKeysThatItHad() throws IOException {
    Set<String> checked = new TreeSet<>();
    for (Fixture fixture : RECORDED) {
      Set<String> released = keys(fixture.checkpoint());
      // Saving is slow, so only a checkpoint that has a key not seen before is saved again.
      if (checked.addAll(released)) {
        Set<String> today =
            keys(SearchNumbers.checkpoint(CheckpointRecorder.open(fixture.checkpoint())));
        today.removeIf(key -> ADDED_KEYS.contains(key) && !released.contains(key));
        assertThat(today).as("%s", fixture).isEqualTo(released);
      }
    }
    assertThat(checked)
        .contains("/content/engine/now/meeting/elders", "/content/engine/milestones");
  }

  /** The path of every key, such as {@code /content/engine/now/meeting/elders}. */
  private static Set<String> keys(String checkpoint) throws IOException {
    Set<String> paths = new TreeSet<>();
    addKeys("", JSON.readTree(checkpoint), paths);
    return paths;
  }

  private static void addKeys(String path, JsonNode json, Set<String> paths) {
    if (json.isArray()) {
      json.forEach(item -> addKeys(path, item, paths));
    }
    for (Map.Entry<String, JsonNode> property : json.properties()) {
      String child = path + "/" + property.getKey();
      paths.add(child);
      addKeys(child, property.getValue(), paths);
    }
  }

  @Test
  void everyPresetHasACheckpointAtEveryPositionThatItReaches() throws IOException {
    Map<Config, String> presets = new LinkedHashMap<>();
    presetNames().forEach(name -> presets.put(Config.preset(name), name));
    assertThat(presets).containsKeys(Config.paper(), Config.tuned());

    presets.forEach(
        (preset, name) ->
            assertThat(RECORDED)
                .filteredOn(fixture -> Config.preset(fixture.preset()).equals(preset))
                .map(Fixture::position)
                .as("The checkpoints of %s, which CheckpointRecorder records", name)
                .containsAll(CheckpointRecorder.positions(preset).keySet()));
  }

  /** The labels of the switch that finds a preset by name, so that a new preset is not missed. */
  private static List<String> presetNames() throws IOException {
    return Pattern.compile("\"([^\"]+)\"(?=(, \"[^\"]+\")* ->)")
        .matcher(Files.readString(PRESETS))
        .results()
        .map(label -> label.group(1))
        .toList();
  }
}

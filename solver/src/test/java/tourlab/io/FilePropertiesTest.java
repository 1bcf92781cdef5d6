package tourlab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tourlab.io.json.InstanceJson;
import tourlab.io.tsplib.TsplibWriter;
import tourlab.problem.Instance;

class FilePropertiesTest {
  @TempDir Path folder;

  @Test
  void jsonKeepsEverything() throws IOException {
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      Instance plain = Fixtures.randomInstance(random);
      List<String> labels =
          IntStream.rangeClosed(0, plain.customers()).mapToObj(node -> "=\"é\n" + node).toList();
      Instance instance =
          List.of(
                  plain,
                  plain.withIdsFromOne(),
                  plain.withIds(labels),
                  plain.withNodeNames(labels),
                  plain.withTravelTimes(Fixtures.randomMatrix(random, labels.size())))
              .get(trial % 5);
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      InstanceJson.write(instance, bytes);
      assertThat(Fixtures.read(bytes.toByteArray(), Fixtures.QUIET))
          .isEqualTo(instance)
          .hasSameHashCodeAs(instance);
      assertThat(InstanceJson.fromJson(InstanceJson.toJson(instance))).isEqualTo(instance);
    }
  }

  @Test
  void cvrplibKeepsTheProblem() throws IOException {
    Random random = new Random(2);
    for (int trial = 0; trial < 300; trial++) {
      Instance instance = Fixtures.randomInstance(random).withIdsFromOne();
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      TsplibWriter.write(instance, bytes);
      Instance back = Fixtures.read(bytes.toByteArray(), Fixtures.QUIET);
      if (back.distances().metric() == instance.distances().metric()) {
        assertThat(back).isEqualTo(instance);
      }
      for (int from = 0; from <= instance.customers(); from++) {
        assertThat(back.demand(from)).isEqualTo(instance.demand(from));
        for (int to = 0; to <= instance.customers(); to++) {
          assertThat(back.distance(from, to)).isEqualTo(instance.distance(from, to));
        }
      }
    }
  }

  @Test
  void cvrplibKeepsAnyNamesAndIds() {
    List<String> labels =
        List.of(
            "Yard: EOF",
            "",
            " two  spaces ",
            "\"Mill\" #1",
            "DEMAND_SECTION",
            "a\nb\u2028\\u0041",
            "Пекарня 🥖",
            "-1");
    Instance instance = Instances.generate(7, 1).withNodeNames(labels).withIds(labels);
    Path file = Instances.save(instance, folder.resolve("named.vrp"));
    assertThat(Instances.load(file)).isEqualTo(instance);
    assertThat(file).content(StandardCharsets.UTF_8).contains("\n1 Yard: EOF\n");
  }

  @Test
  void theEndOfTheNameChoosesTheFormat() {
    Instance instance = Instances.generate(5, 1);
    assertThat(Instances.save(instance, folder.resolve("a.JSON"))).content().startsWith("{");
    assertThat(Instances.load(Instances.save(instance, folder.resolve("a.vrp"))))
        .isEqualTo(instance);
    assertThatThrownBy(() -> Instances.save(instance, folder.resolve("a.xlsx")))
        .hasMessageContaining(".vrp or .json");
  }
}

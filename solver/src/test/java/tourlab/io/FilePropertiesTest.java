package tourlab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tourlab.problem.InputException;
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
          List.of(plain, plain.withIdsFromOne(), plain.withIds(labels), plain.withNodeNames(labels))
              .get(trial % 4);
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
  void theEndOfTheNameChoosesTheFormat() {
    Instance instance = Instances.generate(5, 1);
    assertThat(Instances.save(instance, folder.resolve("a.JSON"))).content().startsWith("{");
    assertThat(Instances.load(Instances.save(instance, folder.resolve("a.vrp"))))
        .isEqualTo(instance);
    assertThatThrownBy(() -> Instances.save(instance, folder.resolve("a.xlsx")))
        .hasMessageContaining(".vrp or .json");
  }

  @ParameterizedTest
  @Timeout(60)
  @ValueSource(
      strings = {
        "made/eight.vrp",
        "made/one-way.vrp",
        "made/upper-col.vrp",
        "made/customers.csv",
        "made/customers-lat-lon.csv",
        "made/customers-spreadsheet.csv",
        "instance-v1.json",
        "made/eight.sol",
        "solution-v1.json",
        "or-library",
        "workbook",
        "sheet"
      })
  void aDamagedFileGivesAResultOrOurOwnRefusal(String name) throws IOException {
    String sheet = Workbooks.sheet("name;x;y;demand|Depot;0;0;0|A;3;4;7");
    byte[] whole =
        switch (name) {
          case "or-library" -> "2 10 50 4\n0 0\n1 1 3\n3 4 7\n".getBytes(StandardCharsets.UTF_8);
          case "workbook" -> Workbooks.of(sheet);
          case "sheet" -> sheet.getBytes(StandardCharsets.UTF_8);
          default -> Files.readAllBytes(Fixtures.file(name));
        };
    Instance eight = Instances.load(Fixtures.file("made/eight.vrp"));
    Random random = new Random(name.hashCode());
    int refused = 0;
    for (int trial = 0; trial < Integer.getInteger("tourlab.trials", 300); trial++) {
      byte[] damaged = damage(whole, random);
      try {
        if (name.contains("sol")) {
          SolutionCheck.of(eight, SolutionFile.read(Source.of("given", damaged)));
        } else {
          Fixtures.read(
              name.equals("sheet")
                  ? Workbooks.of(new String(damaged, StandardCharsets.UTF_8))
                  : damaged,
              Fixtures.QUIET.withCapacity(15));
        }
      } catch (InputException e) {
        assertThat(e).hasMessageStartingWith("given");
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }

  private static byte[] damage(byte[] whole, Random random) {
    List<String> intruders =
        List.of(
            "\n",
            " ",
            "-",
            ",",
            ";",
            "\"",
            ":",
            "0",
            "-1",
            "1e999",
            "1e-999",
            "99999999999",
            "NaN",
            "\u00FF",
            "\0",
            "EOF\n",
            "[",
            "{",
            "null",
            ".");
    String text = new String(whole, StandardCharsets.ISO_8859_1);
    for (int edits = 1 + random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
      int at = random.nextInt(text.length());
      int end = Math.min(text.length(), at + random.nextInt(random.nextBoolean() ? 3 : 40));
      text =
          switch (random.nextInt(8)) {
            case 0 -> text.substring(0, at);
            case 1, 2 -> text.substring(0, at) + text.substring(end);
            case 3 -> text.substring(0, end) + text.substring(at);
            default ->
                text.substring(0, at)
                    + intruders.get(random.nextInt(intruders.size()))
                    + text.substring(Math.min(end, at + 2));
          };
    }
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }
}

package tourlab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Rounding;

/** Other people's files, against the costs that they published. */
class PublishedDataTest {
  @Test
  void everyPublishedSolutionScoresItsBestKnownAndTheFaultyOnesAreReported() throws IOException {
    Path folder = Fixtures.benchmarks();
    Map<String, String> faulty = new TreeMap<>();
    int checked = 0;
    for (Map<String, String> row : Fixtures.index(folder.resolve("index.tsv"))) {
      if (!row.get("in_this_folder").equals("yes")) {
        continue;
      }
      String name = row.get("name");
      Path set = folder.resolve(row.get("set"));
      Instance instance = Instances.load(set.resolve(name + ".vrp"));
      double best = Double.parseDouble(row.get("best_known"));
      assertThat(instance.bestKnown()).as(name).hasValue(best);
      SolutionCheck check = Solutions.check(instance, set.resolve(name + ".sol"));
      if (check.right()) {
        assertThat(check.cost().orElseThrow()).as(name).isCloseTo(best, within(0.011));
      } else {
        faulty.put(name, check.toString());
      }
      checked++;
    }
    assertThat(checked).isEqualTo(122);
    assertThat(faulty).containsOnlyKeys("B-n50-k8", "B-n57-k7", "E-n30-k3");
    assertThat(faulty.get("B-n50-k8")).contains("not visited");
    assertThat(faulty.get("B-n57-k7")).contains("states cost 1153, but the routes cost 1155");
    assertThat(faulty.get("E-n30-k3")).contains("states cost 534, but the routes cost 537");
  }

  @Test
  void theCatalogHoldsTheFactsOfTheIndex() throws IOException {
    List<Catalog.Entry> expected =
        Stream.of(
                Fixtures.index(Fixtures.benchmarks().resolve("index.tsv")),
                Fixtures.index(Fixtures.benchmarks().resolveSibling("vrptw/index.tsv")),
                Fixtures.index(Fixtures.benchmarks().resolveSibling("variants/index.tsv")))
            .flatMap(List::stream)
            .map(
                row ->
                    new Catalog.Entry(
                        (row.get("set").endsWith("VRPTW") ? row.get("set") + "-" : "")
                            + row.get("name"),
                        row.get("set"),
                        Integer.parseInt(row.get("customers")),
                        Rounding.valueOf(row.get("rounding").toUpperCase(Locale.ROOT)),
                        row.getOrDefault("vehicles", "").isEmpty()
                            ? OptionalInt.empty()
                            : OptionalInt.of(Integer.parseInt(row.get("vehicles"))),
                        Double.parseDouble(row.get("best_known")),
                        row.get("vrp_sha256"),
                        row.get("url")))
            .toList();
    assertThat(Catalog.entries()).hasSize(219 + 356 + 330).isEqualTo(expected);
    assertThat(expected).extracting(Catalog.Entry::name).doesNotHaveDuplicates();
  }

  @Test
  void aCatalogFileIsKnownByItsContentUntilTheProblemChanges() throws IOException {
    String text = Files.readString(Fixtures.benchmarks().resolve("CMT/CMT1.vrp"));
    Instance instance =
        Fixtures.read(
            text.replace("\r\n", "\n").replace("\n", "\r\n"), Fixtures.QUIET.withCapacity(160));
    assertThat(instance.distances().rounding()).isEqualTo(Rounding.EXACT);
    assertThat(instance.bestKnown()).hasValue(524.61);
    assertThat(Fixtures.read(text, Fixtures.QUIET.withCapacity(200)).bestKnown()).isEmpty();
    assertThat(Fixtures.read(text, Fixtures.QUIET.withRounding(Rounding.ROUND)).bestKnown())
        .isEmpty();
  }

  @Test
  void otherPeoplesFilesGiveTheirCostOrARefusal() throws IOException {
    // The index may still expect these to be refused. The numbers are counted in their sections.
    Map<String, String> rich =
        Map.of(
            "public/X110-HD.vrp", "9 vehicle types", "public/X-n524-50-k125.vrp", "261 backhauls");
    Path folder = Fixtures.benchmarks().resolveSibling("inputs");
    List<Map<String, String>> cases =
        Fixtures.index(folder.resolve("index.tsv")).stream()
            .filter(row -> row.get("instance").startsWith("public/"))
            .toList();
    assertThat(cases).isNotEmpty();
    for (Map<String, String> row : cases) {
      Path file = folder.resolve(row.get("instance"));
      String[] expected = row.get("expect").split(" ", 2);
      LoadOptions options =
          row.get("options").contains("exact")
              ? Fixtures.QUIET.withRounding(Rounding.EXACT)
              : Fixtures.QUIET;
      if (expected[0].equals("cost")) {
        SolutionCheck check =
            Solutions.check(Instances.load(file, options), folder.resolve(row.get("solution")));
        assertThat(check.faults()).as(file.toString()).isEmpty();
        assertThat(check.cost().orElseThrow())
            .as(file.toString())
            .isCloseTo(Double.parseDouble(expected[1]), within(0.011));
      } else if (rich.containsKey(row.get("instance"))) {
        assertThat(Instances.load(file, options).toString())
            .contains(rich.get(row.get("instance")));
      } else {
        assertThatThrownBy(() -> Fixtures.read(Files.readAllBytes(file), options))
            .isInstanceOf(InputException.class)
            .hasMessageFindingMatch("(?i)" + expected[1]);
      }
    }
  }
}

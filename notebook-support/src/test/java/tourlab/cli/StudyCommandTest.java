package tourlab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tourlab.io.ConfigJson;
import tourlab.operator.Construction;

class StudyCommandTest {
  @TempDir Path folder;

  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int study(String variants, String... more) throws IOException {
    Path plan =
        Files.writeString(
            folder.resolve("plan.json"),
            "{\"instances\": [\"sample-8\", \"sample-40\"], \"seeds\": 2, \"generations\": 20,"
                + " \"variants\": "
                + variants
                + "}");
    String[] arguments =
        Stream.concat(
                Stream.of("study", plan.toString(), "--dir", folder.resolve("d").toString()),
                Stream.of(more))
            .toArray(String[]::new);
    return run(arguments);
  }

  private int run(String... arguments) {
    return Main.commandLine(arguments)
        .setOut(new PrintWriter(out))
        .setErr(new PrintWriter(err))
        .execute(arguments);
  }

  @Test
  void leavesARowForEachRunAndPrintsTheComparison() throws IOException {
    String variants =
        "{\"paper\": {\"preset\": \"paper\"}, \"small\": {\"preset\": \"paper\","
            + " \"populationSize\": 10}}";
    assertThat(study(variants, "--output", folder.resolve("kept.csv").toString())).isZero();
    assertThat(folder.resolve("d/results.csv"))
        .content()
        .startsWith("instance,variant,seed,cost,feasible,seconds,")
        .hasLineCount(9);
    assertThat(folder.resolve("kept-traces.csv")).isNotEmptyFile();
    assertThat(out.toString()).contains("small: ", "not distinguishable");
    assertThat(err.toString()).contains("8 of 8 runs done");
  }

  @Test
  void aPlanRacesAndKeepsItsMeasures() throws IOException {
    String variants = "{\"paper\": {}, \"idle\": {\"localSearches\": []}}";
    assertThat(study(variants + ", \"race\": true, \"measures\": [\"routes\"]")).isZero();
    assertThat(out.toString()).contains("2 of 2 variants stand, led by \"paper\"");
    assertThat(folder.resolve("d/results.csv"))
        .content()
        .contains(",blocks,of_blocks,fell,measures,measure:routes\n");
  }

  @Test
  void aPlanTunesAndLeavesItsWinner() throws IOException {
    Path plan =
        Files.writeString(
            folder.resolve("plan.json"),
            """
            {"instances": ["sample-40"], "generations": 2,
             "variants": {"idle": {"localSearches": [], "populationSize": 2}},
             "tune": {"runs": 70, "anyOf": ["reverse"], "between": {"neighbours": [5, 10]},
                      "oneOf": {"construction": ["random-order", "savings"]}, "confirmOn": ["sample-100"]}}
            """);
    assertThat(run("study", plan.toString(), "--dir", folder.resolve("d").toString())).isZero();
    assertThat(out.toString()).contains("construction = savings", "On fresh runs", ": better");
    assertThat(ConfigJson.read(folder.resolve("d/winner.json")).construction())
        .isEqualTo(Construction.SAVINGS);
    assertThat(folder.resolve("d/results.csv"))
        .content()
        .contains("sample-100")
        .doesNotContain("sample-40");
  }

  @Test
  void aMistypedSettingIsRefusedBeforeAnythingRuns() throws IOException {
    assertThat(study("{\"small\": {\"populatonSize\": 30}}")).isEqualTo(2);
    assertThat(err.toString()).contains("variant \"small\"", "populationSize");
    assertThat(folder.resolve("d")).doesNotExist();
  }
}

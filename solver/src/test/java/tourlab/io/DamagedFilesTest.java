package tourlab.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tourlab.io.file.InputFile;
import tourlab.io.solution.SolutionFile;
import tourlab.problem.InputException;
import tourlab.problem.Instance;

/**
 * Every parser on seeded damage: the outcome is a result or our own refusal, and never another
 * exception or a hang. For a longer hunt, set {@code -Dtourlab.trials}.
 */
@Timeout(
    value = 10,
    unit = java.util.concurrent.TimeUnit.MINUTES,
    threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@Tag("slow")
class DamagedFilesTest {
  private static final int TRIALS = Integer.getInteger("tourlab.trials", 100);
  private static final List<String> INTRUDERS =
      List.of(
          "\n",
          "\n\n",
          " ",
          "-",
          ",",
          ";",
          "\t",
          "\"",
          ":",
          ".",
          "0",
          "-1",
          "1e999",
          "1e-999",
          "1e15",
          "99999999999",
          "NaN",
          "inf",
          "null",
          "\u00FF",
          "\0",
          "EOF\n",
          "[",
          "{",
          "[]",
          "{}",
          "true",
          " km",
          " t",
          "8:00",
          "1,250",
          "Depot",
          "Total",
          "# ",
          "(kg)");
  private static final Pattern WORD = Pattern.compile("[\\w.]+");
  private static final String SHOPS = "id,name,demand\n7,Mill,4\n5,Depot,0\n9,Quay,3\n";

  /** Layouts that no file of the tests has. */
  private static final Map<String, String> MORE =
      Map.of(
          "or-library", "2 10 50 4\n0 0\n1 1 3\n3 4 7\n",
          "remarks",
              "Vehicles,Capacity (t)\n"
                  + "2,9\n"
                  + "Max distance: 90 km\n"
                  + "x (km),y,demand,service\n"
                  + ",,kg,min\n"
                  + "0,0,0,\n"
                  + "1,1,2 t,5\n\n"
                  + "See: 4\n",
          "labels",
              "CAPACITY: 9 kg\n"
                  + "EDGE_WEIGHT_TYPE: GEO\n"
                  + "NODE_COORD_SECTION\n"
                  + "1 1 1\n"
                  + "2 2 2 A\n"
                  + "DEMAND_SECTION\n"
                  + "1 0\n"
                  + "2 1 kg\n"
                  + "CAPACITY_SECTION\n"
                  + "1 9\n"
                  + "EOF\n"
                  + "NODE_ID_SECTION\n"
                  + "1 \"\\u0041\"\n"
                  + "2 b\n",
          "wrapped",
              "{\"van\":{\"capacity\":[9]},\"depot\":{\"at\":[5.0,52.0]},\"stops\":[{\"at\":[5.125,52.125],\"demand\":2}]}",
          "located",
              "{\"vehicles\":[{\"start\":[5,6],\"end\":[5,6],\"capacity\":[9],\"max_distance\":900000}],\"jobs\":[{\"id\":1,\"location\":[5,7],\"delivery\":[1]}]}");

  @TempDir Path folder;

  static Stream<Arguments> instances() throws IOException {
    Stream<String> reported =
        ReportedInputsTest.cases().stream()
            .map(row -> row.get("folder") + row.get("instance"))
            .filter(name -> !name.contains("customers"))
            .distinct();
    Stream<String> made =
        Stream.of(
            "made/eight.vrp",
            "made/one-way.vrp",
            "made/upper-col.vrp",
            "made/customers.csv",
            "made/customers-lat-lon.csv",
            "made/customers-spreadsheet.csv",
            "instance-v1.json",
            "instance-v2.json",
            "instance-v3.json",
            "instance-v5.json",
            "made/time-windows.vrp");
    return Stream.concat(
        Stream.concat(made, reported).map(name -> Arguments.of(name, bytes(name))),
        MORE.keySet().stream()
            .sorted()
            .map(name -> Arguments.of(name, MORE.get(name).getBytes(StandardCharsets.UTF_8))));
  }

  private static byte[] bytes(String name) {
    try {
      return Files.readAllBytes(Fixtures.file(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("instances")
  void anInstance(String name, byte[] whole) throws IOException {
    fuzz(
        name,
        whole,
        damaged ->
            Fixtures.read(
                damaged,
                name.startsWith("times/")
                    ? Fixtures.QUIET.withCapacity(30).withSpeed(30)
                    : name.length() % 3 == 0 ? Fixtures.QUIET : Fixtures.QUIET.withCapacity(30)));
  }

  @ParameterizedTest
  @CsvSource({
    "stops.csv,road-km.csv",
    "legs-customers.csv,legs.csv",
    "osrm-customers.csv,osrm-answer.json",
    "ors-customers.csv,ors-answer.json",
    "google-customers.csv,google-answer.json"
  })
  void aMatrixOrItsCustomers(String customers, String matrix) throws IOException {
    fuzzMatrix(bytes("reported/" + customers), bytes("reported/" + matrix));
    LoadOptions options =
        Fixtures.QUIET.withCapacity(15).withMatrix(Fixtures.file("reported/" + matrix));
    fuzz(customers, bytes("reported/" + customers), damaged -> Fixtures.read(damaged, options));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0 21 23\n12 0 13\n32 31 0\n",
        "Minutes\n;5;7;9\n5;0\n7;1,5;0\n9;1.250;2;0\n\nNote\n",
        "from,to,km,time\n5,7,1,0:20\n5,9,2,0:30\n7,9,3,0:40\n",
        "[{\"originIndex\":1,\"distanceMeters\":9,\"duration\":\"2s\"},{\"destinationIndex\":1},{},{\"originIndex\":1,\"destinationIndex\":1}]",
        "[{\"from\":5,\"to\":7,\"km\":1},{\"from\":5,\"to\":9,\"km\":2}]"
      })
  void aMatrixInAnotherLayout(String matrix) throws IOException {
    fuzzMatrix(SHOPS.getBytes(StandardCharsets.UTF_8), matrix.getBytes(StandardCharsets.UTF_8));
  }

  private void fuzzMatrix(byte[] customers, byte[] matrix) throws IOException {
    fuzz(
        "matrix",
        matrix,
        damaged ->
            Fixtures.read(
                customers,
                Fixtures.QUIET
                    .withCapacity(15)
                    .withMatrix(Files.write(folder.resolve("roads"), damaged))));
  }

  @Test
  void aSheetInAWorkbookThatIsWhole() throws IOException {
    String sheet =
        Workbooks.sheet(
            "name;x;y;demand|Depot;0;0;<c><f>1</f><v>0</v></c>|A;3;4;7;<c"
                + " t=\"d\"><v>2026-01-01</v></c>");
    fuzz(
        "sheet",
        sheet.getBytes(StandardCharsets.UTF_8),
        damaged ->
            Fixtures.read(
                Workbooks.of(new String(damaged, StandardCharsets.UTF_8)),
                Fixtures.QUIET.withCapacity(15)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"made/eight.sol", "solution-v1.json", "made/eight-stops.csv"})
  void aSolution(String name) throws IOException {
    Instance eight = Instances.load(Fixtures.file("made/eight.vrp"));
    fuzz(
        name,
        bytes(name),
        damaged ->
            SolutionCheck.of(SolutionFile.read(InputFile.of("given", damaged), eight, note -> {})));
  }

  private interface Parser {
    Object read(byte[] bytes) throws IOException;
  }

  private void fuzz(String name, byte[] whole, Parser parser) throws IOException {
    Random random = new Random(name.hashCode());
    int refused = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      String damaged = damage(new String(whole, StandardCharsets.ISO_8859_1), random);
      try {
        parser.read(damaged.getBytes(StandardCharsets.ISO_8859_1));
      } catch (InputException e) {
        assertThat(e.getMessage()).as(damaged).containsPattern("^(given|.*roads|.*reported)");
        refused++;
      } catch (RuntimeException e) {
        throw new AssertionError(e + " on:\n" + damaged, e);
      }
    }
    assertThat(refused).isPositive();
  }

  /**
   * Cuts, drops, repeats and overwrites bytes, or whole words so that the syntax often survives.
   */
  private static String damage(String whole, Random random) {
    String text = whole;
    for (int edits = 1 + random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
      int at = random.nextInt(text.length());
      int end = Math.min(text.length(), at + random.nextInt(random.nextBoolean() ? 3 : 40));
      String intruder = INTRUDERS.get(random.nextInt(INTRUDERS.size()));
      Matcher word = WORD.matcher(text);
      int kind = random.nextInt(12);
      if (kind >= 7 && word.find(Math.max(0, text.lastIndexOf(',', at)))) {
        text = text.substring(0, word.start()) + intruder + text.substring(word.end());
        continue;
      }
      text =
          switch (kind) {
            case 0 -> text.substring(0, at);
            case 1, 2 -> text.substring(0, at) + text.substring(end);
            case 3 -> text.substring(0, end) + text.substring(at);
            default -> text.substring(0, at) + intruder + text.substring(Math.min(end, at + 2));
          };
    }
    return text;
  }
}

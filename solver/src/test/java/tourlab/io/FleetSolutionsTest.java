package tourlab.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tourlab.io.file.InputFile;
import tourlab.io.file.JsonFiles;
import tourlab.io.solution.SolutionFile;
import tourlab.problem.Constraint;
import tourlab.problem.Instance;
import tourlab.problem.Solution;
import tourlab.problem.VehicleType;

/** The solution files of rich instances. All places lie on a line. */
class FleetSolutionsTest {
  private static final VehicleType VAN = VehicleType.of("van", 6).withCount(2).withFixedCost(5);
  private static final VehicleType LORRY =
      VehicleType.of("lorry", 12)
          .withCount(1)
          .withDepot("East")
          .withOpenEnd()
          .withCostPerDistance(2);
  private static final Instance LINE =
      Instance.builder("line", 12)
          .depot("West", 0, 0)
          .depot("East", 10, 0)
          .customer("Mill", 1, 0, 3)
          .pickup(2)
          .customer("Quay", 3, 0, 2)
          .customer("Farm", 7, 0, 4)
          .customer("Inn", 8, 0, 1)
          .customer("Hut", 20, 0, 1)
          .prize(9)
          .vehicles(VAN)
          .vehicles(LORRY)
          .build();

  /** The driving costs 2 + 6 + 2 × 3, the vans 10, and the hut 9. */
  private static final Solution PLAN = Solution.parse(LINE, "van: 1 | van: 2 | lorry: 4 3");

  private static final String STOPS =
      """
      route,vehicle,vehicle type,stop,id,name,x,y,demand,pickup,prize,load,distance,cost
      1,van 1,van,0,0,West,0,0,0,0,,3,0,
      1,van 1,van,1,1,Mill,1,0,3,2,,2,1,
      1,van 1,van,2,0,West,0,0,0,0,,2,2,7
      2,van 2,van,0,0,West,0,0,0,0,,2,0,
      2,van 2,van,1,2,Quay,3,0,2,0,,0,3,
      2,van 2,van,2,0,West,0,0,0,0,,0,6,11
      3,lorry,lorry,0,6,East,10,0,0,0,,5,0,
      3,lorry,lorry,1,4,Inn,8,0,1,0,,4,2,
      3,lorry,lorry,2,3,Farm,7,0,4,0,,0,3,6
      left out,,,,5,Hut,20,0,1,0,9,,,9
      """;

  private final List<String> notes = new ArrayList<>();

  @TempDir Path folder;

  private SolutionFile read(Instance instance, String text) {
    return SolutionFile.read(
        InputFile.of("given", text.replace('~', '\n').getBytes(UTF_8)), instance, notes::add);
  }

  private Solution load(Instance instance, String text) {
    return read(instance, text).load(InputFile.of("given", new byte[0]).location(), notes::add);
  }

  private SolutionCheck check(Instance instance, String text) {
    return SolutionCheck.of(read(instance, text));
  }

  private Path saved(Solution solution, String name) {
    return Solutions.save(solution, folder.resolve(name));
  }

  @Test
  void routeKIsDrivenByVehicleKAndTheDepotsComeFirst() {
    Solution mixed = Solution.parse(LINE, "lorry: 4 3 | van: 1 2");
    String text = "Route #1: 2 3\nRoute #2:\nRoute #3: 5 4\nCost 26\n";
    assertThat(Solutions.text(mixed)).isEqualTo(text);
    assertThat(check(LINE, text))
        .hasToString(
            """
            Cost 26: driving 12 + fixed costs 5 + lost prizes 9. The solution is feasible.
            Vehicles used: 2
              van, from West, 1 of 2: route 1 (van 1)
              lorry, from East, no return, 1 of 1: route 3 (lorry)
            Left out: 6 (Hut)\
            """);
  }

  @Test
  void anUnlimitedTypeTakesANumberForEachCustomer() {
    Instance free = LINE.withFleet(VAN.withFreeCount(), LORRY);
    String text = Solutions.text(Solution.of(free, PLAN.routes()));
    assertThat(text).contains("Route #5:\nRoute #6: 5 4\n");
    assertThat(load(free, text).notation()).isEqualTo(PLAN.notation());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Route #1: 2 3~Route #4: 5 4   | Route 4 has no vehicle. Route #k is driven by vehicle k, and the vehicles are 1 to 3.
          Route #0: 2 3~Route #3: 5 4   | Route 0 has no vehicle.
          Route #1: 2 3~Route #1: 5 4   | Route 1 is there twice
          Route #1: 1 2 3~Route #3: 5 4 | Customer 1 is not in the instance, whose customers are 2 to 6.
          Route #1: 2~Route #3: 5 4     | Customer 3 is not visited.
          Route #2: 2 3 4~Route #3: 5   | Route 2 carries 9, over the capacity of 6.
          """)
  void aFaultUsesTheFilesOwnNumbers(String text, String fault) {
    assertThat(check(LINE, text).faults().get(0)).startsWith(fault);
  }

  @Test
  void aCostInAnotherUnitIsNoFault() {
    String routes = "Route #1: 2 3~Route #3: 5 4~Cost: ";
    assertThat(check(LINE, routes + "26000").notes())
        .containsExactly(
            "The file states the cost in another unit: its 26000 is the cost times 1000.");
    assertThat(check(LINE, routes + "27").notes().get(0)).contains("27, but the routes cost 26.");
    assertThat(load(LINE, routes + "0.26").cost()).isEqualTo(26);
  }

  @Test
  void theFewestVehiclesAreStatedBesideTheOtherCosts() {
    Instance plain =
        Instance.of("two", new double[] {0, 3, 4}, new double[3], new double[] {0, 1, 1}, 1);
    String text = Solutions.text(Solution.parse(plain.withFewestVehicles(), "1 | 2"));
    assertThat(text).isEqualTo("Route #1: 1\nRoute #2: 2\nVehicles 2\nCost 14\n");
    assertThat(check(plain, text).right()).isTrue();
    assertThat(check(plain.withFewestVehicles(), text))
        .hasToString("Cost 14. The solution is feasible.\nVehicles used: 2");
    assertThat(check(plain.withFewestVehicles(), text.replace("14", "15")).right()).isFalse();
  }

  /** The route has two legs, so rounding them to thousandths explains up to 0.001. */
  @ParameterizedTest
  @CsvSource({"0.9996,9,true", "0.9985,9,false", "9,1.9992,true", "9,1.998,false"})
  void onlyAVariantMayBeLateByWhatRoundingExplains(double closes, double limit, boolean accepted) {
    // The customers are optional only so that such an instance is not refused.
    Instance variant =
        Instance.builder("late", 5)
            .depot("Yard", 0, 0)
            .customer("Mill", 1, 0, 1)
            .window(0, closes)
            .prize(9)
            .build()
            .withTimeLimit(limit);
    SolutionCheck check = check(variant, "Route #1: 1");
    assertThat(check.right()).isEqualTo(accepted);
    assertThat(check.toString().contains("rounded to thousandths")).isEqualTo(accepted);
    assertThat(load(variant, "Route #1: 1").feasible()).isFalse();
  }

  @Test
  void aPlainInstanceIsJudgedExactly() {
    Instance plain =
        Instance.builder("late", 5)
            .depot("Yard", 0, 0)
            .customer("Mill", 1, 0, 1)
            .service(1)
            .customer("Quay", 2, 0, 1)
            .window(0, 2.9999)
            .build();
    assertThat(check(plain, "Route #1: 1 2").right()).isFalse();
    assertThat(check(plain.withFleet(VAN), "Route #1: 1 2").right()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"sol", "json", "csv", "tsv"})
  void everyFormatReadsBackWhateverTheNames(String extension) {
    for (List<String> names : List.of(List.of("=a,\"b\"", "route"), List.of("van", "van 1"))) {
      Instance instance =
          LINE.withFleet(VAN.withName(names.get(0)), LORRY.withName(names.get(1)))
              .withTimeLimit(99)
              .with(Constraint.sum("vehicle", new double[] {0, 2, 2, 2, 2, 2, 0}, 9));
      Solution plan =
          Solution.of(instance, PLAN.routes(), List.of(names.get(0), names.get(0), names.get(1)));
      String name = names.get(1) + "." + extension;
      saved(plan, name);
      assertThat(Solutions.load(instance, saved(plan, name))).isEqualTo(plan);
    }
  }

  @Test
  void tooManyRoutesOfATypeNeedAFormatThatNamesTypes() {
    Solution crowded = Solution.parse(LINE, "van: 1 | van: 2 | van: 4 3");
    assertThatThrownBy(() -> Solutions.text(crowded)).hasMessageContaining("Save it as .json");
    assertThat(Solutions.load(LINE, saved(crowded, "a.json"))).isEqualTo(crowded);
    assertThat(Solutions.load(LINE, saved(crowded, "a.csv"))).isEqualTo(crowded);
  }

  @Test
  void theStoredJsonOpensAndIsWhatIsWritten() {
    Path stored = Fixtures.file("solution-v3.json");
    assertThat(Solutions.load(LINE, stored)).isEqualTo(PLAN);
    assertThat(JsonFiles.read(saved(PLAN, "plan.json"))).isEqualTo(JsonFiles.read(stored));
  }

  @Test
  void geoJsonHasEachDepotAndAnOpenLineAndWhoIsLeftOut() {
    Solution plan = Solution.of(LINE.withPositions(LINE.positions(), true), PLAN.routes());
    JsonNode features = JsonFiles.read(saved(plan, "plan.geojson")).path("features");
    assertThat(features.findValuesAsText("kind"))
        .startsWith("depot", "depot", "route")
        .endsWith("left out");
    assertThat(features.at("/6/properties/vehicle").asText()).isEqualTo("lorry");
    assertThat(features.at("/6/geometry/coordinates"))
        .hasToString("[[10.0,0.0],[8.0,0.0],[7.0,0.0]]");
  }

  @Test
  void aStopListShowsTheVehiclesAndTheLoadOnBoard() throws IOException {
    Path file = saved(PLAN, "plan.csv");
    assertThat(Files.readString(file).replace("\r", "")).isEqualTo(STOPS);
    assertThat(load(LINE, STOPS)).isEqualTo(PLAN);
    assertThat(notes).isEmpty();
    Files.writeString(
        file, STOPS.replace("van 1", "x").replace("van 2", "van 1").replace("x,van", "van 2,van"));
    assertThatThrownBy(() -> Solutions.save(PLAN, file)).hasMessageContaining("has been edited");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          2,van 2,van,1,(.*);1,van 2,van,2,$1;van: 1 2 | lorry: 4 3;line 6: this row's vehicle is ignored
          van 1(?s)(.*)van 2,van,0;van 2$1Van 1,van,0;van: 2 | van: 1 | lorry: 4 3;route 1 is driven by "van 2"
          left out,,,;3,,,;van: 1 | van: 2 | lorry: 4 3 5;
          left out,,,;,,,;van: 1 | van: 2 | lorry: 4 3;
          left out.*;'';van: 1 | van: 2 | lorry: 4 3;
          (2,van 2,van,2.*\\n)((?s).*)(left out.*\\n);$3$1$2;van: 1 | van: 2 5 | lorry: 4 3;rows seem to have been moved
          (3,lorry,lorry,1.*\\n)(.*\\n);$2$1;van: 1 | van: 2 | lorry: 3 4;rows seem to have been moved
          (?m)^(\\w+( out)?),[^,]*,;$1,;van: 1 | van: 2 | lorry: 4 3;
          (?m)^(\\w+( out)?),[^,]*,[^,]*,;$1,;van: 1 | van: 2 | lorry: 4 3;
          (?m)^.*(West|East).*\\n;'';van: 1 | van: 2 | lorry: 4 3;
          van 1,van((?s).*)lorry,lorry,0;lorry,van$1van 1,lorry,0;lorry: 1 | van: 4 3 | van: 2;vehicle type is ignored
          1,van 1,van,1;3,lorry,lorry,3;van: 2 | lorry: 4 3 1;take over the 1 route of "van 2"
          """)
  void anEditedStopListKeepsItsVehicles(String old, String edit, String routes, String note) {
    String edited = STOPS.replaceAll(old, edit);
    assertThat(edited).isNotEqualTo(STOPS);
    assertThat(load(LINE, edited).notation()).isEqualTo(routes);
    assertThat(String.join("\n", notes)).contains(note == null ? "" : note);
    assertThat(notes.isEmpty()).isEqualTo(note == null);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          van 2;bike;Route 2 is driven by "bike", which is not in the fleet. The vehicles are "van 1" to "van 2", "lorry".
          van 2;van 3;Route 2 is driven by "van 3", which is not in the fleet.
          van 2;van 1;Routes 1 and 2 are both driven by "van 1"
          2,van 2,van,1;left out,,,;In line 6, "Quay" (id "2") is left out, but is not an optional customer.
          """)
  void aWrongEditIsAFault(String old, String edit, String fault) {
    assertThat(check(LINE, STOPS.replace(old, edit)).faults().get(0)).startsWith(fault);
  }
}

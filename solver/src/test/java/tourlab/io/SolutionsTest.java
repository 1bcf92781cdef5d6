package tourlab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tourlab.io.json.InstanceJson;
import tourlab.problem.Distances;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Rounding;
import tourlab.problem.Solution;

class SolutionsTest {
  private final Instance eight = Instances.load(Fixtures.file("made/eight.vrp"));

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("given.sol"), text.replace('~', '\n'));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Route #1: 1 2 3~Route #2: 4 5 7~Route #3: 6 8~Cost 248",
        "Route 1 : 1 2 3 ~Route 2 : 4 5 7~Route 3 : 6 8~cost 248.00~Time 0.2",
        "\uFEFFroute#1:1\t2\t3\r~ROUTE #2: 4 5 7~Route #3:~Route #4: 6 8~Cost: 248",
        "Routes: 3~Route 1: 0 -> 1 -> 2 -> 3 -> 0~Route 2: [4, 5, 7]~Vehicle 3: 0-6-8-0~Total cost"
            + " = 248"
      })
  void theCommonSpellingsGiveTheSameSolution(String text) throws IOException {
    assertThat(Solutions.load(eight, file(text)).routes()).isEqualTo(Fixtures.ROUTES);
    assertThat(Solutions.check(eight, file(text)))
        .hasToString("Cost 248. The solution is feasible.");
    assertThat(Solutions.check(eight, file(text.replace("248", "249"))).right()).isFalse();
  }

  @Test
  void aCheckNamesEveryFault() throws IOException {
    SolutionCheck check =
        Solutions.check(
            eight.withVehicles(3),
            file("Route #1: 1 2 3 4~Route #2: 5~Route #3: 5~Route #4: 6 7~Cost 1"));
    assertThat(String.join("\n", check.faults()))
        .contains(
            "Customer 8 is not visited",
            "Customer 5 is visited more than once",
            "Route 1 carries 18",
            "4 routes, but only 3",
            "states cost 1,");
    assertThat(Solutions.check(eight, file("Route #1: 2 3 4 5 6 7 8 9")).cost()).isEmpty();
  }

  @Test
  void aCostUnderTheOtherRoundingSuggestsTheOption() throws IOException {
    Path file = file(Fixtures.text("made/eight.sol") + "Cost 247.96");
    assertThatThrownBy(() -> Solutions.load(eight, file))
        .hasMessageContaining("withRounding(Rounding.EXACT)");
    assertThat(Solutions.check(eight.withRounding(Rounding.EXACT), file).right()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "Route #1: 1 two,line 1: a customer is \"two\"",
    "Route #1: 1 2~3 4,line 2",
    "Route #1: 1.5,whole number",
    "Hello,no routes",
    "Route #1: 1~Cost high,line 2"
  })
  void aDamagedFileIsRefused(String text, String message) {
    assertThatThrownBy(() -> Solutions.check(eight, file(text)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.sol", "out.json"})
  void aSavedSolutionLoadsAgain(String name) {
    Solution solution = Solution.of(eight.withRounding(Rounding.EXACT), Fixtures.ROUTES);
    assertThat(Solutions.load(solution.instance(), Solutions.save(solution, folder.resolve(name))))
        .isEqualTo(solution);
  }

  @Test
  void theStoredFormatsOfVersionOneStillOpen() {
    Instance instance = Instances.load(Fixtures.file("instance-v1.json"));
    assertThat(instance)
        .isEqualTo(
            Instance.builder("mills", 7.5)
                .depot("Yard", 0, 0)
                .customer("=Mill", 3, 4, 2.5)
                .build()
                .withIds(List.of("D", "M"))
                .withVehicles(1)
                .withRouteLimit(12, 2));
    assertThat(Solutions.load(instance, Fixtures.file("solution-v1.json")).cost()).isEqualTo(10);
    Fixtures.assertRefused(
            Fixtures.text("instance-v1.json").replace("\"version\": 1", "\"version\": 99"),
            Fixtures.QUIET)
        .hasMessageContaining("version 99");
  }

  @Test
  void anInstanceOfVersionTwoKeepsItsMissingRoadsAndTravelTimes() {
    double none = Double.POSITIVE_INFINITY;
    Instance roads =
        Instance.of(
                "roads",
                new double[][] {{0, 4, 99999}, {5, 0, 6}, {7, none, 0}},
                new double[] {0, 1, 2},
                3)
            .withTravelTimes(
                Distances.ofMatrix(new double[][] {{0, 40, none}, {50, 0, 60.5}, {70, none, 0}}));
    assertThat(Instances.load(Fixtures.file("instance-v2.json"), Fixtures.QUIET)).isEqualTo(roads);
    assertThat(InstanceJson.fromJson(InstanceJson.toJson(roads))).isEqualTo(roads);
  }

  @Test
  void inVersionOneAHugeNumberStaysADistanceSoThatItsSearchStaysTheSame() {
    String stored =
        "{'format':'tourlab-instance','version':1,'name':'old','capacity':3.0,'metric':'MATRIX',"
            + "'matrix':[[0,4,99999],[5,0,6],[7,8,0]],'demands':[0,1,2]}";
    Instance old = Fixtures.read(stored.replace('\'', '"'), Fixtures.QUIET);
    assertThat(old.distances().missingRoads()).isZero();
    assertThat(InstanceJson.toJson(old)).hasToString(stored.replace('\'', '"'));
  }

  @Test
  void aTinyCostKeepsItsDigitsAndIsCheckedByThem() throws IOException {
    Instance tiny =
        Instance.of(
            "tiny", new double[] {0, 0.0003}, new double[] {0, 0.0004}, new double[] {0, 1}, 1);
    assertThat(Solutions.text(Solution.of(tiny, List.of(List.of(1))))).endsWith("Cost 0.001\n");
    Path file = folder.resolve("tiny.sol");
    assertThat(Solutions.check(tiny, Files.writeString(file, "Route #1: 1\nCost 0.00")).right())
        .isTrue();
    assertThat(Solutions.check(tiny, Files.writeString(file, "Route #1: 1\nCost 0.009")).right())
        .isFalse();
  }

  @Test
  void routesOverAMissingRoadHaveNoCost() throws IOException {
    Instance roads = Instances.load(Fixtures.file("instance-v2.json"), Fixtures.QUIET);
    assertThat(
            Solutions.check(
                roads, Files.writeString(folder.resolve("a.sol"), "Route #1: 1\nRoute #2: 2")))
        .hasToString("Route 2 goes from the depot to customer 2, where there is no road.");
  }

  @Test
  void aStopListHasTheUsersNamesAndNoFormula() throws IOException {
    Instance instance =
        Instance.builder("mills", 9)
            .depot("Yard", 0, 0)
            .customer("=Mill", 3, 4, 2.5)
            .customer("Café, <b>R&D</b>", 3, 0, 1)
            .build()
            .withIds(List.of("D", "@7", "-3"));
    Path file =
        Solutions.save(Solution.of(instance, List.of(List.of(1, 2))), folder.resolve("stops.CSV"));
    assertThat(Files.readAllLines(file))
        .containsExactly(
            "\uFEFFroute,stop,id,name,x,y,demand,load,distance",
            "1,0,D,Yard,0,0,0,3.5,0",
            "1,1,'@7,'=Mill,3,4,2.5,1,5",
            "1,2,-3,\"Café, <b>R&D</b>\",3,0,1,0,9",
            "1,3,D,Yard,0,0,0,0,12");
  }

  @Test
  void geoJsonPutsTheLongitudeFirstAndNeedsTheGlobe() throws IOException {
    Instance instance =
        Instance.builder("town", 9)
            .depotOnGlobe("Yard", 46, 18)
            .customerOnGlobe("Mill", 47, 19, 2)
            .build();
    Path file =
        Solutions.save(
            Solution.of(instance, List.of(List.of(1))), folder.resolve("routes.geojson"));
    JsonNode features = new ObjectMapper().readTree(file.toFile()).path("features");
    assertThat(features.at("/1/geometry/coordinates"))
        .hasToString("[[18.0,46.0],[19.0,47.0],[18.0,46.0]]");
    assertThat(features.at("/2/properties/name").asText()).isEqualTo("Mill");
    assertThatThrownBy(() -> Solutions.save(Solution.of(eight, Fixtures.ROUTES), file))
        .hasMessageContaining("needs latitudes");
  }

  /** The depot is at latitude 10 and the customer at 14, so a quarter of the way is at 11. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "179; -177; [[[179,10],[180,11]],[[-180,11],[-177,14],[-180,11]],[[180,11],[179,10]]]",
        "179; 183; [[[179,10],[180,11]],[[-180,11],[-177,14],[-180,11]],[[180,11],[179,10]]]",
        "-179; 177; [[[-179,10],[-180,11]],[[180,11],[177,14],[180,11]],[[-180,11],[-179,10]]]",
        "179; -180; [[179,10],[180,14],[179,10]]",
        "180; -179; [[-180,10],[-179,14],[-180,10]]",
        "180; -180; [[180,10],[180,14],[180,10]]",
        "359.9; 1; [[-0.1,10],[1,14],[-0.1,10]]",
        "-89; 89; [[-89,10],[89,14],[-89,10]]"
      })
  void geoJsonCutsALineAtTheAntimeridian(double depot, double customer, String line)
      throws IOException {
    Instance instance =
        Instance.builder("islands", 9)
            .depotOnGlobe("Port", 10, depot)
            .customerOnGlobe("Isle", 14, customer, 2)
            .build();
    Path file =
        Solutions.save(Solution.of(instance, List.of(List.of(1))), folder.resolve("a.geojson"));
    JsonNode geometry = new ObjectMapper().readTree(file.toFile()).at("/features/1/geometry");
    assertThat(geometry.path("coordinates").toString().replace(".0", "")).isEqualTo(line);
    assertThat(geometry.path("type").asText())
        .isEqualTo(line.startsWith("[[[") ? "MultiLineString" : "LineString");
  }
}

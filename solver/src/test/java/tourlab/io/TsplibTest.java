package tourlab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tourlab.problem.Distances;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Solution;

class TsplibTest {
  private static final String EIGHT = Fixtures.text("made/eight.vrp");

  private static Instance read(String text) {
    return Fixtures.read(text, Fixtures.QUIET);
  }

  /** Two nodes, with the given type and coordinates. */
  private static Instance pair(String type, String first, String second) {
    return read(
        "DIMENSION: 2\nCAPACITY: 1\nEDGE_WEIGHT_TYPE: %s\nNODE_COORD_SECTION\n1 %s\n2 %s\nDEMAND_SECTION\n1 0\n2 1\n"
            .formatted(type, first, second));
  }

  private static String matrix(String layout, String numbers) {
    return "DIMENSION: 4\nCAPACITY: 9\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: %s\nEDGE_WEIGHT_SECTION\n%s\nDEMAND_SECTION\n1 0\n2 1\n3 2\n4 3\nEOF\n"
        .formatted(layout, numbers);
  }

  @ParameterizedTest
  @CsvSource({
    "eight,248",
    "depot-last,248",
    "ids-from-zero,248",
    "ids-with-gaps,248",
    "no-depot-section,248",
    "colon-after-section,248",
    "ceil,254",
    "att,84",
    "one-way,289",
    "upper-col,248",
    "far-apart,24796420482",
    "markup-name,248"
  })
  void ordinaryFilesGiveTheirKnownCost(String name, double cost) {
    assertThat(
            Solution.of(Instances.load(Fixtures.file("made/" + name + ".vrp")), Fixtures.ROUTES)
                .cost())
        .isEqualTo(cost);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "heavy-customer|line 22: node 6 demands 16, but a vehicle holds 15",
        "small-fleet|line 5: the total demand of 40 needs 3 vehicles",
        "wrong-dimension|line 3: DIMENSION is 12, but NODE_COORD_SECTION lists 9 nodes",
        "not-a-number|line 11: a coordinate of node 5 is \"NaN\"",
        "negative-demand|line 20: node 4 has a negative demand, -6",
        "cut-short|line 21: the file ends inside DEMAND_SECTION",
        "two-depots|line 18: node 2 has a demand or a service time",
        "empty|the file is empty"
      })
  void aRefusalNamesTheFileTheLineAndTheCause(String name, String message) {
    assertThatThrownBy(() -> Instances.load(Fixtures.file("made/" + name + ".vrp")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(name + ".vrp")
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({
    "EUC_2D,0 0,1 1,1",
    "EXACT_2D,0 0,1.5 2,2.5",
    "CEIL_2D,0 0,1 1,2",
    "MAN_2D,0 0,3 -4.2,7",
    "MAX_2D,0 0,3 -4.6,5",
    "EUC_3D,0 0 0,2 3 6,7",
    "MAN_3D,0 0 0,2 3 6,11",
    "MAX_3D,0 0 0,2 3 6,6",
    "ATT,0 0,10 0,4",
    // The first leg of TSPLIB's burma14, whose published matrix starts 0 153.
    "GEO,16.47 96.10,16.47 94.44,153"
  })
  void eachWeightTypeGivesItsDistance(String type, String first, String second, double distance) {
    assertThat(pair(type, first, second).distance(0, 1)).isEqualTo(distance);
  }

  @Test
  void geoIsDrawnInDecimalDegreesWithTheLongitudeAsX() {
    Instance instance = pair("GEO", "10.30 -20.45", "0 0");
    assertThat(instance.geographic()).isTrue();
    assertThat(instance.positions().get(0).x()).isCloseTo(-20.75, within(1e-9));
    assertThat(instance.positions().get(0).y()).isCloseTo(10.5, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "FULL_MATRIX,inf 12 13 14 12 -1 23 24 13 23 9999 34 14 24 34 0",
    "UPPER_ROW,12 13 14 23 24 34",
    "LOWER_ROW,12 13 23 14 24 34",
    "UPPER_COL,12 13 23 14 24 34",
    "LOWER_COL,12 13 14 23 24 34",
    "UPPER_DIAG_ROW,0 12 13 14 0 23 24 0 34 0",
    "LOWER_DIAG_ROW,0 12 0 13 23 0 14 24 34 0",
    "UPPER_DIAG_COL,0 12 0 13 23 0 14 24 34 0",
    "LOWER_DIAG_COL,0 12 13 14 0 23 24 0 34 0"
  })
  void everyLayoutGivesTheSameMatrix(String layout, String numbers) {
    double[][] expected = {{0, 12, 13, 14}, {12, 0, 23, 24}, {13, 23, 0, 34}, {14, 24, 34, 0}};
    assertThat(read(matrix(layout, numbers)).distances()).isEqualTo(Distances.ofMatrix(expected));
  }

  @Test
  void aMatrixFollowsItsDepotAndItsIdsAndNotTheOrderOfTheDemands() {
    Instance instance =
        read(
            "DEMAND_SECTION\n"
                + "3 4\n"
                + "2 0\n"
                + "1 5\n"
                + "DEPOT_SECTION\n"
                + "2\n"
                + "-1\n"
                + "EDGE_WEIGHT_SECTION\n"
                + "0 12 13\n"
                + "21 0 23\n"
                + "31 32 0\n"
                + "CAPACITY 9\n");
    assertThat(instance.distances())
        .isEqualTo(Distances.ofMatrix(new double[][] {{0, 21, 23}, {12, 0, 13}, {32, 31, 0}}));
    assertThat(List.of(instance.id(0), instance.id(1), instance.id(2)))
        .containsExactly("2", "1", "3");
    assertThat(instance.demand(1)).isEqualTo(5);
  }

  @ParameterizedTest
  @CsvSource({
    "UPPER_ROW,0 12 13 14 0 23 24 0 34 0,The count fits UPPER_DIAG_ROW",
    "LOWER_DIAG_ROW,0 12 13 14 0 23 24 0 34 0,the other triangle",
    "UPPER_ROW,12 -13 14 23 24 34,line 6: a distance is \"-13\"",
    "SIDEWAYS,1 2 3 4 5 6,Set EDGE_WEIGHT_FORMAT"
  })
  void aMatrixThatDoesNotFitItsLayoutIsRefused(String layout, String numbers, String message) {
    Fixtures.assertRefused(matrix(layout, numbers), Fixtures.QUIET).hasMessageContaining(message);
  }

  @Test
  void aMatrixOnOneVeryLongLineIsReadWhole() {
    int nodes = 700;
    String numbers =
        IntStream.range(0, nodes * nodes)
            .mapToObj(Integer::toString)
            .collect(Collectors.joining(" "));
    String demands =
        IntStream.range(0, nodes).mapToObj(node -> node + " 0\n").collect(Collectors.joining());
    Instance instance =
        read("CAPACITY: 1\nEDGE_WEIGHT_SECTION\n" + numbers + "\nDEMAND_SECTION\n" + demands);
    assertThat(instance.distance(699, 698)).isEqualTo(699 * 700 + 698);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void encodingsLineEndsAndSpacingDoNotMatter(String encoding) {
    for (String end : List.of("\r\n", "\r", " \t\n\n")) {
      byte[] bytes =
          ("\uFEFF" + EIGHT.replace(" ", "\t\u00A0").replace("\n", end))
              .getBytes(Charset.forName(encoding));
      assertThat(Fixtures.read(bytes, Fixtures.QUIET)).isEqualTo(read(EIGHT));
    }
    assertThat(read(EIGHT.toLowerCase(Locale.ROOT))).isEqualTo(read(EIGHT));
    assertThat(
            read(
                EIGHT
                    .replace("40 40", "40 40 # depot")
                    .replace("DEMAND_SECTION", "-1\nDEMAND_SECTION")))
        .isEqualTo(read(EIGHT));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "CAPACITY : 15|CAPACITY : 15 20|mixed fleet",
        "TYPE : CVRP|TYPE : VRPB|backhauls",
        "TYPE : CVRP|TYPE : MDVRP|several depots",
        "TYPE : CVRP|TYPE : CVRPTW|time windows",
        "TYPE : CVRP|TYPE : VRPSPD|pickups",
        "TYPE : CVRP|TYPE : SOP|not a problem that Tourlab knows",
        "DEPOT_SECTION|CAPACITY_SECTION|a line for each vehicle",
        "DEPOT_SECTION|PRIZE_SECTION|a node's id and 1 number",
        "DEPOT_SECTION|DRAFT_LIMIT_SECTION|may change the problem",
        "TYPE : CVRP|VEHICELS : 3|the nearest is VEHICLES",
        "TYPE : CVRP|CAPACITY : 16|already given on line 2",
        "TYPE : CVRP|DISTANCE : 49|line 18: node 2 is out of reach",
        "EOF|EOF~TIME_WINDOW_SECTION|comes after EOF",
        "EUC_2D|XRAY1|distances are unknown",
        "3 36 26|2 36 26|node 2 is already on line 8",
        "3 36 26|3 36,5 26|decimal point",
        "3 36 26|3 36 26 7|and 2 numbers",
        "9 6~|19 6~|has node 19",
        "1 0~|1 2~|the depot has a demand of 2",
        "DIMENSION : 9|DIMENSION : 2000000000|past the limit of 100,000 customers"
      })
  void whatWouldBeMisreadIsRefused(String before, String after, String message) {
    String text = EIGHT.replace(before.replace('~', '\n'), after.replace('~', '\n'));
    Fixtures.assertRefused(text, Fixtures.QUIET).hasMessageContaining(message);
  }

  @Test
  void aNameMayFollowTheCoordinates() {
    Instance instance = pair("EUC_2D", "0 0 \"Main yard\"", "3 4 St. Mary's 2 # by the bridge");
    assertThat(List.of(instance.label(0), instance.label(1)))
        .containsExactly("Main yard", "St. Mary's 2");
    assertThat(instance.distance(0, 1)).isEqualTo(5);
  }

  @Test
  void aWordInAMatrixMeansNoRoad() {
    Distances roads =
        read(matrix("LOWER_ROW", "12\nINF 23\nnull - 34").replace("null", "14")).distances();
    assertThat(roads.missingRoads()).isEqualTo(4);
    assertThat(roads.hasRoad(0, 2) || roads.hasRoad(1, 3)).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "UPPER_ROW,12~13 23~14 24 34,1",
    "UPPER_ROW,12 13 14~23 24~34,0",
    "LOWER_COL,12~13 23~14 24 34,1",
    "LOWER_COL,12 13 14~23 24~34,0"
  })
  void linesInTheShapeOfTheOtherTriangleAreNoted(String layout, String numbers, int notes) {
    assertThat(ReadResult.of(matrix(layout, numbers)).notes()).hasSize(notes);
  }

  @Test
  void aCapacityForEachVehicleIsAMixedFleetOnlyIfTheyDiffer() {
    String fleet =
        EIGHT
            .replace("CAPACITY : 15\n", "")
            .replace("DEPOT_SECTION", "CAPACITY_SECTION\n1 15\n2 15\n3 %s\nDEPOT_SECTION");
    assertThat(read(fleet.formatted("15"))).isEqualTo(read(EIGHT).withVehicles(3));
    assertThat(read(fleet.formatted("20")).vehicleTypes()).hasSize(2);
    Fixtures.assertRefused(fleet.formatted("15").replace(" 15\n", " 15 60\n"), Fixtures.QUIET)
        .hasMessageContaining("several kinds of load, but each node has 1 demand");
  }

  @Test
  void theCourseLayoutPutsTheDemandFirstAndLimitsTheFleet() {
    Instance instance = read("3 2 10\r\n0 0 0\r\n3 1 1\r\n7 3.0 4.0\r\n\r\n");
    assertThat(instance).hasToString("given: 2 customers, capacity 10, 2 vehicles");
    assertThat(List.of(instance.demand(2), instance.distance(0, 2), instance.distance(0, 1)))
        .containsExactly(7.0, 5.0, Math.sqrt(2));
    Fixtures.assertRefused("3 2 10\n1 1 3\n3 4 7\n", Fixtures.QUIET)
        .hasMessageContaining("add a header");
    Fixtures.assertRefused("2 200 1\n0 40 50 0 0 1236 0\n", Fixtures.QUIET)
        .hasMessageContaining("Solomon's layout");
  }

  @Test
  void anOptionMendsWhatTheFileGetsWrong() {
    assertThat(Instances.load(Fixtures.file("made/heavy-customer.vrp"), 16).capacity())
        .isEqualTo(16);
    assertThat(
            Instances.load(Fixtures.file("made/small-fleet.vrp"), Fixtures.QUIET.withVehicles(3))
                .vehicles())
        .hasValue(3);
  }

  @Test
  void idsMayBeWordsAndTheDepotMayBeGivenByItsCoordinates() {
    Instance words =
        read(
            "EDGE_WEIGHT_TYPE: EUC_2D\n"
                + "CAPACITY: 5\n"
                + "NODE_COORD_SECTION\n"
                + "A 3 4\n"
                + "Hub 0 0\n"
                + "DEMAND_SECTION\n"
                + "A 2\n"
                + "DEPOT_SECTION\n"
                + "Hub\n"
                + "EOF");
    assertThat(List.of(words.label(0), words.label(1))).containsExactly("Hub", "A");
    Instance old =
        read(
            "DIMENSION: 2\n"
                + "EDGE_WEIGHT_TYPE: EUC_2D\n"
                + "CAPACITY: 5\n"
                + "NODE_COORD_SECTION\n"
                + "1 4 5\n"
                + "DEMAND_SECTION\n"
                + "1 2\n"
                + "DEPOT_SECTION\n"
                + "1 1\n"
                + "-1\n"
                + "EOF");
    assertThat(old.distance(0, 1)).isEqualTo(5);
    assertThat(old.demand(1)).isEqualTo(2);
  }

  @Test
  void aPlainFileKeepsItsIdsButIsLabelledAsItsSolutionsAre() {
    assertThat(read(EIGHT).id(1)).isEqualTo("2");
    assertThat(read(EIGHT).label(1)).isEqualTo("1");
    assertThat(Instances.load(Fixtures.file("made/ids-with-gaps.vrp")).label(3)).isEqualTo("35");
  }

  @Test
  void theOrLibraryLayoutIsUnroundedAndKeepsItsLimits() {
    Instance instance = read(" 2 10 50 4\r\n 0 0\r\n 1 1 3\r\n 3 4 7\r\n");
    assertThat(instance.distance(0, 1)).isEqualTo(Math.sqrt(2));
    assertThat(
            List.of(
                instance.capacity(),
                instance.routeLimit(),
                instance.serviceTime(2),
                instance.demand(2)))
        .containsExactly(10.0, 50.0, 4.0, 7.0);
    assertThat(read("1 10 999999 0\n0 0\n1 1 3").routeLimit()).isInfinite();
    Fixtures.assertRefused("3 10 50 4\n0 0\n1 1 3\n", Fixtures.QUIET)
        .hasMessageContaining("ends after 1 of 3 customers");
    Fixtures.assertRefused("2 4 50 2\n0 80\n0 80\n1 37 52 0 7 1 4 1 2 4 8\n", Fixtures.QUIET)
        .hasMessageContaining("several depots");
  }
}

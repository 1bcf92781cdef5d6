package tourlab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tourlab.io.file.JsonFiles;
import tourlab.problem.Constraint;
import tourlab.problem.Cost;
import tourlab.problem.Distances;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Point;
import tourlab.problem.Rule;
import tourlab.problem.Solution;

/** Saving instances that have rules, and their solutions. */
class StoredRulesTest {
  /** The customers are 5 and 3 from the depot, and 4 from each other. */
  private static final Instance PLAIN =
      Instance.of(
          "mills", new double[] {0, 3, 3}, new double[] {0, 4, 0}, new double[] {0, 2, 1}, 5);

  private static final Constraint VOLUME = Constraint.sum("volume", new double[] {0, 2.5, 2}, 4);
  private static final Constraint TOLL =
      Constraint.sumOfLegs(
          "toll", Distances.ofMatrix(new double[][] {{0, 1, 2}, {3, 0, 4}, {5, 6, 0}}), 9);
  private static final Instance MILLS =
      PLAIN
          .with(VOLUME.withScale(2), TOLL, Cost.perVehicle(100), Cost.BALANCE.withWeight(3))
          .withDistanceWeight(0.5);

  @TempDir Path folder;

  private Path saved(Instance instance, String name) {
    return Instances.save(instance, folder.resolve(name));
  }

  @Test
  void theStoredFormatsWithRulesOpenAndAreWhatIsWritten() {
    Path solution = Fixtures.file("solution-v2.json");
    assertThat(Instances.load(Fixtures.file("instance-v5.json"))).isEqualTo(MILLS);
    assertThat(JsonFiles.read(saved(MILLS, "mills.json")))
        .isEqualTo(JsonFiles.read(Fixtures.file("instance-v5.json")));
    assertThat(
            JsonFiles.read(
                Solutions.save(Solutions.load(MILLS, solution), folder.resolve("s.json"))))
        .isEqualTo(JsonFiles.read(solution));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          "limit": 4.0       | "limits": 4.0        | rule 1: the field "limits" is unknown. The nearest is limit.
          "limit": 4.0       | "limit": "4"         | rule 1: the field "limit" is missing or damaged
          "scale": 2.0       | "weight": 2.0        | rule 1: the field "weight" is unknown
          "scale": 2.0       | "scale": 0           | rule 1: the scale of the constraint "volume" is 0
          [0, 2.5, 2]        | [0, 2.5]             | "volume" amount
          [0, 2.5, 2]        | [0, null, 2]         | adds Infinity to the constraint "volume"
          [0, 2.5, 2]        | [0, 25, 2]           | its limit is 4
          "form": "LEGS"     | "form": "ARMS"       | rule 2: the field "form" is missing or damaged
          , [5, 6, 0]        | ` `                  | rule 2: the matrix has 2 rows
          "name": "toll"     | "name": "volume"     | already has a rule named "volume"
          "name": "vehicles" | "name": "vans"       | rule 3: the field "name" is missing or damaged. It must hold "vehicles"
          "cost": 100.0      | "cost": -1           | rule 3: the cost for each vehicle is -1
          "cost", "form": "B | "rule", "form": "B   | rule 4: the field "kind"
          "BALANCE"          | "FUNCTION"           | your own cost "balance"
          "rules": [         | "rules": [7,         | "rules" is missing or damaged
          Weight": 0.5       | Weight": -1          | the weight of the distance is -1
          """)
  void aDamagedRuleIsRefusedByItsPlace(String before, String after, String message) {
    Fixtures.assertRefused(Fixtures.text("instance-v5.json").replace(before, after), Fixtures.QUIET)
        .hasMessageStartingWith("given: ")
        .hasMessageContaining(message);
  }

  @Test
  void optionsReplaceStoredRulesInTheirPlace() {
    Instance stored =
        PLAIN.with(
            Constraint.sumOfLegs("distance (m)", TOLL.legs().orElseThrow(), 9),
            Cost.perVehicle(7),
            VOLUME,
            Constraint.maxStops(2));
    Path file = saved(stored.withBestKnown(30), "mills.json");
    LoadOptions other =
        Fixtures.QUIET
            .withCapacities("volume=9")
            .withFixedCost(0)
            .withMaxStops(1)
            .withMaxDistance("2km");
    assertThat(Instances.load(file, other).toString())
        .endsWith("capacity 5, distance (m) at most 2000, volume at most 9, stops at most 1");
    assertThat(Instances.load(file, other).bestKnown()).isEmpty();
    LoadOptions same = Fixtures.QUIET.withCapacities("5", "4").withFixedCost(7).withMaxStops(2);
    assertThat(Instances.load(file, same)).isEqualTo(stored.withBestKnown(30));
  }

  @Test
  void sumsAndFixedCostsComeBackEqualFromCvrplib() {
    Random random = new Random(3);
    for (int trial = 0; trial < 40; trial++) {
      Instance plain = Fixtures.randomInstance(random);
      plain = Instances.load(saved(plain, trial + "-plain.vrp"), Fixtures.QUIET);
      List<Rule> rules =
          new ArrayList<>(List.of(Constraint.maxStops(3), Cost.perVehicle(trial % 3)));
      for (String name : List.of("m³, \"net\" = <b>", " EOF\n", "demand")) {
        rules.add(Constraint.sum(name, customer -> random.nextInt(4) / 10.0, 0.3));
      }
      Collections.shuffle(rules, random);
      Instance instance =
          plain
              .with(rules.subList(0, random.nextInt(6)).toArray(new Rule[0]))
              .withDistanceWeight(random.nextInt(3))
              .withBestKnown(5);
      for (String extension : List.of(".vrp", ".json")) {
        assertThat(Instances.load(saved(instance, trial + extension), Fixtures.QUIET))
            .isEqualTo(instance);
      }
    }
  }

  @Test
  void cvrplibRefusesARuleThatItCannotHold() {
    for (Rule rule :
        List.of(
            TOLL,
            VOLUME.withScale(2),
            Cost.BALANCE,
            Cost.perVehicle(1).withWeight(2),
            Constraint.sum("net", customer -> -1, 0))) {
      assertThatThrownBy(() -> saved(PLAIN.with(rule), "mills.vrp"))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll(rule.toString(), ".json", "without(\"" + rule.name() + "\")");
    }
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(strings = {"mills.json", "mills.vrp"})
  void noFormatHoldsAFunction(String name) {
    assertThatThrownBy(() -> saved(PLAIN.with(Cost.perRoute("fuel", route -> 1)), name))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("cost \"fuel\"", "without(\"fuel\")");
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(strings = {"s.sol", "s.json", "s.csv", "s.tsv"})
  void aSolutionReadsBackAndIsCheckedUnderFunctions(String name) {
    Instance instance =
        MILLS.with(
            Constraint.perRoute("id", route -> route.get(0) == 2 ? 1.5 : 0),
            Cost.of("=bonus, \"late\"", solution -> -500.25));
    Solution solution = Solution.parse(instance, "1 | 2");
    Path file = Solutions.save(solution, folder.resolve(name));
    assertThat(Solutions.load(instance, file)).isEqualTo(solution);
    assertThat(Solutions.check(instance, file))
        .hasToString(
            "Cost -280.25: 0.5 × distance 16 + vehicles 200 + 3 × balance 4 + =bonus, \"late\""
                + " -500.25. Route 2 breaks the constraint \"id\" by 1.5.");
    assertThat(Solutions.save(solution, file)).exists();
  }

  @Test
  void aStopListShowsTheLoadsAndEachRoutesCost() throws IOException {
    Instance instance =
        MILLS
            .with(Cost.perRoute("=load", route -> 1), Constraint.perRoute("Stop", route -> 0))
            .withAttributes(Map.of("volume", List.of("", "big", "")));
    Path file = Solutions.save(Solution.parse(instance, "1 | 2"), folder.resolve("stops.csv"));
    assertThat(Files.readAllLines(file))
        .containsExactly(
            "route,stop,id,name,x,y,demand,load,distance,volume,volume"
                + " aboard,toll,vehicles,balance,'=load,Stop (2),cost,volume (2)",
            "1,0,0,Depot,0,0,0,2,0,0,2.5,,,,,,,",
            "1,1,1,,3,4,2,0,5,2.5,0,,,,,,,big",
            "1,2,0,Depot,0,0,0,0,10,0,0,4,100,0,1,0,106,",
            "2,0,0,Depot,0,0,0,1,0,0,2,,,,,,,",
            "2,1,2,,3,0,1,0,3,2,0,,,,,,,",
            "2,2,0,Depot,0,0,0,0,6,0,0,7,100,4,1,0,116,");
  }

  @Test
  void geoJsonShowsTheLoadsAndTheCosts() {
    Instance instance =
        MILLS
            .with(Constraint.sum("kind", customer -> customer, 9))
            .withPositions(List.of(new Point(5, 52), new Point(5, 53), new Point(6, 52)), true);
    JsonNode json =
        JsonFiles.read(
            Solutions.save(Solution.parse(instance, "1 | 2"), folder.resolve("m.geojson")));
    assertThat(json.at("/features/1/properties").toString().replace('"', '\''))
        .isEqualTo(
            "{'kind':'route','route':1,'load':2.0,'length':10.0,'cost':105.0,'volume':2.5,"
                + "'toll':4.0,'vehicles':100.0,'kind (2)':1.0}");
    assertThat(json.at("/features/2/properties/volume").doubleValue()).isEqualTo(2.5);
    assertThat(json.at("/costParts/2/name").asText()).isEqualTo("balance");
  }

  @Test
  void aStatedCostThatIsTheDistanceAloneIsCalledSo() throws IOException {
    Path file = Files.writeString(folder.resolve("s.sol"), "Route #1: 1 2\nCost 12");
    assertThat(Solutions.check(PLAIN.with(Cost.perVehicle(100)), file).faults())
        .containsExactly(
            "The file states cost 12, but the routes cost 112. The stated cost is the distance"
                + " alone, and the cost here is distance 12 + vehicles 100.");
  }
}

package tourlab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tourlab.core.Suggestion;
import tourlab.problem.Constraint;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Route;
import tourlab.problem.Solution;

/** Further loads, limits and fixed costs, from tables, VRPLIB files and options. */
class RulesFromFilesTest {
  /** The legs are 5, 5 and 10 long. */
  private static final String PLACES =
      "EDGE_WEIGHT_TYPE: EUC_2D~NODE_COORD_SECTION~1 0 0~2 3 4~3 6 8~";

  private static final String ONE_LOAD = "CAPACITY: 9~" + PLACES + "DEMAND_SECTION~1 0~2 4~3 3~";
  private static final String TWO_LOADS = PLACES + "DEMAND_SECTION~1 0 0~2 4 2~3 3 5~";

  /** Parses options such as {@code capacity 9; stops 2}. */
  private static LoadOptions options(String text) {
    LoadOptions options = Fixtures.QUIET;
    for (String option : text == null ? new String[0] : text.split("; ")) {
      String value = option.substring(option.indexOf(' ') + 1);
      options =
          switch (option.substring(0, option.indexOf(' '))) {
            case "capacity" -> options.withCapacities(value.split(","));
            case "stops" -> options.withMaxStops(Integer.parseInt(value));
            case "fixed" -> options.withFixedCost(value);
            case "distance" -> options.withMaxDistance(value);
            case "duration" -> options.withMaxDuration(value);
            case "limit" -> options.withRouteLimit(value);
            case "speed" -> options.withSpeed(value);
            default -> options.withColumn(value.split("=")[0], value.split("=")[1]);
          };
    }
    return options;
  }

  /** Returns a table of two customers, whose first load is 4 and 3, and whose second is 2 and 5. */
  private static String table(String lines, String headers) {
    String more = ",7".repeat(headers.split(",").length - 2);
    return (lines == null ? "" : lines + "~")
        + "name,x (km),y (km),%s~Depot,0,0,0,0~A,3,4,4,2%s~B,6,8,3,5%s"
            .formatted(headers, more, more);
  }

  private static String described(Instance instance) {
    return instance.toString().replaceFirst("given: 2 customers, ", "");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Capacity (kg): 9~Capacity (m3): 6         | Weight (kg),Volume (m3)  |                    | capacity 9, Volume (m3) at most 6
          Capacity: 6000 l~Capacity: 0.009 t        | Weight (kg),Volume (m3)  |                    | capacity 9, Volume (m3) at most 6
          Capacity: 9 kg / 6 m3                     | weight_kg,volume_m3      |                    | capacity 9, volume_m3 at most 6
          Max volume: 6~Capacity: 9                 | demand,volume            |                    | capacity 9, volume at most 6
          Max volume: 6~Capacity: 9                 | Weight,Volume            |                    | capacity 9, Volume at most 6
          Max weight,0.009,t~Max pallets,6          | Weight (kg),Pallets      |                    | capacity 9, Pallets at most 6
          Max weight,Max volume~9,6~                | Weight,Volume            |                    | capacity 9, Volume at most 6
          Van,Capacity (kg),Capacity (m3)~A,9,6~B,9,6~ | kg,m3                 |                    | capacity 9, 2 vehicles, m3 at most 6
          Capacity: 9~Frozen capacity: 6            | demand,Frozen            |                    | capacity 9, Frozen at most 6
          Capacity: 9~Capacity 2: 6                 | demand1,demand2          | column demand1=demand | capacity 9, demand2 at most 6
          Capacity: 9~Max volume: 6                 | demand,Bulk              | column Bulk=load   | capacity 9, Bulk at most 6
          Max volume: 6                             | demand,Volume            | capacity 9         | capacity 9, Volume at most 6
          Capacity: 9~Max volume: 6                 | demand,Volume            | capacity volume=8  | capacity 9, Volume at most 8
                                                    | Weight,Volume            | capacity 9,6       | capacity 9, Volume at most 6
                                                    | Weight (kg),Volume (m3)  | capacity 6m3,9kg   | capacity 9, Volume (m3) at most 6
                                                    | demand,Frozen            | capacity frozen=6,9 | capacity 9, Frozen at most 6
                                                    | Parcels,Weight,Volume    | capacity weight=8,volume=14 | capacity 8, Volume at most 14
          Capacity: 9                               | demand,Volume,Max volume |                    | capacity 9, Volume at most 7
                                 | kg,m3,Capacity (m3),Capacity (kg)           |                    | capacity 7, m3 at most 7
          Capacity (kg): 9                          | demand,Weight (kg)       |                    | capacity 9
          Capacity: 9~Max priority: 3               | demand,Priority          |                    | capacity 9
          Capacity: 9~Max weight: 4                 | Weight,Priority          |                    | capacity 9
          Capacity: 9~Max volume per order: 5       | demand,Volume            |                    | capacity 9
          Capacity: 9~Max stops: 1                  | demand,note              |                    | capacity 9, stops at most 1
          Capacity,9,Maximum visits per route,1     | demand,note              | stops 2            | capacity 9, stops at most 2
          Capacity: 9                               | demand,note,max_stops,Vehicle fixed cost |    | capacity 9, stops at most 7, 7 for each vehicle
          Capacity: 9                               | demand,Fixed cost        |                    | capacity 9
          Capacity: 9~Fixed cost per vehicle: €50   | demand,note              |                    | capacity 9, 50 for each vehicle
          Capacity: 9~Fixed cost (EUR),50           | demand,note              | fixed 0            | capacity 9
          Capacity: 9~Fixed cost: 50 EUR~Cost per km: 2 | demand,note          |                    | capacity 9, 50 for each vehicle, distance with weight 2
          Capacity: 9~Cost per km: 2                | demand,note              |                    | capacity 9
          Capacity: 9                               | demand,note              | fixed 30min; speed 40 | capacity 9, 20 for each vehicle
          """)
  void aTableGivesItsRules(String lines, String headers, String options, String expected) {
    assertThat(described(ReadResult.of(table(lines, headers), options(options)).instance()))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Max distance: 30 km~Max duration: 2 h     | speed 30                            | 30 | 120
          Shift length: 2 h~Range (m): 30000        | speed 30; distance 25km             | 25 | 120
          Max distance: 30 km~Max duration: 2 h     | speed 30; limit 3h                  | 30 | 180
          Max distance: 30 km~Max duration: 2 h     | speed 30; limit 40km                | 40 | 120
          Max distance: 30 km                       | speed 30; limit 3h                  | 30 | 180
          Max distance: 30 km                       | speed 30; duration 3h; distance 40  | 40 | 180
          Max duration: 2 h                         | speed 30; duration 3h; distance 40  | 40 | 180
          Max driving time: 1 h~Shift length: 2 h   | speed 30                            | 30 | 120
          """)
  void aLimitOnDistanceHoldsBesideALimitOnTime(
      String lines, String options, double kilometres, double minutes) {
    Instance instance =
        ReadResult.of(table(lines, "demand,service (min)"), options(options).withCapacity(9))
            .instance();
    assertThat(List.of(instance.routeLimit(), instance.timeLimit(), instance.serviceTime(2)))
        .containsExactly(kilometres, minutes, 5.0);
    assertThat(instance.rules()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Capacity: 9                       | Weight,Volume |                   | line 2: the demand is ambiguous
          Capacity: 9~Max volume: 4         | demand,Volume |                   | line 6: customer 2 (B) adds 5 to the constraint "Volume"
          Capacity: 9                       | demand,Bulk   | column Bulk=load  | no capacity for "Bulk". Give one for each, in the file or as in --capacity
          Capacity: 9 kg~Capacity: 6 m3     | kg,note       |                   | line 2: a second value for the capacity, 6 m3 beside 9 kg, means several
          Max volume: 6~Max volume: 8       | demand,Volume | capacity 9        | line 2: a second value for the capacity of "Volume"
          Max stops: 2~Max stops: 3         | demand,note   | capacity 9        | line 2: a second value for the max stops, 3 beside 2, means a mixed fleet
          Max stops: 2.5                    | demand,note   | capacity 9        | line 1: the limit on stops
          Vehicles: 1~Max stops: 1          | demand,note   | capacity 9        | line 2: the constraint "stops" has a total of 2
          Fixed cost: 5 h                   | demand,note   | capacity 9        | line 1: a vehicle costs as much as 5 h
                                            | demand,Volume | capacity 9,size=3 | there is no such load. Name one of "demand", "Volume"
                                            | demand,note   | capacity 9,3      | no load is left for the capacity of 3
                                            | kg,m3         | capacity 9,m3=6kg | cannot be converted to m3
                                            | demand,note   | capacity 9; speed 9; limit 8h; duration 9h | two options
          """)
  void aTablesRuleIsRefusedWhereItStands(
      String lines, String headers, String options, String message) {
    assertThatThrownBy(() -> ReadResult.of(table(lines, headers), options(options)))
        .isInstanceOf(InputException.class)
        .extracting(fault -> Suggestion.forCommandLine(fault.getMessage()))
        .asString()
        .contains(message);
  }

  @Test
  void aLoadMayHaveUnitsInItsCellsAndEmptyCells() {
    ReadResult reading =
        ReadResult.of(
            "Capacity: 9~Capacity: 2 m3~x,y,demand,bulk~0,0,0,~1,1,1,500 l~2,2,1,~3,3,1,1.5 m3");
    assertThat(((Constraint) reading.instance().rules().get(0)).amounts())
        .containsExactly(0.0, 0.5, 0.0, 1.5);
    assertThat(reading.told()).contains("line 6: an empty cell in \"bulk\" counts as 0");
    assertThat(reading.summary()).endsWith("no route limit, bulk at most 2.");
    assertThat(reading.instance().attributes()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'capacity':[9,6]                                   | 'demand':[%s,%s]                    | capacity 9, load 2 at most 6
          'vehicle_capacities':[[9,6],[9,6]]                 | 'demand':['%s','%s']                | capacity 9, 2 vehicles, load 2 at most 6
          'vehicles':[{'capacity':{'weight':9,'volume':7}}]  | 'demand':{'weight':%s,'volume':%s}  | capacity 9, 1 vehicle, demand.volume at most 7
          'maxWeight':9,'maxVolume':6,'maxStops':2           | 'weight':%s,'volume':%s             | capacity 9, volume at most 6, stops at most 2
          'vehicles':[{'capacity':9,'fixed_cost':5,'count':2}] | 'demand':%s,'note':%s             | capacity 9, 2 vehicles, 5 for each vehicle
          """)
  void aTableInJsonGivesItsRules(String settings, String loads, String expected) {
    String json =
        "{%s,'stops':[{'x':0,'y':0,%s},{'x':3,'y':4,%s},{'x':6,'y':8,%s}]}"
            .formatted(
                settings, loads.formatted(0, 0), loads.formatted(4, 2), loads.formatted(3, 5));
    assertThat(described(ReadResult.of(json.replace('\'', '"')).instance())).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2 | CAPACITY: 9 600                                         |                | capacity 9, load 2 at most 600
          2 | DEMAND_DIMENSION: 2~CAPACITY_SECTION~1 9 6~2 9.0 6      |                | capacity 9, 2 vehicles, load 2 at most 6
          2 | CAPACITY: 9~CAPACITY_VOL: 6                             |                | capacity 9, volume at most 6
          2 | CAPACITY: 9, 6                                          | capacity 8     | capacity 8, load 2 at most 6
          2 | NAME: given                                             | capacity 8,7   | capacity 8, load 2 at most 7
          1 | CAPACITY_VOL: 6~VOLUME_SECTION~2 2~3 5                  |                | capacity 9, volume at most 6
          1 | MTSP_MAX_SIZE: 1~VEHICLES_FIXED_COST: 5                 |                | capacity 9, stops at most 1, 5 for each vehicle
          1 | VEHICLES_MAX_STOPS: 0~VEHICLES_FIXED_COST: 0            |                | capacity 9
          1 | TYPE: HFVRP~VEHICLES_FIXED_COST_SECTION~1 5~2 5~VEHICLES_UNIT_DISTANCE_COST_SECTION~1 2~2 2 | fixed 6 | capacity 9, 2 vehicles, 6 for each vehicle, distance with weight 2
          1 | VEHICLES_MAX_DISTANCE_SECTION~1 20~VEHICLES_MAX_DURATION_SECTION~1 30~SERVICE_TIME: 4 | | capacity 9, 1 vehicle, route limit 20, time limit 30
          1 | DISTANCE: 30~VEHICLES_MAX_DISTANCE: 20~SERVICE_TIME: 4  |                | capacity 9, route limit 30, distance at most 20
          1 | DISTANCE: 30~VEHICLES_MAX_DISTANCE: 20                  |                | capacity 9, route limit 20
          1 | DISTANCE: 30                                | limit 2h; speed 30         | capacity 9, time limit 2 h
          1 | VEHICLES_MAX_DURATION: 30                   | duration Infinity          | capacity 9
          1 | SERVICE_TIME: 4                             | distance 20; duration 30   | capacity 9, route limit 20, time limit 30
          """)
  void aVrplibFileGivesItsRules(int loads, String lines, String options, String expected) {
    String file = (loads == 1 ? ONE_LOAD : TWO_LOADS) + lines;
    assertThat(described(ReadResult.of(file, options(options)).instance())).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2 | CAPACITY: 9                                  | no capacity for "load 2"
          2 | CAPACITY: 9 6 3                              | line 10: 3 capacities
          2 | 4 1~CAPACITY: 9 6                            | line 10: a line of DEMAND_SECTION needs a node's id and 2 numbers
          2 | CAPACITY_SECTION~1 9 6~2 9 7                 | line 12: the vehicles have different capacities for a second kind
          2 | CAPACITY: 9 6~DEMAND_DIMENSION: 3            | line 11: DEMAND_DIMENSION is 3
          2 | CAPACITY: 9 6~RULE_NAME_SECTION~1 a~2 b      | line 11: RULE_NAME_SECTION names 2 loads
          1 | CAPACITY_VOL: 6                              | line 11: CAPACITY_VOL means several kinds of load
          1 | CAPACITY_VOL: 6~VOLUME_SECTION~2 2~3 -5      | a negative amount of "volume"
          1 | VEHICLES: 3~VEHICLES_FIXED_COST_SECTION~1 5  | lists 1 vehicle, but VEHICLES is 3
          1 | VEHICLES_FIXED_COST: -5                      | line 11: the cost for each vehicle is -5
          1 | TYPE: HFVRP                                  | mixed fleet
          """)
  void aVrplibFilesRuleIsRefusedWhereItStands(int loads, String lines, String message) {
    ReadResult.assertRefused((loads == 1 ? ONE_LOAD : TWO_LOADS) + lines, Fixtures.QUIET, message);
  }

  /** The route drives 20, and serves for 8. */
  @ParameterizedTest
  @CsvSource({"20,28,true", "20,27,false", "19,99,false"})
  void serviceCountsTowardTheDurationButNotTheDistance(int distance, int duration, boolean fits) {
    String file =
        ONE_LOAD.replace("3 6 8", "3 3 -4").replace("2 3 4", "2 3 5") + "SERVICE_TIME: 4~";
    for (String limit : List.of("DISTANCE: ", "VEHICLES_MAX_DURATION: ")) {
      Instance instance =
          ReadResult.of(file + "VEHICLES_MAX_DISTANCE: " + distance + "~" + limit + duration)
              .instance();
      assertThat(Solution.parse(instance, "1 2").feasible()).isEqualTo(fits);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          capacity 9,6; stops 2; fixed 5 | true
          capacity 9,7                   | false
          stops 1                        | false
          fixed 0                        | false
          distance 50                    | false
          duration 50                    | false
          """)
  void theBestKnownCostIsOnlyForTheFilesOwnProblem(String options, boolean kept) {
    String file = TWO_LOADS + "CAPACITY: 9 6~MAX_STOPS: 2~FIXED_COST: 5~BEST_KNOWN: 40";
    assertThat(ReadResult.of(file, options(options)).instance().bestKnown().isPresent())
        .isEqualTo(kept);
  }

  @Test
  void inspectShowsTheLoadsAndTheRules(@TempDir Path folder) throws IOException {
    String table = table("Capacity: 9~Max volume: 6~Max stops: 2", "demand,Volume (m3)");
    FileReport report =
        Instances.inspect(Files.writeString(folder.resolve("t.csv"), table.replace('~', '\n')));
    assertThat(report.columns()).contains(new FileReport.Column("Volume (m3)", "load", "m3", "2"));
    assertThat(report.rows().get(2)).containsEntry("Volume (m3)", "5 m3");
    assertThat(report.settings())
        .containsEntry("capacity of \"Volume (m3)\"", "6")
        .containsEntry("max_stops", "2");
    assertThat(report.leftOut()).isEmpty();
    assertThat(report.outcome()).endsWith("Volume (m3) at most 6, stops at most 2.");
  }

  @Test
  void theReportedFilesHaveTheOptimaOfTheirIndex() {
    int[] weight = {0, 4, 6, 8, 7, 5, 6, 8};
    int[] bulk = {0, 10, 29, 17, 19, 28, 16, 20};
    Predicate<List<Integer>> fits =
        route ->
            route.stream().mapToInt(stop -> weight[stop]).sum() <= 15
                && route.stream().mapToInt(stop -> bulk[stop]).sum() <= 60;
    assertThat(bruteForce("weight-and-bulk.vrp", fits)).isEqualTo(348);
    assertThat(bruteForce("most-visits.csv", route -> route.size() <= 2))
        .isCloseTo(264.17, within(0.005));
  }

  /**
   * Returns the optimum over all routes that pass a test. The instance must also find exactly those
   * routes feasible.
   */
  private static double bruteForce(String name, Predicate<List<Integer>> fits) {
    Instance instance = Instances.load(Fixtures.file("reported/" + name), Fixtures.QUIET);
    double[] oneRoute = new double[1 << instance.customers()];
    Arrays.fill(oneRoute, Double.POSITIVE_INFINITY);
    List<List<Integer>> routes = new ArrayList<>(List.of(List.of()));
    for (int at = 0; at < routes.size(); at++) {
      List<Integer> stops = routes.get(at);
      Route route = new Solution(instance, List.of(stops)).vehicles().get(0);
      assertThat(!route.overloaded() && route.brokenRules().isEmpty()).isEqualTo(fits.test(stops));
      if (fits.test(stops)) {
        int set = stops.stream().mapToInt(stop -> 1 << (stop - 1)).sum();
        oneRoute[set] = Math.min(oneRoute[set], route.length());
        for (int next = 1; next <= instance.customers(); next++) {
          if (!stops.contains(next)) {
            routes.add(new ArrayList<>(stops));
            routes.get(routes.size() - 1).add(next);
          }
        }
      }
    }
    double[] best = oneRoute;
    for (int used = 1; used < instance.vehicles().orElse(instance.customers()); used++) {
      double[] fewer = best;
      best = fewer.clone();
      for (int set = 1; set < best.length; set++) {
        for (int part = set; part > 0; part = (part - 1) & set) {
          best[set] = Math.min(best[set], oneRoute[part] + fewer[set ^ part]);
        }
      }
    }
    return best[best.length - 1];
  }
}

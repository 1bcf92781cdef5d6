package tourlab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tourlab.problem.Distances;
import tourlab.problem.Instance;
import tourlab.problem.Point;
import tourlab.problem.Solution;

class JsonProblemsTest {
  private static final String VEHICLE = "{'id':1,'start_index':2,'end_index':2,'capacity':[9]}";
  private static final String VROOM =
      "{'vehicles':["
          + VEHICLE
          + ","
          + VEHICLE.replace("'id':1", "'id':2")
          + "],'jobs':[{'id':7,'description':'Mill','location_index':0,'delivery':[4]},{'id':8,'location_index':0,'amount':[3]}],"
          + "'matrices':{'car':{'durations':[[0,5,20],[5,0,5],[30,5,0]],'distances':[[0,50,200],[50,0,50],[300,50,0]]}}}";

  private static ReadResult read(String json) {
    return ReadResult.of(json.replace('\'', '"'));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[{'name':'Depot','lat':52,'lng':5,'capacity':9},{'name':'Mill','lat':52.5,'lng':5.25,'demand':7}]",
        "[{'Name':'Mill','location':{'lat':52.5,'lon':5.25},'Qty':'7'},{'Name':'Depot','location':{'lon':5,'lat':52},'Qty':null,'capacity':9}]",
        "{'capacity':9,'stops':[{'name':'Depot','location':[5.0,52.0]},{'name':'Mill','location':[5.25,52.5],'demand':[7]}]}",
        "{'vehicle':{'capacity':9},'customers':[{'name':'Mill','lat':52.5,'lon':5.25,'demand':7}],'depot':{'lat':52,'lon':5}}"
      })
  void aListOfPlacesIsReadAsATable(String json) {
    Instance instance = read(json).instance();
    assertThat(instance.positions()).containsExactly(new Point(5, 52), new Point(5.25, 52.5));
    assertThat(List.of(instance.label(1), instance.demand(1), instance.capacity()))
        .containsExactly("Mill", 7.0, 9.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          [{'x':0,'y':0},{'x':1,'y':1,'demand':2,'timeWindow':[12,8]}]  | item 2: customer 1 has a window that is backwards
          [{'x':0,'y':0},{'x':1,'y':1,'demand':[2,30]}]                 | several kinds of load
          [{'x':0,'y':0},{'x':1,'demand':2}]                            | item 2: y is empty
          [{'x':0,'y':0},7]                                             | item 2: this is not a JSON object
          []                                                            | empty
          {'capacity':[9,12],'stops':[{'x':0,'y':0,'demand':0}]}        | different capacities
          {'stops':[{'x':0}],'orders':[{'size':9}]}                     | it has the lists "stops", "orders"
          """)
  void aListOfPlacesIsAccountedForAsATableIs(String json, String message) {
    ReadResult.assertRefused(json.replace('\'', '"'), Fixtures.QUIET.withCapacity(9), message);
  }

  @Test
  void vroomsCostIsTheTravelTimeBetweenTheIndices() {
    ReadResult reading = read(VROOM);
    Instance instance = reading.instance();
    assertThat(instance).hasToString("given: 2 customers, capacity 9, 2 vehicles");
    assertThat(instance.distances())
        .isEqualTo(Distances.ofMatrix(new double[][] {{0, 30, 30}, {20, 0, 0}, {20, 0, 0}}));
    assertThat(List.of(instance.label(1), instance.label(2))).containsExactly("Mill", "8");
    assertThat(reading.demands()).containsExactly(4.0, 3.0);
    assertThat(reading.told()).contains("not used: \"distances\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'capacity':[9]   | 'capacity':[9],'costs':{'per_hour':0,'per_km':5},'max_distance':600 | 300 | 600
          'capacity':[9]   | 'capacity':[9],'max_travel_time':60,'max_tasks':2,'skills':[1]      | 30  | 60
          'distances'      | 'costs'                                                             | 300 | Infinity
          'delivery':[4]   | 'delivery':[4,0],'pickup':[0],'skills':[],'priority':5              | 30  | Infinity
          """)
  void whatFitsTheModelIsTakenFromVroom(String before, String after, double leg, double limit) {
    Instance instance = read(VROOM.replace(before, after)).instance();
    assertThat(List.of(instance.distance(0, 1), instance.routeLimit())).containsExactly(leg, limit);
    assertThat(instance.travelTimes().orElseThrow().between(0, 1)).isEqualTo(30);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'delivery':[4]        | 'delivery':[4],'time_windows':[[0,9],[20,90]] | job 1: a list of 2 time_windows
          'delivery':[4]        | 'delivery':[4,2]                       | several kinds of load
          'delivery':[4]        | 'delivery':[4],'skills':[1]            | fits no vehicle that may serve it
          'delivery':[4]        | 'delivery':[40]                        | job 1: node 7 (Mill) demands 40
          'jobs'                | 'shipments':[{}],'jobs'                | shipments
          'id':2                | 'id':2,'breaks':[{'id':1}]             | breaks
          'id':2                | 'id':2,'profile':'bike'                | vehicle 2: its profile
          'id':2                | 'id':2,'steps':[],'max_distance':9     | vehicle 2: the driving is limited
          'capacity':[9]        | 'capacity':[9],'max_tasks':0           | vehicle 1: the limit on stops is 0
          'capacity':[9]        | 'capacity':[9],'costs':{'fixed':-5}    | vehicle 1: one of its costs is negative
          'location_index':0    | 'location_index':3                     | has 3 rows
          'car'                 | 'truck'                                | no matrix for the profile "car"
          """)
  void whatDoesNotFitIsRefusedByName(String before, String after, String message) {
    ReadResult.assertRefused(
        VROOM.replace(before, after).replace('\'', '"'), Fixtures.QUIET, message);
  }

  @Test
  void vroomWithNoMatrixIsMeasuredAsTheCrowFliesAndSaysSo() {
    ReadResult reading =
        read(
            "{'vehicles':[{'id':1,'start':[5,60],'end':[5.0,60.0],'capacity':[9]}],'jobs':[{'id':1,'location':[5,61],'delivery':[1],'service':60}]}");
    assertThat(reading.instance().distance(0, 1)).isCloseTo(111.195, within(0.001));
    assertThat(reading.told()).contains("great-circle", "the service time has no effect");
  }

  /** Together, the jobs take 25 minutes of driving over 15 km, and 40 of service. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ``                                 | 64min | false
          ``                                 | 65min | true
          ``                                 | 3899  | false
          ,'costs':{'per_hour':0,'per_km':1} | 64min | false
          ,'costs':{'per_hour':0,'per_km':1} | 65min | true
          ,'costs':{'per_hour':0,'per_km':1} | 15km  | true
          ,'costs':{'per_hour':0,'per_km':1} | 15000 | true
          ,'max_travel_time':1500            |       | true
          ,'max_travel_time':1499            |       | false
          ,'max_travel_time':1500            | 64min | false
          """)
  void vroomsServiceCountsTowardAShiftAndNotTowardTheDriving(
      String vehicle, String limit, boolean fits, @TempDir Path folder) throws IOException {
    String legs = "'durations':[[0,600,600],[600,0,300],[600,300,0]]";
    legs += vehicle.contains("per_km") ? ",'distances':[[0,6e3,6e3],[6e3,0,3e3],[6e3,3e3,0]]" : "";
    String problem =
        ("{'vehicles':[{'id':1,'start_index':0,'end_index':0"
                + vehicle
                + "}],'jobs':["
                + "{'id':1,'location_index':1,'service':1200},"
                + "{'id':2,'location_index':2,'service':900,'setup':300}],"
                + "'matrices':{'car':{"
                + legs
                + "}}}")
            .replace('\'', '"');
    Path answer =
        Files.writeString(
            folder.resolve("osrm.json"), ("{'code':'Ok'," + legs + "}").replace('\'', '"'));
    LoadOptions own = limit == null ? Fixtures.QUIET : Fixtures.QUIET.withRouteLimit(limit);

    // At 36 km/h, the distances take as long as the durations say.
    for (LoadOptions options :
        List.of(own, own.withMatrix(answer), own.withMatrix(answer).withSpeed(36))) {
      Instance instance = ReadResult.of(problem, options).instance();
      assertThat(Solution.parse(instance, "1 2").feasible()).isEqualTo(fits);
    }
  }

  @Test
  void jsonPastTheLimitsIsRefused() {
    ReadResult.assertRefused("{\"a\":".repeat(50_000), Fixtures.QUIET, "limit of 32 levels");
    ReadResult.assertRefused(
        "[" + "{},".repeat(100_002) + "{}]", Fixtures.QUIET, "limit of 100,000 customers");
    String wide =
        IntStream.range(0, 1_001)
            .mapToObj(field -> "{\"f" + field + "\":1}")
            .collect(Collectors.joining(","));
    ReadResult.assertRefused("[" + wide + "]", Fixtures.QUIET, "limit of 1,000 fields");
  }
}

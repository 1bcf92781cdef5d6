package tourlab.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tourlab.problem.Instance;
import tourlab.problem.Point;
import tourlab.problem.Solution;
import tourlab.problem.TimeWindow;

/** Other programs' JSON, which is read as a table. */
class OtherJsonTest {
  private static final String MATRIX = "[[0,1,2],[3,0,4],[5,6,0]]";
  private static final String MILL = "{'id':1,'x':3,'y':4,'demand':2}";
  private static final String ORIGIN = "{'id':0,'x':0,'y':0}";

  private static ReadResult read(String json) {
    return ReadResult.of(json.replace('\'', '"'));
  }

  /** Each has two vehicles of 9, and a customer 5 from the depot who wants 2. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'depot':"
            + ORIGIN
            + ",'customers':["
            + MILL
            + "],'config':{'vehicle_capacity':9,'num_vehicles':2}}",
        "{'problem':{'depots':["
            + ORIGIN
            + "],'stops':["
            + MILL
            + "],'fleet':{'count':2,'capacity':9}}}",
        "{'nodes':["
            + MILL
            + ","
            + ORIGIN
            + "],'depot':0,'vehicles':{'count':2,'capacity':9},'solver':{'max_duration':3}}",
        "{'nodes':["
            + MILL
            + ","
            + ORIGIN
            + "],'depot_index':1,'vehicles':[{'capacity':9,'count':2}]}",
        "{'stops':["
            + MILL
            + "],'trucks':[{'id':1,'capacity':9,'start':[0,0],'end':[0,0]},{'id':2,'capacity':9.0,'start':[0,0],'end':[0,0]}]}",
        "{'stops':[{'location':{'x':3,'y':4},'demand':2}],'vehicles':[{'capacity':9,'count':2,'start':{'x':0,'y':0}}]}",
        "{'a':{'coordinates':{'x':3,'y':4},'demand':2},'depart':{'coordinates':{'x':0,'y':0}},'vehicle_capacity':9,'max_vehicle_number':2}",
        "{'nodes':{'7':{'x':3,'y':4,'demand':2},'8':{'x':0,'y':0}},'depot':8,'vehicleCapacities':[9,9]}",
        "{'locations':[[3,4],[0,0]],'demands':[2,0],'depot':1,'vehicle_capacities':[9,9],'num_vehicles':2}",
        "{'data':{'x':[0,3],'y':[0,4],'demand':[0,2]},'capacity':9,'n_vehicles':2}",
        "{'depot':[0,0],'customers':[[3,4]],'demands':[2],'capacity':9,'vehicles':2}",
        "{'distances':[[0,5],[5,0]],'demands':[2,0],'starts':[1,1],'ends':[1,1],'vehicle_capacities':[9,9]}"
      })
  void placesVehiclesAndSettingsMayStandInManyShapes(String json) {
    Instance instance = read(json).instance();

    assertThat(instance).hasToString("given: 1 customer, capacity 9, 2 vehicles");
    assertThat(List.of(instance.distance(0, 1), instance.demand(1))).containsExactly(5.0, 2.0);
  }

  @Test
  void aDataModelKeepsItsIndicesWhenTheDepotIsNotFirst() {
    Instance instance =
        read("{'time_matrix':"
                + MATRIX
                + ",'time_windows':[[5,9],[0,50],[7,20]],'service_times':[2,0,3],"
                + "'demands':[4,0,6],'names':['Mill','Yard','Quay'],'vehicle_capacities':[10],'num_vehicles':1,'depot':1}")
            .instance();

    assertThat(List.of(instance.id(0), instance.id(1), instance.label(2)))
        .containsExactly("1", "0", "Quay");
    assertThat(List.of(instance.window(0), instance.window(1)))
        .containsExactly(new TimeWindow(0, 50), new TimeWindow(5, 9));
    assertThat(List.of(instance.demand(2), instance.serviceTime(2))).containsExactly(6.0, 3.0);
    assertThat(Solution.parse(instance, "1 2").cost()).isEqualTo(3 + 2 + 6);
  }

  @ParameterizedTest
  @CsvSource({"5, true", "4, false"})
  void withBothMatricesTheDistanceIsTheCostAndTheWindowsGoByTheTimes(int closes, boolean fits) {
    Instance instance =
        read("{'time_matrix':"
                + MATRIX
                + ",'distance_matrix':[[0,10,20],[30,0,40],[50,60,0]],"
                + "'time_windows':[[0,20],[0,80],[0,"
                + closes
                + "]],'depot':0}")
            .instance();

    assertThat(Solution.parse(instance, "1 2").cost()).isEqualTo(100);
    assertThat(Solution.parse(instance, "1 2").feasible()).isEqualTo(fits);
  }

  @Test
  void aDepotsWindowThatEndsTooEarlyForAReturnIsForLeaving() {
    ReadResult reading =
        read(
            "{'time_matrix':"
                + MATRIX
                + ",'time_windows':[[1,5],[7,12],[10,15]],'num_vehicles':2,'depot':0}");

    assertThat(reading.instance().window(0)).isEqualTo(new TimeWindow(1, Double.POSITIVE_INFINITY));
    assertThat(reading.demands()).containsExactly(0.0, 0.0);
    assertThat(reading.told()).contains("when to leave");
  }

  @Test
  void aDataModelMayLimitTheDistance() {
    String json = "{'distance_matrix':" + MATRIX + ",'num_vehicles':2,'vehicle_max_distance':8}";
    assertThat(read(json).instance().routeLimit()).isEqualTo(8);
  }

  @Test
  void keyedPlacesMeetTheMatrixInTheOrderOfTheirNumbers() {
    String places =
        IntStream.rangeClosed(1, 11)
            .mapToObj(
                n ->
                    "'customer_" + n + "':{'coordinates':{'x':" + n + ",'y':0},'demand':" + n + "}")
            .sorted()
            .collect(Collectors.joining(","));
    List<List<Integer>> matrix =
        IntStream.range(0, 12)
            .mapToObj(
                from -> IntStream.range(0, 12).mapToObj(to -> 2 * Math.abs(to - from)).toList())
            .toList();
    ReadResult reading =
        read(
            "{"
                + places
                + ",'depart':{'coordinates':{'x':0,'y':0},'demand':0},'distance_matrix':"
                + matrix
                + ",'instance_name':'C1','max_vehicle_number':25,'vehicle_capacity':200.0}");
    Instance instance = reading.instance();

    assertThat(List.of(instance.id(2), instance.demand(2), instance.distance(0, 10)))
        .containsExactly("customer_2", 2.0, 20.0);
    assertThat(reading.told()).doesNotContain("not understood");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'vehicles':[{'id':'1','capacity':9,'homeLocation':[47,9],'departureTime':'07:30','visits':['1'],'totalDemand':2},"
            + "{'id':'2','capacity':9,'homeLocation':[47,9],'departureTime':'07:30','visits':[],'totalDemand':0}],'visits'",
        "'depots':[{'id':'2','location':[40,8]},{'id':'1','location':[47,9]}],"
            + "'vehicles':[{'id':'1','capacity':9,'depot':'1','departureTime':'07:30','customers':['1']},"
            + "{'id':'2','capacity':9,'depot':'1','departureTime':'07:30','customers':[]}],'customers'"
      })
  void timefoldHasTheLatitudeFirstAndItsSolversFieldsAreLeftOut(String fleet) {
    String json =
        "{'name':'demo','southWestCorner':[46,8],'startDateTime':'2026-03-19T07:30:00','score':'0hard/-9soft',"
            + fleet
            + ":[{'id':'1','name':'Mill','location':[47.5,9.25],'demand':2,'serviceDuration':1200.000000000,"
            + "'vehicle':'1','previousVisit':null,'arrivalTime':'2026-03-19T08:10:00',"
            + "'departureTime':'2026-03-19T08:30:00','startServiceTime':'2026-03-19T08:10:00'}]}";
    ReadResult reading = ReadResult.of(json.replace('\'', '"'), Fixtures.QUIET.withSpeed(50));
    Instance instance = reading.instance();

    assertThat(instance.positions()).containsExactly(new Point(9, 47), new Point(9.25, 47.5));
    assertThat(List.of(instance.window(0).opens(), instance.serviceTime(1), instance.capacity()))
        .containsExactly(450.0, 20.0, 9.0);
    assertThat(instance.vehicles()).hasValue(2);
    assertThat(reading.notes()).singleElement().asString().contains("latitude comes first");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'pickups_deliveries':[[1,2]]                            | "pickups_deliveries" means paired pickups
          'starts':[0,1],'ends':[0,0]                             | "starts" means several depots
          'starts':[0,0],'ends':[0,2]                             | "ends" means open routes
          'depots':[0,1]                                          | several depots
          'depot':3                                               | Give 0 to 2
          'vehicle_capacities':[9,9,12]                           | different capacities
          'service_times':[1,1]                                   | "service_times" has 2 values
          'vehicles':[{'capacity':9},{'capacity':8}]              | different capacities
          'vehicles':[{'shifts':[{'id':1}]}]                      | a layout that Tourlab does not read
          'vehicles':[{'breaks':[{'duration':30}]}]               | breaks
          """)
  void whatIsNotModelledIsRefusedByName(String field, String message) {
    String json = "{'distance_matrix':" + MATRIX + ",'demands':[0,1,2]," + field + "}";
    ReadResult.assertRefused(json.replace('\'', '"'), Fixtures.QUIET.withCapacity(9), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'metric':'EUCLIDEAN','points':[[0,0]],'demands':[0]}        | "format": "tourlab-instance"
          {'distance_matrix':[[0,1],[1,0]]}                            | has no demands
          {'distance_matrix':[[0,1],[1,0]],'demands':[0,1]}            | capacity
          {'distance_matrix':[[0,1],[1,0]],'capacity':9}               | a column for the demand
          {'distance_matrix':[[0,1],[1,0]],'demands':[0,1,1],'capacity':9} | 3
          {'answer':42}                                                | layout
          """)
  void whatAFileLacksIsNamed(String json, String message) {
    ReadResult.assertRefused(json.replace('\'', '"'), Fixtures.QUIET, message);
  }
}

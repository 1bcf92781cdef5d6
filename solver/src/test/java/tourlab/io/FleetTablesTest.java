package tourlab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tourlab.problem.Constraint;
import tourlab.problem.Instance;
import tourlab.problem.Solution;
import tourlab.problem.VehicleType;

/** Tables of vehicles, and tables of customers with depots, prizes and pickups. */
class FleetTablesTest {
  /** The nodes are North, Mill, Quay, Inn and South. Only a fleet shows that South is a depot. */
  private static final String PLACES =
      "name,x (km),y (km),Weight"
          + " (kg)~North,0,0,0~South,10,0,0~Mill,3,4,300~Quay,7,4,200~Inn,5,0,100";

  private static final String ONE_DEPOT = PLACES.replace("South,10,0,0~", "");
  private static final VehicleType VAN = VehicleType.of("van", 800);

  @TempDir Path folder;

  private Path file(String name, String text) {
    try {
      return Files.writeString(folder.resolve(name), text.replace('~', '\n'));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private LoadOptions fleet(String table) {
    return Fixtures.QUIET.withFleet(file("fleet.csv", table));
  }

  private List<VehicleType> types(String places, String vehicles) {
    return ReadResult.of(places, fleet(vehicles)).instance().vehicleTypes();
  }

  @Test
  void aFullTableGivesEachTypeItsUnitsTimesAndPlaces() {
    ReadResult reading =
        ReadResult.of(
            PLACES,
            fleet(
                    "Our fleet~~Type;Count;Capacity (t);Fixed cost (€);Cost per km;Shift;Max"
                        + " hours;Range"
                        + " (m);Depot;End;Customers~van;3;0,8;€40;0,45;8:00-16:30;7,5;60000;north;no"
                        + " return;all except Quay~"
                        + "lorry;1;2,5;120;1,1;6-14;;;South;North;~Total;4;;;;;;;;;")
                .withSpeed(30));
    assertThat(reading.instance().vehicleTypes())
        .containsExactly(
            VAN.withCount(3)
                .withFixedCost(40)
                .withCostPerDistance(0.45)
                .withShift(480, 990)
                .withTimeLimit(450)
                .withRouteLimit(60)
                .withOpenEnd()
                .withAllowedCustomers(1, 3),
            VehicleType.of("lorry", 2500)
                .withCount(1)
                .withFixedCost(120)
                .withCostPerDistance(1.1)
                .withShift(360, 840)
                .withDepot(4)
                .withEnd(0));
    // The van drives 5 km to Mill. The lorry drives 5 km to Quay, the root of 20 to Inn, and 5 km.
    assertThat(
            Solution.of(
                    reading.instance(), List.of(List.of(1), List.of(2, 3)), List.of("van", "lorry"))
                .cost())
        .isCloseTo(40 + 0.45 * 5 + 120 + 1.1 * (10 + Math.sqrt(20)), within(1e-9));
    assertThat(reading.summary())
        .contains("3 customers, 2 depots, capacity up to 2500 kg", "2 vehicle types");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Qty                 | 2            | 2 available, capacity 800
          No. of vehicles     | unlimited    | any number, capacity 800
          Cost per day        | £35          | 1 available, capacity 800, fixed cost 35
          Daily rate          | 35 EUR/day   | 1 available, capacity 800, fixed cost 35
          €/km                | 0.5          | 1 available, capacity 800, 0.5 per distance
          Cost (EUR/100 km)   | 50           | 1 available, capacity 800, 0.5 per distance
          Running cost        | $0.002 per m | 1 available, capacity 800, 2 per distance
          Working hours       | 9am-5pm      | 1 available, capacity 800, shift 540 to 1020
          Shift               | 22:00-06:00  | 1 available, capacity 800, shift 1320 to 1800
          Start,End           | 7:30,15:00   | 1 available, capacity 800, shift 450 to 900
          shift_start         | 7:30         | 1 available, capacity 800, shift from 450
          Shift               | 8 h          | 1 available, capacity 800, time limit 480
          Max time            | 7:30         | 1 available, capacity 800, time limit 450
          max_duration_min    | 90           | 1 available, capacity 800, time limit 90
          Max driving time    | 2h           | 1 available, capacity 800, route limit 60
          Max km              | 80           | 1 available, capacity 800, route limit 80
          Max distance        | no limit     | 1 available, capacity 800
          Returns to depot    | no           | 1 available, capacity 800, no return
          Open route          | yes          | 1 available, capacity 800, no return
          End depot           | same         | 1 available, capacity 800
          """)
  void headersAndCellsAreReadAsPeopleTypeThem(String header, String cell, String expected) {
    LoadOptions options = fleet("Name,Payload," + header + "~van,800," + cell).withSpeed(30);
    assertThat(ReadResult.of(ONE_DEPOT, options).instance().vehicleTypes())
        .singleElement()
        .hasToString("van: " + expected);
  }

  @Test
  void rowsOfSingleVehiclesAreGroupedAndKeepTheirIds() {
    assertThat(types(ONE_DEPOT, "Vehicle,Capacity~van 1,800~Lorry,900~van 2,800"))
        .containsExactly(
            VAN.withVehicleIds(List.of("van 1", "van 2")),
            VehicleType.of("Lorry", 900).withCount(1));
    assertThat(types(PLACES, "Plate,Type,Capacity,Base~AB 1,van,800,North~AB 2,van,800,South"))
        .containsExactly(
            VAN.withName("van at North").withVehicleIds(List.of("AB 1")),
            VAN.withName("van at South").withVehicleIds(List.of("AB 2")).withDepot(4));
    assertThat(types(ONE_DEPOT, "Type,Tank capacity,Payload~van,60,800")).containsExactly(VAN);
    assertThat(types(ONE_DEPOT, "type count capacity~van 2 800")).containsExactly(VAN.withCount(2));
    assertThat(types(ONE_DEPOT, "Type,Capacity~van,800")).containsExactly(VAN);
    assertThat(types(ONE_DEPOT, "Type,Count,Capacity~van,2,800~lorry,0,900"))
        .containsExactly(VAN.withCount(2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Allowed vehicles   | Vans only | lorry; van | Lorry
          Vehicle type       | van       |            | not van
          Forbidden vehicles | lorry     | -          | van
          Requires           | small     |            | Tail lift
          """)
  void customersSayWhichVehiclesMayServeThem(
      String header, String first, String second, String third) {
    String places =
        "x,y,demand,%s~0,0,0,~1,1,1,%s~2,2,1,%s~3,3,1,%s"
            .formatted(header, first, Objects.toString(second, ""), third);
    assertThat(types(places, "Type,Capacity,Skills~van,9,small~lorry,9,tail-lift"))
        .extracting(type -> type.allowedCustomers().orElseThrow())
        .containsExactly(List.of(1, 2), List.of(2, 3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Type,Capacity,Depot~van,800,West                 | fleet.csv, line 2: no depot is called "West"
          Type,Capacity,Customers~van,800,Mil              | no customer called "Mil". The nearest is "Mill"
          Type,Capacity,Count~van,800,2.5                  | line 2: the count
          Type,Capacity~van,lots                           | the value of "Capacity" is "lots"
          Type,Capacity~van,800~bike,                      | line 3: "bike" has no capacity
          Type,Count,Capacity~van,1,800~bike,1,            | line 3: "bike" has no capacity
          Type,Count,Capacity~van,1,400                    | all the vehicles together hold 400
          Type,Capacity~van,9 m3                           | cannot be converted to kg
          Type,Capacity,Cost per km~van,800,1~bike,50,     | line 3: the cost per distance is empty
          Type,Capacity,Cost per hour~van,800,25           | costs by the hour, which Tourlab does not model
          Type,Capacity,Lunch break~van,800,30 min         | drivers' breaks
          Type,Capacity,Max trips~van,800,2                | several trips
          Type,Capacity,Speed~van,800,50~bike,50,15        | different speeds
          Type,Capacity,Lat,Lon~van,800,1,2                | Give each depot a row
          Type,Capacity,Shift~van,800,8:00-12:00           | nothing says how long a leg takes
          Type,Capacity,Shift~van,800,8-12; 13-17          | is not a shift
          Type,Capacity,Max distance~van,800,3 h           | which is no length
          Type,Capacity,Depot,Base~van,800,North,North     | seem to hold the role vehicle_depot
          van,800                                          | no header was found
          """)
  void aFaultInTheVehiclesIsNamed(String table, String message) {
    ReadResult.assertRefused(ONE_DEPOT, fleet(table), message);
  }

  @Test
  void optionsFillInOrReplaceSharedValuesAndNameAConflict() {
    LoadOptions mixed = fleet("Type,Count,Capacity,Fixed cost~van,2,800,5~lorry,1,900,9");
    ReadResult.assertRefused(ONE_DEPOT, mixed.withCapacity(700), "different capacities");
    ReadResult.assertRefused(ONE_DEPOT, mixed.withFixedCost(1), "different fixed costs");
    ReadResult.assertRefused(ONE_DEPOT, mixed.withVehicles(2), "each of the 2 types");
    Instance limited =
        ReadResult.of(ONE_DEPOT, mixed.withVehicles(3).withRouteLimit(40).withFewestVehicles())
            .instance();
    assertThat(limited.routeLimit()).isEqualTo(40);
    assertThat(limited.fewestVehicles()).isTrue();
    assertThat(
            ReadResult.of(
                    ONE_DEPOT,
                    fleet("Type,Count,Capacity~van,2,500").withCapacity("0.8t").withVehicles(4))
                .instance()
                .vehicleTypes())
        .containsExactly(VAN.withCount(4));
    assertThat(
            ReadResult.of(
                    ONE_DEPOT, fleet("Type,Count,Capacity~van,2,~lorry,1,900").withCapacity(800))
                .instance()
                .vehicleTypes())
        .extracting(VehicleType::capacity)
        .containsExactly(800., 900.);
    assertThat(
            ReadResult.of(
                    ONE_DEPOT,
                    fleet("Type,Have,Holds~van,2,800")
                        .withColumn("have", "vehicle_count")
                        .withColumn("Holds", "vehicle_capacity"))
                .instance()
                .vehicleTypes())
        .containsExactly(VAN.withCount(2));
    String depots = PLACES.replace("North", "North depot").replace("South", "South depot");
    ReadResult.assertRefused(
        depots, Fixtures.QUIET.withCapacity(800).withVehicles(2), "each of the 2 depots");
    ReadResult.assertRefused(
        depots, fleet("Type,Count,Capacity~van,2,800"), "where this vehicle starts");
    assertThat(types(depots, "Type,Capacity,Depot~van,800,South"))
        .containsExactly(VAN.withDepot(4));
  }

  @Test
  void aFleetReplacesThatOfAnyFormatAndItsBestKnownCost() {
    Instance instance =
        Instances.load("sample-10", fleet("Type,Capacity,Customers~van,800,2-4~lorry,900,"));
    assertThat(instance.vehicleTypes().get(0)).isEqualTo(VAN.withAllowedCustomers(1, 2, 3));
    assertThat(instance.bestKnown()).isEmpty();
  }

  @Test
  void furtherLoadsArePairedWithCapacitiesThatAllVehiclesShare() {
    String places = "x,y,Weight (kg),Volume (m3)~0,0,0,0~1,1,300,2";
    Instance instance =
        ReadResult.of(places, fleet("Type,Max volume,Payload (t)~van,6,0.8~lorry,6,2")).instance();
    assertThat(instance.vehicleTypes())
        .extracting(VehicleType::capacity)
        .containsExactly(800., 2000.);
    assertThat(instance.rules())
        .containsExactly(Constraint.sum("Volume (m3)", new double[] {0, 2}, 6));
    ReadResult.assertRefused(
        places,
        fleet("Type,Max volume,Payload (t)~van,6,0.8~lorry,9,2"),
        "different capacities for a second kind of load");
    assertThat(ReadResult.of(ONE_DEPOT, fleet("Type,Max volume,Payload (t)~van,6,0.8")).told())
        .contains("not used: \"Max volume\"");
  }

  @Test
  void aSheetOfVehiclesIsReadWithItsWorkbook() throws IOException {
    byte[] workbook =
        Workbooks.of(
            Workbooks.sheet("Type;Count;Capacity;Depot|van;2;800;South"),
            Workbooks.sheet(PLACES.replace(',', ';').replace('~', '|')));
    assertThat(ReadResult.of(workbook, Fixtures.QUIET).instance().vehicleTypes())
        .containsExactly(VAN.withCount(2).withDepot(4));
    Path saved = Files.write(folder.resolve("day.xlsx"), workbook);
    assertThat(ReadResult.of(PLACES, Fixtures.QUIET.withFleet(saved)).instance().depots())
        .containsExactly(0, 4);
    FileReport report = Instances.inspect(saved);
    assertThat(report.settings())
        .containsEntry("vehicle type \"van\"", "2 vehicles, capacity 800 kg")
        .containsEntry("routes of \"van\"", "from South");
    assertThat(report.columns())
        .extracting(FileReport.Column::role)
        .contains("demand", "vehicle_count", "vehicle_depot");
  }

  @Test
  void aMatrixFollowsTheRowsOrTheNamesOfSeveralDepots() {
    String places = "name,demand,type~A,0,depot~B,0,depot~Mill,1,shop";
    for (String matrix : List.of("0,1,2~3,0,4~5,6,0", ",Mill,B,A~Mill,0,6,5~B,4,0,3~A,2,1,0")) {
      Instance instance =
          ReadResult.of(
                  places, Fixtures.QUIET.withCapacity(9).withMatrix(file("roads.csv", matrix)))
              .instance();
      assertThat(List.of(instance.distance(0, 1), instance.distance(1, 2), instance.distance(2, 0)))
          .containsExactly(2., 6., 3.);
    }
  }

  @Test
  void prizesAndPickupsAreColumns() {
    Instance instance =
        ReadResult.of(
                "x,y,Delivery (kg),Pickup"
                    + " (t),Penalty~0,0,,,~1,1,300,0.1,€25~2,2,,0.2,~3,3,100,,required",
                Fixtures.QUIET.withCapacity(900))
            .instance();
    assertThat(IntStream.range(0, 4).mapToObj(instance::pickup))
        .containsExactly(0., 100., 200., 0.);
    assertThat(IntStream.range(0, 4).mapToObj(instance::prize)).containsExactly(0., 25., 0., 0.);
    assertThat(instance.hasBackhauls()).isFalse();
    Instance marked =
        ReadResult.of(
                "x,y,demand,Backhaul~0,0,0,no~1,1,3,no~2,2,4,yes", Fixtures.QUIET.withCapacity(9))
            .instance();
    assertThat(List.of(marked.demand(2), marked.pickup(2))).containsExactly(0., 4.);
    assertThat(marked.hasBackhauls()).isTrue();
    Instance zeros =
        ReadResult.of("x,y,demand,prize,pickup~0,0,0,0,0~1,1,3,0,0", Fixtures.QUIET.withCapacity(9))
            .instance();
    assertThat(zeros.isRich()).isFalse();
    assertThat(zeros.attributes()).containsOnlyKeys("prize");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          type,shipment    | pickup,7 | delivery,7 | paired pickups and deliveries
          pickup,pickup_id | 2,5      | 0,         | paired pickups and deliveries
          pickup,backhaul  | 2,0      | 0,3        | both backhauls
          pickup,note      | 1,       | 0,         | is ambiguous
          prize,note       | -5,      | 0,         | has a prize of -5
          vehicle type,a   | van,     | ,          | withFleet(file)
          """)
  void anOrderThatIsNotModelledOrIsAmbiguousIsRefused(
      String headers, String first, String second, String message) {
    String table = "x,y,demand,%s~0,0,0,,~1,1,3,%s~2,2,4,%s".formatted(headers, first, second);
    ReadResult.assertRefused(table, Fixtures.QUIET.withCapacity(9), message);
  }

  @Test
  void vehiclesInAnotherProgramsJsonMayDiffer() {
    String json =
        "{'vehicles':[{'id':'a','capacity':9,'homeLocation':[47,9]},{'id':'b','capacity':5,'homeLocation':[47.1,9]}],"
            + "'visits':[{'id':'1','location':[47,9.1],'demand':2}]}";
    Instance instance = ReadResult.of(json.replace('\'', '"')).instance();
    assertThat(instance.vehicleTypes())
        .containsExactly(
            VehicleType.of("type 1", 9).withVehicleIds(List.of("a")),
            VehicleType.of("type 2", 5).withVehicleIds(List.of("b")).withDepot(2));
    assertThat(instance.positions().get(2).y()).isEqualTo(47.1);
  }
}

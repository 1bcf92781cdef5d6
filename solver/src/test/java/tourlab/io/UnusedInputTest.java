package tourlab.io;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tourlab.problem.Instance;
import tourlab.problem.Point;
import tourlab.problem.VehicleType;

/** Each line, column and type of a table is used, is harmless, or is named to the user. */
class UnusedInputTest {
  private static final String TABLE = "name,x,y,demand~Depot,0,0,0~A,3,4,3~B,6,8,4";
  private static final LoadOptions NINE = Fixtures.QUIET.withCapacity(9);

  /** A table whose rows have these types, and no demand where the type ends in a 0. */
  private static String typed(String header, String types) {
    StringBuilder table = new StringBuilder("name,x,y,demand," + header);
    int row = 0;
    for (String type : types.split("/")) {
      table.append(
          "~N%d,%d,%d,%d,%s"
              .formatted(
                  row,
                  5 * row,
                  row * row % 7,
                  type.endsWith("0") ? 0 : 2,
                  type.replaceFirst("0$", "")));
      row++;
    }
    return table.toString();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Deliveries week 12",
        "Bread round (made-up data)",
        "Touren KW 7 2026",
        "Exported: 2026-03-01 08:15",
        "Orders for Monday 2 March",
        "Author: Dispatch",
        "[North region]",
        "Customer list,,,",
        "Page 1 of 1",
        "Report date: 12/03/2024",
        "Vehicles 2024"
      })
  void aTitleIsPassedOverInSilence(String title) {
    assertThat(ReadResult.of(title + "~" + TABLE, NINE).notes()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Min stops: 2",
        "Average visits per route,3",
        "At most two drops a van",
        "max_pallets=4",
        "Höchstens 5 Kunden",
        "All weights in tonnes",
        "Speed: 40 km/h",
        "# A must come before B",
        "Depot: B",
        "Capacity: see the contract",
        "Stops per tour (max) 6",
        "Capacity plan 2024",
        "Trucks 1-3",
        "08:30,100",
        "Max waiting time: 10 min"
      })
  void anyOtherLineIsQuotedInANote(String line) {
    String start = line.replaceFirst("^# ", "").substring(0, 5);
    assertThat(ReadResult.of(line + "~" + TABLE, NINE).notes())
        .singleElement()
        .asString()
        .contains("line 1: ", start, "has no effect");
    assertThat(ReadResult.of(TABLE + "~~" + line.replace(',', ' '), NINE).notes())
        .singleElement()
        .asString()
        .contains("line 6: ", start);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Vehicle,Capacity,Stops~Van 1,9,~Van 2,9,max 4~~",
        "Capacity,Truck ID,Stops~9,T1,~9,T2,max 4~~"
      })
  void inATableOfVehiclesTheirNamesNeedNoNote(String fleet) {
    ReadResult reading = ReadResult.of(fleet + TABLE);
    assertThat(reading.instance()).hasToString("given: 2 customers, capacity 9, 2 vehicles");
    assertThat(reading.notes())
        .filteredOn(note -> note.contains("no effect"))
        .containsExactly("given, line 3: \"max 4\" is not understood, and has no effect.");
  }

  @Test
  void aNumberInPlaceOfAVehiclesNameIsNamed() {
    assertThat(ReadResult.of("Vehicle,Capacity~3,9~~" + TABLE).told())
        .contains("\"3\" is not understood");
  }

  @Test
  void whatIsLeftOfALineIsNamed() {
    ReadResult reading = ReadResult.of("Capacity,9,Min stops,2~" + TABLE);
    assertThat(reading.instance().capacity()).isEqualTo(9);
    assertThat(reading.notes()).singleElement().asString().contains("\"Min stops 2\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Capacity: 9~Vehicles: 2~%s",
        "Capacity,9,Vehicles,2~%s",
        "Capacity: 9,Trucks: 2~%s",
        "Vehicles,Capacity~2,9~~%s",
        "Capacity,9,9~%s",
        "Van 1 capacity: 9~Van 2 capacity: 9~%s",
        "%s~~Capacity: 9~Number of vehicles: 2",
        "%s~# capacity = 9~# vehicles = 2",
        "Capacity 9~Fleet size 2~%s"
      })
  void settingsAreReadWhereverTheyStand(String layout) {
    assertThat(ReadResult.of(layout.formatted(TABLE)).instance())
        .hasToString("given: 2 customers, capacity 9, 2 vehicles");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Truck A capacity: 12~Truck B capacity: 18 | mixed fleet
          Vehicle,Capacity~Van,12~Lorry,18~         | mixed fleet
          Vehicle types: 3                          | mixed fleet
          Time window: 8:00-12:00                   | time windows
          Depots: 2                                 | several depots
          Pickups,yes                               | pickups
          Max distance: 90,000 m                    | is ambiguous
          Battery: 80                               | batteries
          Max distance: 50 leagues                  | not a number
          """)
  void aConstraintAboveTheHeaderIsRefused(String lines, String message) {
    ReadResult.assertRefused(lines + "~" + TABLE, NINE, message);
  }

  @Test
  void aRowCalledTheEndIsTheDepotAgainOrWhereRoutesEnd() {
    assertThat(ReadResult.of("name,x,y,demand~Start,0,0,0~A,3,4,7~End,0,0,0", NINE).demands())
        .containsExactly(7.0);
    assertThat(
            ReadResult.of("name,x,y,demand~Start,0,0,0~A,3,4,7~End,9,9,0", NINE)
                .instance()
                .vehicleTypes())
        .containsExactly(VehicleType.of("vehicle", 9).withEnd(2));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Capacities,12,18",
        "Capacity: 12 / 18",
        "\"Vehicle capacities: 12, 18\"",
        "Capacity (kg): 12 18"
      })
  void aLineOfDifferentCapacitiesListsTheVehicles(String line) {
    assertThat(ReadResult.of(line + "~" + TABLE).instance().vehicleTypes())
        .containsExactly(
            VehicleType.of("type 1", 12).withCount(1), VehicleType.of("type 2", 18).withCount(1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Return to depot: no", "Vans do not return to the depot", "Open routes: yes"})
  void aLineMaySayThatRoutesAreOpen(String line) {
    assertThat(ReadResult.of(line + "~" + TABLE, NINE).instance().vehicleTypes())
        .containsExactly(VehicleType.of("vehicle", 9).withOpenEnd());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          type      | W0/W0/K/K                  | 2 customers, capacity 9, 2 depots
          Node kind | 10/10/2/2                  | 2 customers, capacity 9, 2 depots
          role      | base0/client/base0/client  | 2 customers, capacity 9, 2 depots
          facility  | depot0/depot0/customer     | 1 customer, capacity 9, 2 depots
          stop type | Start0/job/Finish0         | 1 customer, capacity 9, 2 depots
          type      | end0/stop/start0           | 1 customer, capacity 9, 2 depots
          type      | depot0/PU/DO               | 2 customers, capacity 9, 1 pickup
          type      | depot0/L/B/L               | 3 customers, capacity 9, 1 backhaul
          Action    | 0/Load/Unload              | 2 customers, capacity 9, 1 pickup
          Job type  | 0/Delivery/Collection      | 2 customers, capacity 9, 1 pickup
          Task      | 0/P/D/D                    | 3 customers, capacity 9, 1 pickup
          service   | 0/pickup/delivery/delivery | 3 customers, capacity 9, 1 pickup
          Movement  | 0/inbound/outbound/outbound | 3 customers, capacity 9, 1 pickup
          returns   | 0//3                       | 2 customers, capacity 9, 1 pickup
          """)
  void typesOfStopShowDepotsAndPickups(String header, String types, String summary) {
    assertThat(ReadResult.of(typed(header, types), NINE).instance())
        .hasToString("given: " + summary);
  }

  @Test
  void aServiceTimeAboveTheHeaderHoldsForAll() {
    assertThat(
            ReadResult.of("Service time: 2~Route limit: 40~" + TABLE, NINE)
                .instance()
                .serviceTime(2))
        .isEqualTo(2);
  }

  @Test
  void aColumnWithNoHeaderIsNamedUnlessItCountsTheRows() {
    assertThat(ReadResult.of("x,y,demand,,~0,0,0,,~1,1,1,,Cold chain", NINE).told())
        .contains("have no header", "Cold chain");
    assertThat(ReadResult.of(",x,y,demand~0,0,0,0~1,1,1,1", NINE).notes()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          type      | depot0/customer/satellite0     | is not a customer
          Typ       | D0/S0/C/C                      | is not a customer
          type      | depot0/charger0/customer       | charging stations
          type      | origin0/visit/visit/destination0 | is not a customer
          Art       | Lager0/A/Z                     | pickups and deliveries
          type      | 0/C/D                          | pickups and deliveries
          type      | depot0/+/-                     | pickups and deliveries
          type      | 00/1/2                         | pickups and deliveries
          type      | depot0/1/-1                    | pickups and deliveries
          type      | 0/P1/D1/P2/D2                  | paired pickups and deliveries
          code      | d0/f0/c/c                      | is not a customer
          depot_name | 0/North/South                 | several depots
          is_end    | 0//yes0                        | end at another depot
          remark    | 0//Pick-up                     | means pickups
          skills    | 0//fridge                      | only some vehicles
          """)
  void aKindOfStopThatIsNotModelledIsRefused(String header, String types, String message) {
    ReadResult.assertRefused(typed(header, types), NINE, message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "d0/c/c",
        "Depot0/Customer/Customer",
        "00/1/1",
        "depot0/delivery/Drop-off",
        "c/c/d0",
        "stop/Start0/stop"
      })
  void typesThatOnlyTellTheDepotFromTheCustomersNeedNoNote(String types) {
    ReadResult reading = ReadResult.of(typed("type", types), NINE);
    assertThat(reading.demands()).containsExactly(2.0, 2.0);
    assertThat(reading.notes()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Depot0/Retail/Wholesale",
        "Depot0/A/B",
        "0/A/B/C/D",
        "Depot0/Café/Kiosk0/Hotel",
        "0/Delivery/Express",
        "Depot0/R/C2",
        "Depot0/S/P/G",
        "depot0/shop/cafe0",
        "depot0/customer/prospect0",
        "0/Shop/Pickup point"
      })
  void typesThatMayBeTradesAreNamed(String types) {
    ReadResult reading = ReadResult.of(typed("category", types), NINE);
    assertThat(reading.instance().customers()).isEqualTo(types.split("/").length - 1);
    assertThat(reading.told())
        .contains("is served as a delivery", types.split("/")[2].replace("0", ""));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "name,x,y,demand~Yard,0,0,0~A,3,4,7~yard,0,0,",
        "type,x,y,demand~start,0,0,0~stop,3,4,7~end,0,0,0",
        "x,y,demand,is depot~0,0,0,yes~3,4,7,no~0.0,0,0,yes",
        "name,x,y,demand~Depot (start),0,0,0~A,3,4,7~Depot (end),0,0,0",
        "x,y,demand,depot_x,depot_y~3,4,7,0,0",
        "Warehouse X,Warehouse Y,Customer X,Customer Y,qty~0,0,3,4,7",
        "order,origin_x,origin_y,dest_x,dest_y,demand,depot~A-1,0,0,3,4,7,North",
        "name,x,y,demand,x depot,y depot~A,3,4,7,0,0~Yard,0,0,0,0,0",
        "name,\"(x, y)\",demand~Depot,\"(0, 0)\",0~A,\"(3, 4)\",7",
        "name;position;demand~Depot;0 0;0~A;3 4;7"
      })
  void theDepotMayBeRepeatedOrStandInColumns(String table) {
    ReadResult reading = ReadResult.of(table, NINE);
    assertThat(reading.instance().positions()).containsExactly(new Point(0, 0), new Point(3, 4));
    assertThat(reading.demands()).containsExactly(7.0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,y,demand,depot_x,depot_y~3,4,7,0,0~5,5,1,9,9",
        "name,lat,lon,demand,start_lat,start_lng~Depot,1,1,0,,~A,3,4,7,2,2"
      })
  void depotColumnsThatDisagreeAreSeveralDepots(String table) {
    ReadResult.assertRefused(table, NINE, "several depots");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Location    | 47.25,9.5
          GPS         | (47,25; 9,5)
          LatLng      | 47.25 9.5
          lon/lat     | 9.5, 47.25
          geometry    | POINT (9.5 47.25)
          coordinates | [9.5, 47.25]
          Where       | 47°15'N 9°30'E
          Standort    | 47.25000, 9.50000
          """)
  void bothCoordinatesMayShareACell(String header, String cell) {
    Instance instance =
        ReadResult.of("name\t%s\tdemand~Depot\t%s\t0".formatted(header, cell), NINE).instance();
    assertThat(instance.geographic()).isTrue();
    assertThat(instance.positions()).containsExactly(new Point(9.5, 47.25));
  }

  @Test
  void aCustomerMayOrderTwiceButTwoPlacesMayNotShareAnId() {
    assertThat(ReadResult.of("ID,x,y,demand~D,0,0,0~7,3,4,2~8,1,1,1~7,3,4,5", NINE).demands())
        .containsExactly(2.0, 1.0, 5.0);
    ReadResult.assertRefused(
        "ID,x,y,demand~D,0,0,0~7,3,4,2~7,3,5,5", NINE, "the id \"7\" is given twice");
  }

  @Test
  void aTsplibFileAccountsForItsKeywordsAndItsEnd() {
    String eight = Fixtures.text("made/eight.vrp");
    assertThat(ReadResult.of("AUTHOR: Dispatch~COMMENT: any~" + eight).notes()).isEmpty();
    assertThat(ReadResult.of("ROUTE_SIZE_BOUND: 3~" + eight).told())
        .contains("line 1: ROUTE_SIZE_BOUND is not understood");
    assertThat(ReadResult.of(eight + "10 5 5~11 6 6").notes())
        .singleElement()
        .asString()
        .contains("\"10 5 5\" and everything else after EOF");
  }
}

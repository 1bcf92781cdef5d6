package tourlab.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tourlab.problem.Instance;
import tourlab.problem.Rounding;
import tourlab.problem.VehicleType;

/** VRPLIB files with mixed fleets, several depots, prizes and backhauls. */
class VrplibVariantsTest {
  /** Five nodes on a line, of which the first two demand nothing. */
  private static final String NODES =
      "EDGE_WEIGHT_TYPE: EUC_2D~NODE_COORD_SECTION~1 0 0~2 100 0~3 10 0~4 20 0~5 90 0~"
          + "DEMAND_SECTION~1 0~2 0~3 4~4 5~5 6~";

  private static final String TWO_DEPOTS = NODES + "CAPACITY: 10~DEPOT_SECTION~1~2~";

  private static Instance read(String text) {
    return ReadResult.of(text).instance();
  }

  @Test
  void furtherDepotsMoveAfterTheCustomersAndKeepTheirNumbersAsIds() {
    Instance instance =
        read(
            TWO_DEPOTS
                + "SERVICE_TIME: 3~VEHICLES_MAX_DURATION: 99~VEHICLES_DEPOT_SECTION~1 1~2 1~3 2");
    assertThat(IntStream.range(0, 5).mapToObj(instance::id))
        .containsExactly("1", "3", "4", "5", "2");
    assertThat(IntStream.range(0, 5).mapToObj(instance::serviceTime))
        .containsExactly(0., 3., 3., 3., 0.);
    assertThat(instance.distance(3, 4)).isEqualTo(10);
    assertThat(instance.timeLimit()).isEqualTo(99);
    assertThat(instance.vehicleTypes())
        .containsExactly(
            VehicleType.of("vehicle at depot 1", 10).withCount(2),
            VehicleType.of("vehicle at depot 2", 10).withCount(1).withDepot(4));
  }

  @Test
  void aMatrixFollowsItsDepots() {
    Instance instance =
        read(
            "DIMENSION: 3~CAPACITY: 5~EDGE_WEIGHT_SECTION~0 1 2~3 0 4~5 6 0~DEMAND_SECTION~3 1~1"
                + " 0~2 0~DEPOT_SECTION~1~2");
    assertThat(List.of(instance.distance(0, 1), instance.distance(1, 2), instance.distance(2, 0)))
        .containsExactly(2., 6., 3.);
  }

  @Test
  void equalVehiclesFormTypesAndKeepTheirNumbersIfTheyAreApart() {
    String costs = "VEHICLES_FIXED_COST_SECTION~1 7~2 7~3 7~";
    VehicleType small = VehicleType.of("type 1", 6).withFixedCost(7);
    VehicleType large = VehicleType.of("type 2", 9).withFixedCost(7);
    assertThat(read(NODES + costs + "CAPACITY_SECTION~3 9~1 6~2 6.0").vehicleTypes())
        .containsExactly(small.withCount(2), large.withCount(1));
    assertThat(read(NODES + costs + "CAPACITY_SECTION~1 6~2 9~3 6").vehicleTypes())
        .containsExactly(
            small.withVehicleIds(List.of("1", "3")), large.withVehicleIds(List.of("2")));
  }

  @Test
  void allowedClientsAreTheFilesNodeNumbers() {
    Instance instance =
        read(
            TWO_DEPOTS
                + "TYPE: SDVRP~VEHICLES_DEPOT: 2~VEHICLES_ALLOWED_CLIENTS_SECTION~1 3 5~2 3 4 5");
    assertThat(instance.vehicleTypes())
        .containsExactly(
            VehicleType.of("type 1", 10).withCount(1).withDepot(4).withAllowedCustomers(1, 3),
            VehicleType.of("type 2", 10).withCount(1).withDepot(4));
  }

  @Test
  void aVehiclesDistanceLimitDoesNotCountServiceTimes() {
    Instance instance =
        read(
            NODES
                + "CAPACITY: 20~SERVICE_TIME: 50~VEHICLES_MAX_DURATION:"
                + " 999~VEHICLES_MAX_DISTANCE_SECTION~1 200~2 50");
    assertThat(instance.vehicleTypes())
        .extracting(VehicleType::routeLimit)
        .containsExactly(200., 50.);
    assertThat(instance.speed()).hasValue(1);
  }

  @Test
  void prizesBackhaulsAndOpenRoutesAreRead() {
    String plain = NODES + "CAPACITY: 10~";
    assertThat(read(plain + "PRIZE_SECTION~1 0~2 8~3 0~4 0~5 2.5").prize(4)).isEqualTo(2.5);
    assertThat(read(plain + "TYPE: OVRP").vehicleTypes())
        .containsExactly(VehicleType.of("vehicle", 10).withOpenEnd());
    String amounts = "BACKHAUL_SECTION~1 0~2 3~3 0~4 0~5 0";
    assertThat(read(plain + "TYPE: VRPB~" + amounts).hasBackhauls()).isTrue();
    Instance mixed = read(plain + "TYPE: VRPSPD~" + amounts);
    assertThat(mixed.hasBackhauls()).isFalse();
    assertThat(mixed.pickup(1)).isEqualTo(3);
    Instance listed = read(plain + "TYPE: VRPB~BACKHAUL_SECTION~4 5 -1");
    assertThat(List.of(listed.demand(2), listed.demand(3), listed.pickup(3), listed.pickup(4)))
        .containsExactly(4., 0., 5., 6.);
  }

  @Test
  void aNoteNamesTheRoundingOfThePublishedSet() {
    String text = NODES + "TYPE: HFVRP~CAPACITY_SECTION~1 6~2 9";
    assertThat(ReadResult.of(text).told()).contains("as EUC_2D says", "Rounding.EXACT");
    assertThat(ReadResult.of(text, Fixtures.QUIET.withRounding(Rounding.EXACT)).told())
        .doesNotContain("EUC_2D");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          VEHICLES: 3                               | nothing says where each vehicle starts
          VEHICLES_DEPOT_SECTION~1 1~2 3            | line 20: a vehicle starts at "3", which is no depot
          VEHICLES_DEPOT_SECTION~1 1~1 2            | vehicle 1 comes a second time
          VEHICLES_DEPOT_SECTION~1 1                | all the vehicles together hold 10
          VEHICLES_DEPOT: 1~VEHICLES_ALLOWED_CLIENTS_SECTION~1 9 | no node has that id
          VEHICLES_DEPOT: 1~VEHICLES_MAX_STOPS_SECTION~1 2~2 3   | different limits on stops
          VEHICLES_RELOAD_DEPOT_SECTION~1 1         | several trips
          TYPE: PDPTW                               | paired pickups and deliveries
          TYPE: SDVRP                               | split deliveries
          TYPE: PCVRP                               | only with a PRIZE_SECTION
          """)
  void whatIsWrongOrNotModelledIsRefusedByName(String lines, String message) {
    ReadResult.assertRefused(TWO_DEPOTS + lines, Fixtures.QUIET, message);
  }
}

package tourlab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tourlab.io.file.JsonFiles;
import tourlab.problem.Constraint;
import tourlab.problem.Cost;
import tourlab.problem.Distances;
import tourlab.problem.Instance;
import tourlab.problem.Rounding;
import tourlab.problem.VehicleType;

/** Saving instances with vehicle types, depots, prizes and pickups. */
class StoredFleetsTest {
  /** The corners of a rectangle of 3 by 4, of which the first and the last are depots. */
  private static final Instance DEPOTS =
      Instance.of(
              "mills",
              new double[] {0, 3, 3, 0},
              new double[] {0, 4, 0, 4},
              new double[] {0, 2, 0, 0},
              5)
          .withDepots(2);

  private static final VehicleType VAN = VehicleType.of("van", 3);
  private static final VehicleType LORRY =
      VehicleType.of("lorry", 5)
          .withCount(1)
          .withFixedCost(80)
          .withCostPerDistance(1.5)
          .withDepot(3);
  private static final double[] SERVICE = {0, 10, 5, 0};
  private static final Instance MILLS =
      DEPOTS
          .withPrizes(new double[] {0, 0, 7.5, 0})
          .withBackhauls(new double[] {0, 0, 1, 0})
          .withHourlySpeed(30)
          .withFleet(
              VAN.withVehicleIds(List.of("V1", "V2"))
                  .withShift("8:00", "17:00")
                  .withTimeLimit(300)
                  .withRouteLimit(40)
                  .withOpenEnd()
                  .withAllowedCustomers(2),
              LORRY.withEnd(0))
          .withServiceTimes(SERVICE)
          .withFewestVehicles();

  @TempDir Path folder;

  private Path saved(Instance instance, String name) {
    return Instances.save(instance, folder.resolve(name));
  }

  @Test
  void theStoredFormatOpensAndIsWhatIsWritten() {
    assertThat(Instances.load(Fixtures.file("instance-v6.json"))).isEqualTo(MILLS);
    assertThat(JsonFiles.read(saved(MILLS, "mills.json")))
        .isEqualTo(JsonFiles.read(Fixtures.file("instance-v6.json")));
  }

  @Test
  void jsonKeepsEveryFeatureAloneAndBesideTimesAndRules() {
    Distances seconds =
        Distances.ofMatrix(
            new double[][] {{0, 60, 60, 60}, {60, 0, 60, 60}, {60, 60, 0, 60}, {60, 60, 60, 0}});
    for (Instance instance :
        List.of(
            DEPOTS,
            DEPOTS.withDepots(1).withVehicles(2).withFewestVehicles().withBestKnown(9),
            DEPOTS.withPickups(new double[] {0, 1, 2, 0}),
            DEPOTS.withFleet(VAN.withAllowedCustomers(), LORRY),
            DEPOTS.withFleet(VAN.withRouteLimit(30), LORRY).withServiceTimes(SERVICE),
            DEPOTS.withFleet(VAN.withShift(5, 9999), LORRY).withServiceTimes(SERVICE),
            DEPOTS
                .withTravelTimes(seconds)
                .withFleet(VAN.withTimeLimit(20).withRouteLimit(10))
                .withServiceTimes(SERVICE),
            MILLS.with(Constraint.maxStops(1), Cost.perVehicle(3)).withDistanceWeight(2))) {
      assertThat(Instances.load(saved(instance, "one.json"), Fixtures.QUIET)).isEqualTo(instance);
    }
  }

  @Test
  void vrplibKeepsTheFleetAndListsTheDepotsFirst() throws IOException {
    Instance named = DEPOTS.withIds(List.of("N", "a", "b", "S"));
    VehicleType van = VAN.withName("van, \"small\" #1").withVehicleIds(List.of("V1", "V 2"));
    Instance mixed =
        named.withFleet(van.withAllowedCustomers(2).withTimeLimit(50), LORRY.withRouteLimit(30));
    Distances oneWay =
        Distances.ofMatrix(new double[][] {{0, 1, 2, 3}, {4, 0, 5, 6}, {7, 8, 0, 9}, {1, 3, 5, 0}});
    for (Instance instance :
        List.of(
            named,
            mixed,
            mixed.withRounding(Rounding.ROUND).withPrizes(new double[] {0, 0, 7.5, 0}),
            mixed.withBackhauls(new double[] {0, 0, 1, 0}),
            mixed.withPickups(new double[] {0, 0, 1, 0}),
            mixed.with(Constraint.sum("volume", new double[] {0, 1, 1, 0}, 2)),
            mixed.withHourlySpeed(30).withServiceTimes(SERVICE),
            named.withFleet(van.withOpenEnd()).withPickups(new double[] {0, 0, 1, 0}),
            named.withDepots(1).withFleet(van),
            Instance.of("roads", oneWay, new double[] {0, 2, 1, 0}, 5)
                .withIds(List.of("N", "a", "b", "S"))
                .withDepots(2))) {
      assertThat(Instances.load(saved(instance, "one.vrp"), Fixtures.QUIET)).isEqualTo(instance);
    }
    assertThat(Files.readString(saved(mixed, "mixed.vrp")))
        .contains(
            "NODE_COORD_SECTION\n1 0 0\n2 0 4\n3 3 4\n",
            "VEHICLES_DEPOT_SECTION\n1 1\n2 1\n3 2\n",
            "CLIENTS_SECTION\n1 4\n2 4\n3 3 4\n");
  }

  @Test
  void vrplibRefusesByNameWhatItCannotHold() {
    Map.of(
            "fewest vehicles", DEPOTS.withFewestVehicles(),
            "the shift of the vehicle type \"van\"", DEPOTS.withFleet(VAN.withShift(0, 99)),
            "the end depot", DEPOTS.withFleet(VAN.withEnd(3)),
            "open routes", DEPOTS.withFleet(VAN.withOpenEnd(), LORRY),
            "service times", DEPOTS.withFleet(VAN.withRouteLimit(99)).withServiceTimes(SERVICE))
        .forEach(
            (message, instance) ->
                assertThatThrownBy(() -> saved(instance, "no.vrp"))
                    .hasMessageContainingAll(message, ".json"));
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          "depots": 2   | "depots": 5            | "depots" is missing or damaged
          "depot": 3    | "depot": 2             | node 2, which is no depot
          "count": 1    | "counts": 1            | "counts" is unknown. The nearest is count.
          "ids": [      | "count": 3, "ids": [   | an id for each vehicle
          [480, 1020]   | [1020, 480]            | the earlier one first
          "lorry"       | "van"                  | two vehicle types are named "van"
          "depots": 2   | "depots": 2, "vehicles": 9 | how many are of each of the 2 types
          """)
  void aDamagedFleetIsRefused(String before, String after, String message) {
    Fixtures.assertRefused(Fixtures.text("instance-v6.json").replace(before, after), Fixtures.QUIET)
        .hasMessageContaining(message);
  }
}

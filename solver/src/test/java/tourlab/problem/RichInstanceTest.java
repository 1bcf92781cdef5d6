package tourlab.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tourlab.core.TypeAssignment;

/** The places lie on a line, so every expected number can be worked out by hand. */
class RichInstanceTest {
  private static final VehicleType VAN = VehicleType.of("van", 5).withCount(2).withDepot("West");
  private static final VehicleType LORRY =
      VehicleType.of("lorry", 12)
          .withCount(1)
          .withDepot("East")
          .withFixedCost(30)
          .withCostPerDistance(2);

  /** The depots are at 0 and 100, and customers 1 to 4 at 10, 20, 80 and 90. */
  private static InstanceBuilder line() {
    return Instance.builder("line", 12)
        .depot("West", 0, 0)
        .depot("East", 100, 0)
        .customer("a", 10, 0, 2)
        .customer("b", 20, 0, 3)
        .customer("c", 80, 0, 6)
        .customer("d", 90, 0, 4);
  }

  private static Instance mixed() {
    return line().prize(25).vehicles(VAN).vehicles(LORRY).build();
  }

  @Test
  void furtherDepotsAreNumberedAfterTheCustomers() {
    Instance instance = mixed();

    assertThat(instance.depots()).containsExactly(0, 5);
    assertThat(instance.label(5)).isEqualTo("East");
    assertThat(instance.vehicleTypes().get(1).depot()).isEqualTo(5);
    assertThat(instance)
        .hasToString(
            "line: 4 customers, capacity up to 12, 3 vehicles, 2 vehicle types, 2 depots, 1"
                + " optional customer");
    assertThat(line().build().vehicleTypes())
        .map(VehicleType::name)
        .containsExactly("vehicle at West", "vehicle at East");
  }

  @Test
  void theCostHasDrivingFixedCostsAndLostPrizes() {
    Solution solution = Solution.parse(mixed(), "van: 1 2 | lorry: 3");

    assertThat(solution.feasible()).isTrue();
    assertThat(solution.distance()).isEqualTo(80).isEqualTo(solution.objective("distance"));
    assertThat(solution.cost()).isEqualTo(175);
    assertThat(solution.costBreakdown()).isEqualTo("driving 120 + fixed costs 30 + lost prizes 25");
    assertThat(solution.leftOut()).containsExactly(4);
    assertThat(solution.missing()).isEmpty();
    assertThat(solution.vehicleNames()).containsExactly("van 1", "lorry");
    assertThat(solution.usedRoutes().get(1).path()).containsExactly(5, 3, 5);
    assertThat(Solution.parse(mixed(), solution.notation())).isEqualTo(solution);
  }

  @Test
  void routesWithoutTypesGetTheBestAssignmentAndNotTheGreedyOne() {
    // The first route is cheaper by lorry, but only the lorry can carry the second.
    Solution solution = Solution.parse(mixed(), "4 | 3 | 1 2");

    assertThat(solution.notation()).isEqualTo("van: 4 | lorry: 3 | van: 1 2");
    assertThat(solution.feasible()).isTrue();
  }

  @Test
  void theAssignmentIsOptimalOnRandomTables() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      double[][] costs =
          IntStream.range(0, 6)
              .mapToObj(row -> random.ints(3, 0, 50).asDoubleStream().toArray())
              .toArray(double[][]::new);
      int[] counts = {1 + random.nextInt(3), 2, 3};
      int[] types = TypeAssignment.of(costs, new double[6][3], counts);

      assertThat(IntStream.range(0, 6).mapToDouble(row -> costs[row][types[row]]).sum())
          .isEqualTo(cheapest(costs, 0, counts));
    }
  }

  private static double cheapest(double[][] costs, int row, int[] spare) {
    double least = row == costs.length ? 0 : Double.POSITIVE_INFINITY;
    for (int type = 0; row < costs.length && type < spare.length; type++) {
      if (spare[type]-- > 0) {
        least = Math.min(least, costs[row][type] + cheapest(costs, row + 1, spare));
      }
      spare[type]++;
    }
    return least;
  }

  @Test
  void routesMayEndElsewhereOrNowhere() {
    Instance instance =
        line()
            .vehicles(VehicleType.of("across", 12).withEnd("East"))
            .vehicles(VehicleType.of("a|b: c", 12).withDepot("East").withOpenEnd().withShift(5, 24))
            .build();
    Solution solution = Solution.parse(instance, "across: 1 2 | a|b: c: 4 3");

    assertThat(instance.directed()).isTrue();
    assertThat(solution.distance()).isEqualTo(120);
    assertThat(solution.edges())
        .containsExactly(
            new Edge(0, 1), new Edge(1, 2), new Edge(2, 5), new Edge(5, 4), new Edge(4, 3));
    assertThat(solution.faults())
        .containsExactly("Route 2 finishes at 25, and the shift closes at 24.");
    assertThat(solution.schedule().at(4).arrival()).isEqualTo(15);
  }

  @Test
  void eachViolationHasItsSentence() {
    Instance instance =
        line().vehicles(VAN.withAllowedCustomers(1, 2)).vehicles(LORRY.withShift(0, 100)).build();

    assertThat(Solution.parse(instance, "van: 3 | lorry: 1 | lorry: 4").faults())
        .containsExactly(
            "Customer 2 is not visited.",
            "Route 1 carries 6, over the capacity of 5.",
            "Route 1 visits customer 3 (c), which the vehicle type \"van\" may not serve.",
            "Route 2 is late at the depot East: it arrives at 180, and the shift closes at 100.",
            "There are 2 routes of the vehicle type \"lorry\", but only 1 vehicle.");
  }

  @Test
  void pickupsMustFitAllTheWayAndBackhaulsComeLast() {
    Instance plain = Instance.of("loads", new double[4][4], new double[] {0, 6, 0, 4}, 10);
    double[] collected = {0, 0, 7, 0};
    Instance pickups = plain.withPickups(collected);
    Instance backhauls = plain.withBackhauls(collected);

    assertThat(Solution.parse(pickups, "1 2 3").faults())
        .containsExactly("Route 1 carries up to 11, over the capacity of 10.");
    assertThat(Solution.parse(pickups, "1 3 | 2").feasible()).isTrue();
    assertThat(Solution.parse(backhauls, "1 3 2").usedRoutes().get(0).pickup()).isEqualTo(7);
    assertThat(Solution.parse(backhauls, "1 3 2").feasible()).isTrue();
    assertThat(Solution.parse(backhauls, "1 | 2 3").faults())
        .contains(
            "Route 2 begins with the backhaul at customer 2, and not with a delivery.",
            "Route 2 delivers to customer 3 after the backhaul at customer 2.");
  }

  @Test
  void oneVehicleOutweighsAnyDistanceIfTheFewestComeFirst() {
    Instance instance =
        line().build().withCapacity(15).withFewestVehicles().withDistanceWeight(1000);
    Solution one = Solution.parse(instance, "3 1 4 2");
    Solution two = Solution.parse(instance, "1 2 | 3 4");

    assertThat(one.distance()).isGreaterThan(3 * two.distance());
    assertThat(one.fitness().betterThan(two.fitness())).isTrue();
    assertThat(two.objective("vehicles used")).isEqualTo(2);
  }

  @Test
  void aPartKeepsItsDepotsPrizesAndAllowedCustomers() {
    Instance part =
        line()
            .prize(25)
            .vehicles(VAN.withAllowedCustomers(1, 4))
            .vehicles(LORRY)
            .build()
            .withCustomers(4, 2);

    assertThat(part.depots()).containsExactly(0, 3);
    assertThat(part.prize(1)).isEqualTo(25);
    assertThat(part.vehicleTypes().get(0).allowedCustomers()).contains(List.of(1));
    assertThat(Solution.parse(part, "lorry: 2").cost()).isEqualTo(30 + 2 * 160 + 25);
  }

  @Test
  void rulesSeeEachRoutesOwnTypeAndEnds() {
    Instance open = line().vehicles(VAN).vehicles(LORRY.withOpenEnd()).build();
    Instance instance =
        open.with(
            Constraint.sumOfLegs("legs", open.distances(), 30),
            Cost.perRoute("toll", route -> route.vehicleType().name().equals("lorry") ? 7 : 0));
    Solution solution = Solution.parse(instance, "van: 1 2 | lorry: 4 3");

    assertThat(solution.usedRoutes()).map(route -> route.value("legs")).containsExactly(40.0, 20.0);
    assertThat(solution.cost()).isCloseTo(40 + 30 + 40 + 7, within(1e-9));
  }

  @Test
  void wrongFleetsAreRefusedWithTheirReason() {
    assertThatThrownBy(() -> line().vehicles(VAN.withDepot("North")).vehicles(LORRY).build())
        .hasMessageContainingAll("\"North\", which is no depot", "node 0 (West), node 5 (East)");
    assertThatThrownBy(() -> mixed().withFleet(LORRY, LORRY))
        .hasMessageContaining("Two vehicle types are named");
    assertThatThrownBy(() -> mixed().withFleet(VAN, LORRY.withAllowedCustomers(1)))
        .hasMessageContaining("Customer 3 (c) fits no vehicle that may serve it");
    assertThatThrownBy(() -> mixed().withFleet(VAN, LORRY.withRouteLimit(30)))
        .hasMessageContainingAll(
            "Customer 3 (c) is out of reach of every vehicle",
            "\"lorry\", there and back takes 40");
    assertThatThrownBy(() -> line().vehicles(LORRY).build())
        .hasMessageContaining("The total demand is 15, but all the vehicles together hold 12");
    assertThatThrownBy(() -> mixed().withVehicles(9))
        .hasMessageContaining("each has its own count");
    assertThatThrownBy(() -> line().build().withVehicles(9))
        .hasMessageContaining("must say where they are");
    assertThatThrownBy(() -> line().backhaul(1).build())
        .hasMessageContaining("both a demand and a backhaul");
    assertThatThrownBy(() -> line().prize(-1).build()).hasMessageContaining("has a prize of -1");
    assertThatThrownBy(() -> line().build().withDepots(3))
        .hasMessageContaining("Depot 4 (d) has a demand");
    assertThatThrownBy(() -> VAN.withShift(9, 8)).hasMessageContaining("the earlier one first");
    assertThatThrownBy(() -> Solution.parse(mixed(), "bus: 1"))
        .hasMessageContaining("The types are van, lorry.");
  }
}

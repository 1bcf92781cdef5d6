package tourlab.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class InstanceTest {
  private static Instance inRow(double capacity, double... demands) {
    return Instance.of(
        "row",
        IntStream.range(0, demands.length).asDoubleStream().toArray(),
        new double[demands.length],
        demands,
        capacity);
  }

  @Test
  void fractionalDemandsFillAVehicleExactly() {
    assertThat(
            Solution.of(inRow(0.3, 0, 0.1, 0.2).withVehicles(1), List.of(List.of(1, 2))).feasible())
        .isTrue();
    assertThat(Solution.of(inRow(0.3, 0, 0.1 + 0.2), List.of(List.of(1))).feasible()).isTrue();
    assertThat(Solution.of(inRow(0.3, 0, 0.1, 0.2001), List.of(List.of(1, 2))).feasible())
        .isFalse();
  }

  @Test
  void anInstanceWithNoSolutionIsRefused() {
    assertThatThrownBy(() -> inRow(5, 0, 6))
        .hasMessageStartingWith("Customer 1 demands 6, but a vehicle holds 5.");
    assertThatThrownBy(() -> inRow(5, 0, 3, 3, 3).withVehicles(1))
        .hasMessageContaining("needs 2 vehicles");
    assertThatThrownBy(() -> inRow(5, 0, 3, 3, 3).withVehicles(2))
        .hasMessageContaining("3 customers who each fill more than half");
    assertThatThrownBy(() -> inRow(5, 0, 1, 1).withRouteLimit(4.5, 1))
        .hasMessageStartingWith("Customer 2 is out of reach: there and back takes 5,");
  }

  @Test
  void aCustomerMayBeInReachOnlyByADetour() {
    Instance ring =
        Instance.of("ring", new double[][] {{0, 1, 99}, {99, 0, 1}, {1, 99, 0}}, new double[3], 1);
    assertThat(Solution.of(ring.withRouteLimit(3, 0), List.of(List.of(1, 2))).feasible()).isTrue();
    assertThatThrownBy(() -> ring.withRouteLimit(2.9, 0)).hasMessageContaining("takes 3,");
  }

  @Test
  void numbersThatMakeNoSenseAreRefused() {
    List<Runnable> attempts =
        List.of(
            () -> inRow(0, 0),
            () -> inRow(Double.NaN, 0),
            () -> inRow(5, 0, Double.NaN),
            () -> inRow(5, 1, 1),
            () -> inRow(5),
            () -> inRow(5, 0).withVehicles(0),
            () -> inRow(5, 0, 1).withRouteLimit(9, -1),
            () -> inRow(5, 0, 1).withIds(List.of("a")),
            () -> Distances.ofMatrix(new double[][] {{0, 1}, {1}}),
            () -> Distances.ofMatrix(new double[][] {{0, -1}, {1, 0}}),
            () -> Instance.builder("a", 5).build(),
            () -> Instance.builder("a", 5).depotOnGlobe("", 91, 0).build(),
            () -> Instance.builder("a", 5).depot("", 0, 0).customerOnGlobe("", 1, 1, 1).build());
    assertThat(attempts)
        .allSatisfy(attempt -> assertThatThrownBy(attempt::run).isInstanceOf(InputException.class));
  }

  @Test
  void onlyAChangeToTheProblemDropsTheBestKnownCost() {
    Instance instance = inRow(5, 0, 1).withVehicles(2).withBestKnown(2);
    assertThat(instance.withName("other").withVehicles(2).withRounding(Rounding.EXACT).bestKnown())
        .hasValue(2);
    assertThat(
            List.of(
                instance.withCapacity(6),
                instance.withFreeFleet(),
                instance.withRounding(Rounding.ROUND),
                instance.withRouteLimit(9, 0)))
        .allSatisfy(changed -> assertThat(changed.bestKnown()).isEmpty());
  }

  @Test
  void theCallersArraysAreCopied() {
    double[][] matrix = {{7, 1}, {2, 7}};
    double[] demands = {0, 1};
    Instance instance = Instance.of("pair", matrix, demands, 1);
    matrix[0][1] = 9;
    demands[1] = 9;
    assertThat(
            List.of(
                instance.distance(0, 1), instance.distance(0, 0), instance.demand(1), matrix[0][0]))
        .containsExactly(1.0, 0.0, 1.0, 7.0);
  }

  @Test
  void aDegreeOfLatitudeIsAbout111Kilometres() {
    Instance instance =
        Instance.builder("globe", 1)
            .depotOnGlobe("South", 60, 5)
            .customerOnGlobe("North", 61, 5, 1)
            .build();
    assertThat(instance.distance(0, 1)).isCloseTo(6371.0088 * Math.PI / 180, within(1e-9));
  }
}

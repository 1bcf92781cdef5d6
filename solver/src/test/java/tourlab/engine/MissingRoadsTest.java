package tourlab.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tourlab.problem.Distances;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Solution;

@Tag("slow")
class MissingRoadsTest {
  private static final double NO_ROAD = Double.POSITIVE_INFINITY;
  private static final int CUSTOMERS = 7;
  private static final double CAPACITY = 14;

  /** The cheapest way to serve the customers that are left, by trying every order and every cut. */
  private static double cheapest(
      double[][] roads, double[] demands, int left, int at, double load, int vehicles) {
    double best = left == 0 ? roads[at][0] : NO_ROAD;
    for (int next = 1; next <= CUSTOMERS; next++) {
      if ((left >> next & 1) == 1
          && load + demands[next] <= CAPACITY
          && roads[at][next] < NO_ROAD) {
        best =
            Math.min(
                best,
                roads[at][next]
                    + cheapest(
                        roads, demands, left ^ 1 << next, next, load + demands[next], vehicles));
      }
    }
    return at == 0 || left == 0 || vehicles == 1 || roads[at][0] == NO_ROAD
        ? best
        : Math.min(best, roads[at][0] + cheapest(roads, demands, left, 0, 0, vehicles - 1));
  }

  @ParameterizedTest
  @CsvSource({"paper,Infinity", "tuned,Infinity", "paper,1e15", "tuned,999999999", "tuned,9999"})
  void bothPresetsFindTheOptimumOnTheRoadsThatThereAre(String preset, double written) {
    Random random = new Random(1);
    int solved = 0;
    for (int trial = 0; trial < 16; trial++) {
      double[][] roads = new double[CUSTOMERS + 1][];
      Arrays.setAll(
          roads,
          from ->
              random
                  .ints(CUSTOMERS + 1, 10, 130)
                  .mapToDouble(leg -> leg < 100 ? leg : NO_ROAD)
                  .toArray());
      double[] demands = random.ints(CUSTOMERS + 1, 2, 8).asDoubleStream().toArray();
      demands[0] = 0;
      int vehicles = trial % 2 == 0 ? CUSTOMERS : 3;
      double optimum = cheapest(roads, demands, (1 << CUSTOMERS + 1) - 2, 0, 0, vehicles);
      if (optimum < NO_ROAD) {
        double[][] matrix =
            Arrays.stream(roads)
                .map(row -> Arrays.stream(row).map(leg -> Math.min(leg, written)).toArray())
                .toArray(double[][]::new);
        Instance instance = Instance.of("gaps", matrix, demands, CAPACITY);
        Solution best =
            Engine.start(
                    vehicles == 3 ? instance.withVehicles(3) : instance,
                    Config.preset(preset).withSeed(1).withGenerations(200))
                .run()
                .best();
        assertThat(best.faults()).isEmpty();
        assertThat(best.cost()).as("trial %d", trial).isEqualTo(optimum);
        solved++;
      }
    }
    assertThat(solved).isGreaterThan(10);
  }

  @Test
  void aLegWithNoRoadIsNeverFeasible() {
    Instance ring =
        Instance.of(
                "ring",
                new double[][] {{0, 1, NO_ROAD}, {NO_ROAD, 0, 1}, {1, NO_ROAD, 0}},
                new double[] {0, 1, 1},
                2)
            .withNodeNames(List.of("Yard", "Mill", "Quay"));
    assertThat(Solution.of(ring, List.of(List.of(1, 2)))).hasToString("Cost 3 in 1 route");
    Solution apart = Solution.of(ring, List.of(List.of(1), List.of(2)));
    assertThat(apart.feasible()).isFalse();
    assertThat(apart.faults())
        .containsExactly(
            "Route 1 goes from customer 1 (Mill) to the depot, where there is no road.",
            "Route 2 goes from the depot to customer 2 (Quay), where there is no road.");
    assertThat(
            Engine.start(ring.withCapacity(1), Config.tuned().withGenerations(20)).run().feasible())
        .isFalse();
  }

  @Test
  void aCustomerThatNoRoadReachesIsRefused() {
    assertThatThrownBy(
            () ->
                Instance.of(
                    "island", new double[][] {{0, 1}, {NO_ROAD, 0}}, new double[] {0, 1}, 2))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Customer 1 cannot be served");
  }

  @Test
  void aLongLegThatIsNeededOrMeasuredIsARoad() {
    assertThat(
            Distances.ofMatrix(new double[][] {{0, 5, 99999}, {5, 0, 99999}, {99999, 99999, 0}})
                .missingRoads())
        .isZero();
    assertThat(
            Distances.ofMatrix(new double[][] {{0, 1, 500}, {500, 0, 1}, {1, 500, 0}})
                .missingRoads())
        .isZero();
    assertThat(
            Distances.ofMatrix(new double[][] {{0, 8000, 9999}, {8000, 0, 3000}, {9999, 3000, 0}})
                .missingRoads())
        .isZero();
  }
}

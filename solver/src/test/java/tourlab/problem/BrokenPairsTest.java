package tourlab.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BrokenPairsTest {
  private static final Instance UNDIRECTED = fourCustomers("two-way", 1);
  private static final Instance DIRECTED = fourCustomers("one-way", 2);

  private static Instance fourCustomers(String name, double fromOneToTwo) {
    double[][] matrix = {
      {0, 1, 1, 1, 1}, {1, 0, fromOneToTwo, 1, 1}, {1, 1, 0, 1, 1}, {1, 1, 1, 0, 1}, {1, 1, 1, 1, 0}
    };
    return Instance.of(name, matrix, new double[] {0, 1, 1, 1, 1}, 4);
  }

  private static int distance(Instance instance, String first, String second) {
    return Solution.parse(instance, first).brokenPairsDistance(Solution.parse(instance, second));
  }

  @Test
  void theDistanceCountsTheEdgesThatTheOtherSolutionLacks() {
    assertThat(distance(UNDIRECTED, "1 2 3 4", "1 3 2 4")).isEqualTo(2);
    assertThat(distance(UNDIRECTED, "1 2 | 3 4", "4 3 | 2 1")).isZero();
    // Splitting the route removes 2–3, but adds both 2–0 and 0–3.
    assertThat(distance(UNDIRECTED, "1 2 3 4", "1 2 | 3 4")).isEqualTo(2);
    // Of the eight edges at the depot, the long route has one of 0–1 and one of 0–4.
    assertThat(distance(UNDIRECTED, "1 | 2 | 3 | 4", "1 2 3 4")).isEqualTo(6);
    assertThat(distance(UNDIRECTED, "1 2", "1 2 | 3 4")).isEqualTo(3);
  }

  @Test
  void directionCountsOnADirectedInstance() {
    assertThat(distance(DIRECTED, "1 2 3 4", "1 3 2 4")).isEqualTo(3);
    assertThat(distance(DIRECTED, "1 2 3 4", "4 3 2 1")).isEqualTo(5);
    assertThat(distance(DIRECTED, "1 2 | 3 4", "3 4 | 1 2")).isZero();
  }

  @Test
  void theDistanceIsAMetricThatAgreesWithTheListsOfEdges() {
    Random random = new Random(1);
    for (int trial = 0; trial < 1000; trial++) {
      Instance instance = trial % 2 == 0 ? UNDIRECTED : DIRECTED;
      Solution a = randomSolution(instance, random);
      Solution b = randomSolution(instance, random);
      Solution c = randomSolution(instance, random);

      assertThat(a.brokenPairsDistance(b))
          .isEqualTo(b.brokenPairsDistance(a))
          .isEqualTo(Math.max(a.edgesNotIn(b).size(), b.edgesNotIn(a).size()))
          .isLessThanOrEqualTo(a.brokenPairsDistance(c) + c.brokenPairsDistance(b));
      assertThat(a.brokenPairsDistance(b) == 0).isEqualTo(a.signature() == b.signature());
    }
  }

  /** Returns a solution of three routes, some of which may be empty. */
  private static Solution randomSolution(Instance instance, Random random) {
    List<Integer> customers = new ArrayList<>(List.of(1, 2, 3, 4));
    Collections.shuffle(customers, random);
    List<List<Integer>> routes = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    customers.forEach(customer -> routes.get(random.nextInt(3)).add(customer));
    return Solution.of(instance, routes);
  }

  @Test
  void onlySolutionsOfEqualInstancesHaveADistance() {
    Solution solution = Solution.parse(UNDIRECTED, "1 2 3 4");

    assertThat(solution.brokenPairsDistance(Solution.parse(fourCustomers("two-way", 1), "4 3 2 1")))
        .isZero();
    assertThatThrownBy(() -> solution.brokenPairsDistance(Solution.parse(DIRECTED, "1 2 3 4")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("belong to two-way and one-way");
    assertThatThrownBy(
            () -> solution.brokenPairsDistance(Solution.parse(UNDIRECTED.withCapacity(9), "1")))
        .hasMessageContaining("different versions of two-way");
  }
}

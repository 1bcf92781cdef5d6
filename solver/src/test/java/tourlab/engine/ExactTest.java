package tourlab.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import tourlab.io.Instances;
import tourlab.operator.Examples;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Solution;

class ExactTest {
  /** Puts each customer in turn at every place of every route, or on a new one. */
  private static double bruteForce(Instance instance, List<List<Integer>> routes, int next) {
    if (next > instance.customers()) {
      Solution solution = Solution.of(instance, routes);
      return solution.feasible() ? solution.cost() : Double.POSITIVE_INFINITY;
    }
    routes.add(new ArrayList<>(List.of(next)));
    double least = bruteForce(instance, routes, next + 1);
    routes.remove(routes.size() - 1);
    for (List<Integer> route : List.copyOf(routes)) {
      for (int place = 0; place <= route.size(); place++) {
        route.add(place, next);
        least = Math.min(least, bruteForce(instance, routes, next + 1));
        route.remove(place);
      }
    }
    return least;
  }

  @Test
  void agreesWithBruteForceUnderEveryKindOfLimit() {
    for (int seed = 0; seed < 108; seed++) {
      Instance instance =
          seed < 48
              ? Examples.varied(1 + seed % 7, seed)
              : Examples.timed(2 + seed % 6, seed).withFreeFleet();
      Solution best = Exact.solve(instance);

      assertThat(best.feasible()).isTrue();
      assertThat(best.cost())
          .as("seed %d", seed)
          .isCloseTo(bruteForce(instance, new ArrayList<>(), 1), within(1e-9));
    }
  }

  @Test
  void aFleetLimitForcesALongerPacking() {
    // The two heavy customers are east and the two light ones west.
    Instance free =
        Instance.of(
            "packing",
            new double[] {0, 10, 10, -10, -10},
            new double[5],
            new double[] {0, 6, 6, 4, 4},
            10);

    assertThat(Exact.solve(free).cost()).isEqualTo(60);
    assertThat(Exact.solve(free.withVehicles(2)).cost()).isEqualTo(80);
  }

  @Test
  void saysSoIfNothingIsFeasible() {
    Instance five = Examples.line(5, 2.5).withVehicles(2);

    assertThatThrownBy(() -> Exact.solve(five))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no feasible solution");
  }

  @Test
  void solvesSixteenCustomersAndRefusesSeventeen() {
    // On a line, each vehicle takes the four farthest that are left.
    assertThat(Exact.solve(Examples.line(16, 4)).cost()).isEqualTo(2 * (160 + 120 + 80 + 40));
    assertThat(Exact.solve(Examples.line(0, 4)).routes()).isEmpty();
    assertThatThrownBy(() -> Exact.solve(Examples.line(17, 4)))
        .hasMessageContainingAll("17 customers", "at most 16", "withCustomers");
  }

  @Test
  void anEngineWithNoConfigurationRunsThePapersAlgorithmToTheOptimumOfTheTeachingSample() {
    Instance tiny = Instances.load("sample-10");
    Engine engine = Engine.start(tiny);

    assertThat(engine.config()).isEqualTo(Config.paper());
    assertThat(engine.run(100).best().cost()).isEqualTo(Exact.solve(tiny).cost());
  }
}

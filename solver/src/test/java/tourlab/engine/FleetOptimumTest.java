package tourlab.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Solution;

/** Compares every preset, and Exact, with brute force. Run more trials with -Dfleets=500. */
@Tag("slow")
class FleetOptimumTest {
  @Test
  void everyPresetAndExactReachTheOptimumOnRandomRichInstances() {
    List<String> misses = new ArrayList<>();
    TreeSet<String> features = new TreeSet<>();
    int first = Integer.getInteger("fleets.first", 0);
    for (int trial = first; trial < first + Integer.getInteger("fleets", 50); trial++) {
      RandomFleets fleets = new RandomFleets(Integer.getInteger("fleets.customers", 6), trial);
      double optimum = fleets.optimum();
      if (Double.isInfinite(optimum)) {
        assertThatThrownBy(() -> Exact.solve(fleets.instance())).isInstanceOf(InputException.class);
        continue;
      }
      features.addAll(fleets.features);
      Instance instance = fleets.instance();
      assertThat(fleets.cost(Exact.solve(instance)))
          .as("trial %d", trial)
          .isCloseTo(optimum, within(1e-6));
      for (String preset : RulesOptimumTest.GENERATIONS.keySet()) {
        int generations = RulesOptimumTest.GENERATIONS.get(preset);
        Engine engine =
            Engine.start(
                instance, Config.preset(preset).withSeed(trial).withGenerations(generations));
        // Stopping at the optimum only saves time. The search itself never sees that value.
        while (engine.generation() < generations && fleets.cost(engine.best()) > optimum + 1e-6) {
          engine.run(1 + generations / 200);
        }
        Solution best = engine.best();
        assertThat(best.feasible())
            .as("trial %d", trial)
            .isEqualTo(Double.isFinite(fleets.cost(best)));
        if (best.feasible()) {
          assertThat(fleets.reportedCost(best)).isCloseTo(fleets.cost(best), within(1e-6));
        }
        if (fleets.cost(best) > optimum + 1e-6) {
          misses.add(
              "%s in trial %d %s: %s for %s"
                  .formatted(preset, trial, fleets.features, fleets.cost(best), optimum));
        }
      }
    }
    assertThat(String.join("\n", misses)).isEmpty();
    assertThat(features).hasSize(18);
  }
}

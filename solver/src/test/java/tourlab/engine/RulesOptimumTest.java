package tourlab.engine;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tourlab.operator.Examples;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Solution;

/** Compares every preset, and Exact, with brute force. Run more trials with -Drules=500. */
@Tag("slow")
class RulesOptimumTest {
  static final Map<String, Integer> GENERATIONS =
      new TreeMap<>(
          Map.ofEntries(
              entry("paper", 3000),
              entry("borgulya", 3000),
              entry("tuned", 100),
              entry("tuned-1", 100),
              entry("prins", 1000),
              entry("alns", 1000),
              entry("hgs", 1000),
              entry("ils", 10_000),
              entry("annealing", 500),
              entry("tabu", 30_000)));

  private static Instance tiny(int trial) {
    int customers = Integer.getInteger("rules.customers", 6);
    if (trial % 4 == 3) {
      return Examples.variedThenTimed(customers, trial % 32, 16);
    }
    Random random = new Random(1000L * trial);
    double[] demands = random.ints(customers + 1, 1, 10).asDoubleStream().toArray();
    demands[0] = 0;
    return Instance.of(
        "tiny",
        random.doubles(customers + 1, 0, 100).toArray(),
        random.doubles(customers + 1, 0, 100).toArray(),
        demands,
        15 + random.nextInt(25));
  }

  @Test
  void everyPresetAndExactReachTheOptimumUnderRandomRules() {
    List<String> misses = new ArrayList<>();
    int first = Integer.getInteger("rules.first", 0);
    for (int trial = first;
        trial < first + Integer.getInteger("rules", 2 * RandomRules.KINDS);
        trial++) {
      RandomRules rules;
      try {
        rules = new RandomRules(tiny(trial), trial, trial);
      } catch (InputException e) {
        assertThat(e).hasMessageContaining("no feasible solution");
        continue;
      }
      double optimum = rules.optimum();
      checkExact(rules, optimum);
      for (String preset : GENERATIONS.keySet()) {
        Solution best = search(rules.instance, preset, trial, optimum);
        assertThat(best.feasible()).isEqualTo(rules.feasible(best.routes()));
        if (best.feasible()) {
          assertThat(best.cost()).isCloseTo(rules.cost(best.routes()), within(1e-6));
        }
        if (Double.isFinite(optimum) && !reaches(best, optimum)) {
          misses.add(
              preset
                  + " in trial "
                  + trial
                  + " "
                  + rules.names
                  + ": "
                  + best.fitness()
                  + " for "
                  + optimum);
        }
      }
    }
    assertThat(String.join("\n", misses)).isEmpty();
  }

  private static boolean reaches(Solution solution, double optimum) {
    return solution.feasible() && solution.cost() < optimum + 1e-6;
  }

  /** Stops at the optimum only to save time. The search itself never sees that value. */
  private static Solution search(Instance instance, String preset, int seed, double optimum) {
    int generations = Double.isFinite(optimum) ? GENERATIONS.get(preset) : 5;
    Engine engine =
        Engine.start(instance, Config.preset(preset).withSeed(seed).withGenerations(generations));
    while (engine.generation() < generations && !reaches(engine.best(), optimum)) {
      engine.run(1 + generations / 200);
    }
    return engine.best();
  }

  private static void checkExact(RandomRules rules, double optimum) {
    if (Double.isInfinite(optimum)) {
      assertThatThrownBy(() -> Exact.solve(rules.instance))
          .hasMessageContaining("has no feasible solution");
    } else {
      Solution exact = Exact.solve(rules.instance);
      assertThat(rules.feasible(exact.routes())).as("%s", rules.names).isTrue();
      assertThat(exact.cost()).as("%s", rules.names).isCloseTo(optimum, within(1e-6));
    }
  }
}

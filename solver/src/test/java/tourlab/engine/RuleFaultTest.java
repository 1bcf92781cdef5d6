package tourlab.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tourlab.core.OperatorCalls;
import tourlab.io.Checkpoints;
import tourlab.operator.Examples;
import tourlab.operator.Move;
import tourlab.operator.Mutation;
import tourlab.operator.OwnOperators;
import tourlab.operator.Routes;
import tourlab.problem.Constraint;
import tourlab.problem.Cost;
import tourlab.problem.Instance;
import tourlab.problem.RuleException;
import tourlab.problem.Solution;

@Tag("slow")
class RuleFaultTest {
  private static final List<Config> CONFIGS =
      List.of(
          Searches.SMALL,
          Searches.SMALL
              .withNeighbours(4)
              .with(Move.of("own-relocate", OwnOperators::relocationPrice, Routes::relocate))
              .with(
                  Mutation.of(
                      "own-swap", (routes, random) -> routes.swap(1, 2 + random.nextInt(5)))),
          Searches.SMALL.with("penalty", "adaptive-penalty"),
          Config.tuned().withBurst(20).withPopulationEffort(1),
          Config.preset("prins").withPopulationSize(6),
          Config.preset("alns").withBurst(5),
          Config.preset("borgulya").withPopulationSize(5).with("borgulya.itt", 3),
          Config.preset("hgs").with(Map.of("hgs.mu", 3, "hgs.lambda", 4)),
          Config.preset("ils"),
          Config.preset("annealing").with("annealing.proposals", 60),
          Config.preset("tabu"));

  @TempDir Path folder;

  /** The rules fail from this call on, until the test mends them. */
  private long failFrom = Long.MAX_VALUE;

  private long calls;

  private double counted(double value) {
    if (++calls >= failFrom && failFrom % 2 == 0) {
      throw new IllegalStateException("no fuel price");
    }
    return calls >= failFrom ? Double.NaN : value;
  }

  private Instance instance(int trial) {
    Instance instance =
        Examples.varied(13, trial % 4)
            .with(Constraint.perRoute("stops", route -> counted(route.size() - 5)));
    return switch (trial % 3) {
      case 0 -> instance;
      case 1 ->
          instance.with(
              Cost.perRoute("fuel", route -> counted(0.02 * route.load() * route.length())));
      default -> instance.with(Cost.of("first", all -> counted(all.vehicles().get(0).length())));
    };
  }

  @Test
  void aSearchWhoseRuleFailsAtAnyCallCanBeReadAndSavedAndThenGoesOnUnchanged() {
    for (int trial = 0; trial < Integer.getInteger("faults", 3) * CONFIGS.size(); trial++) {
      Config config = CONFIGS.get(trial % CONFIGS.size()).withSeed(trial).withGenerations(25);
      Instance instance = instance(trial);
      Engine plain = Engine.start(instance, config);
      calls = 0;
      plain.run();
      int gap = (int) (calls / 15);
      Engine faulty = Engine.start(instance, config);
      Random random = new Random(trial);
      int failures = 0;
      for (; failures < 200; failures++) {
        failFrom = calls + 1 + random.nextInt(gap);
        Throwable thrown = catchThrowable(faulty::run);
        if (thrown == null) {
          break;
        }
        assertThat(thrown).as("trial %d", trial).isInstanceOf(RuleException.class);
        assertThat(faulty.best().unvisited()).isEmpty();
        assertThat(faulty.status().toString()).contains("Best: ");
        Checkpoints.save(faulty, folder.resolve("run.json"));
      }
      failFrom = Long.MAX_VALUE;
      faulty.run();

      assertThat(failures).isGreaterThan(5);
      assertThat(Trajectory.of(faulty)).as("trial %d", trial).isEqualTo(Trajectory.of(plain));
    }
  }

  @Test
  void aRuleThatDoesNotReturnIsNamedToWhoeverWatchesItsThread() throws InterruptedException {
    Semaphore entered = new Semaphore(0);
    Semaphore released = new Semaphore(0);
    Instance instance =
        Examples.varied(1, 0)
            .with(
                Cost.perRoute(
                    "slow",
                    route -> {
                      entered.release();
                      released.acquireUninterruptibly();
                      return 0;
                    }));
    Thread caller = new Thread(() -> Solution.parse(instance, "1"));
    caller.start();
    entered.acquire();

    OperatorCalls.overdue(caller, Duration.ZERO);
    Optional<String> during = OperatorCalls.overdue(caller, Duration.ZERO);
    released.release();
    caller.join();

    assertThat(during.orElseThrow()).startsWith("The cost \"slow\" has not returned");
    assertThat(OperatorCalls.overdue(caller, Duration.ZERO)).isEmpty();
  }

  @Test
  void aRuleThatChangesIsNamedWhenTheSearchGoesBack() {
    double[] price = {0.01};
    Instance instance =
        Examples.varied(20, 1).with(Cost.perRoute("fuel", r -> price[0] * r.load() * r.length()));
    Engine engine = Engine.start(instance, Searches.SMALL);
    engine.run(30);
    price[0] = 5;

    assertThatThrownBy(() -> engine.rewindTo(29))
        .hasMessageContaining("your own cost \"fuel\"")
        .hasMessageContaining("must give the same number");
    assertThat(engine.generation()).isEqualTo(30);
  }
}

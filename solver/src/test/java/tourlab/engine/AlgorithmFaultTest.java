package tourlab.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import tourlab.operator.Algorithm;
import tourlab.operator.Examples;
import tourlab.operator.LocalSearch;
import tourlab.operator.Move;
import tourlab.operator.Mutation;
import tourlab.operator.OperatorException;
import tourlab.operator.Step;
import tourlab.problem.InputException;
import tourlab.problem.Solution;

/** Functions that fail, and functions that do not repeat themselves. */
class AlgorithmFaultTest {
  private static final String HERE = "line %d of AlgorithmFaultTest.java";

  private static int line() {
    return new Throwable().getStackTrace()[1].getLineNumber();
  }

  private static Algorithm.Body failingIn(int generation) {
    return step -> {
      step.state().add("begun", 1);
      Solution improved = step.improve(step.mutate(step.population().get(0)));
      step.state().add("ended", step.random().nextDouble());
      step.replace(step.population().get(step.generation() == generation ? 7 : 0), improved);
    };
  }

  private static final int FAILING_LINE = line() - 4;

  @Test
  void aFunctionThatThrowsIsNamedWithItsLineAndACorrectedForkGoesOn() {
    Engine engine = AlgorithmTest.start(failingIn(5));
    Engine plain = AlgorithmTest.start(failingIn(0));

    for (int attempt = 0; attempt < 2; attempt++) {
      assertThatThrownBy(() -> engine.run(10))
          .isInstanceOf(OperatorException.class)
          .hasMessageContainingAll("\"mine\"", "generation 5", HERE.formatted(FAILING_LINE))
          .hasCauseInstanceOf(IndexOutOfBoundsException.class);
    }
    Engine corrected = engine.fork(plain.config());
    corrected.run(6);
    plain.run(10);

    assertThat(Trajectory.of(corrected)).isEqualTo(Trajectory.of(plain));
    assertThat(corrected.stateTrace("mine")).isEqualTo(plain.stateTrace("mine"));
    assertThat(engine.stepBack().generation()).isEqualTo(5);
  }

  @Test
  void hiddenStateIsNamedWithItsLineAndTheEngineGoesOn() {
    AtomicInteger hidden = new AtomicInteger();
    int line = line() + 4;
    Engine engine =
        AlgorithmTest.start(
            step -> {
              Solution kicked = step.mutate(step.best(), hidden.incrementAndGet());
              step.improve(kicked);
            });
    engine.run(3);
    engine.stepCall();

    assertThatThrownBy(engine::stepCall)
        .isInstanceOf(OperatorException.class)
        .hasMessageContainingAll("another way", HERE.formatted(line), "step.state()");
    assertThat(engine.moment().descendant()).isEmpty();
    engine.run(5);
    assertThatThrownBy(() -> engine.rewindTo(6))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("Cannot rewind", HERE.formatted(line));
    assertThat(engine.generation()).isEqualTo(8);
  }

  @Test
  void aFunctionThatCatchesEverythingStillFollowsThePlainRun() {
    Algorithm.Body body =
        step -> {
          for (int i = 0; i < 3; i++) {
            try {
              step.replace(step.population().get(0), step.improve(step.mutate(step.best())));
            } catch (Throwable everything) {
              step.state().add("caught", 1 + step.random().nextInt(5));
            } finally {
              step.state().add("finished", 1);
            }
          }
        };
    Engine stepped = AlgorithmTest.start(body);
    stepped.addListener(
        event -> {
          if (event.generation() == 2 && event instanceof Event.Mutated) {
            throw new ArithmeticException("from the listener");
          }
        });
    int thrown = 0;
    while (stepped.generation() < 4) {
      try {
        stepped.stepUntil(event -> true);
      } catch (ArithmeticException e) {
        thrown++;
      }
    }
    Engine plain = AlgorithmTest.start(body);
    plain.run(4);

    assertThat(thrown).isEqualTo(3);
    assertThat(Trajectory.of(stepped)).isEqualTo(Trajectory.of(plain));
    assertThat(stepped.stateTrace("mine")).isEqualTo(plain.stateTrace("mine"));
  }

  @Test
  void aWrongCallSaysWhatIsWrongAndWhere() {
    Solution foreign = Examples.scrambled(Examples.varied(20, 1), new Random(1));
    Mutation namesake = Mutation.of("swap", (routes, random) -> {});
    Map<String, Algorithm.Body> faults =
        Map.ofEntries(
            Map.entry("another instance", step -> step.improve(foreign)),
            Map.entry("not visited", step -> step.add(Solution.parse(step.instance(), "1 2"))),
            Map.entry("is not in the population", step -> step.remove(step.construct())),
            Map.entry("\"elite\" is empty", step -> step.in("elite").select()),
            Map.entry("has no crossover", step -> step.cross(step.best(), step.best())),
            Map.entry("solution", step -> step.mutate(null)),
            Map.entry("0 or more", step -> step.withPenalty(Double.NaN)),
            Map.entry("no customer 21", step -> step.price(step.best(), Move.SWAP, 1, 21)),
            Map.entry("no neighbour 19", step -> step.nearest(1, 19)),
            Map.entry("neither a ruin", step -> step.ruinAndRecreate(step.best(), Move.SWAP)),
            Map.entry("is taken", step -> step.mutate(step.improve(step.best()), namesake)),
            Map.entry(
                "only with built-in moves",
                step ->
                    step.withEdgePenalties((a, b) -> 1)
                        .improve(step.best(), LocalSearch.RUIN_AND_RECREATE)),
            Map.entry(
                "is NaN",
                step -> step.withEdgePenalties((a, b) -> Double.NaN).improve(step.best())),
            Map.entry(
                "100,000 calls",
                step -> {
                  while (step.generation() > 0) {
                    step.clearMemory();
                  }
                }));
    faults.forEach(
        (message, body) -> {
          Engine engine = AlgorithmTest.start(body);
          assertThatThrownBy(() -> engine.run(1))
              .hasMessageContainingAll(message, "of AlgorithmFaultTest.java");
          assertThat(engine.fork(AlgorithmTest.CONFIG).run(3).status().generation()).isEqualTo(3);
        });
  }

  @Test
  void aStepCannotBeUsedOutsideItsFunction() {
    List<Step> escaped = new ArrayList<>();
    AlgorithmTest.start(escaped::add).run(1);
    Engine nested =
        AlgorithmTest.start(
            step ->
                step.mutate(step.best(), Mutation.of("sly", (routes, random) -> step.construct())));

    assertThatThrownBy(() -> escaped.get(0).construct()).hasMessageContaining("own function");
    assertThatThrownBy(() -> nested.run(1)).hasMessageContainingAll("\"sly\"", "own function");
  }

  @Test
  void anInterruptEndsALoopThatOnlyPricesMoves() {
    Engine engine =
        AlgorithmTest.start(
            step -> {
              Thread.currentThread().interrupt();
              while (step.generation() > 0) {
                step.price(step.best(), Move.SWAP, 1, 2);
              }
            });

    RunResult.Reason reason = engine.run().reason();

    assertThat(Thread.interrupted()).isTrue();
    assertThat(reason).isEqualTo(RunResult.Reason.INTERRUPTED);
    assertThat(engine.work()).isZero();
  }
}

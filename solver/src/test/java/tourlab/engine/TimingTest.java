package tourlab.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tourlab.core.FacadeAccess;
import tourlab.engine.history.RecordedTiming;
import tourlab.operator.Examples;
import tourlab.problem.Instance;

/** Tests running a budget in shares, and repeating a timed run from its recorded timing. */
class TimingTest {
  private static final Instance INSTANCE = Examples.varied(60, 0);

  private static List<Object> end(Engine engine) {
    return List.of(engine.best(), engine.generation(), engine.work(), engine.population());
  }

  private static Engine timed(Config config) {
    // On a busy machine, the time may run out within the first population.
    for (double seconds = 0.1; ; seconds *= 2) {
      Engine engine = Engine.start(INSTANCE, config.withSeconds(seconds));
      engine.run();
      if (engine.generation() > 5) {
        return engine;
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"tuned, 1", "tuned, 2", "alns, 1", "paper, 1"})
  void aTimedRunIsMadeAgainAtAnySpeed(String preset, int threads) {
    Engine first = timed(Config.preset(preset).withThreads(threads).withBurst(50));
    String text =
        RecordedTiming.of(FacadeAccess.delegateOf(first), first.work()).orElseThrow().text();
    Supplier<Engine> again =
        () -> new Engine(INSTANCE, first.config(), RecordedTiming.parse(text).orElseThrow());

    Engine quick = again.get();
    assertThat(quick.run().reason()).isEqualTo(RunResult.Reason.SECONDS);
    Engine slow = again.get();
    slow.run(2);
    slow = slow.fork();
    slow.runUntil(event -> false);

    assertThat(end(quick)).isEqualTo(end(first)).isEqualTo(end(slow));
  }

  @Test
  void aDamagedTimingIsNone() {
    Engine engine = timed(Config.tuned().withBurst(50));
    String text =
        RecordedTiming.of(FacadeAccess.delegateOf(engine), engine.work()).orElseThrow().text();
    for (String damaged :
        List.of("", text.substring(0, text.length() - 9), "x" + text, text + " 1 1", text + " x")) {
      assertThat(RecordedTiming.parse(damaged)).isEmpty();
    }
  }

  @Test
  void aRunInSharesIsTheWholeRun() {
    for (int seed = 0; seed < 6; seed++) {
      Engine whole = Searches.start(seed);
      whole.run();
      Engine parts = Searches.start(seed);
      parts.runTo(0.25);
      assertThat(parts.generation()).isEqualTo(15);
      parts.runTo(0.1);
      assertThat(parts.generation()).isEqualTo(15);
      parts.runTo(1);
      assertThat(end(parts)).isEqualTo(end(whole));
    }
    assertThatThrownBy(() -> Searches.start(0).runTo(50)).hasMessageContaining("from 0 to 1");
  }
}

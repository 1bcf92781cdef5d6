package tourlab.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import tourlab.engine.Config;
import tourlab.engine.Engine;
import tourlab.io.Instances;
import tourlab.operator.Mutation;
import tourlab.problem.InputException;
import tourlab.study.run.StudyMonitor;

/** A user's code that never returns, and that ignores interrupts. */
@Tag("slow")
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class HangTest {
  private static final Config SMALL =
      Config.paper().withPopulationSize(3).withPreparationGenerations(0);

  private final Semaphore gate = new Semaphore(0);
  private final Mutation spin =
      Mutation.of("spin", (routes, random) -> gate.acquireUninterruptibly());

  @AfterEach
  void letTheThreadsEnd() {
    gate.release(1_000_000);
    StudyMonitor.setDefault(() -> tally -> {});
  }

  private static <T> CompletableFuture<T> inBackground(Supplier<T> work) {
    return CompletableFuture.supplyAsync(work, task -> new Thread(task).start());
  }

  /** The cases wait side by side, as each takes the watchdog's ten seconds. */
  @Test
  void aTimedStudyNamesWhatHangsAndIsGivenUpAndTheNextOneRuns() {
    List<String> notes = new CopyOnWriteArrayList<>();
    StudyMonitor.setDefault(() -> tally -> notes.addAll(tally.notes()));
    Study timed = Study.of("sample-8").baseline(SMALL).seeds(3).seconds(0.05);
    Measure stuck =
        Measure.atEnd(
            "stuck",
            run -> {
              gate.acquireUninterruptibly();
              return 0;
            });

    var inWarmUp = inBackground(() -> timed.variant("mine", c -> c.withMutations(spin)).run());
    var onEveryCore =
        inBackground(
            () -> timed.seeds(Runtime.getRuntime().availableProcessors()).measure(stuck).run());

    assertThatThrownBy(inWarmUp::join)
        .cause()
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("The mutation \"spin\" has not returned", "restart the kernel");
    assertThatThrownBy(onEveryCore::join)
        .hasMessageContaining("The measure \"stuck\" has not returned");
    assertThat(notes).anyMatch(note -> note.startsWith("The mutation \"spin\" has not returned"));
    StudyResults next = timed.seeds(1).run();
    assertThat(next.complete()).isTrue();
    assertThat(next.toString()).contains("A stopped study still takes a core");
  }

  @Test
  void aStoppedEngineThatIsStuckInAnOperatorSaysSoAndGoesOnIfThatReturns() throws Exception {
    AtomicBoolean entered = new AtomicBoolean();
    Mutation busy =
        Mutation.of(
            "spin",
            (routes, random) -> {
              entered.set(true);
              while (gate.availablePermits() == 0) {
                Thread.yield();
              }
            });
    Engine engine = Engine.start(Instances.load("sample-8"), SMALL.withMutations(busy));
    Thread cell = new Thread(engine::run);
    cell.start();
    Samples.waitUntil(entered::get);
    cell.interrupt();

    for (Runnable call : List.<Runnable>of(engine::best, engine::stepMove)) {
      assertThatThrownBy(call::run)
          .hasMessageContainingAll("The mutation \"spin\" has not returned", "restart");
    }

    gate.release(1_000_000);
    cell.join();
    assertThat(engine.run(2).status().generation()).isEqualTo(2);
  }
}

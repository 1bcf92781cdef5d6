package tourlab.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import tourlab.engine.Config;
import tourlab.engine.Engine;
import tourlab.io.Instances;
import tourlab.operator.Algorithm;
import tourlab.operator.Mutation;
import tourlab.operator.Operator;
import tourlab.problem.InputException;
import tourlab.study.result.StudyFolder;
import tourlab.study.run.StudyMonitor;
import tourlab.study.slurm.SlurmClient;
import tourlab.study.slurm.Worker;

/** Studies and engines whose user code never returns and ignores interrupts. */
@Tag("slow")
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class HangTest {
  private static final Config SMALL =
      Config.paper().withPopulationSize(3).withPreparationGenerations(0);

  private final Semaphore gate = new Semaphore(0);
  private final Mutation spin =
      Mutation.of("spin", (routes, random) -> gate.acquireUninterruptibly());

  @TempDir Path folder;

  @AfterEach
  void letTheThreadsEnd() {
    gate.release(1_000_000);
    StudyMonitor.setDefault(() -> counts -> {});
  }

  private static <T> CompletableFuture<T> inBackground(Supplier<T> work) {
    return CompletableFuture.supplyAsync(work, task -> new Thread(task).start());
  }

  /** The cases run concurrently, because each waits for ten seconds. */
  @Test
  void aTimedStudyNamesWhatHangsAndIsGivenUpAndTheNextOneRuns() throws IOException {
    List<String> notes = new CopyOnWriteArrayList<>();
    StudyMonitor.setDefault(() -> counts -> notes.addAll(counts.notes()));
    Study timed = Study.of("sample-8").baseline(SMALL).seeds(3).seconds(0.05);
    Measure stuck =
        Measure.atEnd(
            "stuck",
            run -> {
              gate.acquireUninterruptibly();
              return 0;
            });

    Path hold = Files.createFile(folder.resolve("hold"));
    Operator held = OperatorLibrary.load(Samples.gate(folder, hold)).get("gate");
    Path runs = folder.resolve("runs");
    Slurm.cluster()
        .using(
            new SlurmClient(new FakeSlurm(), Map.of()),
            Files.writeString(folder.resolve("tourlab.jar"), "jar"))
        .runsPerTask(2)
        .submit(
            Study.of(Instances.generate(30, 1))
                .baseline(SMALL)
                .variant("held", c -> c.with(held))
                .seeds(1)
                .seconds(0.05)
                .folder(runs));

    var onCluster =
        inBackground(
            () ->
                new Worker(new StudyFolder(runs), line -> {}).run(runs.resolve("slurm/1/0.json")));
    var inWarmUp = inBackground(() -> timed.variant("mine", c -> c.withMutations(spin)).run());
    var onEveryCore =
        inBackground(
            () -> timed.seeds(Runtime.getRuntime().availableProcessors()).measure(stuck).run());

    Algorithm always = Algorithm.of("always", step -> gate.acquireUninterruptibly());
    var inTrial = inBackground(() -> timed.variant("mine", c -> c.with(always)).run());
    Algorithm late =
        Algorithm.of(
            "late", step -> gate.acquireUninterruptibly(step.instance().customers() == 8 ? 1 : 0));
    var inFunction = inBackground(() -> timed.variant("mine", c -> c.with(late)).run());

    assertThatThrownBy(inTrial::join)
        .hasMessageContainingAll("The algorithm \"always\" has not returned", "trial run");
    assertThatThrownBy(inFunction::join)
        .hasMessageContainingAll("The algorithm \"late\" has not returned", "time limit");
    assertThatThrownBy(inWarmUp::join)
        .cause()
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("The mutation \"spin\" has not returned", "restart the kernel");
    assertThatThrownBy(onEveryCore::join)
        .hasMessageContaining("The measure \"stuck\" has not returned");
    assertThatThrownBy(onCluster::join)
        .hasMessageContaining("The mutation \"gate\" has not returned");
    assertThat(new StudyFolder(runs).failedKeys()).isEmpty();
    Files.delete(hold);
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

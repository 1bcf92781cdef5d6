package tourlab.engine.scheme;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import tourlab.engine.phase.SearchObserver;
import tourlab.search.run.Deadline;
import tourlab.search.run.OperatorCounters;
import tourlab.search.run.RunContext;

/**
 * Makes the descendants of a {@link GenerationBatch} on several threads. The pool holds no state
 * that the search could not compute again, and its threads work only during a call of {@link
 * #take}.
 */
final class WorkerPool {
  private static final ExecutorService THREADS =
      Executors.newCachedThreadPool(
          work -> {
            Thread thread = new Thread(work, "tourlab-search");
            thread.setDaemon(true);
            return thread;
          });

  private final Search mainSearch;

  /** One private copy of the search for each thread. */
  private final List<Search> workers = new ArrayList<>();

  /** The finished descendants, by generation. */
  private final Map<Long, Result> ready = new ConcurrentHashMap<>();

  /**
   * A descendant that is ready for replacement, with the random state, work and counters that
   * resulted from making it.
   */
  record Result(
      CurrentGeneration.Saved descendant,
      long random,
      long work,
      List<OperatorCounters.WorkerCounts> counters) {}

  WorkerPool(Search mainSearch) {
    this.mainSearch = mainSearch;
    Snapshot state = mainSearch.save();
    int cores = Runtime.getRuntime().availableProcessors();
    while (workers.size() < Math.min(mainSearch.budget.threads, cores)) {
      workers.add(
          new Search(
              mainSearch.run.graph,
              state,
              mainSearch.settings,
              new ClockLog(ClockLog.Saved.BLANK)));
    }
  }

  /**
   * Returns the descendant of the generation that has just begun. Returns null if the time limit or
   * an interrupt stopped the workers first.
   */
  @Nullable Result take(GenerationBatch batch) {
    long generation = mainSearch.run.generation;
    if (!ready.containsKey(generation)) {
      ready.clear();
      makeDescendantsFrom(generation, batch);
    }
    return ready.remove(generation);
  }

  private void makeDescendantsFrom(long generation, GenerationBatch batch) {
    AtomicLong next = new AtomicLong(generation);
    Thread caller = Thread.currentThread();
    BooleanSupplier stopped = () -> caller.isInterrupted() || mainSearch.run.deadline.timeIsUp();
    List<CompletableFuture<Void>> tasks = new ArrayList<>();
    for (Search worker : workers.subList(1, workers.size())) {
      tasks.add(CompletableFuture.runAsync(() -> runWorker(worker, batch, next, stopped), THREADS));
    }
    try {
      runWorker(workers.get(0), batch, next, stopped);
    } finally {
      tasks.forEach(CompletableFuture::join);
    }
  }

  private void runWorker(
      Search worker, GenerationBatch batch, AtomicLong next, BooleanSupplier stopped) {
    worker.run.deadline.begin(stopped);
    try {
      makeUnclaimedDescendants(worker, batch, next);
    } catch (Deadline.Stopped e) {
      // The descendant stays unfinished, and the worker starts afresh on its next task.
    }
  }

  private void makeUnclaimedDescendants(Search worker, GenerationBatch batch, AtomicLong next) {
    RunContext run = worker.run;
    run.fitnessFunction.weight = mainSearch.run.fitnessFunction.weight;
    worker.memory().restore(mainSearch.memory().ecm());
    for (long number = next.getAndIncrement();
        number <= batch.last();
        number = next.getAndIncrement()) {
      run.work = 0;
      run.counters.beginWorkerCounts();
      long lastTick = System.nanoTime();
      worker.beginBatchGeneration(batch, number);
      while (worker.phase != GenerationPhase.REINSERTION) {
        long now = System.nanoTime();
        worker.chargeTime(now - lastTick);
        lastTick = now;
        run.mark();
        run.deadline.checkNow();
        worker.step(SearchObserver.NONE);
      }
      ready.put(
          number,
          new Result(
              worker.currentGeneration.save(),
              run.random.state(),
              run.work,
              run.counters.workerCounts()));
    }
  }
}

package tourlab.study.run;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tourlab.problem.InputException;
import tourlab.problem.Internal;
import tourlab.study.plan.Experiment;
import tourlab.study.plan.Job;
import tourlab.study.result.Outcome;
import tourlab.study.result.Store;

/** Runs the missing jobs of an experiment on this machine's cores. */
@Internal
public final class ThreadRunner {
  private static final int CORES = Runtime.getRuntime().availableProcessors();

  /** Shared by all studies in this JVM: a timed run that has to share a core is cheated. */
  private static final Semaphore TIMED_SLOTS = new Semaphore(CORES, true);

  private static final long REPORT_MILLIS = 250;
  private static final long STOP_MILLIS = 1000;

  private final Experiment experiment;
  private final @Nullable Store store;
  private final List<Job> all;
  private final List<Job> missing;
  private final Map<String, Outcome> outcomes = new ConcurrentHashMap<>();
  private final AtomicInteger next = new AtomicInteger();
  private final AtomicReference<@Nullable Throwable> fault = new AtomicReference<>();
  private volatile boolean stopped;

  private int running;
  private int ended;
  private int failed;
  private double effortLeft;
  private double effortSpent;
  private double secondsSpent;

  /** The venue of one study, on so many threads; 0 for one a core. */
  public static Campaign.Venue venue(@Nullable Store store, int threads) {
    Set<String> warm = new HashSet<>();
    return (experiment, known, listener) ->
        new ThreadRunner(experiment, store, known).run(threads, warm, listener);
  }

  private ThreadRunner(Experiment experiment, @Nullable Store store, Map<String, Outcome> known) {
    this.experiment = experiment;
    this.store = store;
    all = experiment.design().interleaved();
    outcomes.putAll(known);
    if (store != null) {
      store.describe(experiment);
      outcomes.putAll(
          store.finished(all.stream().filter(job -> !known.containsKey(job.key())).toList()));
    }
    missing = all.stream().filter(job -> !outcomes.containsKey(job.key())).toList();
    effortLeft = missing.stream().mapToDouble(Demand::seconds).sum();
  }

  /**
   * The outcomes by key. When interrupted, returns those there are and leaves the flag set.
   *
   * @param wanted how many threads, which runs with several share; 0 for one a core
   * @param warm the variants whose code has been compiled, by digest
   */
  private Map<String, Outcome> run(int wanted, Set<String> warm, Consumer<Tally> listener) {
    boolean timed = experiment.design().timed();
    int width = Math.min(CORES, Demand.threads(missing));
    int count = Math.min(atOnce(wanted, CORES, width, timed), missing.size());
    listener.accept(progress(count));
    if (timed && count > 0 && warm.addAll(experiment.configs().keySet())) {
      Job first = missing.get(0);
      Solver.warmUp(first, experiment.instance(first), experiment.configs().values());
    }
    CountDownLatch finished = new CountDownLatch(count);
    List<Thread> threads = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Thread thread = new Thread(() -> work(timed ? width : 0, finished), "study-" + i);
      thread.setDaemon(true);
      threads.add(thread);
      thread.start();
    }
    boolean interrupted = false;
    try {
      while (!finished.await(REPORT_MILLIS, TimeUnit.MILLISECONDS) && fault.get() == null) {
        listener.accept(progress(count));
      }
    } catch (InterruptedException e) {
      interrupted = true;
    } finally {
      stop(threads, finished);
    }
    listener.accept(progress(0));
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    Throwable thrown = fault.get();
    if (thrown != null) {
      throw thrown instanceof InputException input ? input : new IllegalStateException(thrown);
    }
    return Map.copyOf(outcomes);
  }

  /**
   * How many runs of so many threads go at once. Only untimed ones of one thread may share cores.
   */
  public static int atOnce(int wanted, int cores, int width, boolean timed) {
    int threads = wanted == 0 ? cores : timed || width > 1 ? Math.min(wanted, cores) : wanted;
    return Math.max(1, threads / width);
  }

  private void stop(List<Thread> threads, CountDownLatch finished) {
    stopped = true;
    threads.forEach(Thread::interrupt);
    try {
      finished.await(STOP_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void work(int slots, CountDownLatch finished) {
    try {
      for (int i = next.getAndIncrement(); i < missing.size(); i = next.getAndIncrement()) {
        if (stopped) {
          return;
        }
        if (slots > 0) {
          TIMED_SLOTS.acquire(slots);
        }
        try {
          solve(missing.get(i));
        } finally {
          TIMED_SLOTS.release(slots);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (RuntimeException | Error e) {
      // Not a run's failure, which is an outcome, but such as a full disk: going on would lose
      // work.
      fault.compareAndSet(null, e);
    } finally {
      finished.countDown();
    }
  }

  private void solve(Job job) {
    synchronized (this) {
      running++;
    }
    long start = System.nanoTime();
    Optional<Outcome> outcome =
        Solver.solve(
            job, experiment.instance(job), experiment.config(job), experiment.probes(), store);
    synchronized (this) {
      running--;
      if (outcome.isPresent()) {
        outcomes.put(job.key(), outcome.get());
        ended++;
        failed += outcome.get().failed() ? 1 : 0;
        effortLeft -= Demand.seconds(job);
        effortSpent += Demand.seconds(job);
        secondsSpent += (System.nanoTime() - start) / 1e9;
      }
    }
  }

  private synchronized Tally progress(int threads) {
    int done = all.size() - missing.size() + ended - failed;
    if (threads == 0) {
      return new Tally(all.size(), done, failed, 0, 0, OptionalDouble.empty(), List.of());
    }
    OptionalDouble left =
        effortSpent > 0
            ? OptionalDouble.of(Math.max(0, effortLeft) * secondsSpent / effortSpent / threads)
            : OptionalDouble.empty();
    int queued = missing.size() - ended - running;
    return new Tally(all.size(), done, failed, running, queued, left, List.of());
  }
}

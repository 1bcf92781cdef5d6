package tourlab.engine.scheme;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tourlab.problem.Fitness;
import tourlab.problem.Internal;
import tourlab.problem.Solution;
import tourlab.search.run.Individual;
import tourlab.search.run.OperatorCounters;
import tourlab.search.run.PersistentList;
import tourlab.search.run.RunContext;

/**
 * Records the convergence history of a search. Samples are thinned out as the run goes on, so the
 * memory grows only with the number of new best solutions and restarts.
 */
@Internal
public final class TraceRecorder {
  static final Saved BLANK =
      new Saved(List.of(), 1, PersistentList.empty(), List.of(), 1, PersistentList.empty());

  private static final int MAX_SAMPLES = 2048;
  private static final int MAX_SOLUTIONS = 256;
  private static final int MAX_STATE_VALUES = 32;

  /** The total number of customer visits that the kept solutions may hold. */
  private static final int VISIT_BUDGET = 1_000_000;

  private final Search search;
  private final RunContext run;
  private final List<Sample> samples;
  private long sampleStride;
  private PersistentList<Best> bests;
  private final List<Solution> solutions;
  private int solutionStride;
  private PersistentList<Long> restarts;

  /**
   * The components of the public {@code Trace.Point}, and the operators' state at that time.
   *
   * @param gains the total gain of each operator, in the order of the run's counters; null in a
   *     sample from a checkpoint of version 3 or earlier
   */
  public record Sample(
      @JsonProperty("generation") long generation,
      @JsonProperty("seconds") double seconds,
      @JsonProperty("work") long work,
      @JsonProperty("best") Fitness best,
      @JsonProperty("lowest") double lowest,
      @JsonProperty("median") double median,
      @JsonProperty("highest") double highest,
      @JsonProperty("feasibleShare") double feasibleShare,
      @JsonProperty("gauges") List<StateValue> stateValues,
      @JsonProperty("gains") @Nullable List<Double> gains) {}

  /** The value of one unindexed number in an operator's state. */
  public record StateValue(
      @JsonProperty("operator") String operator,
      @JsonProperty("name") String name,
      @JsonProperty("value") double value) {}

  /** The time at which a new best solution was found, and its fitness. */
  public record Best(
      @JsonProperty("generation") long generation,
      @JsonProperty("seconds") double seconds,
      @JsonProperty("work") long work,
      @JsonProperty("fitness") Fitness fitness) {}

  /**
   * The trace so far, as data.
   *
   * @param solutions the solutions of a sample of the new bests
   * @param solutionStride the number of new bests for each kept solution
   */
  public record Saved(
      @JsonProperty("points") List<Sample> samples,
      @JsonProperty("pointStride") long sampleStride,
      @JsonProperty("records") PersistentList<Best> bests,
      @JsonProperty("frames") List<Solution> solutions,
      @JsonProperty("frameStride") int solutionStride,
      @JsonProperty("restarts") PersistentList<Long> restarts) {}

  TraceRecorder(Search search, Saved saved) {
    this.search = search;
    run = search.run;
    samples = new ArrayList<>(saved.samples());
    sampleStride = saved.sampleStride();
    bests = saved.bests();
    solutions = new ArrayList<>(saved.solutions());
    solutionStride = saved.solutionStride();
    restarts = saved.restarts();
  }

  Saved save() {
    return new Saved(
        List.copyOf(samples),
        sampleStride,
        bests,
        List.copyOf(solutions),
        solutionStride,
        restarts);
  }

  void generationEnded() {
    if (search.generation % sampleStride == 0) {
      samples.add(sample());
      if (samples.size() > MAX_SAMPLES) {
        halve(samples);
        sampleStride *= 2;
      }
    }
  }

  void newBest() {
    if (bests.size() % solutionStride == 0) {
      solutions.add(run.best().solution());
      if (solutions.size()
          > Math.max(8, Math.min(MAX_SOLUTIONS, VISIT_BUDGET / (1 + run.graph.customers)))) {
        halve(solutions);
        solutionStride *= 2;
      }
    }
    bests = bests.plus(currentBest());
  }

  private Best currentBest() {
    return new Best(run.generation, search.seconds, run.work, run.best().fitness());
  }

  void restarted() {
    restarts = restarts.plus(run.generation);
  }

  /** Keeps the items at even indices. */
  private static <T> void halve(List<T> items) {
    int kept = (items.size() + 1) / 2;
    for (int i = 0; i < kept; i++) {
      items.set(i, items.get(2 * i));
    }
    items.subList(kept, items.size()).clear();
  }

  private Sample sample() {
    List<Individual> individuals = search.individuals();
    individuals = individuals.isEmpty() ? List.of(run.best()) : individuals;
    int size = individuals.size();
    double[] costs = new double[size];
    int feasible = 0;
    for (int rank = 0; rank < size; rank++) {
      costs[rank] = individuals.get(rank).fitness().cost();
      feasible += individuals.get(rank).fitness().feasible() ? 1 : 0;
    }
    Arrays.sort(costs);
    double median = (costs[(size - 1) / 2] + costs[size / 2]) / 2;
    return new Sample(
        search.generation,
        search.seconds,
        run.work,
        run.best().fitness(),
        costs[0],
        median,
        costs[size - 1],
        (double) feasible / size,
        stateValues(),
        run.counters.gains());
  }

  private List<StateValue> stateValues() {
    List<StateValue> values = new ArrayList<>();
    for (OperatorCounters counters : run.counters.all()) {
      if (!counters.state.numbers().isEmpty()) {
        counters.state.numbers().entrySet().stream()
            .limit(MAX_STATE_VALUES)
            .forEach(
                number ->
                    values.add(new StateValue(counters.name, number.getKey(), number.getValue())));
      }
    }
    return List.copyOf(values);
  }

  /** Returns the samples at evenly spaced generations, and a sample of the latest generation. */
  public List<Sample> samples() {
    List<Sample> all = new ArrayList<>(samples);
    if (all.isEmpty() || all.get(all.size() - 1).generation() < search.generation) {
      all.add(sample());
    }
    return all;
  }

  /**
   * Returns every new best. The current best has not been recorded yet if the initial population or
   * an algorithm's generation is unfinished, and it is then added.
   */
  public List<Best> bests() {
    return (bestIsRecorded() ? bests : bests.plus(currentBest())).toList();
  }

  private boolean bestIsRecorded() {
    return bests.size() > 0 && !run.best().fitness().betterThan(bests.last().fitness());
  }

  /** Returns the solution of an entry of {@link #bests()}, if it was kept. */
  public Optional<Solution> solution(int index) {
    if (index >= bests.size() - (bestIsRecorded() ? 1 : 0)) {
      return Optional.of(run.best().solution());
    }
    return index % solutionStride == 0
        ? Optional.of(solutions.get(index / solutionStride))
        : Optional.empty();
  }

  public List<Long> restarts() {
    return restarts.toList();
  }
}

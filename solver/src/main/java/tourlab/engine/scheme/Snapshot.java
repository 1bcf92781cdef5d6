package tourlab.engine.scheme;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tourlab.engine.algorithm.AlgorithmSnapshot;
import tourlab.problem.Instance;
import tourlab.problem.Internal;
import tourlab.search.memory.Losers;
import tourlab.search.run.Individual;
import tourlab.search.run.OperatorCounters;
import tourlab.search.run.SeededRandom;
import tourlab.search.setting.Setting;
import tourlab.search.setting.SettingReader;
import tourlab.search.setting.Settings;

/**
 * The whole state of a search as immutable data. Forks, rewinds and checkpoints all start from a
 * snapshot. The JSON keys are part of the checkpoint format, and must not change.
 *
 * @param initialRemaining the number of individuals of the initial population that are still to be
 *     built
 * @param stalledSince the generation of the last new best solution or restart
 * @param penaltyWeight the fitness function's penalty weight
 * @param best the best individual, which is null only before the first individual is built
 * @param current the generation of the built-in loop that is under way, if any
 * @param batch the latest generation batch, or null if the search uses one thread
 * @param algorithm the state of an algorithm's run, or null if the search has no algorithm
 */
@Internal
public record Snapshot(
    @JsonProperty("config") Settings config,
    @JsonProperty("random") long random,
    @JsonProperty("founders") int initialRemaining,
    @JsonProperty("generation") long generation,
    @JsonProperty("phase") GenerationPhase phase,
    @JsonProperty("stalledSince") long stalledSince,
    @JsonProperty("work") long work,
    @JsonProperty("seconds") double seconds,
    @JsonProperty("penalty") double penaltyWeight,
    @JsonProperty("population") List<Individual> population,
    @JsonProperty("best") @Nullable Individual best,
    @JsonProperty("memory") Losers memory,
    @JsonProperty("log") TraceRecorder.Saved trace,
    @JsonProperty("tallies") List<OperatorCounters.Saved> counters,
    @JsonProperty("current") CurrentGeneration.@Nullable Saved current,
    @JsonProperty("meeting") @Nullable GenerationBatch batch,
    @JsonProperty("algorithm") @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable AlgorithmSnapshot algorithm) {

  /** Returns the state of a search before its first individual is built. */
  public static Snapshot blank(Settings settings, Instance instance) {
    int initialSize = new Budget(new SettingReader(settings), instance).initialPopulationSize;
    return new Snapshot(
        settings,
        initialRandomState(settings),
        initialSize,
        0,
        GenerationPhase.SELECTION,
        0,
        0,
        0,
        Double.POSITIVE_INFINITY,
        List.of(),
        null,
        Losers.EMPTY,
        TraceRecorder.BLANK,
        List.of(),
        null,
        null,
        null);
  }

  static long initialRandomState(Settings settings) {
    return new SeededRandom((long) Objects.requireNonNull(settings.get(Setting.SEED))).state();
  }

  /**
   * Returns a key that orders snapshots in time. It is even at the end of a generation, and odd
   * within the next generation.
   */
  public long timeOrder() {
    return 2 * generation + (phase == GenerationPhase.SELECTION ? 0 : 1);
  }

  /** Returns the individuals of all populations, as they were after the last generation. */
  public List<Individual> individuals() {
    List<Individual> all = new ArrayList<>(population);
    if (algorithm != null) {
      algorithm.populations().values().forEach(all::addAll);
    }
    return all;
  }

  /** Returns the algorithm's generation that is under way, or null if there is none. */
  public AlgorithmSnapshot.@Nullable Unfinished unfinishedCalls() {
    return algorithm == null ? null : algorithm.generation();
  }

  /**
   * Returns the state from which an algorithm's unfinished generation begins again. The work and
   * the time that the generation has taken stay counted.
   */
  public Snapshot beforeUnfinishedCalls() {
    AlgorithmSnapshot.Unfinished unfinished = Objects.requireNonNull(unfinishedCalls());
    String name = Objects.requireNonNull(config.algorithm()).name();
    return new Snapshot(
        config,
        unfinished.random(),
        initialRemaining,
        generation,
        GenerationPhase.SELECTION,
        stalledSince,
        work,
        seconds,
        unfinished.weight(),
        unfinished.start().main(),
        unfinished.start().best(),
        unfinished.memory(),
        trace,
        counters.stream()
            .map(
                saved ->
                    saved.kind().equals(Settings.ALGORITHM_KIND) && saved.operator().equals(name)
                        ? saved.withState(unfinished.state())
                        : saved)
            .toList(),
        null,
        null,
        Objects.requireNonNull(algorithm).betweenGenerations());
  }
}

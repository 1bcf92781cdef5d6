package tourlab.engine.algorithm;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tourlab.problem.Internal;
import tourlab.search.memory.Losers;
import tourlab.search.run.Individual;
import tourlab.search.run.OperatorState;

/**
 * The state of an algorithm's run, as data. The JSON keys are part of the checkpoint format.
 *
 * @param populations the populations besides the main one, after the last complete generation
 * @param kept the individuals whose solutions the algorithm's state held at that time
 * @param parameters the default of each parameter that the function has read
 * @param settingsRead the keys of the settings that the calls have read
 * @param generation the generation under way, or null between generations
 */
@Internal
public record AlgorithmSnapshot(
    @JsonProperty("populations") Map<String, List<Individual>> populations,
    @JsonProperty("kept") List<Individual> kept,
    @JsonProperty("parameters") Map<String, Object> parameters,
    @JsonProperty("settingsRead") List<String> settingsRead,
    @JsonProperty("generation") @Nullable Unfinished generation) {

  /**
   * A generation under way.
   *
   * @param start the populations with which it began
   * @param state the algorithm's state when it began
   * @param memory the built-in memory when it began
   * @param random the state of the random generator when it began
   * @param work the run's work when it began
   * @param weight the penalty weight that the configuration gives it
   * @param steps the number of steps that its calls have taken
   */
  public record Unfinished(
      @JsonProperty("start") Populations start,
      @JsonProperty("state") OperatorState.@Nullable Saved state,
      @JsonProperty("memory") Losers memory,
      @JsonProperty("random") long random,
      @JsonProperty("work") long work,
      @JsonProperty("weight") double weight,
      @JsonProperty("steps") long steps,
      @JsonProperty("calls") List<CallLog.Entry> calls,
      @JsonProperty("pending") @Nullable CallHeader pending,
      @JsonProperty("progress") SolutionCalls.Saved progress) {}

  /** Returns this state without the generation under way. */
  public AlgorithmSnapshot betweenGenerations() {
    return new AlgorithmSnapshot(populations, kept, parameters, settingsRead, null);
  }
}

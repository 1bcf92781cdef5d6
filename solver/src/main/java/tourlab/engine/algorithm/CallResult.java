package tourlab.engine.algorithm;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tourlab.engine.phase.LocalSearchPhase;
import tourlab.problem.Internal;
import tourlab.problem.Solution;
import tourlab.search.population.ReplacementDecision;
import tourlab.search.run.Individual;

/**
 * What a finished call did.
 *
 * @param individual the individual that the call made, chose or placed, if any
 * @param count the call's answer, in which 1 stands for true
 * @param operators the operators that the call used, with one entry for each mutation move
 * @param others the contestants of a selection, the rival of a placed solution, or the individuals
 *     that a restart deleted
 * @param decision whether a solution entered or left a population, and why
 */
@Internal
public record CallResult(
    @JsonProperty("individual") @Nullable Individual individual,
    @JsonProperty("count") int count,
    @JsonProperty("operators") List<String> operators,
    @JsonProperty("others") List<Solution> others,
    @JsonProperty("passes") List<LocalSearchPhase.PassRecord> passes,
    @JsonProperty("decision") @Nullable Decision decision) {

  /** The fate of a solution in a population. */
  public record Decision(
      @JsonProperty("fate") ReplacementDecision.Kind fate, @JsonProperty("reason") String reason) {}

  static CallResult counted(int count, List<Solution> others) {
    return new CallResult(null, count, List.of(), others, List.of(), null);
  }
}

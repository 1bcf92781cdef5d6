package tourlab.engine.algorithm;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import tourlab.problem.Internal;
import tourlab.problem.Solution;
import tourlab.search.algorithm.CallKind;
import tourlab.search.algorithm.CallOptions;
import tourlab.search.algorithm.CallRequest;
import tourlab.search.run.Individual;
import tourlab.search.setting.NamedOperator;

/**
 * What the log knows of a call from the moment when it begins.
 *
 * @param operators the operators among which the call may choose
 * @param inputs the individuals that the call received. A new solution descends from the first.
 * @param fingerprint a hash of all arguments and of the random generator, which a repetition of the
 *     call must match
 * @param randomBefore the state of the random generator after the previous call
 */
@Internal
public record CallHeader(
    @JsonProperty("kind") CallKind kind,
    @JsonProperty("population") String population,
    @JsonProperty("operators") List<String> operators,
    @JsonProperty("inputs") List<Individual> inputs,
    @JsonProperty("fingerprint") long fingerprint,
    @JsonProperty("random") long randomBefore) {

  static CallHeader of(
      CallRequest request,
      List<NamedOperator> operators,
      List<Individual> inputs,
      long randomBefore,
      long randomNow) {
    CallOptions options = request.options();
    long hash = mix(randomNow, request.kind().method.hashCode());
    hash = mix(hash, options.population().hashCode());
    hash = mix(hash, Double.doubleToLongBits(options.weight()));
    hash = mix(hash, Double.doubleToLongBits(options.evlChance()));
    hash = mix(hash, (options.edgePenalties() == null ? 0 : 1) + (options.linear() ? 2 : 0));
    String[] names = new String[operators.size()];
    for (int index = 0; index < names.length; index++) {
      names[index] = operators.get(index).name();
      hash = mix(hash, names[index].hashCode());
    }
    for (Solution solution : request.solutions()) {
      hash = mix(hash, solution.signature());
    }
    for (double number : request.numbers()) {
      hash = mix(hash, Double.doubleToLongBits(number));
    }
    return new CallHeader(
        request.kind(), options.population(), List.of(names), inputs, hash, randomBefore);
  }

  private static long mix(long hash, long value) {
    return (Long.rotateLeft(hash, 23) ^ value) * 0x9E3779B97F4A7C15L;
  }
}

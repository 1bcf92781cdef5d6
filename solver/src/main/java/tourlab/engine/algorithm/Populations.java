package tourlab.engine.algorithm;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tourlab.problem.Internal;
import tourlab.problem.Solution;
import tourlab.search.algorithm.CallOptions;
import tourlab.search.run.Individual;

/**
 * What an algorithm's function can read of the search at one moment. Nobody changes the lists.
 *
 * @param others the populations besides the main one, by name
 * @param stalledSince the generation of the last new best solution or restart
 */
@Internal
public record Populations(
    @JsonProperty("main") List<Individual> main,
    @JsonProperty("others") Map<String, List<Individual>> others,
    @JsonProperty("best") Individual best,
    @JsonProperty("stalledSince") long stalledSince) {

  public List<Individual> named(String name) {
    return name.equals(CallOptions.MAIN) ? main : others.getOrDefault(name, List.of());
  }

  Populations with(String name, List<Individual> members) {
    if (name.equals(CallOptions.MAIN)) {
      return new Populations(members, others, best, stalledSince);
    }
    Map<String, List<Individual>> changed = new LinkedHashMap<>(others);
    changed.put(name, members);
    return new Populations(main, changed, best, stalledSince);
  }

  Populations withBest(Individual individual, long generation) {
    return new Populations(main, others, individual, generation);
  }

  /** Returns the individuals of all populations. */
  public List<Individual> all() {
    List<Individual> all = new ArrayList<>(main);
    others.values().forEach(all::addAll);
    return all;
  }

  /** Returns the individual that holds this very solution, or null if there is none. */
  @Nullable Individual find(Solution solution) {
    Individual found = find(main, solution);
    for (List<Individual> members : others.values()) {
      found = found != null ? found : find(members, solution);
    }
    return found != null ? found : find(List.of(best), solution);
  }

  @SuppressWarnings("ReferenceEquality")
  static @Nullable Individual find(List<Individual> members, Solution solution) {
    for (int rank = 0; rank < members.size(); rank++) {
      if (members.get(rank).solution() == solution) {
        return members.get(rank);
      }
    }
    return null;
  }
}

package tourlab.operator;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import tourlab.problem.Fitness;

/**
 * One individual in a lineage, with the cost that each operator saved in making it. A negative gain
 * means that the operator added cost.
 *
 * @param generation the generation that made the individual; 0 for the initial population
 * @param origin the name of its construction, or the names of the crossover and mutations that made
 *     it, joined by "+"
 * @param fitness its fitness after the local search
 * @param mutationGain the cost that the crossover and mutations saved, compared with the first
 *     parent
 * @param localSearchGains the cost saved by each local search that changed the cost, by the
 *     search's name
 */
public record Ancestor(
    long generation,
    String origin,
    Fitness fitness,
    double mutationGain,
    Map<String, Double> localSearchGains) {
  public Ancestor {
    localSearchGains = Collections.unmodifiableMap(new LinkedHashMap<>(localSearchGains));
  }

  @Override
  public String toString() {
    return "Generation " + generation + ", by " + origin + ": " + fitness;
  }
}

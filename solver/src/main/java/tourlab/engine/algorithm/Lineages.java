package tourlab.engine.algorithm;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tourlab.problem.Solution;
import tourlab.search.run.AncestorRecord;
import tourlab.search.run.Individual;
import tourlab.search.run.LocalOptimumMarks;
import tourlab.search.run.PersistentList;

/**
 * Gives a call's result its lineage. As in the built-in loop, a lineage has one record for each
 * generation, so the calls that follow each other within a generation share a record.
 */
final class Lineages {
  private static final String NO_MUTATION = "no mutation";

  /** The text that names an ancestor's operators stops growing at this length. */
  private static final int MAX_ORIGIN_LENGTH = 120;

  private Lineages() {}

  /**
   * Returns the individual that the log's pending call has made.
   *
   * @param origins the constructions, crossovers and mutations that the call applied
   * @param gains the distance that each local search saved. The rest is the mutations' gain.
   */
  static Individual child(
      CallLog log,
      Solution solution,
      @Nullable LocalOptimumMarks marks,
      List<String> origins,
      Map<String, Double> gains) {
    int call = log.size();
    List<Individual> inputs = log.header(call).inputs();
    String origin = origins.isEmpty() ? NO_MUTATION : String.join("+", origins);
    if (inputs.isEmpty()) {
      AncestorRecord first =
          new AncestorRecord(log.generation, origin, solution.fitness(), 0, gains, call);
      return new Individual(
          solution, false, PersistentList.<AncestorRecord>empty().plus(first), 1, marks);
    }
    Individual parent = inputs.get(0);
    double mutationGain = origins.isEmpty() ? 0 : parent.solution().cost() - solution.cost();
    if (log.callThatMade(parent) == 0) {
      AncestorRecord next =
          new AncestorRecord(log.generation, origin, solution.fitness(), mutationGain, gains, call);
      return new Individual(
          solution,
          false,
          AncestorRecord.extend(parent.ancestry(), next),
          parent.depth() + 1,
          marks);
    }
    AncestorRecord last = parent.ancestry().last();
    AncestorRecord merged =
        new AncestorRecord(
            log.generation,
            join(last.origin(), origin),
            solution.fitness(),
            last.mutationGain() + mutationGain,
            sum(last.localSearchGains(), gains),
            call);
    return new Individual(
        solution, false, parent.ancestry().earlier().plus(merged), parent.depth(), marks);
  }

  private static String join(String earlier, String later) {
    if (later.equals(NO_MUTATION) || earlier.length() > MAX_ORIGIN_LENGTH) {
      return earlier;
    }
    return earlier.equals(NO_MUTATION) ? later : earlier + "+" + later;
  }

  private static Map<String, Double> sum(Map<String, Double> earlier, Map<String, Double> later) {
    if (earlier.isEmpty() || later.isEmpty()) {
      return later.isEmpty() ? earlier : later;
    }
    Map<String, Double> sum = new LinkedHashMap<>(earlier);
    later.forEach((name, gain) -> sum.merge(name, gain, Double::sum));
    return sum;
  }
}

package tourlab.engine.history;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tourlab.engine.algorithm.CallLog;
import tourlab.engine.scheme.Search;
import tourlab.problem.Rule;
import tourlab.search.run.RankedPopulation;
import tourlab.search.run.RunContext;

/**
 * Keeps a checksum of the state at the end of each generation, to detect a replay that diverges
 * from the recorded run. Only a search with a user's operators records checksums, because only
 * those operators can have hidden state.
 */
final class ReplayChecksums {
  /** The checksum of each generation, or 0 where none has been recorded. */
  private int[] checksums;

  private int recordedCount;

  ReplayChecksums(int[] saved) {
    checksums = saved.clone();
    recordedCount = saved.length;
  }

  /** Returns the checksums up to and including a generation. */
  synchronized int[] through(long generation) {
    return Arrays.copyOf(checksums, (int) Math.min(recordedCount, generation + 1));
  }

  /**
   * Records the checksum of the generation that has just ended. Returns false if a different
   * checksum was recorded for that generation before.
   */
  synchronized boolean recordAndCompare(Search search) {
    if (search.generation >= Integer.MAX_VALUE / 2) {
      return true;
    }
    int generation = (int) search.generation;
    RunContext run = search.run;
    CallLog calls = search.callLog();
    long routes = calls != null ? calls.signature() : run.routes.freeze().signature();
    int checksum =
        Long.hashCode(
                31 * (31 * (31 * routes + run.random.state()) + run.work)
                    + (calls != null ? 0 : signature(run.population)))
            | 1;
    if (generation >= checksums.length) {
      checksums = Arrays.copyOf(checksums, 2 * generation);
    }
    recordedCount = Math.max(recordedCount, generation + 1);
    if (checksums[generation] == 0) {
      checksums[generation] = checksum;
    }
    return checksums[generation] == checksum;
  }

  private static long signature(RankedPopulation population) {
    long sum = 0;
    for (int rank = 0; rank < population.size(); rank++) {
      sum += population.get(rank).solution().signature();
    }
    return sum;
  }

  private static final String RULE_ADVICE =
      ": a variable or an array that has changed since, or a random number. A rule must give the"
          + " same number whenever it gets the same route.";

  /** Returns the message that tells the user that a generation has diverged. */
  static String divergenceMessage(Search search, long generation) {
    return "Generation "
        + generation
        + " gave a different result than when it was first run. The likely cause is hidden state in"
        + " your own "
        + Stream.concat(
                search.settings.customOperators().stream()
                    .map(operator -> operator.kind() + " \"" + operator.name() + "\""),
                search.run.graph.instance.rules().stream()
                    .filter(Rule::hasFunction)
                    .map(Rule::toString))
            .collect(Collectors.joining(" or "))
        + (search.settings.customOperators().isEmpty() ? RULE_ADVICE : operatorAdvice(search));
  }

  private static String operatorAdvice(Search search) {
    return ": a counter or list outside the operator, a random generator of its own, or code that"
        + " has changed since. Keep state in "
        + (search.algorithm == null ? "context.state()" : "step.state() or context.state()")
        + ", and draw only on the random generator that is given.";
  }
}

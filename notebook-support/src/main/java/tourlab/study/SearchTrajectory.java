package tourlab.study;

import java.util.List;
import java.util.stream.IntStream;
import tourlab.engine.Engine;
import tourlab.engine.RunResult;
import tourlab.engine.Trace;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Solution;

/**
 * An evenly spaced sample of one run's best-so-far solutions, from the first to the last.
 *
 * @param variant the name of the run's variant
 * @param solutions at least one solution, oldest first
 */
record SearchTrajectory(String variant, List<Solution> solutions) {
  /** The time to form the locations grows with the square of the number of solutions. */
  private static final int MAX_SOLUTIONS = 50;

  /** Returns the trajectory of an engine, a trace or a run's result. */
  static SearchTrajectory of(String variant, Object run) {
    List<Solution> kept =
        traceOf(variant, run).improvements().stream()
            .flatMap(improvement -> improvement.solution().stream())
            .toList();
    if (kept.isEmpty()) {
      throw new InputException(
          "A trace of \"" + variant + "\" holds no solution. Take it from engine.trace().");
    }
    int count = Math.min(MAX_SOLUTIONS, kept.size());
    return new SearchTrajectory(
        variant,
        IntStream.range(0, count)
            .mapToObj(i -> kept.get(i * (kept.size() - 1) / Math.max(1, count - 1)))
            .toList());
  }

  private static Trace traceOf(String variant, Object run) {
    if (run instanceof Trace trace) {
      return trace;
    } else if (run instanceof Engine engine) {
      return engine.trace();
    } else if (run instanceof RunResult result) {
      return result.status().trace();
    }
    throw new InputException(
        "The runs of \""
            + variant
            + "\" include a value of the type "
            + run.getClass().getSimpleName()
            + ". Give each run as an Engine, a Trace or a RunResult.");
  }

  Solution last() {
    return solutions.get(solutions.size() - 1);
  }

  /**
   * Returns this trajectory with solutions that refer to the given object, which must equal their
   * instance. Every distance would otherwise compare two copies of the instance in full.
   */
  @SuppressWarnings("ReferenceEquality")
  SearchTrajectory on(Instance instance) {
    Instance own = last().instance();
    if (own == instance) {
      return this;
    } else if (!own.equals(instance)) {
      throw new InputException(
          "A trajectory network needs runs on one instance, but a run of \""
              + variant
              + "\" is on "
              + (own.name().equals(instance.name()) ? "another version of " : "")
              + own.name()
              + ", and the first run is on "
              + instance.name()
              + ". Make a network for each instance.");
    }
    return new SearchTrajectory(
        variant, solutions.stream().map(one -> Solution.of(instance, one.routes())).toList());
  }
}

package tourlab.search.variation;

import java.util.function.BiFunction;
import tourlab.problem.Internal;
import tourlab.problem.Solution;
import tourlab.search.construct.Split;
import tourlab.search.run.RunContext;

/** Combines two parents into an offspring. */
@Internal
public interface CrossoverOperator {
  /** Puts the offspring into the run's routes. */
  void cross(Solution first, Solution second);

  /** Returns the crossover that cuts a giant tour, which it makes from the parents, with Split. */
  static CrossoverOperator ofGiantTours(
      RunContext run, BiFunction<Solution, Solution, int[]> giantTour) {
    return (first, second) -> Split.cut(run, giantTour.apply(first, second));
  }
}

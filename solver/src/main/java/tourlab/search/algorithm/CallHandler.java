package tourlab.search.algorithm;

import java.util.List;
import java.util.function.Consumer;
import tourlab.problem.Internal;
import tourlab.problem.Solution;
import tourlab.search.local.CompositeNeighbourhood;
import tourlab.search.setting.NamedOperator;

/** The engine's side of the public {@code Step}, which only checks and packs the arguments. */
@Internal
public interface CallHandler {
  /** The implementation of the role {@code Algorithm}, which makes one generation. */
  interface Caller extends Consumer<CallHandler> {
    /** Returns the class in whose source the user wrote the function. */
    Class<?> definingClass();

    /** Returns the operators that the algorithm declares. */
    List<? extends NamedOperator> declaredOperators();
  }

  /** Carries out a call, and returns the solution that it made, chose or placed. */
  Solution solutionOf(CallRequest request);

  /** Carries out a call, and returns its answer as a count, in which 1 stands for true. */
  int countOf(CallRequest request);

  double price(
      CallOptions options,
      Solution solution,
      NamedOperator move,
      CompositeNeighbourhood neighbourhood,
      int one,
      int other);

  List<Solution> population(CallOptions options);

  int populationSize();

  double[] diversity(List<Solution> group, int closest);

  Solution best();

  long stalledFor();

  /** Returns the value that the configuration gives a parameter, or else the default. */
  Object parameter(String name, Object defaultValue);
}

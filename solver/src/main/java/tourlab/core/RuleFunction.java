package tourlab.core;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** The ways in which a rule computes its number. The first two hold only data. */
@Internal
public sealed interface RuleFunction {
  /** A total over a route's customers. */
  record Sum(DecimalUnits units) implements RuleFunction {}

  /** The same number for every route in use. */
  record Fixed(double value) implements RuleFunction {}

  /** A function of a whole route, which is a {@code Route} of the instance without rules. */
  record OfRoute(ToDoubleFunction<List<Integer>> function) implements RuleFunction {}

  /** A function of the routes in use of a complete solution. */
  record OfSolution(ToDoubleFunction<List<? extends List<Integer>>> function)
      implements RuleFunction {}

  /** A function of a route's summary, which is joined from the summaries of its segments. */
  non-sealed interface OfSegments extends RuleFunction {
    Object summarise(int node);

    Object join(Object first, Object second);

    /** Returns the number for a route, from its summary with the depot at both ends. */
    double value(Object whole);

    /** Throws if a value that was joined from longer segments is not the route's own value. */
    void checkJoin(List<Integer> route, double joined, double own);
  }
}

package tourlab.problem;

import static tourlab.core.Arguments.checkNotNull;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** What a user gave to define a rule. {@link RuleCompiler} binds it to an instance. */
sealed interface RuleForm {
  /** Returns the user's functions that a search would call. */
  default List<Object> code() {
    return List.of();
  }

  /** A total with a limit. */
  sealed interface Limited extends RuleForm {
    double limit();
  }

  /** A sum whose amounts have not been read yet, because the customers are not known. */
  record UnboundSum(IntToDoubleFunction amount, @Override double limit) implements Limited {}

  record Sum(List<Double> amounts, @Override double limit) implements Limited {}

  record SumOfLegs(Distances legs, @Override double limit) implements Limited {}

  record Fixed(double cost) implements RuleForm {}

  /** The length of the longest route minus that of the shortest. */
  enum Balance implements RuleForm {
    INSTANCE;

    static double of(List<? extends List<Integer>> routes) {
      double longest = 0;
      double shortest = Double.POSITIVE_INFINITY;
      for (List<Integer> route : routes) {
        longest = Math.max(longest, ((Route) route).length());
        shortest = Math.min(shortest, ((Route) route).length());
      }
      return longest - shortest;
    }
  }

  record OfRoute(ToDoubleFunction<Route> function) implements RuleForm {
    @Override
    public List<Object> code() {
      return List.of(function);
    }
  }

  record OfSolution(ToDoubleFunction<Solution> function) implements RuleForm {
    @Override
    public List<Object> code() {
      return List.of(function);
    }
  }

  /**
   * Functions of summaries.
   *
   * @param wholeRoute a plain function that must give the same values, if the user has one
   */
  record OfSegments(
      IntFunction<Object> summarise,
      BinaryOperator<Object> join,
      ToDoubleFunction<Object> value,
      @Nullable ToDoubleFunction<Route> wholeRoute)
      implements RuleForm {

    /** Erases the type of the summaries, which only ever pass between these functions. */
    @SuppressWarnings("unchecked")
    static <S> OfSegments of(
        IntFunction<S> summarise,
        BinaryOperator<S> join,
        ToDoubleFunction<S> value,
        @Nullable ToDoubleFunction<Route> wholeRoute) {
      return new OfSegments(
          (IntFunction<Object>) checkNotNull(summarise, "summarise"),
          (BinaryOperator<Object>) checkNotNull(join, "join"),
          (ToDoubleFunction<Object>) checkNotNull(value, "function"),
          wholeRoute);
    }

    @Override
    public List<Object> code() {
      return List.of(summarise, join, value);
    }
  }
}

package tourlab.problem;

import static tourlab.core.Arguments.checkNotNull;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import tourlab.core.NumberText;
import tourlab.core.SizeLimits;

/**
 * A constraint of your own, which every route in use must meet. It measures a route's excess, so
 * that a search can tell a nearly feasible route from a hopeless one.
 *
 * <pre>{@code
 * instance.with(Constraint.perRoute("stops", route -> route.size() - 4))
 * instance.with(Constraint.sum("volume", customer -> volumes[customer], 30))
 * }</pre>
 */
public final class Constraint extends Rule {
  /** The scale that the user gave, or 0 for the default. */
  private final double scale;

  private Constraint(String name, RuleForm form, double scale) {
    super(name, form);
    this.scale = scale;
  }

  /**
   * Creates a constraint from any function of a route. The function returns the excess, of which 0
   * or less is fine. Infinity forbids a route, but gives the search no hint of how to mend it.
   */
  public static Constraint perRoute(String name, ToDoubleFunction<Route> excess) {
    return new Constraint(name, new RuleForm.OfRoute(checkNotNull(excess, "excess")), 0);
  }

  /**
   * Creates a limit on the total of an amount over a route's customers, such as a volume. It is
   * priced in constant time. The function is called once for each customer when you add the
   * constraint to an instance, and files store the amounts. An amount may be negative.
   */
  public static Constraint sum(String name, IntToDoubleFunction amount, double limit) {
    return new Constraint(
        name, new RuleForm.UnboundSum(checkNotNull(amount, "amount"), checked(name, limit)), 0);
  }

  /** Creates a limit on a total from the amounts by node, of which the depot's must be 0. */
  public static Constraint sum(String name, double[] amounts, double limit) {
    List<Double> byNode =
        Arrays.stream(checkNotNull(amounts, "amounts")).mapToObj(amount -> amount + 0.0).toList();
    return new Constraint(name, new RuleForm.Sum(byNode, checked(name, limit)), 0);
  }

  /** Creates the constraint named "stops", which limits the number of customers on a route. */
  public static Constraint maxStops(int limit) {
    if (limit < 1) {
      throw new InputException("The limit on stops is " + limit + ". Give 1 or more.");
    }
    return sum("stops", customer -> 1, limit);
  }

  /**
   * Creates a limit on the total of a second matrix over a route's legs, such as the kilometres of
   * an instance whose cost is the travel time. Files store the matrix.
   */
  public static Constraint sumOfLegs(String name, Distances legs, double limit) {
    return new Constraint(
        name, new RuleForm.SumOfLegs(checkNotNull(legs, "legs"), checked(name, limit)), 0);
  }

  /**
   * Creates a constraint that is priced in constant time, by the concatenation of segments (Vidal,
   * Crainic, Gendreau and Prins, 2014). A route's summary is joined from those of its stops, with
   * the depot at both ends. A {@link RuleException} tells you if the result depends on where the
   * route is cut.
   *
   * @param summarise gives the summary of a single node
   * @param join gives the summary of one segment followed by another, and changes neither
   * @param excess gives the excess from a whole route's summary; 0 or less is fine
   */
  public static <S> Constraint ofSegments(
      String name, IntFunction<S> summarise, BinaryOperator<S> join, ToDoubleFunction<S> excess) {
    return new Constraint(name, RuleForm.OfSegments.of(summarise, join, excess, null), 0);
  }

  /**
   * Creates a constraint from segments, and checks it against a plain function that gives the same
   * excess for a whole route. The check covers sample routes and every route that a search makes.
   */
  public static <S> Constraint ofSegments(
      String name,
      IntFunction<S> summarise,
      BinaryOperator<S> join,
      ToDoubleFunction<S> excess,
      ToDoubleFunction<Route> wholeRoute) {
    checkNotNull(wholeRoute, "wholeRoute");
    return new Constraint(name, RuleForm.OfSegments.of(summarise, join, excess, wholeRoute), 0);
  }

  private static double checked(String name, double limit) {
    if (!(Math.abs(limit) <= SizeLimits.MAX_NUMBER)) {
      throw new InputException(
          "The limit of \""
              + name
              + "\" is "
              + NumberText.plain(limit)
              + ". Give a number up to 1e15.");
    }
    return limit + 0.0;
  }

  /**
   * Returns a copy with another scale, which is the excess that counts as much as an overload by
   * one average customer's demand. The scale decides how infeasible solutions compare, and never
   * which are feasible. The default is the mean amount for a sum, the mean leg from the depot for a
   * sum of legs, and 1 for a function.
   */
  public Constraint withScale(double other) {
    if (!(other >= 1 / SizeLimits.MAX_NUMBER && other <= SizeLimits.MAX_NUMBER)) {
      throw new InputException(
          "The scale of the "
              + this
              + " is "
              + NumberText.plain(other)
              + ". Give a positive number.");
    }
    return new Constraint(name(), form, other);
  }

  /** Returns the scale that {@link #withScale} has set, if any. */
  public OptionalDouble scale() {
    return scale > 0 ? OptionalDouble.of(scale) : OptionalDouble.empty();
  }

  /** Returns the limit of a sum. It is empty for a function, whose result is the excess itself. */
  public OptionalDouble limit() {
    return form instanceof RuleForm.Limited sum
        ? OptionalDouble.of(sum.limit())
        : OptionalDouble.empty();
  }

  /** Returns the amounts by node of a sum from {@link Instance#rules()}, or else an empty list. */
  public List<Double> amounts() {
    return form instanceof RuleForm.Sum sum ? sum.amounts() : List.of();
  }

  /** Returns the matrix of a {@link #sumOfLegs}. */
  public Optional<Distances> legs() {
    return form instanceof RuleForm.SumOfLegs sum ? Optional.of(sum.legs()) : Optional.empty();
  }

  /** Returns "constraint". */
  @Override
  public String kind() {
    return "constraint";
  }

  @Override
  double factor() {
    return scale;
  }

  @Override
  Constraint withForm(RuleForm other) {
    return new Constraint(name(), other, scale);
  }
}

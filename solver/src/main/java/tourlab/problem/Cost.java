package tourlab.problem;

import static tourlab.core.Arguments.checkNotNull;

import java.util.OptionalDouble;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import tourlab.core.NumberText;
import tourlab.core.SizeLimits;

/**
 * A cost of your own, which is added to the distance in the objective. A negative cost is a reward.
 *
 * <pre>{@code
 * instance.with(Cost.perRoute("fuel", route -> 0.01 * route.load() * route.length()))
 * instance.with(Cost.perVehicle(100))
 * instance.with(Cost.BALANCE.withWeight(2))
 * }</pre>
 */
public final class Cost extends Rule {
  /** The name under which the distance is a part of the cost. */
  static final String DISTANCE = "distance";

  /**
   * The cost named "balance", which is the length of the longest route minus that of the shortest
   * route in use.
   */
  public static final Cost BALANCE = new Cost("balance", RuleForm.Balance.INSTANCE, 1);

  private final double weight;

  private Cost(String name, RuleForm form, double weight) {
    super(name, form);
    if (name.equals(DISTANCE)) {
      throw new InputException(
          "The distance is already a part of every cost. Give your cost another name, or weight"
              + " the distance with instance.withDistanceWeight(w).");
    }
    this.weight = weight;
  }

  /** Creates a cost that each route in use pays. An empty route pays nothing. */
  public static Cost perRoute(String name, ToDoubleFunction<Route> cost) {
    return new Cost(name, new RuleForm.OfRoute(checkNotNull(cost, "cost")), 1);
  }

  /**
   * Creates a cost of the whole solution, such as the balance between its routes. The function gets
   * only solutions that visit every required customer, without their empty routes. Prefer {@link
   * #perRoute} for a sum over the routes, because a search prices that much faster.
   */
  public static Cost of(String name, ToDoubleFunction<Solution> cost) {
    return new Cost(name, new RuleForm.OfSolution(checkNotNull(cost, "cost")), 1);
  }

  /** Creates the cost named "vehicles", which is a fixed cost for each vehicle in use. */
  public static Cost perVehicle(double cost) {
    return new Cost("vehicles", new RuleForm.Fixed(checked("cost for each vehicle", cost)), 1);
  }

  /**
   * Creates a cost for each route that is priced in constant time, from summaries of segments. See
   * {@link Constraint#ofSegments(String, IntFunction, BinaryOperator, ToDoubleFunction)}.
   */
  public static <S> Cost ofSegments(
      String name, IntFunction<S> summarise, BinaryOperator<S> join, ToDoubleFunction<S> cost) {
    return new Cost(name, RuleForm.OfSegments.of(summarise, join, cost, null), 1);
  }

  /** Creates a cost from segments, and checks it against a plain function of the whole route. */
  public static <S> Cost ofSegments(
      String name,
      IntFunction<S> summarise,
      BinaryOperator<S> join,
      ToDoubleFunction<S> cost,
      ToDoubleFunction<Route> wholeRoute) {
    checkNotNull(wholeRoute, "wholeRoute");
    return new Cost(name, RuleForm.OfSegments.of(summarise, join, cost, wholeRoute), 1);
  }

  /** Returns the number, or throws unless it can be a weight or a fixed cost. */
  static double checked(String what, double number) {
    if (!(number >= 0 && number <= SizeLimits.MAX_NUMBER)) {
      throw new InputException(
          "The " + what + " is " + NumberText.plain(number) + ". Give a number from 0 to 1e15.");
    }
    return number + 0.0;
  }

  /** Returns a copy that counts this many times. With a weight of 0, it is only reported. */
  public Cost withWeight(double other) {
    return new Cost(name(), form, checked("weight of the " + this, other));
  }

  /** Returns the factor on this cost in the objective, which is 1 by default. */
  public double weight() {
    return weight;
  }

  /** Returns the cost for each vehicle, if this cost was made by {@link #perVehicle}. */
  public OptionalDouble fixedCost() {
    return form instanceof RuleForm.Fixed fixed
        ? OptionalDouble.of(fixed.cost())
        : OptionalDouble.empty();
  }

  /** Returns whether this is a cost of the whole solution, of which no route has a share. */
  public boolean ofWholeSolution() {
    return form instanceof RuleForm.OfSolution || form instanceof RuleForm.Balance;
  }

  /** Returns "cost". */
  @Override
  public String kind() {
    return "cost";
  }

  @Override
  double factor() {
    return weight;
  }

  @Override
  Cost withForm(RuleForm other) {
    return new Cost(name(), other, weight);
  }
}

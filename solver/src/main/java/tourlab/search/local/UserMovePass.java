package tourlab.search.local;

import java.util.function.ToDoubleBiFunction;
import tourlab.core.NumberText;
import tourlab.problem.Internal;
import tourlab.problem.Solution;
import tourlab.search.routes.WorkingRoutes;
import tourlab.search.run.PassCursor;
import tourlab.search.run.RunContext;
import tourlab.search.run.UserCodeGuard;

/**
 * A pass over a user's move on pairs of customers. Nothing is known about the move, so no pair is
 * skipped. Each move that may improve the fitness is applied, checked against the price that the
 * user's code declared, and undone if the fitness did not improve.
 */
@Internal
public final class UserMovePass extends FirstImprovementPass {
  private final UserCodeGuard guard;
  private final ToDoubleBiFunction<Integer, Integer> price;
  private final PairAction change;

  public UserMovePass(
      RunContext run,
      String name,
      UserCodeGuard guard,
      ToDoubleBiFunction<Integer, Integer> price,
      PairAction change) {
    super(run, name);
    this.guard = guard;
    this.price = price;
    this.change = change;
  }

  @Override
  boolean improve() {
    PassCursor cursor = run.cursor;
    for (; cursor.done < graph.customers; cursor.done++) {
      int customer = cursor.customer(graph.customers);
      int[] nearest = neighbours.nearest(customer, neighbourCount).nodes;
      while (cursor.nextCandidate < neighbourCount) {
        run.deadline.checkNow();
        boolean improved = improve(customer, nearest[cursor.nextCandidate]);
        cursor.nextCandidate++;
        cursor.tried++;
        run.mark();
        if (improved) {
          return true;
        }
      }
      cursor.nextCandidate = 0;
    }
    return false;
  }

  private boolean improve(int one, int other) {
    if (routes.isLeftOut(one) || routes.isLeftOut(other)) {
      return false;
    }
    double declaredChange = guard.ask(() -> price.applyAsDouble(one, other));
    boolean mayRepair =
        routes.routeContaining(one).squaredExcess + routes.routeContaining(other).squaredExcess > 0;
    // Under other costs, the declared change may be only that of the distance.
    boolean hopeless = declaredChange >= -graph.noise && !mayRepair && graph.costIsDistance;
    if (!Double.isFinite(declaredChange) || hopeless) {
      if (run.candidateListener != null) {
        run.candidateListener.priced(routes.freeze(), one, other, declaredChange, null);
      }
      return false;
    }
    Solution before = routes.freeze();
    WorkingRoutes.ChangeStamps stamps = routes.changeStamps();
    if (!run.fitnessFunction.feasibilityFirst()) {
      run.keepIfBest(name);
    }
    apply(one, other, declaredChange);
    Solution after = routes.freeze();
    if (run.candidateListener != null) {
      double change = graph.costIsDistance ? declaredChange : after.cost() - before.cost();
      run.candidateListener.priced(before, one, other, change, copy -> copy.assign(after));
    }
    if (run.fitnessFunction.better(after.fitness(), before.fitness())) {
      return true;
    }
    routes.assign(before);
    routes.restore(stamps);
    return false;
  }

  @Override
  public void apply(int one, int other) {
    if (routes.isLeftOut(one) || routes.isLeftOut(other)) {
      return;
    }
    double declaredChange = guard.ask(() -> price.applyAsDouble(one, other));
    if (Double.isFinite(declaredChange)) {
      apply(one, other, declaredChange);
    }
  }

  private void apply(int one, int other, double declaredChange) {
    Solution before = routes.freeze();
    guard.edit(routes, () -> change.apply(one, other));
    double actual = routes.distance() - before.distance();
    double cost = routes.cost() - before.cost();
    // The functions see every depot as node 0, so they cannot know every leg of a rich instance.
    if (!graph.rich
        && differs(actual, declaredChange, before.distance())
        && differs(cost, declaredChange, before.cost())) {
      routes.assign(before);
      throw guard.fault(
          "mispriced its move on customers "
              + one
              + " and "
              + other
              + ": it said "
              + NumberText.plain(declaredChange)
              + ", but the distance changed by "
              + NumberText.plain(actual)
              + (graph.costIsDistance ? "" : " and the cost by " + NumberText.plain(cost))
              + ".");
    }
  }

  private static boolean differs(double actual, double declared, double total) {
    return Math.abs(actual - declared) > 1e-9 * Math.max(1, Math.abs(total));
  }
}

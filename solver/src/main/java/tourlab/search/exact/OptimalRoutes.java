package tourlab.search.exact;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import tourlab.core.CostModel;
import tourlab.core.FacadeAccess;
import tourlab.problem.Instance;
import tourlab.problem.Internal;
import tourlab.search.run.Deadline;

/** Chooses the quickest exact method that an instance's constraints and costs allow. */
@Internal
public final class OptimalRoutes {
  private OptimalRoutes() {}

  /** Returns the optimal routes, or nothing if no solution is feasible. */
  public static Optional<List<List<Integer>>> of(Instance instance) {
    Deadline deadline = new Deadline();
    if (instance.isRich()) {
      return new RichOptimum(instance, deadline).routes();
    }
    CostModel costModel = FacadeAccess.delegateOf(instance);
    double[][] legs = new double[instance.customers() + 1][instance.customers() + 1];
    for (int node = 0; node < legs.length; node++) {
      int from = node;
      Arrays.setAll(legs[from], to -> costModel.distance(from, to));
    }
    int vehicles = Math.min(instance.customers(), instance.vehicles().orElse(Integer.MAX_VALUE));
    SubsetTours shortest =
        costModel.times() == null
            ? new HeldKarp(costModel, legs, deadline)
            : new TimeWindowLabelling(costModel, legs, deadline);
    if (costModel.rules().isEmpty()) {
      return new SetPartitioning(shortest, deadline).within(vehicles);
    }
    RouteEnumeration routes = new RouteEnumeration(instance, shortest, legs, deadline);
    return costModel.rules().separable
        ? new SetPartitioning(routes, deadline).within(vehicles)
        : new SolutionEnumeration(instance, routes, vehicles, deadline).best();
  }
}

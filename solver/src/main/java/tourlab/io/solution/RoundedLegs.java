package tourlab.io.solution;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import tourlab.core.CostModel;
import tourlab.core.FacadeAccess;
import tourlab.core.NumberText;
import tourlab.core.RouteConstraint;
import tourlab.core.RouteSegment;
import tourlab.problem.Instance;
import tourlab.problem.Metric;
import tourlab.problem.Rounding;
import tourlab.problem.Route;
import tourlab.problem.Solution;
import tourlab.problem.TimeWindow;
import tourlab.problem.VehicleType;

/**
 * A delay that {@code check} excuses. The published solutions of variants with unrounded distances
 * were found with legs rounded to thousandths, so a route can be late by half a thousandth for each
 * leg.
 *
 * @param relaxed the same routes in an instance whose times allow the delay
 * @param note tells the user what was allowed
 */
record RoundedLegs(Solution relaxed, String note) {
  private static final double ERROR_PER_LEG = 0.0005;
  private static final double MAX_DELAY = 0.01;

  /** Returns the excuse if some routes are late or too long, and rounding explains all of that. */
  static Optional<RoundedLegs> of(Solution solution) {
    Instance instance = solution.instance();
    if (!VehicleRoster.isVariant(instance)
        || !instance.timed()
        || instance.onClock()
        || instance.distances().metric() != Metric.EUCLIDEAN
        || instance.distances().rounding() != Rounding.EXACT) {
      return Optional.empty();
    }
    double worst = 0;
    for (Route route : solution.usedRoutes()) {
      double delay = delay(instance, route);
      if (delay > Math.min(MAX_DELAY, ERROR_PER_LEG * route.edges().size())) {
        return Optional.empty();
      }
      worst = Math.max(worst, delay);
    }
    return worst == 0
        ? Optional.empty()
        : Optional.of(
            new RoundedLegs(
                new Solution(relax(instance), solution.vehicles()),
                "A route is late or too long by up to "
                    + NumberText.significant(worst, 2)
                    + ". That is accepted, because legs that were rounded to thousandths explain"
                    + " it. A search counts such a route as infeasible."));
  }

  private static double delay(Instance instance, Route route) {
    CostModel model = FacadeAccess.delegateOf(instance);
    int[] stops = route.stream().mapToInt(Integer::intValue).toArray();
    RouteSegment whole =
        model
            .newSegment()
            .route(model.fleet().types[route.vehicleTypeIndex()], stops, 0, stops.length);
    return Math.max(RouteConstraint.WINDOWS.excess(whole), RouteConstraint.TIME.excess(whole));
  }

  private static Instance relax(Instance instance) {
    List<VehicleType> types =
        instance.vehicleTypes().stream()
            .map(
                type ->
                    type.withShift(later(type.shift())).withTimeLimit(type.timeLimit() + MAX_DELAY))
            .toList();
    return instance
        .withWindows(
            IntStream.range(0, instance.nodes())
                .mapToObj(node -> later(instance.window(node)))
                .toList())
        .withTimeLimit(instance.timeLimit() + MAX_DELAY)
        .withFleet(types);
  }

  private static TimeWindow later(TimeWindow window) {
    return new TimeWindow(window.opens(), window.closes() + MAX_DELAY);
  }
}

package tourlab.search.routes;

import org.jspecify.annotations.Nullable;
import tourlab.core.RouteSegment;
import tourlab.problem.Internal;
import tourlab.problem.Route;
import tourlab.search.routes.WorkingRoute.Position;

/**
 * Gives the cost and the excess of routes, and of changes to them. Every {@link WorkingRoutes} has
 * one evaluator, which operators ask instead of knowing the instance's rules.
 *
 * <p>This class is the fast implementation, for which the cost is the distance and the only
 * constraints are the built-in ones. {@link RichEvaluator} takes its place on a rich instance, and
 * {@link RuleEvaluator} adds an instance's rules to the results of either.
 */
@Internal
public sealed class RouteEvaluator permits RichEvaluator, RuleEvaluator {
  /** The cap on an insertion's coarse cost, which lets a few of them be added and compared. */
  private static final double MAX_COARSE_COST = 1e13;

  final WorkingRoutes routes;
  final RoutingGraph graph;
  final RouteSegment segment;
  private final boolean monotone;

  RouteEvaluator(WorkingRoutes routes) {
    this.routes = routes;
    graph = routes.graph;
    segment = graph.newSegment();
    monotone = graph.monotone;
  }

  static RouteEvaluator of(WorkingRoutes routes) {
    RouteEvaluator base =
        routes.graph.rich ? RichEvaluator.create(routes) : new RouteEvaluator(routes);
    return routes.graph.rules.isEmpty() ? base : RuleEvaluator.create(base);
  }

  /** Converts a cost to coarse units. */
  final double toCoarse(double cost) {
    return Math.max(-MAX_COARSE_COST, Math.min(MAX_COARSE_COST, graph.coarsePerCost * cost));
  }

  /**
   * Sets the cost and the squared excess of a route whose stops have changed.
   *
   * @param known the same route as an immutable value, if there is one
   */
  void evaluate(WorkingRoute route, @Nullable Route known) {
    route.cost = route.length;
    route.squaredExcess = route.builtInExcess(route.duration);
    route.frozen = known;
  }

  /** Sets a proposal's exact change in cost, and the squared excess of its routes. */
  void evaluate(ProposedRoutes proposal) {
    for (int i = 0; i < proposal.touched; i++) {
      WorkingRoute copy = proposal.copies[i];
      segment.route(copy.vehicle, copy.stops, 1, copy.size + 1);
      proposal.exactChange += segment.length - routes.routes[copy.number].length;
      proposal.excessAfter += segment.squaredExcess();
    }
  }

  /** Returns the change in cost of the move that the routes' first edit, or both, describe. */
  public double costChange(double distanceChange, boolean bothEdits) {
    return distanceChange;
  }

  /** Returns a route's squared excess after an edit, given its new length including service. */
  double squaredExcess(RouteEdit edit, double duration) {
    return edit.builtInExcess(duration);
  }

  /** Returns the squared excess of a route of a proposal, as accurately as coarse legs allow. */
  public double squaredExcess(WorkingRoute route) {
    return route.builtInExcess(route.coarseDuration);
  }

  /**
   * Returns whether the vehicle may serve a customer, and the totals of the instance's sums stay
   * within their limits, if a route takes that customer and loses another, for which 0 stands for
   * nobody. The load is not checked.
   */
  public boolean hasRoom(WorkingRoute route, int added, int removed) {
    return true;
  }

  /**
   * Returns whether a route may have these stops instead, apart from the checks on its load and
   * time.
   */
  boolean hasRoom(WorkingRoute route, RouteBuilder stops) {
    return true;
  }

  /** Returns the exact cost that inserting the customer after a stop would add to its route. */
  public double addedCost(WorkingRoute route, int afterIndex, int customer) {
    int before = route.stops[afterIndex];
    int after = route.stops[afterIndex + 1];
    return graph.distance(before, customer)
        + graph.distance(customer, after)
        - graph.distance(before, after);
  }

  /** Returns the cost of inserting the customer at a {@link Position}, in coarse units. */
  public double coarseCost(WorkingRoute route, long position, int customer) {
    return Position.detour(position);
  }

  /** Returns the costs of the whole solution that one last insertion would make of a proposal. */
  public double solutionCost(
      ProposedRoutes proposal, WorkingRoute route, int afterIndex, int customer) {
    return 0;
  }

  /** Returns the squared excess that inserting the customer after a stop would add. */
  public double addedExcess(WorkingRoute route, int afterIndex, int customer) {
    return graph.capacityOnly
        ? graph.squaredExcess(route.load + graph.demand[customer], 0)
            - graph.squaredExcess(route.load, 0)
        : builtInExcessWith(route, afterIndex, customer, route.detour(afterIndex, customer))
            - route.builtInExcess(route.coarseDuration);
  }

  /** Returns a lower bound on {@link #addedExcess} at any position. */
  public double leastAddedExcess(WorkingRoute route, int customer) {
    return graph.squaredExcess(route.load + graph.demand[customer], 0) - squaredExcess(route);
  }

  private double builtInExcessWith(WorkingRoute route, int afterIndex, int customer, int detour) {
    long load = route.load + graph.demand[customer];
    double duration = route.coarseDuration + detour / graph.coarseScale + graph.service[customer];
    return route.slack == null
        ? graph.squaredExcess(load, duration)
        : route
            .slack
            .routeWith(afterIndex, customer, afterIndex + 1)
            .setLoadAndDuration(load, duration)
            .squaredExcess();
  }

  /**
   * Returns the {@link Position} at which inserting the customer has the lowest penalised cost.
   *
   * @param weight the coarse cost of a unit of squared excess; if it is infinite, positions are
   *     compared by excess first
   */
  public final long bestPosition(WorkingRoute route, int customer, double weight) {
    // Unless time or a rule depends on the order, the shortest detour is the best in every way.
    return route.slack == null && monotone
        ? route.cheapestPosition(customer)
        : scanPositions(route, customer, weight);
  }

  private long scanPositions(WorkingRoute route, int customer, double weight) {
    long best = 0;
    double least = Double.POSITIVE_INFINITY;
    double cheapest = Double.POSITIVE_INFINITY;
    double leastExcess = Double.POSITIVE_INFINITY;
    boolean feasible = graph.rich && squaredExcess(route) == 0;
    double before = monotone ? route.builtInExcess(route.coarseDuration) : 0;
    for (int afterIndex = 0; afterIndex <= route.size; afterIndex++) {
      int detour = route.detour(afterIndex, customer);
      long position = Position.of(detour, afterIndex);
      double cost = monotone ? detour : coarseCost(route, position, customer);
      // On a feasible route, nothing beats a cheaper position that adds no excess.
      if (feasible && cost >= cheapest && leastExcess == 0) {
        continue;
      }
      double excess =
          monotone
              ? builtInExcessWith(route, afterIndex, customer, detour) - before
              : addedExcess(route, afterIndex, customer);
      double score = Double.isInfinite(weight) ? excess : cost + weight * excess;
      if (score < least || (score == least && cost < cheapest)) {
        least = score;
        cheapest = cost;
        leastExcess = excess;
        best = position;
      }
    }
    return best;
  }

  /** Returns the cost of the route that a prefix makes if it returns to the depot. */
  double cost(RoutePrefix prefix, double length) {
    return length;
  }

  /** Returns the squared excess of the route that a prefix makes if it returns to the depot. */
  double squaredExcess(RoutePrefix prefix) {
    return prefix.segment.squaredExcessOnReturn(graph.toDepot[prefix.segment.last]);
  }
}

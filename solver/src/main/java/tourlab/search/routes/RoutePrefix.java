package tourlab.search.routes;

import org.jspecify.annotations.Nullable;
import tourlab.core.RouteSegment;
import tourlab.core.RuleSegment;
import tourlab.problem.Internal;

/**
 * A route that a construction builds stop by stop. At any point, it can be evaluated as if the
 * vehicle then returned to the depot.
 */
@Internal
public final class RoutePrefix {
  final RouteSegment segment;

  // The rest is kept only for an instance with rules.
  final @Nullable RuleSegment ruleSegment;
  final int[] customers;
  int size;
  boolean evaluated;
  double ruleCost;
  double ruleExcess;

  private final RouteEvaluator evaluator;
  private final RoutingGraph graph;

  public RoutePrefix(WorkingRoutes routes) {
    evaluator = routes.evaluator;
    graph = routes.graph;
    segment = graph.newSegment();
    ruleSegment = graph.rules.isEmpty() ? null : new RuleSegment(graph.costModel).resetTo(0);
    customers = new int[ruleSegment == null ? 0 : graph.customers];
  }

  /** Removes all customers. */
  public RoutePrefix clear() {
    segment.resetTo(0);
    if (ruleSegment != null) {
      ruleSegment.resetTo(0);
      size = 0;
    }
    return this;
  }

  public RoutePrefix append(int customer) {
    return append(customer, graph.distance(segment.last, customer));
  }

  /** Appends a customer by a leg whose length is already known. */
  public RoutePrefix append(int customer, double leg) {
    segment.append(customer, leg);
    if (ruleSegment != null) {
      ruleSegment.append(customer);
      customers[size++] = customer;
      evaluated = false;
    }
    return this;
  }

  /** Returns the route's cost. It must have a customer. */
  public double cost() {
    return evaluator.cost(this, segment.length + graph.toDepot[segment.last]);
  }

  /** Returns the route's squared excess. It must have a customer. */
  public double squaredExcess() {
    return evaluator.squaredExcess(this);
  }

  /** Returns whether the load, or another total that can only grow, is above this many limits. */
  public boolean carriesMoreThan(int limits) {
    return segment.load > limits * graph.capacity
        || (ruleSegment != null && ruleSegment.exceeds(limits));
  }

  /** Returns whether the way so far, including service, is longer than this many route limits. */
  public boolean isLongerThan(int limits) {
    return segment.lengthWithService() > limits * graph.costModel.longestDuration();
  }
}

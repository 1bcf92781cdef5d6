package tourlab.search.routes;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tourlab.core.CostModel;
import tourlab.core.Fleet;
import tourlab.core.RouteSegment;
import tourlab.problem.Route;
import tourlab.search.routes.WorkingRoute.Position;

/**
 * The evaluator for a rich instance. It prices each route by its own vehicle type, and from its own
 * ends. A move only ever carries customers from route to route, so a move into an empty route of
 * another type changes the vehicle or the depot, and a move into or out of a {@link
 * WorkingRoutes#routeContaining route of nobody} drops or adds a customer.
 */
final class RichEvaluator extends RouteEvaluator {
  private final CostModel model;
  private final Fleet fleet;

  private RichEvaluator(WorkingRoutes routes) {
    super(routes);
    model = graph.costModel;
    fleet = graph.fleet;
  }

  /**
   * Hides this class from the verifier of the fast evaluator, so that a plain run never loads it.
   */
  static RouteEvaluator create(WorkingRoutes routes) {
    return new RichEvaluator(routes);
  }

  private static SegmentTable<RouteSegment> segments(WorkingRoute route) {
    return Objects.requireNonNull(route.segments);
  }

  private double cost(WorkingRoute route, int size, double length) {
    return size == 0 ? 0 : model.routeCost(route.vehicle, length);
  }

  private RouteSegment whole(WorkingRoute route) {
    return segment.route(route.vehicle, route.stops, 1, route.size + 1);
  }

  @Override
  void evaluate(WorkingRoute route, @Nullable Route known) {
    route.cost = cost(route, route.size, route.length);
    route.squaredExcess = whole(route).squaredExcess();
    route.prizes = fleet.prizesAmong(route.stops, 1, route.size + 1);
    route.frozen = known;
  }

  @Override
  void evaluate(ProposedRoutes proposal) {
    long lost = 0;
    for (int i = 0; i < proposal.touched; i++) {
      WorkingRoute copy = proposal.copies[i];
      WorkingRoute before = routes.routes[copy.number];
      proposal.excessAfter += whole(copy).squaredExcess();
      proposal.exactChange +=
          cost(copy, copy.size, segment.length) - cost(before, before.size, before.length);
      lost += before.prizes - fleet.prizesAmong(copy.stops, 1, copy.size + 1);
    }
    proposal.lostPrizes = fleet.prizeCost(lost);
    proposal.exactChange += proposal.lostPrizes;
  }

  @Override
  public double costChange(double distanceChange, boolean bothEdits) {
    if (!routes.canApply(bothEdits)) {
      return Double.POSITIVE_INFINITY;
    }
    return costChange(routes.firstEdit) + (bothEdits ? costChange(routes.secondEdit) : 0);
  }

  private double costChange(RouteEdit edit) {
    WorkingRoute route = edit.route();
    if (route.isNobodys()) {
      edit.writeTo(routes.firstBuilder);
      return fleet.prizeCost(
          fleet.prizesAmong(routes.firstBuilder.customers, 0, routes.firstBuilder.size)
              - fleet.prizesAmong(route.stops, 1, route.size + 1));
    }
    return model.fixedCost(route.vehicle)
            * (Integer.signum(edit.size()) - Integer.signum(route.size))
        + model.costPerDistance(route.vehicle) * edit.lengthChange();
  }

  @Override
  double squaredExcess(RouteEdit edit, double duration) {
    return edit.route().isNobodys()
        ? 0
        : edit.concatenate(segment, RichEvaluator::segments)
            .setForbidden(fleet.restricted ? edit.forbidden() : 0)
            .squaredExcess();
  }

  @Override
  public double squaredExcess(WorkingRoute route) {
    return segment
        .copyFrom(segments(route).head(route.size + 1))
        .setForbidden(route.vehicle.forbiddenAmong(route.stops, 1, route.size + 1))
        .squaredExcess();
  }

  @Override
  public boolean hasRoom(WorkingRoute route, int added, int removed) {
    return route.vehicle.mayServe(added);
  }

  @Override
  boolean hasRoom(WorkingRoute route, RouteBuilder stops) {
    return (fleet.pickups == null && graph.times == null)
        ? route.vehicle.forbiddenAmong(stops.customers, 0, stops.size) == 0
        : segment.route(route.vehicle, stops.customers, 0, stops.size).squaredExcess() == 0;
  }

  @Override
  public double addedCost(WorkingRoute route, int afterIndex, int customer) {
    return model.costPerDistance(route.vehicle) * super.addedCost(route, afterIndex, customer)
        + (route.size == 0 ? model.fixedCost(route.vehicle) : 0);
  }

  @Override
  public double coarseCost(WorkingRoute route, long position, int customer) {
    return toCoarse(addedCost(route, Position.afterIndex(position), customer));
  }

  @Override
  public double addedExcess(WorkingRoute route, int afterIndex, int customer) {
    double before = squaredExcess(route);
    int forbidden = route.vehicle.forbiddenAmong(route.stops, 1, route.size + 1);
    SegmentTable<RouteSegment> table = segments(route);
    return segment
            .copyFrom(table.head(afterIndex))
            .append(customer)
            .append(table.tail(afterIndex + 1))
            .setForbidden(forbidden + (route.vehicle.mayServe(customer) ? 0 : 1))
            .squaredExcess()
        - before;
  }

  @Override
  public double leastAddedExcess(WorkingRoute route, int customer) {
    double overload = model.load(Math.max(0, route.load + graph.demand[customer] - route.capacity));
    return overload * overload - squaredExcess(route);
  }

  @Override
  double cost(RoutePrefix prefix, double length) {
    return model.routeCost(prefix.vehicle, length);
  }

  @Override
  double squaredExcess(RoutePrefix prefix) {
    return segment
        .copyFrom(prefix.segment)
        .append(prefix.vehicle.end)
        .setForbidden(prefix.forbidden)
        .squaredExcess();
  }
}

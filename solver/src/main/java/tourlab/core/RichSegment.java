package tourlab.core;

/**
 * The segment of a rich instance. It takes the limits of a whole route from the vehicle type that
 * starts at its first node, and also keeps the peak load and the stops that are out of place.
 */
final class RichSegment extends RouteSegment {
  private final Fleet fleet;

  private long pickup;

  /** The highest load on the way, for a vehicle that carries only this segment's goods. */
  private long peakLoad;

  /** The number of legs that break the order of deliveries and backhauls. */
  private int misordered;

  /** The number of stops that the vehicle may not serve. It is known only for a whole route. */
  private int forbidden;

  private RichSegment(CostModel costModel, DistanceSource distances) {
    super(costModel, distances);
    fleet = costModel.fleet();
  }

  /** Hides this class from the verifier of its callers, so that a plain run never loads it. */
  static RouteSegment create(CostModel costModel, DistanceSource distances) {
    return new RichSegment(costModel, distances).resetTo(costModel.fleet().types[0].start);
  }

  @Override
  public RouteSegment resetTo(int node) {
    super.resetTo(node);
    pickup = fleet.pickup(node);
    peakLoad = Math.max(load, pickup);
    misordered = 0;
    forbidden = 0;
    return this;
  }

  @Override
  public RouteSegment copyFrom(RouteSegment other) {
    RichSegment rich = (RichSegment) other;
    pickup = rich.pickup;
    peakLoad = rich.peakLoad;
    misordered = rich.misordered;
    forbidden = 0;
    return super.copyFrom(other);
  }

  @Override
  public RouteSegment append(int node, double leg) {
    if (fleet.pickups != null) {
      long demand = costModel.demandUnits(node);
      appendLoads(node, demand, fleet.pickups[node], Math.max(demand, fleet.pickups[node]));
    }
    return super.append(node, leg);
  }

  @Override
  public RouteSegment append(RouteSegment next) {
    if (fleet.pickups != null) {
      RichSegment rich = (RichSegment) next;
      appendLoads(next.first, next.load, rich.pickup, rich.peakLoad);
      misordered += rich.misordered;
    }
    return super.append(next);
  }

  /** The later deliveries are on board from the start, and the earlier pickups until the end. */
  private void appendLoads(int node, long delivered, long pickedUp, long peak) {
    peakLoad = Math.max(peakLoad + delivered, peak + pickup);
    pickup += pickedUp;
    misordered += fleet.breaksOrder(last, node) ? 1 : 0;
  }

  @Override
  public RouteSegment route(Vehicle vehicle, int[] stops, int from, int to) {
    resetTo(vehicle.start);
    for (int index = from; index < to; index++) {
      append(stops[index]);
    }
    return append(vehicle.end).setForbidden(vehicle.forbiddenAmong(stops, from, to));
  }

  @Override
  public RouteSegment setForbidden(int stops) {
    forbidden = stops;
    return this;
  }

  @Override
  public Vehicle vehicle() {
    return fleet.startingAt(first);
  }

  @Override
  public long peakLoad() {
    return fleet.pickups == null ? load : peakLoad;
  }

  @Override
  public double squaredExcess() {
    double misplaced = (misordered + forbidden) * fleet.violationUnit;
    return squaredExcessOverLimits() + misplaced * misplaced;
  }
}

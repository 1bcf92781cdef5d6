package tourlab.core;

import org.jspecify.annotations.Nullable;

/**
 * An instance's distances, demands and route limits, in the form in which they are summed along a
 * route. With several vehicle types, the capacity and the limits here are the largest of any type.
 *
 * <p>Loads are scaled to integers, so that fractional demands add up without rounding error. If
 * roads are missing, the route limit is at most the longest possible route on roads, and a leg with
 * no road is priced above that. A route that uses such a leg therefore exceeds its limit, and every
 * operator avoids the leg without a special rule.
 */
@Internal
public final class CostModel implements RouteSegment.DistanceSource {
  private final LegCosts legs;
  private final DecimalUnits loads;
  private final Length length;
  private final RuleSet rules;
  private final Fleet fleet;
  final Vehicle firstType;

  /** What each vehicle in use costs if the fewest vehicles come first, and otherwise 0. */
  private final double vehicleWeight;

  private final long capacityUnits;
  private final long[] demandUnits;
  private final double[] service;
  private final @Nullable DiscreteTimes times;

  private final double durationLimit;

  private final double noRoadPrice;

  /**
   * The limit on a route's length.
   *
   * @param service for each node, the service time that counts towards the limit
   * @param longestByRoad an upper bound on any route that uses only roads; infinite if no road is
   *     missing
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Length(double limit, double[] service, double longestByRoad) {}

  /**
   * Creates a cost model. The times are null unless the instance has time windows or a limit on a
   * route's time.
   */
  public CostModel(
      LegCosts legs,
      DecimalUnits loads,
      Length length,
      @Nullable DiscreteTimes times,
      Fleet fleet,
      RuleSet rules) {
    this.legs = legs;
    this.loads = loads;
    this.length = length;
    this.times = times;
    this.rules = rules;
    this.fleet = fleet;
    firstType = fleet.types[0];
    // A power of ten leaves the other costs readable in the total.
    vehicleWeight =
        fleet.costBound == 0
            ? 0
            : StrictMath.pow(
                10,
                Math.ceil(StrictMath.log10(fleet.costBound * Math.max(1, rules.distanceWeight))));
    service = length.service;
    durationLimit = Math.min(length.limit, length.longestByRoad);
    noRoadPrice = Math.ceil(2 * length.longestByRoad);
    capacityUnits = loads.limit;
    demandUnits = loads.amounts;
  }

  /** Returns a copy with other rules. */
  public CostModel with(RuleSet others) {
    return new CostModel(legs, loads, length, times, fleet, others);
  }

  /** Returns the instance's own constraints and costs, which a {@link RouteSegment} ignores. */
  public RuleSet rules() {
    return rules;
  }

  public Fleet fleet() {
    return fleet;
  }

  /** Returns the weight on the number of routes, which is 0 unless that number comes first. */
  public double vehicleWeight() {
    return vehicleWeight;
  }

  /** Returns what a vehicle pays for being in use. */
  public double fixedCost(Vehicle vehicle) {
    return vehicle.fixedCost + vehicleWeight;
  }

  /** Returns what a vehicle pays for a unit of distance, with the weight of the distance. */
  public double costPerDistance(Vehicle vehicle) {
    return vehicle.costPerDistance * rules.distanceWeight;
  }

  /** Returns the cost of a route that is in use, without the costs among the rules. */
  public double routeCost(Vehicle vehicle, double routeLength) {
    return fixedCost(vehicle) + costPerDistance(vehicle) * routeLength;
  }

  /** Returns a leg's distance, or a finite price if the leg has no road. */
  @Override
  public double distance(int from, int to) {
    return legs.hasRoad(from, to) ? legs.between(from, to) : noRoadPrice;
  }

  /**
   * Returns the {@link #distance} of every leg with no road, or infinity if there is no such leg.
   */
  public double noRoadPrice() {
    return noRoadPrice;
  }

  public long demandUnits(int node) {
    return demandUnits[node];
  }

  public long capacityUnits() {
    return capacityUnits;
  }

  /** Converts a scaled load to the user's unit. */
  public double load(long units) {
    return loads.toAmount(units);
  }

  /** Returns the amount by which a scaled load exceeds the capacity, in the user's unit. */
  private double excessLoad(long units) {
    return units > capacityUnits ? load(units - capacityUnits) : 0;
  }

  /** Returns the amount by which a route's length, including service, exceeds the limit. */
  private double excessDuration(double duration) {
    return duration > longestDuration() ? duration - durationLimit : 0;
  }

  /**
   * Returns the same value as {@link RouteSegment#squaredExcess} for a route without time
   * constraints, but needs no segment.
   */
  public double squaredExcess(long loadUnits, double duration) {
    double loadExcess = excessLoad(loadUnits);
    double durationExcess = excessDuration(duration);
    return loadExcess * loadExcess + durationExcess * durationExcess;
  }

  /** Returns the longest duration that is within the limit, allowing for rounding error. */
  public double longestDuration() {
    return durationLimit * (1 + 1e-11);
  }

  /** Returns the node's service time that counts towards the limit on a route's length. */
  public double service(int node) {
    return service[node];
  }

  /** Returns the instance's times, or null if no constraint depends on time. */
  public @Nullable DiscreteTimes times() {
    return times;
  }

  /** Returns whether capacity is the only constraint on a route. */
  public boolean capacityOnly() {
    return times == null
        && Double.isInfinite(durationLimit)
        && !rules.hasConstraints
        && !fleet.rich;
  }

  /** Returns a new segment that holds only the depot. */
  public RouteSegment newSegment() {
    return newSegment(this);
  }

  /** Returns a new segment that holds only the depot, and reads its distances from a source. */
  public RouteSegment newSegment(RouteSegment.DistanceSource distances) {
    return fleet.rich
        ? RichSegment.create(this, distances)
        : new RouteSegment(this, distances).resetTo(0);
  }
}

package tourlab.core;

import org.jspecify.annotations.Nullable;

/**
 * An instance's vehicle types, pickups and prizes, in the form in which they are evaluated. A plain
 * instance has a single type, whose routes begin and end at node 0. A rich instance has {@link
 * Terminals}, so the first node of a whole route tells its type.
 */
@Internal
public final class Fleet {
  public final Vehicle[] types;

  /** Whether the instance has any of the features that the plain problem lacks. */
  public final boolean rich;

  /**
   * A vehicle that drives nowhere and has no limits. Moves give it the customers that they leave
   * out. It is null unless the fleet is rich.
   */
  public final @Nullable Vehicle nobody;

  /** The scaled pickup of each node, or null if there are no pickups. */
  public final long @Nullable [] pickups;

  /** Whether a route must begin with a delivery, and make all deliveries before any pickup. */
  public final boolean backhauls;

  /** Whether any type may not serve some customer. */
  public final boolean restricted;

  /** Whether a route's reverse may differ from it because of its ends or its loads. */
  public final boolean directed;

  /** The sum of all prizes, in scaled units. */
  public final long totalPrize;

  /** The number of customers that are not optional. */
  public final int required;

  /** An upper bound on any solution's cost if the fewest vehicles come first, and otherwise 0. */
  final double costBound;

  /** The overload that one stop in the wrong vehicle or in the wrong order counts as. */
  final double violationUnit;

  private final int customers;
  private final int[] places;
  private final @Nullable DecimalUnits prizes;

  /** What the customers of a rich instance have besides a demand. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Customers(
      int count,
      long @Nullable [] pickups,
      boolean backhauls,
      @Nullable DecimalUnits prizes,
      double meanDemand) {}

  /** Creates the fleet of a plain instance. */
  public Fleet(Vehicle only, int customers) {
    this(new Vehicle[] {only}, new int[0], new Customers(customers, null, false, null, 1), 0);
  }

  /**
   * Creates a fleet.
   *
   * @param places the {@link Terminals#places}, which end with two terminals for {@link #nobody}
   */
  public Fleet(Vehicle[] types, int[] places, Customers customers, double costBound) {
    this.types = types;
    this.places = places;
    this.customers = customers.count;
    this.costBound = costBound;
    rich = places.length > 0;
    pickups = customers.pickups;
    backhauls = customers.backhauls;
    prizes = customers.prizes;
    violationUnit = customers.meanDemand;
    boolean anyForbidden = false;
    boolean endsElsewhere = false;
    for (Vehicle vehicle : types) {
      anyForbidden |= vehicle.forbidden != null;
      endsElsewhere |= placeOf(vehicle.start) != placeOf(vehicle.end);
    }
    restricted = anyForbidden;
    directed = endsElsewhere || pickups != null;
    long total = 0;
    int optional = 0;
    for (int customer = 1; prizes != null && customer <= customers.count; customer++) {
      total += prize(customer);
      optional += isOptional(customer) ? 1 : 0;
    }
    totalPrize = total;
    required = customers.count - optional;
    nobody =
        !rich
            ? null
            : new Vehicle(
                types.length,
                Vehicle.UNLIMITED,
                places.length - 2,
                new Vehicle.Limits(
                    Long.MAX_VALUE / 4, Double.POSITIVE_INFINITY, DiscreteTimes.FOREVER),
                new Vehicle.Costs(0, 0),
                null);
  }

  /** Returns the number of nodes, including any terminals. */
  public int nodes() {
    return rich ? places.length : customers + 1;
  }

  /** Returns the instance's node at which a node or terminal lies, or {@link Terminals#NOWHERE}. */
  public int placeOf(int node) {
    return rich ? places[node] : node;
  }

  /** Returns the type whose routes begin at this terminal. */
  public Vehicle startingAt(int terminal) {
    int type = (terminal - types[0].start) / 2;
    return type == types.length && nobody != null ? nobody : types[type];
  }

  public boolean isCustomer(int node) {
    return node > 0 && node <= customers;
  }

  /** Returns whether any customer may be left out. */
  public boolean hasOptional() {
    return prizes != null;
  }

  public boolean isOptional(int node) {
    return prize(node) > 0;
  }

  /** Returns a node's prize in scaled units, which is 0 unless it is an optional customer. */
  public long prize(int node) {
    return prizes == null ? 0 : prizes.amounts[node];
  }

  /** Returns the scaled prizes of the stops in [from, to). */
  public long prizesAmong(int[] stops, int from, int to) {
    long sum = 0;
    for (int index = from; prizes != null && index < to; index++) {
      sum += prizes.amounts[stops[index]];
    }
    return sum;
  }

  /** Converts scaled prizes to a cost. */
  public double prizeCost(long units) {
    return prizes == null ? 0 : prizes.toAmount(units);
  }

  /** Returns a node's pickup in the units of a load. */
  public long pickup(int node) {
    return pickups == null ? 0 : pickups[node];
  }

  /** Returns whether a leg goes from a depot to a backhaul, or from a backhaul to a delivery. */
  public boolean breaksOrder(int from, int to) {
    return backhauls && (pickup(to) > 0 ? from > customers : pickup(from) > 0 && to <= customers);
  }
}

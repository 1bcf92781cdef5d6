package tourlab.problem;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tourlab.core.CostModel;
import tourlab.core.DecimalUnits;
import tourlab.core.DiscreteTimes;
import tourlab.core.FacadeAccess;
import tourlab.core.Fleet;
import tourlab.core.LegCosts;
import tourlab.core.RuleSet;
import tourlab.core.Terminals;
import tourlab.core.Vehicle;

/** Turns an instance's data, without its rules, into the form in which routes are evaluated. */
final class CostModels {
  private final InstanceFields data;
  private final int nodes;

  /** The vehicle types, which a plain instance does not need. */
  private final List<VehicleType> types;

  /** The {@link Terminals#places}, which a plain instance does not have. */
  private final int[] places;

  private final double[] service;

  CostModels(InstanceFields data) {
    this.data = data;
    nodes = data.demands.length;
    boolean rich = !data.rich.isEmpty();
    types = rich ? data.vehicleTypes() : List.of();
    places = new int[rich ? nodes + 2 * types.size() + 2 : 0];
    Arrays.fill(places, Terminals.NOWHERE);
    for (int node = 0; rich && node < nodes; node++) {
      places[node] = node;
    }
    for (int type = 0; type < types.size(); type++) {
      places[nodes + 2 * type] = types.get(type).depot();
      places[nodes + 2 * type + 1] = types.get(type).end().orElse(Terminals.NOWHERE);
    }
    service = Arrays.copyOf(data.serviceTimes, Math.max(nodes, places.length));
  }

  /** Builds the model. Unless they are asked for, it has times only if a constraint needs them. */
  CostModel build(boolean withTimes) {
    double[] serviceAsLength = data.timing.byDistance() ? service : new double[service.length];
    double roadOnlyLimit =
        data.distances.missingRoads() == 0
            ? Double.POSITIVE_INFINITY
            : 1
                + FacadeAccess.delegateOf(data.distances).longestRoute()
                + Arrays.stream(serviceAsLength).sum();
    DiscreteTimes times = withTimes || data.timing.restricts() ? times() : null;
    DecimalUnits loads = new DecimalUnits(amounts(), data.capacity, data.capacity);
    Vehicle.Limits limits =
        new Vehicle.Limits(
            loads.limit,
            Math.min(data.routeLimit, roadOnlyLimit),
            times == null ? DiscreteTimes.FOREVER : times.limit);
    int count = data.vehicles.orElse(Vehicle.UNLIMITED);
    return new CostModel(
        withTerminals(data.distances.unchecked),
        loads,
        new CostModel.Length(data.routeLimit, serviceAsLength, roadOnlyLimit),
        times,
        types.isEmpty()
            ? new Fleet(new Vehicle(0, count, 0, limits, new Vehicle.Costs(0, 1), null), nodes - 1)
            : richFleet(loads, limits, times),
        RuleSet.NONE);
  }

  private LegCosts withTerminals(LegCosts legs) {
    return types.isEmpty() ? legs : new Terminals(legs, places, nodes);
  }

  /** Returns the demands, then the pickups and then the capacities, which share one scale. */
  private double[] amounts() {
    if (types.isEmpty()) {
      return data.demands;
    }
    double[] amounts = Arrays.copyOf(data.demands, 2 * places.length + types.size());
    for (int node = 0; node < nodes; node++) {
      amounts[places.length + node] = data.rich.pickup(node);
    }
    for (int type = 0; type < types.size(); type++) {
      amounts[2 * places.length + type] = types.get(type).capacity();
    }
    return amounts;
  }

  private DiscreteTimes times() {
    double[] opens = new double[service.length];
    double[] closes = new double[service.length];
    for (int node = 0; node < service.length; node++) {
      int place = node < nodes ? node : places[node];
      int type = node < nodes ? types.size() : (node - nodes) / 2;
      TimeWindow window = place < 0 ? TimeWindow.ALWAYS : data.timing.window(place);
      TimeWindow shift = type < types.size() ? types.get(type).shift() : TimeWindow.ALWAYS;
      opens[node] = Math.max(window.opens(), shift.opens());
      closes[node] = Math.min(window.closes(), shift.closes());
    }
    DiscreteTimes.TravelTimeSource pace = data.timing.pace(data.distances);
    LegCosts durations = pace.durations();
    return new DiscreteTimes(
        opens,
        closes,
        service,
        data.timing.limit(),
        new DiscreteTimes.TravelTimeSource(
            withTerminals(pace.distances()),
            durations == null ? null : withTerminals(durations),
            pace.factor()));
  }

  private Fleet richFleet(
      DecimalUnits loads, Vehicle.Limits common, @Nullable DiscreteTimes times) {
    int customers = data.customers();
    Vehicle[] vehicles = new Vehicle[types.size()];
    for (int index = 0; index < vehicles.length; index++) {
      VehicleType type = types.get(index);
      vehicles[index] =
          new Vehicle(
              index,
              type.count().orElse(Vehicle.UNLIMITED),
              nodes + 2 * index,
              new Vehicle.Limits(
                  loads.amounts[2 * places.length + index],
                  Math.min(common.length(), type.routeLimit()),
                  times == null
                      ? common.time()
                      : Math.min(common.time(), times.ticks(type.timeLimit()))),
              new Vehicle.Costs(type.fixedCost(), type.costPerDistance()),
              forbidden(type));
    }
    double carried = sum(node -> Math.max(data.demands[node], data.rich.pickup(node)));
    return new Fleet(
        vehicles,
        places,
        new Fleet.Customers(
            customers,
            data.rich.pickups().isEmpty()
                ? null
                : Arrays.copyOfRange(loads.amounts, places.length, 2 * places.length),
            data.rich.backhauls(),
            prizes(),
            carried > 0 ? carried / customers : 1),
        data.rich.fewestVehicles() ? costBound() : 0);
  }

  private double sum(IntToDoubleFunction amount) {
    return IntStream.range(0, nodes).mapToDouble(amount).sum();
  }

  private boolean @Nullable [] forbidden(VehicleType type) {
    int customers = data.customers();
    if (type.allowedCustomers().map(List::size).orElse(customers) == customers) {
      return null;
    }
    boolean[] forbidden = new boolean[places.length];
    for (int customer = 1; customer <= customers; customer++) {
      forbidden[customer] = !type.mayServe(customer);
    }
    return forbidden;
  }

  private @Nullable DecimalUnits prizes() {
    if (data.rich.prizes().isEmpty()) {
      return null;
    }
    double[] prizes = new double[places.length];
    Arrays.setAll(prizes, node -> node < nodes ? data.rich.prize(node) : 0);
    DecimalUnits units = new DecimalUnits(prizes, 0, Arrays.stream(prizes).max().orElseThrow());
    for (int node = 0; node < nodes; node++) {
      // A prize that is too small for the scale must still make its customer optional.
      units.amounts[node] = prizes[node] > 0 ? Math.max(1, units.amounts[node]) : 0;
    }
    return units;
  }

  /** Returns a cost that no solution reaches. Each customer accounts for at most two legs. */
  private double costBound() {
    double longestLeg = 0;
    Distances distances = data.distances;
    for (int from = 0; from < (distances.metric() == Metric.MATRIX ? nodes : 1); from++) {
      for (int to = 0; to < nodes; to++) {
        longestLeg =
            Math.max(longestLeg, distances.hasRoad(from, to) ? distances.between(from, to) : 0);
      }
    }
    // Between points, no leg is longer than the way through node 0, apart from rounding.
    longestLeg = distances.metric() == Metric.MATRIX ? longestLeg : 2 * longestLeg + 2;
    double dearestRoute = 0;
    for (VehicleType type : types) {
      dearestRoute =
          Math.max(dearestRoute, type.fixedCost() + 2 * longestLeg * type.costPerDistance());
    }
    return 1 + data.customers() * dearestRoute + sum(data.rich::prize);
  }
}

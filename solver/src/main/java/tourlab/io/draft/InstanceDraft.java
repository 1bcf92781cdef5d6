package tourlab.io.draft;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tourlab.core.Suggestion;
import tourlab.io.file.DecimalParser;
import tourlab.io.file.InputLocation;
import tourlab.io.time.WrittenWindow;
import tourlab.io.unit.Amount;
import tourlab.io.unit.MeasurementUnit;
import tourlab.io.unit.VehicleSpeed;
import tourlab.problem.Constraint;
import tourlab.problem.Distances;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Internal;
import tourlab.problem.Metric;
import tourlab.problem.Point;
import tourlab.problem.Rounding;
import tourlab.problem.Rule;

/**
 * The raw data that a reader found in a file, with the units and the location of each part. Every
 * list has an entry for each node, with the first depot first and any further depots last.
 *
 * <p>The data is validated only in {@link #finish}, after the user's options have been applied.
 * That is why {@code --capacity} can repair a file whose own capacity is too small.
 */
@Internal
public final class InstanceDraft {
  public final InputLocation source;
  public List<Amount> demands;
  public String name;

  /** The distances; null if the file gives none and no matrix has been applied yet. */
  public @Nullable Distances distances;

  public @Nullable MeasurementUnit distanceUnit;
  public @Nullable Distances travelTimes;
  public boolean travelTimesLackUnit;
  public @Nullable Amount capacity;
  public @Nullable Integer vehicles;
  public @Nullable Amount routeLimit;
  public List<Amount> serviceTimes;
  public @Nullable Double bestKnown;

  /** The number of depots, which are node 0 and the last nodes. */
  public int depots = 1;

  /** The vehicle types, each with a name of its own; empty if the file has no such list. */
  public List<VehicleDraft> vehicleTypes = List.of();

  /** The cost of leaving each node out, or 0 if it must be served; empty if there are no prizes. */
  public List<Double> prizes = List.of();

  /** Whether each prize is 1 more than a priority, and is yet to be weighed against the costs. */
  public boolean prizesArePriorities;

  /** The load that is collected at each node; empty if there are no pickups. */
  public List<Amount> pickups = List.of();

  /** Whether the pickups are backhauls, which come after a route's deliveries. */
  public boolean backhauls;

  public boolean fewestVehicles;

  /** A note on the rounding, which is given unless the catalog or an option settles it. */
  public Optional<String> roundingNote = Optional.empty();

  /** The kinds of load beside the demand. */
  public List<LoadDimension> otherLoads = List.of();

  /**
   * The capacities from the options, by the index of their load, if the reader has paired them with
   * the loads itself. The demand has the index 0.
   */
  public @Nullable Map<Integer, Amount> givenCapacities;

  public @Nullable LocatedAmount maxStops;

  /** The cost of each vehicle in use. With a unit, it is the driving that costs as much. */
  public @Nullable LocatedAmount fixedCost;

  /** The cost of driving one unit: the amount's unit, or else the unit of the legs. */
  public @Nullable LocatedAmount distanceCost;

  /** The finished rules of an instance that Tourlab stored. */
  public List<Rule> rules = List.of();

  /** The names of the rules in their order, if the file lists them. These rules are all kept. */
  public List<String> ruleOrder = List.of();

  // The limits on the driving alone, without waiting or service.
  public @Nullable LocatedAmount maxDistance;
  public @Nullable LocatedAmount maxDrivingTime;

  /** Whether service times never count toward a route's length, even for an option's limit. */
  public boolean limitsDrivingOnly;

  /** The lengths of the legs, if the cost is something else and a limit needs them. */
  public @Nullable Distances roadLengths;

  public @Nullable MeasurementUnit roadLengthUnit;

  /** The seconds of driving on each leg, if {@link #travelTimes} include more than that. */
  public @Nullable Distances drivingTimes;

  public @Nullable Amount timeLimit;
  public @Nullable VehicleSpeed speed;

  /** The time window of each node; empty if there are no windows. */
  List<WrittenWindow> windows = List.of();

  /** Where the windows were found, as words that follow "the windows" in a message. */
  public String windowSource = "";

  public List<String> ids = List.of();
  public boolean idsFromOne;
  public List<String> names = List.of();
  public List<Point> positions = List.of();
  public boolean geographic;

  /**
   * The columns of the table that the problem does not use, such as an address. Each header maps to
   * a text for every node.
   */
  public Map<String, List<String>> otherColumns = Map.of();

  /**
   * The lists of labels by which a matrix may refer to the nodes, such as their names and their
   * ids.
   */
  public List<List<String>> labelLists = List.of();

  /** For each node, its index in the file's order. A matrix without names follows that order. */
  public int[] rowOf;

  /** The number of places that the file lists. A place that is listed twice counts twice. */
  public int rowCount;

  /** Where the service times come from, if a note should tell the user what effect they have. */
  public Optional<String> serviceTimeSource = Optional.empty();

  /**
   * Whether Tourlab wrote the file itself. Such a file must always open again, so nothing in it is
   * guessed, and implausible data is not refused.
   */
  public boolean savedByTourlab;

  public IntFunction<InputLocation> nodeLocation;
  public IntFunction<InputLocation> windowLocation;
  public InputLocation distanceLocation;
  public InputLocation capacityLocation;
  public InputLocation fleetLocation;
  public InputLocation limitLocation;

  public InstanceDraft(
      InputLocation source, String name, @Nullable Distances distances, List<Amount> demands) {
    this.source = source;
    this.name = name;
    this.distances = distances;
    this.demands = demands;
    rowCount = demands.size();
    rowOf = IntStream.range(0, rowCount).toArray();
    serviceTimes = Collections.nCopies(rowCount, Amount.ZERO);
    nodeLocation = node -> source;
    windowLocation = node -> nodeLocation.apply(node);
    distanceLocation = source;
    capacityLocation = source;
    fleetLocation = source;
    limitLocation = source;
  }

  public int nodes() {
    return demands.size();
  }

  public int customers() {
    return nodes() - depots;
  }

  public boolean isDepot(int node) {
    return node == 0 || node > customers();
  }

  /** Sets the time windows, of which there must be one for each node. */
  public void setWindows(List<WrittenWindow> byNode) {
    windows = byNode.stream().allMatch(WrittenWindow.NONE::equals) ? List.of() : byNode;
  }

  public boolean hasWindows() {
    return !windows.isEmpty();
  }

  /** Returns whether a window or a shift ties routes to certain times. */
  boolean hasWindowsOrShifts() {
    for (VehicleDraft type : vehicleTypes) {
      if (!type.shift.equals(WrittenWindow.NONE)) {
        return true;
      }
    }
    return hasWindows();
  }

  /** Returns whether the file or an option limits a route's distance alone. */
  public boolean limitsDistance(ReadOptions options) {
    return maxDistance != null || options.maxDistance != null;
  }

  /** Returns the stored rules that limit a total. */
  Stream<Constraint> storedSums() {
    return rules.stream()
        .filter(rule -> rule instanceof Constraint sum && sum.limit().isPresent())
        .map(Constraint.class::cast);
  }

  boolean hasServiceTimes() {
    return serviceTimes.stream().anyMatch(time -> time.value() != 0);
  }

  Distances distances() {
    if (distances == null) {
      throw source.refuse(
          "there are no distances. Give coordinates, or a matrix with %s.", Suggestion.MATRIX);
    }
    return distances;
  }

  /**
   * Applies the rounding and the fleet size that a catalog instance's best known cost assumes, and
   * sets that cost. An instance with vehicle types, prizes or pickups keeps its file's fleet.
   */
  public void publishedAs(Rounding rounding, OptionalInt fleet, double cost) {
    distances = distances().withRounding(rounding);
    roundingNote = Optional.empty();
    if (vehicleTypes.isEmpty() && prizes.isEmpty() && pickups.isEmpty()) {
      vehicles = fleet.isPresent() ? fleet.getAsInt() : null;
    }
    bestKnown = cost;
  }

  /**
   * Returns the straight-line distances between the positions, regardless of the draft's own
   * distances.
   */
  public Distances straightLineDistances() {
    Metric metric = geographic ? Metric.GREAT_CIRCLE : Metric.EUCLIDEAN;
    return Distances.of(metric, Rounding.EXACT, positions);
  }

  /** Discards the file's own distances, but keeps its coordinates for drawing. */
  public void dropDistances() {
    if (distances != null && positions.isEmpty()) {
      Instance drawn = Instance.of(name, distances, new double[nodes()], 1);
      positions = drawn.positions();
      geographic = drawn.geographic();
    }
    distances = null;
    travelTimes = null;
    travelTimesLackUnit = false;
    bestKnown = null;
  }

  /** Returns a node's name, or else its id, or else its number. */
  public String label(int node) {
    if (!names.isEmpty() && !names.get(node).isEmpty()) {
      return names.get(node);
    }
    return ids.isEmpty() ? Integer.toString(idsFromOne ? node + 1 : node) : ids.get(node);
  }

  /** Returns the name or id by which a message refers to a node. */
  public String describeNode(int node) {
    if (!names.isEmpty() && !names.get(node).isEmpty()) {
      return InputLocation.quote(names.get(node));
    }
    if (!ids.isEmpty() || idsFromOne) {
      String id = idsFromOne ? Integer.toString(node + 1) : ids.get(node);
      return DecimalParser.isNumber(id) ? "node " + id : InputLocation.quote(id);
    }
    return node == 0 ? "the depot" : (isDepot(node) ? "depot " : "customer ") + node;
  }

  /**
   * Applies the options, converts the units and builds the instance. The options' listeners receive
   * the notes and the summary.
   */
  public Instance finish(ReadOptions options) {
    logFirstRows(options.log);
    FleetConversion fleet = new FleetConversion(this, options);
    RouteLimits limits = new RouteLimits(this, options);
    TimeConversion times = new TimeConversion(this, options, limits.duration);
    RuleConversion conversion = new RuleConversion(this, options, fleet);
    LoadConversion loads = conversion.demand;
    options.log.units.put("demand", Objects.toString(loads.unit, ""));
    RouteLimitConversion limit = new RouteLimitConversion(this, options, limits, times);
    Distances finalDistances =
        options.rounding != null ? distances().withRounding(options.rounding) : distances();
    if (options.rounding == null && roundingNote.isPresent()) {
      options.note(source, roundingNote.get());
    }
    new PlausibilityChecks(this, finalDistances, options).check();
    if (limit.limit == Double.POSITIVE_INFINITY && !times.inUse()) {
      if ((!savedByTourlab && hasServiceTimes()) || serviceTimeSource.isPresent()) {
        String what = serviceTimeSource.orElse("the service time");
        options.note(source, "%s has no effect without a route limit or windows.", what);
      }
    }

    // The names and ids are added before the demands, so that a refusal can name the customer.
    Instance withoutDemands =
        locateRefusal(
            source, () -> withLabels(Instance.of(name, finalDistances, new double[nodes()], 1)));
    Instance loaded =
        locateRefusal(
            loads.location, () -> withoutDemands.withDemands(loads.amounts, loads.capacity));
    Instance withOrders = locateRefusal(source, () -> withPickups(loaded, loads));
    Instance paced =
        times.inUse()
            ? times.addSpeedTo(
                limit.needsUnitSpeed ? withOrders.withSpeed(1) : withOrders, limit.unit)
            : withOrders;
    DrivingCosts costs = new DrivingCosts(limit.unit, options);
    Instance withTypes = fleet.addTypesTo(paced, loads, times, costs);
    Instance timed = times.inUse() ? times.addTimesTo(withTypes) : withTypes;
    double[] service =
        times.inUse()
            ? IntStream.range(0, nodes()).mapToDouble(timed::serviceTime).toArray()
            : limit.serviceTimes;
    Instance limited = locateRefusal(limit.where, () -> timed.withRouteLimit(limit.limit, service));
    Instance withFleet = fleet.addLimitsTo(limited, limit.unit);
    Instance withObjective =
        fewestVehicles || options.fewestVehicles ? withFleet.withFewestVehicles() : withFleet;
    Instance withRules = conversion.addTo(limits.addOthersTo(withObjective, limit.unit), costs);
    Instance instance =
        prizesArePriorities ? PriorityPrizes.addTo(withRules, this, options) : withRules;

    Double bestKnownCost = bestKnown;
    boolean unchanged =
        !conversion.overridden
            && !fleet.overridden
            && (fewestVehicles || !options.fewestVehicles)
            && (options.routeLimit == null || limit.limit == fileRouteLimit())
            && options.speed == null
            && !limits.isOverridden()
            && finalDistances.equals(distances);
    Instance finished =
        bestKnownCost != null && unchanged
            ? locateRefusal(source, () -> instance.withBestKnown(bestKnownCost))
            : instance;
    if (options.log.recordsRows) {
      ReadSummary.logFleet(finished, loads.unit, limit.unit, options.log);
    }
    options.summary.accept(ReadSummary.of(finished, this, loads.unit, limit.unit, times));
    return finished;
  }

  /** Records in the log how the first places were understood. */
  private void logFirstRows(ReadLog log) {
    boolean fromDistances = positions.isEmpty() && distances != null;
    List<Point> points = fromDistances ? distances().points() : positions;
    boolean isGeographic = fromDistances ? distances().metric() == Metric.GREAT_CIRCLE : geographic;
    log.show(this, "id", node -> idsFromOne ? "" + (node + 1) : ids.isEmpty() ? "" : ids.get(node));
    log.show(this, "name", node -> names.isEmpty() ? "" : names.get(node));
    if (!points.isEmpty()) {
      log.show(
          this,
          isGeographic ? "longitude" : "x",
          node -> Amount.of(points.get(node).x()).toString());
      log.show(
          this,
          isGeographic ? "latitude" : "y",
          node -> Amount.of(points.get(node).y()).toString());
    }
    log.show(this, "demand", node -> demands.get(node).toString());
    log.show(this, "depot", node -> isDepot(node) ? "yes" : "");
    if (!pickups.isEmpty()) {
      log.show(this, backhauls ? "backhaul" : "pickup", node -> pickups.get(node).toString());
    }
    if (!prizes.isEmpty()) {
      log.show(this, "prize", node -> Amount.of(prizes.get(node)).toString());
    }
  }

  private double fileRouteLimit() {
    Amount stated = routeLimit != null || maxDistance == null ? routeLimit : maxDistance.amount();
    return stated == null ? Double.POSITIVE_INFINITY : stated.value();
  }

  private Instance withLabels(Instance unlabelled) {
    Instance instance = idsFromOne ? unlabelled.withIdsFromOne() : unlabelled;
    instance = ids.isEmpty() ? instance : instance.withIds(ids);
    instance = otherColumns.isEmpty() ? instance : instance.withAttributes(otherColumns);
    instance = names.isEmpty() ? instance : instance.withNodeNames(names);
    instance = travelTimes == null ? instance : instance.withTravelTimes(travelTimes);
    instance = depots == 1 ? instance : instance.withDepots(depots);
    if (!prizes.isEmpty()) {
      instance = instance.withPrizes(prizes.stream().mapToDouble(Double::doubleValue).toArray());
    }
    return positions.isEmpty() ? instance : instance.withPositions(positions, geographic);
  }

  private Instance withPickups(Instance instance, LoadConversion loads) {
    if (pickups.isEmpty()) {
      return instance;
    }
    double[] amounts = loads.pickups(this);
    return backhauls ? instance.withBackhauls(amounts) : instance.withPickups(amounts);
  }

  private Instance locateRefusal(InputLocation location, Supplier<Instance> change) {
    return locateRefusal(location, nodeLocation, change);
  }

  /**
   * Applies a change to an instance. If the change is refused, the message gets the location of the
   * node at fault, or {@code location} if no node is at fault.
   */
  static Instance locateRefusal(
      InputLocation location, IntFunction<InputLocation> nodeLocations, Supplier<Instance> change) {
    try {
      return change.get();
    } catch (InputException e) {
      throw (e.node().isPresent() ? nodeLocations.apply(e.node().getAsInt()) : location).refuse(e);
    }
  }
}

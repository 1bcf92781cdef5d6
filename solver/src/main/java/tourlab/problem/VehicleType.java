package tourlab.problem;

import static tourlab.core.Arguments.checkNotNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tourlab.core.NumberText;
import tourlab.core.SizeLimits;
import tourlab.core.Terminals;

/**
 * An immutable description of some equal vehicles, for {@link Instance#withFleet}. Each vehicle
 * drives at most one route. By default, there are as many as needed, they start and end at node 0,
 * and they cost 1 for each unit of distance.
 *
 * <pre>{@code
 * VehicleType van = VehicleType.of("van", 40).withCount(3).withDepot("North");
 * VehicleType lorry = VehicleType.of("lorry", 120).withCount(1).withFixedCost(80).withCostPerDistance(1.6);
 * instance.withFleet(van, lorry)
 * }</pre>
 */
public final class VehicleType {
  private final Fields data;

  /** A type's data. It is changed only on a copy. */
  private static final class Fields {
    String name = "";
    double capacity;
    OptionalInt count = OptionalInt.empty();
    List<String> ids = List.of();
    double fixedCost;
    double costPerDistance = 1;
    TimeWindow shift = TimeWindow.ALWAYS;
    double timeLimit = Double.POSITIVE_INFINITY;
    double routeLimit = Double.POSITIVE_INFINITY;
    Depot start = new Depot(0, null);

    /** The depot at which routes end, or null if they return to their start. */
    @Nullable Depot end;

    @Nullable List<Integer> customers;

    List<@Nullable Object> values() {
      return Arrays.asList(
          name,
          capacity,
          count,
          ids,
          fixedCost,
          costPerDistance,
          shift,
          timeLimit,
          routeLimit,
          start,
          end,
          customers);
    }
  }

  /** A depot by its node, or by a name or id that an instance has yet to look up. */
  private record Depot(int node, @Nullable String label) {
    @Override
    public String toString() {
      return label != null ? label : "node " + node;
    }
  }

  private VehicleType(Fields data) {
    this.data = data;
  }

  /** Creates a type with a name of its own, and with the load that one vehicle holds. */
  public static VehicleType of(String name, double capacity) {
    return new VehicleType(new Fields()).withName(name).withCapacity(capacity);
  }

  private VehicleType changed(Consumer<Fields> change) {
    Fields copy = new Fields();
    copy.name = data.name;
    copy.capacity = data.capacity;
    copy.count = data.count;
    copy.ids = data.ids;
    copy.fixedCost = data.fixedCost;
    copy.costPerDistance = data.costPerDistance;
    copy.shift = data.shift;
    copy.timeLimit = data.timeLimit;
    copy.routeLimit = data.routeLimit;
    copy.start = data.start;
    copy.end = data.end;
    copy.customers = data.customers;
    change.accept(copy);
    copy.end = copy.start.equals(copy.end) ? null : copy.end;
    return new VehicleType(copy);
  }

  /** Returns a copy with another name. */
  public VehicleType withName(String name) {
    if (checkNotNull(name, "name").isBlank()) {
      throw new InputException("A vehicle type has no name. Give it one, such as \"van\".");
    }
    return changed(fields -> fields.name = name.strip());
  }

  /** Returns a copy with another capacity. */
  public VehicleType withCapacity(double capacity) {
    require(
        capacity >= 1e-9 && capacity <= SizeLimits.MAX_NUMBER,
        "capacity",
        capacity,
        "a positive number up to 1e15");
    return changed(fields -> fields.capacity = capacity);
  }

  /** Returns a copy of which this many vehicles are available. They lose any ids. */
  public VehicleType withCount(int count) {
    require(count >= 1, "count", count, "at least 1, or leave the type out");
    return withVehicles(OptionalInt.of(count), List.of());
  }

  /** Returns a copy of which any number of vehicles may be used. */
  public VehicleType withFreeCount() {
    return withVehicles(OptionalInt.empty(), List.of());
  }

  /** Returns a copy with one vehicle for each of these ids, such as number plates. */
  public VehicleType withVehicleIds(List<String> ids) {
    List<String> own = List.copyOf(checkNotNull(ids, "ids"));
    if (own.stream().anyMatch(String::isBlank)) {
      throw new InputException(
          "A vehicle of " + subject() + " has an empty id. Give each its own.");
    }
    return withCount(own.size()).withVehicles(OptionalInt.of(own.size()), own);
  }

  private VehicleType withVehicles(OptionalInt count, List<String> ids) {
    return changed(
        fields -> {
          fields.count = count;
          fields.ids = ids;
        });
  }

  /** Returns a copy in which each vehicle in use costs this much. */
  public VehicleType withFixedCost(double cost) {
    return changed(fields -> fields.fixedCost = Cost.checked("fixed cost of " + subject(), cost));
  }

  /** Returns a copy in which a unit of distance costs this much. */
  public VehicleType withCostPerDistance(double cost) {
    return changed(
        fields -> fields.costPerDistance = Cost.checked("cost per distance of " + subject(), cost));
  }

  /** Returns a copy whose vehicles may start when the shift opens, and must finish by its close. */
  public VehicleType withShift(TimeWindow shift) {
    double closes = checkNotNull(shift, "shift").closes();
    if (!(shift.opens() >= 0 && shift.opens() <= Math.min(closes, SizeLimits.MAX_NUMBER))
        || (closes > SizeLimits.MAX_NUMBER && Double.isFinite(closes))) {
      throw new InputException(
          "The shift of "
              + subject()
              + " is "
              + shift
              + ". Give times between 0 and 1e15, the earlier one first.");
    }
    return changed(fields -> fields.shift = shift);
  }

  /** Returns a copy with a shift between two times, in the instance's unit. */
  public VehicleType withShift(double opens, double closes) {
    return withShift(new TimeWindow(opens, closes));
  }

  /** Returns a copy with a shift between two times of day. The instance then needs a speed. */
  public VehicleType withShift(String opens, String closes) {
    return withShift(TimeWindow.of(opens, closes));
  }

  /** Returns a copy with its own limit on a route's time. See {@link Instance#withTimeLimit}. */
  public VehicleType withTimeLimit(double limit) {
    return changed(fields -> fields.timeLimit = limit("time limit", limit));
  }

  /** Returns a copy with its own limit on a route's length. See {@link Instance#routeLimit()}. */
  public VehicleType withRouteLimit(double limit) {
    return changed(fields -> fields.routeLimit = limit("route limit", limit));
  }

  private double limit(String what, double limit) {
    require(
        limit > 0 && (limit <= SizeLimits.MAX_NUMBER || Double.isInfinite(limit)),
        what,
        limit,
        "a positive number up to 1e15");
    return limit;
  }

  /** Returns a copy that starts at this node, which is one of {@link Instance#depots()}. */
  public VehicleType withDepot(int node) {
    return changed(fields -> fields.start = depotAt(node));
  }

  /** Returns a copy that starts at the depot with this name or id. */
  public VehicleType withDepot(String label) {
    return changed(fields -> fields.start = new Depot(0, checkNotNull(label, "label")));
  }

  /** Returns a copy whose routes end at this depot, and not where they start. */
  public VehicleType withEnd(int node) {
    return changed(fields -> fields.end = depotAt(node));
  }

  /** Returns a copy whose routes end at the depot with this name or id. */
  public VehicleType withEnd(String label) {
    return changed(fields -> fields.end = new Depot(0, checkNotNull(label, "label")));
  }

  /** Returns a copy with open routes, which end at their last customer. */
  public VehicleType withOpenEnd() {
    return changed(fields -> fields.end = new Depot(Terminals.NOWHERE, null));
  }

  private Depot depotAt(int node) {
    require(node >= 0, "depot", node, "one of the instance's depots()");
    return new Depot(node, null);
  }

  /** Returns a copy that may serve only these customers (site dependency). */
  public VehicleType withAllowedCustomers(int... customers) {
    return withAllowedCustomers(
        Arrays.stream(checkNotNull(customers, "customers")).boxed().toList());
  }

  /** Returns a copy that may serve only the customers in this list. */
  public VehicleType withAllowedCustomers(List<Integer> customers) {
    List<Integer> sorted =
        checkNotNull(customers, "customers").stream().distinct().sorted().toList();
    return changed(fields -> fields.customers = sorted);
  }

  private void require(boolean valid, String what, double value, String wanted) {
    if (!valid) {
      throw new InputException(
          "The "
              + what
              + " of "
              + subject()
              + " is "
              + NumberText.plain(value)
              + ". Give "
              + wanted
              + ".");
    }
  }

  /** Returns the words for this type in a message. */
  String subject() {
    return "the vehicle type \"" + data.name + "\"";
  }

  /** Returns a copy whose depots are nodes, by a function that finds and checks each of them. */
  VehicleType resolved(DepotLookup depots) {
    return changed(
        fields -> {
          fields.start = new Depot(depots.find(fields.start.node, fields.start.label), null);
          Depot end = fields.end;
          if (end != null && end.node != Terminals.NOWHERE) {
            fields.end = new Depot(depots.find(end.node, end.label), null);
          }
        });
  }

  /** Finds a depot's node, from its label or, if that is null, from the node that was given. */
  interface DepotLookup {
    int find(int node, @Nullable String label);
  }

  /** Returns the name that pictures, stop lists and {@link Solution#parse} use for this type. */
  public String name() {
    return data.name;
  }

  /** Returns the load that one vehicle holds. */
  public double capacity() {
    return data.capacity;
  }

  /** Returns the number of vehicles, or nothing if there are as many as needed. */
  public OptionalInt count() {
    return data.count;
  }

  /** Returns the ids from {@link #withVehicleIds}, or an empty list. */
  public List<String> vehicleIds() {
    return data.ids;
  }

  /**
   * Returns the id of the vehicle at an index from 0, or else a name such as "van 2" or "type 1
   * #2".
   */
  public String vehicleName(int index) {
    if (index < data.ids.size()) {
      return data.ids.get(index);
    }
    String separator = Character.isDigit(data.name.charAt(data.name.length() - 1)) ? " #" : " ";
    return index == 0 && data.count.orElse(0) == 1
        ? data.name
        : data.name + separator + (index + 1);
  }

  /** Returns the cost of each vehicle in use. */
  public double fixedCost() {
    return data.fixedCost;
  }

  /** Returns the cost of a unit of distance. */
  public double costPerDistance() {
    return data.costPerDistance;
  }

  /** Returns the shift. A depot's own window applies too. */
  public TimeWindow shift() {
    return data.shift;
  }

  /** Returns this type's own limit on a route's time, or infinity. The instance's applies too. */
  public double timeLimit() {
    return data.timeLimit;
  }

  /** Returns this type's own limit on a route's length, or infinity. The instance's applies too. */
  public double routeLimit() {
    return data.routeLimit;
  }

  /** Returns the node at which routes start. */
  public int depot() {
    return nodeOf(data.start);
  }

  /** Returns the node at which routes end, or nothing if they are open. */
  public OptionalInt end() {
    int node = nodeOf(Objects.requireNonNullElse(data.end, data.start));
    return node == Terminals.NOWHERE ? OptionalInt.empty() : OptionalInt.of(node);
  }

  private int nodeOf(Depot depot) {
    if (depot.label != null) {
      throw new InputException(
          "Only an instance knows which node \""
              + depot.label
              + "\" is. Ask for "
              + subject()
              + " among the instance's vehicleTypes().");
    }
    return depot.node;
  }

  /** Returns the customers that the type may serve, or nothing if it may serve everyone. */
  public Optional<List<Integer>> allowedCustomers() {
    return Optional.ofNullable(data.customers);
  }

  /** Returns whether the type may serve a customer. Its capacity is not considered. */
  public boolean mayServe(int customer) {
    return data.customers == null || Collections.binarySearch(data.customers, customer) >= 0;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof VehicleType that && data.values().equals(that.data.values());
  }

  @Override
  public int hashCode() {
    return data.name.hashCode();
  }

  @Override
  public String toString() {
    List<String> parts = new ArrayList<>();
    parts.add(data.count.isPresent() ? data.count.getAsInt() + " available" : "any number");
    parts.add("capacity " + NumberText.plain(data.capacity));
    if (data.fixedCost != 0) {
      parts.add("fixed cost " + NumberText.plain(data.fixedCost));
    }
    if (data.costPerDistance != 1) {
      parts.add(NumberText.plain(data.costPerDistance) + " per distance");
    }
    if (data.start.node != 0 || data.start.label != null) {
      parts.add("from " + data.start);
    }
    if (data.end != null) {
      parts.add(data.end.node == Terminals.NOWHERE ? "no return" : "to " + data.end);
    }
    if (data.shift.restricts()) {
      parts.add("shift " + data.shift);
    }
    if (Double.isFinite(data.timeLimit)) {
      parts.add("time limit " + NumberText.plain(data.timeLimit));
    }
    if (Double.isFinite(data.routeLimit)) {
      parts.add("route limit " + NumberText.plain(data.routeLimit));
    }
    if (data.customers != null) {
      parts.add(NumberText.count(data.customers.size(), "allowed customer"));
    }
    return data.name + ": " + String.join(", ", parts);
  }
}

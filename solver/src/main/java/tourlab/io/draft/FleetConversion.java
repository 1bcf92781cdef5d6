package tourlab.io.draft;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tourlab.core.FacadeAccess;
import tourlab.core.NumberText;
import tourlab.core.Suggestion;
import tourlab.io.file.InputLocation;
import tourlab.io.unit.Amount;
import tourlab.io.unit.MeasurementUnit;
import tourlab.problem.Instance;
import tourlab.problem.VehicleType;

/**
 * Turns a draft's vehicles into an instance's fleet. An option replaces a value that all types
 * share, and is refused if the types differ in that value. A capacity also fills in for the types
 * that have none.
 */
final class FleetConversion {
  /** Whether an option changes the fleet, and so the problem. */
  boolean overridden;

  private final InstanceDraft draft;
  private final ReadOptions options;
  private final List<VehicleDraft> types;
  private final @Nullable Integer size;

  FleetConversion(InstanceDraft draft, ReadOptions options) {
    this.draft = draft;
    this.options = options;
    types = draft.vehicleTypes;
    size = options.vehicles != null ? options.vehicles : draft.vehicles;
    overridden = types.isEmpty() && !Objects.equals(size, draft.vehicles);
    if (draft.distanceUnit == null && !types.isEmpty()) {
      assumeLegUnit();
    }
    if (size != null) {
      applySize(size);
    }
    if (types.stream()
            .anyMatch(
                type ->
                    type.timeLimit != null
                        || type.maxDistance != null
                        || type.maxDrivingTime != null)
        && (options.limitsRoutes() || options.maxDistance != null)) {
      options.note(
          draft.fleetLocation, "the vehicles' own limits hold beside the limit from the option.");
    }
    if (options.fixedCost != null && types.stream().anyMatch(type -> type.fixedCost != null)) {
      checkShared(type -> type.fixedCost, "fixed costs");
      types.forEach(type -> type.fixedCost = null);
      overridden = true;
    }
  }

  /** Gives distances that state no unit the first unit of length that the vehicles use. */
  private void assumeLegUnit() {
    types.stream()
        .flatMap(
            type ->
                Stream.concat(
                    Stream.ofNullable(type.maxDistance), Stream.ofNullable(type.distanceCost)))
        .flatMap(amount -> Stream.ofNullable(amount.unit()))
        .filter(unit -> unit.isLength() && !unit.symbol().isEmpty())
        .findFirst()
        .ifPresent(
            unit -> {
              draft.distanceUnit = unit;
              options.note(
                  draft.source,
                  "the distances state no unit, and are taken to be in %s too.",
                  unit);
            });
  }

  private InputLocation sizeLocation() {
    return options.vehicles != null ? draft.source : draft.fleetLocation;
  }

  private void applySize(int count) {
    long listed =
        types.stream().mapToLong(type -> type.count == null ? Integer.MAX_VALUE : type.count).sum();
    if (types.size() == 1 && listed != count) {
      types.get(0).count = count;
      types.get(0).ids =
          types.get(0).ids.size() > count
              ? types.get(0).ids.subList(0, Math.max(0, count))
              : List.of();
      overridden = options.vehicles != null;
    } else if (types.isEmpty() ? draft.depots > 1 : listed != count) {
      throw sizeLocation()
          .refuse(
              "a fleet of %s does not say how many %s. Leave that number out, and give the counts"
                  + " in a table of vehicles, with %s.",
              NumberText.count(count, "vehicle"),
              types.isEmpty()
                  ? "start at each of the " + draft.depots + " depots"
                  : "are of each of the " + types.size() + " types",
              Suggestion.FLEET);
    }
  }

  private void checkShared(Function<VehicleDraft, @Nullable Amount> value, String what) {
    if (types.stream().map(value).distinct().count() > 1) {
      throw draft.fleetLocation.refuse(
          "the vehicle types have different %s, so one value from an option cannot replace them."
              + " Leave the option out, and change the values in a table of vehicles, with %s.",
          what, Suggestion.FLEET);
    }
  }

  /**
   * Settles each type's capacity, and converts the demands to the unit of the largest.
   *
   * @param option the capacity for the demand from the options
   */
  LoadConversion convertDemand(LoadDimension demand, @Nullable Amount option) {
    if (types.stream().allMatch(type -> type.capacity == null)) {
      return new LoadConversion(draft, demand, true, option, options);
    }
    if (option != null && types.stream().allMatch(type -> type.capacity != null)) {
      checkShared(type -> type.capacity, "capacities");
      overridden |= !option.equals(types.get(0).capacity);
      types.forEach(type -> type.capacity = null);
      return new LoadConversion(draft, demand, true, option, options);
    }
    MeasurementUnit unit = null;
    LocatedAmount largest = null;
    for (VehicleDraft type : types) {
      Amount capacity =
          type.capacity != null ? type.capacity : option != null ? option : draft.capacity;
      if (capacity == null) {
        throw type.location.refuse(
            "%s has no capacity. Fill it in, or give one with %s.",
            InputLocation.quote(type.name), Suggestion.CAPACITY);
      }
      unit = largest == null ? capacity.unit() : unit;
      if ((unit == null) != (capacity.unit() == null)) {
        throw type.location.refuse(
            "the capacity is %s, but an earlier one is %s. Give each its unit, or put the unit in"
                + " the header.",
            capacity, Objects.requireNonNull(largest).amount());
      }
      if (type.capacity == null && option == null) {
        options.note(type.location, "the capacity is empty, and is taken to be %s.", capacity);
      }
      overridden |= type.capacity == null && option != null;
      type.capacity = capacity;
      double value =
          unit == null ? capacity.value() : capacity.valueIn(unit, "the capacity", type.location);
      if (largest == null || value > largest.amount().value()) {
        largest = new LocatedAmount(new Amount(value, unit), type.location);
      }
    }
    return new LoadConversion(
        draft, new LoadDimension(demand.name(), demand.amounts(), largest), true, null, options);
  }

  /**
   * Returns the instance with its vehicle types, but without their limits on driving. The instance
   * must have its speed already.
   */
  Instance addTypesTo(
      Instance instance, LoadConversion loads, TimeConversion times, DrivingCosts costs) {
    List<VehicleType> converted = new ArrayList<>();
    for (int index = 0; index < types.size(); index++) {
      VehicleDraft type = types.get(index);
      double capacity =
          type.capacity == null
              ? loads.capacity
              : loads.valueOf(type.capacity, "the capacity", type.location);
      double perDistance = costs.perLeg(located(type.distanceCost, type));
      double fixed = costs.fixedCost(located(type.fixedCost, type), instance, perDistance);
      double timeLimit = times.limitOf(type);
      int position = index;
      converted.add(
          type.location.locateErrors(
              () ->
                  withPlaces(type, VehicleType.of(type.name, capacity))
                      .withCostPerDistance(perDistance)
                      .withFixedCost(fixed)
                      .withShift(times.shift(position))
                      .withTimeLimit(timeLimit)));
    }
    return types.isEmpty() ? instance : withFleet(instance, converted);
  }

  private static @Nullable LocatedAmount located(@Nullable Amount amount, VehicleDraft type) {
    return amount == null ? null : new LocatedAmount(amount, type.location);
  }

  /** Adds the count, the depots and the allowed customers, none of which has a unit. */
  private static VehicleType withPlaces(VehicleDraft stated, VehicleType bare) {
    VehicleType type = bare.withDepot(stated.depot);
    if (stated.end != null) {
      type = stated.end == VehicleDraft.OPEN_END ? type.withOpenEnd() : type.withEnd(stated.end);
    }
    if (stated.allowedCustomers != null) {
      type = type.withAllowedCustomers(stated.allowedCustomers);
    }
    if (!stated.ids.isEmpty()) {
      return type.withVehicleIds(stated.ids);
    }
    return stated.count == null ? type : type.withCount(stated.count);
  }

  private Instance withFleet(Instance instance, List<VehicleType> fleet) {
    return InstanceDraft.locateRefusal(
        draft.fleetLocation, draft.nodeLocation, () -> instance.withFleet(fleet));
  }

  /**
   * Returns the instance with its number of vehicles, or with its types' limits on driving. These
   * come last, because the times decide whether service counts toward a route's length.
   */
  Instance addLimitsTo(Instance instance, @Nullable MeasurementUnit legUnit) {
    Integer count = size;
    if (types.isEmpty() && count != null) {
      return InstanceDraft.locateRefusal(
          sizeLocation(), draft.nodeLocation, () -> instance.withVehicles(count));
    } else if (types.stream()
        .allMatch(type -> type.maxDistance == null && type.maxDrivingTime == null)) {
      return instance;
    }
    List<VehicleType> limited = new ArrayList<>();
    for (int index = 0; index < types.size(); index++) {
      VehicleDraft type = types.get(index);
      VehicleType unlimited = instance.vehicleTypes().get(index);
      double limit =
          Math.min(
              reach(located(type.maxDistance, type), instance, legUnit),
              reach(located(type.maxDrivingTime, type), instance, legUnit));
      limited.add(type.location.locateErrors(() -> unlimited.withRouteLimit(limit)));
    }
    return withFleet(draft.savedByTourlab ? instance : withServiceApart(instance), limited);
  }

  /** Converts a limit on driving to the unit of the legs. */
  private static double reach(
      @Nullable LocatedAmount limit, Instance instance, @Nullable MeasurementUnit legUnit) {
    if (limit == null) {
      return Double.POSITIVE_INFINITY;
    }
    Amount amount = limit.amount();
    MeasurementUnit unit = amount.unit();
    if (unit == null
        || (unit.symbol().isEmpty() && (legUnit == null || unit.convertsTo(legUnit)))) {
      return amount.value();
    } else if (legUnit != null && unit.convertsTo(legUnit)) {
      return legUnit.symbol().isEmpty() ? amount.value() : unit.convert(amount.value(), legUnit);
    } else if (TimeConversion.hasTimeUnit(amount)
        && instance.onClock()
        && instance.speed().isPresent()) {
      return RouteLimits.distanceIn(limit, instance);
    }
    throw limit.refuse(
        "the driving is limited to %s, but the legs %s, and a vehicle type can limit only their"
            + " total. Give the limit in the unit of the legs%s.",
        amount,
        legUnit == null ? "state no unit" : "are in " + legUnit,
        unit.isTime() ? ", or give a speed, as in " + Suggestion.SPEED : "");
  }

  /** Returns the instance in a form whose service times do not count toward a route's length. */
  private Instance withServiceApart(Instance instance) {
    if (IntStream.rangeClosed(1, instance.customers())
        .allMatch(node -> FacadeAccess.delegateOf(instance).service(node) == 0)) {
      return instance;
    } else if (Double.isFinite(instance.routeLimit())) {
      throw draft.fleetLocation.refuse(
          "the vehicles' own limits are on the driving alone, but the route limit counts service"
              + " times too. Keep one kind of limit, or give a speed, as in %s.",
          Suggestion.SPEED);
    }
    return instance.timed()
        ? instance.withSpeed(1)
        : instance.withServiceTimes(new double[instance.nodes()]);
  }
}

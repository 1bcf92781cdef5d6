package tourlab.problem;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tourlab.core.CostModel;
import tourlab.core.FacadeAccess;
import tourlab.core.NumberText;
import tourlab.core.SizeLimits;
import tourlab.core.TimeFormat;
import tourlab.core.Vehicle;

/** Refuses a rich instance whose depots, vehicle types, prizes or pickups make no sense. */
final class FleetValidation {
  /** Each type adds two rows to the search's distance table, and is tried for every new route. */
  private static final int MAX_TYPES = 1000;

  private FleetValidation() {}

  /** Returns the types with their depots as nodes, after checking them against the instance. */
  static List<VehicleType> resolve(Instance instance, List<VehicleType> types) {
    if (types.isEmpty() || types.size() > MAX_TYPES) {
      throw new InputException(
          "The fleet has "
              + NumberText.count(types.size(), "vehicle type")
              + ". Give from 1 to 1,000, and a count for equal vehicles.");
    }
    Set<String> names = new HashSet<>();
    Set<String> ids = new HashSet<>();
    for (VehicleType type : types) {
      if (!names.add(type.name())) {
        throw new InputException(
            "Two vehicle types are named \""
                + type.name()
                + "\". Give each its own name, such as one that includes its depot.");
      }
      for (String id : type.vehicleIds()) {
        if (!ids.add(id)) {
          throw new InputException("Two vehicles have the id \"" + id + "\". Give each its own.");
        }
      }
    }
    return types.stream()
        .map(type -> type.resolved((node, label) -> depot(instance, type, node, label)))
        .toList();
  }

  private static int depot(Instance instance, VehicleType type, int node, @Nullable String label) {
    List<Integer> matches =
        instance.depots().stream()
            .filter(
                depot ->
                    label == null
                        ? depot == node
                        : label.equals(instance.label(depot))
                            || (instance.hasIds() && label.equals(instance.id(depot))))
            .toList();
    if (matches.size() != 1) {
      throw new InputException(
          "The depot of "
              + type.subject()
              + " is "
              + (label == null ? "node " + node : '"' + label + '"')
              + (matches.isEmpty() ? ", which is no depot" : ", as several depots are called")
              + ". The instance's depots are "
              + instance.depots().stream()
                  .map(
                      depot ->
                          "node "
                              + depot
                              + instance.nodeName(depot).map(name -> " (" + name + ")").orElse(""))
                  .collect(Collectors.joining(", "))
              + ".");
    }
    return matches.get(0);
  }

  /** Checks what must hold before the instance can be evaluated. */
  static void checkData(Instance instance) {
    for (int node = 0; node < instance.nodes(); node++) {
      checkAmount(instance, node, "prize", instance::prize);
      checkAmount(instance, node, "pickup", instance::pickup);
      if (instance.isDepot(node) && instance.demand(node) + instance.serviceTime(node) != 0) {
        throw InstanceValidation.errorAt(
            instance,
            node,
            "has a demand or a service time. Make both 0, or check which nodes are depots.");
      }
      if (instance.pickup(node) > instance.capacity() + 4 * Math.ulp(instance.capacity())) {
        throw InstanceValidation.errorAt(
            instance,
            node,
            "has a pickup of "
                + NumberText.plain(instance.pickup(node))
                + ", but a vehicle holds "
                + NumberText.plain(instance.capacity())
                + ". Raise the capacity or split the order.");
      }
      if (instance.hasBackhauls() && instance.pickup(node) > 0 && instance.demand(node) > 0) {
        throw InstanceValidation.errorAt(
            instance,
            node,
            "has both a demand and a backhaul, but backhauls come after all deliveries. Make it two"
                + " customers, or give pickups that may come in any order.");
      }
    }
    for (VehicleType type : instance.vehicleTypes()) {
      type.resolved((node, label) -> depot(instance, type, node, label));
      for (int customer : type.allowedCustomers().orElse(List.of())) {
        if (customer < 1 || customer > instance.customers()) {
          throw new InputException(
              "The allowed customers of "
                  + type.subject()
                  + " include "
                  + customer
                  + ", but the customers are 1 to "
                  + instance.customers()
                  + ".");
        }
      }
      checkShift(instance, type);
    }
  }

  private static void checkAmount(
      Instance instance, int node, String what, IntToDoubleFunction of) {
    double amount = of.applyAsDouble(node);
    boolean depot = instance.isDepot(node);
    if (!(amount >= 0 && amount <= (depot ? 0 : SizeLimits.MAX_NUMBER))) {
      throw InstanceValidation.errorAt(
          instance,
          node,
          "has a "
              + what
              + " of "
              + NumberText.plain(amount)
              + (depot ? ". Make it 0." : ". Give a number from 0 to 1e15."));
    }
  }

  private static void checkShift(Instance instance, VehicleType type) {
    TimeWindow start = instance.window(type.depot());
    TimeWindow end =
        type.end().isPresent() ? instance.window(type.end().getAsInt()) : TimeWindow.ALWAYS;
    double begins = Math.max(type.shift().opens(), start.opens());
    double ends = Math.min(type.shift().closes(), end.closes());
    if (begins > Math.min(ends, start.closes()) || end.opens() > ends) {
      TimeFormat times = new TimeFormat(instance.onClock());
      throw new InputException(
          "No vehicle of "
              + type.subject()
              + " can drive, because its shift and the opening hours of its depots do not overlap."
              + " It could start at "
              + times.at(begins)
              + " at the earliest. Change the shift or the depots' windows.");
    }
  }

  /** Checks that the vehicles can carry the customers that must be served. */
  static void checkCapacities(Instance instance) {
    CostModel model = FacadeAccess.delegateOf(instance);
    checkTotal(instance, "demand", model::demandUnits);
    checkTotal(instance, "pickup", model.fleet()::pickup);
    if (instance.hasBackhauls()
        && required(instance).findAny().isPresent()
        && IntStream.rangeClosed(1, instance.customers())
            .allMatch(node -> instance.pickup(node) > 0)) {
      throw new InputException(
          "Every customer is a backhaul, but a route must begin with a delivery. Give pickups that"
              + " may come in any order instead.");
    }
  }

  private static IntStream required(Instance instance) {
    return IntStream.rangeClosed(1, instance.customers()).filter(node -> !instance.optional(node));
  }

  private static void checkTotal(Instance instance, String what, IntToLongFunction amount) {
    CostModel model = FacadeAccess.delegateOf(instance);
    long total = required(instance).mapToLong(amount).sum();
    long room = 0;
    for (Vehicle vehicle : model.fleet().types) {
      room += Math.min(total, Math.min(vehicle.count, instance.customers()) * vehicle.capacity);
    }
    if (total > room && instance.vehicles().isPresent()) {
      throw new InputException(
          "The total "
              + what
              + " is "
              + NumberText.plain(model.load(total))
              + ", but all the vehicles together hold "
              + NumberText.plain(model.load(room))
              + ". Add vehicles, raise a capacity, or make some customers optional.");
    }
  }
}

package tourlab.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import tourlab.core.CostModel;
import tourlab.core.DiscreteTimes;
import tourlab.core.FacadeAccess;
import tourlab.core.NumberText;
import tourlab.core.RouteSegment;
import tourlab.core.TimeFormat;
import tourlab.core.Vehicle;

/** Refuses an instance with a customer that cannot be served even by a route of its own. */
final class ReachabilityCheck {
  /** Up to this many nodes, computing shortest paths is quick enough for any metric. */
  private static final int MAX_NODES_FOR_SHORTEST_PATHS = 2_000;

  private final Instance instance;
  private final Vehicle vehicle;
  private final RouteSegment.DistanceSource legs;
  private final IntToDoubleFunction service;

  /** The instance's times if this check is of time, and null if it is of length. */
  private final @Nullable DiscreteTimes ticks;

  // For each node, the shortest known way from the depot and back to it, in distance or in time.
  private final double[] fromDepot;
  private final double[] toDepot;

  private ReachabilityCheck(Instance instance, Vehicle vehicle, @Nullable DiscreteTimes ticks) {
    CostModel model = FacadeAccess.delegateOf(instance);
    this.instance = instance;
    this.vehicle = vehicle;
    this.ticks = ticks;
    legs =
        ticks == null
            ? model
            : (from, to) -> (double) ticks.travel(from, to, model.distance(from, to));
    service = ticks == null ? model::service : node -> (double) ticks.service[node];
    fromDepot = new double[instance.customers() + 1];
    toDepot = new double[fromDepot.length];
    Arrays.setAll(fromDepot, node -> legs.distance(vehicle.start, node));
    Arrays.setAll(toDepot, node -> legs.distance(node, vehicle.end));
  }

  static void check(Instance instance) {
    int stranded = FacadeAccess.delegateOf(instance.distances()).stranded();
    if (stranded != 0 && !instance.isRich()) {
      throw InstanceValidation.errorAt(
          instance,
          stranded,
          "cannot be served: no roads lead there from the depot and back. Add a leg, or leave the"
              + " customer out.");
    }
    CostModel model = FacadeAccess.delegateOf(instance);
    if (!instance.isRich() && model.times() == null && Double.isInfinite(instance.routeLimit())) {
      return;
    }
    BitSet unserved = new BitSet();
    for (int node = 1; node <= instance.customers(); node++) {
      unserved.set(node, !instance.optional(node));
    }
    Map<Integer, String> faults = new HashMap<>();
    // With a matrix or with rounding, the triangle inequality may fail, so that a detour is shorter
    // than the direct leg. Shortest paths are computed only if a direct leg fails the check.
    boolean searchable =
        instance.nodes() <= MAX_NODES_FOR_SHORTEST_PATHS
            || instance.distances().metric() == Metric.MATRIX;
    for (int round = 0; round < (searchable ? 2 : 1); round++) {
      faults.clear();
      for (Vehicle vehicle : model.fleet().types) {
        if (!unserved.isEmpty()) {
          tryVehicle(instance, vehicle, round > 0, unserved, faults);
        }
      }
    }
    if (!unserved.isEmpty()) {
      int node = unserved.nextSetBit(0);
      throw InstanceValidation.errorAt(
          instance,
          node,
          faults.getOrDefault(
              node,
              "fits no vehicle that may serve it. Allow a vehicle type that is large enough, or"
                  + " leave the customer out."));
    }
  }

  /** Clears the customers that a vehicle can serve, and records why it cannot reach the others. */
  private static void tryVehicle(
      Instance instance,
      Vehicle vehicle,
      boolean byShortestPaths,
      BitSet unserved,
      Map<Integer, String> faults) {
    CostModel model = FacadeAccess.delegateOf(instance);
    List<ReachabilityCheck> checks = new ArrayList<>();
    if (Double.isFinite(instance.isRich() ? vehicle.lengthLimit : instance.routeLimit())) {
      checks.add(new ReachabilityCheck(instance, vehicle, null));
    }
    if (model.times() != null) {
      checks.add(new ReachabilityCheck(instance, vehicle, model.times()));
    }
    for (ReachabilityCheck check : byShortestPaths ? checks : List.<ReachabilityCheck>of()) {
      check.shortestPaths(check.fromDepot, true);
      check.shortestPaths(check.toDepot, false);
    }
    String subject =
        model.fleet().types.length == 1
            ? "is out of reach: "
            : "is out of reach of every vehicle. For "
                + instance.vehicleTypes().get(vehicle.type).subject()
                + ", ";
    for (int node : unserved.stream().toArray()) {
      if (vehicle.mayServe(node)
          && Math.max(model.demandUnits(node), model.fleet().pickup(node)) <= vehicle.capacity) {
        Optional<String> fault =
            checks.stream().flatMap(check -> check.fault(node).stream()).findFirst();
        unserved.set(node, fault.isPresent());
        fault.ifPresent(
            text -> faults.putIfAbsent(node, subject + text + " or leave the customer out."));
      }
    }
  }

  private Optional<String> fault(int node) {
    return ticks == null ? tooFar(node) : tooLate(ticks, node);
  }

  private double roundTrip(int node) {
    return fromDepot[node] + service.applyAsDouble(node) + toDepot[node];
  }

  private Optional<String> tooFar(int node) {
    if (instance.isRich() && roundTrip(node) >= FacadeAccess.delegateOf(instance).noRoadPrice()) {
      return Optional.of("no roads lead there and back. Add a leg");
    }
    return roundTrip(node) <= vehicle.longestDuration()
        ? Optional.empty()
        : Optional.of(
            "there and back takes "
                + NumberText.cost(roundTrip(node))
                + ", but the route length limit is "
                + NumberText.plain(instance.isRich() ? vehicle.lengthLimit : instance.routeLimit())
                + ". Raise the limit");
  }

  private Optional<String> tooLate(DiscreteTimes discreteTimes, int node) {
    TimeFormat times = new TimeFormat(instance.onClock());
    long arrival = discreteTimes.opens[vehicle.start] + (long) fromDepot[node];
    boolean byShift =
        instance.isRich()
            && discreteTimes.ticks(instance.vehicleTypes().get(vehicle.type).shift().closes())
                == discreteTimes.closes[vehicle.end];
    long returnTime =
        Math.max(arrival, discreteTimes.opens[node])
            + discreteTimes.service[node]
            + (long) toDepot[node];
    if (arrival > discreteTimes.closes[node]) {
      return Optional.of(
          "a vehicle gets there at "
              + describeLateArrival(
                  discreteTimes.time(arrival), instance.window(node).closes(), "its window")
              + ". Widen the window");
    } else if (returnTime > discreteTimes.closes[vehicle.end]) {
      return Optional.of(
          "a vehicle that serves it"
              + (arrival < discreteTimes.opens[node]
                  ? " from " + times.at(instance.window(node).opens())
                  : "")
              + " is back at "
              + describeLateArrival(
                  discreteTimes.time(returnTime),
                  discreteTimes.time(discreteTimes.closes[vehicle.end]),
                  byShift ? "the shift" : "the depot")
              + (byShift ? ". Lengthen the shift" : ". Keep the depot open longer"));
    } else if ((long) roundTrip(node) > vehicle.timeLimit) {
      return Optional.of(
          "there and back takes "
              + times.span(discreteTimes.time((long) roundTrip(node)))
              + ", but a route may take "
              + times.span(discreteTimes.time(vehicle.timeLimit))
              + ". Raise the limit");
    }
    return Optional.empty();
  }

  private String describeLateArrival(double time, double closes, String what) {
    TimeFormat times = new TimeFormat(instance.onClock());
    return times.beside(time, closes)
        + " at the earliest, but "
        + what
        + " closes at "
        + times.beside(closes, time);
  }

  /** Runs Dijkstra's algorithm from or to the depot, counting the service times on the way. */
  private void shortestPaths(double[] shortest, boolean outward) {
    boolean[] settled = new boolean[shortest.length];
    for (int step = 1; step < shortest.length; step++) {
      int via = 0;
      for (int node = 1; node < shortest.length; node++) {
        if (!settled[node] && (via == 0 || shortest[node] < shortest[via])) {
          via = node;
        }
      }
      settled[via] = true;
      for (int node = 1; node < shortest.length; node++) {
        double leg = outward ? legs.distance(via, node) : legs.distance(node, via);
        shortest[node] = Math.min(shortest[node], shortest[via] + service.applyAsDouble(via) + leg);
      }
    }
  }
}

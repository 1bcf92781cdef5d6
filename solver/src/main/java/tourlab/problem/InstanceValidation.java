package tourlab.problem;

import java.util.List;
import tourlab.core.FacadeAccess;
import tourlab.core.NodeText;
import tourlab.core.NumberText;
import tourlab.core.SizeLimits;
import tourlab.core.TimeFormat;

/** Refuses an instance whose numbers are invalid, or whose fleet cannot carry the demand. */
final class InstanceValidation {

  private InstanceValidation() {}

  /** Checks that a list by node has one entry for each node. */
  static void checkCount(int found, String noun, int nodes) {
    if (found != nodes) {
      throw new InputException(
          "Found "
              + NumberText.count(found, noun)
              + " for "
              + NumberText.count(nodes, "node")
              + ". Give one for each node, the depot's first.");
    }
  }

  /** Checks what must hold before the instance can be evaluated. */
  static void checkData(Instance instance) {
    checkCapacity(instance.capacity());
    checkDemands(instance);
    checkTimes(instance);
    if (instance.vehicles().orElse(1) < 1) {
      throw new InputException(
          "The fleet has "
              + instance.vehicles().getAsInt()
              + " vehicles. Give at least 1, or leave the fleet free.");
    }
    if (instance.isRich()) {
      FleetValidation.checkData(instance);
    }
  }

  /** Refuses an instance that obviously has no solution. */
  static void checkSolvable(Instance instance) {
    if (instance.isRich()) {
      FleetValidation.checkCapacities(instance);
    } else if (instance.vehicles().isPresent()) {
      checkFleet(instance, instance.vehicles().getAsInt());
    }
    ReachabilityCheck.check(instance);
  }

  private static void checkCapacity(double capacity) {
    if (!(capacity >= 1e-9 && capacity <= SizeLimits.MAX_NUMBER)) {
      throw new InputException(
          "The capacity is "
              + NumberText.plain(capacity)
              + ". Give what a vehicle holds, as a positive number up to 1e15.");
    }
  }

  private static void checkDemands(Instance instance) {
    if (instance.demand(0) != 0) {
      throw new InputException(
          0,
          "The depot has a demand of "
              + NumberText.plain(instance.demand(0))
              + ". Make it 0, or check which node is the depot.");
    }
    for (int node = 1; node <= instance.customers(); node++) {
      double demand = instance.demand(node);
      if (!Double.isFinite(demand)) {
        throw errorAt(instance, node, "demands " + demand + ". Give a number.");
      }
      if (demand < 0) {
        throw errorAt(
            instance,
            node,
            "has a negative demand, "
                + NumberText.plain(demand)
                + ". Give 0 or more, and give a load to collect as a pickup.");
      }
      // The margin lets a computed demand of 0.1 + 0.2 fit into a vehicle that holds 0.3.
      if (demand > instance.capacity() + 4 * Math.ulp(instance.capacity())) {
        throw errorAt(
            instance,
            node,
            "demands "
                + NumberText.plain(demand)
                + ", but a vehicle holds "
                + NumberText.plain(instance.capacity())
                + ". Raise the capacity or split the order.");
      }
    }
  }

  private static void checkFleet(Instance instance, int vehicles) {
    long total = 0;
    int overHalfCapacity = 0;
    for (int node = 1; node <= instance.customers(); node++) {
      total += FacadeAccess.delegateOf(instance).demandUnits(node);
      overHalfCapacity +=
          2 * FacadeAccess.delegateOf(instance).demandUnits(node)
                  > FacadeAccess.delegateOf(instance).capacityUnits()
              ? 1
              : 0;
    }
    long needed =
        (total + FacadeAccess.delegateOf(instance).capacityUnits() - 1)
            / FacadeAccess.delegateOf(instance).capacityUnits();
    String shortage = ", but the fleet has " + vehicles + ". Add vehicles or raise the capacity.";
    if (needed > vehicles) {
      throw new InputException(
          "The total demand of "
              + NumberText.plain(FacadeAccess.delegateOf(instance).load(total))
              + " needs "
              + NumberText.count(needed, "vehicle")
              + " of capacity "
              + NumberText.plain(instance.capacity())
              + shortage);
    }
    if (overHalfCapacity > vehicles) {
      throw new InputException(
          "There are "
              + overHalfCapacity
              + " customers who each fill more than half a vehicle"
              + shortage);
    }
  }

  private static void checkTimes(Instance instance) {
    if (!(instance.routeLimit() > 0)) {
      throw new InputException(
          "The route limit is "
              + NumberText.plain(instance.routeLimit())
              + ". Give a positive length.");
    }
    for (int node = 0; node < instance.nodes(); node++) {
      double time = instance.serviceTime(node);
      if (!isTime(time)) {
        throw errorAt(
            instance,
            node,
            "has a service time of " + NumberText.plain(time) + ". Give 0 or more.");
      }
      if (instance.hasWindows()) {
        checkWindow(instance, node);
      }
    }
  }

  private static boolean isTime(double time) {
    return time >= 0 && time <= SizeLimits.MAX_NUMBER;
  }

  private static void checkWindow(Instance instance, int node) {
    double opens = instance.window(node).opens();
    double closes = instance.window(node).closes();
    if (!isTime(opens) || !(isTime(closes) || closes == Double.POSITIVE_INFINITY)) {
      throw errorAt(
          instance,
          node,
          "has a window from "
              + NumberText.plain(opens)
              + " to "
              + NumberText.plain(closes)
              + ". Give times between 0 and 1e15.");
    }
    if (closes < opens) {
      TimeFormat times = new TimeFormat(instance.onClock());
      throw errorAt(
          instance,
          node,
          "has a window that is backwards: it opens at "
              + times.beside(opens, closes)
              + " and closes at "
              + times.beside(closes, opens)
              + ". Swap the two"
              + (instance.onClock() ? ", or count on past midnight, as in 22:00-26:00." : "."));
    }
  }

  static void checkPoints(List<Point> points, boolean geographic) {
    for (int node = 0; node < points.size(); node++) {
      Point point = points.get(node);
      double largest =
          Math.max(Math.abs(point.x()), Math.max(Math.abs(point.y()), Math.abs(point.z())));
      if (!(largest <= SizeLimits.MAX_NUMBER)) {
        throw new InputException(
            "Point "
                + node
                + " is at ("
                + point.x()
                + ", "
                + point.y()
                + "). Give coordinates between -1e15 and 1e15.");
      }
      if (geographic && (Math.abs(point.y()) > 90 || point.x() < -180 || point.x() > 360)) {
        throw new InputException(
            "Point "
                + node
                + " has latitude "
                + point.y()
                + " and longitude "
                + point.x()
                + ", which is not a place on earth. Give decimal degrees, and check their order.");
      }
    }
  }

  static InputException errorAt(Instance instance, int node, String fault) {
    String subject =
        node == 0 && instance.nodes() == instance.customers() + 1
            ? "The depot"
            : instance.hasIds()
                ? "Node " + instance.id(node)
                : (instance.isDepot(node) ? "Depot " : "Customer ") + node;
    return new InputException(
        node, NodeText.withName(subject, instance.nodeName(node)) + " " + fault);
  }
}

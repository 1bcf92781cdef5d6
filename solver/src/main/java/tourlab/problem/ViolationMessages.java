package tourlab.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import tourlab.core.FacadeAccess;
import tourlab.core.Fleet;
import tourlab.core.NodeText;
import tourlab.core.NumberText;
import tourlab.core.RouteConstraint;
import tourlab.core.SizeLimits;
import tourlab.core.TimeFormat;
import tourlab.core.VisitCheck;

/** Describes each constraint that a solution violates, in a sentence. */
final class ViolationMessages {
  private static final double TOO_SMALL_TO_PRINT = 1e-20;

  private final Instance instance;
  private final IntFunction<String> routeName;
  private final IntFunction<String> customerName;
  private final List<String> messages = new ArrayList<>();
  private int routeNumber;

  private ViolationMessages(
      Instance instance, IntFunction<String> routeName, IntFunction<String> customerName) {
    this.instance = instance;
    this.routeName = routeName;
    this.customerName = customerName;
  }

  static List<String> of(Solution solution) {
    Instance instance = solution.instance();
    ViolationMessages all =
        new ViolationMessages(
            instance,
            Integer::toString,
            node -> NodeText.withName(Integer.toString(node), instance.nodeName(node)));
    all.messages.addAll(
        VisitCheck.faults(instance.customers(), instance::optional, solution.vehicles()));
    return all.describe(solution);
  }

  static List<String> ofRoutes(
      Solution solution, IntFunction<String> routes, IntFunction<String> customers) {
    return new ViolationMessages(solution.instance(), routes, customers).describe(solution);
  }

  private List<String> describe(Solution solution) {
    List<List<Visit>> visits = instance.timed() ? solution.schedule().routes() : List.of();
    for (Route route : solution.vehicles()) {
      if (!route.isEmpty()) {
        routeNumber++;
        describeLimits(route);
        describeStops(route);
        describeRules(route);
        // Times mean nothing on a leg that cannot be driven.
        if (instance.timed() && route.missingRoads().isEmpty()) {
          describeTimes(route, visits.get(routeNumber - 1));
        }
      }
    }
    List<VehicleType> types = instance.vehicleTypes();
    int[] used = new int[types.size()];
    solution.usedRoutes().forEach(route -> used[route.vehicleTypeIndex()]++);
    for (int type = 0; type < used.length; type++) {
      int fleet = types.get(type).count().orElse(used[type]);
      if (used[type] > fleet) {
        messages.add(
            "There are "
                + used[type]
                + " routes"
                + (used.length > 1 ? " of " + types.get(type).subject() : "")
                + ", but only "
                + NumberText.count(fleet, "vehicle")
                + ".");
      }
    }
    return List.copyOf(messages);
  }

  private void describeLimits(Route route) {
    if (route.overloaded()) {
      add(
          (route.peakLoad() > route.load() ? "carries up to " : "carries ")
              + NumberText.plain(route.peakLoad())
              + ", over the capacity of "
              + NumberText.plain(route.vehicleType().capacity()));
    }
    for (Edge leg : route.missingRoads()) {
      add(
          "goes from "
              + nodeName(leg.from())
              + " to "
              + nodeName(leg.to())
              + ", where there is no road");
    }
    if (route.excess(RouteConstraint.LENGTH) > 0 && route.missingRoads().isEmpty()) {
      add(
          "takes "
              + NumberText.cost(route.duration())
              + ", over the route length limit of "
              + NumberText.plain(
                  Math.min(instance.routeLimit(), route.vehicleType().routeLimit())));
    }
  }

  private void describeStops(Route route) {
    Fleet fleet = FacadeAccess.delegateOf(instance).fleet();
    int previous = route.vehicle().start;
    for (int customer : route) {
      if (!route.vehicle().mayServe(customer)) {
        add(
            "visits "
                + nodeName(customer)
                + ", which "
                + route.vehicleType().subject()
                + " may not serve");
      }
      if (fleet.breaksOrder(previous, customer)) {
        add(
            fleet.isCustomer(previous)
                ? "delivers to "
                    + nodeName(customer)
                    + " after the backhaul at "
                    + nodeName(previous)
                : "begins with the backhaul at "
                    + nodeName(customer)
                    + ", and not with a delivery");
      }
      previous = customer;
    }
  }

  private void describeRules(Route route) {
    for (Rule rule : instance.rules()) {
      double excess = route.excess(rule.name());
      if (excess > SizeLimits.MAX_NUMBER || (excess > 0 && excess < TOO_SMALL_TO_PRINT)) {
        add("breaks the " + rule);
      } else if (excess > 0 && rule.form instanceof RuleForm.Limited sum) {
        add(
            "breaks the "
                + rule
                + ": its total is "
                + NumberText.significant(route.value(rule.name()), 12)
                + ", over the limit of "
                + NumberText.plain(sum.limit()));
      } else if (excess > 0) {
        add("breaks the " + rule + " by " + NumberText.significant(excess, 6));
      }
    }
  }

  private void describeTimes(Route route, List<Visit> visits) {
    TimeFormat times = new TimeFormat(instance.onClock());
    double shiftEnds = route.vehicleType().shift().closes();
    for (Visit visit : visits) {
      boolean depot = instance.isDepot(visit.node());
      double closes = instance.window(visit.node()).closes();
      boolean byShift = depot && shiftEnds < closes;
      closes = byShift ? shiftEnds : closes;
      if (visit.late()) {
        add(
            "is late at "
                + nodeName(visit.node())
                + ": it arrives at "
                + times.beside(visit.arrival(), closes)
                + ", and the "
                + (byShift ? "shift" : depot ? "depot" : "window")
                + " closes at "
                + times.beside(closes, visit.arrival()));
      }
    }
    if (route.vehicleType().end().isEmpty() && route.lateness() > 0) {
      double finish = visits.get(visits.size() - 1).departure();
      if (finish > shiftEnds) {
        add(
            "finishes at "
                + times.beside(finish, shiftEnds)
                + ", and the shift closes at "
                + times.beside(shiftEnds, finish));
      }
    }
    if (route.excess(RouteConstraint.TIME) > 0) {
      add(
          "takes "
              + times.span(route.excess(RouteConstraint.TIME))
              + " more than the time limit of "
              + times.span(Math.min(instance.timeLimit(), route.vehicleType().timeLimit())));
    }
  }

  private void add(String fault) {
    messages.add("Route " + routeName.apply(routeNumber) + " " + fault + ".");
  }

  private String nodeName(int node) {
    if (!instance.isDepot(node)) {
      return "customer " + customerName.apply(node);
    }
    return instance.depots().size() == 1 ? "the depot" : "the depot " + instance.label(node);
  }
}

package tourlab.search.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tourlab.core.CostModel;
import tourlab.core.FacadeAccess;
import tourlab.core.Fleet;
import tourlab.core.RouteSegment;
import tourlab.core.Vehicle;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Route;
import tourlab.search.run.Deadline;

/**
 * Solves a tiny rich instance. For each vehicle type, it extends paths depth first to find the best
 * route through every set of customers. Dynamic programming then adds the vehicles one at a time.
 */
final class RichOptimum {
  private final Instance instance;
  private final CostModel model;
  private final Fleet fleet;
  private final Deadline deadline;
  private final int customers;
  private final int[] stops;

  /** The segment of the present path up to each stop. */
  private final RouteSegment[] heads;

  private final RouteSegment whole;

  /** Whether the shorter of two paths with the same customers and the same last stop is better. */
  private final boolean shorterDominates;

  private long tried;

  /** Some routes, as a list that shares its tail with other plans. */
  private record Plan(double cost, @Nullable Route route, @Nullable Plan rest) {}

  RichOptimum(Instance instance, Deadline deadline) {
    this.instance = instance;
    this.deadline = deadline;
    model = FacadeAccess.delegateOf(instance);
    fleet = model.fleet();
    customers = instance.customers();
    stops = new int[customers];
    heads = new RouteSegment[customers + 1];
    Arrays.setAll(heads, unused -> model.newSegment());
    whole = model.newSegment();
    shorterDominates =
        model.rules().monotone
            && model.times() == null
            && (fleet.pickups == null || fleet.backhauls);
    if (!model.rules().separable) {
      throw new InputException(
          "Exact cannot combine a cost of the whole solution with vehicle types, depots, prizes or"
              + " pickups. Search with Engine.start(instance).run() instead.");
    }
  }

  Optional<List<List<Integer>>> routes() {
    @Nullable Plan[] plans = new Plan[1 << customers];
    for (int set = 0; set < plans.length; set++) {
      plans[set] = leaveOut(set);
    }
    for (Vehicle type : fleet.types) {
      @Nullable Route[] best = new Route[plans.length];
      heads[0].resetTo(type.start);
      extend(type, 0, best, new double[shorterDominates ? plans.length * customers : 0]);
      if (type.count >= customers) {
        addVehicle(best, plans, plans);
      }
      for (int added = 0; type.count < customers && added < type.count; added++) {
        addVehicle(best, plans.clone(), plans);
      }
    }
    List<List<Integer>> routes = new ArrayList<>();
    for (Plan plan = plans[plans.length - 1];
        plan != null && plan.route != null;
        plan = plan.rest) {
      routes.add(0, plan.route);
    }
    return plans[plans.length - 1] == null ? Optional.empty() : Optional.of(routes);
  }

  private @Nullable Plan leaveOut(int set) {
    long prizes = 0;
    for (int customer = 1; customer <= customers; customer++) {
      if ((set >> (customer - 1) & 1) != 0) {
        if (!fleet.isOptional(customer)) {
          return null;
        }
        prizes += fleet.prize(customer);
      }
    }
    return new Plan(fleet.prizeCost(prizes), null, null);
  }

  /** Tries each customer that the path does not have yet as its next stop. */
  private void extend(Vehicle type, int set, @Nullable Route[] best, double[] shortest) {
    int size = Integer.bitCount(set);
    for (int next = 1; next <= customers; next++) {
      int grown = set | 1 << (next - 1);
      if (grown == set || !type.mayServe(next)) {
        continue;
      }
      RouteSegment head = heads[size + 1].copyFrom(heads[size]).append(next);
      int label = grown * customers + next - 1;
      if (head.squaredExcess() > 0
          || (shorterDominates && shortest[label] > 0 && shortest[label] <= head.length + 1)) {
        continue;
      } else if (shorterDominates) {
        // The table holds each length plus 1, so that 0 stands for no path.
        shortest[label] = head.length + 1;
      }
      deadline.check(10L * customers);
      if (++tried > RouteEnumeration.MAX_TRIED) {
        throw new InputException(
            instance.name()
                + " has too many feasible routes for Exact to try. Cut the instance down with"
                + " withCustomers(…), or search with Engine.start(instance).run().");
      }
      stops[size] = next;
      keepIfBest(whole.copyFrom(head).append(type.end), size + 1, grown, best);
      extend(type, grown, best, shortest);
    }
  }

  private void keepIfBest(RouteSegment closed, int size, int set, @Nullable Route[] best) {
    Route known = best[set];
    if (closed.squaredExcess() == 0
        && (known == null || !model.rules().linearCost || closed.length < known.length())) {
      Route route = new Route(instance, stops, 0, size, closed);
      best[set] =
          route.feasible() && (known == null || route.cost() < known.cost()) ? route : known;
    }
  }

  /**
   * Lets one more vehicle serve any part of each set. If the tables are the same, any number may.
   */
  private void addVehicle(
      @Nullable Route[] routes, @Nullable Plan[] before, @Nullable Plan[] after) {
    for (int set = 1; set < after.length; set++) {
      deadline.check(1L << Integer.bitCount(set));
      for (int part = set; part != 0; part = (part - 1) & set) {
        Route route = routes[part];
        Plan rest = before[set ^ part];
        Plan known = after[set];
        if (route != null
            && rest != null
            && (known == null || rest.cost + route.cost() < known.cost)) {
          after[set] = new Plan(rest.cost + route.cost(), route, rest);
        }
      }
    }
  }
}

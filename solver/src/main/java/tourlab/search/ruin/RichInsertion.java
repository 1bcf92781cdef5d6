package tourlab.search.ruin;

import java.util.Arrays;
import tourlab.core.CostModel;
import tourlab.core.Fleet;
import tourlab.core.Vehicle;
import tourlab.search.routes.LoadSlack;
import tourlab.search.routes.ProposedRoutes;
import tourlab.search.routes.RouteEvaluator;
import tourlab.search.routes.RoutingGraph;
import tourlab.search.routes.TimeWindowSlack;
import tourlab.search.routes.WorkingRoute;
import tourlab.search.run.RunContext;
import tourlab.search.setting.Setting;

/**
 * {@link BlinkInsertion} for a rich instance. A detour costs what the route's vehicle pays for it,
 * and an optional customer stays out if no position is worth its prize.
 */
final class RichInsertion implements RecreateOperator {
  private final RunContext run;
  private final RoutingGraph graph;
  private final CostModel model;
  private final Fleet fleet;
  private final RouteEvaluator evaluator;
  private final InsertionOrder insertionOrder;
  private final CandidateRoutes candidates;
  private final Ejection ejection;
  private final int ejections;
  private final double blinkChance;
  private final double minCost;
  private final double costPerCoarse;
  private final double[] rates;

  /** For each customer, the least cost of a route of its own. */
  private final double[] leastOpening;

  // The best position so far: its cost, its route among the candidates or -1, and its stop.
  private double bestCost;
  private int bestRoute;
  private int bestStop;

  RichInsertion(RunContext run) {
    this.run = run;
    graph = run.graph;
    model = graph.costModel;
    fleet = graph.fleet;
    evaluator = run.routes.evaluator;
    insertionOrder = new InsertionOrder(run);
    candidates = new CandidateRoutes(run);
    ejection = new Ejection(run, candidates);
    ejections = run.settings.integer(Setting.EJECTIONS);
    blinkChance = run.settings.number(Setting.BLINK_CHANCE);
    costPerCoarse = 1 / graph.coarsePerCost;
    rates =
        Arrays.stream(fleet.types)
            .mapToDouble(type -> Math.max(1e-100, model.costPerDistance(type) / graph.coarseScale))
            .toArray();
    leastOpening = new double[graph.customers + 1];
    Arrays.fill(leastOpening, Double.POSITIVE_INFINITY);
    for (Vehicle type : fleet.types) {
      Arrays.setAll(
          leastOpening,
          node ->
              Math.min(
                  leastOpening[node],
                  model.routeCost(
                      type, graph.distance(type.start, node) + graph.distance(node, type.end))));
    }
    minCost =
        BlinkInsertion.MIN_DETOUR * run.neighbours().temperatureUnit() * graph.costPerDistance;
  }

  @Override
  public boolean recreate(ProposedRoutes proposal, long allowance) {
    int[] order = insertionOrder.sort(proposal);
    candidates.collect(proposal);
    boolean feasibilityFirst = run.fitnessFunction.feasibilityFirst();
    // What the recreation may still spend, if every absent customer were to bring its prize.
    double budget =
        allowance == ANY
            ? Double.POSITIVE_INFINITY
            : allowance / graph.coarsePerCost - leastChange(proposal);
    int ejectionsLeft = ejections;
    int lastInserted = 0;
    for (int i = 0; i < proposal.absentCount; i++) {
      run.deadline.check(graph.customers);
      int customer = order[i];
      double spendable = budget - (proposal.absentCount - 1 - i) * minCost;
      double worth = proposal.worth(customer);
      findCheapest(proposal, customer, Math.min(spendable, worth), true);
      if (!fleet.isOptional(customer)
          && (!feasibilityFirst || (bestRoute < 0 && allowance == ANY))) {
        long position = BlinkInsertion.bestPenalisedPosition(run, candidates, proposal, customer);
        bestRoute = PackedPosition.route(position);
        bestStop = PackedPosition.afterIndex(position);
        bestCost =
            evaluator.addedCost(proposal.route(candidates.numbers[bestRoute]), bestStop, customer);
      }
      if (bestRoute >= 0) {
        candidates.insert(proposal, bestRoute, bestStop, customer);
        budget -= bestCost;
      } else if (fleet.isOptional(customer)) {
        budget -= proposal.penalisedPrize(fleet.prize(customer));
      } else {

        long before = proposal.coarseChange;
        long maxDetour = (long) ((spendable - minCost) * graph.coarsePerCost);
        order[i] =
            ejectionsLeft-- > 0 ? ejection.insert(proposal, customer, lastInserted, maxDetour) : 0;
        int ejected = order[i--];
        if (ejected == 0) {
          return false;
        }
        lastInserted = customer;
        budget -=
            rate(proposal.route(run.routes.routeOf[ejected])) * (proposal.coarseChange - before);
      }
      if (budget < 0 && fleet.hasOptional()) {
        return false;
      }
    }
    return true;
  }

  /**
   * Inserts each absent customer that has a feasible position, whatever it costs, and leaves the
   * others as the proposal's absent customers.
   *
   * @param newRoutes how many empty routes may be opened
   */
  void insertWhereFeasible(ProposedRoutes proposal, int newRoutes) {
    int[] order = insertionOrder.sort(proposal);
    candidates.collect(proposal);
    int count = proposal.absentCount;
    int mayOpen = newRoutes;
    proposal.absentCount = 0;
    for (int i = 0; i < count; i++) {
      run.deadline.check(graph.customers);
      findCheapest(proposal, order[i], Double.POSITIVE_INFINITY, mayOpen > 0);
      if (bestRoute >= 0) {
        mayOpen -= proposal.route(candidates.numbers[bestRoute]).size == 0 ? 1 : 0;
        candidates.insert(proposal, bestRoute, bestStop, order[i]);
      } else {
        proposal.absent[proposal.absentCount++] = order[i];
      }
    }
  }

  /** Returns the change in cost if all absent customers could be inserted for nothing. */
  private double leastChange(ProposedRoutes proposal) {
    long gained = 0;
    for (int i = 0; fleet.hasOptional() && i < proposal.absentCount; i++) {
      gained += run.routes.isLeftOut(proposal.absent[i]) ? fleet.prize(proposal.absent[i]) : 0;
    }
    return routeChange(proposal) - proposal.penalisedPrize(gained);
  }

  private double routeChange(ProposedRoutes proposal) {
    double change = proposal.penaltyChange();
    for (int i = 0; i < proposal.touched; i++) {
      WorkingRoute copy = proposal.copies[i];
      change += proposal.coarseCost(copy) - run.routes.routes[copy.number].cost;
    }
    return change;
  }

  /** Finds the cheapest feasible position that costs less than the ceiling, if there is one. */
  private void findCheapest(
      ProposedRoutes proposal, int customer, double ceiling, boolean mayOpen) {
    bestCost = ceiling;
    bestRoute = -1;
    long demand = graph.demand[customer];
    boolean mayOverload = proposal.overloadPenalty > 0;
    // The ruined routes are listed last. They tend to be best, which lets the others be cut short.
    for (int index = candidates.count - 1; index >= 0; index--) {
      long load = candidates.loads[index] + demand;
      if (load > graph.capacity && !mayOverload) {
        continue;
      }
      WorkingRoute route = proposal.route(candidates.numbers[index]);
      if (!route.vehicle.mayServe(customer)) {
        continue;
      }
      double base = 0;
      if (route.size == 0) {
        base = model.fixedCost(route.vehicle) + graph.rules.fixedCost;
        if (!mayOpen
            || bestCost <= leastOpening[customer]
            || base + rate(route) * route.detour(0, customer) >= bestCost
            || proposal.spareVehicles(route.vehicle) <= 0) {
          continue;
        }
      }
      if (load > route.capacity && !mayOverload) {
        continue;
      } else if (load > route.capacity || route.size == 0) {
        base += costPerCoarse * proposal.addedPenalty(route, customer);
      }
      if (base < bestCost
          && (!graph.rules.hasConstraints || evaluator.hasRoom(route, customer, 0))) {
        scan(route, index, customer, base);
      }
    }
  }

  /** Returns what a route's vehicle pays for a coarse unit of distance, which is never quite 0. */
  private double rate(WorkingRoute route) {
    return rates[route.vehicle.type];
  }

  /** Tries a route's positions. Times and pickups are checked only for the cheapest so far. */
  private void scan(WorkingRoute route, int index, int customer, double base) {
    int first = 0;
    int last = route.size;
    LoadSlack loads = route.loadSlack;
    if (loads != null) {
      first = loads.firstPosition(customer);
      last = loads.lastPosition(customer);
    }
    TimeWindowSlack slack = route.slack;
    if (slack != null && first <= last) {
      first = Math.max(first, slack.firstPosition(customer));
      last = Math.min(last, slack.lastPosition(customer));
    }
    double rate = rate(route);
    int bound = (int) ((bestCost - base) / rate);
    if (graph.hasDurationLimit) {
      double room =
          route.vehicle.longestDuration() - route.coarseDuration - graph.service[customer];
      bound = (int) Math.min(bound, room * graph.coarseScale + BlinkInsertion.ROUNDING_MARGIN);
    }
    for (int stop = first; stop <= last; stop++) {
      int detour = route.detour(stop, customer);
      if (detour < bound
          && route.canInsert(stop, customer, stop + 1)
          && run.random.nextDouble() >= blinkChance) {
        bound = detour;
        bestCost = base + rate * detour;
        bestRoute = index;
        bestStop = stop;
      }
    }
  }
}

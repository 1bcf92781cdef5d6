package tourlab.search.ruin;

import tourlab.problem.Internal;
import tourlab.search.routes.ProposedRoutes;
import tourlab.search.routes.RouteEvaluator;
import tourlab.search.routes.RoutingGraph;
import tourlab.search.routes.TimeWindowSlack;
import tourlab.search.routes.WorkingRoute;
import tourlab.search.run.FitnessFunction;
import tourlab.search.run.RunContext;
import tourlab.search.setting.Setting;

/**
 * Greedy insertion with blinks, the recreate step of SISR (Christiaens and Vanden Berghe, 2020).
 * Each absent customer goes to its cheapest feasible position, but a position is overlooked with a
 * small probability.
 *
 * <p>We depart from SISR in four ways. Only the {@link CandidateRoutes} are tried. An empty route
 * competes like any other route, and is not a last resort. A customer with no acceptable position
 * may eject another customer. The recreation is abandoned as soon as it is expected to exceed its
 * allowance.
 */
@Internal
public final class BlinkInsertion implements RecreateOperator {
  private static final long NO_POSITION = PackedPosition.NONE;

  /**
   * A route may seem too long by this many coarse units, and still be within its limit when it is
   * measured exactly.
   */
  static final int ROUNDING_MARGIN = 16 * RoutingGraph.COARSE_STEP;

  /**
   * The detour that each remaining absent customer is expected to add at least, in temperature
   * units. Giving up on a recreation sooner than this made the results worse.
   */
  static final double MIN_DETOUR = 0.06;

  private final RunContext run;
  private final RoutingGraph graph;
  private final double blinkChance;
  private final CandidateRoutes candidates;
  private final RouteEvaluator evaluator;
  private final boolean hasConstraints;
  private final InsertionOrder insertionOrder;
  private final int[] routesWithRoom;

  private final long minDetour;
  private final int ejections;
  private final Ejection ejection;

  /** Returns the insertion with blinks that suits the instance. */
  public static RecreateOperator of(RunContext run) {
    if (run.graph.monotone) {
      return new BlinkInsertion(run);
    }
    return run.graph.rules.monotone ? new RichInsertion(run) : new EvaluatedInsertion(run);
  }

  BlinkInsertion(RunContext run) {
    this.run = run;
    graph = run.graph;
    blinkChance =
        run.settings.recordingIf(
            run.mayPutFeasibilityFirst(), () -> run.settings.number(Setting.BLINK_CHANCE));
    minDetour = (long) (MIN_DETOUR * run.neighbours().temperatureUnit() * graph.coarseScale);
    candidates = new CandidateRoutes(run);
    ejections = run.settings.integer(Setting.EJECTIONS);
    ejection = new Ejection(run, candidates);
    evaluator = run.routes.evaluator;
    hasConstraints = graph.rules.hasConstraints;
    insertionOrder = new InsertionOrder(run);
    routesWithRoom = new int[graph.customers + 2];
  }

  @Override
  public boolean recreate(ProposedRoutes proposal, long allowance) {
    int[] order = insertionOrder.sort(proposal);
    candidates.collect(proposal);
    boolean feasibilityFirst = run.fitnessFunction.feasibilityFirst();
    int ejectionsLeft = ejections;
    int lastInserted = 0;
    for (int i = 0; i < proposal.absentCount; ) {
      run.deadline.check(graph.customers);
      int customer = order[i];
      long maxCost = allowance - proposal.coarseChange - (proposal.absentCount - 1 - i) * minDetour;
      long position =
          feasibilityFirst ? cheapestPosition(proposal, customer, maxCost) : NO_POSITION;
      if (position == NO_POSITION && (allowance == ANY || !feasibilityFirst)) {
        position = bestPenalisedPosition(run, candidates, proposal, customer);
      }
      if (allowance == ANY
          || (position != NO_POSITION && PackedPosition.detour(position) <= maxCost)) {
        candidates.insert(
            proposal,
            PackedPosition.route(position),
            PackedPosition.afterIndex(position),
            customer);
        i++;
      } else {
        order[i] =
            ejectionsLeft-- > 0
                ? ejection.insert(proposal, customer, lastInserted, maxCost - minDetour)
                : 0;
        lastInserted = customer;
        if (order[i] == 0) {
          return false;
        }
      }
    }
    return true;
  }

  private static long min(long one, long other) {
    long difference = other - one;
    return one + (difference & (difference >> 63));
  }

  /**
   * Returns the highest load at which a route can take the customer for an overload penalty of at
   * most {@code maxCost}.
   */
  private long maxLoad(ProposedRoutes proposal, int customer, long maxCost) {
    long demand = graph.demand[customer];
    long affordable =
        proposal.overloadPenalty > 0 && maxCost > 0
            ? (long) (maxCost / proposal.overloadPenalty)
            : 0;
    return affordable > demand ? Long.MAX_VALUE / 2 : graph.capacity - demand + affordable;
  }

  private long cheapestPosition(ProposedRoutes proposal, int customer, long maxCost) {

    long costCeiling =
        PackedPosition.ofPenalty(maxCost) + PackedPosition.ofPenalty(RoutingGraph.COARSE_STEP);
    int count = listRoutesWithRoom(proposal, customer, maxLoad(proposal, customer, maxCost));
    long cheapest = NO_POSITION;
    for (int i = 0; i < count; i++) {
      WorkingRoute route = proposal.route(candidates.numbers[routesWithRoom[i]]);
      long penalty = packedPenalty(proposal, route, customer);
      if (proposal.overloadPenalty == 0 || penalty < cheapest) {
        long position =
            route.slack == null
                ? cheapestIn(route, routesWithRoom[i], customer)
                : cheapestOnTime(
                    -NO_POSITION,
                    min(cheapest, costCeiling) - penalty,
                    route,
                    route.slack,
                    routesWithRoom[i],
                    customer);
        cheapest = min(cheapest, withinLimit(route, customer, position) + penalty);
      }
    }
    // A blink matters only at the cheapest position, so no random number is drawn for the others.
    while (cheapest != NO_POSITION && run.random.nextDouble() < blinkChance) {
      long overlooked = cheapest;
      cheapest = NO_POSITION;
      for (int i = 0; i < count; i++) {
        WorkingRoute route = proposal.route(candidates.numbers[routesWithRoom[i]]);
        long penalty = packedPenalty(proposal, route, customer);
        long position =
            route.slack == null
                ? cheapestAbove(overlooked - penalty, route, routesWithRoom[i], customer)
                : cheapestOnTime(
                    overlooked - penalty,
                    min(cheapest, costCeiling) - penalty,
                    route,
                    route.slack,
                    routesWithRoom[i],
                    customer);
        cheapest = min(cheapest, withinLimit(route, customer, position) + penalty);
      }
    }
    return cheapest;
  }

  private int listRoutesWithRoom(ProposedRoutes proposal, int customer, long maxLoad) {
    int count = 0;
    for (int index = 0; index < candidates.count; index++) {
      routesWithRoom[count] = index;
      count += (int) ((candidates.loads[index] - maxLoad - 1) >>> 63);
    }
    return hasConstraints ? keepWithRoom(proposal, customer, count) : count;
  }

  /** Keeps the listed routes that the instance's rules leave room in, and returns their number. */
  private int keepWithRoom(ProposedRoutes proposal, int customer, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      routesWithRoom[kept] = routesWithRoom[i];
      kept +=
          evaluator.hasRoom(proposal.route(candidates.numbers[routesWithRoom[i]]), customer, 0)
              ? 1
              : 0;
    }
    return kept;
  }

  /**
   * Returns the penalty that inserting the customer adds to the route, shifted so that it can be
   * added to a packed position.
   */
  private static long packedPenalty(ProposedRoutes proposal, WorkingRoute route, int customer) {
    return PackedPosition.ofPenalty(proposal.addedPenalty(route, customer));
  }

  private long withinLimit(WorkingRoute route, int customer, long position) {
    return graph.hasDurationLimit
            && route.coarseDuration
                    + (PackedPosition.detour(position) - ROUNDING_MARGIN) / graph.coarseScale
                    + graph.service[customer]
                > graph.costModel.longestDuration()
        ? NO_POSITION
        : position;
  }

  /**
   * Returns the cheapest position in one route. This is the innermost loop of the search. The low
   * bits of a coarse detour are zero, so on a short route they can carry the stop's index.
   */
  private long cheapestIn(WorkingRoute route, int index, int customer) {
    int size = route.size;
    if (!graph.symmetric || size >= RoutingGraph.COARSE_STEP) {
      return cheapestAbove(-NO_POSITION, route, index, customer);
    }
    int[] stops = route.stops;
    int[] legs = route.coarseLegs;
    int cheapest = Integer.MAX_VALUE;
    int in = graph.coarse(customer, 0);
    for (int afterIndex = 0; afterIndex <= size; afterIndex++) {
      int out = graph.coarse(customer, stops[afterIndex + 1]);
      cheapest = Math.min(cheapest, in + out - legs[afterIndex] + afterIndex);
      in = out;
    }
    return PackedPosition.of(
        cheapest & -RoutingGraph.COARSE_STEP, index, cheapest & (RoutingGraph.COARSE_STEP - 1));
  }

  private static long cheapestAbove(long floor, WorkingRoute route, int index, int customer) {
    long cheapest = NO_POSITION;
    for (int afterIndex = 0; afterIndex <= route.size; afterIndex++) {
      long position = PackedPosition.of(route.detour(afterIndex, customer), index, afterIndex);
      cheapest = position > floor ? min(cheapest, position) : cheapest;
    }
    return cheapest;
  }

  /**
   * Returns the cheapest position between the floor and the ceiling that keeps the route on time.
   * Times are checked only for a position that would be the cheapest so far.
   */
  private static long cheapestOnTime(
      long floor,
      long ceiling,
      WorkingRoute route,
      TimeWindowSlack slack,
      int index,
      int customer) {
    long cheapest = ceiling;
    int last = slack.lastPosition(customer);
    for (int afterIndex = slack.firstPosition(customer); afterIndex <= last; afterIndex++) {
      long position = PackedPosition.of(route.detour(afterIndex, customer), index, afterIndex);
      if (position < cheapest
          && position > floor
          && slack.canInsert(afterIndex, customer, afterIndex + 1)) {
        cheapest = position;
      }
    }
    return cheapest < ceiling ? cheapest : NO_POSITION;
  }

  /**
   * Returns the position with the lowest penalised cost, which may be infeasible. If feasibility
   * comes first, positions are compared by added excess and then by distance.
   */
  static long bestPenalisedPosition(
      RunContext run, CandidateRoutes candidates, ProposedRoutes proposal, int customer) {
    RoutingGraph graph = run.graph;
    RouteEvaluator evaluator = run.routes.evaluator;
    FitnessFunction fitnessFunction = run.fitnessFunction;
    long chosen = NO_POSITION;
    double least = Double.POSITIVE_INFINITY;
    for (int index = 0; index < candidates.count; index++) {
      WorkingRoute route = proposal.route(candidates.numbers[index]);
      long best =
          evaluator.bestPosition(route, customer, fitnessFunction.weight * graph.coarsePerCost);
      int afterIndex = WorkingRoute.Position.afterIndex(best);
      long position = PackedPosition.of(route.detour(afterIndex, customer), index, afterIndex);
      double excess = evaluator.addedExcess(route, afterIndex, customer);
      double before = fitnessFunction.linear ? evaluator.squaredExcess(route) : 0;
      double cost =
          fitnessFunction.feasibilityFirst()
              ? excess
              : fitnessFunction.price(
                  evaluator.coarseCost(route, best, customer) / graph.coarsePerCost,
                  before,
                  before + excess);
      if (cost < least || (cost == least && position < chosen)) {
        least = cost;
        chosen = position;
      }
    }
    return chosen;
  }
}

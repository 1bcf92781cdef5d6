package tourlab.search.ruin;

import tourlab.problem.Internal;
import tourlab.search.routes.ProposedRoutes;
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
 *
 * <p>A position is packed into a {@code long} that sorts by cost. From the highest bits down, it
 * holds the coarse detour, the route's index among the candidates, and the index of the preceding
 * stop. The cheapest position can therefore be found without a branch.
 */
@Internal
public final class BlinkInsertion implements RecreateOperator {
  private static final int STOP_BITS = 17;
  private static final int DETOUR_SHIFT = 2 * STOP_BITS;
  private static final int MASK = (1 << STOP_BITS) - 1;
  private static final long NO_POSITION = 1L << 62;

  /**
   * A route may seem too long by this many coarse units, and still be within its limit when it is
   * measured exactly.
   */
  private static final int ROUNDING_MARGIN = 16 * RoutingGraph.COARSE_STEP;

  /**
   * The detour that each remaining absent customer is expected to add at least, in temperature
   * units. Giving up on a recreation sooner than this made the results worse.
   */
  private static final double MIN_DETOUR = 0.06;

  private final RunContext run;
  private final RoutingGraph graph;
  private final double blinkChance;
  private final CandidateRoutes candidates;
  private final long[] keys;
  private final int[] order;
  private final int[] routesWithRoom;

  private final long minDetour;
  private final int ejections;
  private final Ejection ejection;

  public BlinkInsertion(RunContext run) {
    this.run = run;
    graph = run.graph;
    blinkChance =
        run.settings.recordingIf(
            run.mayPutFeasibilityFirst(), () -> run.settings.number(Setting.BLINK_CHANCE));
    minDetour = (long) (MIN_DETOUR * run.neighbours().temperatureUnit() * graph.coarseScale);
    candidates = new CandidateRoutes(run);
    ejections = run.settings.integer(Setting.EJECTIONS);
    ejection = new Ejection(run, candidates);
    keys = new long[graph.customers];
    order = new int[graph.customers];
    routesWithRoom = new int[graph.customers + 2];
  }

  @Override
  public boolean recreate(ProposedRoutes proposal, long allowance) {
    sortAbsent(proposal);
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
        position = bestPenalisedPosition(proposal, customer);
      }
      if (allowance == ANY || (position != NO_POSITION && detour(position) <= maxCost)) {
        candidates.insert(
            proposal, (int) (position >> STOP_BITS) & MASK, (int) position & MASK, customer);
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

  private static long pack(int detour, int route, int afterIndex) {
    return (long) (detour / RoutingGraph.COARSE_STEP) << DETOUR_SHIFT
        | (long) route << STOP_BITS
        | afterIndex;
  }

  private static long detour(long position) {
    return (position >> DETOUR_SHIFT) * RoutingGraph.COARSE_STEP;
  }

  private static long min(long one, long other) {
    long difference = other - one;
    return one + (difference & (difference >> 63));
  }

  /**
   * Sorts the absent customers as SISR does: at random, by falling demand, farthest from the depot
   * first, or nearest first. The four orders are drawn in the proportions 4:4:2:1.
   */
  private void sortAbsent(ProposedRoutes proposal) {
    int[] absent = proposal.absent;
    int count = proposal.absentCount;
    int kind = run.random.nextInt(11);
    run.random.shuffle(absent, count);
    if (kind < 4) {
      System.arraycopy(absent, 0, order, 0, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      long key =
          kind < 8 ? -graph.demand[absent[i]] : (kind < 10 ? -1L : 1L) * graph.coarse(absent[i], 0);
      keys[i] = (key << STOP_BITS) + i;
    }
    for (int i = 0; i < count; i++) {
      run.deadline.check(count);
      int rank = 0;
      for (int j = 0; j < count; j++) {
        rank += (int) ((keys[j] - keys[i]) >>> 63);
      }
      order[rank] = absent[i];
    }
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
    long maxLoad = maxLoad(proposal, customer, maxCost);
    long costCeiling = (maxCost / RoutingGraph.COARSE_STEP + 1) << DETOUR_SHIFT;
    int count = 0;
    for (int index = 0; index < candidates.count; index++) {
      routesWithRoom[count] = index;
      count += (int) ((candidates.loads[index] - maxLoad - 1) >>> 63);
    }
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

  /**
   * Returns the penalty that inserting the customer adds to the route, shifted so that it can be
   * added to a packed position.
   */
  private static long packedPenalty(ProposedRoutes proposal, WorkingRoute route, int customer) {
    return (proposal.addedPenalty(route, customer) / RoutingGraph.COARSE_STEP) << DETOUR_SHIFT;
  }

  private long withinLimit(WorkingRoute route, int customer, long position) {
    return graph.hasDurationLimit
            && route.coarseDuration
                    + (detour(position) - ROUNDING_MARGIN) / graph.coarseScale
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
    return pack(
        cheapest & -RoutingGraph.COARSE_STEP, index, cheapest & (RoutingGraph.COARSE_STEP - 1));
  }

  private static long cheapestAbove(long floor, WorkingRoute route, int index, int customer) {
    long cheapest = NO_POSITION;
    for (int afterIndex = 0; afterIndex <= route.size; afterIndex++) {
      long position = pack(route.detour(afterIndex, customer), index, afterIndex);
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
      long position = pack(route.detour(afterIndex, customer), index, afterIndex);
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
  private long bestPenalisedPosition(ProposedRoutes proposal, int customer) {
    FitnessFunction fitnessFunction = run.fitnessFunction;
    long chosen = NO_POSITION;
    double least = Double.POSITIVE_INFINITY;
    for (int index = 0; index < candidates.count; index++) {
      WorkingRoute route = proposal.route(candidates.numbers[index]);
      int afterIndex =
          WorkingRoute.Position.afterIndex(
              route.bestPosition(customer, fitnessFunction.weight * graph.coarseScale));
      long position = pack(route.detour(afterIndex, customer), index, afterIndex);
      double excess = route.addedExcess(afterIndex, customer);
      double before = fitnessFunction.linear ? route.squaredExcess(route.coarseDuration) : 0;
      double cost =
          fitnessFunction.feasibilityFirst()
              ? excess
              : fitnessFunction.price(
                  detour(position) / graph.coarseScale, before, before + excess);
      if (cost < least || (cost == least && position < chosen)) {
        least = cost;
        chosen = position;
      }
    }
    return chosen;
  }
}

package tourlab.search.ruin;

import java.util.Arrays;
import tourlab.search.routes.ProposedRoutes;
import tourlab.search.routes.RouteEvaluator;
import tourlab.search.routes.RoutingGraph;
import tourlab.search.routes.WorkingRoute;
import tourlab.search.run.FitnessFunction;
import tourlab.search.run.RunContext;
import tourlab.search.setting.Setting;

/**
 * Greedy insertion with blinks for rules under which the shortest detour need not be the best
 * position. Asking the evaluator about every position would take too long, so most recreations ask
 * only about the few shortest detours, and about the routes that an insertion might repair.
 *
 * <p>A customer with no feasible position takes the least infeasible one, because a later insertion
 * may repair that route.
 */
final class EvaluatedInsertion implements RecreateOperator {
  /** How many feasible positions are compared if the cost does not follow from the distance. */
  private static final int COMPARED = 4;

  /** After this many infeasible positions, the rest of a route is skipped. */
  private static final int MAX_FAILURES = 2;

  /** The least share of the recreations that ask about every position. */
  private static final double MIN_THOROUGH_SHARE = 0.02;

  /** That share is higher by this number divided by the number of customers. */
  private static final double THOROUGH_CUSTOMERS = 4;

  private final RunContext run;
  private final RoutingGraph graph;
  private final RouteEvaluator evaluator;
  private final InsertionOrder insertionOrder;
  private final CandidateRoutes candidates;
  private final double blinkChance;
  private final double thoroughShare;

  /** The {@link PackedPosition}s that have not been evaluated yet. */
  private final long[] positions;

  private int count;

  /** For each candidate route, how many of its positions were infeasible. */
  private int[] failures = new int[0];

  private boolean thorough;

  /** Whether the present insertion completes the solution. */
  private boolean completes;

  // The best position so far, and the two numbers by which positions are compared in turn.
  private long best;
  private double bestExcess;
  private double bestCost;

  EvaluatedInsertion(RunContext run) {
    this.run = run;
    graph = run.graph;
    evaluator = run.routes.evaluator;
    insertionOrder = new InsertionOrder(run);
    candidates = new CandidateRoutes(run);
    blinkChance = run.settings.number(Setting.BLINK_CHANCE);
    thoroughShare = MIN_THOROUGH_SHARE + THOROUGH_CUSTOMERS / Math.max(1, graph.customers);
    positions = new long[3 * graph.customers + 2 * graph.fleet.types.length];
  }

  @Override
  public boolean recreate(ProposedRoutes proposal, long allowance) {
    int[] order = insertionOrder.sort(proposal);
    candidates.collect(proposal);
    failures = failures.length < candidates.count ? new int[2 * candidates.count] : failures;
    thorough = run.random.nextDouble() < thoroughShare;
    boolean bounded = allowance != ANY && graph.linearCost;
    for (int i = 0; i < proposal.absentCount; i++) {
      completes = i == proposal.absentCount - 1;
      long maxDetour = bounded ? allowance - proposal.coarseChange : Long.MAX_VALUE;
      choose(proposal, order[i], maxDetour, run.fitnessFunction.feasibilityFirst());
      if (graph.fleet.isOptional(order[i]) && !isWorthIt(proposal.worth(order[i]))) {
        continue;
      } else if (best == PackedPosition.NONE && allowance == ANY) {
        choose(proposal, order[i], Long.MAX_VALUE, false);
      }
      if (best == PackedPosition.NONE) {
        return false;
      }
      candidates.insert(
          proposal, PackedPosition.route(best), PackedPosition.afterIndex(best), order[i]);
    }
    return true;
  }

  /** An infinite worth takes even an infeasible position, which a later insertion may repair. */
  private boolean isWorthIt(double worth) {
    return best != PackedPosition.NONE
        && (Double.isInfinite(worth) || bestExcess < 0 || (bestExcess == 0 && bestCost < worth));
  }

  /**
   * Finds the {@link #best} position.
   *
   * @param mustFit whether to skip the positions that lack room or time
   */
  private void choose(ProposedRoutes proposal, int customer, long maxDetour, boolean mustFit) {
    best = PackedPosition.NONE;
    bestExcess = Double.POSITIVE_INFINITY;
    bestCost = Double.POSITIVE_INFINITY;
    count = 0;
    run.deadline.check(graph.customers);
    for (int index = 0; index < candidates.count; index++) {
      if (!mustFit
          || candidates.loads[index] + graph.demand[customer]
              <= proposal.route(candidates.numbers[index]).capacity) {
        list(proposal, index, customer, maxDetour, mustFit);
      }
    }
    Arrays.fill(failures, 0, candidates.count, 0);
    int wanted = graph.linearCost ? 1 : thorough ? count : COMPARED;
    while (wanted > 0 && count > 0) {
      long position = takeShortest();
      int index = PackedPosition.route(position);
      if ((thorough || failures[index] < MAX_FAILURES)
          && (count == 0 || run.random.nextDouble() >= blinkChance)) {
        if (evaluate(proposal, position, customer)) {
          wanted--;
        } else {
          failures[index]++;
        }
      }
    }
  }

  /** Lists a route's positions, or evaluates them at once if their detours say too little. */
  private void list(
      ProposedRoutes proposal, int index, int customer, long maxDetour, boolean mustFit) {
    WorkingRoute route = proposal.route(candidates.numbers[index]);
    if (mustFit && !evaluator.hasRoom(route, customer, 0)) {
      return;
    }
    boolean atOnce = (route.size == 0 && !graph.linearCost) || evaluator.squaredExcess(route) > 0;
    long penalty = proposal.addedPenalty(route, customer);
    for (int afterIndex = 0; afterIndex <= route.size; afterIndex++) {
      int detour = route.detour(afterIndex, customer);
      if (detour + penalty <= maxDetour
          && (!mustFit || route.canInsert(afterIndex, customer, afterIndex + 1))) {
        long position =
            PackedPosition.of(detour, index, afterIndex) + PackedPosition.ofPenalty(penalty);
        if (atOnce) {
          evaluate(proposal, position, customer);
        } else {
          positions[count++] = position;
        }
      }
    }
  }

  private long takeShortest() {
    int shortest = 0;
    for (int i = 1; i < count; i++) {
      shortest = positions[i] < positions[shortest] ? i : shortest;
    }
    long position = positions[shortest];
    positions[shortest] = positions[--count];
    return position;
  }

  /** Keeps a position if it is the best so far, and returns whether it adds no excess. */
  private boolean evaluate(ProposedRoutes proposal, long position, int customer) {
    WorkingRoute route = proposal.route(candidates.numbers[PackedPosition.route(position)]);
    run.deadline.check(count + 10L * route.size);
    int afterIndex = PackedPosition.afterIndex(position);
    double excess = evaluator.addedExcess(route, afterIndex, customer);
    double cost = PackedPosition.detour(position) / graph.coarsePerCost;
    if (!graph.linearCost) {
      cost =
          evaluator.addedCost(route, afterIndex, customer)
              + proposal.addedPenalty(route, customer) / graph.coarsePerCost
              + (completes ? evaluator.solutionCost(proposal, route, afterIndex, customer) : 0);
    }
    FitnessFunction fitnessFunction = run.fitnessFunction;
    double decisiveExcess = excess;
    if (!fitnessFunction.feasibilityFirst()) {
      double before = evaluator.squaredExcess(route);
      cost = fitnessFunction.price(cost, before, before + excess);
      decisiveExcess = 0;
    }
    if (decisiveExcess < bestExcess
        || (decisiveExcess == bestExcess
            && (cost < bestCost || (cost == bestCost && position < best)))) {
      best = position;
      bestExcess = decisiveExcess;
      bestCost = cost;
    }
    return excess <= 0;
  }
}

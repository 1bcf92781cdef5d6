package tourlab.search.ruin;

import tourlab.problem.Internal;
import tourlab.search.routes.ProposedRoutes;
import tourlab.search.routes.RouteEvaluator;
import tourlab.search.routes.RoutingGraph;
import tourlab.search.routes.WorkingRoute;
import tourlab.search.run.RunContext;

/**
 * Regret-k insertion, as in Ropke and Pisinger (2006). It always inserts the customer with the
 * greatest regret, which is the sum of the amounts by which the customer's next k − 1 routes cost
 * more than its best route. With k = 1, this is greedy insertion of the cheapest customer.
 */
@Internal
public final class RegretInsertion implements RecreateOperator {
  /** The cost of a position that does not exist. It is finite so that regrets can be summed. */
  private static final double NO_POSITION = 1e15;

  /**
   * The coarse distance that a unit of squared excess counts as when feasibility comes first but a
   * violation is unavoidable.
   */
  private static final double FORCED_EXCESS_WEIGHT = 1e10;

  /** The largest noise that is added to a detour, in temperature units. */
  private static final double NOISE = 0.25;

  private final RunContext run;
  private final CandidateRoutes candidates;
  private final double noise;

  /** The floor under a noisy cost. */
  private final double leastCost;

  /** The costs of one customer's three best routes, cheapest first. */
  private final double[] bestCosts = new double[3];

  private final int depth;

  // Two tables with a row for each absent customer and a column for each candidate route. They hold
  // the cost of the cheapest position, and the index of the stop before that position.
  private double[] costs = new double[0];
  private int[] positions = new int[0];

  /**
   * Creates a regret insertion.
   *
   * @param depth the number k of best routes that are compared, from 1 to 3
   * @param noisy whether noise is added to each insertion cost
   */
  public RegretInsertion(RunContext run, int depth, boolean noisy) {
    this.run = run;
    candidates = new CandidateRoutes(run);
    this.depth = depth;
    leastCost = run.graph.linearCost ? 0 : Double.NEGATIVE_INFINITY;
    noise = noisy ? NOISE * run.neighbours().temperatureUnit() * run.graph.coarseScale : 0;
  }

  @Override
  public boolean recreate(ProposedRoutes proposal, long allowance) {
    candidates.collect(proposal);
    int width = candidates.count;
    int remaining = proposal.absentCount;
    if (costs.length < remaining * width) {
      costs = new double[2 * remaining * width];
      positions = new int[costs.length];
    }
    for (int index = 0; index < width; index++) {
      price(proposal, index, remaining, allowance);
    }
    while (remaining > 0) {
      run.deadline.check((long) remaining * width);
      int cell = greatestRegret(remaining);
      int row = cell / width;
      int customer = proposal.absent[row];
      boolean inserts =
          costs[cell] < Math.min(NO_POSITION, proposal.worth(customer) * run.graph.coarsePerCost)
              || !run.graph.fleet.isOptional(customer);
      if (inserts && costs[cell] == NO_POSITION) {
        return false;
      } else if (inserts) {
        candidates.insert(proposal, cell % width, positions[cell], customer);
      }
      proposal.absent[row] = proposal.absent[--remaining];
      System.arraycopy(costs, remaining * width, costs, row * width, width);
      System.arraycopy(positions, remaining * width, positions, row * width, width);
      if (inserts) {
        price(proposal, cell % width, remaining, allowance);
      }
      if (allowance != ANY && run.graph.linearCost && proposal.coarseChange > allowance) {
        return false;
      }
    }
    return true;
  }

  /** Finds the cheapest position in one candidate route for each customer that is still absent. */
  private void price(ProposedRoutes proposal, int index, int remaining, long allowance) {
    RoutingGraph graph = run.graph;
    RouteEvaluator evaluator = run.routes.evaluator;
    WorkingRoute route = proposal.route(candidates.numbers[index]);
    boolean allMustFit = run.fitnessFunction.feasibilityFirst() && allowance != ANY;
    double weight =
        run.fitnessFunction.feasibilityFirst()
            ? FORCED_EXCESS_WEIGHT
            : run.fitnessFunction.weight * graph.coarsePerCost;

    double fitnessWeight = run.fitnessFunction.weight * graph.coarsePerCost;
    for (int row = 0; row < remaining; row++) {
      int customer = proposal.absent[row];
      boolean mustFit = allMustFit || graph.fleet.isOptional(customer);
      int cell = row * candidates.count + index;
      costs[cell] = NO_POSITION;
      if (mustFit && route.load + graph.demand[customer] > route.capacity) {
        continue;
      }
      run.deadline.check(1 + route.size);
      long position = evaluator.bestPosition(route, customer, fitnessWeight);
      positions[cell] = WorkingRoute.Position.afterIndex(position);
      double least = evaluator.coarseCost(route, position, customer);
      double excess = evaluator.addedExcess(route, positions[cell], customer);
      // Under some rules, a later insertion may repair the route.
      if (!mustFit || excess <= 0 || !graph.rules.monotone) {
        double noisyCost = noise == 0 ? least : withNoise(least);
        // The formula keeps very large penalties in order, and below the cost of a missing
        // position.
        double penalty = weight * excess;
        costs[cell] =
            excess == 0
                ? noisyCost
                : noisyCost + penalty / (1 + 2 * Math.abs(penalty) / NO_POSITION);
      }
    }
  }

  private double withNoise(double cost) {
    return Math.max(leastCost, cost + noise * (2 * run.random.nextDouble() - 1));
  }

  /**
   * Returns the table cell for the best route of the customer with the greatest regret. If a
   * customer fits nowhere, returns a cell of that customer instead.
   */
  private int greatestRegret(int remaining) {
    int chosen = 0;
    double greatest = -1;
    for (int row = 0; row < remaining; row++) {
      int cheapest = rankRoutes(row * candidates.count, (row + 1) * candidates.count);
      if (bestCosts[0] == NO_POSITION) {
        return cheapest;
      }
      double regret = 0;
      for (int rank = 1; rank < depth; rank++) {
        regret += bestCosts[rank] - bestCosts[0];
      }
      if (regret > greatest || (regret == greatest && bestCosts[0] < costs[chosen])) {
        greatest = regret;
        chosen = cheapest;
      }
    }
    return chosen;
  }

  /**
   * Puts the least costs of the cells in [from, to) into {@link #bestCosts}, and returns the
   * cheapest cell.
   */
  private int rankRoutes(int from, int to) {
    // Local variables keep the three least costs in registers.
    double first = NO_POSITION;
    double second = NO_POSITION;
    double third = NO_POSITION;
    int cheapest = from;
    for (int cell = from; cell < to; cell++) {
      double cost = costs[cell];
      if (cost < first) {
        third = second;
        second = first;
        first = cost;
        cheapest = cell;
      } else if (cost < second) {
        third = second;
        second = cost;
      } else if (cost < third) {
        third = cost;
      }
    }
    bestCosts[0] = first;
    bestCosts[1] = second;
    bestCosts[2] = third;
    return cheapest;
  }
}

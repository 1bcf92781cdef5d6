package tourlab.search.ruin;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tourlab.problem.Internal;
import tourlab.problem.Solution;
import tourlab.search.local.LocalSearchPass;
import tourlab.search.routes.ProposedRoutes;
import tourlab.search.routes.RoutingGraph;
import tourlab.search.routes.WorkingRoute;
import tourlab.search.routes.WorkingRoutes;
import tourlab.search.run.OperatorCounters;
import tourlab.search.run.OperatorState;
import tourlab.search.run.RunContext;
import tourlab.search.setting.Setting;

/**
 * The fleet minimisation of SISR (Christiaens and Vanden Berghe, 2020). It keeps a partial solution
 * with one route fewer than the best solution, and ruins and recreates it until no customer is
 * absent. Each customer has a counter of how often it has been absent. A proposal is accepted if
 * fewer customers are absent, or if their counters add up to less, so the customers that are hard
 * to place come first in the end.
 *
 * <p>Unlike SISR, we run it beside the search for short routes, for one pass in each generation,
 * and many of our ruins begin at an absent customer. While no solution is feasible, it looks for
 * one in the same way.
 */
@Internal
public final class FleetMinimisation implements LocalSearchPass {
  /** The first share of the budget, in which routes are removed. */
  private static final double SHARE = 0.6;

  /** How many proposals a pass in the walk makes for each proposal of ruin and recreate. */
  private static final int EFFORT = 3;

  /** The probability that a ruin begins near an absent customer. */
  private static final double NEAR_ABSENT_CHANCE = 0.5;

  private static final String PARTIAL = "partial";
  private static final String ABSENCES = "absences";
  private static final String GENERATION = "lastGeneration";

  private final RunContext run;
  private final RoutingGraph graph;
  private final WorkingRoutes routes;
  private final OperatorCounters counters;
  private final ProposedRoutes proposal;
  private final StringRemoval removal;
  private final RichRuin richRuin;
  private final RichInsertion insertion;
  private final int burst;

  /** The number of vehicles that the loads alone need. */
  private final int lowerBound;

  private final long[] absences;
  private int[] absent = new int[0];

  public FleetMinimisation(RunContext run, OperatorCounters counters) {
    this.run = run;
    this.counters = counters;
    graph = run.graph;
    routes = run.routes;
    proposal = new ProposedRoutes(routes);
    removal = new StringRemoval(run, null);
    richRuin = new RichRuin(run);
    insertion = new RichInsertion(run);
    burst = run.settings.integer(Setting.BURST);
    long load =
        Math.max(
            required().mapToLong(c -> graph.demand[c]).sum(),
            required().mapToLong(graph.fleet::pickup).sum());
    lowerBound =
        (int)
            Math.max(
                Math.min(1, graph.fleet.required), (load + graph.capacity - 1) / graph.capacity);
    absences = new long[graph.customers + 1];
  }

  private IntStream required() {
    return IntStream.rangeClosed(1, graph.customers).filter(c -> !graph.fleet.isOptional(c));
  }

  @Override
  public boolean advance() {
    OperatorState state = counters.state;
    if (!graph.rich || run.cursor.done > 0 || state.get(GENERATION, -1) == run.generation) {
      return false;
    }
    Solution own = routes.freeze();
    Solution best = run.parentPoolBest().solution();
    Solution leader = best.fitness().betterThan(own.fitness()) ? best : own;
    int maxRoutes = leader.feasible() ? leader.routes().size() - 1 : graph.customers;
    boolean fewest = graph.instance.fewestVehicles();
    Solution found =
        !leader.feasible()
                || (fewest
                    && (run.progress < SHARE || run.generation == 0)
                    && maxRoutes >= lowerBound)
            ? search(state, leader, maxRoutes)
            : null;
    state.set(GENERATION, (double) run.generation);
    run.cursor.done = 1;
    // The walk cannot remove routes itself, so its individuals follow the one that has.
    if (found == null
        && run.walking()
        && fewest
        && leader.feasible()
        && (!own.feasible() || own.routes().size() > maxRoutes + 1)) {
      found = leader;
    }
    if (found != null) {
      run.keepIfBest(counters.name);
      routes.assign(found);
    }
    return found != null;
  }

  /** Goes on with the partial solution, and returns it if it becomes complete. */
  private @Nullable Solution search(OperatorState state, Solution leader, int maxRoutes) {
    Solution own = routes.freeze();
    WorkingRoutes.ChangeStamps stamps = routes.changeStamps();
    Arrays.setAll(absences, customer -> (long) state.get(ABSENCES, customer, OperatorState.NONE));
    int proposals = run.walking() ? EFFORT * burst : graph.customers;
    int made = 0;
    Solution partial;
    try {
      routes.assign(state.solution(PARTIAL).filter(kept -> !kept.feasible()).orElse(leader));
      removeRoutes(maxRoutes);
      absent = required().filter(routes::isLeftOut).toArray();
      for (; made < proposals && absent.length > 0; made++) {
        propose(maxRoutes);
      }
      partial = routes.freeze();
    } finally {
      routes.assign(own);
      routes.restore(stamps);
    }
    run.cursor.tried += made;
    state.keep(PARTIAL, partial);
    for (int customer = 1; customer <= graph.customers; customer++) {
      if (absences[customer] != (long) state.get(ABSENCES, customer, OperatorState.NONE)) {
        state.set(ABSENCES, customer, OperatorState.NONE, (double) absences[customer]);
      }
    }
    return partial.feasible() ? partial : null;
  }

  /** Empties the infeasible routes, and then those whose customers have been absent least often. */
  private void removeRoutes(int maxRoutes) {
    while (routes.excess() > 0 || routes.usedRoutes() > maxRoutes) {
      WorkingRoute easiest = routes.routes[0];
      long least = Long.MAX_VALUE;
      for (int number = 0; number < routes.count; number++) {
        WorkingRoute route = routes.routes[number];
        long sum =
            route.squaredExcess > 0
                ? -1
                : route.size + sumOfAbsences(route.stops, 1, route.size + 1);
        if (route.size > 0 && sum < least) {
          least = sum;
          easiest = route;
        }
      }
      routes.set(easiest, easiest.stops, 0);
      routes.ensureEmptyRoute();
    }
  }

  private long sumOfAbsences(int[] customers, int from, int to) {
    long sum = 0;
    for (int index = from; index < to; index++) {
      sum += absences[customers[index]];
    }
    return sum;
  }

  private void propose(int maxRoutes) {
    run.deadline.check(graph.customers);
    proposal.clear();
    boolean nearAbsent = run.random.nextDouble() < NEAR_ABSENT_CHANCE;
    removal.ruinNear(
        proposal, nearAbsent ? absent[run.random.nextInt(absent.length)] : run.randomCustomer());
    richRuin.extend(proposal);
    for (int customer : absent) {
      proposal.remove(customer);
    }
    // Optional customers would only take up room.
    int kept = 0;
    for (int i = 0; i < proposal.absentCount; i++) {
      proposal.absent[kept] = proposal.absent[i];
      kept += graph.fleet.isOptional(proposal.absent[i]) ? 0 : 1;
    }
    proposal.absentCount = kept;
    int used = routes.usedRoutes();
    for (int i = 0; i < proposal.touched; i++) {
      used -= proposal.copies[i].size == 0 ? 1 : 0;
    }
    insertion.insertWhereFeasible(proposal, maxRoutes - used);
    int count = proposal.absentCount;
    if ((count < absent.length
            || sumOfAbsences(proposal.absent, 0, count) < sumOfAbsences(absent, 0, absent.length))
        && proposal.evaluateExactly()
        && proposal.excessAfter == 0) {
      proposal.commit();
      absent = Arrays.copyOf(proposal.absent, count);
      Arrays.sort(absent);
    }

    for (int i = 0; i < count; i++) {
      absences[proposal.absent[i]]++;
    }
  }
}

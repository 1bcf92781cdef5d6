package tourlab.engine.algorithm;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tourlab.problem.Solution;
import tourlab.search.local.CompositeNeighbourhood;
import tourlab.search.routes.WorkingRoutes;
import tourlab.search.run.FitnessFunction;
import tourlab.search.run.RunContext;
import tourlab.search.setting.NamedOperator;

/**
 * Prices single moves on routes of its own. A function that is run again prices its moves again, so
 * the prices count as work only when the next new call begins.
 */
final class MovePricer {
  private final RunContext run;
  private final OperatorBindings bindings;
  private final WorkingRoutes routes;
  final FitnessFunction fitnessFunction = new FitnessFunction();
  private final List<Tally> tallies = new ArrayList<>();
  private @Nullable Solution loaded;

  /** The number of prices since the last call. */
  long uncounted;

  private static final class Tally {
    final NamedOperator move;
    final boolean allowed;
    long prices;

    Tally(NamedOperator move, boolean allowed) {
      this.move = move;
      this.allowed = allowed;
    }
  }

  MovePricer(RunContext run, OperatorBindings bindings) {
    this.run = run;
    this.bindings = bindings;
    routes = new WorkingRoutes(run.graph);
  }

  @SuppressWarnings("ReferenceEquality")
  boolean holds(Solution solution) {
    return loaded == solution;
  }

  void load(Solution solution, boolean madeByTheRun) {
    loaded = null;
    if (madeByTheRun) {
      routes.assign(solution);
    } else {
      routes.assignToFleet(solution);
    }
    loaded = solution;
  }

  double price(NamedOperator move, CompositeNeighbourhood neighbourhood, int one, int other) {
    Tally tally = tallyOf(move);
    uncounted++;
    if (!tally.allowed) {
      return Double.POSITIVE_INFINITY;
    }
    tally.prices++;

    return neighbourhood.price(routes, fitnessFunction, one, other);
  }

  private Tally tallyOf(NamedOperator move) {
    for (int index = 0; index < tallies.size(); index++) {
      if (tallies.get(index).move == move) {
        return tallies.get(index);
      }
    }
    tallies.add(new Tally(move, bindings.allows(move)));
    return tallies.get(tallies.size() - 1);
  }

  /** Adds the prices since the last call to the work and the moves' counters, or forgets them. */
  void settle(boolean count) {
    for (int index = 0; uncounted > 0 && index < tallies.size(); index++) {
      Tally tally = tallies.get(index);
      if (count && tally.prices > 0) {
        run.work += tally.prices;
        run.counters.list(tally.move).add(tally.prices, 0, 0);
      }
      tally.prices = 0;
    }
    uncounted = 0;
  }
}

package tourlab.search.local;

import tourlab.problem.Internal;
import tourlab.search.routes.NeighbourLists;
import tourlab.search.routes.RoutingGraph;
import tourlab.search.routes.WorkingRoutes;
import tourlab.search.run.RunContext;
import tourlab.search.setting.Setting;

/**
 * A first-improvement pass over a granular neighbourhood (Toth and Vigo, 2003). It pairs each
 * customer with its nearest customers, and applies every improving move as soon as it finds it.
 */
@Internal
public abstract class FirstImprovementPass implements LocalSearchPass {
  final RunContext run;
  final RoutingGraph graph;
  final WorkingRoutes routes;
  final String name;

  /** How many nearest customers each customer is paired with. */
  final int neighbourCount;

  final NeighbourLists neighbours;

  private final double worseMoveChance;

  FirstImprovementPass(RunContext run, String name) {
    this.run = run;
    this.name = name;
    graph = run.graph;
    routes = run.routes;
    neighbourCount =
        graph.clampToOthers(
            run.settings.flag(Setting.ALL_PAIRS)
                ? graph.customers
                : run.settings.integer(Setting.NEIGHBOURS));
    // A list of all other customers needs no groups. It must be sorted by distance, or the pass
    // could stop scanning it too early.
    neighbours = run.settings.flag(Setting.ALL_PAIRS) ? graph.neighbours : run.neighbours();
    worseMoveChance = run.settings.number(Setting.WORSE_MOVE_CHANCE);
  }

  /** Applies the next improving move, or returns false if the pass has none left. */
  abstract boolean improve();

  /** Applies the move to two different customers, if it is possible for them. */
  public abstract void apply(int one, int other);

  /** Calls the move on two different random customers. */
  public static void onRandomPair(RunContext run, PairAction move) {
    if (run.graph.customers >= 2) {
      int one = run.randomCustomer();
      int other = 1 + run.random.nextInt(run.graph.customers - 1);
      move.apply(one, other < one ? other : other + 1);
    }
  }

  /** An action on two customers. */
  public interface PairAction {
    void apply(int one, int other);
  }

  @Override
  public final boolean advance() {
    return !run.cursor.madeRandomMove && (improve() || tryRandomMove());
  }

  /**
   * With a small probability, makes one random move in a pass that improved nothing. This is our
   * interpretation of Borgulya's stochastic local search.
   */
  private boolean tryRandomMove() {
    if (graph.rules.hasUserCode) {
      run.mark();
    }
    if (run.cursor.applied > 0 || run.random.nextDouble() >= worseMoveChance) {
      return false;
    }
    run.keepIfBest(name);
    int before = routes.changeCount;
    onRandomPair(run, this::apply);
    run.cursor.madeRandomMove = true;
    return routes.changeCount != before;
  }

  @Override
  public final boolean isDescent() {
    return true;
  }
}

package tourlab.engine.phase;

import tourlab.problem.Internal;
import tourlab.search.memory.MutationMemory;
import tourlab.search.memory.VirtualLoser;
import tourlab.search.run.BoundOperator;
import tourlab.search.run.RunContext;
import tourlab.search.setting.Setting;
import tourlab.search.variation.MutationOperator;

/**
 * Makes one mutation move, which is either random or guided by the extended virtual loser (EVL).
 */
@Internal
public final class MutationMove {
  public final BoundOperator<MutationMemory> memory;
  private final RunContext run;
  private final VirtualLoser virtualLoser;

  /** Reads the settings of the memory and of EVL. */
  public MutationMove(RunContext run) {
    this.run = run;
    memory = run.instantiateShared(Setting.MEMORY, MutationMemory.class);
    virtualLoser = new VirtualLoser(run, memory);
  }

  /** Makes and counts a move, and returns whether it changed the routes. */
  public boolean make(
      BoundOperator<MutationOperator> operator, double evlChance, SearchObserver observer) {
    double cost = run.routes.cost();
    int clock = run.routes.changeCount;
    move(operator, evlChance, observer);
    boolean applied = run.routes.changeCount != clock;
    operator.counters().add(1, applied ? 1 : 0, cost - run.routes.cost());
    run.work++;
    return applied;
  }

  private void move(
      BoundOperator<MutationOperator> operator, double evlChance, SearchObserver observer) {
    if (operator.implementation() instanceof MutationOperator.Guided guided
        && run.graph.customers >= 2
        && run.random.nextDouble() < evlChance) {
      boolean taken = virtualLoser.choose(observer);
      observer.evlConsulted(taken);
      if (taken) {
        run.counters.activate(operator);
        guided.follow(virtualLoser.customer, virtualLoser.follower);
        return;
      }
    }
    run.counters.activate(operator).move();
  }
}

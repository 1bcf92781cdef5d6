package tourlab.search.local;

import java.util.function.BooleanSupplier;
import tourlab.problem.Internal;
import tourlab.problem.Solution;
import tourlab.search.routes.WorkingRoutes;
import tourlab.search.run.PassCursor;
import tourlab.search.run.RunContext;
import tourlab.search.run.UserCodeGuard;
import tourlab.search.setting.Setting;

/**
 * A pass of a user's local search that chooses its own moves, which may include worsening moves.
 * Outside the walk, the pass ends by returning to the best solution that it found.
 */
@Internal
public final class UserSearchPass implements LocalSearchPass {
  /** The cursor's count of calls once the user's search has said that it is finished. */
  private static final int FINISHED = Integer.MAX_VALUE;

  private final RunContext run;
  private final String name;
  private final UserCodeGuard guard;
  private final BooleanSupplier step;
  private final int maxCalls;

  public UserSearchPass(RunContext run, String name, UserCodeGuard guard, BooleanSupplier step) {
    this.run = run;
    this.name = name;
    this.guard = guard;
    this.step = step;
    maxCalls = run.settings.integer(Setting.BURST);
  }

  @Override
  public boolean advance() {
    PassCursor cursor = run.cursor;
    WorkingRoutes routes = run.routes;
    while (cursor.done < maxCalls) {
      run.deadline.checkNow();
      Solution before = routes.freeze();
      run.keepIfBest(name);
      if (cursor.bestOfPass == null
          || run.fitnessFunction.better(before.fitness(), cursor.bestOfPass.fitness())) {
        cursor.bestOfPass = before;
      }
      call(cursor);
      if (!routes.freeze().vehicles().equals(before.vehicles())
          || routes.freeze().signature() != before.signature()) {
        return true;
      }
    }
    Solution bestOfPass = cursor.bestOfPass;
    if (bestOfPass == null
        || run.walking()
        || !run.fitnessFunction.better(bestOfPass.fitness(), routes.freeze().fitness())) {
      return false;
    }
    run.keepIfBest(name);
    routes.assign(bestOfPass);
    return true;
  }

  /**
   * Calls the user's search once. The moves that it priced count for the pass, and every call
   * counts as at least one move.
   */
  private void call(PassCursor cursor) {
    long work = run.work;
    boolean[] continues = new boolean[1];
    guard.edit(run.routes, () -> continues[0] = step.getAsBoolean());
    cursor.done = continues[0] ? cursor.done + 1 : FINISHED;
    cursor.tried += Math.max(1, run.work - work);
    run.work = work;
    run.mark();
  }
}

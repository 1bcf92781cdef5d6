package tourlab.search.run;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tourlab.problem.Internal;
import tourlab.problem.Solution;
import tourlab.search.routes.ProposedRoutes;
import tourlab.search.routes.WorkingRoutes;

/**
 * Receives every candidate move and proposal that a pass evaluates, including the rejected ones.
 * Only a replay has such a listener, so a normal run pays nothing for it.
 */
@Internal
public interface CandidateListener {
  /**
   * Called when a move that joins a customer to a target has been priced.
   *
   * @param change the change in cost, which is not finite if the move is impossible
   * @param move applies the move to a copy of {@code before}; null if the move's result is unknown
   */
  void priced(
      Solution before,
      int customer,
      int target,
      double change,
      @Nullable Consumer<WorkingRoutes> move);

  /** Called when a proposal has been ruined, before it is recreated. */
  void ruined(ProposedRoutes proposal);

  /** Called when the recreation has finished or given up, before the run's routes change. */
  void evaluated(ProposedRoutes proposal, Evaluation evaluation);

  /**
   * The numbers behind the decision on a proposal. A number that played no part is NaN.
   *
   * @param loss the amount by which the proposal is worse, including any penalties
   */
  record Evaluation(
      String ruin,
      String recreate,
      double loss,
      double allowance,
      double temperature,
      double draw,
      boolean accepted) {}
}

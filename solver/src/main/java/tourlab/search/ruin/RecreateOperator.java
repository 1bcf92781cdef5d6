package tourlab.search.ruin;

import tourlab.problem.Internal;
import tourlab.search.routes.ProposedRoutes;

/** The recreate step of ruin and recreate, also called an insertion or repair operator. */
@Internal
public interface RecreateOperator {
  /** The allowance under which a recreation never gives up, even if it has to overload a route. */
  long ANY = Integer.MAX_VALUE;

  /**
   * Inserts all absent customers, except optional ones that are not worth it, and returns whether
   * it succeeded. Unless the allowance is {@link #ANY}, the operator may give up when a customer
   * fits nowhere, or when the coarse cost is expected to grow by more than the allowance.
   */
  boolean recreate(ProposedRoutes proposal, long allowance);

  /**
   * Recreates within an allowance that is given as a cost, and then evaluates the result exactly.
   * Returns false if the recreation gave up or restored the original routes. If the ruined routes
   * were infeasible and no overload penalty is in force, the recreation never gives up, because it
   * may repair them.
   */
  default boolean recreateAndEvaluate(ProposedRoutes proposal, double allowance) {
    long coarse = Math.min((long) (allowance * proposal.routes.graph.coarsePerCost), ANY - 1);
    boolean repairs = proposal.overloadPenalty == 0 && proposal.excessBefore() > 0;
    return recreate(proposal, repairs ? ANY : coarse) && proposal.trimmed().evaluateExactly();
  }
}

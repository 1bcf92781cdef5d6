package tourlab.operator;

import java.util.stream.IntStream;
import tourlab.problem.Fitness;

/** A pass of ruin and recreate: a burst of proposals, accepted by simulated annealing. */
final class Annealing {
  /** Evenly spaced quantiles of the exponential distribution, which spare a logarithm a move. */
  private static final double[] EXPONENTIAL =
      IntStream.range(0, 4096).mapToDouble(i -> -StrictMath.log((i + 0.5) / 4096)).toArray();

  /** The last share of the budget, in which the temperature goes all the way down to zero. */
  private static final double QUENCH = 0.1;

  final Draft draft;

  /** The unit of temperatures. */
  final double spacing;

  private final Workspace work;
  private final StringRemoval removal;
  private final GreedyInsertion insertion;
  private double cooledTo = -1;
  private double temperature;

  Annealing(Workspace work) {
    this.work = work;
    spacing = work.network.spacing();
    draft = new Draft(work.routes);
    removal = new StringRemoval(work, draft);
    insertion = new GreedyInsertion(work, draft, spacing);
  }

  /** Goes on to the next accepted proposal that changes the routes; false at the burst's end. */
  boolean advance() {
    while (work.cursor.tried < work.tuning.burst() && work.network.customers > 0) {
      if (propose(removal.nextCentre(), allowance(), LocalSearch.RUIN_AND_RECREATE)) {
        return true;
      }
    }
    return false;
  }

  /** Ruins and recreates around a customer, and applies that unless it loses more than allowed. */
  boolean propose(int centre, double allowance, Operator mover) {
    work.cursor.tried++;
    draft.clear();
    removal.ruin(centre);
    if (!recreate(allowance)) {
      return false;
    }
    commit(mover);
    return true;
  }

  /**
   * Completes the ruined draft. True if it then differs from the routes, and either has less
   * violation, or the same and at most {@code allowance} more distance.
   */
  boolean recreate(double allowance) {
    double excess = draft.excessBefore();
    long coarse = Math.min((long) (allowance * work.network.coarseScale), GreedyInsertion.ANY - 1);
    if (!insertion.recreate(excess > 0 ? GreedyInsertion.ANY : coarse) || !draft.differs()) {
      return false;
    }
    draft.measure();
    return Fitness.better(
        draft.excessAfter, draft.exactChange <= allowance ? 0 : 1, draft.excessBefore(), 1);
  }

  void commit(Operator mover) {
    if (draft.exactChange > 0) {
      work.keepIfBest(mover);
    }
    draft.commit();
  }

  /** Draws how much distance a move may add. Its mean, the temperature, falls geometrically. */
  double allowance() {
    if (cooledTo != work.progress) {
      cooledTo = work.progress;
      temperature =
          spacing
              * StrictMath.pow(work.tuning.startTemperature(), 1 - cooledTo)
              * StrictMath.pow(work.tuning.endTemperature(), cooledTo)
              * Math.min(1, (1 - cooledTo) / QUENCH);
    }
    return temperature * EXPONENTIAL[work.random.nextInt(EXPONENTIAL.length)];
  }
}

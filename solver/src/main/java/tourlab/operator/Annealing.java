package tourlab.operator;

import java.util.stream.IntStream;
import tourlab.problem.Fitness;

/** A pass of ruin and recreate: a burst of proposals, accepted by simulated annealing. */
final class Annealing {
  /** Evenly spaced quantiles of the exponential distribution, which spare a logarithm a move. */
  private static final double[] EXPONENTIAL =
      IntStream.range(0, 4096).mapToDouble(i -> -StrictMath.log((i + 0.5) / 4096)).toArray();

  private final Workspace work;
  private final Draft draft;
  private final StringRemoval removal;
  private final GreedyInsertion insertion;
  private final double spacing;
  private double cooledTo = -1;
  private double temperature;

  Annealing(Workspace work) {
    this.work = work;
    draft = new Draft(work.routes);
    removal = new StringRemoval(work, draft);
    insertion = new GreedyInsertion(work, draft);
    spacing = work.network.spacing();
  }

  /** Goes on to the next accepted proposal that changes the routes; false at the burst's end. */
  boolean advance() {
    cool();
    while (work.cursor.tried < work.tuning.burst() && work.network.customers > 0) {
      work.cursor.tried++;
      draft.clear();
      removal.ruin();
      if (settle()) {
        return true;
      }
    }
    return false;
  }

  /** Recreates the ruined draft, and commits it if it is accepted. */
  private boolean settle() {
    double allowance = temperature * EXPONENTIAL[work.random.nextInt(EXPONENTIAL.length)];
    double before = draft.excessBefore();
    if (!insertion.recreate(before > 0 ? Double.POSITIVE_INFINITY : allowance)) {
      return false;
    }
    if (!Fitness.better(
            draft.excessAfter(), draft.change < allowance ? 0 : 1, draft.excessBefore(), 1)
        || !draft.differs()) {
      return false;
    }
    if (draft.change > 0) {
      work.keepIfBest(LocalSearch.RUIN_AND_RECREATE);
    }
    draft.commit();
    return true;
  }

  /** The temperature falls geometrically as the budget is used. */
  private void cool() {
    if (cooledTo != work.progress) {
      cooledTo = work.progress;
      temperature =
          spacing
              * StrictMath.pow(work.tuning.startTemperature(), 1 - cooledTo)
              * StrictMath.pow(work.tuning.endTemperature(), cooledTo);
    }
  }
}

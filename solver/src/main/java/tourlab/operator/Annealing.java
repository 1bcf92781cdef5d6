package tourlab.operator;

import java.util.stream.IntStream;
import tourlab.problem.Fitness;

/** A pass of ruin and recreate: a burst of proposals, accepted by simulated annealing. */
final class Annealing {
  /** Evenly spaced quantiles of the exponential distribution, which spare a logarithm a move. */
  private static final double[] EXPONENTIAL =
      IntStream.range(0, 4096).mapToDouble(i -> -StrictMath.log((i + 0.5) / 4096)).toArray();

  private static final int MOVES_PER_EXCHANGE = Integer.getInteger("xn", 25);

  private final Workspace work;
  private final Draft draft;
  private final StringRemoval removal;
  private final GreedyInsertion insertion;
  private final RouteExchange exchange;
  private final double spacing;
  private double cooledTo = -1;
  private double temperature;

  Annealing(Workspace work) {
    this.work = work;
    draft = new Draft(work.routes);
    removal = new StringRemoval(work, draft);
    insertion = new GreedyInsertion(work, draft);
    exchange = new RouteExchange(work, draft);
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

  /** The same for a pass of route exchanges, all with one other individual. */
  boolean exchange() {
    cool();
    Ranking others = work.population;
    if (others.size() < 2 || work.network.customers == 0) {
      return false;
    }
    exchange.takeFrom(others.get(work.cursor.offset % others.size()).solution());
    while (work.cursor.tried < 1 + work.tuning.burst() / MOVES_PER_EXCHANGE) {
      work.cursor.tried++;
      draft.clear();
      if (exchange.ruin() && settle()) {
        return true;
      }
    }
    return false;
  }

  /** Recreates the ruined draft, and commits it if it is accepted. */
  private boolean settle() {
    double allowance = temperature * EXPONENTIAL[work.random.nextInt(EXPONENTIAL.length)];
    double before = draft.excessBefore();
    if (!insertion.recreate(
            before > 0
                ? GreedyInsertion.ANY
                : Math.min((long) (allowance * work.network.coarseScale), GreedyInsertion.ANY - 1))
        || !draft.differs()) {
      return false;
    }
    draft.measure();
    if (!Fitness.better(
        draft.excessAfter, draft.exactChange <= allowance ? 0 : 1, draft.excessBefore(), 1)) {
      return false;
    }
    if (draft.exactChange > 0) {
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

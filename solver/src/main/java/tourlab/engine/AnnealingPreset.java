package tourlab.engine;

import java.util.Random;
import tourlab.operator.Algorithm;
import tourlab.operator.Construction;
import tourlab.operator.Move;
import tourlab.operator.State;
import tourlab.operator.Step;
import tourlab.problem.Solution;

/**
 * Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) on single moves. A generation is one
 * temperature. Unlike the source, we cool over the run's budget, join a customer only to its
 * nearest customers or to an empty route, and allow violations for a penalty that adapts.
 */
final class AnnealingPreset {
  static final Algorithm ALGORITHM = Algorithm.of("annealing", AnnealingPreset::generation);
  private static final Move[] MOVES = {Move.RELOCATE, Move.SWAP, Move.REVERSE, Move.TWO_OPT_STAR};

  private AnnealingPreset() {}

  static Config config() {
    return Config.paper().withPopulationSize(1).withSeeding(Construction.SAVINGS).with(ALGORITHM);
  }

  private static void generation(Step step) {
    State state = step.state();
    int customers = step.instance().customers();
    int neighbours = Math.min(step.parameter("neighbours", 15), customers - 1);
    double length = step.best().distance() * step.costPerDistance();
    double meanEdge = length / Math.max(1, customers + step.best().routes().size());
    double temperature =
        meanEdge
            * StrictMath.pow(step.parameter("hot", 0.2), 1 - step.progress())
            * StrictMath.pow(step.parameter("cold", 0.01), step.progress());
    state.set("temperature", temperature);
    double penalty = state.getOrDefault("penalty", 30 * meanEdge / step.instance().capacity());
    Step penalised = step.withLinearPenalty(penalty);

    Random random = step.random();
    Solution start = step.population().get(0);
    // Rules and vehicle types can make basins that single moves do not leave, so a stalled search
    // restarts.
    boolean restarts =
        (!step.instance().rules().isEmpty() || step.instance().isRich())
            && step.stalledFor() % (2 + (long) customers * customers / 16) == 0;
    Solution current = restarts ? step.construct(Construction.RANDOM_SPLIT) : start;
    for (int left = step.parameter("proposals", 2000); left > 0 && customers > 0; left--) {
      Move move = MOVES[random.nextInt(MOVES.length)];
      int one = 1 + random.nextInt(customers);
      int rank = random.nextInt(neighbours + 1);
      int other = rank < neighbours ? step.nearest(one, rank) : 0;
      double loss = penalised.price(current, move, one, other);
      // Most losses have no chance, and comparing is much quicker than exp.
      if (loss <= 0
          || (loss < 20 * temperature
              && random.nextDouble() < StrictMath.exp(-loss / temperature))) {
        current = penalised.apply(current, move, one, other);
      }
    }
    step.replace(start, current);

    // The penalty settles where the routes are feasible a quarter of the time.
    double elapsed = step.progress() - state.get("progress");
    double growth = !step.best().feasible() ? 100 : current.feasible() ? -30 : 10;
    state.set("penalty", Math.max(1e-9, Math.min(1e9, penalty * StrictMath.exp(growth * elapsed))));
    state.set("progress", step.progress());
  }
}

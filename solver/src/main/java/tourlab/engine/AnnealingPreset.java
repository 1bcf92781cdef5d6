package tourlab.engine;

import java.util.Random;
import tourlab.operator.Algorithm;
import tourlab.operator.Construction;
import tourlab.operator.Move;
import tourlab.operator.Step;
import tourlab.problem.Solution;

/**
 * Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) on single moves. A generation is one
 * temperature. Unlike the source, we cool over the run's budget, draw each move from the nearest
 * customers, and allow violations for a penalty that adapts.
 */
final class AnnealingPreset {
  static final Algorithm ALGORITHM = Algorithm.of("annealing", AnnealingPreset::generation);
  private static final Move[] MOVES = {Move.RELOCATE, Move.SWAP, Move.REVERSE, Move.TWO_OPT_STAR};

  private AnnealingPreset() {}

  static Config config() {
    return Config.paper().withPopulationSize(1).withSeeding(Construction.SAVINGS).with(ALGORITHM);
  }

  private static void generation(Step step) {
    int customers = step.instance().customers();
    int neighbours = Math.min(step.parameter("neighbours", 15), customers - 1);
    Solution start = step.population().get(0);
    double meanEdge = step.best().cost() / (customers + step.best().routes().size());
    double temperature =
        meanEdge
            * StrictMath.pow(step.parameter("hot", 0.2), 1 - step.progress())
            * StrictMath.pow(step.parameter("cold", 0.01), step.progress());
    double penalty = step.state().getOrDefault("penalty", step.parameter("p0", 100.0) * meanEdge / Math.pow(step.instance().capacity(), 2));
    step.state().set("temperature", temperature);

    Step penalised = step.withPenalty(penalty);
    Random random = step.random();
    Solution current = start;
    for (int left = step.parameter("proposals", 2000); left > 0 && neighbours > 0; left--) {
      Move move = MOVES[random.nextInt(MOVES.length)];
      int one = 1 + random.nextInt(customers);
      int rank = random.nextInt(neighbours + 1);
 int other = rank == neighbours ? 0 : step.nearest(one, rank);
      double loss = penalised.price(current, move, one, other);
      if (loss <= 0 || (loss < 20 * temperature && random.nextDouble() < StrictMath.exp(-loss / temperature))) {
        current = penalised.apply(current, move, one, other);
      }
    }
    step.replace(start, current);
    double elapsed = step.progress() - step.state().get("progress");
step.state().set("progress", step.progress());
double factor = StrictMath.exp(elapsed * step.parameter("rise", 20.0) * (current.feasible() ? -step.parameter("fall", 3.0) : 1));
    step.state().set("penalty", Math.max(1e-9, Math.min(1e9, penalty * factor)));
  }
}

package tourlab.engine;

import tourlab.operator.Acceptance;
import tourlab.operator.Algorithm;
import tourlab.operator.Construction;
import tourlab.operator.Move;
import tourlab.operator.Ruin;
import tourlab.operator.Step;
import tourlab.problem.Solution;

/**
 * Iterated local search (Lourenço, Martin and Stützle, 2003): perturb, improve, and accept. The
 * source leaves all three parts open. We perturb by ruin and recreate, because a random move seldom
 * fits the vehicles, and we accept as simulated annealing does.
 */
final class IlsPreset {
  static final Algorithm ALGORITHM = Algorithm.of("ils", IlsPreset::generation);

  private IlsPreset() {}

  static Config config() {
    return Config.paper()
        .withPopulationSize(1)
        .withSeeding(Construction.SAVINGS)
        .withNeighbours(15)
        .withWorseMoveChance(0)
        .with(ALGORITHM);
  }

  private static void generation(Step step) {
    Solution current = step.population().get(0);
    Solution kicked = current;
    for (int kick = 0; kick < step.parameter("kicks", 1); kick++) {
      kicked = step.ruinAndRecreate(kicked, Ruin.STRINGS);
    }
    Solution improved =
        step.improve(kicked, Move.RELOCATE, Move.SWAP, Move.TWO_OPT, Move.TWO_OPT_STAR);
    if (step.accept(current, improved, Acceptance.ANNEALING)) {
      step.replace(current, improved);
    }
  }
}

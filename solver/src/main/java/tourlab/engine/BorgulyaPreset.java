package tourlab.engine;

import tourlab.operator.Algorithm;
import tourlab.operator.Construction;
import tourlab.operator.Move;
import tourlab.operator.Mutation;
import tourlab.operator.Reinsertion;
import tourlab.operator.Selection;
import tourlab.operator.Step;
import tourlab.problem.Solution;

/** Borgulya's memetic algorithm (2008). It makes exactly the same search as Config.paper(). */
final class BorgulyaPreset {
  static final Algorithm ALGORITHM = Algorithm.of("borgulya", BorgulyaPreset::generation);

  private BorgulyaPreset() {}

  static Config config() {
    return Config.paper().with(ALGORITHM);
  }

  private static void generation(Step step) {
    boolean stageOne = step.generation() <= step.parameter("itt", 50);
    Solution child;
    if (stageOne) {
      child = step.construct(Construction.RANDOM_ORDER);
    } else {
      Solution parent = step.select(Selection.TOURNAMENT);
      int moves = 1 + step.random().nextInt(Math.max(1, step.parameter("maxMoves", 4)));
      Step guided = step.withEvl(step.parameter("evlChance", 0.5));
      child = guided.mutate(parent, moves, Mutation.SWAP, Mutation.REVERSE, Mutation.SUB_TOURS);
    }
    child =
        step.improve(
            child, Move.REVERSE, Move.SWAP, Move.SWAP_TAILS, Move.SWAP_HEADS, Move.RELOCATE);
    step.reinsert(child, Reinsertion.HAMMING);

    int kn = step.parameter("kn", 10);
    if (kn > 0 && step.generation() % kn == 0) {
      int clearPeriod = step.parameter("clearPeriod", 50);
      if (clearPeriod > 0 && step.generation() % clearPeriod < kn) {
        step.clearMemory();
      }
      step.updateMemory(step.parameter("worstShare", 0.2));
      step.deleteDuplicates();
      double keepShare = step.parameter("keepShare", 0.3);
      if (step.stalledFor() > step.parameter("restartAfter", 50) && !stageOne) {
        step.restart(keepShare);
      }
    }
  }
}

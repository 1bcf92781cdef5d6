package tourlab.study.tuning;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import tourlab.problem.Internal;
import tourlab.study.result.RunOutcome;
import tourlab.study.statistics.FriedmanRanking;
import tourlab.study.statistics.PairedRuns;
import tourlab.study.statistics.PairedStatistics;

/**
 * The decisions of F-race (Birattari, Stützle, Paquete and Varrentrapp, 2002): when to test, and
 * which variants to eliminate. Three or more variants get Friedman's test and Conover's post-hoc
 * test, and two get Wilcoxon's signed-rank test.
 */
@Internal
public final class FRace {
  /** The number of blocks before the first test. */
  public static final int FIRST_TEST = 5;

  private FRace() {}

  /**
   * Returns the number of blocks at the next test: one more than now, or a fifth more from the
   * tenth block on. Tests are spaced out because each test is another chance to eliminate the best
   * variant, and on a cluster another wait in the queue.
   */
  public static int nextTest(int blocks) {
    return blocks < FIRST_TEST ? FIRST_TEST : blocks + blocks / 5;
  }

  /**
   * Returns the indices of the variants that are significantly worse than the leader.
   *
   * @param scores for each block, each variant's cost in percent above the block's best cost
   */
  public static List<Integer> eliminated(List<double[]> scores) {
    int variants = scores.get(0).length;
    if (scores.size() < FIRST_TEST || variants < 2) {
      return List.of();
    }
    if (variants == 2) {
      PairedStatistics.RankTest test =
          PairedStatistics.signedRank(
              scores.stream().mapToDouble(block -> block[1] - block[0]).toArray());
      return test.p() < PairedStatistics.SIGNIFICANCE_LEVEL
          ? List.of(test.direction() > 0 ? 1 : 0)
          : List.of();
    }
    FriedmanRanking ranks = new FriedmanRanking(scores);
    if (ranks.p() >= PairedStatistics.SIGNIFICANCE_LEVEL) {
      return List.of();
    }
    double threshold = ranks.meanRank(ranks.leader()) + ranks.leastSignificantDifference();
    return IntStream.range(0, variants).filter(v -> ranks.meanRank(v) > threshold).boxed().toList();
  }

  /**
   * Returns the scores of one block. Infeasible runs score worse than all feasible runs, and failed
   * runs score worst.
   */
  static double[] scores(List<RunOutcome> block) {
    DoubleSummaryStatistics costs =
        block.stream()
            .filter(RunOutcome::feasible)
            .mapToDouble(RunOutcome::cost)
            .summaryStatistics();
    double best = costs.getMin();
    // Under rules, the best cost may be 0 or negative.
    double scale = best == 0 ? costs.getMax() : Math.abs(best);
    return block.stream()
        .mapToDouble(
            run ->
                run.feasible()
                    ? Math.min(
                        PairedRuns.BEYOND_ANY_COST / 2,
                        PairedRuns.percent(run.cost() - best, scale))
                    : PairedRuns.BEYOND_ANY_COST * (run.failed() ? 2 : 1))
        .toArray();
  }
}

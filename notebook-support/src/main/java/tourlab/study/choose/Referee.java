package tourlab.study.choose;

import java.util.List;
import java.util.stream.IntStream;
import tourlab.problem.Internal;
import tourlab.study.result.Outcome;
import tourlab.study.statistics.Friedman;
import tourlab.study.statistics.Pairing;
import tourlab.study.statistics.Statistics;

/**
 * When a race looks at its variants, and which it drops: F-race, after Birattari and others (2002).
 */
@Internal
public final class Referee {
  /** The blocks before the first test. */
  public static final int FIRST_TEST = 5;

  private Referee() {}

  /**
   * The blocks after which the next test comes: one more, and from the tenth on a fifth more. Each
   * test is another chance to drop the best, and on a cluster another wait in the queue.
   */
  public static int nextTest(int blocks) {
    return blocks < FIRST_TEST ? FIRST_TEST : blocks + blocks / 5;
  }

  /**
   * The indices of those that are clearly behind.
   *
   * @param scores for each block, each variant's percent above the best in that block
   */
  public static List<Integer> behind(List<double[]> scores) {
    int variants = scores.get(0).length;
    if (scores.size() < FIRST_TEST || variants < 2) {
      return List.of();
    }
    if (variants == 2) {
      Statistics.RankTest test =
          Statistics.signedRank(
              scores.stream().mapToDouble(block -> block[1] - block[0]).toArray());
      return test.p() < Statistics.LEVEL ? List.of(test.direction() > 0 ? 1 : 0) : List.of();
    }
    Friedman ranks = new Friedman(scores);
    if (ranks.p() >= Statistics.LEVEL) {
      return List.of();
    }
    double worst = ranks.meanRank(ranks.leader()) + ranks.leastDifference();
    return IntStream.range(0, variants).filter(v -> ranks.meanRank(v) > worst).boxed().toList();
  }

  /** One block's scores. An infeasible run is behind any other, and one that threw is last. */
  static double[] scores(List<Outcome> block) {
    double best =
        block.stream().filter(Outcome::feasible).mapToDouble(Outcome::cost).min().orElse(0);
    return block.stream()
        .mapToDouble(
            run ->
                run.feasible()
                    ? Math.min(Pairing.DECISIVE / 2, Pairing.percent(run.cost() - best, best))
                    : Pairing.DECISIVE * (run.failed() ? 2 : 1))
        .toArray();
  }
}

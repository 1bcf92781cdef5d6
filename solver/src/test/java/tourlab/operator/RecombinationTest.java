package tourlab.operator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tourlab.problem.Instance;
import tourlab.problem.Solution;

class RecombinationTest {
  private static final Instance LINE = Examples.line(8, 4);
  private static final Solution GOOD =
      Solution.of(LINE, List.of(List.of(1, 2, 3, 4), List.of(5, 6, 7, 8)));
  private static final Solution POOR =
      Solution.of(LINE, List.of(List.of(1, 5, 3, 7), List.of(6, 2, 8, 4)));

  /** The poor individual as the descendant, with the good one as its donor. */
  private static Workspace workspace(double progress) {
    Tuning tuning = new Tuning(1, 0, 5, false, 0, 100, 3, 3, 0, 0, 0);
    Ranking population = new Ranking(List.of());
    Workspace work = new Workspace(new Network(LINE), tuning, 1, new SeededRandom(1), population);
    Stream.of(GOOD, POOR)
        .forEach(one -> population.add(Individual.founder(work.fitted(one), "given")));
    work.assign(population.get(1));
    work.begin(progress, GOOD.fitness());
    return work;
  }

  @Test
  void anExchangeTakesTheBetterRoutesOnceCopiesAreAllowed() {
    Workspace work = workspace(1);
    int moves = 0;
    while (work.advance(LocalSearch.ROUTE_EXCHANGE, 0)) {
      moves++;
    }
    assertThat(moves).isPositive();
    assertThat(work.solution().cost()).isEqualTo(GOOD.cost());
  }

  @Test
  void aCopyOfABetterIndividualCrowdsItUntilTheBudgetIsUsed() {
    assertThat(Stream.of(0.0, 0.9, 1.0).map(RecombinationTest::aCopyCrowds))
        .containsExactly(true, true, false);
  }

  private static boolean aCopyCrowds(double progress) {
    Workspace work = workspace(progress);
    work.fitted(GOOD);
    return new Crowding(work).crowds(POOR, POOR.fitness());
  }

  @Test
  void comingNoCloserThanBeforeIsNoCrowding() {
    Workspace work = workspace(0);
    work.fitted(GOOD);
    assertThat(new Crowding(work).crowds(GOOD, POOR.fitness())).isFalse();
  }
}

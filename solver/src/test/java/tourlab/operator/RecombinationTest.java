package tourlab.operator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tourlab.problem.Instance;
import tourlab.problem.Solution;

class RecombinationTest {
  private static final Instance LINE = Examples.line(8, 4);
  private static final Solution BEST = routes(List.of(1, 2, 3, 4), List.of(5, 6, 7, 8));

  /** Customers 1, 2 and 3 have other neighbours than in the best. */
  private static final Solution CLOSE = routes(List.of(2, 1, 3, 4), List.of(5, 6, 7, 8));

  private static final Solution FAR = routes(List.of(5, 1, 7, 3), List.of(6, 2, 8, 4));

  private static Solution routes(List<Integer> one, List<Integer> other) {
    return Solution.of(LINE, List.of(one, other));
  }

  private static Workspace workspace(double progress, Solution... individuals) {
    Tuning tuning = new Tuning(1, 0, 5, false, 0, 100, 3, 3, 0, 0, 0, 0, 0);
    Ranking population = new Ranking(List.of());
    Workspace work = new Workspace(new Network(LINE), tuning, 1, new SeededRandom(1), population);
    Stream.of(individuals)
        .forEach(one -> population.add(Individual.founder(work.fitted(one), "given")));
    work.begin(progress, BEST.fitness());
    return work;
  }

  private static Reinsertion.Verdict judge(Workspace work, Solution descendant) {
    return work.reinsert(
        Reinsertion.KEEP_APART, work.population, Individual.founder(descendant, "given"));
  }

  @Test
  void anExchangeTakesAnotherIndividualsRoutesAndMarksASeam() {
    Workspace work = workspace(1, BEST, FAR);
    work.assign(work.population.get(1));
    for (int move = 0; move < 20 && work.seam == 0; move++) {
      work.exchange().apply();
    }
    assertThat(work.seam).isPositive();
    assertThat(work.solution().routes()).containsAnyElementsOf(BEST.routes());
  }

  @Test
  void aDescendantCloseToABetterIndividualIsDiscardedUntilLateInTheBudget() {
    assertThat(judge(workspace(0, BEST, FAR), CLOSE))
        .extracting("rival", "replaced")
        .containsExactly(0, false);
    assertThat(judge(workspace(0.5, BEST, FAR), CLOSE))
        .extracting("rival", "replaced")
        .containsExactly(1, true);
  }

  @Test
  void aBetterDescendantReplacesTheCloseIndividualAndNotTheWorst() {
    assertThat(judge(workspace(0, CLOSE, FAR), BEST))
        .extracting("rival", "replaced")
        .containsExactly(0, true);
  }

  @Test
  void aCopyIsNeverTaken() {
    assertThat(judge(workspace(1, BEST, FAR), BEST).replaced()).isFalse();
  }
}

package tourlab.search.variation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import tourlab.engine.Config;
import tourlab.operator.Examples;
import tourlab.problem.Instance;
import tourlab.problem.Solution;
import tourlab.search.run.RunContext;

class VariationTest {
  private static final int[] FIRST = {1, 2, 3, 4, 5, 6, 7, 8, 9};
  private static final int[] SECOND = {4, 5, 2, 1, 8, 7, 6, 9, 3};

  @Test
  void theOrderCrossoverFillsUpFromAfterTheSegment() {
    // After the segment, the second parent has 9 3 4 5 2 1 8 7 6, of which 9 3 2 1 8 are left.
    assertThat(new OrderCrossovers(FIRST, SECOND, 3, 7).inOrder())
        .containsExactly(2, 1, 8, 4, 5, 6, 7, 9, 3);
  }

  @Test
  void theMappedCrossoverReplacesCustomersThatTheSegmentHasAlready() {
    // The segment's 4 and 5 displaced 1 and 8.
    assertThat(new OrderCrossovers(FIRST, SECOND, 3, 7).mapped())
        .containsExactly(1, 8, 2, 4, 5, 6, 7, 9, 3);
  }

  @Test
  void anExchangeTakesAnotherIndividualsRoutesAndRecordsACut() {
    Instance line = Examples.line(8, 4);
    Solution best = Solution.of(line, List.of(List.of(1, 2, 3, 4), List.of(5, 6, 7, 8)));
    Solution far = Solution.of(line, List.of(List.of(5, 1, 7, 3), List.of(6, 2, 8, 4)));
    RunContext run = Examples.run(Config.paper(), 1, far, best);
    MutationOperator exchange = RouteExchange.asMutation(run);
    for (int move = 0; move < 20 && run.cutCustomer == 0; move++) {
      exchange.move();
    }
    assertThat(run.cutCustomer).isPositive();
    assertThat(run.routes.freeze().routes()).containsAnyElementsOf(best.routes());
  }
}

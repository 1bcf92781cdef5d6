package tourlab.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;
import tourlab.engine.ByHand;
import tourlab.engine.Config;
import tourlab.engine.Engine;
import tourlab.engine.Inside;
import tourlab.operator.Move;
import tourlab.problem.Constraint;
import tourlab.problem.Cost;
import tourlab.problem.Instance;
import tourlab.problem.Solution;
import tourlab.view.drawing.AxisScale;
import tourlab.view.drawing.Plot;

/** On the rectangle, the routes 1 2 and 3 are 12 and 8 long, and the route 1 2 3 is 14 long. */
class RuleViewsTest {
  private static final Instance PLAIN = Pictures.rectangle(3);
  private static final Instance RULED =
      PLAIN.with(
          Constraint.sum("volume", customer -> customer, 5),
          Constraint.perRoute("long", route -> route.length() - 13),
          Cost.perRoute("fuel", route -> route.load() * route.length()),
          Cost.BALANCE.withWeight(2));
  private static final Solution TWO = Solution.parse(RULED, "1 2 | 3");
  private static final Solution ONE = Solution.parse(RULED, "1 2 3");

  private static String words(Object value) {
    return String.join(" ", Pictures.texts(Views.of(value)));
  }

  @Test
  void aSolutionHasAColumnForEachRuleOfARoute() {
    Table table = Views.of(TWO).table();

    assertThat(table.columnNames())
        .containsSubsequence("cost", "volume", "volume limit", "long excess", "fuel", "customers")
        .doesNotContain("balance");
    assertThat(table.doubleColumn("fuel").asDoubleArray()).containsExactly(24, 8);
    assertThat(table.doubleColumn("cost").asDoubleArray()).containsExactly(36, 16);
    assertThat(words(TWO))
        .contains("distance 20 + fuel 32 + 2 × balance 4", "3 of 5", "in no route's cost: balance");
  }

  @Test
  void aRouteThatBreaksAConstraintIsDashedAndNamed() {
    View view = Views.of(ONE);

    assertThat(Pictures.texts(view))
        .contains("1 !", "6 of 5 !", "over by 1 !", "breaks \"volume\"", "breaks \"long\"");
    assertThat(Pictures.series(view, 0).get("route 1").getLineStyle().getDashArray()).isNotNull();
    assertThat(view.table().booleanColumn("feasible").get(0)).isFalse();
  }

  @Test
  void anInstanceListsItsRulesAndTheAmountsOfItsSums() {
    assertThat(words(RULED.withDistanceWeight(0)))
        .contains("\"volume\", at most 5", "\"balance\", with weight 2", "distance with weight 0");
    assertThat(Views.of(RULED).table().doubleColumn("volume").asDoubleArray())
        .containsExactly(0, 1, 2, 3);
    assertThat(Views.of(RULED.rules()).table().stringColumn("name").asList())
        .containsExactly("volume", "long", "fuel", "balance");
    assertThat(Views.of(TWO.costParts()).table().doubleColumn("cost").asDoubleArray())
        .containsExactly(20, 32, 8);
  }

  @Test
  void aRuleTakesNoColumnsNameAndManyRulesStayInTheTable() {
    Instance many =
        PLAIN.with(Cost.perRoute("Load", route -> 7), Cost.perRoute("feasible", route -> 7));
    for (int i = 0; i < 12; i++) {
      many = many.with(Cost.perRoute("<b>overtime in " + i + " northern districts", route -> 1));
    }
    View view = Views.of(Solution.parse(many, "1 2 3"));

    assertThat(view.table().doubleColumn("load").get(0)).isEqualTo(3);
    assertThat(view.table().doubleColumn("Load (2)").get(0)).isEqualTo(7);
    assertThat(view.table().booleanColumn("feasible").get(0)).isTrue();
    assertThat(view.table().columnNames()).contains("<b>overtime in 11 northern districts");
    assertThat(Pictures.texts(view)).anyMatch(text -> text.contains("more columns"));
    assertThat(view.figure().width()).isLessThanOrEqualTo(1200);
  }

  @Test
  void aMoveIsJudgedByItsCostAndListsTheChangedParts() {
    // The swap gives 3 2 | 1, whose routes are 12 and 6 long.
    assertThat(Views.of(ByHand.move(TWO, Move.SWAP, 1, 3)).text())
        .contains("cost stays 60")
        .contains("(distance 20 → 18, fuel 32 → 30, 2 × balance 4 → 6)");
  }

  @Test
  void aRefusalNamesItsConstraint() {
    Inside.Candidate candidate =
        new Inside.Candidate(
            3, 2, OptionalDouble.of(-4), Inside.Verdict.REFUSED, TWO, Optional.of(ONE));
    Inside.Proposal proposal =
        new Inside.Proposal(
            "ruin",
            "recreate",
            TWO,
            List.of(3),
            List.of(List.of(1, 2), List.of()),
            List.of(List.of(1, 2, 3), List.of()),
            -4,
            0,
            OptionalDouble.empty(),
            OptionalDouble.empty(),
            Inside.Verdict.REFUSED);
    String breach = "a route would break the constraint \"volume\" (6 of 5).";

    assertThat(Views.of(candidate).text()).contains("a gain of 4 (distance 20 → 14,", breach);
    assertThat(Views.of(proposal).text()).contains(breach, "refused by \"volume\"");
    assertThat(Views.of(new Inside(1, "move", 1, 1, List.of(candidate), List.of())).text())
        .containsPattern("3 +2 +4 .*refused by \"volume\"");
  }

  @Test
  void aRunIsDrawnByItsCostEvenIfThatIsNegative() {
    // Every solution earns 300, so the best is the shortest, at 14 - 300.
    Instance rewarded = PLAIN.with(Cost.perRoute("reward", route -> -100 * route.size()));
    Engine engine = Engine.start(rewarded, Config.paper().withSeed(1));
    engine.run(5);
    View trace = Views.of(engine.trace());

    assertThat(Pictures.series(trace, 0).get("best").getYMin()).isEqualTo(-286);
    assertThat(((Plot) trace.chart()).yRange().max()).isBetween(-286.0, -270.0);
    assertThat(trace.text()).contains("distance 14 + reward -300");
    assertThat(trace.table().doubleColumn("best").min()).isEqualTo(-286);
    assertThat(Views.of(engine.lineage()).table().doubleColumn("cost").min()).isEqualTo(-286);
    assertThat(words(engine.lineage())).contains("The cost that the mutation");
    assertThat(words(engine.statistics())).contains("The gain is the cost saved");
    assertThat(words(engine.gains())).contains("the mean cost saved");
    assertThat(Views.of(engine.population()).table().doubleColumn("reward").max()).isEqualTo(-300);
    assertThat(Views.of(engine.stepGeneration()).table().doubleColumn("cost").max()).isNegative();
  }

  @Test
  void aMagnifiedAxisHasTicksBelowZero() {
    assertThat(AxisScale.logarithmicAbove(-501).ticks(-500, 5000, 8))
        .anyMatch(tick -> tick.value() < -450);
  }
}

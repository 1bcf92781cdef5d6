package tourlab.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RulesTest {
  /** Four customers on a line, at 1, 2, 3 and 4, with demands of 1, 2, 3 and 2. */
  private static final Instance LINE =
      Instance.of(
              "line", new double[] {0, 1, 2, 3, 4}, new double[5], new double[] {0, 1, 2, 3, 2}, 8)
          .withBestKnown(8);

  private static final Cost FUEL = Cost.perRoute("fuel", route -> route.load() * route.length());

  @Test
  void aCostIsTheSumOfItsWeightedPartsAndAnEmptyRoutePaysNothing() {
    Instance instance =
        LINE.with(FUEL, Cost.perVehicle(10), Cost.BALANCE.withWeight(3)).withDistanceWeight(0.5);

    Solution solution = Solution.of(instance, List.of(List.of(1, 2), List.of(), List.of(3, 4)));

    assertThat(solution.distance()).isEqualTo(4 + 8);
    assertThat(solution.cost()).isEqualTo(6 + (3 * 4 + 5 * 8) + 20 + 3 * 4);
    assertThat(solution.objective("balance")).isEqualTo(4);
    assertThat(solution.vehicles()).extracting(Route::cost).containsExactly(24.0, 0.0, 54.0);
    assertThat(solution)
        .hasToString(
            "Cost 90 in 2 routes: 0.5 × distance 12 + fuel 52 + vehicles 20 + 3 × balance 4");
    assertThat(solution.gap()).isEmpty();
    assertThat(instance)
        .hasToString(
            "line: 4 customers, capacity 8, cost \"fuel\", 10 for each vehicle, cost \"balance\""
                + " with weight 3, distance with weight 0.5");
  }

  @Test
  void aCostOfTheWholeSolutionSeesOnlyCompleteSolutionsWhoseCostIsTheirDistance() {
    List<String> seen = new ArrayList<>();
    Instance instance =
        LINE.with(
            Cost.of(
                "again",
                solution -> {
                  seen.add(solution.vehicles().toString());
                  return solution.cost();
                }));

    assertThat(Solution.parse(instance, "1 2").cost()).isEqualTo(4);
    assertThat(Solution.of(instance, List.of(List.of(), List.of(1, 2, 3, 4))).cost()).isEqualTo(16);
    assertThat(seen).containsExactly("[[1, 2, 3, 4]]");
  }

  @Test
  void aBrokenConstraintIsNamedAndItsExcessIsScaledToTheMeanDemand() {
    Constraint stops = Constraint.perRoute("stops", route -> route.size() - 2);
    Instance instance = LINE.with(stops, Constraint.sum("litres", customer -> 1000, 2500));

    Solution solution = Solution.parse(instance, "1 2 3 | 4");

    assertThat(solution.faults())
        .containsExactly(
            "Route 1 breaks the constraint \"stops\" by 1.",
            "Route 1 breaks the constraint \"litres\": its total is 3000, over the limit of 2500.");
    assertThat(solution.vehicles().get(1).brokenRules()).isEmpty();
    // One stop counts as one mean demand of 2, and half a customer's litres as half of that.
    assertThat(solution.fitness().violation()).isEqualTo(Math.sqrt(2 * 2 + 1));
    assertThat(Solution.parse(LINE.with(stops.withScale(4)), "1 2 3 | 4").fitness().violation())
        .isEqualTo(0.5);
  }

  @Test
  void fractionsAddUpExactlyAndExtremeExcessesStayComparable() {
    double[] volumes = {0, 0.1, 0.2, 0.3, 0.3};

    assertThat(
            Solution.parse(LINE.with(Constraint.sum("v", volumes, 0.3)), "1 2 | 3 | 4").feasible())
        .isTrue();
    for (double excess :
        new double[] {Double.MIN_VALUE, Double.MAX_VALUE, Double.POSITIVE_INFINITY}) {
      Solution solution =
          Solution.parse(LINE.with(Constraint.perRoute("c", r -> excess)), "1 2 | 3 4");
      assertThat(solution.fitness().violation()).isPositive().isFinite();
      assertThat(solution.faults()).hasSize(2).allMatch(fault -> fault.length() < 60);
    }
  }

  @Test
  void aFunctionCanReadItsRoutesSchedule() {
    Cost arrivals =
        Cost.perRoute(
            "arrivals", route -> route.visits().stream().mapToDouble(Visit::arrival).sum());

    // With a service time of 10, the vehicle is at 2 at time 2, at 1 at time 13, and back at time
    // 24.
    assertThat(
            Solution.parse(
                    LINE.withServiceTimes(new double[] {0, 10, 10, 10, 10}).with(arrivals), "2 1")
                .objective("arrivals"))
        .isEqualTo(2 + 13 + 24);
  }

  @Test
  void anEqualNegativeCostIsNotBetter() {
    assertThat(new Fitness(0, 5, -3).betterThan(new Fitness(0, 4, -3))).isFalse();
    assertThat(new Fitness(0, 5, -3).betterThan(new Fitness(0, 4, -2))).isTrue();
  }

  @Test
  void aFunctionThatFailsIsNamedWithItsRoute() {
    assertThatThrownBy(
            () -> Solution.parse(LINE.with(Cost.perRoute("f", r -> r.get(2))), "1 2 3 | 4"))
        .isInstanceOf(RuleException.class)
        .hasMessageStartingWith("The cost \"f\" failed for the route [4]. It threw")
        .hasCauseInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(
            () -> Solution.parse(LINE.with(Constraint.perRoute("c", r -> Double.NaN)), "1"))
        .hasMessageStartingWith("The constraint \"c\" returned NaN for the route [1].");
    assertThatThrownBy(() -> Solution.parse(LINE.with(Cost.of("all", s -> 1 / 0.0)), "1 2 | 3 4"))
        .hasMessageContaining("returned Infinity for the routes 1 2 | 3 4")
        .hasMessageContaining("only a Constraint can forbid");
    double[] withoutTheDepot = new double[4];
    assertThatThrownBy(() -> LINE.with(Constraint.sum("v", c -> withoutTheDepot[c], 1)))
        .hasMessageContaining("\"v\" failed for customer 4 of the customers 1 to 4");
  }

  @Test
  void aJoinThatDisagreesWithTheWholeRouteIsReportedWithASmallExample() {
    // This join counts one stop for a second segment of any length.
    Constraint lazy = Constraint.ofSegments("stops", node -> 1, (a, b) -> a + 1, count -> count);
    // This join is associative, but counts the depot as two stops.
    Constraint offByTwo =
        Constraint.ofSegments("stops", node -> 1, Integer::sum, n -> n - 2, r -> r.size() - 2);

    assertThatThrownBy(() -> LINE.with(lazy))
        .isInstanceOf(RuleException.class)
        .hasMessageFindingMatch("joining the segments 0 and \\d-0 gives 2, but .* gives 3");
    assertThatThrownBy(() -> LINE.with(offByTwo))
        .hasMessageContaining(
            "the joined summaries give 1, but the function of the whole route gives -1");
  }

  @Test
  void aSumThatNoSolutionCanMeetIsRefused() {
    assertThatThrownBy(() -> LINE.with(Constraint.sum("volume", customer -> customer, 3)))
        .hasMessageStartingWith(
            "Customer 4 adds 4 to the constraint \"volume\", but its limit is 3, so there is no"
                + " feasible solution.");
    assertThatThrownBy(() -> LINE.with(Constraint.maxStops(1)).withVehicles(3))
        .hasMessageContaining("needs 4 vehicles. The fleet has 3");
  }

  @Test
  void rulesSurviveOtherChangesAndTellInstancesApart() {
    Instance instance = LINE.with(FUEL);

    assertThat(instance.withCapacity(9).withName("other").rules()).containsExactly(FUEL);
    assertThat(instance).isEqualTo(LINE.with(FUEL)).isNotEqualTo(instance.withWeight("fuel", 2));
    assertThat(instance.without("fuel")).isEqualTo(instance.withoutRules());
    assertThat(instance.withoutRules().bestKnown()).isEmpty();
    assertThat(instance.directed()).isTrue();
    assertThat(LINE.with(Constraint.maxStops(2), Cost.BALANCE).directed()).isFalse();
    assertThatThrownBy(() -> instance.with(FUEL)).hasMessageContaining("without(\"fuel\")");
    assertThatThrownBy(() -> instance.withWeight("feul", 2)).hasMessageContaining("cost \"fuel\"");
    assertThatThrownBy(() -> instance.withDistanceWeight(-1))
        .hasMessageContaining("from 0 to 1e15");
  }

  @Test
  void choosingCustomersRenumbersAmountsButRefusesToMisleadAFunction() {
    Instance part =
        LINE.with(Constraint.sum("v", customer -> 10 * customer, 50)).withCustomers(4, 2);

    assertThat(((Constraint) part.rules().get(0)).amounts()).containsExactly(0.0, 40.0, 20.0);
    assertThat(LINE.with(FUEL).withCustomers(1, 2).rules()).containsExactly(FUEL);
    assertThatThrownBy(() -> LINE.with(FUEL).withCustomers(4, 2))
        .hasMessageContaining("Choose the customers first");
  }
}

package tourlab.teach;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tourlab.problem.Constraint;
import tourlab.problem.Cost;
import tourlab.problem.Instance;
import tourlab.problem.Solution;
import tourlab.view.Pictures;

/** With two stops to a route, the rectangle's best routes are 1 and 2 3, which are 18 long. */
class ExerciseRulesTest {
  private static final Instance PLAIN = Pictures.rectangle(3);
  private static final Constraint STOPS = Constraint.maxStops(2);
  private static final Cost TOLL = Cost.perRoute("toll", route -> 5);
  private static final Instance RULED = PLAIN.with(STOPS, TOLL);
  private static final Solution MODEL = Solution.parse(RULED, "1 | 2 3");

  private static Exercise check(Instance instance, String routes) {
    return Exercise.of("Rules").asShortAs(Solution.parse(instance, routes), MODEL);
  }

  @Test
  void aHintGivesTheCostOrTheBrokenRule() {
    assertThat(check(RULED, "1 2 | 3").feedback())
        .isEqualTo(
            "The routes are feasible, but can cost 2 less. They cost 30 (distance 20 + toll 10).");
    assertThat(check(RULED, "1 2 3").feedback())
        .isEqualTo("Route 1 breaks the constraint \"stops\": its total is 3, over the limit of 2.");
  }

  @Test
  void rightRoutesPassHoweverTheStudentWroteTheRules() {
    Instance own =
        PLAIN.with(Constraint.perRoute("few", route -> route.size() - 2), Cost.perVehicle(5));

    assertThat(check(own, "3 2 | 1").passed()).isTrue();
    assertThat(check(PLAIN, "3 2 | 1").passed()).isTrue();
    assertThat(Exercise.of("Same").sameRoutes(Solution.parse(own, "2 3 | 1"), MODEL).passed())
        .isTrue();
  }

  static Stream<Arguments> otherRules() {
    return Stream.of(
        arguments(PLAIN, "lacks the exercise's constraint \"stops\""),
        arguments(PLAIN.with(STOPS), "lacks the exercise's cost \"toll\""),
        arguments(
            PLAIN.with(Constraint.maxStops(3), TOLL),
            "gives the constraint \"stops\" the limit 3 instead of 2"),
        arguments(
            PLAIN.with(Constraint.sum("stops", customer -> 0.5, 2), TOLL),
            "has other amounts for the constraint \"stops\""),
        arguments(
            PLAIN.with(Constraint.perRoute("stops", route -> route.size() - 3), TOLL),
            "has another constraint \"stops\", which allows these routes"),
        arguments(
            RULED.withWeight("toll", 2),
            "gives the cost \"toll\" of these routes as 10 instead of 5"),
        arguments(
            RULED.with(Cost.BALANCE), "has the cost \"balance\", which the exercise does not have"),
        arguments(RULED.withDistanceWeight(0), "gives the distance the weight 0 instead of 1"));
  }

  @ParameterizedTest
  @MethodSource("otherRules")
  void wrongRoutesAreJudgedUnderTheExercisesRulesAndTheDifferenceIsNamed(
      Instance instance, String difference) {
    assertThat(check(instance, "1 2 3").feedback())
        .startsWith("Route 1 breaks the constraint \"stops\"")
        .endsWith(" Your instance " + difference + ".");
  }

  @Test
  void anEqualFunctionIsNoDifference() {
    Instance own = PLAIN.with(Constraint.maxStops(2), Cost.perRoute("toll", route -> 10 / 2.0));

    assertThat(check(own, "1 2 | 3").feedback()).endsWith("(distance 20 + toll 10).");
  }

  @Test
  void aFailingRuleSpeaksForItself() {
    Instance failing = PLAIN.with(Cost.perRoute("toll", r -> r.size() == 3 ? Double.NaN : 0));
    Exercise exercise =
        Exercise.of("Fails").given(() -> Solution.parse(failing, "1 2 3"), Exercise::feasible);

    assertThat(exercise.feedback()).startsWith("The cost \"toll\" returned NaN");
  }
}

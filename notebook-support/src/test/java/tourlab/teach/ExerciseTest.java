package tourlab.teach;

import static java.util.Collections.nCopies;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tourlab.core.FacadeAccess;
import tourlab.engine.Config;
import tourlab.engine.Engine;
import tourlab.operator.Algorithm;
import tourlab.problem.Instance;
import tourlab.problem.Solution;
import tourlab.problem.TimeWindow;
import tourlab.view.Pictures;

class ExerciseTest {
  private static final Instance SQUARE = Pictures.rectangle(3);
  private static final Solution BEST = Solution.parse(SQUARE, "1 2 3");

  private static Exercise routes(String answer) {
    return Exercise.of("Round").asShortAs(Solution.parse(SQUARE, answer), BEST);
  }

  @Test
  void saysWhatIsWrongWithRoutes() {
    assertThat(routes("1 2")).hasToString("Not yet: Round. Customer 3 is not visited.");
    assertThat(routes("2 1 3").feedback())
        .isEqualTo("The routes are feasible, but can be 4 shorter.");
    assertThat(routes("3 2 1")).hasToString("Right: Round.");
    assertThat(Exercise.of("Same").sameRoutes(Solution.parse(SQUARE, "2 1 3"), BEST).feedback())
        .isEqualTo("The edge depot – 2 should not be there.");
  }

  @ParameterizedTest
  @CsvSource({
    "NaN, There is no answer yet. Add.",
    "5, 5 is too high. Add.",
    "3.8, 3.8 is too low. Add.",
    "4.05, ''"
  })
  void saysWhichWayANumberIsOff(double answer, String feedback) {
    assertThat(Exercise.of("Sum").near(answer, 4, 0.1, "Add.").feedback()).isEqualTo(feedback);
  }

  @Test
  void aGradedExerciseFailsItsCellUnlessItHasPassed() {
    assertThat(routes("3 2 1").graded()).hasToString("Right: Round.");
    assertThatThrownBy(() -> routes("1 2").graded())
        .isInstanceOf(AssertionError.class)
        .hasMessage("Not yet: Round. Customer 3 is not visited.");
    assertThatThrownBy(() -> Exercise.of("Empty").graded()).hasMessageContaining("checks nothing");
  }

  @Test
  void theFirstFaultStandsAndLaterChecksDoNotRun() {
    List<String> ran = new ArrayList<>();
    Exercise exercise =
        Exercise.of("Two").that(() -> false, "First.").that(() -> ran.add("second"), "Second.");

    assertThat(exercise.feedback()).isEqualTo("First.");
    assertThat(ran).isEmpty();
  }

  @Test
  void whatAnAnswerThrowsIsItsFeedback() {
    assertThat(
            Exercise.of("Parse")
                .that(() -> Solution.parse(SQUARE, "1 1").feasible(), "")
                .feedback())
        .isEqualTo("Customer 1 is given more than once.");
    assertThat(
            Exercise.of("Get").that(() -> Optional.<Boolean>empty().orElseThrow(), "").feedback())
        .contains("NoSuchElementException");
  }

  static Stream<Arguments> otherInstances() {
    double[][] matrix = {{0, 1, 1, 1}, {1, 0, 1, 1}, {1, 1, 0, 1}, {1, 1, 1, 0}};
    double[] demands = IntStream.range(0, 4).mapToDouble(SQUARE::demand).toArray();
    return Stream.of(
        arguments(SQUARE.withCapacity(9), "its capacity is 9, and the exercise's is 3"),
        arguments(SQUARE.withCustomers(1, 2), "number of customers is 2, and the exercise's is 3"),
        arguments(SQUARE.withVehicles(2), "vehicles is 2, and the exercise's is unlimited"),
        arguments(SQUARE.withRouteLimit(99, 0), "route limit is 99"),
        arguments(SQUARE.withTimeLimit(99), "time limit is 99"),
        arguments(Instance.of(SQUARE.name(), matrix, demands, 3), "distances differ"),
        arguments(SQUARE.withDemands(new double[] {0, 1, 1, 0.5}, 3), "demands differ"),
        arguments(SQUARE.withWindows(nCopies(4, new TimeWindow(0, 99))), "windows differ"),
        arguments(SQUARE.withServiceTimes(new double[] {0, 1, 1, 1}), "service times differ"),
        arguments(SQUARE.withSpeed(2), "travel times differ"));
  }

  @ParameterizedTest
  @MethodSource("otherInstances")
  void routesForAnotherInstanceAreNeverRight(Instance other, String difference) {
    Solution answer = Solution.parse(other, other.customers() == 3 ? "1 2 3" : "1 2");

    assertThat(answer.feasible()).isTrue();
    assertThat(
            List.of(
                Exercise.of("A").asShortAs(answer, BEST),
                Exercise.of("A").sameRoutes(answer, BEST)))
        .allSatisfy(
            exercise ->
                assertThat(exercise.toString())
                    .startsWith("Not yet: A. These routes are for another instance: ")
                    .contains(difference));
  }

  @Test
  void namesAndTheBestKnownCostMakeNoOtherInstance() {
    Instance renamed =
        SQUARE.withName("mine").withBestKnown(1).withNodeNames(List.of("Yard", "A", "B", "C"));

    assertThat(Exercise.of("A").asShortAs(Solution.parse(renamed, "A B C"), BEST).passed())
        .isTrue();
  }

  @Test
  void anInfeasibleModelDoesNotMakeEveryFeasibleAnswerRight() {
    Exercise exercise =
        Exercise.of("A")
            .asShortAs(Solution.parse(SQUARE, "1 | 2 | 3"), Solution.parse(SQUARE, "1"));

    assertThat(exercise.toString()).startsWith("Not yet").endsWith("model is infeasible.");
  }

  @Test
  void nullIsNoAnswerYet() {
    Exercise start = Exercise.of("A");

    assertThat(
            List.of(
                start.feasible(null).showing(null),
                start.asShortAs(null, BEST),
                start.sameRoutes(null, BEST),
                start.<Solution>given(() -> null, Exercise::feasible)))
        .allSatisfy(
            exercise -> assertThat(exercise).hasToString("Not yet: A. There is no answer yet."));
  }

  @ParameterizedTest
  @CsvSource({
    "3 2 1, Right: A.",
    "1 2 3o, 'Not yet: A. No customer is called \"3o\".'",
    "1 2 2, Not yet: A. Customer 2 is given more than once.",
    "'', 'Not yet: A. Customers 1, 2, 3 are not visited.'",
    ", Not yet: A. The routes are null."
  })
  void aTypoInAGivenAnswerIsItsFeedback(String text, String verdict) {
    Exercise exercise =
        Exercise.of("A")
            .given(() -> Solution.parse(SQUARE, text), (it, routes) -> it.asShortAs(routes, BEST));

    assertThat(exercise.toString()).startsWith(verdict);
  }

  @Test
  void aGivenAnswerStillNeedsACheck() {
    assertThat(Exercise.of("A").given(() -> BEST, Exercise::showing).passed()).isFalse();
  }

  @Test
  void aMissingHintDoesNotMakeAWrongAnswerRight() {
    assertThat(Exercise.of("A").that(() -> false, () -> null)).hasToString("Not yet: A.");
    assertThat(Exercise.of("A").near(1, 2, 0, null)).hasToString("Not yet: A. 1 is too low.");
  }

  @Test
  void anErrorIsAWrongAnswerToo() {
    assertThat(Exercise.of("A").that(throwing(new StackOverflowError()), "").feedback())
        .isEqualTo("Checking the answer threw java.lang.StackOverflowError");
    assertThat(Exercise.of("A").that(throwing(new AssertionError()), "Hint.").feedback())
        .isEqualTo("Hint.");
    assertThat(Exercise.of("A").that(throwing(new AssertionError("Own.")), "Hint.").feedback())
        .isEqualTo("Own.");
  }

  private static Exercise.Condition throwing(Error error) {
    return () -> {
      throw error;
    };
  }

  @Test
  void roundingAndOddNumbersGetTrueVerdicts() {
    Exercise start = Exercise.of("A");
    double infinity = Double.POSITIVE_INFINITY;

    assertThat(start.near(0.1 + 0.2, 0.3, 0, "").passed()).isTrue();
    assertThat(start.near(1.1, 1, 0.1, "").passed()).isTrue();
    assertThat(start.near(infinity, infinity, 0, "").passed()).isTrue();
    assertThat(start.near(1e12 + 1, 1e12, 0, "").passed()).isFalse();
    assertThat(start.near(7, infinity, 0, "")).hasToString("Not yet: A. 7 is too low.");
    assertThat(start.near(7, Double.NaN, 0, "").feedback()).contains("can accept no answer");
    assertThat(start.near(7, 7, -1, "").feedback()).contains("can accept no answer");
  }

  static Stream<Exercise.Condition> stoppedAnswers() {
    return Stream.of(
        () -> {
          throw new InterruptedException();
        },
        () -> {
          throw new IllegalStateException(new InterruptedException());
        },
        () -> {
          Thread.currentThread().interrupt();
          return false;
        },
        () -> {
          Thread.currentThread().interrupt();
          return true;
        });
  }

  @ParameterizedTest
  @MethodSource("stoppedAnswers")
  void theStopButtonGivesNoVerdictAndStaysPressed(Exercise.Condition answer) {
    Exercise start = Exercise.of("A");

    Throwable inCheck = catchThrowable(() -> start.that(answer, "Wrong."));
    boolean pressed = Thread.interrupted();
    Throwable inAnswer = catchThrowable(() -> start.given(answer::holds, Exercise::showing));

    assertThat(Thread.interrupted() && pressed).isTrue();
    assertThat(inCheck).isInstanceOf(CancellationException.class);
    assertThat(inAnswer).isInstanceOf(CancellationException.class);
  }

  @Test
  void aValueThatCannotBeDrawnLeavesTheVerdict() {
    assertThat(FacadeAccess.delegateOf(routes("1 2 3").showing("text")).data().get("text/html"))
        .contains("Right: Round.", "Nothing is drawn. There is no view of a String");
  }

  @Test
  void anExerciseWithNoCheckIsNeverRight() {
    assertThat(Exercise.of("Empty").passed()).isFalse();
  }

  @Test
  void theAnswerIsDrawnAndTheWordsStayText() {
    assertThat(
            FacadeAccess.delegateOf(
                    Exercise.of("<b>").that(() -> false, "Is `a < b`?").showing(BEST))
                .data()
                .get("text/html"))
        .contains("&lt;b&gt;", "<code>a &lt; b</code>", "<img")
        .doesNotContain("<b>");
  }

  @Test
  void anAlgorithmThatThrowsIsAWrongAnswerWithItsReason() {
    Algorithm answer = Algorithm.of("mine", step -> step.withPenalty(-1));

    Exercise exercise =
        Exercise.of("Search")
            .given(
                () -> Engine.start(SQUARE, Config.paper().with(answer)).run(1).best(),
                Exercise::feasible);

    assertThat(exercise.feedback())
        .startsWith("The algorithm \"mine\" failed in generation 1")
        .contains("must be 0 or more");
  }
}

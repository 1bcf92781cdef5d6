package tourlab.teach;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tourlab.core.Behind;
import tourlab.problem.Instance;
import tourlab.problem.Solution;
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

  @Test
  void anExerciseWithNoCheckIsNeverRight() {
    assertThat(Exercise.of("Empty").passed()).isFalse();
  }

  @Test
  void theAnswerIsDrawnAndTheWordsStayText() {
    assertThat(
            Behind.the(Exercise.of("<b>").that(() -> false, "Is `a < b`?").showing(BEST))
                .data()
                .get("text/html"))
        .contains("&lt;b&gt;", "<code>a &lt; b</code>", "<img")
        .doesNotContain("<b>");
  }
}

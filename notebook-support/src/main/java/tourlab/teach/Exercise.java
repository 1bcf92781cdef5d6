package tourlab.teach;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tourlab.core.Face;
import tourlab.core.Numbers;
import tourlab.operator.OperatorException;
import tourlab.problem.InputException;
import tourlab.problem.Solution;
import tourlab.view.View;
import tourlab.view.Views;
import tourlab.view.image.MimeBundle;
import tourlab.view.kit.Words;
import tourlab.view.map.Names;

/**
 * The check of a student's answer, as the last value of a cell. It shows "Right", or the first
 * thing that is wrong, and never fails the cell. Checks after a failed one are not run.
 *
 * <pre>{@code
 * Exercise.of("Short routes").feasible(answer).that(() -> answer.cost() < 500, "Look for a crossing.")
 * }</pre>
 */
public final class Exercise extends Face<MimeBundle> {
  private final String title;
  private final int checks;

  /** Null while all is right. */
  private final @Nullable String fault;

  private final @Nullable View picture;

  /** Something that a right answer makes true. */
  @FunctionalInterface
  public interface Condition {
    boolean holds() throws Exception;
  }

  private Exercise(String title, int checks, @Nullable String fault, @Nullable View picture) {
    this.title = title;
    this.checks = checks;
    this.fault = fault;
    this.picture = picture;
  }

  /** Begins an exercise. Its title is also the heading of its solution. */
  public static Exercise of(String title) {
    return new Exercise(title, 0, null, null);
  }

  /**
   * Demands that a condition holds, and else gives the hint. If it throws, the student is told why.
   */
  public Exercise that(Condition condition, String hint) {
    return that(condition, () -> hint);
  }

  /** The same, with a hint that is made only when it is needed. */
  public Exercise that(Condition condition, Supplier<String> hint) {
    if (fault != null) {
      return this;
    }
    String found;
    try {
      found = condition.holds() ? null : hint.get();
    } catch (CancellationException e) {
      throw e;
    } catch (InputException | OperatorException | AssertionError e) {
      found = Objects.requireNonNullElseGet(e.getMessage(), hint);
    } catch (Exception e) {
      found = "Checking the answer threw " + e;
    }
    return new Exercise(title, checks + 1, found, picture);
  }

  /** Demands routes that visit everyone and break no limit, and else names their faults. */
  public Exercise feasible(Solution answer) {
    return that(answer::feasible, () -> String.join(" ", answer.faults()));
  }

  /** Demands feasible routes that cost no more than these, and else says by how much they miss. */
  public Exercise asShortAs(Solution answer, Solution model) {
    return feasible(answer)
        .that(
            () -> !model.fitness().betterThan(answer.fitness()),
            () ->
                "The routes are feasible, but can be "
                    + Numbers.cost(answer.cost() - model.cost())
                    + " shorter.");
  }

  /** Demands the same edges as the model has, and else names one that does not belong. */
  public Exercise sameRoutes(Solution answer, Solution model) {
    return that(() -> answer.unvisited().isEmpty(), () -> answer.faults().get(0))
        .that(
            () -> answer.edgesNotIn(model).isEmpty(),
            () ->
                "The edge "
                    + new Names(answer.instance()).of(answer.edgesNotIn(model).get(0))
                    + " should not be there.");
  }

  /**
   * Demands a number within a tolerance, and else says which way it is off. NaN stands for no
   * answer yet.
   */
  public Exercise near(double answer, double expected, double tolerance, String hint) {
    return that(
        () -> Math.abs(answer - expected) <= tolerance,
        () ->
            (Double.isNaN(answer)
                    ? "There is no answer yet. "
                    : Numbers.plain(answer)
                        + (answer > expected ? " is too high. " : " is too low. "))
                + hint);
  }

  /** Draws a value, such as the answer, below the verdict. */
  public Exercise showing(Object value) {
    return new Exercise(title, checks, fault, Views.of(value));
  }

  /** Whether there were checks, and all held. */
  public boolean passed() {
    return checks > 0 && fault == null;
  }

  /** What is wrong; empty if the answer is right. */
  public String feedback() {
    return checks == 0
        ? "This exercise checks nothing. Add a check, such as that(…)."
        : Objects.requireNonNullElse(fault, "");
  }

  private String verdict() {
    return (passed() ? "Right: " : "Not yet: ") + title + ".";
  }

  @Override
  protected MimeBundle machinery() {
    String html =
        "<div style=\"border-left:4px solid %s;padding:4px 10px;margin-bottom:6px\"><strong>%s</strong> %s</div>%s"
            .formatted(
                passed() ? "#009e73" : "#e69f00",
                Words.html(verdict()),
                Markup.html(feedback()),
                picture == null ? "" : picture.html());
    return new MimeBundle(Map.of("text/plain", toString(), "text/html", html), Map.of());
  }

  @Override
  public String toString() {
    return (verdict() + " " + feedback()).strip();
  }
}

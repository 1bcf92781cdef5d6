package tourlab.teach;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tourlab.core.Arguments;
import tourlab.core.Facade;
import tourlab.core.NumberText;
import tourlab.engine.ByHand;
import tourlab.operator.Construction;
import tourlab.problem.Fitness;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Solution;
import tourlab.view.Views;
import tourlab.view.drawing.CostText;
import tourlab.view.drawing.DisplayFormat;
import tourlab.view.image.MimeBundle;
import tourlab.view.map.DisplayNames;
import tourlab.view.map.SolutionDiff;

/**
 * Checks a student's answer. As the last value of a cell, an exercise shows either "Right" or the
 * first thing that is wrong, and does not make the cell fail unless it is {@link #graded}. The
 * checks after a failed check are skipped. The stop button ends an exercise without a verdict.
 *
 * <pre>{@code
 * Exercise.of("Short routes").feasible(answer).that(() -> answer.cost() < 500, "Look for a crossing.")
 * }</pre>
 */
public final class Exercise extends Facade<MimeBundle> {
  private static final String NO_ANSWER = "There is no answer yet.";

  /** The relative error that rounding in a few sums and products can cause. */
  private static final double ROUNDING = 1e-14;

  /** An id that all exercises derived from the same call of {@link #of} share. */
  private final long id;

  private final String title;
  private final int checks;

  /** The first thing that is wrong, or null while every check has passed. */
  private final @Nullable String fault;

  /** Makes the HTML that is shown below the verdict. */
  private final Supplier<String> picture;

  /** The report of the latest check of a heuristic, or null if there was none. */
  private final GapCheck.@Nullable Report gaps;

  /** A condition that a right answer meets. */
  @FunctionalInterface
  public interface Condition {
    /** Returns whether the answer meets the condition. Any exception counts as a wrong answer. */
    boolean holds() throws Exception;
  }

  private Exercise(
      long id,
      String title,
      int checks,
      @Nullable String fault,
      Supplier<String> picture,
      GapCheck.@Nullable Report gaps) {
    this.id = id;
    this.title = title;
    this.checks = checks;
    this.fault = fault;
    this.picture = picture;
    this.gaps = gaps;
  }

  /** Begins an exercise. The title must match the heading of the exercise's model solution. */
  public static Exercise of(String title) {
    Arguments.checkNotNull(title, "title");
    return new Exercise(ExerciseLog.nextId(), title, 0, null, () -> "", null).logged();
  }

  /**
   * Computes an answer and then checks it. If the computation returns null, or throws as {@code
   * Solution.parse} does for a typo, the student is told so and the checks are skipped.
   *
   * <pre>{@code
   * Exercise.of("Two loops").given(() -> Solution.parse(tiny, mine),
   *     (check, routes) -> check.asShortAs(routes, Exact.solve(tiny)).showing(routes))
   * }</pre>
   */
  public <T> Exercise given(
      Callable<? extends @Nullable T> answer, BiFunction<Exercise, T, Exercise> checks) {
    if (fault != null) {
      return this;
    }
    return AnswerEvaluation.run(
            () -> {
              T made = answer.call();
              return made == null ? checked(NO_ANSWER) : checks.apply(this, made);
            },
            this::checked)
        .logged();
  }

  /**
   * Checks a condition, and shows the hint if the condition is false. If the condition throws, the
   * student sees the exception's message.
   */
  public Exercise that(Condition condition, String hint) {
    return that(condition, () -> hint);
  }

  /** Checks a condition, and computes the hint only if the condition is false. */
  public Exercise that(Condition condition, Supplier<String> hint) {
    return check(
        () -> {
          try {
            if (condition.holds()) {
              return Optional.empty();
            }
          } catch (AssertionError e) {
            if (e.getMessage() != null) {
              throw e;
            }
          }
          return Optional.of(Objects.requireNonNullElse(hint.get(), ""));
        });
  }

  /**
   * Checks that the routes visit every customer and violate no constraint of their instance. If
   * they fail, the student sees their faults.
   */
  public Exercise feasible(@Nullable Solution answer) {
    return answer == null
        ? that(() -> false, NO_ANSWER)
        : that(answer::feasible, () -> String.join(" ", answer.faults()));
  }

  /**
   * Checks that the routes are feasible for the model's instance, and cost no more than the model.
   * If they cost more, the student sees by how much. The routes are judged under the model's
   * constraints and costs, whichever rules their own instance has.
   */
  public Exercise asShortAs(@Nullable Solution answer, Solution model) {
    return compare(
        answer,
        model,
        routes -> {
          if (!routes.feasible()) {
            return Optional.of(String.join(" ", routes.faults()));
          }
          return new Fitness(0, model.cost()).betterThan(routes.fitness())
              ? Optional.of("The routes are feasible, but " + shortfall(routes, model))
              : Optional.empty();
        });
  }

  private static String shortfall(Solution routes, Solution model) {
    String excess = NumberText.cost(routes.cost() - model.cost());
    if (!model.feasible()) {
      return "this exercise cannot check them, as its own model is infeasible.";
    }
    CostText costs = CostText.of(model);
    long spare = costs.vehicles(routes.cost()) - costs.vehicles(model.cost());
    if (spare > 0) {
      return "can do with " + NumberText.count(spare, "vehicle") + " fewer.";
    }
    return costs.hasOtherCosts()
        ? "can cost " + excess + " less. They cost " + CostText.withParts(routes) + "."
        : "can be " + excess + " shorter.";
  }

  /**
   * Checks that the routes are for the model's instance, and have the same edges and vehicle types
   * as the model. If they do not, the student sees a customer, an edge or a vehicle that does not
   * belong.
   */
  public Exercise sameRoutes(@Nullable Solution answer, Solution model) {
    return compare(
        answer,
        model,
        routes ->
            routes.missing().isEmpty()
                ? firstDifference(new SolutionDiff(model, routes))
                : Optional.of(routes.faults().get(0)));
  }

  private static Optional<String> firstDifference(SolutionDiff fromModel) {
    DisplayNames names = new DisplayNames(fromModel.after().instance());
    return Stream.of(
            fromModel.dropped().stream()
                .map(one -> "Customer " + names.of(one) + " should be served."),
            fromModel.served().stream()
                .map(one -> "Customer " + names.of(one) + " should be left out."),
            fromModel.added().stream()
                .map(edge -> "The edge " + names.of(edge) + " should not be there."),
            fromModel.retyped().keySet().stream()
                .map(fromModel.after().vehicles()::get)
                .map(
                    route ->
                        "The route through customer %s should not have the vehicle type \"%s\"."
                            .formatted(names.of(route.get(0)), route.vehicleType().name())))
        .flatMap(Function.identity())
        .findFirst();
  }

  /**
   * Looks for a fault in the answer's routes, under the model's rules. A student may word a rule in
   * any way, so a difference between the rules only explains a fault, and is not a fault itself.
   */
  private Exercise compare(
      @Nullable Solution answer, Solution model, Function<Solution, Optional<String>> faultOf) {
    if (answer == null) {
      return feasible(answer);
    }
    return check(
        () -> {
          Optional<String> other = InstanceDifference.first(answer.instance(), model.instance());
          if (other.isPresent()) {
            return Optional.of("These routes are for another instance: " + other.get() + ".");
          }
          Solution routes = RuleDifference.underRulesOf(model.instance(), answer);
          return faultOf
              .apply(routes)
              .map(
                  found ->
                      found
                          + RuleDifference.first(answer, routes)
                              .map(why -> " Your instance " + why + ".")
                              .orElse(""));
        });
  }

  /**
   * Checks that a number is within a tolerance of the expected value. If it is not, the student
   * sees whether it is too high or too low. NaN means that there is no answer yet.
   */
  public Exercise near(double answer, double expected, double tolerance, String hint) {
    double slack = Double.isFinite(expected) ? ROUNDING * Math.abs(expected) : 0;
    String side = answer > expected ? " is too high." : " is too low.";
    return that(
            () -> !Double.isNaN(expected) && tolerance >= 0,
            "This exercise can accept no answer, as it expects %s within %s."
                .formatted(NumberText.plain(expected), NumberText.plain(tolerance)))
        .that(
            () -> answer == expected || Math.abs(answer - expected) <= tolerance + slack,
            () ->
                (Double.isNaN(answer) ? NO_ANSWER : NumberText.plain(answer) + side)
                    + " "
                    + Objects.requireNonNullElse(hint, ""));
  }

  /**
   * Checks that a heuristic finds feasible routes for every instance, each within a gap of the
   * instance's reference cost. The student sees a row for each instance, and the routes that fail
   * or are worst.
   *
   * <p>The reference is the {@link Instance#bestKnown() best known cost}, which you can set with
   * {@link Instance#withBestKnown}, or else the optimum of an instance that {@code Exact} can
   * solve. The heuristic is called twice for each instance, and must give the same routes both
   * times.
   *
   * <pre>{@code
   * Exercise.of("Your heuristic").withinGap(instance -> myRoutes(instance), List.of(a, b, c), 15)
   * }</pre>
   *
   * @param heuristic returns a {@link Solution}, or a {@code List<List<Integer>>} of routes
   * @param percent the greatest gap that passes on any instance; gaps are rounded to two decimals
   */
  public Exercise withinGap(
      @Nullable Function<Instance, ?> heuristic, List<Instance> instances, double percent) {
    return checkGaps(heuristic, instances, percent, false);
  }

  /** Checks a construction, which gets the seed 1, against the greatest gap on any instance. */
  public Exercise withinGap(
      @Nullable Construction heuristic, List<Instance> instances, double percent) {
    return checkGaps(asFunction(heuristic), instances, percent, false);
  }

  /**
   * Checks a heuristic as {@link #withinGap(Function, List, double)} does, but limits only the mean
   * of the gaps. The routes must still be feasible for every instance.
   */
  public Exercise withinMeanGap(
      @Nullable Function<Instance, ?> heuristic, List<Instance> instances, double percent) {
    return checkGaps(heuristic, instances, percent, true);
  }

  /** Checks a construction, which gets the seed 1, against a limit on the mean of its gaps. */
  public Exercise withinMeanGap(
      @Nullable Construction heuristic, List<Instance> instances, double percent) {
    return checkGaps(asFunction(heuristic), instances, percent, true);
  }

  private static @Nullable Function<Instance, ?> asFunction(@Nullable Construction heuristic) {
    return heuristic == null ? null : instance -> ByHand.construct(instance, heuristic, 1);
  }

  /** A teacher's mistake comes before any other fault, so that a wrong answer cannot hide it. */
  private Exercise checkGaps(
      @Nullable Function<Instance, ?> heuristic,
      List<Instance> instances,
      double percent,
      boolean mean) {
    GapCheck check;
    try {
      check = new GapCheck(Arguments.checkNotNull(instances, "instances"), percent, mean);
    } catch (InputException e) {
      return checked("This exercise can accept no answer, as " + e.getMessage()).logged();
    }
    if (fault != null || heuristic == null) {
      return that(() -> false, NO_ANSWER);
    }
    GapCheck.Report report = check.run(heuristic);
    return new Exercise(id, title, checks + 1, report.fault().orElse(null), picture, report)
        .logged();
  }

  /**
   * Draws a value, such as the answer, below the verdict. Null draws nothing. If the value cannot
   * be drawn, the verdict is not affected.
   */
  public Exercise showing(@Nullable Object value) {
    Supplier<String> drawing =
        value == null
            ? () -> ""
            : AnswerEvaluation.<Supplier<String>>run(
                () -> Views.of(value)::html, reason -> () -> drawingFailure(reason));
    return new Exercise(id, title, checks, fault, drawing, gaps);
  }

  private static String drawingFailure(String reason) {
    return "<p>Nothing is drawn. " + InlineCodeHtml.html(reason) + "</p>";
  }

  /** Adds a check, which returns the fault that it finds, if any. */
  private Exercise check(Callable<Optional<String>> check) {
    return fault != null
        ? this
        : checked(AnswerEvaluation.run(check, Optional::of).orElse(null)).logged();
  }

  private Exercise checked(@Nullable String found) {
    return new Exercise(id, title, checks + 1, found, picture, gaps);
  }

  private Exercise logged() {
    ExerciseLog.append(id, title, checks > 0, this);
    return this;
  }

  /**
   * Ends a check that is worth points in nbgrader, which gives a cell its points only if the cell
   * does not fail. A right answer is shown as usual.
   *
   * <pre>{@code
   * Exercise.of("Short routes").asShortAs(answer, Exact.solve(tiny)).graded();
   * }</pre>
   *
   * @throws AssertionError with the verdict and the feedback, unless the exercise has passed
   */
  @CanIgnoreReturnValue
  public Exercise graded() {
    if (!passed()) {
      throw new AssertionError(text());
    }
    return this;
  }

  /** Returns whether the exercise has at least one check, and all its checks passed. */
  public boolean passed() {
    return checks > 0 && fault == null;
  }

  /** Returns what is wrong with the answer, or an empty text if the answer is right. */
  public String feedback() {
    return checks == 0
        ? "This exercise checks nothing. Add a check, such as that(…)."
        : Objects.requireNonNullElse(fault, "");
  }

  private String verdict() {
    return (passed() ? "Right: " : "Not yet: ") + title + ".";
  }

  @Override
  protected MimeBundle delegate() {
    String html =
        "<div style=\"border-left:4px solid %s;padding:4px 10px;margin-bottom:6px\"><strong>%s</strong> %s</div>%s%s"
            .formatted(
                passed() ? "#009e73" : "#e69f00",
                DisplayFormat.html(verdict()),
                InlineCodeHtml.html(feedback()),
                gaps == null ? "" : html(gaps),
                AnswerEvaluation.run(picture::get, Exercise::drawingFailure));
    return new MimeBundle(Map.of("text/plain", text(), "text/html", html), Map.of());
  }

  private String text() {
    return this + (gaps == null ? "" : "\n" + gaps.table().text());
  }

  private static String html(GapCheck.Report gaps) {
    return gaps.table().html()
        + AnswerEvaluation.run(() -> Views.of(gaps.worst()).html(), Exercise::drawingFailure);
  }

  /** Returns the verdict, "Right" or "Not yet", with the title and the feedback. */
  @Override
  public String toString() {
    return (verdict() + " " + feedback()).strip();
  }
}

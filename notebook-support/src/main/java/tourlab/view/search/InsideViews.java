package tourlab.view.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;
import tourlab.core.NumberText;
import tourlab.engine.Inside;
import tourlab.engine.Inside.Verdict;
import tourlab.problem.Edge;
import tourlab.problem.Instance;
import tourlab.problem.Internal;
import tourlab.problem.Route;
import tourlab.problem.Rule;
import tourlab.problem.Solution;
import tourlab.table.TableBuilder;
import tourlab.view.drawing.DisplayFormat;
import tourlab.view.drawing.Figure;
import tourlab.view.drawing.Subsampling;
import tourlab.view.drawing.TablePanel;
import tourlab.view.drawing.ViewContent;
import tourlab.view.map.DisplayNames;
import tourlab.view.map.FleetText;
import tourlab.view.map.RouteColours;
import tourlab.view.map.RouteMap;
import tourlab.view.map.RuleText;
import tourlab.view.map.SolutionDiff;
import tourlab.view.map.TypedRoute;

/** Draws what a pass evaluated: its candidate moves, or its proposals of ruin and recreate. */
@Internal
public final class InsideViews {
  private static final int MAX_SHOWN = 12;
  private static final int HEIGHT = 400;
  private static final String VIOLATION = "violation";
  private static final String PENALTY = "penalty";

  /** A change below this share of the total is treated as a rounding error. */
  private static final double TOLERANCE = 1e-9;

  private InsideViews() {}

  /**
   * One map in the picture of a candidate or a proposal. A candidate has one step, and a proposal
   * has two: the ruin and the recreation.
   *
   * @param solution the routes after this step, which may lack customers
   * @param ringed the customers to highlight
   */
  public record Step(
      String title,
      String words,
      Solution solution,
      List<Edge> removed,
      List<Edge> added,
      List<Integer> ringed) {}

  public static ViewContent inside(Inside inside) {
    List<Verdict> verdicts = inside.verdicts();
    if (verdicts.isEmpty()) {
      return ViewContent.note(inside + ".");
    }
    return ViewContent.titled(
        "Inside a pass of " + inside.operator(),
        DisplayFormat.join(
            "generation " + DisplayFormat.integer(inside.generation()), inside.toString()),
        () -> {
          List<Verdict> shown = Subsampling.last(verdicts, MAX_SHOWN);
          Table all = table(inside.candidates(), inside.proposals());
          Table last = all.inRange(all.rowCount() - shown.size(), all.rowCount());
          List<Step> steps =
              inside.proposals().isEmpty()
                  ? steps(inside.candidates().get(verdicts.size() - 1))
                  : steps(inside.proposals().get(verdicts.size() - 1));
          Solution before =
              inside.proposals().isEmpty()
                  ? inside.candidates().get(verdicts.size() - 1).before()
                  : inside.proposals().get(verdicts.size() - 1).before();
          boolean narrow = steps.size() == 1;
          int forRules = before.instance().rules().isEmpty() ? 0 : 80;
          Figure tablePanel =
              Figure.of(
                      new TablePanel(
                              last,
                              narrow ? 60 + 80 * last.columnCount() + forRules : 860,
                              narrow ? HEIGHT : TablePanel.heightFor(shown.size()) - 30)
                          .boldRows(row -> shown.get(row) == Verdict.APPLIED))
                  .titled("The last " + shown.size(), "An applied one is in bold.");
          Figure maps = maps(before, steps).titled("The last of them", describe(steps));
          return narrow ? Figure.row(List.of(tablePanel, maps)) : Figure.column(tablePanel, maps);
        },
        () -> table(inside.candidates(), inside.proposals()));
  }

  public static ViewContent candidate(Inside.Candidate candidate) {
    List<Step> steps = steps(candidate);
    return ViewContent.titled(
        "A candidate",
        describe(candidate),
        () -> maps(candidate.before(), steps),
        diffOf(candidate)::table);
  }

  public static ViewContent proposal(Inside.Proposal proposal) {
    List<Step> steps = steps(proposal);
    return ViewContent.titled(
        "Ruin and recreate: " + proposal.ruin() + " + " + proposal.recreate(),
        describe(steps),
        () -> maps(proposal.before(), steps),
        () -> table(List.of(), List.of(proposal)));
  }

  private static String describe(List<Step> steps) {
    return steps.stream().map(Step::words).collect(Collectors.joining(" "));
  }

  /** Draws the steps side by side. A route is in colour if any of the steps changes it. */
  static Figure maps(Solution before, List<Step> steps) {
    RouteColours colours = RouteColours.of(before);
    Predicate<Route> touched =
        steps.stream()
            .map(step -> TypedRoute.notIn(step.solution()))
            .reduce(TypedRoute.notIn(before), Predicate::or);
    List<Edge> changed =
        steps.stream()
            .flatMap(step -> Stream.concat(step.removed().stream(), step.added().stream()))
            .toList();
    List<Figure> maps = new ArrayList<>();
    for (Step step : steps) {
      RouteMap map =
          RouteMap.forRowOf(steps.size(), before.instance())
              .withoutEmphasisLabels()
              .withTakenOut(steps.size() > 1 && maps.isEmpty() ? step.ringed() : List.of())
              .routes(colours.next(step.solution()), touched)
              .highlightEdges("added", step.added())
              .dottedEdges("removed", step.removed())
              .zoomTo(changed);
      if (steps.size() == 1) {
        map.highlightCustomers(step.ringed().stream().mapToInt(Integer::intValue).toArray());
      }
      maps.add(Figure.of(map.titled(step.title(), "")));
    }
    return Figure.row(maps);
  }

  private static SolutionDiff diffOf(Inside.Candidate candidate) {
    return new SolutionDiff(candidate.before(), candidate.after().orElse(candidate.before()));
  }

  /**
   * Returns the table of the proposals or, if there are none, of the candidates. The gain is the
   * cost saved. The columns for the violation and the penalty hold changes, and are left out if no
   * row has a change.
   */
  public static Table table(List<Inside.Candidate> candidates, List<Inside.Proposal> proposals) {
    Table table = proposals.isEmpty() ? candidateTable(candidates) : proposalTable(proposals);
    for (String name : List.of(VIOLATION, PENALTY)) {
      if (table.doubleColumn(name).asList().stream()
          .allMatch(value -> value == null || !(Math.abs(value) > 0))) {
        table.removeColumns(name);
      }
    }
    return table;
  }

  private static Table candidateTable(List<Inside.Candidate> candidates) {
    return TableBuilder.of("candidates", candidates)
        .stringColumn(
            "customer",
            candidate -> new DisplayNames(candidate.before().instance()).of(candidate.customer()))
        .stringColumn("with", InsideViews::targetName)
        .doubleColumn("gain", candidate -> 0 - candidate.change().orElse(Double.NaN))
        .doubleColumn(
            VIOLATION,
            candidate ->
                candidate
                    .after()
                    .map(after -> violationChange(candidate.before(), after))
                    .orElse(Double.NaN))
        .doubleColumn(
            PENALTY,
            candidate ->
                candidate.after().isPresent()
                    ? withoutRoundingError(candidate.penalty(), candidate.before())
                    : Double.NaN)
        .stringColumn("verdict", candidate -> verdictName(candidate.verdict(), candidate.rule()))
        .table();
  }

  /** Names a candidate's target, which is 0 for any depot and for leaving the customer out. */
  private static String targetName(Inside.Candidate candidate) {
    return candidate.target() == 0 && diffOf(candidate).dropped().contains(candidate.customer())
        ? "no route"
        : new DisplayNames(candidate.before().instance()).ofAnyDepot(candidate.target());
  }

  private static Table proposalTable(List<Inside.Proposal> proposals) {
    return TableBuilder.of("proposals", proposals)
        .intColumn("out", proposal -> proposal.removed().size())
        .doubleColumn("gain", ifFinished(InsideViews::gain))
        .doubleColumn(
            VIOLATION,
            ifFinished(proposal -> violationChange(proposal.before(), recreated(proposal))))
        .doubleColumn(PENALTY, ifFinished(InsideViews::penaltyChange))
        .doubleColumn(
            "must beat",
            proposal ->
                Double.isFinite(proposal.allowance()) ? 0 - proposal.allowance() : Double.NaN)
        .doubleColumn("T", proposal -> proposal.temperature().orElse(Double.NaN))
        .doubleColumn("draw", proposal -> proposal.draw().orElse(Double.NaN))
        .stringColumn("verdict", proposal -> verdictName(proposal.verdict(), proposal.rule()))
        .table();
  }

  private static String verdictName(Verdict verdict, Optional<String> rule) {
    return verdict + rule.map(name -> " by \"" + name + "\"").orElse("");
  }

  /** Wraps a column's function so that it gives NaN for a proposal that was given up. */
  private static ToDoubleFunction<Inside.Proposal> ifFinished(
      ToDoubleFunction<Inside.Proposal> number) {
    return proposal ->
        proposal.verdict() == Verdict.GIVEN_UP ? Double.NaN : number.applyAsDouble(proposal);
  }

  private static Solution recreated(Inside.Proposal proposal) {
    return new Solution(proposal.before().instance(), proposal.recreated());
  }

  private static double gain(Inside.Proposal proposal) {
    return withoutRoundingError(
        proposal.before().cost() - recreated(proposal).cost(), proposal.before());
  }

  /**
   * Returns the part of a proposal's loss that is not cost, which is the change in all penalties.
   */
  private static double penaltyChange(Inside.Proposal proposal) {
    return withoutRoundingError(proposal.loss() + gain(proposal), proposal.before());
  }

  private static double violationChange(Solution before, Solution after) {
    double change = after.fitness().violation() - before.fitness().violation();
    return Math.abs(change) > TOLERANCE * before.fitness().violation() ? change : 0;
  }

  private static double withoutRoundingError(double change, Solution routes) {
    // A large fixed cost must not hide a small gain.
    double error =
        routes.instance().hasOtherCosts()
            ? DisplayFormat.roundingError(routes)
                + TOLERANCE * routes.instance().distanceWeight() * routes.distance()
            : TOLERANCE * Math.max(1, routes.cost());
    return Math.abs(change) > error ? change : 0;
  }

  /** Returns a sentence on the change in the penalty, or an empty string if there is no change. */
  private static String penaltyText(double change) {
    return change == 0
        ? ""
        : " The penalty "
            + (change < 0 ? "falls" : "rises")
            + " by "
            + NumberText.cost(Math.abs(change))
            + ".";
  }

  public static List<Step> steps(Inside.Candidate candidate) {
    DisplayNames names = new DisplayNames(candidate.before().instance());
    SolutionDiff diff = diffOf(candidate);
    return List.of(
        new Step(
            names.of(candidate.customer()) + " with " + targetName(candidate),
            describe(candidate),
            diff.after(),
            diff.removed(),
            diff.added(),
            candidate.before().instance().isDepot(candidate.target())
                ? List.of(candidate.customer())
                : List.of(candidate.customer(), candidate.target())));
  }

  public static List<Step> steps(Inside.Proposal proposal) {
    Instance instance = proposal.before().instance();
    return steps(
        proposal.before(),
        proposal.ruin(),
        new Solution(instance, proposal.ruined()),
        describe(proposal),
        recreated(proposal));
  }

  /**
   * Returns the two steps of a ruin and its recreation. {@code outcome} describes the second step.
   */
  static List<Step> steps(
      Solution before, String ruin, Solution ruined, String outcome, Solution recreated) {
    Set<Integer> alreadyOut = Set.copyOf(before.leftOut());
    List<Integer> removed =
        ruined.unvisited().stream().filter(customer -> !alreadyOut.contains(customer)).toList();
    List<Integer> placed =
        Stream.concat(removed.stream(), new SolutionDiff(before, recreated).served().stream())
            .toList();
    return List.of(
        new Step(
            "Ruined",
            ruin + " took out " + NumberText.count(removed.size(), "customer") + ".",
            ruined,
            before.edgesNotIn(ruined),
            List.of(),
            removed),
        new Step("Recreated", outcome, recreated, List.of(), recreated.edgesNotIn(ruined), placed));
  }

  private static String describe(Inside.Candidate candidate) {
    return verdictText(candidate)
        + penaltyText(withoutRoundingError(candidate.penalty(), candidate.before()));
  }

  private static String verdictText(Inside.Candidate candidate) {
    String gain =
        DisplayFormat.gain(-candidate.change().orElse(0), candidate.before().instance())
            + DisplayFormat.changedParts(candidate.before(), diffOf(candidate).after());
    Optional<String> rule = candidate.rule();
    if (rule.isPresent()) {
      return "Refused: "
          + breachText(rule.get(), diffOf(candidate))
          + " It would make "
          + gain
          + ".";
    }
    return switch (candidate.verdict()) {
      case APPLIED ->
          "Applied: "
              + candidate
                  .after()
                  .map(after -> new SolutionDiff(candidate.before(), after).changeText())
                  .orElse(gain)
              + ".";
      case IMPOSSIBLE -> "This move is not defined for these two nodes.";
      case OVERLOAD ->
          "Refused: " + gain + ", but a route would carry " + largestLoadText(candidate);
      case TOO_LONG -> "Refused: " + gain + ", but a route would be too long.";
      case LATE -> "Refused: " + gain + ", but a vehicle would be late.";
      default -> "Refused: it would make " + gain + ".";
    };
  }

  /** Names the constraint that a change breaks, with the number of the worst changed route. */
  private static String breachText(String name, SolutionDiff change) {
    Rule rule =
        change.after().instance().rules().stream()
            .filter(one -> one.name().equals(name))
            .findFirst()
            .orElse(null);
    if (rule == null) {
      return "a route would break the built-in constraint \"" + name + "\".";
    }
    return "a route would break the "
        + rule
        + change.after().vehicles().stream()
            .filter(TypedRoute.notIn(change.before()))
            .max(Comparator.comparingDouble(route -> route.excess(name)))
            .filter(route -> Double.isFinite(route.excess(name)))
            .map(route -> " (" + RuleText.value(rule, route) + ")")
            .orElse("")
        + ".";
  }

  /** Returns the load of the changed route that is furthest over its vehicle's capacity. */
  private static String largestLoadText(Inside.Candidate candidate) {
    Solution before = candidate.before();
    return candidate.after().orElse(before).vehicles().stream()
            .filter(TypedRoute.notIn(before))
            .max(
                Comparator.comparingDouble(
                    route -> route.peakLoad() - route.vehicleType().capacity()))
            .map(FleetText::load)
            .orElse("too much")
        + ".";
  }

  private static String describe(Inside.Proposal proposal) {
    SolutionDiff diff = new SolutionDiff(proposal.before(), recreated(proposal));
    Optional<String> rule = proposal.rule();
    if (rule.isPresent()) {
      return "Refused: " + breachText(rule.get(), diff);
    }
    String change = diff.changeText() + "." + penaltyText(penaltyChange(proposal));
    return switch (proposal.verdict()) {
      case APPLIED -> "Accepted: " + change + thresholdText(proposal);
      case UNCHANGED -> proposal.recreate() + " put them all back where they were.";
      case OVERLOAD -> "Refused: a route would be overloaded.";
      case TOO_LONG -> "Refused: a route would be too long.";
      case LATE -> "Refused: a vehicle would be late.";
      case GIVEN_UP ->
          "Given up with "
              + DisplayFormat.integer(proposal.leftOut().size())
              + " still out, as they would cost too much or fit nowhere."
              + thresholdText(proposal);
      default -> "Refused: " + change + thresholdText(proposal);
    };
  }

  private static String thresholdText(Inside.Proposal proposal) {
    if (!Double.isFinite(proposal.allowance())) {
      return "";
    }
    String limit =
        "anything better than "
            + DisplayFormat.gain(-proposal.allowance(), proposal.before().instance())
            + ".";
    if (proposal.temperature().isEmpty()) {
      boolean hasRules = !proposal.before().instance().rules().isEmpty();
      return (hasRules ? " The acceptance criterion" : " The rule") + " allowed " + limit;
    }
    return " The temperature "
        + NumberText.significant(proposal.temperature().getAsDouble(), 3)
        + (proposal.draw().isEmpty()
            ? ""
            : " and the draw " + NumberText.significant(proposal.draw().getAsDouble(), 2))
        + " allowed "
        + limit;
  }
}

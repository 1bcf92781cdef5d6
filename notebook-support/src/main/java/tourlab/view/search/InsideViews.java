package tourlab.view.search;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import tech.tablesaw.api.Table;
import tourlab.core.Numbers;
import tourlab.engine.Inside;
import tourlab.engine.Inside.Verdict;
import tourlab.problem.Edge;
import tourlab.problem.Instance;
import tourlab.problem.Internal;
import tourlab.problem.Route;
import tourlab.problem.Solution;
import tourlab.view.kit.Figure;
import tourlab.view.kit.Palette;
import tourlab.view.kit.Picture;
import tourlab.view.kit.Rows;
import tourlab.view.kit.Sheet;
import tourlab.view.kit.Thinning;
import tourlab.view.kit.Words;
import tourlab.view.map.Change;
import tourlab.view.map.Names;
import tourlab.view.map.RouteMap;

/** The views of what a pass weighed up: its candidates, or its proposals of ruin and recreate. */
@Internal
public final class InsideViews {
  private static final int MOST_SHOWN = 12;
  private static final int HEIGHT = 400;

  private InsideViews() {}

  /**
   * One picture of the story of a candidate or a proposal.
   *
   * @param solution it may lack customers
   * @param ringed the customers that it is about
   */
  public record Step(
      String title,
      String words,
      Solution solution,
      List<Edge> removed,
      List<Edge> added,
      List<Integer> ringed) {}

  public static Picture inside(Inside inside) {
    List<Verdict> verdicts = inside.verdicts();
    if (verdicts.isEmpty()) {
      return Picture.note(inside + ".");
    }
    return Picture.titled(
        "Inside a pass of " + inside.operator(),
        Words.join("generation " + Words.whole(inside.generation()), inside.toString()),
        () -> {
          List<Verdict> shown = Thinning.last(verdicts, MOST_SHOWN);
          Table all = table(inside.candidates(), inside.proposals());
          Table last = all.inRange(all.rowCount() - shown.size(), all.rowCount());
          List<Step> steps =
              inside.proposals().isEmpty()
                  ? steps(inside.candidates().get(verdicts.size() - 1))
                  : steps(inside.proposals().get(verdicts.size() - 1));
          boolean narrow = steps.size() == 1;
          Figure sheet =
              Figure.of(
                      new Sheet(
                              last,
                              narrow ? 380 : 860,
                              narrow ? HEIGHT : Sheet.heightFor(shown.size()) - 30)
                          .stress(row -> shown.get(row) == Verdict.APPLIED))
                  .titled("The last " + shown.size(), "An applied one is in bold.");
          Figure maps = maps(steps).titled("The last of them", words(steps));
          return narrow ? Figure.row(List.of(sheet, maps)) : Figure.column(sheet, maps);
        },
        () -> table(inside.candidates(), inside.proposals()));
  }

  public static Picture candidate(Inside.Candidate candidate) {
    List<Step> steps = steps(candidate);
    return Picture.titled(
        "A candidate", words(candidate), () -> maps(steps), change(candidate)::table);
  }

  public static Picture proposal(Inside.Proposal proposal) {
    List<Step> steps = steps(proposal);
    return Picture.titled(
        "Ruin and recreate: " + proposal.ruin() + " + " + proposal.recreate(),
        words(steps),
        () -> maps(steps),
        () -> table(List.of(), List.of(proposal)));
  }

  private static String words(List<Step> steps) {
    return steps.stream().map(Step::words).collect(Collectors.joining(" "));
  }

  private static Figure maps(List<Step> steps) {
    List<Figure> maps = new ArrayList<>();
    for (Step step : steps) {
      RouteMap map =
          new RouteMap(step.solution().instance(), steps.size() == 1 ? 520 : 430, HEIGHT)
              .withoutStressLabels()
              .fadedRoutes(step.solution());
      if (!step.removed().isEmpty()) {
        map.stress("removed", step.removed(), Palette.RED, true);
      }
      if (!step.added().isEmpty()) {
        map.stress("added", step.added(), Palette.BLUE, false);
      }
      map.highlightCustomers(step.ringed().stream().mapToInt(Integer::intValue).toArray());
      maps.add(Figure.of(map.titled(step.title(), "")));
    }
    return Figure.row(maps);
  }

  private static Change change(Inside.Candidate candidate) {
    return new Change(candidate.before(), candidate.after().orElse(candidate.before()));
  }

  /** The table of whichever list is not empty. */
  public static Table table(List<Inside.Candidate> candidates, List<Inside.Proposal> proposals) {
    if (proposals.isEmpty()) {
      return Rows.of("candidates", candidates)
          .text("customer", one -> new Names(one.before().instance()).of(one.customer()))
          .text("with", one -> new Names(one.before().instance()).of(one.target()))
          .number("change", one -> one.change().orElse(Double.NaN))
          .text("verdict", one -> one.verdict().toString())
          .table();
    }
    return Rows.of("proposals", proposals)
        .whole("out", one -> one.removed().size())
        .number("change", one -> one.verdict() == Verdict.GIVEN_UP ? Double.NaN : one.loss())
        .number("allowed", one -> Double.isFinite(one.allowance()) ? one.allowance() : Double.NaN)
        .number("T", one -> one.temperature().orElse(Double.NaN))
        .number("draw", one -> one.draw().orElse(Double.NaN))
        .text("verdict", one -> one.verdict().toString())
        .table();
  }

  public static List<Step> steps(Inside.Candidate candidate) {
    Names names = new Names(candidate.before().instance());
    Change change = change(candidate);
    return List.of(
        new Step(
            names.of(candidate.customer()) + " with " + names.of(candidate.target()),
            words(candidate),
            change.after(),
            change.removed(),
            change.added(),
            candidate.target() == 0
                ? List.of(candidate.customer())
                : List.of(candidate.customer(), candidate.target())));
  }

  public static List<Step> steps(Inside.Proposal proposal) {
    Instance instance = proposal.before().instance();
    Solution ruined = new Solution(instance, proposal.ruined());
    Solution recreated = new Solution(instance, proposal.recreated());
    String out = Numbers.count(proposal.removed().size(), "customer");
    return List.of(
        new Step(
            "Ruined",
            proposal.ruin() + " took out " + out + ".",
            ruined,
            proposal.before().edgesNotIn(ruined),
            List.of(),
            proposal.removed()),
        new Step(
            "Recreated",
            words(proposal),
            recreated,
            List.of(),
            recreated.edgesNotIn(ruined),
            proposal.removed()));
  }

  private static String words(Inside.Candidate candidate) {
    String change = "the distance changes by " + Words.signed(candidate.change().orElse(0));
    return switch (candidate.verdict()) {
      case APPLIED ->
          "Applied: "
              + candidate
                  .after()
                  .map(after -> new Change(candidate.before(), after).words())
                  .orElse(change)
              + ".";
      case IMPOSSIBLE -> "This move does not exist for these two.";
      case OVERLOAD -> "Refused: " + change + ", but a route would carry " + heaviest(candidate);
      case TOO_LONG -> "Refused: " + change + ", but a route would be too long.";
      default -> "Refused: " + change + ", which is no gain.";
    };
  }

  private static String heaviest(Inside.Candidate candidate) {
    Solution before = candidate.before();
    double load =
        candidate.after().orElse(before).vehicles().stream()
            .filter(route -> !before.vehicles().contains(route))
            .mapToDouble(Route::load)
            .max()
            .orElse(0);
    return Numbers.plain(load) + " of " + Numbers.plain(before.instance().capacity()) + ".";
  }

  private static String words(Inside.Proposal proposal) {
    String change = Words.signed(proposal.loss());
    return switch (proposal.verdict()) {
      case APPLIED -> "Accepted at " + change + "." + allowance(proposal);
      case UNCHANGED -> proposal.recreate() + " put them all back where they were.";
      case OVERLOAD -> "Refused: a route would be overloaded.";
      case TOO_LONG -> "Refused: a route would be too long.";
      case GIVEN_UP ->
          "Given up with "
              + Words.whole(proposal.leftOut().size())
              + " still out, as they would cost too much or fit nowhere."
              + allowance(proposal);
      default -> "Refused at " + change + "." + allowance(proposal);
    };
  }

  private static String allowance(Inside.Proposal proposal) {
    if (!Double.isFinite(proposal.allowance())) {
      return "";
    }
    String limit = "up to " + Words.signed(proposal.allowance()) + ".";
    if (proposal.temperature().isEmpty()) {
      return " The rule allowed " + limit;
    }
    return " The temperature "
        + Numbers.significant(proposal.temperature().getAsDouble(), 3)
        + (proposal.draw().isEmpty()
            ? ""
            : " and the draw " + Numbers.significant(proposal.draw().getAsDouble(), 2))
        + " allowed "
        + limit;
  }
}

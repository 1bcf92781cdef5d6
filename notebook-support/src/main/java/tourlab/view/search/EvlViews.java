package tourlab.view.search;

import java.util.List;
import java.util.function.IntFunction;
import tech.tablesaw.api.Table;
import tourlab.core.Numbers;
import tourlab.operator.EvlDecision;
import tourlab.problem.Internal;
import tourlab.view.kit.Figure;
import tourlab.view.kit.Palette;
import tourlab.view.kit.Picture;
import tourlab.view.kit.Plot;
import tourlab.view.kit.Rows;
import tourlab.view.kit.Sheet;
import tourlab.view.kit.Thinning;

/** The view of a decision by the extended virtual loser. */
@Internal
public final class EvlViews {
  private static final int MOST_SHOWN = 12;

  private EvlViews() {}

  public static Picture decision(EvlDecision decision) {
    return Picture.titled(
        "EVL decision",
        verdict(decision, String::valueOf),
        () -> Figure.of(sheet(decision, String::valueOf)),
        () ->
            Rows.of("candidates", decision.candidates())
                .whole("position", EvlDecision.Candidate::position)
                .whole("customer", EvlDecision.Candidate::customer)
                .whole("follower", EvlDecision.Candidate::follower)
                .number("share", EvlDecision.Candidate::share)
                .whole("a", EvlDecision.Candidate::a)
                .number("p", EvlDecision.Candidate::p)
                .flag("taken", EvlDecision.Candidate::taken)
                .table());
  }

  static String verdict(EvlDecision decision, IntFunction<String> name) {
    return decision.candidates().stream()
        .filter(candidate -> candidate.taken() && decision.guided())
        .reduce((earlier, later) -> later)
        .map(
            taken ->
                "EVL puts "
                    + name.apply(taken.follower())
                    + " behind "
                    + name.apply(taken.customer()))
        .orElse("EVL took no candidate, so the move is random");
  }

  public static Table table(List<EvlDecision.Candidate> shown, IntFunction<String> name) {
    return Rows.of("candidates", shown)
        .whole("position j", EvlDecision.Candidate::position)
        .text("customer there", candidate -> name.apply(candidate.customer()))
        .text("candidate to follow it", candidate -> name.apply(candidate.follower()))
        .flag("taken", EvlDecision.Candidate::taken)
        .number("share", EvlDecision.Candidate::share)
        .whole("a", EvlDecision.Candidate::a)
        .number("p", EvlDecision.Candidate::p)
        .table();
  }

  static Plot sheet(EvlDecision decision, IntFunction<String> name) {
    List<EvlDecision.Candidate> shown = Thinning.last(decision.candidates(), MOST_SHOWN);
    Table table = table(shown, name);
    int tried = decision.candidates().size();
    return new Sheet(table, 860, Sheet.heightFor(shown.size()))
        .bars(
            table.doubleColumn("p").asDoubleArray(),
            1,
            row -> shown.get(row).taken() ? Palette.BLUE : Palette.FADED)
        .stress(row -> shown.get(row).taken())
        .titled(
            Numbers.count(tried, "candidate")
                + " tried"
                + (tried > shown.size() ? ", of which the last " + shown.size() : ""),
            "Each is taken with chance p = 1 − |share − a|. share: its part of the ECM's column"
                + " j + 1. a: 1 if this individual agrees with the best at j + 1.");
  }
}

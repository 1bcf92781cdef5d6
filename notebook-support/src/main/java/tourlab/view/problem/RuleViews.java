package tourlab.view.problem;

import java.util.List;
import java.util.stream.Collectors;
import tourlab.io.solution.RuleOutput;
import tourlab.problem.Constraint;
import tourlab.problem.Cost;
import tourlab.problem.CostPart;
import tourlab.problem.Internal;
import tourlab.problem.Route;
import tourlab.problem.Rule;
import tourlab.problem.Solution;
import tourlab.table.TableBuilder;
import tourlab.view.drawing.ViewContent;
import tourlab.view.map.RuleText;

/** Shows rules and the parts of a cost, by themselves and as columns in a table of routes. */
@Internal
public final class RuleViews {
  private RuleViews() {}

  public static ViewContent rules(List<Rule> rules) {
    return ViewContent.ofTable(
        rules.size() == 1 ? "The " + RuleText.of(rules.get(0)) : "Rules",
        () ->
            TableBuilder.of("rules", rules)
                .stringColumn("name", Rule::name)
                .stringColumn("kind", Rule::kind)
                .doubleColumn(
                    "limit", rule -> RuleText.isSum(rule) ? RuleText.limit(rule) : Double.NaN)
                .doubleColumn(
                    "for each vehicle",
                    rule ->
                        rule instanceof Cost cost
                            ? cost.fixedCost().orElse(Double.NaN)
                            : Double.NaN)
                .doubleColumn(
                    "weight", rule -> rule instanceof Cost cost ? cost.weight() : Double.NaN)
                .booleanColumn("runs your function", Rule::hasFunction)
                .table());
  }

  public static ViewContent costParts(List<CostPart> parts) {
    return ViewContent.ofTable(
        parts.stream().map(CostPart::toString).collect(Collectors.joining(" + ")),
        () ->
            TableBuilder.of("cost parts", parts)
                .stringColumn("part", CostPart::name)
                .doubleColumn("value", CostPart::value)
                .doubleColumn("weight", CostPart::weight)
                .doubleColumn("cost", CostPart::cost)
                .table());
  }

  /**
   * Adds the numbers of each rule to a table with a row for each of these routes: a cost before it
   * is weighted, a sum's total and its limit, and a function's excess.
   */
  static void addColumns(TableBuilder<Integer> rows, List<Route> routes, Solution solution) {
    for (Rule rule : RuleOutput.ofRoutes(solution)) {
      String name = rule.name();
      if (rule instanceof Constraint && !RuleText.isSum(rule)) {
        rows.doubleColumn(name + " excess", row -> routes.get(row).excess(name));
      } else {
        rows.doubleColumn(name, row -> routes.get(row).value(name));
      }
      if (RuleText.isSum(rule)) {
        rows.doubleColumn(name + " limit", row -> RuleText.limit(rule));
      }
    }
  }
}

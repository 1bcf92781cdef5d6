package tourlab.io.solution;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import tourlab.core.NumberText;
import tourlab.problem.Constraint;
import tourlab.problem.Instance;
import tourlab.problem.Route;
import tourlab.problem.Rule;
import tourlab.problem.Solution;

/**
 * The columns that a stop list gets for an instance's rules. A load has the amount at each stop and
 * the amount still aboard. Any other rule has its value in the route's last row, and so has the
 * route's cost. A cost of the whole solution goes to the last route, so that the columns add up.
 */
final class RuleColumns {
  private final Instance instance;
  private final List<String> header = new ArrayList<>();
  private final List<Rule> loads = new ArrayList<>();
  private final List<Rule> others = new ArrayList<>();

  /** Names the columns so that they differ from the list's own, and from those it may have. */
  RuleColumns(Instance instance, List<String> ownHeader) {
    this.instance = instance;
    instance.rules().forEach(rule -> (RuleOutput.isLoad(rule) ? loads : others).add(rule));
    Set<String> taken = RuleOutput.caseless(ownHeader);
    taken.addAll(StopList.OPTIONAL);
    taken.add("cost");
    for (Rule load : loads) {
      header.add(RuleOutput.freeName(load.name(), taken));
      header.add(RuleOutput.freeName(load.name() + " aboard", taken));
    }
    header.addAll(RuleOutput.byFreeName(others, taken).keySet());
    header.addAll(instance.hasOtherCosts() ? List.of("cost") : List.of());
  }

  List<String> header() {
    return header;
  }

  /** Returns the cells of each of a route's rows, one for each node of its path. */
  List<List<String>> cells(Solution solution, Route route, boolean isLast) {
    List<List<String>> rows = new ArrayList<>();
    for (int stop = route.path().size(); stop > 0; stop--) {
      rows.add(new ArrayList<>());
    }
    loads.forEach(load -> addLoad(((Constraint) load).amounts(), route, rows));
    List<String> totals = rows.get(rows.size() - 1);
    for (Rule rule : others) {
      double value =
          isLast && RuleOutput.isOfSolution(rule)
              ? solution.objective(rule.name())
              : route.value(rule.name());
      totals.add(NumberText.cost(value));
    }
    if (instance.hasOtherCosts()) {
      double ofRoutes = isLast ? solution.vehicles().stream().mapToDouble(Route::cost).sum() : 0;
      double rest = isLast ? solution.cost() - ofRoutes - lostPrizes(solution) : 0;
      totals.add(
          NumberText.cost(
              RuleOutput.statedCost(instance, route)
                  + (Math.abs(rest) > 1e-9 * Math.abs(ofRoutes) ? rest : 0)));
    }
    for (List<String> row : rows) {
      while (row.size() < header.size()) {
        row.add("");
      }
    }
    return rows;
  }

  private double lostPrizes(Solution solution) {
    return solution.leftOut().stream().mapToDouble(instance::prize).sum();
  }

  /** Returns the cells of a customer that is left out, whose cost is its prize. */
  List<String> cellsOfLeftOut(int customer) {
    List<String> cells = new ArrayList<>();
    for (Rule load : loads) {
      cells.addAll(List.of(NumberText.plain(((Constraint) load).amounts().get(customer)), ""));
    }
    others.forEach(rule -> cells.add(""));
    cells.add(NumberText.cost(instance.prize(customer)));
    return cells;
  }

  /** Adds a load's two cells to each row. The sums are decimal, so that the last is exactly 0. */
  private static void addLoad(List<Double> amounts, Route route, List<List<String>> rows) {
    BigDecimal aboard = BigDecimal.ZERO;
    for (int stop = rows.size() - 1; stop >= 0; stop--) {
      double amount = stop == 0 || stop > route.size() ? 0 : amounts.get(route.customer(stop - 1));
      rows.get(stop).add(NumberText.plain(amount));
      rows.get(stop).add(NumberText.plain(aboard.doubleValue()));
      aboard = aboard.add(BigDecimal.valueOf(amount));
    }
  }
}

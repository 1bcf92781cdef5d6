package tourlab.view.problem;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;
import tourlab.core.NumberText;
import tourlab.io.solution.RuleOutput;
import tourlab.io.solution.UsedRoutes;
import tourlab.problem.Cost;
import tourlab.problem.Instance;
import tourlab.problem.Route;
import tourlab.problem.Rule;
import tourlab.problem.Solution;
import tourlab.table.TableBuilder;
import tourlab.view.drawing.ColumnFit;
import tourlab.view.drawing.CostText;
import tourlab.view.drawing.DisplayFormat;
import tourlab.view.drawing.Palette;
import tourlab.view.drawing.TablePanel;
import tourlab.view.map.FleetText;
import tourlab.view.map.RouteColours;
import tourlab.view.map.RuleText;

/**
 * The table in a solution's picture, with each route's vehicle, length and rules, and its load as a
 * bar.
 */
final class RouteTablePanel {
  /** The width that the dots and the bars of the loads need, in points. */
  private static final int BAR_WIDTH = 80;

  private RouteTablePanel() {}

  /** Returns the panel, which grows from the least width to make room for the rules. */
  static TablePanel of(RouteColours colours, int minWidth, int maxWidth, int height) {
    Solution solution = colours.solution();
    Instance instance = solution.instance();
    List<Route> routes = UsedRoutes.of(solution);
    boolean hasRouteLimit = ProblemViews.hasRouteLimit(instance);
    TableBuilder<Integer> rows =
        TableBuilder.range("loads", 0, routes.size())
            .stringColumn("route", row -> (row + 1) + (routes.get(row).feasible() ? "" : " !"));
    addVehicles(rows, solution);
    String loadName = instance.hasPickups() ? "peak load" : "load";
    rows.intColumn("stops", row -> routes.get(row).size())
        .doubleColumn(
            hasRouteLimit ? "duration" : "length",
            row -> hasRouteLimit ? routes.get(row).duration() : routes.get(row).length())
        .doubleColumn(loadName, row -> routes.get(row).peakLoad());
    List<String> besideBar = new ArrayList<>(List.of(loadName));
    if (instance.hasVehicleTypes()) {
      rows.doubleColumn("capacity", row -> routes.get(row).vehicleType().capacity());
      besideBar.add("capacity");
    }
    int fixed = rows.table().columnCount();
    CostText costs = CostText.of(solution);
    if (costs.hasOtherCosts()) {
      rows.doubleColumn("cost", row -> costs.rest(routes.get(row)));
    }
    int least =
        instance.isRich()
            ? Math.max(minWidth, TablePanel.widthFor(rows.table()) + BAR_WIDTH)
            : minWidth;
    List<Rule> rules = RuleOutput.ofRoutes(solution);
    addRules(rows, routes, rules, solution.brokenRules());
    Table table = rows.table();
    ColumnFit fit = ColumnFit.of(table, fixed, least, Math.max(least, maxWidth), BAR_WIDTH);
    // The load stands last, beside its bar.
    Column<?>[] last = besideBar.stream().map(table::column).toArray(Column<?>[]::new);
    table.removeColumns(last).addColumns(last);

    int[] used = UsedRoutes.vehicles(solution).toArray();
    IntFunction<Color> colour = row -> colours.colour(used[row]);
    TablePanel panel =
        fit.panel(table, height)
            .swatches(colour)
            .bars(
                table.doubleColumn(loadName).asDoubleArray(),
                row -> routes.get(row).vehicleType().capacity(),
                colour)
            .boldRows(row -> !routes.get(row).feasible());
    panel.addLegendEntry(
        instance.hasVehicleTypes()
            ? "capacity"
            : "capacity " + NumberText.plain(instance.capacity()),
        (context, x, y) -> context.fillRect(x + 5, y - 6, 1.2, 12, Palette.FOREGROUND));
    String shared =
        Stream.concat(
                solution.leftOut().isEmpty() ? Stream.empty() : Stream.of("lost prizes"),
                instance.rules().stream()
                    .filter(rule -> !rules.contains(rule) && solution.objective(rule.name()) != 0)
                    .map(rule -> DisplayFormat.shortName(rule.name())))
            .collect(Collectors.joining(", "));
    if (!shared.isEmpty()) {
      panel.addLegendNote("in no route's cost: " + shared);
    }
    return panel;
  }

  /** Adds each route's letter and vehicle, and its depots if there are several. */
  private static void addVehicles(TableBuilder<Integer> rows, Solution solution) {
    Instance instance = solution.instance();
    List<Route> routes = solution.usedRoutes();
    if (FleetText.isMixed(instance)) {
      List<String> letters = FleetText.letters(instance);
      rows.stringColumn("type", row -> letters.get(routes.get(row).vehicleTypeIndex()));
    }
    if (instance.hasVehicleTypes()) {
      List<String> names = solution.vehicleNames();
      rows.stringColumn("vehicle", row -> DisplayFormat.shortName(names.get(row)));
    }
    if (instance.depots().size() > 1) {
      rows.stringColumn(
          "depot",
          row ->
              DisplayFormat.shortName(FleetText.depots(instance, routes.get(row).vehicleType())));
    }
  }

  /** Adds the broken constraints first, so that they are the last to be left out. */
  private static void addRules(
      TableBuilder<Integer> rows, List<Route> routes, List<Rule> rules, List<String> broken) {
    Comparator<Rule> order =
        Comparator.comparing(
            rule -> broken.contains(rule.name()) ? 0 : rule instanceof Cost ? 1 : 2);
    for (Rule rule : rules.stream().sorted(order).toList()) {
      String name = rule.name();
      // The built-in limit on stops has the name of a fixed column.
      String column = rows.table().containsColumn(name) ? name + " (rule)" : name;
      if (rule instanceof Cost) {
        rows.doubleColumn(column, row -> routes.get(row).value(name));
      } else {
        rows.stringColumn(
            column,
            row ->
                RuleText.value(rule, routes.get(row))
                    + (routes.get(row).excess(name) > 0 ? " !" : ""));
      }
    }
  }
}

package tourlab.view.problem;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import tech.tablesaw.api.Table;
import tourlab.core.NumberText;
import tourlab.core.TimeFormat;
import tourlab.problem.Instance;
import tourlab.problem.Internal;
import tourlab.problem.VehicleType;
import tourlab.table.TableBuilder;
import tourlab.view.drawing.CanvasPanel;
import tourlab.view.drawing.DisplayFormat;
import tourlab.view.drawing.Figure;
import tourlab.view.drawing.TablePanel;
import tourlab.view.drawing.TableText;
import tourlab.view.drawing.ViewContent;
import tourlab.view.map.DisplayNames;
import tourlab.view.map.FleetText;

/** Shows vehicle types, by themselves and as a table in an instance's picture. */
@Internal
public final class FleetViews {
  private static final int MAX_ROWS = 12;

  private FleetViews() {}

  /** Writes a line for each type. Only an instance knows the depots, so the table has none. */
  public static ViewContent types(List<VehicleType> types) {
    List<String> lines =
        types.stream().map(type -> DisplayFormat.oneLine(type.toString())).toList();
    return new ViewContent(
        ViewContent.Form.TEXT,
        String.join("\n", lines),
        byTime ->
            Figure.column(
                lines.stream()
                    .map(line -> Figure.blank(620, 0).titled("", line))
                    .toArray(Figure[]::new)),
        () ->
            TableBuilder.of("vehicle types", types)
                .stringColumn("type", VehicleType::name)
                .doubleColumn(
                    "count",
                    type -> type.count().isPresent() ? type.count().getAsInt() : Double.NaN)
                .doubleColumn("capacity", VehicleType::capacity)
                .doubleColumn("fixed cost", VehicleType::fixedCost)
                .doubleColumn("cost per distance", VehicleType::costPerDistance)
                .table());
  }

  /** Returns an instance's types, without the columns in which every type has the default. */
  static Table table(Instance instance) {
    List<VehicleType> types = instance.vehicleTypes();
    TimeFormat times = new TimeFormat(instance.onClock());
    TableBuilder<VehicleType> rows = TableBuilder.of("vehicle types", types);
    if (FleetText.isMixed(instance)) {
      List<String> letters = FleetText.letters(instance);
      rows.stringColumn("letter", type -> letters.get(types.indexOf(type)));
    }
    rows.stringColumn("type", type -> DisplayFormat.shortName(type.name()))
        .stringColumn(
            "count", type -> type.count().isPresent() ? "" + type.count().getAsInt() : "any")
        .doubleColumn("capacity", VehicleType::capacity);
    if (types.stream().anyMatch(type -> type.fixedCost() != 0)) {
      rows.doubleColumn("fixed cost", VehicleType::fixedCost);
    }
    if (types.stream().anyMatch(type -> type.costPerDistance() != 1)) {
      rows.doubleColumn("per distance", VehicleType::costPerDistance);
    }
    BiConsumer<String, Function<VehicleType, String>> addUnlessEmpty =
        (column, text) -> {
          if (types.stream().map(text).anyMatch(cell -> !cell.isEmpty())) {
            rows.stringColumn(column, text);
          }
        };
    boolean ownDepots =
        instance.depots().size() > 1 || types.stream().anyMatch(type -> type.end().isEmpty());
    addUnlessEmpty.accept("depot", type -> ownDepots ? FleetText.depots(instance, type) : "");
    addUnlessEmpty.accept("shift", type -> new DisplayNames(instance).of(type.shift()));
    addUnlessEmpty.accept(
        "time limit",
        type -> Double.isFinite(type.timeLimit()) ? times.span(type.timeLimit()) : "");
    addUnlessEmpty.accept(
        "route limit",
        type -> Double.isFinite(type.routeLimit()) ? NumberText.plain(type.routeLimit()) : "");
    addUnlessEmpty.accept(
        "may serve",
        type ->
            type.allowedCustomers()
                .map(some -> some.size() + " of " + instance.customers())
                .orElse(""));
    return rows.table();
  }

  /** Returns the table of the types as text, for the plain form of an instance's view. */
  static String text(Instance instance) {
    return new TableText(table(instance), MAX_ROWS).text();
  }

  /** Returns the table as a panel that keeps all its rows when a grid shrinks it. */
  static CanvasPanel panel(Instance instance, int minWidth) {
    Table table = table(instance);
    int rows = Math.min(table.rowCount(), MAX_ROWS + 1);
    return new CanvasPanel(
        new TablePanel(
            table,
            Math.max(minWidth, TablePanel.widthFor(table)),
            TablePanel.heightFor(rows) - 30));
  }
}

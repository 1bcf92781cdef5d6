package tourlab.io.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tourlab.core.SizeLimits;
import tourlab.core.Suggestion;
import tourlab.io.draft.InstanceDraft;
import tourlab.io.draft.ReadOptions;
import tourlab.io.file.InputLocation;
import tourlab.io.matrix.MatrixFile;
import tourlab.io.sheet.RowStream;
import tourlab.io.sheet.TableRow;
import tourlab.io.unit.MeasurementUnit;
import tourlab.problem.Distances;
import tourlab.problem.InputException;
import tourlab.problem.Internal;
import tourlab.problem.Metric;
import tourlab.problem.Rounding;

/**
 * Reads a table of places and demands into a draft, whether it comes from a text, a workbook, JSON
 * or memory. Every line and column is used, skipped as harmless, named in a note, or refused.
 */
@Internal
public final class CustomerTable {
  private CustomerTable() {}

  /** Refuses a name that is not the name of a column role. */
  public static void checkRole(String name) {
    ColumnRole.named(name);
  }

  /** Reads a table that is the whole input. It must have at least one row. */
  public static InstanceDraft read(String name, RowStream table, ReadOptions options)
      throws IOException {
    return read(name, table, List.of(), options.hasMatrix(), null, options);
  }

  /**
   * Reads a table that is only a part of its file.
   *
   * @param extraLines lines from outside the table that may state its settings
   * @param hasMatrix whether a matrix will give the distances
   * @param ownFleet the file's own table of vehicles, which one in the options replaces
   */
  public static InstanceDraft read(
      String name,
      RowStream table,
      List<TableRow> extraLines,
      boolean hasMatrix,
      @Nullable VehicleTable ownFleet,
      ReadOptions options)
      throws IOException {
    options.markUsed(
        ReadOptions.FormatOption.DEPOT,
        ReadOptions.FormatOption.COLUMN,
        ReadOptions.FormatOption.DECIMAL);
    VehicleTable fleet = options.hasFleet() ? FleetFile.takeGiven(options).orElseThrow() : ownFleet;
    List<TableRow> top = table.top();
    TableHeader header = TableHeader.best(top, options).orElseThrow();
    int headerIndex =
        top.stream().map(TableRow::location).toList().lastIndexOf(header.row.location());
    TableLayout layout =
        new TableLayout(
            header,
            top.subList(headerIndex + 1, top.size()),
            table.separator(),
            fleet != null,
            options);
    layout.addTo(options.log);
    if (!layout.has(ColumnRole.DEMAND) && layout.axes.isEmpty() && MatrixFile.isMatrix(top)) {
      throw MatrixFile.refuseAsInstance(layout.location);
    }
    layout.header.check(!layout.axes.isEmpty() || layout.matrix != null || hasMatrix, options);
    UnusedColumns unusedColumns = new UnusedColumns(layout);
    TableBody body = new TableBody(layout, unusedColumns);
    table.forEachFrom(headerIndex + 1, row -> body.add(checkWidth(row, header.row, table)));
    List<TableEntry> rows = body.finish();
    layout.noteGuesses();

    // If the header has two rows, the upper row is not metadata.
    List<TableRow> metadataRows = new ArrayList<>(extraLines);
    metadataRows.addAll(
        top.subList(
            0,
            header.row.texts().equals(top.get(headerIndex).texts())
                ? headerIndex
                : headerIndex - 1));
    metadataRows.addAll(body.metadataRows);
    FleetSettings settings = new FleetSettings(layout);
    TableLoads loads = new TableLoads(layout, settings);
    List<TableEntry> nodes =
        depotsAndCustomers(rows, layout, fleet == null ? List.of() : fleet.depotLabels());
    new MetadataLines(settings, loads, layout, nodes.stream().filter(node -> node.isDepot).count())
        .read(metadataRows, table.separator());
    if (fleet != null) {
      loads.addFleet(fleet);
    }

    InstanceDraft draft = toDraft(name, nodes, rows, loads, layout);
    loads.addTo(draft, nodes);
    new TableOrders(draft, nodes, layout).addToDraft();
    layout.logColumns(options.log);
    layout.windows.addTo(draft, nodes);
    settings.addTo(draft, nodes, loads.listedVehicles());
    TableLabels.addTo(draft, nodes, layout);
    TableFleet vehicles = tableFleet(draft, nodes, layout);
    vehicles.openRoutes = settings.openRoutes;
    if (fleet == null) {
      vehicles.addImplied(loads.mixedCapacities);
    } else {
      vehicles.add(fleet, loads.fleetColumns);
    }
    draft.otherColumns = unusedColumns.texts(nodes);
    unusedColumns.noteUnused(
        layout.matrix == null ? List.of() : layout.matrix.applyTo(draft, nodes, options));
    return draft;
  }

  /**
   * Refuses a row that is wider than the header, because an unquoted separator inside a value
   * shifts every later cell.
   */
  static TableRow checkWidth(TableRow row, TableRow header, RowStream table) {
    int width = header.cells().size();
    if (table.isText()
        && row.cells().size() > width
        && row.filledWidth() > header.filledWidth()
        && !TableBody.isComment(row)) {
      throw row.refuse(
          "the row has %s cells, but the header has %s. Put a value that holds %s in double"
              + " quotes.",
          row.cells().size(), width, table.separator() == ',' ? "a comma" : "the separator");
    }
    return row;
  }

  /** Collects what the places say about the vehicles. */
  private static TableFleet tableFleet(
      InstanceDraft draft, List<TableEntry> nodes, TableLayout layout) {
    TableFleet fleet = new TableFleet(draft, layout.options);
    fleet.ends =
        IntStream.range(1, nodes.size())
            .filter(node -> nodes.get(node).isDepot && StopTypeColumn.isEnd(nodes.get(node)))
            .boxed()
            .toList();
    fleet.ends.forEach(
        end ->
            layout.options.note(
                nodes.get(end).location, "routes end at this place, which is not a customer."));
    for (ColumnRole role : ColumnRole.values()) {
      if (role.restrictsVehicles() && layout.has(role)) {
        if (!layout.hasFleet) {
          throw layout.location.refuse(
              "the column %s restricts the vehicles, but there is no table of them. Give one with"
                  + " %s.",
              layout.quotedHeader(role), Suggestion.FLEET);
        }
        fleet.restrictions.put(role, nodes.stream().map(node -> node.text(role)).toList());
      }
    }
    return fleet;
  }

  /**
   * Returns the first depot, the customers and then any further depots. Rows that repeat a depot
   * are left out with a note.
   */
  private static List<TableEntry> depotsAndCustomers(
      List<TableEntry> rows, TableLayout layout, List<String> fleetDepots) {
    DepotFinder finder = new DepotFinder(rows, layout, fleetDepots);
    List<TableEntry> depots = new ArrayList<>(finder.find());
    StopTypeColumn types = new StopTypeColumn(layout, depots.get(0));
    for (TableEntry row : types.furtherDepots(rows)) {
      if (depots.stream()
          .noneMatch(depot -> depot.equals(row) || finder.repeatsDepot(depot, row))) {
        depots.add(row);
      }
    }
    depots.sort(Comparator.comparing(StopTypeColumn::isEnd));
    depots.forEach(depot -> depot.isDepot = true);
    List<TableEntry> nodes = new ArrayList<>(depots.subList(0, 1));
    List<InputLocation> repeats = new ArrayList<>();
    for (TableEntry row : rows) {
      if (!row.isDepot && depots.stream().anyMatch(depot -> finder.repeatsDepot(depot, row))) {
        repeats.add(row.location);
        layout.options.log.leaveOut(row.location, "the depot once more");
      } else if (!row.isDepot) {
        nodes.add(row);
      }
    }
    if (!repeats.isEmpty()) {
      String more = repeats.size() > 1 ? "; so are " + (repeats.size() - 1) + " later ones." : ".";
      layout.options.notes.accept(
          repeats.get(0) + " is the depot once more, and is not a customer" + more);
    }
    layout.location.check(() -> SizeLimits.checkNodes(nodes.size(), InputException::new));
    types.check(nodes.subList(1, nodes.size()));
    nodes.addAll(depots.subList(1, depots.size()));
    return nodes;
  }

  private static InstanceDraft toDraft(
      String name,
      List<TableEntry> nodes,
      List<TableEntry> rows,
      TableLoads loads,
      TableLayout layout) {
    Metric metric = layout.isGeographic() ? Metric.GREAT_CIRCLE : Metric.EUCLIDEAN;
    Distances distances =
        layout.axes.isEmpty()
            ? null
            : Distances.of(metric, Rounding.EXACT, nodes.stream().map(TableEntry::point).toList());
    InstanceDraft draft =
        new InstanceDraft(layout.location, name, distances, loads.chooseLoads(nodes));
    draft.distanceUnit =
        layout.isGeographic() ? MeasurementUnit.KILOMETRE : layout.numbers.planeUnit();
    draft.depots = (int) nodes.stream().filter(node -> node.isDepot).count();
    draft.nodeLocation = node -> nodes.get(node).location;
    Map<TableEntry, Integer> order = new HashMap<>();
    rows.forEach(row -> order.put(row, order.size()));
    draft.rowOf = nodes.stream().mapToInt(node -> order.getOrDefault(node, 0)).toArray();
    draft.rowCount = rows.size();
    return draft;
  }
}

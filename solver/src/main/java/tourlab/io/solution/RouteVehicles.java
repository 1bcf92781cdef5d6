package tourlab.io.solution;

import static tourlab.io.solution.StopTable.key;

import java.util.List;
import java.util.function.Consumer;
import tourlab.io.file.InputLocation;
import tourlab.io.sheet.TableRow;
import tourlab.problem.Instance;
import tourlab.problem.VehicleType;

/**
 * Reads the vehicles of a stop list. A customer that was moved to another route still names its old
 * vehicle, so a route's first row decides, and a note points out any cell that disagrees with it.
 */
final class RouteVehicles {
  final VehicleAssignment assignment;

  private final StopTable table;
  private final Instance instance;
  private final Consumer<String> notes;
  private int routes;

  /** A row with the node that it refers to. */
  record NodeRow(TableRow row, int node) {}

  RouteVehicles(StopTable table, Instance instance, Consumer<String> notes) {
    this.table = table;
    this.instance = instance;
    this.notes = notes;
    assignment = new VehicleAssignment(instance);
  }

  /** Adds the next route, from its rows in the order of its stops, with any rows for depots. */
  void add(String label, List<NodeRow> rows) {
    if (!VehicleRoster.hasDistinctVehicles(instance)) {
      return;
    }
    NodeRow first = rows.get(0);
    TableRow deciding = first.row;
    if (!instance.isDepot(first.node)) {
      deciding = rows.stream().map(NodeRow::row).filter(this::names).findFirst().orElse(deciding);
    }
    String vehicle = table.text(deciding, StopList.VEHICLE);
    String type = table.text(deciding, StopList.VEHICLE_TYPE);
    assignment.addNamed(label, vehicle, names(deciding) ? type : onlyTypeAt(first.node));
    VehicleRoster.Slot slot = assignment.slot(routes++).orElse(null);
    if (slot == null) {
      return;
    }
    VehicleType driven = instance.vehicleTypes().get(slot.type());
    String decision =
        "route %s is driven by %s, as %s says"
            .formatted(
                label,
                InputLocation.quote(assignment.roster.name(slot)),
                deciding.location().position());
    for (int i = 0; i < rows.size(); i++) {
      NodeRow stop = rows.get(i);
      int depot = i == 0 ? driven.depot() : driven.end().orElse(-1);
      String difference =
          differs(stop.row, StopList.VEHICLE, vehicle)
              ? "vehicle"
              : differs(stop.row, StopList.VEHICLE_TYPE, driven.name())
                  ? "vehicle type"
                  : instance.isDepot(stop.node) && stop.node != depot ? "depot" : "";
      if (!difference.isEmpty()) {
        notes.accept(
            "%s: this row's %s is ignored, because %s."
                .formatted(stop.row.location(), difference, decision));
        return;
      }
    }
  }

  private boolean names(TableRow row) {
    return !(table.text(row, StopList.VEHICLE) + table.text(row, StopList.VEHICLE_TYPE)).isEmpty();
  }

  private boolean differs(TableRow row, String column, String wanted) {
    String text = table.text(row, column);
    return !text.isEmpty() && !key(text).equals(key(wanted));
  }

  /** Returns the name of the only type that starts at a node, or else an empty text. */
  private String onlyTypeAt(int node) {
    List<VehicleType> types =
        instance.vehicleTypes().stream().filter(type -> type.depot() == node).toList();
    return types.size() == 1 ? types.get(0).name() : "";
  }
}

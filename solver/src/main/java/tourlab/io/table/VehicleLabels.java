package tourlab.io.table;

import java.util.List;
import org.jspecify.annotations.Nullable;
import tourlab.io.draft.ReadOptions;
import tourlab.io.draft.VehicleDraft;
import tourlab.io.sheet.TableRow;

/**
 * Decides whether the rows of a table of vehicles are types or single vehicles, and what they are
 * called. Single vehicles such as "Van 1" and "Van 2" have these names as ids, and the type "Van".
 */
final class VehicleLabels {
  private final VehicleTable table;
  private final boolean counted;

  /** Whether the rows are types with no count, of which any number may be used. */
  private final boolean unlimited;

  /** The role whose values tell the rows apart; null if there is none. */
  private final @Nullable VehicleRole idRole;

  VehicleLabels(VehicleTable table, ReadOptions options) {
    this.table = table;
    counted = table.columns.has(VehicleRole.COUNT);
    boolean typed = table.columns.has(VehicleRole.TYPE);
    boolean named = table.columns.has(VehicleRole.ID) || table.columns.has(VehicleRole.NAME);
    idRole =
        isDistinct(VehicleRole.NAME) && (typed || (!counted && !table.columns.has(VehicleRole.ID)))
            ? VehicleRole.NAME
            : table.columns.has(VehicleRole.ID) ? VehicleRole.ID : null;
    long kinds =
        table.rows.stream()
            .map(
                row ->
                    List.of(table.text(row, VehicleRole.TYPE), table.text(row, VehicleRole.DEPOT)))
            .distinct()
            .count();
    unlimited = !counted && typed && !named && kinds == table.rows.size();
    if (unlimited) {
      options.note(
          table.location,
          "there is no column \"Count\", so each type has as many vehicles as needed.");
    } else if (!counted && !table.columns.has(VehicleRole.ID)) {
      options.note(table.location, "there is no column \"Count\", so each row is one vehicle.");
    } else if (counted) {
      table.rows.stream()
          .filter(row -> table.text(row, VehicleRole.COUNT).isEmpty() && id(row).isEmpty())
          .forEach(
              row ->
                  options.note(
                      row.location(),
                      "the count is empty, so there are as many of these vehicles as needed."));
    }
  }

  private boolean isDistinct(VehicleRole role) {
    return table.rows.stream()
            .map(row -> table.text(row, role))
            .filter(text -> !text.isEmpty())
            .distinct()
            .count()
        == table.rows.size();
  }

  private String id(TableRow row) {
    return idRole == null ? "" : table.text(row, idRole);
  }

  /** Returns the number of a row's vehicles; null if there are as many as needed. */
  @Nullable Integer count(TableRow row) {
    if (counted && (id(row).isEmpty() || !table.text(row, VehicleRole.COUNT).isEmpty())) {
      return table.count(row);
    }
    return unlimited ? null : 1;
  }

  private String typeName(TableRow row) {
    String type = table.text(row, VehicleRole.TYPE);
    String name = table.text(row, VehicleRole.NAME);
    if (!type.isEmpty() || name.isEmpty()) {
      return type;
    }
    return counted ? name : name.replaceFirst("[ _#-]*\\d{1,9}$", "");
  }

  /** Returns a new draft with a row's name, count and id. */
  VehicleDraft vehicle(TableRow row) {
    VehicleDraft vehicle = new VehicleDraft(row.location());
    vehicle.name = typeName(row);
    vehicle.count = count(row);
    String id = id(row);
    if (vehicle.count == null || vehicle.count != 1) {
      vehicle.name = vehicle.name.isEmpty() ? id : vehicle.name;
    } else if (!id.isEmpty() && !id.equals(vehicle.name)) {
      vehicle.ids = List.of(id);
    }
    return vehicle;
  }

  /** Returns the rows by every name that a customer's cell may use for them. */
  NameList names() {
    NameList names = new NameList("vehicle");
    for (int index = 0; index < table.rows.size(); index++) {
      TableRow row = table.rows.get(index);
      names.add(index, typeName(row));
      names.add(index, table.text(row, VehicleRole.NAME));
      names.add(index, table.text(row, VehicleRole.ID));
    }
    return names;
  }
}

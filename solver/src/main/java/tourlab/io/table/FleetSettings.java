package tourlab.io.table;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tourlab.core.Suggestion;
import tourlab.io.draft.InstanceDraft;
import tourlab.io.draft.LoadDimension;
import tourlab.io.draft.LocatedAmount;
import tourlab.io.draft.UnsupportedConstraints;
import tourlab.io.file.DecimalParser;
import tourlab.io.file.InputLocation;
import tourlab.io.unit.Amount;
import tourlab.io.unit.MeasurementUnit;
import tourlab.io.vocabulary.Vocabulary;

/**
 * Collects the settings that apply to all vehicles: the capacities, the fleet size, the limits, the
 * costs and a default service time. They come from the lines around a table, or from a column that
 * has one value throughout.
 */
final class FleetSettings {
  private static final String LENGTH = ColumnRole.LIMIT.toString();
  private static final String DURATION = "limit on time";
  private static final String DRIVING = "limit on driving";

  /** Whether a line says that routes do not return. */
  boolean openRoutes;

  private final TableLayout layout;

  /** The first nonzero value of each setting, by its name. Zero means that it is not given. */
  private final Map<String, LocatedAmount> values = new HashMap<>();

  FleetSettings(TableLayout layout) {
    this.layout = layout;
  }

  /** Sets the value of a role. A limit's unit and label say which of the limits it is. */
  void set(ColumnRole role, ColumnHeader label, LocatedAmount value) {
    MeasurementUnit unit = value.amount().unit();
    if (role == ColumnRole.LIMIT && unit != null && unit.isTime()) {
      set(Vocabulary.is("limit.driving", label.words()) ? DRIVING : DURATION, value);
    } else {
      set(role.toString(), value);
    }
  }

  /** Sets a value, which must agree with any earlier value of the same setting. */
  void set(String name, LocatedAmount value) {
    if (value.amount().value() != 0) {
      LocatedAmount first = values.putIfAbsent(name, value);
      if (first == null) {
        layout.options.log.settings.put(name, value.amount().toString());
      } else {
        checkSame(name.replace('_', ' '), first.amount(), value.amount(), value.location());
      }
    }
  }

  @Nullable LocatedAmount get(String name) {
    return values.get(name);
  }

  private static void checkSame(String name, Amount first, Amount other, InputLocation where) {
    MeasurementUnit unit = first.unit();
    boolean converts = unit == null || other.unit() == null || other.unit().convertsTo(unit);
    if (converts
        && first.value()
            == (unit == null ? other.value() : other.valueIn(unit, "the " + name, where))) {
      return;
    }
    String evidence = "a second value for the " + name + ", " + other + " beside " + first + ",";
    String remedy =
        "Give one value, or if they stand in a column, ignore it with "
            + Suggestion.IGNORE_COLUMN
            + ".";
    if (converts) {
      throw UnsupportedConstraints.MIXED_FLEET.refuse(
          where,
          evidence,
          "Describe the vehicles in a table of their own, with "
              + Suggestion.FLEET
              + ". "
              + remedy);
    }
    throw name.startsWith(ColumnRole.CAPACITY.toString())
        ? LoadDimension.refuseWithoutColumn(where, evidence)
        : where.refuse("%s is in another kind of unit. %s", evidence, remedy);
  }

  /** Returns the different values in a column of a setting, each with its first location. */
  static List<LocatedAmount> values(TableColumn column, ColumnRole role, List<TableEntry> nodes) {
    Set<String> seen = new HashSet<>();
    return nodes.stream()
        .filter(row -> !row.isMissing(column) && seen.add(row.cell(column).text()))
        .map(row -> new LocatedAmount(row.amount(column, role), row.location))
        .toList();
  }

  /**
   * Adds the settings to a draft, from the lines around the table and from its columns.
   *
   * @param listedVehicles how many vehicles the same capacity is listed for, which is then the
   *     fleet
   */
  void addTo(InstanceDraft draft, List<TableEntry> nodes, int listedVehicles) {
    for (TableColumn column : layout.columns) {
      ColumnRole role = column.role;
      if (role != null
          && (role == ColumnRole.LIMIT || role == ColumnRole.VEHICLES || role.needsOneValue())) {
        values(column, role, nodes).forEach(value -> set(role, column.parsedHeader, value));
      }
    }
    addLimits(draft);
    addCosts(draft);
    LocatedAmount vehicles = get(ColumnRole.VEHICLES.toString());
    if (vehicles != null) {
      draft.fleetLocation = vehicles.location();
      draft.vehicles =
          DecimalParser.parseCappedCount(
              vehicles.amount().toString(), "the number of vehicles", draft.fleetLocation);
    } else if (listedVehicles > 1) {
      draft.vehicles = listedVehicles;
      layout.options.note(
          draft.capacityLocation,
          "a capacity is listed for each of %s vehicles, so there are no more.",
          listedVehicles);
    }
    if (layout.has(ColumnRole.SERVICE) || get(ColumnRole.SERVICE.toString()) != null) {
      addServiceTimes(draft, nodes, ColumnRole.SERVICE);
    }
  }

  /**
   * Adds the limits. A table's only limit is its route limit, toward which service times count.
   * Beside a limit on time, the others are on the driving alone.
   */
  private void addLimits(InstanceDraft draft) {
    LocatedAmount duration = get(DURATION);
    LocatedAmount driving = get(DRIVING);
    LocatedAmount time = duration != null ? duration : driving;
    LocatedAmount routeLimit = time != null ? time : get(LENGTH);
    if (routeLimit != null) {
      draft.routeLimit = routeLimit.amount();
      draft.limitLocation = routeLimit.location();
    }
    draft.maxDistance = time == null ? null : get(LENGTH);
    draft.maxDrivingTime =
        duration == null || driving == null || duration.amount().equals(driving.amount())
            ? null
            : driving;
    draft.maxStops = get(ColumnRole.MAX_STOPS.toString());
  }

  /**
   * Adds the costs. Without a fixed cost or prizes, a cost for each kilometre would change no
   * route.
   */
  private void addCosts(InstanceDraft draft) {
    draft.fixedCost = get(ColumnRole.FIXED_COST.toString());
    LocatedAmount perDistance = get(ColumnRole.DISTANCE_COST.toString());
    if (draft.fixedCost != null
        || layout.options.fixedCost != null
        || layout.hasFleet
        || !draft.prizes.isEmpty()) {
      draft.distanceCost = perDistance;
    } else if (perDistance != null) {
      layout.options.note(
          perDistance.location(), "the cost of the distance has no effect without a fixed cost.");
    }
  }

  private void addServiceTimes(InstanceDraft draft, List<TableEntry> nodes, ColumnRole role) {
    draft.serviceTimeSource =
        Optional.of(layout.has(role) ? layout.quotedHeader(role) : "the service time");
    nodes.forEach(node -> layout.numbers.observe(node.cell(role), role));
    boolean usable =
        nodes.stream()
            .allMatch(
                row ->
                    row.isDepot
                        ? row.isMissing(role) || row.value(role) == 0
                        : row.cell(role).blank() || row.value(role) >= 0);
    // Without a limit, windows or a speed, service times have no effect, so invalid ones are not
    // refused.
    boolean limited = layout.options.limitsRoutes() || draft.routeLimit != null || layout.hasFleet;
    if (usable || limited || layout.options.speed != null || draft.hasWindows()) {
      LocatedAmount stated = get(role.toString());
      Amount defaultTime = stated == null ? Amount.ZERO : stated.amount();
      draft.serviceTimes =
          nodes.stream()
              .map(row -> row.amountOr(role, row.isDepot ? Amount.ZERO : defaultTime))
              .toList();
    }
  }
}

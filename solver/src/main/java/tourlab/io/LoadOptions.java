package tourlab.io;

import static tourlab.core.Arguments.checkNotNull;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import tourlab.core.NumberText;
import tourlab.io.draft.CapacityOption;
import tourlab.io.draft.ReadOptions;
import tourlab.io.file.InputLocation;
import tourlab.io.file.UserPaths;
import tourlab.io.table.CustomerTable;
import tourlab.io.table.VehicleRole;
import tourlab.io.unit.Amount;
import tourlab.io.unit.MeasurementUnit;
import tourlab.io.unit.VehicleSpeed;
import tourlab.problem.Constraint;
import tourlab.problem.Cost;
import tourlab.problem.InputException;
import tourlab.problem.Rounding;

/**
 * Options for loading an instance, which supply what a file does not state, or override what it
 * states. The options are immutable, so each {@code with} method returns a copy.
 *
 * <pre>{@code
 * Instances.load("week12.xlsx", LoadOptions.none().withCapacity(900).withSheet("Monday"))
 * }</pre>
 */
public final class LoadOptions {
  final ReadOptions values;

  private LoadOptions(ReadOptions values) {
    this.values = values;
  }

  /** Returns the empty options, with which everything comes from the file. */
  public static LoadOptions none() {
    return new LoadOptions(new ReadOptions());
  }

  private LoadOptions with(Consumer<ReadOptions> change) {
    ReadOptions copy = values.copy();
    change.accept(copy);
    return new LoadOptions(copy);
  }

  /**
   * Sets the capacity of a vehicle, in the unit of the demands. A table of customers usually needs
   * this.
   */
  public LoadOptions withCapacity(double load) {
    return with(copy -> copy.capacities = List.of(new CapacityOption("", Amount.of(load))));
  }

  /** Sets the capacity of a vehicle with its unit, such as {@code "2.5 t"}. */
  public LoadOptions withCapacity(String load) {
    return withCapacities(checkNotNull(load, "load"));
  }

  /**
   * Sets a vehicle's capacities for several kinds of load, such as {@code withCapacities("900 kg",
   * "volume=12")}. A capacity belongs to the load that it names, or else to the load whose unit it
   * fits, or else to the next load in the file. In a table, a load's name is its column's header.
   * In VRPLIB and VROOM files, the loads are named "demand", "load 2", and so on.
   */
  public LoadOptions withCapacities(String... capacities) {
    List<CapacityOption> all = new ArrayList<>();
    for (String typed : checkNotNull(capacities, "capacities")) {
      // A header may contain an equals sign, but an amount never does.
      int at = checkNotNull(typed, "capacity").lastIndexOf('=');
      all.add(
          new CapacityOption(
              typed.substring(0, Math.max(0, at)).strip(),
              amount(typed.substring(at + 1), "The capacity", "2500 or 2.5t")));
    }
    return with(copy -> copy.capacities = List.copyOf(all));
  }

  /** Sets the largest number of customers on a route. This adds the constraint named "stops". */
  public LoadOptions withMaxStops(int limit) {
    Constraint.maxStops(limit);
    return with(copy -> copy.maxStops = limit);
  }

  /**
   * Sets the cost of each vehicle in use, in the unit of the cost. This adds the cost named
   * "vehicles". A cost of 0 removes the file's.
   */
  public LoadOptions withFixedCost(double cost) {
    return withFixedCost(NumberText.plain(cost));
  }

  /** Sets the cost of each vehicle as the driving that costs as much, such as {@code "20 km"}. */
  public LoadOptions withFixedCost(String cost) {
    Amount amount = amount(checkNotNull(cost, "cost"), "The fixed cost", "100 or 20km");
    Cost.perVehicle(amount.value());
    return with(copy -> copy.fixedCost = amount);
  }

  /** Sets the limit on a route's distance alone, in the unit of the distances. */
  public LoadOptions withMaxDistance(double limit) {
    return withMaxDistance(NumberText.plain(limit));
  }

  /**
   * Sets the limit on a route's distance alone with its unit, such as {@code "50 km"}. It holds
   * beside any limit on time, and even if the cost is the travel time.
   */
  public LoadOptions withMaxDistance(String limit) {
    Amount amount =
        limit(limit, "The limit on distance", "120 or 50km", MeasurementUnit.UNSPECIFIED_LENGTH)
            .withDefaultUnit(MeasurementUnit.UNSPECIFIED_LENGTH);
    return with(copy -> copy.maxDistance = amount);
  }

  /** Sets the limit on a route's duration, for an instance whose times are plain numbers. */
  public LoadOptions withMaxDuration(double limit) {
    return withMaxDuration(NumberText.plain(limit));
  }

  /**
   * Sets the limit on a route's driving, waiting and service together, such as {@code "8 h"}. It
   * holds beside any limit on distance.
   */
  public LoadOptions withMaxDuration(String limit) {
    Amount amount =
        limit(limit, "The limit on duration", "8h or 90min", MeasurementUnit.UNSPECIFIED_TIME);
    return with(copy -> copy.maxDuration = amount);
  }

  private static Amount limit(String typed, String what, String example, MeasurementUnit kind) {
    Amount amount = amount(checkNotNull(typed, "limit"), what, example);
    if (!(amount.value() > 0) || (amount.unit() != null && !amount.unit().convertsTo(kind))) {
      throw new InputException(
          "%s is %s. Give a positive %s, like %s."
              .formatted(what, InputLocation.quote(typed), kind.kind(), example));
    }
    return amount;
  }

  private static Amount amount(String typed, String what, String example) {
    Amount.Written written = Amount.split(typed.strip());
    try {
      return new Amount(Double.parseDouble(written.number()), written.unit());
    } catch (NumberFormatException e) {
      throw new InputException(
          what
              + " is "
              + InputLocation.quote(typed)
              + ". Give a number, alone or with a usual unit, like "
              + example
              + ".",
          e);
    }
  }

  /** Sets the size of the fleet, which is the largest number of routes allowed. */
  public LoadOptions withVehicles(int count) {
    return with(copy -> copy.vehicles = count);
  }

  /**
   * Takes the vehicles from a table in a CSV or xlsx file, instead of from the instance's file. The
   * table has a row for each vehicle type or for each vehicle, with headers such as Type, Count,
   * Capacity, Fixed cost, Cost per km, Shift, Max hours, Max distance, Depot, End and Customers. A
   * sheet of vehicles in the customers' own workbook is read without this option.
   */
  public LoadOptions withFleet(Path file) {
    checkNotNull(file, "file");
    return with(
        copy -> {
          copy.fleetFile = file;
          copy.fleetRows = null;
        });
  }

  /** Takes the vehicles from the file with this path, as {@link #withFleet(Path)} does. */
  public LoadOptions withFleet(String file) {
    return withFleet(UserPaths.of(file));
  }

  /**
   * Takes the vehicles from a table in memory, whose cells are as in {@link Instances#fromRows}.
   */
  public LoadOptions withFleetRows(String name, List<String> headers, List<List<Object>> rows) {
    ReadOptions.Rows table =
        new ReadOptions.Rows(
            checkNotNull(name, "name"),
            List.copyOf(checkNotNull(headers, "headers")),
            List.copyOf(checkNotNull(rows, "rows")));
    return with(
        copy -> {
          copy.fleetFile = null;
          copy.fleetRows = table;
        });
  }

  /** Makes the objective first the number of vehicles, and then the other costs. */
  public LoadOptions withFewestVehicles() {
    return with(copy -> copy.fewestVehicles = true);
  }

  /** Sets how distances are rounded, instead of the rule that is usual for the file's format. */
  public LoadOptions withRounding(Rounding other) {
    return with(copy -> copy.rounding = checkNotNull(other, "rounding"));
  }

  /** Sets the limit on the sum of a route's length and its service times. */
  public LoadOptions withRouteLimit(double limit) {
    return with(copy -> copy.routeLimit = Amount.of(limit));
  }

  /**
   * Sets the route limit with its unit, such as {@code "50 km"}. If there is a speed or a matrix of
   * durations, the limit may be a time, such as {@code "8 h"}.
   */
  public LoadOptions withRouteLimit(String limit) {
    checkNotNull(limit, "limit");
    Amount amount = amount(limit, "The route limit", "120 or 50km");
    return with(copy -> copy.routeLimit = amount);
  }

  /**
   * Sets the speed from which travel times are computed. It is in km/h, or in mph if the distances
   * are in miles. If neither the distances nor the times have a unit, a travel time is simply the
   * distance divided by this number.
   */
  public LoadOptions withSpeed(double speed) {
    return withSpeed(NumberText.plain(speed));
  }

  /** Sets the speed with its unit, such as {@code "30 km/h"} or {@code "20 mph"}. */
  public LoadOptions withSpeed(String speed) {
    checkNotNull(speed, "speed");
    VehicleSpeed read = VehicleSpeed.parse(speed);
    return with(copy -> copy.speed = read);
  }

  /**
   * Takes the distances from another file. That file may be a square table, a list of legs, or a
   * JSON response from OSRM, openrouteservice or Google. The matrix's places are matched to the
   * customers by name or id. If the places have neither, they are matched by their order.
   */
  public LoadOptions withMatrix(Path file) {
    return with(copy -> copy.matrices = List.of(checkNotNull(file, "file")));
  }

  /** Takes the distances from the file with this path, as {@link #withMatrix(Path)} does. */
  public LoadOptions withMatrix(String file) {
    return withMatrix(UserPaths.of(file));
  }

  /**
   * Takes the distances from several responses of a routing service, and assembles them into one
   * matrix. List the files row by row: first those that lead from the first origins to all
   * destinations, and then those for the next origins.
   */
  public LoadOptions withMatrices(String... files) {
    List<Path> paths = Arrays.stream(checkNotNull(files, "files")).map(UserPaths::of).toList();
    if (paths.isEmpty()) {
      throw new InputException("There is no file for the matrix. Give one or more.");
    }
    return with(copy -> copy.matrices = paths);
  }

  /** Chooses the depot, by its id or its name in the file. */
  public LoadOptions withDepot(String idOrName) {
    return with(copy -> copy.depot = checkNotNull(idOrName, "idOrName"));
  }

  /**
   * Chooses the sheet of the customers' workbook. If the customers are not in a workbook, this
   * chooses the sheet of the matrix's workbook.
   */
  public LoadOptions withSheet(String name) {
    return with(copy -> copy.sheet = checkNotNull(name, "name"));
  }

  /** Sets the encoding of a text file that has no byte-order mark, such as {@code windows-1251}. */
  public LoadOptions withEncoding(String name) {
    checkNotNull(name, "name");
    if (Charset.availableCharsets().values().stream()
        .noneMatch(
            known ->
                known.name().equalsIgnoreCase(name)
                    || known.aliases().stream().anyMatch(name::equalsIgnoreCase))) {
      throw new InputException(
          "There is no encoding "
              + InputLocation.quote(name)
              + ". Try UTF-8, windows-1250, windows-1251 or Shift_JIS.");
    }
    return with(copy -> copy.encoding = Charset.forName(name));
  }

  /**
   * Sets a table's decimal mark. With {@code ','}, the cell {@code 1,250} is one and a quarter.
   * With {@code '.'}, it is 1250.
   */
  public LoadOptions withDecimalMark(char mark) {
    if (mark != '.' && mark != ',') {
      throw new InputException("The decimal mark is '" + mark + "'. Give '.' or ','.");
    }
    return with(copy -> copy.decimalMark = mark);
  }

  /**
   * Sets the role of a table's column, for a header that Tourlab does not know or misreads.
   *
   * @param role id, name, x, y, latitude, longitude, position, demand, load, unit, depot, type,
   *     depot_x, depot_y, opens, closes, latest_end, window, service, capacity, vehicles, limit,
   *     max_stops, fixed_cost, distance_cost, prize, pickup, backhaul, allowed_vehicles,
   *     forbidden_vehicles, skills or ignore. The roles in a table of vehicles begin with
   *     "vehicle_", as vehicle_count, vehicle_capacity and vehicle_ignore do.
   */
  public LoadOptions withColumn(String header, String role) {
    checkNotNull(header, "header");
    checkNotNull(role, "role");
    boolean ofVehicles = VehicleRole.named(role).isPresent();
    if (!ofVehicles) {
      CustomerTable.checkRole(role);
    }
    Map<String, String> more =
        new LinkedHashMap<>(ofVehicles ? values.vehicleColumns : values.columns);
    more.put(header, role);
    return ofVehicles
        ? with(copy -> copy.vehicleColumns = more)
        : with(copy -> copy.columns = more);
  }

  /**
   * Sets the listener for notes on what was assumed or ignored, such as a row of totals. By
   * default, notes go to standard error.
   */
  public LoadOptions withNotes(Consumer<String> listener) {
    return with(copy -> copy.notes = checkNotNull(listener, "listener"));
  }

  /**
   * Sets the listener for a one-line summary of what was read: the customers, the depot, the
   * capacity, the distances and the units.
   */
  public LoadOptions withSummary(Consumer<String> listener) {
    return with(copy -> copy.summary = checkNotNull(listener, "listener"));
  }
}

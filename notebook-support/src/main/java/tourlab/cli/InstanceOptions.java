package tourlab.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tourlab.core.Suggestion;
import tourlab.io.Instances;
import tourlab.io.LoadOptions;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Rounding;

/**
 * The options that name the instance of {@code solve}, {@code check} and {@code inspect}, and say
 * how to read it.
 */
final class InstanceOptions {
  @Parameters(
      index = "0",
      paramLabel = "INSTANCE",
      description = "A file, a catalog name such as A-n32-k5, or a sample such as sample-40.")
  String instance = "";

  @Option(
      names = "--capacity",
      paramLabel = "[LOAD=]Q",
      description =
          "The capacity of a vehicle, such as 900 or 2.5t. Repeat it for several kinds of load, as"
              + " in --capacity 900kg --capacity volume=12.")
  List<String> capacities = new ArrayList<>();

  @Option(
      names = "--matrix",
      paramLabel = "FILE",
      description =
          "Road distances: a square table, a list of legs, or the JSON response of OSRM,"
              + " openrouteservice or Google. Repeat it for a matrix in several responses, row by"
              + " row.")
  List<String> matrices = new ArrayList<>();

  @Option(names = "--vehicles", paramLabel = "K", description = "The most routes allowed.")
  @Nullable Integer vehicles;

  @Option(
      names = "--fleet",
      paramLabel = "FILE",
      description =
          "A table of vehicles as CSV or xlsx, with columns such as type, count, capacity, fixed"
              + " cost, cost per km, shift and depot.")
  @Nullable String fleet;

  @Option(
      names = "--fewest-vehicles",
      description = "Minimise first the number of vehicles, and then the other costs.")
  boolean fewestVehicles;

  @Option(
      names = "--rounding",
      paramLabel = "round|exact|dimacs",
      description =
          "Whether distances are rounded to integers, left unrounded, or truncated to one decimal.")
  @Nullable Rounding rounding;

  @Option(
      names = "--route-limit",
      paramLabel = "L",
      description = "The limit on a route's length or time, such as 120, 50km or 8h.")
  @Nullable String routeLimit;

  @Option(
      names = "--max-distance",
      paramLabel = "D",
      description =
          "The limit on a route's distance alone, such as 80km, beside any limit on time.")
  @Nullable String maxDistance;

  @Option(
      names = "--max-duration",
      paramLabel = "T",
      description = "The limit on a route's driving, waiting and service together, such as 8h.")
  @Nullable String maxDuration;

  @Option(names = "--max-stops", paramLabel = "N", description = "The most customers on a route.")
  @Nullable Integer maxStops;

  @Option(
      names = "--fixed-cost",
      paramLabel = "C",
      description =
          "The cost of each vehicle in use: a number, or the driving that costs as much, such as"
              + " 20km.")
  @Nullable String fixedCost;

  @Option(
      names = "--speed",
      paramLabel = "V",
      description =
          "The speed that turns distances into travel times, such as 30 (km/h) or 20mph. Windows"
              + " with times of day need either a speed or a matrix with durations.")
  @Nullable String speed;

  @Option(
      names = "--depot",
      paramLabel = "NAME",
      description = "The depot: a table's row by name or id, or a TSPLIB node by id.")
  @Nullable String depot;

  @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook.")
  @Nullable String sheet;

  @Option(
      names = "--column",
      paramLabel = "HEADER=ROLE",
      description =
          "What a table's column holds: id, name, x, y, latitude, longitude, position, demand,"
              + " load, unit, depot, depot_x, depot_y, type, opens, closes, latest_end, window,"
              + " service, capacity, vehicles, limit, max_stops, fixed_cost, distance_cost, prize,"
              + " pickup, backhaul, allowed_vehicles, forbidden_vehicles, skills or ignore. In a"
              + " table of vehicles, the roles begin with vehicle_, as in vehicle_count.")
  List<String> columns = new ArrayList<>();

  @Option(names = "--decimal", paramLabel = "MARK", description = "A table's decimal mark: . or ,")
  @Nullable Character decimalMark;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The text's encoding, such as windows-1251.")
  @Nullable String encoding;

  /** Loads the instance, and passes on the reader's notes and its one-line summary. */
  Instance load(Consumer<String> messages, Consumer<String> summary) {
    return Instances.load(
        instance,
        options()
            .withSummary(summary)
            .withNotes(note -> messages.accept("Note: " + Suggestion.forCommandLine(note))));
  }

  LoadOptions options() {
    LoadOptions options = LoadOptions.none();
    options = options.withCapacities(capacities.toArray(String[]::new));
    options = matrices.isEmpty() ? options : options.withMatrices(matrices.toArray(String[]::new));
    options = vehicles == null ? options : options.withVehicles(vehicles);
    options = fleet == null ? options : options.withFleet(fleet);
    options = fewestVehicles ? options.withFewestVehicles() : options;
    options = rounding == null ? options : options.withRounding(rounding);
    options = routeLimit == null ? options : options.withRouteLimit(routeLimit);
    options = maxDistance == null ? options : options.withMaxDistance(maxDistance);
    options = maxDuration == null ? options : options.withMaxDuration(maxDuration);
    options = maxStops == null ? options : options.withMaxStops(maxStops);
    options = fixedCost == null ? options : options.withFixedCost(fixedCost);
    options = speed == null ? options : options.withSpeed(speed);
    options = depot == null ? options : options.withDepot(depot);
    options = sheet == null ? options : options.withSheet(sheet);
    options = decimalMark == null ? options : options.withDecimalMark(decimalMark);
    options = encoding == null ? options : options.withEncoding(encoding);
    for (String column : columns) {
      // A header may contain an equals sign, but a role never does.
      int at = column.lastIndexOf('=');
      if (at < 0) {
        throw new InputException("--column takes HEADER=ROLE, as in --column Weight=demand.");
      }
      options = options.withColumn(column.substring(0, at), column.substring(at + 1));
    }
    return options;
  }
}

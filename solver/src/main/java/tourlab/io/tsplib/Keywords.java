package tourlab.io.tsplib;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import tourlab.core.Spelling;
import tourlab.io.draft.ReadOptions;
import tourlab.io.draft.Unmodelled;
import tourlab.io.file.Location;

/** The keywords and sections that are read, and those that are known to leave the problem alone. */
final class Keywords {
  static final String COORDINATES = "NODE_COORD_SECTION";
  static final String DEMANDS = "DEMAND_SECTION";
  static final String DEPOTS = "DEPOT_SECTION";
  static final String DISPLAY = "DISPLAY_DATA_SECTION";
  static final String SERVICE_TIMES = "SERVICE_TIME_SECTION";
  static final String WINDOWS = "TIME_WINDOW_SECTION";
  static final String WEIGHTS = "EDGE_WEIGHT_SECTION";
  static final String CAPACITIES = "CAPACITY_SECTION";
  static final String NAMES = "NODE_NAME_SECTION";
  static final String IDS = "NODE_ID_SECTION";

  static final List<String> SECTIONS =
      List.of(
          COORDINATES,
          DEMANDS,
          DEPOTS,
          DISPLAY,
          SERVICE_TIMES,
          WINDOWS,
          WEIGHTS,
          CAPACITIES,
          NAMES,
          IDS);

  static final List<String> VALUES =
      List.of(
          "NAME",
          "TYPE",
          "DIMENSION",
          "CAPACITY",
          "VEHICLES",
          "DISTANCE",
          "SERVICE_TIME",
          "DEPOT",
          "SCALE",
          "EDGE_WEIGHT_TYPE",
          "EDGE_WEIGHT_FORMAT",
          "VEHICLES_MAX_DISTANCE",
          "VEHICLES_MAX_DURATION",
          "SPEED",
          "HOURLY_SPEED",
          "BEST_KNOWN",
          "EDGE_WEIGHT_UNIT",
          "DEMAND_UNIT",
          "CAPACITY_UNIT",
          "SERVICE_TIME_UNIT");

  private static final Map<String, String> SYNONYMS =
      Map.ofEntries(
          Map.entry("SALESMEN", "VEHICLES"),
          Map.entry("NUM_VEHICLES", "VEHICLES"),
          Map.entry("MAX_VEHICLES", "VEHICLES"),
          Map.entry("NUMBER_OF_VEHICLES", "VEHICLES"),
          Map.entry("TRUCKS", "VEHICLES"),
          Map.entry("VEHICLE_CAPACITY", "CAPACITY"),
          Map.entry("MAX_DISTANCE", "VEHICLES_MAX_DISTANCE"),
          Map.entry("SVC_TIME_SECTION", SERVICE_TIMES),
          Map.entry("TIME_WINDOWS_SECTION", WINDOWS),
          Map.entry("MAX_DURATION", "VEHICLES_MAX_DURATION"),
          Map.entry("NODE_COORDS_SECTION", COORDINATES),
          Map.entry("DEMANDS_SECTION", DEMANDS),
          Map.entry("DISTANCE_UNIT", "EDGE_WEIGHT_UNIT"));

  private static final Pattern UNIT_ENDING = Pattern.compile("_UNITS?(_OF_MEASURE(MENT)?)?$");
  private static final Pattern TYPES = Pattern.compile("A?D?C?VRPL?|A?TSP|CDVRP");
  private static final String ABOUT_THE_FILE =
      "COMMENTS?|NOTES?|DESCRIPTION|AUTHORS?|SOURCE|REFERENCE|LICEN[CS]E|DATE|CREATED|VERSION|SEEDS?|DISPLAY"
          + "|LABELS?|NAMES?|COLOU?RS?|SOLUTION|BEST|BKS|OPTIMAL|OPTIMUM|BOUND|UNITS?";
  private static final Pattern HARMLESS =
      Pattern.compile(
          "(?!UNITS?$)("
              + ABOUT_THE_FILE
              + ")(_(BY|ON|AT|VALUE|COST|SOLUTION))?|(LOWER|UPPER)_BOUND|(CREATION|INSTANCE)_\\w+"
              + "|DISPLAY_DATA_TYPE|NODE_COORD_TYPE|SEED_COORD_SECTION|TOUR_SECTION");
  private static final Pattern LIKELY_HARMLESS =
      Pattern.compile("(.*_)?(" + ABOUT_THE_FILE + ")(_.*)?");

  private Keywords() {}

  /** The usual spelling of a keyword. */
  static String usual(String typed) {
    String key = typed.toUpperCase(Locale.ROOT);
    key = key.contains("_UNIT") ? UNIT_ENDING.matcher(key).replaceFirst("_UNIT") : key;
    return SYNONYMS.getOrDefault(key, key);
  }

  static boolean holdsLabels(String key) {
    return key.equals(NAMES) || key.equals(IDS);
  }

  /** Whether a keyword that is not read may be passed over, with a note or without. */
  static boolean maySkip(String key) {
    return HARMLESS.matcher(key).matches() || LIKELY_HARMLESS.matcher(key).matches();
  }

  /** Accounts for a keyword that is not read: it is harmless, or is named, or is refused. */
  static void skip(String key, Location where, ReadOptions options) {
    if (HARMLESS.matcher(key).matches()) {
      return;
    }
    Optional<Unmodelled> constraint = Unmodelled.named(key);
    if (constraint.isPresent()) {
      throw constraint.get().refuse(where, key, "Delete it to solve the problem without that.");
    }
    if (key.matches(".*(WINDOW|DUE_?(DATE|TIME)|READY_?TIME|DEADLINE|EARLIEST|LATEST).*")) {
      throw where.refuse(
          key
              + " means time windows. Give them in a "
              + WINDOWS
              + ", with each node's id, start and end.");
    }
    if (!maySkip(key)) {
      String nearest = Spelling.nearest(key, key.contains("_SEC") ? SECTIONS : VALUES, 1).get(0);
      throw where.refuse(
          "the keyword "
              + key
              + " is unknown, and may change the problem. Correct it (the nearest is "
              + nearest
              + "), or delete it.");
    }
    options.note(where, key + " is not understood, and has no effect.");
  }

  static void checkType(String text, Location where) {
    String type =
        text.toUpperCase(Locale.ROOT)
            .replaceFirst("[ (].*", "")
            .replace('-', '_')
            .replaceFirst("(?<!M)_?TW$", "");
    if (!TYPES.matcher(type).matches()) {
      String remedy = "It solves CVRP, with or without time windows and route limits.";
      throw Unmodelled.named(type.length() > 60 ? "" : type)
          .map(kind -> kind.refuse(where, "TYPE " + Location.quote(text), remedy))
          .orElseGet(
              () ->
                  where.refuse(
                      "TYPE "
                          + Location.quote(text)
                          + " is not a problem that Tourlab knows. "
                          + remedy));
    }
  }
}

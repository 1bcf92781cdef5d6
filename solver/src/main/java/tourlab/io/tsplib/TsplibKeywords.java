package tourlab.io.tsplib;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import tourlab.core.Spelling;
import tourlab.io.draft.ReadOptions;
import tourlab.io.draft.UnsupportedConstraints;
import tourlab.io.file.InputLocation;
import tourlab.io.file.LineReader;
import tourlab.io.vocabulary.Vocabulary;

/** The TSPLIB keywords and sections that Tourlab reads, and what it does with the others. */
final class TsplibKeywords {
  static final String COORDINATES = "NODE_COORD_SECTION";
  static final String DEMANDS = "DEMAND_SECTION";
  static final String DEPOTS = "DEPOT_SECTION";
  static final String DISPLAY = "DISPLAY_DATA_SECTION";
  static final String SERVICE_TIMES = "SERVICE_TIME_SECTION";
  static final String WINDOWS = "TIME_WINDOW_SECTION";
  static final String WEIGHTS = "EDGE_WEIGHT_SECTION";
  static final String VOLUMES = "VOLUME_SECTION";
  static final String RULES = "RULE_NAME_SECTION";
  static final String FIXED_COST = "VEHICLES_FIXED_COST";
  static final String DISTANCE_COST = "VEHICLES_UNIT_DISTANCE_COST";
  static final String PRIZES = "PRIZE_SECTION";
  static final String BACKHAULS = "BACKHAUL_SECTION";
  static final String PICKUPS = "PICKUP_SECTION";
  static final String ALLOWED = "VEHICLES_ALLOWED_CLIENTS_SECTION";
  static final String TYPE_NAMES = "VEHICLES_TYPE_NAME_SECTION";
  static final String VEHICLE_IDS = "VEHICLES_ID_SECTION";
  static final String NAMES = "NODE_NAME_SECTION";
  static final String IDS = "NODE_ID_SECTION";

  /** The canonical name of each keyword that is read, by each of its spellings. */
  private static final Map<String, String> CANONICAL = new LinkedHashMap<>();

  static {
    Vocabulary.group("tsplib.keyword.")
        .forEach(
            (canonical, all) ->
                List.of(all.split("\\|")).forEach(one -> CANONICAL.put(one, canonical)));
  }

  private TsplibKeywords() {}

  /** Returns the canonical spelling of a keyword. */
  static String canonical(String typed) {
    String key = typed.toUpperCase(Locale.ROOT);
    key =
        key.contains("_UNIT")
            ? Vocabulary.matcher("tsplib.unit_ending", key).replaceFirst("_UNIT")
            : key;
    return CANONICAL.getOrDefault(key, key);
  }

  static boolean isRead(String key) {
    return CANONICAL.containsKey(key);
  }

  static boolean holdsLabels(String key) {
    return List.of(NAMES, IDS, RULES, TYPE_NAMES, VEHICLE_IDS).contains(key);
  }

  /**
   * Handles a keyword that is not read. A harmless keyword such as AUTHOR is skipped, and one that
   * only contains such a word gets a note. Any other keyword is refused, because it may state a
   * constraint.
   */
  static void skip(String key, InputLocation where, ReadOptions options) {
    options.log.leaveOut(where, key);
    if (Vocabulary.is("tsplib.harmless", key)) {
      return;
    }
    Optional<UnsupportedConstraints> constraint = UnsupportedConstraints.named(key);
    if (constraint.isPresent()) {
      throw constraint
          .get()
          .refuse(where, key, "Delete it to solve the problem without that constraint.");
    }
    if (Vocabulary.occurs("tsplib.window", key)) {
      throw where.refuse(
          "%s means time windows. Give them in a %s, with each node's id, start and end.",
          key, WINDOWS);
    }
    if (!Vocabulary.is("tsplib.skippable", key)) {
      List<String> candidates =
          CANONICAL.values().stream()
              .filter(one -> one.contains("_SEC") == key.contains("_SEC"))
              .toList();
      throw where.refuse(
          "the keyword %s is unknown, and may change the problem. Correct it (the nearest is %s),"
              + " or delete it. If the layout is another program's own, Tourlab does not read it.",
          key, Spelling.nearest(key, candidates, 1).get(0));
    }
    options.note(where, "%s is not understood, and has no effect.", key);
  }

  /** Returns the value of TYPE without any remark, and without the TW that stands for windows. */
  static String baseType(String text) {
    return text.toUpperCase(Locale.ROOT)
        .replaceFirst("[ (].*", "")
        .replace('-', '_')
        .replaceFirst("(?<!M)_?TW$", "");
  }

  /**
   * Refuses a type of problem that is not modelled, or whose data the file lacks.
   *
   * @param hasSection whether the file has a section, or may still turn out to have it
   */
  static void checkType(String text, InputLocation where, Predicate<String> hasSection) {
    String type = baseType(text);
    if (Vocabulary.is("tsplib.type", type)) {
      return;
    }
    String stated = "TYPE " + InputLocation.quote(text);
    String remedy =
        "It solves CVRP and VRPTW, with mixed fleets, several depots, prizes and backhauls.";
    for (String sections : Vocabulary.group("tsplib.type_needs.").keySet()) {
      if (Vocabulary.is("tsplib.type_needs." + sections, type)) {
        List<String> needed = LineReader.words(sections);
        if (needed.stream().anyMatch(name -> hasSection.test(name + "_SECTION"))) {
          return;
        }
        remedy = "This TYPE is read only with a " + needed.get(0) + "_SECTION.";
      }
    }
    Optional<UnsupportedConstraints> kind =
        UnsupportedConstraints.named(type.length() > 60 ? "" : type);
    throw kind.isPresent()
        ? kind.get().refuse(where, stated, remedy)
        : where.refuse("%s is not a problem that Tourlab knows. %s", stated, remedy);
  }
}

package tourlab.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tourlab.problem.InputException;
import tourlab.problem.Limits;
import tourlab.problem.Numbers;
import tourlab.problem.Spelling;

/** A TSPLIB file cut into its keywords and sections, which may come in any order. */
final class TsplibFile {
  /** A keyword's value. */
  record Value(String text, Location location) {}

  /** A line of a section. */
  record Row(List<String> words, Location location) {}

  /** A section's rows, and where it begins. */
  record Section(String name, Location location, List<Row> rows) {}

  static final String COORDINATES = "NODE_COORD_SECTION";
  static final String DEMANDS = "DEMAND_SECTION";
  static final String DEPOTS = "DEPOT_SECTION";
  static final String DISPLAY = "DISPLAY_DATA_SECTION";
  static final String SERVICE_TIMES = "SERVICE_TIME_SECTION";
  static final String WEIGHTS = "EDGE_WEIGHT_SECTION";

  private static final List<String> SECTIONS =
      List.of(COORDINATES, DEMANDS, DEPOTS, DISPLAY, SERVICE_TIMES, WEIGHTS);
  private static final List<String> KEYWORDS =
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
          "BEST_KNOWN");
  private static final Map<String, String> SYNONYMS =
      Map.of(
          "SALESMEN",
          "VEHICLES",
          "NUM_VEHICLES",
          "VEHICLES",
          "MAX_VEHICLES",
          "VEHICLES",
          "NUMBER_OF_VEHICLES",
          "VEHICLES",
          "TRUCKS",
          "VEHICLES",
          "VEHICLE_CAPACITY",
          "CAPACITY",
          "MAX_DISTANCE",
          "VEHICLES_MAX_DISTANCE",
          "SVC_TIME_SECTION",
          SERVICE_TIMES,
          "NODE_COORDS_SECTION",
          COORDINATES,
          "DEMANDS_SECTION",
          DEMANDS);
  private static final Pattern TYPES = Pattern.compile("A?D?C?VRPL?|A?TSP|CDVRP");
  private static final Pattern HARMLESS =
      Pattern.compile(
          "(.*_)?(COMMENTS?|NOTES?|DESCRIPTION|AUTHORS?|SOURCE|REFERENCE|LICEN[CS]E|DATE|CREATED|VERSION"
              + "|SEEDS?|DISPLAY|LABELS?|NAMES?|COLOU?RS?|SOLUTION|BEST|BKS|OPTIMAL|OPTIMUM|BOUND|UNITS?)(_.*)?"
              + "|NODE_COORD_TYPE|TOUR_SECTION");
  private static final Pattern KEYWORD =
      Pattern.compile("([A-Za-z]\\w{0,60}) *([:=]?) *(.*)", Pattern.DOTALL);
  private static final int MOST_WORDS = 8;

  private final Location source;
  private final Map<String, Value> values = new HashMap<>();
  private final Map<String, Section> sections = new HashMap<>();
  private final EdgeWeights weights = new EdgeWeights();
  private @Nullable Section current;
  private boolean skipping;
  private boolean ended;
  private Location lastLine;

  private TsplibFile(Location source) {
    this.source = source;
    lastLine = source;
  }

  static TsplibFile read(Lines lines, Location source) throws IOException {
    TsplibFile file = new TsplibFile(source);
    for (String line = lines.next(); line != null; line = lines.next()) {
      if (!line.startsWith("#") && !line.startsWith("//") && !line.startsWith("```")) {
        file.lastLine = lines.location();
        file.take(line, file.lastLine);
      }
    }
    return file;
  }

  private void take(String line, Location where) {
    Matcher keyword = Character.isLetter(line.charAt(0)) ? KEYWORD.matcher(line) : null;
    if (keyword == null || !keyword.matches()) {
      takeData(line, where);
      return;
    }
    String typed = keyword.group(1).toUpperCase(Locale.ROOT);
    String key = SYNONYMS.getOrDefault(typed, typed);
    boolean certain =
        KEYWORDS.contains(key)
            || key.endsWith("_SECTION")
            || key.equals("EOF")
            || key.equals("COMMENT");
    if (ended) {
      if (certain && !key.equals("EOF") && !HARMLESS.matcher(key).matches()) {
        throw where.refuse(
            key + " comes after EOF. Move EOF to the end, and keep one instance in a file.");
      }
    } else if (!certain
        && keyword.group(2).isEmpty()
        && (current != null || skipping)
        && Unmodelled.named(key).isEmpty()) {
      takeData(line, where);
    } else {
      takeKeyword(key, keyword.group(3), where);
    }
  }

  private void takeKeyword(String key, String rest, Location where) {
    current = null;
    skipping = false;
    if (key.equals("EOF")) {
      ended = true;
    } else if (SECTIONS.contains(key)) {
      current = new Section(key, where, new ArrayList<>());
      if (sections.putIfAbsent(key, current) != null) {
        throw where.refuse(key + " comes a second time. Keep one.");
      }
      checkSize();
      if (!rest.isEmpty()) {
        takeData(rest, where);
      }
    } else if (KEYWORDS.contains(key)) {
      Value earlier = values.putIfAbsent(key, new Value(rest, where));
      if (earlier != null && !earlier.text().equals(rest)) {
        throw where.refuse(
            key
                + " was already given on line "
                + earlier.location().number()
                + ", with another value. Keep one.");
      }
      if (key.equals("CAPACITY")
          && rest.matches("[1-9][\\d.]*+(,? [1-9][\\d.]*+){1,50}")
          && !rest.matches("\\d{1,3}( \\d{3})+")) {
        throw Unmodelled.MIXED_FLEET.refuse(
            where, "CAPACITY with several values", "Give one capacity for all.");
      }
      if (key.equals("TYPE")) {
        checkType(rest, where);
      }
      checkSize();
    } else {
      skip(key, where);
    }
  }

  private static void checkType(String text, Location where) {
    String type = text.toUpperCase(Locale.ROOT).replaceFirst("[ (].*", "").replace('-', '_');
    if (!TYPES.matcher(type).matches()) {
      String remedy = "It solves CVRP, with or without a route length limit.";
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

  private void skip(String key, Location where) {
    Optional<Unmodelled> constraint = Unmodelled.named(key);
    if (constraint.isPresent()) {
      throw constraint.get().refuse(where, key, "Delete it to solve the problem without that.");
    }
    if (!HARMLESS.matcher(key).matches()) {
      String nearest = Spelling.nearest(key, key.contains("_SEC") ? SECTIONS : KEYWORDS, 1).get(0);
      throw where.refuse(
          "the keyword "
              + key
              + " is unknown, and may change the problem. Correct it (the nearest is "
              + nearest
              + "), or delete it.");
    }
    skipping = key.endsWith("_SECTION");
  }

  /** Refuses a size past the limits as soon as it is stated, before any of the data is read. */
  private void checkSize() {
    Value dimension = values.get("DIMENSION");
    if (dimension != null) {
      long nodes = Decimals.parseCount(dimension.text(), "DIMENSION", dimension.location());
      try {
        Limits.checkNodes(nodes);
        if (sections.containsKey(WEIGHTS)) {
          Limits.checkMatrixNodes(nodes);
          weights.expect((int) nodes);
        }
      } catch (InputException e) {
        throw dimension.location().refuse("DIMENSION is " + nodes + ". " + e.getMessage());
      }
    }
  }

  private void takeData(String line, Location where) {
    if (ended || skipping) {
      return;
    }
    if (current == null) {
      throw where.refuse(
          Location.quote(line)
              + " is neither a keyword nor in a section. Put a section's name before it, or delete"
              + " it.");
    }
    List<String> words =
        Lines.words(line.contains(" #") ? line.substring(0, line.indexOf(" #")) : line);
    if (words.equals(List.of("-1"))
        && !current.name().equals(WEIGHTS)
        && !current.name().equals(DEPOTS)) {
      return; // Some writers end every list of nodes as the depots' ends.
    }
    if (current.name().equals(WEIGHTS)) {
      words.forEach(word -> weights.add(word, where));
    } else if (words.size() > MOST_WORDS) {
      throw where.refuse(
          "this line of "
              + current.name()
              + " has "
              + words.size()
              + " values. Give one node on each line.");
    } else if (current.rows().size() > Limits.MOST_CUSTOMERS) {
      throw where.refuse(
          current.name()
              + " goes past the limit of "
              + Numbers.count(Limits.MOST_CUSTOMERS, "customer")
              + ". Split the problem into regions.");
    } else {
      current.rows().add(new Row(words, where));
    }
  }

  Location source() {
    return source;
  }

  Optional<Value> value(String keyword) {
    return Optional.ofNullable(values.get(keyword));
  }

  Optional<Double> number(String keyword) {
    return value(keyword).map(value -> Decimals.parse(value.text(), keyword, value.location()));
  }

  Location locationOf(String keyword) {
    return value(keyword).map(Value::location).orElse(source);
  }

  Optional<Section> section(String name) {
    return Optional.ofNullable(sections.get(name));
  }

  Section required(String name, String purpose) {
    return section(name)
        .orElseThrow(
            () ->
                source.refuse(
                    "there is no "
                        + name
                        + ". "
                        + (ended ? "Add one, with " : "The file may be cut short; it needs ")
                        + purpose
                        + "."));
  }

  EdgeWeights weights() {
    return weights;
  }

  /** Refuses a section that is short of data as a cut file, if the file ends in it with no EOF. */
  void checkNotCut(Section section, String shortage) {
    if (!ended && current != null && current.name().equals(section.name())) {
      throw lastLine.refuse(
          "the file ends inside "
              + section.name()
              + ", "
              + shortage
              + ". It seems cut short: get it again.");
    }
  }
}

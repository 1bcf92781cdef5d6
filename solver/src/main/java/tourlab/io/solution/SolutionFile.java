package tourlab.io.solution;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.Reader;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tourlab.core.NumberText;
import tourlab.core.SizeLimits;
import tourlab.core.VisitCheck;
import tourlab.io.file.DecimalParser;
import tourlab.io.file.InputFile;
import tourlab.io.file.InputLocation;
import tourlab.io.file.JsonFiles;
import tourlab.io.file.LineReader;
import tourlab.io.vocabulary.Vocabulary;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Internal;

/**
 * The routes of a solution file as they are written, whether or not they are valid.
 *
 * @param statedCost the cost that the file claims, with as many digits as the file gives
 * @param faults the ways in which the file fails to visit each customer once, in the file's own
 *     labels
 * @param allKnown whether every stop in the file is a node of the instance
 */
@Internal
public record SolutionFile(
    List<List<Integer>> routes,
    Optional<BigDecimal> statedCost,
    List<String> faults,
    boolean allKnown,
    OutputLabels labels) {
  public static final String JSON_FORMAT = "tourlab-solution";

  /** Version 2 adds the parts of the cost and the rules' values, and is only for such instances. */
  public static final int JSON_VERSION = 2;

  private static final Pattern STOP_SEPARATOR =
      Pattern.compile("->|\u2192|(?<=\\d)-|- |[,;\\[\\]]");
  private static final int MAX_STOPS = 4 * SizeLimits.MAX_CUSTOMERS;

  public static SolutionFile read(InputFile source, Instance instance, Consumer<String> notes) {
    InputLocation file = source.location();
    try (Reader text = source.text(null, note -> {})) {
      Optional<StopTable> stops = StopTable.read(source);
      if (stops.isPresent()) {
        return new StopListReader(stops.get(), instance).solution(notes);
      }
      String start = source.readHead(null);
      if (start.stripLeading().startsWith("{")) {
        JsonNode json = JsonFiles.read(text, file);
        return file.locateErrors(() -> fromJson(json, instance));
      }
      if (start.contains("_SECTION")) {
        throw file.refuse(
            "this is in TSPLIB's format, as instances are. Give a solution, with lines like \"Route"
                + " #1: 3 1 2\".");
      }
      return fromText(new LineReader(text, file), file, instance);
    } catch (IOException e) {
      throw InputFile.unreadable(file, e);
    }
  }

  private static SolutionFile numbered(
      List<List<Integer>> routes, @Nullable BigDecimal cost, Instance instance) {
    List<String> faults =
        new ArrayList<>(VisitCheck.faults(instance.customers(), instance::optional, routes));
    boolean known =
        routes.stream().flatMap(List::stream).allMatch(c -> c >= 1 && c <= instance.customers());
    if (!known) {
      faults.add(
          "A solution numbers the customers from 1 in the instance's order, leaving the depot out,"
              + " whatever their ids.");
    }
    return new SolutionFile(
        routes, Optional.ofNullable(cost), faults, known, OutputLabels.numbers(instance));
  }

  /**
   * Refuses a file with far more stops than any solution has, before its routes fill the memory.
   */
  static void checkSize(int stops, InputLocation where) {
    if (stops > MAX_STOPS) {
      String limit = NumberText.count(SizeLimits.MAX_CUSTOMERS, "customer");
      throw where.refuse(
          "the routes go far past the limit of %s. Check that this is the right file.", limit);
    }
  }

  private static SolutionFile fromText(LineReader lines, InputLocation file, Instance instance)
      throws IOException {
    List<List<Integer>> routes = new ArrayList<>();
    BigDecimal cost = null;
    int stops = 0;
    for (String line = lines.next(); line != null; line = lines.next()) {
      InputLocation where = lines.location();
      Matcher route = Vocabulary.matcher("solution.route", line);
      Matcher stated = Vocabulary.matcher("solution.cost", line);
      if (route.matches()) {
        routes.add(customers(route.group(1), where));
        stops += 1 + routes.get(routes.size() - 1).size();
        checkSize(stops, where);
      } else if (stated.matches()) {
        BigDecimal value = cost(stated.group(1), where);
        if (cost != null && cost.compareTo(value) != 0) {
          throw where.refuse("a second, different cost is stated. Keep one solution in a file.");
        }
        cost = value;
      } else if (Character.isDigit(line.charAt(0))
          || Vocabulary.is("solution.broken_route", line)) {
        throw where.refuse(
            "%s is not a whole route. Write each on one line, like \"Route #1: 3 1 2\".",
            InputLocation.quote(line));
      }
    }
    if (routes.isEmpty() && cost == null) {
      throw file.refuse(
          "there are no routes in the file. Write each on one line, like \"Route #1: 3 1 2\".");
    }
    return numbered(routes, cost, instance);
  }

  private static List<Integer> customers(String text, InputLocation where) {
    List<Integer> stops = new ArrayList<>();
    for (String word : LineReader.words(STOP_SEPARATOR.matcher(text).replaceAll(" "))) {
      stops.add(DecimalParser.parseCappedCount(word, "a customer", where));
    }
    boolean depotAtEnds =
        stops.size() >= 2 && stops.get(0) == 0 && stops.get(stops.size() - 1) == 0;
    return depotAtEnds ? stops.subList(1, stops.size() - 1) : stops;
  }

  private static BigDecimal cost(String text, InputLocation where) {
    String plain = text.matches("\\d+,\\d{1,2}") ? text.replace(',', '.') : text;
    if (DecimalParser.parse(plain, "the cost", where) <= 0) {
      return BigDecimal.valueOf(DecimalParser.parseOrNaN(plain));
    }
    return new BigDecimal(plain);
  }

  private static SolutionFile fromJson(JsonNode json, Instance instance) {
    JsonFiles.checkFormat(json, JSON_FORMAT, JSON_VERSION);
    InputException damaged =
        new InputException(
            "The routes are damaged. Each needs \"customers\", a list of whole numbers, and the"
                + " cost is a number.");
    JsonNode cost = json.path("cost");
    if (!json.path("routes").isArray()
        || !(cost.isMissingNode() || (cost.isNumber() && Double.isFinite(cost.doubleValue())))) {
      throw damaged;
    }
    List<List<Integer>> routes = new ArrayList<>();
    for (JsonNode route : json.path("routes")) {
      JsonNode stops = route.path("customers");
      if (!stops.isArray() || !stops.valueStream().allMatch(JsonNode::isInt)) {
        throw damaged;
      }
      routes.add(stops.valueStream().map(JsonNode::intValue).toList());
    }
    return numbered(routes, cost.isNumber() ? cost.decimalValue() : null, instance);
  }

  /** Returns whether the file states no cost, or states this cost to as many digits as it gives. */
  public boolean agreesWith(double cost) {
    if (statedCost.isEmpty()) {
      return true;
    }
    BigDecimal stated = statedCost.get();
    // Published unrounded costs are often cut to two decimals, or summed in single precision.
    double slack = cost == Math.rint(cost) ? 0.011 : Math.max(0.011, 1e-5 * cost);
    // A tiny cost must be right to its last digit, since otherwise any two tiny costs would agree.
    slack = cost < 0.1 && stated.scale() > 0 ? Math.min(slack, stated.ulp().doubleValue()) : slack;
    double lastDigit =
        stated.scale() == 0 || (cost == Math.rint(cost) && stated.scale() > 0)
            ? 0
            : stated.ulp().doubleValue() / 2;
    return Math.abs(stated.doubleValue() - cost) <= Math.max(slack, lastDigit);
  }
}

package tourlab.io.solution;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tourlab.core.NumberText;
import tourlab.io.file.DecimalParser;
import tourlab.io.file.InputLocation;
import tourlab.io.file.LineReader;
import tourlab.io.solution.VehicleRoster.Slot;
import tourlab.io.vocabulary.Vocabulary;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Internal;
import tourlab.problem.Route;
import tourlab.problem.Solution;

/**
 * Reads and writes CVRPLIB's format, with lines such as {@code Route #1: 3 1 2}. For a variant,
 * route k is driven by vehicle k of the {@link VehicleRoster}, and the depots take the first
 * numbers, from 0.
 */
@Internal
public final class SolutionText {
  private static final Pattern STOP_SEPARATOR =
      Pattern.compile("->|\u2192|(?<=\\d)-|- |[,;\\[\\]]");
  private static final Pattern DIGITS = Pattern.compile("\\d+");

  /** Some programs count the lines and ignore the numbers, so unused vehicles get empty routes. */
  private static final int MAX_PADDED_LINES = 10_000;

  private SolutionText() {}

  public static String write(Solution solution) {
    Instance instance = solution.instance();
    Map<Long, Route> routes = numbered(solution);
    StringBuilder text = new StringBuilder();
    int offset = furtherDepots(instance);
    long next = 1;
    for (Map.Entry<Long, Route> route : routes.entrySet()) {
      for (; next < route.getKey() && route.getKey() <= MAX_PADDED_LINES; next++) {
        text.append("Route #").append(next).append(":\n");
      }
      next++;
      text.append("Route #").append(route.getKey()).append(':');
      for (int customer : route.getValue()) {
        text.append(' ').append(customer + offset);
      }
      text.append('\n');
    }
    if (instance.fewestVehicles()) {
      text.append("Vehicles ").append(routes.size()).append('\n');
    }
    return text.append("Cost ")
        .append(NumberText.cost(RuleOutput.statedCost(solution)))
        .append('\n')
        .toString();
  }

  /** Returns the routes that are not empty, by their numbers in the file. */
  static Map<Long, Route> numbered(Solution solution) {
    Map<Long, Route> byNumber = new TreeMap<>();
    VehicleRoster roster = new VehicleRoster(solution.instance());
    List<Slot> slots = VehicleRoster.slotsOf(solution);
    List<Route> routes = solution.usedRoutes();
    for (int i = 0; i < routes.size(); i++) {
      if (!roster.exists(slots.get(i)) && solution.instance().vehicleTypes().size() > 1) {
        throw new InputException(
            "CVRPLIB's format numbers each route by its vehicle, but the solution has more routes"
                + " of the type "
                + InputLocation.quote(routes.get(i).vehicleType().name())
                + " than there are vehicles. Save it as .json or .csv.");
      }
      byNumber.put(roster.numberOf(slots.get(i)), routes.get(i));
    }
    return byNumber;
  }

  /** Returns the number that a file adds to each customer's own. */
  static int furtherDepots(Instance instance) {
    return instance.nodes() - instance.customers() - 1;
  }

  static SolutionFile read(LineReader lines, InputLocation file, Instance instance)
      throws IOException {
    boolean variant = VehicleRoster.isVariant(instance);
    VehicleAssignment vehicles = new VehicleAssignment(instance);
    List<List<Integer>> routes = new ArrayList<>();
    List<String> numbers = new ArrayList<>();
    BigDecimal cost = null;
    int stops = 0;
    for (String line = lines.next(); line != null; line = lines.next()) {
      InputLocation where = lines.location();
      Matcher route = Vocabulary.matcher("solution.route", line);
      Matcher stated = Vocabulary.matcher("solution.cost", line);
      if (route.matches()) {
        List<Integer> customers = customers(route.group(1), furtherDepots(instance), where);
        stops += 1 + customers.size();
        SolutionFile.checkSize(stops, where);
        if (!variant) {
          routes.add(customers);
        } else if (!customers.isEmpty()) {
          routes.add(customers);
          Matcher number = DIGITS.matcher(line).region(0, route.start(1));
          boolean isNumbered = number.find();
          numbers.add(isNumbered ? number.group() : "in " + where.position());
          if (isNumbered) {
            vehicles.addNumbered(number.group());
          } else {
            vehicles.addOpen();
          }
        }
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
    if (stops == 0 && cost == null) {
      throw file.refuse(
          "there are no routes in the file. Write each on one line, like \"Route #1: 3 1 2\".");
    }
    int offset = furtherDepots(instance);
    return SolutionFile.numbered(
        instance,
        routes,
        offset,
        vehicles,
        new StatedCost(cost, variant),
        number -> variant ? numbers.get(number - 1) : Integer.toString(number));
  }

  private static List<Integer> customers(String text, int lastDepot, InputLocation where) {
    List<Integer> stops = new ArrayList<>();
    for (String word : LineReader.words(STOP_SEPARATOR.matcher(text).replaceAll(" "))) {
      stops.add(DecimalParser.parseCappedCount(word, "a customer", where));
    }
    // With several depots, a small number is more likely a customer that was counted from 1.
    boolean depotAtEnds =
        lastDepot == 0
            && stops.size() >= 2
            && stops.get(0) == 0
            && stops.get(stops.size() - 1) == 0;
    return depotAtEnds ? stops.subList(1, stops.size() - 1) : stops;
  }

  private static BigDecimal cost(String text, InputLocation where) {
    String plain = text.matches("\\d+,\\d{1,2}") ? text.replace(',', '.') : text;
    if (DecimalParser.parse(plain, "the cost", where) <= 0) {
      return BigDecimal.valueOf(DecimalParser.parseOrNaN(plain));
    }
    return new BigDecimal(plain);
  }
}

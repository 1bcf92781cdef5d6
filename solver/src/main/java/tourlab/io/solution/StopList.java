package tourlab.io.solution;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import org.apache.commons.csv.CSVFormat;
import tourlab.core.CostModel;
import tourlab.core.FacadeAccess;
import tourlab.core.NumberText;
import tourlab.core.TimesOfDay;
import tourlab.io.file.FormulaEscaping;
import tourlab.io.file.LineReader;
import tourlab.io.sheet.LocalisedNumbers;
import tourlab.problem.Instance;
import tourlab.problem.Internal;
import tourlab.problem.Point;
import tourlab.problem.Route;
import tourlab.problem.Solution;
import tourlab.problem.TimeWindow;
import tourlab.problem.Visit;

/**
 * Writes a solution as a table for its drivers. Each route has a row for each stop, and begins and
 * ends with a row for its depot, unless it is open. Customers that are left out come last.
 */
@Internal
public final class StopList {
  /**
   * The columns that Tourlab writes only for some instances. The fifth and all later columns are
   * times.
   */
  static final List<String> OPTIONAL =
      LineReader.words("x y latitude longitude arrival wait departure opens closes late");

  static final String VEHICLE = "vehicle";
  static final String VEHICLE_TYPE = "vehicle type";

  /** What stands in the column "route" for an optional customer that no route visits. */
  static final String LEFT_OUT = "left out";

  private final Solution solution;
  private final Instance instance;
  private final Map<String, IntFunction<String>> place;
  private final Map<String, IntFunction<String>> attributes;
  private final RuleColumns rules;

  private StopList(Solution solution) {
    this.solution = solution;
    instance = solution.instance();
    place = placeColumns(instance);
    attributes = attributeColumns(instance);
    rules = new RuleColumns(instance, ownHeader(instance));
  }

  public static String text(Solution solution, char separator) {
    CSVFormat format = CSVFormat.RFC4180.builder().setDelimiter(separator).get();
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows(solution)) {
      text.append(format.format(row.stream().map(StopList::cell).toArray())).append("\r\n");
    }
    // Excel reads a file as UTF-8 only if it has a byte-order mark. Plain ASCII needs none.
    return (text.chars().allMatch(letter -> letter < 128) ? "" : "\uFEFF") + text;
  }

  /**
   * Returns the header, followed by a row for each stop. The instance's attributes are the last
   * columns.
   */
  static List<List<String>> rows(Solution solution) {
    return new StopList(solution).table();
  }

  private List<List<String>> table() {
    List<String> header = ownHeader(instance);
    header.addAll(rules.header());
    header.addAll(attributes.keySet());
    List<List<String>> rows = new ArrayList<>(List.of(header));
    List<Route> routes = solution.usedRoutes();
    List<String> vehicles = solution.vehicleNames();
    for (int i = 0; i < routes.size(); i++) {
      Route route = routes.get(i);
      List<String> start = new ArrayList<>(List.of("" + (i + 1)));
      if (instance.isRich()) {
        start.addAll(List.of(vehicles.get(i), route.vehicleType().name()));
      }
      addRoute(rows, start, route, rules.cells(solution, route, i == routes.size() - 1));
    }
    int ownColumns = ownHeader(instance).size();
    for (int customer : solution.leftOut()) {
      List<String> row = new ArrayList<>(List.of(LEFT_OUT, "", "", ""));
      place.values().forEach(column -> row.add(column.apply(customer)));
      row.addAll(Collections.nCopies(ownColumns - row.size(), ""));
      row.addAll(rules.cellsOfLeftOut(customer));
      attributes.values().forEach(column -> row.add(column.apply(customer)));
      rows.add(row);
    }
    return rows;
  }

  private void addRoute(
      List<List<String>> rows, List<String> start, Route route, List<List<String>> ruleCells) {
    CostModel model = FacadeAccess.delegateOf(instance);
    List<Integer> path = route.path();
    List<Visit> visits = instance.timed() ? route.visits() : List.of();
    long aboard = route.stream().mapToLong(model::demandUnits).sum();
    double driven = 0;
    for (int stop = 0; stop < path.size(); stop++) {
      int node = path.get(stop);
      aboard += instance.isDepot(node) ? 0 : model.fleet().pickup(node) - model.demandUnits(node);
      driven += model.distance(path.get(Math.max(0, stop - 1)), node);
      List<String> row = new ArrayList<>(start);
      row.add("" + stop);
      place.values().forEach(column -> row.add(column.apply(node)));
      row.addAll(List.of(NumberText.plain(model.load(aboard)), NumberText.cost(driven)));
      if (instance.timed()) {
        row.addAll(times(instance, route, visits.get(stop)));
      }
      row.addAll(ruleCells.get(stop));
      attributes.values().forEach(column -> row.add(column.apply(node)));
      rows.add(row);
    }
  }

  private static List<String> ownHeader(Instance instance) {
    List<String> header = new ArrayList<>(List.of("route", "stop", "load", "distance"));
    header.addAll(2, placeColumns(instance).keySet());
    header.addAll(1, instance.isRich() ? List.of(VEHICLE, VEHICLE_TYPE) : List.of());
    header.addAll(instance.timed() ? OPTIONAL.subList(4, OPTIONAL.size()) : List.of());
    return header;
  }

  /**
   * Returns the columns that identify a stop. Each header maps to a function that gives a node's
   * cell.
   */
  static Map<String, IntFunction<String>> placeColumns(Instance instance) {
    Map<String, IntFunction<String>> columns = new LinkedHashMap<>();
    columns.put("id", instance::id);
    columns.put(
        "name", node -> instance.nodeName(node).orElse(instance.isDepot(node) ? "Depot" : ""));
    List<Point> points = instance.positions();
    IntFunction<String> x = node -> NumberText.plain(points.get(node).x());
    IntFunction<String> y = node -> NumberText.plain(points.get(node).y());
    if (!points.isEmpty()) {
      columns.put(instance.geographic() ? "latitude" : "x", instance.geographic() ? y : x);
      columns.put(instance.geographic() ? "longitude" : "y", instance.geographic() ? x : y);
    }
    columns.put("demand", node -> NumberText.plain(instance.demand(node)));
    if (instance.hasPickups()) {
      columns.put("pickup", node -> NumberText.plain(instance.pickup(node)));
    }
    if (instance.hasOptional()) {
      columns.put(
          "prize", node -> instance.optional(node) ? NumberText.plain(instance.prize(node)) : "");
    }
    return columns;
  }

  /**
   * Returns the columns of the user's attributes. A header that is already taken gets a number, as
   * in {@code load (2)}.
   */
  static Map<String, IntFunction<String>> attributeColumns(Instance instance) {
    Set<String> taken = RuleOutput.caseless(ownHeader(instance));
    taken.addAll(new RuleColumns(instance, ownHeader(instance)).header());
    Map<String, IntFunction<String>> columns = new LinkedHashMap<>();
    for (Map.Entry<String, List<String>> column : instance.attributes().entrySet()) {
      columns.put(RuleOutput.freeName(column.getKey(), taken), column.getValue()::get);
    }
    return columns;
  }

  /**
   * Returns the cells for a visit's times. If the instance uses clock times, moments are times of
   * day to the second, and the wait and the lateness are in minutes.
   */
  private static List<String> times(Instance instance, Route route, Visit visit) {
    DoubleFunction<String> moment =
        time -> instance.onClock() ? TimesOfDay.withSeconds(time) : NumberText.cost(time);
    TimeWindow window = instance.window(visit.node());
    if (instance.isDepot(visit.node())) {
      TimeWindow shift = route.vehicleType().shift();
      window =
          new TimeWindow(
              Math.max(window.opens(), shift.opens()), Math.min(window.closes(), shift.closes()));
    }
    return List.of(
        moment.apply(visit.arrival()),
        NumberText.cost(visit.waiting()),
        moment.apply(visit.departure()),
        window.restricts() ? moment.apply(window.opens()) : "",
        Double.isFinite(window.closes()) ? moment.apply(window.closes()) : "",
        NumberText.cost(visit.lateness()));
  }

  /**
   * Escapes a cell that looks like a formula. A negative number is left alone, but a number with a
   * plus sign is a telephone number, and is escaped as text.
   */
  private static String cell(String text) {
    return text.startsWith("-") && LocalisedNumbers.isNumber(text)
        ? text
        : FormulaEscaping.escape(text);
  }
}

package tourlab.io.solution;

import static tourlab.io.solution.StopTable.key;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tourlab.core.FacadeAccess;
import tourlab.core.NumberText;
import tourlab.io.file.DecimalParser;
import tourlab.io.file.FileKind;
import tourlab.io.file.InputFile;
import tourlab.io.file.InputLocation;
import tourlab.io.file.OverwritePolicy;
import tourlab.io.sheet.TableRow;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Internal;

/**
 * Reads the routes back from a stop list. The list states the routes twice: by its route and stop
 * numbers, and by the order of its rows. A user may have edited either. The column of distances
 * shows which was edited, because the distances still add up along the version that was left alone.
 */
@Internal
public final class StopListReader {
  private static final int MAX_FAULTS = 12;
  private static final List<String> ROUTING_COLUMNS =
      List.of("route", StopList.VEHICLE, StopList.VEHICLE_TYPE, "stop", "id", "load");
  private static final Comparator<String> ROUTE_ORDER =
      Comparator.comparingDouble(DecimalParser::parseOrNaN)
          .thenComparing(Comparator.naturalOrder());

  private final StopTable table;
  private final Instance instance;
  private final StopMatcher matcher;
  private final List<Stop> stops = new ArrayList<>();
  private final List<String> faults = new ArrayList<>();
  private final Map<String, String> spellings = new HashMap<>();
  private final Map<String, List<Stop>> depotRows = new HashMap<>();
  private boolean allKnown = true;

  /**
   * A row that was matched to a node. A row without a stop number takes the number of the previous
   * row of its route.
   */
  private record Stop(TableRow row, int node, String route, double number) {}

  StopListReader(StopTable table, Instance instance) {
    this.table = table;
    this.instance = instance;
    matcher = new StopMatcher(table, instance);
    Map<Integer, InputLocation> visited = new HashMap<>();
    Map<String, Double> lastNumbers = new HashMap<>();
    for (TableRow row : table.stops()) {
      try {
        int node = matcher.node(row, visited.keySet());
        String route = key(table.text(row, "route"));
        route = route.isEmpty() && instance.optional(node) ? StopList.LEFT_OUT : route;
        double number =
            table.text(row, "stop").isEmpty()
                ? lastNumbers.getOrDefault(route, 0.0)
                : number(row, "stop");
        if (route.isEmpty() || Double.isNaN(number)) {
          throw new InputException(label(node) + " needs a route, and a number as its stop");
        } else if (instance.isDepot(node) && depotRows.getOrDefault(route, List.of()).size() == 2) {
          throw new InputException(
              "the route has a third row for the depot. Give each trip a route of its own");
        }
        InputLocation earlier =
            instance.isDepot(node) ? null : visited.putIfAbsent(node, row.location());
        if (earlier != null) {
          addFault(row, label(node) + " is visited more than once, first in " + earlier.position());
        }
        if (isLeftOut(route) && !instance.optional(node)) {
          addFault(row, label(node) + " is left out, but is not an optional customer");
        }
        lastNumbers.put(route, number);
        spellings.put(
            route,
            DecimalParser.isNumber(route) ? route : InputLocation.quote(table.text(row, "route")));
        Stop stop = new Stop(row, node, route, number);
        stops.add(stop);
        if (instance.isDepot(node)) {
          depotRows.computeIfAbsent(route, none -> new ArrayList<>()).add(stop);
        }
      } catch (InputException e) {
        allKnown = false;
        addFault(row, String.valueOf(e.getMessage()));
      }
    }
    IntStream.rangeClosed(1, instance.customers())
        .filter(node -> !visited.containsKey(node) && !instance.optional(node))
        .forEach(node -> faults.add("Customer " + label(node) + " is not visited."));
  }

  private boolean isLeftOut(String route) {
    return instance.isRich() && route.equals(StopList.LEFT_OUT);
  }

  private void addFault(TableRow row, String fault) {
    faults.add("In " + row.location().position() + ", " + fault + ".");
  }

  private String label(int node) {
    return StopMatcher.label(instance.id(node), instance.nodeName(node).orElse(""));
  }

  private double number(TableRow row, String column) {
    return DecimalParser.parseOrNaN(key(table.text(row, column)));
  }

  /**
   * Returns the routes. If the numbers and the order of the rows disagree, a note says which was
   * used.
   */
  SolutionFile solution(Consumer<String> notes) {
    Map<String, List<Stop>> listed = grouped(stops.stream());
    Map<String, List<Stop>> byNumbers =
        grouped(stops.stream().sorted(Comparator.comparingDouble(Stop::number)));
    Map<String, List<Stop>> byRows = betweenDepots().orElse(null);
    boolean moved =
        byRows != null
            && table.header().contains("distance")
            && !distancesMatch(byRows)
            && (distancesMatch(byNumbers) || byRows.equals(listed));
    byRows = byRows == null ? listed : byRows;
    String decision =
        moved
            ? "The rows seem to have been moved, so their order counts. To go by the numbers, sort"
                + " by route and stop."
            : "The numbers count. To go by the rows, correct \"route\" and delete the column"
                + " \"stop\".";
    firstDifference(byRows, byNumbers)
        .ifPresent(
            where ->
                notes.accept(
                    where
                        + ": the order of the rows disagrees with the route and stop numbers. "
                        + decision));
    List<List<Stop>> routes = List.copyOf((moved ? byRows : byNumbers).values());
    List<String> labels = List.copyOf((moved ? byRows : byNumbers).keySet());
    List<String> named = new ArrayList<>(faults.subList(0, Math.min(MAX_FAULTS, faults.size())));
    if (faults.size() > MAX_FAULTS) {
      named.add(
          "The list has " + NumberText.count(faults.size() - MAX_FAULTS, "more such fault") + ".");
    }
    RouteVehicles vehicles = new RouteVehicles(table, instance, notes);
    for (int i = 0; i < routes.size(); i++) {
      String route = labels.get(i);
      vehicles.add(spellings.getOrDefault(route, ""), withDepots(route, routes.get(i)));
    }
    return new SolutionFile(
        routes.stream().map(route -> route.stream().map(Stop::node).toList()).toList(),
        vehicles.assignment,
        StatedCost.NONE,
        named,
        allKnown,
        new OutputLabels(
            number -> spellings.getOrDefault(labels.get(number - 1), ""), this::label));
  }

  /** Returns the rows of a route's customers, between any rows for its depots. */
  private List<RouteVehicles.NodeRow> withDepots(String route, List<Stop> customers) {
    List<Stop> all = new ArrayList<>(depotRows.getOrDefault(route, List.of()));
    all.sort(Comparator.comparingDouble(Stop::number));
    all.addAll(Math.min(1, all.size()), customers);
    return all.stream().map(stop -> new RouteVehicles.NodeRow(stop.row, stop.node)).toList();
  }

  /** Groups the customers by their route. Routes with numbers come first, in numerical order. */
  private Map<String, List<Stop>> grouped(Stream<Stop> stops) {
    return stops
        .filter(stop -> !instance.isDepot(stop.node) && !isLeftOut(stop.route))
        .collect(
            Collectors.groupingBy(
                Stop::route, () -> new TreeMap<>(ROUTE_ORDER), Collectors.toList()));
  }

  /**
   * Returns the customers between each route's two depot rows, or nothing if the user has sorted or
   * deleted those rows. An open route lasts until the next route, or until those who are left out.
   */
  private Optional<Map<String, List<Stop>>> betweenDepots() {
    Map<String, List<Stop>> routes = new TreeMap<>(ROUTE_ORDER);
    String open = null;
    boolean mayBeOpen = instance.vehicleTypes().stream().anyMatch(type -> type.end().isEmpty());
    int end = stops.size();
    while (end > 0 && isLeftOut(stops.get(end - 1).route)) {
      end--;
    }
    for (Stop stop : stops.subList(0, end)) {
      boolean depot = instance.isDepot(stop.node);
      if ((open == null || mayBeOpen) && depot && stop.number == 0) {
        open = stop.route;
      } else if (open != null && !depot) {
        routes.computeIfAbsent(open, route -> new ArrayList<>()).add(stop);
      } else if (depot && stop.route.equals(open)) {
        open = null;
      } else {
        return Optional.empty();
      }
    }
    return Optional.of(routes);
  }

  /**
   * Returns whether the list's distances, which have two decimals, are the distances along these
   * routes.
   */
  private boolean distancesMatch(Map<String, List<Stop>> routes) {
    for (Map.Entry<String, List<Stop>> route : routes.entrySet()) {
      double driven = 0;
      int first = withDepots(route.getKey(), route.getValue()).get(0).node();
      int previous = instance.isDepot(first) ? first : 0;
      for (Stop stop : route.getValue()) {
        driven += FacadeAccess.delegateOf(instance).distance(previous, stop.node);
        previous = stop.node;
        if (!(Math.abs(driven - number(stop.row, "distance")) < 0.011)) {
          return false;
        }
      }
    }
    return true;
  }

  private static Optional<InputLocation> firstDifference(
      Map<String, List<Stop>> routes, Map<String, List<Stop>> others) {
    for (Map.Entry<String, List<Stop>> route : routes.entrySet()) {
      Iterator<Stop> other = others.getOrDefault(route.getKey(), List.of()).iterator();
      for (Stop stop : route.getValue()) {
        if (!other.hasNext() || !other.next().equals(stop)) {
          return Optional.of(stop.row.location());
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Refuses to replace a stop list of this instance if the user has changed its columns or routes.
   * A list that is still as Tourlab wrote it may be replaced even after it has been read, like any
   * other solution file.
   */
  public static void checkReplaceable(Path file, Instance instance) {
    try {
      if (Files.isRegularFile(file) && FileKind.of(file) == FileKind.STOP_LIST) {
        // Reading the bytes directly avoids marking the file as an input.
        StopTable table =
            StopTable.read(InputFile.of(file.toString(), Files.readAllBytes(file))).orElse(null);
        if (table != null && new StopListReader(table, instance).checkUnedited(file)) {
          OverwritePolicy.markSaved(file);
        }
      }
    } catch (IOException e) {
      throw InputFile.unreadable(InputLocation.of(file.toString()), e);
    }
  }

  /**
   * Returns whether every cell is as Tourlab would write it now, and throws if the user has edited
   * the list.
   */
  private boolean checkUnedited(Path file) {
    if (!allKnown || !stops.stream().allMatch(stop -> matcher.agrees(stop.row, stop.node))) {
      return false;
    }
    String edited = "has been edited";
    List<List<String>> fresh =
        StopList.rows(solution(note -> {}).asWritten().orElseThrow(() -> refusal(file, edited)));
    List<String> header = fresh.get(0).stream().map(StopTable::key).toList();
    boolean same = true;
    for (int i = 0; i < table.header().size(); i++) {
      String name = table.header().get(i);
      int own = header.indexOf(name);
      boolean kept =
          table.holds(i, fresh.stream().skip(1).map(row -> own < 0 ? "" : row.get(own)).toList());
      // Only these columns prove an edit. The others also differ if the user's table or matrix has
      // changed.
      if (!kept && (own < 0 ? !StopList.OPTIONAL.contains(name) : ROUTING_COLUMNS.contains(name))) {
        throw refusal(
            file, own < 0 ? "has the column " + InputLocation.quote(name) + " of its own" : edited);
      }
      same &= kept;
    }
    return same;
  }

  private static InputException refusal(Path file, String loss) {
    return new InputException(
        "Saving would replace "
            + file
            + ", which "
            + loss
            + ". Choose another name, or delete the file.");
  }
}

package tourlab.io.solution;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.apache.commons.csv.CSVFormat;
import tourlab.core.Behind;
import tourlab.core.ClockTimes;
import tourlab.core.Numbers;
import tourlab.io.file.Decimals;
import tourlab.problem.Instance;
import tourlab.problem.Internal;
import tourlab.problem.Route;
import tourlab.problem.Solution;
import tourlab.problem.TimeWindow;
import tourlab.problem.Visit;

/** A solution for its drivers: a row for each stop, from the depot and back, for a spreadsheet. */
@Internal
public final class StopList {
  private StopList() {}

  public static String text(Solution solution, char separator) {
    Instance instance = solution.instance();
    CSVFormat format = CSVFormat.RFC4180.builder().setDelimiter(separator).get();
    List<String> header = new ArrayList<>(List.of("route", "stop", "id", "name"));
    if (!instance.positions().isEmpty()) {
      header.addAll(instance.geographic() ? List.of("latitude", "longitude") : List.of("x", "y"));
    }
    header.addAll(List.of("demand", "load", "distance"));
    List<List<Visit>> visits = instance.timed() ? solution.schedule().routes() : List.of();
    if (instance.timed()) {
      header.addAll(List.of("arrival", "wait", "departure", "opens", "closes", "late"));
    }
    StringBuilder text = new StringBuilder(format.format(header.toArray())).append("\r\n");
    int number = 0;
    for (Route route : UsedRoutes.of(solution)) {
      number++;
      long aboard = route.stream().mapToLong(Behind.the(instance)::demandUnits).sum();
      double driven = 0;
      int previous = 0;
      for (int stop = 0; stop <= route.size() + 1; stop++) {
        int node = stop == 0 || stop > route.size() ? 0 : route.customer(stop - 1);
        aboard -= Behind.the(instance).demandUnits(node);
        driven += Behind.the(instance).distance(previous, node);
        previous = node;
        List<Object> row =
            new ArrayList<>(
                List.of(
                    number,
                    stop,
                    inert(instance.id(node)),
                    inert(instance.nodeName(node).orElse(node == 0 ? "Depot" : ""))));
        row.addAll(place(instance, node));
        row.addAll(
            List.of(
                Numbers.plain(instance.demand(node)),
                Numbers.plain(Behind.the(instance).load(aboard)),
                Numbers.cost(driven)));
        if (instance.timed()) {
          row.addAll(times(instance, visits.get(number - 1).get(stop)));
        }
        text.append(format.format(row.toArray())).append("\r\n");
      }
    }
    // Excel reads UTF-8 only after a byte-order mark, which plain ASCII is better off without.
    return (text.chars().allMatch(letter -> letter < 128) ? "" : "\uFEFF") + text;
  }

  private static List<String> place(Instance instance, int node) {
    if (instance.positions().isEmpty()) {
      return List.of();
    }
    String x = Numbers.plain(instance.positions().get(node).x());
    String y = Numbers.plain(instance.positions().get(node).y());
    return instance.geographic() ? List.of(y, x) : List.of(x, y);
  }

  /**
   * On the clock, moments are times of day to the second, and the wait and lateness are minutes.
   */
  private static List<String> times(Instance instance, Visit visit) {
    DoubleFunction<String> moment =
        time -> instance.onClock() ? ClockTimes.withSeconds(time) : Numbers.cost(time);
    TimeWindow window = instance.window(visit.node());
    return List.of(
        moment.apply(visit.arrival()),
        Numbers.cost(visit.waiting()),
        moment.apply(visit.departure()),
        window.restricts() ? moment.apply(window.opens()) : "",
        Double.isFinite(window.closes()) ? moment.apply(window.closes()) : "",
        Numbers.cost(visit.lateness()));
  }

  /** An apostrophe keeps a spreadsheet from running a name such as =Mill as a formula. */
  private static String inert(String text) {
    String start = text.stripLeading();
    return !start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0 && !Decimals.isNumber(text)
        ? "'" + text
        : text;
  }
}

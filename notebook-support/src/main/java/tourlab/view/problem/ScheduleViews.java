package tourlab.view.problem;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;
import tourlab.core.TimeFormat;
import tourlab.problem.Instance;
import tourlab.problem.Internal;
import tourlab.problem.Schedule;
import tourlab.problem.Solution;
import tourlab.problem.Visit;
import tourlab.table.TableBuilder;
import tourlab.view.drawing.Figure;
import tourlab.view.drawing.ViewContent;
import tourlab.view.map.DisplayNames;
import tourlab.view.map.RouteColours;

/** Draws a schedule, and lists its stops in a table. */
@Internal
public final class ScheduleViews {
  private record RouteStop(int route, Visit visit) {}

  private ScheduleViews() {}

  public static ViewContent schedule(Schedule schedule) {
    Solution solution = schedule.solution();
    return ViewContent.titled(
        solution.instance().name(),
        schedule.toString(),
        () ->
            Figure.of(
                new ScheduleChart(
                    RouteColours.of(solution),
                    900,
                    ScheduleChart.heightFor(solution, 900, 160, 1800))),
        () -> stopTable(schedule));
  }

  /**
   * Returns a table with a row for each stop. If the instance uses times of day, so do arrivals and
   * departures, and waiting and lateness are in minutes.
   */
  private static Table stopTable(Schedule schedule) {
    Instance instance = schedule.solution().instance();
    TimeFormat times = new TimeFormat(instance.onClock());
    List<RouteStop> stops =
        IntStream.range(0, schedule.routes().size())
            .boxed()
            .flatMap(
                route ->
                    schedule.routes().get(route).stream()
                        .map(visit -> new RouteStop(route + 1, visit)))
            .toList();
    DisplayNames names = new DisplayNames(instance);
    TableBuilder<RouteStop> rows =
        TableBuilder.of("schedule", stops).intColumn("route", RouteStop::route);
    if (instance.hasVehicleTypes()) {
      List<String> vehicles = schedule.solution().vehicleNames();
      rows.stringColumn("vehicle", stop -> vehicles.get(stop.route - 1));
    }
    rows.stringColumn("stop", stop -> names.of(stop.visit.node()))
        .stringColumn("window", stop -> names.window(stop.visit.node()));
    BiConsumer<String, ToDoubleFunction<RouteStop>> addTimeColumn =
        (column, time) -> {
          if (instance.onClock()) {
            rows.stringColumn(column, stop -> times.at(time.applyAsDouble(stop)));
          } else {
            rows.doubleColumn(column, time);
          }
        };
    addTimeColumn.accept("arrival", stop -> stop.visit.arrival());
    rows.doubleColumn("wait", stop -> stop.visit.waiting());
    addTimeColumn.accept("departure", stop -> stop.visit.departure());
    return rows.doubleColumn("late", stop -> stop.visit.lateness()).table();
  }
}

package tourlab.io.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tourlab.io.draft.InstanceDraft;
import tourlab.io.draft.ReadOptions;
import tourlab.io.draft.UnsupportedConstraints;
import tourlab.io.draft.VehicleDraft;
import tourlab.io.file.DecimalParser;
import tourlab.io.file.InputLocation;
import tourlab.io.file.JsonFields;
import tourlab.io.matrix.RoadMatrix;
import tourlab.io.time.WrittenWindow;
import tourlab.io.unit.Amount;
import tourlab.io.unit.MeasurementUnit;
import tourlab.problem.Distances;

/**
 * Reads the time windows, service times and setup times of a VROOM problem, which are all in
 * seconds.
 *
 * <p>VROOM skips a job's setup if the vehicle is already at the job's place, while Tourlab has one
 * service time for each job. So at each shared place, the job that closes first usually keeps its
 * setup in its service time. A job that may follow it has its setup added to the legs from other
 * places, and opens later by as much. A vehicle then never leaves a job earlier than it would in
 * VROOM.
 */
final class VroomTimes {
  /** The end of VROOM's default window. A window that ends here never closes. */
  private static final double DEFAULT_END = 4_294_967_295.0;

  /** A job or a depot. Its place is its index in the matrix, or else its location. */
  private record Stop(
      int node, Object place, double opens, double closes, double setup, double service) {}

  private final InstanceDraft draft;
  private final List<Stop> stops = new ArrayList<>();

  /** Where and when each vehicle starts, and by when it must finish. */
  private final List<Stop> starts = new ArrayList<>();

  /**
   * Reads the times.
   *
   * @param vehicles the drafts that get the vehicles' windows as shifts. If there are none, the
   *     vehicles are alike, and their window is the depot's.
   */
  VroomTimes(
      InstanceDraft draft, VroomFleet fleet, List<JsonNode> jobs, List<VehicleDraft> vehicles) {
    this.draft = draft;
    IntFunction<Object> place =
        node ->
            fleet.byIndex || draft.positions.isEmpty()
                ? draft.rowOf[node]
                : draft.positions.get(node);
    for (VroomFleet.Member vehicle : fleet.members) {
      double[] ends = window(vehicle.json(), "time_window", vehicle.where());
      if (!vehicles.isEmpty()) {
        vehicles.get(starts.size()).shift =
            WrittenWindow.of(ends[0], ends[1], MeasurementUnit.SECOND);
      }
      starts.add(new Stop(vehicle.start(), place.apply(vehicle.start()), ends[0], ends[1], 0, 0));
    }
    for (int node = 0; node < draft.nodes(); node++) {
      if (draft.isDepot(node)) {
        stops.add(
            vehicles.isEmpty()
                ? starts.get(0)
                : new Stop(node, place.apply(node), 0, Double.POSITIVE_INFINITY, 0, 0));
      } else {
        InputLocation where = draft.nodeLocation.apply(node);
        JsonNode job = jobs.get(node - 1);
        double[] ends = window(job, "time_windows", where);
        double setup = seconds(job, "setup", fleet, where);
        double service = seconds(job, "service", fleet, where);
        stops.add(new Stop(node, place.apply(node), ends[0], ends[1], setup, service));
      }
    }
  }

  private static double[] window(JsonNode json, String field, InputLocation where) {
    JsonNode list = json.path(field);
    if (list.size() > 1 && list.path(0).isArray()) {
      throw UnsupportedConstraints.SEVERAL_WINDOWS.refuse(
          where, "a list of " + list.size() + " time_windows", "Keep one.");
    }
    JsonNode window = list.path(0).isArray() ? list.path(0) : list;
    if (!json.hasNonNull(field) || (window.isArray() && window.isEmpty())) {
      return new double[] {0, Double.POSITIVE_INFINITY};
    }
    double[] ends = window.valueStream().mapToDouble(JsonFields::numberOrNaN).toArray();
    if (!window.isArray() || ends.length != 2 || !Arrays.stream(ends).allMatch(Double::isFinite)) {
      throw where.refuse(
          "the %s must be seconds from and to, like %s",
          field, field.endsWith("s") ? "[[28800, 43200]]." : "[28800, 43200].");
    }
    ends[1] = ends[1] == DEFAULT_END ? Double.POSITIVE_INFINITY : ends[1];
    return ends;
  }

  /**
   * Returns a job's setup or service time. A time for the vehicles' type takes precedence over the
   * job's general time.
   */
  private static double seconds(JsonNode job, String field, VroomFleet fleet, InputLocation where) {
    JsonNode byType = job.path(field + "_per_type");
    if (job.hasNonNull(field + "_per_type") && !byType.isObject()) {
      throw where.refuse("the %s_per_type must give seconds by type, like {\"van\": 300}.", field);
    }
    List<Double> times =
        fleet.types.stream()
            .map(type -> byType.hasNonNull(type) ? byType.path(type) : job.path(field))
            .map(time -> DecimalParser.parse(time.asText("0"), "the " + field, where))
            .distinct()
            .toList();
    if (times.size() > 1) {
      throw where.refuse(
          "a %s_per_type that differs between the vehicles is not modelled. Give all types the same"
              + " time.",
          field);
    }
    return times.get(0);
  }

  /**
   * Gives the draft its windows and service times. The draft must already have its travel times.
   */
  void apply(ReadOptions options) {
    double[] opens = stops.stream().mapToDouble(Stop::opens).toArray();
    double[] service = stops.stream().mapToDouble(stop -> stop.setup + stop.service).toArray();
    Map<Object, List<Stop>> byPlace = stops.stream().collect(Collectors.groupingBy(Stop::place));
    Function<Stop, List<Stop>> atSamePlace = stop -> byPlace.getOrDefault(stop.place, List.of());
    List<Stop> sharing =
        stops.stream()
            .filter(stop -> stop.setup > 0 && atSamePlace.apply(stop).size() > 1)
            .toList();
    boolean windows =
        Stream.concat(stops.stream(), starts.stream())
            .anyMatch(stop -> stop.opens > 0 || Double.isFinite(stop.closes));
    Distances roads = draft.travelTimes;
    boolean bySpeed = options.speed != null && !VroomReader.costIsTravelTime(draft);
    if (!sharing.isEmpty() && windows && roads != null && !bySpeed) {
      double[][] legs = RoadMatrix.toArray(roads);
      for (Stop job : sharing) {
        int node = job.node;
        if (countsSetupAsTravel(job, roads, atSamePlace.apply(job))) {
          service[node] = job.service;
          opens[node] += starts.stream().anyMatch(start -> job.opens > start.opens) ? job.setup : 0;
          for (int from = 0; from < legs.length; from++) {
            legs[from][node] += stops.get(from).place.equals(job.place) ? 0 : job.setup;
          }
        }
      }
      draft.drivingTimes = roads;
      draft.travelTimes = new Distances(legs, Double.POSITIVE_INFINITY);
      options.note(
          draft.source,
          "jobs in a row at one place share a setup, which the schedule may show as travel. A route"
              + " that is on time here is also on time in VROOM, but VROOM may allow a few more"
              + " routes.");
    } else if (!sharing.isEmpty() && (windows || options.limitsRoutes())) {
      options.note(
          draft.source,
          "each job pays its setup, although VROOM skips the setup after a job at the same place."
              + " To do likewise, Tourlab needs time windows and a matrix of durations.");
    }
    draft.setWindows(
        stops.stream()
            .map(stop -> WrittenWindow.of(opens[stop.node], stop.closes, MeasurementUnit.SECOND))
            .toList());
    draft.serviceTimes =
        Arrays.stream(service).mapToObj(time -> new Amount(time, MeasurementUnit.SECOND)).toList();
  }

  /**
   * Returns whether a job's setup is added to the legs that lead to it. Such a setup must end
   * within the window, and not just begin there. So a job keeps its setup as service time if its
   * window is too short for that, or if it is likely to come first at its place and could be late.
   */
  private boolean countsSetupAsTravel(Stop job, Distances roads, List<Stop> atSamePlace) {
    boolean follows =
        atSamePlace.stream()
            .sorted(Comparator.comparingDouble(Stop::closes).thenComparingDouble(Stop::opens))
            .takeWhile(other -> other.node != job.node)
            .anyMatch(other -> other.closes + other.setup + other.service > job.opens);
    return starts.stream()
        .allMatch(
            start -> {
              double arrival =
                  Math.max(job.opens, start.opens + roads.between(start.node, job.node));
              return (job.place.equals(start.place) && job.opens <= start.opens)
                  || (arrival + job.setup <= job.closes && (follows || job.closes >= start.closes));
            });
  }
}

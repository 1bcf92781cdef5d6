package tourlab.io.draft;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tourlab.core.NumberText;
import tourlab.core.Suggestion;
import tourlab.core.TimeFormat;
import tourlab.core.TimesOfDay;
import tourlab.io.file.InputLocation;
import tourlab.io.time.WindowReader;
import tourlab.io.time.WrittenWindow;
import tourlab.io.unit.Amount;
import tourlab.io.unit.MeasurementUnit;
import tourlab.io.unit.VehicleSpeed;
import tourlab.problem.Distances;
import tourlab.problem.Instance;
import tourlab.problem.TimeWindow;

/**
 * Converts the time windows, the service times, the speed and the limit on a route's duration to
 * one unit. If the instance is on the clock, which means that its legs take real time, the unit is
 * minutes. Otherwise the file's own numbers are kept.
 */
final class TimeConversion {
  private static final int MAX_LIMIT_IN_HOURS = 24;

  /**
   * With windows in hours, service times without a unit are in hours too, unless one exceeds this.
   */
  private static final double MAX_SERVICE_IN_HOURS = 2;

  private static final double MAX_SERVICE_IN_DAYS = 0.1;

  private final InstanceDraft draft;
  private final ReadOptions options;
  private final InputLocation where;
  private final @Nullable MeasurementUnit legUnit;
  private final @Nullable VehicleSpeed speed;
  private final @Nullable Amount timeLimit;
  private final boolean onClock;
  private final WindowReader windowReader;
  private final boolean needsClock;

  /**
   * Whether times are converted to minutes. {@link #addSpeedTo} refuses such times if no speed or
   * matrix gives the travel times.
   */
  private final boolean inMinutes;

  private final double[] service;

  /** The window of each node, and then the shift of each vehicle type. */
  private final List<TimeWindow> windows;

  private final boolean typesLimitTime;

  final boolean legsAreTimes;

  TimeConversion(InstanceDraft draft, ReadOptions options, @Nullable Amount timeLimit) {
    this.draft = draft;
    this.options = options;
    where = draft.source;
    legUnit = draft.distanceUnit;
    legsAreTimes = legUnit != null && legUnit.isTime();
    VehicleSpeed given = options.speed != null ? options.speed : draft.speed;
    if (given != null && legsAreTimes) {
      options.note(where, "the legs are travel times already, so the speed has no effect.");
    }
    speed = given == null || legsAreTimes ? null : given.withUnitFor(legUnit);
    this.timeLimit = timeLimit;
    windowReader =
        new WindowReader(
            windowsAndShifts(), this::windowLocation, text -> options.note(where, text));
    List<Amount> typeLimits =
        draft.vehicleTypes.stream().flatMap(type -> Stream.ofNullable(type.timeLimit)).toList();
    typesLimitTime = !typeLimits.isEmpty();
    needsClock =
        (timeLimit != null && hasTimeUnit(timeLimit))
            || typeLimits.stream().anyMatch(TimeConversion::hasTimeUnit)
            || (!draft.savedByTourlab && windowReader.usesClockTimes());
    onClock =
        speed != null
            ? speed.hourly()
                || needsClock
                || draft.serviceTimes.stream().anyMatch(TimeConversion::hasTimeUnit)
            : legsAreTimes || draft.travelTimes != null;
    inMinutes = onClock || needsClock;
    // The times that Tourlab saved are minutes or plain numbers already, so nothing is guessed.
    List<WrittenWindow> read =
        inMinutes && !draft.savedByTourlab
            ? windowReader.inMinutes(sharedUnit(), this::leadMinutes)
            : windowReader.asNumbers();
    service = inUse() ? serviceTimes() : new double[draft.nodes()];
    windows =
        IntStream.range(0, draft.nodes() + draft.vehicleTypes.size())
            .mapToObj(
                node -> read.isEmpty() ? TimeWindow.ALWAYS : toTimeWindow(read.get(node), node))
            .toList();
    logFirstRows(options.log);
  }

  private List<WrittenWindow> windowsAndShifts() {
    if (!draft.hasWindowsOrShifts()) {
      return List.of();
    }
    List<WrittenWindow> all =
        new ArrayList<>(
            draft.hasWindows()
                ? draft.windows
                : Collections.nCopies(draft.nodes(), WrittenWindow.NONE));
    draft.vehicleTypes.forEach(type -> all.add(type.shift));
    return all;
  }

  private InputLocation windowLocation(int index) {
    return index < draft.nodes()
        ? draft.windowLocation.apply(index)
        : draft.vehicleTypes.get(index - draft.nodes()).location;
  }

  /** Returns the shift of the vehicle type at an index. */
  TimeWindow shift(int type) {
    return windows.get(draft.nodes() + type);
  }

  /** Returns a vehicle type's own limit on a route's duration, or infinity. */
  double limitOf(VehicleDraft type) {
    return type.timeLimit == null ? Double.POSITIVE_INFINITY : convertTimeLimit(type.timeLimit);
  }

  /** Records in the log how the times of the first places were understood. */
  private void logFirstRows(ReadLog log) {
    TimeFormat format = new TimeFormat(inMinutes);
    for (String role : List.of("opens", "closes", "latest_end", "window")) {
      log.units.put(
          role, Objects.toString(windowReader.assumedUnit, inMinutes ? "time of day" : ""));
    }
    if (draft.hasWindows()) {
      log.show(
          draft,
          "window",
          node -> format.inWords(windows.get(node).opens(), windows.get(node).closes()));
    }
    if (draft.hasServiceTimes()) {
      log.show(
          draft,
          "service",
          node -> inUse() ? format.span(service[node]) : "" + draft.serviceTimes.get(node));
    }
  }

  private static boolean isTime(Amount amount) {
    return amount.unit() != null && amount.unit().isTime();
  }

  static boolean hasTimeUnit(Amount time) {
    return isTime(time) && !MeasurementUnit.UNSPECIFIED_TIME.equals(time.unit());
  }

  /** Returns whether the instance has a speed, a time limit, time windows or shifts. */
  boolean inUse() {
    return speed != null || timeLimit != null || typesLimitTime || draft.hasWindowsOrShifts();
  }

  /**
   * Returns the instance with its speed.
   *
   * @param distanceUnit the unit of the distances, which may have been taken from the route limit
   */
  Instance addSpeedTo(Instance untimed, @Nullable MeasurementUnit distanceUnit) {
    checkTravelTimesKnown();
    return speed != null
        ? withSpeed(untimed, speed, distanceUnit)
        : legUnit != null && legsAreTimes && draft.travelTimes == null
            ? untimed.withHourlySpeed(MeasurementUnit.HOUR.convert(1, legUnit))
            : untimed;
  }

  /** Returns the instance with its service times, its windows and its time limit. */
  Instance addTimesTo(Instance withTravelTimes) {
    double maxDuration = timeLimit == null ? Double.POSITIVE_INFINITY : convertTimeLimit(timeLimit);
    Instance withServiceTimes =
        InstanceDraft.locateRefusal(
            where, draft.nodeLocation, () -> withTravelTimes.withServiceTimes(service));
    return InstanceDraft.locateRefusal(
        where,
        draft.windowLocation,
        () ->
            withServiceTimes
                .withWindows(windows.subList(0, draft.nodes()))
                .withTimeLimit(maxDuration));
  }

  private void checkTravelTimesKnown() {
    if (needsClock && (!onClock || (speed == null && draft.travelTimesLackUnit))) {
      throw where.refuse(
          "%s, but nothing says how long a leg takes. Give a speed, as in %s for 30 km/h, or use %s"
              + " with a matrix of durations that states their unit.",
          draft.hasWindows()
              ? "the time windows" + draft.windowSource + " go by the clock"
              : timeLimit != null
                  ? "the time limit is " + timeLimit
                  : "the vehicles' times go by the clock",
          Suggestion.SPEED,
          Suggestion.MATRIX);
    }
    if (speed != null && draft.travelTimes != null && options.speed != null) {
      options.note(where, "the legs are timed by the speed, and not by the matrix's durations.");
    } else if (!onClock
        && speed == null
        && (legUnit != null || draft.serviceTimes.stream().anyMatch(TimeConversion::hasTimeUnit))) {
      options.note(
          where,
          "there is no speed, so a leg takes as long as its distance, and every time is read as a"
              + " bare number. Give a speed, as in %s.",
          Suggestion.SPEED);
    }
  }

  private Instance withSpeed(
      Instance untimed, VehicleSpeed given, @Nullable MeasurementUnit distanceUnit) {
    boolean converts = distanceUnit != null && given.lengthUnit() != null;
    if (onClock && legUnit == null && !converts && options.speed != null) {
      options.note(
          where,
          "the distances state no unit, so a vehicle is taken to cover %s of them in an hour.",
          NumberText.plain(given.value()));
    }
    return where.locateErrors(
        () ->
            onClock
                ? untimed.withHourlySpeed(given.valueIn(distanceUnit))
                : untimed.withSpeed(given.value()));
  }

  /**
   * Returns the unit that times without a unit share with the travel times; null if the travel
   * times imply none.
   */
  private @Nullable MeasurementUnit sharedUnit() {
    return legsAreTimes
        ? legUnit
        : speed == null && draft.travelTimesLackUnit ? MeasurementUnit.UNSPECIFIED_TIME : null;
  }

  /**
   * Estimates how many minutes before the first window a vehicle may have to leave: enough to serve
   * all customers that have no opening time, and then to reach any other.
   */
  private double leadMinutes() {
    Distances times =
        speed != null || draft.travelTimes == null ? draft.distances() : draft.travelTimes;
    double minutesPerUnit =
        speed != null ? TimesOfDay.SIXTY / speed.valueIn(legUnit) : 1.0 / TimesOfDay.SIXTY;
    double longest = 0;
    double sum = 0;
    for (int node = 1; node < draft.nodes(); node++) {
      double leg = minutesPerUnit * times.between(0, node);
      double visit =
          2 * leg + convertTime(draft.serviceTimes.get(node), MeasurementUnit.MINUTE, node);
      longest = Math.max(longest, leg);
      sum += !draft.hasWindows() || draft.windows.get(node).opens().value == 0 ? visit : 0;
    }
    return longest + sum;
  }

  private double[] serviceTimes() {
    double[] unitless =
        draft.serviceTimes.stream()
            .filter(time -> time.unit() == null && time.value() != 0)
            .mapToDouble(Amount::value)
            .toArray();
    MeasurementUnit unit =
        unitless.length == 0
            ? MeasurementUnit.MINUTE
            : Objects.requireNonNullElse(sharedUnit(), serviceUnit(unitless));
    if (inMinutes && unitless.length > 0) {
      options.log.units.put("service", unit.toString());
      options.note(where, "the service times state no unit, and are taken to be in %s.", unit);
    }
    return IntStream.range(0, draft.nodes())
        .mapToDouble(node -> convertTime(draft.serviceTimes.get(node), unit, node))
        .map(time -> inMinutes && unit.equals(MeasurementUnit.DAY) ? Math.rint(time) : time)
        .toArray();
  }

  private MeasurementUnit serviceUnit(double[] unitless) {
    double longest = Arrays.stream(unitless).max().orElse(0);
    // A spreadsheet stores 0:20 as a fraction of a day, which has many decimals.
    if (longest < MAX_SERVICE_IN_DAYS
        && Arrays.stream(unitless).anyMatch(time -> NumberText.plain(time).length() > 6)) {
      return MeasurementUnit.DAY;
    }
    boolean hours =
        MeasurementUnit.HOUR.equals(windowReader.assumedUnit) && longest <= MAX_SERVICE_IN_HOURS;
    return hours
        ? MeasurementUnit.HOUR
        : MeasurementUnit.SECOND.equals(windowReader.assumedUnit)
            ? MeasurementUnit.SECOND
            : MeasurementUnit.MINUTE;
  }

  private double convertTimeLimit(Amount stated) {
    if (hasTimeUnit(stated) || !onClock) {
      return convertTime(stated, MeasurementUnit.MINUTE, 0);
    }
    MeasurementUnit smaller =
        MeasurementUnit.SECOND.equals(windowReader.assumedUnit)
            ? MeasurementUnit.SECOND
            : MeasurementUnit.MINUTE;
    MeasurementUnit bySize = stated.value() <= MAX_LIMIT_IN_HOURS ? MeasurementUnit.HOUR : smaller;
    Amount read = new Amount(stated.value(), Objects.requireNonNullElse(sharedUnit(), bySize));
    options.note(where, "the limit on a route's time states no unit, and is taken to be %s.", read);
    return convertTime(read, MeasurementUnit.MINUTE, 0);
  }

  /** Converts a window to the model's form, which closes at the latest start of service. */
  private TimeWindow toTimeWindow(WrittenWindow read, int node) {
    double opens = read.opens().value;
    double closes = read.closes().value;
    double latestStart = read.latestEnd() ? closes - service[node] : closes;
    if (latestStart < opens && closes >= opens) {
      TimeFormat format = new TimeFormat(inMinutes);
      InputLocation line = draft.windowLocation.apply(node);
      throw line.refuse(
          "service must start at %s or later and end by %s, but takes %s. Widen the window, or if"
              + " its end is the latest start, give that column the role closes with %s.",
          format.at(opens), format.at(closes), format.span(service[node]), Suggestion.COLUMN);
    }
    return new TimeWindow(opens, latestStart);
  }

  /**
   * Returns a time in minutes, or unchanged if times are not converted. A time of "20 m" is taken
   * as minutes, although "m" was parsed as metres.
   */
  private double convertTime(Amount time, MeasurementUnit defaultUnit, int node) {
    return !inMinutes || MeasurementUnit.METRE.equals(time.unit())
        ? time.value()
        : time.withDefaultUnit(defaultUnit)
            .valueIn(MeasurementUnit.MINUTE, "a time", draft.nodeLocation.apply(node));
  }

  /** Returns the part of the summary that describes the windows, the time limit and the speed. */
  String describe(Instance instance) {
    long windows =
        IntStream.rangeClosed(1, instance.customers())
            .filter(node -> instance.window(node).restricts())
            .count();
    TimeFormat format = new TimeFormat(instance.onClock());
    return Stream.of(
            windows == 0 ? "" : NumberText.count(windows, "time window"),
            instance.window(0).restricts()
                ? "depot open "
                    + format.window(instance.window(0).opens(), instance.window(0).closes())
                : "",
            timeLimit == null ? "" : "time limit " + format.span(instance.timeLimit()),
            speed != null
                ? "speed " + new VehicleSpeed(speed.value(), speed.lengthUnit(), onClock)
                : legsAreTimes
                    ? ""
                    : onClock
                        ? "the matrix's travel times"
                        : instance.speed().isPresent() ? "speed 1" : "time is distance")
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(", "));
  }
}

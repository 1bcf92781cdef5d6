package tourlab.study.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tourlab.engine.Engine;
import tourlab.engine.Monitor;
import tourlab.engine.RunResult;
import tourlab.problem.InputException;
import tourlab.search.run.OperatorCalls;
import tourlab.study.code.Probe;
import tourlab.study.result.Detail;
import tourlab.study.result.Outcome;
import tourlab.study.result.Reading;

/** Takes one run to its end, and reads the measures. It stops between generations to do so. */
final class Recorder {
  private static final int STOPS = 50;

  private final Engine engine;
  private final List<Probe> probes;
  private final Map<String, Reading> readings = new LinkedHashMap<>();
  private final Map<String, List<Detail.Value>> curves = new LinkedHashMap<>();

  Recorder(Engine engine, List<Probe> probes) {
    this.engine = engine;
    this.probes = probes;
  }

  /** Empty if the thread was interrupted. */
  Optional<Outcome> run() {
    List<Probe> along = probes.stream().filter(Probe::along).toList();
    long readAt = -1;
    for (int stop = 0; stop < STOPS && !along.isEmpty(); stop++) {
      if (engine.runTo((double) stop / STOPS, Monitor.NONE).reason()
          == RunResult.Reason.INTERRUPTED) {
        return Optional.empty();
      }
      if (engine.work() > readAt) {
        readAt = engine.work();
        along.forEach(this::read);
      }
    }
    if (engine.run(Monitor.NONE).reason() == RunResult.Reason.INTERRUPTED) {
      return Optional.empty();
    }
    probes.forEach(this::read);
    Map<String, Reading> ordered = new LinkedHashMap<>();
    probes.forEach(probe -> ordered.put(probe.name(), readings.get(probe.name())));
    // A measure that the interrupt cut short has not failed.
    return Thread.currentThread().isInterrupted()
        ? Optional.empty()
        : Optional.of(Outcome.of(engine, ordered, curves));
  }

  /** A measure that throws loses its value, and not the run. */
  private void read(Probe probe) {
    long work = engine.work();
    Reading reading;
    try {
      double value =
          OperatorCalls.timed(
              "measure \"" + probe.name() + "\"", () -> probe.function().applyAsDouble(engine));
      reading =
          Double.isInfinite(value)
              ? new Reading(Double.NaN, "It gave " + value + ".")
              : new Reading(value, "");
    } catch (RuntimeException | AssertionError e) {
      reading = new Reading(Double.NaN, Solver.words(e));
    }
    if (engine.work() != work) {
      throw new InputException(
          "The measure \""
              + probe.name()
              + "\" moved the engine, and so changed the run. Let it step a fork().");
    }
    // The first error is the one to tell, and the last value the one to keep.
    readings.merge(
        probe.name(),
        reading,
        (earlier, now) ->
            earlier.error().isEmpty() ? now : new Reading(now.value(), earlier.error()));
    if (probe.along()) {
      List<Detail.Value> curve = curves.computeIfAbsent(probe.name(), name -> new ArrayList<>());
      curve.removeIf(value -> value.work() == work);
      if (!Double.isNaN(reading.value())) {
        curve.add(
            new Detail.Value(
                engine.generation(),
                Outcome.microseconds(engine.seconds()),
                work,
                reading.value()));
      }
    }
  }
}

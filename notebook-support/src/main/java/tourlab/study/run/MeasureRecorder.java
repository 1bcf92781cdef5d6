package tourlab.study.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tourlab.core.OperatorCalls;
import tourlab.engine.Engine;
import tourlab.engine.Monitor;
import tourlab.engine.RunResult;
import tourlab.problem.InputException;
import tourlab.study.result.MeasuredValue;
import tourlab.study.result.RunDetails;
import tourlab.study.result.RunOutcome;
import tourlab.study.usercode.MeasureDefinition;

/** Takes one run to its end and reads its measures, pausing between generations to do so. */
final class MeasureRecorder {
  private static final int SAMPLES = 50;

  private final Engine engine;
  private final List<MeasureDefinition> measures;
  private final Map<String, MeasuredValue> finalValues = new LinkedHashMap<>();
  private final Map<String, List<RunDetails.MeasurePoint>> curves = new LinkedHashMap<>();

  MeasureRecorder(Engine engine, List<MeasureDefinition> measures) {
    this.engine = engine;
    this.measures = measures;
  }

  /** Returns the run's outcome, or empty if the thread was interrupted. */
  Optional<RunOutcome> run() {
    List<MeasureDefinition> along = measures.stream().filter(MeasureDefinition::along).toList();
    long lastReadWork = -1;
    for (int sample = 0; sample < SAMPLES && !along.isEmpty(); sample++) {
      if (engine.runTo((double) sample / SAMPLES, Monitor.NONE).reason()
          == RunResult.Reason.INTERRUPTED) {
        return Optional.empty();
      }
      if (engine.work() > lastReadWork) {
        lastReadWork = engine.work();
        along.forEach(this::read);
      }
    }
    if (engine.run(Monitor.NONE).reason() == RunResult.Reason.INTERRUPTED) {
      return Optional.empty();
    }
    measures.forEach(this::read);
    Map<String, MeasuredValue> ordered = new LinkedHashMap<>();
    measures.forEach(
        definition -> ordered.put(definition.name(), finalValues.get(definition.name())));
    // A measure that an interrupt cut short must not be stored as failed.
    return Thread.currentThread().isInterrupted()
        ? Optional.empty()
        : Optional.of(RunOutcome.of(engine, ordered, curves));
  }

  /** Reads one measure. If the measure throws, only its value is lost, and the run goes on. */
  private void read(MeasureDefinition definition) {
    long work = engine.work();
    MeasuredValue reading;
    try {
      double value =
          OperatorCalls.timed(
              "measure \"" + definition.name() + "\"",
              () -> definition.function().applyAsDouble(engine));
      reading =
          Double.isInfinite(value)
              ? new MeasuredValue(Double.NaN, "It gave " + value + ".")
              : new MeasuredValue(value, "");
    } catch (RuntimeException | AssertionError e) {
      reading = new MeasuredValue(Double.NaN, SingleRunSolver.errorMessage(e));
    }
    if (engine.work() != work) {
      throw new InputException(
          "The measure \""
              + definition.name()
              + "\" moved the engine, and so changed the run. Let it step a fork().");
    }
    // Keep the first error and the last value.
    finalValues.merge(
        definition.name(),
        reading,
        (earlier, now) ->
            earlier.error().isEmpty() ? now : new MeasuredValue(now.value(), earlier.error()));
    if (definition.along()) {
      List<RunDetails.MeasurePoint> curve =
          curves.computeIfAbsent(definition.name(), name -> new ArrayList<>());
      curve.removeIf(value -> value.work() == work);
      if (!Double.isNaN(reading.value())) {
        curve.add(
            new RunDetails.MeasurePoint(
                engine.generation(),
                RunOutcome.microseconds(engine.seconds()),
                work,
                reading.value()));
      }
    }
  }
}

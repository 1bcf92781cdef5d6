package tourlab.study.result;

import java.util.List;
import tourlab.problem.InputException;
import tourlab.problem.Internal;
import tourlab.study.plan.PlannedRun;
import tourlab.study.plan.StoredRules;

/** A row of the results: a planned run and its outcome. */
@Internal
public record RunRecord(PlannedRun planned, RunOutcome outcome) {
  public String instance() {
    return planned.instance().name();
  }

  public String variant() {
    return planned.variant().name();
  }

  /** Returns the weight of a part of the cost, or NaN if the run's instance has no such part. */
  public double weight(String part) {
    double unstated = part.equals(StoredRules.DISTANCE) ? 1 : Double.NaN;
    return planned.instance().rules().weights().getOrDefault(part, unstated);
  }

  /** Returns the run's trace of new best solutions, which is empty if the run failed. */
  public List<RunDetails.TracePoint> trace() {
    List<RunDetails.TracePoint> trace = outcome.details().get().trace();
    if (trace.isEmpty() && !outcome.failed()) {
      throw new InputException(
          "There is no trace of "
              + planned
              + ". Load the study's folder, or a CSV file that save() wrote, with its rows in their"
              + " original order and with its -traces.csv beside it.");
    }
    return trace;
  }
}

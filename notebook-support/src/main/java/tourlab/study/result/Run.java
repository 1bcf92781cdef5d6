package tourlab.study.result;

import java.util.List;
import tourlab.problem.InputException;
import tourlab.problem.Internal;
import tourlab.study.plan.Job;

/** A row of the results: a job, and how it ended. */
@Internal
public record Run(Job job, Outcome outcome) {
  public String instance() {
    return job.instance().name();
  }

  public String variant() {
    return job.variant().name();
  }

  /** The new best solutions. A run that failed has none. */
  public List<Detail.Step> trace() {
    List<Detail.Step> trace = outcome.detail().get().trace();
    if (trace.isEmpty() && !outcome.failed()) {
      throw new InputException(
          "There is no trace of "
              + job
              + ". Load the study's folder, or a CSV file that save() wrote, in its first order and"
              + " with its -traces.csv beside it.");
    }
    return trace;
  }
}

package tourlab.study;

/** A row of the results: a job, and how it ended. */
record Run(Job job, Outcome outcome) {
  String instance() {
    return job.instance().name();
  }

  String variant() {
    return job.variant().name();
  }
}

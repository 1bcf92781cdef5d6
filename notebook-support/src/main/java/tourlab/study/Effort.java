package tourlab.study;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import tourlab.problem.InputException;

/** The three ways to count what a run has spent. */
enum Effort {
  GENERATIONS,
  SECONDS,
  WORK;

  static Effort named(String name) {
    for (Effort effort : values()) {
      if (effort.toString().equals(name)) {
        return effort;
      }
    }
    throw new InputException(
        "The axis is \"generations\", \"seconds\" or \"work\", not \"" + name + "\".");
  }

  /** The one in which the runs' budget is given. */
  static Effort ofBudget(List<Run> runs) {
    return Stream.of(SECONDS, WORK)
        .filter(e -> runs.stream().anyMatch(run -> run.job().variant().limitedBy(e.toString())))
        .findFirst()
        .orElse(GENERATIONS);
  }

  double at(Detail.Step step) {
    return pick(step.generation(), step.seconds(), step.work());
  }

  double atEnd(Outcome outcome) {
    return pick(outcome.generations(), outcome.seconds(), outcome.work());
  }

  private double pick(long generations, double seconds, long work) {
    return switch (this) {
      case GENERATIONS -> (double) generations;
      case SECONDS -> seconds;
      case WORK -> (double) work;
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}

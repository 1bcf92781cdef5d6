package tourlab.study;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import tech.tablesaw.api.Table;
import tourlab.core.Numbers;
import tourlab.problem.InputException;
import tourlab.study.result.Groups;
import tourlab.study.result.Run;
import tourlab.study.statistics.Effort;
import tourlab.study.statistics.Gaps;
import tourlab.table.Rows;

/**
 * When each variant's runs first came within a gap of the reference.
 *
 * @param percent the target
 * @param axis {@code generations}, {@code seconds} or {@code work}
 * @param end the length of the longest run
 */
public record TimeToTarget(
    double percent, String reference, String axis, double end, List<Arrivals> variants) {

  /**
   * One variant's runs.
   *
   * @param times of those that reached the target, ascending
   */
  public record Arrivals(String variant, int runs, List<Double> times) {
    /** When half of all the runs had arrived; NaN if they never had. */
    public double median() {
      int half = (runs + 1) / 2;
      return times.size() < half ? Double.NaN : times.get(half - 1);
    }
  }

  static TimeToTarget of(List<Run> ended, Gaps gaps, double percent, Effort axis) {
    if (!Double.isFinite(percent)) {
      throw new InputException("The target is a gap in percent, such as 1.0, not " + percent + ".");
    }
    List<Arrivals> variants = new ArrayList<>();
    for (List<Run> runs : Groups.of(ended, Run::variant).values()) {
      List<Double> times = new ArrayList<>();
      for (Run run : runs) {
        run.trace().stream()
            .filter(step -> step.feasible() && gaps.of(run.instance(), step.cost()) <= percent)
            .findFirst()
            .ifPresent(step -> times.add(axis.at(step)));
      }
      variants.add(
          new Arrivals(runs.get(0).variant(), runs.size(), times.stream().sorted().toList()));
    }
    double end = ended.stream().mapToDouble(run -> axis.atEnd(run.outcome())).max().orElse(0);
    return new TimeToTarget(percent, gaps.reference(), axis.toString(), end, List.copyOf(variants));
  }

  public Table table() {
    return Rows.of("time to target", variants)
        .text("variant", Arrivals::variant)
        .count("runs", Arrivals::runs)
        .count("reached", arrivals -> arrivals.times().size())
        .number("median_" + axis, Arrivals::median)
        .table();
  }

  @Override
  public String toString() {
    return "Runs within "
        + Numbers.plain(percent)
        + "% of "
        + reference
        + ": "
        + variants.stream()
            .map(v -> v.variant() + " " + v.times().size() + " of " + v.runs())
            .collect(Collectors.joining(", "));
  }
}

package tourlab.study;

import java.util.ArrayList;
import java.util.List;
import tech.tablesaw.api.Table;
import tourlab.core.Numbers;
import tourlab.study.result.Groups;
import tourlab.study.result.Run;
import tourlab.study.statistics.Gaps;
import tourlab.study.statistics.Statistics;
import tourlab.table.Rows;

/**
 * Where each variant's runs ended, in percent above the reference.
 *
 * @param reference what 0% stands for
 */
public record Distributions(String reference, List<Group> groups) {
  /**
   * One variant's runs.
   *
   * @param gaps of the feasible ones, ascending
   */
  public record Group(String variant, List<Double> gaps, int infeasible, int failed) {
    /** The gap that this share of the feasible runs stay within; NaN if there is none. */
    public double quantile(double share) {
      return gaps.isEmpty()
          ? Double.NaN
          : Statistics.quantile(gaps.stream().mapToDouble(Double::doubleValue).toArray(), share);
    }
  }

  static Distributions of(List<Run> runs, Gaps gaps) {
    List<Group> groups = new ArrayList<>();
    Groups.of(runs, Run::variant)
        .forEach(
            (name, own) ->
                groups.add(
                    new Group(
                        name,
                        own.stream().map(gaps::of).filter(Double::isFinite).sorted().toList(),
                        (int) own.stream().filter(run -> run.outcome().infeasible()).count(),
                        (int) own.stream().filter(run -> run.outcome().failed()).count())));
    return new Distributions(gaps.reference(), List.copyOf(groups));
  }

  public Table table() {
    return Rows.of("distributions", groups)
        .text("variant", Group::variant)
        .count("feasible", group -> group.gaps().size())
        .count("infeasible", Group::infeasible)
        .count("failed", Group::failed)
        .rounded("best", 3, group -> group.quantile(0))
        .rounded("lower_quartile", 3, group -> group.quantile(0.25))
        .rounded("median", 3, group -> group.quantile(0.5))
        .rounded("upper_quartile", 3, group -> group.quantile(0.75))
        .rounded("worst", 3, group -> group.quantile(1))
        .table();
  }

  @Override
  public String toString() {
    return "The final gaps of " + Numbers.count(groups.size(), "variant") + ", above " + reference;
  }
}

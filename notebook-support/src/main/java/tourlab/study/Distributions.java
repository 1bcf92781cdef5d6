package tourlab.study;

import java.util.ArrayList;
import java.util.List;
import tech.tablesaw.api.Table;
import tourlab.core.NumberText;
import tourlab.problem.InputException;
import tourlab.study.result.CollectedRuns;
import tourlab.study.result.Grouping;
import tourlab.study.result.PartialResults;
import tourlab.study.result.RunRecord;
import tourlab.study.statistics.PairedStatistics;
import tourlab.study.statistics.RelativeGaps;
import tourlab.table.TableBuilder;

/**
 * The distribution of each variant's final gaps, which a notebook draws as box plots.
 *
 * @param reference what a gap of 0% stands for, such as "the best known"
 * @param groups the runs of each variant
 * @param warnings the warnings about missing and failed runs
 */
public record Distributions(String reference, List<Group> groups, List<String> warnings) {
  /**
   * The final gaps of one variant's runs.
   *
   * @param variant the variant's name
   * @param gaps the gaps of the feasible runs in percent, in ascending order
   * @param infeasible the number of runs that found no feasible solution
   * @param failed the number of runs that threw or were lost on a cluster
   */
  public record Group(String variant, List<Double> gaps, int infeasible, int failed) {
    /** Returns a quantile of the gaps, such as the median for 0.5, or NaN if no run is feasible. */
    public double quantile(double share) {
      if (!(share >= 0 && share <= 1)) {
        throw new InputException("A share of the runs is from 0 to 1, not " + share + ".");
      }
      return gaps.isEmpty()
          ? Double.NaN
          : PairedStatistics.quantile(
              gaps.stream().mapToDouble(Double::doubleValue).toArray(), share);
    }
  }

  /** Creates distributions without warnings. */
  public Distributions(String reference, List<Group> groups) {
    this(reference, groups, List.of());
  }

  static Distributions of(CollectedRuns collected, RelativeGaps gaps) {
    List<Group> groups = new ArrayList<>();
    List<String> warnings = collected.missingAndFailedWarnings();
    Grouping.of(gaps.withGaps(collected, warnings).rows(), RunRecord::variant)
        .forEach(
            (name, variantRuns) ->
                groups.add(
                    new Group(
                        name,
                        variantRuns.stream()
                            .map(gaps::of)
                            .filter(Double::isFinite)
                            .sorted()
                            .toList(),
                        (int)
                            variantRuns.stream().filter(run -> run.outcome().infeasible()).count(),
                        (int) variantRuns.stream().filter(run -> run.outcome().failed()).count())));
    return new Distributions(gaps.reference(), List.copyOf(groups), warnings);
  }

  /** Returns a table with the quartiles of each variant's gaps. */
  public Table table() {
    return PartialResults.marked(
        TableBuilder.of("distributions", groups)
            .stringColumn("variant", Group::variant)
            .longColumn("feasible", group -> group.gaps().size())
            .longColumn("infeasible", Group::infeasible)
            .longColumn("failed", Group::failed)
            .roundedColumn("best", 3, group -> group.quantile(0))
            .roundedColumn("lower_quartile", 3, group -> group.quantile(0.25))
            .roundedColumn("median", 3, group -> group.quantile(0.5))
            .roundedColumn("upper_quartile", 3, group -> group.quantile(0.75))
            .roundedColumn("worst", 3, group -> group.quantile(1))
            .table(),
        warnings);
  }

  @Override
  public String toString() {
    return Comparison.toText(
        "The final gaps of " + NumberText.count(groups.size(), "variant") + ", above " + reference,
        List.of(),
        warnings);
  }
}

package tourlab.engine;

import java.util.List;
import java.util.stream.Collectors;
import tourlab.core.NumberText;

/**
 * The totals of each operator's work so far.
 *
 * @param rows the totals of each operator
 * @param otherCosts whether the cost has more to it than the distance
 */
public record OperatorStatistics(List<Row> rows, boolean otherCosts) {
  public OperatorStatistics {
    rows = List.copyOf(rows);
  }

  /** Creates a report whose gains are distances. */
  public OperatorStatistics(List<Row> rows) {
    this(rows, false);
  }

  /**
   * The totals of one operator. The totals of a ruin, a recreation or an acceptance criterion are
   * also included in the row of ruin and recreate, which alone records their time.
   *
   * @param operator the operator's name
   * @param kind the operator's role, such as "mutation" or "local search"
   * @param tried the number of moves evaluated or drawn; for a memory, the followers rated; for the
   *     other roles, the calls
   * @param applied the number of moves applied; for a reinsertion, the descendants admitted; for a
   *     penalty, the changes of weight
   * @param gain the cost saved; negative if the operator added cost, as mutations and repairs do
   * @param seconds the time spent in the operator
   */
  public record Row(
      String operator, String kind, long tried, long applied, double gain, double seconds) {}

  @Override
  public String toString() {
    return rows.stream()
        .map(
            row ->
                row.operator()
                    + ": "
                    + row.applied()
                    + " of "
                    + row.tried()
                    + " applied, gain "
                    + NumberText.cost(row.gain()))
        .collect(Collectors.joining("\n"));
  }
}

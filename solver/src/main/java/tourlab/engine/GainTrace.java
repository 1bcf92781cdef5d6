package tourlab.engine;

import java.util.List;
import java.util.stream.Collectors;
import tourlab.core.NumberText;

/**
 * The cost that each operator has saved, over the course of a run. It is recorded at the same
 * generations as the {@link Trace}.
 *
 * @param series one series for each operator that has changed a cost
 * @param otherCosts whether the cost has more to it than the distance
 */
public record GainTrace(List<Series> series, boolean otherCosts) {
  /** Makes an immutable copy of the list. */
  public GainTrace {
    series = List.copyOf(series);
  }

  /** Creates a report whose gains are distances. */
  public GainTrace(List<Series> series) {
    this(series, false);
  }

  /**
   * The history of one operator's gain.
   *
   * @param operator the operator's name
   * @param kind the operator's role, such as "mutation" or "local search"
   * @param points the operator's total gain at each sample, oldest first
   */
  public record Series(String operator, String kind, List<Point> points) {
    /** Makes an immutable copy of the list. */
    public Series {
      points = List.copyOf(points);
    }

    /** Returns the total gain at the latest sample. */
    public double total() {
      return points.isEmpty() ? 0 : points.get(points.size() - 1).gain();
    }
  }

  /**
   * An operator's total gain at the end of a generation.
   *
   * @param generation the generation that had just ended
   * @param seconds how long the search had run
   * @param gain the cost saved until then, as {@link OperatorStatistics} counts it; negative if the
   *     operator added cost
   */
  public record Point(long generation, double seconds, double gain) {}

  @Override
  public String toString() {
    return series.isEmpty()
        ? "No operator has changed a " + (otherCosts ? "cost" : "distance") + " yet"
        : series.stream()
            .map(one -> one.operator() + ": gain " + NumberText.cost(one.total()))
            .collect(Collectors.joining("\n"));
  }
}

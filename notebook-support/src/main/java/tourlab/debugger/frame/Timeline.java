package tourlab.debugger.frame;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import tourlab.core.NumberText;
import tourlab.engine.Trace;
import tourlab.problem.Internal;
import tourlab.view.drawing.CostText;
import tourlab.view.drawing.Subsampling;

/**
 * A run's trace between two generations, which the panel draws as a strip with a slider.
 *
 * @param bests the best cost at the start, followed by each new best cost
 * @param medians the median cost of the population over time
 * @param restarts the generations of the restarts
 */
@Internal
public record Timeline(
    long start,
    long end,
    List<Level> bests,
    List<Level> medians,
    List<Long> restarts,
    List<LegendEntry> legend) {
  private static final int MAX_MARKS = 200;

  /**
   * How strongly the logarithmic scale magnifies the costs near the lowest, so that late gains
   * show.
   */
  private static final double MAGNIFICATION = 50;

  /** A cost at some generation, as a height from 0 to 1. */
  record Level(long generation, float height) {}

  /** An entry of the legend: the name of one of the timeline's lists, and what its marks mean. */
  record LegendEntry(String list, String text) {}

  public static Timeline of(Trace trace, long start) {
    List<Trace.Improvement> all = trace.improvements();
    int earlier = (int) all.stream().filter(best -> best.generation() <= start).count();
    List<Trace.Improvement> bests = all.subList(Math.max(0, earlier - 1), all.size());
    List<Trace.Point> points =
        Subsampling.evenly(
            trace.points().stream()
                .filter(point -> point.generation() >= start && !Double.isNaN(point.median()))
                .toList(),
            MAX_MARKS);
    List<Long> restarts = trace.restarts().stream().filter(at -> at > start).toList();
    CostText costs = new CostText(trace.instance());
    DoubleFunction<Float> height = scale(bests, points, costs);
    List<LegendEntry> legend =
        List.of(
            new LegendEntry(
                "bests",
                (bests.size() > 1
                        ? NumberText.count(bests.size() - 1L, "new best") + ", down to "
                        : "the best, ")
                    + costs.fitness(bests.get(bests.size() - 1).fitness())),
            new LegendEntry("medians", "the population's median"),
            new LegendEntry("restarts", NumberText.count(restarts.size(), "restart")));
    return new Timeline(
        start,
        trace.generations(),
        Subsampling.evenly(bests, MAX_MARKS).stream()
            .map(
                best ->
                    new Level(
                        Math.max(start, best.generation()), height.apply(best.fitness().cost())))
            .toList(),
        points.stream().map(at -> new Level(at.generation(), height.apply(at.median()))).toList(),
        Subsampling.evenly(restarts, MAX_MARKS),
        legend.subList(0, restarts.isEmpty() ? 2 : 3));
  }

  private static DoubleFunction<Float> scale(
      List<Trace.Improvement> bests, List<Trace.Point> points, CostText text) {
    DoubleSummaryStatistics costs =
        DoubleStream.concat(
                bests.stream().mapToDouble(best -> best.fitness().cost()),
                points.stream().mapToDouble(Trace.Point::median))
            .summaryStatistics();
    double range = costs.getMax() - costs.getMin();
    // A vehicle outweighs all distance, whose gains would vanish at the usual magnification.
    double rest = text.rest(costs.getMin());
    double magnification =
        MAGNIFICATION * (text.vehicleWeight() > 0 && rest > 0 ? Math.max(1, 10 * range / rest) : 1);
    return cost -> {
      double share = range > 0 ? (cost - costs.getMin()) / range : 0;
      return Math.round(100 * Math.log1p(magnification * share) / Math.log1p(magnification)) / 100f;
    };
  }
}

package tourlab.search.adapt;

import java.util.Arrays;
import tourlab.problem.Internal;
import tourlab.search.routes.RoutingGraph;
import tourlab.search.run.RunContext;
import tourlab.search.setting.Setting;

/**
 * Sets the penalty weight of the {@link tourlab.search.run.FitnessFunction} for each generation. It
 * implements the public role {@code Penalty}.
 */
@Internal
public interface PenaltyManager {
  /** Returns the cost of a unit of squared violation. An infinite weight puts feasibility first. */
  double weight();

  /**
   * Returns a constant penalty: the setting {@code penaltyWeight}, converted to the instance's
   * units.
   */
  static PenaltyManager fixed(RunContext run) {
    RoutingGraph graph = run.graph;
    double demand =
        graph.costModel.load(Arrays.stream(graph.demand).sum()) / Math.max(1, graph.customers);
    double temperatureUnit = run.neighbours().temperatureUnit();
    double unit =
        (temperatureUnit > 0 ? temperatureUnit : 1)
            * graph.costPerDistance
            / (demand > 0 ? demand * demand : 1);
    double weight = run.settings.number(Setting.PENALTY_WEIGHT) * unit;
    return () -> weight;
  }
}

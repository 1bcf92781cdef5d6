package tourlab.search.ruin;

import tourlab.core.RouteSegment;
import tourlab.search.routes.ProposedRoutes;
import tourlab.search.routes.RoutingGraph;
import tourlab.search.routes.WorkingRoute;
import tourlab.search.run.RunContext;
import tourlab.search.setting.Setting;

/**
 * Lets ruin and recreate pass through routes that use a leg with no road.
 *
 * <p>Some proposals get a {@link Perturbation}. In addition, the walk may accept a leg with no road
 * for a penalty, unless the instance is rich or has rules, which cannot price such a leg.
 */
final class RoadRelaxation {
  /** The first share of the walk, in which a leg with no road may be accepted. */
  private static final double PENALISED_SHARE = 0.95;

  /** The factor by which the penalty grows over the whole walk. */
  private static final double PENALTY_GROWTH = 20;

  /** Whether the setting is above 0 and the instance has a leg with no road. */
  final boolean active;

  private final RunContext run;
  private final RoutingGraph graph;
  private final double initialPenalty;

  /** A segment that measures each leg with no road by its {@link #bypass}. */
  private final RouteSegment relaxed;

  RoadRelaxation(RunContext run) {
    this.run = run;
    graph = run.graph;
    double setting = run.settings.number(Setting.MISSING_ROAD_PENALTY);
    active = setting > 0 && Double.isFinite(graph.noRoadPrice);
    initialPenalty =
        setting * run.settings.recordingIf(setting > 0, run::neighbours).temperatureUnit();
    relaxed = graph.costModel.newSegment(this::bypass);
  }

  /** Returns whether proposals are now evaluated by {@link #loss}. */
  boolean penalises() {
    return active
        && initialPenalty > 0
        && graph.rules.isEmpty()
        && !graph.rich
        && run.progress < PENALISED_SHARE * run.scaledSettings.walkShare();
  }

  /** Returns the proposal's loss when each leg with no road costs its bypass plus the penalty. */
  double loss(ProposedRoutes proposal) {
    double change = proposal.penaltyChange();
    double excessBefore = 0;
    double excessAfter = 0;
    int moreMissing = 0;
    for (int i = 0; i < proposal.touched; i++) {
      WorkingRoute after = proposal.copies[i];
      WorkingRoute before = run.routes.routes[after.number];
      change += relaxed.route(after.vehicle, after.stops, 1, after.size + 1).length;
      excessAfter += relaxed.squaredExcess();
      change -= relaxed.route(before.vehicle, before.stops, 1, before.size + 1).length;
      excessBefore += relaxed.squaredExcess();
      moreMissing += missingRoads(after) - missingRoads(before);
    }
    if (moreMissing != 0) {
      double done = run.progress / run.scaledSettings.walkShare();
      change += moreMissing * initialPenalty * StrictMath.pow(PENALTY_GROWTH, done);
    }
    return run.fitnessFunction.price(change, excessBefore, excessAfter);
  }

  private int missingRoads(WorkingRoute route) {
    int count = 0;
    for (int index = 0; index <= route.size; index++) {
      count +=
          graph.distance(route.stops[index], route.stops[index + 1]) < graph.noRoadPrice ? 0 : 1;
    }
    return count;
  }

  /**
   * Returns the length of a leg's road. For a leg with no road, returns the shortest way through
   * one other node, but at most the length of the longest road. With a flat price, such a leg would
   * be a shortcut between distant places.
   */
  private double bypass(int from, int to) {
    double direct = graph.distance(from, to);
    if (direct < graph.noRoadPrice) {
      return direct;
    }
    double shortest = graph.longestRoad;
    for (int via = 0; via <= graph.customers; via++) {
      double first = graph.distance(from, via);
      if (first < shortest) {
        shortest = Math.min(shortest, first + graph.distance(via, to));
      }
    }
    return shortest;
  }
}

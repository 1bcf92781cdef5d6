package tourlab.search.ruin;

import java.util.Arrays;
import tourlab.search.routes.ProposedRoutes;
import tourlab.search.routes.RoutingGraph;
import tourlab.search.run.RunContext;
import tourlab.search.setting.Setting;
import tourlab.search.setting.SettingReader;

/**
 * The route penalty and the overload penalty, which ruin and recreate adds to the distance early in
 * the walk.
 *
 * <p>At a high temperature, the walk opens routes easily and hardly ever closes one. Each route
 * therefore pays a penalty that fades to zero. Tightly packed solutions are also hard to reach
 * through feasible solutions alone. Routes may therefore be overloaded, for a penalty that rises
 * until overloads are forbidden.
 *
 * <p>With optional customers, the walk drops a route easily and hardly ever builds one up. There is
 * then no route penalty, and a penalty for lost prizes fades to zero instead.
 *
 * <p>The overload penalty is linear in the excess load, which gave better results than a squared
 * penalty. It brought no gain in reheats, so it applies only in the walk.
 */
final class AnnealingPenalties {
  // The shares of the walk over which the route penalty fades and the overload penalty rises.
  private static final double ROUTE_PENALTY_SHARE = 0.7;
  private static final double OVERLOAD_SHARE = 0.95;

  // Leaving a customer out first costs this many prizes more, and that fades over a share of the
  // walk.
  private static final double INITIAL_PRIZE_PENALTY = 1.0;
  private static final double PRIZE_SHARE = 0.6;

  /** Overloads are forbidden once their penalty has grown by this factor. */
  private static final double MAX_GROWTH = 40;

  /**
   * Above this many customers, the overload penalty starts higher, by the cube of the ratio. A
   * larger instance has less time to undo each overload, and in tuning a long phase of overloads
   * made its results worse.
   */
  private static final double FEW_CUSTOMERS = 200;

  private final RunContext run;

  private final double initialRoutePenalty;
  private final double overloadPenaltyUnit;

  /** The temperature unit, in coarse units. */
  private final double temperatureUnit;

  private double progress = -1;
  private double routePenalty;
  private double overloadPenalty;
  private double prizePenalty;

  AnnealingPenalties(RunContext run) {
    this.run = run;
    RoutingGraph graph = run.graph;
    SettingReader settings = run.settings;

    double roundTrip = graph.meanRoundTrip() * graph.coarseScale;
    initialRoutePenalty =
        run.scaledSettings.walkShare() > 0 && !graph.fleet.hasOptional()
            ? settings.number(Setting.ROUTE_PENALTY) * roundTrip
            : 0;
    double setting =
        run.scaledSettings.walkShare() > 0 && run.mayPutFeasibilityFirst()
            ? settings.number(Setting.OVERLOAD_PENALTY)
            : 0;
    temperatureUnit =
        settings.recordingIf(setting > 0, run::neighbours).temperatureUnit() * graph.coarseScale;
    long demand = Arrays.stream(graph.demand).sum();
    // A unit of load is valued at its share of a mean round trip, plus its share of one temperature
    // unit for each customer.
    double detours = temperatureUnit * graph.customers;
    overloadPenaltyUnit =
        !hasOnlyLoads(graph) || demand == 0
            ? 0
            : setting * (roundTrip / graph.capacity + detours / demand);
  }

  /** Returns whether a route can be infeasible only by carrying too many deliveries. */
  private static boolean hasOnlyLoads(RoutingGraph graph) {
    return graph.times == null
        && !graph.hasDurationLimit
        && !graph.rules.hasConstraints
        && graph.rules.monotone
        && !graph.fleet.restricted
        && graph.fleet.pickups == null;
  }

  /** Sets this generation's penalties on a proposal that has no changes yet. */
  void applyTo(ProposedRoutes proposal) {
    if (progress != run.progress) {
      progress = run.progress;
      double done = run.walking() ? progress / run.scaledSettings.walkShare() : 1;
      routePenalty = initialRoutePenalty * Math.max(0, 1 - done / ROUTE_PENALTY_SHARE);
      prizePenalty = INITIAL_PRIZE_PENALTY * Math.max(0, 1 - done / PRIZE_SHARE);
      double growth =
          Math.max(1, StrictMath.pow(run.graph.customers / FEW_CUSTOMERS, 3))
              * StrictMath.pow(MAX_GROWTH, done / OVERLOAD_SHARE);
      overloadPenalty = growth < MAX_GROWTH ? growth * overloadPenaltyUnit : 0;
    }
    proposal.setRoutePenalty(routePenalty);
    proposal.prizePenalty = prizePenalty;
    proposal.maxTailSwapPenalty = temperatureUnit;
    proposal.overloadPenalty = run.fitnessFunction.feasibilityFirst() ? overloadPenalty : 0;
  }
}

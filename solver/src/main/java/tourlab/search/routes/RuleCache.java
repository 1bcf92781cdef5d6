package tourlab.search.routes;

import tourlab.core.CostModel;
import tourlab.core.DecimalUnits;
import tourlab.core.RuleSegment;
import tourlab.core.RuleSet;

/**
 * What the {@link RuleEvaluator} remembers about one working route. Each part is computed when it
 * is first needed after a change.
 */
final class RuleCache {
  final SegmentTable<RuleSegment> segments;
  final RuleValues values;
  boolean evaluated;

  /** Counts the changes to the route. */
  int version;

  private final WorkingRoute route;

  /** The sums that can only grow, and for each of them how much the route can still take. */
  private final DecimalUnits[] sums;

  private final long[] room;
  private boolean summed;

  RuleCache(CostModel costModel, WorkingRoute route) {
    RuleSet rules = costModel.rules();
    this.route = route;
    segments = new SegmentTable<>(route, () -> new RuleSegment(costModel));
    values = new RuleValues(rules);
    sums = new DecimalUnits[rules.growingSums.length];
    for (int sum = 0; sum < sums.length; sum++) {
      sums[sum] = rules.units(rules.growingSums[sum]);
    }
    room = new long[sums.length];
  }

  void invalidate() {
    segments.invalidate();
    evaluated = false;
    summed = false;
    version++;
  }

  boolean hasRoom(int added, int removed) {
    if (!summed) {
      sum();
    }
    for (int sum = 0; sum < sums.length; sum++) {
      if (sums[sum].amounts[added] - sums[sum].amounts[removed] > room[sum]) {
        return false;
      }
    }
    return true;
  }

  private void sum() {
    for (int sum = 0; sum < sums.length; sum++) {
      long[] amounts = sums[sum].amounts;
      long left = sums[sum].limit;
      for (int index = 1; index <= route.size; index++) {
        left -= amounts[route.stops[index]];
      }
      room[sum] = left;
    }
    summed = true;
  }
}

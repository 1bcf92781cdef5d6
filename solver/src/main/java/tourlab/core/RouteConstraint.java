package tourlab.core;

/**
 * The built-in constraints on a route. Each computes its excess, the amount by which a route
 * violates it, from the route's {@link RouteSegment}. The fitness uses the sum of the squared
 * excesses.
 *
 * <p>Any further constraint belongs in the {@link RuleSet}.
 */
@Internal
public enum RouteConstraint {
  /** The limit on a vehicle's load. */
  CAPACITY {
    @Override
    public double excess(RouteSegment route) {
      return route.costModel.load(Math.max(0, route.peakLoad() - route.vehicle().capacity));
    }
  },

  /** The limit on a route's length, including the service times if they count as distance. */
  LENGTH {
    @Override
    public double excess(RouteSegment route) {
      double duration = route.lengthWithService();
      return duration > route.vehicle().longestDuration()
          ? duration - route.vehicle().lengthLimit
          : 0;
    }
  },

  /** The time windows. The excess is the route's time warp. */
  WINDOWS {
    @Override
    public double excess(RouteSegment route) {
      return route.times == null ? 0 : route.times.time(route.timeWarp);
    }
  },

  /** The limit on the time from leaving the depot to returning, including any waiting. */
  TIME {
    @Override
    public double excess(RouteSegment route) {
      DiscreteTimes times = route.times;
      return times == null ? 0 : times.time(Math.max(0, route.time - route.vehicle().timeLimit));
    }
  };

  /**
   * Returns the amount by which a whole route violates the constraint, in the user's units, or 0.
   */
  public abstract double excess(RouteSegment route);
}

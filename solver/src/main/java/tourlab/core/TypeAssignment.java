package tourlab.core;

import java.util.Arrays;

/**
 * Gives each route a vehicle type at the least total cost. This is a transportation problem, which
 * is solved by successive shortest paths: each route in turn takes a type, and may push earlier
 * routes on to other types.
 */
@Internal
public final class TypeAssignment {
  /** The type of a route for which no vehicle is left. */
  public static final int NONE = -1;

  /** The routes that may be pushed on, times the types squared, above which none is pushed. */
  private static final long MAX_EFFORT = 2_000_000;

  private final double[][] costs;
  private final int[] spare;
  private final int[] typeOf;

  private TypeAssignment(double[][] costs, int[] counts) {
    this.costs = costs;
    spare = counts.clone();
    typeOf = new int[costs.length];
  }

  /**
   * Returns each route's type. Any violation outweighs all costs, and if there are too few
   * vehicles, the last routes get {@link #NONE}.
   *
   * @param costs the cost by route and type; it is overwritten
   * @param squaredExcesses the squared excess by route and type
   * @param counts the number of vehicles of each type
   */
  public static int[] of(double[][] costs, double[][] squaredExcesses, int[] counts) {
    double total = 1;
    double worst = 0;
    for (int route = 0; route < costs.length; route++) {
      total += 2 * Arrays.stream(costs[route]).map(Math::abs).max().orElse(0);
      worst = Math.max(worst, Arrays.stream(squaredExcesses[route]).max().orElse(0));
    }
    for (int route = 0; route < costs.length; route++) {
      for (int type = 0; type < counts.length; type++) {
        double excess = squaredExcesses[route][type];
        costs[route][type] += excess > 0 ? total * (1 + 1000 * Math.sqrt(excess / worst)) : 0;
      }
    }
    TypeAssignment assignment = new TypeAssignment(costs, counts);
    for (int route = 0; route < costs.length; route++) {
      assignment.add(route, 1e-10 * total);
    }
    return assignment.typeOf;
  }

  private void add(int route, double noise) {
    int types = spare.length;
    double[] distance = costs[route].clone();
    int[] pushed = new int[types];
    Arrays.fill(pushed, route);
    boolean changed =
        (long) route * types * types <= MAX_EFFORT
            && cheapest(distance, false) != cheapest(distance, true);
    for (int round = 0; changed && round < types; round++) {
      changed = false;
      for (int earlier = 0; earlier < route; earlier++) {
        int own = typeOf[earlier];
        for (int type = 0; own != NONE && type < types; type++) {
          double through = distance[own] - costs[earlier][own] + costs[earlier][type];
          if (through < distance[type] - noise) {
            distance[type] = through;
            pushed[type] = earlier;
            changed = true;
          }
        }
      }
    }
    typeOf[route] = NONE;
    int type = cheapest(distance, true);
    if (type != NONE) {
      spare[type]--;
    }
    while (type != NONE) {
      int vacated = typeOf[pushed[type]];
      typeOf[pushed[type]] = type;
      type = vacated;
    }
  }

  private int cheapest(double[] distance, boolean needsSpare) {
    int best = NONE;
    for (int type = 0; type < spare.length; type++) {
      if ((spare[type] > 0 || !needsSpare) && (best == NONE || distance[type] < distance[best])) {
        best = type;
      }
    }
    return best;
  }
}

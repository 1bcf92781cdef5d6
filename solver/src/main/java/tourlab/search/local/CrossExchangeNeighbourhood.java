package tourlab.search.local;

import java.util.ArrayList;
import java.util.List;
import tourlab.problem.Internal;
import tourlab.search.routes.RoutingGraph;
import tourlab.search.routes.WorkingRoute;
import tourlab.search.routes.WorkingRoutes;

/**
 * Cross-exchange (Taillard and others, 1997), which swaps the segments of two routes that begin at
 * i and j. With segments of two customers and one, {@code 1 [2 3] | [4] 5} becomes {@code 1 4 | 2 3
 * 5}.
 */
@Internal
public final class CrossExchangeNeighbourhood extends Neighbourhood {
  private final int firstLength;
  private final int secondLength;

  private CrossExchangeNeighbourhood(int firstLength, int secondLength) {
    super(new Offsets(0, 1), new Offsets(1 - firstLength, -secondLength), true);
    this.firstLength = firstLength;
    this.secondLength = secondLength;
  }

  /**
   * Returns a neighbourhood for each pair of lengths. Both orders of a pair are needed, because the
   * shorter edge that the pass looks for may belong to either segment.
   */
  public static List<Neighbourhood> upTo(int longest) {
    List<Neighbourhood> all = new ArrayList<>();
    for (int first = 1; first <= longest; first++) {
      for (int second = 1; second <= longest; second++) {
        all.add(new CrossExchangeNeighbourhood(first, second));
      }
    }
    return all;
  }

  private boolean fits(WorkingRoute a, int i, WorkingRoute b, int j) {
    return i >= 1 && j >= 1 && i + firstLength <= a.size + 1 && j + secondLength <= b.size + 1;
  }

  @Override
  double distanceChange(RoutingGraph graph, WorkingRoute a, int i, WorkingRoute b, int j) {
    if (a.number == b.number || !fits(a, i, b, j)) {
      return IMPOSSIBLE;
    }
    int lastOfA = i + firstLength - 1;
    int lastOfB = j + secondLength - 1;
    return graph.distance(a.stops[i - 1], b.stops[j])
        + graph.distance(b.stops[lastOfB], a.stops[lastOfA + 1])
        + graph.distance(b.stops[j - 1], a.stops[i])
        + graph.distance(a.stops[lastOfA], b.stops[lastOfB + 1])
        - a.legs[i - 1]
        - a.legs[lastOfA]
        - b.legs[j - 1]
        - b.legs[lastOfB];
  }

  @Override
  long loadTransfer(RoutingGraph graph, WorkingRoute a, int i, WorkingRoute b, int j) {
    return fits(a, i, b, j) ? a.load(i, i + firstLength) - b.load(j, j + secondLength) : 0;
  }

  @Override
  void describe(WorkingRoutes routes, WorkingRoute a, int i, WorkingRoute b, int j) {
    routes.describeExchange(a, i, i + firstLength, b, j, j + secondLength);
  }
}

package tourlab.search.local;

import tourlab.problem.Internal;
import tourlab.search.routes.RoutingGraph;
import tourlab.search.routes.WorkingRoute;
import tourlab.search.routes.WorkingRoutes;

/**
 * Relocate and Or-opt (Or, 1976), which move the segment that begins at i to just after stop j.
 * With a segment of one customer, {@code 1 [2] 3 | [4] 5} becomes {@code 1 3 | 4 2 5}.
 *
 * <p>The classic Or-opt tries segments of up to three customers. Each neighbourhood has one length,
 * and the segment keeps its direction.
 */
@Internal
public final class RelocateNeighbourhood extends Neighbourhood {
  private final int segmentLength;

  public RelocateNeighbourhood(int segmentLength) {
    super(new Offsets(0, 0), new Offsets(1 - segmentLength, -1), segmentLength == 1);
    this.segmentLength = segmentLength;
  }

  @Override
  double searchRadius(RoutingGraph graph, WorkingRoute route, int index, boolean edgeIn) {
    double in = route.legs[index - 1];
    double out = route.legs[index];
    double saved = in + out - graph.distance(route.stops[index - 1], route.stops[index + 1]);
    double longer = in > out ? in : out;
    return saved > longer ? saved : longer;
  }

  @Override
  boolean triesBothWays() {
    return true;
  }

  @Override
  double distanceChange(RoutingGraph graph, WorkingRoute a, int i, WorkingRoute b, int j) {
    int last = i + segmentLength - 1;
    if (i < 1 || last > a.size || (a.number == b.number && j >= i - 1 && j <= last)) {
      return IMPOSSIBLE;
    }
    return graph.distance(a.stops[i - 1], a.stops[last + 1])
        - a.legs[i - 1]
        - a.legs[last]
        + graph.distance(b.stops[j], a.stops[i])
        + graph.distance(a.stops[last], b.stops[j + 1])
        - b.legs[j];
  }

  @Override
  long loadTransfer(RoutingGraph graph, WorkingRoute a, int i, WorkingRoute b, int j) {
    return i < 1 ? 0 : a.loadTo[i + segmentLength - 1] - a.loadTo[i - 1];
  }

  @Override
  void describe(WorkingRoutes routes, WorkingRoute a, int i, WorkingRoute b, int j) {
    int end = i + segmentLength;
    if (a.number != b.number) {
      routes.describeExchange(a, i, end, b, j + 1, j + 1);
    } else if (j < i) {
      routes.firstEdit.cut(a, j + 1, end).add(a, i, end).add(a, j + 1, i);
    } else {
      routes.firstEdit.cut(a, i, j + 1).add(a, end, j + 1).add(a, i, end);
    }
  }

  @Override
  double onCustomers(WorkingRoutes routes, int one, int other, Action action) {
    return super.onCustomers(routes, other, one, action);
  }
}

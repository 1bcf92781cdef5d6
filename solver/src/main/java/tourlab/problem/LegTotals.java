package tourlab.problem;

import java.util.List;
import tourlab.core.RuleFunction;

/** The total of a matrix over a route's legs. A leg with no road makes the total infinite. */
record LegTotals(Distances legs) implements RuleFunction.OfSegments {
  private record Total(int first, int last, double sum) {}

  @Override
  public Object summarise(int node) {
    return new Total(node, node, 0);
  }

  @Override
  public Object join(Object first, Object second) {
    Total head = (Total) first;
    Total tail = (Total) second;
    return new Total(head.first, tail.last, head.sum + leg(head.last, tail.first) + tail.sum);
  }

  double leg(int from, int to) {
    return legs.hasRoad(from, to) ? legs.between(from, to) : Double.POSITIVE_INFINITY;
  }

  @Override
  public double value(Object whole) {
    return ((Total) whole).sum;
  }

  @Override
  public void checkJoin(List<Integer> route, double joined, double own) {
    // Addition needs no check.
  }
}

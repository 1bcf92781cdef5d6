package tourlab.view.search;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import tourlab.problem.Point;
import tourlab.study.TrajectoryNetwork.Location;
import tourlab.view.drawing.PlotArea;
import tourlab.view.map.MultidimensionalScaling;

/**
 * Places the nodes of a search trajectory network. A node's height is its cost, and its horizontal
 * position is the first axis of a multidimensional scaling of the broken-pairs distances.
 */
final class TrajectoryLayout {
  private static final double MARGIN = 26;
  private static final double SHIFT = 3;
  private static final int MAX_SHIFTS = 40;

  private final List<Location> nodes;
  private final double[] radii;

  /** Each node's horizontal position, from 0 to 1. */
  private final double[] across;

  TrajectoryLayout(List<Location> nodes, double[] radii) {
    this.nodes = nodes;
    this.radii = radii;
    double[] axis =
        MultidimensionalScaling.of(
                nodes.size(),
                (a, b) -> nodes.get(a).solution().brokenPairsDistance(nodes.get(b).solution()))
            .stream()
            .mapToDouble(Point::x)
            .toArray();
    double low = Arrays.stream(axis).min().orElseThrow();
    double span = Arrays.stream(axis).max().orElseThrow() - low;
    across = Arrays.stream(axis).map(x -> span > 0 ? (x - low) / span : 0.5).toArray();
  }

  /** Returns the centre of each node. A node that would cover a better one is moved sideways. */
  List<Point2D> centres(PlotArea plotArea) {
    Rectangle2D area = plotArea.bounds();
    List<Point2D> centres = new ArrayList<>();
    for (int node = 0; node < nodes.size(); node++) {
      double x = area.getX() + MARGIN + across[node] * (area.getWidth() - 2 * MARGIN);
      double y = plotArea.y(nodes.get(node).solution().cost());
      Point2D centre = new Point2D.Double(x, y);
      for (int attempt = 1; attempt <= MAX_SHIFTS; attempt++) {
        int steps = attempt % 2 == 0 ? attempt / 2 : -attempt / 2;
        Point2D shifted = new Point2D.Double(x + SHIFT * steps, y);
        boolean inside =
            Math.abs(shifted.getX() - area.getCenterX()) < area.getWidth() / 2 - 1.3 * radii[node];
        if (inside && isFree(shifted, radii[node], centres)) {
          centre = shifted;
          break;
        }
      }
      centres.add(centre);
    }
    return centres;
  }

  private boolean isFree(Point2D centre, double radius, List<Point2D> placed) {
    for (int other = 0; other < placed.size(); other++) {
      double clearance = 1.2 * (radius + radii[other]) + 1;
      if (centre.distanceSq(placed.get(other)) < clearance * clearance) {
        return false;
      }
    }
    return true;
  }
}

package tourlab.view.study;

import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Places labels beside the points of a scatter plot, one at a time. A label takes the nearest place
 * in which it covers no marker, no line and no earlier label.
 */
final class PointLabels {
  /** A label that is further from its point than this needs a line to it. */
  private static final double NEAR = 8;

  private static final double STEP = 11;
  private static final int RINGS = 9;
  private static final double MARKER_RADIUS = 5;

  /** Directions in degrees, best first. Nothing lies below and to the left of a Pareto front. */
  private static final int[] DIRECTIONS = {135, 180, 90, 315, 0, 270, 157, 112, 225, 45};

  private final Rectangle2D bounds;
  private final List<Rectangle2D> markers = new ArrayList<>();
  private final List<Rectangle2D> labels = new ArrayList<>();
  private final List<Line2D> lines;
  private final List<Line2D> leaders = new ArrayList<>();

  /** A label's place, and the line from its point if the label is not right beside the point. */
  record Placement(Rectangle2D box, Optional<Line2D> leader) {}

  PointLabels(Rectangle2D bounds, List<Point2D> points, List<Line2D> lines) {
    this.bounds = bounds;
    this.lines = lines;
    for (Point2D point : points) {
      markers.add(
          new Rectangle2D.Double(
              point.getX() - MARKER_RADIUS,
              point.getY() - MARKER_RADIUS,
              2 * MARKER_RADIUS,
              2 * MARKER_RADIUS));
    }
  }

  /** Reserves a place for a point's label, or returns nothing if there is no room near it. */
  Optional<Placement> place(Point2D point, double width, double height) {
    for (int ring = 0; ring < RINGS; ring++) {
      for (int degrees : DIRECTIONS) {
        double dx = Math.cos(Math.toRadians(degrees));
        double dy = Math.sin(Math.toRadians(degrees));
        double reach = NEAR + ring * STEP;
        Point2D anchor = new Point2D.Double(point.getX() + reach * dx, point.getY() + reach * dy);
        Rectangle2D box =
            new Rectangle2D.Double(
                anchor.getX() - width / 2 * (1 - side(dx)),
                anchor.getY() - height / 2 * (1 - side(dy)),
                width,
                height);
        Line2D leader =
            new Line2D.Double(
                point.getX() + MARKER_RADIUS * dx,
                point.getY() + MARKER_RADIUS * dy,
                anchor.getX(),
                anchor.getY());
        if (isFree(box) && (ring == 0 ? isClearlyOf(point, box) : isFree(leader))) {
          labels.add(box);
          leaders.add(leader);
          return Optional.of(new Placement(box, Optional.ofNullable(ring == 0 ? null : leader)));
        }
      }
    }
    return Optional.empty();
  }

  /** Returns −1, 0 or 1 for the side of its anchor on which a label lies along one axis. */
  private static double side(double direction) {
    return Math.abs(direction) < 0.01 ? 0 : Math.signum(direction);
  }

  private boolean isFree(Rectangle2D box) {
    return bounds.contains(box)
        && labels.stream().noneMatch(box::intersects)
        && markers.stream().noneMatch(box::intersects)
        && lines.stream().noneMatch(box::intersectsLine)
        && leaders.stream().noneMatch(box::intersectsLine);
  }

  private boolean isFree(Line2D leader) {
    return labels.stream().noneMatch(leader::intersects)
        && leaders.stream().noneMatch(leader::intersectsLine)
        && markers.stream()
            .allMatch(
                marker ->
                    leader.ptSegDist(marker.getCenterX(), marker.getCenterY()) > MARKER_RADIUS - 1);
  }

  /** Returns whether no other marker is so near the box that the label could be taken for its. */
  private boolean isClearlyOf(Point2D point, Rectangle2D box) {
    Rectangle2D around =
        new Rectangle2D.Double(
            box.getX() - NEAR,
            box.getY() - NEAR,
            box.getWidth() + 2 * NEAR,
            box.getHeight() + 2 * NEAR);
    return markers.stream()
        .filter(around::intersects)
        .allMatch(marker -> point.distance(marker.getCenterX(), marker.getCenterY()) < 0.01);
  }
}

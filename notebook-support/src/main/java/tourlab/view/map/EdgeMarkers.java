package tourlab.view.map;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import tourlab.view.drawing.GraphicsContext;
import tourlab.view.drawing.Palette;

/**
 * Draws arrowheads and crosses on edges, within the part of each edge that is visible on the map.
 */
final class EdgeMarkers {
  /** An edge whose visible part is shorter than this many points has no room for a marker. */
  private static final double MIN_LENGTH = 24;

  private static final int SAMPLES = 64;

  private EdgeMarkers() {}

  /**
   * Draws an arrowhead past the middle of the edge, so that the trips to a single customer and back
   * get separate arrowheads.
   */
  static void paintArrow(GraphicsContext context, Line2D edge, Rectangle2D area, Color colour) {
    visiblePart(edge, area)
        .ifPresent(
            part -> {
              Point2D at = pointAlong(part, 0.6);
              context.arrowhead(
                  at.getX(),
                  at.getY(),
                  Math.atan2(part.getY2() - part.getY1(), part.getX2() - part.getX1()),
                  5.6,
                  colour);
            });
  }

  static void paintCross(GraphicsContext context, Line2D edge, Rectangle2D area) {
    crossOn(edge, area).ifPresent(at -> context.cross(at.getX(), at.getY(), Palette.RED));
  }

  /** Returns where an edge's cross goes, if it has room for one. */
  static Optional<Point2D> crossOn(Line2D edge, Rectangle2D area) {
    return visiblePart(edge, area).map(part -> pointAlong(part, 0.36));
  }

  /** Returns the visible part of the edge, if that part has room for a marker. */
  private static Optional<Line2D> visiblePart(Line2D edge, Rectangle2D area) {
    List<Point2D> inside =
        IntStream.rangeClosed(0, SAMPLES)
            .mapToObj(i -> pointAlong(edge, (double) i / SAMPLES))
            .filter(area::contains)
            .toList();
    return inside.isEmpty() || inside.get(0).distance(inside.get(inside.size() - 1)) < MIN_LENGTH
        ? Optional.empty()
        : Optional.of(new Line2D.Double(inside.get(0), inside.get(inside.size() - 1)));
  }

  static Point2D pointAlong(Line2D line, double share) {
    return new Point2D.Double(
        line.getX1() + share * (line.getX2() - line.getX1()),
        line.getY1() + share * (line.getY2() - line.getY1()));
  }
}

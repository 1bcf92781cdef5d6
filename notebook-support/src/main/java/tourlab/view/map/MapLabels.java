package tourlab.view.map;

import java.awt.Color;
import java.awt.Font;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import tourlab.view.drawing.Fonts;
import tourlab.view.drawing.GraphicsContext;
import tourlab.view.drawing.Palette;

/**
 * Places labels beside points on a map, so that they avoid each other and, where possible, the
 * lines.
 */
final class MapLabels {
  private static final double HEIGHT = 10;

  private static final int DIRECTIONS = 8;

  private final Rectangle2D area;
  private final List<Line2D> lines;
  private final List<Rectangle2D> occupied = new ArrayList<>();

  MapLabels(Rectangle2D area, List<Line2D> lines) {
    this.area = area;
    this.lines = lines;
  }

  /** Reserves the space of a marker, so that no label covers it. */
  void reserve(double x, double y, double radius) {
    occupied.add(new Rectangle2D.Double(x - radius, y - radius, 2 * radius, 2 * radius));
  }

  /** Reserves a box if it is on the map and covers nothing, and returns whether it was free. */
  boolean claim(Rectangle2D box) {
    return isFree(box) && occupied.add(box);
  }

  private boolean isFree(Rectangle2D box) {
    return area.contains(box) && occupied.stream().noneMatch(box::intersects);
  }

  /**
   * Draws a label beside its marker. The label is left out if every position would cover another
   * label or marker.
   */
  void paintLabel(
      GraphicsContext context,
      String label,
      double x,
      double y,
      double radius,
      Font font,
      Color colour) {
    double width = Fonts.width(font, label) + 2;
    Rectangle2D best = null;
    long fewest = Long.MAX_VALUE;
    for (int i = 0; i < 2 * DIRECTIONS && fewest > 0; i++) {
      double angle = 2 * Math.PI * i / DIRECTIONS;
      double offset = radius + (i < DIRECTIONS ? 1.5 : 5);
      long right = Math.round(Math.cos(angle));
      long down = Math.round(-Math.sin(angle));
      Rectangle2D box =
          new Rectangle2D.Double(
              x + offset * Math.cos(angle) + (right - 1) * width / 2,
              y - offset * Math.sin(angle) + (down - 1) * HEIGHT / 2,
              width,
              HEIGHT);
      if (isFree(box)) {
        long crossed = lines.stream().filter(box::intersectsLine).count();
        if (crossed < fewest) {
          fewest = crossed;
          best = box;
        }
      }
    }
    if (best != null) {
      occupied.add(best);
      if (fewest > 0) {
        context.fill(best, Palette.translucent(Palette.BACKGROUND, 0.75));
      }
      context.text(
          label, best.getCenterX(), best.getCenterY(), GraphicsContext.Align.CENTRE, font, colour);
    }
  }
}

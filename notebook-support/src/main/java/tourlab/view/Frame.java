package tourlab.view;

import java.awt.geom.Rectangle2D;

/** The area in which a plot draws its data, and the mapping from values to points in it. */
record Frame(Rectangle2D area, Range across, Range up) {
  /** The values that one axis spans. */
  record Range(Scale scale, double min, double max) {
    double share(double value) {
      return (scale.warp(value) - scale.warp(min)) / (scale.warp(max) - scale.warp(min));
    }
  }

  double x(double value) {
    return area.getX() + across.share(value) * area.getWidth();
  }

  double y(double value) {
    return area.getMaxY() - up.share(value) * area.getHeight();
  }
}

package tourlab.problem;

/** A place. On the globe, x is the longitude and y the latitude; in the plane, z is 0. */
public record Point(double x, double y, double z) {
  public Point(double x, double y) {
    this(x, y, 0);
  }
}

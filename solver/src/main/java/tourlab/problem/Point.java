package tourlab.problem;

/** A place. On the globe, x is the longitude and y the latitude; in the plane, z is 0. */
public record Point(double x, double y, double z) {
  public Point {
    // Adding zero turns -0.0, which equals() would tell from 0.0, into 0.0.
    x += 0.0;
    y += 0.0;
    z += 0.0;
  }

  public Point(double x, double y) {
    this(x, y, 0);
  }
}

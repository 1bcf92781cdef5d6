package tourlab.problem;

import java.util.List;

/** How large an instance may be. Readers check these before they set memory aside. */
@Internal
public final class Limits {
  public static final int MOST_CUSTOMERS = 100_000;
  public static final int MOST_MATRIX_CUSTOMERS = 10_000;

  /** Whole numbers up to this size are exact in a double. */
  public static final double LARGEST_NUMBER = 1e15;

  private Limits() {}

  /** Refuses a number of nodes, the depot included, that is none or too many. */
  public static void checkNodes(long nodes) {
    check(nodes, MOST_CUSTOMERS, ". Split the problem into regions.");
  }

  /** {@link #checkNodes} for distances that are given as a matrix. */
  public static void checkMatrixNodes(long nodes) {
    check(nodes, MOST_MATRIX_CUSTOMERS, " for a matrix. Give coordinates, or split the problem.");
  }

  private static void check(long nodes, int most, String advice) {
    if (nodes < 1) {
      throw new InputException("There are no nodes. Give at least a depot.");
    }
    if (nodes - 1 > most) {
      throw new InputException(
          Numbers.count(nodes - 1, "customer")
              + " are past the limit of "
              + Numbers.count(most, "customer")
              + advice);
    }
  }

  static void checkPoints(List<Point> points, boolean geographic) {
    for (int node = 0; node < points.size(); node++) {
      Point point = points.get(node);
      double largest =
          Math.max(Math.abs(point.x()), Math.max(Math.abs(point.y()), Math.abs(point.z())));
      if (!(largest <= LARGEST_NUMBER)) {
        throw new InputException(
            "Point "
                + node
                + " is at ("
                + point.x()
                + ", "
                + point.y()
                + "). Give coordinates between -1e15 and 1e15.");
      }
      if (geographic && (Math.abs(point.y()) > 90 || point.x() < -180 || point.x() > 360)) {
        throw new InputException(
            "Point "
                + node
                + " has latitude "
                + point.y()
                + " and longitude "
                + point.x()
                + ", which is no place on earth. Give decimal degrees, and check their order.");
      }
    }
  }
}

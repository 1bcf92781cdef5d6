package tourlab.problem;

/** How a distance follows from two nodes. */
public enum Metric {
  /** A straight line, in two or three dimensions. */
  EUCLIDEAN,
  /** A straight line that rounds up: TSPLIB's {@code CEIL_2D}. */
  CEILING,
  /** A straight line divided by the root of ten, which rounds up: TSPLIB's {@code ATT}. */
  ATT,
  /** The sum of the differences along the axes. */
  MANHATTAN,
  /** The largest difference along an axis. */
  MAXIMUM,
  /** TSPLIB's {@code GEO}: x is the longitude and y the latitude, both written DDD.MM. */
  GEO,
  /** Kilometres on a sphere: x is the longitude and y the latitude, in degrees. */
  GREAT_CIRCLE,
  /** Given for each pair of nodes. */
  MATRIX
}

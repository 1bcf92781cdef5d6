package tourlab.problem;

/** What becomes of a distance that is computed from coordinates. */
public enum Rounding {
  /** A whole number, by the metric's own rule: for most, the nearest. */
  ROUND,
  /** Unrounded. */
  EXACT,
  /** Cut to one decimal, as in the DIMACS challenge for time windows. */
  DIMACS
}

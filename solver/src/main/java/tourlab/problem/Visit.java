package tourlab.problem;

/**
 * A vehicle's times at one stop. See {@link Instance#travelTime} for their unit.
 *
 * @param node a customer or a depot
 * @param arrival the time at which the vehicle arrives
 * @param waiting how long the vehicle waits for the window to open
 * @param departure the time at which the vehicle leaves, after waiting and service
 * @param lateness how long after the window's closing time the vehicle arrives; 0 if it is on time
 */
public record Visit(int node, double arrival, double waiting, double departure, double lateness) {
  /** Returns the time at which service begins. */
  public double begins() {
    return arrival + waiting;
  }

  /** Returns whether the vehicle arrives after the window has closed. */
  public boolean late() {
    return lateness > 0;
  }
}

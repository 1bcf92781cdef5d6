package tourlab.problem;

/**
 * A vehicle's times at one stop. See {@link Instance#travelTime} for their unit.
 *
 * @param node a customer, or 0 for the depot
 * @param arrival when the vehicle gets there
 * @param waiting the time until the window opens
 * @param departure the time after waiting and service
 * @param lateness by how much the arrival is after the window's close; 0 if it is on time
 */
public record Visit(int node, double arrival, double waiting, double departure, double lateness) {
  /** When service begins. */
  public double begins() {
    return arrival + waiting;
  }

  /** Whether the vehicle arrives after the window has closed. */
  public boolean late() {
    return lateness > 0;
  }
}

package tourlab.view;

import tourlab.problem.Instance;
import tourlab.problem.VehicleType;

/** Provides a small rich instance, whose legs between neighbours are 3 or 4 long. */
public final class Fleets {
  public static final VehicleType VAN = VehicleType.of("van", 5).withCount(2);
  public static final VehicleType LORRY =
      VehicleType.of("lorry <b>", 12).withDepot("East").withFixedCost(10).withCostPerDistance(2);
  public static final VehicleType COURIER =
      VehicleType.of("courier", 4).withOpenEnd().withShift(1, 8).withAllowedCustomers(1, 4);

  private Fleets() {}

  /**
   * Returns the places below with the given types. Customer 2 has a pickup of 6, and customer 4 has
   * a prize of 7. Every demand is 2.
   *
   * <pre>
   *   1     2   3
   *   West  4   East
   * </pre>
   */
  public static Instance of(VehicleType... types) {
    return Instance.builder("fleet", 12)
        .depot("West", 0, 0)
        .depot("East", 6, 0)
        .customer("", 0, 4, 2)
        .customer("", 3, 4, 2)
        .pickup(6)
        .customer("", 6, 4, 2)
        .customer("", 3, 0, 2)
        .prize(7)
        .build()
        .withFleet(types);
  }

  public static Instance mixed() {
    return of(VAN, LORRY, COURIER);
  }
}

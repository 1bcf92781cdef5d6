package tourlab.search.exact;

import java.util.Arrays;
import java.util.List;
import tourlab.core.Behind;
import tourlab.core.Pricing;
import tourlab.problem.Instance;
import tourlab.problem.Internal;
import tourlab.search.run.Deadline;

/** The shortest feasible route through each set of customers. Bit i stands for customer i + 1. */
@Internal
public interface Tours {
  /** By set, the length of its route; infinite if no vehicle can serve it. */
  double[] lengths();

  /** The customers of a set that a vehicle can serve, in the order of its route. */
  List<Integer> route(int set);

  static Tours of(Instance instance, Deadline deadline) {
    Pricing pricing = Behind.the(instance);
    double[][] legs = new double[instance.customers() + 1][instance.customers() + 1];
    for (int node = 0; node < legs.length; node++) {
      int from = node;
      Arrays.setAll(legs[from], to -> pricing.distance(from, to));
    }
    return pricing.clock() == null
        ? new HeldKarp(pricing, legs, deadline)
        : new TimedTours(pricing, legs, deadline);
  }
}

package tourlab.search.exact;

import java.util.List;
import tourlab.core.Behind;
import tourlab.problem.Instance;
import tourlab.problem.Internal;

/** The shortest feasible route through each set of customers. Bit i stands for customer i + 1. */
@Internal
public interface Tours {
  /** By set, the length of its route; infinite if no vehicle can serve it. */
  double[] lengths();

  /** The customers of a set that a vehicle can serve, in the order of its route. */
  List<Integer> route(int set);

  static Tours of(Instance instance) {
    return Behind.the(instance).clock() == null ? new HeldKarp(instance) : new TimedTours(instance);
  }
}

package tourlab.search.exact;

import java.util.List;

/**
 * The cheapest feasible route through each set of customers. A set is a bit mask, in which bit i
 * stands for customer i + 1.
 */
interface SubsetTours {
  /** Returns the cost of each set's route, which is infinite if no vehicle can serve the set. */
  double[] costs();

  /** Returns the customers of a feasible set in the order of its route. */
  List<Integer> route(int set);
}

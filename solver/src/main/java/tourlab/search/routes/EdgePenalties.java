package tourlab.search.routes;

import tourlab.problem.Internal;

/** The amounts that guided local search adds to the lengths of edges. */
@Internal
public interface EdgePenalties {
  double of(int from, int to);
}

package tourlab.search.ruin;

import tourlab.search.routes.ProposedRoutes;
import tourlab.search.routes.RoutingGraph;
import tourlab.search.run.RunContext;

/**
 * Sorts the absent customers as SISR does: at random, by falling demand, farthest from the depot
 * first, or nearest first. The four orders are drawn in the proportions 4:4:2:1.
 */
final class InsertionOrder {
  /** The low bits of a key, which hold the customer's index and so break ties. */
  private static final int INDEX_BITS = 17;

  private final RunContext run;
  private final RoutingGraph graph;
  private final long[] keys;
  private final int[] order;

  InsertionOrder(RunContext run) {
    this.run = run;
    graph = run.graph;
    keys = new long[graph.customers];
    order = new int[graph.customers];
  }

  /** Returns an array that begins with the absent customers. The next call overwrites it. */
  int[] sort(ProposedRoutes proposal) {
    int[] absent = proposal.absent;
    int count = proposal.absentCount;
    int kind = run.random.nextInt(11);
    run.random.shuffle(absent, count);
    if (kind < 4) {
      System.arraycopy(absent, 0, order, 0, count);
      return order;
    }
    for (int i = 0; i < count; i++) {
      long key =
          kind < 8
              ? -graph.demand[absent[i]] - graph.fleet.pickup(absent[i])
              : (kind < 10 ? -1L : 1L)
                  * graph.coarse(absent[i], graph.rich ? graph.nearestType[absent[i]].start : 0);
      keys[i] = (key << INDEX_BITS) + i;
    }
    for (int i = 0; i < count; i++) {
      run.deadline.check(count);
      int rank = 0;
      for (int j = 0; j < count; j++) {
        rank += (int) ((keys[j] - keys[i]) >>> 63);
      }
      order[rank] = absent[i];
    }
    return order;
  }
}

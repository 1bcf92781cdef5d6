package tourlab.search.ruin;

import java.util.Arrays;
import tourlab.problem.Internal;
import tourlab.search.routes.NeighbourLists;
import tourlab.search.routes.ProposedRoutes;
import tourlab.search.routes.WorkingRoute;
import tourlab.search.run.RunContext;
import tourlab.search.setting.Setting;

/**
 * The removal operators of adaptive large neighbourhood search (ALNS; Ropke and Pisinger, 2006),
 * and route removal. The ALNS operators remove a random number of customers, one at a time.
 */
@Internal
public final class AlnsRemovals {
  private static final int MIN_REMOVED = 4;
  private static final double MAX_SHARE = 0.4;

  // The paper's randomisation parameters p. A list's entry is drawn at the relative rank y^p, for a
  // uniform y in [0, 1), so a higher p favours the top of the list more.
  private static final int WORST_POWER = 3;
  private static final int RELATED_POWER = 6;

  private final RunContext run;
  private final NeighbourLists neighbours;
  private final int maxRemoved;
  private final int minRemoved;

  public AlnsRemovals(RunContext run) {
    this.run = run;
    neighbours = run.neighbours();
    int share = (int) Math.ceil(MAX_SHARE * run.graph.customers);
    maxRemoved = Math.min(run.settings.integer(Setting.MOST_REMOVED), share);
    minRemoved = Math.min(MIN_REMOVED, (maxRemoved + 1) / 2);
  }

  /** Removes random customers. */
  public void random(ProposedRoutes proposal) {
    for (int count = drawCount(); proposal.absentCount < count; ) {
      proposal.remove(run.randomCustomer());
    }
  }

  /**
   * Removes customers with a bias towards those whose removal saves the most distance. Unlike the
   * paper, we rank the customers once, and not again after each removal.
   */
  public void worst(ProposedRoutes proposal) {
    // Each entry has the negated saving in its high half and the customer in its low half, so that
    // a primitive sort ranks the customers.
    long[] savings = new long[run.graph.customers];
    for (int customer = 1; customer <= savings.length; customer++) {
      WorkingRoute route = run.routes.routeContaining(customer).withCoarseLegs();
      int i = run.routes.indexOf[customer];
      long saving =
          (long) route.coarseLegs[i - 1]
              + route.coarseLegs[i]
              - run.graph.coarse(route.stops[i - 1], route.stops[i + 1]);
      savings[customer - 1] = -saving << 32 | customer;
    }
    Arrays.sort(savings);
    for (int count = drawCount(); proposal.absentCount < count; ) {
      proposal.remove((int) savings[drawRank(savings.length, WORST_POWER)]);
    }
  }

  /**
   * Removes a random customer, and then customers with a bias towards the nearest neighbours of
   * those already removed. This is Shaw's (1998) related removal, with proximity as the only
   * measure of relatedness.
   */
  public void related(ProposedRoutes proposal) {
    int count = drawCount();
    int others = run.graph.clampToOthers(2 * maxRemoved);
    proposal.remove(run.randomCustomer());
    while (proposal.absentCount < count) {
      run.deadline.check(run.graph.customers);
      int absent = proposal.absent[run.random.nextInt(proposal.absentCount)];
      int[] near = neighbours.nearest(absent, others).nodes;
      int rank = drawRank(others, RELATED_POWER);
      while (rank < others && !proposal.remove(near[rank])) {
        rank++;
      }
    }
  }

  /** Removes the whole route of a random customer. */
  public static void route(RunContext run, ProposedRoutes proposal) {
    int customer = run.randomCustomer();
    if (run.routes.isLeftOut(customer)) {
      proposal.remove(customer);
    } else {
      WorkingRoute copy = proposal.touch(run.routes.routeOf[customer]);
      proposal.remove(copy, 1, copy.size + 1);
    }
  }

  private int drawCount() {
    return minRemoved + run.random.nextInt(maxRemoved - minRemoved + 1);
  }

  private int drawRank(int length, int power) {
    double y = run.random.nextDouble();
    double share = 1;
    for (int i = 0; i < power; i++) {
      share *= y;
    }
    return (int) (share * length);
  }
}

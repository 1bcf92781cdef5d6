package tourlab.search.ruin;

import tourlab.search.routes.NeighbourLists;
import tourlab.search.routes.ProposedRoutes;
import tourlab.search.routes.WorkingRoute;
import tourlab.search.routes.WorkingRoutes;
import tourlab.search.run.RunContext;
import tourlab.search.setting.Setting;

/**
 * The routes into which a recreation may insert customers: the routes that the proposal has
 * changed, some or all of the routes with spare capacity, and one empty route of each vehicle type.
 *
 * <p>The loops count with sign bits instead of branches, because mispredicted branches would take
 * most of a proposal's time.
 */
final class CandidateRoutes {
  /** With more routes than this, only routes that serve a nearby customer are ever candidates. */
  private static final int MANY_ROUTES = 250;

  /**
   * If the routes with spare capacity have more stops than this, it pays to restrict them to nearby
   * routes.
   */
  private static final int MANY_STOPS = 80;

  /**
   * The probability that distant routes are tried anyway. Their long legs may pass close to an
   * absent customer.
   */
  private static final double ALL_ROUTES_CHANCE = 0.1;

  /**
   * The probability that distant routes are tried if the setting {@code nearRoutes} is in use. It
   * is higher because fewer routes then count as nearby.
   */
  private static final double ALL_ROUTES_CHANCE_WITH_SETTING = 0.2;

  /** That probability if types may serve only some customers, where distant routes seldom help. */
  private static final double ALL_ROUTES_CHANCE_RESTRICTED = 0.04;

  /**
   * By default, a route is nearby if it serves one of this many nearest customers of an absent
   * customer.
   */
  private static final int DEFAULT_NEAR_ROUTES = 15;

  /** How many nearest customers may be passed over in the search for nearby routes. */
  private static final int MAX_PASSED_OVER = 20;

  /**
   * The setting {@code nearRoutes}. If it is 0, the number of stops decides whether distant routes
   * are tried.
   */
  private final int nearRoutes;

  private final RunContext run;
  private final NeighbourLists neighbours;
  private final WorkingRoutes routes;

  /** The numbers of the candidate routes. */
  int[] numbers = new int[0];

  long[] loads = new long[0];

  int count;

  /** For each route, the number of the last listing in which the route was found to be nearby. */
  private long[] nearAt = new long[0];

  private long listings;

  /** Whether a neighbour may be on no route, or on one that may not serve the customer. */
  private final boolean mayPassOver;

  private int[] found = new int[0];

  CandidateRoutes(RunContext run) {
    this.run = run;
    neighbours = run.neighbours();
    routes = run.routes;
    nearRoutes = run.settings.integer(Setting.NEAR_ROUTES);
    mayPassOver = run.graph.rich;
  }

  /** Collects the candidate routes for the proposal's absent customers. */
  void collect(ProposedRoutes proposal) {
    if (numbers.length <= routes.count) {
      numbers = new int[2 * routes.count];
      loads = new long[numbers.length];

      nearAt = new long[numbers.length];
    }
    int lightest = Integer.MAX_VALUE;
    for (int i = 0; i < proposal.absentCount; i++) {
      lightest =
          Math.min(
              lightest, (int) Math.min(run.graph.demand[proposal.absent[i]], Integer.MAX_VALUE));
    }
    long maxLoad =
        run.fitnessFunction.feasibilityFirst() && proposal.overloadPenalty == 0
            ? run.graph.capacity - lightest
            : Long.MAX_VALUE / 2;
    if (routes.count > MANY_ROUTES || !listAll(proposal, maxLoad)) {
      listNear(proposal, maxLoad);
    }
    if (count + routes.spareCount() + proposal.touched == 0) {
      // Nobody nearby is served, and no vehicle is spare.
      listWithRoom(proposal, Long.MAX_VALUE / 2);
    }
    for (int i = 0; i < count; i++) {
      loads[i] = routes.routes[numbers[i]].load;
    }
    for (int i = 0; i < routes.spareCount(); i++) {
      if (!proposal.hasCopy(routes.spare(i))) {
        add(routes.spare(i), 0);
      }
    }
    for (int i = 0; i < proposal.touched; i++) {
      add(proposal.copies[i].number, proposal.copies[i].load);
    }
  }

  /**
   * Decides whether distant routes are tried. If they are, lists all routes with spare capacity and
   * returns true.
   */
  private boolean listAll(ProposedRoutes proposal, long maxLoad) {
    if (nearRoutes == 0) {
      return listWithRoom(proposal, maxLoad) <= MANY_STOPS
          || run.random.nextDouble() < ALL_ROUTES_CHANCE;
    }
    boolean allRoutes =
        run.random.nextDouble()
            < (run.graph.fleet.restricted
                ? ALL_ROUTES_CHANCE_RESTRICTED
                : ALL_ROUTES_CHANCE_WITH_SETTING);
    if (allRoutes) {
      listWithRoom(proposal, maxLoad);
    }
    return allRoutes;
  }

  private void add(int number, long load) {
    numbers[count] = number;
    loads[count++] = load;
  }

  /**
   * Returns 1 if the route is in use, is neither locked nor changed by the proposal, and has a load
   * of at most {@code maxLoad}. Returns 0 otherwise.
   */
  private int hasRoom(ProposedRoutes proposal, WorkingRoute route, long maxLoad) {
    return (int) ((route.load - maxLoad - 1) >>> 63)
        & (-route.size >>> 31)
        & (routes.lockedRoutes.get(route.number) ? 0 : 1)
        & ((proposal.copyOf[route.number] - 1) >>> 31);
  }

  /** Lists all routes with spare capacity, and returns their total number of stops. */
  private int listWithRoom(ProposedRoutes proposal, long maxLoad) {
    int listed = 0;
    int stops = 0;
    for (int number = 0; number < routes.count; number++) {
      WorkingRoute route = routes.routes[number];
      int fits = hasRoom(proposal, route, maxLoad);
      numbers[listed] = number;
      listed += fits;
      stops += fits * route.size;
    }
    count = listed;
    return stops;
  }

  private void listNear(ProposedRoutes proposal, long maxLoad) {
    int nearest = run.graph.clampToOthers(nearRoutes > 0 ? nearRoutes : DEFAULT_NEAR_ROUTES);
    long now = ++listings;
    int listed = 0;
    for (int i = 0; i < proposal.absentCount; i++) {
      int[] near =
          mayPassOver
              ? nearestOnAllowedRoutes(proposal.absent[i], nearest)
              : neighbours.nearest(proposal.absent[i], nearest).nodes;
      for (int rank = 0; rank < nearest && (!mayPassOver || near[rank] != 0); rank++) {
        int number = routes.routeOf[near[rank]];
        numbers[listed] = number;
        listed += (int) ((nearAt[number] - now) >>> 63);
        nearAt[number] = now;
      }
    }
    count = 0;
    for (int i = 0; i < listed; i++) {
      numbers[count] = numbers[i];
      count += hasRoom(proposal, routes.routes[numbers[i]], maxLoad);
    }
  }

  /**
   * Returns the nearest customers on routes that may serve the customer, followed by 0 if there are
   * too few.
   */
  private int[] nearestOnAllowedRoutes(int customer, int wanted) {
    int searched = run.graph.clampToOthers(wanted + MAX_PASSED_OVER);
    int[] near = neighbours.nearest(customer, searched).nodes;
    found = found.length > wanted ? found : new int[wanted + 1];
    int size = 0;
    for (int rank = 0; rank < searched && size < wanted; rank++) {
      if (!routes.isLeftOut(near[rank])
          && routes.routeContaining(near[rank]).vehicle.mayServe(customer)) {
        found[size++] = near[rank];
      }
    }
    found[size] = 0;
    return found;
  }

  void insert(ProposedRoutes proposal, int index, int afterIndex, int customer) {
    WorkingRoute copy = proposal.touch(numbers[index]);
    proposal.insert(copy, afterIndex, customer);
    loads[index] = copy.load;
  }

  /** Replaces a stop of any route with the customer, and makes that route a candidate. */
  void replace(ProposedRoutes proposal, int number, int stop, int customer) {
    WorkingRoute copy = proposal.touch(number);
    proposal.replace(copy, stop, customer);
    int index = 0;
    while (index < count && numbers[index] != number) {
      index++;
    }
    if (index == count) {
      add(number, copy.load);
    }
    loads[index] = copy.load;
  }
}

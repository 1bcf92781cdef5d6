package tourlab.search.routes;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tourlab.core.Vehicle;
import tourlab.problem.Internal;

/**
 * A proposal: a tentative change to a few routes. It works on its own copy of each route that it
 * changes, so a rejected proposal costs nothing to undo.
 *
 * <p>The copies are arrays. Linked lists, with insertion only next to nearby customers, were no
 * faster and gave worse results.
 */
@Internal
public final class ProposedRoutes {
  /** The cap on a route's penalty in coarse units. A few such penalties and legs fit in an int. */
  private static final int MAX_ROUTE_PENALTY = 1 << 28;

  public final WorkingRoutes routes;
  private final RoutingGraph graph;

  /** The customers that have been removed and not yet inserted again. SISR calls them absent. */
  public final int[] absent;

  public int absentCount;
  public WorkingRoute[] copies = new WorkingRoute[0];
  public int touched;

  /** For each route number, the index of the route's copy plus 1, or 0 if the route has no copy. */
  public int[] copyOf = new int[0];

  /**
   * The change in distance and penalties so far, in coarse units. It ignores the costs of vehicle
   * types.
   */
  public long coarseChange;

  /** What each route in use adds to {@link #coarseChange}: a penalty, and the fixed cost. */
  private int routePenalty;

  /** The fixed cost of a route in coarse units, as far as an int can hold it. */
  private final int fixedCost;

  /**
   * The penalty for each unit of excess load, in coarse units. If it is 0, the fitness function
   * decides on overloads.
   */
  public double overloadPenalty;

  /** The largest total overload penalty that {@link #swapTails} may leave on its two routes. */
  public double maxTailSwapPenalty;

  /** The factor on the prizes when a recreation decides whether to insert an optional customer. */
  public double prizeFactor = 1;

  /** The penalty for leaving a customer out, as a multiple of its prize. */
  public double prizePenalty;

  /** The change in lost prizes, from the last exact evaluation. */
  double lostPrizes;

  private final @Nullable ProposalTrimming trimming;

  // The exact change in cost, and the squared excess of the changed routes, from the last exact
  // evaluation.
  public double exactChange;
  public double excessAfter;

  public ProposedRoutes(WorkingRoutes routes) {
    this.routes = routes;
    graph = routes.graph;
    double fixed = graph.linearCost ? graph.rules.fixedCost * graph.coarsePerCost : 0;
    fixedCost = capped(fixed);
    routePenalty = fixedCost;
    absent = new int[graph.customers];
    trimming = graph.rich && graph.rules.monotone ? new ProposalTrimming(this) : null;
  }

  private static int capped(double penalty) {
    return (int) Math.min(MAX_ROUTE_PENALTY, penalty) & -RoutingGraph.COARSE_STEP;
  }

  /** Sets the penalty for each route in use, in coarse units. */
  public void setRoutePenalty(double penalty) {
    routePenalty = capped(penalty) + fixedCost;
  }

  public void clear() {
    for (int i = 0; i < touched; i++) {
      copyOf[copies[i].number] = 0;
    }
    if (copyOf.length < routes.count) {
      copyOf = new int[2 * routes.count];
    }
    touched = 0;
    absentCount = 0;
    coarseChange = 0;
    prizeFactor = 1;
  }

  public boolean hasCopy(int route) {
    return copyOf[route] != 0;
  }

  /** Returns a route as the proposal has it. The caller must not edit the route. */
  public WorkingRoute route(int number) {
    return hasCopy(number) ? copies[copyOf[number] - 1] : routes.routes[number].withCoarseLegs();
  }

  /** Returns the proposal's copy of a route, and makes the copy if there is none yet. */
  public WorkingRoute touch(int number) {
    if (hasCopy(number)) {
      return copies[copyOf[number] - 1];
    }
    if (touched == copies.length) {
      copies = Arrays.copyOf(copies, touched + 1);
      copies[touched] = new WorkingRoute(graph, number);
    }
    WorkingRoute route = routes.routes[number].withCoarseLegs();
    WorkingRoute copy = copies[touched++];
    copyOf[number] = touched;
    copy.makeRoom(route.size);
    copy.number = number;
    if (graph.rich) {
      copy.setVehicle(route.vehicle);
      copy.cutIndex = 0;
    }
    copy.size = route.size;
    copy.load = route.load;
    copy.coarseDuration = route.coarseDuration;
    copy.copyTail(route, 0, 0);
    return copy;
  }

  /** Returns the most that a recreation should pay for inserting a customer. */
  public double worth(int customer) {
    return graph.fleet.isOptional(customer)
        ? prizeFactor * penalisedPrize(graph.fleet.prize(customer))
        : Double.POSITIVE_INFINITY;
  }

  /** Converts scaled prizes to the cost of losing them, including the penalty. */
  public double penalisedPrize(long units) {
    return (1 + prizePenalty) * graph.fleet.prizeCost(units);
  }

  /** Returns the change in cost and in all penalties, from the last exact evaluation. */
  public double penalisedChange() {
    return exactChange + penaltyChange() + prizePenalty * lostPrizes;
  }

  /** Returns how many vehicles of a rich instance's type the proposal leaves unused. */
  public int spareVehicles(Vehicle type) {
    int used = Objects.requireNonNull(routes.spareVehicles).used[type.type];
    for (int i = 0; i < touched && type.count != Vehicle.UNLIMITED; i++) {
      used += uses(copies[i], type) - uses(routes.routes[copies[i].number], type);
    }
    return type.count - used;
  }

  private static int uses(WorkingRoute route, Vehicle type) {
    return route.size > 0 && route.vehicle.type == type.type ? 1 : 0;
  }

  /** Gives a route of a rich instance another vehicle type, and with it perhaps another depot. */
  public void setVehicle(WorkingRoute copy, Vehicle type) {
    copy.setVehicle(type);
    copy.stops[0] = type.start;
    rewrite(copy, routes.firstBuilder.clear().addTail(copy, 1), copy.load);
  }

  /** Returns a route's fixed cost and its cost of driving, as accurately as coarse legs allow. */
  public double coarseCost(WorkingRoute copy) {
    return copy.size == 0
        ? 0
        : graph.rules.fixedCost
            + graph.costModel.routeCost(copy.vehicle, copy.coarseLength() / graph.coarseScale);
  }

  /**
   * Makes a customer absent, and returns false if it has already left its original route. A
   * customer that is left out becomes absent too, so that the recreation considers it.
   */
  public boolean remove(int customer) {
    if (routes.isLeftOut(customer)) {
      return offer(customer);
    }
    int index = indexInOriginalRoute(customer);
    if (index > 0) {
      remove(touch(routes.routeOf[customer]), index, index + 1);
    }
    return index > 0;
  }

  private boolean offer(int customer) {
    for (int i = 0; i < absentCount; i++) {
      if (absent[i] == customer) {
        return false;
      }
    }
    absent[absentCount++] = customer;
    return true;
  }

  /** Returns a customer's index in its original route, or 0 if it is no longer there. */
  public int indexInOriginalRoute(int customer) {
    if (!hasCopy(routes.routeOf[customer])) {
      return routes.indexOf[customer];
    }
    WorkingRoute copy = route(routes.routeOf[customer]);
    int index = copy.size;
    while (index > 0 && copy.stops[index] != customer) {
      index--;
    }
    return index;
  }

  /** Replaces the stop at an index with the customer. */
  public void replace(WorkingRoute copy, int index, int customer) {
    int addedLength = copy.replacementCost(index, customer);
    int other = copy.stops[index];
    coarseChange -= penalty(copy);
    copy.coarseLegs[index - 1] = copy.coarseTo(index - 1, customer);
    copy.coarseLegs[index] = graph.coarse(customer, copy.stops[index + 1]);
    copy.stops[index] = customer;
    copy.invalidateCaches();
    copy.load += graph.demand[customer] - graph.demand[other];
    if (graph.hasDurationLimit) {
      copy.coarseDuration +=
          addedLength / graph.coarseScale + graph.service[customer] - graph.service[other];
    }
    coarseChange += addedLength + penalty(copy);
  }

  /** Removes the stops in [from, to), whose customers become absent. */
  public void remove(WorkingRoute copy, int from, int to) {
    int[] stops = copy.stops;
    int[] coarse = copy.coarseLegs;
    int shortcut = graph.coarse(stops[from - 1], stops[to]);
    long addedLength = (long) shortcut - coarse[from - 1];
    coarseChange -= penalty(copy);
    for (int index = from; index < to; index++) {
      absent[absentCount++] = stops[index];
      copy.load -= graph.demand[stops[index]];
      addedLength -= coarse[index];
    }
    if (graph.hasDurationLimit) {
      copy.coarseDuration += addedLength / graph.coarseScale - copy.service(from, to);
    }
    coarse[from - 1] = shortcut;
    copy.copyTail(copy, to, from);
    copy.size -= to - from;
    copy.cutIndex = from - 1;
    coarseChange += addedLength + penalty(copy);
  }

  /** Inserts the customer after the stop at an index. */
  public void insert(WorkingRoute copy, int afterIndex, int customer) {
    copy.makeRoom(copy.size + 1);
    int[] stops = copy.stops;
    int[] coarse = copy.coarseLegs;
    int in = copy.coarseTo(afterIndex, customer);
    int out = graph.coarse(customer, stops[afterIndex + 1]);
    int addedLength = in + out - coarse[afterIndex];
    coarseChange += addedPenalty(copy, customer);
    copy.copyTail(copy, afterIndex + 1, afterIndex + 2);
    stops[afterIndex + 1] = customer;
    coarse[afterIndex] = in;
    coarse[afterIndex + 1] = out;
    copy.size++;
    copy.load += graph.demand[customer];
    if (graph.hasDurationLimit) {
      copy.coarseDuration += addedLength / graph.coarseScale + graph.service[customer];
    }
    coarseChange += addedLength;
  }

  /**
   * Sets the stop after which {@link #swapTails} cuts a route. By default, it cuts where customers
   * were last removed.
   */
  public void setCutIndex(WorkingRoute copy, int stop) {
    copy.cutIndex = stop;
  }

  public int cutIndex(WorkingRoute copy) {
    return copy.cutIndex;
  }

  /**
   * Makes a 2-opt* move between two routes at their cut indices. It joins each head to the other
   * route's tail or, if {@code headToHead} is true, head to head and tail to tail. It does nothing
   * if a route would be late, or if an overload would be forbidden or cost more than {@link
   * #maxTailSwapPenalty}.
   */
  public void swapTails(WorkingRoute a, WorkingRoute b, boolean headToHead) {
    long head = loadTo(b, b.cutIndex);
    long load = loadTo(a, a.cutIndex) + (headToHead ? head : b.load - head);
    long rest = a.load + b.load - load;
    if ((load > a.capacity || rest > b.capacity)
        && (overloadPenalty == 0
            || overloadPenaltyFor(a, load) + overloadPenaltyFor(b, rest) > maxTailSwapPenalty)) {
      return;
    }
    if (a.slack != null
        && b.slack != null
        && !(a.slack.canContinueWith(a.cutIndex, b.slack, b.cutIndex + 1)
            && b.slack.canContinueWith(b.cutIndex, a.slack, a.cutIndex + 1))) {
      return;
    }
    RouteBuilder first = routes.firstBuilder.clear().add(a, 1, a.cutIndex + 1);
    RouteBuilder second = routes.secondBuilder.clear();
    if (headToHead) {
      first.addReversed(b, 1, b.cutIndex + 1);
      second.addReversed(a, a.cutIndex + 1, a.size + 1).addTail(b, b.cutIndex + 1);
    } else {
      first.addTail(b, b.cutIndex + 1);
      second.add(b, 1, b.cutIndex + 1).addTail(a, a.cutIndex + 1);
    }
    if (routes.evaluator.hasRoom(a, first) && routes.evaluator.hasRoom(b, second)) {
      rewrite(a, first, load);
      rewrite(b, second, rest);
    }
  }

  /** Reverses a whole route. */
  public void reverse(WorkingRoute copy) {
    rewrite(copy, routes.firstBuilder.clear().addReversed(copy, 1, copy.size + 1), copy.load);
  }

  private long loadTo(WorkingRoute copy, int last) {
    long sum = 0;
    for (int index = 1; index <= last; index++) {
      sum += graph.demand[copy.stops[index]];
    }
    return sum;
  }

  private void rewrite(WorkingRoute copy, RouteBuilder customers, long load) {
    coarseChange -= copy.coarseLength() + penalty(copy);
    copy.makeRoom(customers.size);
    copy.size = customers.size;
    copy.load = load;
    System.arraycopy(customers.customers, 0, copy.stops, 1, copy.size);
    copy.stops[copy.size + 1] = copy.vehicle.end;
    copy.invalidateCaches();
    long length = 0;
    for (int index = 0; index <= copy.size; index++) {
      copy.coarseLegs[index] = graph.coarse(copy.stops[index], copy.stops[index + 1]);
      length += copy.coarseLegs[index];
    }
    if (graph.hasDurationLimit) {
      copy.coarseDuration = length / graph.coarseScale + copy.service(1, copy.size + 1);
    }
    coarseChange += length + penalty(copy);
  }

  private long penalty(WorkingRoute route) {
    return (routePenalty & (-route.size >> 31)) + overloadPenaltyFor(route, route.load);
  }

  long overloadPenaltyFor(WorkingRoute route, long load) {
    long over = load - route.capacity;
    return overloadPenalty == 0 ? 0 : (long) (overloadPenalty * (over & ~(over >> 63)));
  }

  /** Returns the amount by which inserting the customer raises the route's penalties. */
  public long addedPenalty(WorkingRoute route, int customer) {
    return routePenalty
        + overloadPenaltyFor(route, route.load + graph.demand[customer])
        - penalty(route);
  }

  /** Returns the change in route and overload penalties, as a cost. */
  public double penaltyChange() {
    long sum = 0;
    for (int i = 0; i < touched; i++) {
      WorkingRoute before = routes.routes[copies[i].number];
      sum += penalty(copies[i]) - penalty(before);
      sum -= (long) fixedCost * (Integer.signum(copies[i].size) - Integer.signum(before.size));
    }
    return sum / graph.coarsePerCost;
  }

  /** Returns the squared excess that the changed routes had before the proposal. */
  public double excessBefore() {
    double sum = 0;
    for (int i = 0; i < touched; i++) {
      sum += routes.routes[copies[i].number].squaredExcess;
    }
    return sum;
  }

  /** Takes the savings that a recreation leaves on a rich instance, and returns this proposal. */
  public ProposedRoutes trimmed() {
    if (trimming != null) {
      trimming.trim();
    }
    return this;
  }

  /**
   * Evaluates the proposal with exact distances. Returns false if it changes no route, or exceeds
   * the fleet.
   */
  public boolean evaluateExactly() {
    boolean differs = false;
    for (int i = 0; i < touched && !differs; i++) {
      differs = differs(copies[i]);
    }
    for (int i = 0; i < touched && graph.rich; i++) {
      differs &= spareVehicles(copies[i].vehicle) >= 0;
    }
    exactChange = 0;
    excessAfter = 0;
    if (differs) {
      routes.evaluator.evaluate(this);
    }
    return differs;
  }

  private boolean differs(WorkingRoute copy) {
    WorkingRoute route = routes.routes[copy.number];
    return copy.size + route.size > 0
        && !Arrays.equals(copy.stops, 0, copy.size + 1, route.stops, 0, route.size + 1);
  }

  /** Applies the proposal to the working routes. */
  public void commit() {
    for (int i = 0; i < touched; i++) {
      WorkingRoute copy = copies[i];
      if (differs(copy)) {
        routes.firstBuilder.clear().addTail(copy, 1);
        routes.routes[copy.number].setVehicle(copy.vehicle);
        routes.commit(routes.routes[copy.number]);
      }
    }
    routes.ensureEmptyRoute();
  }
}

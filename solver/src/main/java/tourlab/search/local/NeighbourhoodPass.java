package tourlab.search.local;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tourlab.core.FitnessOrder;
import tourlab.problem.Internal;
import tourlab.search.routes.NeighbourLists;
import tourlab.search.routes.RoutingGraph;
import tourlab.search.routes.WorkingRoute;
import tourlab.search.run.CandidateListener;
import tourlab.search.run.PassCursor;
import tourlab.search.run.RunContext;
import tourlab.search.setting.Setting;

/**
 * A pass over a built-in {@link Neighbourhood}. Each customer in turn tries its nearest customers
 * as targets, and then the depot of each route.
 *
 * <p>Two kinds of candidate are skipped. First, a pair whose routes have not changed since the pair
 * last failed would fail again. Second, a move from a feasible route must shorten the distance,
 * which on an undirected instance bounds how far away the target can be. The first shortcut needs a
 * cost that is a sum over the routes, and the second a cost that is the distance.
 *
 * <p>The pass does not use don't-look bits. They are faster, but the result need not be a local
 * optimum, which would change the paper's algorithm. Adding a final exact round cancels their gain.
 */
@Internal
public final class NeighbourhoodPass extends FirstImprovementPass {
  private final CompositeNeighbourhood move;
  private final boolean nearDepots;

  /** The part of the move that the pass is working on. It takes all customers through each part. */
  private Neighbourhood neighbourhood;

  /** For each part and customer, the routes' change count when the pass last started on them. */
  private final int[] lastTestedAt;

  /** Whether a move that increases the overload can be rejected without computing its distance. */
  private boolean canRejectByLoad;

  private final boolean costIsDistance;

  /**
   * Whether the instance allows the search radius to be bounded by the edges that a move removes.
   */
  private final boolean boundable;

  public NeighbourhoodPass(RunContext run, String name, CompositeNeighbourhood move) {
    super(run, name);
    this.move = move;
    nearDepots = run.settings.flag(Setting.NEAR_DEPOTS);
    neighbourhood = move.parts[0];
    costIsDistance = graph.costIsDistance;
    boundable = costIsDistance && graph.monotone && !graph.directed;
    lastTestedAt = new int[move.parts.length * graph.customers + 1];
  }

  @Override
  public int[] state() {
    return lastTestedAt;
  }

  @Override
  public void apply(int one, int other) {
    move.apply(routes, run.fitnessFunction, one, other);
  }

  @Override
  boolean improve() {
    canRejectByLoad = run.fitnessFunction.feasibilityFirst() && graph.capacityOnly;
    for (int part = 0; part < move.parts.length; part++) {
      neighbourhood = move.parts[part];
      if (improvePart(part * graph.customers)) {
        return true;
      }
    }
    return false;
  }

  /** Continues with one part, given the number of customers that the earlier parts took. */
  private boolean improvePart(int earlier) {
    PassCursor cursor = run.cursor;
    int customers = graph.customers;
    for (; cursor.done < earlier + customers; cursor.done++) {
      int customer = cursor.customer(customers, earlier);
      if (cursor.nextCandidate == 0) {
        cursor.changeCountAtCustomer = routes.changeCount;
      }
      if (lastTestedAt[earlier + customer] < routes.changeCount) {
        run.deadline.check(neighbourCount + routes.count + routes.routeContaining(customer).size);
        if (graph.rules.hasUserCode) {
          run.mark();
        }
        if (tryCustomer(customer, neighbourCount, lastTestedAt[earlier + customer])) {
          return true;
        }
      }
      lastTestedAt[earlier + customer] = cursor.changeCountAtCustomer;
      cursor.nextCandidate = 0;
    }
    return false;
  }

  /**
   * Tries the customer's remaining candidates, and returns whether it applied a move. The first
   * {@code count} candidates are the nearest customers, and the rest are the routes' depots.
   */
  private boolean tryCustomer(int customer, int count, int lastTested) {
    WorkingRoute a = routes.routeContaining(customer);
    int i = routes.indexOf[customer];
    // A route that has not changed since this count has already been tried with this customer.
    int alreadyTriedAt = a.changedAt > lastTested || !graph.rules.separable ? -1 : lastTested;
    boolean bounded = neighbourhood.needsShorterEdge && boundable && run.edgePenalties == null;
    double radiusIn =
        neighbourhood.incoming == null
            ? -1
            : bounded ? neighbourhood.searchRadius(graph, a, i, true) : Neighbourhood.IMPOSSIBLE;
    double radiusOut =
        neighbourhood.outgoing == null
            ? -1
            : bounded ? neighbourhood.searchRadius(graph, a, i, false) : Neighbourhood.IMPOSSIBLE;
    boolean infeasible = a.squaredExcess > 0 && !run.fitnessFunction.linear;
    if (a.squaredExcess > 0 && !infeasible) {
      // A linear penalty is small enough to bound the detour that a repair may be worth.
      double penalty = run.fitnessFunction.score(0, a.squaredExcess);
      radiusIn += neighbourhood.incoming == null ? 0 : penalty;
      radiusOut += neighbourhood.outgoing == null ? 0 : penalty;
    }
    double radius =
        infeasible ? Neighbourhood.IMPOSSIBLE : radiusIn > radiusOut ? radiusIn : radiusOut;
    boolean bothWays = bounded && neighbourhood.triesBothWays();
    NeighbourLists.Neighbours near = neighbours.nearest(customer, count);
    for (int candidate = run.cursor.nextCandidate;
        candidate < count && near.distances[candidate] < radius;
        candidate++) {
      int target = near.nodes[candidate];
      WorkingRoute b = routes.routeContaining(target);
      if (b.changedAt > alreadyTriedAt && (a.number >= 0 || b.number >= 0)) {
        double distance = infeasible && mayRepair(graph, a, b) ? -1 : near.distances[candidate];
        int t = routes.indexOf[target];
        if ((distance < radiusIn && improve(a, i, b, t, neighbourhood.incoming))
            || (distance < radiusOut && improve(a, i, b, t, neighbourhood.outgoing))
            || (bothWays
                && near.distances[candidate] < a.legs[i]
                && improve(b, t, a, i, neighbourhood.incoming))
            || (bothWays
                && near.distances[candidate] < a.legs[i - 1]
                && improve(b, t, a, i, neighbourhood.outgoing))) {
          run.cursor.nextCandidate = candidate + 1;
          return true;
        }
      }
    }
    return graph.fromDepot[customer] < radius
        && !(nearDepots && neighbourhood instanceof SwapStarNeighbourhood)
        && tryDepots(customer, count, alreadyTriedAt, radiusIn, radiusOut);
  }

  private boolean tryDepots(
      int customer, int count, int alreadyTriedAt, double radiusIn, double radiusOut) {
    WorkingRoute a = routes.routeContaining(customer);
    int i = routes.indexOf[customer];
    int[] near = nearDepots ? neighbours.nearest(customer, count).nodes : null;
    int real = nearDepots ? count + 1 + routes.spareCount() : routes.count;
    int depots = real + routes.emptyTargetCount() - routes.spareCount();
    for (int number = Math.max(0, run.cursor.nextCandidate - count); number < depots; number++) {
      WorkingRoute b =
          number == real
              ? routes.route(-1)
              : near != null ? nearRoute(a, near, count, number) : routes.routes[number];
      if (b != null
          && b.changedAt > alreadyTriedAt
          && (a.number >= 0 || b.number >= 0)
          && (b.size > 0 || b.number < 0 || routes.isSpare(b.number))) {
        boolean repairs =
            a.squaredExcess > 0 && !run.fitnessFunction.linear && mayRepair(graph, a, b);
        double distance = repairs ? -1 : graph.fromDepot[customer];
        if ((distance < radiusIn
                && improve(a, i, b, neighbourhood.depotIndex(b, true), neighbourhood.incoming))
            || (distance < radiusOut
                && improve(a, i, b, neighbourhood.depotIndex(b, false), neighbourhood.outgoing))) {
          run.cursor.nextCandidate = count + number + 1;
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Returns the route that begins or ends with the neighbour of this rank, or null if there is
   * none. The ranks after the neighbours stand for the customer's own route and the empty routes.
   */
  private @Nullable WorkingRoute nearRoute(WorkingRoute own, int[] near, int count, int rank) {
    if (rank >= count) {
      return rank == count ? own : routes.emptyTarget(rank - count - 1);
    }
    WorkingRoute route = routes.routeContaining(near[rank]);
    int index = routes.indexOf[near[rank]];
    return route.number != own.number && (index == 1 || index == route.size) ? route : null;
  }

  /**
   * Returns whether a move could shift some of an infeasible route's excess to the other route.
   * Such a move is tried however far away the target is.
   */
  private static boolean mayRepair(
      RoutingGraph graph, WorkingRoute infeasible, WorkingRoute other) {
    return other.number != infeasible.number
        && (!graph.capacityOnly || other.load < infeasible.load);
  }

  /**
   * Returns whether the transfer of load increases the squared excess. It does so exactly if the
   * larger of the two loads grows and exceeds the capacity.
   */
  private static boolean overloadsMore(RoutingGraph graph, long one, long other, long transfer) {
    return Math.max(one - transfer, other + transfer)
        > Math.max(graph.capacity, Math.max(one, other));
  }

  private boolean mustStayFeasible(WorkingRoute a, WorkingRoute b) {
    return run.fitnessFunction.feasibilityFirst() && a.squaredExcess + b.squaredExcess == 0;
  }

  /** Prices one candidate move, and applies it if it improves the fitness. */
  private boolean improve(
      WorkingRoute a,
      int index,
      WorkingRoute b,
      int target,
      Neighbourhood.@Nullable Offsets offsets) {
    int i = index + Objects.requireNonNull(offsets).customer();
    int j = target + offsets.target();
    run.cursor.tried++;
    if (run.candidateListener != null) {
      report(
          run.candidateListener,
          a.stops[index],
          b.holdsCustomerAt(target) ? b.stops[target] : 0,
          a,
          i,
          b,
          j);
    }
    boolean same = a.number == b.number;
    if (!same
        && (canRejectByLoad || (!costIsDistance && mustStayFeasible(a, b)))
        && overloadsMore(graph, a.load, b.load, neighbourhood.loadTransfer(graph, a, i, b, j))) {
      return false;
    }
    double change = neighbourhood.distanceChange(graph, a, i, b, j);
    double cost = costIsDistance ? change : neighbourhood.costChange(routes, a, i, b, j, change);
    double augmented =
        run.edgePenalties == null || cost == Neighbourhood.IMPOSSIBLE
            ? cost
            : cost + neighbourhood.penaltyChange(routes, a, i, b, j, run.edgePenalties);
    boolean cheaper = augmented < -graph.noise;
    double before = same ? a.squaredExcess : a.squaredExcess + b.squaredExcess;
    if (!cheaper && (before == 0 || cost == Neighbourhood.IMPOSSIBLE)) {
      return false;
    }
    before = same ? before : run.fitnessFunction.combine(a.squaredExcess, b.squaredExcess);
    // Not even the end of all violations would pay for so long a detour.
    if (run.fitnessFunction.linear && run.fitnessFunction.price(augmented, before, 0) >= 0) {
      return false;
    }
    return (cheaper || !same || !graph.capacityOnly)
        && applyIfImproving(a, i, b, j, change, augmented, before);
  }

  /**
   * Computes the excess after a move that is cheaper or may repair a route, and applies the move if
   * it improves the fitness.
   *
   * @param augmented the change in cost plus any change in edge penalties
   */
  private boolean applyIfImproving(
      WorkingRoute a,
      int i,
      WorkingRoute b,
      int j,
      double change,
      double augmented,
      double before) {
    boolean cheaper = augmented < -graph.noise;
    double after =
        neighbourhood.excessAfter(
            routes,
            run.fitnessFunction,
            a,
            i,
            b,
            j,
            change,
            run.fitnessFunction.feasibilityFirst() ? before : Neighbourhood.IMPOSSIBLE);
    boolean nearerFeasible = FitnessOrder.better(after, cheaper ? 0 : 1, before, 1);
    if (run.fitnessFunction.feasibilityFirst()
        ? !nearerFeasible
        : run.fitnessFunction.price(augmented, before, after) >= -graph.noise) {
      return false;
    } else if (!nearerFeasible || run.edgePenalties != null || run.fitnessFunction.linear) {
      run.keepIfBest(name);
    }
    neighbourhood.apply(routes, a, i, b, j);
    return true;
  }

  private void report(
      CandidateListener listener,
      int customer,
      int target,
      WorkingRoute a,
      int i,
      WorkingRoute b,
      int j) {
    Neighbourhood part = neighbourhood;
    double change = part.distanceChange(graph, a, i, b, j);
    double cost = part.costChange(routes, a, i, b, j, change);
    listener.priced(
        routes.freeze(),
        customer,
        target,
        cost,
        cost == Neighbourhood.IMPOSSIBLE
            ? null
            : copy -> part.apply(copy, copy.route(a.number), i, copy.route(b.number), j));
  }
}

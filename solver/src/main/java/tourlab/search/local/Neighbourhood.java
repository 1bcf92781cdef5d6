package tourlab.search.local;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tourlab.core.FitnessOrder;
import tourlab.problem.Internal;
import tourlab.search.routes.EdgePenalties;
import tourlab.search.routes.RoutingGraph;
import tourlab.search.routes.WorkingRoute;
import tourlab.search.routes.WorkingRoutes;
import tourlab.search.run.FitnessFunction;

/**
 * A built-in type of move, such as 2-opt or relocate. A move acts at index {@code i} of route
 * {@code a} and index {@code j} of route {@code b}, which may be the same route. Its change in
 * distance is computed from the edges that it changes. It describes its result as {@code
 * RouteEdit}s, from which the evaluator computes violations and other costs, and the move is
 * applied.
 *
 * <p>A candidate move joins a customer to a target, which is a nearby customer or a route's depot.
 * The new edge replaces either the customer's incoming edge or its outgoing edge.
 */
@Internal
public abstract class Neighbourhood {
  static final double IMPOSSIBLE = Double.POSITIVE_INFINITY;

  /** The offsets to add to the customer's index and the target's index to get i and j. */
  record Offsets(int customer, int target) {}

  /**
   * The offsets for the move that replaces the customer's incoming edge, or null if there is no
   * such move.
   */
  final @Nullable Offsets incoming;

  /**
   * The offsets for the move that replaces the customer's outgoing edge, or null if there is no
   * such move.
   */
  final @Nullable Offsets outgoing;

  /**
   * Whether every improving move gives some customer a new edge that is shorter than the edge it
   * replaces. If so, each customer needs to try only the targets within its {@link #searchRadius}.
   */
  final boolean needsShorterEdge;

  Neighbourhood(@Nullable Offsets incoming, @Nullable Offsets outgoing, boolean needsShorterEdge) {
    this.incoming = incoming;
    this.outgoing = outgoing;
    this.needsShorterEdge = needsShorterEdge;
  }

  /**
   * Returns the distance within which a target must lie to improve on the customer's incoming or
   * outgoing edge. It applies only if {@link #needsShorterEdge} is true.
   */
  double searchRadius(RoutingGraph graph, WorkingRoute route, int index, boolean edgeIn) {
    return route.legs[edgeIn ? index - 1 : index];
  }

  /**
   * Returns whether the shorter edge may belong to the target, so that each pair must also be tried
   * with the roles swapped.
   */
  boolean triesBothWays() {
    return false;
  }

  /**
   * Returns the index of the depot, at the start or the end of the route, that is the target for an
   * incoming or an outgoing edge.
   */
  int depotIndex(WorkingRoute route, boolean edgeIn) {
    return edgeIn ? 0 : route.size + 1;
  }

  /** Returns the move's change in distance, or {@link #IMPOSSIBLE}. */
  abstract double distanceChange(RoutingGraph graph, WorkingRoute a, int i, WorkingRoute b, int j);

  /** Returns the net load that the move transfers from route a to a different route b. */
  abstract long loadTransfer(RoutingGraph graph, WorkingRoute a, int i, WorkingRoute b, int j);

  /**
   * Describes a possible move in the routes' first edit, and also in their second edit if it
   * changes two routes.
   */
  abstract void describe(WorkingRoutes routes, WorkingRoute a, int i, WorkingRoute b, int j);

  /**
   * Returns the squared excess of two different routes after the move that has just been described.
   */
  double excessBetween(
      WorkingRoutes routes,
      FitnessFunction fitnessFunction,
      WorkingRoute a,
      int i,
      WorkingRoute b,
      int j) {
    return fitnessFunction.combine(
        routes.firstEdit.squaredExcess(), routes.secondEdit.squaredExcess());
  }

  /**
   * Returns the squared excess of the one or two routes after a move with the given change in
   * distance.
   *
   * @param cutoff if the squared excess load alone is above this value, it may be returned without
   *     evaluating the other constraints
   */
  final double excessAfter(
      WorkingRoutes routes,
      FitnessFunction fitnessFunction,
      WorkingRoute a,
      int i,
      WorkingRoute b,
      int j,
      double change,
      double cutoff) {
    RoutingGraph graph = routes.graph;
    if (a.number == b.number) {
      if (graph.times == null && !graph.rules.hasConstraints && !graph.rich) {
        return a.builtInExcess(a.duration + change);
      }
      describe(routes, a, i, b, j);
      return routes.firstEdit.squaredExcess(a.duration + change);
    }
    // Most moves are rejected, and the loads can be checked without describing the move.
    long transfer = loadTransfer(graph, a, i, b, j);
    double overloads =
        fitnessFunction.combine(
            graph.squaredExcess(a.load - transfer, 0), graph.squaredExcess(b.load + transfer, 0));
    if (graph.capacityOnly || FitnessOrder.better(cutoff, 0, overloads, 0)) {
      return overloads;
    }
    describe(routes, a, i, b, j);
    return excessBetween(routes, fitnessFunction, a, i, b, j);
  }

  /** Returns the change in cost of a move, given its change in distance. */
  final double costChange(
      WorkingRoutes routes, WorkingRoute a, int i, WorkingRoute b, int j, double change) {
    if (routes.graph.costIsDistance || change == IMPOSSIBLE) {
      return change;
    }
    describe(routes, a, i, b, j);
    return routes.evaluator.costChange(change, a.number != b.number);
  }

  /** Returns the change in the sum of the edges' penalties that a possible move makes. */
  final double penaltyChange(
      WorkingRoutes routes, WorkingRoute a, int i, WorkingRoute b, int j, EdgePenalties penalties) {
    describe(routes, a, i, b, j);
    return routes.firstEdit.penaltyChange(penalties)
        + (a.number == b.number ? 0 : routes.secondEdit.penaltyChange(penalties));
  }

  final void apply(WorkingRoutes routes, WorkingRoute a, int i, WorkingRoute b, int j) {
    describe(routes, a, i, b, j);
    if (a.number == b.number) {
      routes.applyEdit();
    } else {
      routes.applyBothEdits();
    }
  }

  /** An action at index i of route a and index j of route b, which returns a number. */
  interface Action {
    double at(WorkingRoute a, int i, WorkingRoute b, int j);
  }

  /**
   * Calls the action at the indices where the paper's move on two different customers takes place.
   */
  double onCustomers(WorkingRoutes routes, int one, int other, Action action) {
    return action.at(
        routes.routeContaining(one),
        routes.indexOf[one],
        routes.routeContaining(other),
        routes.indexOf[other]);
  }

  /**
   * Calls the action for two different nodes, of which the depot stands for an empty route. Among
   * several kinds of empty route, it takes the one for which the move is best.
   */
  private double onNodes(
      WorkingRoutes routes, FitnessFunction fitnessFunction, int one, int other, Action action) {
    if (one != 0 && other != 0) {
      return onCustomers(routes, one, other, action);
    } else if (routes.emptyTargetCount() == 0) {
      return IMPOSSIBLE;
    }
    int best = 0;
    double least = IMPOSSIBLE;
    for (int index = 0;
        routes.emptyTargetCount() > 1 && index < routes.emptyTargetCount();
        index++) {
      double price =
          onEmptyRoute(
              routes,
              one + other,
              index,
              (a, i, b, j) -> price(routes, fitnessFunction, a, i, b, j));
      best = price < least ? index : best;
      least = Math.min(price, least);
    }
    return onEmptyRoute(routes, one + other, best, action);
  }

  private double onEmptyRoute(WorkingRoutes routes, int customer, int index, Action action) {
    WorkingRoute empty = routes.emptyTarget(index);
    Offsets offsets = Objects.requireNonNull(incoming != null ? incoming : outgoing);
    return action.at(
        routes.routeContaining(customer),
        routes.indexOf[customer] + offsets.customer(),
        empty,
        depotIndex(empty, incoming != null) + offsets.target());
  }

  /** Applies the move to two customers. Nothing happens if the move is impossible for them. */
  public final void apply(
      WorkingRoutes routes, FitnessFunction fitnessFunction, int one, int other) {
    if (one != other) {
      onNodes(
          routes,
          fitnessFunction,
          one,
          other,
          (a, i, b, j) -> {
            double change = distanceChange(routes.graph, a, i, b, j);
            if (change != IMPOSSIBLE) {
              apply(routes, a, i, b, j);
            }
            return change;
          });
    }
  }

  /**
   * Returns the change in penalised cost of the move on two customers, or infinity if the move is
   * impossible.
   */
  public final double price(
      WorkingRoutes routes, FitnessFunction fitnessFunction, int one, int other) {
    return one == other
        ? IMPOSSIBLE
        : onNodes(
            routes,
            fitnessFunction,
            one,
            other,
            (a, i, b, j) -> price(routes, fitnessFunction, a, i, b, j));
  }

  private double price(
      WorkingRoutes routes,
      FitnessFunction fitnessFunction,
      WorkingRoute a,
      int i,
      WorkingRoute b,
      int j) {
    double change = distanceChange(routes.graph, a, i, b, j);
    double cost = costChange(routes, a, i, b, j, change);
    if (cost == IMPOSSIBLE) {
      return IMPOSSIBLE;
    }
    double before =
        a.number == b.number
            ? a.squaredExcess
            : fitnessFunction.combine(a.squaredExcess, b.squaredExcess);
    return fitnessFunction.price(
        cost, before, excessAfter(routes, fitnessFunction, a, i, b, j, change, IMPOSSIBLE));
  }
}

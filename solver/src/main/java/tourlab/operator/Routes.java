package tourlab.operator;

import static tourlab.core.Arguments.checkNotNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Solution;
import tourlab.problem.VehicleType;
import tourlab.search.routes.WorkingRoute;
import tourlab.search.routes.WorkingRoutes;
import tourlab.search.run.RunContext;

/**
 * The mutable routes of the descendant (the offspring), as your operator sees them. Routes are
 * numbered from 0 and customers from 1; node 0 is the depot. With a free fleet, at least one route
 * is always empty.
 */
public final class Routes {
  private final RunContext run;
  private final WorkingRoutes routes;
  private final boolean editable;

  Routes(RunContext run, boolean editable) {
    this.run = run;
    this.editable = editable;
    routes = run.routes;
  }

  /** Returns the instance that the routes serve. */
  public Instance instance() {
    return run.graph.instance;
  }

  /** Returns the distance from one node to another. */
  public double distance(int from, int to) {
    int nodes = instance().nodes();
    return run.graph.distance(IndexChecks.node(from, nodes), IndexChecks.node(to, nodes));
  }

  /**
   * Returns up to {@code count} of a customer's nearest customers, nearest first. Customers whose
   * time windows fit badly together count as further apart.
   */
  public List<Integer> nearest(int customer, int count) {
    if (count < 0) {
      throw new InputException("The number of nearest customers is " + count + ". Give 0 or more.");
    }
    int wanted = run.graph.clampToOthers(count);
    return Arrays.stream(run.graph.near(checkedCustomer(customer), wanted).nodes, 0, wanted)
        .boxed()
        .toList();
  }

  /** Returns the number of routes, including the empty ones. */
  public int count() {
    return routes.count;
  }

  /** Returns a copy of a route's customers, which you may edit and pass to {@link #setRoute}. */
  public List<Integer> route(int route) {
    return new ArrayList<>(routeAt(route).freeze());
  }

  /** Returns the sum of a route's demands. */
  public double load(int route) {
    return run.graph.costModel.load(routeAt(route).load);
  }

  /** Returns the vehicle type of a route. Each type with a vehicle to spare has an empty route. */
  public VehicleType vehicleType(int route) {
    return instance().vehicleTypes().get(routeAt(route).vehicle.type);
  }

  /** Returns the number of the route that visits a customer, or -1 if the customer is left out. */
  public int routeOf(int customer) {
    return Math.max(-1, routes.routeOf[checkedCustomer(customer)]);
  }

  /** Returns a customer's predecessor, which is 0 if no customer comes before it. */
  public int before(int customer) {
    int node =
        routes.routeContaining(checkedCustomer(customer)).stops[routes.indexOf[customer] - 1];
    return run.graph.fleet.isCustomer(node) ? node : 0;
  }

  /** Returns a customer's successor, which is 0 if no customer comes after it. */
  public int after(int customer) {
    return routes.after(checkedCustomer(customer));
  }

  /** Returns what is minimised: the total distance, plus any other costs of the instance. */
  public double cost() {
    return routes.cost();
  }

  /** Returns the total distance. */
  public double distance() {
    return routes.distance();
  }

  /** Returns the violation D, which is 0 if the routes are feasible. */
  public double violation() {
    return routes.violation();
  }

  /** Returns the current routes as an immutable solution. */
  public Solution solution() {
    return Solution.of(instance(), routes.freeze().vehicles());
  }

  /**
   * Evaluates a built-in move on two customers, and returns the change in cost plus penalty. The
   * result is infinite if the move is not possible. When feasibility comes first, the result is
   * also infinite if the violation would grow, and minus infinity if the violation would shrink.
   * Each call counts as one move of work.
   */
  public double price(Move move, int one, int other) {
    run.work++;
    return checkNotNull(move, "move")
        .neighbourhood()
        .price(routes, run.fitnessFunction, checkedCustomer(one), checkedCustomer(other));
  }

  /** Applies a built-in move to two customers. Nothing happens if the move is not possible. */
  public void apply(Move move, int one, int other) {
    requireEditable();
    checkNotNull(move, "move")
        .neighbourhood()
        .apply(routes, run.fitnessFunction, checkedCustomer(one), checkedCustomer(other));
  }

  /** Reverses the segment from one customer to the other (2-opt), as {@link Move#REVERSE} does. */
  public void reverse(int one, int other) {
    apply(Move.REVERSE, one, other);
  }

  /** Swaps two customers, as {@link Move#SWAP} does. */
  public void swap(int one, int other) {
    apply(Move.SWAP, one, other);
  }

  /**
   * Swaps the route tails that begin with two customers (2-opt*), as {@link Move#SWAP_TAILS} does.
   */
  public void swapTails(int one, int other) {
    apply(Move.SWAP_TAILS, one, other);
  }

  /**
   * Swaps the route heads that end with two customers (2-opt*), as {@link Move#SWAP_HEADS} does.
   */
  public void swapHeads(int one, int other) {
    apply(Move.SWAP_HEADS, one, other);
  }

  /** Moves the second customer behind the first, as {@link Move#RELOCATE} does. */
  public void relocate(int one, int other) {
    apply(Move.RELOCATE, one, other);
  }

  /**
   * Replaces the customers of a route. By the time that your operator returns, each customer must
   * be in exactly one route, or in none if it is optional.
   */
  public void setRoute(int route, List<Integer> customers) {
    requireEditable();
    int[] stops =
        checkNotNull(customers, "customers").stream().mapToInt(this::checkedCustomer).toArray();
    routes.set(routeAt(route), stops, stops.length);
    routes.ensureEmptyRoute();
  }

  private void requireEditable() {
    if (!editable) {
      throw new IllegalStateException("it changed the routes, which it may only look at here");
    }
  }

  private WorkingRoute routeAt(int route) {
    return routes.routes[IndexChecks.checked("route", route, routes.count)];
  }

  private int checkedCustomer(int customer) {
    return run.graph.checkedCustomer(customer);
  }

  @Override
  public String toString() {
    return routes.freeze().routes().toString();
  }
}

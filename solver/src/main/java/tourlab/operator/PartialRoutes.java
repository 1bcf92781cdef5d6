package tourlab.operator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tourlab.problem.InputException;
import tourlab.search.routes.ProposedRoutes;
import tourlab.search.routes.RouteEvaluator;
import tourlab.search.routes.WorkingRoute;
import tourlab.search.run.RunContext;

/**
 * The partial solution that a recreation repairs by inserting the absent customers. Routes are
 * numbered from 0. The places in a route are also numbered from 0, and place 0 is before the first
 * customer. With a free fleet, at least one route is empty at first.
 */
public final class PartialRoutes {
  private final RunContext run;
  private final ProposedRoutes proposal;
  private final List<Integer> absent;

  PartialRoutes(RunContext run, ProposedRoutes proposal) {
    this.run = run;
    this.proposal = proposal;
    absent =
        new ArrayList<>(Arrays.stream(proposal.absent, 0, proposal.absentCount).boxed().toList());
  }

  /** Returns a copy of the list of customers that have not been inserted yet. */
  public List<Integer> absent() {
    return new ArrayList<>(absent);
  }

  /** Returns the number of routes, including the empty ones. */
  public int count() {
    return run.routes.count;
  }

  /** Returns the customers that a route has now, in order. */
  public List<Integer> route(int route) {
    WorkingRoute current = routeAt(route);
    return Arrays.stream(current.stops, 1, current.size + 1).boxed().toList();
  }

  /** Returns the sum of a route's demands. */
  public double load(int route) {
    return run.graph.costModel.load(routeAt(route).load);
  }

  /**
   * Returns the insertion cost of a customer at a place, which is what it adds to the route's cost
   * and to any penalty. When feasibility comes first, the cost is infinite if the route's violation
   * would grow.
   */
  public double price(int customer, int route, int place) {
    WorkingRoute current = routeAt(route);
    IndexChecks.checked("place", place, current.size + 1);
    RouteEvaluator evaluator = run.routes.evaluator;
    double cost = evaluator.addedCost(current, place, run.graph.checkedCustomer(customer));
    return run.fitnessFunction.price(
        cost, 0, Math.max(0, evaluator.addedExcess(current, place, customer)));
  }

  /** Inserts an absent customer at a place in a route. */
  public void insert(int customer, int route, int place) {
    IndexChecks.checked("place", place, routeAt(route).size + 1);
    if (!absent.remove(Integer.valueOf(customer))) {
      throw new InputException("Customer " + customer + " is not absent, so it cannot be inserted");
    }
    proposal.insert(proposal.touch(route), place, customer);
  }

  /**
   * Inserts an absent customer where its {@link #price} is lowest (cheapest insertion). A customer
   * that fits nowhere goes into the route with the lightest load.
   */
  public void insertCheapest(int customer) {
    int chosenRoute = 0;
    int chosenPlace = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int route = 0; route < count(); route++) {
      for (int place = 0; place <= routeAt(route).size; place++) {
        double price = price(customer, route, place);
        if (price < least || (Double.isInfinite(least) && load(route) < load(chosenRoute))) {
          least = price;
          chosenRoute = route;
          chosenPlace = place;
        }
      }
    }
    insert(customer, chosenRoute, chosenPlace);
  }

  private WorkingRoute routeAt(int route) {
    return proposal.route(IndexChecks.checked("route", route, count()));
  }

  @Override
  public String toString() {
    return IntStream.range(0, count()).mapToObj(this::route).toList() + " without " + absent;
  }
}

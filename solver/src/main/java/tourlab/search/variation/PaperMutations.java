package tourlab.search.variation;

import java.util.Arrays;
import java.util.function.Consumer;
import tourlab.problem.Internal;
import tourlab.search.local.FirstImprovementPass;
import tourlab.search.local.Neighbourhood;
import tourlab.search.local.RelocateNeighbourhood;
import tourlab.search.local.SwapNeighbourhood;
import tourlab.search.local.TwoOptNeighbourhood;
import tourlab.search.routes.WorkingRoute;
import tourlab.search.routes.WorkingRoutes;
import tourlab.search.run.RunContext;

/**
 * Borgulya's three mutations: swap, reversal (2-opt), and the swap of sub-tours (cross-exchange).
 * Each has a random form, and a form that the extended virtual loser (EVL) guides.
 */
@Internal
public final class PaperMutations {
  private static final Neighbourhood SWAP = new SwapNeighbourhood();
  private static final Neighbourhood REVERSE = new TwoOptNeighbourhood();
  private static final Neighbourhood RELOCATE = new RelocateNeighbourhood(1);

  private static final int MAX_COMPANIONS = 15;

  private PaperMutations() {}

  /** The guided form of a mutation, which makes the follower come directly after the customer. */
  public interface GuidedMove {
    void apply(RunContext run, int customer, int follower);
  }

  /** Returns the mutation that has the given random and guided forms. */
  public static MutationOperator of(
      RunContext run, Consumer<RunContext> atRandom, GuidedMove guided) {
    return new MutationOperator.Guided() {
      @Override
      public void move() {
        atRandom.accept(run);
      }

      @Override
      public void follow(int customer, int follower) {
        guided.apply(run, customer, follower);
      }
    };
  }

  public static void swap(RunContext run) {
    FirstImprovementPass.onRandomPair(
        run, (one, other) -> SWAP.apply(run.routes, run.fitnessFunction, one, other));
  }

  public static void reverse(RunContext run) {
    FirstImprovementPass.onRandomPair(
        run, (one, other) -> REVERSE.apply(run.routes, run.fitnessFunction, one, other));
  }

  /**
   * Swaps random segments of two routes, so that {@code 1 [2 3] | [4] 5} may become {@code 1 4 | 2
   * 3 5}. If there is only one route, swaps two customers instead. On a rich instance, the second
   * route may be empty.
   */
  public static void swapSubTours(RunContext run) {
    WorkingRoutes routes = run.routes;
    if (run.graph.customers < 2) {
      return;
    }
    int one = run.randomCustomer();
    WorkingRoute route = routes.routeContaining(one);
    if (run.graph.rich && routes.emptyTargetCount() > 0 && run.random.nextBoolean()) {
      moveToEmptyRoute(run, one);
      return;
    } else if (route.size == run.graph.customers) {
      swap(run);
      return;
    }
    int other;
    do {
      other = run.randomCustomer();
    } while (routes.routeOf[other] == route.number);
    exchange(run, route, routes.indexOf[one], other);
  }

  /**
   * Gives a random empty route the customer's whole route, or a segment that begins with the
   * customer. A customer that is left out takes some of its left-out neighbours along.
   */
  private static void moveToEmptyRoute(RunContext run, int customer) {
    WorkingRoutes routes = run.routes;
    WorkingRoute route = routes.routeContaining(customer);
    WorkingRoute empty = routes.emptyTarget(run.random.nextInt(routes.emptyTargetCount()));
    if (routes.isLeftOut(customer)) {
      int count = run.random.nextInt(1 + run.graph.clampToOthers(MAX_COMPANIONS));
      routes.firstBuilder.clear().add(customer);
      Arrays.stream(run.graph.near(customer, count).nodes, 0, count)
          .filter(routes::isLeftOut)
          .forEach(routes.firstBuilder::add);
      routes.commit(empty);
      routes.ensureEmptyRoute();
    } else {
      boolean whole = run.random.nextBoolean();
      int from = whole ? 1 : routes.indexOf[customer];
      routes
          .describeExchange(
              route, from, whole ? route.size + 1 : randomEnd(run, route, from), empty, 1, 1)
          .applyBothEdits();
    }
  }

  /**
   * Swaps the follower with the customer's current successor. If the customer ends its route,
   * relocates the follower instead.
   */
  public static void swapToFollow(RunContext run, int customer, int follower) {
    int next = run.routes.after(customer);
    if (next == 0) {
      RELOCATE.apply(run.routes, run.fitnessFunction, customer, follower);
    } else {
      SWAP.apply(run.routes, run.fitnessFunction, next, follower);
    }
  }

  /**
   * Reverses the segment from the customer's current successor to the follower. If the follower
   * comes earlier in the same route, the whole route is reversed first.
   */
  public static void reverseToFollow(RunContext run, int customer, int follower) {
    WorkingRoutes routes = run.routes;
    WorkingRoute route = routes.routeContaining(customer);
    WorkingRoute other = routes.routeContaining(follower);
    if (route.number != other.number) {
      TwoOptNeighbourhood.reverseAcross(
          routes, route, routes.indexOf[customer], other, routes.indexOf[follower]);
      return;
    }
    if (routes.indexOf[follower] < routes.indexOf[customer]) {
      TwoOptNeighbourhood.reverseWithin(routes, route, 0, route.size);
    }
    TwoOptNeighbourhood.reverseWithin(
        routes, route, routes.indexOf[customer], routes.indexOf[follower]);
  }

  /**
   * Swaps a segment that begins after the customer with a segment that begins at the follower.
   * Within one route, relocates the follower instead.
   */
  public static void swapSubToursToFollow(RunContext run, int customer, int follower) {
    WorkingRoutes routes = run.routes;
    if (routes.routeOf[customer] == routes.routeOf[follower]) {
      RELOCATE.apply(routes, run.fitnessFunction, customer, follower);
    } else {
      exchange(run, routes.routeContaining(customer), routes.indexOf[customer] + 1, follower);
    }
  }

  private static void exchange(RunContext run, WorkingRoute route, int from, int first) {
    WorkingRoute other = run.routes.routeContaining(first);
    int start = run.routes.indexOf[first];
    run.routes
        .describeExchange(
            route, from, randomEnd(run, route, from), other, start, randomEnd(run, other, start))
        .applyBothEdits();
  }

  private static int randomEnd(RunContext run, WorkingRoute route, int from) {
    return from > route.size ? from : from + 1 + run.random.nextInt(route.size + 1 - from);
  }
}

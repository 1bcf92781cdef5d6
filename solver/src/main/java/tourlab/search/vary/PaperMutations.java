package tourlab.search.vary;

import java.util.function.Consumer;
import tourlab.problem.Internal;
import tourlab.search.local.MovePass;
import tourlab.search.local.RelocateRule;
import tourlab.search.local.ReverseRule;
import tourlab.search.local.Rule;
import tourlab.search.local.SwapRule;
import tourlab.search.routes.WorkingRoute;
import tourlab.search.routes.WorkingRoutes;
import tourlab.search.run.Run;

/** The paper's three mutations, each at random and in the form that EVL guides. */
@Internal
public final class PaperMutations {
  private static final Rule SWAP = new SwapRule();
  private static final Rule REVERSE = new ReverseRule();
  private static final Rule RELOCATE = new RelocateRule(1);

  private PaperMutations() {}

  /** The guided form of a move. */
  public interface Following {
    void apply(Run run, int customer, int follower);
  }

  /** The mutation that has these two forms. */
  public static Mutator of(Run run, Consumer<Run> atRandom, Following guided) {
    return new Mutator.Guided() {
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

  public static void swap(Run run) {
    MovePass.atRandom(run, (one, other) -> SWAP.apply(run.routes, one, other));
  }

  public static void reverse(Run run) {
    MovePass.atRandom(run, (one, other) -> REVERSE.apply(run.routes, one, other));
  }

  public static void swapSubTours(Run run) {
    WorkingRoutes routes = run.routes;
    if (run.network.customers < 2) {
      return;
    }
    int one = run.randomCustomer();
    WorkingRoute route = routes.holding(one);
    if (route.size == run.network.customers) {
      swap(run);
      return;
    }
    int other;
    do {
      other = run.randomCustomer();
    } while (routes.routeOf[other] == route.number);
    exchange(run, route, routes.indexOf[one], other);
  }

  /** Swaps the follower with the customer that follows now. */
  public static void swapToFollow(Run run, int customer, int follower) {
    int next = run.routes.after(customer);
    if (next == 0) {
      RELOCATE.apply(run.routes, customer, follower);
    } else {
      SWAP.apply(run.routes, next, follower);
    }
  }

  /** Reverses from the customer that follows now to the follower. */
  public static void reverseToFollow(Run run, int customer, int follower) {
    WorkingRoutes routes = run.routes;
    WorkingRoute route = routes.holding(customer);
    WorkingRoute other = routes.holding(follower);
    if (route.number != other.number) {
      ReverseRule.cross(routes, route, routes.indexOf[customer], other, routes.indexOf[follower]);
      return;
    }
    if (routes.indexOf[follower] < routes.indexOf[customer]) {
      ReverseRule.within(routes, route, 0, route.size);
    }
    ReverseRule.within(routes, route, routes.indexOf[customer], routes.indexOf[follower]);
  }

  /** Swaps a sub-tour that begins behind the customer with one that begins with the follower. */
  public static void swapSubToursToFollow(Run run, int customer, int follower) {
    WorkingRoutes routes = run.routes;
    if (routes.routeOf[customer] == routes.routeOf[follower]) {
      RELOCATE.apply(routes, customer, follower);
    } else {
      exchange(run, routes.holding(customer), routes.indexOf[customer] + 1, follower);
    }
  }

  private static void exchange(Run run, WorkingRoute route, int from, int first) {
    WorkingRoute other = run.routes.holding(first);
    int start = run.routes.indexOf[first];
    run.routes
        .trade(route, from, randomEnd(run, route, from), other, start, randomEnd(run, other, start))
        .editBoth();
  }

  private static int randomEnd(Run run, WorkingRoute route, int from) {
    return from > route.size ? from : from + 1 + run.random.nextInt(route.size + 1 - from);
  }
}

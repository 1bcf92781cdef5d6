package tourlab.operator;

/** The paper's three mutations, each at random and in the form that EVL guides. */
final class PaperMutations {
  private PaperMutations() {}

  static void swap(Workspace work) {
    work.applyAtRandom(Move.SWAP);
  }

  static void reverse(Workspace work) {
    work.applyAtRandom(Move.REVERSE);
  }

  static void swapSubTours(Workspace work) {
    Routes routes = work.routes;
    if (work.network.customers < 2) {
      return;
    }
    int one = work.randomCustomer();
    WorkingRoute route = routes.holding(one);
    if (route.size == work.network.customers) {
      swap(work);
      return;
    }
    int other;
    do {
      other = work.randomCustomer();
    } while (routes.routeOf[other] == route.number);
    exchange(work, route, routes.indexOf[one], other);
  }

  /** Swaps the follower with the customer that follows now. */
  static void swapToFollow(Workspace work, int customer, int follower) {
    int next = work.routes.after(customer);
    if (next == 0) {
      work.routes.relocate(customer, follower);
    } else {
      work.routes.swap(next, follower);
    }
  }

  /** Reverses from the customer that follows now to the follower. */
  static void reverseToFollow(Workspace work, int customer, int follower) {
    Routes routes = work.routes;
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
  static void swapSubToursToFollow(Workspace work, int customer, int follower) {
    Routes routes = work.routes;
    if (routes.routeOf[customer] == routes.routeOf[follower]) {
      routes.relocate(customer, follower);
    } else {
      exchange(work, routes.holding(customer), routes.indexOf[customer] + 1, follower);
    }
  }

  private static void exchange(Workspace work, WorkingRoute route, int from, int first) {
    WorkingRoute other = work.routes.holding(first);
    int start = work.routes.indexOf[first];
    work.routes.exchange(
        route, from, randomEnd(work, route, from), other, start, randomEnd(work, other, start));
  }

  private static int randomEnd(Workspace work, WorkingRoute route, int from) {
    return from > route.size ? from : from + 1 + work.random.nextInt(route.size + 1 - from);
  }
}

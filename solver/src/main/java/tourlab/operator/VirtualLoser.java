package tourlab.operator;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The extended virtual loser, EVL: chooses a customer, and a follower that losers seldom have. */
final class VirtualLoser {
  /** How many positions are drawn before the move falls back to random customers. */
  private static final int DRAWS = 3;

  private final double[] column;
  private int[] present = new int[0];

  // The choice, after a successful call.
  int customer;
  int follower;

  VirtualLoser(int customers) {
    column = new double[customers + 1];
  }

  /** Returns whether a follower was taken. Each candidate is added to {@code tried}, if given. */
  boolean choose(
      Workspace work, Memory memory, Individual best, @Nullable List<EvlDecision.Candidate> tried) {
    Routes routes = work.routes;
    int[] bestFlat = best.flat();
    if (present.length < memory.losers()) {
      present = new int[2 * memory.losers()];
    }
    boolean taken = false;
    for (int draw = 0; draw < DRAWS && !taken; draw++) {
      customer = work.randomCustomer();
      int position = positionOf(routes, customer);
      int next = routes.after(customer);
      int a = next == (position + 1 < bestFlat.length ? bestFlat[position + 1] : 0) ? 1 : 0;
      double sum = memory.addColumn(position + 1, column);
      int count = work.neighbourCount();
      int[] nearest = work.network.near(customer, count).nodes;
      for (int rank = 0; rank < count && !taken; rank++) {
        follower = nearest[rank];
        if (follower != next) {
          double share = sum == 0 ? 0 : column[follower] / sum;
          double p = 1 - Math.abs(share - a);
          taken = work.random.nextDouble() < p;
          if (tried != null) {
            tried.add(new EvlDecision.Candidate(position, customer, follower, share, a, p, taken));
          }
        }
      }
      for (int i = memory.nodesIn(position + 1, present) - 1; i >= 0; i--) {
        column[present[i]] = 0;
      }
    }
    return taken;
  }

  private static int positionOf(Routes routes, int customer) {
    int position = routes.indexOf[customer];
    for (int number = 0; number < routes.routeOf[customer]; number++) {
      position += routes.routes[number].size + 1;
    }
    return position;
  }
}

package tourlab.search.memory;

import tourlab.problem.Internal;
import tourlab.search.routes.WorkingRoutes;
import tourlab.search.run.Actor;
import tourlab.search.run.Run;
import tourlab.search.setting.Setting;

/** The extended virtual loser, EVL: chooses a customer, and a follower that losers seldom have. */
@Internal
public final class VirtualLoser {
  /** How many positions are drawn before the move falls back to random customers. */
  private static final int DRAWS = 3;

  private final Run run;
  private final Actor<Guide> memory;
  private final int count;

  // The choice, after a successful call.
  public int customer;
  public int follower;

  /** Hears of each candidate, with the components of the public {@code EvlDecision.Candidate}. */
  public interface Witness {
    void considered(
        int position,
        int customer,
        int follower,
        double share,
        int a,
        double p,
        boolean taken,
        double draw);
  }

  public VirtualLoser(Run run, Actor<Guide> memory) {
    this.run = run;
    this.memory = memory;
    count = run.network.others(run.settings.integer(Setting.NEIGHBOURS));
  }

  /** Returns whether a follower was taken. */
  public boolean choose(Witness witness) {
    Guide guide = run.accounts.engage(memory);
    boolean taken = false;
    int tried = 0;
    for (int attempt = 0; attempt < DRAWS && !taken; attempt++) {
      customer = run.randomCustomer();
      int position = positionOf(run.routes, customer);
      int next = run.routes.after(customer);
      int a = guide.turnTo(customer, position);
      int[] nearest = run.network.near(customer, count).nodes;
      for (int rank = 0; rank < count && !taken; rank++) {
        follower = nearest[rank];
        if (follower != next) {
          double share = guide.share(follower);
          double p = 1 - Math.abs(share - a);
          double draw = run.random.nextDouble();
          taken = draw < p;
          witness.considered(position, customer, follower, share, a, p, taken, draw);
          tried++;
        }
      }
    }
    memory.account().add(tried, taken ? 1 : 0, 0);
    return taken;
  }

  private static int positionOf(WorkingRoutes routes, int customer) {
    int position = routes.indexOf[customer];
    for (int number = 0; number < routes.routeOf[customer]; number++) {
      position += routes.routes[number].size + 1;
    }
    return position;
  }
}

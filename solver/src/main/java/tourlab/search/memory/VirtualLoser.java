package tourlab.search.memory;

import tourlab.problem.Internal;
import tourlab.search.routes.NeighbourLists;
import tourlab.search.routes.WorkingRoutes;
import tourlab.search.run.BoundOperator;
import tourlab.search.run.RunContext;
import tourlab.search.setting.Setting;

/**
 * Borgulya's extended virtual loser (EVL), which guides a mutation. It draws a customer X[j], and
 * goes through that customer's nearest customers z. It accepts z as the new follower with the
 * probability p = 1 − |share − a|, which is our interpretation of the paper's equation 4. The terms
 * come from a {@link MutationMemory}.
 */
@Internal
public final class VirtualLoser {
  /** How many positions are tried before the mutation falls back to a random move. */
  private static final int MAX_POSITIONS = 3;

  /** How many positions in a row a memory may reject by equation 3. */
  private static final int MAX_REJECTIONS = 20;

  private final RunContext run;
  private final NeighbourLists neighbours;
  private final BoundOperator<MutationMemory> memoryOperator;
  private final int neighbourCount;

  // The last candidate that was considered, with the components of the public
  // EvlDecision.Candidate.
  public int position;
  public int customer;
  public int follower;
  public double share;
  public int a;
  public double p;
  public double draw;

  /** Is notified of each candidate, and reads the candidate from the public fields. */
  public interface Listener {
    void considered(VirtualLoser evl);
  }

  public VirtualLoser(RunContext run, BoundOperator<MutationMemory> memoryOperator) {
    this.run = run;
    neighbours = run.neighbours();
    this.memoryOperator = memoryOperator;
    neighbourCount = run.graph.clampToOthers(run.settings.integer(Setting.NEIGHBOURS));
  }

  /** Chooses a customer and a follower, and returns whether a follower was accepted. */
  public boolean choose(Listener listener) {
    MutationMemory memory = run.counters.activate(memoryOperator);
    boolean taken = false;
    int tried = 0;
    for (int attempt = 0; attempt < MAX_POSITIONS && !taken; attempt++) {
      customer = run.randomCustomer();
      for (int redrawn = 0;
          memory.filtersPositions()
              && redrawn < MAX_REJECTIONS
              && !drawWhetherToChange(memory, run, customer);
          redrawn++) {
        customer = run.randomCustomer();
      }
      if (run.routes.isLeftOut(customer)) {
        // It has no position, so the memory knows nothing about it.
        continue;
      }
      position = positionOf(run.routes, customer);
      memory.selectCustomer(customer, position);
      int next = run.routes.after(customer);
      int[] nearest = neighbours.nearest(customer, neighbourCount).nodes;
      for (int rank = 0; rank < neighbourCount && !taken; rank++) {
        follower = nearest[rank];
        if (follower != next) {
          share = memory.share(follower);
          a = memory.agreement(follower);
          p = memory.chance(share, a);
          draw = run.random.nextDouble();
          taken = taken();
          listener.considered(this);
          tried++;
        }
      }
    }
    memoryOperator.counters().add(tried, taken ? 1 : 0, 0);
    return taken;
  }

  public boolean taken() {
    return draw < p;
  }

  /** Draws whether the customer's follower is to be changed, by the paper's equation 3. */
  public static boolean drawWhetherToChange(MutationMemory memory, RunContext run, int customer) {
    if (run.routes.isLeftOut(customer)) {
      return true;
    }
    memory.selectCustomer(customer, positionOf(run.routes, customer));
    int next = run.routes.after(customer);
    return run.random.nextDouble() < memory.chance(memory.share(next), memory.agreement(next));
  }

  private static int positionOf(WorkingRoutes routes, int customer) {
    int position = routes.indexOf[customer];
    for (int number = 0; number < routes.routeOf[customer]; number++) {
      position += routes.routes[number].size + 1;
    }
    return position;
  }
}

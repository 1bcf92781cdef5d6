package tourlab.search.ruin;

import org.jspecify.annotations.Nullable;
import tourlab.problem.Internal;
import tourlab.search.routes.ProposedRoutes;
import tourlab.search.routes.RoutingGraph;
import tourlab.search.routes.WorkingRoute;
import tourlab.search.run.RunContext;

/**
 * Random changes to a ruined proposal, which cheapest insertion would not make.
 *
 * <p>Where roads are few, or under a user's rule, many good routes cannot be built one feasible or
 * cheap step at a time. For example, 0-3-2-0 may have all its roads while 0-3-0 and 0-2-0 do not,
 * and a rule may demand three stops. A share of the proposals is therefore perturbed, and then
 * completed whatever it costs.
 */
@Internal
public final class Perturbation {
  /** The probability of each kind of change. */
  private static final double CHANCE = 0.25;

  /** Under rules, the probability that a random removal or insertion is followed by another. */
  private static final double REPEAT_CHANCE = 0.5;

  /** The least share of the proposals that is perturbed. They are slow, so it is small. */
  private static final double MIN_SHARE = 0.05;

  /** Under rules, the share is higher by this number divided by the number of customers. */
  private static final double FEW_CUSTOMERS = 3;

  private final RunContext run;
  private final RoutingGraph graph;
  private final boolean forRules;
  private final double share;
  private final @Nullable RichRuin richRuin;

  /**
   * Creates the perturbation that the instance's rules need, if any.
   *
   * @param forRoads whether missing roads need it too
   */
  public Perturbation(RunContext run, boolean forRoads) {
    this.run = run;
    graph = run.graph;
    forRules = !graph.monotone;
    richRuin = graph.rich ? new RichRuin(run) : null;
    double forFew = FEW_CUSTOMERS / (graph.customers + FEW_CUSTOMERS);
    double legs = Math.max(1, graph.customers * (graph.customers + 1.0));
    double roads = 3 * graph.instance.distances().missingRoads() / legs;
    share =
        Math.max(
            forRoads ? MIN_SHARE + roads : 0,
            !graph.rules.monotone ? MIN_SHARE + forFew : graph.rich ? forFew * forFew : 0);
  }

  /**
   * Extends the ruin on a rich instance, and draws whether to perturb this proposal. If so, changes
   * its routes and returns true.
   */
  public boolean changeRoutes(ProposedRoutes proposal) {
    if (richRuin != null) {
      richRuin.extend(proposal);
    }
    if (share == 0 || run.random.nextDouble() >= share) {
      return false;
    }
    change(proposal);
    return true;
  }

  private void change(ProposedRoutes proposal) {
    while (forRules && run.random.nextDouble() < REPEAT_CHANCE) {
      proposal.remove(run.randomCustomer());
    }
    if (proposal.touched > 0 && run.random.nextDouble() < CHANCE) {
      exchangeTails(proposal);
    }
    while (forRules
        && proposal.touched > 0
        && graph.times == null
        && run.random.nextDouble() < CHANCE) {
      proposal.reverse(proposal.copies[run.random.nextInt(proposal.touched)]);
    }
  }

  /**
   * Swaps the tails of two routes at random stops. If the second is empty, this splits the first.
   */
  private void exchangeTails(ProposedRoutes proposal) {
    WorkingRoute one = proposal.copies[0];
    WorkingRoute other = randomRoute(proposal);
    if (other != one) {
      proposal.setCutIndex(one, run.random.nextInt(one.size + 1));
      proposal.setCutIndex(other, run.random.nextInt(other.size + 1));
      proposal.swapTails(one, other, !graph.directed && run.random.nextBoolean());
    }
  }

  /** May insert absent customers at random positions, for the recreation to build on. */
  public void insertAtRandom(ProposedRoutes proposal) {
    double chance = forRules ? REPEAT_CHANCE : CHANCE;
    while (proposal.absentCount > 0 && run.random.nextDouble() < chance) {
      int index = run.random.nextInt(proposal.absentCount);
      int customer = proposal.absent[index];
      proposal.absent[index] = proposal.absent[--proposal.absentCount];
      WorkingRoute route = randomRoute(proposal);
      proposal.insert(route, run.random.nextInt(route.size + 1), customer);
      if (!forRules) {
        return;
      }
    }
  }

  /** Returns one of the ruined routes or, if the fleet has a spare vehicle, an empty route. */
  private WorkingRoute randomRoute(ProposedRoutes proposal) {
    int choices = proposal.touched + run.routes.spareCount();
    if (choices == 0) {
      return proposal.touch(0);
    }
    int index = run.random.nextInt(choices);
    return index < proposal.touched
        ? proposal.copies[index]
        : proposal.touch(run.routes.spare(index - proposal.touched));
  }
}

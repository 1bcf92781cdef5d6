package tourlab.search.ruin;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import tourlab.problem.Internal;
import tourlab.search.memory.MutationMemory;
import tourlab.search.memory.VirtualLoser;
import tourlab.search.routes.NeighbourLists;
import tourlab.search.routes.ProposedRoutes;
import tourlab.search.routes.WorkingRoute;
import tourlab.search.routes.WorkingRoutes;
import tourlab.search.run.PassCursor;
import tourlab.search.run.RunContext;
import tourlab.search.run.SeededRandom;
import tourlab.search.setting.Setting;

/**
 * Adjacent string removal, the ruin step of SISR: slack induction by string removals (Christiaens
 * and Vanden Berghe, 2020). It removes one string of consecutive customers from each of a few
 * routes near a seed customer. The settings {@code meanRemoved} and {@code longestString} are the
 * paper's average number of removed customers and its maximum string length.
 *
 * <p>For example, a string may turn {@code 1 [2 3 4] 5} into {@code 1 5}. A split string preserves
 * its middle, and may turn {@code 1 [2] 3 [4] 5} into {@code 1 3 5}.
 *
 * <p>We make three additions to SISR. Consecutive seed customers lie near each other. Some ruins
 * look only for customers with large demands. Two ruined routes may swap their tails, which is a
 * 2-opt* move.
 */
@Internal
public final class StringRemoval implements RuinOperator {
  /** How many of the seed customer's nearest customers are searched for further routes. */
  private static final int MAX_ADJACENT = 100;

  /** The probability that a string is split, and so preserves some customers in its middle. */
  private static final double SPLIT_CHANCE = 0.5;

  /** The probability that the preserved part stops growing after each customer. */
  private static final double SPLIT_END_CHANCE = 0.1;

  /**
   * The probability that two ruined routes swap their tails where the strings were. This step
   * lowered the mean gap in tuning.
   */
  private static final double TAIL_SWAP_CHANCE = 0.5;

  /**
   * If types may serve only some customers, the probability that all ruined routes have one type.
   */
  private static final double SAME_TYPE_CHANCE = 0.3;

  // In the walk, 50 consecutive ruins take their seeds from the 20 nearest customers of one centre.
  // Those customers' distances then stay in the processor's cache.
  private static final int RUINS_PER_CENTRE = 50;
  private static final int WALK_NEIGHBOURS = 20;

  /** A reheat takes its seeds from this many nearest customers of its centre. */
  private static final int REHEAT_NEIGHBOURS = 40;

  // To find a heavy seed customer, a ruin takes up to 5 random steps, each to one of the 10 nearest
  // customers.
  private static final int HEAVY_STEPS = 5;
  private static final int HEAVY_NEAR = 10;

  /** How many seed customers in a row a memory may reject. */
  private static final int MAX_REJECTIONS = 4;

  private final RunContext run;
  private final NeighbourLists neighbours;
  private final @Nullable MutationMemory memory;
  private final SeededRandom random;
  private final double meanRemoved;
  private final int longestString;
  private final double heavyChance;
  private final long heavyDemand;

  /**
   * Creates a string removal.
   *
   * @param memory the memory that accepts or rejects a seed customer; null to accept any
   */
  public StringRemoval(RunContext run, @Nullable MutationMemory memory) {
    this.memory = memory;
    this.run = run;
    neighbours = run.neighbours();
    random = run.random;
    // The size factor below depends on this setting.
    run.settings.markUsedIf(true, Setting.LARGE_FROM);
    meanRemoved =
        run.settings.integer(Setting.MEAN_REMOVED) * (2 + run.scaledSettings.sizeFactor()) / 3;
    longestString = run.settings.integer(Setting.LONGEST_STRING);
    heavyChance = run.settings.number(Setting.HEAVY_CHANCE);
    heavyDemand = Arrays.stream(run.graph.demand).max().orElse(0) / 3;
  }

  @Override
  public void ruin(ProposedRoutes proposal) {
    int seed = drawSeed();
    for (int refused = 0;
        memory != null
            && refused < MAX_REJECTIONS
            && !VirtualLoser.drawWhetherToChange(memory, run, seed);
        refused++) {
      seed = randomNear(seed, WALK_NEIGHBOURS);
    }
    ruinAt(proposal, seed);
  }

  /** Ruins the routes around one of a customer's nearest customers. */
  void ruinNear(ProposedRoutes proposal, int centre) {
    ruinAt(proposal, randomNear(centre, WALK_NEIGHBOURS));
  }

  private void ruinAt(ProposedRoutes proposal, int drawn) {
    int seed = drawn;
    long[] demand = run.graph.demand;
    long minDemand = heavyChance > 0 && random.nextDouble() < heavyChance ? heavyDemand : 0;
    for (int step = 0; step < HEAVY_STEPS && demand[seed] < minDemand; step++) {
      seed = randomNear(seed, HEAVY_NEAR);
    }
    WorkingRoutes routes = run.routes;
    int customers = run.graph.customers;
    double maxLength = Math.min(longestString, (double) customers / routes.usedRoutes());
    double maxStrings = Math.max(1, 4.0 * meanRemoved / (1 + maxLength) - 1);
    int strings = 1 + (int) (random.nextDouble() * maxStrings);
    int count = Math.min(MAX_ADJACENT, customers - 1);
    int[] near = neighbours.nearest(seed, count).nodes;
    // A customer that few types may serve can move only if another route of such a type has room.
    int type =
        run.graph.fleet.restricted && random.nextDouble() < SAME_TYPE_CHANCE
            ? routes.routeContaining(seed).vehicle.type
            : -1;
    removeString(proposal, seed, maxLength);
    for (int rank = 0; rank < count && proposal.touched < strings; rank++) {
      if (!routes.isLeftOut(near[rank])
          && !proposal.hasCopy(routes.routeOf[near[rank]])
          && demand[near[rank]] >= minDemand
          && !routes.isLocked(near[rank])
          && (type < 0 || routes.routeContaining(near[rank]).vehicle.type == type)) {
        removeString(proposal, near[rank], maxLength);
      }
    }
    if (proposal.touched > 1 && random.nextDouble() < TAIL_SWAP_CHANCE) {
      WorkingRoute other = proposal.copies[1 + random.nextInt(proposal.touched - 1)];
      proposal.swapTails(proposal.copies[0], other, !run.graph.directed && random.nextBoolean());
    }
  }

  /**
   * Draws the seed customer. In the walk it may be anywhere. In a reheat it is near the place where
   * the mutation cut the routes, or else near the pass's first customer.
   */
  private int drawSeed() {
    PassCursor cursor = run.cursor;
    if (!run.walking()) {
      return randomNear(
          run.cutCustomer != 0 ? run.cutCustomer : cursor.offset + 1, REHEAT_NEIGHBOURS);
    }
    if (cursor.tried % RUINS_PER_CENTRE == 0) {
      cursor.offset = run.randomStart() - 1;
    }
    return randomNear(cursor.offset + 1, WALK_NEIGHBOURS);
  }

  /**
   * Draws the centre or one of its nearest customers. The centre stands in for a customer on a
   * locked route.
   */
  private int randomNear(int centre, int nearest) {
    int count = Math.min(nearest, run.graph.customers - 1);
    int rank = random.nextInt(count + 1);
    int near = rank == count ? centre : neighbours.nearest(centre, count).nodes[rank];
    return run.routes.isLocked(near) ? centre : near;
  }

  /** Removes a string of random length that spans the customer. */
  private void removeString(ProposedRoutes proposal, int customer, double maxLength) {
    if (run.routes.isLeftOut(customer)) {
      proposal.remove(customer);
      return;
    }
    WorkingRoute route = run.routes.routeContaining(customer);
    int index = run.routes.indexOf[customer];
    int length = 1 + (int) (random.nextDouble() * Math.min(route.size, maxLength));
    int preserved = 0;
    if (length > 1 && length < route.size && random.nextDouble() < SPLIT_CHANCE) {
      do {
        preserved++;
      } while (length + preserved < route.size && random.nextDouble() >= SPLIT_END_CHANCE);
    }
    int span = length + preserved;
    int earliest = Math.max(1, index - span + 1);
    int from = earliest + random.nextInt(Math.min(index, route.size - span + 1) - earliest + 1);
    WorkingRoute copy = proposal.touch(route.number);
    if (preserved == 0) {
      proposal.remove(copy, from, from + span);
    } else {
      int middle = from + 1 + random.nextInt(length - 1);
      proposal.remove(copy, middle + preserved, from + span);
      proposal.remove(copy, from, middle);
    }
  }
}

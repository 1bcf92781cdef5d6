package tourlab.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import tourlab.operator.Algorithm;
import tourlab.operator.Construction;
import tourlab.operator.Crossover;
import tourlab.operator.LocalSearch;
import tourlab.operator.Move;
import tourlab.operator.Reinsertion;
import tourlab.operator.State;
import tourlab.operator.Step;
import tourlab.problem.Solution;

/**
 * Hybrid genetic search (Vidal, 2022). The main population holds the feasible individuals. Unlike
 * the source, we begin a timed run with an annealed individual, shrink the populations, mostly
 * cross by SREX, try SWAP* only after the other moves, have no moves of two customers at once, and
 * adapt the penalty after every child.
 */
final class HgsPreset {
  static final Algorithm ALGORITHM = Algorithm.of("hgs", HgsPreset::generation);
  private static final Move[] QUICK = {Move.RELOCATE, Move.TWO_OPT_STAR, Move.REVERSE, Move.SWAP};
  private static final Move[] ALL = {
    Move.SWAP_STAR, Move.RELOCATE, Move.TWO_OPT_STAR, Move.REVERSE, Move.SWAP
  };

  private HgsPreset() {}

  static Config config() {
    return Config.paper()
        .withPopulationSize(1)
        .withSeeding(Construction.SAVINGS)
        .withNeighbours(20)
        .withWorseMoveChance(0)
        .with("exchangedRoutes", 6)
        .with("nearRoutes", 3)
        .with("nearDepots", true)
        .withWalkShare(0.2)
        .withEndTemperature(0.1)
        .with("overloadFine", 1.5)
        .with("routeToll", 1)
        .with("ejections", 3)
        .with(ALGORITHM);
  }

  private static void generation(Step step) {
    State state = step.state();
    if (step.progress() < step.parameter("eliteShare", 0.2) && step.hasTimeLimit()) {
      // A timed run first anneals one individual by ruin and recreate. A share of 0 turns this off.
      Solution elite = state.solution("elite").orElse(step.best());
      state.keep("elite", step.improve(elite, LocalSearch.RUIN_AND_RECREATE));
      step.reinsert(step.best(), Reinsertion.WORST);
      state.set("restartedAt", (double) step.generation());
      return;
    }
    double penalty = state.getOrDefault("penalty", 1);
    Step penalised = step.withLinearPenalty(penalty);
    int mu = Math.max(1, shrunk(step, step.parameter("mu", 25)));
    boolean byOrder = step.random().nextDouble() < step.parameter("orderShare", 0.1);
    boolean repairs = step.random().nextDouble() < step.parameter("repairChance", 0.5);

    Solution child;
    if (step.generation() <= state.get("restartedAt") + mu) {
      child = step.construct(Construction.RANDOM_SPLIT);
    } else {
      Crossover crossover = byOrder ? Crossover.ORDER : Crossover.SREX;
      child = penalised.cross(parent(penalised), parent(penalised), crossover);
    }
    child = penalised.improve(child, QUICK);
    child = penalised.improve(child, ALL);
    insert(penalised, child, mu);
    if (!child.feasible() && repairs) {
      Solution repaired = step.withLinearPenalty(10 * penalty).improve(child, ALL);
      if (repaired.feasible()) {
        insert(penalised, repaired, mu);
      }
    }

    double shortfall = step.parameter("feasibleShare", 0.4) - (child.feasible() ? 1 : 0);
    state.set("penalty", Math.max(1e-9, Math.min(1e9, penalty * StrictMath.exp(0.2 * shortfall))));
    if (step.stalledFor() > step.parameter("restartAfter", 20_000)) {
      step.restart(0);
      step.in("infeasible").restart(0);
      state.set("restartedAt", (double) step.generation());
    }
  }

  /** Returns a size that falls to a quarter over the budget, so that a short run converges too. */
  private static int shrunk(Step step, int size) {
    return (int) Math.ceil(size * (1 - 0.75 * step.progress()));
  }

  /** Adds a child to its subpopulation, which is cut back to mu when it has grown by lambda. */
  private static void insert(Step step, Solution child, int mu) {
    Step group = child.feasible() ? step : step.in("infeasible");
    group.add(child);
    if (group.population().size() - mu > shrunk(step, step.parameter("lambda", 25))) {
      group.deleteDuplicates();
      while (group.population().size() > mu) {
        List<Double> fitness = biasedFitness(group);
        group.remove(group.population().get(fitness.indexOf(Collections.max(fitness))));
      }
    }
  }

  /** Returns the winner of a binary tournament over both subpopulations. */
  private static Solution parent(Step step) {
    List<Solution> all = new ArrayList<>(step.population());
    List<Double> fitness = new ArrayList<>(biasedFitness(step));
    all.addAll(step.in("infeasible").population());
    fitness.addAll(biasedFitness(step.in("infeasible")));
    int one = step.random().nextInt(all.size());
    int other = step.random().nextInt(all.size());
    return all.get(fitness.get(one) < fitness.get(other) ? one : other);
  }

  /** Returns each individual's rank by cost plus its weighted rank by diversity. Less is better. */
  private static List<Double> biasedFitness(Step group) {
    List<Solution> members = group.population();
    int size = members.size();
    double[] diversity = group.diversity(members, Math.max(1, group.parameter("closest", 5)));
    double weight = Math.max(0, 1 - group.parameter("elite", 4) / (double) size);
    List<Integer> byDiversity =
        IntStream.range(0, size).boxed().sorted(Comparator.comparing(i -> -diversity[i])).toList();
    Double[] fitness = new Double[size];
    for (int rank = 0; rank < size; rank++) {
      int individual = byDiversity.get(rank);
      fitness[individual] = (individual + weight * rank) / Math.max(1, size - 1);
    }
    return List.of(fitness);
  }
}

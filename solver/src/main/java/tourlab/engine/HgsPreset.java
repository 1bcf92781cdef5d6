package tourlab.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import tourlab.operator.Algorithm;
import tourlab.operator.Construction;
import tourlab.operator.Crossover;
import tourlab.operator.Move;
import tourlab.operator.State;
import tourlab.operator.Step;
import tourlab.problem.Solution;

/**
 * Hybrid genetic search (Vidal, 2022). The main population holds the feasible individuals. Unlike
 * the source, we mostly cross by SREX, try SWAP* only after the other moves, have no moves of two
 * customers at once, and adapt the penalty after every child, towards more feasible children.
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
        .with(ALGORITHM);
  }

  private static void generation(Step step) {
    State state = step.state();
    double penalty = state.getOrDefault("penalty", 1);
    Step penalised = step.withLinearPenalty(penalty);
    int mu = Math.max(1, step.parameter("mu", 25));
    boolean byOrder = step.random().nextDouble() < step.parameter("orderShare", 0.1);
    boolean repairs = step.random().nextDouble() < step.parameter("repairChance", 0.5);

    Solution child;
    if (step.generation() <= state.get("restartedAt") + 4.0 * mu) {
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
    state.set("penalty", Math.max(1e-9, Math.min(1e9, penalty * StrictMath.exp(shortfall / 5))));
    if (step.stalledFor() > step.parameter("restartAfter", 20_000)) {
      step.restart(0);
      step.in("infeasible").restart(0);
      state.set("restartedAt", (double) step.generation());
    }
  }

  /** Adds a child to its subpopulation, which is cut back to mu when it has grown by lambda. */
  private static void insert(Step step, Solution child, int mu) {
    Step group = child.feasible() ? step : step.in("infeasible");
    group.add(child);
    if (group.population().size() - mu > step.parameter("lambda", 40)) {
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

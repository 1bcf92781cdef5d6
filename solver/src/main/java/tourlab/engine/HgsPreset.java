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

/** Hybrid genetic search (Vidal, 2022). The main population holds the feasible individuals. */
final class HgsPreset {
  static final Algorithm ALGORITHM = Algorithm.of("hgs", HgsPreset::generation);
  private static final Move[] MOVES = {
    Move.RELOCATE, Move.TWO_OPT_STAR, Move.REVERSE, Move.SWAP, Move.OR_OPT, Move.SWAP_STAR
  };

  private HgsPreset() {}

  static Config config() {
    return Config.paper()
        .withPopulationSize(1)
        .withSeeding(Construction.SAVINGS)
        .withNeighbours(20)
        .withWorseMoveChance(0)
        .with(ALGORITHM);
  }

  private static void generation(Step step) {
    State state = step.state();
    double penalty = state.getOrDefault("penalty", 1);
    Step penalised = step.withPenalty(penalty);
    int mu = step.parameter("mu", 25);
    Solution child =
        step.generation() <= step.parameter("init", 4) * mu
            ? step.construct(Construction.RANDOM_SPLIT)
            : penalised.cross(parent(penalised), parent(penalised), step.random().nextDouble() < step.parameter("ox", 0.0) ? Crossover.ORDER : Crossover.SREX);
    int m1 = step.parameter("m1", 15), m2 = step.parameter("m2", 0);
    Move[] MOVES = pick(m1 | m2);
    if (step.generation() <= step.parameter("init", 4) * mu) child = penalised.improve(child, pick(15));
    else if (m2 != 0) child = penalised.improve(child, pick(m1));
    child = penalised.improve(child, MOVES);
    state.add("sum", step.parameter("feasibleShare", 0.2) - (child.feasible() ? 1 : 0));
    insert(penalised, child, mu);
    if (!child.feasible() && step.random().nextDouble() < step.parameter("repairChance", 0.5)) {
      Solution repaired = step.withPenalty(10 * penalty).improve(child, MOVES);
      if (repaired.feasible()) {
        insert(penalised, repaired, mu);
      }
    }
    int period = Math.max(1, step.parameter("period", 20));
    if (step.generation() % period == 0) {
    state.set("penalty", Math.max(1e-9, Math.min(1e9, penalty * StrictMath.exp(step.parameter("rate", 1.0) * state.get("sum") / period))));
    state.set("sum", 0);
    }
  }
  static Move[] pick(int mask) { Move[] all = {Move.RELOCATE, Move.TWO_OPT_STAR, Move.REVERSE, Move.SWAP, Move.OR_OPT, Move.SWAP_STAR, Move.CROSS_EXCHANGE};
    return IntStream.range(0,7).filter(i -> (mask >> i & 1) == 1).mapToObj(i -> all[i]).toArray(Move[]::new); }

  /** Adds a child to its subpopulation, which is cut back to mu when it has grown by lambda. */
  private static void insert(Step step, Solution child, int mu) {
    Step group = child.feasible() ? step : step.in("infeasible");
    group.add(child);
    if (group.population().size() > mu + step.parameter("lambda", 40)) {
      group.deleteDuplicates();
      while (group.population().size() > Math.max(1, mu)) {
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

  /**
   * Returns each individual's rank by cost plus its weighted rank by diversity. Lower is better.
   */
  private static List<Double> biasedFitness(Step group) {
    int size = group.population().size();
    double[] diversity = group.diversity(group.population(), Math.max(1, group.parameter("closest", 5)));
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

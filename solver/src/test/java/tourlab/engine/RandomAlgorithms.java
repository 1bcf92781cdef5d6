package tourlab.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import tourlab.operator.Acceptance;
import tourlab.operator.Algorithm;
import tourlab.operator.Construction;
import tourlab.operator.Crossover;
import tourlab.operator.LocalSearch;
import tourlab.operator.Move;
import tourlab.operator.Mutation;
import tourlab.operator.OwnOperators;
import tourlab.operator.Recreate;
import tourlab.operator.Reinsertion;
import tourlab.operator.Routes;
import tourlab.operator.Ruin;
import tourlab.operator.Step;
import tourlab.problem.Solution;

/**
 * Generates algorithms from a seed. Each is a list of instructions that work on a list of
 * solutions, and that branch on everything that a function can read.
 */
final class RandomAlgorithms {
  private static final int KINDS = 22;
  private static final Move[] MOVES = {
    Move.RELOCATE, Move.SWAP, Move.TWO_OPT, Move.TWO_OPT_STAR, Move.OR_OPT_3, Move.CROSS_EXCHANGE
  };

  private RandomAlgorithms() {}

  static Algorithm of(int seed) {
    Random random = new Random(seed);
    int[] program = random.ints(5 + random.nextInt(8), 0, 1000 * KINDS).toArray();
    return Algorithm.of(
        "random",
        step -> {
          List<Solution> held = new ArrayList<>(List.of(step.best()));
          held.add(step.mutate(step.best(), 2));
          for (int instruction : program) {
            double memory = step.state().add("sum", step.best().cost() + step.stalledFor());
            if (((long) memory + step.population().size() + step.random().nextInt(3)) % 4 > 0) {
              Step view = instruction % 7 == 0 ? step.withPenalty(instruction % 5) : step;
              view = instruction % 7 == 1 ? step.withLinearPenalty(instruction % 50) : view;
              run(instruction % 3 == 0 ? view.in("other") : view, instruction / 21, held);
            }
          }
        });
  }

  private static void run(Step step, int instruction, List<Solution> held) {
    Solution last = held.get(held.size() - 1);
    Solution any = held.get(step.random().nextInt(held.size()));
    Move move = MOVES[instruction / KINDS % MOVES.length];
    switch (instruction % KINDS) {
      case 0 -> held.add(step.construct(Construction.RANDOM_SPLIT, Construction.SAVINGS));
      case 1 -> held.add(step.population().isEmpty() ? any : step.select());
      case 2 -> held.add(step.cross(last, any, Crossover.ORDER, Crossover.SREX));
      case 3 -> held.add(step.withEvl(0.7).mutate(any, step.parameter("moves", 3)));
      case 4 -> held.add(step.mutate(last, Mutation.ROUTE_EXCHANGE, ownMutation()));
      case 5, 6 -> held.add(step.improve(last, move, Move.RELOCATE));
      case 7 -> held.add(step.improve(any, LocalSearch.RUIN_AND_RECREATE, ownMove()));
      case 8 -> {
        Step guided = step.withEdgePenalties((a, b) -> step.state().get("penalty", a, b));
        last.edges().forEach(edge -> step.state().add("penalty", edge.from(), edge.to(), 1));
        held.add(guided.improve(last, move, Move.REVERSE));
      }
      case 9 -> held.add(cheaperOfTwoMoves(step, last, move));
      case 10 -> held.add(step.ruinAndRecreate(any, Ruin.STRINGS, Ruin.WORST, Recreate.GREEDY));
      case 11 -> held.add(step.accept(any, last, Acceptance.ANNEALING) ? last : any);
      case 12 -> {
        List<List<Integer>> routes = new ArrayList<>(any.routes());
        Collections.rotate(routes, 1);
        held.add(Solution.of(step.instance(), routes));
      }
      case 13 -> {
        held.add(step.state().solution("kept").orElse(any));
        step.state().keep("kept", last);
      }
      default -> changePopulation(step, instruction % KINDS, last);
    }
  }

  private static void changePopulation(Step step, int kind, Solution solution) {
    List<Solution> population = step.population();
    switch (kind) {
      case 14, 15 -> step.reinsert(solution, Reinsertion.WORST, Reinsertion.HAMMING);
      case 16 -> step.updateMemory(0.5);
      case 17 -> step.deleteDuplicates();
      case 18 -> {
        if (step.generation() % 9 == 0) {
          step.restart(step.random().nextInt(2) / 2.0);
          step.clearMemory();
        }
      }
      case 19 -> {
        if (!population.isEmpty()) {
          step.replace(population.get(population.size() - 1), solution);
        }
      }
      default -> {
        step.add(solution);
        if (population.size() > 5) {
          double[] diversity = step.diversity(population, 2);
          step.remove(population.get(diversity[0] < diversity[1] ? 0 : 1));
        }
      }
    }
  }

  private static Solution cheaperOfTwoMoves(Step step, Solution solution, Move move) {
    int one = 1 + step.random().nextInt(step.instance().customers());
    int near = step.nearest(one, 0);
    int far = step.random().nextBoolean() ? 0 : step.nearest(one, 5);
    boolean nearer = step.price(solution, move, one, near) < step.price(solution, move, one, far);
    return step.apply(solution, move, one, nearer ? near : far);
  }

  /** Returns a new object each time, as a function that defines its operators inline does. */
  private static Mutation ownMutation() {
    return Mutation.withContext(
        "own-swap", (routes, context) -> routes.swap(1, 2 + OwnOperators.next(context, 5)));
  }

  private static Move ownMove() {
    return Move.of("own-relocate", OwnOperators::relocationPrice, Routes::relocate);
  }
}

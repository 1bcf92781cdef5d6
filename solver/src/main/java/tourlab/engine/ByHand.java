package tourlab.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import tourlab.operator.Construction;
import tourlab.operator.Individual;
import tourlab.operator.LocalSearch;
import tourlab.operator.Memory;
import tourlab.operator.Move;
import tourlab.operator.Mutation;
import tourlab.operator.Network;
import tourlab.operator.Ranking;
import tourlab.operator.SeededRandom;
import tourlab.operator.Workspace;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Solution;

/** Applies one operator to any solution, outside an engine. The results belong to generation 0. */
public final class ByHand {
  private ByHand() {}

  /** Makes one move on two customers, whether it gains or not. */
  public static Event.MoveApplied move(Solution solution, Move move, int one, int other) {
    Workspace workspace = workspace(solution, Config.paper());
    int clock = workspace.clock();
    workspace.apply(move, one, other);
    if (workspace.clock() == clock) {
      throw new InputException(
          "The move "
              + move
              + " is not possible for customers "
              + one
              + " and "
              + other
              + " of this solution. Choose another pair.");
    }
    return new Event.MoveApplied(
        0, Phase.LOCAL_SEARCH, move.name(), solution, workspace.solution(), Optional.empty());
  }

  /** Makes one move of a mutation, on random customers. */
  public static Event.MoveApplied mutate(Solution solution, Mutation mutation, long seed) {
    Workspace workspace = workspace(solution, Config.paper().withSeed(seed).withEvlChance(0));
    workspace.mutate(mutation, Memory.EMPTY, Individual.founder(solution, "given"), false);
    return new Event.MoveApplied(
        0, Phase.MUTATION, mutation.name(), solution, workspace.solution(), Optional.empty());
  }

  /** Runs one pass of a local search, with the paper's settings and no worse move. */
  public static Event.PassEnded pass(Solution solution, LocalSearch search) {
    return pass(solution, search, Config.paper().withWorseMoveChance(0));
  }

  /** Runs one pass with a configuration's seed and settings. Ruin and recreate reheats one area. */
  public static Event.PassEnded pass(Solution solution, LocalSearch search, Config config) {
    Workspace workspace = workspace(solution, config);
    List<Event.MoveApplied> moves = new ArrayList<>();
    Solution before = solution;
    workspace.beginPass();
    while (workspace.advance(search, 0)) {
      moves.add(
          new Event.MoveApplied(
              0,
              Phase.LOCAL_SEARCH,
              search.name(),
              before,
              workspace.solution(),
              Optional.empty()));
      before = workspace.solution();
    }
    return new Event.PassEnded(
        0, search.name(), 1, workspace.cursor().tried, moves.size(), solution, before, moves);
  }

  /** Makes one individual. */
  public static Solution construct(Instance instance, Construction construction, long seed) {
    Workspace workspace =
        new Workspace(
            new Network(instance),
            Config.paper().tuning(),
            0,
            new SeededRandom(seed),
            new Ranking(List.of()));
    workspace.construct(construction, () -> false);
    return workspace.solution();
  }

  private static Workspace workspace(Solution solution, Config config) {
    Workspace workspace =
        new Workspace(
            new Network(solution.instance()),
            config.tuning(),
            1,
            new SeededRandom(config.seed()),
            new Ranking(List.of()));
    workspace.assign(Individual.founder(workspace.fitted(solution), "given"));
    workspace.begin(1, solution.fitness());
    return workspace;
  }
}

package tourlab.operator;

import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import tourlab.problem.Solution;

/** Chooses the parent of a generation's descendant. */
public final class Selection extends Operator {
  /** The best of a few individuals drawn at random. */
  public static final Selection TOURNAMENT = new Selection("tournament", Selection::tournament);

  private static final String KIND = "selection";

  final Choice choice;

  /** Returns the parent's rank, and adds those it chose among to {@code contestants}, if given. */
  interface Choice {
    int choose(Workspace work, Ranking population, @Nullable List<Solution> contestants);
  }

  private Selection(String name, Choice choice, Object... code) {
    super(name, code);
    this.choice = choice;
  }

  /** Your own selection, which gets the population, best first, and returns one of it. */
  public static Selection of(String name, BiFunction<List<Solution>, Random, Solution> select) {
    Guard guard = new Guard(KIND, name);
    return new Selection(
        name,
        (work, population, contestants) -> {
          List<Solution> all = population.solutions();
          if (contestants != null) {
            contestants.addAll(all);
          }
          return guard.rankOf(guard.ask(() -> select.apply(all, work.random)), all);
        },
        select);
  }

  private static int tournament(
      Workspace work, Ranking population, @Nullable List<Solution> contestants) {
    int winner = population.size();
    for (int drawn = 0; drawn < work.tuning.tournamentSize(); drawn++) {
      int rank = work.random.nextInt(population.size());
      winner = Math.min(winner, rank);
      if (contestants != null) {
        contestants.add(population.get(rank).solution());
      }
    }
    return winner;
  }

  @Override
  public String kind() {
    return KIND;
  }
}

package tourlab.operator;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import tourlab.problem.Internal;
import tourlab.problem.Solution;

/** Chooses whom the descendant replaces, once the population is full. */
public final class Reinsertion extends Operator {
  /** Replaces the individual nearest by Hamming distance, if the descendant is better. */
  public static final Reinsertion HAMMING = new Reinsertion("hamming", Reinsertion::nearest);

  /** Replaces the worst individual, if the descendant is better. */
  public static final Reinsertion WORST =
      new Reinsertion(
          "replace-worst", (work, population, descendant) -> worst(population, descendant));

  /**
   * As {@link #WORST}, but a descendant that comes close to others must beat them all, and replaces
   * the worst of them. What counts as close narrows as the budget is used.
   */
  public static final Reinsertion KEEP_APART =
      new Reinsertion(
          "keep-apart",
          (work, population, descendant) -> work.crowding().judge(population, descendant));

  private static final String KIND = "reinsertion";

  final Choice choice;

  /** Your own choice. */
  @FunctionalInterface
  public interface Chooser {
    /** The one of the population, best first, that gives way; empty to discard the descendant. */
    Optional<Solution> choose(Solution descendant, List<Solution> population, Random random);
  }

  /**
   * A decision.
   *
   * @param rival the rank of the individual that the descendant was set against, or -1
   * @param replaced whether the rival gives way
   * @param reason why, in words
   */
  @Internal
  public record Verdict(int rival, boolean replaced, String reason) {}

  interface Choice {
    Verdict choose(Workspace work, Ranking population, Individual descendant);
  }

  private Reinsertion(String name, Choice choice, Object... code) {
    super(name, code);
    this.choice = choice;
  }

  /** Your own reinsertion. */
  public static Reinsertion of(String name, Chooser chooser) {
    Guard guard = new Guard(KIND, name);
    return new Reinsertion(
        name,
        (work, population, descendant) -> {
          List<Solution> all = population.solutions();
          Optional<Solution> rival =
              guard.ask(() -> chooser.choose(descendant.solution(), all, work.random));
          return rival.isPresent()
              ? new Verdict(guard.rankOf(rival.get(), all), true, name + " chose it to give way")
              : new Verdict(-1, false, name + " chose no one to give way");
        },
        chooser);
  }

  private static Verdict nearest(Workspace work, Ranking population, Individual descendant) {
    int nearest = 0;
    int least = Integer.MAX_VALUE;
    for (int rank = 0; rank < population.size(); rank++) {
      int distance = Individual.hamming(descendant.flat(), population.get(rank).flat());
      if (distance < least) {
        least = distance;
        nearest = rank;
      }
    }
    return contest(
        population, descendant, nearest, "the nearest individual, at Hamming distance " + least);
  }

  static Verdict worst(Ranking population, Individual descendant) {
    return contest(population, descendant, population.size() - 1, "the worst individual");
  }

  static Verdict contest(Ranking population, Individual descendant, int rival, String who) {
    boolean better = descendant.fitness().betterThan(population.get(rival).fitness());
    return new Verdict(
        rival, better, (better ? "it is better than " : "it is no better than ") + who);
  }

  @Override
  public String kind() {
    return KIND;
  }
}

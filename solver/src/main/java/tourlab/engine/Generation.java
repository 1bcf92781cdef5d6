package tourlab.engine;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import tourlab.problem.Solution;

/**
 * The story of one generation, which makes one descendant.
 *
 * @param number from 1
 * @param stage the stage that it belongs to
 * @param parent none in stage 1
 * @param mutated what the local search began with: in stage 1, the new individual
 * @param improved what the local search ended with
 * @param mutations the crossover, if any, and then the operator of each mutation move
 * @param passes what each pass of local search did, in order
 * @param reinsertion what became of the descendant
 * @param newBest whether it found a new best: {@code intermediateBest}, or else {@code improved}
 * @param restart the restart that followed it, if there was one
 * @param crossed whether it had two parents, of which {@code parent} is the first
 * @param intermediateBest the new best, if local search met it on the way and ended with something
 *     worse
 */
public record Generation(
    long number,
    Stage stage,
    Optional<Solution> parent,
    Solution mutated,
    Solution improved,
    List<String> mutations,
    List<PassGain> passes,
    Event.Reinserted reinsertion,
    boolean newBest,
    Optional<Event.Restart> restart,
    boolean crossed,
    Optional<Solution> intermediateBest) {
  /** Keeps its own copies of the lists. */
  public Generation {
    mutations = List.copyOf(mutations);
    passes = List.copyOf(passes);
  }

  /** A generation whose new best, if it has one, is the descendant. */
  public Generation(
      long number,
      Stage stage,
      Optional<Solution> parent,
      Solution mutated,
      Solution improved,
      List<String> mutations,
      List<PassGain> passes,
      Event.Reinserted reinsertion,
      boolean newBest,
      Optional<Event.Restart> restart,
      boolean crossed) {
    this(
        number,
        stage,
        parent,
        mutated,
        improved,
        mutations,
        passes,
        reinsertion,
        newBest,
        restart,
        crossed,
        Optional.empty());
  }

  /** A generation with no crossover. */
  public Generation(
      long number,
      Stage stage,
      Optional<Solution> parent,
      Solution mutated,
      Solution improved,
      List<String> mutations,
      List<PassGain> passes,
      Event.Reinserted reinsertion,
      boolean newBest,
      Optional<Event.Restart> restart) {
    this(
        number,
        stage,
        parent,
        mutated,
        improved,
        mutations,
        passes,
        reinsertion,
        newBest,
        restart,
        false);
  }

  @Override
  public String toString() {
    return "Generation "
        + number
        + ": "
        + parent.map(solution -> solution.fitness() + " → ").orElse("")
        + mutated.fitness()
        + " → "
        + improved.fitness()
        + ", "
        + (reinsertion.fate() == Fate.REPLACED
            ? "replaced a rival"
            : reinsertion.fate().name().toLowerCase(Locale.ROOT))
        + (newBest ? ", a new best" : "")
        + intermediateBest.map(best -> " of " + best.fitness() + " on the way").orElse("")
        + (restart.isPresent() ? ", then a restart" : "");
  }
}

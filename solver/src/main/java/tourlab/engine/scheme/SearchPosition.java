package tourlab.engine.scheme;

import tourlab.engine.phase.LocalSearchPhase;
import tourlab.problem.Internal;

/**
 * The position of a search, derived from its state. As long as the settings stay the same, every
 * step leads to a new position, so a replay can tell when it has reached the present.
 *
 * @param generation the number of completed generations
 * @param passes the number of finished passes in the current generation
 * @param moves the number of moves that the current pass has applied, or the number of steps that
 *     an algorithm's calls have taken
 */
@Internal
public record SearchPosition(
    long generation,
    int initialRemaining,
    GenerationPhase phase,
    int mutationsLeft,
    int passes,
    long moves) {
  public static SearchPosition of(Search search) {
    if (search.phase == GenerationPhase.SELECTION || search.phase == GenerationPhase.ALGORITHM) {
      return new SearchPosition(
          search.generation, search.initialRemaining(), search.phase, 0, 0, search.callSteps());
    }
    LocalSearchPhase localSearch = search.currentGeneration.localSearch;
    return new SearchPosition(
        search.generation,
        0,
        search.phase,
        search.currentGeneration.mutations.movesLeft,
        localSearch.passes.size(),
        localSearch.unfinishedPass().map(LocalSearchPhase.PassRecord::applied).orElse(0L));
  }
}

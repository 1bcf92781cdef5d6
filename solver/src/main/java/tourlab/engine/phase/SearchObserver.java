package tourlab.engine.phase;

import java.util.List;
import tourlab.problem.Internal;
import tourlab.problem.Solution;
import tourlab.search.memory.VirtualLoser;

/**
 * Receives a callback for each thing that a step does, and can read the details from the search.
 * Every callback does nothing by default.
 */
@Internal
public interface SearchObserver extends VirtualLoser.Listener {
  SearchObserver NONE = new SearchObserver() {};

  /**
   * Reports that the descendant has its first routes. They come from a construction, from one of
   * the contestants, or from crossing two contestants.
   */
  default void descendantCreated(String operator, List<Solution> contestants, boolean crossed) {}

  @Override
  default void considered(VirtualLoser evl) {}

  /** Reports that EVL was consulted. If {@code guided} is true, EVL took its last candidate. */
  default void evlConsulted(boolean guided) {}

  default void moveApplied(String operator) {}

  default void mutationEnded() {}

  default void passEnded(LocalSearchPhase.PassRecord pass) {}

  default void localSearchEnded() {}

  default void reinsertionEnded() {}

  /** Reports a new best solution, just before it replaces the previous best. */
  default void newBestFound(Solution best) {}

  /** Reports that all but the best {@code kept} individuals are about to be deleted. */
  default void restarting(int kept) {}

  default void housekeepingEnded(boolean memoryUpdated, boolean memoryCleared, int duplicates) {}

  /** Reports that an algorithm's call has ended. It is the last entry of the log. */
  default void callEnded() {}

  default void generationEnding() {}
}

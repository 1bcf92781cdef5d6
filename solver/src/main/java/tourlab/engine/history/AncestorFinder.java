package tourlab.engine.history;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tourlab.engine.algorithm.CallLog;
import tourlab.engine.phase.SearchObserver;
import tourlab.problem.Internal;
import tourlab.search.run.AncestorRecord;
import tourlab.search.run.Individual;

/**
 * Recovers an individual's ancestors. An individual records only the generations in which they were
 * born, so each ancestor is taken from a snapshot that holds it, or else from a replay.
 */
@Internal
public final class AncestorFinder {
  private final SearchDriver driver;

  /** The ancestors that the last replay met. The key is the generation of the ancestor's child. */
  private final Map<Long, Individual> parents = new HashMap<>();

  public AncestorFinder(SearchDriver driver) {
    this.driver = driver;
  }

  /** Returns an individual's first parent, or nothing if a construction built the individual. */
  public Optional<Individual> parentOf(Individual child) {
    if (child.depth() == 1) {
      return Optional.empty();
    }
    AncestorRecord parent = child.ancestry().earlier().last();
    return Optional.ofNullable(parents.get(child.birthGeneration()))
        .or(() -> parent.generation() == 0 ? Optional.empty() : driver.history.find(parent))
        .or(() -> Optional.of(replayBirthOf(child)));
  }

  private Individual replayBirthOf(Individual child) {
    Map<Long, Integer> callByGeneration = new HashMap<>();
    child.ancestry().toList().forEach(born -> callByGeneration.put(born.generation(), born.call()));
    parents.clear();
    SearchReplay replay = driver.replayTowards(child.birthGeneration() - 1);
    SearchObserver observer =
        new SearchObserver() {
          @Override
          public void reinsertionEnded() {
            found(0, replay.search.currentGeneration.parent);
          }

          @Override
          public void callEnded() {
            CallLog log = Objects.requireNonNull(replay.search.callLog());
            found(log.size(), log.parentOf(log.size()));
          }

          private void found(int call, @Nullable Individual parent) {
            long generation = replay.search.run.generation;
            if (parent != null && callByGeneration.getOrDefault(generation, -1) == call) {
              parents.put(generation, parent);
            }
          }
        };
    replay.repeat(() -> replay.hasStepWithin(child.birthGeneration()), () -> replay.step(observer));
    return Objects.requireNonNull(parents.get(child.birthGeneration()));
  }
}

package tourlab.engine.history;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import tourlab.core.OperatorCalls;
import tourlab.engine.algorithm.AlgorithmSnapshot;
import tourlab.engine.algorithm.Divergence;
import tourlab.engine.phase.SearchObserver;
import tourlab.engine.scheme.ClockLog;
import tourlab.engine.scheme.CurrentGeneration;
import tourlab.engine.scheme.GenerationPhase;
import tourlab.engine.scheme.Search;
import tourlab.engine.scheme.SearchPosition;
import tourlab.engine.scheme.Snapshot;
import tourlab.problem.InputException;
import tourlab.problem.Internal;
import tourlab.search.run.Deadline;

/** Replays the recorded run from a snapshot, on a separate {@link Search}. */
@Internal
public final class SearchReplay {
  /** The search that is being replayed. It is replaced at each change of settings. */
  public Search search;

  /** The states after the changes of settings that the replay has not reached yet. */
  final Deque<Snapshot> pendingChanges;

  private final Search present;
  private final ClockLog clockLog;
  private final SnapshotHistory history;
  private final ReplayChecksums checksums;

  /** Whether the settings include a user's operator, which may have hidden state. */
  private boolean verifiesChecksums;

  SearchReplay(
      Snapshot start,
      Search present,
      ClockLog clockLog,
      SnapshotHistory history,
      ReplayChecksums checksums) {
    this.present = present;
    this.clockLog = clockLog;
    this.history = history;
    this.checksums = checksums;
    pendingChanges = new ArrayDeque<>(history.originsAfter(start));
    restore(start);
  }

  private void restore(Snapshot state) {
    search = new Search(present.run.graph, state, state.config(), clockLog);
    verifiesChecksums = search.run.hasUserCode();
  }

  /**
   * Takes steps as {@link Search#repeat} does, across any changes of settings. The action must call
   * {@link #step} once.
   */
  @SuppressWarnings("ReferenceEquality")
  public void repeat(BooleanSupplier more, Runnable step) {
    while (more.getAsBoolean()) {
      Search stepped = search;
      try {
        OperatorCalls.ofThisThread()
            .quietly(
                () -> {
                  stepped.repeat(() -> search == stepped && more.getAsBoolean(), step);
                  return stepped;
                });
      } catch (Divergence e) {
        throw refusal(e.getMessage() + " " + Divergence.ADVICE);
      }
    }
  }

  /** Takes one step of the recorded run. */
  public void step(SearchObserver observer) {
    long generation = search.generation;
    long began = System.nanoTime();
    search.run.mark();
    try {
      search.run.deadline.checkNow();
      search.step(observer);
    } catch (Deadline.Stopped e) {
      throw new CancellationException("Stopped while rewinding. The engine is where it was.");
    }
    search.chargeTime(System.nanoTime() - began);
    if (search.generation != generation) {
      if (verifiesChecksums && !checksums.recordAndCompare(search)) {
        // Hidden state is likely to change the calls once more, which then shows their line.
        Optional<String> difference =
            search.algorithm != null && search.algorithm.hasLog()
                ? search.algorithm.checkLog()
                : Optional.empty();
        throw difference
            .map(text -> refusal(text + " " + Divergence.ADVICE))
            .orElseGet(() -> divergenceError(search.generation));
      }
      history.generationEnded(search);
    }
    while (!pendingChanges.isEmpty() && reached(pendingChanges.getFirst())) {
      restore(pendingChanges.removeFirst());
    }
  }

  /**
   * Returns whether the replay has reached a change of settings. The change may have reset the
   * position within a phase, so within a pass the routes are compared instead.
   */
  private boolean reached(Snapshot change) {
    AlgorithmSnapshot.Unfinished calls = change.unfinishedCalls();
    if (calls != null && search.generation == change.generation()) {
      return search.phase == GenerationPhase.ALGORITHM && search.callSteps() >= calls.steps();
    }
    CurrentGeneration.Saved current = change.current();
    if (current == null || search.generation != change.generation()) {
      return search.generation >= change.generation();
    }
    if (search.phase != change.phase()) {
      return search.phase.compareTo(change.phase()) > 0;
    }
    int passesAhead =
        search.currentGeneration.localSearch.passes.size() - current.round().passes().size();
    return passesAhead > 0
        || (passesAhead == 0 && search.run.routes.freeze().equals(current.workspace().routes()));
  }

  /**
   * Replays to the end of a generation. It keeps snapshots at 0, 1, 2, 4, … generations before that
   * end, so that further steps back are quick.
   */
  SearchReplay runThrough(long generation) {
    repeat(
        () -> search.generation < generation,
        () -> {
          long before = search.generation;
          step(SearchObserver.NONE);
          if (search.generation != before && Long.bitCount(generation - search.generation) <= 1) {
            history.keepRecent(search);
          }
        });
    return this;
  }

  /**
   * Returns whether another step remains before both the end of this generation and the present
   * state.
   */
  public boolean hasStepWithin(long generation) {
    if (search.generation >= generation) {
      if (search.generation > present.generation) {
        throw divergenceError(search.generation);
      }
      return false;
    }
    if (!pendingChanges.isEmpty()
        || !SearchPosition.of(search).equals(SearchPosition.of(present))) {
      return true;
    }
    boolean differs =
        search.phase == GenerationPhase.ALGORITHM
            ? Objects.requireNonNull(search.callLog()).signature()
                != Objects.requireNonNull(present.callLog()).signature()
            : search.phase != GenerationPhase.SELECTION
                && !search.run.routes.freeze().equals(present.run.routes.freeze());
    if (differs) {
      throw divergenceError(search.generation + 1);
    }
    return false;
  }

  private InputException divergenceError(long generation) {
    return refusal(ReplayChecksums.divergenceMessage(search, generation));
  }

  private static InputException refusal(String reason) {
    return new InputException(
        "Cannot rewind, as the replay departs from the recorded run. "
            + reason
            + " The engine is where it was.");
  }
}

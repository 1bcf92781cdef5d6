package tourlab.engine.algorithm;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tourlab.search.run.OperatorState;

/**
 * Records what an algorithm's function writes to its state during a generation. Before the function
 * is run again, its writes are undone, so that it reads and writes the same values once more.
 */
final class StateJournal {
  private final OperatorState state;
  private final List<Runnable> undo = new ArrayList<>();

  /** The number of writes that a failure does not undo. */
  private int committed;

  StateJournal(OperatorState state) {
    this.state = state;
    state.logChangesTo(undo);
  }

  void beginGeneration() {
    undo.clear();
    committed = 0;
  }

  void commit() {
    committed = undo.size();
  }

  void rollBack() {
    while (undo.size() > committed) {
      undo.remove(undo.size() - 1).run();
    }
  }

  /** Undoes all writes of this generation, and returns the state as it was before that. */
  OperatorState.@Nullable Saved rewind() {
    OperatorState.Saved now = state.save();
    committed = 0;
    rollBack();
    return now;
  }

  /** Brings the state to a later one of this generation, such as {@link #rewind} returned. */
  void advanceTo(OperatorState.@Nullable Saved later) {
    if (later != null) {
      state.putAll(later);
    }
    commit();
  }

  /** Returns the state with which the generation began. */
  OperatorState.@Nullable Saved atStart() {
    OperatorState.Saved now = rewind();
    OperatorState.Saved start = state.save();
    advanceTo(now);
    return start;
  }

  /** Continues a stored generation. The state itself has been restored already. */
  void restore(OperatorState.@Nullable Saved start) {
    OperatorState.Saved now = state.save();
    state.clear();
    advanceTo(start);
    beginGeneration();
    advanceTo(now);
  }
}

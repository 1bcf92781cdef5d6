package tourlab.search.run;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tourlab.problem.Internal;

/** The counters of one operator in a run, with the operator's state and its latest feedback. */
@Internal
public final class OperatorCounters {
  public final String name;
  public final String kind;
  public final OperatorState state;
  public @Nullable OperatorFeedback lastFeedback;
  double seconds;

  /** Whether the operator has worked on the current descendant. */
  boolean participated;

  /**
   * Also receives the operator's feedback. An {@link OperatorPool} uses this to inform its chooser.
   */
  Consumer<OperatorFeedback> listener = feedback -> {};

  /** The run's undo log, or null if the run never has to undo a change to the counters. */
  private final @Nullable List<Runnable> undo;

  private long tried;
  private long applied;
  private double gain;

  /** Each gain since {@link #beginWorkerCounts()}, or null if that method has not been called. */
  private @Nullable List<Double> gains;

  /**
   * The counts that a worker thread made for one descendant. The gains are listed singly, so that
   * adding them rounds exactly as it would on one thread.
   */
  public record WorkerCounts(Saved totals, List<Double> gains) {}

  /** The counters in the form that a snapshot stores. */
  public record Saved(
      @JsonProperty("operator") String operator,
      @JsonProperty("kind") String kind,
      @JsonProperty("tried") long tried,
      @JsonProperty("applied") long applied,
      @JsonProperty("gain") double gain,
      @JsonProperty("seconds") double seconds,
      @JsonProperty("state") OperatorState.@Nullable Saved state,
      @JsonProperty("heard") @Nullable OperatorFeedback lastFeedback,
      @JsonProperty("engaged") boolean participated) {
    public Saved withState(OperatorState.@Nullable Saved other) {
      return new Saved(
          operator, kind, tried, applied, gain, seconds, other, lastFeedback, participated);
    }
  }

  OperatorCounters(String name, String kind, @Nullable List<Runnable> undo) {
    this.undo = undo;
    this.name = name;
    this.kind = kind;
    state = new OperatorState(undo);
  }

  public void add(long moreTried, long moreApplied, double moreGain) {
    recordUndo();
    tried += moreTried;
    applied += moreApplied;
    gain += moreGain;
    if (gains != null && moreGain != 0) {
      gains.add(moreGain);
    }
  }

  double gain() {
    return gain;
  }

  public void receive(OperatorFeedback feedback) {
    recordUndo();
    lastFeedback = feedback;
    listener.accept(feedback);
  }

  private void recordUndo() {
    if (undo != null) {
      long oldTried = tried;
      long oldApplied = applied;
      double oldGain = gain;
      OperatorFeedback oldFeedback = lastFeedback;
      undo.add(
          () -> {
            tried = oldTried;
            applied = oldApplied;
            gain = oldGain;
            lastFeedback = oldFeedback;
          });
    }
  }

  /** Resets the counters, and from now on records each gain for {@link #workerCounts()}. */
  void beginWorkerCounts() {
    restore(new Saved(name, kind, 0, 0, 0, 0, null, null, false));
    gains = new ArrayList<>();
  }

  WorkerCounts workerCounts() {
    return new WorkerCounts(save(), Objects.requireNonNull(gains));
  }

  void merge(WorkerCounts counts) {
    Saved other = counts.totals();
    add(other.tried(), other.applied(), 0);
    for (double more : counts.gains()) {
      gain += more;
    }
    seconds += other.seconds();
    lastFeedback = other.lastFeedback() != null ? other.lastFeedback() : lastFeedback;
    participated |= other.participated();
  }

  Saved save() {
    return new Saved(
        name, kind, tried, applied, gain, seconds, state.save(), lastFeedback, participated);
  }

  void restore(Saved saved) {
    tried = saved.tried();
    applied = saved.applied();
    gain = saved.gain();
    seconds = saved.seconds();
    lastFeedback = saved.lastFeedback();
    participated = saved.participated();
    if (saved.state() != null) {
      state.restore(saved.state());
    }
  }
}

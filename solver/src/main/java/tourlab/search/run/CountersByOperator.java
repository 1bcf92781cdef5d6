package tourlab.search.run;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tourlab.problem.Internal;
import tourlab.search.setting.NamedOperator;
import tourlab.search.setting.Settings;

/**
 * The counters of a run's operators, by name. They include operators that an earlier configuration
 * of the run listed.
 */
@Internal
public final class CountersByOperator {
  private final Map<String, OperatorCounters> byName = new LinkedHashMap<>();
  private final List<NamedOperator> listed;
  private final @Nullable List<Runnable> undo;

  /** The operator that the current step works for. The step's time is added to its counters. */
  private @Nullable OperatorCounters active;

  CountersByOperator(
      List<OperatorCounters.Saved> saved,
      List<NamedOperator> listed,
      @Nullable List<Runnable> undo) {
    this.listed = listed;
    this.undo = undo;
    for (OperatorCounters.Saved old : saved) {
      getOrCreate(old.operator(), old.kind()).restore(old);
    }
    listed.forEach(operator -> getOrCreate(operator.name(), operator.kind()));
  }

  private OperatorCounters getOrCreate(String name, String kind) {
    // An algorithm may be named after an operator that it calls, as "annealing" is.
    String key = kind.equals(Settings.ALGORITHM_KIND) ? "" + '\0' + name : name;
    return byName.computeIfAbsent(key, unused -> new OperatorCounters(name, kind, undo));
  }

  /** Returns the counters of an operator that an algorithm calls, and reports them from now on. */
  public OperatorCounters list(NamedOperator operator) {
    OperatorCounters counters = getOrCreate(operator.name(), operator.kind());
    if (!counters.kind.equals(operator.kind())) {
      throw Settings.nameTaken(operator);
    }
    return counters;
  }

  /** Returns the counters of a local search that is known only by its name. */
  public OperatorCounters ofLocalSearch(String name) {
    return getOrCreate(name, "local search");
  }

  /**
   * Returns an operator's counters. An operator that the configuration does not list gets counters
   * that are never reported or saved.
   */
  OperatorCounters of(NamedOperator operator) {
    return listed.contains(operator)
        ? getOrCreate(operator.name(), operator.kind())
        : new OperatorCounters(operator.name(), operator.kind(), undo);
  }

  public Collection<OperatorCounters> all() {
    return byName.values();
  }

  /**
   * Records that an operator is about to work on the descendant, and returns its implementation.
   */
  public <R> R activate(BoundOperator<R> operator) {
    active = operator.counters();
    active.participated = true;
    return operator.implementation();
  }

  /** Adds a step's time to the operator that was active in the step. */
  public void addTime(double seconds) {
    if (active != null) {
      active.seconds += seconds;
      active = null;
    }
  }

  /** Sends feedback to every operator that worked on the descendant. */
  public void sendFeedback(OperatorFeedback feedback) {
    for (OperatorCounters counters : byName.values()) {
      if (counters.participated) {
        counters.receive(feedback);
      }
    }
  }

  /** Forgets which operators worked on the last descendant. */
  public void clearParticipants() {
    byName.values().forEach(counters -> counters.participated = false);
  }

  /** Resets all counters, and starts counting for {@link #workerCounts()}. */
  public void beginWorkerCounts() {
    byName.values().forEach(OperatorCounters::beginWorkerCounts);
  }

  /** Adds the counts and times of a worker thread. */
  public void addWorkerCounts(List<OperatorCounters.WorkerCounts> workerCounts) {
    workerCounts.forEach(
        counts -> getOrCreate(counts.totals().operator(), counts.totals().kind()).merge(counts));
    active = null;
  }

  /** Returns what each operator has counted since {@link #beginWorkerCounts()}. */
  public List<OperatorCounters.WorkerCounts> workerCounts() {
    return byName.values().stream().map(OperatorCounters::workerCounts).toList();
  }

  public List<OperatorCounters.Saved> save() {
    return byName.values().stream().map(OperatorCounters::save).toList();
  }

  /** Returns the total gain of each operator, in the order of {@link #all()}. */
  public List<Double> gains() {
    List<Double> gains = new ArrayList<>(byName.size());
    byName.values().forEach(counters -> gains.add(counters.gain()));
    return gains;
  }
}

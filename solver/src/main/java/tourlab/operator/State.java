package tourlab.operator;

import static tourlab.core.Arguments.checkNotNull;

import java.util.Optional;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Solution;
import tourlab.search.run.OperatorState;

/**
 * The store in which an operator remembers numbers and solutions by name. A number may have one or
 * two indices, and is 0 until it is set. The state belongs to one run: forks copy it, rewinds
 * restore it, and checkpoints save it.
 */
public final class State {
  private final OperatorState store;
  private final Instance instance;

  State(OperatorState store, Instance instance) {
    this.instance = instance;
    this.store = store;
  }

  /** Returns the number with this name and no index, or 0 if it has not been set. */
  public double get(String name) {
    return store.get(checkNotNull(name, "name"), 0);
  }

  /** Returns the number with this name and no index, or the default if it has not been set. */
  public double getOrDefault(String name, double defaultValue) {
    return store.get(checkNotNull(name, "name"), defaultValue);
  }

  /** Returns the number at an index, such as a customer, or 0 if it has not been set. */
  public double get(String name, int index) {
    return get(name, index, OperatorState.NONE);
  }

  /** Returns the number at two indices, such as an edge's ends, or 0 if it has not been set. */
  public double get(String name, int row, int column) {
    return store.get(checkNotNull(name, "name"), row, column);
  }

  /**
   * Sets a number with no index. {@code engine.stateTrace(operator)} plots such numbers over time.
   */
  public void set(String name, double value) {
    store.set(checkNotNull(name, "name"), value);
  }

  /** Sets the number at an index. */
  public void set(String name, int index, double value) {
    set(name, index, OperatorState.NONE, value);
  }

  /** Sets the number at two indices. */
  public void set(String name, int row, int column, double value) {
    store.set(checkNotNull(name, "name"), row, column, value);
  }

  /** Adds to a number, and returns the sum. */
  public double add(String name, double more) {
    set(name, get(name) + more);
    return get(name);
  }

  /** Adds to the number at an index, and returns the sum. */
  public double add(String name, int index, double more) {
    return add(name, index, OperatorState.NONE, more);
  }

  /** Adds to the number at two indices, and returns the sum. */
  public double add(String name, int row, int column, double more) {
    store.add(checkNotNull(name, "name"), row, column, more);
    return get(name, row, column);
  }

  /** Multiplies all numbers with this name by a factor, whatever their indices. */
  public void scale(String name, double factor) {
    store.scale(checkNotNull(name, "name"), factor);
  }

  /** Returns the solution that is stored under this name, if there is one. */
  public Optional<Solution> solution(String name) {
    return store.solution(checkNotNull(name, "name"));
  }

  /** Stores a solution under a name. */
  public void keep(String name, Solution solution) {
    if (!checkNotNull(solution, "solution").instance().equals(instance)) {
      throw new InputException("The state keeps only solutions of the run's own instance");
    }
    store.keep(checkNotNull(name, "name"), solution);
  }
}

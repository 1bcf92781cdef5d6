package tourlab.search.run;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tourlab.problem.Internal;
import tourlab.problem.Solution;

/**
 * What an operator has learnt in a run: named numbers, tables and solutions. The state is plain
 * data, so a snapshot can store it. Each change can be undone until the step that made it has
 * succeeded.
 */
@Internal
public final class OperatorState {
  /** The column of a cell in a table that has only one index. */
  public static final int NONE = Integer.MIN_VALUE;

  private final Map<String, Double> numbers = new LinkedHashMap<>();
  private final Map<Key, Double> cells = new LinkedHashMap<>();
  private final Map<String, Solution> solutions = new LinkedHashMap<>();
  private @Nullable List<Runnable> undo;

  /** The result of the last {@link #save()}, which is reused until the state changes. */
  private @Nullable Saved saved;

  private boolean changed;

  private record Key(String name, int row, int column) {
    @Override
    public int hashCode() {
      return (name.hashCode() + row) * 0x9E3779B1 + column;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key that
          && row == that.row
          && column == that.column
          && name.equals(that.name);
    }
  }

  /** One entry of a named table. */
  public record Cell(
      @JsonProperty("name") String name,
      @JsonProperty("row") int row,
      @JsonProperty("column") int column,
      @JsonProperty("value") double value) {}

  /** The state in the form that a snapshot stores. */
  public record Saved(
      @JsonProperty("numbers") Map<String, Double> numbers,
      @JsonProperty("cells") List<Cell> cells,
      @JsonProperty("solutions") Map<String, Solution> solutions) {}

  OperatorState(@Nullable List<Runnable> undo) {
    this.undo = undo;
  }

  /** Logs how to undo each change in this list, instead of in the run's undo log. */
  public void logChangesTo(List<Runnable> log) {
    undo = log;
  }

  public double get(String name, double defaultValue) {
    Double value = numbers.get(name);
    return value == null ? defaultValue : value;
  }

  public void set(String name, double value) {
    put(numbers, name, value);
  }

  /** Returns an entry of a table, or 0 if the entry was never set. */
  public double get(String name, int row, int column) {
    return cells.getOrDefault(new Key(name, row, column), 0.0);
  }

  public void set(String name, int row, int column, double value) {
    put(cells, new Key(name, row, column), value);
  }

  public void add(String name, int row, int column, double more) {
    set(name, row, column, get(name, row, column) + more);
  }

  /**
   * Multiplies the number with this name, and every entry of the table with this name, by a factor.
   */
  public void scale(String name, double factor) {
    if (numbers.containsKey(name)) {
      set(name, get(name, 0) * factor);
    }
    for (Map.Entry<Key, Double> cell : cells.entrySet()) {
      if (cell.getKey().name().equals(name)) {
        put(cells, cell.getKey(), cell.getValue() * factor);
      }
    }
  }

  public Optional<Solution> solution(String name) {
    return Optional.ofNullable(solutions.get(name));
  }

  public void keep(String name, Solution solution) {
    put(solutions, name, solution);
  }

  public Map<String, Solution> solutions() {
    return Collections.unmodifiableMap(solutions);
  }

  /** Returns the numbers outside the tables, in the order in which they were first set. */
  public Map<String, Double> numbers() {
    return Collections.unmodifiableMap(numbers);
  }

  /** Returns the number of entries in all tables. */
  public int size() {
    return cells.size();
  }

  private <K, V> void put(Map<K, V> map, K key, V value) {
    V old = map.put(Objects.requireNonNull(key), value);
    changed = true;
    if (undo != null) {
      undo.add(
          () -> {
            map.compute(key, (same, now) -> old);
            changed = true;
          });
    }
  }

  /** Returns the state as data, or null if nothing was ever set. */
  public @Nullable Saved save() {
    if (changed) {
      List<Cell> all = new ArrayList<>(cells.size());
      cells.forEach((key, value) -> all.add(new Cell(key.name(), key.row(), key.column(), value)));
      saved = new Saved(new LinkedHashMap<>(numbers), all, new LinkedHashMap<>(solutions));
      changed = false;
    }
    return saved;
  }

  /** Sets everything that a saved state holds, in a way that can be undone. */
  public void putAll(Saved state) {
    state.numbers().forEach(this::set);
    state.cells().forEach(cell -> set(cell.name(), cell.row(), cell.column(), cell.value()));
    state.solutions().forEach(this::keep);
  }

  /** Deletes everything. This cannot be undone. */
  public void clear() {
    numbers.clear();
    cells.clear();
    solutions.clear();
    changed = true;
  }

  void restore(Saved state) {
    numbers.putAll(state.numbers());
    state
        .cells()
        .forEach(cell -> cells.put(new Key(cell.name(), cell.row(), cell.column()), cell.value()));
    solutions.putAll(state.solutions());
    saved = state;
  }
}

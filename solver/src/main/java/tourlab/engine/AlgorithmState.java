package tourlab.engine;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import tourlab.operator.Population;
import tourlab.problem.Solution;

/**
 * What an algorithm's function has done in a generation, and what it remembers.
 *
 * @param name the algorithm's name
 * @param sources the source of the function, and then that of any methods through which it made its
 *     calls; empty if no source can be had
 * @param calls the calls of the current generation, or of the event's generation, oldest first
 * @param parameters the value of each parameter that the function has read
 * @param numbers the unindexed numbers in the algorithm's state. Those of its operators follow,
 *     under names such as "annealing.temperature".
 * @param solutions the solutions that the algorithm's state holds
 * @param populations the populations by name, beginning with "main"
 */
public record AlgorithmState(
    String name,
    List<Source> sources,
    List<Call> calls,
    Map<String, Object> parameters,
    Map<String, Double> numbers,
    Map<String, Solution> solutions,
    Map<String, Population> populations) {
  /** Makes immutable copies of the lists and maps, which keep their order. */
  public AlgorithmState {
    sources = List.copyOf(sources);
    calls = List.copyOf(calls);
    parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
    numbers = Collections.unmodifiableMap(new LinkedHashMap<>(numbers));
    solutions = Collections.unmodifiableMap(new LinkedHashMap<>(solutions));
    populations = Collections.unmodifiableMap(new LinkedHashMap<>(populations));
  }

  /**
   * The code of a file, without its package and imports, or of a declaration in a cell.
   *
   * @param file the name of the file, or a name for the declaration
   * @param lines the lines of code
   */
  public record Source(String file, List<String> lines) {
    /** Makes an immutable copy of the list. */
    public Source {
      lines = List.copyOf(lines);
    }

    @Override
    public String toString() {
      return String.join("\n", lines);
    }
  }

  /** Returns the call that is under way or has just finished, if the generation has made one. */
  public Optional<Call> currentCall() {
    return calls.isEmpty() ? Optional.empty() : Optional.of(calls.get(calls.size() - 1));
  }

  @Override
  public String toString() {
    return calls.isEmpty()
        ? name + " has made no call in this generation"
        : calls.stream().map(call -> call.number() + ". " + call).collect(Collectors.joining("\n"));
  }
}

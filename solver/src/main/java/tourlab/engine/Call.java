package tourlab.engine;

import java.util.List;
import java.util.Optional;
import tourlab.problem.Solution;

/**
 * A call that an algorithm's function made to its {@code Step}. Each call ends with one of the
 * events that end a phase.
 *
 * @param generation the generation in which the call was made, from 1
 * @param number the call's place in its generation, from 1
 * @param method the name of the method, such as "improve". The engine itself inserts the call
 *     "given" when a call receives a solution that the run did not make.
 * @param population the name of the population that the call's step refers to
 * @param operators the operators that a finished call used, or that an unfinished call may use
 * @param lines the lines that led to the call, innermost first. There are several if the function
 *     made the call through a method of its own.
 * @param arguments the solutions that the call received
 * @param result the solution that the call returned, if it returns one and has finished
 * @param outcome a few words on what the call did; empty while the call is unfinished
 */
public record Call(
    long generation,
    int number,
    String method,
    String population,
    List<String> operators,
    List<SourceLine> lines,
    List<Solution> arguments,
    Optional<Solution> result,
    Optional<String> outcome) {
  /** Makes immutable copies of the lists. */
  public Call {
    operators = List.copyOf(operators);
    lines = List.copyOf(lines);
    arguments = List.copyOf(arguments);
  }

  /** Returns the line on which the call is written, if it is known. */
  public Optional<SourceLine> line() {
    return lines.stream().findFirst();
  }

  /** Returns whether the call has finished. */
  public boolean finished() {
    return outcome.isPresent();
  }

  @Override
  public String toString() {
    return method
        + "("
        + String.join(", ", operators)
        + ")"
        + line().map(line -> " at line " + line.number()).orElse("")
        + ": "
        + outcome.orElse("under way");
  }
}

package tourlab.cli;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/**
 * Parses the commonest command lines, such as {@code solve FILE --seconds 2}, without picocli.
 * Starting picocli would take a third of all the time before the search begins. Every other command
 * line, valid or not, is left to picocli.
 */
final class FastSolveParser {
  private FastSolveParser() {}

  /** Returns the command, or an empty result if picocli must parse the arguments. */
  static Optional<SolveCommand> parse(String... arguments) {
    if (arguments.length < 2
        || arguments.length % 2 == 1
        || !arguments[0].equals("solve")
        || arguments[1].startsWith("-")) {
      return Optional.empty();
    }
    SolveCommand solve = new SolveCommand();
    solve.input.instance = arguments[1];
    Set<String> seen = new HashSet<>();
    try {
      for (int at = 2; at < arguments.length; at += 2) {
        String value = arguments[at + 1];
        if (!seen.add(arguments[at]) || value.startsWith("-")) {
          return Optional.empty();
        }
        switch (arguments[at]) {
          case "--preset" -> solve.configuration.preset = value;
          case "--seed" -> solve.seed = Long.valueOf(value);
          case "--generations" -> solve.generations = Long.valueOf(value);
          case "--seconds" -> solve.seconds = Double.valueOf(value);
          case "--threads" -> solve.threads = Integer.valueOf(value);
          default -> {
            return Optional.empty();
          }
        }
      }
    } catch (NumberFormatException e) {
      return Optional.empty();
    }
    return Optional.of(solve);
  }
}

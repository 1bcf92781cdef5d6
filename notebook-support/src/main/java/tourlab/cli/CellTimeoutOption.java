package tourlab.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import tourlab.problem.InputException;

/** The option {@code --timeout} of the commands that run a notebook's cells. */
final class CellTimeoutOption {
  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "End a cell that runs for longer, with its kernel. Default: no limit.")
  private @Nullable Double seconds;

  /** Returns a new list with the option as the Python scripts take it, if it is given. */
  List<String> arguments() {
    List<String> arguments = new ArrayList<>();
    if (seconds != null) {
      if (!(seconds > 0) || seconds.isInfinite()) {
        throw new InputException(
            "--timeout must be a number of seconds above 0. For no limit, leave it out.");
      }
      arguments.add("--timeout=" + seconds);
    }
    return arguments;
  }
}

package tourlab.cli.jupyter;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tourlab.problem.InputException;
import tourlab.problem.Internal;

/** Finds a Python that can make the private Jupyter's environment. */
@Internal
public final class PythonFinder {
  /** The lowest minor version of Python 3 on which the pinned JupyterLab runs. */
  private static final int MIN_MINOR_VERSION = 11;

  private static final String VARIABLE = "TOURLAB_PYTHON";

  /**
   * Python code that prints the version, and then "venv" if Python can make virtual environments.
   * Debian ships that ability as a separate package.
   */
  private static final String PROBE =
      "import sys; print('python %d.%d' % sys.version_info[:2]); import venv, ensurepip;"
          + " print('venv')";

  private static final Pattern PROBE_OUTPUT = Pattern.compile("python 3\\.(\\d+)\\s*(venv)?");

  private PythonFinder() {}

  /** Returns the command that starts a suitable Python. */
  public static List<String> find() {
    String chosen = System.getenv().getOrDefault(VARIABLE, "");
    boolean lacksVenv = false;
    for (List<String> command : chosen.isEmpty() ? usualCommands() : List.of(List.of(chosen))) {
      List<String> isolated = new ArrayList<>(command);
      isolated.add("-I");
      Matcher output = PROBE_OUTPUT.matcher(outputOf(isolated, PROBE));
      if (output.find() && Integer.parseInt(output.group(1)) >= MIN_MINOR_VERSION) {
        if (output.group(2) != null) {
          return command;
        }
        lacksVenv = true;
      }
    }
    if (lacksVenv) {
      throw new InputException(
          "Tourlab needs Python's venv module for notebooks: install it (Debian: apt install"
              + " python3-venv).");
    }
    throw new InputException(
        "Tourlab needs Python 3."
            + MIN_MINOR_VERSION
            + " or later for notebooks: "
            + (chosen.isEmpty()
                ? "install it (Debian: apt install python3-venv), and put it on PATH or in "
                    + VARIABLE
                    + "."
                : VARIABLE + " names " + chosen + ", which is not one."));
  }

  private static List<List<String>> usualCommands() {
    List<List<String>> commands = new ArrayList<>();
    PythonEnvironment.ofWheel().ifPresent(wheel -> commands.add(wheel.python()));
    commands.addAll(List.of(List.of("python3"), List.of("python"), List.of("py", "-3")));
    for (int minor = MIN_MINOR_VERSION; minor < MIN_MINOR_VERSION + 6; minor++) {
      commands.add(List.of("python3." + minor));
    }
    return commands;
  }

  /**
   * Returns what a line of Python code prints, or an empty string if the program does not exist.
   */
  static String outputOf(List<String> python, String code) {
    List<String> command = new ArrayList<>(python);
    command.addAll(List.of("-c", code));
    try {
      Process process =
          new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
      process.getOutputStream().close();
      return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      return "";
    }
  }
}

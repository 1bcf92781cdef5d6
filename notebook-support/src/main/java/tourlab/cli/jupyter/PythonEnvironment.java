package tourlab.cli.jupyter;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A Python environment that has JJava.
 *
 * @param python the command that starts the environment's Python
 * @param data the folder {@code share/jupyter} in which JJava is installed
 */
record PythonEnvironment(List<String> python, Path data) {
  /**
   * Returns the environment in which pip has installed Tourlab, if its command started this
   * program. That Python is not isolated, because its packages may be in the user's home.
   */
  static Optional<PythonEnvironment> ofWheel() {
    String python = System.getProperty("tourlab.python");
    String data = System.getProperty("tourlab.jupyterData");
    return python == null || data == null
        ? Optional.empty()
        : Optional.of(new PythonEnvironment(List.of(python, "-P"), Path.of(data)));
  }

  /** Returns the folder of JJava's own kernel, which holds JJava's jars. */
  Path jjava() {
    return data.resolve("kernels/java");
  }
}

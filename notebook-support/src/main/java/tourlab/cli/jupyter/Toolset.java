package tourlab.cli.jupyter;

import java.util.List;
import tourlab.problem.Internal;

/** A set of Python tools, which is installed in an environment of its own when it is first used. */
@Internal
public enum Toolset {
  JUPYTER(
      "python",
      "a private Jupyter",
      List.of("jupyterlab", "nbclient", "nbconvert"),
      new PipStep("JupyterLab and JJava", "requirements.txt"),
      new PipStep("what shows the debugger", "extensions.txt", List.of("--no-deps"))),
  PUBLISHING(
      "publishing",
      "the tools for sites and slides",
      List.of("myst_nb", "sphinx_book_theme", "sphinx_revealjs", "nbconvert"),
      new PipStep("Sphinx and reveal.js", "publishing.txt")),
  GRADING(
      "grading",
      "the tools for grading",
      List.of("nbgrader", "jupyterlab"),
      new PipStep("nbgrader", "grading.txt"));

  /** One call of pip, with the name of its list of requirements in the jar. */
  record PipStep(String title, String list, List<String> options) {
    PipStep(String title, String list) {
      this(title, list, List.of());
    }
  }

  final String folderPrefix;
  final String title;
  private final String probe;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  final List<PipStep> steps;

  Toolset(String folderPrefix, String title, List<String> modules, PipStep... steps) {
    this.folderPrefix = folderPrefix;
    this.title = title;
    this.steps = List.of(steps);
    // Importing the modules would take seconds.
    probe =
        "from importlib.util import find_spec; print(all(map(find_spec, '%s'.split())))"
            .formatted(String.join(" ", modules));
  }

  /** Returns whether the Python that this command starts has the tools. */
  boolean isIn(List<String> python) {
    return PythonFinder.outputOf(python, probe).contains("True");
  }
}

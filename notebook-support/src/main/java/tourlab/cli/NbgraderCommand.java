package tourlab.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Stack;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import tourlab.cli.jupyter.JarFolder;
import tourlab.cli.jupyter.PrivateJupyter;
import tourlab.cli.jupyter.Toolset;
import tourlab.cli.jupyter.TourlabJar;
import tourlab.problem.InputException;

/** {@code tourlab nbgrader}: runs nbgrader with Tourlab's kernel and defaults. */
@Command(
    name = "nbgrader",
    description = "Set and grade homework with nbgrader, which is set up on the first use.",
    footerHeading = "%nThe usual steps:%n",
    footer = {
      "  quickstart FOLDER          Make a course with a worked assignment.",
      "  generate_assignment NAME   Make the students' copy, without the solutions.",
      "  release_assignment NAME    Put it in the exchange folder.",
      "  fetch_assignment NAME      (Students) Get it from there.",
      "  submit NAME                (Students) Hand it in.",
      "  collect NAME               Copy the submissions to the course.",
      "  autograde NAME             Run them with the visible and the hidden checks.",
      "  generate_feedback NAME     Write a page for each student.",
      "  export                     Write the points to grades.csv.",
      "",
      "For a step's options, add --help after the step."
    })
final class NbgraderCommand implements Callable<Integer> {
  @Parameters(
      arity = "1..*",
      paramLabel = "STEP",
      parameterConsumer = RemainingArguments.class,
      description = "Any command of nbgrader, with its arguments.")
  private List<String> arguments = new ArrayList<>();

  /** Leaves everything after the step's name to nbgrader. */
  static final class RemainingArguments implements IParameterConsumer {
    @Override
    public void consumeParameters(Stack<String> rest, ArgSpec parameter, CommandSpec command) {
      List<String> taken = new ArrayList<>();
      while (!rest.isEmpty()) {
        taken.add(rest.pop());
      }
      parameter.setValue(taken);
    }
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (arguments.get(0).equals("quickstart")) {
      return quickstart();
    }
    List<String> command = new ArrayList<>(List.of("nbgrader"));
    command.addAll(arguments);
    return PrivateJupyter.open(Toolset.GRADING).run(command);
  }

  /** Takes the place of nbgrader's own quickstart, whose example is in Python. */
  private int quickstart() throws IOException {
    if (arguments.size() != 2 || arguments.get(1).startsWith("-")) {
      throw new InputException(
          "quickstart takes only the folder of the new course, as in: tourlab nbgrader quickstart"
              + " routing101");
    }
    Path course = Path.of(arguments.get(1));
    if (Files.exists(course) && !Files.isDirectory(course)) {
      throw new InputException(course + " is a file. Name a folder for the course.");
    }
    System.err.println(
        JarFolder.HOMEWORK.copyMissing(TourlabJar.jar(), course) > 0
            ? "Made a course in "
                + course
                + ", with the assignment first-routes in its folder source."
            : course + " already has the files of a course, and they are left as they are.");
    return Main.DONE;
  }
}

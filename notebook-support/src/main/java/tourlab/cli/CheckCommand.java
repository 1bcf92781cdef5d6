package tourlab.cli;

import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import tourlab.core.NumberText;
import tourlab.core.Suggestion;
import tourlab.io.SolutionCheck;
import tourlab.io.Solutions;

/**
 * {@code tourlab check}: recomputes the cost of a solution file, and reports each violated
 * constraint.
 */
@Command(
    name = "check",
    sortOptions = false,
    description = "Recompute a solution's cost, and name each broken constraint.")
final class CheckCommand implements Callable<Integer> {
  @Mixin InstanceOptions input = new InstanceOptions();

  @Parameters(
      index = "1",
      paramLabel = "SOLUTION",
      description = "A CVRPLIB or JSON solution, or a stop list.")
  String solution = "";

  @Spec CommandSpec command = CommandSpec.create();

  @Override
  public Integer call() {
    PrintWriter out = command.commandLine().getOut();
    PrintWriter messages = command.commandLine().getErr();
    SolutionCheck check = Solutions.check(input.load(messages::println, summary -> {}), solution);
    check.cost().ifPresent(cost -> out.println("Cost " + NumberText.cost(cost)));
    if (!check.costParts().isEmpty()) {
      out.println("Parts: " + check.costBreakdown());
    }
    check.summary().forEach(out::println);
    for (String note : check.notes()) {
      messages.println("Note: " + solution + ": " + Suggestion.forCommandLine(note));
    }
    check
        .faults()
        .forEach(fault -> messages.println(solution + ": " + Suggestion.forCommandLine(fault)));
    return check.right() ? Main.DONE : Main.FAILED;
  }
}

package tourlab.cli;

import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;
import tourlab.problem.InputException;

/** The {@code tourlab} command. */
@Command(
    name = "tourlab",
    description =
        "A debugger and laboratory for vehicle routing. With no command, it starts the lab.",
    synopsisSubcommandLabel = "[COMMAND]",
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:Done",
      "1:No feasible solution, a wrong solution or a failed cell",
      "2:Bad input"
    })
public final class Main {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  private Main() {}

  /** The subcommands, in the order of the help. */
  private static List<Class<?>> commands() {
    List<Class<?>> commands = new ArrayList<>();
    commands.addAll(
        List.of(LabCommand.class, ExecCommand.class, ExportCommand.class, KernelCommand.class));
    commands.add(SolveCommand.class);
    commands.add(CheckCommand.class);
    commands.add(StudyCommand.class);
    commands.add(OperatorsCommand.class);
    return commands;
  }

  public static void main(String[] arguments) {
    System.setProperty("java.awt.headless", "true");
    Optional<SolveCommand> plain = PlainSolve.parse(arguments);
    System.exit(
        plain.isPresent()
            ? solve(plain.get())
            : commandLine(arguments)
                .execute(arguments.length == 0 ? new String[] {"lab"} : arguments));
  }

  private static int solve(SolveCommand solve) {
    try {
      return solve.solve(
          new PrintWriter(System.out, true, StandardCharsets.UTF_8), System.err::println);
    } catch (InputException fault) {
      return refuse(fault, new PrintWriter(System.err, true, Charset.defaultCharset()));
    }
  }

  private static int refuse(InputException fault, PrintWriter err) {
    err.println(fault.getMessage());
    return BAD_INPUT;
  }

  /** The parser for these arguments. It builds only the command named, which shortens the start. */
  static CommandLine commandLine(String... arguments) {
    List<Class<?>> named =
        commands().stream()
            .filter(type -> arguments.length > 0)
            .filter(type -> type.getAnnotation(Command.class).name().equals(arguments[0]))
            .toList();
    CommandLine parser = new CommandLine(new Main());
    (named.isEmpty() ? commands() : named).forEach(parser::addSubcommand);
    return parser
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((fault, given) -> explain(fault))
        .setExecutionExceptionHandler(
            (fault, command, parsed) -> {
              if (fault instanceof InputException bad) {
                return refuse(bad, command.getErr());
              }
              throw fault;
            });
  }

  private static int explain(ParameterException fault) {
    CommandLine command = fault.getCommandLine();
    command.getErr().println(fault.getMessage());
    UnmatchedArgumentException.printSuggestions(fault, command.getErr());
    command.getErr().println("See: " + command.getCommandSpec().qualifiedName() + " --help");
    return BAD_INPUT;
  }
}

package tourlab.cli;

import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import tourlab.core.NumberText;
import tourlab.engine.Config;
import tourlab.engine.Engine;
import tourlab.engine.RunResult;
import tourlab.io.Solutions;
import tourlab.io.file.InputLocation;
import tourlab.io.solution.FleetSummary;
import tourlab.problem.Instance;
import tourlab.problem.Solution;

/** {@code tourlab solve}: runs one search, and prints its best solution. */
@Command(
    name = "solve",
    sortOptions = false,
    description = "Solve an instance, and print the best solution in CVRPLIB's format.")
final class SolveCommand implements Callable<Integer> {
  /**
   * The seconds of a time limit that are reserved for printing the solution and for the JVM's exit.
   */
  private static final double SECONDS_TO_FINISH = 0.05;

  private static final double MIN_SEARCH_SECONDS = 0.001;
  private static final int SECONDS_TO_STOP = 5;

  @Mixin ConfigOptions configuration = new ConfigOptions();

  @Option(names = "--seed", paramLabel = "N", description = "The seed of the search.")
  @Nullable Long seed;

  @Option(
      names = "--generations",
      paramLabel = "N",
      description =
          "Stop after this many generations. Default, if no limit is given: 10,000, or 20,000 above"
              + " 100 customers.")
  @Nullable Long generations;

  @Option(names = "--seconds", paramLabel = "S", description = "Stop so long after Java started.")
  @Nullable Double seconds;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Search on so many threads. Default: 1.")
  @Nullable Integer threads;

  @Option(
      names = "--start",
      paramLabel = "SOLUTION",
      description = "Begin from this solution. The result is never worse.")
  @Nullable String start;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description =
          "Also save the solution: as .sol, .json, .geojson, or a stop list as .csv or .tsv.")
  @Nullable Path output;

  @Mixin InstanceOptions input = new InstanceOptions();

  @Spec @Nullable CommandSpec command;

  @Override
  public Integer call() {
    CommandLine line = Objects.requireNonNull(command).commandLine();
    return solve(line.getOut(), line.getErr()::println);
  }

  /** Runs the search, prints the result, and returns the exit code. */
  int solve(PrintWriter out, Consumer<String> messages) {
    Config config = config();
    Instance instance = input.load(messages, messages);
    Set<String> noted = new HashSet<>();
    Consumer<List<String>> printNotes =
        notes ->
            notes.stream().filter(noted::add).forEach(note -> messages.accept("Note: " + note));
    // An algorithm's notes take a trial run, which must not use up a time limit.
    if (config.algorithm().isEmpty() || config.seconds().isEmpty()) {
      printNotes.accept(config.notes());
    }
    List<Solution> initialSolutions =
        start == null ? List.of() : List.of(Solutions.load(instance, start));
    for (Solution solution : initialSolutions) {
      messages.accept("Starting from " + start + ": " + solution + ".");
      solution.faults().forEach(fault -> messages.accept("Note: " + start + ": " + fault));
    }
    if (output != null) {
      Solutions.checkSavable(instance, output);
    }
    // Ctrl-C ends the search, and the hook delays the exit until the best solution so far is
    // printed.
    CountDownLatch reported = new CountDownLatch(1);
    Thread searchThread = Thread.currentThread();
    Thread onExit = new Thread(() -> stop(searchThread, reported));
    Runtime.getRuntime().addShutdownHook(onExit);
    try {
      Engine engine = Engine.start(instance, withRemainingTime(config), initialSolutions);
      // Print the further notes that depend on the instance, such as a note on many orders at one
      // place.
      printNotes.accept(engine.status().notes());
      RunResult result = engine.run(TerminalProgress.ifTerminal());
      printNotes.accept(result.status().notes());
      return report(result, out, messages);
    } catch (CancellationException e) {
      messages.accept("Stopped before the search began.");
      return Main.FAILED;
    } finally {
      reported.countDown();
    }
  }

  private static void stop(Thread searchThread, CountDownLatch reported) {
    try {
      if (reported.getCount() > 0) {
        searchThread.interrupt();
        if (!reported.await(SECONDS_TO_STOP, TimeUnit.SECONDS)) {
          System.err.println("The search did not stop in time, so no solution is printed.");
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private Config config() {
    Config config = configuration.config();
    config = seed == null ? config : config.withSeed(seed);
    config = threads == null ? config : config.withThreads(threads);
    config = generations == null ? config : config.withGenerations(generations);
    return seconds == null ? config : config.withSeconds(seconds);
  }

  /**
   * Subtracts the time spent so far from the time limit. The limit applies to the whole command,
   * including Java's start and the loading of the instance.
   */
  private static Config withRemainingTime(Config config) {
    if (config.seconds().isEmpty()) {
      return config;
    }
    double spent = ManagementFactory.getRuntimeMXBean().getUptime() / 1000.0;
    return config.withSeconds(
        Math.max(MIN_SEARCH_SECONDS, config.seconds().getAsDouble() - spent - SECONDS_TO_FINISH));
  }

  /** Returns what may help when even the best solution is infeasible. */
  private static String advice(Solution nearest) {
    if (nearest.brokenRules().isEmpty()) {
      return "Search for longer, or allow more vehicles.";
    }
    return "Search for longer"
        + (nearest.instance().vehicles().isPresent() ? ", allow more vehicles" : "")
        + ", or relax "
        + InputLocation.quote(nearest.brokenRules())
        + ".";
  }

  private int report(RunResult result, PrintWriter out, Consumer<String> messages) {
    Solution best = result.best();
    boolean stopped = Thread.interrupted() && result.reason() == RunResult.Reason.INTERRUPTED;
    if (!result.feasible()) {
      messages.accept(result.toString().lines().findFirst().orElseThrow() + ".");
      best.faults().forEach(messages);
      messages.accept(advice(best));
      return Main.FAILED;
    }
    out.print(Solutions.text(best));
    out.flush();
    messages.accept(
        best.instance().name()
            + ": "
            + best
            + (stopped ? ", stopped early after " : ", after ")
            + NumberText.count(result.status().generation(), "generation")
            + ".");
    FleetSummary.of(best).forEach(messages);
    if (output != null && stopped && Files.isRegularFile(output)) {
      messages.accept(output + " is left as it was, as the search did not finish.");
    } else if (output != null) {
      Solutions.save(best, output);
    }
    return Main.DONE;
  }
}

package tourlab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tourlab.problem.Instance;

/**
 * Compares {@code check} with an independent checker, on the published solutions of the variants
 * and on damaged copies. The property {@code tourlab.copies} sets the number of copies of each.
 */
class VariantCheckTest {
  private static final int COPIES = Integer.getInteger("tourlab.copies", 2);

  /**
   * Runs the checker in one process. Each line of the input names an instance and its solutions.
   */
  private static final String DRIVER =
      """
      import runpy, sys
      tool = runpy.run_path(sys.argv[1])
      for line in open(sys.argv[2]):
          path, rounding, *solutions = line.rstrip("\\n").split("\\t")
          instance = tool["Instance"](open(path).read(), rounding)
          for solution in solutions:
              try:
                  print(tool["check"](instance, open(solution).read()))
              except tool["Fault"] as fault:
                  print("fault:", fault)
      """;

  private enum Damage {
    SWAP_NEIGHBOURS,
    SWAP,
    MOVE,
    DROP,
    REPEAT,
    ADD_ANY_NODE,
    NEW_ROUTE,
    OTHER_VEHICLE,
    EXCHANGE_VEHICLES,
    UNKNOWN_VEHICLE,
    VEHICLE_TWICE,
    REVERSE,
    DROP_ROUTE
  }

  /** A line of a solution file. */
  private static final class Line {
    int vehicle;
    final List<String> stops;

    Line(int vehicle, List<String> stops) {
      this.vehicle = vehicle;
      this.stops = new ArrayList<>(stops);
    }
  }

  @TempDir Path folder;

  private static String damaged(String text, Damage damage, Instance instance, Random random) {
    List<Line> lines = new ArrayList<>();
    for (String line : text.lines().filter(one -> one.matches("Route.*:.*\\d.*")).toList()) {
      List<String> words = List.of(line.substring("Route #".length()).split("[:\\s]+"));
      lines.add(new Line(Integer.parseInt(words.get(0)), words.subList(1, words.size())));
    }
    Collections.shuffle(lines, random);
    Line one = lines.get(0);
    Line other = lines.get(1);
    int at = random.nextInt(one.stops.size());
    int to = random.nextInt(other.stops.size());
    int fleet = instance.vehicles().orElse((int) text.lines().count());
    int anyVehicle = 1 + random.nextInt(fleet);
    switch (damage) {
      case SWAP_NEIGHBOURS -> Collections.swap(one.stops, at, Math.max(0, at - 1));
      case SWAP -> one.stops.set(at, other.stops.set(to, one.stops.get(at)));
      case MOVE -> other.stops.add(to, one.stops.remove(at));
      case DROP -> one.stops.remove(at);
      case REPEAT -> other.stops.add(to, one.stops.get(at));
      case ADD_ANY_NODE -> one.stops.add(at, "" + random.nextInt(instance.nodes() + 9));
      case NEW_ROUTE -> lines.add(new Line(anyVehicle, List.of(one.stops.remove(at))));
      case OTHER_VEHICLE -> one.vehicle = anyVehicle;
      case EXCHANGE_VEHICLES -> {
        int first = one.vehicle;
        one.vehicle = other.vehicle;
        other.vehicle = first;
      }
      case UNKNOWN_VEHICLE -> one.vehicle = fleet + 1 + random.nextInt(2);
      case VEHICLE_TWICE -> one.vehicle = other.vehicle;
      case REVERSE -> Collections.reverse(one.stops);
      case DROP_ROUTE -> lines.remove(one);
    }
    return Stream.concat(
            lines.stream()
                .map(line -> "Route #" + line.vehicle + ": " + String.join(" ", line.stops)),
            text.lines().filter(line -> line.startsWith("Cost")))
        .collect(Collectors.joining("\n"));
  }

  @Test
  void checkAgreesWithTheIndependentChecker() throws IOException, InterruptedException {
    Path variants = Fixtures.benchmarks().resolveSibling("variants");
    Path tool = variants.resolveSibling("tools/check-variant");
    assumeTrue(Files.exists(tool), "tools/check-variant is not beside the benchmark folder");
    Random random = new Random(34);
    List<String> jobs = new ArrayList<>();
    List<Path> files = new ArrayList<>();
    List<SolutionCheck> checks = new ArrayList<>();
    int made = 0;
    for (Map<String, String> row : Fixtures.index(variants.resolve("index.tsv"))) {
      Path file = variants.resolve(row.get("set")).resolve(row.get("name") + ".vrp");
      if (!row.get("in_this_folder").equals("yes")) {
        continue;
      }
      Instance instance = Instances.load(file, Fixtures.QUIET);
      List<Path> own = new ArrayList<>(List.of(file.resolveSibling(row.get("name") + ".sol")));
      checkPublished(instance, own.get(0), Double.parseDouble(row.get("best_known")));
      for (int copy = 0; copy < COPIES; copy++) {
        Damage damage = Damage.values()[made++ % Damage.values().length];
        String text = damaged(Files.readString(own.get(0)), damage, instance, random);
        own.add(Files.writeString(folder.resolve(instance.name() + "-" + damage + copy), text));
      }
      own.forEach(solution -> checks.add(Solutions.check(instance, solution)));
      files.addAll(own);
      jobs.add(
          Stream.concat(Stream.of(file, row.get("rounding")), own.stream())
              .map(String::valueOf)
              .collect(Collectors.joining("\t")));
    }
    List<String> verdicts = verdicts(tool, jobs);
    assertThat(verdicts).hasSize(54 * (1 + COPIES));
    for (int i = 0; i < verdicts.size(); i++) {
      String context = files.get(i) + ": " + verdicts.get(i) + " against " + checks.get(i);
      assertThat(checks.get(i).right()).as(context).isEqualTo(!verdicts.get(i).startsWith("fault"));
      if (checks.get(i).right()) {
        assertThat(checks.get(i).cost().orElseThrow())
            .as(context)
            .isCloseTo(Double.parseDouble(verdicts.get(i)), within(1e-5));
      }
    }
    assertThat(checks.stream().filter(SolutionCheck::right).count())
        .isBetween(54L + 5 * COPIES, 54L + 40 * COPIES);
  }

  private static void checkPublished(Instance instance, Path solution, double best) {
    SolutionCheck check = Solutions.check(instance, solution);
    assertThat(instance.bestKnown()).as(instance.name()).hasValue(best);
    assertThat(check.cost().orElseThrow()).as(instance.name()).isCloseTo(best, within(0.006));
    assertThat(check.notes())
        .as(instance.name())
        .noneMatch(note -> note.contains("but the routes"));
    assertThat(Catalog.entries())
        .anyMatch(entry -> entry.name().equals(instance.name()) && entry.bestKnown() == best);
  }

  private List<String> verdicts(Path tool, List<String> jobs)
      throws IOException, InterruptedException {
    Path output = folder.resolve("verdicts");
    Process python =
        new ProcessBuilder(
                "python3",
                "-c",
                DRIVER,
                tool.toString(),
                Files.write(folder.resolve("jobs"), jobs).toString())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    assertThat(python.waitFor()).as(Files.readString(output)).isZero();
    return Files.readAllLines(output);
  }
}

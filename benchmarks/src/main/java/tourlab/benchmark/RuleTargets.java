package tourlab.benchmark;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import tourlab.engine.Config;
import tourlab.engine.Engine;
import tourlab.io.Generator;
import tourlab.io.Instances;
import tourlab.problem.Constraint;
import tourlab.problem.Cost;
import tourlab.problem.Instance;
import tourlab.problem.Route;

/**
 * Measures what rules cost, for docs/benchmarks.md. Given the jar of another commit, it instead
 * compares the speed of both jars on instances without rules. Further arguments choose the
 * searches.
 */
public final class RuleTargets {
  private static final int SEEDS = 5;
  private static final int PROPOSALS = 200_000;
  private static final int PAIRS = 9;

  /** Each search is a preset, an instance and a number of generations. */
  private static final List<String> SEARCHES =
      List.of(
          "tuned sample-300 50",
          "paper sample-300 600",
          "alns sample-300 15",
          "hgs sample-300 50",
          "tuned sample-windows 40",
          "paper sample-windows 400");

  private RuleTargets() {}

  public static void main(String[] arguments) throws IOException, URISyntaxException {
    if (arguments.length == 0) {
      rates();
      return;
    }
    for (String search :
        arguments.length > 1 ? List.of(arguments).subList(1, arguments.length) : SEARCHES) {
      compare(search, arguments[0]);
    }
  }

  private static Map<String, Instance> variants(Instance plain) {
    int routes =
        Engine.start(plain, Config.tuned().withGenerations(50)).run().best().routes().size();
    int stops = (plain.customers() + routes - 1) / routes;
    double[] volumes = new Random(1).doubles(plain.customers() + 1, 1, 9).toArray();
    Map<String, Instance> variants = new LinkedHashMap<>();
    variants.put("no rule", plain);
    variants.put("Cost.perVehicle", plain.with(Cost.perVehicle(1000)));
    variants.put(
        "Constraint.sum", plain.with(Constraint.sum("volume", c -> volumes[c], 5.0 * stops)));
    variants.put(
        "Constraint.perRoute", plain.with(Constraint.perRoute("stops", r -> r.size() - stops)));
    variants.put(
        "Constraint.ofSegments",
        plain.with(Constraint.ofSegments("stops", node -> 1, Integer::sum, n -> n - 2 - stops)));
    variants.put(
        "Cost.perRoute",
        plain.with(Cost.perRoute("fuel", r -> r.load() * r.length() / plain.capacity())));
    variants.put(
        "Cost.of",
        plain.with(
            Cost.of(
                "longest", s -> s.vehicles().stream().mapToDouble(Route::length).max().orElse(0))));
    return variants;
  }

  /** Runs the variants in turn on each instance. The first instance only warms up the JVM. */
  private static void rates() {
    Map<String, double[]> shares = new LinkedHashMap<>();
    for (int seed = 0; seed <= SEEDS; seed++) {
      double usual = 0;
      for (Map.Entry<String, Instance> variant :
          variants(Generator.of(200).withSeed(seed).generate()).entrySet()) {
        Engine engine = Engine.start(variant.getValue(), Config.tuned().withWork(PROPOSALS));
        long began = System.nanoTime();
        engine.run();
        double rate = (double) engine.work() / (double) (System.nanoTime() - began);
        usual = usual == 0 ? rate : usual;
        shares.computeIfAbsent(variant.getKey(), name -> new double[SEEDS])[Math.max(0, seed - 1)] =
            rate / usual;
      }
    }
    shares.forEach((name, all) -> report(name + ", share of the usual rate of proposals", all));
  }

  /**
   * Starts several JVMs for each jar in turn, because the JIT compiler's choices differ each time.
   */
  private static void compare(String search, String other) throws IOException, URISyntaxException {
    double[] ratios = new double[PAIRS];
    for (int pair = 0; pair < PAIRS; pair++) {
      long[] theirs = timeAndWork(search, other);
      long[] ours = timeAndWork(search, locationOf(Engine.class));
      if (ours[1] != theirs[1]) {
        throw new IllegalStateException("The two jars search differently: " + search);
      }
      ratios[pair] = (double) ours[0] / (double) theirs[0];
    }
    report(search + ", time relative to the other jar", ratios);
  }

  private static String locationOf(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString();
  }

  private static long[] timeAndWork(String search, String jar)
      throws IOException, URISyntaxException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classes = jar + File.pathSeparator + locationOf(RuleTargets.class);
    Process process =
        new ProcessBuilder(java, "-cp", classes, PlainRun.class.getName(), search)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try (BufferedReader output = process.inputReader()) {
      return output.lines().mapToLong(Long::parseLong).toArray();
    }
  }

  /** Repeats one search for four seconds, and prints its least time and its work. */
  public static final class PlainRun {
    private PlainRun() {}

    public static void main(String[] arguments) {
      String[] words = arguments[0].split(" ", -1);
      Instance instance = Instances.load(words[1]);
      Config config = Config.preset(words[0]).withGenerations(Long.parseLong(words[2]));
      long least = Long.MAX_VALUE;
      long work = 0;
      for (long end = System.nanoTime() + 4_000_000_000L; System.nanoTime() < end; ) {
        long began = System.nanoTime();
        work = Engine.start(instance, config).run().status().work();
        least = Math.min(least, System.nanoTime() - began);
      }
      System.out.println(least);
      System.out.println(work);
    }
  }

  private static void report(String what, double[] values) {
    Arrays.sort(values);
    System.out.printf(
        Locale.ROOT,
        "%s: median %.3f, from %.3f to %.3f%n",
        what,
        values[values.length / 2],
        values[0],
        values[values.length - 1]);
  }
}

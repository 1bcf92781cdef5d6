package tourlab.benchmark;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.LongSupplier;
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
 * compares the speed of both jars on instances without rules.
 */
public final class RuleTargets {
  private static final int SEEDS = 5;
  private static final int PROPOSALS = 200_000;
  private static final int LOADS = 9;

  private RuleTargets() {}

  public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
    if (arguments.length == 0) {
      rates();
      return;
    }
    URL other = Path.of(arguments[0]).toUri().toURL();
    for (String search :
        List.of(
            "tuned sample-300 150",
            "paper sample-300 1500",
            "alns sample-300 40",
            "hgs sample-300 100",
            "tuned sample-windows 150",
            "paper sample-windows 1000")) {
      compare(search, locationOf(Engine.class), other);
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

  /** Loads both jars afresh several times, because the JIT compiler's choices differ each time. */
  private static void compare(String search, URL own, URL other)
      throws IOException, ReflectiveOperationException {
    double[] ratios = new double[LOADS];
    for (int load = 0; load < LOADS; load++) {
      try (URLClassLoader first = loader(own);
          URLClassLoader second = loader(other)) {
        List<LongSupplier> runs = List.of(plainRun(first, search), plainRun(second, search));
        long[] least = {Long.MAX_VALUE, Long.MAX_VALUE};
        long[] work = new long[2];
        for (int turn = load; turn < load + 12; turn++) {
          long began = System.nanoTime();
          work[turn % 2] = runs.get(turn % 2).getAsLong();
          least[turn % 2] = Math.min(least[turn % 2], System.nanoTime() - began);
        }
        if (work[0] != work[1]) {
          throw new IllegalStateException("The two jars search differently: " + search);
        }
        ratios[load] = (double) least[0] / (double) least[1];
      }
    }
    report(search + ", time relative to the other jar", ratios);
  }

  private static URL locationOf(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation();
  }

  private static URLClassLoader loader(URL jar) {
    return new URLClassLoader(
        new URL[] {jar, locationOf(RuleTargets.class)}, ClassLoader.getPlatformClassLoader());
  }

  private static LongSupplier plainRun(ClassLoader loader, String search)
      throws ReflectiveOperationException {
    return loader
        .loadClass(PlainRun.class.getName())
        .asSubclass(LongSupplier.class)
        .getConstructor(String.class)
        .newInstance(search);
  }

  /**
   * A search that returns its work. It is given as a preset, an instance and a number of
   * generations.
   */
  public static final class PlainRun implements LongSupplier {
    private final Instance instance;
    private final Config config;

    public PlainRun(String search) {
      String[] words = search.split(" ", -1);
      instance = Instances.load(words[1]);
      config = Config.preset(words[0]).withGenerations(Long.parseLong(words[2]));
    }

    @Override
    public long getAsLong() {
      return Engine.start(instance, config).run().status().work();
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

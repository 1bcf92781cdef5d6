package tourlab.benchmark;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import tourlab.core.FacadeAccess;
import tourlab.engine.Config;
import tourlab.engine.Engine;
import tourlab.engine.Exact;
import tourlab.engine.Monitor;
import tourlab.engine.Trace;
import tourlab.io.Generator;
import tourlab.io.Instances;
import tourlab.operator.Algorithm;
import tourlab.operator.Step;
import tourlab.problem.Instance;
import tourlab.problem.Solution;
import tourlab.view.Live;
import tourlab.view.Screen;
import tourlab.view.View;
import tourlab.view.Views;

/**
 * Measures the engine's speed and memory for docs/benchmarks.md. The arguments name the
 * measurements to make, and the default is all of them.
 */
public final class EngineTargets {
  private static final Instance MEDIUM = Generator.of(200).generate();

  private EngineTargets() {}

  public static void main(String[] arguments) {
    Map<String, Runnable> targets = new LinkedHashMap<>();
    targets.put("stepping", EngineTargets::stepping);
    targets.put("algorithm", EngineTargets::algorithm);
    targets.put("jumps", EngineTargets::jumps);
    targets.put("million", EngineTargets::millionGenerations);
    targets.put("scaling", EngineTargets::scaling);
    targets.put("drawing", EngineTargets::drawing);
    targets.put("live", EngineTargets::live);
    targets.put("exact", EngineTargets::exact);
    for (String name : arguments.length > 0 ? List.of(arguments) : targets.keySet()) {
      Objects.requireNonNull(targets.get(name), () -> "Choose from " + targets.keySet()).run();
    }
  }

  private static void stepping() {
    for (String preset : List.of("paper", "tuned")) {
      Engine running = Engine.start(Instances.load("sample-100"), Config.preset(preset));
      running.run(1000);
      Engine stepping = running.fork();
      double ratio =
          ratio(
              30,
              () -> IntStream.range(0, 100).forEach(i -> stepping.stepGeneration()),
              () -> running.run(100));
      report("%s: a loop of stepGeneration takes %.2f times as long as run", preset, ratio);
    }
  }

  /**
   * Compares a function with the built-in loop on exactly the same search. The function is wrapped
   * in a user's algorithm, so that it pays for the checks that a user's code gets.
   */
  private static void algorithm() {
    Config own = Config.paper().with(Algorithm.of("own", EngineTargets::borgulya));
    for (String name : List.of("sample-100", "sample-40", "sample-100", "sample-300")) {
      Engine loop = Engine.start(Instances.load(name), Config.paper());
      Engine function = Engine.start(Instances.load(name), own);
      loop.run(2000);
      function.run(2000);
      double ratio = ratio(100, () -> function.run(300), () -> loop.run(300));
      if (function.work() != loop.work() || !function.best().equals(loop.best())) {
        throw new IllegalStateException("The two searches differ on " + name + ".");
      }
      report("%s: the function takes %.3f times as long as the built-in loop", name, ratio);
    }
  }

  private static void borgulya(Step step) {
    boolean stageOne = step.generation() <= step.parameter("itt", 50);
    Solution child =
        stageOne
            ? step.construct()
            : step.withEvl(0.5).mutate(step.select(), 1 + step.random().nextInt(4));
    step.reinsert(step.improve(child));
    if (step.generation() % 10 == 0) {
      if (step.generation() % 50 == 0) {
        step.clearMemory();
      }
      step.updateMemory(0.2);
      step.deleteDuplicates();
      if (!stageOne && step.stalledFor() > 50) {
        step.restart(0.3);
      }
    }
  }

  private static void jumps() {
    jumps("paper", MEDIUM);
    jumps("tuned", MEDIUM);
    jumps("paper", Generator.of(1000).generate());
    jumps("tuned", Generator.of(1000).generate());
  }

  private static void jumps(String preset, Instance instance) {
    long before = usedHeap();
    Engine engine = Engine.start(instance, Config.preset(preset).withGenerations(20_000));
    engine.run();
    double kept = (usedHeap() - before) / 1e6;
    double[] origins =
        engine.best().edges().stream()
            .limit(5)
            .mapToDouble(edge -> seconds(() -> engine.originOf(edge.from(), edge.to())))
            .toArray();
    double slowest =
        new Random(1)
            .longs(100, 0, 20_001)
            .mapToDouble(generation -> seconds(() -> engine.goTo(generation)))
            .max()
            .orElseThrow();
    report(
        "%s, %d customers: 20,000 generations take %.0f s and keep %.0f MB; the slowest of 100"
            + " jumps takes %.2f s, and of 5 origins %.2f s",
        preset,
        instance.customers(),
        engine.furthestTrace().points().stream().mapToDouble(Trace.Point::seconds).max().orElse(0),
        kept,
        slowest,
        Arrays.stream(origins).max().orElseThrow());
  }

  /**
   * Measures the memory that a million generations keep. Run the JVM with -Xmx256m to check that
   * they fit in a small heap.
   */
  private static void millionGenerations() {
    for (Config config : List.of(Config.paper(), Config.tuned().withBurst(5))) {
      long before = usedHeap();
      Engine engine = Engine.start(Instances.load("sample-40"), config.withGenerations(1_000_000));
      engine.run();
      double kept = (usedHeap() - before) / 1e6;
      report(
          "%s: %,d generations keep %.0f MB of a %d MB heap",
          config.localSearches(),
          engine.generation(),
          kept,
          Runtime.getRuntime().maxMemory() >> 20);
    }
  }

  private static void scaling() {
    for (String preset : List.of("paper", "tuned")) {
      for (int customers : new int[] {2000, 2000, 20_000}) {
        Instance instance = Generator.of(customers).generate();
        long before = usedHeap();
        Engine engine = Engine.start(instance, Config.preset(preset));
        double kept = (usedHeap() - before) / 1e6;
        report(
            "%s: set-up for %,d customers takes %.3f s and %.1f MB",
            preset, customers, engine.seconds(), kept);
      }
    }
  }

  private static void drawing() {
    Engine engine = Engine.start(MEDIUM, Config.paper());
    Runnable pass = () -> FacadeAccess.delegateOf(Views.of(engine.stepPass())).data();
    Runnable generation = () -> FacadeAccess.delegateOf(Views.of(engine.stepGeneration())).data();
    pass.run();
    generation.run();
    report(
        "A warm step with its picture at 200 customers: a pass %.2f s, a generation %.2f s",
        seconds(pass), seconds(generation));
    for (String preset : List.of("paper", "tuned")) {
      Engine large =
          Engine.start(Instances.load("Flanders1"), Config.preset(preset).withSeconds(4));
      large.run();
      report(
          "%s on Flanders1: the tour draws in %.2f s, the trace in %.2f s, the ECM in %.2f s",
          preset,
          seconds(() -> FacadeAccess.delegateOf(Views.of(large.best())).data()),
          seconds(() -> FacadeAccess.delegateOf(Views.of(large.trace())).data()),
          seconds(() -> FacadeAccess.delegateOf(Views.of(large.ecm())).data()));
    }
  }

  /**
   * Times the exact solver. Its slow case is a fleet limit that the otherwise optimal solution
   * exceeds. Heavy customers in the east and light customers in the west make such a case.
   */
  private static void exact() {
    int nodes = Exact.MOST_CUSTOMERS + 1;
    double[] x =
        IntStream.range(0, nodes).mapToDouble(i -> i == 0 ? 0 : i % 2 == 0 ? 10 : -10).toArray();
    double[] demands =
        IntStream.range(0, nodes).mapToDouble(i -> i == 0 ? 0 : i % 2 == 0 ? 6 : 4).toArray();
    Instance free = Generator.of(nodes - 1).withRouteSize(nodes).generate();
    Instance tight =
        Instance.of("tight", x, new double[nodes], demands, 10).withVehicles(nodes / 2);
    report(
        "Exact.solve on %d customers: %.2f s, and %.2f s under a fleet limit",
        nodes - 1, seconds(() -> Exact.solve(free)), seconds(() -> Exact.solve(tight)));
  }

  private static void live() {
    Live.showOn(
        new Screen() {
          @Override
          public String show(View view) {
            update("", view);
            return "output";
          }

          @Override
          public void update(String id, View view) {
            FacadeAccess.delegateOf(view).data();
          }
        });
    Engine warm = Engine.start(MEDIUM, Config.paper().withGenerations(10_000));
    warm.fork().run();
    report(
        "A live run takes %.2f times as long as a silent one",
        ratio(3, () -> warm.fork().run(), () -> warm.fork().run(Monitor.NONE)));
    Monitor.setDefault(() -> Monitor.NONE);
  }

  /**
   * Returns the ratio of two tasks' running times. The tasks take turns, so that a noisy machine
   * slows both alike.
   */
  private static double ratio(int turns, Runnable one, Runnable other) {
    double first = 0;
    double second = 0;
    for (int turn = 0; turn < turns; turn++) {
      first += seconds(one);
      second += seconds(other);
    }
    return first / second;
  }

  private static double seconds(Runnable task) {
    long began = System.nanoTime();
    task.run();
    return (System.nanoTime() - began) / 1e9;
  }

  private static long usedHeap() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static void report(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}

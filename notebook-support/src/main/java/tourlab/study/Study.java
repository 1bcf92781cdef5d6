package tourlab.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tourlab.core.Numbers;
import tourlab.engine.Config;
import tourlab.io.Instances;
import tourlab.operator.Operator;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.study.plan.Experiment;
import tourlab.study.plan.StudyLimits;
import tourlab.study.plan.Variant;
import tourlab.study.result.Origin;
import tourlab.study.result.Outcome;
import tourlab.study.result.ResultsCsv;
import tourlab.study.result.Store;
import tourlab.study.run.StudyMonitor;
import tourlab.study.run.Tally;
import tourlab.study.run.ThreadRunner;

/**
 * An experiment: instances × variants × seeds, under one budget. Immutable: each method returns a
 * changed copy, and nothing runs until {@link #run()}.
 *
 * <pre>{@code
 * Study.of("sample-40", "sample-100").seeds(10).work(5_000_000)
 *     .variant("no EVL", config -> config.withEvlChance(0)).leaveOneOut()
 *     .run()
 * }</pre>
 */
public final class Study {
  private static final int DEFAULT_SEEDS = 10;
  private static final int MOST_RUNS = 5_000_000;

  private List<Instance> instances = List.of();
  private List<Variant> variants = List.of(new Variant("paper", Config.paper(), "", 0));
  private List<Long> seeds = firstSeeds(DEFAULT_SEEDS);
  private StudyLimits budget = StudyLimits.NONE;
  private @Nullable Config destination;
  private @Nullable Path folder;
  private int threads;

  private Study() {}

  private Study copy(Consumer<Study> change) {
    Study copy = new Study();
    copy.instances = instances;
    copy.variants = variants;
    copy.seeds = seeds;
    copy.budget = budget;
    copy.destination = destination;
    copy.folder = folder;
    copy.threads = threads;
    change.accept(copy);
    return copy;
  }

  /** A study of these catalog names, samples or files, with the paper's algorithm and 10 seeds. */
  public static Study of(String... instances) {
    return of(Arrays.stream(instances).map(name -> Instances.load(name)).toList());
  }

  /** A study of these instances. */
  public static Study of(Instance... instances) {
    return of(List.of(instances));
  }

  /** A study of these instances. */
  public static Study of(List<Instance> instances) {
    if (instances.isEmpty()) {
      throw new InputException("A study needs an instance, such as \"sample-40\".");
    }
    return new Study().copy(study -> study.instances = List.copyOf(instances));
  }

  /** The study that a JSON plan describes. */
  public static Study read(Path plan) {
    return PlanFile.read(plan);
  }

  /** What the variants are made from, and compared with. It comes before them. */
  public Study baseline(String name, Config config) {
    if (variants.size() > 1) {
      throw new InputException(
          "The variants were made from the old baseline. Call baseline(...) before adding them.");
    }
    return copy(study -> study.variants = List.of(new Variant(checked(name), config, "", 0)));
  }

  /** The same, under a name that Tourlab chooses. */
  public Study baseline(Config config) {
    return baseline("baseline", config);
  }

  /** Adds a named change to the baseline. */
  public Study variant(String name, UnaryOperator<Config> change) {
    return variant(name, change.apply(base()));
  }

  /** Adds a whole configuration. */
  public Study variant(String name, Config config) {
    return variant(name, config, 0);
  }

  Study variant(String name, Config config, int stream) {
    if (variants.stream().anyMatch(variant -> variant.name().equals(name))) {
      throw new InputException("Two variants are named \"" + name + "\". Rename one.");
    }
    if (config.seed() != base().seed() && config.seed() != Config.paper().seed()) {
      throw new InputException(
          "The variant \""
              + name
              + "\" sets a seed, but a study gives all variants the same seeds. Choose them with"
              + " seeds; for the baseline on other random numbers, add a placebo.");
    }
    Variant added = new Variant(checked(name), config, variants.get(0).name(), stream);
    return copy(s -> s.variants = Stream.concat(variants.stream(), Stream.of(added)).toList());
  }

  /** Adds the baseline on other random numbers, to show what chance alone looks like. */
  public Study placebo() {
    return variant("placebo", base(), 1);
  }

  /**
   * Adds a variant without each of these operators; given none, each that {@link Config#without}
   * takes: by default, each mutation and local search.
   */
  public Study leaveOneOut(String... operators) {
    List<String> names =
        operators.length > 0
            ? List.of(operators)
            : base().operators().stream().filter(this::dispensable).map(Operator::name).toList();
    Study study = this;
    for (String name : names) {
      study = study.variant("without " + name, base().without(name));
    }
    return study;
  }

  private boolean dispensable(Operator operator) {
    try {
      return !base().without(operator.name()).equals(base());
    } catch (InputException needed) {
      return false;
    }
  }

  /** Adds a variant for each value of a setting, but for the value that the baseline has. */
  public Study sweep(String setting, Object... values) {
    boolean wrapped =
        values.length == 1
            && values[0] instanceof List<?>
            && !(base().settings().get(setting) instanceof List<?>);
    return grid(Map.of(setting, wrapped ? (List<?>) values[0] : List.of(values)));
  }

  /** Adds a variant for each pair of values of two settings. */
  public Study grid(String setting, List<?> values, String other, List<?> otherValues) {
    if (setting.equals(other)) {
      throw new InputException("A grid needs two different settings. For one, use sweep.");
    }
    Map<String, List<?>> axes = new LinkedHashMap<>();
    axes.put(setting, values);
    axes.put(other, otherValues);
    return grid(axes);
  }

  /** Adds a variant for each combination of the values of any number of settings. */
  public Study grid(Map<String, ? extends List<?>> axes) {
    List<Map<String, Object>> cells = List.of(Map.of());
    for (Map.Entry<String, ? extends List<?>> axis : axes.entrySet()) {
      if (axis.getValue().isEmpty()) {
        throw new InputException("Give at least one value for " + axis.getKey() + ".");
      }
      List<Map<String, Object>> finer = new ArrayList<>();
      for (Map<String, Object> cell : cells) {
        for (Object value : axis.getValue()) {
          finer.add(new LinkedHashMap<>(cell));
          finer.get(finer.size() - 1).put(axis.getKey(), value);
        }
      }
      cells = finer;
    }
    Study study = this;
    for (Map<String, Object> cell : cells) {
      Config config = base().with(cell);
      if (!config.equals(base())) {
        List<String> labels = cell.keySet().stream().map(key -> label(key, cell.get(key))).toList();
        study = study.variant(String.join(", ", labels), config);
      }
    }
    return study;
  }

  static String label(String setting, @Nullable Object value) {
    return setting + " = " + (value instanceof Double number ? Numbers.plain(number) : value);
  }

  /**
   * Makes this a study of the way from the baseline to another configuration. Each round tries the
   * settings that still differ, and keeps the one that buys most. The results have a variant for
   * each step, compared with the step before.
   */
  public Study pathTo(Config config) {
    return copy(study -> study.destination = config);
  }

  /** Uses the seeds 1 to {@code count}. */
  public Study seeds(int count) {
    if (count < 1 || count > MOST_RUNS) {
      throw new InputException("The number of seeds is 1 to " + MOST_RUNS + ", not " + count + ".");
    }
    return seeds(firstSeeds(count));
  }

  /** Uses exactly these seeds. */
  public Study seeds(List<? extends Number> chosen) {
    List<Long> list = chosen.stream().map(Number::longValue).toList();
    if (list.isEmpty() || new HashSet<>(list).size() < list.size()) {
      throw new InputException("Give at least one seed, and none twice: " + list + ".");
    }
    return copy(study -> study.seeds = list);
  }

  /** Ends each run after that many generations. Of several limits, the first reached counts. */
  public Study generations(long count) {
    positive("generations", (double) count);
    return copy(study -> study.budget = new StudyLimits(count, budget.seconds(), budget.work()));
  }

  /** Ends each run after that time. Such runs cannot be repeated exactly. */
  public Study seconds(double seconds) {
    positive("seconds", seconds);
    return copy(
        study -> study.budget = new StudyLimits(budget.generations(), seconds, budget.work()));
  }

  /** Ends each run after that many moves were priced: nearly as fair as time, and repeatable. */
  public Study work(long moves) {
    positive("work", (double) moves);
    return copy(
        study -> study.budget = new StudyLimits(budget.generations(), budget.seconds(), moves));
  }

  /** Stores each finished run in the folder, and runs only what the folder lacks. */
  public Study folder(Path path) {
    return copy(study -> study.folder = path);
  }

  /** How many runs are made at once; one a core unless set. Timed runs never share a core. */
  public Study threads(int count) {
    positive("threads", count);
    return copy(study -> study.threads = count);
  }

  /**
   * Makes the runs on this machine. The stop button, or an interrupt, ends it with the runs that
   * are finished.
   */
  public StudyResults run() {
    Consumer<Tally> listener = StudyMonitor.open();
    Store store = folder == null ? null : new Store(folder);
    return conduct(
        experiment -> {
          Map<String, Outcome> outcomes =
              new ThreadRunner(experiment, store).run(threads, listener);
          return StudyResults.of(experiment.designAfterRuns(), outcomes, Origin.of(experiment));
        });
  }

  /**
   * Submits the missing runs to a cluster, and waits for them. The stop button ends the wait, and
   * not the jobs.
   */
  public StudyResults run(Slurm slurm) {
    Consumer<Tally> listener = StudyMonitor.open();
    Store store = sharedStore();
    return conduct(experiment -> slurm.submit(experiment, store).await(listener));
  }

  private StudyResults conduct(Function<Experiment, StudyResults> runner) {
    StudyResults results;
    if (destination == null) {
      results = runner.apply(experiment());
    } else {
      if (variants.size() > 1) {
        throw new InputException("A path makes its own variants. Put the others in another study.");
      }
      List<Variant> ends = budgeted(List.of(variants.get(0), new Variant("", destination, "", 0)));
      results =
          new GreedyPath(ends.get(0), ends.get(1).config(), seeds)
              .follow((steps, chosen) -> runner.apply(Experiment.of(instances, steps, chosen)));
    }
    if (folder != null) {
      ResultsCsv.writeRuns(results.rows(), folder.resolve(ResultsCsv.IN_FOLDER));
    }
    return results;
  }

  Store sharedStore() {
    if (folder == null) {
      throw new InputException(
          "A study on a cluster needs a folder that the nodes share. Add .folder(Path.of(...)).");
    }
    return new Store(folder);
  }

  Experiment experiment() {
    if (destination != null) {
      throw new InputException(
          "Each round of a path depends on the one before, so it cannot be submitted at once."
              + " Use run(slurm), which submits round by round.");
    }
    if (size() > MOST_RUNS) {
      throw new InputException(
          this + " That is more than " + Numbers.count(MOST_RUNS, "run") + ": split the study.");
    }
    return Experiment.of(instances, budgeted(variants), seeds);
  }

  private List<Variant> budgeted(List<Variant> all) {
    List<Variant> limited = new ArrayList<>();
    for (Variant variant : all) {
      Config config = variant.config();
      boolean ownLimit =
          !StudyLimits.sameLimits(config, base())
              && !StudyLimits.sameLimits(config, config.withoutLimits());
      if (ownLimit && !budget.equals(StudyLimits.NONE)) {
        throw new InputException(
            "The variant \""
                + variant.name()
                + "\" has a limit of its own, which the study's budget of "
                + budget
                + " would replace. Remove one of the two.");
      }
      limited.add(
          new Variant(variant.name(), budget.applyTo(config), variant.against(), variant.stream()));
    }
    return limited;
  }

  private Config base() {
    return variants.get(0).config();
  }

  private long size() {
    return (long) instances.size() * variants.size() * seeds.size();
  }

  private static List<Long> firstSeeds(int count) {
    return LongStream.rangeClosed(1, count).boxed().toList();
  }

  private static String checked(String name) {
    if (name.isBlank()) {
      throw new InputException("A variant needs a name.");
    }
    return name;
  }

  private static void positive(String what, double value) {
    if (!(value > 0) || Double.isInfinite(value)) {
      throw new InputException(
          "A study's " + what + " must be above 0, not " + Numbers.plain(value) + ".");
    }
  }

  @Override
  public String toString() {
    String sides =
        Numbers.count(instances.size(), "instance")
            + " × "
            + (destination == null ? Numbers.count(variants.size(), "variant") : "a greedy path")
            + " × "
            + Numbers.count(seeds.size(), "seed");
    String total = destination == null ? " = " + Numbers.count(size(), "run") : "";
    return sides + total + ", each to " + budget + ".";
  }
}

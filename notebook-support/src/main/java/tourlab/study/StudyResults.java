package tourlab.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;
import tourlab.core.Numbers;
import tourlab.core.Spelling;
import tourlab.engine.Config;
import tourlab.engine.Engine;
import tourlab.operator.Operator;
import tourlab.problem.InputException;
import tourlab.study.format.Columns;
import tourlab.study.plan.Arm;
import tourlab.study.plan.Design;
import tourlab.study.plan.Job;
import tourlab.study.result.Detail;
import tourlab.study.result.Origin;
import tourlab.study.result.Outcome;
import tourlab.study.result.ResultsCsv;
import tourlab.study.result.Run;
import tourlab.study.result.Store;
import tourlab.study.statistics.Effort;
import tourlab.study.statistics.Gaps;
import tourlab.study.statistics.Statistics;

/** The runs of a study, with its tables, its comparison and its pictures. Immutable. */
public final class StudyResults {
  private static final int FAILURES_SHOWN = 3;

  private final List<Run> rows;
  private final int missing;
  private final List<String> notes;
  private final Origin origin;
  private final Gaps gaps;

  StudyResults(List<Run> rows, int missing, List<String> notes, Origin origin, Gaps gaps) {
    this.rows = List.copyOf(rows);
    this.missing = missing;
    this.notes = notes;
    this.origin = origin;
    this.gaps = gaps;
  }

  static StudyResults of(Design design, Map<String, Outcome> outcomes, Origin origin) {
    List<Job> jobs = design.jobs();
    List<Run> rows = new ArrayList<>();
    for (Job job : jobs) {
      Outcome outcome = outcomes.get(job.key());
      if (outcome != null) {
        rows.add(new Run(job, outcome));
      }
    }
    return new StudyResults(
        rows, jobs.size() - rows.size(), design.notes(), origin, new Gaps(rows));
  }

  /** Reads a study's folder, also while it runs, or a CSV file of results. */
  public static StudyResults load(Path path) {
    if (Files.isDirectory(path)) {
      Store store = new Store(path);
      Design design = store.design();
      return of(design, store.ended(design.interleaved()), Origin.of(store));
    }
    if (!Files.exists(path)) {
      throw new InputException("There is no " + path + ". Give a study's folder or a CSV file.");
    }
    List<Run> rows = ResultsCsv.read(path);
    return new StudyResults(rows, 0, List.of(), Origin.byName(), new Gaps(rows));
  }

  /** Writes the runs to {@code NAME.csv} and their traces to {@code NAME-traces.csv}. */
  public void save(Path file) {
    if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".csv")) {
      throw new InputException(
          "Results are saved as .csv, not as "
              + file
              + ". For Markdown or LaTeX, use comparison().save or TableExport.save.");
    }
    ResultsCsv.write(rows, file);
  }

  /** Whether every run of the study ended with a solution, feasible or not. */
  public boolean complete() {
    return missing == 0 && rows.stream().noneMatch(run -> run.outcome().failed());
  }

  /** A row for each run. Its {@code row} is what {@link #reopen(int, Operator...)} takes. */
  public Table runs() {
    return keyed("runs", IntStream.range(0, rows.size()).boxed().toList(), row -> row)
        .number("cost", row -> outcome(row).cost())
        .flag("feasible", row -> outcome(row).feasible())
        .number("gap_percent", row -> gaps.of(rows.get(row)))
        .number("seconds", row -> outcome(row).seconds())
        .number("seconds_to_best", row -> outcome(row).secondsToBest())
        .whole("generations", row -> outcome(row).generations())
        .whole("work", row -> outcome(row).work())
        .text("host", row -> outcome(row).machine().host())
        .text("processor", row -> outcome(row).machine().processor())
        .text("error", row -> outcome(row).error())
        .table();
  }

  /** A row for each new best solution of each run, thinned to 100 a run. */
  public Table traces() {
    return keyed("traces", parts(Detail::trace), Part::row)
        .whole("generation", part -> part.value().generation())
        .number("seconds", part -> part.value().seconds())
        .whole("work", part -> part.value().work())
        .number("cost", part -> part.value().cost())
        .flag("feasible", part -> part.value().feasible())
        .table();
  }

  /** A row for each operator in each run. Results from a CSV file have none. */
  public Table operators() {
    return keyed("operators", parts(Detail::operators), Part::row)
        .text("operator", part -> part.value().operator())
        .text("kind", part -> part.value().kind())
        .whole("tried", part -> part.value().tried())
        .whole("applied", part -> part.value().applied())
        .number("gain", part -> part.value().gain())
        .number("seconds", part -> part.value().seconds())
        .table();
  }

  /** A row for each instance and variant: the feasible runs' mean cost with its 95% interval. */
  public Table summary() {
    List<List<Run>> cells =
        List.copyOf(groups(rows, run -> List.of(run.instance(), run.variant())).values());
    return new Columns<>("summary", cells)
        .text("instance", cell -> cell.get(0).instance())
        .text("variant", cell -> cell.get(0).variant())
        .whole("runs", List::size)
        .whole("infeasible", cell -> cell.stream().filter(r -> r.outcome().infeasible()).count())
        .whole("failed", cell -> cell.stream().filter(r -> r.outcome().failed()).count())
        .rounded("best", 2, cell -> costs(cell).min().orElse(Double.NaN))
        .rounded("worst", 2, cell -> costs(cell).max().orElse(Double.NaN))
        .rounded("mean", 2, cell -> Statistics.estimate(costs(cell).toArray()).mean())
        .rounded("low", 2, cell -> Statistics.estimate(costs(cell).toArray()).low())
        .rounded("high", 2, cell -> Statistics.estimate(costs(cell).toArray()).high())
        .table();
  }

  /** Each variant against the baseline. With several instances, each counts once. */
  public Comparison comparison() {
    return Pairing.compare(rows, false, warnings());
  }

  /** Each variant against the baseline on each instance, paired by seed. */
  public Comparison comparisonByInstance() {
    return Pairing.compare(rows, true, warnings());
  }

  /** Each variant against the one before it, for variants that build on each other. */
  public Comparison comparisonByStep() {
    List<String> order = variants().stream().map(Arm::name).toList();
    List<Run> steps = new ArrayList<>();
    for (Run run : rows) {
      Job job = run.job();
      int step = order.indexOf(run.variant());
      Arm arm = job.variant().against(step == 0 ? "" : order.get(step - 1));
      steps.add(new Run(new Job(job.instance(), arm, job.seed(), job.key()), run.outcome()));
    }
    return Pairing.compare(steps, false, warnings());
  }

  /** Where the runs of each variant ended. */
  public Distributions distributions() {
    return Distributions.of(rows, gaps);
  }

  /** Convergence along the axis of the study's budget. */
  public Convergence convergence() {
    return Convergence.of(ended(), gaps, Effort.ofBudget(rows));
  }

  /** Convergence by {@code "generations"}, {@code "seconds"} or {@code "work"}. */
  public Convergence convergence(String axis) {
    return Convergence.of(ended(), gaps, Effort.named(axis));
  }

  /** How much of the budget the runs took to come within that gap. */
  public TimeToTarget timeToTarget(double percent) {
    return TimeToTarget.of(ended(), gaps, percent, Effort.ofBudget(rows));
  }

  /** The same by {@code "generations"}, {@code "seconds"} or {@code "work"}. */
  public TimeToTarget timeToTarget(double percent, String axis) {
    return TimeToTarget.of(ended(), gaps, percent, Effort.named(axis));
  }

  /** The comparison as a grid, for a study in which exactly two settings vary. */
  public SettingsGrid heatmap() {
    List<String> varied = SettingsGrid.varied(variants());
    if (varied.size() != 2) {
      throw new InputException(
          "A heatmap needs two settings, and these vary: "
              + varied
              + ". Make the study with grid(...), or name two, as in heatmap(across, down).");
    }
    return heatmap(varied.get(0), varied.get(1));
  }

  /** The comparison of a grid of two settings, cell by cell. */
  public SettingsGrid heatmap(String across, String down) {
    return SettingsGrid.of(variants(), comparison(), across, down);
  }

  /**
   * These results beside published ones, from a CSV file with the columns {@code instance, method,
   * reference, best_gap, mean_gap}, and perhaps {@code best, worst, seconds_to_best}.
   */
  public PublishedFigures beside(Path figures) {
    return PublishedFigures.of(rows, figures);
  }

  /**
   * The runs of these instances and variants only. The baseline always stays. Choosing variants
   * after seeing the results weakens Holm's correction, so use that for pictures.
   */
  public StudyResults only(String... names) {
    Set<String> instances = groups(rows, Run::instance).keySet();
    Set<String> variants = groups(rows, Run::variant).keySet();
    List<String> chosen = List.of(names);
    for (String name : chosen) {
      if (!instances.contains(name) && !variants.contains(name)) {
        List<String> valid = Stream.concat(instances.stream(), variants.stream()).toList();
        throw new InputException(
            "No instance or variant is named \""
                + name
                + "\". The nearest are "
                + Spelling.nearest(name, valid, 3)
                + ".");
      }
    }
    boolean anyInstance = Collections.disjoint(chosen, instances);
    boolean anyVariant = Collections.disjoint(chosen, variants);
    List<Run> kept =
        rows.stream()
            .filter(run -> anyInstance || chosen.contains(run.instance()))
            .filter(
                run ->
                    anyVariant
                        || chosen.contains(run.variant())
                        || run.job().variant().against().isEmpty())
            .toList();
    return new StudyResults(kept, missing, notes, origin, gaps);
  }

  /**
   * An engine at the start of that row's run: {@code run()} repeats it. A timed run is limited by
   * the work that it did.
   *
   * @param custom the user's operators, if the results were loaded from disk
   */
  public Engine reopen(int row, Operator... custom) {
    if (row < 0 || row >= rows.size()) {
      throw new InputException(
          "There is no row " + row + " among " + Numbers.count(rows.size(), "run") + ", from 0.");
    }
    Run run = rows.get(row);
    Config config = origin.config(run.job(), custom);
    if (config.seconds().isPresent() && run.outcome().work() > 0) {
      config = config.withoutLimits().withWork(run.outcome().work());
    }
    return Engine.start(origin.instance(run.job()), config);
  }

  /** The same, by name. */
  public Engine reopen(String instance, String variant, long seed, Operator... custom) {
    for (int row = 0; row < rows.size(); row++) {
      Run run = rows.get(row);
      if (run.instance().equals(instance)
          && run.variant().equals(variant)
          && run.job().seed() == seed) {
        return reopen(row, custom);
      }
    }
    throw new InputException(
        "There is no run of "
            + variant
            + " on "
            + instance
            + " with seed "
            + seed
            + ". See runs().");
  }

  private List<String> warnings() {
    List<String> warnings = new ArrayList<>(notes);
    if (missing > 0) {
      warnings.add(
          "The study still lacks "
              + Numbers.count(missing, "run")
              + ". Run it again to finish it.");
    }
    List<Run> failed = rows.stream().filter(run -> run.outcome().failed()).toList();
    Collection<List<Run>> causes = groups(failed, run -> run.outcome().error()).values();
    for (List<Run> same : causes.stream().limit(FAILURES_SHOWN).toList()) {
      Run first = same.get(0);
      warnings.add(
          Numbers.count(same.size(), "run")
              + " failed, first "
              + first.job()
              + ": "
              + first.outcome().error());
    }
    if (causes.size() > FAILURES_SHOWN) {
      warnings.add(Numbers.count(failed.size(), "run") + " failed in all: see runs().");
    }
    Map<String, List<Run>> infeasible =
        groups(rows.stream().filter(run -> run.outcome().infeasible()).toList(), Run::variant);
    if (!infeasible.isEmpty()) {
      warnings.add(
          "Runs that found nothing feasible lose to feasible ones, and are in no mean: "
              + infeasible.entrySet().stream()
                  .map(entry -> entry.getValue().size() + " of \"" + entry.getKey() + "\"")
                  .collect(Collectors.joining(", "))
              + ".");
    }
    return warnings;
  }

  private record Part<T>(int row, T value) {}

  private <T> List<Part<T>> parts(Function<Detail, List<T>> of) {
    List<Part<T>> parts = new ArrayList<>();
    for (int row = 0; row < rows.size(); row++) {
      for (T value : of.apply(outcome(row).detail().get())) {
        parts.add(new Part<>(row, value));
      }
    }
    return parts;
  }

  private <T> Columns<T> keyed(
      String name, List<T> items, java.util.function.ToIntFunction<T> row) {
    return new Columns<>(name, items)
        .whole("row", row::applyAsInt)
        .text("instance", item -> rows.get(row.applyAsInt(item)).instance())
        .text("variant", item -> rows.get(row.applyAsInt(item)).variant())
        .whole("seed", item -> rows.get(row.applyAsInt(item)).job().seed());
  }

  private Outcome outcome(int row) {
    return rows.get(row).outcome();
  }

  private List<Run> ended() {
    return rows.stream().filter(run -> !run.outcome().failed()).toList();
  }

  private List<Arm> variants() {
    return groups(rows, Run::variant).values().stream()
        .map(runs -> runs.get(0).job().variant())
        .toList();
  }

  private static DoubleStream costs(List<Run> runs) {
    return runs.stream().map(Run::outcome).filter(Outcome::feasible).mapToDouble(Outcome::cost);
  }

  List<Run> rows() {
    return rows;
  }

  static List<Detail.Step> traceOf(Run run) {
    List<Detail.Step> trace = run.outcome().detail().get().trace();
    if (trace.isEmpty()) {
      throw new InputException(
          "There is no trace of "
              + run.job()
              + ". Load the study's folder, or a CSV file that save() wrote, in its first order and"
              + " with its -traces.csv beside it.");
    }
    return trace;
  }

  /** Groups in the order of their first members. */
  static <T, K> Map<K, List<T>> groups(List<T> items, Function<T, K> key) {
    return items.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }

  @Override
  public String toString() {
    String size =
        Numbers.count(rows.size(), "run")
            + " of "
            + Numbers.count(variants().size(), "variant")
            + " on "
            + Numbers.count(groups(rows, Run::instance).size(), "instance")
            + ".";
    return variants().size() > 1
        ? size + " " + comparison()
        : size + warnings().stream().map(w -> "\nWarning: " + w).collect(Collectors.joining());
  }
}

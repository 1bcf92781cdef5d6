package tourlab.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import tech.tablesaw.api.Table;
import tourlab.core.NumberText;
import tourlab.problem.InputException;
import tourlab.study.format.CsvLine;
import tourlab.study.plan.InstanceSummary;
import tourlab.study.result.CollectedRuns;
import tourlab.study.result.Grouping;
import tourlab.study.result.PartialResults;
import tourlab.study.result.RunOutcome;
import tourlab.study.result.RunRecord;
import tourlab.study.statistics.PairedStatistics;
import tourlab.table.TableBuilder;

/**
 * A study's results beside figures from the literature. All gaps are in percent above the cost that
 * the publication took as the best known. There is no significance test, because papers do not give
 * single runs.
 */
public final class PublishedFigures {
  private static final List<String> COLUMNS =
      List.of("instance", "method", "reference", "best_gap", "mean_gap");

  private final List<Figure> figures;
  private final List<String> variants;
  private final List<String> warnings;

  /**
   * The results of one method on one instance. An unknown number is NaN.
   *
   * @param instance the instance's name
   * @param method the name of a published method or of a variant
   * @param measured whether the method is one of the study's variants
   * @param reference the cost that the publication took as the best known
   * @param bestKnownToday the best known cost that is stored with the instance
   * @param best the cost of the best run
   * @param worst the cost of the worst run
   * @param bestGap the best run's gap, in percent above the reference
   * @param meanGap the runs' mean gap, in percent above the reference
   * @param meanLow the lower end of the mean gap's 95% confidence interval over the seeds
   * @param meanHigh the upper end of the mean gap's 95% confidence interval over the seeds
   * @param secondsToBest the mean time that a run took to find its best solution
   * @param leftOut the number of runs that were infeasible or failed
   */
  public record Figure(
      String instance,
      String method,
      boolean measured,
      double reference,
      double bestKnownToday,
      double best,
      double worst,
      double bestGap,
      double meanGap,
      double meanLow,
      double meanHigh,
      double secondsToBest,
      int leftOut) {}

  private PublishedFigures(List<Figure> figures, List<String> variants, List<String> warnings) {
    this.warnings = List.copyOf(warnings);
    this.figures = List.copyOf(figures);
    this.variants = variants;
  }

  static PublishedFigures of(CollectedRuns collected, Path file) {
    List<RunRecord> runs = collected.rows();
    Map<String, List<RunRecord>> byInstance = Grouping.of(runs, RunRecord::instance);
    List<String> variants = runs.stream().map(RunRecord::variant).distinct().toList();
    Map<String, Double> references = new LinkedHashMap<>();
    List<Figure> figures = new ArrayList<>();
    Set<String> changed = new LinkedHashSet<>();
    collected.instances().stream()
        .filter(instance -> instance.hasRules() && Double.isNaN(instance.bestKnown()))
        .forEach(instance -> changed.add(instance.name()));
    Set<List<String>> seen = new HashSet<>();
    CsvLine.forEach(
        file,
        COLUMNS,
        line -> {
          String instance = line.text("instance").strip();
          String method = line.text("method").strip();
          if (instance.isEmpty() || method.isEmpty()) {
            throw line.fault("it needs both an instance and a method.");
          } else if (!seen.add(List.of(instance, method))) {
            throw line.fault(method + " on " + instance + " is there twice. Remove one.");
          }
          List<RunRecord> instanceRuns = byInstance.get(instance);
          double reference = line.number("reference");
          if (!(reference > 0) || reference != references.getOrDefault(instance, reference)) {
            throw line.fault(
                "reference must be a cost above 0, the same in all of an instance's rows.");
          }
          if (variants.contains(method)) {
            throw line.fault("a variant has the name of this method. Rename one.");
          }
          if (instanceRuns != null && !changed.contains(instance)) {
            if (references.put(instance, reference) == null) {
              Grouping.of(instanceRuns, RunRecord::variant)
                  .values()
                  .forEach(group -> figures.add(measured(group, reference)));
            }
            figures.add(published(line, method, instanceRuns.get(0).planned().instance()));
          }
        });
    String leftOut =
        "Published figures are not shown for "
            + changed
            + ", because rules change the problem. If the figures are for the changed problem, give"
            + " the instance its best known cost after adding the rules.";
    if (figures.isEmpty()) {
      throw new InputException(
          changed.isEmpty()
              ? file + " has no figure for any of " + byInstance.keySet() + "."
              : leftOut);
    }
    List<String> warnings = collected.missingAndFailedWarnings();
    warnings.addAll(changed.isEmpty() ? List.of() : List.of(leftOut));
    return new PublishedFigures(figures, variants, warnings);
  }

  private static Figure published(CsvLine line, String method, InstanceSummary instance) {
    return new Figure(
        instance.name(),
        method,
        false,
        line.number("reference"),
        instance.bestKnown(),
        line.number("best"),
        line.number("worst"),
        line.number("best_gap"),
        line.number("mean_gap"),
        Double.NaN,
        Double.NaN,
        line.number("seconds_to_best"),
        0);
  }

  private static Figure measured(List<RunRecord> runs, double reference) {
    List<RunOutcome> feasible =
        runs.stream().map(RunRecord::outcome).filter(RunOutcome::feasible).toList();
    double[] costs = feasible.stream().mapToDouble(RunOutcome::cost).toArray();
    PairedStatistics.Estimate gap =
        PairedStatistics.estimate(
            Arrays.stream(costs).map(c -> 100 * (c / reference - 1)).toArray());
    double best = Arrays.stream(costs).min().orElse(Double.NaN);
    return new Figure(
        runs.get(0).instance(),
        runs.get(0).variant(),
        true,
        reference,
        runs.get(0).planned().instance().bestKnown(),
        best,
        Arrays.stream(costs).max().orElse(Double.NaN),
        100 * (best / reference - 1),
        gap.mean(),
        gap.low(),
        gap.high(),
        feasible.stream().mapToDouble(RunOutcome::secondsToBest).average().orElse(Double.NaN),
        runs.size() - feasible.size());
  }

  /** Returns all measured and published figures. */
  public List<Figure> figures() {
    return figures;
  }

  /**
   * Returns the warnings about the study's missing and failed runs, and about instances that are
   * left out.
   */
  public List<String> warnings() {
    return warnings;
  }

  /**
   * Returns a table of the study's first variant beside one published method, with a row for each
   * instance.
   */
  public Table table(String method) {
    Map<String, Figure> theirs = of(method);
    Map<String, Figure> ours = of(variants.get(0));
    record Both(Figure ours, Figure theirs) {}
    List<Both> rows =
        theirs.values().stream()
            .filter(figure -> ours.containsKey(figure.instance()))
            .map(figure -> new Both(Objects.requireNonNull(ours.get(figure.instance())), figure))
            .toList();
    return PartialResults.marked(
        TableBuilder.of(variants.get(0) + " beside " + method, rows)
            .stringColumn("instance", row -> row.ours().instance())
            .doubleColumn("known then", row -> row.ours().reference())
            .doubleColumn("known today", row -> row.ours().bestKnownToday())
            .roundedColumn("best", 2, row -> row.ours().best())
            .doubleColumn("their best", row -> row.theirs().best())
            .roundedColumn("worst", 2, row -> row.ours().worst())
            .doubleColumn("their worst", row -> row.theirs().worst())
            .roundedColumn("mean gap", 2, row -> row.ours().meanGap())
            .roundedColumn("±", 2, row -> row.ours().meanHigh() - row.ours().meanGap())
            .doubleColumn("their gap", row -> row.theirs().meanGap())
            .roundedColumn("s to best", 2, row -> row.ours().secondsToBest())
            .doubleColumn("their s", row -> row.theirs().secondsToBest())
            .longColumn("left out", row -> row.ours().leftOut())
            .table(),
        warnings);
  }

  /** Returns a table of the methods' mean gaps, with a row for each instance. */
  public Table meanGaps() {
    return tableByMethod("mean gap, %", Figure::meanGap);
  }

  /** Returns a table of the gaps of the methods' best runs, with a row for each instance. */
  public Table bestGaps() {
    return tableByMethod("gap of the best run, %", Figure::bestGap);
  }

  private Table tableByMethod(String name, ToDoubleFunction<Figure> value) {
    List<String> instances = figures.stream().map(Figure::instance).distinct().toList();
    TableBuilder<String> columns =
        TableBuilder.of(name, instances).stringColumn("instance", instance -> instance);
    for (String method : methods()) {
      Map<String, Figure> byInstance = of(method);
      if (byInstance.values().stream().mapToDouble(value).anyMatch(Double::isFinite)) {
        columns.roundedColumn(
            method,
            2,
            i -> byInstance.containsKey(i) ? value.applyAsDouble(byInstance.get(i)) : Double.NaN);
      }
    }
    return PartialResults.marked(columns.table(), warnings);
  }

  /**
   * Returns a table of each published method's average gaps, beside those of the study's first
   * variant on the same instances.
   */
  public Table averages() {
    Map<String, Figure> ours = of(variants.get(0));
    List<Collection<Figure>> rows =
        methods().stream().filter(m -> !variants.contains(m)).map(m -> of(m).values()).toList();
    return PartialResults.marked(
        TableBuilder.of("averages, %", rows)
            .stringColumn("method", row -> row.iterator().next().method())
            .longColumn("instances", Collection::size)
            .roundedColumn("its best gap", 2, row -> average(row, Figure::bestGap))
            .roundedColumn("our best gap", 2, row -> average(matching(row, ours), Figure::bestGap))
            .roundedColumn("its mean gap", 2, row -> average(row, Figure::meanGap))
            .roundedColumn("our mean gap", 2, row -> average(matching(row, ours), Figure::meanGap))
            .table(),
        warnings);
  }

  private static List<Figure> matching(Collection<Figure> theirs, Map<String, Figure> ours) {
    // An average over fewer instances than the published average would not be comparable.
    return theirs.stream().allMatch(f -> ours.containsKey(f.instance()))
        ? theirs.stream().map(f -> Objects.requireNonNull(ours.get(f.instance()))).toList()
        : List.of();
  }

  private static double average(Collection<Figure> some, ToDoubleFunction<Figure> value) {
    return some.stream().mapToDouble(value).average().orElse(Double.NaN);
  }

  private List<String> methods() {
    return figures.stream().map(Figure::method).distinct().toList();
  }

  private Map<String, Figure> of(String method) {
    Map<String, Figure> instanceRuns = new LinkedHashMap<>();
    figures.stream()
        .filter(f -> f.method().equals(method))
        .forEach(f -> instanceRuns.put(f.instance(), f));
    if (instanceRuns.isEmpty()) {
      throw new InputException("There is no method \"" + method + "\" among " + methods() + ".");
    }
    return instanceRuns;
  }

  @Override
  public String toString() {
    long instances = figures.stream().map(Figure::instance).distinct().count();
    return Comparison.toText(
        String.join(", ", methods()) + " on " + NumberText.count(instances, "instance"),
        List.of(),
        warnings);
  }
}

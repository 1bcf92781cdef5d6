package tourlab.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;
import tourlab.core.Arguments;
import tourlab.core.NumberText;
import tourlab.operator.Operator;
import tourlab.problem.InputException;
import tourlab.problem.Solution;
import tourlab.study.plan.InstanceSummary;
import tourlab.study.plan.StoredRules;
import tourlab.study.plan.StoredVariant;
import tourlab.study.result.CollectedRuns;
import tourlab.study.result.Grouping;
import tourlab.study.result.PartialResults;
import tourlab.study.result.RunOutcome;
import tourlab.study.result.RunRecord;
import tourlab.table.TableBuilder;

/**
 * The trade-off between two objectives, both of which are minimised. Each feasible run gives a
 * point, from the unweighted parts of its cost. A point is dominated if another point of the same
 * instance is better in one objective and no worse in the other. The remaining points form that
 * instance's Pareto front. The class is immutable.
 *
 * <pre>{@code
 * Study.of(instance.with(Cost.BALANCE)).sweepWeight("balance", 0, 0.5, 1, 2, 4)
 *     .seeds(3).generations(200).run().tradeOff("distance", "balance")
 * }</pre>
 */
public final class TradeOff {
  private final CollectedRuns collected;
  private final String across;
  private final String up;
  private final List<String> swept;
  private final List<Point> points = new ArrayList<>();

  /**
   * A pair of values at which one or more runs ended.
   *
   * @param instance the instance's name, without its weights
   * @param x the value of the objective {@code across()}
   * @param y the value of the objective {@code up()}
   * @param dominated whether the point is off the Pareto front
   * @param weights the weightings that led to the point, in the study's order. Each has a weight
   *     for each of the {@code sweptCosts()}.
   * @param variants the variants that reached the point
   * @param rows the runs that ended at the point, as rows of the results' {@code runs()}
   */
  public record Point(
      String instance,
      double x,
      double y,
      boolean dominated,
      List<List<Double>> weights,
      List<String> variants,
      List<Integer> rows) {
    /** Makes immutable copies of the lists. */
    public Point {
      weights = weights.stream().map(List::copyOf).toList();
      variants = List.copyOf(variants);
      rows = List.copyOf(rows);
    }

    /** Returns the weights as text: {@code 0.5, 1}, or {@code 1/20, 2/20} for two swept costs. */
    public String label() {
      return weights.stream()
          .map(one -> one.stream().map(Point::weightText).collect(Collectors.joining("/")))
          .collect(Collectors.joining(", "));
    }

    private static String weightText(double weight) {
      return Double.isNaN(weight) ? "-" : NumberText.significant(weight, 6);
    }

    @Override
    public String toString() {
      return describe("x", "y", "weight");
    }

    private String describe(String across, String up, String weight) {
      return "%s: %s %s, %s %s"
              .formatted(instance, across, NumberText.cost(x), up, NumberText.cost(y))
          + (label().isEmpty() ? "" : ", with " + weight + " " + label())
          + (dominated ? " (dominated)" : "");
    }
  }

  private TradeOff(CollectedRuns collected, String across, String up) {
    this.collected = collected;
    this.across = across;
    this.up = up;
    swept = collected.sweptCosts();
    List<Integer> counted =
        IntStream.range(0, collected.rows().size())
            .filter(row -> run(row).outcome().feasible() && !Double.isNaN(x(row) + y(row)))
            .boxed()
            .toList();
    Grouping.of(counted, row -> run(row).planned().instance().family()).forEach(this::addPoints);
  }

  static TradeOff of(CollectedRuns collected) {
    String other =
        Stream.concat(collected.sweptCosts().stream(), collected.parts().stream())
            .filter(part -> !part.equals(StoredRules.DISTANCE))
            .findFirst()
            .orElse(StoredRules.DISTANCE);
    return of(collected, StoredRules.DISTANCE, other);
  }

  static TradeOff of(CollectedRuns collected, String across, String up) {
    List<String> chosen =
        List.of(Arguments.checkNotNull(across, "across"), Arguments.checkNotNull(up, "up"));
    List<String> parts = collected.parts();
    if (parts.size() < 2) {
      throw new InputException(
          "A trade-off needs two objectives, but these runs have only the distance. Study an"
              + " instance with a further cost, such as instance.with(Cost.BALANCE), and call"
              + " sweepWeight.");
    } else if (across.equals(up) || !parts.containsAll(chosen)) {
      throw new InputException(
          "A trade-off needs two different parts of the cost, not "
              + chosen
              + ". The parts are "
              + parts
              + ".");
    }
    return new TradeOff(collected, across, up);
  }

  private RunRecord run(int row) {
    return collected.rows().get(row);
  }

  private double x(int row) {
    return run(row).outcome().part(across);
  }

  private double y(int row) {
    return run(row).outcome().part(up);
  }

  /** Adds the points of one instance, in ascending order of x and then of y. */
  private void addPoints(String instance, List<Integer> rows) {
    double lowest = Double.POSITIVE_INFINITY;
    for (List<Integer> column : ties(rows, across)) {
      for (List<Integer> same : ties(column, up)) {
        List<Integer> ordered = same.stream().sorted().toList();
        int first = ordered.get(0);
        boolean dominated = y(first) > lowest || RunOutcome.close(y(first), lowest);
        lowest = Math.min(lowest, y(first));
        points.add(
            new Point(
                instance,
                x(first),
                y(first),
                dominated,
                ordered.stream()
                    .map(row -> swept.stream().map(run(row)::weight).toList())
                    .distinct()
                    .toList(),
                ordered.stream().map(row -> run(row).variant()).distinct().toList(),
                ordered));
      }
    }
  }

  /** Sorts runs by an objective, and groups those whose values differ only by rounding. */
  private List<List<Integer>> ties(List<Integer> rows, String objective) {
    List<List<Integer>> groups = new ArrayList<>();
    double first = Double.NaN;
    for (int row :
        rows.stream()
            .sorted(Comparator.comparingDouble(one -> run(one).outcome().part(objective)))
            .toList()) {
      double value = run(row).outcome().part(objective);
      if (!RunOutcome.close(value, first)) {
        groups.add(new ArrayList<>());
        first = value;
      }
      groups.get(groups.size() - 1).add(row);
    }
    return groups;
  }

  /** Returns the name of the objective on the horizontal axis. */
  public String across() {
    return across;
  }

  /** Returns the name of the objective on the vertical axis. */
  public String up() {
    return up;
  }

  /** Returns the names of the costs whose weight varies between the runs on an instance. */
  public List<String> sweptCosts() {
    return swept;
  }

  /** Returns the names of the variants, whose runs all count towards the same fronts. */
  public List<String> variants() {
    return collected.variants().stream().map(StoredVariant::name).toList();
  }

  /** Returns all distinct points, instance by instance, in ascending order of x. */
  public List<Point> points() {
    return List.copyOf(points);
  }

  /** Returns the points that are not dominated, instance by instance, in ascending order of x. */
  public List<Point> front() {
    return points.stream().filter(point -> !point.dominated).toList();
  }

  /** Returns a line of text for each point of the front. */
  List<String> frontLines() {
    String weight = String.join("/", swept) + " weight";
    return front().stream().map(point -> point.describe(across, up, weight)).toList();
  }

  /**
   * Returns a solution for each point of the {@link #front()}, in the same order. Each solution has
   * the weights of the first run that reached its point.
   *
   * @param custom your own operators, which are needed if the results come from a CSV file
   */
  public List<Solution> solutions(Operator... custom) {
    return front().stream()
        .map(point -> collected.resolver().solution(run(point.rows.get(0)), custom))
        .toList();
  }

  /** Returns the warnings about the study, and about the runs that have no point. */
  public List<String> warnings() {
    List<String> warnings = collected.missingAndFailedWarnings();
    warnings.addAll(collected.notes());
    Map<String, List<RunRecord>> infeasible =
        Grouping.of(
            collected.rows().stream().filter(run -> run.outcome().infeasible()).toList(),
            run -> run.planned().instance().family());
    infeasible.forEach(
        (instance, runs) ->
            warnings.add(
                "This leaves out "
                    + NumberText.count(runs.size(), "run")
                    + " on "
                    + instance
                    + " that found no feasible solution."));
    collected.instances().stream()
        .filter(one -> !has(one, across) || !has(one, up))
        .map(InstanceSummary::family)
        .distinct()
        .forEach(
            name ->
                warnings.add("This leaves out " + name + ", which lacks one of the two costs."));
    return List.copyOf(warnings);
  }

  private boolean has(InstanceSummary instance, String part) {
    return part.equals(StoredRules.DISTANCE)
        || instance.rules().weights().containsKey(part)
        || collected.rows().stream()
            .anyMatch(
                run ->
                    run.instance().equals(instance.name())
                        && run.outcome().parts().containsKey(part));
  }

  /**
   * Returns a table with a row for each point. Pass a number from the column {@code row} to the
   * results' {@code solution} or {@code reopen}.
   */
  public Table table() {
    Table table =
        TableBuilder.of("trade-off", points)
            .stringColumn("instance", Point::instance)
            .booleanColumn("pareto", point -> !point.dominated)
            .stringColumn("weights", Point::label)
            .stringColumn("variants", point -> String.join(", ", point.variants))
            .intColumn("runs", point -> point.rows.size())
            .intColumn("row", point -> point.rows.get(0))
            .doubleColumn(across, Point::x)
            .doubleColumn(up, Point::y)
            .table();
    return PartialResults.marked(table, collected.missingAndFailedWarnings());
  }

  @Override
  public String toString() {
    List<Point> front = front();
    String objectives = across + " and " + up;
    if (front.isEmpty()) {
      return "No run has found a feasible solution, so there is no front of " + objectives + ".";
    }
    long instances = front.stream().map(Point::instance).distinct().count();
    String size =
        NumberText.count(front.size(), "point")
            + " from "
            + NumberText.count(points.stream().mapToInt(point -> point.rows.size()).sum(), "run")
            + (PartialResults.isPartial(warnings()) ? " of an unfinished study" : "");
    if (instances > 1) {
      return "The Pareto fronts of %s on %s have %s."
          .formatted(objectives, NumberText.count(instances, "instance"), size);
    }
    Point first = front.get(0);
    Point last = front.get(front.size() - 1);
    return "The Pareto front on %s has %s: %s."
        .formatted(
            first.instance,
            size,
            front.size() == 1
                ? "%s %s with %s %s"
                    .formatted(across, NumberText.cost(first.x), up, NumberText.cost(first.y))
                : "%s falls from %s to %s as %s rises from %s to %s"
                    .formatted(
                        up,
                        NumberText.cost(first.y),
                        NumberText.cost(last.y),
                        across,
                        NumberText.cost(first.x),
                        NumberText.cost(last.x)));
  }
}

package tourlab.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import tourlab.core.Numbers;
import tourlab.study.Comparison.Unit;
import tourlab.study.Comparison.Verdict;
import tourlab.study.plan.Arm;
import tourlab.study.result.Outcome;
import tourlab.study.result.Run;
import tourlab.study.statistics.Statistics;

/** Matches each run with the baseline's on the same instance and seed, and compares them. */
final class Pairing {
  /** Differences are rounded to this share of a percent, so that rounding error breaks no tie. */
  private static final double GRAIN = 1e-9;

  /** Beyond any difference in cost, since any feasible solution beats any infeasible one. */
  private static final double DECISIVE = 1e30;

  private Pairing() {}

  private record Place(String instance, String variant, long seed) {}

  private record Pair(String instance, Outcome variant, Outcome baseline) {
    boolean failed() {
      return variant.failed() || baseline.failed();
    }

    boolean feasible() {
      return variant.feasible() && baseline.feasible();
    }
  }

  /** One row's pairs, and each unit's difference: as it is ranked, and in cost where it has one. */
  private record Sample(
      Arm variant, String instance, List<Pair> pairs, List<Double> ranked, List<Double> costs) {}

  /**
   * Compares the variants.
   *
   * @param separately whether each instance gets rows of its own
   */
  static Comparison compare(List<Run> runs, boolean separately, List<String> notes) {
    Map<Place, Outcome> outcomes = new HashMap<>();
    runs.forEach(
        run ->
            outcomes.put(
                new Place(run.instance(), run.variant(), run.job().seed()), run.outcome()));
    boolean several = runs.stream().map(Run::instance).distinct().count() > 1;
    Unit unit = several && !separately ? Unit.INSTANCE : Unit.SEED;
    List<Sample> samples = new ArrayList<>();
    List<String> warnings = new ArrayList<>(notes);
    for (List<Run> own : StudyResults.groups(runs, Run::variant).values()) {
      Arm variant = own.get(0).job().variant();
      List<Pair> pairs = new ArrayList<>();
      for (Run run : own) {
        Outcome base = outcomes.get(new Place(run.instance(), variant.against(), run.job().seed()));
        if (base != null) {
          pairs.add(new Pair(run.instance(), run.outcome(), base));
        }
      }
      if (pairs.isEmpty()) {
        continue;
      }
      warnings.addAll(doubts(variant, pairs, runs));
      if (several && separately) {
        StudyResults.groups(pairs, Pair::instance)
            .forEach((name, some) -> samples.add(sample(variant, name, some, unit)));
      } else {
        samples.add(sample(variant, "", pairs, unit));
      }
    }
    List<Comparison.Row> rows = rows(samples);
    warnings.addAll(doubts(rows, unit));
    return new Comparison(unit, rows, warnings.stream().distinct().toList());
  }

  private static Sample sample(Arm variant, String instance, List<Pair> pairs, Unit unit) {
    List<Double> ranked = new ArrayList<>();
    List<Double> costs = new ArrayList<>();
    List<Pair> ended = pairs.stream().filter(pair -> !pair.failed()).toList();
    for (List<Pair> ofInstance : StudyResults.groups(ended, Pair::instance).values()) {
      double scale = mean(ofInstance, pair -> pair.baseline().cost());
      List<List<Pair>> units =
          unit == Unit.INSTANCE ? List.of(ofInstance) : ofInstance.stream().map(List::of).toList();
      for (List<Pair> members : units) {
        double gap = mean(members, pair -> pair.variant().cost() - pair.baseline().cost());
        double percent = gap == 0 ? 0 : Math.rint(100 * gap / scale / GRAIN) * GRAIN;
        int surplus =
            count(members, p -> p.variant().infeasible())
                - count(members, p -> p.baseline().infeasible());
        if (Double.isNaN(percent)) {
          ranked.add(surplus * DECISIVE);
        } else {
          costs.add(percent);
          ranked.add(surplus == 0 ? percent : surplus * DECISIVE);
        }
      }
    }
    return new Sample(variant, instance, pairs, ranked, costs);
  }

  private static List<Comparison.Row> rows(List<Sample> samples) {
    List<Statistics.RankTest> tests =
        samples.stream().map(sample -> Statistics.signedRank(array(sample.ranked()))).toList();
    double[] corrected = Statistics.holm(tests.stream().mapToDouble(t -> t.p()).toArray());
    List<Comparison.Row> rows = new ArrayList<>();
    for (int i = 0; i < samples.size(); i++) {
      Sample sample = samples.get(i);
      Statistics.Estimate estimate = Statistics.estimate(array(sample.costs()));
      Verdict side = tests.get(i).direction() < 0 ? Verdict.BETTER : Verdict.WORSE;
      rows.add(
          new Comparison.Row(
              sample.variant().name(),
              sample.variant().against(),
              sample.instance(),
              estimate.mean(),
              estimate.low(),
              estimate.high(),
              tests.get(i).p(),
              corrected[i],
              count(sample.ranked(), d -> d < 0),
              count(sample.ranked(), d -> d == 0),
              count(sample.ranked(), d -> d > 0),
              count(sample.pairs(), pair -> pair.variant().infeasible()),
              count(sample.pairs(), pair -> pair.baseline().infeasible()),
              count(sample.pairs(), Pair::failed),
              corrected[i] < Statistics.LEVEL ? side : Verdict.NOT_DISTINGUISHABLE));
    }
    return rows;
  }

  private static List<String> doubts(Arm variant, List<Pair> pairs, List<Run> runs) {
    List<String> doubts = new ArrayList<>();
    String both = "\"" + variant.name() + "\" and \"" + variant.against() + "\"";
    List<Pair> ended = pairs.stream().filter(pair -> !pair.failed()).toList();
    if (!ended.isEmpty()
        && ended.stream().allMatch(p -> p.variant().cost() == p.baseline().cost())) {
      boolean sameSearch = ended.stream().allMatch(p -> p.variant().sameCourse(p.baseline()));
      doubts.add(
          "The runs of "
              + both
              + (sameSearch
                  ? " are identical: the change has no effect under this budget."
                  : " end at identical costs: try harder instances or a smaller budget."));
    }
    if (variant.limitedBy("seconds")) {
      Set<String> processors = new TreeSet<>();
      for (Pair pair : ended) {
        processors.add(pair.variant().machine().processor());
        processors.add(pair.baseline().machine().processor());
      }
      if (processors.size() > 1) {
        doubts.add(
            "Timed runs were made on different processors, "
                + processors
                + ", so some got more done. Use a work budget, or one kind of node.");
      }
    }
    Arm base =
        runs.stream()
            .map(run -> run.job().variant())
            .filter(arm -> arm.name().equals(variant.against()))
            .findFirst()
            .orElseThrow();
    if (Stream.of("generations", "seconds", "work")
        .anyMatch(
            l -> variant.settings().path(l).asDouble() != base.settings().path(l).asDouble())) {
      doubts.add(both + " have different limits. Give the study one budget to make it fair.");
    }
    return doubts;
  }

  private static List<String> doubts(List<Comparison.Row> rows, Unit unit) {
    List<String> doubts = new ArrayList<>();
    int most = rows.stream().mapToInt(r -> r.wins() + r.ties() + r.losses()).max().orElse(0);
    int fewest = Statistics.fewestPairs(rows.size());
    if (!rows.isEmpty() && most < fewest) {
      String noun = unit.name().toLowerCase(Locale.ROOT);
      doubts.add(
          "With "
              + Numbers.count(most, noun)
              + " no verdict is possible, however large the difference: it takes at least "
              + fewest
              + "."
              + (unit == Unit.INSTANCE ? " comparisonByInstance() judges each on its own." : ""));
    }
    for (Comparison.Row row : rows) {
      if ((row.verdict() == Verdict.BETTER && row.difference() > 0)
          || (row.verdict() == Verdict.WORSE && row.difference() < 0)) {
        doubts.add(
            "For \""
                + row.label()
                + "\" the mean points away from the verdict, which goes by rank. Look at"
                + " distributions().");
      }
    }
    return doubts;
  }

  /** Over the pairs in which both runs are feasible; NaN if there is none. */
  private static double mean(List<Pair> pairs, ToDoubleFunction<Pair> value) {
    return pairs.stream().filter(Pair::feasible).mapToDouble(value).average().orElse(Double.NaN);
  }

  private static <T> int count(List<T> items, Predicate<T> condition) {
    return (int) items.stream().filter(condition).count();
  }

  private static double[] array(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }
}

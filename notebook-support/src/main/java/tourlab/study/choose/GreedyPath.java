package tourlab.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import tourlab.engine.Config;
import tourlab.problem.InputException;
import tourlab.study.plan.StudyLimits;
import tourlab.study.plan.Variant;

/**
 * Ablation analysis: from one configuration to another, one setting at a time, always by the change
 * that buys most.
 */
final class GreedyPath {
  private final Variant start;
  private final Config destination;
  private final List<Long> seeds;

  GreedyPath(Variant start, Config destination, List<Long> seeds) {
    this.start = start;
    this.destination = destination;
    this.seeds = seeds;
  }

  /**
   * Chooses the steps on the study's seeds, and measures them on as many fresh ones: the runs that
   * made a change look best would overstate it.
   */
  StudyResults follow(BiFunction<List<Variant>, List<Long>, StudyResults> runner) {
    List<Variant> steps = new ArrayList<>(List.of(start));
    Set<String> left = new LinkedHashSet<>(differences(start.config()));
    if (left.isEmpty()) {
      throw new InputException("The path ends where it begins: no setting differs.");
    }
    while (!left.isEmpty()) {
      Variant here = steps.get(steps.size() - 1);
      List<Variant> candidates = candidates(here, left, steps.size());
      Variant chosen = candidates.get(0);
      if (candidates.size() > 1) {
        Variant base = new Variant(here.name(), here.config(), "", 0);
        StudyResults round =
            runner.apply(Stream.concat(Stream.of(base), candidates.stream()).toList(), seeds);
        if (Thread.currentThread().isInterrupted()) {
          return round;
        }
        chosen = best(candidates, round.comparison());
      }
      steps.add(chosen);
      left.retainAll(differences(chosen.config()));
    }
    long last = Collections.max(seeds);
    return runner.apply(
        steps, LongStream.rangeClosed(last + 1, last + seeds.size()).boxed().toList());
  }

  private List<String> differences(Config config) {
    Map<String, Object> settings = config.settings();
    return destination.settings().keySet().stream()
        .filter(setting -> !setting.equals("seed") && !StudyLimits.isLimit(setting))
        .filter(s -> !Objects.equals(settings.get(s), destination.settings().get(s)))
        .toList();
  }

  /** The changes that are valid on their own; failing any, all that are left, as one step. */
  private List<Variant> candidates(Variant here, Set<String> left, int number) {
    List<Variant> candidates = new ArrayList<>();
    for (String setting : left) {
      String name = number + ". " + Study.label(setting, destination.settings().get(setting));
      changed(here.config(), setting)
          .ifPresent(config -> candidates.add(new Variant(name, config, here.name(), 0)));
    }
    return candidates.isEmpty()
        ? List.of(new Variant(number + ". " + String.join(", ", left), destination, here.name(), 0))
        : candidates;
  }

  private Optional<Config> changed(Config config, String setting) {
    try {
      return Optional.of(config.with(destination, setting));
    } catch (InputException needsAnotherChangeFirst) {
      return Optional.empty();
    }
  }

  private static Variant best(List<Variant> candidates, Comparison comparison) {
    Comparator<Comparison.Row> order =
        Comparator.comparingInt((Comparison.Row row) -> row.infeasible() + row.failed())
            .thenComparingDouble(Comparison.Row::difference);
    String name = Collections.min(comparison.rows(), order).variant();
    return candidates.stream().filter(c -> c.name().equals(name)).findFirst().orElseThrow();
  }
}

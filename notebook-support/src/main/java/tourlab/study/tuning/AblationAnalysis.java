package tourlab.study.tuning;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tourlab.core.FacadeAccess;
import tourlab.engine.Config;
import tourlab.problem.InputException;
import tourlab.problem.Internal;
import tourlab.search.setting.Setting;
import tourlab.search.setting.Settings;
import tourlab.study.plan.RunConditions;
import tourlab.study.plan.StudyLimits;
import tourlab.study.plan.Variant;
import tourlab.study.plan.WatchedTrial;
import tourlab.study.result.CollectedRuns;
import tourlab.study.run.ExperimentSequence;
import tourlab.study.statistics.PairedRuns;
import tourlab.study.statistics.PairedStatistics;
import tourlab.study.statistics.ResponseVariable;

/**
 * Ablation analysis, after Fawcett and Hoos: walks from one configuration to another, one setting
 * at a time, and always takes the change that improves the results most.
 */
@Internal
public final class AblationAnalysis {
  private final Variant start;
  private final Config destination;
  private final RunConditions conditions;

  public AblationAnalysis(Variant start, Config destination, RunConditions conditions) {
    this.start = new Variant(start.name(), conditions.budget().applyTo(start.config()), "", 0);
    this.destination = conditions.budget().applyTo(destination);
    this.conditions = conditions;
  }

  /**
   * Chooses the steps on the study's seeds, and then measures them on as many fresh seeds. The runs
   * that made a change look best would overstate its effect.
   */
  public CollectedRuns run(ExperimentSequence sequence) {
    List<Variant> steps = new ArrayList<>(List.of(start));
    List<String> remaining = differingSettings(start.config());
    if (remaining.isEmpty()) {
      throw new InputException("The path ends where it begins: no setting differs.");
    }
    while (!remaining.isEmpty()) {
      Variant current = steps.get(steps.size() - 1);
      List<Variant> candidates = candidates(current, remaining, steps.size());
      Variant chosen = candidates.get(0);
      if (candidates.size() > 1) {
        Variant base = new Variant(current.name(), current.config(), "", 0);
        CollectedRuns round =
            sequence.run(
                conditions.experiment(Stream.concat(Stream.of(base), candidates.stream()).toList()),
                "Choosing step " + steps.size() + ".");
        if (!round.isComplete()) {
          return round;
        }
        chosen = best(candidates, round);
      }
      steps.add(chosen);
      remaining = differingSettings(chosen.config());
    }
    RunConditions fresh =
        conditions.withFreshSeeds(conditions.instances(), conditions.seeds().size());
    return sequence.run(fresh.experiment(steps), "Measuring the steps on fresh seeds.");
  }

  /**
   * Returns the settings in which the configuration differs from the destination. Changing to an
   * algorithm of another name resets the parameters and the operators that are left out, so those
   * count only after that change.
   */
  private List<String> differingSettings(Config config) {
    Settings from = FacadeAccess.delegateOf(config);
    Settings to = FacadeAccess.delegateOf(destination);
    Map<String, @Nullable Object> fromValues = WatchedTrial.settings(config);
    Map<String, @Nullable Object> toValues = WatchedTrial.settings(destination);
    return Stream.concat(to.byName().keySet().stream(), from.byName().keySet().stream())
        .distinct()
        .filter(key -> !key.equals("seed") && !StudyLimits.isLimit(key))
        .filter(key -> from.namesSameAlgorithm(to) || !belongsToAlgorithm(key))
        .filter(key -> !Objects.equals(from.get(key), to.get(key)))
        // An edited algorithm keeps its name, and a parameter may be set to its own default.
        .filter(
            key ->
                key.equals(Setting.ALGORITHM.key)
                    || !Objects.equals(fromValues.get(key), toValues.get(key)))
        .toList();
  }

  private static boolean belongsToAlgorithm(String key) {
    return Settings.isParameter(key) || key.equals(Setting.LEFT_OUT.key);
  }

  /**
   * Returns a variant for each remaining change that is valid by itself. If there is none, all
   * remaining changes form a single step.
   */
  private List<Variant> candidates(Variant current, List<String> remaining, int number) {
    List<Variant> candidates = new ArrayList<>();
    Map<String, @Nullable Object> values = WatchedTrial.settings(destination);
    for (String setting : remaining) {
      String name = number + ". " + Variant.label(setting, values.get(setting));
      changed(current.config(), setting)
          .ifPresent(config -> candidates.add(new Variant(name, config, current.name(), 0)));
    }
    return candidates.isEmpty()
        ? List.of(
            new Variant(
                number + ". " + String.join(", ", remaining), destination, current.name(), 0))
        : candidates;
  }

  private Optional<Config> changed(Config config, String setting) {
    try {
      return Optional.of(config.with(destination, setting));
    } catch (InputException needsAnotherChangeFirst) {
      return Optional.empty();
    }
  }

  private static Variant best(List<Variant> candidates, CollectedRuns round) {
    Comparator<PairedRuns> order =
        Comparator.comparingInt(
                (PairedRuns pairing) ->
                    pairing.count(pair -> pair.variant().infeasible())
                        + pairing.count(PairedRuns.Pair::failed))
            .thenComparingDouble(
                pairing -> PairedStatistics.estimate(pairing.differences()).mean());
    String name =
        Collections.min(PairedRuns.of(round.rows(), ResponseVariable.COST, false), order)
            .variant()
            .name();
    return candidates.stream().filter(c -> c.name().equals(name)).findFirst().orElseThrow();
  }
}

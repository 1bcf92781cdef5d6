package tourlab.study.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import tourlab.core.Arguments;
import tourlab.core.NumberText;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Internal;
import tourlab.problem.Rule;
import tourlab.study.usercode.CodeFingerprint;

/**
 * Makes and names the instances of a study. Costs under different weights are not comparable, so
 * each weight in a sweep gives an instance of its own, and only runs on the same instance are ever
 * compared. The instances that differ only in their weights form a family.
 */
@Internal
public final class StudyInstances {
  private StudyInstances() {}

  /** Returns a copy of each instance for each weight. */
  public static List<Instance> sweep(List<Instance> instances, String cost, double[] weights) {
    Arguments.checkNotNull(cost, "cost");
    if (Arguments.checkNotNull(weights, "weights").length == 0) {
      throw new InputException("Give at least one weight for \"" + cost + "\".");
    }
    List<Instance> swept = new ArrayList<>();
    for (Instance instance : instances) {
      try {
        Arrays.stream(weights).forEach(weight -> swept.add(instance.withWeight(cost, weight)));
      } catch (InputException e) {
        throw new InputException(instance.name() + ": " + e.getMessage(), e);
      }
    }
    if (new HashSet<>(swept).size() < new HashSet<>(instances).size() * weights.length) {
      throw new InputException(
          "The study would try a weight of \""
              + cost
              + "\" twice. List all of its weights in one sweep, and each of them once.");
    }
    return List.copyOf(swept);
  }

  /** Refuses an instance that occurs twice. */
  public static void checkDistinct(List<Instance> instances) {
    Map<Rule, String> known = new HashMap<>();
    summarise(instances, rule -> known.computeIfAbsent(rule, r -> CodeFingerprint.of(r, n -> {})));
  }

  /** Summarises the instances under unique names. An instance that occurs twice is refused. */
  static List<InstanceSummary> summarise(
      List<Instance> instances, Function<Rule, String> fingerprint) {
    List<List<StoredRules.Entry>> entries = new ArrayList<>();
    List<Object> keys = new ArrayList<>();
    Map<Object, List<Map<String, Double>>> weightings = new HashMap<>();
    boolean weighted = instances.stream().anyMatch(Instance::hasOtherCosts);
    for (Instance instance : instances) {
      Instance unweighted = unweighted(instance);
      List<StoredRules.Entry> own = StoredRules.entriesOf(unweighted, fingerprint);
      Object key =
          weighted
              ? List.of(instance.name(), InstanceSummary.digest(unweighted, own))
              : keys.size();
      entries.add(own);
      keys.add(key);
      weightings.computeIfAbsent(key, k -> new ArrayList<>()).add(StoredRules.weightsOf(instance));
    }
    Map<Object, String> families = new HashMap<>();
    Set<String> names = new HashSet<>();
    Set<String> digests = new HashSet<>();
    List<InstanceSummary> summaries = new ArrayList<>();
    for (int i = 0; i < instances.size(); i++) {
      Instance instance = instances.get(i);
      String family = families.computeIfAbsent(keys.get(i), key -> unique(instance.name(), names));
      List<String> varied = StoredRules.varied(weightings.getOrDefault(keys.get(i), List.of()));
      Map<String, Double> weights =
          instance.hasOtherCosts() || !varied.isEmpty()
              ? StoredRules.weightsOf(instance)
              : Map.of();
      InstanceSummary summary =
          InstanceSummary.of(
              varied.isEmpty() ? family : unique(family + suffix(varied, weights), names),
              instance,
              new StoredRules(instance.name(), family, entries.get(i), weights));
      if (!digests.add(summary.digest())) {
        throw new InputException(
            "The instance "
                + instance.name()
                + " is in the study twice, and would count as two pieces of evidence. List it"
                + " once, and add seeds for more runs.");
      }
      summaries.add(summary);
    }
    return List.copyOf(summaries);
  }

  private static Instance unweighted(Instance instance) {
    Instance unweighted = instance;
    for (Map.Entry<String, Double> weight : StoredRules.weightsOf(instance).entrySet()) {
      unweighted = weight.getValue() == 1 ? unweighted : unweighted.withWeight(weight.getKey(), 1);
    }
    return unweighted;
  }

  private static String suffix(List<String> varied, Map<String, Double> weights) {
    return varied.stream()
        .map(cost -> cost + " weight " + NumberText.significant(weights.getOrDefault(cost, 1.0), 6))
        .collect(Collectors.joining(", ", " (", ")"));
  }

  private static String unique(String wanted, Set<String> taken) {
    String name = wanted;
    for (int copy = 2; !taken.add(name); copy++) {
      name = wanted + " (" + copy + ")";
    }
    return name;
  }
}

package tourlab.study;

import static tourlab.io.file.JsonFields.list;
import static tourlab.io.file.JsonFields.members;
import static tourlab.io.file.JsonFields.number;
import static tourlab.io.file.JsonFields.texts;
import static tourlab.io.file.JsonFields.withContext;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import tourlab.problem.Cost;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Rule;
import tourlab.study.plan.StoredRules;
import tourlab.study.usercode.OperatorJar;

/** Applies a plan's keys "rules" and "weights" to all of its instances. */
record PlanRules(JsonNode plan, OperatorJar.Contents library) {
  /** The costs that a plan can name without declaring them. A vehicle then costs its weight. */
  private static final List<Rule> BUILT_IN = List.of(Cost.BALANCE, Cost.perVehicle(1));

  /**
   * Returns the instance with each rule that either key names, and with the fixed weights.
   *
   * @param entry the instance's entry in the plan, whose best known cost is for the final problem
   */
  Instance addTo(Instance loaded, JsonNode entry) {
    Instance instance = loaded;
    for (String name : texts(plan, "rules")) {
      instance = instance.with(named("rules", name));
    }
    Set<String> present = new HashSet<>(List.of(StoredRules.DISTANCE));
    instance.rules().forEach(rule -> present.add(rule.name()));
    for (Map.Entry<String, JsonNode> weight : members(plan, "weights").entrySet()) {
      String name = weight.getKey();
      Instance withCost = present.contains(name) ? instance : instance.with(named("weights", name));
      instance =
          weight.getValue().isArray()
              ? withCost
              : withContext(
                  "weights", () -> withCost.withWeight(name, number(weight.getValue(), name)));
    }
    return entry.has("bestKnown")
        ? instance.withBestKnown(entry.path("bestKnown").asDouble())
        : instance;
  }

  /** Returns the study with a sweep of each cost that has a list of weights. */
  Study sweep(Study study) {
    Study swept = study;
    for (Map.Entry<String, JsonNode> weight : members(plan, "weights").entrySet()) {
      String name = weight.getKey();
      if (weight.getValue().isArray()) {
        Study before = swept;
        swept = withContext("weights", () -> before.sweepWeight(name, listedWeights(name)));
      }
    }
    return swept;
  }

  private double[] listedWeights(String cost) {
    return list(plan.path("weights"), cost).stream().mapToDouble(w -> number(w, cost)).toArray();
  }

  private Rule named(String key, String name) {
    List<Rule> known = Stream.concat(library.rules().stream(), BUILT_IN.stream()).toList();
    return known.stream()
        .filter(rule -> rule.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    key
                        + ": There is no rule \""
                        + name
                        + "\", but "
                        + known.stream().map(Rule::name).distinct().toList()
                        + ". Declare your own in a file that \"operators\" lists."));
  }
}

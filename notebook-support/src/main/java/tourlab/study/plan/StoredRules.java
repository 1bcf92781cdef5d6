package tourlab.study.plan;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import tourlab.io.file.JsonFiles;
import tourlab.problem.Cost;
import tourlab.problem.Instance;
import tourlab.problem.Internal;
import tourlab.problem.Rule;

/**
 * What a study's results keep of an instance's rules.
 *
 * @param source the name of the instance itself, by which a CSV file's runs find it again
 * @param family the name that the study's instances share if they differ only in their weights
 * @param entries the rules, in the instance's order
 * @param weights the weight of each part of the cost, or nothing if the cost is just the distance
 */
@Internal
public record StoredRules(
    String source, String family, List<Entry> entries, Map<String, Double> weights) {
  public static final StoredRules NONE = new StoredRules("", "", List.of(), Map.of());

  /** The name of the part that every cost has. */
  public static final String DISTANCE = "distance";

  /**
   * One rule.
   *
   * @param code the fingerprint of the rule's functions, or empty if the rule is data
   */
  public record Entry(String kind, String name, String code) {
    public boolean hasFunction() {
      return !code.isEmpty();
    }

    /** Returns whether the rule could be this one, leaving aside its numbers and its code. */
    public boolean names(Rule rule) {
      return rule.kind().equals(kind)
          && rule.name().equals(name)
          && rule.hasFunction() == hasFunction();
    }

    @Override
    public String toString() {
      return kind + " \"" + name + "\"";
    }
  }

  static List<Entry> entriesOf(Instance instance, Function<Rule, String> fingerprint) {
    return instance.rules().stream()
        .map(
            rule ->
                new Entry(
                    rule.kind(), rule.name(), rule.hasFunction() ? fingerprint.apply(rule) : ""))
        .toList();
  }

  /** Returns the weight of the distance, and then that of each other cost. */
  static Map<String, Double> weightsOf(Instance instance) {
    Map<String, Double> weights = new LinkedHashMap<>();
    weights.put(DISTANCE, instance.distanceWeight());
    for (Rule rule : instance.rules()) {
      if (rule instanceof Cost cost) {
        weights.put(cost.name(), cost.weight());
      }
    }
    return weights;
  }

  /** Returns the names of the costs whose weight is not the same in all of these weightings. */
  public static List<String> varied(List<Map<String, Double>> weightings) {
    return weightings.stream()
        .flatMap(weights -> weights.keySet().stream())
        .distinct()
        .filter(cost -> weightings.stream().map(one -> one.get(cost)).distinct().count() > 1)
        .toList();
  }

  public boolean isEmpty() {
    return entries.isEmpty() && weights.isEmpty();
  }

  public boolean hasFunction() {
    return entries.stream().anyMatch(Entry::hasFunction);
  }

  public StoredRules withWeights(Map<String, Double> others) {
    return new StoredRules(source, family, entries, others);
  }

  public ObjectNode toJson() {
    ObjectNode json = JsonFiles.object().put("source", source).put("family", family);
    ArrayNode list = json.putArray("list");
    for (Entry entry : entries) {
      ObjectNode one = list.addObject().put("kind", entry.kind).put("name", entry.name);
      if (entry.hasFunction()) {
        one.put("code", entry.code);
      }
    }
    weights.forEach((cost, weight) -> json.withObjectProperty("weights").put(cost, weight));
    return json;
  }

  public static StoredRules fromJson(JsonNode json) {
    Map<String, Double> weights = new LinkedHashMap<>();
    json.path("weights").forEachEntry((cost, weight) -> weights.put(cost, weight.asDouble()));
    return new StoredRules(
        json.path("source").asText(),
        json.path("family").asText(),
        json.path("list")
            .valueStream()
            .map(
                one ->
                    new Entry(
                        one.path("kind").asText(),
                        one.path("name").asText(),
                        one.path("code").asText()))
            .toList(),
        weights);
  }
}

package tourlab.io.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import tourlab.io.file.InputLocation;
import tourlab.io.file.LineReader;
import tourlab.io.json.InstanceJson.Field;
import tourlab.problem.Constraint;
import tourlab.problem.Cost;
import tourlab.problem.InputException;
import tourlab.problem.Rule;

/**
 * The JSON form of a rule. A rule with a user's function is stored by its name and numbers alone,
 * so a reader has to be given the rule again.
 */
final class RuleJson {
  private enum Form {
    SUM("limit scale amounts"),
    LEGS("limit scale metric rounding points matrix noRoadFrom"),
    VEHICLE("weight cost"),
    BALANCE("weight"),
    FUNCTION("weight scale");

    private final String fields;

    Form(String fields) {
      this.fields = "name kind form " + fields;
    }
  }

  private RuleJson() {}

  static void write(Rule rule, ObjectNode json) {
    Form form = formOf(rule);
    json.put("name", rule.name()).put("kind", rule.kind()).put("form", form.name());
    if (rule instanceof Constraint constraint) {
      constraint.limit().ifPresent(limit -> json.put("limit", limit));
      constraint.scale().ifPresent(scale -> json.put("scale", scale));
      constraint.legs().ifPresent(legs -> InstanceJson.putDistances(json, legs));
      if (form == Form.SUM) {
        List<Double> amounts = constraint.amounts();
        InstanceJson.fill(json.putArray("amounts"), amounts.size(), amounts::get);
      }
    } else if (rule instanceof Cost cost) {
      json.put("weight", cost.weight());
      cost.fixedCost().ifPresent(fixed -> json.put("cost", fixed));
    }
  }

  private static Form formOf(Rule rule) {
    if (rule.hasFunction()) {
      return Form.FUNCTION;
    } else if (rule instanceof Constraint constraint) {
      return constraint.legs().isPresent() ? Form.LEGS : Form.SUM;
    }
    return ((Cost) rule).fixedCost().isPresent() ? Form.VEHICLE : Form.BALANCE;
  }

  /** Reads a list of rules. A function comes from the given rule of the same name. */
  static List<Rule> readAll(Field rules, List<? extends Rule> given) {
    List<Rule> all = new ArrayList<>();
    for (JsonNode json : rules.list(one -> one.require(JsonNode::isObject, "a list of objects"))) {
      Form form = locate(all.size(), () -> Field.of(json, "form").constant(Form.values()));
      // The refusal of a function names its rule, and is no sign of a damaged file.
      all.add(
          form == Form.FUNCTION
              ? read(json, form, given)
              : locate(all.size(), () -> read(json, form, given)));
    }
    return all;
  }

  private static <T> T locate(int index, Supplier<T> reading) {
    return InputLocation.of("Rule " + (index + 1)).locateErrors(reading);
  }

  private static Rule read(JsonNode json, Form form, List<? extends Rule> given) {
    InstanceJson.checkFields(json, LineReader.words(form.fields));
    String name = Field.of(json, "name").text();
    Field limit = Field.of(json, "limit");
    Rule rule =
        switch (form) {
          case SUM -> Constraint.sum(name, Field.of(json, "amounts").row(), limit.number());
          case LEGS -> Constraint.sumOfLegs(name, InstanceJson.distances(json), limit.number());
          case VEHICLE -> Cost.perVehicle(Field.of(json, "cost").number());
          case BALANCE -> Cost.BALANCE;
          case FUNCTION -> function(Field.of(json, "kind").text(), name, given);
        };
    Field.of(json, "name").require(v -> name.equals(rule.name()), '"' + rule.name() + '"');
    Field.of(json, "kind")
        .require(
            v -> v.isMissingNode() || v.asText().equalsIgnoreCase(rule.kind()),
            '"' + rule.kind() + '"');
    if (rule instanceof Cost cost) {
      return cost.withWeight(json.has("weight") ? Field.of(json, "weight").number() : 1);
    }
    return json.has("scale")
        ? ((Constraint) rule).withScale(Field.of(json, "scale").number())
        : rule;
  }

  private static Rule function(String kind, String name, List<? extends Rule> given) {
    return given.stream()
        .filter(rule -> rule.name().equals(name) && rule.kind().equals(kind) && rule.hasFunction())
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "The instance has your own "
                        + kind
                        + " \""
                        + name
                        + "\", whose function no file can hold. Define it again under that name."
                        + " A checkpoint takes it as in Checkpoints.load(file, rule)."));
  }
}

package tourlab.study;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import tourlab.core.Spelling;
import tourlab.engine.Config;
import tourlab.io.ConfigJson;
import tourlab.io.Instances;
import tourlab.io.LoadOptions;
import tourlab.operator.Operator;
import tourlab.operator.Operators;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Rounding;
import tourlab.study.code.OperatorJar;
import tourlab.study.format.Json;

/** Reads a study's JSON plan, and refuses whatever it does not understand. */
final class PlanFile {
  private static final List<String> KEYS =
      List.of(
          "format",
          "description",
          "instances",
          "seeds",
          "generations",
          "seconds",
          "work",
          "operators",
          "variants",
          "baseline",
          "leaveOneOut",
          "sweep",
          "grid",
          "placebo",
          "pathTo",
          "slurm");
  private static final List<String> INSTANCE_KEYS =
      List.of("name", "vehicles", "capacity", "rounding", "speed", "bestKnown");
  private static final List<String> SLURM_KEYS =
      List.of(
          "partition",
          "account",
          "tasksAtOnce",
          "runsPerTask",
          "minutes",
          "megabytes",
          "setup",
          "options");

  private final Path file;
  private final JsonNode plan;

  private PlanFile(Path file) {
    this.file = file;
    plan = Json.read(file);
  }

  static Study read(Path file) {
    PlanFile plan = new PlanFile(file);
    return within(file.toString(), plan::study);
  }

  static Slurm slurm(Path file) {
    PlanFile plan = new PlanFile(file);
    return within(file + ": slurm", plan::cluster);
  }

  private Study study() {
    checkKeys(plan, KEYS);
    Json.checkFormat(plan.path("format").asInt(Json.FORMAT), file);
    if (!plan.has("instances")) {
      throw new InputException("Name the instances, as in \"instances\": [\"sample-40\"].");
    }
    Study study = Study.of(list(plan, "instances").stream().map(this::instance).toList());
    if (plan.path("seeds").isArray()) {
      study = study.seeds(list(plan, "seeds").stream().map(seed -> whole(seed, "seeds")).toList());
    } else if (plan.has("seeds")) {
      study = study.seeds(small(plan, "seeds"));
    }
    if (plan.has("generations")) {
      study = study.generations(whole(plan.path("generations"), "generations"));
    }
    if (plan.has("seconds")) {
      study = study.seconds(number(plan.path("seconds"), "seconds"));
    }
    if (plan.has("work")) {
      study = study.work(whole(plan.path("work"), "work"));
    }
    Operator[] custom = operators();
    study = derived(variants(study, custom));
    return plan.has("pathTo")
        ? study.pathTo(within("pathTo", () -> config(plan.path("pathTo"), custom)))
        : study;
  }

  private Operator[] operators() {
    Path[] files = texts(plan, "operators").stream().map(file::resolveSibling).toArray(Path[]::new);
    return files.length == 0
        ? new Operator[0]
        : OperatorLibrary.load(files).operators().toArray(Operator[]::new);
  }

  private Instance instance(JsonNode json) {
    if (!json.isObject()) {
      return load(text(json, "instances"), LoadOptions.none());
    }
    checkKeys(json, INSTANCE_KEYS);
    LoadOptions options = LoadOptions.none();
    options =
        json.has("capacity")
            ? options.withCapacity(number(json.path("capacity"), "capacity"))
            : options;
    options = json.has("speed") ? options.withSpeed(json.path("speed").asText()) : options;
    Instance instance = load(text(json.path("name"), "name"), options);
    if (json.has("rounding")) {
      instance =
          switch (text(json.path("rounding"), "rounding")) {
            case "round" -> instance.withRounding(Rounding.ROUND);
            case "exact" -> instance.withRounding(Rounding.EXACT);
            case "dimacs" -> instance.withRounding(Rounding.DIMACS);
            default ->
                throw wrong(
                    "rounding", "\"round\", \"exact\" or \"dimacs\"", json.path("rounding"));
          };
    }
    if (json.has("vehicles")) {
      instance = instance.withVehicles(small(json, "vehicles"));
    }
    return json.has("bestKnown")
        ? instance.withBestKnown(number(json.path("bestKnown"), "bestKnown"))
        : instance;
  }

  /** A file beside the plan comes first, so that a plan and its instances can move together. */
  private Instance load(String name, LoadOptions options) {
    File beside = new File(file.toAbsolutePath().toFile().getParentFile(), name);
    return beside.isFile()
        ? Instances.load(beside.toPath(), options)
        : Instances.load(name, options);
  }

  private Study variants(Study empty, Operator[] custom) {
    Map<String, JsonNode> variants = members("variants");
    if (variants.isEmpty() && !plan.has("baseline")) {
      return empty;
    }
    String baseline =
        plan.has("baseline")
            ? text(plan.path("baseline"), "baseline")
            : variants.keySet().iterator().next();
    JsonNode base = variants.get(baseline);
    if (base == null) {
      throw new InputException(
          "The baseline \""
              + baseline
              + "\" is not one of the variants "
              + variants.keySet()
              + ".");
    }
    variants.remove(baseline);
    Study study = empty.baseline(baseline, variant(baseline, base, custom));
    for (Map.Entry<String, JsonNode> entry : variants.entrySet()) {
      study = study.variant(entry.getKey(), variant(entry.getKey(), entry.getValue(), custom));
    }
    return study;
  }

  private static Config variant(String name, JsonNode json, Operator[] custom) {
    return within("variant \"" + name + "\"", () -> config(json, custom));
  }

  private static Config config(JsonNode json, Operator[] custom) {
    if (!(json instanceof ObjectNode object)) {
      throw wrong("it", "an object such as {\"preset\": \"paper\"}", json);
    }
    Config config =
        ConfigJson.fromJson(object.deepCopy().remove(List.of("with", "without")), custom);
    for (String name : texts(json, "with")) {
      List<Operator> known = new ArrayList<>(List.of(custom));
      known.addAll(Operators.builtIn());
      config = config.with(OperatorJar.named(name, known));
    }
    for (String name : texts(json, "without")) {
      config = config.without(name);
    }
    return config;
  }

  private Study derived(Study named) {
    Study study = named;
    if (plan.path("leaveOneOut").isArray()) {
      String[] names = texts(plan, "leaveOneOut").toArray(String[]::new);
      study = names.length == 0 ? study : study.leaveOneOut(names);
    } else if (flag("leaveOneOut")) {
      study = study.leaveOneOut();
    }
    for (Map.Entry<String, List<Object>> axis : axes("sweep").entrySet()) {
      study = study.grid(Map.of(axis.getKey(), axis.getValue()));
    }
    study = study.grid(axes("grid"));
    return flag("placebo") ? study.placebo() : study;
  }

  private Map<String, List<Object>> axes(String key) {
    Map<String, List<Object>> axes = new LinkedHashMap<>();
    for (String setting : members(key).keySet()) {
      axes.put(
          setting,
          list(plan.path(key), setting).stream()
              .map(value -> Json.MAPPER.convertValue(value, Object.class))
              .toList());
    }
    return axes;
  }

  private Slurm cluster() {
    Slurm slurm = Slurm.cluster();
    if (!plan.has("slurm")) {
      return slurm;
    }
    JsonNode json = plan.path("slurm");
    checkKeys(json, SLURM_KEYS);
    for (Map.Entry<String, JsonNode> entry : json.properties()) {
      String key = entry.getKey();
      slurm =
          switch (key) {
            case "partition" -> slurm.partition(text(entry.getValue(), key));
            case "account" -> slurm.account(text(entry.getValue(), key));
            case "tasksAtOnce" -> slurm.tasksAtOnce(small(json, key));
            case "runsPerTask" -> slurm.runsPerTask(small(json, key));
            case "minutes" -> slurm.minutes(small(json, key));
            case "megabytes" -> slurm.megabytes(small(json, key));
            case "setup" -> slurm.setup(texts(json, key).toArray(String[]::new));
            default -> slurm.options(texts(json, key).toArray(String[]::new));
          };
    }
    return slurm;
  }

  private static <T> T within(String where, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (InputException e) {
      throw new InputException(where + ": " + e.getMessage(), e);
    }
  }

  private static void checkKeys(JsonNode json, List<String> valid) {
    if (!json.isObject()) {
      throw wrong("it", "an object, in braces", json);
    }
    for (Map.Entry<String, JsonNode> entry : json.properties()) {
      if (!valid.contains(entry.getKey())) {
        String nearest = Spelling.nearest(entry.getKey(), valid, 1).get(0);
        throw new InputException(
            "There is no key \"" + entry.getKey() + "\". Did you mean \"" + nearest + "\"?");
      }
    }
  }

  private Map<String, JsonNode> members(String key) {
    if (plan.has(key) && !plan.path(key).isObject()) {
      throw wrong(key, "an object, in braces", plan.path(key));
    }
    Map<String, JsonNode> members = new LinkedHashMap<>();
    plan.path(key).forEachEntry(members::put);
    return members;
  }

  private boolean flag(String key) {
    if (plan.has(key) && !plan.path(key).isBoolean()) {
      throw wrong(key, "true or false", plan.path(key));
    }
    return plan.path(key).asBoolean();
  }

  private static List<JsonNode> list(JsonNode parent, String key) {
    JsonNode json = parent.path(key);
    if (parent.has(key) && (!json.isArray() || json.valueStream().anyMatch(JsonNode::isNull))) {
      throw wrong(key, "a list of values, in brackets", json);
    }
    return json.valueStream().toList();
  }

  private static List<String> texts(JsonNode parent, String key) {
    return list(parent, key).stream().map(item -> text(item, key)).toList();
  }

  private static String text(JsonNode json, String key) {
    if (!json.isTextual()) {
      throw wrong(key, "text in quotes", json);
    }
    return json.asText();
  }

  private static double number(JsonNode json, String key) {
    if (!json.isNumber()) {
      throw wrong(key, "a number", json);
    }
    return json.asDouble();
  }

  private static long whole(JsonNode json, String key) {
    if (!json.canConvertToExactIntegral() || !json.canConvertToLong()) {
      throw wrong(key, "a whole number", json);
    }
    return json.asLong();
  }

  private static int small(JsonNode parent, String key) {
    long value = whole(parent.path(key), key);
    if (value != (int) value) {
      throw wrong(key, "a smaller number", parent.path(key));
    }
    return (int) value;
  }

  private static InputException wrong(String key, String expected, JsonNode found) {
    String shown = found.isMissingNode() ? "nothing" : found.toString();
    return new InputException(key + " must be " + expected + ", not " + shown + ".");
  }
}

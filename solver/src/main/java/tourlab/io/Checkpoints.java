package tourlab.io;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import tourlab.core.Arguments;
import tourlab.core.FacadeAccess;
import tourlab.core.NumberText;
import tourlab.core.SizeLimits;
import tourlab.engine.Engine;
import tourlab.engine.history.SearchDriver;
import tourlab.io.file.AtomicFiles;
import tourlab.io.file.JsonFiles;
import tourlab.io.file.UserPaths;
import tourlab.io.json.InstanceJson;
import tourlab.operator.Operator;
import tourlab.problem.Cost;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Rule;
import tourlab.problem.RuleException;
import tourlab.search.run.Individual;

/**
 * Saves an engine to a file at any point of its search, even inside a pass. When the file is
 * loaded, in any JVM, the search continues exactly as if it had never stopped. The file is JSON,
 * and includes the instance.
 */
public final class Checkpoints {
  private static final String FORMAT = "tourlab-checkpoint";
  private static final int VERSION = 6;

  /** The version that holds any search on an instance that is not rich. */
  private static final int PLAIN_VERSION = 5;

  /** On how many solutions a rule must give its old values again. */
  private static final int CHECKED_SOLUTIONS = 10;

  private Checkpoints() {}

  /**
   * Saves the engine's search. The write is atomic, so a failure leaves any earlier file as it was.
   */
  public static void save(Engine engine, Path file) {
    Arguments.checkNotNull(engine, "engine");
    SearchDriver.Saved saved = FacadeAccess.delegateOf(engine);
    boolean hasAlgorithm =
        saved.now().algorithm() != null
            || saved.origins().stream().anyMatch(origin -> origin.algorithm() != null);
    ObjectNode content = JsonNodeFactory.instance.objectNode();
    content.put("solver", Engine.VERSION);
    ArrayNode custom = content.putArray("customOperators");
    saved.now().config().customOperators().forEach(operator -> custom.add(operator.name()));
    content.set("instance", InstanceJson.toJson(engine.instance()));
    for (Rule rule : engine.instance().rules()) {
      if (rule.hasFunction()) {
        ArrayNode values = content.withObjectProperty("ruleValues").putArray(rule.name());
        valuesOf(rule, saved).forEach(values::add);
      }
    }
    content.set("engine", SnapshotJson.mapper(engine.instance(), hasAlgorithm).valueToTree(saved));
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("format", FORMAT)
            .put("version", engine.instance().isRich() ? VERSION : PLAIN_VERSION)
            .put("sha256", checksum(content));
    json.set("content", content);
    AtomicFiles.write(file, out -> out.write(JsonFiles.MAPPER.writeValueAsBytes(json)));
  }

  /** Saves the engine's search to the file with this path, as {@link #save(Engine, Path)} does. */
  public static void save(Engine engine, String file) {
    save(engine, UserPaths.of(file));
  }

  /**
   * Returns an engine that continues the search in a checkpoint.
   *
   * @param custom any operators of your own that the search uses, which a file cannot store
   * @throws InputException if the file is damaged, comes from a newer Tourlab, or needs an operator
   *     that is not given
   */
  public static Engine load(Path file, Operator... custom) {
    return load(file, List.of(), custom);
  }

  /**
   * Loads a checkpoint whose instance has rules with functions of your own. Their weights and
   * scales come from the checkpoint.
   *
   * @param rules those rules, defined again under the same names
   * @throws InputException if a rule is missing, or gives other values than it did when the search
   *     was saved
   */
  public static Engine load(Path file, List<? extends Rule> rules, Operator... custom) {
    Arguments.checkNotNull(rules, "rules");
    return JsonFiles.read(file, json -> engine(verified(json), rules, custom));
  }

  /** Loads the checkpoint with this path, as {@link #load(Path, List, Operator...)} does. */
  public static Engine load(String file, List<? extends Rule> rules, Operator... custom) {
    return load(UserPaths.of(file), rules, custom);
  }

  /** Loads a checkpoint with these rules, as {@link #load(Path, List, Operator...)} does. */
  public static Engine load(Path file, Rule rule, Rule... more) {
    return load(file, Stream.concat(Stream.of(rule), Stream.of(more)).toList());
  }

  /** Loads the checkpoint with this path, as {@link #load(Path, Rule, Rule...)} does. */
  public static Engine load(String file, Rule rule, Rule... more) {
    return load(UserPaths.of(file), rule, more);
  }

  /** Loads the checkpoint with this path, as {@link #load(Path, Operator...)} does. */
  public static Engine load(String file, Operator... custom) {
    return load(UserPaths.of(file), custom);
  }

  private static JsonNode verified(JsonNode json) {
    if (!FORMAT.equals(json.path("format").asText())) {
      throw new InputException("This is not a Tourlab checkpoint.");
    }
    JsonFiles.checkVersion(json.path("version").intValue(), VERSION, "The checkpoint");
    JsonNode content = json.path("content");
    if (!checksum(content).equals(json.path("sha256").asText())) {
      throw new InputException(
          "The checkpoint is damaged: its content does not match its checksum.");
    }
    if (json.path("version").asInt() == 1) {
      SnapshotJson.migrateFromOne(content.path("engine"));
    }
    return content;
  }

  private static Engine engine(JsonNode content, List<? extends Rule> rules, Operator... custom) {
    for (JsonNode name : content.path("customOperators")) {
      if (Arrays.stream(custom).noneMatch(operator -> operator.name().equals(name.asText()))) {
        throw new InputException(
            "The search uses your own operator "
                + name
                + ". Define it again under that name, and pass it: Checkpoints.load(file,"
                + " operator).");
      }
    }
    Instance instance = InstanceJson.fromJson(content.path("instance"), rules);
    try {
      SearchDriver.Saved saved =
          SnapshotJson.mapper(instance, true, custom)
              .treeToValue(content.path("engine"), SearchDriver.Saved.class);
      instance
          .rules()
          .forEach(rule -> checkValues(rule, saved, content.path("ruleValues").path(rule.name())));
      return new Engine(instance, saved);
    } catch (InputException | RuleException refusal) {
      throw refusal;
    } catch (JsonProcessingException | RuntimeException e) {
      if (e.getCause() instanceof InputException refusal) {
        throw refusal;
      } else if (e.getCause() instanceof RuleException failure) {
        throw failure;
      }
      throw new InputException(
          "The checkpoint is damaged: it does not hold the state of a search.", e);
    }
  }

  /** Returns what a rule gives for some of a search's routes, by which the rule is recognised. */
  private static DoubleStream valuesOf(Rule rule, SearchDriver.Saved saved) {
    return Stream.concat(Stream.ofNullable(saved.now().best()), saved.now().population().stream())
        .limit(CHECKED_SOLUTIONS)
        .map(Individual::solution)
        .flatMapToDouble(
            solution ->
                rule instanceof Cost
                    ? DoubleStream.of(solution.objective(rule.name()))
                    : solution.vehicles().stream().mapToDouble(route -> route.value(rule.name())))
        .map(value -> Math.max(-SizeLimits.MAX_NUMBER, Math.min(SizeLimits.MAX_NUMBER, value)));
  }

  private static void checkValues(Rule rule, SearchDriver.Saved saved, JsonNode stored) {
    double[] values = rule.hasFunction() ? valuesOf(rule, saved).toArray() : new double[0];
    for (int i = 0; i < values.length; i++) {
      double before = stored.path(i).asDouble();
      if (Math.abs(values[i] - before) > 1e-9 * Math.max(1, Math.abs(before))) {
        throw new InputException(
            "The "
                + rule
                + " is not the one that the search was saved with: it gives "
                + NumberText.significant(values[i], 10)
                + " where that one gave "
                + NumberText.significant(before, 10)
                + ". Pass the original rule. To go on under the new one, then start a new search"
                + " from the engine's best().");
      }
    }
  }

  /**
   * Returns a hash of the JSON's values. Hashing the text would not work, because JDKs differ in
   * how they print a double.
   */
  private static String checksum(JsonNode json) {
    MessageDigest digest = DigestUtils.getSha256Digest();
    updateDigest(json, digest, new byte[Long.BYTES]);
    return HexFormat.of().formatHex(digest.digest());
  }

  private static void updateDigest(JsonNode json, MessageDigest digest, byte[] number) {
    if (json.isNumber()) {
      boolean whole = json.isIntegralNumber() || json.doubleValue() == (double) json.longValue();
      ByteBuffer.wrap(number)
          .putLong(whole ? json.longValue() : Double.doubleToLongBits(json.doubleValue()));
      digest.update(number);
    } else if (json.isContainerNode()) {
      json.fieldNames()
          .forEachRemaining(name -> digest.update(name.getBytes(StandardCharsets.UTF_8)));
      json.forEach(child -> updateDigest(child, digest, number));
      ByteBuffer.wrap(number).putLong(json.size());
      digest.update(number);
    } else {
      digest.update(json.toString().getBytes(StandardCharsets.UTF_8));
    }
  }
}

package tourlab.io;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tourlab.core.Arguments;
import tourlab.core.FacadeAccess;
import tourlab.core.Suggestion;
import tourlab.engine.Config;
import tourlab.io.file.AtomicFiles;
import tourlab.io.file.JsonFiles;
import tourlab.operator.Operator;
import tourlab.problem.InputException;
import tourlab.search.setting.NamedOperator;
import tourlab.search.setting.Setting;
import tourlab.search.setting.Settings;

/**
 * Converts a configuration to and from JSON, which lists the settings by name. A setting that the
 * JSON leaves out comes from the preset under the key {@code "preset"}, or from the paper's if
 * there is no such key. Because a stored file must keep its meaning, "tuned" and "alns" always mean
 * the first editions of those presets here. Write a later edition by its own name, such as
 * "tuned-2".
 */
public final class ConfigJson {
  private static final int VERSION = 6;

  /** From this version on, a user's operator may have the same name as a built-in one. */
  private static final int VERSION_WITH_NAMESAKES = 6;

  /** The key that lists such operators, so that none is ever taken for its namesake. */
  private static final String OWN = "own";

  private ConfigJson() {}

  /**
   * Returns the configuration as JSON. The JSON lists the settings themselves instead of a preset,
   * so that a later release cannot change its meaning. A setting that was added after version 1 is
   * left out while it has its default, and the JSON gets the lowest version that has all the
   * settings listed.
   */
  public static ObjectNode toJson(Config config) {
    Arguments.checkNotNull(config, "config");
    ObjectNode json = JsonFiles.object().put("version", 1);
    Settings settings = FacadeAccess.delegateOf(config);
    settings
        .byName()
        .forEach(
            (name, value) -> {
              Setting setting =
                  Settings.isParameter(name) ? Setting.ALGORITHM : Setting.named(name);
              if (!settings.isImplicit(setting)) {
                json.set(name, JsonFiles.MAPPER.valueToTree(value));
                json.put("version", setting.since());
              }
            });
    List<NamedOperator> custom = settings.customOperators();
    for (NamedOperator operator : settings.operators()) {
      if (Settings.NAMES_ONCE_FREE.contains(operator.name()) && !custom.contains(operator)) {
        json.put("version", Math.max(VERSION_WITH_NAMESAKES, json.path("version").intValue()));
      }
    }
    for (NamedOperator operator : custom) {
      if (json.path("version").intValue() >= VERSION_WITH_NAMESAKES
          && settings.hasBuiltInNamesake(operator)) {
        json.withArrayProperty(OWN).add(operator.name());
      }
    }
    return json;
  }

  /**
   * Returns the configuration that the JSON describes. If the JSON names operators of your own,
   * pass them too.
   */
  public static Config fromJson(JsonNode json, Operator... custom) {
    if (!json.isObject()) {
      throw new InputException(
          "A configuration must be a JSON object of settings, such as {\"preset\": \"paper\"}.");
    }
    if (json.has("version")) {
      JsonFiles.checkVersion(json.path("version").intValue(), VERSION, "The configuration");
    }
    Map<String, @Nullable Object> settings =
        JsonFiles.MAPPER.convertValue(json, new TypeReference<>() {});
    settings.remove("version");
    settings.remove("preset");
    settings.remove(OWN);
    String preset = json.has("preset") ? json.get("preset").asText() : "paper";
    boolean hasEditions = preset.equals("tuned") || preset.equals("alns");
    Config config = Config.preset(hasEditions ? preset + "-1" : preset);
    if (!json.has("version")) {
      return config.with(settings, custom);
    }
    // A stored file says whether a name means the user's operator or its built-in namesake.
    Collection<String> own =
        json.path("version").intValue() < VERSION_WITH_NAMESAKES
            ? Settings.NAMES_ONCE_FREE
            : json.path(OWN).valueStream().map(JsonNode::asText).toList();
    Settings presetSettings = FacadeAccess.delegateOf(config);
    Operator[] meant =
        Arrays.stream(custom)
            .filter(one -> own.contains(one.name()) || !presetSettings.hasBuiltInNamesake(one))
            .toArray(Operator[]::new);
    Config stored = config.with(settings, meant);
    for (NamedOperator operator : FacadeAccess.delegateOf(stored).operators()) {
      if (own.contains(operator.name())
          && stored.customOperators().stream()
              .noneMatch(one -> one.name().equals(operator.name()))) {
        throw new InputException(
            "The "
                + operator.kind()
                + " \""
                + operator.name()
                + "\" is your own, and not the built-in one. Supply it, "
                + Suggestion.OWN_OPERATOR
                + ". For the built-in one, delete the key \"version\".");
      }
    }
    return stored;
  }

  /**
   * Saves the configuration as JSON, which {@link #read} and the command {@code solve} can read.
   */
  public static void write(Config config, Path file) {
    AtomicFiles.write(file, toJson(config).toPrettyString() + "\n");
  }

  /** Reads a configuration file. If the file names operators of your own, pass them too. */
  public static Config read(Path file, Operator... custom) {
    return JsonFiles.read(file, json -> fromJson(json, custom));
  }
}

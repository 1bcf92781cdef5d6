package tourlab.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import tourlab.engine.Config;
import tourlab.io.ConfigJson;
import tourlab.io.file.JsonFiles;
import tourlab.io.file.OverwritePolicy;
import tourlab.problem.InputException;

/** The options that choose a configuration. */
final class ConfigOptions {
  @Option(
      names = "--preset",
      paramLabel = "NAME",
      description =
          "The algorithm: paper, tuned, prins, alns, hgs, ils, annealing, tabu or borgulya."
              + " Default: tuned.")
  @Nullable String preset;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "Settings as JSON, in place of a preset.")
  @Nullable Path file;

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description =
          "Change a setting or a parameter, as in ils.kicks=3. Separate operators by commas. May be"
              + " repeated.")
  Map<String, String> settings = new LinkedHashMap<>();

  @Option(
      names = "--without",
      paramLabel = "OPERATOR",
      description = "Leave out an operator. May be repeated.")
  List<String> without = new ArrayList<>();

  Config config() {
    if (preset != null && file != null) {
      throw new InputException(
          "Give --preset or --config, not both: the file names its own preset.");
    }
    Config config =
        file != null ? ConfigJson.read(file) : Config.preset(preset != null ? preset : "tuned");
    if (file != null) {
      OverwritePolicy.markInput(file);
    }
    if (!settings.isEmpty()) {
      Map<String, @Nullable Object> values = new LinkedHashMap<>();
      settings.forEach((name, text) -> values.put(name, valueOf(text)));
      config = config.with(values);
    }
    for (String operator : without) {
      config = config.without(operator);
    }
    return config;
  }

  /** Reads a value as JSON, or else as one or more names of operators. */
  private static @Nullable Object valueOf(String text) {
    try {
      return JsonFiles.MAPPER.readValue(text, Object.class);
    } catch (JsonProcessingException notJson) {
      return text.matches(".*[a-z].*") && text.contains(",")
          ? List.of(text.split("\\s*,\\s*", -1))
          : text;
    }
  }
}

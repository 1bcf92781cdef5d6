package tourlab.teach.help;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import tourlab.core.SourceCode;
import tourlab.engine.Config;
import tourlab.operator.Algorithm;
import tourlab.problem.Internal;
import tourlab.search.run.BoundOperator;

/**
 * The source of a preset that is written as an algorithm, in a form that compiles in a cell.
 *
 * @param className the simple name of the class that the code declares
 */
@Internal
public record PresetSource(String name, String className, String code) {
  /** The names of the presets that are written as algorithms. */
  public static final List<String> NAMES = List.of("hgs", "ils", "annealing", "tabu", "borgulya");

  /** Returns the source of the preset with this name, in any case. */
  public static Optional<PresetSource> named(String name) {
    return Optional.of(name.toLowerCase(Locale.ROOT))
        .filter(NAMES::contains)
        .flatMap(preset -> of(Config.preset(preset)));
  }

  /** Returns the source if the value is a built-in algorithm, or a configuration that has one. */
  public static Optional<PresetSource> of(Object value) {
    if (value instanceof Config config) {
      return config.algorithm().flatMap(PresetSource::ofAlgorithm);
    }
    return value instanceof Algorithm algorithm ? ofAlgorithm(algorithm) : Optional.empty();
  }

  private static Optional<PresetSource> ofAlgorithm(Algorithm algorithm) {
    Class<?> type = BoundOperator.codeOf(algorithm).get(0).getClass().getNestHost();
    return type.getPackageName().equals(Config.class.getPackageName())
        ? SourceCode.of(type.getName(), type.getClassLoader())
            .map(listing -> String.join("\n", listing.lines()))
            .map(code -> new PresetSource(algorithm.name(), type.getSimpleName(), code))
        : Optional.empty();
  }

  /** Returns the first sentence of the class's Javadoc. */
  public String summary() {
    String doc = code.substring(code.indexOf("/**") + 3, code.indexOf("*/"));
    return doc.replaceAll("\\s*\n\\s*\\*?\\s*", " ").strip().replaceFirst("\\. .*", ".");
  }

  /** Returns a sentence that says how to use a copy of the code. */
  public String usage() {
    return "This is the source of `Config.preset(\"%s\")`. To change it, copy it into a cell, and use `%s.config()`."
        .formatted(name, className);
  }
}

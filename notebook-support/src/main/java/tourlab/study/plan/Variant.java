package tourlab.study.plan;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tourlab.core.NumberText;
import tourlab.engine.Config;
import tourlab.problem.Internal;

/**
 * A named configuration in a study.
 *
 * @param against the name of the variant that this one is compared with, or empty for the baseline
 * @param stream the number of the random stream. Variants with the same stream use common random
 *     numbers.
 */
@Internal
public record Variant(String name, Config config, String against, int stream) {
  /** Returns a name for a change of one setting, such as {@code populationSize = 30}. */
  public static String label(String setting, @Nullable Object value) {
    return setting + " = " + formatValue(value);
  }

  public static String formatValue(@Nullable Object value) {
    return value instanceof Double number
        ? NumberText.plain(number)
        : Objects.toString(value, "unset");
  }
}

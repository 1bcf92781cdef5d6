package tourlab.study.tuning;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tourlab.core.FacadeAccess;
import tourlab.core.Spelling;
import tourlab.engine.Config;
import tourlab.problem.InputException;
import tourlab.problem.Internal;
import tourlab.search.setting.Setting;
import tourlab.search.setting.Settings;
import tourlab.study.plan.StudyLimits;
import tourlab.study.plan.WatchedTrial;

/**
 * A setting, or a parameter of the baseline's algorithm, whose value tuning chooses. A parameter's
 * default is looked up once, so that reading a candidate's value takes no trial run.
 *
 * @param defaultValue a parameter's default, or null for a setting
 */
@Internal
public record TunedSetting(String name, @Nullable Object defaultValue) {
  static TunedSetting of(String name, Config baseline) {
    if (Settings.isParameter(name)) {
      return parameter(name, baseline);
    } else if (Setting.named(name) == Setting.SEED
        || name.equals(StudyLimits.TARGET)
        || StudyLimits.isLimit(name)) {
      throw new InputException(
          "Cannot tune " + name + ": all candidates get the same seeds and limits.");
    }
    return new TunedSetting(name, null);
  }

  private static TunedSetting parameter(String name, Config baseline) {
    Map<String, @Nullable Object> settings = WatchedTrial.settings(baseline.with(name, null));
    if (settings.get(name) == null) {
      List<String> known = settings.keySet().stream().filter(Settings::isParameter).toList();
      throw new InputException(
          "Cannot tune "
              + name
              + ": a trial run of the algorithm did not read it. "
              + (known.isEmpty()
                  ? ""
                  : "The parameters are "
                      + String.join(", ", Spelling.nearest(name, known, known.size()))
                      + ". ")
              + "If the algorithm seldom reads the parameter, declare it with withParameter.");
    }
    return new TunedSetting(name, settings.get(name));
  }

  /** Returns whether the configuration has this setting. A parameter needs its own algorithm. */
  boolean appliesTo(Config config) {
    Settings settings = FacadeAccess.delegateOf(config);
    return defaultValue == null
        || (settings.algorithm() != null && name.startsWith(settings.keyOf("")));
  }

  /** Returns the value in the form that {@link #accept} gives, or null if there is none. */
  @Nullable Object valueIn(Config config) {
    Object value = FacadeAccess.delegateOf(config).get(name);
    return value == null && appliesTo(config) ? defaultValue : inTypeOfDefault(value);
  }

  /**
   * Checks a value, and converts it to the setting's type. Whether a number suits the other
   * settings depends on their sampled values, so only a number's own range is checked.
   */
  Object accept(Object value, Config baseline) {
    if (defaultValue == null && value instanceof Number number) {
      return Setting.named(name).accept(number);
    }
    Object accepted = Objects.requireNonNull(valueIn(baseline.with(name, value)));
    if (defaultValue != null && !typeOf(accepted).equals(typeOf(defaultValue))) {
      throw new InputException(
          "The parameter " + name + " must be " + typeOf(defaultValue) + ", but is " + value + ".");
    }
    return accepted;
  }

  /** Returns the configuration without this parameter, if it merely repeats the default. */
  Config withoutDefault(Config config) {
    return defaultValue != null && defaultValue.equals(valueIn(config))
        ? config.with(name, null)
        : config;
  }

  private @Nullable Object inTypeOfDefault(@Nullable Object value) {
    return isReal(defaultValue) && value instanceof Number number
        ? (Object) number.doubleValue()
        : value;
  }

  private static boolean isReal(@Nullable Object value) {
    return value instanceof Double || value instanceof Float;
  }

  private static String typeOf(Object value) {
    return value instanceof Boolean
        ? "true or false"
        : isReal(value) ? "a number" : "a whole number";
  }
}

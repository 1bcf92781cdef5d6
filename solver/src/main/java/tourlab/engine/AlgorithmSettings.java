package tourlab.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tourlab.core.Spelling;
import tourlab.problem.InputException;
import tourlab.search.setting.NamedOperator;
import tourlab.search.setting.Setting;
import tourlab.search.setting.Settings;

/**
 * Makes the parameters and operators inside an algorithm's function behave like a configuration's
 * own. A parameter is a setting with a key such as "my-ils.kicks".
 */
final class AlgorithmSettings {
  private AlgorithmSettings() {}

  /** Returns every setting by name, followed by every parameter that is set or has a default. */
  static Map<String, @Nullable Object> withDefaults(Settings settings) {
    if (settings.algorithm() == null) {
      return settings.byName();
    }
    Map<String, @Nullable Object> all = new LinkedHashMap<>(settings.byName());
    all.keySet().removeIf(Settings::isParameter);
    AlgorithmTrial.of(settings)
        .parameters()
        .forEach((name, value) -> all.put(settings.keyOf(name), value));
    settings
        .parameters()
        .forEach(
            (name, value) ->
                all.compute(
                    settings.keyOf(name),
                    (key, defaultValue) ->
                        defaultValue instanceof Double && value instanceof Integer whole
                            ? (Object) whole.doubleValue()
                            : value));
    return Collections.unmodifiableMap(all);
  }

  /**
   * Returns the settings with the parameters among the changes applied. A built-in algorithm's
   * parameters are checked at once. Setting a parameter never runs a user's function.
   */
  static Settings with(Settings settings, Map<String, ? extends @Nullable Object> changes) {
    Settings next = settings;
    for (String key : changes.keySet()) {
      if (Settings.isParameter(key)) {
        next = next.withParameter(key, changes.get(key));
        if (!next.customOperators().contains(next.algorithm())) {
          checkBuiltIn(next, key);
        }
      }
    }
    return next;
  }

  private static void checkBuiltIn(Settings settings, String key) {
    String name = settings.parameterOf(key);
    Config preset = Presets.named(settings.keyOf("").replaceFirst("\\.$", ""));
    // The first generation reads most parameters, and saves a run's time limit a whole trial.
    Map<String, Object> defaults = AlgorithmTrial.of(preset.delegate(), 1).parameters();
    if (!defaults.containsKey(name)) {
      defaults = AlgorithmTrial.of(preset.delegate()).parameters();
    }
    Object value = settings.parameters().get(name);
    Object defaultValue = defaults.get(name);
    if (defaultValue == null) {
      List<String> nearest = Spelling.nearest(name, defaults.keySet(), defaults.size());
      throw new InputException(
          "There is no setting \""
              + key
              + "\". The algorithm's parameters are "
              + String.join(", ", nearest)
              + ".");
    }
    // Every parameter of a built-in algorithm is a count or an amount.
    boolean whole = defaultValue instanceof Integer;
    if (value != null
        && !(value instanceof Number number
            && number.doubleValue() >= 0
            && (!whole || value instanceof Integer))) {
      throw new InputException(
          "The setting "
              + key
              + " must be a "
              + (whole ? "whole " : "")
              + "number of 0 or more, but is "
              + value
              + ".");
    }
  }

  /**
   * Returns the operators in use. An algorithm uses those that it calls, unless they are left out.
   */
  static List<NamedOperator> operators(Settings settings) {
    if (settings.algorithm() == null) {
      return settings.operators();
    }
    List<NamedOperator> called = AlgorithmTrial.of(settings).operators();
    return Stream.concat(settings.operatorsOutsideLoop().stream(), called.stream())
        .filter(operator -> !leftOut(settings, operator))
        .distinct()
        .toList();
  }

  private static boolean leftOut(Settings settings, NamedOperator operator) {
    return Settings.holdsList(operator) && settings.leftOut().contains(operator.name());
  }

  /** Returns the settings without an operator. An algorithm's calls then skip the operator. */
  static Settings without(Settings settings, String name) {
    if (settings.algorithm() == null) {
      return settings.minus(name);
    }
    List<String> called =
        AlgorithmTrial.of(settings).operators().stream()
            .filter(operator -> Settings.holdsList(operator) && !leftOut(settings, operator))
            .map(NamedOperator::name)
            .toList();
    if (called.contains(name)) {
      List<String> leftOut = new ArrayList<>(settings.leftOut());
      leftOut.add(name);
      return settings.with(Setting.LEFT_OUT, leftOut);
    } else if (settings.operatorsOutsideLoop().stream()
        .anyMatch(operator -> operator != settings.algorithm() && operator.name().equals(name))) {
      return settings.minus(name);
    }
    throw Settings.cannotLeaveOut(name, called);
  }
}

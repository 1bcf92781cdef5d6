package tourlab.engine.algorithm;

import java.util.LinkedHashMap;
import java.util.Map;
import tourlab.problem.Internal;

/** Gives an algorithm's function its parameters, and records which of them it has read. */
@Internal
public final class AlgorithmParameters {
  private final Map<String, Object> given;
  private final Map<String, Object> defaults = new LinkedHashMap<>();

  /** Takes the configuration's values, by their names without the algorithm's. */
  AlgorithmParameters(Map<String, Object> given) {
    this.given = given;
  }

  Object read(String name, Object defaultValue) {
    defaults.putIfAbsent(name, defaultValue);
    return given.isEmpty() ? defaultValue : given.getOrDefault(name, defaultValue);
  }

  /** Returns the first default with which each parameter was read. */
  public Map<String, Object> defaults() {
    return new LinkedHashMap<>(defaults);
  }

  /** Returns the value of each parameter that has been read. */
  public Map<String, Object> values() {
    Map<String, Object> values = defaults();
    values.replaceAll(given::getOrDefault);
    return values;
  }
}

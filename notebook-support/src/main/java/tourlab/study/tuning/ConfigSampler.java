package tourlab.study.tuning;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import tourlab.engine.Config;
import tourlab.problem.InputException;
import tourlab.search.run.SeededRandom;
import tourlab.search.setting.Settings;
import tourlab.study.plan.Variant;

/**
 * Samples the candidate configurations of {@link IteratedRacing}: first uniformly, and then ever
 * closer to the elites. No configuration is sampled twice.
 */
final class ConfigSampler {
  private static final int MAX_ATTEMPTS = 200;
  private static final double MIN_RADIUS = 0.1;

  private final List<TunableParameter> parameters;
  private final Config baseline;
  private final Random random;
  private final Set<Config> tried = new HashSet<>();
  private double radius = 1;
  private int sampledCount;
  private String lastError = "";

  /**
   * A configuration that takes part in the tuning.
   *
   * @param root the study's variant from which the candidate descends, and from which it takes the
   *     settings that are not tuned
   */
  record Candidate(String name, Config config, Config root, int stream) {}

  ConfigSampler(List<TunableParameter> parameters, Config baseline, long seed) {
    this.parameters = parameters;
    this.baseline = baseline;
    random = new SeededRandom(seed);
  }

  /** Turns the study's own variants into candidates. */
  List<Candidate> fromVariants(List<Variant> variants) {
    variants.forEach(variant -> isNew(variant.config()));
    return variants.stream()
        .map(
            variant ->
                new Candidate(variant.name(), variant.config(), variant.config(), variant.stream()))
        .toList();
  }

  /** Samples {@code count} candidates uniformly, or fewer if no more new ones are found. */
  List<Candidate> sampleUniformly(int count) {
    List<Candidate> all = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      sample(baseline, parameter -> random.nextDouble()).ifPresent(all::add);
    }
    if (all.isEmpty()) {
      throw new InputException(
          "These ranges contain no valid configuration besides the study's own variants. "
              + lastError);
    }
    return all;
  }

  /**
   * Samples up to {@code count} candidates near the elites. The elites are given best first, and a
   * better elite is more likely to be the parent.
   */
  List<Candidate> sampleNear(List<Candidate> elites, int count) {
    // As in irace, the radius shrinks faster when there are more candidates and fewer parameters.
    radius =
        Math.max(MIN_RADIUS, radius * StrictMath.pow(Math.max(2, count), -1.0 / parameters.size()));
    List<Candidate> all = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Candidate parent =
          elites.get(Math.min(random.nextInt(elites.size()), random.nextInt(elites.size())));
      sample(
              parent.root(),
              parameter ->
                  parameter.sampleNear(parameter.positionIn(parent.config()), radius, random))
          .ifPresent(all::add);
    }
    return all;
  }

  private Optional<Candidate> sample(Config root, ToDoubleFunction<TunableParameter> position) {
    for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      try {
        Config config = configAt(root, parameters.stream().mapToDouble(position).toArray());
        if (isNew(config)) {
          return Optional.of(
              new Candidate(++sampledCount + ". " + describeChanges(config), config, root, 0));
        }
      } catch (InputException settingsClash) {
        lastError = String.valueOf(settingsClash.getMessage());
      }
    }
    return Optional.empty();
  }

  /**
   * Sets every parameter to the value at its position. Operators are added before any is removed,
   * and all settings change at once, so that no intermediate configuration is invalid.
   */
  private Config configAt(Config root, double[] positions) {
    Config config = root;
    Map<String, Object> changes = new HashMap<>();
    for (boolean adding : new boolean[] {true, false}) {
      for (int i = 0; i < positions.length; i++) {
        if (TunableParameter.OperatorSwitch.adds(parameters.get(i), positions[i]) == adding) {
          config = parameters.get(i).apply(config, positions[i], changes);
        }
      }
    }
    // An algorithm's parameters are conditional: a candidate with another algorithm lacks them.
    Map<String, Object> ofAlgorithm = new HashMap<>(changes);
    changes.keySet().removeIf(Settings::isParameter);
    Config chosen = config.with(changes);
    ofAlgorithm.keySet().removeAll(changes.keySet());
    ofAlgorithm.keySet().removeAll(namesAbsentFrom(chosen));
    return chosen.with(ofAlgorithm);
  }

  private List<TunedSetting> settings() {
    return parameters.stream()
        .filter(TunableParameter.OfSetting.class::isInstance)
        .map(parameter -> ((TunableParameter.OfSetting) parameter).setting())
        .toList();
  }

  private List<String> namesAbsentFrom(Config config) {
    return settings().stream()
        .filter(one -> !one.appliesTo(config))
        .map(TunedSetting::name)
        .toList();
  }

  /** Records a configuration, and returns whether no earlier one has the same values. */
  private boolean isNew(Config config) {
    Config plain = config;
    for (TunedSetting setting : settings()) {
      plain = setting.withoutDefault(plain);
    }
    return tried.add(plain);
  }

  private String describeChanges(Config config) {
    List<String> absent = namesAbsentFrom(config);
    return parameters.stream()
        .filter(parameter -> !absent.contains(parameter.name()))
        .filter(
            parameter -> !parameter.describeValue(config).equals(parameter.describeValue(baseline)))
        .map(parameter -> parameter.describeChange(config))
        .collect(Collectors.joining(", "));
  }
}

package tourlab.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import tourlab.operator.Operator;
import tourlab.operator.Operators;
import tourlab.problem.InputException;

/** Random mixes of the settings and the built-in operators, for searches that end quickly. */
final class RandomConfigs {
  static final List<String> PRESETS = List.of("paper", "tuned", "prins", "alns", "tuned-1");

  /** Every setting of the built-in loop but the seed and the limits. */
  static final List<String> SETTINGS =
      Config.paper().settings().keySet().stream()
          .filter(
              name ->
                  !List.of(
                          "seed",
                          "generations",
                          "seconds",
                          "work",
                          "target",
                          "algorithm",
                          "leftOut")
                      .contains(name))
          .toList();

  private RandomConfigs() {}

  /** A preset with a small population and short passes. */
  static Config small(String preset) {
    Config config = Config.preset(preset);
    return config
        .withPopulationSize(Math.min(5, config.populationSize()))
        .withSeededIndividuals(Math.min(2, config.seededIndividuals()))
        .withPreparationGenerations(Math.min(3, config.preparationGenerations()))
        .withPopulationEffort(0)
        .withRestartAfter(Math.min(8, config.restartAfter()))
        .withMaxRounds(Math.min(2, config.maxRounds()))
        .withBurst(8);
  }

  /** Returns a random preset with up to the given number of settings changed. */
  static Config draw(Random random, int changes) {
    Config config = small(pick(PRESETS, random));
    for (int left = random.nextInt(changes + 1); left > 0; left--) {
      config = changed(config, pick(SETTINGS, random), random);
    }
    return config.withSeed(random.nextInt(1000));
  }

  /** The configuration with another legal value of one setting, if a few draws find one. */
  static Config changed(Config config, String setting, Random random) {
    for (int drawn = 0; drawn < 200; drawn++) {
      try {
        Config changed = config.with(setting, value(config.settings().get(setting), random));
        if (!changed.equals(config)) {
          return changed;
        }
      } catch (InputException illegal) {
        continue;
      }
    }
    return config;
  }

  private static Object value(Object present, Random random) {
    if (present instanceof Boolean flag) {
      return !flag;
    } else if (present instanceof Integer) {
      return pick(List.of(0, 1, 1, 2, 3, 5, 12), random);
    } else if (present instanceof Double) {
      return pick(List.of(0.0, 0.05, 0.3, 0.7, 1.0, 5.0), random);
    }
    Operator one = pick(Operators.builtIn(), random);
    if (!(present instanceof List<?>)) {
      return one;
    }
    List<Operator> ofItsKind = new ArrayList<>(Operators.builtIn());
    ofItsKind.removeIf(other -> !other.kind().equals(one.kind()));
    Collections.shuffle(ofItsKind, random);
    return ofItsKind.subList(
        0, random.nextInt(50) == 0 ? 0 : 1 + random.nextInt(Math.min(3, ofItsKind.size())));
  }

  static <T> T pick(List<T> items, Random random) {
    return items.get(random.nextInt(items.size()));
  }
}

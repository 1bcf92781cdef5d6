package tourlab.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tourlab.io.ConfigJson;
import tourlab.operator.Acceptance;
import tourlab.operator.Crossover;
import tourlab.operator.Examples;
import tourlab.operator.LocalSearch;
import tourlab.operator.Operator;
import tourlab.operator.Operators;
import tourlab.operator.OwnOperators;
import tourlab.operator.Penalty;
import tourlab.operator.Ruin;
import tourlab.problem.InputException;
import tourlab.problem.Instance;

class UnreadSettingsTest {
  private static final Instance INSTANCE = Examples.varied(20, 0);

  static List<Config> configs() {
    Config small =
        Config.paper().withPopulationSize(6).withPreparationGenerations(3).withRestartAfter(10);
    return List.of(
        small,
        small.withEvlChance(0),
        small.withEcmAlpha(0),
        small.withMutations(),
        small.withLocalSearches(),
        small.withHousekeepingPeriod(0),
        small.withMutationMoves(0, 0).withAllPairs(true),
        small.withWalkShare(1),
        Config.tuned().withBurst(30),
        Config.preset("prins"),
        Config.preset("alns").withBurst(10),
        Config.preset("alns").withBurst(10).with(Acceptance.NO_WORSE).without("adaptive-weights"));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("configs")
  void aSettingThatIsCalledUnreadChangesNothing(Config base) {
    Config config = base.withGenerations(40);
    assertThat(config.unreadSettings()).isNotEmpty();
    for (String setting : config.unreadSettings()) {
      Config changed = changed(config, setting);
      assertThat(changed).as(setting).isNotEqualTo(config);
      assertThat(outcome(INSTANCE, changed)).as(setting).isEqualTo(outcome(INSTANCE, config));
    }
  }

  private static Config changed(Config config, String setting) {
    Object value = config.settings().get(setting);
    if (value instanceof Number number) {
      int whole = setting.equals("minMutationMoves") ? 0 : 3 + number.intValue();
      return config.with(
          setting, value instanceof Double ? (Object) (0.9 - number.doubleValue() / 100) : whole);
    } else if (value instanceof Boolean flag) {
      return config.with(setting, !flag);
    }
    for (Operator other :
        Stream.concat(
                Operators.builtIn().stream(), OwnOperators.all((context, bound) -> 0).stream())
            .toList()) {
      try {
        if (!config.with(setting, other).equals(config)) {
          return config.with(setting, other);
        }
      } catch (InputException ofAnotherRole) {
        continue;
      }
    }
    return config;
  }

  private static List<Object> outcome(Instance instance, Config config) {
    Engine engine = Engine.start(instance, config);
    engine.run();
    return List.of(
        engine.population(),
        engine.work(),
        Trajectory.of(engine).random(),
        engine.trace().restarts());
  }

  @Test
  void inAnyMixOfSettingsAChangeThatGetsANoteChangesNoRun() {
    Random random = new Random(3);
    int noted = 0;
    for (int trial = 0; trial < 30; trial++) {
      Config config = RandomConfigs.draw(random, 25).withGenerations(15);
      List<Object> plain = outcome(INSTANCE, config);
      Config changed = config;
      for (String setting : config.unreadSettings()) {
        Config next = RandomConfigs.changed(changed, setting, random);
        if (isNoted(changed, setting)
            && isNoted(next, setting)
            && next.unreadSettings().equals(config.unreadSettings())) {
          changed = next;
          noted++;
        }
      }

      assertThat(outcome(INSTANCE, changed)).as("trial %d", trial).isEqualTo(plain);
    }
    assertThat(noted).isGreaterThan(250);
  }

  /** Whether a user who sets a setting to the value that it has gets a note. */
  private static boolean isNoted(Config config, String setting) {
    return config.with(config, setting).notes().stream()
        .anyMatch(note -> note.contains(" " + setting + " "));
  }

  static List<Config> varied() {
    Config paper = RandomConfigs.small("paper").withNeighbours(5).with("segment", 3);
    Config tuned = RandomConfigs.small("tuned");
    return List.of(
        paper,
        paper.withPopulationSize(1),
        paper.withHousekeepingPeriod(0),
        paper.withEcmAlpha(0).withSeededIndividuals(5).withPreparationGenerations(0),
        tuned,
        tuned.withPopulationSize(1),
        tuned.with(Penalty.FIXED),
        paper.with(Crossover.ORDER).with("crossoverChance", 0));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("varied")
  void aChangeThatGetsNoNoteChangesSomeRun(Config base) {
    Config config = base.withGenerations(30);
    List<Instance> instances =
        List.of(
            INSTANCE,
            Examples.atFewPlaces(Examples.varied(24, 4), 4),
            Examples.varied(8, 1),
            FewRoadsTest.sparse(0));
    List<List<Object>> plain =
        instances.stream().map(instance -> outcome(instance, config)).toList();
    Random random = new Random(4);
    List<String> idle = new ArrayList<>();
    for (String setting : RandomConfigs.SETTINGS) {
      boolean promised = false;
      boolean acts = false;
      for (int trial = 0; trial < 32 && !acts && (promised || trial < 4); trial++) {
        Config changed = RandomConfigs.changed(config, setting, random);
        if (!changed.equals(config) && !changed.unreadSettings().contains(setting)) {
          promised = true;
          acts = !outcome(instances.get(trial % 4), changed).equals(plain.get(trial % 4));
        }
      }
      if (promised && !acts) {
        idle.add(setting);
      }
    }

    assertThat(idle).isEmpty();
  }

  @Test
  void anOperatorOrValueThatIsTheDefaultGetsItsNoteToo() {
    Config annealing = Config.paper().with(Acceptance.ANNEALING);
    ObjectNode file =
        JsonNodeFactory.instance.objectNode().put("preset", "paper").put("acceptance", "annealing");

    assertThat(annealing.notes())
        .containsExactly(
            "The setting acceptance has no effect: only ruin and recreate reads it. To accept other"
                + " moves that are worse, use the preset annealing, or write an algorithm.");
    assertThat(ConfigJson.fromJson(file).notes()).isEqualTo(annealing.notes());
    assertThat(annealing.with(LocalSearch.RUIN_AND_RECREATE).notes()).isEmpty();
    assertThat(annealing.with(Acceptance.THRESHOLD).without("threshold").notes()).isEmpty();
    assertThat(Config.paper().withOnly(Ruin.STRINGS).withBurst(1000).notes()).hasSize(2);
  }

  @Test
  void aSavedFileGetsNotesOnlyForWhatWasEditedInIt() {
    ObjectNode file = ConfigJson.toJson(Config.tuned().withPopulationSize(1));

    assertThat(ConfigJson.fromJson(file).notes()).isEmpty();
    assertThat(ConfigJson.fromJson(file.put("evlChance", 0.1)).notes())
        .singleElement()
        .asString()
        .contains("evlChance");
  }

  @Test
  void onlyASettingThatTheUserChangedGetsANote() {
    assertThat(Config.tuned().withEvlChance(0).withNeighbours(5).withBurst(5).notes())
        .containsExactly(
            "The setting evlChance has no effect: no operator in use reads it.",
            "The setting neighbours has no effect: no operator in use reads it.");
    assertThat(Engine.start(INSTANCE, Config.paper().with(Ruin.WORST)).run(1).toString())
        .contains("The setting ruins has no effect");
    for (String name : List.of("paper", "tuned", "prins", "alns")) {
      assertThat(ConfigJson.fromJson(ConfigJson.toJson(Config.preset(name))).notes()).isEmpty();
    }
  }

  @Test
  void aWalkThatIsStoppedHotWithNoBudgetSaysSo() {
    Config tuned = Config.tuned().withBurst(5);
    assertThat(Engine.start(INSTANCE, tuned).run(200).toString())
        .contains("No budget is set", "withGenerations");
    assertThat(Engine.start(INSTANCE, tuned.withGenerations(200)).run().status().notes()).isEmpty();
    assertThat(Engine.start(INSTANCE, Config.paper()).run(5).status().notes()).isEmpty();
  }
}

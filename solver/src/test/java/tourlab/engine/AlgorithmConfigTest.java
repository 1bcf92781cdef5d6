package tourlab.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import tourlab.io.ConfigJson;
import tourlab.operator.Algorithm;
import tourlab.operator.Crossover;
import tourlab.operator.Move;
import tourlab.operator.Mutation;
import tourlab.operator.OwnOperators;
import tourlab.operator.Routes;

/** An algorithm's parameters and operators, as a configuration sees them. */
class AlgorithmConfigTest {
  private static final Config CONFIG = AlgorithmTest.CONFIG;

  @Test
  void aParameterIsASettingLikeAnyOther() {
    Config three = CONFIG.with("my-ils.kicks", 3L);
    Engine engine = Engine.start(AlgorithmTest.INSTANCE, three);

    assertThat(CONFIG.settings()).containsEntry("my-ils.kicks", 2);
    assertThat(three.settings()).containsEntry("my-ils.kicks", 3);
    assertThat(three).isEqualTo(CONFIG.with("my-ils.kicks", 3.0)).isNotEqualTo(CONFIG);
    assertThat(CONFIG.with(three, "my-ils.kicks")).isEqualTo(three);
    assertThat(three.with("my-ils.kicks", null)).isEqualTo(CONFIG);
    assertThat(engine.stepGeneration().mutations()).hasSize(3);
    assertThat(ConfigJson.fromJson(ConfigJson.toJson(three), AlgorithmTest.ILS)).isEqualTo(three);
    assertThat(three.with("algorithm", null)).isEqualTo(Config.paper().withPopulationSize(1));
  }

  @Test
  void aWrongParameterIsRefusedOrNoted() {
    assertThatThrownBy(() -> CONFIG.with("ils.kicks", 3)).hasMessageContaining("\"my-ils\"");
    assertThatThrownBy(() -> Config.paper().with("ils.kicks", 3))
        .hasMessageContaining("no algorithm");
    assertThatThrownBy(() -> CONFIG.with("my-ils.kicks", "3")).hasMessageContaining("number");
    assertThatThrownBy(() -> Config.preset("ils").with("ils.kick", 3))
        .hasMessageContaining("parameters are kicks");
    assertThatThrownBy(() -> Config.preset("ils").with("ils.kicks", 1.5))
        .hasMessageContaining("whole number");
    assertThatThrownBy(
            () -> Engine.start(AlgorithmTest.INSTANCE, CONFIG.with("my-ils.kicks", 1.5)).run(1))
        .hasMessageContaining("kicks must be a whole number, but is 1.5");

    Config misspelt = CONFIG.with("my-ils.kick", 3).withTournamentSize(2).withNeighbours(5);
    assertThat(misspelt.notes())
        .containsExactly(
            "The setting tournamentSize has no effect: no call of the algorithm has read it.",
            "The setting my-ils.kick has no effect: the algorithm has not read it. Its parameters"
                + " are kicks.");
    assertThat(Engine.start(AlgorithmTest.INSTANCE, misspelt).run(100).status().notes())
        .isEqualTo(misspelt.notes());
  }

  @Test
  void anOperatorInsideTheFunctionCanBeLeftOut() {
    Config less = CONFIG.without("relocate").without("sub-tour-mutation");
    Generation generation = Engine.start(AlgorithmTest.INSTANCE, less).stepGeneration();

    assertThat(CONFIG.operators()).contains(Move.RELOCATE).doesNotContain(Move.SWAP_TAILS);
    assertThat(less.operators()).contains(Move.SWAP).doesNotContain(Move.RELOCATE);
    assertThat(generation.mutations()).isEmpty();
    assertThat(generation.passes()).map(PassGain::operator).containsOnly("reverse", "swap");
    assertThat(ConfigJson.fromJson(ConfigJson.toJson(less), AlgorithmTest.ILS)).isEqualTo(less);
    assertThatThrownBy(() -> less.without("swap-tails")).hasMessageContainingAll("swap", "reverse");
  }

  @Test
  void whatTheFunctionSeldomUsesCanBeDeclared() {
    Algorithm seldom =
        Algorithm.of(
            "seldom",
            step -> {
              if (step.generation() > 1000) {
                step.mutate(step.best(), step.parameter("moves", 5), Mutation.SWAP);
              }
            });
    Config declared = CONFIG.with(seldom.using(Mutation.SWAP).withParameter("moves", 5));

    assertThat(CONFIG.with(seldom).operators()).doesNotContain(Mutation.SWAP);
    assertThat(declared.operators()).contains(Mutation.SWAP);
    assertThat(declared.with("seldom.moves", 2).notes()).isEmpty();
  }

  @Test
  void aUsersNamesakeOfABuiltInAlgorithmIsNeverTakenForIt() {
    Algorithm own = Algorithm.of("ils", step -> {});
    Config builtIn = Config.preset("ils");
    Config mine = builtIn.with(own);

    assertThat(ConfigJson.fromJson(ConfigJson.toJson(mine), own)).isEqualTo(mine);
    assertThat(ConfigJson.fromJson(ConfigJson.toJson(builtIn), own)).isEqualTo(builtIn);
    assertThatThrownBy(() -> ConfigJson.fromJson(ConfigJson.toJson(mine)))
        .hasMessageContaining("is your own");
  }

  @Test
  void aUsersMoveKeepsANameThatWasFreeInAnEarlierRelease() {
    Move own = Move.of("2-opt", OwnOperators::relocationPrice, Routes::relocate);
    Config config = Config.paper().with(own);

    assertThat(config.customOperators()).containsExactly(own);
    assertThat(ConfigJson.toJson(config).path("version").asInt()).isEqualTo(1);
    for (Config mine : List.of(config, config.with(Crossover.SREX))) {
      Config builtIn = mine.with(Move.TWO_OPT);
      assertThat(ConfigJson.fromJson(ConfigJson.toJson(mine), own)).isEqualTo(mine);
      assertThat(ConfigJson.fromJson(ConfigJson.toJson(builtIn), own)).isEqualTo(builtIn);
      assertThatThrownBy(() -> ConfigJson.fromJson(ConfigJson.toJson(mine)))
          .hasMessageContaining("is your own");
    }
  }
}

package tourlab.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import tourlab.operator.Mutation;

class ConfigTest {
  @Test
  void aBadValueIsRefusedAtOnce() {
    assertThatThrownBy(() -> Config.paper().withPopulationSize(0))
        .hasMessage(
            "The setting populationSize must be a whole number from 1 to 100000, but is 0.");
    assertThatThrownBy(() -> Config.paper().withEvlChance(Double.NaN))
        .hasMessageContaining("from 0 to 1");
    assertThatThrownBy(() -> Config.paper().with("neighbours", 2.5))
        .hasMessageContaining("whole number");
    assertThatThrownBy(() -> Config.paper().withMutationMoves(3, 2))
        .hasMessageContaining("must not exceed");
  }

  @Test
  void aMistypedNameGetsTheNearest() {
    assertThatThrownBy(() -> Config.paper().with("populatonSize", 3))
        .hasMessageContaining("\"populationSize\"?");
    assertThatThrownBy(() -> Config.paper().with("localSearches", List.of("relocat")))
        .hasMessageContaining("\"relocate\"?");
    assertThatThrownBy(() -> Config.paper().without("swop")).hasMessageContaining("are: swap,");
  }

  @Test
  void anEditedOperatorTakesThePlaceOfItsNamesake() {
    Mutation edited = Mutation.of("mine", (routes, random) -> routes.swap(1, 3));
    Config config =
        Config.paper()
            .with(Mutation.of("mine", (routes, random) -> routes.swap(1, 2)))
            .with(edited);
    assertThat(config.customOperators()).containsExactly(edited);
    assertThat(config.without("mine")).isEqualTo(Config.paper());
    assertThatThrownBy(() -> config.with(Mutation.of("swap", (routes, random) -> {})))
        .hasMessageContaining("taken");
  }

  @Test
  void thePapersPresetBecomesTheTunedOneSettingBySetting() {
    Config config = Config.paper();
    for (String setting : Config.tuned().settings().keySet()) {
      config = config.with(Config.tuned(), setting);
    }
    assertThat(config).isEqualTo(Config.tuned()).isNotEqualTo(Config.paper());
  }
}

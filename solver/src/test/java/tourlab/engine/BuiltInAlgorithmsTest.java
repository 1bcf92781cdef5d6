package tourlab.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tourlab.io.ConfigJson;
import tourlab.operator.Examples;
import tourlab.problem.Instance;
import tourlab.problem.Solution;

/** The presets that are written as functions. */
class BuiltInAlgorithmsTest {
  @Test
  void borgulyasFunctionMakesExactlyThePapersSearch() {
    int restarts = 0;
    for (int kind = 0; kind < 16; kind++) {
      Instance instance = Examples.variedThenTimed(18, kind, 12);
      Config paper = Config.paper().withSeed(kind).withWorseMoveChance(0.01).withGenerations(250);
      Engine loop = Engine.start(instance, paper);
      Engine function = Engine.start(instance, paper.with("algorithm", "borgulya"));
      loop.run();
      function.run();

      assertThat(Trajectory.of(function))
          .usingRecursiveComparison()
          .withEqualsForFields(Object::equals, "population", "best", "ecm", "lineage")
          .ignoringFields("statistics", "improvements")
          .as("kind %d", kind)
          .isEqualTo(Trajectory.of(loop));
      assertThat(Trajectory.of(function).statistics())
          .containsAll(Trajectory.of(loop).statistics());
      restarts += loop.trace().restarts().size();
    }
    assertThat(restarts).isPositive();
  }

  @ParameterizedTest
  @ValueSource(strings = {"hgs", "ils", "annealing", "tabu", "borgulya"})
  void itFindsTheOptimumOfTinyInstancesOfEveryKind(String preset) {
    for (int kind = 0; kind < 16; kind++) {
      Instance instance = Examples.variedThenTimed(7, kind, 12);
      Solution optimum = Exact.solve(instance);
      if (optimum.feasible()) {
        Config config =
            Config.preset(preset).withGenerations(3000).withTarget(optimum.cost() + 1e-6);
        assertThat(Engine.start(instance, config).run().reason())
            .as("kind %d", kind)
            .isEqualTo(RunResult.Reason.TARGET);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"hgs", "ils", "annealing", "tabu", "borgulya"})
  void itCopesWithHardlyAnyCustomersAndWithParametersOfZero(String preset) {
    Config config = Config.preset(preset).withGenerations(130);
    for (int customers = 0; customers < 3; customers++) {
      assertThat(Engine.start(Examples.line(customers, 1), config).run().feasible()).isTrue();
    }
    for (String key : config.settings().keySet()) {
      if (key.startsWith(preset + ".")) {
        assertThat(Engine.start(Examples.line(5, 2), config.with(key, 0)).run().feasible())
            .as(key)
            .isTrue();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"hgs", "ils", "annealing", "tabu", "borgulya"})
  void itShowsItsOwnSourceAndHasNoIdleSetting(String preset) {
    Config config = Config.preset(preset);
    Engine engine = Engine.start(Examples.varied(12, 0), config);

    Call call = engine.stepCall();

    SourceLine line = call.line().orElseThrow();
    List<String> source = engine.moment().algorithm().orElseThrow().sources().get(0).lines();
    assertThat(source.get(line.number() - 1)).contains("." + call.method() + "(");
    assertThat(source).noneMatch(text -> text.startsWith("import "));
    assertThat(config.customOperators()).isEmpty();
    assertThat(ConfigJson.fromJson(ConfigJson.toJson(config))).isEqualTo(config);
    assertThat(ConfigJson.fromJson(ConfigJson.toJson(config)).notes()).isEmpty();
  }
}

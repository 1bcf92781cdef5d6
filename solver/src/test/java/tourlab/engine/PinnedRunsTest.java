package tourlab.engine;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import tourlab.operator.Choice;
import tourlab.operator.Crossover;
import tourlab.operator.Examples;
import tourlab.operator.LocalSearch;
import tourlab.operator.Move;
import tourlab.operator.Mutation;
import tourlab.operator.Penalty;
import tourlab.operator.Recreate;
import tourlab.operator.Reinsertion;
import tourlab.operator.Ruin;
import tourlab.problem.Instance;
import tourlab.stored.SearchNumbers;

/**
 * A stored configuration must go on along the same search in every release, so a row may be added,
 * and never changed. The expected {@link SearchNumbers} are pinned from the code: they come from
 * the jar of the release eae30ed, except those of tuned-2.1, tuned-2.2 and alns-2, which that
 * release lacks. These come from commit 19fd639. The rows of the presets that are written as
 * algorithms come from the commit that added them.
 *
 * <p>The kinds of instance are those of {@link Examples#varied}: 1 and 5 have a fleet, 3 and 11 a
 * route limit, 2, 5 and 11 one-way distances, and 5 and 11 legs with no road. From 100 on, they are
 * {@link Examples#timed}, and from 200 on {@link RandomFleets}, whose rows come from the commit
 * that added them. For tuned-2.1 the customers stand at three places, where it differs from
 * tuned-2. The rows of "tuned" and "alns" are those of their first editions.
 */
class PinnedRunsTest {
  private static Config config(String name) {
    return switch (name) {
      case "mixed" ->
          Config.paper()
              .withPopulationSize(10)
              .withSeededIndividuals(3)
              .withPreparationGenerations(8)
              .withWalkShare(0.2)
              .withWorseMoveChance(0.05)
              .withRestartAfter(15)
              .withMaxRounds(3)
              .withBurst(40)
              .with(Mutation.ROUTE_EXCHANGE)
              .with(Move.OR_OPT)
              .with(Move.SWAP_STAR)
              .with(LocalSearch.RUIN_AND_RECREATE)
              .with(Reinsertion.WORST);
      case "penalised" ->
          Config.preset("prins")
              .with(Crossover.PARTIALLY_MAPPED)
              .with(Mutation.SWAP)
              .with(Choice.ADAPTIVE)
              .with(Penalty.ADAPTIVE)
              .with("crossoverChance", 0.7)
              .withRestartAfter(30);
      case "threshold", "record-to-record", "no-worse" ->
          Config.preset("tuned-1")
              .withBurst(50)
              .with(Ruin.ROUTE)
              .with(Recreate.REGRET_2)
              .with(Penalty.FIXED)
              .with("acceptance", name);
      case "ecm-as-printed", "ecm-by-position", "ecm-by-candidate", "shuffled-ecm", "edge-memory" ->
          Config.paper().withPreparationGenerations(5).with("memory", name);
      case "guided-removal" ->
          Config.preset("tuned-2")
              .withBurst(50)
              .with("ruins", name)
              .with("memory", "ecm-by-candidate");
      case "tuned", "alns" -> Config.preset(name + "-1");
      case "threads" -> Config.preset("tuned-2").withThreads(3);
      default -> Config.preset(name);
    };
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/stored/pinned-runs.csv", numLinesToSkip = 1)
  void aSeededRunIsAsItWas(
      String config, int customers, int kind, int generations, String expected) {
    Instance instance =
        kind >= 200
            ? RandomFleets.accepted(customers, kind).instance()
            : Examples.variedThenTimed(customers, kind, 100);
    Engine engine =
        Engine.start(
            config.equals("tuned-2.1") ? Examples.atFewPlaces(instance, 3) : instance,
            config(config).withGenerations(generations));
    engine.run();

    assertThat(SearchNumbers.of(engine))
        .as("%s,%d,%d,%d", config, customers, kind, generations)
        .isEqualTo(expected);
  }
}

package tourlab.engine.scheme;

import java.util.ArrayList;
import java.util.List;
import tourlab.problem.Solution;
import tourlab.search.population.SelectionOperator;
import tourlab.search.run.BoundOperator;
import tourlab.search.run.OperatorPool;
import tourlab.search.run.RunContext;
import tourlab.search.setting.Setting;
import tourlab.search.setting.SettingReader;
import tourlab.search.variation.CrossoverOperator;

/**
 * Stage 2, in which the descendant starts as a selected parent or as the offspring of two parents,
 * and is then mutated.
 */
final class EvolutionScheme implements GenerationScheme {
  private final RunContext run;
  private final BoundOperator<SelectionOperator> selection;
  private final OperatorPool<CrossoverOperator> crossovers;
  private final double crossoverChance;
  private final double localSearchChance;
  private final List<Solution> contestants = new ArrayList<>();

  EvolutionScheme(RunContext run) {
    this.run = run;
    SettingReader settings = run.settings;
    selection = run.instantiate(Setting.SELECTION, SelectionOperator.class);
    boolean crosses =
        !settings.unrecorded().operators(Setting.CROSSOVERS).isEmpty() && run.graph.customers > 0;
    crossoverChance = crosses ? settings.number(Setting.CROSSOVER_CHANCE) : 0;
    crossovers =
        settings.recordingIf(
            settings.unrecorded().number(Setting.CROSSOVER_CHANCE) > 0,
            () -> new OperatorPool<>(run, Setting.CROSSOVERS, CrossoverOperator.class));
    localSearchChance =
        settings.operators(Setting.LOCAL_SEARCHES).isEmpty()
            ? 1
            : settings.number(Setting.LOCAL_SEARCH_CHANCE);
  }

  @Override
  public GenerationPhase begin(CurrentGeneration currentGeneration) {
    int first = select();
    if (withProbability(crossoverChance)) {
      List<Solution> parents =
          List.of(run.parentPool.get(first).solution(), run.parentPool.get(select()).solution());
      BoundOperator<CrossoverOperator> crossover = crossovers.next();
      run.counters.activate(crossover).cross(parents.get(0), parents.get(1));
      run.routes.resetChangeStamps(false);
      crossover.counters().add(1, 1, parents.get(0).cost() - run.routes.cost());
      selection.counters().add(2, 2, 0);
      currentGeneration.beginAsOffspring(first, crossover.name(), parents);
    } else {
      selection.counters().add(1, 1, 0);
      currentGeneration.beginAsCopy(first, selection.name(), contestants);
    }
    currentGeneration.mutations.drawMoveCount();
    if (!withProbability(localSearchChance)) {
      currentGeneration.localSearch.skip();
    }
    return GenerationPhase.MUTATION;
  }

  private int select() {
    contestants.clear();
    return run.counters.activate(selection).select(contestants);
  }

  /** Returns true with this probability. A probability of 0 or 1 draws no random number. */
  private boolean withProbability(double chance) {
    return chance == 1 || (chance > 0 && run.random.nextDouble() < chance);
  }
}

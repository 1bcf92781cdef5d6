package tourlab.engine;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tourlab.core.FacadeAccess;
import tourlab.operator.Construction;
import tourlab.operator.LocalSearch;
import tourlab.operator.Mutation;
import tourlab.operator.Reinsertion;
import tourlab.problem.InputException;
import tourlab.search.setting.NamedOperator;
import tourlab.search.setting.Setting;
import tourlab.search.setting.Settings;

/** Finds the presets by name. Each preset is built with the public API alone, as in a notebook. */
final class Presets {
  /** From edition 2.1 on, the tuned preset treats this many customers at one place as a group. */
  static final int GROUP_FROM = 20;

  private Presets() {}

  static Config named(String name) {
    return switch (name) {
      case "paper" -> Config.paper();
      case "tuned-1" -> tunedEdition1();
      case "tuned-2" -> tunedEdition2();
      case "tuned-2.1" -> tunedEdition2().with("groupFrom", GROUP_FROM);
      case "tuned", "tuned-2.2" -> withRoadRelaxation(named("tuned-2.1"));
      case "prins" -> PrinsPreset.config();
      case "alns-1" -> AlnsPreset.config();
      case "alns", "alns-2" -> withRoadRelaxation(named("alns-1"));
      case "borgulya" -> BorgulyaPreset.config();
      case "hgs" -> HgsPreset.config();
      case "ils" -> IlsPreset.config();
      case "annealing" -> AnnealingPreset.config();
      case "tabu" -> TabuPreset.config();
      default ->
          throw new InputException(
              "There is no preset \""
                  + name
                  + "\". Use \"paper\", \"tuned\", \"prins\", \"alns\", \"hgs\", \"ils\","
                  + " \"annealing\", \"tabu\" or \"borgulya\".");
    };
  }

  /** Returns the built-in algorithms. Each has the name of its preset. */
  static List<NamedOperator> algorithms() {
    return List.of(
        BorgulyaPreset.ALGORITHM,
        HgsPreset.ALGORITHM,
        IlsPreset.ALGORITHM,
        AnnealingPreset.ALGORITHM,
        TabuPreset.ALGORITHM);
  }

  /** Returns the settings whose values differ from the values of every preset. */
  static Set<Setting> settingsUnlikeAnyPreset(Settings values) {
    Set<Setting> unlike = EnumSet.allOf(Setting.class);
    List<String> names = new ArrayList<>(List.of("paper", "tuned-1", "tuned", "prins", "alns"));
    if (values.algorithm() != null) {
      algorithms().forEach(algorithm -> names.add(algorithm.name()));
    }
    for (String name : names) {
      Settings preset = FacadeAccess.delegateOf(named(name));
      unlike.removeIf(setting -> !values.differ(preset, setting));
    }
    return unlike;
  }

  private static Config withRoadRelaxation(Config config) {
    return config.with("missingRoadPenalty", 0.5);
  }

  private static Config tunedEdition2() {
    Map<String, Object> changes = new HashMap<>();
    changes.put("ejections", 3);
    changes.put("nearRoutes", 2);
    changes.put("heavyChance", 0.25);
    changes.put("routeToll", 1);
    changes.put("overloadFine", 1.5);
    changes.put("exchangedRoutes", 5);
    changes.put("effortGrowsFrom", 280);
    changes.put("largeFrom", 1000);
    changes.put("walkShare", 0.6);
    changes.put("endTemperature", 0.1);
    changes.put("startTemperature", 1.3);
    changes.put("meanRemoved", 12);
    changes.put("longestString", 7);
    // A generation batch ends at each housekeeping, and 12 is a multiple of many thread counts.
    changes.put("housekeepingPeriod", 12);
    return tunedEdition1().with(changes);
  }

  private static Config tunedEdition1() {
    return Config.paper()
        .withPopulationEffort(2)
        .withSeededIndividuals(0)
        .withConstruction(Construction.SAVINGS)
        .withPreparationGenerations(0)
        .withWalkShare(0.5)
        .withTournamentSize(2)
        .withMutations(Mutation.ROUTE_EXCHANGE)
        .withMutationMoves(1, 1)
        .withLocalSearches(LocalSearch.RUIN_AND_RECREATE)
        .withMaxRounds(1)
        .withReinsertion(Reinsertion.KEEP_APART)
        .withDeleteDuplicates(false)
        .withRestartAfter(0);
  }
}

package tourlab.engine;

import tourlab.problem.InputException;

/** What a change of settings means for a search that is under way. */
final class SettingChanges {
  private SettingChanges() {}

  /** Whether what was a local optimum still is one. */
  static boolean keepLocalOptima(Config old, Config next) {
    return old.localSearches().equals(next.localSearches())
        && old.neighbours() == next.neighbours()
        && old.allPairs() == next.allPairs();
  }

  /** Refuses a change to something that has already happened. */
  static void requireApplicable(Search search, Config next) {
    Config old = search.config;
    if (old.seededIndividuals() != next.seededIndividuals()) {
      throw refusal(Setting.SEEDED_INDIVIDUALS, "the first population has been made");
    }
    if (!old.seeding().equals(next.seeding())) {
      throw refusal(Setting.SEEDING, "the first population has been made");
    }
    if (!search.founded() && old.populationSize() != next.populationSize()) {
      throw refusal(Setting.POPULATION_SIZE, "the first population is still being made");
    }
    long begun = search.phase == Phase.SELECTION ? search.generation : search.number();
    long inStageOne = Math.min(begun, old.preparationGenerations());
    if (Math.min(begun, next.preparationGenerations()) != inStageOne) {
      throw refusal(
          Setting.PREPARATION_GENERATIONS,
          inStageOne + " of the " + begun + " generations so far were in stage 1");
    }
    if (!old.construction().equals(next.construction())
        && search.founded()
        && begun >= next.preparationGenerations()
        && search.phase == Phase.SELECTION) {
      throw refusal(Setting.CONSTRUCTION, "stage 1 is over, so nothing more will be constructed");
    }
  }

  private static InputException refusal(Setting setting, String reason) {
    return new InputException(
        "A fork cannot change "
            + setting.key
            + ": "
            + reason
            + ". Keep that setting, or start a new engine from this one's population.");
  }
}

package tourlab.engine.history;

import java.util.List;
import tourlab.engine.scheme.Search;
import tourlab.problem.InputException;
import tourlab.search.setting.Setting;
import tourlab.search.setting.SettingReader;
import tourlab.search.setting.Settings;

/** Refuses the changes of settings that come too late for a search that is under way. */
final class LateSettingChanges {
  private LateSettingChanges() {}

  /** Throws if the new settings would change something that has already happened. */
  static void requireApplicable(Search search, Settings next) {
    Settings old = search.settings;
    for (Setting setting : List.of(Setting.SEEDED_INDIVIDUALS, Setting.SEEDING)) {
      if (old.differ(next, setting)) {
        throw refusal(setting, "the first population has been made");
      }
    }
    if (search.initialRemaining() > 0 && old.differ(next, Setting.POPULATION_SIZE)) {
      throw refusal(Setting.POPULATION_SIZE, "the first population is still being made");
    }
    if (old.algorithm() != null || next.algorithm() != null) {
      return;
    }
    SettingReader reader = new SettingReader(next);
    int stageOneLength = reader.integer(Setting.PREPARATION_GENERATIONS);
    long begun = search.latestGeneration();
    long inStageOne = Math.min(begun, search.preparationGenerations);
    if (Math.min(begun, stageOneLength) != inStageOne) {
      throw refusal(
          Setting.PREPARATION_GENERATIONS,
          inStageOne + " of the " + begun + " generations so far were in stage 1");
    }
    if (old.differ(next, Setting.CONSTRUCTION)
        && search.betweenGenerations()
        && begun >= stageOneLength
        && !reader.flag(Setting.REFILL)) {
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

package tourlab.engine.scheme;

import java.util.List;
import tourlab.engine.phase.SearchObserver;
import tourlab.search.memory.MutationMemory;
import tourlab.search.run.Individual;
import tourlab.search.run.RankedPopulation;
import tourlab.search.run.RunContext;
import tourlab.search.setting.Setting;
import tourlab.search.setting.SettingReader;

/**
 * The periodic maintenance of the population. Every few generations (kn in the paper), it updates
 * the memory, deletes duplicates, and restarts a search that has stagnated.
 */
final class Housekeeping {
  /** The generation of the last new best solution or restart. */
  long stalledSince;

  /** Whether housekeeping can leave the population below its full size. */
  final boolean makesRoom;

  private final RunContext run;
  private final MutationMemory memory;
  private final int period;
  private final double worstShare;
  private final boolean deleteDuplicates;
  private final int restartAfter;
  private final double keepShare;

  Housekeeping(RunContext run, MutationMemory memory, Budget budget) {
    this.run = run;
    this.memory = memory;
    SettingReader settings = run.settings;
    period = settings.unrecorded().integer(Setting.HOUSEKEEPING_PERIOD);
    worstShare = settings.unrecorded().number(Setting.ECM_WORST_SHARE);
    deleteDuplicates = settings.unrecorded().flag(Setting.DELETE_DUPLICATES);
    restartAfter = settings.unrecorded().integer(Setting.RESTART_AFTER);
    keepShare = settings.unrecorded().number(Setting.RESTART_KEEP_SHARE);

    // Record a task's settings as used only if the other settings allow that task to do something.
    boolean severalIndividuals = settings.integer(Setting.POPULATION_SIZE) > 1;
    boolean memoryLearns =
        settings.isUsed(Setting.MEMORY)
            && (!settings.isUsed(Setting.ECM_ALPHA) || settings.number(Setting.ECM_ALPHA) > 0);
    boolean deletes =
        severalIndividuals && (deleteDuplicates || (restartAfter > 0 && keepShare < 1));
    makesRoom = period > 0 && deletes;
    settings.markUsedIf(severalIndividuals && memoryLearns, Setting.ECM_WORST_SHARE);
    settings.markUsedIf(severalIndividuals && period > 0, Setting.DELETE_DUPLICATES);
    // A restart shows in the trace even if it deletes no individual.
    settings.markUsedIf(period > 0, Setting.RESTART_AFTER);
    settings.markUsedIf(
        severalIndividuals && period > 0 && restartAfter > 0, Setting.RESTART_KEEP_SHARE);
    // The period also matters with threads, because a generation batch ends at each housekeeping.
    settings.markUsedIf(
        memoryLearns
            || deletes
            || restartAfter > 0
            || (severalIndividuals && budget.shrinks)
            || budget.threads > 1,
        Setting.HOUSEKEEPING_PERIOD);
  }

  boolean due() {
    return period > 0 && run.generation % period == 0;
  }

  /** Returns the number of generations until the next housekeeping, including the current one. */
  long generationsLeft() {
    return period > 0 ? period - (run.generation - 1) % period : Long.MAX_VALUE;
  }

  /** Performs the housekeeping, and returns whether it restarted the search. */
  boolean perform(int populationSize, boolean mayRestart, SearchObserver observer) {
    boolean cleared = memory.clearIfDue(period);
    boolean updated = updateMemory();
    RankedPopulation population = run.population;
    population.truncate(populationSize);
    int duplicates = deleteDuplicates ? population.deleteDuplicates() : 0;
    boolean restart =
        mayRestart && restartAfter > 0 && run.generation - stalledSince > restartAfter;
    if (restart) {
      int kept = countOf(keepShare);
      observer.restarting(kept);
      population.truncate(kept);
      stalledSince = run.generation;
    }
    observer.housekeepingEnded(updated, cleared, duplicates);
    return restart;
  }

  boolean updateMemory() {
    List<Individual> all = run.population.members();
    return memory.update(all.subList(all.size() - countOf(worstShare), all.size()));
  }

  private int countOf(double share) {
    return Math.max(1, (int) Math.round(share * run.population.size()));
  }
}

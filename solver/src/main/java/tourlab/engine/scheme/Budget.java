package tourlab.engine.scheme;

import java.util.stream.Stream;
import tourlab.core.FacadeAccess;
import tourlab.core.RuleSet;
import tourlab.operator.LocalSearch;
import tourlab.problem.Instance;
import tourlab.problem.Internal;
import tourlab.search.setting.Setting;
import tourlab.search.setting.SettingReader;
import tourlab.search.setting.Settings;

/**
 * The stopping limits of a run, and the population size that they allow. A limit that is not set
 * has a value that can never be reached.
 */
@Internal
public final class Budget {
  /**
   * The assumed speed of one thread. It is a constant and not a measurement, so that a run's
   * population size is the same on every machine.
   */
  private static final double MOVES_PER_SECOND = 500_000;

  private static final double RICH_MOVES_PER_SECOND = 150_000;

  public final long generations;
  public final double seconds;
  public final long work;
  public final double target;

  /** Whether no limit was set, so that the default number of generations applies. */
  public final boolean usesDefaultLimit;

  /** The size of the initial population. */
  final int initialPopulationSize;

  /**
   * The number of threads to use. It is 1 for an algorithm, or if an operator may learn from each
   * descendant.
   */
  public final int threads;

  /** Whether the population shrinks as the budget is used. */
  final boolean shrinks;

  Budget(SettingReader settings, Instance instance) {
    RuleSet rules = FacadeAccess.delegateOf(instance).rules();
    Settings all = settings.all;
    threads =
        all.algorithm() == null
                && all.customOperators().isEmpty()
                && all.isImplicit(Setting.CHOICE)
                && !rules.hasUserCode
                && rules.separable
                && !(instance.isRich()
                    && (instance.fewestVehicles()
                        || all.operatorsIn(Setting.LOCAL_SEARCHES)
                            .contains(LocalSearch.FLEET_MINIMISATION)))
            ? settings.integer(Setting.THREADS)
            : 1;
    seconds =
        settings.get(Setting.SECONDS) instanceof Double limit ? limit : Double.POSITIVE_INFINITY;
    work = settings.get(Setting.WORK) instanceof Long limit ? limit : Long.MAX_VALUE;
    target =
        settings.get(Setting.TARGET) instanceof Double limit ? limit : Double.NEGATIVE_INFINITY;
    usesDefaultLimit =
        Stream.of(Setting.GENERATIONS, Setting.SECONDS, Setting.WORK)
            .allMatch(limit -> settings.get(limit) == null);
    long defaultGenerations = instance.customers() > 100 ? 20_000 : 10_000;
    generations =
        settings.get(Setting.GENERATIONS) instanceof Long limit
            ? limit
            : usesDefaultLimit ? defaultGenerations : Long.MAX_VALUE;
    int size = settings.integer(Setting.POPULATION_SIZE);
    int effort = settings.recordingIfPopulation(() -> settings.integer(Setting.POPULATION_EFFORT));
    shrinks = effort > 0;
    if (shrinks) {
      double moves =
          Math.min(
              Math.min((double) generations * settings.integer(Setting.BURST), (double) work),
              seconds * (instance.isRich() ? RICH_MOVES_PER_SECOND : MOVES_PER_SECOND) * threads);
      int customers = Math.max(1, instance.customers());
      int growthThreshold =
          settings.recordingIfPopulation(() -> settings.integer(Setting.EFFORT_GROWS_FROM));
      double growth = growthThreshold == 0 ? 1 : Math.max(1, (double) customers / growthThreshold);
      size =
          (int)
              Math.max(1, Math.min(size, moves / effort / customers / customers / growth / growth));
    }
    initialPopulationSize = size;
  }

  /** Returns the size of a full population when this share of the budget has been used. */
  int populationSize(double progress) {
    return shrinks
        ? Math.max(1, (int) Math.ceil(initialPopulationSize * (1 - progress)))
        : initialPopulationSize;
  }

  /** Returns whether the run has a time limit. */
  public boolean timed() {
    return Double.isFinite(seconds);
  }

  /** Returns the used share of the generations or of the work, whichever is larger. */
  double countedProgress(long generationsDone, long workDone) {
    return Math.max(
        share((double) generationsDone, (double) generations),
        share((double) workDone, (double) work));
  }

  /** Returns the used share of the time limit. */
  double timeProgress(double secondsUsed) {
    return share(secondsUsed, seconds);
  }

  private static double share(double used, double limit) {
    return used >= limit ? 1 : used / limit;
  }
}

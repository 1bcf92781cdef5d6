package tourlab.search.ruin;

import java.util.stream.IntStream;
import tourlab.core.Fleet;
import tourlab.problem.Internal;
import tourlab.search.run.RunContext;
import tourlab.search.setting.Setting;
import tourlab.search.setting.SettingReader;

/**
 * The cooling schedule, and the acceptance criteria that depend on a temperature. During the walk,
 * all passes share one slow cooling. After the walk, each pass reheats and then cools again.
 */
@Internal
public abstract class CoolingSchedule implements AcceptanceCriterion {
  /**
   * Evenly spaced quantiles of the exponential distribution. Drawing from this table saves
   * computing a logarithm for each proposal.
   */
  private static final double[] EXPONENTIAL =
      IntStream.range(0, 4096).mapToDouble(i -> -StrictMath.log((i + 0.5) / 4096)).toArray();

  /**
   * In this last share of the walk, the temperature falls to zero. In the same share of a reheat,
   * it is already zero.
   */
  private static final double FINAL_SHARE = 0.1;

  // Which vehicle serves which area settles at a higher temperature than the routes do. With
  // several types, and more so if they may serve only some customers, the walk starts this many
  // times hotter. It ends hotter by the square root.
  private static final double MIXED_HEAT = 2;
  private static final double RESTRICTED_HEAT = 3;

  private final RunContext run;
  private final double temperatureUnit;
  private final int burst;

  private final double start;
  private final double end;
  private final double reheat;
  private double cachedProgress = -1;
  private double walkTemperature;

  private CoolingSchedule(RunContext run) {
    this.run = run;
    SettingReader settings = run.settings;
    temperatureUnit = run.neighbours().temperatureUnit() * run.graph.costPerDistance;
    burst = settings.integer(Setting.BURST);

    Fleet fleet = run.graph.fleet;
    double heat = fleet.restricted ? RESTRICTED_HEAT : fleet.types.length > 1 ? MIXED_HEAT : 1;
    start =
        heat
            * settings.recordingIf(
                run.scaledSettings.walkShare() > 0,
                () -> settings.number(Setting.START_TEMPERATURE));
    end =
        Math.sqrt(heat)
            * settings.recordingIf(
                run.scaledSettings.walkShare() > 0, () -> settings.number(Setting.END_TEMPERATURE));
    reheat =
        settings.recordingIf(
            run.scaledSettings.walkShare() < 1, () -> settings.number(Setting.REHEAT_TEMPERATURE));
  }

  /**
   * Returns simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983), which accepts a loss L with
   * probability exp(−L / T). Equivalently, the allowance is T times an exponentially distributed
   * number.
   */
  public static AcceptanceCriterion annealing(RunContext run) {
    return new CoolingSchedule(run) {
      private int quantile;

      @Override
      public double allowance() {
        quantile = run.random.nextInt(EXPONENTIAL.length);
        return temperature() * EXPONENTIAL[quantile];
      }

      @Override
      public double draw() {
        return (quantile + 0.5) / EXPONENTIAL.length;
      }
    };
  }

  /** Returns threshold accepting (Dueck and Scheuer, 1990), which accepts any loss of up to T. */
  public static AcceptanceCriterion threshold(RunContext run) {
    return new CoolingSchedule(run) {
      @Override
      public double allowance() {
        return temperature();
      }
    };
  }

  /**
   * Returns record-to-record travel (Dueck, 1993), which accepts any gain, and any loss that leaves
   * the cost within T of the best solution's.
   */
  public static AcceptanceCriterion recordToRecord(RunContext run) {
    return new CoolingSchedule(run) {
      @Override
      public double allowance() {
        double gapToBest = Math.max(0, run.routes.cost() - run.bestFitness().cost());
        return Math.max(0, temperature() - gapToBest);
      }
    };
  }

  @Override
  public final double temperature() {
    return temperatureUnit * (run.walking() ? walkTemperature() : reheatTemperature());
  }

  /** Returns the walk's temperature, which falls geometrically from generation to generation. */
  private double walkTemperature() {
    double done = run.progress / run.scaledSettings.walkShare();
    if (cachedProgress != done) {
      cachedProgress = done;
      walkTemperature =
          StrictMath.pow(start, 1 - done)
              * StrictMath.pow(end, done)
              * Math.min(1, (1 - done) / FINAL_SHARE);
    }
    return walkTemperature;
  }

  /** Returns a reheat's temperature, which falls linearly over the pass. */
  private double reheatTemperature() {
    double done = (double) run.cursor.tried / burst;
    return reheat * Math.max(0, 1 - done / (1 - FINAL_SHARE));
  }
}

package tourlab.engine;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import tourlab.core.OperatorCalls;
import tourlab.engine.algorithm.AlgorithmRun;
import tourlab.engine.history.SearchDriver;
import tourlab.engine.phase.SearchObserver;
import tourlab.engine.scheme.Search;
import tourlab.operator.OperatorException;
import tourlab.problem.Instance;
import tourlab.search.setting.NamedOperator;
import tourlab.search.setting.Setting;
import tourlab.search.setting.Settings;

/**
 * What a short run on a small instance shows of an algorithm, whose parameters and operators are
 * otherwise hidden inside its function. No search depends on a trial.
 *
 * @param parameters the default of each parameter, by its name without the algorithm's
 * @param operators the operators that the algorithm calls or declares, even if they are left out
 * @param settingsRead the keys of the settings that had an effect
 */
record AlgorithmTrial(
    Map<String, Object> parameters, List<NamedOperator> operators, List<String> settingsRead) {
  private static final int CUSTOMERS = 40;
  private static final long GENERATIONS = 120;
  private static final long WORK = 3_000_000;
  private static final int CACHE_SIZE = 64;
  private static final Map<Settings, AlgorithmTrial> CACHE =
      Collections.synchronizedMap(new LinkedHashMap<>());

  /** Returns the trial of the settings' algorithm. The seed and the limits play no part. */
  static AlgorithmTrial of(Settings settings) {
    return of(settings, GENERATIONS);
  }

  /** Returns a trial of this many generations. */
  static AlgorithmTrial of(Settings settings, long generations) {
    Settings brief =
        settings
            .with(Setting.SEED, 1)
            .with(Setting.GENERATIONS, generations)
            .with(Setting.WORK, WORK)
            .with(Setting.SECONDS, null)
            .with(Setting.TARGET, null);
    AlgorithmTrial trial = CACHE.get(brief);
    if (trial == null) {
      trial = OperatorCalls.ofThisThread().quietly(() -> run(brief));
      if (CACHE.size() >= CACHE_SIZE) {
        CACHE.clear();
      }
      CACHE.put(brief, trial);
    }
    return trial;
  }

  private static AlgorithmTrial run(Settings settings) {
    Search search = Search.assembleForSettings(settings);
    try {
      SearchDriver driver = SearchDriver.start(instance(), settings, List.of());
      search = driver.search;
      driver.repeat(
          () -> driver.search.progress() < 1 && !Thread.currentThread().isInterrupted(),
          () -> driver.step(SearchObserver.NONE));
    } catch (OperatorException e) {
      // The code may be meant for one particular instance. What it did until then still counts.
    }
    if (Thread.currentThread().isInterrupted()) {
      throw Stepper.interrupted();
    }
    AlgorithmRun algorithm = Objects.requireNonNull(search.algorithm);
    return new AlgorithmTrial(
        algorithm.parameters.defaults(), algorithm.operators(), search.run.settings.usedKeys());
  }

  private static Instance instance() {
    Random random = new Random(1);
    double[][] points = new double[CUSTOMERS + 1][];
    double[] demands = new double[CUSTOMERS + 1];
    for (int node = 0; node <= CUSTOMERS; node++) {
      points[node] = new double[] {random.nextInt(100), random.nextInt(100)};
      demands[node] = node == 0 ? 0 : 1 + random.nextInt(20);
    }
    double[][] distances = new double[CUSTOMERS + 1][CUSTOMERS + 1];
    for (int from = 0; from <= CUSTOMERS; from++) {
      for (int to = 0; to <= CUSTOMERS; to++) {
        distances[from][to] =
            Math.abs(points[from][0] - points[to][0]) + Math.abs(points[from][1] - points[to][1]);
      }
    }
    return Instance.of("trial", distances, demands, 80);
  }
}

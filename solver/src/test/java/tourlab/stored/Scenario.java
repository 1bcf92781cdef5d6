package tourlab.stored;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import tourlab.engine.Config;
import tourlab.engine.Engine;
import tourlab.operator.Choice;
import tourlab.operator.LocalSearch;
import tourlab.operator.Move;
import tourlab.operator.Penalty;
import tourlab.operator.Ruin;
import tourlab.problem.Distances;
import tourlab.problem.Instance;
import tourlab.problem.Metric;
import tourlab.problem.Point;
import tourlab.problem.Rounding;
import tourlab.problem.TimeWindow;

/** The circumstances in which each preset's checkpoints are recorded. Uses the public API alone. */
enum Scenario {
  PLAIN,
  TIME_WINDOWS,
  /** One-way distances, legs with no road, and a limited fleet. */
  MISSING_ROADS,
  THREADS,
  /** A fork that changed its configuration in the middle of a generation. */
  CHANGED_FORK,
  /** A user's operator with state, adaptive weights and an adaptive penalty. */
  OWN_OPERATOR,
  /** The time runs out while the first population is being made. */
  OUT_OF_TIME;

  static final int GENERATIONS = 24;

  private static final int CUSTOMERS = 14;

  /** Keeps a number, a table and a solution in its state, and chooses by the first two. */
  static final Ruin OWN_RUIN =
      Ruin.of(
          "counting",
          (routes, context) -> {
            int calls = (int) context.state().add("calls", 1);
            int visits = (int) context.state().add("visits", calls % 3, calls % 2, 1);
            context.state().keep("best", context.best());
            return routes.nearest(1 + (calls + visits) % CUSTOMERS, 3);
          });

  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** An engine that stands where the recording begins. */
  Engine start(Config given) {
    // Thousands of proposals in each generation would only make the checkpoints large and slow.
    Config preset =
        "annealing".equals(given.settings().get("algorithm"))
            ? given.with("annealing.proposals", 40)
            : given;
    Config config = scaledDown(preset);
    return switch (this) {
      case PLAIN -> Engine.start(plain(), config);
      case TIME_WINDOWS -> Engine.start(withWindows(), config);
      case MISSING_ROADS -> Engine.start(withMissingRoads(), config);
      case THREADS -> Engine.start(plain(), config.withThreads(3));
      case CHANGED_FORK -> changedFork(config);
      case OWN_OPERATOR ->
          Engine.start(
              plain(),
              config
                  .withLocalSearches(LocalSearch.RUIN_AND_RECREATE)
                  .withMaxRounds(1)
                  .with(OWN_RUIN)
                  .with(Choice.ADAPTIVE)
                  .with(Penalty.ADAPTIVE));
      case OUT_OF_TIME -> Engine.start(plain(), config.withSeconds(1e-9));
    };
  }

  /** Shortens whatever the preset does, so that a few generations pass through all of it. */
  private static Config scaledDown(Config preset) {
    Config config = preset.withGenerations(GENERATIONS).withBurst(12);
    config = atMost(config, "populationSize", 4);
    config = atMost(config, "seededIndividuals", 2);
    config = atMost(config, "preparationGenerations", 3);
    config = atMost(config, "housekeepingPeriod", 6);
    config = atMost(config, "restartAfter", 4);
    return atMost(config, "groupFrom", 3);
  }

  private static Config atMost(Config config, String setting, int most) {
    return config.settings().get(setting) instanceof Number value && value.longValue() > most
        ? config.with(setting, most)
        : config;
  }

  private static Engine changedFork(Config config) {
    Engine engine = Engine.start(plain(), config);
    engine.run(8);
    engine.stepMove();
    return engine.fork(config.withSeed(2).withBurst(8).withNeighbours(6).with(Move.OR_OPT));
  }

  /** The last three customers stand at one place. */
  private static Instance plain() {
    Random random = new Random(5);
    List<Point> points = new ArrayList<>();
    for (int node = 0; node <= CUSTOMERS; node++) {
      points.add(
          node > CUSTOMERS - 2
              ? points.get(node - 1)
              : new Point(random.nextInt(100), random.nextInt(100)));
    }
    return Instance.of(
        "tiny", Distances.of(Metric.EUCLIDEAN, Rounding.EXACT, points), demands(), 20);
  }

  private static double[] demands() {
    return IntStream.rangeClosed(0, CUSTOMERS)
        .mapToDouble(node -> node == 0 ? 0 : 1 + 5 * node % 8)
        .toArray();
  }

  private static Instance withWindows() {
    List<TimeWindow> windows = new ArrayList<>(List.of(new TimeWindow(0, 600)));
    for (int customer = 1; customer <= CUSTOMERS; customer++) {
      int opens = 100 + 67 * customer % 250;
      windows.add(new TimeWindow(opens, opens + 60));
    }
    return plain().withServiceTimes(demands()).withWindows(windows);
  }

  private static Instance withMissingRoads() {
    Instance plain = plain();
    double[][] matrix = new double[CUSTOMERS + 1][CUSTOMERS + 1];
    for (int from = 0; from <= CUSTOMERS; from++) {
      for (int to = 0; to <= CUSTOMERS; to++) {
        boolean missing = from * to > 0 && (3 * from + to) % 5 == 0;
        double length = Math.ceil(plain.distance(from, to)) + (from + 2 * to) % 9;
        matrix[from][to] = from == to ? 0 : missing ? Double.POSITIVE_INFINITY : length;
      }
    }
    return Instance.of("roads", Distances.ofMatrix(matrix), demands(), 20).withVehicles(5);
  }
}

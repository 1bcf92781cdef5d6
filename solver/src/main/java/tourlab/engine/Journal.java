package tourlab.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import tourlab.operator.Chain;
import tourlab.operator.Ranking;
import tourlab.problem.Solution;

/** Records the trace, in memory that grows only with the new bests and the restarts. */
final class Journal {
  private static final int MOST_POINTS = 2048;
  private static final int MOST_FRAMES = 256;

  /** How many customer visits the kept solutions may hold between them. */
  private static final int FRAME_BUDGET = 1_000_000;

  private final List<Trace.Point> points;
  private long pointStride;
  private Chain<Snapshot.Best> records;
  private final List<Solution> frames;
  private int frameStride;
  private Chain<Long> restarts;

  Journal(Snapshot.Log log) {
    points = new ArrayList<>(log.points());
    pointStride = log.pointStride();
    records = log.records();
    frames = new ArrayList<>(log.frames());
    frameStride = log.frameStride();
    restarts = log.restarts();
  }

  Snapshot.Log save() {
    return new Snapshot.Log(
        List.copyOf(points), pointStride, records, List.copyOf(frames), frameStride, restarts);
  }

  void generationEnded(Search search) {
    if (search.generation % pointStride == 0) {
      points.add(point(search));
      if (points.size() > MOST_POINTS) {
        halve(points);
        pointStride *= 2;
      }
    }
  }

  void newBest(long generation, Search search) {
    if (records.size() % frameStride == 0) {
      frames.add(search.best().solution());
      int most =
          Math.max(8, Math.min(MOST_FRAMES, FRAME_BUDGET / (1 + search.instance().customers())));
      if (frames.size() > most) {
        halve(frames);
        frameStride *= 2;
      }
    }
    records = records.plus(record(generation, search));
  }

  private static Snapshot.Best record(long generation, Search search) {
    return new Snapshot.Best(generation, search.seconds, search.work, search.best().fitness());
  }

  void restarted(long generation) {
    restarts = restarts.plus(generation);
  }

  /** Keeps the items at even indices. */
  private static <T> void halve(List<T> items) {
    int kept = (items.size() + 1) / 2;
    for (int i = 0; i < kept; i++) {
      items.set(i, items.get(2 * i));
    }
    items.subList(kept, items.size()).clear();
  }

  private static Trace.Point point(Search search) {
    Ranking population = search.population;
    int size = population.size();
    double[] costs = new double[size];
    int feasible = 0;
    for (int rank = 0; rank < size; rank++) {
      costs[rank] = population.get(rank).fitness().distance();
      feasible += population.get(rank).fitness().feasible() ? 1 : 0;
    }
    Arrays.sort(costs);
    double median = (costs[(size - 1) / 2] + costs[size / 2]) / 2;
    return new Trace.Point(
        search.generation,
        search.seconds,
        search.work,
        search.best().fitness(),
        costs[0],
        median,
        costs[size - 1],
        (double) feasible / size);
  }

  Trace trace(Search search) {
    List<Trace.Point> all = new ArrayList<>(points);
    if (all.isEmpty() || all.get(all.size() - 1).generation() < search.generation) {
      all.add(point(search));
    }
    // Time may have run out before the first population was complete.
    List<Snapshot.Best> bests = records.size() == 0 ? List.of(record(0, search)) : records.toList();
    List<Trace.Improvement> improvements = new ArrayList<>(bests.size());
    for (int i = 0; i < bests.size(); i++) {
      Snapshot.Best best = bests.get(i);
      Solution solution =
          i == bests.size() - 1
              ? search.best().solution()
              : i % frameStride == 0 ? frames.get(i / frameStride) : null;
      improvements.add(
          new Trace.Improvement(
              best.generation(),
              best.seconds(),
              best.work(),
              best.fitness(),
              Optional.ofNullable(solution)));
    }
    return new Trace(
        search.instance(),
        all,
        improvements,
        restarts.toList(),
        search.config.preparationGenerations(),
        search.generation);
  }
}

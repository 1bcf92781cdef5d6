package tourlab.engine;

import org.jspecify.annotations.Nullable;
import tourlab.problem.Fitness;
import tourlab.problem.Instance;

/** The limits of a run. One that is not set is out of reach. */
record Budget(long generations, double seconds, long work, double target) {
  /** A fixed guess and not a measurement, so that the plan for a run is the same on any machine. */
  private static final double MOVES_A_SECOND = 500_000;

  static Budget of(Config config, Instance instance) {
    boolean otherLimit = config.seconds().isPresent() || config.work().isPresent();
    long usual = instance.customers() > 100 ? 20_000 : 10_000;
    return new Budget(
        config.generations().orElse(otherLimit ? Long.MAX_VALUE : usual),
        config.seconds().orElse(Double.POSITIVE_INFINITY),
        config.work().orElse(Long.MAX_VALUE),
        config.target().orElse(-1));
  }

  static Budget ofGenerations(long generations) {
    return new Budget(generations, Double.POSITIVE_INFINITY, Long.MAX_VALUE, -1);
  }

  /** The limit that the search has reached, or null. Only time stops it inside a generation. */
  RunResult.@Nullable Reason reached(Search search) {
    if (search.betweenGenerations()) {
      Fitness best = search.best().fitness();
      if (best.feasible() && best.distance() <= target * (1 + 1e-12)) {
        return RunResult.Reason.TARGET;
      } else if (search.work >= work) {
        return RunResult.Reason.WORK;
      }
    }
    if (search.generation >= generations) {
      return RunResult.Reason.GENERATIONS;
    }
    return search.seconds >= seconds ? RunResult.Reason.SECONDS : null;
  }

  /**
   * The size of the first population: all of {@code populationSize}, or what the budget affords.
   */
  int founders(Config config, Instance instance) {
    if (config.populationEffort() == 0) {
      return config.populationSize();
    }
    double moves =
        Math.min(
            Math.min((double) generations * config.burst(), (double) work),
            seconds * MOVES_A_SECOND);
    int customers = Math.max(1, instance.customers());
    double afforded = moves / config.populationEffort() / customers / customers;
    return (int) Math.max(1, Math.min(config.populationSize(), afforded));
  }

  boolean timed() {
    return Double.isFinite(seconds);
  }

  /** The share of the generations or the work that is used, whichever is more. */
  double counted(Search search) {
    return Math.max(
        share((double) search.generation, (double) generations),
        share((double) search.work, (double) work));
  }

  /** The share of the time that is used. */
  double clocked(Search search) {
    return share(search.seconds, seconds);
  }

  private static double share(double used, double limit) {
    return used >= limit ? 1 : used / limit;
  }
}

package tourlab.search.population;

import tourlab.problem.Fitness;
import tourlab.problem.Internal;
import tourlab.search.run.Individual;
import tourlab.search.run.RankedPopulation;
import tourlab.search.run.RunContext;
import tourlab.search.setting.Setting;

/** Replacement operators that compare the descendant with a single individual, its rival. */
@Internal
public final class PairwiseReplacement {
  private PairwiseReplacement() {}

  /**
   * Returns the decision to replace the rival if the descendant is better, and to discard the
   * descendant otherwise.
   */
  static ReplacementDecision replaceIfBetter(
      RunContext run, Individual descendant, int rival, String rivalDescription) {
    boolean better =
        run.fitnessFunction.better(descendant.fitness(), run.population.get(rival).fitness());
    return ReplacementDecision.against(
        rival,
        better,
        (better ? "it is better than " : "it is no better than ") + rivalDescription);
  }

  /** Returns the replacement whose rival is the worst individual. */
  public static ReplacementOperator.WhenFull worst(RunContext run) {
    return descendant ->
        replaceIfBetter(run, descendant, run.population.size() - 1, "the worst individual");
  }

  /** Returns Borgulya's replacement, whose rival is the nearest individual by Hamming distance. */
  public static ReplacementOperator.WhenFull nearest(RunContext run) {
    return descendant -> {
      int nearest = 0;
      int least = Integer.MAX_VALUE;
      for (int rank = 0; rank < run.population.size(); rank++) {
        int distance = hamming(descendant.flat(), run.population.get(rank).flat());
        if (distance < least) {
          least = distance;
          nearest = rank;
        }
      }
      return replaceIfBetter(
          run, descendant, nearest, "the nearest individual, at Hamming distance " + least);
    };
  }

  /**
   * Returns the number of positions at which two flat forms differ. The shorter form is padded with
   * depots.
   */
  static int hamming(int[] one, int[] other) {
    int[] longer = one.length >= other.length ? one : other;
    int shared = Math.min(one.length, other.length);
    int differing = 0;
    for (int position = 0; position < shared; position++) {
      differing += one[position] != other[position] ? 1 : 0;
    }
    for (int position = shared; position < longer.length; position++) {
      differing += longer[position] != 0 ? 1 : 0;
    }
    return differing;
  }

  /**
   * Returns the replacement of Prins (2004). The descendant replaces a random individual in the
   * worse half, unless its cost is too close to that of another individual. If it is too close to
   * the best individual, the better of the two stays.
   */
  public static ReplacementOperator spaced(RunContext run) {
    double spacing =
        run.settings.recordingIfPopulation(() -> run.settings.number(Setting.COST_SPACING));
    return (descendant, hasRoom) -> {
      RankedPopulation population = run.population;
      int half = population.size() / 2;
      int rival = hasRoom ? -1 : half + run.random.nextInt(population.size() - half);
      Fitness own = descendant.fitness();
      for (int rank = 0; rank < population.size(); rank++) {
        Fitness other = population.get(rank).fitness();
        if (rank != rival
            && other.violation() == own.violation()
            && Math.abs(other.cost() - own.cost()) <= spacing * Math.abs(own.cost())) {
          return rank == 0
              ? replaceIfBetter(
                  run, descendant, rank, "the best individual, whose cost is close to its own")
              : ReplacementDecision.against(
                  rank, false, "its cost is too close to that of another individual");
        }
      }
      return hasRoom
          ? ReplacementDecision.ROOM
          : ReplacementDecision.against(
              rival,
              true,
              "its cost differs enough from all others, so it replaces one of the worse half");
    };
  }
}

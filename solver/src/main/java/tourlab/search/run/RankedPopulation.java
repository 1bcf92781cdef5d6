package tourlab.search.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import tourlab.problem.Internal;
import tourlab.problem.Solution;

/**
 * The mutable population, sorted by fitness with the best individual at rank 0. Of two equally fit
 * individuals, the older ranks first.
 */
@Internal
public final class RankedPopulation {
  private final List<Individual> members;
  private final FitnessFunction fitnessFunction;

  /** Creates a population from individuals that are already sorted. */
  public RankedPopulation(List<Individual> ranked, FitnessFunction fitnessFunction) {
    this.fitnessFunction = fitnessFunction;
    members = new ArrayList<>(ranked);
  }

  public int size() {
    return members.size();
  }

  public Individual get(int rank) {
    return members.get(rank);
  }

  public List<Individual> members() {
    return List.copyOf(members);
  }

  public List<Solution> solutions() {
    return solutions(0, size());
  }

  /** Returns the solutions at the ranks in [from, to). */
  public List<Solution> solutions(int from, int to) {
    return members.subList(from, to).stream().map(Individual::solution).toList();
  }

  /**
   * Returns the rank of the individual that has the given number of older individuals, so 0 gives
   * the oldest. Ties in age are broken by rank.
   */
  public int byAge(int older) {
    long[] order = new long[size()];
    Arrays.setAll(order, rank -> get(rank).birthGeneration() * size() + rank);
    Arrays.sort(order);
    return (int) (order[older] % size());
  }

  public void add(Individual individual) {
    insert(members, individual, fitnessFunction);
  }

  /** Inserts an individual into a sorted list, behind the individuals that are as fit. */
  public static void insert(
      List<Individual> members, Individual individual, FitnessFunction fitnessFunction) {
    int rank = members.size();
    while (rank > 0
        && fitnessFunction.compare(individual.fitness(), members.get(rank - 1).fitness()) < 0) {
      rank--;
    }
    members.add(rank, individual);
  }

  public void replace(int rank, Individual individual) {
    members.remove(rank);
    add(individual);
  }

  /** Deletes all but the best {@code count} individuals. */
  public void truncate(int count) {
    members.subList(Math.min(count, size()), size()).clear();
  }

  /** Keeps the first of each set of duplicates, and returns how many individuals were deleted. */
  public int deleteDuplicates() {
    int before = size();
    Set<Long> seen = new HashSet<>();
    members.removeIf(member -> !seen.add(member.solution().signature()));
    return before - size();
  }

  /** Sorts the individuals again after the penalty weight has changed. */
  public void rerank() {
    members.sort(Comparator.comparing(Individual::fitness, fitnessFunction::compare));
    clearLocalOptima();
  }

  /** Restores an earlier list of members, which must be sorted. */
  public void restore(List<Individual> ranked) {
    members.clear();
    members.addAll(ranked);
  }

  /**
   * Forgets which individuals are local optima. Call this when the local searches or the fitness
   * function have changed.
   */
  public void clearLocalOptima() {
    members.replaceAll(old -> new Individual(old.solution(), false, old.ancestry(), old.depth()));
  }
}

package tourlab.search.run;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tourlab.problem.Fitness;
import tourlab.problem.Internal;
import tourlab.problem.Solution;

/** An immutable member of the population: a solution with its lineage. */
@Internal
public final class Individual {
  private final Solution solution;
  private final boolean localOptimum;
  private final PersistentList<AncestorRecord> ancestry;
  private final long depth;
  private final @Nullable LocalOptimumMarks marks;
  private volatile int @Nullable [] flat;

  /** Creates an individual of the built-in loop. */
  public Individual(
      Solution solution,
      boolean localOptimum,
      PersistentList<AncestorRecord> ancestry,
      long depth) {
    this(solution, localOptimum, ancestry, depth, null);
  }

  @JsonCreator
  public Individual(
      @JsonProperty("solution") Solution solution,
      @JsonProperty("settled") boolean localOptimum,
      @JsonProperty("ancestry") PersistentList<AncestorRecord> ancestry,
      @JsonProperty("depth") long depth,
      @JsonProperty("marks") @Nullable LocalOptimumMarks marks) {
    this.marks = marks;
    this.solution = solution;
    this.localOptimum = localOptimum;
    this.ancestry = ancestry;
    this.depth = depth;
  }

  /** Returns an individual of the initial population, which has no parent. */
  public static Individual initial(Solution solution, String origin) {
    AncestorRecord record = new AncestorRecord(0, origin, solution.fitness(), 0, Map.of());
    return new Individual(solution, false, PersistentList.<AncestorRecord>empty().plus(record), 1);
  }

  @JsonProperty("solution")
  public Solution solution() {
    return solution;
  }

  /**
   * Returns whether the solution is a local optimum. If so, local search on a descendant can skip
   * the routes that have not changed.
   */
  @JsonProperty("settled")
  public boolean localOptimum() {
    return localOptimum;
  }

  /** Returns what an algorithm's calls know in place of {@link #localOptimum()}, if anything. */
  @JsonProperty("marks")
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public @Nullable LocalOptimumMarks marks() {
    return marks;
  }

  /**
   * Returns the lineage, which ends with this individual. The oldest part of a long lineage is
   * summarised.
   */
  @JsonProperty("ancestry")
  public PersistentList<AncestorRecord> ancestry() {
    return ancestry;
  }

  /** Returns the full length of the lineage, including the summarised ancestors. */
  @JsonProperty("depth")
  public long depth() {
    return depth;
  }

  /**
   * Returns the generation that made this individual, or 0 if it is from the initial population.
   */
  public long birthGeneration() {
    return ancestry.last().generation();
  }

  public Fitness fitness() {
    return solution.fitness();
  }

  /**
   * Returns the flat form: the giant tour with the depot as route delimiter. The array is shared,
   * so never write to it.
   */
  public int[] flat() {
    int[] cached = flat;
    if (cached == null) {
      cached = solution.flat();
      flat = cached;
    }
    return cached;
  }
}

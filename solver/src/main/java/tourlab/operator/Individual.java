package tourlab.operator;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tourlab.problem.Fitness;
import tourlab.problem.Internal;
import tourlab.problem.Solution;

/** A member of the population: a solution, and what the engine knows about it. Immutable. */
@Internal
public final class Individual {
  private final Solution solution;
  private final boolean settled;
  private final Chain<Ancestor> ancestry;
  private final long depth;
  private volatile int @Nullable [] flat;

  @JsonCreator
  public Individual(
      @JsonProperty("solution") Solution solution,
      @JsonProperty("settled") boolean settled,
      @JsonProperty("ancestry") Chain<Ancestor> ancestry,
      @JsonProperty("depth") long depth) {
    this.solution = solution;
    this.settled = settled;
    this.ancestry = ancestry;
    this.depth = depth;
  }

  /** An individual of the first population. */
  public static Individual founder(Solution solution, String origin) {
    Ancestor itself = new Ancestor(0, origin, solution.fitness(), 0, Map.of());
    return new Individual(solution, false, Chain.<Ancestor>empty().plus(itself), 1);
  }

  @JsonProperty
  public Solution solution() {
    return solution;
  }

  /** Whether it is a local optimum, so that a descendant need only search what has changed. */
  @JsonProperty
  public boolean settled() {
    return settled;
  }

  /** Its line of descent, ending with itself. A long one has its oldest part folded up. */
  @JsonProperty
  public Chain<Ancestor> ancestry() {
    return ancestry;
  }

  /** The length of its line of descent with nothing folded. */
  @JsonProperty
  public long depth() {
    return depth;
  }

  public Fitness fitness() {
    return solution.fitness();
  }

  /** The flat form. It is shared: never write to it. */
  int[] flat() {
    int[] known = flat;
    if (known == null) {
      known = solution.flat();
      flat = known;
    }
    return known;
  }

  /** The number of positions at which two flat forms differ. Past its end, one holds the depot. */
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
}

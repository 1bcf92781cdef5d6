package tourlab.search.algorithm;

import org.jspecify.annotations.Nullable;
import tourlab.problem.Internal;
import tourlab.search.routes.EdgePenalties;

/**
 * The options that a {@code Step} applies to each of its calls.
 *
 * @param population the name of the population that the calls read and change
 * @param weight the penalty weight, or NaN for the weight that the configuration gives
 * @param linear whether the weight multiplies the violation and not its square
 * @param evlChance the probability that EVL guides a mutation move
 * @param edgePenalties what local search adds to the length of each edge, if anything
 */
@Internal
public record CallOptions(
    String population,
    double weight,
    boolean linear,
    double evlChance,
    @Nullable EdgePenalties edgePenalties) {
  /** The name of the population that the engine builds before the first generation. */
  public static final String MAIN = "main";

  public static final CallOptions DEFAULT = new CallOptions(MAIN, Double.NaN, false, 0, null);
}

package tourlab.search.run;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import tourlab.problem.Internal;

/**
 * Records that a solution was a local optimum but for some routes, so that the same local searches
 * can skip all pairs of the other routes.
 *
 * @param searches the names of the local searches
 * @param weight the penalty weight under which they found no more moves
 * @param linear whether that penalty was linear
 * @param changedRoutes the routes that have changed since
 */
@Internal
@SuppressWarnings("ArrayRecordComponent")
public record LocalOptimumMarks(
    @JsonProperty("searches") List<String> searches,
    @JsonProperty("weight") double weight,
    @JsonProperty("linear") boolean linear,
    @JsonProperty("changed") int[] changedRoutes) {}

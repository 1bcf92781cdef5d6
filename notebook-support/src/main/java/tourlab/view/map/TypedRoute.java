package tourlab.view.map;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import tourlab.problem.Internal;
import tourlab.problem.Route;
import tourlab.problem.Solution;

/**
 * A route as a value that includes its vehicle type. A {@link Route} is a list, so it equals any
 * route with the same customers, whichever vehicle drives that.
 */
@Internal
public record TypedRoute(int type, List<Integer> customers) {
  public static TypedRoute of(Route route) {
    return new TypedRoute(route.isEmpty() ? 0 : route.vehicleTypeIndex(), route);
  }

  /** Returns a test for the routes that a solution lacks. */
  public static Predicate<Route> notIn(Solution solution) {
    Set<TypedRoute> routes =
        solution.vehicles().stream().map(TypedRoute::of).collect(Collectors.toSet());
    return route -> !routes.contains(of(route));
  }
}

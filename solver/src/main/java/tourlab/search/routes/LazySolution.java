package tourlab.search.routes;

import org.jspecify.annotations.Nullable;
import tourlab.core.FacadeAccess;
import tourlab.problem.Instance;
import tourlab.problem.Internal;
import tourlab.problem.Route;
import tourlab.problem.Solution;

/**
 * Captures the working routes cheaply at one moment, and builds a {@link Solution} from them only
 * on demand.
 */
@Internal
public final class LazySolution {
  private final Instance instance;

  /** The flat form, followed by one more depot that closes the last route. */
  private int[] flat = new int[0];

  private int count;
  private @Nullable Solution solution;

  public LazySolution(Instance instance) {
    this.instance = instance;
  }

  public void mark(WorkingRoutes routes) {
    solution =
        routes.freezesEagerly || routes.graph.rich ? routes.freeze() : routes.alreadyFrozen();
    if (solution != null) {
      return;
    }
    count = routes.count;
    if (flat.length <= instance.customers() + count) {
      flat = new int[instance.customers() + 2 * count];
    }
    int position = 0;
    for (int number = 0; number < count; number++) {
      WorkingRoute route = routes.routes[number];
      System.arraycopy(route.stops, 0, flat, position, route.size + 2);
      position += route.size + 1;
    }
  }

  public void mark(Solution known) {
    solution = known;
  }

  public Solution solution() {
    if (solution == null) {
      Route[] vehicles = new Route[count];
      int end = 0;
      for (int number = 0; number < count; number++) {
        int start = ++end;
        while (flat[end] != 0) {
          end++;
        }
        vehicles[number] =
            new Route(
                instance, FacadeAccess.delegateOf(instance).fleet().types[0], flat, start, end);
      }
      solution = new Solution(instance, vehicles);
    }
    return solution;
  }
}

package tourlab.search.local;

import java.util.List;
import tourlab.problem.Internal;
import tourlab.search.routes.WorkingRoutes;
import tourlab.search.run.FitnessFunction;

/**
 * The neighbourhoods of one built-in move. Most moves have a single neighbourhood, but Or-opt and
 * cross-exchange have one for each length of their segments.
 */
@Internal
public final class CompositeNeighbourhood {
  final Neighbourhood[] parts;

  public CompositeNeighbourhood(List<? extends Neighbourhood> parts) {
    this.parts = parts.toArray(Neighbourhood[]::new);
  }

  /** Returns the lowest change in penalised cost that any part makes for two customers. */
  public double price(WorkingRoutes routes, FitnessFunction fitnessFunction, int one, int other) {
    return cheapest(routes, fitnessFunction, one, other).price(routes, fitnessFunction, one, other);
  }

  /** Applies the part with the lowest price. Nothing happens if the move is impossible. */
  public void apply(WorkingRoutes routes, FitnessFunction fitnessFunction, int one, int other) {
    cheapest(routes, fitnessFunction, one, other).apply(routes, fitnessFunction, one, other);
  }

  private Neighbourhood cheapest(
      WorkingRoutes routes, FitnessFunction fitnessFunction, int one, int other) {
    Neighbourhood cheapest = parts[0];
    double least = Neighbourhood.IMPOSSIBLE;
    for (int part = 0; part < parts.length && parts.length > 1; part++) {
      double price = parts[part].price(routes, fitnessFunction, one, other);
      if (price < least) {
        least = price;
        cheapest = parts[part];
      }
    }
    return cheapest;
  }
}

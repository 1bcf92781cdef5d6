package tourlab.io;

import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tourlab.problem.Distances;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.NodeException;
import tourlab.problem.Point;

/**
 * What a reader found, by node with the depot first, and where. It is judged only once the user's
 * options are in, so that {@code --capacity} can mend a file whose own capacity is too small.
 */
final class Draft {
  private final Location source;
  private final String name;
  private Distances distances;
  private final double[] demands;

  @Nullable Double capacity;
  @Nullable Integer vehicles;
  double routeLimit = Double.POSITIVE_INFINITY;
  double[] serviceTimes;
  @Nullable Double bestKnown;
  List<String> ids = List.of();
  boolean idsFromOne;
  List<String> names = List.of();
  List<Point> positions = List.of();
  boolean onGlobe;
  IntFunction<Location> nodeLocation;
  Location capacityLocation;
  Location fleetLocation;
  Location limitLocation;

  Draft(Location source, String name, Distances distances, double[] demands) {
    this.source = source;
    this.name = name;
    this.distances = distances;
    this.demands = demands;
    serviceTimes = new double[demands.length];
    nodeLocation = node -> source;
    capacityLocation = source;
    fleetLocation = source;
    limitLocation = source;
  }

  /** Takes on the conventions under which the catalog's best known cost holds. */
  void adopt(Catalog.Entry entry) {
    distances = distances.withRounding(entry.rounding());
    vehicles = entry.vehicles().isPresent() ? entry.vehicles().getAsInt() : null;
    bestKnown = entry.bestKnown();
  }

  Instance finish(LoadOptions options) {
    Double load = options.capacity != null ? options.capacity : capacity;
    if (load == null) {
      throw source.refuse(
          "the capacity of a vehicle is not given. Add --capacity Q, or in Java,"
              + " Instances.load(file, capacity).");
    }
    Distances measured =
        options.rounding != null ? distances.withRounding(options.rounding) : distances;
    Integer fleet = options.vehicles != null ? options.vehicles : vehicles;
    double limit = options.routeLimit != null ? options.routeLimit : routeLimit;

    // The labels go on before the real capacity, so that a refusal can use them.
    Instance roomy =
        step(source, () -> labelled(Instance.of(name, measured, new double[demands.length], 1)));
    Instance loaded =
        step(
            options.capacity != null ? source : capacityLocation,
            () -> roomy.withDemands(demands, load));
    Instance limited =
        step(
            options.routeLimit != null ? source : limitLocation,
            () -> loaded.withRouteLimit(limit, serviceTimes));
    Instance instance =
        fleet == null
            ? limited
            : step(
                options.vehicles != null ? source : fleetLocation,
                () -> limited.withVehicles(fleet));

    Double known = bestKnown;
    boolean unchanged =
        load.equals(capacity)
            && Objects.equals(fleet, vehicles)
            && limit == routeLimit
            && measured.equals(distances);
    return known != null && unchanged
        ? step(source, () -> instance.withBestKnown(known))
        : instance;
  }

  private Instance labelled(Instance bare) {
    Instance instance = idsFromOne ? bare.withIdsFromOne() : bare;
    instance = ids.isEmpty() ? instance : instance.withIds(ids);
    instance = names.isEmpty() ? instance : instance.withNodeNames(names);
    return positions.isEmpty() ? instance : instance.withPositions(positions, onGlobe);
  }

  private Instance step(Location location, Supplier<Instance> change) {
    try {
      return change.get();
    } catch (NodeException e) {
      throw nodeLocation.apply(e.node()).refuse(e);
    } catch (InputException e) {
      throw location.refuse(e);
    }
  }
}

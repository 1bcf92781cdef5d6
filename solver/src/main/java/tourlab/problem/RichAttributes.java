package tourlab.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import tourlab.core.NumberText;

/**
 * What a rich instance has beyond the plain problem.
 *
 * @param types the vehicle types that were given, with their depots as nodes, or an empty list
 * @param depots the number of depots, of which all but the first are the last nodes
 * @param prizes a prize for each node, or an empty list
 * @param pickups a pickup for each node, or an empty list
 * @param backhauls whether every route makes its deliveries before its pickups
 * @param fewestVehicles whether the number of routes comes before all other costs
 */
record RichAttributes(
    List<VehicleType> types,
    int depots,
    List<Double> prizes,
    List<Double> pickups,
    boolean backhauls,
    boolean fewestVehicles) {
  static final RichAttributes NONE =
      new RichAttributes(List.of(), 1, List.of(), List.of(), false, false);

  RichAttributes {
    prizes = unlessAllZero(prizes);
    pickups = unlessAllZero(pickups);
    backhauls &= !pickups.isEmpty();
  }

  private static List<Double> unlessAllZero(List<Double> amounts) {
    for (double amount : amounts) {
      if (amount != 0) {
        return amounts;
      }
    }
    return List.of();
  }

  private static List<Double> listOf(double[] amounts) {
    return Arrays.stream(amounts).mapToObj(amount -> amount + 0.0).toList();
  }

  boolean isEmpty() {
    return types.isEmpty()
        && depots == 1
        && prizes.isEmpty()
        && pickups.isEmpty()
        && !fewestVehicles;
  }

  RichAttributes withTypes(List<VehicleType> others) {
    return new RichAttributes(others, depots, prizes, pickups, backhauls, fewestVehicles);
  }

  RichAttributes withDepots(int count) {
    return new RichAttributes(types, count, prizes, pickups, backhauls, fewestVehicles);
  }

  RichAttributes withPrizes(double[] others) {
    return new RichAttributes(types, depots, listOf(others), pickups, backhauls, fewestVehicles);
  }

  RichAttributes withPickups(double[] others, boolean last) {
    return new RichAttributes(types, depots, prizes, listOf(others), last, fewestVehicles);
  }

  RichAttributes withFewestVehicles(boolean first) {
    return new RichAttributes(types, depots, prizes, pickups, backhauls, first);
  }

  double prize(int node) {
    return prizes.isEmpty() ? 0 : prizes.get(node);
  }

  double pickup(int node) {
    return pickups.isEmpty() ? 0 : pickups.get(node);
  }

  /** Returns the attributes of some nodes, which include all depots and are numbered anew. */
  RichAttributes subset(int[] nodes) {
    List<Integer> order = Arrays.stream(nodes).boxed().toList();
    List<VehicleType> renumbered = new ArrayList<>();
    for (VehicleType type : types) {
      VehicleType moved = type.resolved((node, label) -> order.indexOf(node));
      renumbered.add(
          type.allowedCustomers().isEmpty()
              ? moved
              : moved.withAllowedCustomers(
                  IntStream.rangeClosed(1, nodes.length - depots)
                      .filter(customer -> type.mayServe(nodes[customer]))
                      .toArray()));
    }
    return new RichAttributes(
        List.copyOf(renumbered),
        depots,
        NodeLabels.pick(prizes, nodes),
        NodeLabels.pick(pickups, nodes),
        backhauls,
        fewestVehicles);
  }

  /** Compares like {@code equals}, whose first call would slow down the start of a command. */
  boolean same(RichAttributes other) {
    return isEmpty() ? other.isEmpty() : Objects.equals(this, other);
  }

  /** Returns the words that an instance's summary gets for these attributes, after commas. */
  String describe() {
    if (isEmpty()) {
      return "";
    }
    long optional = prizes.stream().filter(prize -> prize > 0).count();
    long collecting = pickups.stream().filter(pickup -> pickup > 0).count();
    return (types.size() > 1 ? ", " + NumberText.count(types.size(), "vehicle type") : "")
        + (depots > 1 ? ", " + NumberText.count(depots, "depot") : "")
        + (types.stream().anyMatch(type -> type.end().isEmpty()) ? ", open routes" : "")
        + (optional > 0 ? ", " + NumberText.count(optional, "optional customer") : "")
        + (collecting > 0
            ? ", " + NumberText.count(collecting, backhauls ? "backhaul" : "pickup")
            : "")
        + (fewestVehicles ? ", fewest vehicles first" : "");
  }
}

package tourlab.view.map;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tourlab.core.FacadeAccess;
import tourlab.core.Fleet;
import tourlab.core.NumberText;
import tourlab.problem.Instance;
import tourlab.problem.Internal;
import tourlab.problem.Route;
import tourlab.problem.VehicleType;
import tourlab.view.drawing.DisplayFormat;

/**
 * Puts an instance's vehicle types, prizes and pickups into words, for pictures and the debugger.
 */
@Internal
public final class FleetText {
  private static final int LETTERS = 26;

  private FleetText() {}

  /** Returns whether there are several vehicle types, which a picture must tell apart. */
  public static boolean isMixed(Instance instance) {
    return instance.isRich() && instance.vehicleTypes().size() > 1;
  }

  /**
   * Returns the letter that marks each vehicle type on a map. These are the types' initials if they
   * all differ, and otherwise A, B, C and so on. A single type has an empty string.
   */
  public static List<String> letters(Instance instance) {
    if (!isMixed(instance)) {
      return List.of("");
    }
    List<String> initials =
        IntStream.range(0, instance.vehicleTypes().size())
            .mapToObj(type -> typeName(instance, type))
            .map(name -> name.substring(0, Math.min(1, name.length())).toUpperCase(Locale.ROOT))
            .toList();
    boolean usable =
        Set.copyOf(initials).size() == initials.size()
            && initials.stream().allMatch(initial -> initial.matches("\\p{L}"));
    return usable
        ? initials
        : IntStream.range(0, initials.size()).mapToObj(FleetText::letter).toList();
  }

  /** Returns a type's short name. Without types of the user's own, this is the type's depot. */
  public static String typeName(Instance instance, int index) {
    VehicleType type = instance.vehicleTypes().get(index);
    return DisplayFormat.shortName(
        instance.hasVehicleTypes() ? type.name() : depots(instance, type));
  }

  /** Counts as a spreadsheet's columns do, so that AA follows Z. */
  private static String letter(int index) {
    return (index < LETTERS ? "" : letter(index / LETTERS - 1)) + (char) ('A' + index % LETTERS);
  }

  /**
   * Returns where a type's routes run, as in {@code North}, {@code North → South} or "open end".
   */
  public static String depots(Instance instance, VehicleType type) {
    DisplayNames names = new DisplayNames(instance);
    String start = names.of(type.depot());
    if (type.end().isEmpty()) {
      return start + " → open end";
    }
    return type.end().getAsInt() == type.depot()
        ? start
        : start + " → " + names.of(type.end().getAsInt());
  }

  /** Returns "backhaul" or "pickup", whichever the instance's collected loads are. */
  public static String pickupName(Instance instance) {
    return instance.hasBackhauls() ? "backhaul" : "pickup";
  }

  /** Returns a customer's loads and prize, and its vehicle types unless all may serve it. */
  public static String customer(Instance instance, int customer) {
    double pickup = instance.pickup(customer);
    List<VehicleType> types = instance.isRich() ? instance.vehicleTypes() : List.of();
    List<String> allowed =
        types.stream().filter(type -> type.mayServe(customer)).map(VehicleType::name).toList();
    return DisplayFormat.join(
        pickup > 0 && instance.demand(customer) == 0
            ? ""
            : "demand " + NumberText.plain(instance.demand(customer)),
        pickup > 0 ? pickupName(instance) + " " + NumberText.plain(pickup) : "",
        instance.optional(customer)
            ? "optional, with prize " + NumberText.plain(instance.prize(customer))
            : "",
        allowed.size() == types.size() ? "" : "only by " + String.join(" or ", allowed));
  }

  /** Returns a route's highest load against its vehicle's capacity, as in {@code 38 of 40}. */
  public static String load(Route route) {
    return NumberText.plain(route.peakLoad())
        + " of "
        + NumberText.plain(route.vehicleType().capacity());
  }

  /** Returns a few words for each built-in constraint that the route violates. */
  public static Stream<String> faults(Instance instance, Route route) {
    return Stream.of(
            route.overloaded() ? "overloaded" : "",
            route.tooLong() ? "too long" : "",
            route.lateness() > 0 && route.missingRoads().isEmpty() ? "late" : "",
            route.missingRoads().isEmpty() ? "" : "with a leg that has no road",
            hasForbiddenStop(route) ? "with a customer that its vehicle may not serve" : "",
            hasEarlyBackhaul(instance, route) ? "with a backhaul out of order" : "")
        .filter(violation -> !violation.isEmpty());
  }

  private static boolean hasForbiddenStop(Route route) {
    return !route.feasible() && !route.stream().allMatch(route.vehicleType()::mayServe);
  }

  private static boolean hasEarlyBackhaul(Instance instance, Route route) {
    Fleet fleet = FacadeAccess.delegateOf(instance).fleet();
    int start = fleet.types[route.vehicleTypeIndex()].start;
    return !route.feasible()
        && IntStream.range(0, route.size())
            .anyMatch(i -> fleet.breaksOrder(i == 0 ? start : route.get(i - 1), route.get(i)));
  }
}

package tourlab.io.solution;

import static tourlab.io.solution.StopTable.key;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tourlab.io.file.InputLocation;
import tourlab.problem.Instance;
import tourlab.problem.Route;
import tourlab.problem.Solution;
import tourlab.problem.VehicleType;

/**
 * Finds the single vehicles of an instance by the numbers and names that solution files use.
 *
 * <p>Vehicles are numbered from 1, type after type. A type of unlimited count takes one number for
 * each customer, as in the published files. If all vehicles have whole numbers as their ids, they
 * are counted in the order of those ids, which restores the order of a file that was grouped into
 * types.
 */
final class VehicleRoster {
  /** The index of a vehicle of which only the type is known. */
  static final int ANY = -1;

  private static final Pattern COUNTED_NAME = Pattern.compile("(?s)(.*) #?([1-9]\\d{0,8})");
  private static final int MAX_LISTED = 8;

  /** A vehicle, by the index of its type and its own index within that type. */
  record Slot(int type, int index) {}

  private final List<VehicleType> types;

  /** The count of the numbers before each type's first, and then the count of all numbers. */
  private final long[] before;

  /** The vehicles in the order of their ids, or nothing if they are numbered type after type. */
  private final List<Slot> byId;

  private final Map<Slot, Integer> idRanks = new HashMap<>();

  VehicleRoster(Instance instance) {
    types = instance.vehicleTypes();
    before = new long[types.size() + 1];
    List<Slot> numbered = new ArrayList<>();
    for (int type = 0; type < types.size(); type++) {
      before[type + 1] = before[type] + types.get(type).count().orElse(instance.customers());
      List<String> ids = types.get(type).vehicleIds();
      for (int index = 0; index < ids.size() && ids.get(index).matches("\\d{1,18}"); index++) {
        numbered.add(new Slot(type, index));
      }
    }
    byId = numbered.size() == size() ? numbered : List.of();
    if (!byId.isEmpty()) {
      byId.sort(Comparator.comparingLong(slot -> Long.parseLong(name(slot))));
      byId.forEach(slot -> idRanks.put(slot, idRanks.size()));
    }
  }

  /**
   * Returns whether an instance's CVRPLIB solutions follow VRPLIB's conventions for variants. The
   * objective of the fewest vehicles alone does not change how a file is read.
   */
  static boolean isVariant(Instance instance) {
    return instance.hasVehicleTypes()
        || instance.nodes() > instance.customers() + 1
        || instance.hasOptional()
        || instance.hasPickups();
  }

  /** Returns whether it matters which vehicle drives a route. */
  static boolean hasDistinctVehicles(Instance instance) {
    List<VehicleType> types = instance.vehicleTypes();
    return types.size() > 1 || !types.get(0).vehicleIds().isEmpty();
  }

  /** Returns the vehicle of each route that is not empty. */
  static List<Slot> slotsOf(Solution solution) {
    int[] used = new int[solution.instance().vehicleTypes().size()];
    List<Slot> slots = new ArrayList<>();
    for (Route route : solution.usedRoutes()) {
      slots.add(new Slot(route.vehicleTypeIndex(), used[route.vehicleTypeIndex()]++));
    }
    return slots;
  }

  long size() {
    return before[types.size()];
  }

  /** Returns whether the fleet has this vehicle, which an infeasible solution may have made up. */
  boolean exists(Slot slot) {
    return slot.index < types.get(slot.type).count().orElse(Integer.MAX_VALUE);
  }

  String name(Slot slot) {
    VehicleType type = types.get(slot.type);
    return slot.index == ANY ? type.name() : type.vehicleName(slot.index);
  }

  long numberOf(Slot slot) {
    return 1 + (idRanks.containsKey(slot) ? idRanks.get(slot) : before[slot.type] + slot.index);
  }

  /** Returns the vehicle with a number. If all vehicles are alike, any number from 1 gives one. */
  Optional<Slot> numbered(long number) {
    if (number < 1 || number > (types.size() == 1 ? Integer.MAX_VALUE : size())) {
      return Optional.empty();
    } else if (number <= byId.size()) {
      return Optional.of(byId.get((int) number - 1));
    }
    int type = 0;
    while (type < types.size() - 1 && number > before[type + 1]) {
      type++;
    }
    return Optional.of(new Slot(type, (int) (number - 1 - before[type])));
  }

  /**
   * Returns the vehicle with a name, or any vehicle of the type with that name. Case and a number's
   * spelling count only between names that are otherwise the same.
   *
   * @param type the name of a type, which decides if vehicles of several types have this name
   */
  Optional<Slot> named(String name, String type) {
    String wanted = key(name);
    Matcher counted = COUNTED_NAME.matcher(wanted);
    int count = counted.matches() ? Integer.parseInt(counted.group(2)) : 1;
    List<Slot> candidates = new ArrayList<>();
    for (int own = 0; own < types.size(); own++) {
      for (int index = 0; index < types.get(own).vehicleIds().size(); index++) {
        candidates.add(new Slot(own, index));
      }
      candidates.addAll(List.of(new Slot(own, count - 1), new Slot(own, 0), new Slot(own, ANY)));
    }
    return candidates.stream()
        .filter(slot -> key(name(slot)).equals(wanted))
        .min(
            Comparator.comparing((Slot slot) -> !name(slot).equals(name))
                .thenComparing(slot -> !key(types.get(slot.type).name()).equals(key(type))));
  }

  /** Returns any vehicle of the type with this name. */
  Optional<Slot> ofType(String name) {
    return IntStream.range(0, types.size())
        .mapToObj(type -> new Slot(type, ANY))
        .filter(slot -> key(name(slot)).equals(key(name)))
        .min(Comparator.comparing(slot -> !name(slot).equals(name)));
  }

  /** Returns a sentence that tells the user which vehicles there are. */
  String describe() {
    return IntStream.range(0, Math.min(MAX_LISTED, types.size()))
        .mapToObj(this::describe)
        .collect(
            Collectors.joining(
                ", ", "The vehicles are ", types.size() > MAX_LISTED ? " and others." : "."));
  }

  private String describe(int type) {
    int count = types.get(type).count().orElse(0);
    return InputLocation.quote(name(new Slot(type, 0)))
        + (count == 0
            ? " and so on"
            : count == 1 ? "" : " to " + InputLocation.quote(name(new Slot(type, count - 1))));
  }
}

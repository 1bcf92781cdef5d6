package tourlab.io.draft;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tourlab.io.file.DecimalParser;
import tourlab.io.file.InputLocation;
import tourlab.io.time.WrittenWindow;
import tourlab.io.unit.Amount;
import tourlab.problem.Internal;

/**
 * A vehicle type, or a single vehicle, as a file states it. The amounts keep their units until
 * {@link InstanceDraft#finish}. The limits and costs of the {@link InstanceDraft} itself apply to
 * all vehicles, in addition to those here.
 */
@Internal
public final class VehicleDraft {
  /** The {@link #end} of a route that ends at its last customer. */
  public static final int OPEN_END = -1;

  public final InputLocation location;

  /** The type's name. If it is empty, {@link #group} makes one up. */
  public String name = "";

  /** The number of vehicles; null if there are as many as needed. */
  public @Nullable Integer count;

  /** An id for each vehicle, or an empty list. */
  public List<String> ids = List.of();

  /** The capacity for the demand; null if the draft's or an option's capacity applies. */
  public @Nullable Amount capacity;

  /** The cost of each vehicle in use. With a unit, it is the driving that costs as much. */
  public @Nullable Amount fixedCost;

  /** The cost of driving one unit: the amount's unit, or else the unit of the legs. */
  public @Nullable Amount distanceCost;

  /** The shift, which is interpreted together with the windows. No other draft may share it. */
  public WrittenWindow shift = WrittenWindow.NONE;

  /** The limit on a route's duration, with waiting and service. */
  public @Nullable Amount timeLimit;

  // The limits on the driving alone, without waiting or service.
  public @Nullable Amount maxDistance;
  public @Nullable Amount maxDrivingTime;

  /** The node at which routes start. */
  public int depot;

  /** The node at which routes end, or {@link #OPEN_END}; null if they return to their start. */
  public @Nullable Integer end;

  /** The customers that the vehicles may serve, in ascending order; null for all. */
  public @Nullable List<Integer> allowedCustomers;

  public VehicleDraft(InputLocation location) {
    this.location = location;
  }

  /** Returns what equal vehicles have in common, apart from their name and their depot. */
  private List<@Nullable Object> properties() {
    return Arrays.asList(
        capacity,
        fixedCost,
        distanceCost,
        shift.toString(),
        timeLimit,
        maxDistance,
        maxDrivingTime,
        end == null || end == depot ? null : end,
        allowedCustomers);
  }

  /**
   * Merges equal vehicles into types, in the order in which each first occurs, and gives every type
   * a name of its own. The first draft of each type is changed and returned.
   *
   * @param draft the draft whose ids and names are already set, so that a name can mention a depot
   */
  public static List<VehicleDraft> group(List<VehicleDraft> vehicles, InstanceDraft draft) {
    Map<List<Object>, List<VehicleDraft>> equal = new LinkedHashMap<>();
    for (VehicleDraft vehicle : vehicles) {
      List<Object> key = List.of(vehicle.name, vehicle.depot, vehicle.properties());
      equal.computeIfAbsent(key, unseen -> new ArrayList<>()).add(vehicle);
    }
    List<VehicleDraft> types = equal.values().stream().map(VehicleDraft::merge).toList();
    Map<String, List<VehicleDraft>> namesakes = new LinkedHashMap<>();
    types.forEach(
        type -> namesakes.computeIfAbsent(type.name, unseen -> new ArrayList<>()).add(type));
    Set<String> taken = new HashSet<>(namesakes.keySet());
    namesakes.forEach((name, all) -> rename(name, all, draft, taken));
    return types;
  }

  private static VehicleDraft merge(List<VehicleDraft> equal) {
    VehicleDraft type = equal.get(0);
    long total =
        equal.stream().mapToLong(one -> one.count == null ? Integer.MAX_VALUE : one.count).sum();
    List<String> ids = equal.stream().flatMap(one -> one.ids.stream()).toList();
    type.count = total < Integer.MAX_VALUE ? (int) total : null;
    type.ids = ids.size() == total ? ids : List.of();
    return type;
  }

  /** Tells the types of one name apart by their depots if that suffices, or else by numbers. */
  private static void rename(
      String name, List<VehicleDraft> types, InstanceDraft draft, Set<String> taken) {
    if (types.size() == 1 && !name.isEmpty()) {
      return;
    }
    boolean byDepot =
        types.stream().map(type -> type.depot).distinct().count() == types.size()
            && (!name.isEmpty()
                || types.stream().map(VehicleDraft::properties).distinct().count() == 1);
    String noun = name.isEmpty() ? "vehicle" : name;
    int number = 0;
    for (VehicleDraft type : types) {
      type.name =
          types.size() == 1
              ? noun
              : byDepot ? noun + " at " + type.depotName(draft) : type.ownName(name);
      while (type.name.isEmpty() || !taken.add(type.name)) {
        number++;
        type.name = name.isEmpty() ? "type " + number : name + " (type " + number + ")";
      }
    }
  }

  /** Returns the id of a type's only vehicle if that extends the shared name, as "Van 2" does. */
  private String ownName(String shared) {
    return !shared.isEmpty() && ids.size() == 1 && ids.get(0).startsWith(shared)
        ? ids.get(0)
        : shared;
  }

  private String depotName(InstanceDraft draft) {
    String label = draft.label(depot);
    return DecimalParser.isNumber(label) ? "depot " + label : label;
  }
}

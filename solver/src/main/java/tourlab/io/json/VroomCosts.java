package tourlab.io.json;

import java.util.List;
import org.jspecify.annotations.Nullable;
import tourlab.io.draft.InstanceDraft;
import tourlab.io.draft.LocatedAmount;
import tourlab.io.draft.VehicleDraft;
import tourlab.io.json.VroomFleet.Member;
import tourlab.io.unit.Amount;
import tourlab.io.unit.MeasurementUnit;

/**
 * The objective of a VROOM problem. If all vehicles pay the same rate, Tourlab's cost counts the
 * legs in their own unit, and a vehicle costs the time or the distance that VROOM would charge as
 * much for. If the rates differ, the cost is in VROOM's own unit.
 */
final class VroomCosts {
  private static final double HOUR = MeasurementUnit.HOUR.size();

  /** Whether the vehicles are paid by distance. VROOM's default is by travel time. */
  final boolean byDistance;

  private final List<Member> vehicles;
  private final boolean hasCostMatrix;

  VroomCosts(VroomFleet fleet, boolean hasCostMatrix) {
    vehicles = fleet.members;
    this.hasCostMatrix = hasCostMatrix;
    byDistance = vehicles.stream().anyMatch(vehicle -> vehicle.cost("per_km", 0) != 0);
    for (Member vehicle : vehicles) {
      if (byDistance && vehicle.cost("per_hour", HOUR) != 0) {
        throw vehicle
            .where()
            .refuse(
                "a cost by both time and distance is not modelled. Keep per_hour alone, or per_km"
                    + " with a per_hour of 0%s.",
                vehicles.size() > 1 ? ", for all vehicles" : "");
      } else if (vehicle.cost("fixed", 0) < 0 || rate(vehicle) < 0) {
        throw vehicle.where().refuse("one of its costs is negative. Give 0 or more.");
      }
    }
  }

  private double rate(Member vehicle) {
    return byDistance ? vehicle.cost("per_km", 0) : vehicle.cost("per_hour", HOUR);
  }

  private Amount fixedCost(Member vehicle) {
    double fixed = vehicle.cost("fixed", 0);
    if (hasCostMatrix || rate(vehicle) == 0) {
      return Amount.of(fixed);
    }
    return byDistance
        ? new Amount(
            fixed * MeasurementUnit.KILOMETRE.size() / rate(vehicle), MeasurementUnit.METRE)
        : new Amount(fixed * HOUR / rate(vehicle), MeasurementUnit.SECOND);
  }

  /** Adds the costs of a fleet whose vehicles are all alike. */
  void addTo(InstanceDraft draft) {
    Member vehicle = vehicles.get(0);
    if (vehicle.cost("fixed", 0) != 0) {
      draft.fixedCost = new LocatedAmount(fixedCost(vehicle), vehicle.where());
      if (!hasCostMatrix && rate(vehicle) == 0) {
        draft.distanceCost = new LocatedAmount(Amount.ZERO, vehicle.where());
      }
    }
  }

  /** Adds each vehicle's costs to its draft, once the legs have their unit. */
  void addTo(List<VehicleDraft> drafts, @Nullable MeasurementUnit legUnit) {
    boolean ownRates =
        !hasCostMatrix
            && vehicles.stream()
                .anyMatch(one -> rate(one) != rate(vehicles.get(0)) || rate(one) == 0);
    boolean inMoney = ownRates && (byDistance || MeasurementUnit.SECOND.equals(legUnit));
    for (int i = 0; i < drafts.size(); i++) {
      Member vehicle = vehicles.get(i);
      double fixed = vehicle.cost("fixed", 0);
      drafts.get(i).fixedCost = fixed == 0 ? null : inMoney ? Amount.of(fixed) : fixedCost(vehicle);
      if (ownRates) {
        drafts.get(i).distanceCost =
            byDistance
                ? new Amount(rate(vehicle), MeasurementUnit.KILOMETRE)
                : Amount.of(rate(vehicle) / HOUR);
      }
    }
  }
}

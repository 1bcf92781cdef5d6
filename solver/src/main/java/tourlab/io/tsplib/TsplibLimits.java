package tourlab.io.tsplib;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import tourlab.io.draft.InstanceDraft;
import tourlab.io.tsplib.TsplibFile.Section;
import tourlab.io.unit.Amount;
import tourlab.io.unit.MeasurementUnit;

/**
 * Reads what a TSPLIB file says about its vehicles beside their capacity: their number, their
 * limits and costs, and the service times.
 */
final class TsplibLimits {
  private TsplibLimits() {}

  static void addTo(InstanceDraft draft, TsplibFile file, TsplibFleet fleet, List<String> ids) {
    draft.vehicles = fleet.size;
    draft.fleetLocation = file.locationOf("VEHICLES");
    // Files without a limit often state 0.
    draft.routeLimit = file.amount("DISTANCE").filter(length -> length.value() != 0).orElse(null);
    draft.limitLocation = file.locationOf("DISTANCE");
    draft.maxDistance = fleet.limit("VEHICLES_MAX_DISTANCE").orElse(null);
    draft.limitsDrivingOnly = draft.maxDistance != null && draft.routeLimit == null;
    draft.maxStops = fleet.limit("VEHICLES_MAX_STOPS").orElse(null);
    draft.fixedCost = fleet.amount(TsplibKeywords.FIXED_COST).orElse(null);
    draft.distanceCost = fleet.amount(TsplibKeywords.DISTANCE_COST).orElse(null);
    addServiceTimes(draft, file, ids);
  }

  private static void addServiceTimes(InstanceDraft draft, TsplibFile file, List<String> ids) {
    MeasurementUnit unit = file.unit("SERVICE_TIME_UNIT");
    Optional<Section> times = file.section(TsplibKeywords.SERVICE_TIMES);
    Amount time = file.amount("SERVICE_TIME").orElse(Amount.ZERO).withDefaultUnit(unit);
    if (times.isPresent() && time.value() != 0) {
      throw file.locationOf("SERVICE_TIME")
          .refuse(
              "there is also a SERVICE_TIME_SECTION, so it is ambiguous which counts. Keep one.");
    }
    if (time.value() < 0) {
      throw file.locationOf("SERVICE_TIME").refuse("SERVICE_TIME is negative. Give 0 or more.");
    }
    setUniformServiceTime(draft, time);
    times.ifPresent(
        section ->
            draft.serviceTimes =
                new NodeRows(file, section, 1, List.of()).amounts(ids, 0, "service time", unit));
  }

  /** Gives every customer the same service time. */
  static void setUniformServiceTime(InstanceDraft draft, Amount time) {
    draft.serviceTimes =
        IntStream.range(0, draft.nodes())
            .mapToObj(node -> draft.isDepot(node) ? Amount.ZERO : time)
            .toList();
  }
}

package tourlab.io.tsplib;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import tourlab.io.draft.InstanceDraft;
import tourlab.io.file.InputLocation;
import tourlab.io.time.WrittenWindow;
import tourlab.io.unit.MeasurementUnit;
import tourlab.io.unit.VehicleSpeed;

/** Reads the time windows, the speed and the limit on a route's duration from a VRPLIB file. */
final class TsplibTimes {
  private TsplibTimes() {}

  static void addTo(InstanceDraft draft, TsplibFile file, TsplibFleet fleet, List<String> ids) {
    boolean hourly = file.value("HOURLY_SPEED").isPresent();
    if (hourly && file.value("SPEED").isPresent()) {
      throw file.locationOf("SPEED")
          .refuse("there is also an HOURLY_SPEED, so it is ambiguous which counts. Keep one.");
    }
    file.value(hourly ? "HOURLY_SPEED" : "SPEED")
        .ifPresent(
            value ->
                draft.speed =
                    value
                        .location()
                        .locateErrors(
                            () -> VehicleSpeed.parse(value.text() + (hourly ? "/h" : ""))));
    MeasurementUnit unit = unit(file);
    draft.serviceTimes =
        draft.serviceTimes.stream().map(time -> time.withDefaultUnit(unit)).toList();
    draft.timeLimit =
        fleet
            .limit("VEHICLES_MAX_DURATION")
            .map(limit -> limit.amount().withDefaultUnit(unit))
            .orElse(null);
    Optional<TsplibFile.Section> section = file.section(TsplibKeywords.WINDOWS);
    if (section.isPresent()) {
      NodeRows rows = new NodeRows(file, section.get(), 2, List.of());
      rows.checkComplete(ids, "window");
      draft.setWindows(
          ids.stream()
              .map(id -> rows.row(id).map(row -> window(row, unit)).orElse(WrittenWindow.NONE))
              .toList());
      IntFunction<InputLocation> otherwise = draft.nodeLocation;
      draft.windowLocation =
          node -> rows.locationOf(ids.get(node)).orElseGet(() -> otherwise.apply(node));
    } else if (file.typeHasWindows()) {
      file.required(TsplibKeywords.WINDOWS, "the time windows that TYPE promises");
    }
  }

  /** Returns the unit of the times that state none; null if they are plain numbers. */
  static @Nullable MeasurementUnit unit(TsplibFile file) {
    return file.value("HOURLY_SPEED").isPresent() ? MeasurementUnit.MINUTE : null;
  }

  private static WrittenWindow window(TsplibFile.Row row, @Nullable MeasurementUnit unit) {
    List<String> words = row.words();
    return WrittenWindow.parse(words.get(1), words.get(2), unit, row.location());
  }
}

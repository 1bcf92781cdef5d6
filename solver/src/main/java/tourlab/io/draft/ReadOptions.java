package tourlab.io.draft;

import com.google.errorprone.annotations.FormatMethod;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tourlab.core.Suggestion;
import tourlab.io.file.InputLocation;
import tourlab.io.unit.Amount;
import tourlab.io.unit.VehicleSpeed;
import tourlab.problem.Internal;
import tourlab.problem.Rounding;

/**
 * The values behind the user's {@code LoadOptions}, and the state of one reading. {@code
 * LoadOptions} is immutable, so a field may be set only on a fresh {@link #copy}.
 */
@Internal
public final class ReadOptions {
  public List<CapacityOption> capacities = List.of();
  public @Nullable Integer maxStops;
  public @Nullable Amount maxDistance;
  public @Nullable Amount maxDuration;
  public @Nullable Amount fixedCost;
  public @Nullable Integer vehicles;
  public boolean fewestVehicles;
  public @Nullable Rounding rounding;
  public @Nullable Amount routeLimit;
  public @Nullable VehicleSpeed speed;
  public @Nullable String depot;
  public @Nullable String sheet;
  public @Nullable Charset encoding;
  public @Nullable Character decimalMark;

  /** The file of a matrix, or the files of a routing service's several responses. */
  public List<Path> matrices = List.of();

  /** The roles that the user gave to columns, by header. */
  public Map<String, String> columns = Map.of();

  /** The roles that the user gave to columns of the table of vehicles, by header. */
  public Map<String, String> vehicleColumns = Map.of();

  // The table of vehicles, of which at most one form is set.
  public @Nullable Path fleetFile;
  public @Nullable Rows fleetRows;

  /** A table in memory, whose cells are numbers or texts. */
  public record Rows(String name, List<String> headers, List<List<Object>> cells) {}

  public Consumer<String> notes = note -> System.err.println("Note: " + note);
  public Consumer<String> summary = line -> {};

  /** The log of this reading. It is not copied. */
  public final ReadLog log = new ReadLog();

  /** The format-specific options that no reader has used so far. */
  private final Set<FormatOption> unusedOptions = EnumSet.allOf(FormatOption.class);

  /** An option that only some formats use. */
  public enum FormatOption {
    DEPOT(Suggestion.DEPOT, "tables, lists of places and TSPLIB files"),
    SHEET(Suggestion.SHEET, "workbooks"),
    COLUMN(Suggestion.COLUMN, "tables and lists of places"),
    VEHICLE_COLUMN(Suggestion.COLUMN, "tables of vehicles, if the role begins with vehicle_"),
    DECIMAL(Suggestion.DECIMAL_MARK, "tables"),
    ENCODING(Suggestion.ENCODING, "text files");

    private final Suggestion suggestion;
    private final String formats;

    FormatOption(Suggestion suggestion, String formats) {
      this.suggestion = suggestion;
      this.formats = formats;
    }
  }

  private boolean isGiven(FormatOption option) {
    return switch (option) {
      case DEPOT -> depot != null;
      case SHEET -> sheet != null;
      case COLUMN -> !columns.isEmpty();
      case VEHICLE_COLUMN -> !vehicleColumns.isEmpty();
      case DECIMAL -> decimalMark != null;
      case ENCODING -> encoding != null;
    };
  }

  /** Returns whether an option sets a limit toward which service times may count. */
  public boolean limitsRoutes() {
    return routeLimit != null || maxDuration != null;
  }

  public boolean hasFleet() {
    return fleetFile != null || fleetRows != null;
  }

  public boolean hasMatrix() {
    return !matrices.isEmpty();
  }

  /** Records that a reader uses these options, so that they get no note. */
  public void markUsed(FormatOption... options) {
    unusedOptions.removeAll(List.of(options));
  }

  /**
   * Returns the sheet that the user chose, but only on the first call. The option thus applies to
   * the customers' workbook, or else to the matrix's.
   */
  public Optional<String> takeSheet() {
    return unusedOptions.remove(FormatOption.SHEET) ? Optional.ofNullable(sheet) : Optional.empty();
  }

  /** Tells the user about each option that was given, but that no reader used. */
  public void noteUnusedOptions(InputLocation where) {
    for (FormatOption option : unusedOptions) {
      if (isGiven(option)) {
        note(where, option.suggestion + " has no effect here: it is for " + option.formats + ".");
      }
    }
  }

  public ReadOptions copy() {
    ReadOptions copy = new ReadOptions();
    copy.capacities = capacities;
    copy.maxStops = maxStops;
    copy.maxDistance = maxDistance;
    copy.maxDuration = maxDuration;
    copy.fixedCost = fixedCost;
    copy.vehicles = vehicles;
    copy.fewestVehicles = fewestVehicles;
    copy.rounding = rounding;
    copy.routeLimit = routeLimit;
    copy.speed = speed;
    copy.depot = depot;
    copy.sheet = sheet;
    copy.matrices = matrices;
    copy.encoding = encoding;
    copy.decimalMark = decimalMark;
    copy.columns = columns;
    copy.vehicleColumns = vehicleColumns;
    copy.fleetFile = fleetFile;
    copy.fleetRows = fleetRows;
    copy.notes = notes;
    copy.summary = summary;
    return copy;
  }

  /** Tells the user what was assumed or ignored at a location in the input. */
  public void note(InputLocation where, String text) {
    notes.accept(where + ": " + text);
  }

  /** Gives a note whose text is a format string, with {@code %s} for each value. */
  @FormatMethod
  public void note(InputLocation where, String format, Object... values) {
    note(where, format.formatted(values));
  }

  /** Tells the user which columns or fields were ignored, if any were. */
  public void noteUnused(InputLocation where, Collection<String> names) {
    if (!names.isEmpty()) {
      log.leftOut.add(InputLocation.quote(names) + " in " + where);
      note(where, "not used: " + InputLocation.quote(names) + ".");
    }
  }
}

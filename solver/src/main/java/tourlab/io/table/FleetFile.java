package tourlab.io.table;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import tourlab.core.Suggestion;
import tourlab.io.draft.InstanceDraft;
import tourlab.io.draft.ReadOptions;
import tourlab.io.file.InputFile;
import tourlab.io.file.InputLocation;
import tourlab.io.sheet.DelimitedText;
import tourlab.io.sheet.RowStream;
import tourlab.io.sheet.SeparatorDetector;
import tourlab.io.sheet.TableRow;
import tourlab.io.sheet.Workbook;
import tourlab.io.vocabulary.Vocabulary;
import tourlab.problem.Internal;

/** Finds the table of vehicles: in the options, in a text, or among the sheets of a workbook. */
@Internal
public final class FleetFile {
  private FleetFile() {}

  /** Gives the draft the vehicles in the options, unless its reader has already taken them. */
  public static void applyGiven(InstanceDraft draft, ReadOptions options) throws IOException {
    Optional<VehicleTable> given = takeGiven(options);
    if (given.isPresent()) {
      new TableFleet(draft, options)
          .add(
              given.get(),
              given.get().columns.with(VehicleRole.CAPACITY).stream().limit(1).toList());
    }
  }

  /** Reads the table of vehicles in the options, and removes it from them. */
  static Optional<VehicleTable> takeGiven(ReadOptions options) throws IOException {
    Path file = options.fleetFile;
    ReadOptions.Rows rows = options.fleetRows;
    options.fleetFile = null;
    options.fleetRows = null;
    if (rows != null) {
      return Optional.of(
          new VehicleTable(
              RowStream.ofValues(rows.name(), rows.headers(), rows.cells().stream()), options));
    }
    return file == null ? Optional.empty() : Optional.of(read(InputFile.of(file), options));
  }

  private static VehicleTable read(InputFile source, ReadOptions options) {
    InputLocation file = source.location();
    if (source.isWorkbook()) {
      return Workbook.read(
          source,
          workbook -> {
            List<String> sheets = workbook.visibleSheets();
            List<String> found = sheets.size() == 1 ? sheets : vehicleSheets(workbook, options);
            if (found.isEmpty()) {
              throw file.refuse(
                  "none of the sheets %s lists vehicles. Name one \"Vehicles\", and give it a"
                      + " column for the capacity.",
                  InputLocation.quote(sheets));
            }
            return readSheet(workbook, found, options);
          });
    }
    options.markUsed(ReadOptions.FormatOption.ENCODING);
    try (Reader text = source.text(options.encoding, options.notes)) {
      String start = source.readTextHead(options.encoding);
      if (InputFile.isJson(start)) {
        throw file.refuse(
            "this is JSON, but the vehicles must be a table. Give them as CSV or xlsx.");
      }
      Optional<SeparatorDetector.Sample> best =
          new SeparatorDetector(start, file)
              .best(
                  SeparatorDetector.Content.CUSTOMERS,
                  Optional::of,
                  sample -> false,
                  (one, other) ->
                      score(one, options) < score(other, options)
                          && (other.separator() != ' '
                              || one.rows().stream().allMatch(row -> row.texts().size() <= 1)));
      SeparatorDetector.Sample sample = best.orElseThrow();
      long titleLines =
          sample.quotesRemoved()
              ? VehicleColumns.best(sample.rows(), options)
                  .map(header -> header.row.location().number() - 1)
                  .orElse(0L)
              : 0;
      return new VehicleTable(
          DelimitedText.read(text, sample.separator(), titleLines, file).requireFilled(file),
          options);
    } catch (IOException e) {
      throw InputFile.unreadable(file, e);
    }
  }

  private static int score(SeparatorDetector.Sample sample, ReadOptions options) {
    return VehicleColumns.best(sample.rows(), options).map(VehicleColumns::score).orElse(0);
  }

  /**
   * Returns the sheets that have a capacity, and whose name or header shows that they are about
   * vehicles.
   */
  static List<String> vehicleSheets(Workbook workbook, ReadOptions options) throws IOException {
    List<String> found = new ArrayList<>();
    for (String sheet : workbook.visibleSheets()) {
      List<TableRow> top = workbook.open(sheet).top();
      VehicleColumns header = VehicleColumns.best(top, options).orElse(null);
      if (header == null
          || !header.has(VehicleRole.CAPACITY)
          || header.row.equals(top.get(top.size() - 1))) {
        continue;
      }
      TableHeader asCustomers = TableHeader.best(top, options).orElseThrow();
      boolean saysVehicles =
          header.has(VehicleRole.COUNT)
              || header.row.texts().stream()
                  .anyMatch(text -> Vocabulary.is("vehicle.sheet", Vocabulary.words(text)));
      if (Vocabulary.is("vehicle.sheet", Vocabulary.words(sheet))
          ? !asCustomers.isComplete()
          : saysVehicles
              && !asCustomers.hasCoordinates()
              && asCustomers.confidence(ColumnRole.DEMAND) < ColumnRole.SURE
              && !asCustomers.listsOrders()) {
        found.add(sheet);
      }
    }
    return found;
  }

  /** Reads the only one of these sheets. */
  static VehicleTable readSheet(Workbook workbook, List<String> sheets, ReadOptions options)
      throws IOException {
    if (sheets.size() > 1) {
      throw workbook
          .file()
          .refuse(
              "the fleet is ambiguous: %s each list vehicles. Hide all but one, or save one as a"
                  + " file and give it with %s.",
              InputLocation.quote(sheets), Suggestion.FLEET);
    }
    return new VehicleTable(workbook.open(sheets.get(0)).requireFilled(workbook.file()), options);
  }
}

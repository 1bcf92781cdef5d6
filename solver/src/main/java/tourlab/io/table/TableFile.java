package tourlab.io.table;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import tourlab.core.Suggestion;
import tourlab.io.draft.InstanceDraft;
import tourlab.io.draft.ReadOptions;
import tourlab.io.file.InputFile;
import tourlab.io.file.InputLocation;
import tourlab.io.sheet.DelimitedText;
import tourlab.io.sheet.RowCounter;
import tourlab.io.sheet.RowStream;
import tourlab.io.sheet.SeparatorDetector;
import tourlab.io.sheet.Workbook;
import tourlab.problem.Internal;

/**
 * Finds the table of customers in a file: the separator and the header of a text, or the sheet of a
 * workbook.
 */
@Internal
public final class TableFile {
  private final char separator;
  private final TableHeader header;

  /** The number of lines above the header that are free text and not CSV. */
  private final long titleLines;

  private TableFile(SeparatorDetector.Sample sample, TableHeader header) {
    separator = sample.separator();
    this.header = header;
    titleLines = sample.quotesRemoved() ? header.row.location().number() - 1 : 0;
  }

  /** Returns the table under the separator that gives the best header. */
  public static Optional<TableFile> guess(SeparatorDetector detector, ReadOptions options)
      throws IOException {
    return detector.best(
        SeparatorDetector.Content.CUSTOMERS,
        sample ->
            TableHeader.best(sample.rows(), options).map(header -> new TableFile(sample, header)),
        table -> table.header.isComplete(),
        TableFile::isWorseThan);
  }

  /**
   * Returns whether another separator gives a better header. Spaces also separate the words within
   * a header, so they win only if the other separators have clearly failed.
   */
  private boolean isWorseThan(TableFile other) {
    return other.header.score() > header.score()
        && (other.separator != ' '
            || (other.header.isComplete() && !header.hasCoordinates())
            || (other.header.listsOrders() && header.row.texts().size() == 1));
  }

  /** Returns whether the header leaves no doubt that the text is a table of customers. */
  public boolean isCertain() {
    return header.hasCoordinates() || header.listsOrders();
  }

  public InstanceDraft read(Reader text, InputFile source, ReadOptions options) throws IOException {
    InputLocation file = source.location();
    if (header.hasCoordinates()) {
      new RowCounter(file).countText(source.head());
    }
    RowStream grid = DelimitedText.read(text, separator, titleLines, file).requireFilled(file);
    return CustomerTable.read(source.stem(), grid, options);
  }

  public static InstanceDraft readWorkbook(InputFile source, ReadOptions options) {
    Optional<String> given = options.takeSheet();
    InputLocation file = source.location();
    return Workbook.read(
        source,
        workbook -> {
          List<String> sheets = new ArrayList<>(workbook.visibleSheets());
          List<String> fleets =
              new ArrayList<>(
                  sheets.size() > 1 ? FleetFile.vehicleSheets(workbook, options) : List.of());
          fleets.removeIf(
              name ->
                  fleets.size() == sheets.size()
                      || name.strip().equalsIgnoreCase(given.orElse("").strip()));
          sheets.removeAll(fleets);
          String sheet = given.isPresent() ? given.get() : chooseSheet(workbook, sheets, options);
          VehicleTable fleet =
              fleets.isEmpty() || options.hasFleet()
                  ? null
                  : FleetFile.readSheet(workbook, fleets, options);
          if (!fleets.isEmpty()) {
            options.note(
                file,
                fleet == null
                    ? "the option replaces the vehicles on the sheet "
                        + InputLocation.quote(fleets)
                        + "."
                    : "the vehicles are on the sheet " + InputLocation.quote(fleets) + ".");
          }
          RowStream grid = workbook.open(sheet);
          if (grid.top().isEmpty()) {
            throw file.refuse(
                "the sheet %s is empty. Check that the workbook was saved.",
                InputLocation.quote(sheet));
          }
          return CustomerTable.read(
              source.stem(), grid, List.of(), options.hasMatrix(), fleet, options);
        });
  }

  /**
   * Returns the sheet with the best header, and refuses a workbook in which several sheets hold
   * customers. A sheet without coordinates does not compete with a sheet that has them.
   */
  private static String chooseSheet(Workbook workbook, List<String> sheets, ReadOptions options)
      throws IOException {
    InputLocation file = workbook.file();
    Map<String, TableHeader> headers = new LinkedHashMap<>();
    for (String sheet : sheets.size() > 1 ? sheets : List.<String>of()) {
      TableHeader.best(workbook.open(sheet).top(), options)
          .ifPresent(header -> headers.put(sheet, header));
    }
    if (headers.isEmpty()) {
      return sheets.get(0);
    }
    Map.Entry<String, TableHeader> best =
        Collections.max(headers.entrySet(), Comparator.comparing(one -> one.getValue().score()));
    Predicate<TableHeader> isCandidate =
        best.getValue().isComplete() ? TableHeader::isComplete : TableHeader::listsOrders;
    List<String> tables =
        headers.keySet().stream().filter(sheet -> isCandidate.test(headers.get(sheet))).toList();
    if (tables.size() > 1) {
      throw file.refuse(
          "the sheet is ambiguous: %s each hold customers. Choose with %s.",
          InputLocation.quote(tables), Suggestion.SHEET);
    }
    String chosen = best.getKey();
    List<String> others = headers.keySet().stream().filter(sheet -> !sheet.equals(chosen)).toList();
    if (!others.isEmpty()) {
      options.note(
          file,
          "the customers are on the sheet %s; not read for them: %s.",
          InputLocation.quote(chosen),
          InputLocation.quote(others));
    }
    return chosen;
  }
}

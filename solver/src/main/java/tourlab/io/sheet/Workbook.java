package tourlab.io.sheet;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import tourlab.io.file.Location;
import tourlab.io.file.Source;
import tourlab.problem.InputException;
import tourlab.problem.Internal;

/** The sheets of an xlsx workbook, as rows. */
@Internal
public final class Workbook {
  private final Location file;
  private final List<Sheet> sheets;
  private final boolean asksForCalculation;

  /** What to make of a workbook while it is open. */
  public interface Reading<T> {
    T of(Workbook workbook) throws IOException;
  }

  private Workbook(Location file, List<Sheet> sheets, boolean asksForCalculation) {
    this.file = file;
    this.sheets = sheets;
    this.asksForCalculation = asksForCalculation;
  }

  public static <T> T read(Source source, Reading<T> reading) {
    Location file = source.location();
    try {
      WorkbookArchive archive = new WorkbookArchive(source);
      try (ReadableWorkbook workbook =
          new ReadableWorkbook(
              new ByteArrayInputStream(archive.bytes),
              new ReadingOptions(archive.hasStyles, true))) {
        return reading.of(
            new Workbook(file, workbook.getSheets().toList(), archive.asksForCalculation));
      }
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The library reports a damaged workbook with whichever exception it runs into.
      throw new InputException(
          file + ": the workbook is damaged or cut short. Save it again, as xlsx or CSV.", e);
    }
  }

  /** The names of the sheets that are not hidden; the first sheet's if all are. */
  public List<String> visibleSheets() {
    List<String> names =
        sheets.stream()
            .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
            .map(Sheet::getName)
            .toList();
    return names.isEmpty() ? List.of(sheets.get(0).getName()) : names;
  }

  /** The sheet of that name, from its start. */
  public Grid open(String name) throws IOException {
    Sheet sheet =
        sheets.stream()
            .filter(one -> one.getName().strip().equalsIgnoreCase(name.strip()))
            .findFirst()
            .orElseThrow(
                () ->
                    file.refuse(
                        "there is no sheet "
                            + Location.quote(name)
                            + ". The sheets are "
                            + Location.quote(sheets.stream().map(Sheet::getName).toList())
                            + "."));
    return Grid.of(rows(sheet), Grid.NO_SEPARATOR);
  }

  /** Where a sheet is, for messages. */
  public Location locationOf(String sheet) {
    return new Location(file + ", sheet " + Location.quote(sheet), "row", 0);
  }

  private static Stream<Row> stream(Sheet sheet) {
    try {
      return sheet.openStream();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The rows come from memory, and closing the workbook ends their stream. */
  private TableRow.Supply rows(Sheet sheet) {
    Location where = locationOf(sheet.getName());
    Iterator<Row> rows = stream(sheet).iterator();
    SheetCells shown = new SheetCells(() -> stream(sheet), asksForCalculation);
    return new TableRow.Supply() {
      private long number;
      private @Nullable Row waiting;

      @Override
      public @Nullable TableRow next() {
        Row row = waiting != null ? waiting : rows.hasNext() ? rows.next() : null;
        if (row == null) {
          return null;
        }
        // A sheet leaves its blank rows out, and one stands in for each run of them.
        if (waiting == null && row.getRowNum() > number + 1) {
          waiting = row;
          return new TableRow(where.at(number + 1), List.of());
        }
        waiting = null;
        number = Math.max(number + 1, row.getRowNum());
        List<TableRow.Cell> cells = new ArrayList<>(row.getCellCount());
        row.forEach(cell -> cells.add(shown.of(cell)));
        return new TableRow(where.at(number), cells);
      }
    };
  }
}

package tourlab.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import tourlab.problem.InputException;

/** Reads the one sheet of an xlsx workbook that holds a table of customers. */
final class WorkbookReader {
  private static final int LARGEST_PACKED = 48 << 20;
  private static final long LARGEST_UNPACKED = 128 << 20;

  /** All but the sheets, such as the shared texts, is held in memory whole. */
  private static final long LARGEST_HELD = 32 << 20;

  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|\\[[^\\]]*\\]|[\\\\_*].|General");
  private static final Pattern DATE_PARTS = Pattern.compile("(?i)[dmyh]");

  private WorkbookReader() {}

  static Draft read(Source source, LoadOptions options) throws IOException {
    Location file = source.location();
    byte[] bytes;
    try (InputStream in = source.open()) {
      bytes = in.readNBytes(LARGEST_PACKED + 1);
    }
    if (bytes.length > LARGEST_PACKED) {
      throw file.refuse(
          "the workbook is past the limit of 48 MB. Save the sheet of customers as CSV.");
    }
    try {
      checkParts(bytes, file);
      try (ReadableWorkbook workbook =
          new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true))) {
        Sheet sheet = choose(workbook.getSheets().toList(), file, options);
        try (Stream<Row> stream = sheet.openStream()) {
          TableRow.Supply rows = rows(stream, sheet, file);
          List<TableRow> top = CustomerTable.top(rows);
          if (top.isEmpty()) {
            throw file.refuse(
                "the sheet "
                    + Location.quote(sheet.getName())
                    + " is empty. Check that the workbook was saved.");
          }
          return CustomerTable.read(source.stem(), top, rows, CustomerTable.NO_SEPARATOR, options);
        }
      }
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The library reports a damaged workbook with whichever exception it runs into.
      throw new InputException(
          file + ": the workbook is damaged or cut short. Save it again, as xlsx or CSV.", e);
    }
  }

  /**
   * Unpacks every part once and keeps nothing, since the sizes that an archive states can be wrong.
   */
  private static void checkParts(byte[] bytes, Location file) throws IOException {
    try (ZipFile archive =
        ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes)).get()) {
      List<ZipArchiveEntry> parts = Collections.list(archive.getEntries());
      if (parts.stream().noneMatch(part -> part.getName().matches("(?i).*workbook\\d*\\.xml"))) {
        throw file.refuse(
            "this archive is not an xlsx workbook. Unpack it, or if it is a spreadsheet, save it as"
                + " xlsx or CSV.");
      }
      long stated = 0;
      for (ZipArchiveEntry part : parts) {
        stated += Math.min(Math.max(0, part.getSize()), LARGEST_UNPACKED + 1);
        checkSize(stated, LARGEST_UNPACKED, file);
      }
      // With several sheets, a long one need not be the customers'.
      List<ZipArchiveEntry> sheets =
          parts.stream()
              .filter(part -> part.getName().matches("(?i).*worksheets/[^/]*\\.xml"))
              .toList();
      RowCounter rows = new RowCounter(file);
      long unpacked = 0;
      byte[] buffer = new byte[1 << 16];
      for (ZipArchiveEntry part : parts) {
        boolean held = part.getName().matches("(?i).*(sharedStrings|styles|workbook)[^/]*");
        CRC32 checksum = new CRC32();
        long size = 0;
        try (InputStream in = archive.getInputStream(part)) {
          for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
            checksum.update(buffer, 0, read);
            size += read;
            rows.countSheet(buffer, sheets.equals(List.of(part)) ? read : 0);
            checkSize(unpacked + size, LARGEST_UNPACKED, file);
            checkSize(held ? size : 0, LARGEST_HELD, file);
          }
        }
        if (checksum.getValue() != part.getCrc()) {
          throw new IOException("Wrong checksum of " + part.getName());
        }
        unpacked += size;
      }
    }
  }

  private static void checkSize(long size, long limit, Location file) {
    if (size > limit) {
      throw file.refuse(
          "the workbook unpacks to more than the limit of "
              + (limit >> 20)
              + " MB"
              + (limit == LARGEST_HELD ? " of text and styles" : "")
              + ". Save the sheet of customers as CSV.");
    }
  }

  private static Sheet choose(List<Sheet> sheets, Location file, LoadOptions options)
      throws IOException {
    String wanted = options.sheet;
    if (wanted != null) {
      return sheets.stream()
          .filter(sheet -> sheet.getName().strip().equalsIgnoreCase(wanted.strip()))
          .findFirst()
          .orElseThrow(
              () ->
                  file.refuse(
                      "there is no sheet "
                          + Location.quote(wanted)
                          + ". The sheets are "
                          + names(sheets)
                          + "."));
    }
    List<Sheet> tables = new ArrayList<>();
    List<Sheet> filled = new ArrayList<>();
    Sheet best = sheets.get(0);
    int bestScore = -1;
    for (Sheet sheet : sheets) {
      if (sheet.getVisibility() != SheetVisibility.VISIBLE || sheets.size() == 1) {
        continue;
      }
      try (Stream<Row> stream = sheet.openStream()) {
        TableHeader header =
            TableHeader.best(CustomerTable.top(rows(stream, sheet, file)), options).orElse(null);
        if (header != null) {
          (header.complete() ? tables : filled).add(sheet);
          best = header.score() > bestScore ? sheet : best;
          bestScore = Math.max(bestScore, header.score());
        }
      }
    }
    if (tables.size() > 1) {
      throw file.refuse(
          "the sheet is ambiguous: "
              + names(tables)
              + " each hold customers. Choose with --sheet NAME, or in Java,"
              + " LoadOptions.withSheet.");
    }
    if (!tables.isEmpty() && !filled.isEmpty()) {
      options.notes.accept(
          file
              + ": the customers are on the sheet "
              + names(tables)
              + "; not used: "
              + names(filled)
              + ".");
    }
    return best;
  }

  private static String names(List<Sheet> sheets) {
    return sheets.stream()
        .limit(12)
        .map(sheet -> Location.quote(sheet.getName()))
        .collect(Collectors.joining(", "));
  }

  private static TableRow.Supply rows(Stream<Row> stream, Sheet sheet, Location file) {
    Location where = new Location(file + ", sheet " + Location.quote(sheet.getName()), "row", 0);
    Iterator<Row> rows = stream.iterator();
    Map<String, Boolean> dateFormats = new HashMap<>();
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
        row.forEach(
            cell -> cells.add(cell == null ? TableRow.Cell.BLANK : convert(cell, dateFormats)));
        return new TableRow(where.at(number), cells);
      }
    };
  }

  private static TableRow.Cell convert(Cell cell, Map<String, Boolean> dateFormats) {
    Object value = cell.getValue();
    if (value instanceof BigDecimal number) {
      // A spreadsheet turns a typed 2.5 into the 2nd of May, and stores that as a count of days.
      int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
      boolean date =
          (id >= 14 && id <= 22)
              || (id >= 45 && id <= 47)
              || dateFormats.computeIfAbsent(
                  Objects.requireNonNullElse(cell.getDataFormatString(), ""),
                  format -> DATE_PARTS.matcher(LITERALS.matcher(format).replaceAll("")).find());
      double days = number.doubleValue();
      if (date && days >= 0 && days < 1) {
        long minutes = Math.round(days * 24 * 60);
        return TableRow.Cell.of(String.format(Locale.ROOT, "%d:%02d", minutes / 60, minutes % 60));
      }
      return date ? TableRow.Cell.of("a date or time") : TableRow.Cell.of(number.doubleValue());
    }
    if (cell.getType() == CellType.ERROR) {
      return TableRow.Cell.of(Objects.requireNonNullElse(cell.getRawValue(), "#ERROR"));
    }
    // A formula that was never calculated shows as typed, and so is no number.
    boolean uncalculated = value == null && cell.getFormula() != null;
    return TableRow.Cell.of(
        uncalculated ? "=" + cell.getFormula() : value == null ? "" : value.toString());
  }
}

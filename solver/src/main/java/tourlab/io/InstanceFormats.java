package tourlab.io;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import tourlab.core.Arguments;
import tourlab.io.catalog.InstanceFinder;
import tourlab.io.draft.InstanceDraft;
import tourlab.io.draft.ReadOptions;
import tourlab.io.file.InputFile;
import tourlab.io.file.InputLocation;
import tourlab.io.file.LineReader;
import tourlab.io.json.JsonProblems;
import tourlab.io.matrix.MatrixFile;
import tourlab.io.sheet.DelimitedText;
import tourlab.io.sheet.RowStream;
import tourlab.io.sheet.SeparatorDetector;
import tourlab.io.sheet.Workbook;
import tourlab.io.table.FleetFile;
import tourlab.io.table.TableFile;
import tourlab.io.tsplib.HeaderlessFormats;
import tourlab.io.tsplib.SolomonLayout;
import tourlab.io.tsplib.TsplibReader;
import tourlab.io.vocabulary.Vocabulary;
import tourlab.problem.InputException;
import tourlab.problem.Instance;

/**
 * Detects the format of an instance file from its content, and calls the reader for that format.
 */
final class InstanceFormats {
  private static final String OWN_LAYOUT = "a layout of its own, with headed blocks";
  private static final Pattern BARE_NUMBERS =
      Pattern.compile("\\s*+[\\d.+-][\\d.eE+\\h-]*+(\\R|$)");

  /** Reads a draft of an instance from a file or from a table in memory. */
  interface DraftReader {
    InstanceDraft draft(ReadOptions options) throws IOException;
  }

  private InstanceFormats() {}

  static Instance read(InputFile source, LoadOptions options) {
    return read(source.location(), options, readerFor(source));
  }

  private static DraftReader readerFor(InputFile source) {
    return options -> {
      InstanceDraft draft = draft(source, options);
      source
          .bytes()
          .flatMap(Catalog::identify)
          .ifPresent(
              entry -> {
                draft.publishedAs(entry.rounding(), entry.vehicles(), entry.bestKnown());
                // Stored results find an instance by its name, so a name must not mean another.
                if (!entry.name().equals(InstanceFinder.publishedName(entry.url()))) {
                  draft.name = entry.name();
                }
              });
      return draft;
    };
  }

  /**
   * Reads an instance. The notes are held back until the end, so that the summary is printed first.
   */
  static Instance read(InputLocation source, LoadOptions given, DraftReader reading) {
    List<String> notes = new ArrayList<>();
    ReadOptions options = Arguments.checkNotNull(given, "options").values.copy();
    options.notes = notes::add;
    try {
      return finish(source, options, reading);
    } finally {
      notes.forEach(given.values.notes);
    }
  }

  /** Reads a file exactly as loading does, but returns the notes and any refusal in a report. */
  static FileReport inspect(InputFile source, LoadOptions given) {
    List<String> notes = new ArrayList<>();
    StringBuilder outcome = new StringBuilder();
    String file = source.location().toString();
    ReadOptions options = Arguments.checkNotNull(given, "options").values.copy();
    options.notes = notes::add;
    options.summary = outcome::append;
    options.log.recordsRows = true;
    try {
      finish(source.location(), options, readerFor(source));
      return FileReport.of(file, options.log, notes, false, outcome.toString());
    } catch (InputException refusal) {
      return FileReport.of(file, options.log, notes, true, String.valueOf(refusal.getMessage()));
    }
  }

  /**
   * Runs a reader, applies the user's matrix and options, and returns the instance. Every format
   * passes through here.
   */
  private static Instance finish(InputLocation source, ReadOptions options, DraftReader reading) {
    try {
      InstanceDraft draft = reading.draft(options);
      if (options.hasFleet()) {
        FleetFile.applyGiven(draft, options);
      }
      MatrixFile.applyGiven(draft, options);
      options.noteUnusedOptions(source);
      return draft.finish(options);
    } catch (IOException e) {
      throw InputFile.unreadable(source, e);
    } catch (OutOfMemoryError e) {
      // It is safe to continue, because only this reader's arrays filled the heap, and they are now
      // garbage.
      throw source.refuse(
          "the instance does not fit in Java's %s MB of memory. Give it more, as with java -Xmx4g.",
          Runtime.getRuntime().maxMemory() >> 20);
    }
  }

  private static InstanceDraft draft(InputFile source, ReadOptions options) throws IOException {
    if (source.isWorkbook()) {
      return fromWorkbook(source, options);
    }
    InputLocation file = source.location();
    options.markUsed(ReadOptions.FormatOption.ENCODING);
    String start = source.readTextHead(options.encoding);
    if (Vocabulary.matcher("text.solution", start).lookingAt()) {
      throw file.refuse("this is a solution, not an instance. Give the instance first.");
    }
    try (Reader text = source.text(options.encoding, options.notes)) {
      return fromText(text, start, source, options);
    } catch (InputException e) {
      // If the file is in a format that Tourlab does not read, the reader's own complaint would
      // mislead.
      throw unsupportedFormat(start).map(format -> unsupported(format, file, options)).orElse(e);
    }
  }

  private static Optional<String> unsupportedFormat(String start) {
    long blocks = Vocabulary.matcher("text.block", start).results().count();
    long keywords = Vocabulary.matcher("text.keyword", start).results().count();
    boolean known =
        Vocabulary.occurs("text.tsplib", start) || Vocabulary.occurs("solomon.sign", start);
    return Vocabulary.group("text.format.").keySet().stream()
        .filter(name -> Vocabulary.occurs("text.format." + name, start))
        .findFirst()
        .or(() -> Optional.of(OWN_LAYOUT).filter(it -> !known && blocks > (keywords > 1 ? 0 : 1)));
  }

  private static InputException unsupported(
      String format, InputLocation file, ReadOptions options) {
    options.log.format = "";
    return file.refuse(
        "this is %s, a format that Tourlab does not read. Give the same data as JSON, CVRPLIB, or"
            + " one table with columns such as name, x, y and demand.",
        format);
  }

  private static InstanceDraft fromWorkbook(InputFile source, ReadOptions options) {
    try {
      return TableFile.readWorkbook(source, options);
    } catch (InputException e) {
      return Workbook.read(
          source,
          book -> {
            RowStream grid =
                book.open(Objects.requireNonNullElse(options.sheet, book.visibleSheets().get(0)));
            if (!SolomonLayout.lacksHeader(grid.top())) {
              throw e;
            }
            return SolomonLayout.readTable(grid, source.stem(), options);
          });
    }
  }

  private static InstanceDraft fromText(
      Reader text, String start, InputFile source, ReadOptions options) throws IOException {
    InputLocation file = source.location();
    if (InputFile.isJson(start)) {
      return JsonProblems.read(text, start, source, options);
    }
    if (Vocabulary.occurs("solomon.sign", start)) {
      return SolomonLayout.read(new LineReader(text, file), file, source.stem(), options);
    }
    // A table's title may look like a keyword or a number, so look for a table's header first.
    boolean keywords = Vocabulary.occurs("text.tsplib", start);
    if (!keywords && Vocabulary.occurs("text.heading_with_columns", start)) {
      throw unsupported(OWN_LAYOUT, file, options);
    }
    SeparatorDetector detector = new SeparatorDetector(start, file);
    Optional<TableFile> table = keywords ? Optional.empty() : TableFile.guess(detector, options);
    if (!keywords && table.filter(TableFile::isCertain).isEmpty()) {
      Optional<SeparatorDetector.Sample> solomon =
          detector.first(
              SeparatorDetector.Content.SOLOMON,
              sample -> SolomonLayout.lacksHeader(sample.rows()));
      if (solomon.isPresent()) {
        return SolomonLayout.readTable(
            DelimitedText.read(text, solomon.get().separator(), 0, file), source.stem(), options);
      }
      if (BARE_NUMBERS.matcher(start).lookingAt()) {
        return HeaderlessFormats.read(new LineReader(text, file), file, source.stem(), options);
      }
      keywords = Vocabulary.occurs("text.tsplib_start", start);
    }
    if (keywords) {
      return TsplibReader.read(new LineReader(text, file), file, source.stem(), options);
    }
    return table
        .orElseThrow(() -> file.refuse("every cell is empty. Check that the file was saved."))
        .read(text, source, options);
  }
}

package tourlab.io;

import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tourlab.problem.Instance;

/** Tells a file's format from its content, and hands it to that format's reader. */
final class InstanceFormats {
  private static final Pattern TSPLIB =
      Pattern.compile(
          "(?im)^\\h*+((DIMENSION|EDGE_WEIGHT_TYPE)[\\h:=]++\\w++\\h*+$|(NODE_COORD|EDGE_WEIGHT|DEMAND)_SECTION\\b)");
  private static final Pattern TSPLIB_START = Pattern.compile("\\s*+(NAME|TYPE|COMMENT)\\h*+:");
  private static final Pattern SOLOMON =
      Pattern.compile("(?im)^\\h*+CUST\\h++NO\\..*READY\\h++TIME");
  private static final Pattern SOLUTION = Pattern.compile("(?i)\\s*+Route\\h*+#?\\h*+\\d++\\h*+:");
  private static final Pattern BARE_NUMBERS =
      Pattern.compile("\\s*+[\\d.+-][\\d.eE+\\h-]*+(\\R|$)");

  private InstanceFormats() {}

  static Instance read(Source source, LoadOptions options) {
    try {
      Draft draft = draft(source, options);
      source
          .bytes()
          .flatMap(bytes -> Catalog.identify(bytes, Catalog.entries()))
          .ifPresent(draft::adopt);
      return draft.finish(options);
    } catch (IOException e) {
      throw Source.unreadable(source.location(), e);
    } catch (OutOfMemoryError e) {
      // Only this reading's arrays are lost, and they are garbage by now.
      throw source
          .location()
          .refuse(
              "the instance does not fit in Java's "
                  + (Runtime.getRuntime().maxMemory() >> 20)
                  + " MB of memory. Give it more, as with java -Xmx4g.");
    }
  }

  private static Draft draft(Source source, LoadOptions options) throws IOException {
    Location file = source.location();
    if (source.startsWith('P', 'K', 3, 4)) {
      return WorkbookReader.read(source, options);
    }
    if (source.startsWith(0xD0, 0xCF, 0x11, 0xE0)) {
      throw file.refuse(
          "this is an old or password-protected Office file. Save it as xlsx or CSV, with no"
              + " password.");
    }
    if (source.startsWith(0x1F, 0x8B)) {
      throw file.refuse("the file is compressed with gzip. Unpack it first.");
    }
    String start = source.glance(options.encoding);
    if (start.isBlank()) {
      throw file.refuse("the file is empty. Check that it was saved.");
    }
    if (source.startsWith('%', 'P', 'D', 'F')
        || start.chars().filter(letter -> letter < '\t').count() > 2 + start.length() / 50) {
      throw file.refuse(
          "this is neither text nor a workbook. Give a CVRPLIB, CSV, xlsx or JSON file.");
    }
    if (start.stripLeading().startsWith("<")) {
      throw file.refuse(
          "this is HTML or XML. If it came from a web page, download the raw file; else save it as"
              + " CSV.");
    }
    if (SOLUTION.matcher(start).lookingAt()) {
      throw file.refuse("this is a solution, not an instance. Give the instance first.");
    }
    Matcher solomon = SOLOMON.matcher(start);
    if (solomon.find()) {
      throw Unmodelled.TIME_WINDOWS.refuse(
          file.at(start.substring(0, solomon.end()).lines().count()),
          "Solomon's layout, with READY TIME and DUE DATE,",
          "To solve it without them, make a table of x, y and demand.");
    }
    try (Reader text = source.text(options.encoding, options.notes)) {
      return fromText(text, start, source, options);
    }
  }

  private static Draft fromText(Reader text, String start, Source source, LoadOptions options)
      throws IOException {
    Location file = source.location();
    if (start.stripLeading().startsWith("{")) {
      return InstanceJson.read(text, file);
    }
    // A table's title may look like a keyword or a number, so a table's header is sought first.
    boolean keywords = TSPLIB.matcher(start).find();
    Optional<DelimitedText.Guess> table =
        keywords ? Optional.empty() : DelimitedText.guess(start, file, options);
    boolean hasHeader = table.filter(guess -> guess.header().hasPlaces()).isPresent();
    if (keywords || (!hasHeader && TSPLIB_START.matcher(start).lookingAt())) {
      return TsplibReader.read(
          TsplibFile.read(new Lines(text, file), file), source.stem(), options);
    }
    if (!hasHeader && BARE_NUMBERS.matcher(start).lookingAt()) {
      return OrLibraryReader.read(new Lines(text, file), file, source.stem());
    }
    if (table.isEmpty()) {
      throw file.refuse("every cell is empty. Check that the file was saved.");
    }
    if (hasHeader) {
      new RowCounter(file).countText(source.head());
    }
    char separator = table.get().separator();
    DelimitedText rows = new DelimitedText(text, separator, table.get().titleLines(), file);
    List<TableRow> top = CustomerTable.top(rows);
    if (top.isEmpty()) {
      throw file.refuse("every cell is empty. Check that the file was saved.");
    }
    return CustomerTable.read(source.stem(), top, rows, separator, options);
  }
}

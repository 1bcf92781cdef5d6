package tourlab.io.tsplib;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tourlab.core.SizeLimits;
import tourlab.io.draft.ReadOptions;
import tourlab.io.draft.UnsupportedConstraints;
import tourlab.io.file.DecimalParser;
import tourlab.io.file.InputLocation;
import tourlab.io.file.LineReader;
import tourlab.io.file.LocatedInput;
import tourlab.io.unit.Amount;
import tourlab.io.unit.MeasurementUnit;
import tourlab.io.vocabulary.Vocabulary;
import tourlab.problem.InputException;

/** A TSPLIB file that is split into its keywords and sections, which may come in any order. */
final class TsplibFile {
  /** A keyword's value. */
  record Value(String text, InputLocation location) implements LocatedInput {}

  /** A line of a section. */
  record Row(List<String> words, InputLocation location) implements LocatedInput {}

  /** A section's rows, and where it begins. */
  record Section(String name, InputLocation location, List<Row> rows) implements LocatedInput {
    Section columns(int... kept) {
      Function<Row, List<String>> words =
          row -> IntStream.of(kept).mapToObj(row.words::get).toList();
      return new Section(
          name,
          location,
          rows.stream().map(row -> new Row(words.apply(row), row.location)).toList());
    }
  }

  private static final Pattern KEYWORD =
      Pattern.compile("([A-Za-z]\\w{0,60}) *([:=]?) *(.*)", Pattern.DOTALL);
  static final int MAX_WORDS_PER_LINE = 24;

  /** The number of depots after the first. They are the last nodes, and a section may omit them. */
  int furtherDepots;

  private final InputLocation source;
  private final ReadOptions options;
  private final Map<String, Value> values = new HashMap<>();
  private final Map<String, Section> sections = new HashMap<>();
  private final EdgeWeights weights = new EdgeWeights();
  private @Nullable Section currentSection;
  private boolean skipping;
  private boolean afterEof;
  private boolean notedTextAfterEof;
  private InputLocation lastLine;

  private TsplibFile(InputLocation source, ReadOptions options) {
    this.options = options;
    this.source = source;
    lastLine = source;
  }

  static TsplibFile read(LineReader lines, InputLocation source, ReadOptions options)
      throws IOException {
    TsplibFile file = new TsplibFile(source, options);
    for (String line = lines.next(); line != null; line = lines.next()) {
      if (!line.startsWith("#") && !line.startsWith("//") && !line.startsWith("```")) {
        file.lastLine = lines.location();
        file.readLine(line, file.lastLine);
      }
    }
    file.value("TYPE")
        .ifPresent(
            type ->
                TsplibKeywords.checkType(type.text(), type.location(), file.sections::containsKey));
    file.splitDemands();
    return file;
  }

  /**
   * Splits a DEMAND_SECTION of OptaPlanner's CVRPTW files, which have each node's time window and
   * service time after its demand.
   */
  private void splitDemands() {
    Section all = sections.get(TsplibKeywords.DEMANDS);
    if (all != null
        && typeHasWindows()
        && !sections.containsKey(TsplibKeywords.WINDOWS)
        && !sections.containsKey(TsplibKeywords.SERVICE_TIMES)
        && all.rows().stream().allMatch(row -> row.words().size() == 5)) {
      sections.put(TsplibKeywords.DEMANDS, all.columns(0, 1));
      sections.put(TsplibKeywords.WINDOWS, all.columns(0, 2, 3));
      sections.put(TsplibKeywords.SERVICE_TIMES, all.columns(0, 4));
    }
  }

  /** Returns whether the TYPE, without its TW, is a spelling of a term of the vocabulary. */
  boolean typeIs(String term) {
    return Vocabulary.is(term, TsplibKeywords.baseType(text("TYPE")));
  }

  boolean typeHasWindows() {
    return Vocabulary.is("tsplib.type_with_windows", text("TYPE"));
  }

  private void readLine(String line, InputLocation where) {
    Matcher keyword = Character.isLetter(line.charAt(0)) ? KEYWORD.matcher(line) : null;
    if (keyword == null || !keyword.matches()) {
      readData(line, where);
      return;
    }
    String key = TsplibKeywords.canonical(keyword.group(1));
    boolean isKeyword =
        TsplibKeywords.isRead(key)
            || key.endsWith("_SECTION")
            || key.equals("EOF")
            || key.equals("COMMENT");
    if (afterEof && !TsplibKeywords.holdsLabels(key)) {
      if (isKeyword && !key.equals("EOF") && !Vocabulary.is("tsplib.skippable", key)) {
        throw where.refuse(
            "%s comes after EOF. Move EOF to the end, and keep one instance in a file.", key);
      }
      currentSection = null;
      if (!key.equals("EOF")) {
        readData(line, where);
      }
    } else if (!isKeyword
        && keyword.group(2).isEmpty()
        && (currentSection != null || skipping)
        && UnsupportedConstraints.named(key).isEmpty()) {
      readData(line, where);
    } else {
      readKeyword(key, keyword.group(3), where);
    }
  }

  private void readKeyword(String key, String rest, InputLocation where) {
    currentSection = null;
    skipping = false;
    if (key.equals("EOF")) {
      afterEof = true;
    } else if (TsplibKeywords.isRead(key) && key.endsWith("_SECTION")) {
      currentSection = new Section(key, where, new ArrayList<>());
      if (sections.putIfAbsent(key, currentSection) != null) {
        throw where.refuse("%s comes a second time. Keep one.", key);
      }
      checkSize();
      if (!rest.isEmpty()) {
        readData(rest, where);
      }
    } else if (TsplibKeywords.isRead(key)) {
      options.log.settings.put(key, rest);
      Value earlier = values.putIfAbsent(key, new Value(rest, where));
      if (earlier != null && !earlier.text().equals(rest)) {
        throw where.refuse(
            "%s was already given on line %s, with another value. Keep one.",
            key, earlier.location().number());
      }
      if (key.equals("TYPE")) {
        TsplibKeywords.checkType(rest, where, section -> true);
      }
      checkSize();
    } else {
      TsplibKeywords.skip(key, where, options);
      skipping = key.endsWith("_SECTION");
    }
  }

  /** Refuses a DIMENSION above the size limits as soon as it is stated, before the data is read. */
  private void checkSize() {
    Value dimension = values.get("DIMENSION");
    if (dimension != null) {
      long nodes = DecimalParser.parseCount(dimension.text(), "DIMENSION", dimension.location());
      try {
        SizeLimits.checkNodes(nodes, InputException::new);
        if (sections.containsKey(TsplibKeywords.WEIGHTS)) {
          SizeLimits.checkMatrixNodes(nodes, InputException::new);
          weights.setDimension((int) nodes);
        }
      } catch (InputException e) {
        throw dimension.refuse("DIMENSION is %s. %s", nodes, String.valueOf(e.getMessage()));
      }
    }
  }

  private void readData(String line, InputLocation where) {
    if (afterEof && currentSection == null) {
      if (!notedTextAfterEof) {
        options.note(
            where, "%s and everything else after EOF is not used.", InputLocation.quote(line));
      }
      notedTextAfterEof = true;
      return;
    }
    if (skipping) {
      return;
    }
    if (currentSection == null) {
      throw where.refuse(
          "%s is neither a keyword nor in a section. Put a section's name before it, or delete it.",
          InputLocation.quote(line));
    }
    List<String> words =
        TsplibKeywords.holdsLabels(currentSection.name())
            ? List.of((line + " ").split(" ", 2)).stream().map(String::strip).toList()
            : LineReader.words(line.contains(" #") ? line.substring(0, line.indexOf(" #")) : line);
    if (currentSection.name().equals(TsplibKeywords.WEIGHTS)) {
      weights.addLine(words, where);
    } else if (words.size() > MAX_WORDS_PER_LINE
        && !List.of(TsplibKeywords.ALLOWED, TsplibKeywords.BACKHAULS)
            .contains(currentSection.name())) {
      throw where.refuse(
          "this line of %s has %s values. Give one node on each line.",
          currentSection.name(), words.size());
    } else if (currentSection.rows().size() > SizeLimits.MAX_CUSTOMERS && !line.equals("-1")) {
      throw where.refuseSize(currentSection.name(), SizeLimits.MAX_CUSTOMERS);
    } else if (!words.equals(List.of("-1"))
        || currentSection.name().equals(TsplibKeywords.DEPOTS)) {
      // Some programs end every list of nodes with -1, as DEPOT_SECTION does. That line is skipped.
      currentSection.rows().add(new Row(words, where));
    }
  }

  InputLocation source() {
    return source;
  }

  Optional<Value> value(String keyword) {
    return Optional.ofNullable(values.get(keyword));
  }

  /** Returns a keyword's value, or an empty text if the keyword is missing. */
  String text(String keyword) {
    return value(keyword).map(Value::text).orElse("");
  }

  Optional<Double> number(String keyword) {
    return value(keyword)
        .map(value -> DecimalParser.parse(value.text(), keyword, value.location()));
  }

  Optional<Amount> amount(String keyword) {
    return value(keyword).map(value -> Amount.parse(value.text(), keyword, value.location()));
  }

  /** Returns the unit that a keyword's value names; null if there is none. */
  @Nullable MeasurementUnit unit(String keyword) {
    return value(keyword)
        .flatMap(value -> MeasurementUnit.inHeader("(" + value.text() + ")"))
        .orElse(null);
  }

  InputLocation locationOf(String keyword) {
    return value(keyword).map(Value::location).orElse(source);
  }

  Optional<Section> section(String name) {
    return Optional.ofNullable(sections.get(name));
  }

  Section required(String name, String purpose) {
    return section(name)
        .orElseThrow(
            () ->
                source.refuse(
                    "there is no %s. %s%s.",
                    name,
                    afterEof ? "Add one, with " : "The file may be cut short; it needs ",
                    purpose));
  }

  EdgeWeights weights() {
    return weights;
  }

  /**
   * Refuses the file as truncated if it ends inside this section, without EOF. The caller has found
   * the section too short.
   */
  void checkNotTruncated(Section section, String shortage) {
    if (!afterEof && currentSection != null && currentSection.name().equals(section.name())) {
      throw lastLine.refuse(
          "the file ends inside %s, %s. It seems cut short: get it again.",
          section.name(), shortage);
    }
  }
}

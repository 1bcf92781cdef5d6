package tourlab.io.tsplib;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tourlab.core.NumberText;
import tourlab.io.draft.LocatedAmount;
import tourlab.io.draft.ReadOptions;
import tourlab.io.draft.UnsupportedConstraints;
import tourlab.io.file.DecimalParser;
import tourlab.io.file.LineReader;
import tourlab.io.tsplib.TsplibFile.Row;
import tourlab.io.tsplib.TsplibFile.Section;
import tourlab.io.tsplib.TsplibFile.Value;
import tourlab.io.unit.Amount;

/**
 * The vehicles of a VRPLIB file. As in PyVRP, each of their properties is either a keyword with one
 * value for all, or a section of that name with a line for each vehicle. The lines must agree.
 */
final class TsplibFleet {
  private static final List<String> PROPERTIES =
      List.of(
          "CAPACITY",
          "VEHICLES_MAX_DISTANCE",
          "VEHICLES_MAX_DURATION",
          "VEHICLES_MAX_STOPS",
          TsplibKeywords.FIXED_COST,
          TsplibKeywords.DISTANCE_COST);

  /** The number of vehicles; null if the file neither states it nor lists them. */
  final @Nullable Integer size;

  private final TsplibFile file;
  private final ReadOptions options;

  TsplibFleet(TsplibFile file, ReadOptions options) {
    this.file = file;
    this.options = options;
    Integer count =
        file.value("VEHICLES")
            .map(
                value -> DecimalParser.parseCappedCount(value.text(), "VEHICLES", value.location()))
            .orElse(null);
    String source = "VEHICLES is ";
    for (Section section : sections(file)) {
      checkAlike(section);
      if (count == null) {
        count = section.rows().size();
        source = section.name() + " lists ";
      } else if (count != section.rows().size()) {
        throw section.refuse(
            "%s lists %s, but %s. Correct one of them.",
            section.name(), NumberText.count(section.rows().size(), "vehicle"), source + count);
      }
    }
    size = count;
  }

  /** Returns the file's sections that have a line for each vehicle. */
  static List<Section> sections(TsplibFile file) {
    return PROPERTIES.stream().flatMap(key -> file.section(key + "_SECTION").stream()).toList();
  }

  private void checkAlike(Section section) {
    if (section.rows().isEmpty()
        || section.rows().stream().anyMatch(row -> row.words().size() < 2)) {
      throw UnsupportedConstraints.MIXED_FLEET.refuse(
          section.location(),
          section.name(),
          "Give each line a vehicle's number and one value for all.");
    }
    Value first = value(section.rows().get(0));
    Stream<Value> keyword = file.value(section.name().replace("_SECTION", "")).stream();
    for (Value other :
        Stream.concat(section.rows().stream().map(TsplibFleet::value), keyword).toList()) {
      if (!numbers(other).equals(numbers(first))) {
        throw UnsupportedConstraints.MIXED_FLEET.refuse(
            other.location(),
            section.name() + " with different values",
            "Give all vehicles the same value.");
      }
    }
  }

  private static Value value(Row row) {
    return new Value(String.join(" ", row.words().subList(1, row.words().size())), row.location());
  }

  /** Returns a value's words in a form in which 15 equals 15.0. */
  private static List<String> numbers(Value value) {
    return LineReader.words(value.text()).stream()
        .map(word -> DecimalParser.isNumber(word) ? "" + DecimalParser.parseOrNaN(word) : word)
        .toList();
  }

  /** Returns the value that all vehicles have for a property. */
  Optional<Value> value(String property) {
    Optional<Value> listed =
        file.section(property + "_SECTION").map(section -> value(section.rows().get(0)));
    listed.ifPresent(value -> options.log.settings.put(property, value.text()));
    return listed.or(() -> file.value(property));
  }

  Optional<LocatedAmount> amount(String property) {
    return value(property)
        .map(
            value ->
                new LocatedAmount(
                    Amount.parse(value.text(), property, value.location()), value.location()));
  }

  /** Returns a limit, unless it is 0, which files state when there is none. */
  Optional<LocatedAmount> limit(String property) {
    return amount(property).filter(limit -> limit.amount().value() != 0);
  }
}

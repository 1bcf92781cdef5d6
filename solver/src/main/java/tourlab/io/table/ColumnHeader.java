package tourlab.io.table;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tourlab.io.draft.UnsupportedConstraints;
import tourlab.io.unit.MeasurementUnit;
import tourlab.io.vocabulary.Vocabulary;

/**
 * The header of a column, or the label of a setting, split into its words and its unit.
 *
 * @param words the words in lower case, without punctuation or the unit, such as {@code x coord}
 *     for {@code X-Coord (km)}
 */
record ColumnHeader(String words, @Nullable MeasurementUnit unit) {
  private static final Pattern BRACKETS = Pattern.compile("[(\\[]([^)\\]]*)[)\\]]");
  private static final Pattern LAST_WORD = Pattern.compile("(.+?)(?: in)? (\\w+)");
  private static final int MAX_LENGTH = 60;

  static ColumnHeader of(String text) {
    if (text.length() > MAX_LENGTH || text.equals("#")) {
      return new ColumnHeader(text.equals("#") ? text : "", null);
    }
    String words = Vocabulary.words(BRACKETS.matcher(text).replaceAll(" "));
    // In "X (longitude)", the word in brackets decides the role.
    Matcher bracket = BRACKETS.matcher(text);
    String inside = bracket.find() ? Vocabulary.words(bracket.group(1)) : "";
    if ((ColumnRole.LATITUDE.confidence(inside) == ColumnRole.SURE
            || ColumnRole.LONGITUDE.confidence(inside) == ColumnRole.SURE)
        && (ColumnRole.X.confidence(words) > 0 || ColumnRole.Y.confidence(words) > 0)) {
      return new ColumnHeader(inside, null);
    }
    MeasurementUnit unit = MeasurementUnit.inHeader(text).orElse(null);

    String wordsBeforeUnit = new ColumnHeader(words, null).withoutUnit();
    boolean endsInUnit =
        unit != null
            && ColumnRole.of(words).isEmpty()
            && ColumnRole.of(wordsBeforeUnit).filter(ColumnRole::mayHaveUnit).isPresent();
    return new ColumnHeader(endsInUnit ? wordsBeforeUnit : words, unit);
  }

  Optional<ColumnRole> role() {
    return ColumnRole.of(words);
  }

  /**
   * Returns whether the header clearly names a time window, and not the hours when a place is
   * closed.
   */
  boolean isWindow() {
    return Vocabulary.is("window.sure", words) && !saysClosed();
  }

  boolean hasTimeUnit() {
    return unit != null && unit.isTime();
  }

  /**
   * Returns the words without a trailing unit, as in {@code unloading_min} or {@code Unloading in
   * minutes}.
   */
  String withoutUnit() {
    Matcher last = LAST_WORD.matcher(words);
    return last.matches() && MeasurementUnit.named(last.group(2)).isPresent()
        ? last.group(1)
        : words;
  }

  boolean saysClosed() {
    return Vocabulary.occurs("window.closed", words)
        && !Vocabulary.is("window.not_before", words)
        && !Vocabulary.is("window.not_after", words);
  }

  /**
   * Returns which end of a time window the header names, or {@link ColumnRole#WINDOW} if it names
   * neither.
   */
  ColumnRole windowRole() {
    return Vocabulary.is("window.latest_end", words)
        ? ColumnRole.LATEST_END
        : Vocabulary.is("window.closes", words)
            ? ColumnRole.CLOSES
            : Vocabulary.is("window.opens", words) ? ColumnRole.OPENS : ColumnRole.WINDOW;
  }

  /**
   * Returns whether the label states a limit on whole routes, as "Range (km)" does, even if it
   * names no column role.
   */
  boolean limitsRoutes(@Nullable MeasurementUnit valueUnit) {
    MeasurementUnit measure = valueUnit != null ? valueUnit : unit;
    return measure != null
        && measure.isLengthOrTime()
        && Vocabulary.is("limit.ceiling", words)
        && !Vocabulary.is("limit.of_a_part", words);
  }

  /**
   * Returns the unit of values that have the given role. The words of a route limit may show at
   * least whether it is a time or a length.
   */
  @Nullable MeasurementUnit unitOf(ColumnRole role) {
    return switch (role) {
      case DEMAND, LOAD, PICKUP, BACKHAUL, CAPACITY -> unit;
      case X, Y, DEPOT_X, DEPOT_Y, DISTANCE_COST -> unit != null && unit.isLength() ? unit : null;

      case OPENS, CLOSES, LATEST_END, WINDOW -> hasTimeUnit() ? unit : null;
      case SERVICE, FIXED_COST -> unit != null && unit.isLengthOrTime() ? unit : null;
      case LIMIT ->
          unit != null
              ? unit
              : Vocabulary.is("limit.time", words)
                  ? MeasurementUnit.UNSPECIFIED_TIME
                  : Vocabulary.is("limit.length", words)
                      ? MeasurementUnit.UNSPECIFIED_LENGTH
                      : null;
      default -> null;
    };
  }

  /** Returns which of the depot's coordinates a header such as {@code depot_lat} names. */
  Optional<ColumnRole> depotAxis() {
    Matcher depot = Vocabulary.matcher("column.of_the_depot", words);
    String axis = depot.matches() ? Objects.toString(depot.group(1), depot.group(2)) : "";
    return Stream.of(ColumnRole.X, ColumnRole.LONGITUDE, ColumnRole.Y, ColumnRole.LATITUDE)
        .filter(role -> role.confidence(axis) == ColumnRole.SURE)
        .map(
            role ->
                role == ColumnRole.X || role == ColumnRole.LONGITUDE
                    ? ColumnRole.DEPOT_X
                    : ColumnRole.DEPOT_Y)
        .findFirst();
  }

  /** Returns the unsupported constraint that a column with this header would state. */
  Optional<UnsupportedConstraints> constraint() {
    return UnsupportedConstraints.namedByWords(words)
        .filter(UnsupportedConstraints::appliesToColumns);
  }
}

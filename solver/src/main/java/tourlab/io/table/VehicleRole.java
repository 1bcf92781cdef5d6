package tourlab.io.table;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import tourlab.io.vocabulary.Vocabulary;
import tourlab.problem.Internal;

/**
 * What a column of a table of vehicles holds. A header gets the first role whose term in the
 * vocabulary it matches.
 */
@Internal
public enum VehicleRole {
  TYPE,
  ID,
  NAME,
  COUNT,
  DISTANCE_COST,
  FIXED_COST,
  MAX_STOPS,
  MAX_DRIVING,
  MAX_DURATION,
  MAX_DISTANCE,
  SPEED,
  CAPACITY,
  SHIFT_START,
  SHIFT_END,
  SHIFT,
  DEPOT,
  END,
  RETURNS,
  OPEN,
  CUSTOMERS,
  SKILLS,
  IGNORE;

  /** Returns the role that the user names, such as {@code vehicle_capacity}. */
  public static Optional<VehicleRole> named(String name) {
    return Stream.of(values())
        .filter(role -> role.toString().equalsIgnoreCase(name.strip()))
        .findFirst();
  }

  /**
   * Returns the role that a header suggests. Its brackets count only if the rest does not decide.
   */
  static Optional<VehicleRole> of(String header) {
    if (header.isEmpty() || header.length() > 60) {
      return Optional.empty();
    }
    String whole = words(header);
    String bare = words(header.replaceAll("[(\\[][^)\\]]*[)\\]]", " "));
    if (DISTANCE_COST.matches(whole)
        || Vocabulary.is("vehicle.unmodelled.costs by the hour", whole)) {
      return Optional.of(DISTANCE_COST).filter(role -> role.matches(whole));
    }
    return Stream.of(bare, new ColumnHeader(bare, null).withoutUnit(), whole)
        .flatMap(words -> Stream.of(values()).filter(role -> role.matches(words)))
        .findFirst();
  }

  /** Returns a header's plain words, in which "€/km" has become "cost per km". */
  static String words(String header) {
    return header.equals("#")
        ? "no"
        : Vocabulary.words(
                Vocabulary.matcher("currency", header).replaceAll(" cost ").replace("/", " per "))
            .replaceAll("\\bcosts?( in)? cost\\b", "cost");
  }

  private boolean matches(String words) {
    return this != IGNORE
        && Vocabulary.is("vehicle.role." + name().toLowerCase(Locale.ROOT), words);
  }

  /** Returns the role in a table of customers whose numbers are written in the same way. */
  ColumnRole numberRole() {
    return switch (this) {
      case CAPACITY -> ColumnRole.CAPACITY;
      case FIXED_COST -> ColumnRole.FIXED_COST;
      case DISTANCE_COST -> ColumnRole.DISTANCE_COST;
      case MAX_DRIVING, MAX_DURATION, MAX_DISTANCE -> ColumnRole.LIMIT;
      case MAX_STOPS -> ColumnRole.MAX_STOPS;
      case SHIFT, SHIFT_START, SHIFT_END -> ColumnRole.WINDOW;
      default -> ColumnRole.VEHICLES;
    };
  }

  boolean holdsNumbers() {
    return this == COUNT || numberRole() != ColumnRole.VEHICLES;
  }

  boolean isLabel() {
    return List.of(TYPE, ID, NAME).contains(this);
  }

  @Override
  public String toString() {
    return "vehicle_" + name().toLowerCase(Locale.ROOT);
  }
}

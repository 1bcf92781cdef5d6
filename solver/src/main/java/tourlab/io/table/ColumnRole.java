package tourlab.io.table;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.EnumUtils;
import tourlab.io.file.InputLocation;
import tourlab.io.vocabulary.Vocabulary;
import tourlab.problem.InputException;
import tourlab.problem.Internal;

/**
 * What a column of a table of customers holds. The vocabulary lists the headers that suggest each
 * role.
 */
@Internal
public enum ColumnRole {
  ID,
  NAME,
  X,
  Y,
  LATITUDE,
  LONGITUDE,
  DEMAND,
  LOAD,
  UNIT,
  POSITION,
  DEPOT_X,
  DEPOT_Y,
  DEPOT,
  TYPE,
  OPENS,
  CLOSES,
  LATEST_END,
  WINDOW,
  SERVICE,
  CAPACITY,
  VEHICLES,
  LIMIT,
  MAX_STOPS,
  FIXED_COST,
  DISTANCE_COST,
  PRIZE,
  PICKUP,
  BACKHAUL,
  ALLOWED_VEHICLES,
  FORBIDDEN_VEHICLES,
  SKILLS,
  IGNORE;

  static final int SURE = 2;
  static final int LIKELY = 1;

  private final String sureTerm = "column." + this + ".sure";
  private final String likelyTerm = "column." + this + ".likely";

  /**
   * Returns how surely a header's {@link ColumnHeader#words} name this role: {@link #SURE}, {@link
   * #LIKELY} or 0.
   */
  int confidence(String words) {
    return Vocabulary.is(sureTerm, words) ? SURE : Vocabulary.is(likelyTerm, words) ? LIKELY : 0;
  }

  boolean isAngle() {
    return this == LATITUDE || this == LONGITUDE;
  }

  boolean isWindow() {
    return this == OPENS || this == WINDOW || isClosing();
  }

  boolean isClosing() {
    return this == CLOSES || this == LATEST_END;
  }

  boolean isCoordinate() {
    return isAngle() || this == X || this == Y;
  }

  /** Returns whether the values of this role are numbers that may have a unit. */
  boolean mayHaveUnit() {
    return isWindow()
        || List.of(DEMAND, LOAD, PICKUP, BACKHAUL, SERVICE, CAPACITY, LIMIT, FIXED_COST, X, Y)
            .contains(this);
  }

  /** Returns whether a table is ambiguous if several columns fit this role equally well. */
  boolean mustBeUnique() {
    return !mayRepeat() && !List.of(ID, NAME, DEPOT, TYPE, DEMAND).contains(this);
  }

  /** Returns whether several columns can have this role, each with a meaning of its own. */
  boolean mayRepeat() {
    return isWindow() || List.of(LOAD, CAPACITY, LIMIT, IGNORE).contains(this);
  }

  /**
   * Returns whether a header alone does not give a column this role. A "fixed cost" that varies
   * from row to row is about the customers, and not about the vehicles.
   */
  boolean needsOneValue() {
    return this == MAX_STOPS || isCost();
  }

  /** Returns whether the column says which vehicles may serve a customer. */
  boolean restrictsVehicles() {
    return this == ALLOWED_VEHICLES || this == FORBIDDEN_VEHICLES || this == SKILLS;
  }

  boolean isCost() {
    return this == FIXED_COST || this == DISTANCE_COST;
  }

  /**
   * Returns the role that a header's words name most surely. In a tie, latitude and longitude come
   * before x and y.
   */
  static Optional<ColumnRole> of(String words) {
    List<ColumnRole> order =
        List.of(
            LATITUDE,
            LONGITUDE,
            ID,
            NAME,
            X,
            Y,
            SERVICE,
            CAPACITY,
            VEHICLES,
            LIMIT,
            DEPOT,
            TYPE,
            DEMAND,
            MAX_STOPS,
            FIXED_COST,
            DISTANCE_COST);
    return Stream.of(SURE, LIKELY)
        .flatMap(level -> order.stream().filter(role -> role.confidence(words) == level))
        .findFirst();
  }

  public static ColumnRole named(String name) {
    ColumnRole role = EnumUtils.getEnumIgnoreCase(ColumnRole.class, name.strip());
    if (role == null) {
      throw new InputException(
          "A column cannot be "
              + InputLocation.quote(name)
              + ". Give one of "
              + List.of(values())
              + ", or in a table of vehicles one of "
              + List.of(VehicleRole.values())
              + ".");
    }
    return role;
  }

  String inMessage() {
    return this == X || this == Y ? toString() : "the " + toString().replace('_', ' ');
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}

package tourlab.io.table;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tourlab.io.file.Location;
import tourlab.problem.InputException;

/** What a column of a customer table holds, and the headers that people give it. */
enum ColumnRole {
  ID(
      "id",
      "((customer|cust|client|node|stop|location|site|store|shop|point|order|kunden)"
          + " ?)?(id|no|nr|number|num|nummer|code|ref)|index|idx|#|n°"),
  NAME(
      "((customer|client|node|stop|location|site|store|shop|place|company|kunden)"
          + " ?)?(name|label)|nom|nombre|nome|naam|nev|nazwa|bezeichnung",
      "customer|client|cliente|kunde|node|stop|location|site|store|shop|place|point|company|city|town|ort|address|destination"),
  X(
      "x|x ?(coord\\w*|koord\\w*|pos\\w*|loc\\w*|value|axis)|(coord\\w*|koord\\w*|pos\\w*|loc\\w*|point|customer|cust|utm)"
          + " ?x|easting",
      "east|cx|x \\w+|\\w+ x"),
  Y(
      "y|y ?(coord\\w*|koord\\w*|pos\\w*|loc\\w*|value|axis)|(coord\\w*|koord\\w*|pos\\w*|loc\\w*|point|customer|cust|utm)"
          + " ?y|northing",
      "north|cy|y \\w+|\\w+ y"),
  LATITUDE("lat|latt?itude?|latitudine|breitengrad", "(\\w+ )?(lat|latitude)( \\w+)?|breite"),
  LONGITUDE(
      "lon|lng|long|longt?itude?|longitudine|langengrad",
      "(\\w+ )?(lon|lng|longitude)( \\w+)?|\\w+ long|lange"),
  DEMAND(
      "(\\w+ )?(demands?|demanda|demande|bedarf|nachfrage)( (?!id|date|type)\\w+){0,2}",
      "((order|ordered|delivery|total|no of|number of|num)"
          + " )?(qty|quantity|quantities|quantite|cantidad|quantidade|menge|weight|gewicht|poids|peso|load|volume|amount|size|units|pallets|parcels|packages|boxes|crates|cases|items|orders)("
          + " (in )?(kg|t|lbs?|tons?|tonnes|m3|l|units|pcs))?|kg|q|dem|delivery|deliveries"),
  UNIT,
  POSITION,
  DEPOT_X,
  DEPOT_Y,
  DEPOT("(is ?)?(depot|warehouse)( flag)?", "(?!)"),
  TYPE(
      "((node|stop|location|site|point|job|task|visit) ?)?(type|typ|kind|role)",
      "((order|service|delivery) ?)(type|kind)|((node|stop|location|site|point)"
          + " ?)?category|action|activity|operation|art|tipo"),
  OPENS,
  CLOSES,
  WINDOW,
  SERVICE("(service|unloading|stop) ?(time|duration|minutes|min)s?( \\w+)?", "service"),
  CAPACITY(
      "((vehicle|truck|van|lorry)( \\w+)? ?|max"
          + " )?(capacity|capacities|kapazitat|capacite|capacidad)( (per|of|of each|of a))?("
          + " \\w+)?( \\d+)?",
      "max(imum)? ((pay)?load|volume)|(vehicle|truck|van) payload|(weight|volume|load) capacity"),
  VEHICLES("((no|num|number|max)( of)? )?(vehicles|trucks|vans)", "fleet size"),
  LIMIT(
      "route (length )?limit",
      "max(imum)? ((route|tour|trip|driving|travel) )?(length|distance|duration)( per"
          + " (route|tour|vehicle))?|(route )?(distance|length|duration) limit|max(imum)?"
          + " (route|tour|driving|travel|shift) time|(max(imum)? )?shift"
          + " (length|duration)|(vehicle|truck|van|max) range"),
  IGNORE;

  static final int SURE = 2;
  static final int LIKELY = 1;

  private final Pattern sure;
  private final Pattern likely;

  /** A role that no header alone gives. */
  ColumnRole() {
    this("(?!)", "(?!)");
  }

  ColumnRole(String sure, String likely) {
    this.sure = Pattern.compile(sure);
    this.likely = Pattern.compile(likely);
  }

  /**
   * How well a header's {@link Heading#words} name this role: {@link #SURE}, {@link #LIKELY} or 0.
   */
  int fit(String words) {
    return sure.matcher(words).matches() ? SURE : likely.matcher(words).matches() ? LIKELY : 0;
  }

  boolean isAngle() {
    return this == LATITUDE || this == LONGITUDE;
  }

  boolean isWindow() {
    return this == OPENS || this == CLOSES || this == WINDOW;
  }

  boolean isCoordinate() {
    return isAngle() || this == X || this == Y;
  }

  /** Whether its values are numbers that may have a unit. */
  boolean isMeasured() {
    return this == DEMAND
        || isWindow()
        || this == SERVICE
        || this == CAPACITY
        || this == LIMIT
        || this == X
        || this == Y;
  }

  /** The role that a header's words fit best. A latitude that is also called y is a latitude. */
  static Optional<ColumnRole> of(String words) {
    List<ColumnRole> order =
        List.of(
            LATITUDE, LONGITUDE, ID, NAME, X, Y, SERVICE, CAPACITY, VEHICLES, LIMIT, DEPOT, TYPE,
            DEMAND);
    return Stream.of(SURE, LIKELY)
        .flatMap(fit -> order.stream().filter(role -> role.fit(words) == fit))
        .findFirst();
  }

  static ColumnRole named(String name) {
    return Arrays.stream(values())
        .filter(role -> role.name().equalsIgnoreCase(name.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "A column cannot be "
                        + Location.quote(name)
                        + ". Give one of "
                        + Arrays.toString(values())
                        + "."));
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}

package tourlab.io;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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
  DEPOT(
      "(is ?)?(depot|warehouse)( flag)?",
      "((node|stop|location|site|point) ?)?(type|typ|kind|role|category)"),
  SERVICE("(service|unloading|stop) ?(time|duration|minutes|min)s?( \\w+)?", "service"),
  CAPACITY("((vehicle|truck|van) ?)?(capacity|kapazitat|capacite|capacidad)( \\w+)?", "max load"),
  VEHICLES("((no|num|number|max)( of)? )?(vehicles|trucks|vans)", "fleet size"),
  LIMIT(
      "route (length )?limit",
      "max(imum)? (route )?(length|distance|duration)|(distance|length|duration) limit"),
  IGNORE("(?!)", "(?!)");

  static final int SURE = 2;
  static final int LIKELY = 1;

  private static final Pattern BRACKETS = Pattern.compile("[(\\[]([^)\\]]*)[)\\]]");
  private static final Pattern CAMEL_HUMP = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})");
  private static final Pattern ACCENTS = Pattern.compile("\\p{M}+");
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}°]+");
  private static final int LONGEST_HEADER = 60;

  private final Pattern sure;
  private final Pattern likely;

  ColumnRole(String sure, String likely) {
    this.sure = Pattern.compile(sure);
    this.likely = Pattern.compile(likely);
  }

  /** How well a header's {@link #words} name this role: {@link #SURE}, {@link #LIKELY} or 0. */
  int fit(String words) {
    return sure.matcher(words).matches() ? SURE : likely.matcher(words).matches() ? LIKELY : 0;
  }

  /** A header as plain lower-case words, with no unit: {@code X-Coord (km)} is {@code x coord}. */
  static String words(String header) {
    if (header.length() > LONGEST_HEADER || header.equals("#")) {
      return header.equals("#") ? header : "";
    }
    String outside = plain(BRACKETS.matcher(header).replaceAll(" "));
    // In "X (longitude)", the bracket says more than the rest.
    Matcher bracket = BRACKETS.matcher(header);
    String inside = bracket.find() ? plain(bracket.group(1)) : "";
    boolean onGlobe = LATITUDE.fit(inside) == SURE || LONGITUDE.fit(inside) == SURE;
    return onGlobe && (X.fit(outside) > 0 || Y.fit(outside) > 0) ? inside : outside;
  }

  private static String plain(String text) {
    String spaced = CAMEL_HUMP.matcher(text).replaceAll(" ");
    String bare =
        ACCENTS.matcher(Normalizer.normalize(spaced, Normalizer.Form.NFKD)).replaceAll("");
    return PUNCTUATION.matcher(bare).replaceAll(" ").strip().toLowerCase(Locale.ROOT);
  }

  /** The role that a header's words fit best. A latitude that is also called y is a latitude. */
  static Optional<ColumnRole> of(String words) {
    List<ColumnRole> order =
        List.of(
            LATITUDE, LONGITUDE, ID, NAME, X, Y, SERVICE, CAPACITY, VEHICLES, LIMIT, DEPOT, DEMAND);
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

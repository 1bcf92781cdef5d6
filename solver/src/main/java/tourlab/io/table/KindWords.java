package tourlab.io.table;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** What the values of a type column say, as plain words or as codes. */
final class KindWords {
  private static final Pattern PICKUP =
      Pattern.compile(
          "(.* )?(pick"
              + " ?ups?|backhauls?|collect|collections?|abholung|ramassage|enlevement|recogida|ophalen|ritiro|coleta)("
              + " (?!point|location|station|shop|locker).*)?|returns?");
  private static final Pattern LIKELY_PICKUP =
      Pattern.compile("p|pu|pk|pck|pick|in|inbound|load(ing)?");
  private static final Pattern POSSIBLE_PICKUP = Pattern.compile("[abcr+]|bh|col|ret|\\+?1");
  private static final Pattern DELIVERY =
      Pattern.compile(
          "d|do|dl|dlv|del|l|lh|z|out|outbound|-1?|deliver(y|ies)?|drop"
              + " ?(off)?|linehaul|unload(ing)?"
              + "|lieferung|zustellung|livraison|entrega|consegna|leveren");
  private static final Pattern ROLE =
      Pattern.compile(
          "c|cust|(customer|client|cliente|kunde|stop|visit|job|task|order|node|service)s?");
  private static final Pattern SHOP = Pattern.compile("(shop|store)s?");
  private static final Pattern RESTING =
      Pattern.compile("prospect|lead|inactive|closed|former|cancell?ed|paused");
  private static final Pattern END =
      Pattern.compile(
          "(route )?(end|ende|finish|final|ziel|fin|arrival|sink|terminal)( \\w+)?|\\w+ end");
  private static final Pattern STATION =
      Pattern.compile(".*(station|charg|fuel|petrol|ladesaule|tankstelle|refill).*");
  private static final int MOST_KINDS = 4;

  private KindWords() {}

  /** A value as a kind. A sign is kept, and the number of a pair such as P1 and D1 is not. */
  static String kind(String text) {
    return text.matches("[+-]\\d*")
        ? text
        : Heading.of(text).words().replaceFirst("^([pd])\\d+$", "$1");
  }

  static boolean isPickup(String kind) {
    return PICKUP.matcher(kind).matches();
  }

  static boolean isLikelyPickup(String kind) {
    return isPickup(kind) || LIKELY_PICKUP.matcher(kind).matches();
  }

  private static boolean isDelivery(String kind) {
    return DELIVERY.matcher(kind).matches();
  }

  /** Whether it says no more than that a row is a customer, and not which trade that is in. */
  static boolean isRole(String kind) {
    return ROLE.matcher(kind).matches() || isDelivery(kind);
  }

  static boolean isCustomer(String kind) {
    return isRole(kind) || SHOP.matcher(kind).matches();
  }

  /** Whether it is a customer who orders nothing these days. */
  static boolean isResting(String kind) {
    return RESTING.matcher(kind).matches();
  }

  static boolean isEnd(String kind) {
    return END.matcher(kind).matches();
  }

  static boolean isStation(String kind) {
    return STATION.matcher(kind).matches();
  }

  /** Whether the kinds of the customers part them into pickups and deliveries. */
  static boolean codePickups(Set<String> kinds) {
    return (kinds.size() <= 3 && clearlyCodePickups(kinds))
        || kinds.equals(Set.of("p", "c"))
        || (kinds.size() == 2
            && kinds.stream().anyMatch(KindWords::isDelivery)
            && kinds.stream().anyMatch(kind -> POSSIBLE_PICKUP.matcher(kind).matches()));
  }

  private static boolean clearlyCodePickups(Set<String> kinds) {
    return kinds.stream().anyMatch(KindWords::isLikelyPickup)
        && kinds.stream().anyMatch(kind -> isRole(kind) && !kind.equals("c"));
  }

  /** Whether a column's first values are kinds of stop, whatever its header says. */
  static boolean areKinds(List<String> values) {
    Set<String> kinds = new HashSet<>();
    for (int i = 0; i < values.size() && kinds.size() <= MOST_KINDS; i++) {
      kinds.add(kind(values.get(i)));
    }
    boolean roles =
        (kinds.contains("depot") || (!values.isEmpty() && kind(values.get(0)).equals("d")))
            && kinds.stream().anyMatch(kind -> ROLE.matcher(kind).matches())
            && !kinds.contains("a");
    return kinds.size() <= MOST_KINDS
        && kinds.size() < values.size()
        && (roles || clearlyCodePickups(kinds));
  }
}

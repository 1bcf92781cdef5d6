package tourlab.io.table;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tourlab.io.draft.ReadOptions;
import tourlab.io.draft.Unmodelled;
import tourlab.io.file.Location;

/**
 * Accounts for each value of a type column. Words help, but the main sign needs none: rows of a
 * kind that never has a demand are something other than customers.
 */
final class StopKinds {
  private static final Pattern PICKUP =
      Pattern.compile(
          "(.* )?(pick"
              + " ?ups?|backhauls?|collect|collections?|abholung|ramassage|enlevement|recogida|ophalen)("
              + " .*)?|returns?");
  private static final Pattern PICKUP_CODE = Pattern.compile("p|pu|pk|pck|pick");
  private static final Pattern DELIVERY =
      Pattern.compile(
          "d|do|dl|del|l|z|out|-|deliver(y|ies)?|drop"
              + " ?(off)?|linehaul|unload(ing)?|lieferung|zustellung|livraison|entrega");
  private static final Pattern CUSTOMER =
      Pattern.compile(
          "c|cust|(customer|client|cliente|kunde|stop|visit|job|task|order|shop|store|node|service)s?");
  private static final Pattern END =
      Pattern.compile(
          "(route )?(end|ende|finish|final|ziel|fin|arrival|sink|terminal)( \\w+)?|\\w+ end");
  private static final Pattern STATION =
      Pattern.compile(".*(station|charg|fuel|petrol|ladesaule|tankstelle|refill).*");
  private static final String REMEDY =
      "Delete such rows, or ignore the column with --column HEADER=ignore.";

  private final TableLayout layout;
  private final TableNumbers numbers;
  private final TableEntry depot;
  private final ReadOptions options;

  /** The first customer of each kind of which any row has a demand. */
  private final Map<String, TableEntry> ordering = new LinkedHashMap<>();

  StopKinds(TableLayout layout, TableNumbers numbers, TableEntry depot, ReadOptions options) {
    this.layout = layout;
    this.numbers = numbers;
    this.depot = depot;
    this.options = options;
  }

  private static String kind(TableEntry entry) {
    String text = entry.text(ColumnRole.TYPE);
    return text.matches("[+-]") ? text : Heading.of(text).words();
  }

  /** Whether a row's type is the depot's own, or that of the routes' end. */
  static boolean marksDepot(TableEntry row, TableEntry depot) {
    return !kind(row).isEmpty()
        && (kind(row).equals(kind(depot))
            || END.matcher(kind(row)).matches()
            || END.matcher(kind(depot)).matches());
  }

  /** Refuses pickups, before the depot is sought: they are the worse fault. */
  static void checkNoPickups(List<TableEntry> entries, TableNumbers numbers) {
    Set<String> seen = new HashSet<>();
    for (TableEntry entry : entries) {
      if (!numbers.hasNoDemand(entry)
          && seen.add(entry.text(ColumnRole.TYPE))
          && PICKUP.matcher(kind(entry)).matches()) {
        throw Unmodelled.PICKUPS.refuse(
            entry.location(), evidence(entry), "Delete such rows to plan the deliveries alone.");
      }
    }
  }

  private static String evidence(TableEntry entry) {
    return "a stop of the type " + Location.quote(entry.text(ColumnRole.TYPE));
  }

  /** Refuses the kinds among the customers that are not modelled, and names those in doubt. */
  void check(List<TableEntry> customers) {
    Map<String, String> kinds = new HashMap<>();
    Map<String, TableEntry> idle = new LinkedHashMap<>();
    for (TableEntry entry : customers) {
      String kind = kinds.computeIfAbsent(entry.text(ColumnRole.TYPE), text -> kind(entry));
      if (!kind.isEmpty()) {
        (numbers.hasNoDemand(entry) ? idle : ordering).putIfAbsent(kind, entry);
      }
    }
    idle.keySet().removeAll(ordering.keySet());
    idle.forEach(this::checkIdle);
    checkCodes();
    List<String> doubtful =
        Stream.concat(ordering.entrySet().stream(), idle.entrySet().stream())
            .filter(kind -> !isCustomer(kind.getKey()))
            .map(kind -> kind.getValue().text(ColumnRole.TYPE))
            .toList();
    // One code for all customers tells them from the depot, and says no more.
    if (!doubtful.isEmpty()
        && !(ordering.size() + idle.size() == 1
            && tellsRoles()
            && !PICKUP_CODE.matcher(doubtful.get(0).toLowerCase(Locale.ROOT)).matches())) {
      options.note(
          depot.location().at(0),
          "every type in "
              + layout.quoted(ColumnRole.TYPE)
              + " is served as a delivery: "
              + Location.quote(doubtful)
              + ".");
    }
  }

  private static boolean isCustomer(String kind) {
    return CUSTOMER.matcher(kind).matches() || DELIVERY.matcher(kind).matches();
  }

  /** Whether the column says what a row is for, and not which trade a customer is in. */
  private boolean tellsRoles() {
    return !kind(depot).isEmpty() && !ordering.containsKey(kind(depot));
  }

  private void checkIdle(String kind, TableEntry entry) {
    String evidence = evidence(entry) + " with no demand";
    if (END.matcher(kind).matches() || END.matcher(kind(depot)).matches()) {
      throw Unmodelled.OPEN_ROUTES.refuse(
          entry.location(), evidence + ", away from the depot,", REMEDY);
    }
    if (kind.equals(kind(depot)) && !ordering.isEmpty()) {
      throw Unmodelled.SEVERAL_DEPOTS.refuse(
          entry.location(),
          "a second row of the depot's type, " + Location.quote(entry.text(ColumnRole.TYPE)) + ",",
          "Keep one.");
    }
    if (STATION.matcher(kind).matches() && ordering.size() <= 1) {
      throw Unmodelled.BATTERIES.refuse(entry.location(), evidence, REMEDY);
    }
    if (!isCustomer(kind)
        && ordering.size() == 1
        && (tellsRoles() || ordering.keySet().stream().allMatch(StopKinds::isCustomer))) {
      throw entry
          .location()
          .refuse(
              evidence
                  + " is no customer. It may be a charging station, another depot or the routes'"
                  + " end, which Tourlab does not model. "
                  + REMEDY);
    }
  }

  /** Two codes that part the customers are most likely pickup and delivery. A and B are classes. */
  private void checkCodes() {
    List<String> kinds = ordering.keySet().stream().sorted().toList();
    Predicate<String> code = kind -> kind.length() <= 3 && !kind.equals("vip");
    boolean pair =
        kinds.size() == 2
            && !kinds.equals(List.of("a", "b"))
            && (kinds.stream().anyMatch(kind -> DELIVERY.matcher(kind).matches())
                ? kinds.stream()
                    .anyMatch(
                        kind ->
                            !DELIVERY.matcher(kind).matches()
                                && (code.test(kind) || kind.matches("load(ing)?")))
                : kinds.stream().allMatch(code) && tellsRoles());
    boolean coded =
        kinds.size() > 1
            && kinds.size() <= 3
            && kinds.stream().anyMatch(kind -> PICKUP_CODE.matcher(kind).matches());
    if (pair || coded) {
      List<TableEntry> firsts = List.copyOf(ordering.values());
      throw firsts
          .get(1)
          .location()
          .refuse(
              "the types "
                  + Location.quote(
                      firsts.stream().map(entry -> entry.text(ColumnRole.TYPE)).toList())
                  + " may code pickups and deliveries, which Tourlab does not model. Delete the"
                  + " pickups, or if all are deliveries, ignore the column with --column"
                  + " HEADER=ignore.");
    }
  }
}

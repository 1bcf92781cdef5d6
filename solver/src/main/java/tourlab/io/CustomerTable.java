package tourlab.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tourlab.problem.Distances;
import tourlab.problem.Instance;
import tourlab.problem.Internal;
import tourlab.problem.Limits;
import tourlab.problem.Metric;
import tourlab.problem.Numbers;
import tourlab.problem.Point;
import tourlab.problem.Rounding;

/** Reads a table of places and demands, from whichever source, as an instance. */
@Internal
public final class CustomerTable {
  /** Stands for the separator of a table that is not text. */
  static final char NO_SEPARATOR = '\0';

  private static final Pattern SETTING = Pattern.compile("#? ?([^:=]{1,40}?) ?[:=] ?(.+)");

  private final TableHeader header;
  private final LoadOptions options;
  private final TableNumbers numbers;
  private final Map<ColumnRole, Integer> columns = new EnumMap<>(ColumnRole.class);

  private CustomerTable(TableHeader header, char separator, LoadOptions options) {
    this.header = header;
    this.options = options;
    numbers = new TableNumbers(options.decimalMark, separator);
    Arrays.stream(ColumnRole.values())
        .filter(role -> role != ColumnRole.IGNORE && header.has(role))
        .forEach(role -> columns.put(role, header.column(role)));
  }

  /**
   * The instance in a table in memory. Refusals count the rows below the header from 1.
   *
   * @param rows their cells are numbers, or else taken as text; an empty text is a missing value
   */
  public static Instance read(
      String name, List<String> headers, Iterator<List<Object>> rows, LoadOptions options) {
    Location table = new Location("Table " + Location.quote(name), "row", 0);
    TableRow top = new TableRow(table, headers.stream().map(TableRow.Cell::of).toList());
    int[] count = {0};
    TableRow.Supply supply =
        () ->
            !rows.hasNext()
                ? null
                : new TableRow(
                    table.at(++count[0]),
                    rows.next().stream()
                        .map(
                            value ->
                                value instanceof Number
                                    ? TableRow.Cell.of(Double.parseDouble(value.toString()))
                                    : TableRow.Cell.of(value.toString()))
                        .toList());
    try {
      return read(name, List.of(top), supply, NO_SEPARATOR, options).finish(options);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * The first rows that are not blank, among which the header must be, and the blank ones between.
   */
  static List<TableRow> top(TableRow.Supply rows) throws IOException {
    List<TableRow> top = new ArrayList<>();
    while (top.size() < TableHeader.SEARCH_DEPTH) {
      TableRow row = rows.next();
      if (row == null) {
        break;
      }
      if (!row.blank() || (!top.isEmpty() && !top.get(top.size() - 1).blank())) {
        top.add(row);
      }
    }
    return top;
  }

  /** Reads a table from its {@link #top} rows, which are not none, and the rest. */
  static Draft read(
      String name, List<TableRow> top, TableRow.Supply rest, char separator, LoadOptions options)
      throws IOException {
    TableHeader header = TableHeader.best(top, options).orElseThrow();
    header.check(options);
    long headerRow = header.row().location().number();
    List<TableRow> above = top.stream().filter(row -> row.location().number() < headerRow).toList();
    List<TableRow> below = top.subList(above.size() + 1, top.size());
    CustomerTable table = new CustomerTable(header, separator, options);
    List<Integer> unused = table.adoptNames(below);
    TableBody body = new TableBody(header, table.columns, table.numbers, options.notes);
    Iterator<TableRow> first = below.iterator();
    TableRow.Supply rows = () -> first.hasNext() ? first.next() : rest.next();
    for (TableRow row = rows.next(); row != null; row = rows.next()) {
      if (separator != NO_SEPARATOR) {
        table.checkWidth(row, separator);
      }
      body.add(row);
    }
    Draft draft = table.draft(name, body.finish(), above);
    if (!unused.isEmpty()) {
      options.notes.accept(
          header.row().location().at(0)
              + ": the demand is "
              + header.quoted(List.of(header.column(ColumnRole.DEMAND)))
              + "; not used: "
              + header.quoted(unused)
              + ".");
    }
    return draft;
  }

  /**
   * With no header for names, a first column of words holds them. Returns the columns left over.
   */
  private List<Integer> adoptNames(List<TableRow> sample) {
    List<Integer> unused = new ArrayList<>(header.unused());
    int first =
        IntStream.range(0, header.row().cells().size())
            .filter(column -> sample.stream().anyMatch(row -> !row.cell(column).blank()))
            .findFirst()
            .orElse(-1);
    boolean free =
        first >= 0
            && (unused.contains(first) || header.row().cell(first).blank())
            && !header.constraints().containsKey(first);
    if (!header.has(ColumnRole.NAME)
        && free
        && sample.stream().noneMatch(row -> Decimals.isNumber(row.cell(first).text()))) {
      columns.put(ColumnRole.NAME, first);
      unused.remove((Integer) first);
    }
    return unused;
  }

  /**
   * A separator inside a value shifts every cell after it, so a row that is too wide is refused.
   */
  private void checkWidth(TableRow row, char separator) {
    int width = header.row().cells().size();
    int named = width;
    while (header.row().cell(named - 1).blank()) {
      named--;
    }
    boolean spills =
        row.cells().size() > width
            && row.cells().stream().skip(named).anyMatch(cell -> !cell.blank());
    if (spills && !row.cell(0).text().startsWith("# ")) {
      throw row.location()
          .refuse(
              "the row has "
                  + row.cells().size()
                  + " cells, but the header has "
                  + width
                  + ". Put a value that holds "
                  + (separator == ',' ? "a comma" : "the separator")
                  + " in double quotes.");
    }
  }

  private Draft draft(String name, List<TableEntry> rows, List<TableRow> above) {
    TableEntry depot =
        new DepotFinder(rows, numbers)
            .find(options.depot, header.fit(ColumnRole.DEPOT) >= ColumnRole.SURE);
    List<TableEntry> nodes =
        Stream.concat(
                Stream.of(depot),
                rows.stream().filter(row -> !row.location().equals(depot.location())))
            .toList();
    Location table = depot.location().at(0);
    table.check(() -> Limits.checkNodes(nodes.size()));
    List<Point> points = nodes.stream().map(this::point).toList();
    Metric metric = header.onGlobe() ? Metric.GREAT_CIRCLE : Metric.EUCLIDEAN;
    Draft draft =
        new Draft(
            table,
            name,
            Distances.of(metric, Rounding.EXACT, points),
            column(nodes, ColumnRole.DEMAND));
    draft.nodeLocation = node -> nodes.get(node).location();
    draft.capacity = setting(ColumnRole.CAPACITY, nodes, above).orElse(null);
    draft.routeLimit = setting(ColumnRole.LIMIT, nodes, above).orElse(Double.POSITIVE_INFINITY);
    draft.vehicles =
        setting(ColumnRole.VEHICLES, nodes, above)
            .map(
                count ->
                    (int)
                        Math.min(
                            Integer.MAX_VALUE,
                            Decimals.parseCount(
                                Numbers.plain(count), "the number of vehicles", table)))
            .orElse(null);
    if (header.has(ColumnRole.SERVICE)) {
      addServiceTimes(draft, nodes);
    }
    label(draft, nodes);
    noteOddPlaces(points, nodes);
    return draft;
  }

  private void addServiceTimes(Draft draft, List<TableEntry> nodes) {
    nodes.forEach(node -> numbers.observe(node.cell(ColumnRole.SERVICE), ColumnRole.SERVICE));
    String column =
        nodes.get(0).location().at(0)
            + ": "
            + header.quoted(List.of(header.column(ColumnRole.SERVICE)));
    boolean limited = options.routeLimit != null || Double.isFinite(draft.routeLimit);
    boolean usable =
        DepotFinder.saysNone(nodes.get(0).cell(ColumnRole.SERVICE))
            || numbers.valueOrNaN(nodes.get(0).cell(ColumnRole.SERVICE), ColumnRole.SERVICE) == 0;
    usable &=
        nodes.stream()
            .skip(1)
            .map(node -> node.cell(ColumnRole.SERVICE))
            .allMatch(cell -> cell.blank() || numbers.valueOrNaN(cell, ColumnRole.SERVICE) >= 0);
    // With no route limit the times change nothing, so a fault in them is no reason to refuse.
    if (limited || usable) {
      draft.serviceTimes = column(nodes, ColumnRole.SERVICE);
    }
    options.notes.accept(
        column
            + (limited
                ? " counts toward the route limit, in the unit of distance."
                : " has no effect without a route limit."));
  }

  /** Numbers that are valid, but seldom what was meant. */
  private void noteOddPlaces(List<Point> points, List<TableEntry> nodes) {
    Point depot = points.get(0);
    int nowhere = points.indexOf(new Point(0, 0));
    if (header.onGlobe() && nowhere >= 0) {
      options.notes.accept(
          nodes.get(nowhere).location()
              + " is at latitude 0 and longitude 0, out at sea. Its coordinates may be missing.");
    }
    boolean likeDegrees =
        points.size() > 2
            && Math.abs(depot.y()) > 2
            && Math.abs(depot.x()) <= 180
            && Math.abs(depot.y()) <= 180
            && points.stream()
                .allMatch(
                    point ->
                        Math.abs(point.x() - depot.x()) < 2 && Math.abs(point.y() - depot.y()) < 2);
    if (!header.onGlobe() && likeDegrees) {
      options.notes.accept(
          nodes.get(0).location().at(0)
              + ": x and y look like degrees, but are read as a plane. For kilometres, call them"
              + " longitude and latitude.");
    }
  }

  private Point point(TableEntry row) {
    if (!header.onGlobe()) {
      return new Point(number(row, ColumnRole.X), number(row, ColumnRole.Y));
    }
    double latitude = number(row, ColumnRole.LATITUDE);
    double longitude = number(row, ColumnRole.LONGITUDE);
    if (Math.abs(latitude) > 90 || longitude < -180 || longitude > 360) {
      throw row.location()
          .refuse(
              "latitude "
                  + Numbers.plain(latitude)
                  + " and longitude "
                  + Numbers.plain(longitude)
                  + " are no place on earth. Give degrees, and check that the two are not"
                  + " swapped.");
    }
    return new Point(longitude, latitude);
  }

  private double number(TableEntry row, ColumnRole role) {
    return numbers.value(row.cell(role), role, row.location());
  }

  private double[] column(List<TableEntry> nodes, ColumnRole role) {
    double[] values = new double[nodes.size()];
    for (int node = 0; node < values.length; node++) {
      TableEntry row = nodes.get(node);
      boolean none =
          node == 0
              ? DepotFinder.saysNone(row.cell(role))
              : role == ColumnRole.SERVICE && row.cell(role).blank();
      values[node] = none ? 0 : number(row, role);
    }
    return values;
  }

  /** A value for the whole fleet: from a line above the header, or a column that holds only it. */
  private Optional<Double> setting(ColumnRole role, List<TableEntry> nodes, List<TableRow> above) {
    Map<Double, Location> values = new LinkedHashMap<>();
    for (TableRow row : above) {
      List<String> texts = row.texts();
      Matcher pair = SETTING.matcher(texts.size() == 1 ? texts.get(0) : "");
      texts = pair.matches() ? List.of(pair.group(1), pair.group(2)) : texts;
      for (int i = 0; i + 1 < texts.size(); i++) {
        double value = numbers.valueOrNaN(TableRow.Cell.of(texts.get(i + 1)), role);
        if (role.fit(ColumnRole.words(texts.get(i))) > 0) {
          if (Double.isNaN(value)) {
            options.notes.accept(
                row.location()
                    + " seems to give the "
                    + role
                    + ", but not as a plain number, and is not used.");
          } else {
            values.putIfAbsent(value, row.location());
          }
        }
      }
    }
    nodes.stream()
        .filter(row -> !DepotFinder.saysNone(row.cell(role)))
        .forEach(row -> values.putIfAbsent(number(row, role), row.location()));
    values.remove(0.0);
    if (values.size() > 1) {
      Map.Entry<Double, Location> second = List.copyOf(values.entrySet()).get(1);
      throw Unmodelled.MIXED_FLEET.refuse(
          second.getValue(),
          "a second value for the " + role + ", " + Numbers.plain(second.getKey()) + ",",
          "Give one value, or ignore the column with --column HEADER=ignore.");
    }
    return values.keySet().stream().findFirst();
  }

  private void label(Draft draft, List<TableEntry> nodes) {
    List<String> names = nodes.stream().map(row -> row.text(ColumnRole.NAME)).toList();
    List<String> ids = nodes.stream().map(row -> row.text(ColumnRole.ID)).toList();
    // Under a header such as "Customer", distinct numbers are ids and not names.
    if (!header.has(ColumnRole.ID)
        && header.fit(ColumnRole.NAME) == ColumnRole.LIKELY
        && names.stream().allMatch(Decimals::isNumber)
        && new HashSet<>(names).size() == names.size()) {
      draft.ids = names;
      return;
    }
    draft.names = names;
    if (ids.stream().allMatch(String::isEmpty)) {
      return;
    }
    List<String> filled =
        IntStream.range(0, ids.size())
            .mapToObj(
                node ->
                    !ids.get(node).isEmpty()
                        ? ids.get(node)
                        : nodes.get(node).location().unit()
                            + " "
                            + nodes.get(node).location().number())
            .toList();
    // A column called "id" must tell its rows apart, but one customer number may well order twice.
    if (header.fit(ColumnRole.ID) >= ColumnRole.SURE
        || new HashSet<>(filled).size() == filled.size()) {
      draft.ids = filled;
    } else {
      draft.names =
          IntStream.range(0, ids.size())
              .mapToObj(node -> (ids.get(node) + " " + names.get(node)).strip())
              .toList();
      options.notes.accept(
          nodes.get(0).location().at(0)
              + ": values repeat in "
              + header.quoted(List.of(header.column(ColumnRole.ID)))
              + ". Each row is a stop of its own, with that value in its name.");
    }
  }
}

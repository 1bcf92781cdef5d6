package tourlab.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tourlab.io.TsplibFile.Row;
import tourlab.io.TsplibFile.Section;
import tourlab.io.TsplibFile.Value;
import tourlab.problem.Distances;
import tourlab.problem.Limits;
import tourlab.problem.Numbers;
import tourlab.problem.Point;

/** Gives the keywords and sections of a TSPLIB or CVRPLIB file their meaning. */
final class TsplibReader {
  private final TsplibFile file;
  private final LoadOptions options;
  private final OptionalInt dimension;

  /** The nodes' ids in the file's order. */
  private List<String> listed = List.of();

  /** The same with the depot first. */
  private List<String> ids = List.of();

  private TsplibReader(TsplibFile file, LoadOptions options) {
    this.file = file;
    this.options = options;
    dimension =
        file.number("DIMENSION")
            .map(nodes -> OptionalInt.of(nodes.intValue()))
            .orElse(OptionalInt.empty());
  }

  static Draft read(TsplibFile file, String fallbackName, LoadOptions options) {
    String name =
        file.value("NAME").map(Value::text).filter(text -> !text.isEmpty()).orElse(fallbackName);
    return new TsplibReader(file, options).draft(name.replaceAll("\\p{Cc}", " "));
  }

  private Draft draft(String name) {
    Optional<WeightType> type = weightType();
    Section geometry =
        type.isPresent()
            ? file.required(TsplibFile.COORDINATES, "each node's id and coordinates")
            : file.required(TsplibFile.WEIGHTS, "the matrix");
    Map<String, Row> places = new LinkedHashMap<>();
    if (type.isPresent()) {
      depotByCoordinates(geometry).ifPresent(row -> places.put("0", row));
      index(geometry, type.get().axes, places);
      checkDimension(geometry, places.size());
    } else if (dimension.isPresent()) {
      file.weights().checkCount(file, geometry, dimension.getAsInt());
    }
    Section demandSection = demandSection();
    Map<String, Row> demands = index(demandSection, 1, new LinkedHashMap<>());
    listed = type.isPresent() ? List.copyOf(places.keySet()) : matrixOrder(demandSection, demands);
    String depot = places.size() > geometry.rows().size() ? "0" : depot(demandSection, demands);
    ids = Stream.concat(Stream.of(depot), listed.stream().filter(id -> !id.equals(depot))).toList();

    double[] loads = column(demandSection, demands, "demand");
    Distances distances =
        type.map(known -> Distances.of(known.metric, known.rounding, points(places, known)))
            .orElseGet(() -> matrix(geometry));
    Draft draft = new Draft(file.source(), name, distances, loads);
    draft.nodeLocation =
        node ->
            Optional.ofNullable(demands.get(ids.get(node)))
                .map(Row::location)
                .orElse(file.source());
    draft.idsFromOne =
        IntStream.range(0, ids.size())
            .allMatch(node -> ids.get(node).equals(Integer.toString(node + 1)));
    draft.ids = draft.idsFromOne ? List.of() : ids;
    file.section(TsplibFile.DISPLAY)
        .or(() -> type.isEmpty() ? file.section(TsplibFile.COORDINATES) : Optional.empty())
        .ifPresent(section -> draft.positions = display(section));
    addLimits(draft);
    return draft;
  }

  /** Empty for a matrix. */
  private Optional<WeightType> weightType() {
    Optional<String> stated = file.value("EDGE_WEIGHT_TYPE").map(Value::text);
    boolean hasMatrix = file.section(TsplibFile.WEIGHTS).isPresent();
    if (stated.map("EXPLICIT"::equalsIgnoreCase).orElse(hasMatrix)) {
      return Optional.empty();
    }
    Location where = file.locationOf("EDGE_WEIGHT_TYPE");
    WeightType type =
        stated
            .flatMap(WeightType::named)
            .orElseThrow(
                () ->
                    where.refuse(
                        "EDGE_WEIGHT_TYPE is "
                            + stated.map(Location::quote).orElse("missing")
                            + ", so the distances are unknown. Give EUC_2D (rounded), EXACT_2D"
                            + " (unrounded), EXPLICIT (a matrix), or another of "
                            + Arrays.toString(WeightType.values())
                            + "."));
    if (hasMatrix) {
      throw where.refuse(
          "EDGE_WEIGHT_TYPE is "
              + type
              + ", but there is also an EDGE_WEIGHT_SECTION, so it is ambiguous which counts. Write"
              + " EXPLICIT, or delete the matrix.");
    }
    return Optional.of(type);
  }

  private Section demandSection() {
    if (file.section(TsplibFile.DEMANDS).isEmpty()
        && file.value("TYPE")
            .filter(type -> type.text().toUpperCase(Locale.ROOT).contains("TSP"))
            .isPresent()) {
      throw file.locationOf("TYPE")
          .refuse(
              "this is a travelling salesman problem (TSP), with no demands. Add CAPACITY and a"
                  + " DEMAND_SECTION to make it a CVRP.");
    }
    return file.required(TsplibFile.DEMANDS, "each node's id and demand");
  }

  /** Some older files list only the customers, and give the depot's x and y as its section. */
  private Optional<Row> depotByCoordinates(Section coordinates) {
    return file.section(TsplibFile.DEPOTS)
        .filter(
            depots ->
                !depots.rows().isEmpty() && dimension.orElse(0) == coordinates.rows().size() + 1)
        .map(depots -> depots.rows().get(0))
        .filter(row -> row.words().size() == 2 && !row.words().get(1).equals("-1"))
        .map(row -> new Row(List.of("0", row.words().get(0), row.words().get(1)), row.location()));
  }

  private Map<String, Row> index(Section section, int values, Map<String, Row> rows) {
    for (Row row : section.rows()) {
      if (row.words().size() != values + 1) {
        if (row.words().size() <= values
            && row.equals(section.rows().get(section.rows().size() - 1))) {
          file.checkNotCut(section, "in the middle of a line");
        }
        throw row.location()
            .refuse(
                "a line of "
                    + section.name()
                    + " needs a node's id and "
                    + Numbers.count(values, "number")
                    + ", but this is "
                    + Location.quote(String.join(" ", row.words()))
                    + ". Correct the line"
                    + (values > 1 ? " or EDGE_WEIGHT_TYPE." : "."));
      }
      String id = id(row.words().get(0));
      Row earlier = rows.putIfAbsent(id, row);
      if (earlier != null) {
        throw row.location()
            .refuse(
                "node "
                    + id
                    + " is already on line "
                    + earlier.location().number()
                    + ". Give each node its own id.");
      }
    }
    return rows;
  }

  /** 1, 01 and 1.0 are the same node. */
  private static String id(String word) {
    double number = Decimals.parseOrNaN(word);
    return number == Math.rint(number) && Math.abs(number) < Limits.LARGEST_NUMBER
        ? Long.toString((long) number)
        : word.replaceAll("\\p{Cc}", "?");
  }

  private void checkDimension(Section section, int nodes) {
    if (nodes < dimension.orElse(1)) {
      file.checkNotCut(section, "after " + Numbers.count(nodes, "node") + ", short of DIMENSION");
    }
    if (nodes == 0) {
      throw section
          .location()
          .refuse(section.name() + " is empty. List the nodes, at least the depot.");
    }
    if (nodes != dimension.orElse(nodes)) {
      throw file.locationOf("DIMENSION")
          .refuse(
              "DIMENSION is "
                  + dimension.getAsInt()
                  + ", but "
                  + section.name()
                  + " lists "
                  + Numbers.count(nodes, "node")
                  + ". Correct one of them; DIMENSION counts the depot too.");
    }
  }

  /** A matrix has no ids: its rows are the nodes by number, or else as the demands list them. */
  private List<String> matrixOrder(Section section, Map<String, Row> demands) {
    Set<String> known = new LinkedHashSet<>(demands.keySet());
    List<String> depots = depotWords();
    boolean depotLeftOut =
        known.size() + 1 == dimension.orElse(0) && depots.size() == 1 && known.add(depots.get(0));
    checkDimension(section, known.size());
    for (int first = 0; first <= 1; first++) {
      List<String> numbers =
          IntStream.range(first, first + known.size()).mapToObj(Integer::toString).toList();
      if (known.containsAll(numbers)) {
        return numbers;
      }
    }
    if (depotLeftOut) {
      throw section
          .location()
          .refuse(
              "the depot is not in DEMAND_SECTION, so its row of the matrix is unknown. List it,"
                  + " with demand 0.");
    }
    return List.copyOf(known);
  }

  private List<String> depotWords() {
    Stream<String> section =
        file.section(TsplibFile.DEPOTS).stream()
            .flatMap(depots -> depots.rows().stream())
            .flatMap(row -> row.words().stream());
    return Stream.concat(section, file.value("DEPOT").map(Value::text).stream())
        .map(TsplibReader::id)
        .filter(id -> !id.equals("-1"))
        .distinct()
        .toList();
  }

  private String depot(Section demandSection, Map<String, Row> demands) {
    if (demands.size() < listed.size() - 1) {
      file.checkNotCut(
          demandSection, "after " + demands.size() + " of " + listed.size() + " demands");
    }
    Optional<Section> section = file.section(TsplibFile.DEPOTS);
    Location where = section.map(Section::location).orElse(file.locationOf("DEPOT"));
    List<String> depots = depotWords();
    if (depots.size() > 1) {
      throw Unmodelled.SEVERAL_DEPOTS.refuse(
          where, "DEPOT_SECTION with " + depots.size() + " nodes", "Keep one depot.");
    }
    if (options.depot != null) {
      depots = List.of(id(options.depot));
    }
    if (depots.isEmpty()) {
      section
          .filter(empty -> empty.rows().isEmpty())
          .ifPresent(empty -> file.checkNotCut(empty, "before the depot"));
      Row first = demands.get(listed.get(0));
      if (first != null
          && Decimals.parse(first.words().get(1), "the demand", first.location()) != 0) {
        throw first
            .location()
            .refuse(
                "no depot is named, and the first node has a demand, so the depot is ambiguous. "
                    + "Add a DEPOT_SECTION with the depot's id.");
      }
      return listed.get(0);
    }
    if (!listed.contains(depots.get(0))) {
      throw where.refuse(
          "the depot is "
              + Location.quote(depots.get(0))
              + ", but no node has that id. Give the id of a listed node.");
    }
    return depots.get(0);
  }

  /** One number for each node. The depot's may be left out. */
  private double[] column(Section section, Map<String, Row> rows, String what) {
    checkKnown(section, rows);
    double[] values = new double[ids.size()];
    for (int node = 0; node < values.length; node++) {
      Row row = rows.get(ids.get(node));
      if (row != null) {
        values[node] = Decimals.parse(row.words().get(1), "the " + what, row.location());
      } else if (node > 0) {
        file.checkNotCut(section, "before the " + what + " of node " + ids.get(node));
        throw section
            .location()
            .refuse(
                section.name()
                    + " has no "
                    + what
                    + " for node "
                    + ids.get(node)
                    + ". Add a line for it.");
      }
    }
    return values;
  }

  private void checkKnown(Section section, Map<String, Row> rows) {
    Set<String> known = new HashSet<>(ids);
    rows.forEach(
        (id, row) -> {
          if (!known.contains(id)) {
            throw row.location()
                .refuse(
                    section.name()
                        + " has node "
                        + id
                        + ", which is not among the "
                        + Numbers.count(ids.size(), "node")
                        + " that have distances. Use the same ids in every section.");
          }
        });
  }

  private List<Point> points(Map<String, Row> rows, WeightType type) {
    List<Point> points = new ArrayList<>();
    for (String id : ids) {
      Row row = Objects.requireNonNull(rows.get(id));
      double[] axes = new double[3];
      for (int axis = 0; axis < type.axes; axis++) {
        axes[axis] =
            Decimals.parse(row.words().get(axis + 1), "a coordinate of node " + id, row.location());
      }
      if (type == WeightType.GEO && (Math.abs(axes[0]) > 90 || Math.abs(axes[1]) > 360)) {
        throw row.location()
            .refuse(
                "node "
                    + id
                    + " is no place on earth. GEO takes the latitude and then the longitude, as"
                    + " DDD.MM.");
      }
      points.add(
          type == WeightType.GEO
              ? new Point(axes[1], axes[0])
              : new Point(axes[0], axes[1], axes[2]));
    }
    return points;
  }

  private List<Point> display(Section section) {
    boolean solid = !section.rows().isEmpty() && section.rows().get(0).words().size() == 4;
    WeightType type = solid ? WeightType.EUC_3D : WeightType.EUC_2D;
    Map<String, Row> rows = index(section, type.axes, new LinkedHashMap<>());
    checkKnown(section, rows);
    if (rows.size() < ids.size()) {
      file.checkNotCut(section, "after " + rows.size() + " of " + ids.size() + " nodes");
      throw section
          .location()
          .refuse(
              section.name()
                  + " places "
                  + rows.size()
                  + " of "
                  + ids.size()
                  + " nodes. List them all, or delete it.");
    }
    return points(rows, type);
  }

  private Distances matrix(Section section) {
    int depotRow = listed.indexOf(ids.get(0));
    int[] nodeOf = new int[listed.size()];
    Arrays.setAll(nodeOf, row -> row == depotRow ? 0 : row < depotRow ? row + 1 : row);
    return file.weights().toDistances(file, section, nodeOf);
  }

  private void addLimits(Draft draft) {
    draft.capacity = file.number("CAPACITY").orElse(null);
    draft.capacityLocation = file.locationOf("CAPACITY");
    draft.vehicles =
        file.value("VEHICLES")
            .map(
                value ->
                    (int)
                        Math.min(
                            Integer.MAX_VALUE,
                            Decimals.parseCount(value.text(), "VEHICLES", value.location())))
            .orElse(null);
    draft.fleetLocation = file.locationOf("VEHICLES");
    draft.bestKnown =
        file.value("BEST_KNOWN")
            .map(value -> Decimals.parseOrNaN(value.text()))
            .filter(cost -> cost >= 0)
            .orElse(null);

    Optional<Section> times = file.section(TsplibFile.SERVICE_TIMES);
    Optional<Double> time = file.number("SERVICE_TIME");
    if (times.isPresent() && time.orElse(0.0) != 0) {
      throw file.locationOf("SERVICE_TIME")
          .refuse(
              "there is also a SERVICE_TIME_SECTION, so it is ambiguous which counts. Keep one.");
    }
    if (time.orElse(0.0) < 0) {
      throw file.locationOf("SERVICE_TIME").refuse("SERVICE_TIME is negative. Give 0 or more.");
    }
    Arrays.fill(draft.serviceTimes, 1, ids.size(), time.orElse(0.0));
    times.ifPresent(
        section ->
            draft.serviceTimes =
                column(section, index(section, 1, new LinkedHashMap<>()), "service time"));

    String limit =
        file.value("VEHICLES_MAX_DISTANCE").isPresent() ? "VEHICLES_MAX_DISTANCE" : "DISTANCE";
    draft.limitLocation = file.locationOf(limit);
    if (!limit.equals("DISTANCE")
        && (file.value("DISTANCE").isPresent()
            || Arrays.stream(draft.serviceTimes).anyMatch(t -> t != 0))) {
      throw draft.limitLocation.refuse(
          "a limit on distance alone, beside service times or DISTANCE, is not modelled. "
              + "Give only DISTANCE, which limits a route's length plus its service times.");
    }
    // Files with no limit often say 0.
    draft.routeLimit =
        file.number(limit).filter(length -> length != 0).orElse(Double.POSITIVE_INFINITY);
    if (file.number("SCALE").orElse(1.0) != 1
        && file.value("EDGE_WEIGHT_TYPE")
            .filter(type -> type.text().toUpperCase(Locale.ROOT).startsWith("EXACT"))
            .isEmpty()) {
      throw file.locationOf("SCALE")
          .refuse(
              "SCALE changes how distances are rounded, and is not modelled. Delete it, and use"
                  + " EXACT_2D for unrounded distances.");
    }
  }
}

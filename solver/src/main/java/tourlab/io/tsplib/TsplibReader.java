package tourlab.io.tsplib;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tourlab.core.NumberText;
import tourlab.core.Suggestion;
import tourlab.io.draft.InstanceDraft;
import tourlab.io.draft.ReadOptions;
import tourlab.io.file.DecimalParser;
import tourlab.io.file.InputLocation;
import tourlab.io.file.LineReader;
import tourlab.io.tsplib.TsplibFile.Row;
import tourlab.io.tsplib.TsplibFile.Section;
import tourlab.io.tsplib.TsplibFile.Value;
import tourlab.io.unit.Amount;
import tourlab.io.unit.MeasurementUnit;
import tourlab.io.vocabulary.Vocabulary;
import tourlab.problem.Distances;
import tourlab.problem.Internal;
import tourlab.problem.Metric;
import tourlab.problem.Rounding;

/** Interprets the keywords and sections of a TSPLIB or CVRPLIB file, and makes a draft of them. */
@Internal
public final class TsplibReader {
  private final TsplibFile file;
  private final ReadOptions options;
  private final OptionalInt dimension;

  /** The nodes' ids in the file's order. */
  private List<String> idsInFileOrder = List.of();

  /** The nodes' ids with the first depot first, and any further depots last. */
  private List<String> ids = List.of();

  private TsplibReader(TsplibFile file, ReadOptions options) {
    this.file = file;
    this.options = options;
    dimension =
        file.number("DIMENSION")
            .map(nodes -> OptionalInt.of(nodes.intValue()))
            .orElse(OptionalInt.empty());
  }

  public static InstanceDraft read(
      LineReader lines, InputLocation source, String fallbackName, ReadOptions options)
      throws IOException {
    options.log.format = "a TSPLIB file";
    TsplibFile file = TsplibFile.read(lines, source, options);
    String name = file.text("NAME").isEmpty() ? fallbackName : file.text("NAME");
    return new TsplibReader(file, options).draft(name.replaceAll("\\p{Cc}", " "));
  }

  private InstanceDraft draft(String name) {
    Optional<WeightType> type = weightType();
    Section geometry =
        type.isPresent()
            ? file.required(TsplibKeywords.COORDINATES, "each node's id and coordinates")
            : file.required(TsplibKeywords.WEIGHTS, "the matrix");
    List<Row> depotRows =
        type.isPresent() ? depotByCoordinates(geometry).stream().toList() : List.of();
    Optional<NodeRows> coordinates =
        type.map(known -> new NodeRows(file, geometry, known.axes, depotRows));
    if (coordinates.isPresent()) {
      checkDimension(geometry, coordinates.get().ids().size());
    } else if (dimension.isPresent()) {
      file.weights().checkCount(file, geometry, dimension.getAsInt());
    }
    NodeRows demands = TsplibLoads.demands(file, demandSection());
    idsInFileOrder = coordinates.isPresent() ? coordinates.get().ids() : matrixOrder(demands);
    int[] rowOf = orderNodes(depotRows.isEmpty() ? depots(demands) : List.of("0"));

    List<Amount> loads = demands.amounts(ids, 0, "demand", file.unit("DEMAND_UNIT"));
    Distances distances =
        type.map(
                known ->
                    Distances.of(
                        known.metric, known.rounding, coordinates.orElseThrow().points(ids, known)))
            .orElseGet(() -> matrix(geometry, rowOf));
    InstanceDraft draft = new InstanceDraft(file.source(), name, distances, loads);
    draft.nodeLocation = node -> demands.locationOf(ids.get(node)).orElse(file.source());
    draft.distanceLocation = geometry.location();
    draft.distanceUnit =
        distances.metric() == Metric.GEO
            ? MeasurementUnit.KILOMETRE
            : file.unit("EDGE_WEIGHT_UNIT");
    draft.rowOf = rowOf;
    draft.depots = 1 + file.furtherDepots;
    coordinates.ifPresent(rows -> draft.names = rows.names(ids));
    file.section(TsplibKeywords.DISPLAY)
        .or(() -> type.isEmpty() ? file.section(TsplibKeywords.COORDINATES) : Optional.empty())
        .ifPresent(section -> addPositions(draft, section));
    addLabels(draft);
    TsplibFleet fleet = new TsplibFleet(file, options);
    TsplibLoads.addTo(draft, file, fleet, demands, ids);
    TsplibOrders.addTo(draft, file, ids, options);
    TsplibLimits.addTo(draft, file, fleet, ids);
    TsplibTimes.addTo(draft, file, fleet, ids);
    fleet.addTypesTo(draft, ids);
    noteRounding(draft);
    double best = DecimalParser.parseOrNaN(file.text("BEST_KNOWN"));
    draft.bestKnown = best >= 0 ? best : null;
    checkScale(type.map(known -> known.rounding).orElse(Rounding.ROUND));
    return draft;
  }

  /** Sets {@link #ids}, and returns each node's index in the file's order. */
  private int[] orderNodes(List<String> depots) {
    List<String> ordered = new ArrayList<>(idsInFileOrder);
    ordered.removeAll(depots);
    ordered.add(0, depots.get(0));
    ordered.addAll(depots.subList(1, depots.size()));
    ids = List.copyOf(ordered);
    file.furtherDepots = depots.size() - 1;
    Map<String, Integer> rows = new HashMap<>();
    for (String id : idsInFileOrder) {
      rows.put(id, rows.size());
    }
    return ids.stream().mapToInt(id -> rows.getOrDefault(id, 0)).toArray();
  }

  /** Warns that the published sets of some variants do not mean what their EUC_2D says. */
  private void noteRounding(InstanceDraft draft) {
    if ((draft.vehicleTypes.isEmpty() && draft.prizes.isEmpty())
        || file.section(TsplibKeywords.TYPE_NAMES).isPresent()
        || !file.text("EDGE_WEIGHT_TYPE").equalsIgnoreCase("EUC_2D")) {
      return;
    }
    for (Rounding usual : List.of(Rounding.EXACT, Rounding.DIMACS)) {
      if (Vocabulary.is("tsplib.type_rounded." + usual.name(), file.text("TYPE"))) {
        draft.roundingNote =
            Optional.of(
                "distances are rounded to whole numbers, as EUC_2D says. To compare with published"
                    + " results for %s, use %s."
                        .formatted(file.text("TYPE"), Suggestion.rounding(usual)));
      }
    }
  }

  /** Returns how distances follow from the coordinates; empty if the file has a matrix. */
  private Optional<WeightType> weightType() {
    String stated = file.text("EDGE_WEIGHT_TYPE");
    boolean hasMatrix = file.section(TsplibKeywords.WEIGHTS).isPresent();
    if (stated.isEmpty() ? hasMatrix : stated.equalsIgnoreCase("EXPLICIT")) {
      return Optional.empty();
    }
    InputLocation where = file.locationOf("EDGE_WEIGHT_TYPE");
    Optional<WeightType> type = WeightType.named(stated);
    if (type.isEmpty()) {
      throw where.refuse(
          "EDGE_WEIGHT_TYPE is %s, so the distances are unknown. Give EUC_2D (rounded), EXACT_2D"
              + " (unrounded), EXPLICIT (a matrix), or another of %s.",
          stated.isEmpty() ? "missing" : InputLocation.quote(stated),
          Arrays.toString(WeightType.values()));
    }
    if (hasMatrix) {
      throw where.refuse(
          "EDGE_WEIGHT_TYPE is %s, but there is also an EDGE_WEIGHT_SECTION, so it is ambiguous"
              + " which counts. Write EXPLICIT, or delete the matrix.",
          type.get());
    }
    return type;
  }

  private Section demandSection() {
    if (file.section(TsplibKeywords.DEMANDS).isEmpty()
        && file.text("TYPE").toUpperCase(Locale.ROOT).contains("TSP")) {
      throw file.locationOf("TYPE")
          .refuse(
              "this is a travelling salesman problem (TSP), with no demands. Add CAPACITY and a"
                  + " DEMAND_SECTION to make it a CVRP.");
    }
    return file.required(TsplibKeywords.DEMANDS, "each node's id and demand");
  }

  /**
   * Returns the depot's coordinates if DEPOT_SECTION holds them. Some older files do that, and list
   * only the customers as nodes.
   */
  private Optional<Row> depotByCoordinates(Section coordinates) {
    return file.section(TsplibKeywords.DEPOTS)
        .filter(
            depots ->
                !depots.rows().isEmpty() && dimension.orElse(0) == coordinates.rows().size() + 1)
        .map(depots -> depots.rows().get(0))
        .filter(row -> row.words().size() == 2 && !row.words().get(1).equals("-1"))
        .map(row -> new Row(List.of("0", row.words().get(0), row.words().get(1)), row.location()));
  }

  private void checkDimension(Section section, int nodes) {
    if (nodes < dimension.orElse(1)) {
      file.checkNotTruncated(
          section, "after " + NumberText.count(nodes, "node") + ", short of DIMENSION");
    }
    if (nodes == 0) {
      throw section.refuse("%s is empty. List the nodes, at least the depot.", section.name());
    }
    if (nodes != dimension.orElse(nodes)) {
      throw file.locationOf("DIMENSION")
          .refuse(
              "DIMENSION is %s, but %s lists %s. Correct one of them; DIMENSION counts the depot"
                  + " too.",
              dimension.getAsInt(), section.name(), NumberText.count(nodes, "node"));
    }
  }

  /**
   * Returns the ids in the order of the matrix's rows. That is numerical order if the ids count
   * from 0 or 1, and otherwise the order of DEMAND_SECTION.
   */
  private List<String> matrixOrder(NodeRows demands) {
    Section section = demands.section();
    Set<String> known = new LinkedHashSet<>(demands.ids());
    List<String> depots = depotIds();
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
      throw section.refuse(
          "the depot is not in DEMAND_SECTION, so its row of the matrix is unknown. List it,"
              + " with demand 0.");
    }
    return List.copyOf(known);
  }

  private List<String> depotIds() {
    Stream<String> section =
        file.section(TsplibKeywords.DEPOTS).stream()
            .flatMap(depots -> depots.rows().stream())
            .flatMap(row -> row.words().stream());
    return Stream.concat(section, file.value("DEPOT").map(Value::text).stream())
        .map(NodeRows::id)
        .filter(id -> !id.equals("-1"))
        .distinct()
        .toList();
  }

  private List<String> depots(NodeRows demands) {
    int given = demands.ids().size();
    if (given < idsInFileOrder.size() - 1) {
      file.checkNotTruncated(
          demands.section(), "after " + given + " of " + idsInFileOrder.size() + " demands");
    }
    Optional<Section> section = file.section(TsplibKeywords.DEPOTS);
    InputLocation where = section.map(Section::location).orElse(file.locationOf("DEPOT"));
    List<String> depots = depotIds();
    if (depots.size() < 2 && file.typeIs("tsplib.type_with_depots")) {
      throw file.locationOf("TYPE")
          .refuse(
              "TYPE %s means several depots, but the file does not name them. List them in"
                  + " DEPOT_SECTION, or correct the TYPE.",
              InputLocation.quote(file.text("TYPE")));
    }
    if (depots.size() > 1 && options.depot != null) {
      throw where.refuse(
          "the file has %s depots, so an option cannot name the only one. Leave out %s.",
          depots.size(), Suggestion.DEPOT);
    }
    options.markUsed(ReadOptions.FormatOption.DEPOT);
    if (options.depot != null) {
      depots = List.of(NodeRows.id(options.depot));
    }
    if (depots.isEmpty()) {
      section
          .filter(empty -> empty.rows().isEmpty())
          .ifPresent(empty -> file.checkNotTruncated(empty, "before the depot"));
      if (demands.amount(idsInFileOrder.get(0), 0, "demand").value() != 0) {
        throw demands
            .locationOf(idsInFileOrder.get(0))
            .orElseThrow()
            .refuse(
                "no depot is named, and the first node has a demand, so the depot is ambiguous. "
                    + "Add a DEPOT_SECTION with the depot's id.");
      }
      return List.of(idsInFileOrder.get(0));
    }
    for (String depot : depots) {
      if (!idsInFileOrder.contains(depot)) {
        throw where.refuse(
            "the depot is %s, but no node has that id. Give the id of a listed node.",
            InputLocation.quote(depot));
      }
    }
    return depots;
  }

  private Distances matrix(Section section, int[] rowOf) {
    int[] nodeOf = new int[rowOf.length];
    for (int node = 0; node < rowOf.length; node++) {
      nodeOf[rowOf[node]] = node;
    }
    return file.weights().toDistances(file, section, nodeOf, options);
  }

  private void addPositions(InstanceDraft draft, Section section) {
    List<String> first = section.rows().isEmpty() ? List.of() : section.rows().get(0).words();
    WeightType type =
        first.size() > 3 && DecimalParser.isNumber(first.get(3))
            ? WeightType.EUC_3D
            : WeightType.EUC_2D;
    NodeRows rows = new NodeRows(file, section, type.axes, List.of());
    draft.positions = rows.points(ids, type);
    draft.names = draft.names.stream().allMatch(String::isEmpty) ? rows.names(ids) : draft.names;
  }

  private void addLabels(InstanceDraft draft) {
    List<String> names = LabelSections.of(file, TsplibKeywords.NAMES, ids, options);
    List<String> own = LabelSections.of(file, TsplibKeywords.IDS, ids, options);
    draft.names = names.isEmpty() ? draft.names : names;
    draft.idsFromOne =
        own.isEmpty()
            && IntStream.range(0, ids.size())
                .allMatch(node -> ids.get(node).equals(Integer.toString(node + 1)));
    draft.ids = draft.idsFromOne ? List.of() : own.isEmpty() ? ids : own;
  }

  /**
   * Refuses a SCALE whose rounding is not modelled. LKH-3 multiplies distances and times by SCALE,
   * and then rounds the distances.
   */
  private void checkScale(Rounding rounding) {
    double scale = file.number("SCALE").orElse(1.0);
    if (rounding != Rounding.EXACT
        && options.rounding == null
        && scale != (rounding == Rounding.DIMACS ? 10 : 1)) {
      throw file.locationOf(scale == 1 ? "EDGE_WEIGHT_TYPE" : "SCALE")
          .refuse(
              "%s with a SCALE of %s rounds distances in a way that is not modelled; only FLOOR_2D"
                  + " with 10 is. For unrounded distances, use EXACT_2D or %s.",
              file.text("EDGE_WEIGHT_TYPE"), NumberText.plain(scale), Suggestion.ROUNDING_EXACT);
    }
  }
}

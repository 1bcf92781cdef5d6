package tourlab.io.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import tourlab.core.NumberText;
import tourlab.core.SizeLimits;
import tourlab.core.Suggestion;
import tourlab.io.draft.InstanceDraft;
import tourlab.io.draft.LoadDimension;
import tourlab.io.draft.LocatedAmount;
import tourlab.io.draft.ReadOptions;
import tourlab.io.draft.UnsupportedConstraints;
import tourlab.io.file.InputLocation;
import tourlab.io.file.JsonFields;
import tourlab.io.matrix.JsonMatrix;
import tourlab.io.matrix.MatrixFile;
import tourlab.io.matrix.RoadMatrix;
import tourlab.io.sheet.JsonRows;
import tourlab.io.sheet.TableRow;
import tourlab.io.unit.Amount;
import tourlab.io.unit.MeasurementUnit;
import tourlab.io.vocabulary.Vocabulary;
import tourlab.problem.InputException;

/**
 * Reads a VROOM problem that fits Tourlab's model, with identical vehicles at one depot, and jobs
 * that have one delivery each.
 */
final class VroomReader {
  /** The unit of a matrix of costs. No route limit can be converted to it. */
  private static final MeasurementUnit COST = new MeasurementUnit("units of cost", "cost", 1);

  private static final int MAX_LOADS = 1_000;

  private final JsonNode json;
  private final InputLocation file;
  private final ReadOptions options;
  private final List<JsonNode> jobs;
  private final VroomFleet fleet;
  private final boolean byIndex;
  private final Set<String> unused = new TreeSet<>();

  private VroomReader(JsonNode json, InputLocation file, ReadOptions options) {
    this.json = json;
    this.file = file;
    this.options = options;
    options.log.format = "a VROOM problem";
    options.log.settings.put("vehicles", Integer.toString(json.path("vehicles").size()));
    JsonField.of("", json.at("/vehicles/0"))
        .filter(field -> Vocabulary.is("vroom.alike", field.name()))
        .forEach(field -> options.log.settings.put(field.name(), field.value().toString()));
    if (!json.path("shipments").isEmpty()) {
      throw UnsupportedConstraints.PICKUPS.refuse(
          file, "a list of shipments", "Give jobs with a delivery.");
    }
    jobs = json.path("jobs").valueStream().toList();
    file.check(() -> SizeLimits.checkNodes(jobs.size() + 1L, InputException::new));
    byIndex = json.at("/vehicles/0").has("start_index") || json.at("/vehicles/0").has("end_index");
    unused.addAll(JsonMatrix.unknownFields(json, "vroom.problem"));
    fleet = new VroomFleet(json.path("vehicles"), byIndex, file, unused);
  }

  static boolean isVroomProblem(JsonNode json) {
    return json.path("jobs").isArray() || json.path("shipments").isArray();
  }

  static InstanceDraft read(JsonNode json, String name, InputLocation file, ReadOptions options) {
    return new VroomReader(json, file, options).draft(name);
  }

  private InputLocation locationOf(int node) {
    return node == 0 ? fleet.where : new InputLocation(file.source(), "job", node);
  }

  private <T> List<T> byNode(T depot, BiFunction<JsonNode, InputLocation, T> job) {
    return IntStream.rangeClosed(0, jobs.size())
        .mapToObj(node -> node == 0 ? depot : job.apply(jobs.get(node - 1), locationOf(node)))
        .toList();
  }

  private InstanceDraft draft(String name) {
    Set<JsonNode> skills = fleet.commonSkills();
    List<double[]> deliveries = byNode(new double[0], (job, where) -> delivery(job, skills, where));
    List<Amount> demands = load(deliveries, 0);
    InstanceDraft draft = new InstanceDraft(file, name, null, demands);
    draft.nodeLocation = this::locationOf;
    draft.ids =
        byNode(
            "depot",
            (job, where) ->
                job.has("id") ? JsonRows.cell(job.path("id")).text() : "job " + where.number());
    draft.names =
        byNode("", (job, where) -> TableRow.Cell.of(job.path("description").asText("")).text());
    draft.vehicles = json.path("vehicles").size();
    // A VROOM problem without amounts has no capacity constraint, so any capacity will do.
    draft.capacity =
        Amount.of(
            fleet.vehicle.path("capacity").isEmpty()
                    && demands.stream().allMatch(Amount.ZERO::equals)
                ? 1
                : firstAmount(fleet.vehicle.path("capacity"), "capacity", locationOf(0)));
    draft.capacityLocation = locationOf(0);
    addOtherLoads(draft, deliveries);
    addLimits(draft);
    addLocations(draft);
    if (byIndex) {
      List<Integer> rows =
          byNode(
              index(fleet.vehicle.path("start_index"), locationOf(0)),
              (job, where) -> index(job.path("location_index"), where));
      draft.rowOf = rows.stream().mapToInt(Integer::intValue).toArray();
      draft.rowCount = Collections.max(rows) + 1;
    }
    addMatrix(draft);
    new VroomTimes(draft, fleet, jobs, byIndex).apply(options);
    options.noteUnused(file, unused);
    return draft;
  }

  private static List<Amount> load(List<double[]> deliveries, int index) {
    return deliveries.stream().map(all -> Amount.of(index < all.length ? all[index] : 0)).toList();
  }

  private void addOtherLoads(InstanceDraft draft, List<double[]> deliveries) {
    JsonNode list = fleet.vehicle.path("capacity");
    double[] capacities =
        list.isEmpty() ? new double[0] : amounts(list, "capacity", fleet.where).toArray();
    int count = deliveries.stream().mapToInt(all -> all.length).max().orElse(0);
    draft.otherLoads =
        IntStream.range(1, count)
            .mapToObj(
                index ->
                    new LoadDimension(
                        LoadDimension.nameAt(index),
                        load(deliveries, index),
                        index < capacities.length
                            ? new LocatedAmount(Amount.of(capacities[index]), fleet.where)
                            : null))
            .toList();
  }

  /**
   * Adds the positions. With a matrix, VROOM does not interpret the locations, so they may lie in a
   * plane.
   */
  private void addLocations(InstanceDraft draft) {
    List<JsonNode> pairs =
        byNode(fleet.vehicle.path("start"), (job, where) -> job.path("location"));
    if (pairs.stream().noneMatch(JsonNode::isMissingNode)) {
      boolean hasMatrix = options.hasMatrix() || json.has("matrices") || json.has("matrix");
      draft.geographic = !hasMatrix || pairs.stream().allMatch(JsonMatrix::isOnGlobe);
      draft.positions =
          IntStream.range(0, pairs.size())
              .mapToObj(
                  node -> JsonMatrix.point(pairs.get(node), draft.geographic, locationOf(node)))
              .toList();
    }
  }

  private double[] delivery(JsonNode job, Set<JsonNode> skills, InputLocation where) {
    if (!job.isObject()) {
      throw where.refuse(
          "this is not a JSON object. Give each job an id, a location and a delivery.");
    }
    String remedy = "Delete that to plan without it.";

    if (job.has("pickup")
        && amounts(job.path("pickup"), "pickup", where).anyMatch(amount -> amount != 0)) {
      throw UnsupportedConstraints.PICKUPS.refuse(where, "its pickup", remedy);
    }
    if (!job.path("skills").valueStream().allMatch(skills::contains)) {
      throw UnsupportedConstraints.SKILLS.refuse(
          where, "a skill that not every vehicle has", remedy);
    }
    unused.addAll(JsonMatrix.unknownFields(job, "vroom.job"));
    String field = job.has("delivery") ? "delivery" : "amount";
    if (job.path(field).size() > MAX_LOADS) {
      throw where.refuse(
          "the %s goes past the limit of %s amounts. Keep those that bind.", field, MAX_LOADS);
    }
    return job.has(field) ? amounts(job.path(field), field, where).toArray() : new double[0];
  }

  private static DoubleStream amounts(JsonNode list, String field, InputLocation where) {
    if (!list.isArray()
        || !list.valueStream()
            .allMatch(amount -> Double.isFinite(JsonFields.numberOrNaN(amount)))) {
      throw where.refuse("the %s must be a list of numbers, like [4].", field);
    }
    return list.valueStream().mapToDouble(JsonFields::numberOrNaN);
  }

  private static double firstAmount(JsonNode list, String field, InputLocation where) {
    return amounts(list, field, where)
        .findFirst()
        .orElseThrow(() -> where.refuse("the %s is empty. Give one, like [15].", field));
  }

  private static int index(JsonNode index, InputLocation where) {
    int row = JsonFields.index(index);
    if (row < 0 || row > SizeLimits.MAX_MATRIX_CUSTOMERS) {
      throw where.refuse(
          "its index in the matrix is missing or wrong. Give the number of a row, from 0.");
    }
    return row;
  }

  static boolean costIsTravelTime(InstanceDraft draft) {
    return draft.distanceUnit != null && draft.distanceUnit.isTime();
  }

  /**
   * Adds the matrix that VROOM would minimise: the costs, or else the distances or durations by
   * which the vehicles are paid. A matrix in the options replaces the file's distances and
   * durations, but not its costs.
   */
  private void addMatrix(InstanceDraft draft) {
    boolean byDistance = fleet.paidByDistance();
    String profile = VroomFleet.profile(fleet.vehicle);
    JsonNode matrices = json.path("matrices").path(profile);
    JsonNode durations = json.has("matrix") ? json.path("matrix") : matrices.path("durations");
    fleet.addFixedCost(draft, matrices.has("costs"));
    if (matrices.has("costs")) {
      addEmbeddedMatrix(draft, COST, matrices, durations);
      if (options.hasMatrix()) {
        MatrixFile.takeGiven(draft.rowCount, options).applyBesideCosts(draft, options);
        options.note(
            file,
            "its matrix of costs stays the cost, so the other matrix only gives the durations, if"
                + " it has some.");
      }
    } else if (options.hasMatrix()) {
      RoadMatrix given = MatrixFile.takeGiven(draft.rowCount, options);
      if (!byDistance) {
        given.preferTimes();
      }
      given.applyTo(draft, options);
    } else if (!durations.isMissingNode() || !matrices.isEmpty()) {
      boolean timed = !byDistance && !durations.isMissingNode();
      addEmbeddedMatrix(
          draft, timed ? MeasurementUnit.SECOND : MeasurementUnit.METRE, matrices, durations);
    } else if (json.has("matrices") || draft.positions.isEmpty()) {
      throw file.refuse(
          "there is no matrix for the profile %s. Add one, or give one with %s, or give only"
              + " locations.",
          InputLocation.quote(profile), Suggestion.MATRIX);
    } else {
      draft.distances = draft.straightLineDistances();
      draft.distanceUnit = MeasurementUnit.KILOMETRE;
      options.note(
          file,
          "there is no matrix, and Tourlab asks no routing service, so the distances are"
              + " great-circle distances. Give roads with %s.",
          Suggestion.MATRIX);
      return;
    }
    if (byDistance && costIsTravelTime(draft)) {
      throw fleet.where.refuse(
          "per_km pays for distance, but the matrix has only durations. Give distances too, or"
              + " delete the costs.");
    }
    if (!byDistance && draft.distanceUnit != null && draft.distanceUnit.isLength()) {
      options.note(
          file,
          "VROOM would minimise the travel time, but the matrix has no durations, so the cost is"
              + " the distance.");
    }
  }

  private void addEmbeddedMatrix(
      InstanceDraft draft, MeasurementUnit unit, JsonNode matrices, JsonNode durations) {
    String field = unit.isTime() ? "durations" : unit.isLength() ? "distances" : "costs";
    JsonNode rows = unit.isTime() ? durations : matrices.path(field);
    RoadMatrix matrix = new RoadMatrix(file, JsonMatrix.square(rows, field, file), unit);
    if (!unit.isTime() && !durations.isMissingNode()) {
      matrix.withTimes(JsonMatrix.square(durations, "durations", file), MeasurementUnit.SECOND);
    }
    if (!byIndex || draft.rowCount > matrix.size()) {
      throw file.refuse(
          "the matrix has %s, and each job needs a location_index, and each vehicle a start_index,"
              + " that is below that number.",
          NumberText.count(matrix.size(), "row"));
    }
    boolean needsLengths =
        !unit.isLength() && matrices.has("distances") && draft.limitsDistance(options);
    if (needsLengths) {
      matrix.addLengths(
          JsonMatrix.square(matrices.path("distances"), "distances", file), MeasurementUnit.METRE);
    }
    unused.addAll(
        JsonFields.otherFields(
            matrices, List.of(field, "durations", needsLengths ? "distances" : field)));
    matrix.applyTo(draft, draft.rowOf, options);
  }

  /** Adds the vehicles' limits. A limit on tasks that all jobs together meet is left out. */
  private void addLimits(InstanceDraft draft) {
    LocatedAmount tasks = fleet.limit("max_tasks", null);
    draft.maxStops = tasks != null && tasks.amount().value() < jobs.size() ? tasks : null;
    draft.maxDistance = fleet.limit("max_distance", MeasurementUnit.METRE);
    draft.maxDrivingTime = fleet.limit("max_travel_time", MeasurementUnit.SECOND);
    draft.limitsDrivingOnly = true;
  }
}

package tourlab.io.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tourlab.core.NumberText;
import tourlab.core.SizeLimits;
import tourlab.core.Suggestion;
import tourlab.io.draft.InstanceDraft;
import tourlab.io.draft.LoadDimension;
import tourlab.io.draft.LocatedAmount;
import tourlab.io.draft.ReadOptions;
import tourlab.io.draft.UnsupportedConstraints;
import tourlab.io.draft.VehicleDraft;
import tourlab.io.file.InputLocation;
import tourlab.io.file.JsonFields;
import tourlab.io.json.VroomFleet.Member;
import tourlab.io.json.VroomFleet.Place;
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
 * Reads a VROOM problem. Equal vehicles that return to one depot, with jobs that only take
 * deliveries, give a plain instance. Any other problem gets vehicle types, which keep the vehicles'
 * ids.
 */
final class VroomReader {
  /** The unit of a matrix of costs. No route limit can be converted to it. */
  private static final MeasurementUnit COST = new MeasurementUnit("units of cost", "cost", 1);

  private static final int MAX_LOADS = 1_000;
  private static final int MAX_PRIORITY = 100;

  private final JsonNode json;
  private final InputLocation file;
  private final ReadOptions options;
  private final List<JsonNode> jobs;
  private final VroomFleet fleet;
  private final VroomCosts costs;
  private final boolean byIndex;
  private final Set<String> unused = new TreeSet<>();

  private VroomReader(JsonNode json, InputLocation file, ReadOptions options) {
    this.json = json;
    this.file = file;
    this.options = options;
    options.log.format = "a VROOM problem";
    options.log.settings.put("vehicles", Integer.toString(json.path("vehicles").size()));
    if (!json.path("shipments").isEmpty()) {
      throw UnsupportedConstraints.SHIPMENTS.refuse(
          file, "a list of shipments", "Give jobs, each with a delivery or a pickup.");
    }
    jobs = json.path("jobs").valueStream().toList();
    file.check(() -> SizeLimits.checkNodes(jobs.size() + 1L, InputException::new));
    unused.addAll(JsonMatrix.unknownFields(json, "vroom.problem"));
    fleet = new VroomFleet(json.path("vehicles"), jobs, file, unused);
    byIndex = fleet.byIndex;
    costs = new VroomCosts(fleet, matrices().has("costs"));
  }

  private JsonNode matrices() {
    return json.path("matrices").path(VroomFleet.profile(fleet.first().json()));
  }

  static boolean isVroomProblem(JsonNode json) {
    return json.path("jobs").isArray() || json.path("shipments").isArray();
  }

  static InstanceDraft read(JsonNode json, String name, InputLocation file, ReadOptions options) {
    return new VroomReader(json, file, options).draft(name);
  }

  private boolean isJob(int node) {
    return node > 0 && node <= jobs.size();
  }

  private Place depotAt(int node) {
    return fleet.depots.get(node == 0 ? 0 : node - jobs.size());
  }

  private InputLocation locationOf(int node) {
    return isJob(node) ? new InputLocation(file.source(), "job", node) : depotAt(node).where();
  }

  private <T> List<T> byNode(IntFunction<T> depot, BiFunction<JsonNode, InputLocation, T> job) {
    return IntStream.range(0, jobs.size() + fleet.depots.size())
        .mapToObj(
            node ->
                isJob(node) ? job.apply(jobs.get(node - 1), locationOf(node)) : depot.apply(node))
        .toList();
  }

  private InstanceDraft draft(String name) {
    List<double[]> deliveries = byNode(depot -> new double[0], this::delivery);
    InstanceDraft draft = new InstanceDraft(file, name, null, load(deliveries, 0));
    draft.nodeLocation = this::locationOf;
    draft.depots = fleet.depots.size();
    draft.ids =
        byNode(
            node -> draft.depots == 1 ? "depot" : "depot " + (1 + Math.max(0, node - jobs.size())),
            (job, where) ->
                job.has("id") ? JsonRows.cell(job.path("id")).text() : "job " + where.number());
    draft.names =
        byNode(
            depot -> "",
            (job, where) -> TableRow.Cell.of(job.path("description").asText("")).text());
    List<Amount> pickups = byNode(depot -> Amount.ZERO, VroomReader::pickup);
    draft.pickups = pickups.stream().allMatch(Amount.ZERO::equals) ? List.of() : pickups;
    addPriorities(draft, deliveries);
    List<VehicleDraft> vehicles = addVehicles(draft);
    addOtherLoads(draft, deliveries);
    fleet.addSharedLimits(draft);
    addLocations(draft);
    if (byIndex) {
      List<Integer> rows =
          byNode(
              node -> index(depotAt(node).index(), locationOf(node)),
              (job, where) -> index(job.path("location_index"), where));
      draft.rowOf = rows.stream().mapToInt(Integer::intValue).toArray();
      draft.rowCount = Collections.max(rows) + 1;
    }
    addMatrix(draft);
    costs.addTo(vehicles, draft.distanceUnit);
    new VroomTimes(draft, fleet, jobs, vehicles).apply(options);
    draft.vehicleTypes = VehicleDraft.group(vehicles, draft);
    options.noteUnused(file, unused);
    return draft;
  }

  /** Makes the jobs optional if their priorities differ, and if some of them may not fit. */
  private void addPriorities(InstanceDraft draft, List<double[]> deliveries) {
    if (jobs.stream().map(job -> job.path("priority").asDouble(0)).distinct().count() > 1
        && !(draft.pickups.isEmpty() && fleet.isPlain() && hasRoomForAll(deliveries))) {
      draft.prizes = byNode(depot -> 0.0, (job, where) -> 1.0 + priority(job, where));
      draft.prizesArePriorities = true;
    } else if (jobs.stream().anyMatch(job -> job.has("priority"))) {
      unused.add("priority");
    }
  }

  /** Returns whether only the capacity limits a plain fleet, and the fleet holds every total. */
  private boolean hasRoomForAll(List<double[]> deliveries) {
    JsonNode vehicle = fleet.first().json();
    return Stream.of("time_window", "max_tasks", "max_distance", "max_travel_time")
            .noneMatch(vehicle::hasNonNull)
        && jobs.stream().allMatch(job -> job.path("time_windows").isEmpty())
        && IntStream.range(0, vehicle.path("capacity").size())
            .allMatch(
                index ->
                    load(deliveries, index).stream().mapToDouble(Amount::value).sum()
                        <= fleet.members.size() * otherCapacity(fleet.first(), index));
  }

  private static int priority(JsonNode job, InputLocation where) {
    int priority = job.hasNonNull("priority") ? JsonFields.index(job.path("priority")) : 0;
    if (priority < 0 || priority > MAX_PRIORITY) {
      throw where.refuse("the priority must be a whole number from 0 to %s.", MAX_PRIORITY);
    }
    return priority;
  }

  /** Adds a plain fleet to the draft, or else returns a draft of each vehicle. */
  private List<VehicleDraft> addVehicles(InstanceDraft draft) {
    boolean unloaded =
        draft.pickups.isEmpty() && draft.demands.stream().allMatch(Amount.ZERO::equals);
    draft.vehicles = fleet.members.size();
    draft.capacityLocation = locationOf(0);
    if (draft.pickups.isEmpty() && draft.prizes.isEmpty() && fleet.isPlain()) {
      JsonField.of("", fleet.first().json())
          .filter(field -> Vocabulary.is("vroom.alike", field.name()))
          .forEach(field -> options.log.settings.put(field.name(), field.value().toString()));
      draft.capacity = capacity(fleet.first(), unloaded);
      costs.addTo(draft);
      return List.of();
    }
    List<VehicleDraft> vehicles = fleet.drafts();
    for (int i = 0; i < vehicles.size(); i++) {
      vehicles.get(i).capacity = capacity(fleet.members.get(i), unloaded);
    }
    return vehicles;
  }

  /** A VROOM problem without amounts has no capacity constraint, so any capacity will do. */
  private static Amount capacity(Member vehicle, boolean unloaded) {
    JsonNode list = vehicle.json().path("capacity");
    return Amount.of(
        list.isEmpty() && unloaded ? 1 : firstAmount(list, "capacity", vehicle.where()));
  }

  private static List<Amount> load(List<double[]> deliveries, int index) {
    return deliveries.stream().map(all -> Amount.of(index < all.length ? all[index] : 0)).toList();
  }

  private void addOtherLoads(InstanceDraft draft, List<double[]> deliveries) {
    int count = deliveries.stream().mapToInt(all -> all.length).max().orElse(0);
    draft.otherLoads =
        IntStream.range(1, count)
            .mapToObj(index -> otherLoad(index, load(deliveries, index)))
            .toList();
  }

  /** Returns a further load. Its capacities may differ only where they hold all jobs together. */
  private LoadDimension otherLoad(int index, List<Amount> amounts) {
    double total = amounts.stream().mapToDouble(Amount::value).sum();
    double shared = otherCapacity(fleet.first(), index);
    for (Member vehicle : fleet.members) {
      if (total > 0
          && Double.compare(Math.min(total, otherCapacity(vehicle, index)), Math.min(total, shared))
              != 0) {
        throw UnsupportedConstraints.FURTHER_CAPACITIES.refuse(
            vehicle.where(),
            "a capacity for amount " + (index + 1) + " that is not the first vehicle's",
            "Put the amount in which the vehicles differ first, and make the others alike.");
      }
    }
    return new LoadDimension(
        LoadDimension.nameAt(index),
        amounts,
        Double.isNaN(shared) ? null : new LocatedAmount(Amount.of(shared), locationOf(0)));
  }

  private static double otherCapacity(Member vehicle, int index) {
    return JsonFields.numberOrNaN(vehicle.json().path("capacity").path(index));
  }

  /**
   * Adds the positions. With a matrix, VROOM does not interpret the locations, so they may lie in a
   * plane.
   */
  private void addLocations(InstanceDraft draft) {
    List<JsonNode> pairs =
        byNode(node -> depotAt(node).location(), (job, where) -> job.path("location"));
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

  private double[] delivery(JsonNode job, InputLocation where) {
    if (!job.isObject()) {
      throw where.refuse(
          "this is not a JSON object. Give each job an id, a location and a delivery.");
    }
    unused.addAll(JsonMatrix.unknownFields(job, "vroom.job"));
    String field = job.has("delivery") ? "delivery" : "amount";
    if (job.path(field).size() > MAX_LOADS) {
      throw where.refuse(
          "the %s goes past the limit of %s amounts. Keep those that bind.", field, MAX_LOADS);
    }
    return job.has(field) ? amounts(job.path(field), field, where).toArray() : new double[0];
  }

  private static Amount pickup(JsonNode job, InputLocation where) {
    double[] loads =
        job.has("pickup") ? amounts(job.path("pickup"), "pickup", where).toArray() : new double[0];
    if (Arrays.stream(loads).skip(1).anyMatch(load -> load != 0)) {
      throw where.refuse(
          "a pickup of a second kind of load is not modelled. Keep only the first amount of each"
              + " pickup, and make the others 0.");
    }
    return Amount.of(loads.length == 0 ? 0 : loads[0]);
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
    boolean byDistance = costs.byDistance;
    String profile = VroomFleet.profile(fleet.first().json());
    JsonNode matrices = matrices();
    JsonNode durations = json.has("matrix") ? json.path("matrix") : matrices.path("durations");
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
      throw locationOf(0)
          .refuse(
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
}

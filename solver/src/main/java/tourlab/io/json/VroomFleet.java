package tourlab.io.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tourlab.io.draft.InstanceDraft;
import tourlab.io.draft.LocatedAmount;
import tourlab.io.draft.UnsupportedConstraints;
import tourlab.io.draft.VehicleDraft;
import tourlab.io.file.DecimalParser;
import tourlab.io.file.InputLocation;
import tourlab.io.matrix.JsonMatrix;
import tourlab.io.sheet.JsonRows;
import tourlab.io.unit.Amount;
import tourlab.io.unit.MeasurementUnit;
import tourlab.io.vocabulary.Vocabulary;

/** The vehicles of a VROOM problem, and the places where they start and end, which are depots. */
final class VroomFleet {
  /**
   * One vehicle.
   *
   * @param start the node at which it starts
   * @param end the node at which it ends, or {@link VehicleDraft#OPEN_END}
   */
  record Member(JsonNode json, InputLocation where, int start, int end) {
    /** Returns a limit of the vehicle, or null if it has none. */
    @Nullable Amount limit(String field, @Nullable MeasurementUnit unit) {
      return json.hasNonNull(field) ? new Amount(number(json, field, 0), unit) : null;
    }

    double cost(String field, double usual) {
      return number(json.path("costs"), field, usual);
    }

    private double number(JsonNode parent, String field, double usual) {
      return parent.hasNonNull(field)
          ? DecimalParser.parse(parent.path(field).asText(), field, where)
          : usual;
    }
  }

  /** A depot's index in the matrix and its location, as the first vehicle there gives them. */
  record Place(JsonNode index, JsonNode location, InputLocation where) {}

  final List<Member> members = new ArrayList<>();
  final List<Place> depots = new ArrayList<>();

  /** The distinct types of the vehicles. A vehicle without a type has the empty text. */
  final List<String> types;

  /** Whether places are given by their indexes in a matrix. */
  final boolean byIndex;

  private final List<JsonNode> jobs;

  VroomFleet(JsonNode vehicles, List<JsonNode> jobs, InputLocation file, Set<String> unused) {
    if (!vehicles.path(0).isObject()) {
      throw file.refuse(
          "the VROOM problem has no vehicles. List them, each with a start, an end and a"
              + " capacity.");
    }
    this.jobs = jobs;
    byIndex = vehicles.path(0).has("start_index") || vehicles.path(0).has("end_index");
    types = vehicles.valueStream().map(other -> other.path("type").asText("")).distinct().toList();
    for (JsonNode vehicle : vehicles) {
      InputLocation where = new InputLocation(file.source(), "vehicle", members.size() + 1);
      check(vehicle, vehicles.path(0), where);
      int start = depot(vehicle, "start", where);
      int end = has(vehicle, "end") ? depot(vehicle, "end", where) : VehicleDraft.OPEN_END;
      members.add(new Member(vehicle, where, start, end));
      unused.addAll(JsonMatrix.unknownFields(vehicle, "vroom.vehicle"));
      unused.addAll(JsonMatrix.unknownFields(vehicle.path("costs"), "vroom.cost"));
    }
  }

  private static boolean has(JsonNode vehicle, String place) {
    return vehicle.hasNonNull(place) || vehicle.hasNonNull(place + "_index");
  }

  private static void check(JsonNode vehicle, JsonNode first, InputLocation where) {
    if (!vehicle.path("breaks").isEmpty()) {
      throw UnsupportedConstraints.BREAKS.refuse(
          where, "its list of breaks", "Delete it to plan without it.");
    } else if (!has(vehicle, "start")) {
      throw where.refuse(
          "it has no start, and a route that begins at its first job is not modelled. Give it a"
              + " start or a start_index.");
    } else if (vehicle.path("speed_factor").asDouble(1) != 1) {
      throw where.refuse(
          "a speed_factor is not modelled. Delete it, and scale the durations instead.");
    } else if (!profile(vehicle).equals(profile(first))) {
      throw where.refuse(
          "its profile is not the first vehicle's, and vehicles with their own travel times are not"
              + " modelled. Give all of them one profile.");
    }
  }

  /** Returns the node of a vehicle's start or end, and adds that depot if it is new. */
  private int depot(JsonNode vehicle, String field, InputLocation where) {
    Place place = new Place(vehicle.path(field + "_index"), vehicle.path(field), where);
    int known = 0;
    while (known < depots.size() && !JsonFleet.same(key(depots.get(known)), key(place))) {
      known++;
    }
    if (key(place).isMissingNode()) {
      throw where.refuse(
          "it has no %s, although the first vehicle gives its places in that way. Add one.",
          field + (byIndex ? "_index" : ""));
    } else if (known == depots.size()) {
      depots.add(place);
    }
    return known == 0 ? 0 : jobs.size() + known;
  }

  private JsonNode key(Place place) {
    return byIndex ? place.index : place.location;
  }

  Member first() {
    return members.get(0);
  }

  static String profile(JsonNode vehicle) {
    return vehicle.path("profile").asText("car");
  }

  /** Returns whether the vehicles are equal, return to one depot, and may each serve every job. */
  boolean isPlain() {
    return depots.size() == 1
        && members.stream().allMatch(one -> one.end == 0 && allowedJobs(one) == null)
        && members.stream()
            .flatMap(one -> JsonField.of("", one.json))
            .map(JsonField::name)
            .distinct()
            .filter(name -> Vocabulary.is("vroom.alike", name))
            .allMatch(this::agreeOn);
  }

  private boolean agreeOn(String field) {
    return members.stream()
        .allMatch(one -> JsonFleet.same(one.json.path(field), first().json.path(field)));
  }

  /** Returns the jobs whose skills a vehicle has, or null if that is every job. */
  private @Nullable List<Integer> allowedJobs(Member vehicle) {
    Set<JsonNode> skills = vehicle.json.path("skills").valueStream().collect(Collectors.toSet());
    List<Integer> allowed =
        IntStream.rangeClosed(1, jobs.size())
            .filter(
                job -> jobs.get(job - 1).path("skills").valueStream().allMatch(skills::contains))
            .boxed()
            .toList();
    return allowed.size() == jobs.size() ? null : allowed;
  }

  /** Adds the limits that all vehicles share. A limit on tasks that cannot bind is left out. */
  void addSharedLimits(InstanceDraft draft) {
    for (Member vehicle : members) {
      if (maxTasks(vehicle) != maxTasks(first())) {
        throw vehicle.where.refuse(
            "its max_tasks is not the first vehicle's, and a limit on the stops of only some"
                + " vehicles is not modelled. Give all of them the same max_tasks.");
      }
    }
    draft.maxStops = maxTasks(first()) < jobs.size() ? located("max_tasks", null) : null;
    draft.maxDistance =
        agreeOn("max_distance") ? located("max_distance", MeasurementUnit.METRE) : null;
    draft.maxDrivingTime =
        agreeOn("max_travel_time") ? located("max_travel_time", MeasurementUnit.SECOND) : null;
    draft.limitsDrivingOnly = true;
  }

  private double maxTasks(Member vehicle) {
    Amount limit = vehicle.limit("max_tasks", null);
    return limit == null ? jobs.size() : Math.min(jobs.size(), limit.value());
  }

  private @Nullable LocatedAmount located(String field, @Nullable MeasurementUnit unit) {
    Amount limit = first().limit(field, unit);
    return limit == null ? null : new LocatedAmount(limit, first().where);
  }

  /** Returns a draft of each vehicle, with its places, its skills and the limits of its own. */
  List<VehicleDraft> drafts() {
    boolean ownDistance = !agreeOn("max_distance");
    boolean ownTime = !agreeOn("max_travel_time");
    List<VehicleDraft> drafts = new ArrayList<>();
    for (Member vehicle : members) {
      VehicleDraft draft = new VehicleDraft(vehicle.where);
      draft.name = vehicle.json.path("type").asText("").strip();
      draft.count = 1;
      draft.ids =
          Stream.of(vehicle.json.path("id"))
              .map(id -> JsonRows.cell(id).text())
              .filter(id -> !id.isBlank())
              .toList();
      draft.depot = vehicle.start;
      draft.end = vehicle.end;
      draft.allowedCustomers = allowedJobs(vehicle);
      draft.maxDistance = ownDistance ? vehicle.limit("max_distance", MeasurementUnit.METRE) : null;
      draft.maxDrivingTime =
          ownTime ? vehicle.limit("max_travel_time", MeasurementUnit.SECOND) : null;
      drafts.add(draft);
    }
    return drafts;
  }
}

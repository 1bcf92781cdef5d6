package tourlab.io.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tourlab.io.draft.InstanceDraft;
import tourlab.io.draft.LocatedAmount;
import tourlab.io.draft.UnsupportedConstraints;
import tourlab.io.file.DecimalParser;
import tourlab.io.file.InputLocation;
import tourlab.io.matrix.JsonMatrix;
import tourlab.io.unit.Amount;
import tourlab.io.unit.MeasurementUnit;
import tourlab.io.vocabulary.Vocabulary;

/**
 * The vehicles of a VROOM problem, which must be identical, and must return to where they start.
 */
final class VroomFleet {
  /** The first vehicle, which represents all of them. */
  final JsonNode vehicle;

  /** The distinct types of the vehicles. A vehicle without a type has the empty text. */
  final List<String> types;

  final InputLocation where;
  private final JsonNode allVehicles;

  VroomFleet(JsonNode vehicles, boolean byIndex, InputLocation file, Set<String> unused) {
    if (!vehicles.path(0).isObject()) {
      throw file.refuse(
          "the VROOM problem has no vehicles. List them, each with a start, an end and a"
              + " capacity.");
    }
    allVehicles = vehicles;
    vehicle = vehicles.path(0);
    types = vehicles.valueStream().map(other -> other.path("type").asText("")).distinct().toList();
    where = new InputLocation(file.source(), "vehicle", 1);
    for (int i = 0; i < vehicles.size(); i++) {
      check(vehicles.path(i), byIndex ? "_index" : "", where.at(i + 1));
      unused.addAll(JsonMatrix.unknownFields(vehicles.path(i), "vroom.vehicle"));
    }
    unused.addAll(JsonMatrix.unknownFields(vehicle.path("costs"), "vroom.cost"));
    if (vehicle.path("speed_factor").asDouble(1) != 1) {
      throw where.refuse(
          "a speed_factor is not modelled. Delete it, and scale the durations instead.");
    }
  }

  private void check(JsonNode other, String suffix, InputLocation at) {
    if (!other.path("breaks").isEmpty()) {
      throw UnsupportedConstraints.BREAKS.refuse(
          at, "its list of breaks", "Delete it to plan without it.");
    }
    JsonNode start = other.path("start" + suffix);
    if (start.isMissingNode() || !JsonFleet.same(start, other.path("end" + suffix))) {
      throw UnsupportedConstraints.OPEN_ROUTES.refuse(
          at,
          "a start" + suffix + " and an end" + suffix + " that are missing or differ",
          "Give both, at the depot.");
    }
    if (!JsonFleet.same(start, vehicle.path("start" + suffix))) {
      throw UnsupportedConstraints.SEVERAL_DEPOTS.refuse(
          at, "a start that is not the first vehicle's", "Start all at one place.");
    }
    for (JsonField field :
        Stream.concat(JsonField.of("", vehicle), JsonField.of("", other)).toList()) {
      String name = field.name();
      if (name.equals("profile")
          ? !profile(other).equals(profile(vehicle))
          : Vocabulary.is("vroom.alike", name)
              && !JsonFleet.same(other.path(name), vehicle.path(name))) {
        throw UnsupportedConstraints.MIXED_FLEET.refuse(
            at, "a " + name + " that is not the first vehicle's", "Make all vehicles alike.");
      }
    }
  }

  static String profile(JsonNode vehicle) {
    return vehicle.path("profile").asText("car");
  }

  /** Returns the skills that every vehicle has, and that therefore restrict nothing. */
  Set<JsonNode> commonSkills() {
    Set<JsonNode> common =
        vehicle.path("skills").valueStream().collect(Collectors.toCollection(HashSet::new));
    allVehicles.forEach(
        other -> common.retainAll(other.path("skills").valueStream().collect(Collectors.toSet())));
    return common;
  }

  /** Returns whether the vehicles' cost is by distance. VROOM's default is by travel time. */
  boolean paidByDistance() {
    JsonNode costs = vehicle.path("costs");
    boolean byDistance = costs.path("per_km").asDouble(0) != 0;
    if (byDistance && costs.path("per_hour").asDouble(1) != 0) {
      throw where.refuse(
          "a cost by both time and distance is not modelled. Keep per_hour alone, or per_km with a"
              + " per_hour of 0.");
    }
    return byDistance;
  }

  /** Returns a limit of the vehicles; null if they have none. */
  @Nullable LocatedAmount limit(String field, @Nullable MeasurementUnit unit) {
    return vehicle.hasNonNull(field)
        ? new LocatedAmount(new Amount(number(vehicle, field, 0), unit), where)
        : null;
  }

  /**
   * Adds the fixed cost. Tourlab's cost counts the legs in their own unit and not in money, so a
   * vehicle costs the time or the distance that VROOM would charge as much for.
   */
  void addFixedCost(InstanceDraft draft, boolean hasCostMatrix) {
    JsonNode costs = vehicle.path("costs");
    double fixed = number(costs, "fixed", 0);
    if (fixed == 0) {
      return;
    }
    double perKm = number(costs, "per_km", 0);
    double perHour = number(costs, "per_hour", MeasurementUnit.HOUR.size());
    if (fixed < 0 || perKm < 0 || perHour < 0) {
      throw where.refuse("one of its costs is negative. Give 0 or more.");
    }
    Amount cost = Amount.of(fixed);
    if (!hasCostMatrix && perKm > 0) {
      cost = new Amount(fixed * MeasurementUnit.KILOMETRE.size() / perKm, MeasurementUnit.METRE);
    } else if (!hasCostMatrix && perHour > 0) {
      cost = new Amount(fixed * MeasurementUnit.HOUR.size() / perHour, MeasurementUnit.SECOND);
    } else if (!hasCostMatrix) {
      draft.distanceCost = new LocatedAmount(Amount.ZERO, where);
    }
    draft.fixedCost = new LocatedAmount(cost, where);
  }

  private double number(JsonNode parent, String field, double usual) {
    return parent.hasNonNull(field)
        ? DecimalParser.parse(parent.path(field).asText(), field, where)
        : usual;
  }
}

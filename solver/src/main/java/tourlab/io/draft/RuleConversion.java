package tourlab.io.draft;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tourlab.core.NumberText;
import tourlab.io.file.DecimalParser;
import tourlab.io.file.InputLocation;
import tourlab.io.unit.Amount;
import tourlab.io.unit.MeasurementUnit;
import tourlab.problem.Constraint;
import tourlab.problem.Cost;
import tourlab.problem.Instance;
import tourlab.problem.Rule;

/**
 * Turns the further loads, the limit on stops and the vehicles' costs into an instance's rules. An
 * option replaces the file's rule of the same name.
 */
final class RuleConversion {
  private static final String STOPS = Constraint.maxStops(1).name();
  private static final String VEHICLES = Cost.perVehicle(0).name();

  private record LocatedRule(Rule rule, InputLocation location) {}

  /** The demands and their capacity. */
  final LoadConversion demand;

  /** Whether the options change a load's capacity or a rule, and so the problem. */
  boolean overridden;

  private final InstanceDraft draft;
  private final ReadOptions options;
  private final List<LocatedRule> rules = new ArrayList<>();

  RuleConversion(InstanceDraft draft, ReadOptions options, FleetConversion fleet) {
    this.draft = draft;
    this.options = options;
    draft.rules.forEach(rule -> rules.add(new LocatedRule(rule, draft.source)));
    List<Constraint> stored =
        draft
            .storedSums()
            .filter(sum -> sum.legs().isEmpty() && !sum.name().equals(STOPS))
            .toList();
    List<LoadDimension> loads = new ArrayList<>(draft.otherLoads);
    loads.add(
        0,
        new LoadDimension(
            LoadDimension.nameAt(0),
            draft.demands,
            draft.capacity == null
                ? null
                : new LocatedAmount(draft.capacity, draft.capacityLocation)));
    Map<Integer, Amount> given = givenCapacities(loads, stored);
    demand = fleet.convertDemand(loads.get(0), given.get(0));
    overridden = demand.overridden;
    for (int index = 1; index < loads.size(); index++) {
      addLoad(loads.get(index), given.get(index));
    }
    for (int index = 0; index < stored.size(); index++) {
      Amount limit = given.get(loads.size() + index);
      if (limit != null) {
        replaceLimit(stored.get(index), limit);
      }
    }
    Amount maxDistance = options.maxDistance;
    if (maxDistance != null) {
      RouteLimits.storedDistanceLimit(draft).ifPresent(sum -> replaceLimit(sum, maxDistance));
    }
  }

  private Map<Integer, Amount> givenCapacities(List<LoadDimension> loads, List<Constraint> stored) {
    if (draft.givenCapacities != null || options.capacities.isEmpty()) {
      return draft.givenCapacities == null ? Map.of() : draft.givenCapacities;
    }
    List<LoadLabel> labels = new ArrayList<>();
    loads.forEach(load -> labels.add(LoadLabel.of(load.name())));
    stored.forEach(sum -> labels.add(LoadLabel.of(sum.name())));
    return CapacityOption.assign(options.capacities, labels, labels.size(), draft.source);
  }

  private void addLoad(LoadDimension load, @Nullable Amount given) {
    options.log.show(draft, load.name(), node -> load.amounts().get(node).toString());
    if (load.amounts().stream().allMatch(amount -> amount.value() == 0)
        && !draft.ruleOrder.contains(load.name())) {
      return;
    }
    for (int node = 0; node < draft.nodes(); node++) {
      if (load.amounts().get(node).value() < 0) {
        throw UnsupportedConstraints.PICKUPS.refuse(
            draft.nodeLocation.apply(node),
            "a negative amount of " + InputLocation.quote(load.name()),
            "Give 0 or more. Only the first kind of load can be picked up.");
      }
    }
    LoadConversion converted = new LoadConversion(draft, load, false, given, options);
    overridden |= converted.overridden;
    if (converted.capacity == Double.POSITIVE_INFINITY) {
      return;
    }
    rules.add(
        new LocatedRule(
            converted.location.locateErrors(
                () -> Constraint.sum(load.name(), converted.amounts, converted.capacity)),
            converted.location));
  }

  /** Gives a stored sum another limit. Only the sum's name can show its unit. */
  private void replaceLimit(Constraint sum, Amount given) {
    double limit =
        MeasurementUnit.inHeader(sum.name())
            .filter(unit -> given.unit() != null && !given.unit().symbol().isEmpty())
            .map(unit -> given.valueIn(unit, "the limit", draft.source))
            .orElse(given.value());
    if (limit == Double.POSITIVE_INFINITY) {
      override(sum.name(), null);
      return;
    }
    double[] amounts = sum.amounts().stream().mapToDouble(Double::doubleValue).toArray();
    override(
        sum.name(),
        () -> {
          Constraint other =
              sum.legs()
                  .map(legs -> Constraint.sumOfLegs(sum.name(), legs, limit))
                  .orElseGet(() -> Constraint.sum(sum.name(), amounts, limit));
          return sum.scale().isPresent() ? other.withScale(sum.scale().getAsDouble()) : other;
        });
  }

  /** Puts an option's rule in the place of the file's, or only removes the file's for a null. */
  private void override(String name, @Nullable Supplier<Rule> option) {
    Rule rule = option == null ? null : draft.source.locateErrors(option);
    int index = rules.stream().map(one -> one.rule.name()).toList().indexOf(name);
    Rule stated = index < 0 ? null : rules.remove(index).rule;
    if (rule != null) {
      rules.add(index < 0 ? rules.size() : index, new LocatedRule(rule, draft.source));
    }
    overridden |= rule == null ? stated != null : !rule.equals(stated);
  }

  /** Returns the limit on stops in the form that an instance keeps, so that it compares equal. */
  private Constraint maxStops(int limit) {
    double[] ones = new double[draft.nodes()];
    Arrays.fill(ones, 1, draft.customers() + 1, 1);
    return Constraint.sum(STOPS, ones, Constraint.maxStops(limit).limit().orElseThrow());
  }

  /** Returns the instance with its rules. */
  Instance addTo(Instance plain, DrivingCosts costs) {
    LocatedAmount stops = draft.maxStops;
    if (stops != null) {
      int limit =
          DecimalParser.parseCappedCount(
              NumberText.plain(stops.amount().value()), "the limit on stops", stops.location());
      rules.add(
          new LocatedRule(stops.location().locateErrors(() -> maxStops(limit)), stops.location()));
    }
    Integer givenStops = options.maxStops;
    if (givenStops != null) {
      override(STOPS, () -> maxStops(givenStops));
    }
    double weight = costs.perLeg(draft.distanceCost);
    addFixedCost(plain, costs, weight);
    rules.sort(Comparator.comparingInt(one -> position(one.rule.name())));
    Instance instance = plain;
    for (LocatedRule one : rules) {
      Instance before = instance;
      instance =
          InstanceDraft.locateRefusal(
              one.location, draft.nodeLocation, () -> before.with(one.rule));
    }
    Instance withRules = instance;
    return draft.distanceCost == null
        ? withRules
        : draft.distanceCost.location().locateErrors(() -> withRules.withDistanceWeight(weight));
  }

  private int position(String rule) {
    return draft.ruleOrder.contains(rule) ? draft.ruleOrder.indexOf(rule) : Integer.MAX_VALUE;
  }

  private void addFixedCost(Instance plain, DrivingCosts costs, double weight) {
    LocatedAmount stated = draft.fixedCost;
    Amount given = options.fixedCost;
    // An option also replaces a cost that could not be converted.
    if (stated != null && (given == null || stated.amount().unit() == null)) {
      double cost = costs.fixedCost(stated, plain, weight);
      if (cost != 0 || draft.ruleOrder.contains(VEHICLES)) {
        rules.add(
            new LocatedRule(
                stated.location().locateErrors(() -> Cost.perVehicle(cost)), stated.location()));
      }
    }
    if (given != null) {
      double cost = costs.fixedCost(new LocatedAmount(given, draft.source), plain, weight);
      overridden |= stated != null && stated.amount().unit() != null;
      override(VEHICLES, cost == 0 ? null : () -> Cost.perVehicle(cost));
    }
  }
}

package tourlab.io.draft;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tourlab.core.Suggestion;
import tourlab.io.file.InputLocation;
import tourlab.io.unit.Amount;
import tourlab.io.unit.MeasurementUnit;

/**
 * Converts one kind of load and its capacity to one unit. That is the unit of the amounts if they
 * all have the same, and otherwise the unit of the capacity.
 */
final class LoadConversion {
  /** The number of kilograms in a tonne, and of litres in a cubic metre. */
  private static final double THOUSAND = 1000;

  private static final String CAPACITY_EXAMPLE = "as in " + Suggestion.CAPACITY_WITH_UNIT;

  final double[] amounts;
  final double capacity;
  final @Nullable MeasurementUnit unit;

  /** Where the capacity is stated. */
  final InputLocation location;

  /** Whether an option gives another capacity than the file. */
  final boolean overridden;

  /**
   * Converts a load.
   *
   * @param isDemand whether this is the first load, which messages need not name
   * @param option the capacity from the options, which replaces the file's
   */
  LoadConversion(
      InstanceDraft draft,
      LoadDimension load,
      boolean isDemand,
      @Nullable Amount option,
      ReadOptions options) {
    LocatedAmount inFile = load.capacity();
    LocatedAmount used = option != null ? new LocatedAmount(option, draft.source) : inFile;
    String of = isDemand ? "" : " of " + InputLocation.quote(load.name());
    if (used == null) {
      throw isDemand
          ? draft.source.refuse(
              "the capacity of a vehicle is not given. Give it with %s.", Suggestion.CAPACITY)
          : draft.source.refuse(
              "there are several kinds of load, but no capacity for %s. Give one for each, in the"
                  + " file or as in %s.",
              InputLocation.quote(load.name()), Suggestion.CAPACITIES);
    }
    Amount stated = used.amount();
    InputLocation where = used.location();
    location = where;
    overridden = option != null && (inFile == null || !option.equals(inFile.amount()));
    MeasurementUnit demandUnit = demandUnit(draft, load.amounts(), stated);
    MeasurementUnit fileUnit = option == null || inFile == null ? null : inFile.amount().unit();
    if (inFile != null
        && fileUnit != null
        && (demandUnit == null || !fileUnit.convertsTo(demandUnit))) {
      if (demandUnit != null) {
        throw LoadDimension.refuseWithoutColumn(
            inFile.location(),
            "a capacity of " + inFile.amount() + " beside demands in " + demandUnit);
      }
      options.note(
          inFile.location(), "the capacity of %s is overridden by the option.", inFile.amount());
    }
    MeasurementUnit commonUnit = demandUnit != null ? demandUnit : stated.unit();
    unit = commonUnit;
    amounts = new double[draft.nodes()];
    for (int node = 0; node < amounts.length; node++) {
      Amount amount = load.amounts().get(node);
      amounts[node] =
          commonUnit == null
              ? amount.value()
              : amount.valueIn(commonUnit, "the demand" + of, draft.nodeLocation.apply(node));
    }
    capacity =
        commonUnit == null
            ? stated.value()
            : stated.valueIn(commonUnit, "the capacity" + of, where);
    if (commonUnit == null) {
      return;
    }
    if (demandUnit == null || stated.unit() == null) {
      checkAssumedUnit(demandUnit, stated, where);
      if (demandUnit == null && option == null) {
        options.note(
            where, "the demands%s state no unit, and are taken to be in %s too.", of, commonUnit);
      }
    } else if (capacity != stated.value()) {
      options.note(
          where,
          "the capacity of %s is %s, in the unit of the demands.",
          stated,
          new Amount(capacity, commonUnit));
    }
  }

  /** Converts another amount of this load, such as a pickup, which a refusal calls {@code what}. */
  double valueOf(Amount amount, String what, InputLocation where) {
    return unit == null ? amount.value() : amount.valueIn(unit, what, where);
  }

  /** Converts the pickups, which share the vehicles with this load. */
  double[] pickups(InstanceDraft draft) {
    if (unit == null
        && draft.pickups.stream()
                .filter(one -> one.value() != 0)
                .map(Amount::unit)
                .distinct()
                .count()
            > 1) {
      throw draft.source.refuse(
          "the pickups have different units, so the capacity's unit is not known. Give it, %s.",
          CAPACITY_EXAMPLE);
    }
    return IntStream.range(0, draft.nodes())
        .mapToDouble(
            node -> valueOf(draft.pickups.get(node), "the pickup", draft.nodeLocation.apply(node)))
        .toArray();
  }

  /**
   * Returns the unit of the demands, or the unit of the capacity if the demands have several.
   * Returns null if the demands state no unit.
   */
  private static @Nullable MeasurementUnit demandUnit(
      InstanceDraft draft, List<Amount> demands, Amount capacity) {
    int[] nodesWithDemand =
        IntStream.range(0, draft.nodes()).filter(n -> demands.get(n).value() != 0).toArray();
    if (nodesWithDemand.length == 0) {
      return null;
    }
    Amount first = demands.get(nodesWithDemand[0]);
    MeasurementUnit unit = first.unit();
    for (int node : nodesWithDemand) {
      Amount demand = demands.get(node);
      if (!Objects.equals(demand.unit(), first.unit())) {
        boolean unitMissing = demand.unit() == null || first.unit() == null;
        if (unitMissing || capacity.unit() == null) {
          throw draft
              .nodeLocation
              .apply(node)
              .refuse(
                  "the demand is %s, but an earlier one is %s%s",
                  demand,
                  first,
                  unitMissing
                      ? ". Give each its unit, or put the unit in the header."
                      : ", so the capacity's unit is not known. Give it, "
                          + CAPACITY_EXAMPLE
                          + ".");
        }
        unit = capacity.unit();
      }
    }
    return unit;
  }

  /**
   * Refuses a likely mix of tonnes and kilograms, when only the demands or only the capacity have a
   * unit. The sign of such a mix is that a thousandth of the capacity would hold every single
   * demand, but not all demands together.
   */
  private void checkAssumedUnit(
      @Nullable MeasurementUnit demandUnit, Amount stated, InputLocation where) {
    double total = Arrays.stream(amounts).sum();
    double scaledCapacity = capacity / THOUSAND;
    if ((demandUnit == null || demandUnit.size() >= THOUSAND)
        && total > scaledCapacity
        && Arrays.stream(amounts).allMatch(demand -> demand <= scaledCapacity)) {
      throw where.refuse(
          "the capacity is %s and all demands together are %s, so their units seem to differ. %s",
          stated,
          new Amount(total, demandUnit),
          demandUnit == null
              ? "Put the demands' unit in their header, as in \"demand (t)\"."
              : "Give the capacity's unit, " + CAPACITY_EXAMPLE + ".");
    }
  }
}

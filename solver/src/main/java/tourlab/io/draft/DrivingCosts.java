package tourlab.io.draft;

import org.jspecify.annotations.Nullable;
import tourlab.core.Suggestion;
import tourlab.io.unit.Amount;
import tourlab.io.unit.MeasurementUnit;
import tourlab.problem.Instance;

/**
 * Converts the costs of vehicles that are stated with a unit of length or of time.
 *
 * @param legUnit the unit of the instance's distances, if it is known
 */
record DrivingCosts(@Nullable MeasurementUnit legUnit, ReadOptions options) {
  /** Returns the cost of one unit of the legs. The stated cost may be for another unit. */
  double perLeg(@Nullable LocatedAmount cost) {
    MeasurementUnit per = cost == null ? null : cost.amount().unit();
    if (cost == null || per == null) {
      return cost == null ? 1 : cost.amount().value();
    } else if (legUnit == null) {
      options.note(cost.location(), "the distances state no unit, and are taken to be in %s.", per);
      return cost.amount().value();
    } else if (!legUnit.convertsTo(per)) {
      throw cost.refuse(
          "the cost is for each %s, but the legs are in %s. Give distances, or delete the cost.",
          per, legUnit);
    }
    return legUnit.convert(cost.amount().value(), per);
  }

  /** Converts a fixed cost, which may be stated as the length or the time that costs as much. */
  double fixedCost(@Nullable LocatedAmount stated, Instance plain, double weight) {
    if (stated == null) {
      return 0;
    }
    Amount amount = stated.amount();
    MeasurementUnit unit = amount.unit();
    if (unit == null || amount.value() == 0) {
      return amount.value();
    }
    double legs;
    if (legUnit != null && unit.convertsTo(legUnit)) {
      legs = unit.convert(amount.value(), legUnit);
    } else if (unit.isTime()
        && plain.onClock()
        && plain.speed().isPresent()
        && (legUnit == null || legUnit.isLength())) {
      legs = RouteLimits.distanceIn(stated, plain);
    } else {
      throw stated.refuse(
          "a vehicle costs as much as %s of driving, but the legs %s. Give the fixed cost in the"
              + " unit of the legs with %s%s.",
          amount,
          legUnit == null ? "state no unit" : "are in " + legUnit,
          Suggestion.FIXED_COST,
          unit.isTime() ? ", or give a speed, as in " + Suggestion.SPEED : "");
    }
    options.note(
        stated.location(),
        "a vehicle costs as much as %s of driving%s.",
        amount,
        legs == amount.value() ? "" : ", which is " + new Amount(legs, legUnit));
    return weight * legs;
  }
}

package tourlab.io.draft;

import tourlab.core.NumberText;
import tourlab.core.SizeLimits;
import tourlab.problem.Cost;
import tourlab.problem.Distances;
import tourlab.problem.Instance;
import tourlab.problem.Metric;
import tourlab.problem.Rule;
import tourlab.problem.VehicleType;

/**
 * Turns priorities into prizes that rank solutions as VROOM does: first by the sum of the
 * priorities that are served, then by the number of customers, and only then by cost.
 */
final class PriorityPrizes {
  private PriorityPrizes() {}

  /** Returns the instance with a prize for every customer, each above the cost of any routes. */
  static Instance addTo(Instance instance, InstanceDraft draft, ReadOptions options) {
    double perCustomer = powerOfTenAbove(costBound(instance));
    double perPriority = perCustomer * powerOfTenAbove(instance.customers());
    double[] prizes = new double[instance.nodes()];
    for (int customer = 1; customer <= instance.customers(); customer++) {
      prizes[customer] = perCustomer + perPriority * (draft.prizes.get(customer) - 1);
      if (prizes[customer] > SizeLimits.MAX_NUMBER) {
        throw draft.source.refuse(
            "the priorities would need prizes above 1e15 to outweigh the other costs. Give smaller"
                + " priorities, or delete them to serve every job.");
      }
    }
    options.note(
        draft.source,
        "the jobs have priorities, so a job that does not fit is left out. That costs %s, and %s"
            + " more for each point of its priority.",
        NumberText.plain(perCustomer),
        NumberText.plain(perPriority));
    return InstanceDraft.locateRefusal(
        draft.source, draft.nodeLocation, () -> instance.withPrizes(prizes));
  }

  /** Returns the cost of a route for each customer, with two legs of the greatest length. */
  private static double costBound(Instance instance) {
    Distances distances = instance.distances();
    boolean matrix = distances.metric() == Metric.MATRIX;
    double leg = 0;
    for (int from = 0; from < (matrix ? instance.nodes() : 1); from++) {
      for (int to = 0; to < instance.nodes(); to++) {
        // Between points, no leg is longer than the way through node 0.
        double length = distances.hasRoad(from, to) ? distances.between(from, to) : 0;
        leg = Math.max(leg, matrix ? length : 2 * length + 2);
      }
    }
    double dearest = 0;
    for (VehicleType type : instance.vehicleTypes()) {
      dearest = Math.max(dearest, type.fixedCost() + 2 * leg * type.costPerDistance());
    }
    for (Rule rule : instance.rules()) {
      dearest += rule instanceof Cost cost ? cost.fixedCost().orElse(0) : 0;
    }
    return instance.customers() * dearest;
  }

  private static double powerOfTenAbove(double value) {
    double power = 1;
    while (power <= value) {
      power *= 10;
    }
    return power;
  }
}

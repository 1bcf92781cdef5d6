package tourlab.search.routes;

import tourlab.core.CostModel;
import tourlab.core.Fleet;
import tourlab.core.RouteSegment;
import tourlab.core.Vehicle;

/**
 * Takes the savings that a recreation leaves on the routes of a rich instance: it drops the
 * optional customers that cost more than their prizes, and gives each route the cheapest vehicle
 * that can drive it.
 */
final class ProposalTrimming {
  private final ProposedRoutes proposal;
  private final RoutingGraph graph;
  private final CostModel model;
  private final Fleet fleet;
  private final RouteSegment segment;

  ProposalTrimming(ProposedRoutes proposal) {
    this.proposal = proposal;
    graph = proposal.routes.graph;
    model = graph.costModel;
    fleet = graph.fleet;
    segment = graph.newSegment();
  }

  void trim() {
    for (int i = 0; i < proposal.touched; i++) {
      WorkingRoute copy = proposal.copies[i];
      if (fleet.hasOptional()) {
        dropUnprofitable(copy);
      }
      if (fleet.types.length > 1 && copy.size > 0) {
        takeCheapestVehicle(copy);
      }
    }
  }

  private void dropUnprofitable(WorkingRoute copy) {
    int[] stops = copy.stops;
    double rate = model.costPerDistance(copy.vehicle) / graph.coarseScale;
    int optional = 0;
    for (int index = copy.size; index > 0; index--) {
      if (fleet.isOptional(stops[index])) {
        long saved =
            (long) copy.coarseLegs[index - 1]
                + copy.coarseLegs[index]
                - graph.coarse(stops[index - 1], stops[index + 1]);
        if (rate * saved > proposal.penalisedPrize(fleet.prize(stops[index]))
            && !fleet.breaksOrder(stops[index - 1], stops[index + 1])) {
          drop(copy, index, index + 1);
        } else {
          optional++;
        }
      }
    }
    if (optional == copy.size
        && optional > 0
        && proposal.coarseCost(copy)
            > proposal.penalisedPrize(fleet.prizesAmong(stops, 1, copy.size + 1))) {
      drop(copy, 1, copy.size + 1);
    }
  }

  private void drop(WorkingRoute copy, int from, int to) {
    int absent = proposal.absentCount;
    // The recreation has finished with the list of absent customers.
    proposal.absentCount = 0;
    proposal.remove(copy, from, to);
    proposal.absentCount = absent;
  }

  private void takeCheapestVehicle(WorkingRoute copy) {
    int first = copy.stops[1];
    int last = copy.stops[copy.size];
    long inner = copy.coarseLength() - copy.coarseLegs[0] - copy.coarseLegs[copy.size];
    Vehicle best = copy.vehicle;
    double least =
        proposal.coarseCost(copy)
            - graph.noise
            + proposal.overloadPenaltyFor(copy, copy.load) / graph.coarsePerCost;
    for (Vehicle type : fleet.types) {
      if (type.capacity >= copy.load && type.type != copy.vehicle.type) {
        long length = inner + graph.coarse(type.start, first) + graph.coarse(last, type.end);
        double cost = graph.rules.fixedCost + model.routeCost(type, length / graph.coarseScale);
        if (cost < least
            && proposal.spareVehicles(type) > 0
            && segment.route(type, copy.stops, 1, copy.size + 1).squaredExcess() == 0) {
          least = cost;
          best = type;
        }
      }
    }
    if (best.type != copy.vehicle.type) {
      proposal.setVehicle(copy, best);
    }
  }
}

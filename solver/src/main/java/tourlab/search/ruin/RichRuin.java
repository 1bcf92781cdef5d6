package tourlab.search.ruin;

import tourlab.core.Fleet;
import tourlab.core.Vehicle;
import tourlab.search.routes.NeighbourLists;
import tourlab.search.routes.ProposedRoutes;
import tourlab.search.routes.RoutingGraph;
import tourlab.search.routes.WorkingRoute;
import tourlab.search.run.RunContext;
import tourlab.search.run.SeededRandom;

/**
 * Extends any ruin to the decisions that only a rich instance has. It offers nearby customers that
 * are left out to the recreation, and it may give a ruined route another vehicle or depot. Greedy
 * insertion would hardly ever make such a change, because it pays only after several insertions.
 */
final class RichRuin {
  private static final double VEHICLE_CHANCE = 0.2;
  private static final double TRADE_CHANCE = 0.3;
  private static final double DISSOLVE_CHANCE = 0.5;
  private static final int MAX_OFFERED = 25;
  private static final int NEIGHBOURS = 60;
  private static final double INFLATE_CHANCE = 0.5;
  private static final double FORCE_CHANCE = 0.1;
  private static final double MAX_INFLATION = 2;

  private final RunContext run;
  private final RoutingGraph graph;
  private final Fleet fleet;
  private final SeededRandom random;
  private final NeighbourLists neighbours;

  RichRuin(RunContext run) {
    this.run = run;
    graph = run.graph;
    fleet = graph.fleet;
    random = run.random;
    neighbours = run.neighbours();
  }

  void extend(ProposedRoutes proposal) {
    if (fleet.types.length > 1 && proposal.touched > 0 && random.nextDouble() < VEHICLE_CHANCE) {
      changeVehicle(proposal, proposal.copies[random.nextInt(proposal.touched)]);
    }
    for (int i = 0; fleet.backhauls && i < proposal.touched; i++) {
      WorkingRoute copy = proposal.copies[i];
      // A route that has lost all its deliveries may get new ones, or else must go.
      if (fleet.breaksOrder(copy.stops[0], copy.stops[1]) && random.nextBoolean()) {
        proposal.remove(copy, 1, copy.size + 1);
      }
    }
    if (fleet.hasOptional() && proposal.absentCount > 0) {
      offerLeftOut(proposal);
    }
  }

  private void offerLeftOut(ProposedRoutes proposal) {
    int count = graph.clampToOthers(NEIGHBOURS);
    int[] near =
        neighbours.nearest(proposal.absent[random.nextInt(proposal.absentCount)], count).nodes;
    int wanted = random.nextInt(MAX_OFFERED + 1);
    for (int rank = 0; rank < count && wanted > 0; rank++) {
      if (run.routes.isLeftOut(near[rank]) && proposal.remove(near[rank])) {
        wanted--;
      }
    }
    double draw = random.nextDouble();
    proposal.prizeFactor =
        draw < FORCE_CHANCE
            ? Double.POSITIVE_INFINITY
            : draw < INFLATE_CHANCE ? 1 + MAX_INFLATION * random.nextDouble() : 1;
  }

  private void changeVehicle(ProposedRoutes proposal, WorkingRoute copy) {
    Vehicle old = copy.vehicle;
    WorkingRoute other = proposal.copies[random.nextInt(proposal.touched)];
    int drawn = random.nextInt(fleet.types.length - 1);
    Vehicle type = fleet.types[drawn < old.type ? drawn : drawn + 1];
    if (other.vehicle.type != old.type
        && (proposal.spareVehicles(type) <= 0 || random.nextDouble() < TRADE_CHANCE)) {
      type = other.vehicle;
      giveVehicle(proposal, other, old);
    } else if (proposal.spareVehicles(type) <= 0) {
      return;
    } else if (type.capacity > old.capacity
        && other != copy
        && random.nextDouble() < DISSOLVE_CHANCE) {
      proposal.remove(other, 1, other.size + 1);
    }
    giveVehicle(proposal, copy, type);
  }

  /** Changes a route's vehicle, and removes the customers that the new vehicle cannot take. */
  private void giveVehicle(ProposedRoutes proposal, WorkingRoute copy, Vehicle type) {
    proposal.setVehicle(copy, type);
    while (copy.load > type.capacity) {
      int index = Math.max(1, Math.min(copy.size, proposal.cutIndex(copy) + random.nextInt(2)));
      proposal.remove(copy, index, index + 1);
    }
    for (int index = copy.size; fleet.restricted && index > 0; index--) {
      if (!type.mayServe(copy.stops[index])) {
        proposal.remove(copy, index, index + 1);
      }
    }
  }
}

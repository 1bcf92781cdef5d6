package tourlab.operator;

import tourlab.problem.Fitness;
import tourlab.problem.Solution;

/**
 * A pass of route exchanges with one other individual. A move takes some of its routes, mends the
 * seams by ruin and recreate, and is undone unless it has paid by then.
 */
final class Recombination {
  /** The share of the annealing temperature at which exchanges are mended and judged. */
  private static final double COOLER = 0.2;

  /** The most that an exchange may lose and yet be mended, in the unit of temperatures. */
  private static final double MENDABLE = 5;

  private static final int MENDING_MOVES = 150;

  /** An exchange takes about as long as this many moves of ruin and recreate. */
  private static final int EFFORT = 3;

  private final Workspace work;
  private final Annealing annealing;
  private final RouteExchange exchange;
  private final Crowding crowding;

  Recombination(Workspace work) {
    this.work = work;
    annealing = work.annealing();
    exchange = new RouteExchange(work, annealing.draft);
    crowding = new Crowding(work);
  }

  /** Goes on to the next exchange that is kept. Passes grow as the routes become worth taking. */
  boolean advance() {
    Ranking others = work.population;
    if (others.size() < 2 || work.network.customers == 0) {
      return false;
    }
    exchange.takeFrom(others.get(work.cursor.offset % others.size()).solution());
    while (work.cursor.tried <= work.tuning.burst() * work.progress) {
      annealing.draft.clear();
      boolean drafted = exchange.ruin();
      work.cursor.tried += drafted ? EFFORT : 1;
      if (drafted && attempt(COOLER * annealing.allowance())) {
        return true;
      }
    }
    return false;
  }

  private boolean attempt(double allowance) {
    if (!annealing.recreate(allowance + MENDABLE * annealing.spacing)) {
      return false;
    }
    Routes routes = work.routes;
    Solution before = routes.freeze();
    Fitness bar = new Fitness(routes.violation(), routes.cost() + allowance);
    work.keepIfBest(LocalSearch.ROUTE_EXCHANGE);
    annealing.draft.commit();
    if (!crowding.crowds(before, bar)) {
      for (int move = 0; move < MENDING_MOVES && exchange.hasSeams() && misses(bar); move++) {
        annealing.propose(
            exchange.randomSeam(), COOLER * annealing.allowance(), LocalSearch.ROUTE_EXCHANGE);
      }
      if (!misses(bar) && !crowding.crowds(before, bar) && !routes.freeze().equals(before)) {
        return true;
      }
    }
    routes.assign(before);
    return false;
  }

  private boolean misses(Fitness bar) {
    return Fitness.better(
        bar.violation(), bar.distance(), work.routes.violation(), work.routes.cost());
  }
}

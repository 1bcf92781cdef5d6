package tourlab.engine.scheme;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import tourlab.problem.Internal;
import tourlab.search.run.Individual;
import tourlab.search.run.Ranking;
import tourlab.search.run.Run;
import tourlab.search.run.SeededRandom;

/**
 * With several threads, a few generations in a row make their descendants from the search as it
 * stood at one moment, each with a random stream of its own. So they can be made at once or one by
 * one, to the same effect. They are placed in their order.
 *
 * @param first the first of those generations
 * @param last the last of them
 * @param elders the population at that moment
 * @param areas if there are too few individuals to go round, a customer near which each generation
 *     works
 */
@Internal
public record Meeting(
    long first,
    long last,
    double progress,
    long seed,
    List<Individual> elders,
    Individual best,
    List<Integer> areas) {
  /** More generations for each thread even out their times, but see an older population. */
  private static final int MOST_EACH = 4;

  /** One individual has room for a generation in each so many customers. */
  private static final int CUSTOMERS_EACH = 1000;

  private static final int AREA = 100;
  private static final int TRIES = 10;

  /** The meeting that begins with the generation under way, and has at most so many. */
  static Meeting call(Run run, int threads, long most) {
    boolean shared = run.population.size() < threads;
    int room = shared ? run.network.customers / CUSTOMERS_EACH : run.population.size();
    int size =
        (int) Math.min(most, (long) threads * Math.max(1, Math.min(MOST_EACH, room / threads)));
    return new Meeting(
        run.generation,
        run.generation + size - 1,
        run.progress,
        run.random.nextLong(),
        run.population.members(),
        run.best(),
        shared && run.network.customers > 0 ? areas(run, size) : List.of());
  }

  /** Random customers, such that their surroundings share few routes. */
  private static List<Integer> areas(Run run, int count) {
    run.routes.assign(run.population.get(run.population.byAge(0)).solution());
    BitSet taken = new BitSet();
    List<Integer> areas = new ArrayList<>();
    for (int tried = 1; areas.size() < count; tried++) {
      int centre = run.randomCustomer();
      BitSet routes = routesAround(run, centre);
      if (tried == TRIES || !routes.intersects(taken)) {
        taken.or(routes);
        areas.add(centre);
        tried = 0;
      }
    }
    return List.copyOf(areas);
  }

  private static BitSet routesAround(Run run, int centre) {
    int count = run.network.others(AREA);
    int[] near = run.network.near(centre, count).nodes;
    BitSet routes = new BitSet();
    for (int rank = 0; rank < count; rank++) {
      routes.set(run.routes.routeOf[near[rank]]);
    }
    return routes;
  }

  /** The same, cut short. */
  Meeting until(long generation) {
    return new Meeting(first, Math.min(last, generation), progress, seed, elders, best, areas);
  }

  /** Gives the generation that has just begun its elders, its random stream and its area. */
  void open(Run run) {
    int turn = (int) (run.generation - first);
    run.lookBack(elders, best);
    run.random.restore(new SeededRandom(seed + turn).state());
    run.turn = areas.isEmpty() ? turn : 0;
    run.seam = areas.isEmpty() ? 0 : areas.get(turn);
  }

  /** Before a descendant is placed, takes in what the meeting's earlier ones did to its parent. */
  void rejoin(Run run, Descendant descendant) {
    if (descendant.parent == null || run.generation == first) {
      return;
    }
    Ranking population = run.population;
    if (run.walking()) {
      descendant.parentRank = population.byAge(areas.isEmpty() ? 0 : population.size() - 1);
    }
    if (!areas.isEmpty()
        && elders.size() == population.size()
        && (run.walking() || elders.size() == 1)) {
      descendant.rebase(population.get(run.walking() ? descendant.parentRank : 0));
    }
  }
}
